//! The formula box, with the formula as it was read, or the error, and any warnings.

pub(super) mod verdict;

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::text::scoped;
use super::widgets::{Dispatch, icon, select};
use crate::problem::{Ask, Problem};
use crate::question::Question;
use crate::session::problem::screen::{EntryScreen, Excerpt, Reading, Remark, SharedProblem};
use crate::session::{Action, Dialog};

/// Laying out a longer text, copying it, parsing it and linking to it each get a task of their own.
pub(crate) const LONG_TEXT: usize = 20_000;

/// More characters than the box shows at its tallest.
const FILLS_THE_BOX: usize = 1000;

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

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub screen: EntryScreen,
    pub dispatch: Dispatch,
}

#[component]
pub(crate) fn FormulaEntry(Props { screen, dispatch }: &Props) -> Html {
    let reading = match &screen.reading {
        Reading::Empty => {
            html! { <p class="reading faint">{ "Type a formula, or take one of the examples." }</p> }
        }
        Reading::Formula(problem) => html! {
            <p class="reading" tabindex="0">
                <WrittenFormula problem={problem.clone()} />
            </p>
        },
        Reading::Error { place, remark } => complaint(place.as_ref(), remark, dispatch),
    };
    html! {
        <div class="entry">
            { text_box(screen, dispatch) }
            { reading }
            { settings(screen, dispatch) }
            <div class="warnings" aria-live="polite">
                { for screen.warnings.iter().map(|remark| warning(remark, dispatch)) }
            </div>
        </div>
    }
}

fn text_box(screen: &EntryScreen, dispatch: &Dispatch) -> Html {
    let send = dispatch.send.clone();
    let oninput = move |event: InputEvent| {
        let area: HtmlTextAreaElement = event.target_unchecked_into();
        if area.text_length() as usize <= LONG_TEXT {
            return send.emit(Action::Type(area.value()));
        }
        let send = send.clone();
        later(move || {
            let text = area.value();
            later(move || send.emit(Action::Type(text)));
        });
    };
    let onkeydown = |event: KeyboardEvent| {
        // Enter hands the keyboard to the stepper; Shift+Enter makes a new line.
        if event.key() == "Enter" && !event.shift_key() && !event.is_composing() {
            event.prevent_default();
            super::canvas::focus();
        }
    };
    let symbol = |&(text, name): &(&'static str, &'static str)| {
        let send = dispatch.send.clone();
        let write = move |_| insert(text).into_iter().for_each(|all| send.emit(Action::Type(all)));
        icon(text.trim(), name, write.into())
    };
    // Safari gives a clicked button no focus, so the box would lose it and the symbols vanish before the click.
    let onmousedown = |event: MouseEvent| event.prevent_default();
    let beginning: String = screen.question.text.chars().take(FILLS_THE_BOX).collect();
    let is_invalid = !matches!(screen.reading, Reading::Formula(_));
    html! {
        <div class="box">
            <div class="growing math" data-text={beginning}>
                <textarea
                    id="formula" class="math" rows="1" aria-label="Formula" placeholder="[0][1]p -> [0]p"
                    spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off"
                    aria-invalid={is_invalid.to_string()}
                    value={AttrValue::from(screen.question.text.clone())}
                    {oninput} {onkeydown}
                />
            </div>
            <div class="symbols math" role="group" aria-label="Symbols" {onmousedown}>
                { for SYMBOLS.iter().map(symbol) }
            </div>
        </div>
    }
}

fn later(task: impl FnOnce() + 'static) {
    Timeout::new(0, task).forget();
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

/// The formula of `problem`, with lines that show how far each modality reaches.
pub(crate) fn formula(problem: &Rc<Problem>) -> Html {
    html! { <WrittenFormula problem={SharedProblem(problem.clone())} /> }
}

#[derive(PartialEq, Properties)]
struct WrittenFormulaProps {
    problem: SharedProblem,
}

#[component]
fn WrittenFormula(props: &WrittenFormulaProps) -> Html {
    let SharedProblem(problem) = &props.problem;
    scoped(problem.store(), problem.formula(), problem.axioms().notation())
}

fn mend(remark: &Remark, dispatch: &Dispatch) -> Option<Html> {
    remark.mend.as_ref().map(|offer| dispatch.button("", &offer.label, offer.action.clone()))
}

fn complaint(place: Option<&Excerpt>, remark: &Remark, dispatch: &Dispatch) -> Html {
    html! {
        <div class="reading complaint">
            <p role="alert">
                if let Some(Excerpt { before, fault, after }) = place {
                    <span class="math place">
                        { before }
                        <mark>{ fault }</mark>
                        { after }
                    </span>
                    { " " }
                }
                { &remark.sentence }
            </p>
            { mend(remark, dispatch) }
        </div>
    }
}

fn warning(remark: &Remark, dispatch: &Dispatch) -> Html {
    html! {
        <div class="warning">
            <p>{ &remark.sentence }</p>
            { mend(remark, dispatch) }
        </div>
    }
}

fn settings(screen: &EntryScreen, dispatch: &Dispatch) -> Html {
    let question = screen.question.clone();
    let set_ask = dispatch.send.reform(move |line: usize| {
        Action::Ask(Question { ask: [Ask::Sat, Ask::Valid][line], ..question.clone() })
    });
    let asks = vec!["satisfiable?".into(), "valid?".into()];
    html! {
        <div class="settings">
            <span>
                { "Is it" }
                { select("Question", asks, usize::from(screen.ask == Ask::Valid), set_ask) }
            </span>
            { dispatch.button("", &screen.logic, Action::Dialog(Some(Dialog::Logic))) }
        </div>
    }
}
