//! What opens over the page: definitions, help, links to share, the exercises, and a file's formulas.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::file::FileDialog;
use super::keys::SHORTCUTS;
use super::logic_chooser::LogicChooser;
use super::share::Share;
use super::text::math;
use super::widgets::{Ui, fold, icon};
use super::{browser, marks, paper, run, sheets};
use crate::learn::exercises::{EXERCISES, Exercise};
use crate::learn::glossary::TERMS;
use crate::session::link::Chapter;
use crate::session::pseudocode::Function;
use crate::session::screen::chooser::Chooser;
use crate::session::screen::file::FileScreen;
use crate::session::screen::sheets::{MarksScreen, StudentScreen, WritingScreen};
use crate::session::{Action, Dialog};

pub(super) fn dialog(ui: &Ui<'_>) -> Option<Html> {
    let (title, contents) = match ui.session.view.dialog.as_ref()? {
        Dialog::Glossary(term) => {
            (if term.is_some() { "Definition" } else { "Glossary" }, glossary(ui, term.as_deref()))
        }
        Dialog::Paper => ("The paper, and its repairs", paper::paper(ui)),
        Dialog::Help => ("Help", help(ui)),
        Dialog::Share => {
            let session = ui.session;
            let link = session.link();
            let has_no_model = !session.is_exercise_open()
                && matches!(&session.problem.answers.finding, Some(Ok(finding)) if !finding.has_model);
            let omits_model = link.model.is_none() && session.workbench.edited().is_some();
            let has_run = session.run().is_some();
            let dispatch = ui.dispatch.clone();
            (
                "Share",
                html! { <Share {link} {has_no_model} {has_run} is_exercise_open={session.is_exercise_open()} {omits_model} {dispatch} /> },
            )
        }
        Dialog::Sheet => ("Your sheet", sheets::student(&StudentScreen::new(ui.session)?, ui)),
        Dialog::WriteSheet => {
            ("Write a sheet", sheets::writing(&WritingScreen::new(ui.session), ui))
        }
        Dialog::Marks => ("Mark hand-ins", marks::dialog(&MarksScreen::new(ui.session), ui)),
        Dialog::Exercises => ("Exercises", exercises(ui)),
        Dialog::Logic => {
            let chooser = std::rc::Rc::new(Chooser::new(ui.session));
            ("Choose a logic", html! { <LogicChooser {chooser} dispatch={ui.dispatch.clone()} /> })
        }
        Dialog::File => {
            let screen = ui.session.listing.as_ref().map(FileScreen::new).map(std::rc::Rc::new);
            ("A file of formulas", html! { <FileDialog {screen} dispatch={ui.dispatch.clone()} /> })
        }
    };
    Some(
        html! { <Modal key={title} {title} close={ui.on(Action::Dialog(None))}>{ contents }</Modal> },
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
                <h2>{ props.title }{ icon("×", "Close", props.close.reform(drop)) }</h2>
                { props.children.clone() }
            </div>
        </dialog>
    }
}

fn glossary(ui: &Ui<'_>, only: Option<&str>) -> Html {
    let terms = TERMS.iter().filter(|(term, _)| only.is_none_or(|only| only == *term));
    let all =
        only.map(|_| ui.button("quiet", "All terms", Action::Dialog(Some(Dialog::Glossary(None)))));
    let entry =
        |(term, text): &(&str, &str)| html! { <><dt>{ *term }</dt><dd>{ ui.prose(text) }</dd></> };
    html! { <><dl aria-live="polite">{ for terms.map(entry) }</dl>{ all }</> }
}

fn help(ui: &Ui<'_>) -> Html {
    let syntax = [
        ("~p   p & q   p | q", "¬p,  p ∧ q,  p ∨ q"),
        ("p -> q   p <-> q", "p → q,  p ↔ q"),
        ("[1]p   <1>p", "□₁p,  ◇₁p"),
        ("[]p   <>p", "□₀p,  ◇₀p"),
        ("true   false", "⊤,  ⊥"),
        ("p, q |= r", "p ∧ q → r"),
    ];
    let spelling =
        |(typed, read)| html! { <tr><td><code>{ typed }</code></td><td>{ math(read) }</td></tr> };
    let shortcut = |(keys, does)| html! { <tr><th scope="row">{ keys }</th><td>{ does }</td></tr> };
    html! {
        <>
            { ui.paragraph("", "Type a formula, then step through the algorithm that decides it. It builds a [[model]] one [[window]] at a time, and you make its choices. Words with a dotted line open their definitions.") }
            <p class="row">
                { ui.button("primary", "Take the tour", Action::Begin(Chapter::Tour(0))) }
                { ui.button("", "Glossary", Action::Dialog(Some(Dialog::Glossary(None)))) }
            </p>
            <h3>{ "Typing" }</h3>
            <table><tbody>{ for syntax.map(spelling) }</tbody></table>
            <p>{ "Symbols and LaTeX can be pasted as they are. The lines under the formula show how far each box and diamond reaches. Enter moves on to the figure." }</p>
            <h3>{ "Keys" }</h3>
            <table><tbody>{ for SHORTCUTS.map(shortcut) }</tbody></table>
            <p>{ "On a model: the arrows select, and with Shift move a world. N adds a world, E begins an edge, L adds a loop, R sets the root, and Delete removes. Ctrl+Z undoes, and Ctrl+Shift+Z redoes." }</p>
            { fold("", "The whole algorithm", html! { <div class="code">{ for Function::ALL.map(|function| run::code(&function.listing(), ui)) }</div> }) }
            { ui.paragraph("", "After Olivier Gasquet's “Recursive windows for grammar logics of bounded density”: see [[the paper|the paper, and its repairs]].") }
        </>
    }
}

fn exercises(ui: &Ui<'_>) -> Html {
    let progress = ui.session.progress();
    let is_solved = |exercise: &&Exercise| progress.solved.contains(exercise.id);
    let item = |exercise: &Exercise| {
        let kind = exercise.kind.title();
        let solved = is_solved(&exercise).then(|| html! { <em class="good">{ "✓ solved" }</em> });
        let open = ui.button(
            "quiet",
            exercise.title,
            Action::Begin(Chapter::Exercise(exercise.id.to_owned())),
        );
        html! { <li>{ open }<span class="faint">{ kind }</span>{ solved }</li> }
    };
    let level = |(level, name): (u8, &str)| {
        let start = EXERCISES.iter().take_while(|exercise| exercise.level < level).count() + 1;
        let items = EXERCISES.iter().filter(|exercise| exercise.level == level).map(item);
        html! { <><h3>{ name }</h3><ol class="exercises" start={start.to_string()}>{ for items }</ol></> }
    };
    let solved = EXERCISES.iter().filter(is_solved).count();
    let sheet = |sheet: std::rc::Rc<_>| {
        ui.button("", sheets::title(&sheet), Action::Begin(Chapter::Sheet(sheet.clone(), None)))
    };
    let opened = ui.session.opened_sheets();
    html! {
        <>
            <p class="row">
                { "For lecturers:" }
                { ui.button("", "Write a sheet", Action::Dialog(Some(Dialog::WriteSheet))) }
                { ui.button("", "Mark hand-ins", Action::Dialog(Some(Dialog::Marks))) }
            </p>
            if !opened.is_empty() {
                <p class="row">{ "Your sheets:" }{ for opened.into_iter().map(sheet) }</p>
            }
            <p>{ format!("{solved} of {} solved. This browser remembers which.", EXERCISES.len()) }</p>
            { for [(1, "First steps"), (2, "Further"), (3, "Harder")].map(level) }
        </>
    }
}
