//! The page's title and menus, and the notice under the formula.

use yew::prelude::*;

use super::widgets::{Dispatch, icon, select};
use crate::learn::examples::EXAMPLES;
use crate::session::lessons::Chapter;
use crate::session::{Action, Dialog};

#[derive(PartialEq, Properties)]
pub(super) struct MastheadProps {
    /// The position of the example that is open.
    pub example: Option<usize>,
    pub dispatch: Dispatch,
}

#[component]
pub(super) fn Masthead(MastheadProps { example, dispatch }: &MastheadProps) -> Html {
    // The menu's first line is its title, and opens no example.
    let titles = ["Examples…"].into_iter().chain(EXAMPLES.iter().map(|example| example.title));
    let pick = dispatch.send.reform(|line: usize| Action::Example(line.wrapping_sub(1)));
    let open = |label, dialog| dispatch.button("quiet", label, Action::Dialog(Some(dialog)));
    html! {
        <header>
            <button type="button" class="skip" onclick={|_| super::canvas::focus()}>{ "Skip to the figure" }</button>
            <h1>{ "Lucarne" }</h1>
            <p class="tagline">{ "Recursive windows for modal logics of density" }</p>
            <nav aria-label="Lessons and tools">
                { select("Examples", titles.map(String::from).collect(), example.map_or(0, |i| i + 1), pick) }
                { dispatch.button("quiet", "Tour", Action::Begin(Chapter::Tour(0))) }
                { open("Exercises", Dialog::Exercises) }
                { open("Share", Dialog::Share) }
                { open("File", Dialog::File) }
                { open("Help", Dialog::Help) }
            </nav>
        </header>
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct NoticeProps {
    pub text: Option<String>,
    pub dispatch: Dispatch,
}

#[component]
pub(super) fn Notice(NoticeProps { text, dispatch }: &NoticeProps) -> Html {
    html! {
        if let Some(text) = text {
            <div class="notice">
                <p role="alert">{ text }</p>
                { icon("×", "Dismiss", dispatch.on(Action::Notice(None))) }
            </div>
        }
    }
}
