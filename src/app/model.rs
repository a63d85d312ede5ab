//! The Model view: the graph, where formulas are true in it, and the editor.

use std::rc::Rc;

use web_sys::{FormData, HtmlFormElement};
use yew::prelude::*;

use super::canvas::Canvas;
use super::export::text_button;
use super::text::math;
use super::widgets::{Ui, fold, input_value, message, select};
use crate::certificate::{Frame, Model, Truth};
use crate::figure::frame::{MAX_DEPTH, unfold};
use crate::figure::model::{
    Edge, Element, ModelFigure, READABLE_WORLDS, dot, edge_name, valuation, world_name,
};
use crate::formula::{Formula, Notation, subscript};
use crate::problem::{Ask, Problem};
use crate::session::Action;
use crate::session::editor::Edit;
use crate::session::workbench::Bench;

const MAX_SUBFORMULAS: usize = 24;
const MAX_ROWS: usize = 30;
/// Worlds and edges, times subformulas. Evaluating more would stall the page.
const MAX_EVALUATION: usize = 20_000_000;

fn edit(edit: Edit) -> Action {
    Action::Bench(Bench::Edit(edit))
}

fn depth_menu(ui: &Ui<'_>) -> Html {
    let depths = (1..=MAX_DEPTH).map(|depth| depth.to_string()).collect();
    let pick = ui.send.reform(|i: usize| Action::Bench(Bench::Depth(i + 1)));
    html! { <span>{ "Depth " }{ select("Depth of unfolding", depths, ui.session.workbench.depth - 1, pick) }</span> }
}

fn error(ui: &Ui<'_>) -> Option<Html> {
    let error = ui.session.workbench.error.as_ref()?;
    Some(html! { <p role="alert" class="bad">{ format!("Not done: {error}.") }</p> })
}

pub(super) fn pane(ui: &Ui<'_>, problem: &Problem) -> (Html, Html) {
    let bench = &ui.session.workbench;
    let start = html! { <p class="row">{ ui.button("", "Start from one world", Action::Bench(Bench::Blank)) }{ ui.file_button("Load JSON") }</p> };
    let Some((model, basis)) = ui.session.model() else {
        let none = || {
            message(
                html! { <><p>{ "There is no such dense model." }</p>{ ui.button("", "See the proof", Action::Tab(crate::figure::tab::Tab::Proof)) }</> },
            )
        };
        let figure = ui
            .awaited(&ui.session.problem.answers.evidence)
            .map_or_else(|instead| instead, |_| none());
        return (
            figure,
            html! { <><p class="sentence">{ "You can build a model of your own, and evaluate formulas in it." }</p>{ start }{ error(ui) }</> },
        );
    };
    let (frame, logic, selected) =
        (Frame::new(&model), problem.axioms(), bench.selected_in(&model));
    let probe =
        (!bench.probe.trim().is_empty()).then(|| Problem::parse(&bench.probe, None, Ask::Sat));
    let subject = probe.as_ref().and_then(|probe| probe.as_ref().ok()).unwrap_or(problem);
    let work =
        (model.worlds.len() + model.edges.len()).saturating_mul(subject.store().formulas().len());
    let truth = (work <= MAX_EVALUATION).then(|| Truth::new(subject.store(), &model));
    let lit = bench.highlighted.or(matches!(probe, Some(Ok(_))).then(|| subject.formula()));
    let holds = |(truth, formula): (&Truth, _)| {
        (0..model.worlds.len()).map(|world| truth.holds(formula, world)).collect()
    };
    let truth_of = truth.as_ref().zip(lit).map(holds).unwrap_or_default();
    let portrait =
        ModelFigure { selected, truth: truth_of, ..ModelFigure::new(model.clone(), logic) };
    let (scene, advice) = match selected {
        Some(Element::Edge(edge)) if bench.is_unfolded => (
            unfold(&frame, logic, edge, bench.depth),
            "Nodes with the same name are copies of one world.",
        ),
        _ => (portrait.draw(), "The root is marked ▸. Select a world or an edge."),
    };

    let (for_json, for_dot) = (model.clone(), model.clone());
    let exports = html! {
        <>
            { text_button("JSON", "model.json".into(), move || serde_json::to_string(&for_json).expect("a model is plain data")) }
            { text_button("DOT", "model.dot".into(), move || dot(&for_dot.clone().into(), &Default::default())) }
        </>
    };
    let pick = ui.send.reform(|id: Option<String>| {
        Action::Bench(Bench::Select(id.as_deref().and_then(Element::from_id)))
    });
    let caption = format!("{}. {advice}", scene.title);
    let figure = html! { <Canvas key="model" scene={Rc::new(scene)} name="model" {pick} {exports}><p class="caption">{ caption }</p></Canvas> };

    let whose = match basis {
        Some(_) => "The small [[model]], which the solver found.",
        None => "Your own [[model]].",
    };
    let value = truth.as_ref().map_or("It is too large to evaluate here.".to_owned(), |truth| {
        let name =
            if std::ptr::eq(subject, problem) { "The formula" } else { "The formula to evaluate" };
        format!("{name} is {} at the root.", truth.holds(subject.formula(), model.root))
    });
    let history = basis.is_none().then(|| html! {
        <p class="row">{ ui.button("", "Undo", Action::Bench(Bench::Undo)) }{ ui.button("", "Drop my model", Action::Bench(Bench::Discard)) }</p>
    });
    let probe_error = probe
        .as_ref()
        .and_then(|probe| probe.as_ref().err())
        .map(|error| html! { <p role="alert" class="bad">{ error.to_string() }</p> });
    let side = html! {
        <>
            <div aria-live="polite">{ ui.paragraph("sentence", &format!("{whose} {value}")) }{ density(ui, &portrait) }</div>
            <div class="selection" aria-live="polite">{ selected.map(|element| selection(ui, &portrait, problem, element)) }</div>
            <h2>{ "Change it" }</h2>
            { editor(ui, &portrait) }
            { error(ui) }
            <h2>{ "Where is it true?" }</h2>
            { subformulas(ui, subject, logic.notation(), lit) }
            <div>{ probe_error }</div>
            <details open={model.worlds.len() > READABLE_WORLDS}><summary>{ "Table of worlds" }</summary>{ table(ui, &portrait) }</details>
            { fold("", "Another model", start) }
            { history }
        </>
    };
    (figure, side)
}

fn density(ui: &Ui<'_>, portrait: &ModelFigure) -> Html {
    if portrait.axioms.as_density().is_none() {
        let Some(fault) = portrait.frame.first_fault(&portrait.axioms) else {
            return ui.paragraph("good", "✓ The frame meets every condition of the logic.");
        };
        let repair =
            (!ui.session.is_exercise_open()).then(|| ui.button("", "Repair", edit(Edit::Repair)));
        let fault = fault.describe(&portrait.axioms, world_name);
        return html! { <p class="bad">{ format!("× {fault}. ") }{ repair }</p> };
    }
    let broken = portrait.frame.edges_without_path(&portrait.axioms);
    let Some(&first) = broken.first() else {
        return ui.paragraph("good", "✓ Every edge has [[density]].");
    };
    let more = match broken.len() - 1 {
        0 => "has".to_owned(),
        more => format!("and {more} more have"),
    };
    let repair =
        (!ui.session.is_exercise_open()).then(|| ui.button("", "Repair", edit(Edit::Repair)));
    html! { <p class="bad">{ ui.prose(&format!("× Not [[density|dense]]: ${}$ {more} no intermediate world. ", edge_name(first))) }{ repair }</p> }
}

fn selection(ui: &Ui<'_>, portrait: &ModelFigure, problem: &Problem, element: Element) -> Html {
    match element {
        Element::Edge(edge) => selected_edge(ui, portrait, edge),
        Element::World(world) => selected_world(ui, &portrait.drawing.model, problem, world),
    }
}

fn selected_edge(ui: &Ui<'_>, portrait: &ModelFigure, edge: Edge) -> Html {
    let Some(logic) = portrait.axioms.as_density() else {
        return ui.button("", "Remove edge", edit(Edit::RemoveEdge(edge)));
    };
    let is_unfolded = ui.session.workbench.is_unfolded;
    let about =
        match (logic.next(edge.1), portrait.frame.intermediate(logic, edge.0, edge.1, edge.2)) {
            (None, _) => "is of the last index, and needs no intermediate world".to_owned(),
            (_, Some(middle)) => format!("has the intermediate world ${}$", world_name(middle)),
            (Some(j), None) => format!(
                "needs an $R{}$-successor of ${}$ with an $R{}$ edge to ${}$",
                subscript(edge.1.into()),
                world_name(edge.0),
                subscript(j.into()),
                world_name(edge.2)
            ),
        };
    html! {
        <>
            { ui.paragraph("", &format!("The edge ${}$ {about}.", edge_name(edge))) }
            <p class="row">
                { ui.toggle("Unfold".into(), is_unfolded, Action::Bench(Bench::Unfold(!is_unfolded))) }
                { is_unfolded.then(|| depth_menu(ui)) }
                { ui.button("", "Remove edge", edit(Edit::RemoveEdge(edge))) }
            </p>
        </>
    }
}

fn selected_world(ui: &Ui<'_>, model: &Model, problem: &Problem, world: usize) -> Html {
    let (store, held) = (problem.store(), &model.worlds[world].atoms);
    let of_formula = store.atoms().map(|(name, _)| name);
    let atoms: std::collections::BTreeSet<&str> = of_formula
        .take(MAX_SUBFORMULAS)
        .chain(held.iter().take(MAX_SUBFORMULAS).map(AsRef::as_ref))
        .collect();
    let atom = |name: &str| {
        ui.checkbox(
            math(name),
            held.iter().any(|atom| &**atom == name),
            edit(Edit::ToggleAtom(world, name.to_owned())),
        )
    };
    let onsubmit = ui
        .send
        .reform(move |event: SubmitEvent| edit(Edit::ToggleAtom(world, field(&event, "atom"))));
    html! {
        <>
            <p class="row"><span>{ ui.prose(&format!("True at ${}$:", world_name(world))) }</span>{ for atoms.into_iter().map(atom) }</p>
            <form class="row" {onsubmit}>
                <input name="atom" class="math" size="5" aria-label="Another atom" placeholder="r" autocapitalize="off" /><button>{ "Add atom" }</button>
                { ui.button("", "Make root", edit(Edit::MakeRoot(world))) }
                { ui.button("", "Remove", edit(Edit::RemoveWorld(world))) }
            </form>
        </>
    }
}

/// A field of the form that is being submitted.
fn field(event: &SubmitEvent, name: &str) -> String {
    event.prevent_default();
    let data = FormData::new_with_form(&event.target_unchecked_into::<HtmlFormElement>());
    data.ok().and_then(|data| data.get(name).as_string()).unwrap_or_default()
}

fn editor(ui: &Ui<'_>, portrait: &ModelFigure) -> Html {
    let onsubmit = ui.send.reform(|event: SubmitEvent| {
        // The browser lets only numbers in range through.
        let number = |name| field(&event, name).parse::<f64>().unwrap_or(0.0) as usize;
        edit(Edit::AddEdge((number("from"), number("index") as u8, number("to"))))
    });
    let last = portrait.drawing.model.worlds.len() - 1;
    let number = |name: &'static str, words: &'static str, label: &'static str, max: usize| {
        html! {
            <span>{ ui.prose(words) }<input type="number" {name} aria-label={label} min="0" max={max.to_string()} required=true /></span>
        }
    };
    html! {
        <>
            <p class="row">{ ui.button("", "Add world", edit(Edit::AddWorld)) }</p>
            <form class="row" {onsubmit}>
                { number("from", "From $w$", "From world", last) }
                { number("index", "by $R$", "Index", portrait.axioms.highest_index().into()) }
                { number("to", "to $w$", "To world", last) }
                <button>{ "Add edge" }</button>
            </form>
        </>
    }
}

fn subformulas(ui: &Ui<'_>, subject: &Problem, notation: Notation, lit: Option<Formula>) -> Html {
    let store = subject.store();
    let chip = |formula: Formula| {
        let is_lit = lit == Some(formula);
        ui.toggle(
            math(store.abridged(formula, notation, 34)),
            is_lit,
            Action::Bench(Bench::Highlight((!is_lit).then_some(formula))),
        )
    };
    let oninput =
        ui.send.reform(|event: InputEvent| Action::Bench(Bench::Probe(input_value(&event))));
    html! {
        <>
            <div class="chips" role="group" aria-label="Subformulas">{ for store.subformulas(subject.formula()).into_iter().rev().take(MAX_SUBFORMULAS).map(chip) }</div>
            <label class="probe">{ "Or any formula " }<input class="math" autocapitalize="off" spellcheck="false" value={ui.session.workbench.probe.clone()} {oninput} /></label>
        </>
    }
}

/// The worlds from a little before the selected one, each with its successors.
fn table(ui: &Ui<'_>, portrait: &ModelFigure) -> Html {
    let (model, count) = (&portrait.drawing.model, portrait.drawing.model.worlds.len());
    let first = portrait.centre().saturating_sub(3).min(count.saturating_sub(MAX_ROWS));
    let pick = |element, label: String| {
        ui.toggle(
            math(label),
            portrait.selected == Some(element),
            Action::Bench(Bench::Select(Some(element))),
        )
    };
    let row = |world: usize| {
        let edges: Vec<Edge> = model.edges.iter().copied().filter(|edge| edge.0 == world).collect();
        let edge = |&edge: &Edge| {
            pick(
                Element::Edge(edge),
                format!("R{} {}", subscript(edge.1.into()), world_name(edge.2)),
            )
        };
        let tick = (portrait.truth.get(world) == Some(&true)).then_some(" ✓");
        html! {
            <tr>
                <th scope="row">{ pick(Element::World(world), world_name(world)) }{ tick }</th>
                <td>{ math(valuation(&model.worlds[world])) }</td>
                <td>{ for edges.iter().take(8).map(edge) }{ (edges.len() > 8).then(|| format!("and {} more", edges.len() - 8)) }</td>
            </tr>
        }
    };
    let onchange = ui.send.reform(|event: Event| {
        Action::Bench(Bench::Select(input_value(&event).parse().ok().map(Element::World)))
    });
    let go_to = (count > MAX_ROWS).then(|| html! { <label>{ "Go to world " }<input type="number" min="0" max={(count - 1).to_string()} {onchange} /></label> });
    html! {
        <>
            { go_to }
            <table class="worlds">
                <thead><tr><th>{ "World" }</th><th>{ "Atoms" }</th><th>{ "Edges" }</th></tr></thead>
                <tbody>{ for (first..count).take(MAX_ROWS).map(row) }</tbody>
            </table>
        </>
    }
}
