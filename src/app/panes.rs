//! The tabs, and the views that only show: the proof, what density did, and the frame.

use std::rc::Rc;

use yew::prelude::*;

use super::canvas::Canvas;
use super::export::text_button;
use super::problem::{axiom, logic_option, logics, make_dense};
use super::text::math;
use super::widgets::{Ui, message, select};
use crate::certificate::Frame;
use crate::figure::frame::{self, MAX_DEPTH};
use crate::figure::model::{Element, ModelFigure, READABLE_WORLDS, edge_name};
use crate::figure::proof::{Proof, ProofLine};
use crate::figure::tab::Tab;
use crate::logic::Logic;
use crate::problem::{Ask, Problem};
use crate::question::Finding;
use crate::session::Action;
use crate::session::workbench::Bench;
use crate::worker::messages::Evidence;

pub(super) fn tabs(ui: &Ui<'_>) -> Html {
    let tab = |tab: Tab| {
        let label = match tab {
            Tab::Windows => "Windows",
            Tab::Model => "Model",
            Tab::Proof => "Proof",
            Tab::Density => "What density did",
            Tab::Frame => "Frame",
        };
        ui.toggle(label.into(), tab == ui.session.view.tab, Action::Tab(tab))
    };
    html! { <div class="tabs" role="group" aria-label="Views">{ for Tab::ALL.map(tab) }</div> }
}

pub(super) fn no_formula() -> (Html, Html) {
    (
        message(html! { <p>{ "The figure appears as soon as the formula can be read." }</p> }),
        Html::default(),
    )
}

pub(super) fn no_run() -> (Html, Html) {
    (message(html! { <p>{ "This logic has no run to step through." }</p> }), Html::default())
}

pub(super) fn proof(ui: &Ui<'_>, problem: &Problem) -> (Html, Html) {
    let proof = match ui.awaited(&ui.session.problem.answers.evidence) {
        Ok(Evidence::Proof(proof)) => proof,
        Ok(Evidence::Model(_)) => {
            let what = if problem.ask() == Ask::Valid { "a countermodel" } else { "a model" };
            let see = ui.button("", "See it", Action::Tab(Tab::Model));
            return (
                message(
                    html! { <><p>{ format!("This verdict rests on {what}, not on a proof.") }</p>{ see }</> },
                ),
                Html::default(),
            );
        }
        Err(instead) => return (instead, Html::default()),
    };
    let goal = match problem.ask() {
        Ask::Valid => "The last line is the formula, so it is [[valid]].",
        Ask::Sat => "The last line is the formula's negation, so it is not [[satisfiable]].",
    };
    let (k, j) =
        if problem.axioms().highest_index() == 0 { ("", "") } else { ("ₖ", "ₖ₊₁") };
    let (uses, for_latex) =
        (proof.lines.iter().filter(|line| line.uses_density).count(), proof.clone());
    let side = html! {
        <>
            { ui.paragraph("sentence", &format!("Every line of this [[derivation]] is a theorem. {goal}")) }
            if proof.uses_k {
                <h2>{ "The rule of K" }</h2>
                { ui.paragraph("", &format!("From $¬(β ∧ φ)$ infer $¬(□{k}β ∧ ◇{k}φ)$: the diamond's successor would hold both $β$ and $φ$.")) }
            }
            if uses > 0 {
                <h2>{ "The rule of density" }</h2>
                { ui.paragraph("", &format!("From $β → □{j}φ ∨ □{j}ψ$ infer $□{k}β → □{k}(φ ∨ ψ)$, and likewise for more or fewer boxes. Each successor has an intermediate world before it; that world holds $β$, so it sends on $φ$ or $ψ$.")) }
            }
            { ui.paragraph("", &match uses {
                0 => "No line uses [[density]].".to_owned(),
                1 => "One line uses [[density]]. Its rule is in bold.".to_owned(),
                _ => format!("{uses} lines use [[density]]. Their rule is in bold."),
            }) }
            <p>{ text_button("Export as LaTeX", "derivation.tex".into(), move || for_latex.latex()) }</p>
        </>
    };
    (derivation(proof), side)
}

fn derivation(proof: &Proof) -> Html {
    let row = |(i, line): (usize, &ProofLine)| {
        let uses: Vec<String> = line.uses.iter().map(usize::to_string).collect();
        html! {
            <tr class={line.uses_density.then_some("density")}>
                <th scope="row">{ i + 1 }</th><td>{ math(line.formula.clone()) }</td><td class="rule">{ &line.rule }</td><td>{ uses.join(", ") }</td>
            </tr>
        }
    };
    let omitted = (proof.omitted > 0)
        .then(|| format!("{} more lines follow; the command line prints them all.", proof.omitted));
    html! {
        <div class="derivation" tabindex="0" role="group" aria-label="Derivation">
            { for proof.names.iter().map(|(name, formula)| html! { <p class="name">{ math(name.clone()) }{ " stands for " }{ math(formula.clone()) }</p> }) }
            <table>
                <thead><tr>{ for ["Line", "Formula", "Rule", "From"].map(|head| html! { <th>{ head }</th> }) }</tr></thead>
                <tbody>{ for proof.lines.iter().enumerate().map(row) }</tbody>
            </table>
            { omitted }
        </div>
    }
}

pub(super) fn density(ui: &Ui<'_>, problem: &Problem) -> (Html, Html) {
    if problem.axioms().iter().len() == 0 {
        let text = "With $π = 0$ the [[logic]] is plain K, which has no density axiom.";
        return (
            message(html! { <>{ ui.paragraph("", text) }{ make_dense(ui) }</> }),
            Html::default(),
        );
    }
    let answers = &ui.session.problem.answers;
    let (density, finding) = match ui
        .awaited(&answers.density)
        .and_then(|density| Ok((density, ui.awaited(&answers.finding)?)))
    {
        Ok(both) => both,
        Err(instead) => return (instead, Html::default()),
    };
    let (logic, in_k) = (problem.axioms(), Finding::new(problem, density.has_model_in_k));
    let verdicts = html! {
        <table class="verdicts"><tbody>
            <tr><th scope="row">{ "In K, with no density" }</th><td>{ in_k.word() }</td></tr>
            <tr><th scope="row">{ format!("In {}", logic.name()) }</th><td>{ finding.word() }</td></tr>
        </tbody></table>
    };
    if in_k.has_model == finding.has_model {
        let (why, label, tab) = if finding.has_model {
            (
                "It may call for more worlds, but there is room for them.",
                "See the dense model",
                Tab::Model,
            )
        } else {
            ("Not even K has a model, so no density axiom is needed.", "See the proof", Tab::Proof)
        };
        let see = ui.button("", label, Action::Tab(tab));
        return (
            message(
                html! { <><p>{ "Density does not change this verdict. " }{ why }</p>{ see }</> },
            ),
            verdicts,
        );
    }
    let (figure, edge) = match &density.model_in_k {
        Some(model) => {
            let frame = Frame::new(model);
            let edge = frame.edges_without_path(logic).first().copied();
            let selected = edge
                .filter(|_| model.worlds.len() > READABLE_WORLDS)
                .map(|edge| Element::World(edge.0));
            let scene =
                Rc::new(ModelFigure { selected, ..ModelFigure::new(model.clone(), logic) }.draw());
            (
                html! { <Canvas key="density" {scene} name="model-in-k"><p class="caption">{ "K's model. A crossed edge has no intermediate world." }</p></Canvas> },
                edge,
            )
        }
        None => (message(html! { <p>{ "K's model is too large to show." }</p> }), None),
    };
    let axioms = if density.needed.len() == 1 {
        "This one axiom is enough:"
    } else {
        "These axioms are enough, and none of them can be left out:"
    };
    let edge = edge.map(|edge| {
        ui.paragraph("", &format!("In K's model the edge ${}$ has no intermediate world, and no dense model can do the same job.", edge_name(edge)))
    });
    let side = html! {
        <>
            { verdicts }
            { ui.paragraph("sentence", &format!("[[density|Density]] changes the verdict. {axioms}")) }
            <ul class="needed">{ for density.needed.iter().map(|&k| html! { <li>{ math(axiom(logic, k)) }</li> }) }</ul>
            { edge }
        </>
    };
    (figure, side)
}

pub(super) fn depth_menu(ui: &Ui<'_>) -> Html {
    let depths = (1..=MAX_DEPTH).map(|depth| depth.to_string()).collect();
    let pick = ui.send.reform(|i: usize| Action::Bench(Bench::Depth(i + 1)));
    html! { <span>{ "Depth " }{ select("Depth of unfolding", depths, ui.session.workbench.depth - 1, pick) }</span> }
}

pub(super) fn frame(ui: &Ui<'_>) -> (Html, Html) {
    let bench = &ui.session.workbench;
    let own = ui.session.problem.parsed.as_ref().ok().and_then(|p| p.axioms().as_density());
    let logic =
        bench.frame_logic.or(own.filter(|logic| logic.next(0).is_some())).unwrap_or(Logic::pi(3));
    let scene = frame::frame(&logic.into(), None, bench.depth);
    let (caption, logics) = (format!("{}.", scene.title), logics(Some(logic)));
    let (names, chosen) = (
        logics.iter().map(logic_option).collect(),
        logics.iter().position(|&other| other == logic),
    );
    let pick = ui.send.reform(move |i: usize| Action::Bench(Bench::FrameLogic(logics[i])));
    let side = html! {
        <>
            { ui.paragraph("sentence", "[[density|Density]] gives the arrow $u → v$ an intermediate world, and the arrow to that world another, without end. Each link of the chain is dense in its turn, up to the last index.") }
            <p>{ "A grey dashed stub with no head says that a chain goes on. With π = 3 this is Fig. 1 of the paper." }</p>
            <p class="row"><span>{ "Logic " }{ select("Logic of the frame", names, chosen.unwrap_or(0), pick) }</span>{ depth_menu(ui) }</p>
        </>
    };
    (
        html! { <Canvas key="frame" scene={Rc::new(scene)} name="frame"><p class="caption">{ caption }</p></Canvas> },
        side,
    )
}
