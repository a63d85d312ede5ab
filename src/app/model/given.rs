//! Models that are only to be read: those of an exercise, with the controls for its answer, and those being compared.

use yew::prelude::*;

use super::editor::relation_key;
use super::side::alert;
use super::surface::Surface;
use super::{editor, line_form};
use crate::app::text::math;
use crate::app::widgets::{Dispatch, button, fold, message};
use crate::session::Action;
use crate::session::lessons::LessonAction;
use crate::session::model::ModelAction;
use crate::session::model::exercise::AnswerAction;
use crate::session::model::screen::LineBox;
use crate::session::model::screen::drawing::Board;
use crate::session::model::screen::exercise::{Controls, ExerciseScreen};

const HOW_TO_TYPE: &str = "Type ~ for $¬$, & for $∧$, | for $∨$, -> for $→$, [] for $□$, <> for $◇$, and true and false. \
    An agent's letter goes inside, as in [a] and <a>.";
const WHAT_IT_TAKES: &str = "Joined worlds must have the same atoms. Each edge from the left one needs an edge from the right one, \
    with their targets joined too (forth), and the other way round (back).";
const NO_MODEL: &str =
    "If your formula says something else, a model that shows it will be drawn here.";

fn answer(action: AnswerAction) -> Action {
    editor(ModelAction::Answer(action))
}

/// The board, with the key to its relations and a caption. `top` stands above it.
pub(super) fn figure(board: Option<&Board>, top: Html, caption: &str, dispatch: &Dispatch) -> Html {
    let Some(board) = board else {
        return html! { <div class="editor given"><div class="top">{ top }</div>{ message(html! { <p>{ NO_MODEL }</p> }) }</div> };
    };
    let scene = &board.scene;
    let key = |k| html! { <span>{ relation_key(k, &scene.relation(k)) }</span> };
    let shown = html! {
        <>
            <Surface board={board.clone()} dispatch={dispatch.clone()} />
            <div class="row relations">
                { for scene.indices().into_iter().map(key) }
                <span class="caption" aria-live="polite">{ dispatch.prose(caption) }{ " " }{ scene.notes.join(" ") }</span>
            </div>
        </>
    };
    html! { <div class="editor given"><div class="top">{ top }</div>{ shown }</div> }
}

/// The figure, and what goes beside it.
pub(super) fn exercise(screen: &ExerciseScreen, dispatch: &Dispatch) -> (Html, Html) {
    let (top, controls) = match &screen.controls {
        Controls::Worlds(worlds, is_nowhere) => {
            (Html::default(), picked_worlds(worlds, *is_nowhere, dispatch))
        }
        &Controls::Frame { is_valid, ref atoms, ref rows, world } => {
            let says = |label: &str, own| {
                dispatch.toggle(
                    label.into(),
                    is_valid == Some(own),
                    answer(AnswerAction::Valid(own)),
                )
            };
            let controls = html! {
                <>
                    <p class="row">{ says("Valid on this frame", true) }{ says("Not valid", false) }</p>
                    { (is_valid == Some(false)).then(|| valuation(atoms, rows, world, dispatch)) }
                </>
            };
            (Html::default(), controls)
        }
        Controls::Formula { text, reading, warnings } => {
            let line = LineBox { text: text.clone(), error: None };
            let typed = |text| answer(AnswerAction::Type(text));
            let top = html! {
                <>
                    { line_form("Your formula", "", &line, typed, Action::Lesson(LessonAction::Submit), dispatch) }
                    <p class="as-read">{ reading.as_ref().map_or_else(|error| html! { <span class="bad">{ error }</span> }, math) }</p>
                    <>{ for warnings.iter().map(|warning| html! { <p class="lit">{ format!("Check this: {warning}.") }</p> }) }</>
                </>
            };
            (top, dispatch.paragraph("faint", HOW_TO_TYPE))
        }
        Controls::Links(links) => {
            let link = |(link, text): &(_, String)| {
                let label = html! { <>{ dispatch.prose(text) }<span aria-label="remove">{ " ×" }</span></> };
                button("", label, None, Some(dispatch.on(answer(AnswerAction::ToggleLink(*link)))))
            };
            let controls = html! {
                <>
                    <h2>{ if links.is_empty() { "No pairs yet" } else { "Your pairs" } }</h2>
                    <div class="subformulas">{ for links.iter().map(link) }</div>
                    <p class="faint">{ WHAT_IT_TAKES }</p>
                </>
            };
            (Html::default(), controls)
        }
    };
    let lines = screen.lines.iter().map(|line| html! { <p class="written">{ line }</p> }).collect();
    let side = html! {
        <>
            { controls }
            { alert(screen.error.as_deref()) }
            { (!screen.lines.is_empty()).then(|| fold("", "As text", lines)) }
        </>
    };
    (figure(screen.board.as_ref(), top, &screen.caption, dispatch), side)
}

fn picked_worlds(worlds: &[(String, bool)], is_nowhere: bool, dispatch: &Dispatch) -> Html {
    let world = |(i, (name, is_picked)): (usize, &(String, bool))| {
        dispatch.checkbox(math(name), *is_picked, editor(ModelAction::Pick(i)))
    };
    html! {
        <>
            <h2>{ "The formula is true at" }</h2>
            <div class="row picks">
                { for worlds.iter().enumerate().map(world) }
                { dispatch.checkbox("no world".into(), is_nowhere, answer(AnswerAction::ToggleNowhere)) }
            </div>
        </>
    }
}

fn valuation(
    atoms: &[(String, String)],
    rows: &[(String, Vec<bool>)],
    refuted: usize,
    dispatch: &Dispatch,
) -> Html {
    let row = |(world, (name, values)): (usize, &(String, Vec<bool>))| {
        let cell = |((atom, shown), &is_true): (&(String, String), &bool)| {
            let label =
                html! { <>{ math(shown) }<span class="unseen">{ format!(" at {name}") }</span></> };
            dispatch.checkbox(label, is_true, answer(AnswerAction::ToggleAtom(world, atom.clone())))
        };
        let label =
            html! { <>{ "False here" }<span class="unseen">{ format!(", at {name}") }</span></> };
        html! {
            <tr>
                <th scope="row">{ math(name) }</th>
                <td><div class="row picks">{ for atoms.iter().zip(values).map(cell) }</div></td>
                <td>{ dispatch.toggle(label, world == refuted, editor(ModelAction::Pick(world))) }</td>
            </tr>
        }
    };
    html! {
        <table class="valuation">
            <thead><tr>{ for ["World", "True atoms", "The formula"].map(|head| html! { <th>{ head }</th> }) }</tr></thead>
            <tbody>{ for rows.iter().enumerate().map(row) }</tbody>
        </table>
    }
}
