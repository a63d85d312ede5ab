//! The tree by hand, with the panel in which a step is chosen or typed.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::lines::{Pick, TreeLines};
use super::{exports, reading, rules, worlds};
use crate::app::browser;
use crate::app::text::math;
use crate::app::widgets::{Dispatch, button, input_value};
use crate::problem::Problem;
use crate::session::tree::hand::{HandAction, Remark};
use crate::session::tree::screen::{Controls, Form, HandScreen, ReadingScreen};
use crate::session::tree::{TreeAction, Trees};
use crate::session::{Action, Context};
use crate::tree::typed::Field;

pub(super) fn hand(action: HandAction) -> Action {
    Action::Tree(TreeAction::Hand(action))
}

/// Once the page is drawn, gives the keyboard to the first of these that is there.
fn focus_soon(selectors: &'static [&'static str]) {
    Timeout::new(0, move || _ = selectors.iter().any(|selector| browser::focus(selector))).forget();
}

/// On a touch screen, a field that takes the focus covers the tree with a keyboard.
fn has_fine_pointer() -> bool {
    browser::window()
        .match_media("(pointer: coarse)")
        .ok()
        .flatten()
        .is_none_or(|query| !query.matches())
}

pub(super) fn pane(
    trees: &Trees,
    problem: &Rc<Problem>,
    context: Context<'_>,
    dispatch: &Dispatch,
) -> (Html, Html) {
    if let Some(screen) = ReadingScreen::new(trees) {
        return reading::pane(&screen, context, dispatch);
    }
    let screen = HandScreen::new(trees, problem, context);
    let pick = dispatch.send.reform(|pick| {
        if has_fine_pointer() {
            focus_soon(&[
                ".tree-form.asked input",
                ".tree-offers.asked button",
                ".tree button:focus",
                ".tree .current",
            ]);
        }
        hand(match pick {
            Pick::Line(line) => HandAction::PickLine(line),
            Pick::End(end) => HandAction::PickEnd(end),
        })
    });
    let send = dispatch.send.clone();
    let onkeydown = move |event: KeyboardEvent| {
        let is_in_field = event.target_dyn_into::<web_sys::HtmlInputElement>().is_some();
        let is_command = (event.ctrl_key() || event.meta_key()) && !is_in_field;
        let action = match event.key().to_ascii_lowercase().as_str() {
            "escape" => HandAction::Deselect,
            "z" if is_command && !event.shift_key() => HandAction::Undo,
            "z" | "y" if is_command => HandAction::Redo,
            _ => return,
        };
        event.prevent_default();
        send.emit(hand(action));
        focus_soon(&[".tree .current"]);
    };
    let figure = html! {
        <div class="tree-pane by-hand" {onkeydown}>
            <TreeLines tree={screen.tree.clone()} {pick} />
            { panel(&screen, dispatch) }
        </div>
    };
    let practise = |is_on: bool| {
        dispatch.checkbox(
            "I say what each rule gives".into(),
            is_on,
            Action::Tree(TreeAction::Practise(!is_on)),
        )
    };
    let side = html! {
        <>
            <div aria-live="polite">
                { dispatch.paragraph(if screen.is_finished { "sentence good" } else { "sentence" }, &screen.sentence) }
            </div>
            { worlds(screen.worlds) }
            <p>{ screen.is_practising.map(practise) }</p>
            { rules(&screen.rules, dispatch) }
        </>
    };
    (figure, side)
}

fn panel(screen: &HandScreen, dispatch: &Dispatch) -> Html {
    let tool = |label: &str, hint, action, is_possible: bool| {
        button("", label.into(), Some(hint), is_possible.then(|| dispatch.on(hand(action))))
    };
    let is_asked = screen.tree.lines.iter().any(|line| line.is_picked);
    let controls = match &screen.controls {
        Controls::None => Html::default(),
        Controls::Closing => dispatch.button("quiet", "Cancel", hand(HandAction::Deselect)),
        Controls::Form(form) => step_form(form, is_asked, dispatch),
        Controls::Offers(offers) => {
            let offer = |(words, claim): &(String, _)| {
                let take = dispatch.on(hand(HandAction::Take(Clone::clone(claim))));
                button("", dispatch.prose(words), None, Some(take.reform(return_to_tree)))
            };
            html! { <p class={classes!("row", "tree-offers", is_asked.then_some("asked"))}>{ for offers.iter().map(offer) }</p> }
        }
    };
    let remark = match &screen.remark {
        None => Html::default(),
        Some(Remark::Refusal(why)) => dispatch.paragraph("bad", why),
        Some(Remark::Unreadable(why)) => html! { <p class="bad">{ why }</p> },
        Some(Remark::Note(note)) => dispatch.paragraph("lit", note),
        Some(Remark::HintWanted) => html! { <p class="late">{ "Looking for a hint…" }</p> },
        Some(Remark::Hint(hint)) => dispatch.paragraph("lit", &hint.advice),
    };
    let is_open = !matches!(screen.controls, Controls::None);
    let is_typed = matches!(screen.controls, Controls::Form(_) | Controls::Closing);
    html! {
        <div class="tree-panel">
            <div class="tree-remark" role="alert">{ remark }</div>
            <div class="tree-prompt" aria-live="polite">{ dispatch.paragraph("", &screen.prompt) }</div>
            { controls }
            <div class="row">
                { tool("Undo", "Ctrl+Z", HandAction::Undo, screen.can_undo) }
                { tool("Redo", "Ctrl+Shift+Z", HandAction::Redo, screen.can_redo) }
                if screen.is_practising.is_some() {
                    { tool("Clear", "Go back to line 1", HandAction::Clear, screen.can_undo) }
                }
                if screen.has_hints {
                    { tool("Hint", "H", HandAction::AskHint, is_open) }
                }
                if is_typed {
                    { tool("Close the branch", "On two lines that contradict each other", HandAction::BeginClosing, true) }
                }
                { tool("Read off a model", "If this branch will not close", HandAction::ReadOff, is_open) }
                { exports(&screen.tree.figure, dispatch) }
            </div>
        </div>
    }
}

/// After a step the keyboard goes back to the tree, unless the step was refused.
fn return_to_tree<E>(event: E) -> E {
    if has_fine_pointer() {
        focus_soon(&[
            ".tree-panel:has(.bad) input:focus",
            ".tree-panel:has(.bad) input",
            ".tree .current",
        ]);
    }
    event
}

fn step_form(form: &Form, is_asked: bool, dispatch: &Dispatch) -> Html {
    let input = |field: Field, label: &'static str, value: &str, example: String| {
        let oninput = dispatch
            .send
            .reform(move |event: InputEvent| hand(HandAction::Type(field, input_value(&event))));
        let class = classes!(
            (field == Field::World).then_some("world"),
            (field == form.field).then_some("target")
        );
        html! {
            <label {class}>
                { label }
                <input
                    class="math"
                    value={value.to_owned()}
                    placeholder={example}
                    inputmode={(field == Field::World).then_some("numeric")}
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                    onfocus={dispatch.on(hand(HandAction::Focus(field)))}
                    {oninput}
                />
            </label>
        }
    };
    let key = |text: &str, formula| {
        button("", math(text), None, Some(dispatch.on(hand(HandAction::Append(formula)))))
    };
    let onsubmit = dispatch.send.reform(|event: SubmitEvent| {
        return_to_tree(event).prevent_default();
        hand(HandAction::Submit)
    });
    let typed = &form.typed;
    html! {
        <form class={classes!("tree-form", is_asked.then_some("asked"))} {onsubmit}>
            if form.has_formulas {
                { input(Field::Formulas, "Formulas", &typed.formulas, "with commas between".to_owned()) }
                { input(Field::World, "World", &typed.world, String::new()) }
                { input(Field::Second, "Second branch", &typed.second, "if it splits".to_owned()) }
            }
            if form.has_edges {
                { input(Field::Edges, "New edges", &typed.edges, format!("such as {}", form.example_edge)) }
                <button class="primary">{ "Add" }</button>
            }
            if form.has_formulas {
                <p class="row" role="group" aria-label="Pieces to write with">
                    <span class="faint">
                        { if form.field == Field::Second { "Write in Second branch:" } else { "Write in Formulas:" } }
                    </span>
                    { key("¬", None) }
                    { for form.operands.iter().map(|(text, formula)| key(text, Some(*formula))) }
                </p>
            }
        </form>
    }
}
