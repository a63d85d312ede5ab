//! What opens over the page: definitions, help, links to share, the exercises, and a file's formulas.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::file::FileDialog;
use super::logic_chooser::LogicChooser;
use super::share::Share;
use super::widgets::{Dispatch, icon};
use super::{browser, exercises, help, marks, paper, sheets};
use crate::session::screen::chooser::Chooser;
use crate::session::screen::file::FileScreen;
use crate::session::screen::sheets::{MarksScreen, StudentScreen, WritingScreen};
use crate::session::{Action, Dialog, Session};

pub(super) fn dialog(session: &Session, dispatch: &Dispatch) -> Option<Html> {
    let (title, contents) = match session.view.dialog.as_ref()? {
        Dialog::Glossary(term) => (
            if term.is_some() { "Definition" } else { "Glossary" },
            help::glossary(dispatch, term.as_deref()),
        ),
        Dialog::Paper => ("The paper, and its repairs", paper::paper(dispatch)),
        Dialog::Help => ("Help", help::help(dispatch)),
        Dialog::Share => {
            let link = session.link();
            let has_no_model = !session.is_exercise_open()
                && matches!(&session.problem.answers.finding, Some(Ok(finding)) if !finding.has_model);
            let omits_model = link.model.is_none() && session.workbench.edited().is_some();
            let has_run = session.run().is_some();
            let dispatch = dispatch.clone();
            let is_exercise_open = session.is_exercise_open();
            let share = html! { <Share {link} {has_no_model} {has_run} {is_exercise_open} {omits_model} {dispatch} /> };
            ("Share", share)
        }
        Dialog::Sheet => ("Your sheet", sheets::student(&StudentScreen::new(session)?, dispatch)),
        Dialog::WriteSheet => {
            ("Write a sheet", sheets::writing(&WritingScreen::new(session), dispatch))
        }
        Dialog::Marks => ("Mark hand-ins", marks::dialog(&MarksScreen::new(session), dispatch)),
        Dialog::Exercises => {
            ("Exercises", exercises::list(&session.progress(), session.opened_sheets(), dispatch))
        }
        Dialog::Logic => {
            let chooser = std::rc::Rc::new(Chooser::new(session));
            ("Choose a logic", html! { <LogicChooser {chooser} dispatch={dispatch.clone()} /> })
        }
        Dialog::File => {
            let screen = session.listing.as_ref().map(FileScreen::new).map(std::rc::Rc::new);
            ("A file of formulas", html! { <FileDialog {screen} dispatch={dispatch.clone()} /> })
        }
    };
    Some(
        html! { <Modal key={title} {title} close={dispatch.on(Action::Dialog(None))}>{ contents }</Modal> },
    )
}

#[derive(PartialEq, Properties)]
struct ModalProps {
    title: &'static str,
    close: Callback<()>,
    children: Html,
}

#[component]
fn Modal(props: &ModalProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = browser::document().active_element();
        node.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
        // Removing an open dialog does not give the focus back, as closing it would.
        let refocus = move || {
            drop(opener.map(|opener| {
                wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlElement>(opener).focus()
            }))
        };
        move || drop(gloo_timers::callback::Timeout::new(0, refocus).forget())
    });
    let close = props.close.clone();
    let outside = move |event: MouseEvent| {
        if event.target_dyn_into::<HtmlDialogElement>().is_some() {
            close.emit(());
        }
    };
    html! {
        <dialog ref={node} aria-label={props.title} onclose={props.close.reform(drop)} onclick={outside}>
            <div>
                <h2>
                    { props.title }
                    { icon("×", "Close", props.close.reform(drop)) }
                </h2>
                { props.children.clone() }
            </div>
        </dialog>
    }
}
