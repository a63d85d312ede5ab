//! The top of the page: the menus, the formula box and the verdict.

use std::rc::Rc;

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::text::scoped;
use super::widgets::{Ui, icon, select};
use crate::formula::{Mend, ParseError};
use crate::learn::examples::EXAMPLES;
use crate::logic::{Axioms, Logic};
use crate::problem::{Ask, Problem};
use crate::question::Question;
use crate::session::link::Chapter;
use crate::session::{Action, Basis, Dialog, Lane};

const SYMBOLS: [(&str, &str); 14] = [
    ("¬", "not"),
    (" ∧ ", "and"),
    (" ∨ ", "or"),
    (" → ", "implies"),
    (" ↔ ", "if and only if"),
    ("□", "box"),
    ("□₁", "box 1"),
    ("□₂", "box 2"),
    ("◇", "diamond"),
    ("◇₁", "diamond 1"),
    ("◇₂", "diamond 2"),
    ("⊤", "true"),
    ("⊥", "false"),
    (" ⊨ ", "entails"),
];

pub(super) fn masthead(ui: &Ui<'_>) -> Html {
    let titles = ["Examples…"].into_iter().chain(EXAMPLES.iter().map(|example| example.title));
    let shown = ui.session.problem.example;
    let pick = ui.send.reform(|i: usize| Action::Example(i.wrapping_sub(1)));
    let open = |label, dialog| ui.button("quiet", label, Action::Dialog(Some(dialog)));
    html! {
        <header>
            <button type="button" class="skip" onclick={|_| super::canvas::focus()}>{ "Skip to the figure" }</button>
            <h1>{ "Lucarne" }</h1>
            <p class="tagline">{ "Recursive windows for modal logics of density" }</p>
            <nav aria-label="Lessons and tools">
                { select("Examples", titles.map(String::from).collect(), shown.map_or(0, |i| i + 1), pick) }
                { ui.button("quiet", "Tour", Action::Begin(Chapter::Tour(0))) }
                { open("Exercises", Dialog::Exercises) }
                { open("Share", Dialog::Share) }
                { open("File", Dialog::File) }
                { open("Help", Dialog::Help) }
            </nav>
        </header>
    }
}

pub(super) fn form(ui: &Ui<'_>) -> Html {
    let (question, run) = (&ui.session.problem.question, &ui.session.problem.parsed);
    let oninput = ui.send.reform(|event: InputEvent| {
        Action::Type(event.target_unchecked_into::<HtmlTextAreaElement>().value())
    });
    let onkeydown = |event: KeyboardEvent| {
        // Enter hands the keyboard to the stepper; Shift+Enter makes a new line.
        if event.key() == "Enter" && !event.shift_key() && !event.is_composing() {
            event.prevent_default();
            super::canvas::focus();
        }
    };
    let symbol = |&(text, name): &(&'static str, &'static str)| {
        let send = ui.send.clone();
        icon(
            text.trim(),
            name,
            Callback::from(move |_| {
                insert(text).into_iter().for_each(|all| send.emit(Action::Type(all)))
            }),
        )
    };
    let reading = match run {
        Ok(problem) => html! { <p class="reading" tabindex="0">{ formula(problem) }</p> },
        Err(_) if question.text.trim().is_empty() => {
            html! { <p class="reading faint">{ "Type a formula, or take one of the examples." }</p> }
        }
        Err(error) => complaint(ui, error),
    };
    html! {
        <section class="problem" aria-label="Problem">
            <div class="entry">
                <div class="box">
                    <textarea id="formula" class="math" rows="1" aria-label="Formula" spellcheck="false"
                        autocapitalize="off" autocomplete="off" autocorrect="off" placeholder="[0][1]p -> [0]p"
                        aria-invalid={run.is_err().to_string()} value={AttrValue::from(question.text.clone())} {oninput} {onkeydown} />
                    <div class="symbols math" role="group" aria-label="Symbols">{ for SYMBOLS.iter().map(symbol) }</div>
                </div>
                { reading }
                { settings(ui) }
            </div>
            { verdict(ui) }
        </section>
    }
}

pub(super) fn formula(problem: &Rc<Problem>) -> Html {
    html! { <Reading problem={problem.clone()} /> }
}

#[derive(Properties)]
struct ReadingProps {
    problem: Rc<Problem>,
}

impl PartialEq for ReadingProps {
    fn eq(&self, other: &ReadingProps) -> bool {
        Rc::ptr_eq(&self.problem, &other.problem)
    }
}

/// A component, so that a long formula is not written anew at every step.
#[component]
fn Reading(ReadingProps { problem }: &ReadingProps) -> Html {
    scoped(problem.store(), problem.formula(), problem.axioms().notation())
}

/// Puts `text` at the caret, and returns all that is in the box.
fn insert(text: &str) -> Option<String> {
    let area: HtmlTextAreaElement =
        wasm_bindgen::JsCast::dyn_into(super::browser::document().get_element_by_id("formula")?)
            .ok()?;
    let (start, end) = (area.selection_start().ok()??, area.selection_end().ok()??);
    area.set_range_text_with_start_and_end_and_mode(text, start, end, "end").ok()?;
    area.focus().ok()?;
    Some(area.value())
}

fn complaint(ui: &Ui<'_>, error: &ParseError) -> Html {
    let (question, span) = (&ui.session.problem.question, error.span());
    let part = |from: usize, to: usize| {
        question.text.chars().skip(from).take((to - from).min(30)).collect::<String>()
    };
    let before = part(span.start.saturating_sub(20), span.start);
    let (place, after) = (part(span.start, span.end), part(span.end, span.end + 12));
    let mend = error.mend().map(|mend| match mend {
        Mend::Text { label, text } => ui.button(
            "",
            label,
            Action::Ask(Question { text: text.as_str().into(), ..question.clone() }),
        ),
        &Mend::RaisePi(pi) => ui.button(
            "",
            &format!("Raise π to {pi}"),
            Action::Ask(Question { logic: Some(Logic::pi(pi).into()), ..question.clone() }),
        ),
    });
    let place = html! {
        <span class="math place">{ before }<mark>{ if place.is_empty() { "\u{a0}\u{a0}".to_owned() } else { place } }</mark>{ after }</span>
    };
    html! {
        <div class="reading complaint">
            <p role="alert">{ place }{ format!(" At character {}: {}.", span.start + 1, error.message()) }</p>
            { mend }
        </div>
    }
}

/// Applies the choice from a menu.
type Edit = Box<dyn Fn(&mut Question, usize)>;

fn settings(ui: &Ui<'_>) -> Html {
    let question = &ui.session.problem.question;
    let problem = ui.session.problem.parsed.as_ref().ok();
    let change = |edit: Edit| {
        let question = question.clone();
        ui.send.reform(move |i| {
            let mut question = question.clone();
            edit(&mut question, i);
            Action::Ask(question)
        })
    };
    let ask = problem.map_or(question.ask, |problem| problem.ask());
    let set_ask = change(Box::new(|question, i| question.ask = [Ask::Sat, Ask::Valid][i]));
    let asks = select(
        "Question",
        vec!["satisfiable?".into(), "valid?".into()],
        usize::from(ask == Ask::Valid),
        set_ask,
    );
    let logic = problem.map(|problem| problem.axioms()).or(question.logic.as_ref());
    let logic = format!("Logic: {}", logic.map_or("as the formula".to_owned(), Axioms::name));
    html! {
        <div class="settings">
            <span>{ "Is it" }{ asks }</span>
            { ui.button("", &logic, Action::Dialog(Some(Dialog::Logic))) }
        </div>
    }
}

pub(super) fn verdict(ui: &Ui<'_>) -> Html {
    let session = ui.session;
    let is_working = session.wanted(Lane::Solver).is_some()
        && session.problem.answers.finding.is_none()
        && !session.hides_answers();
    let (class, head, detail) = match session.verdict() {
        Some(Ok((finding, basis))) => {
            let basis = match (basis, finding.has_model) {
                (Basis::Solver, true) => "The solver's model was checked.",
                (Basis::Solver, false) => "The solver's proof was checked.",
                (Basis::Run, _) => "The run's model was checked.",
                (Basis::Search, _) => "The search is finished: every choice fails.",
            };
            ("decided", finding.word(), format!(" in {}. {basis}", finding.logic.name()))
        }
        Some(Err(reason)) => ("", "No verdict", format!(" {reason}.")),
        None if session.problem.parsed.is_err() => {
            ("", "No verdict", " until the formula can be read.".to_owned())
        }
        None if session.hides_answers() => {
            ("", "Verdict hidden", " Find out by stepping.".to_owned())
        }
        None => ("late", "Working…", String::new()),
    };
    let stop = is_working.then(|| html! { <span class="late"><progress aria-label="Solver" />{ ui.button("", "Stop", Action::Stop(Lane::Solver)) }</span> });
    let retry =
        matches!(&session.problem.answers.finding, Some(Err(failure)) if failure.can_retry())
            .then(|| ui.button("", "Try again", Action::Retry));
    html! {
        <div class="verdict">
            <p role="status" {class}><strong>{ head }</strong><span>{ detail }</span></p>
            <div>{ ui.checkbox("Hide the verdict".into(), session.view.hide, Action::Hide(!session.view.hide)) }{ stop }{ retry }</div>
        </div>
    }
}

pub(super) fn notice(ui: &Ui<'_>) -> Html {
    let notice = ui.session.view.notice.as_ref().map(|notice| html! {
        <div class="notice"><p role="alert">{ notice }</p>{ icon("×", "Dismiss", ui.on(Action::Notice(None))) }</div>
    });
    html! { <>{ notice }</> }
}
