//! What opens over the page: definitions, help, links to share, the exercises, and a file's formulas.

use web_sys::{HtmlDialogElement, HtmlInputElement};
use yew::prelude::*;

use super::keys::SHORTCUTS;
use super::logic_chooser::LogicChooser;
use super::text::math;
use super::widgets::{Ui, button, fold, icon, input_value, select};
use super::{browser, paper, run};
use crate::formula::file::Entry;
use crate::learn::exercises::{EXERCISES, Exercise, Kind, Task};
use crate::learn::glossary::TERMS;
use crate::problem::Ask;
use crate::session::link::{Chapter, Link, MAX_LINK};
use crate::session::listing::Listing;
use crate::session::pseudocode::Function;
use crate::session::screen::chooser::Chooser;
use crate::session::{Action, Dialog, Lane};

pub(super) fn dialog(ui: &Ui<'_>) -> Option<Html> {
    let (title, contents) = match ui.session.view.dialog.as_ref()? {
        Dialog::Glossary(term) => {
            (if term.is_some() { "Definition" } else { "Glossary" }, glossary(ui, term.as_deref()))
        }
        Dialog::Paper => ("The paper, and its repairs", paper::paper(ui)),
        Dialog::Help => ("Help", help(ui)),
        Dialog::Share => {
            let has_no_model = matches!(&ui.session.problem.answers.finding, Some(Ok(finding)) if !finding.has_model);
            let link = ui.session.link();
            let omits_model = link.model.is_none() && ui.session.workbench.edited().is_some();
            ("Share", html! { <Share {link} {has_no_model} {omits_model} /> })
        }
        Dialog::Exercises => ("Exercises", exercises(ui)),
        Dialog::Logic => {
            let chooser = std::rc::Rc::new(Chooser::new(ui.session));
            ("Choose a logic", html! { <LogicChooser {chooser} dispatch={ui.dispatch.clone()} /> })
        }
        Dialog::File => ("A file of formulas", file(ui)),
    };
    Some(html! { <Modal {title} close={ui.on(Action::Dialog(None))}>{ contents }</Modal> })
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
            { fold("", "The whole algorithm", html! { <div class="code">{ for Function::ALL.map(|function| run::code(&function.listing(), ui)) }</div> }) }
            { ui.paragraph("", "After Olivier Gasquet's “Recursive windows for grammar logics of bounded density”: see [[the paper|the paper, and its repairs]].") }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct ShareProps {
    link: Link,
    has_no_model: bool,
    omits_model: bool,
}

#[component]
fn Share(props: &ShareProps) -> Html {
    let (task, note) = (use_state(|| Task::Predict), use_state(String::new));
    let chapter = Some(Chapter::Task(*task, (*note).clone()));
    let exercise = Link { question: props.link.question.clone(), chapter, ..Link::default() };
    let (set_task, set_note) = (task.setter(), note.setter());
    let pick = Callback::from(move |i: usize| set_task.set(Task::ALL[i]));
    let oninput = move |event: InputEvent| set_note.set(input_value(&event));
    let warning = (*task == Task::Model && props.has_no_model)
        .then_some("No such model exists, so nobody could solve this one.");
    let model = match (&props.link.model, props.omits_model) {
        (Some(_), _) => " It holds your model too.",
        (None, true) => " Your model is too large for it: export that as JSON.",
        (None, false) => "",
    };
    html! {
        <>
            <p>{ "This link opens the same formula, with the same choices, at the same step." }{ model }</p>
            <Address name="Link to this step" fragment={props.link.write()} />
            <h3>{ "Hand it out as an exercise" }</h3>
            <p class="row">{ "Task" }{ select("Task", Task::ALL.map(|task| task.title().to_owned()).into(), *task as usize, pick) }</p>
            <label class="probe">{ "A note for the students " }<input maxlength="500" value={(*note).clone()} {oninput} /></label>
            <p class="bad" aria-live="polite">{ warning }</p>
            <Address name="Link to the exercise" fragment={exercise.write()} />
        </>
    }
}

#[derive(PartialEq, Properties)]
struct AddressProps {
    name: &'static str,
    fragment: Option<String>,
}

#[component]
fn Address(props: &AddressProps) -> Html {
    let copied = use_state(|| None::<(String, bool)>);
    let Some(address) = props.fragment.as_deref().map(browser::address) else {
        return html! { <p role="alert">{ format!("This is too large for a link, which holds at most {MAX_LINK} characters. Share it as a file.") }</p> };
    };
    let outcome = copied
        .as_ref()
        .filter(|(text, _)| *text == address)
        .map(|&(_, worked)| if worked { "Copied." } else { "Select it and copy it by hand." });
    let text = address.clone();
    let copy = Callback::from(move |_| {
        let (copied, written) = (copied.clone(), text.clone());
        browser::copy(
            &text,
            Callback::from(move |worked| copied.set(Some((written.clone(), worked)))),
        );
    });
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <p class="row address">
            <input readonly=true aria-label={props.name} value={address} {onfocus} />
            { button("", "Copy".into(), None, Some(copy)) }
            <span aria-live="polite">{ outcome }</span>
        </p>
    }
}

fn exercises(ui: &Ui<'_>) -> Html {
    let is_solved = |exercise: &&Exercise| ui.session.lessons.progress.solved.contains(exercise.id);
    let item = |exercise: &Exercise| {
        let kind = match exercise.kind {
            Kind::Task(task) => task.title(),
            Kind::Loop(_) => "Close a loop",
            Kind::Continuation(..) => "Is it a continuation?",
        };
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
    html! {
        <>
            <p>{ format!("{solved} of {} solved. This browser remembers which.", EXERCISES.len()) }</p>
            { for [(1, "First steps"), (2, "Further"), (3, "Harder")].map(level) }
        </>
    }
}

fn file(ui: &Ui<'_>) -> Html {
    html! {
        <>
            <p>{ "Choose a text file, or drop one anywhere on the page. It may hold one formula a line, an LWB benchmark, or a model's JSON. Nothing leaves your browser." }</p>
            <p class="row">{ ui.file_button("Choose a file") }</p>
            { ui.session.listing.as_ref().map(|listing| entries(ui, listing)) }
        </>
    }
}

fn entries(ui: &Ui<'_>, listing: &Listing) -> Html {
    let row = |(i, entry): (usize, &Entry)| {
        let verdict = match listing.findings.get(i) {
            Some(Ok(finding)) => format!("{} in {}", finding.word(), finding.logic.name()),
            Some(Err(reason)) => format!("no verdict: {reason}"),
            None => "…".to_owned(),
        };
        let mut start: String = entry.text.chars().take(40).collect();
        start.extend((start.len() < entry.text.len()).then_some('…'));
        let open = button(
            "quiet",
            start.into(),
            Some("Open this formula"),
            Some(ui.on(Action::OpenEntry(i))),
        );
        html! { <tr><th scope="row">{ &entry.name }</th><td>{ open }</td><td>{ verdict }</td></tr> }
    };
    let (done, count) = (listing.findings.len(), listing.entries.len());
    let word = if listing.ask == Ask::Valid { "valid" } else { "satisfiable" };
    let stop = listing.asking.as_ref().map(|_| ui.button("", "Stop", Action::Stop(Lane::File)));
    let more = (listing.omitted > 0).then(|| {
        format!(" The {} formulas after these are left to the command line.", listing.omitted)
    });
    html! {
        <>
            <h3>{ &listing.name }</h3>
            <p class="row">{ format!("Asking whether each is {word}: {done} of {count} done. The question and the logic are those set below the formula box.") }{ more }{ stop }</p>
            <table class="entries">
                <thead><tr><th>{ "No." }</th><th>{ "Formula" }</th><th>{ "Verdict" }</th></tr></thead>
                <tbody>{ for listing.entries.iter().enumerate().map(row) }</tbody>
            </table>
        </>
    }
}
