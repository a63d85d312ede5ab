//! What opens over the page: definitions, help, links to share, the exercises, and a file's formulas.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::class::{marks, student, writing};
use super::files::FileDialog;
use super::lessons::list;
use super::logics::chooser::LogicChooser;
use super::share::Share;
use super::widgets::{Dispatch, icon};
use super::{backup, browser, help, paper};
use crate::session::backup::screen::BackupScreen;
use crate::session::class::screen::{MarksScreen, ReceiptScreen, StudentScreen, WritingScreen};
use crate::session::files::screen::FileScreen;
use crate::session::lessons::screen::ListScreen;
use crate::session::logics::screen::chooser::Chooser;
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
            let (link, is_exercise_open) = (session.link(), session.context().is_exercise_open);
            let has_no_model = !is_exercise_open && session.problem.has_model() == Some(false);
            let omits_model = link.model.is_none() && session.work.model.edited().is_some();
            let dispatch = dispatch.clone();
            let share = html! { <Share {link} {has_no_model} {is_exercise_open} {omits_model} {dispatch} /> };
            ("Share", share)
        }
        Dialog::Sheet => {
            let homework = session.lessons.open.as_ref()?.homework.as_ref()?;
            (
                "Your sheet",
                student::dialog(
                    &StudentScreen::new(homework, &session.class.key, &session.storage),
                    dispatch,
                ),
            )
        }
        Dialog::Receipt => (
            "A hand-in",
            student::receipt(&ReceiptScreen::new(&session.class, &session.storage)?, dispatch),
        ),
        Dialog::WriteSheet => {
            ("Write a sheet", writing::dialog(&WritingScreen::new(&session.class), dispatch))
        }
        Dialog::Marks => (
            "Mark hand-ins",
            marks::dialog(&MarksScreen::new(&session.class, &session.storage), dispatch),
        ),
        Dialog::Backup => {
            let link = session.link().write();
            let screen = BackupScreen::new(&session.backup, &session.storage, link.as_deref());
            ("Your work", backup::dialog(screen, dispatch))
        }
        Dialog::Exercises => (
            "Exercises",
            list::list(&ListScreen::new(session.lessons.open.as_ref(), &session.storage), dispatch),
        ),
        Dialog::Logic => {
            let chooser = std::rc::Rc::new(Chooser::new(&session.work.logics, session.context()));
            ("Choose a logic", html! { <LogicChooser {chooser} dispatch={dispatch.clone()} /> })
        }
        Dialog::File => {
            let screen = session.listing.as_ref().map(FileScreen::new).map(std::rc::Rc::new);
            ("A file of formulas", html! { <FileDialog {screen} dispatch={dispatch.clone()} /> })
        }
    };
    let reminder = backup::reminder(session.view.dialog.as_ref()?, dispatch);
    let close = dispatch.on(Action::Dialog(None));
    Some(html! { <Modal key={title} {title} {close}>{ contents }{ reminder }</Modal> })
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
