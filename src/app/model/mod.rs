//! The Model tab: the `editor` with its `side`, or `given` models. A `field` is an editor inside a form.

mod editor;
mod field;
mod given;
mod side;
mod surface;

use yew::prelude::*;

pub(crate) use self::field::ModelField;
use super::canvas::Canvas;
use super::export::ExportOptions;
use super::placeholder;
use super::widgets::{Dispatch, fold, input_value, message};
use crate::figure::model::with_ties;
use crate::figure::tab::Tab;
use crate::session::model::edit::Edit;
use crate::session::model::screen::comparison::ComparisonScreen;
use crate::session::model::screen::drawing::{Board, DrawingScreen};
use crate::session::model::screen::exercise::ExerciseScreen;
use crate::session::model::screen::{Findings, LineBox, ModelScreen, NoModel};
use crate::session::model::{ModelAction, ModelEditor};
use crate::session::{Action, Context};

fn editor(action: ModelAction) -> Action {
    Action::Model(action)
}

fn edit(edit: Edit) -> Action {
    editor(ModelAction::Edit(edit))
}

/// The figure, and what goes beside it.
pub(crate) fn pane(
    model: &ModelEditor,
    context: Context<'_>,
    is_embedded: bool,
    dispatch: &Dispatch,
) -> (Html, Html) {
    match ExerciseScreen::new(model) {
        Some(Ok(screen)) => return given::exercise(&screen, dispatch),
        Some(Err(cause)) => {
            return (
                message(html! { <p>{ format!("This exercise cannot be shown: {cause}.") }</p> }),
                Html::default(),
            );
        }
        None => {}
    }
    let screen = match ModelScreen::new(model, context) {
        Ok(screen) if is_embedded => return still(screen, dispatch),
        Ok(screen) => screen,
        Err(no_model) => return without_model(no_model, is_embedded, dispatch),
    };
    let figure = match &screen.findings {
        Findings::Bisimulation(ComparisonScreen { board: Some(board), .. }) => {
            compared(board, dispatch)
        }
        _ => editor::view(&screen.drawing, Some(&screen.figure), dispatch),
    };
    (figure, side::view(&screen, dispatch))
}

/// The drawing and its tools, for an editor apart from the Model tab's. It sends [`Action::Model`].
pub(crate) fn standing_alone(model: &ModelEditor, dispatch: &Dispatch) -> Html {
    let Some(drawing) = model.edited() else { return Html::default() };
    editor::view(&DrawingScreen::new(model, &model.figure(drawing.clone()), true), None, dispatch)
}

fn compared(board: &Board, dispatch: &Dispatch) -> Html {
    let Board { scene, ties, .. } = board.clone();
    let export = html! { <ExportOptions name="models" draw={move |_| with_ties((*scene).clone(), &ties)} has_sets=false /> };
    let top = html! { <div class="row toolbar">{ fold("menu", "Export", export) }</div> };
    given::figure(Some(board), top, "Click or tap the worlds to compare.", dispatch)
}

fn without_model(screen: NoModel, is_embedded: bool, dispatch: &Dispatch) -> (Html, Html) {
    let NoModel { pending, logic, can_undo, can_redo, line } = screen;
    let figure = match pending {
        Some(pending) => placeholder::pending(pending, dispatch).0,
        None => message(html! {
            <>
                <p>{ format!("There is no such model in {logic}.") }</p>
                { dispatch.button("", "See the proof", Action::Tab(Tab::Proof)) }
            </>
        }),
    };
    let side = html! {
        <>
            <p class="sentence">{ "You can draw or type a model of your own, and evaluate formulas in it." }</p>
            { side::other_models(&line, false, dispatch) }
            <p class="row">
                { can_undo.then(|| dispatch.button("", "Undo", editor(ModelAction::Undo))) }
                { can_redo.then(|| dispatch.button("", "Redo", editor(ModelAction::Redo))) }
            </p>
        </>
    };
    (figure, if is_embedded { Html::default() } else { side })
}

/// The figure and its sentence, with no editor.
fn still(screen: ModelScreen, dispatch: &Dispatch) -> (Html, Html) {
    let (scene, mut sentences) = match screen.findings {
        Findings::Bisimulation(ComparisonScreen { board: Some(board), sentences, .. }) => (
            with_ties((*board.scene).clone(), &board.ties).into(),
            sentences.into_iter().take(1).collect(),
        ),
        Findings::Frame(frame) => (screen.drawing.board.scene, vec![frame.sentence]),
        _ => (screen.drawing.board.scene, Vec::from_iter(screen.summary)),
    };
    sentences.extend(scene.notes.iter().cloned().chain(screen.faults));
    (
        html! { <Canvas key="model" {scene} name="model" /> },
        dispatch.paragraph("sentence", &sentences.join(" ")),
    )
}

fn text_box(
    label: &'static str,
    placeholder: &'static str,
    text: &str,
    typed: Callback<String>,
) -> Html {
    let oninput = typed.reform(|event: InputEvent| input_value(&event));
    let value = text.to_owned();
    html! {
        <label class="probe">
            { label }
            <input class="math" {placeholder} autocapitalize="off" autocomplete="off" spellcheck="false" {value} {oninput} />
        </label>
    }
}

/// A box whose text takes effect when it is sent, by Enter or by its button.
fn line_form(
    label: &'static str,
    example: &'static str,
    line: &LineBox,
    typed: fn(String) -> Action,
    send: Action,
    dispatch: &Dispatch,
) -> Html {
    let verb = if matches!(send, Action::Model(_)) { "Draw" } else { "Check" };
    let onsubmit = dispatch.send.reform(move |event: SubmitEvent| {
        event.prevent_default();
        send.clone()
    });
    html! {
        <>
            <form class="line" {onsubmit}>
                { text_box(label, example, &line.text, dispatch.send.reform(typed)) }
                <button>{ verb }</button>
            </form>
            { side::alert(line.error.as_deref()) }
        </>
    }
}
