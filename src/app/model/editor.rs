//! The editor: the drawing, with the pen above it and the tools for the selection below.

use std::rc::Rc;

use yew::prelude::*;

use super::surface::Surface;
use super::{edit, editor};
use crate::app::browser;
use crate::app::canvas::Canvas;
use crate::app::export::{ExportOptions, text_button};
use crate::app::text::math;
use crate::app::widgets::{Dispatch, button, fold, form_field, select};
use crate::figure::model::{ModelFigure, dot};
use crate::figure::style::colour_number;
use crate::figure::svg::dash_array;
use crate::session::Action;
use crate::session::model::ModelAction;
use crate::session::model::edit::Edit;
use crate::session::model::pen::Stroke;
use crate::session::model::screen::drawing::{DrawingScreen, PenScreen, Tools};
use crate::store::Index;

const HOW_TO_DRAW: &str = "Click or tap to add a world, or on one to set its atoms. Drag it onto another for an \
    edge, or anywhere else to move it. The root is marked ▸.";
const HOW_TO_FILL: &str = "Click or tap a world to set its atoms, or to make it the root ▸.";
const STROKES: [(Stroke, &str); 3] =
    [(Stroke::Arrow, "Arrow"), (Stroke::BothWays, "Both ways"), (Stroke::Cluster, "Cluster")];
/// More relations than this are chosen from a menu.
const MAX_BUTTONS: usize = 4;

/// `exported` is the figure for the Export menu, if there is to be one.
pub(super) fn view(
    screen: &DrawingScreen,
    exported: Option<&Rc<ModelFigure>>,
    dispatch: &Dispatch,
) -> Html {
    let tools = html! {
        <div class="tools" aria-live="polite">
            { tools(screen, dispatch) }
            if let Some(error) = &screen.error {
                <p role="alert" class="bad">{ error }</p>
            }
        </div>
    };
    if let Some(scene) = &screen.unfolded {
        return html! {
            <div class="editor">
                <Canvas key="unfolded" scene={scene.clone()} name="unfolded-edge">
                    <p class="caption">{ format!("{}. Nodes with the same name are copies of one world.", scene.title) }</p>
                </Canvas>
                { tools }
            </div>
        };
    }
    let step = |label: &str, keys, is_possible: bool, action| {
        button("", label.into(), Some(keys), is_possible.then(|| dispatch.on(editor(action))))
    };
    let add = |_: &PenScreen| {
        step("Add world", "N, on the drawing", true, ModelAction::Edit(Edit::AddWorld(None)))
    };
    let implied = screen.shows_implied.map(|is_shown| {
        dispatch.checkbox(
            "Implied edges".into(),
            is_shown,
            editor(ModelAction::ShowImplied(!is_shown)),
        )
    });
    html! {
        <div class="editor">
            <div class="row toolbar">
                { screen.pen.as_ref().map(add) }
                { step("Undo", "Ctrl+Z", screen.can_undo, ModelAction::Undo) }
                { step("Redo", "Ctrl+Shift+Z", screen.can_redo, ModelAction::Redo) }
                { step("Tidy", "Place all worlds automatically", true, ModelAction::Edit(Edit::Tidy)) }
                { screen.pen.as_ref().map(|own| pen(own, dispatch)) }
                { exported.map(|figure| fold("menu", "Export", exports(figure))) }
            </div>
            <Surface board={screen.board.clone()} dispatch={dispatch.clone()} />
            <div class="row relations" role="group" aria-label="Relations shown">
                { for screen.relations.iter().map(|relation| relation_switch(relation, dispatch)) }
                { implied }
                <span class="caption">{ screen.board.scene.notes.join(" ") }</span>
            </div>
            { tools }
        </div>
    }
}

fn pen(&PenScreen { ref relations, chosen, stroke }: &PenScreen, dispatch: &Dispatch) -> Html {
    let (keys, names): (Vec<String>, Vec<String>) = relations.iter().cloned().unzip();
    let choose = move |i: usize| editor(ModelAction::DrawWith(keys[i].clone()));
    let relations = match names.len() {
        1 => Html::default(),
        ..=MAX_BUTTONS => names
            .iter()
            .enumerate()
            .map(|(i, name)| dispatch.toggle(math(name), i == chosen, choose(i)))
            .collect(),
        _ => select("Relation", names, chosen, dispatch.send.reform(choose)),
    };
    let position = STROKES.iter().position(|own| own.0 == stroke).unwrap_or(0);
    let pick = dispatch.send.reform(|i: usize| editor(ModelAction::DrawAs(STROKES[i].0)));
    html! {
        <div class="row pen" role="group" aria-label="What a drag draws">
            <span class="faint">{ "Draw" }</span>
            { select("Kind of edge", STROKES.map(|own| own.1.to_owned()).into(), position, pick) }
            { relations }
        </div>
    }
}

fn exports(figure: &Rc<ModelFigure>) -> Html {
    let [for_print, for_json, for_dot] = [(); 3].map(|()| figure.clone());
    let dot = move || dot(&for_dot.drawing, for_dot.axioms.letters());
    html! {
        <>
            <ExportOptions name="model" draw={move |print| for_print.print(print)} has_sets=true />
            <p class="row">
                { text_button("JSON", "model.json".into(), move || for_json.drawing.json()) }
                { text_button("DOT", "model.dot".into(), dot) }
            </p>
        </>
    }
}

/// A relation's name, and the line that it is drawn with.
pub(super) fn relation_key(k: Index, name: &str) -> Html {
    html! {
        <>
            { math(name) }
            <svg class={format!("r{}", colour_number(k))} width="34" height="10" aria-hidden="true">
                <path d="M4 5H34" stroke="currentColor" stroke-width="1.5" stroke-dasharray={dash_array(k)} />
            </svg>
        </>
    }
}

/// A relation's entry in the legend, which also switches its edges on and off.
fn relation_switch(&(k, ref name, is_shown): &(Index, String, bool), dispatch: &Dispatch) -> Html {
    dispatch.checkbox(
        relation_key(k, name),
        is_shown,
        editor(ModelAction::ShowRelation(k, !is_shown)),
    )
}

/// A button after which the keyboard is back on the drawing.
fn tool(label: &str, action: Action, dispatch: &Dispatch) -> Html {
    let onclick = dispatch.send.reform(move |_| {
        _ = browser::focus("dialog .editor:focus-within .surface") || browser::focus(".surface");
        action.clone()
    });
    button("", label.into(), None, Some(onclick))
}

fn tools(screen: &DrawingScreen, dispatch: &Dispatch) -> Html {
    let is_free = screen.pen.is_some();
    match &screen.tools {
        Tools::Nothing => {
            html! { <p class="faint">{ if is_free { HOW_TO_DRAW } else { HOW_TO_FILL } }</p> }
        }
        &Tools::World { world, ref name, ref atoms } => html! {
            <>
                { atoms.as_ref().map(|atoms| valuation(world, name, atoms, dispatch)) }
                { world_tools(world, is_free, dispatch) }
            </>
        },
        &Tools::Edge { edge, ref about, depths, depth } => {
            let is_unfolded = screen.unfolded.is_some();
            let options = (1..=depths).map(|depth| format!("Depth {depth}")).collect();
            let pick = dispatch.send.reform(|i: usize| editor(ModelAction::Depth(i + 1)));
            let unfold = editor(ModelAction::Unfold(!is_unfolded));
            html! {
                <p class="row">
                    <span>{ dispatch.prose(about) }</span>
                    { (depths > 0).then(|| dispatch.toggle("Unfold".into(), is_unfolded, unfold)) }
                    { is_unfolded.then(|| select("Depth of unfolding", options, depth.saturating_sub(1), pick)) }
                    { is_free.then(|| tool("Remove edge", edit(Edit::RemoveEdge(edge)), dispatch)) }
                </p>
            }
        }
        Tools::PickTarget(text) => {
            html! { <p class="row">{ text }{ tool("Cancel", editor(ModelAction::Select(None)), dispatch) }</p> }
        }
    }
}

fn valuation(
    world: usize,
    name: &str,
    atoms: &[(String, String, bool)],
    dispatch: &Dispatch,
) -> Html {
    let atom = |(name, shown, is_true): &(String, String, bool)| {
        dispatch.checkbox(math(shown), *is_true, edit(Edit::ToggleAtom(world, name.clone())))
    };
    let onsubmit =
        dispatch.send.reform(move |event| edit(Edit::ToggleAtom(world, form_field(&event))));
    html! {
        <form class="row" {onsubmit}>
            <span>{ "True at " }{ math(name) }{ ":" }</span>
            { for atoms.iter().map(atom) }
            <input name="text" class="math" size="5" aria-label="Another atom" placeholder="other" autocapitalize="off" />
            <button>{ "Add atom" }</button>
        </form>
    }
}

fn world_tools(world: usize, is_free: bool, dispatch: &Dispatch) -> Html {
    let root = tool("Make root", edit(Edit::MakeRoot(world)), dispatch);
    if !is_free {
        return html! { <p class="row">{ root }</p> };
    }
    let onsubmit = dispatch.send.reform(move |event| edit(Edit::Rename(world, form_field(&event))));
    html! {
        <form class="row" {onsubmit}>
            { tool("Edge to…", editor(ModelAction::BeginEdge(world)), dispatch) }
            { tool("Loop", editor(ModelAction::Connect(world, world)), dispatch) }
            { root }
            { tool("Remove", edit(Edit::RemoveWorld(world)), dispatch) }
            <input name="text" class="math" size="6" aria-label="New name" placeholder="name" autocapitalize="off" />
            <button>{ "Rename" }</button>
        </form>
    }
}
