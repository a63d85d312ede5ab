//! The Model tab: the drawing with its tools, and beside it where formulas are true.

mod surface;

use std::rc::Rc;

use yew::prelude::*;

use super::canvas::Canvas;
use super::export::{ExportOptions, text_button};
use super::model::surface::Surface;
use super::text::math;
use super::widgets::{Dispatch, button, fold, form_field, input_value, message, select};
use super::{browser, placeholder};
use crate::figure::model::{Edge, Element, ModelFigure, dot, world_name};
use crate::figure::style::colour_number;
use crate::figure::svg::dash_array;
use crate::figure::tab::Tab;
use crate::session::Action;
use crate::session::model::ModelAction;
use crate::session::model::edit::Edit;
use crate::session::model::screen::{ModelScreen, NoModel, Subformula, Tools, WorldRow};
use crate::store::Index;

const HOW_TO_DRAW: &str = "Click or tap to add a world. Drag a world onto another for an edge, or \
    anywhere else to move it. The root is marked ▸.";

fn editor(action: ModelAction) -> Action {
    Action::Model(action)
}

fn edit(edit: Edit) -> Action {
    editor(ModelAction::Edit(edit))
}

/// The figure, and what goes beside it.
pub(crate) fn pane(screen: Result<ModelScreen, NoModel>, dispatch: &Dispatch) -> (Html, Html) {
    let NoModel { pending, logic, can_undo, can_redo, error } = match screen {
        Ok(screen) => return (figure(&screen, dispatch), side(&screen, dispatch)),
        Err(no_model) => no_model,
    };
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
            <p class="sentence">{ "You can draw a model of your own, and evaluate formulas in it." }</p>
            { other_models(false, dispatch) }
            <p class="row">
                { can_undo.then(|| dispatch.button("", "Undo", editor(ModelAction::Undo))) }
                { can_redo.then(|| dispatch.button("", "Redo", editor(ModelAction::Redo))) }
            </p>
            <p role="alert" class="bad">{ error }</p>
        </>
    };
    (figure, side)
}

/// The figure and its sentence, with no editor.
pub(crate) fn still(screen: Result<ModelScreen, NoModel>, dispatch: &Dispatch) -> (Html, Html) {
    match screen {
        Ok(ModelScreen { scene, summary, caption, faults, .. }) => {
            let sentences = [summary, caption].into_iter().chain(faults);
            let text = sentences.collect::<Vec<_>>().join(" ");
            (
                html! { <Canvas key="model" {scene} name="model" /> },
                dispatch.paragraph("sentence", &text),
            )
        }
        Err(_) => (pane(screen, dispatch).0, Html::default()),
    }
}

fn other_models(can_discard: bool, dispatch: &Dispatch) -> Html {
    html! {
        <p class="row">
            { dispatch.button("", "Start from one world", editor(ModelAction::Blank)) }
            { dispatch.file_button("Load JSON") }
            { can_discard.then(|| dispatch.button("", "Drop my model", editor(ModelAction::Discard))) }
        </p>
    }
}

fn figure(screen: &ModelScreen, dispatch: &Dispatch) -> Html {
    let tools = html! {
        <div class="tools" aria-live="polite">
            { tools(screen, dispatch) }
            if let Some(error) = &screen.error {
                <p role="alert" class="bad">{ error }</p>
            }
        </div>
    };
    if screen.is_unfolded {
        return html! {
            <div class="editor">
                <Canvas key="unfolded" scene={screen.scene.clone()} name="unfolded-edge">
                    <p class="caption">
                        { &screen.scene.title }
                        { ". Nodes with the same name are copies of one world." }
                    </p>
                </Canvas>
                { tools }
            </div>
        };
    }
    let step = |label: &str, keys, is_possible: bool, action| {
        button("", label.into(), Some(keys), is_possible.then(|| dispatch.on(editor(action))))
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
                { step("Add world", "N, on the drawing", true, ModelAction::Edit(Edit::AddWorld(None))) }
                { step("Undo", "Ctrl+Z", screen.can_undo, ModelAction::Undo) }
                { step("Redo", "Ctrl+Shift+Z", screen.can_redo, ModelAction::Redo) }
                { step("Tidy", "Place all worlds automatically", true, ModelAction::Edit(Edit::Tidy)) }
                { fold("menu", "Export", exports(&screen.figure)) }
            </div>
            <Surface
                scene={screen.scene.clone()}
                selected={screen.figure.selected}
                source={if let Tools::PickTarget { from } = screen.tools { Some(from) } else { None }}
                is_whole={screen.figure.is_whole()}
                replacements={screen.replacements}
                dispatch={dispatch.clone()}
            />
            <div class="row relations" role="group" aria-label="Relations shown">
                { for screen.relations.iter().map(|relation| relation_switch(relation, dispatch)) }
                { implied }
                <span class="caption">{ &screen.caption }</span>
            </div>
            { tools }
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

/// A relation's entry in the legend, which also switches its edges on and off.
fn relation_switch(&(k, ref name, is_shown): &(Index, String, bool), dispatch: &Dispatch) -> Html {
    let label = html! {
        <>
            { math(name) }
            <svg class={format!("r{}", colour_number(k))} width="34" height="10" aria-hidden="true">
                <path d="M4 5H34" stroke="currentColor" stroke-width="1.5" stroke-dasharray={dash_array(k)} />
            </svg>
        </>
    };
    dispatch.checkbox(label, is_shown, editor(ModelAction::ShowRelation(k, !is_shown)))
}

/// A button after which the keyboard is back on the drawing.
fn tool(label: Html, action: Action, dispatch: &Dispatch) -> Html {
    let onclick = dispatch.send.reform(move |_| {
        browser::focus(".surface");
        action.clone()
    });
    button("", label, None, Some(onclick))
}

fn tools(screen: &ModelScreen, dispatch: &Dispatch) -> Html {
    let cancel = || tool("Cancel".into(), editor(ModelAction::Select(None)), dispatch);
    match &screen.tools {
        Tools::Nothing => html! { <p class="faint">{ HOW_TO_DRAW }</p> },
        Tools::World { world, atoms } => world_tools(*world, atoms, dispatch),
        &Tools::Edge { edge, ref about, depths, depth } => {
            let is_unfolded = screen.is_unfolded;
            let options = (1..=depths).map(|depth| format!("Depth {depth}")).collect();
            let pick = dispatch.send.reform(|i: usize| editor(ModelAction::Depth(i + 1)));
            html! {
                <p class="row">
                    <span>{ dispatch.prose(about) }</span>
                    if depths > 0 {
                        { dispatch.toggle("Unfold".into(), is_unfolded, editor(ModelAction::Unfold(!is_unfolded))) }
                    }
                    if is_unfolded {
                        { select("Depth of unfolding", options, depth.saturating_sub(1), pick) }
                    }
                    { tool("Remove edge".into(), edit(Edit::RemoveEdge(edge)), dispatch) }
                </p>
            }
        }
        &Tools::PickTarget { from } => {
            let selected = match screen.figure.selected {
                Some(Element::World(to)) if to != from => format!(" To {}?", world_name(to)),
                _ => String::new(),
            };
            let text = format!("An edge from {}: pick its target.{selected}", world_name(from));
            html! { <p class="row">{ text }{ cancel() }</p> }
        }
        Tools::PickIndex { question, edges } => {
            let choice = |(edge, name): &(Edge, String)| {
                tool(math(name), edit(Edit::AddEdge(*edge)), dispatch)
            };
            html! {
                <TakesFocus key={question.as_str()}>
                    <span>{ dispatch.prose(question) }</span>
                    { for edges.iter().map(choice) }
                    { cancel() }
                </TakesFocus>
            }
        }
    }
}

#[derive(PartialEq, Properties)]
struct TakesFocusProps {
    children: Html,
}

/// A question whose first button gets the keyboard when it appears.
#[component]
fn TakesFocus(props: &TakesFocusProps) -> Html {
    use_effect_with((), |()| _ = browser::focus(".question button"));
    html! { <p class="row question">{ props.children.clone() }</p> }
}

fn world_tools(world: usize, atoms: &[(String, String, bool)], dispatch: &Dispatch) -> Html {
    let atom = |(name, shown, is_true): &(String, String, bool)| {
        dispatch.checkbox(math(shown), *is_true, edit(Edit::ToggleAtom(world, name.clone())))
    };
    let onsubmit =
        dispatch.send.reform(move |event| edit(Edit::ToggleAtom(world, form_field(&event))));
    html! {
        <>
            <form class="row" {onsubmit}>
                <span>{ "True at " }{ math(world_name(world)) }{ ":" }</span>
                { for atoms.iter().map(atom) }
                <input name="text" class="math" size="5" aria-label="Another atom" placeholder="other" autocapitalize="off" />
                <button>{ "Add atom" }</button>
            </form>
            <p class="row">
                { tool("Edge to…".into(), editor(ModelAction::BeginEdge(world)), dispatch) }
                { tool("Loop".into(), editor(ModelAction::Connect(world, world)), dispatch) }
                { tool("Make root".into(), edit(Edit::MakeRoot(world)), dispatch) }
                { tool("Remove".into(), edit(Edit::RemoveWorld(world)), dispatch) }
            </p>
        </>
    }
}

fn side(screen: &ModelScreen, dispatch: &Dispatch) -> Html {
    let chip = |subformula: &Subformula| {
        let lit = (!subformula.is_lit).then_some(subformula.formula);
        dispatch.toggle(
            math(&subformula.text),
            subformula.is_lit,
            editor(ModelAction::Highlight(lit)),
        )
    };
    let more = (screen.unlisted_subformulas > 0).then(|| {
        let label = format!("{} more…", screen.unlisted_subformulas);
        dispatch.button("quiet", &label, editor(ModelAction::MoreSubformulas))
    });
    let oninput =
        dispatch.send.reform(|event: InputEvent| editor(ModelAction::Probe(input_value(&event))));
    html! {
        <>
            <div class="findings" aria-live="polite">
                { dispatch.paragraph("sentence", &format!("{} {}", screen.whose, screen.summary)) }
                { screen.all_clear.map(|text| dispatch.paragraph("good", &format!("✓ {text}"))) }
                { for screen.faults.iter().map(|text| dispatch.paragraph("bad", &format!("× {text}"))) }
                { screen.can_repair.then(|| dispatch.button("", "Repair", edit(Edit::Repair))) }
            </div>
            <h2>{ "Where is it true?" }</h2>
            <label class="probe">
                { "Any formula " }
                <input class="math" autocapitalize="off" spellcheck="false" value={screen.probe.clone()} {oninput} />
            </label>
            if let Some(error) = &screen.probe_error {
                <p role="alert" class="bad">{ error }</p>
            }
            <div class="subformulas" role="group" aria-label="Subformulas">
                { for screen.subformulas.iter().map(chip) }
                { more }
            </div>
            <details open={!screen.figure.is_whole()}>
                <summary>{ "Table of worlds" }</summary>
                { table(screen, dispatch) }
            </details>
            { other_models(screen.can_discard, dispatch) }
        </>
    }
}

/// The model as text. Its buttons select as clicks on the figure do.
fn table(screen: &ModelScreen, dispatch: &Dispatch) -> Html {
    let action = |element| match (&screen.tools, element) {
        (&Tools::PickTarget { from }, Element::World(to)) => editor(ModelAction::Connect(from, to)),
        _ => editor(ModelAction::Select(Some(element))),
    };
    let pick = |element, label: &str| {
        dispatch.toggle(math(label), screen.figure.selected == Some(element), action(element))
    };
    let row = |row: &WorldRow| {
        html! {
            <tr>
                <th scope="row">
                    { pick(Element::World(row.world), &world_name(row.world)) }
                    { row.is_ticked.then_some(" ✓") }
                </th>
                <td>{ math(&row.atoms) }</td>
                <td>
                    { for row.edges.iter().map(|(edge, label)| pick(Element::Edge(*edge), label)) }
                    { (row.unlisted_edges > 0).then(|| format!("and {} more", row.unlisted_edges)) }
                </td>
            </tr>
        }
    };
    let count = screen.figure.drawing.model.worlds.len();
    let onchange = dispatch.send.reform(|event: Event| {
        editor(ModelAction::Select(input_value(&event).parse().ok().map(Element::World)))
    });
    html! {
        <>
            if count > screen.rows.len() {
                <label>
                    { "Go to world " }
                    <input type="number" min="0" max={(count - 1).to_string()} {onchange} />
                </label>
            }
            <table class="worlds">
                <thead>
                    <tr>{ for ["World", "Atoms", "Edges"].map(|head| html! { <th>{ head }</th> }) }</tr>
                </thead>
                <tbody>{ for screen.rows.iter().map(row) }</tbody>
            </table>
        </>
    }
}
