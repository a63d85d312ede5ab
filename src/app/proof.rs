//! The Proof tab: a derivation line by line, and beside it the rules that it uses.

use std::rc::Rc;

use yew::prelude::*;

use super::export::text_button;
use super::placeholder::Placeholder;
use super::text::math;
use super::widgets::{Dispatch, message};
use crate::figure::proof::{Proof, ProofLine};
use crate::figure::tab::Tab;
use crate::problem::Ask;
use crate::session::Action;
use crate::session::screen::proof::ProofScreen;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub screen: ProofScreen,
    pub dispatch: Dispatch,
}

#[component]
pub(super) fn ProofFigure(Props { screen, dispatch }: &Props) -> Html {
    match screen {
        ProofScreen::Pending(pending) => {
            html! { <Placeholder pending={pending.clone()} dispatch={dispatch.clone()} /> }
        }
        ProofScreen::Model(ask) => {
            let what = if *ask == Ask::Valid { "a countermodel" } else { "a model" };
            message(html! {
                <>
                    <p>{ format!("This verdict rests on {what}, not on a proof.") }</p>
                    { dispatch.button("", "See it", Action::Tab(Tab::Model)) }
                </>
            })
        }
        ProofScreen::Proof { proof, .. } => html! { <Derivation proof={proof.clone()} /> },
    }
}

#[component]
pub(super) fn ProofSide(Props { screen, dispatch }: &Props) -> Html {
    let ProofScreen::Proof { proof, ask } = screen else { return Html::default() };
    let goal = match ask {
        Ask::Valid => "The last line is the formula, so it is [[valid]].",
        Ask::Sat => "The last line is the formula's negation, so it is not [[satisfiable]].",
    };
    let uses = proof.lines.iter().filter(|line| line.uses_density).count();
    let for_latex = proof.clone();
    html! {
        <>
            { dispatch.paragraph("sentence", &format!("Every line of this [[derivation]] is a theorem. {goal}")) }
            if proof.uses_k {
                <h2>{ "The rule of K" }</h2>
                { dispatch.paragraph("", "From $¬(β ∧ φ)$ infer $¬(□ₖβ ∧ ◇ₖφ)$: the diamond's successor would hold both $β$ and $φ$.") }
            }
            if uses > 0 {
                <h2>{ "The rule of density" }</h2>
                { dispatch.paragraph("", "Where $□ₖ□ⱼp → □ₖp$ is an axiom, from $β → □ⱼφ ∨ □ⱼψ$ infer $□ₖβ → □ₖ(φ ∨ ψ)$, and likewise for more or fewer boxes. Each successor has an intermediate world before it; that world holds $β$, so it sends on $φ$ or $ψ$.") }
            }
            { dispatch.paragraph("", &match uses {
                0 => "No line uses [[density]].".to_owned(),
                1 => "One line uses [[density]]. Its rule is in bold.".to_owned(),
                _ => format!("{uses} lines use [[density]]. Their rule is in bold."),
            }) }
            <p>{ text_button("Export as LaTeX", "derivation.tex".into(), move || for_latex.latex()) }</p>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct DerivationProps {
    pub proof: Rc<Proof>,
}

#[component]
pub(super) fn Derivation(DerivationProps { proof }: &DerivationProps) -> Html {
    let name = |(name, formula): &(String, String)| {
        html! { <p class="name">{ math(name) }{ " stands for " }{ math(formula) }</p> }
    };
    let row = |(number, line): (usize, &ProofLine)| {
        let uses: Vec<String> = line.uses.iter().map(usize::to_string).collect();
        html! {
            <tr class={line.uses_density.then_some("density")}>
                <th scope="row">{ number }</th>
                <td>{ math(&line.formula) }</td>
                <td class="rule">{ &line.rule }</td>
                <td>{ uses.join(", ") }</td>
            </tr>
        }
    };
    let head = |title: &'static str| html! { <th>{ title }</th> };
    html! {
        <div class="derivation" tabindex="0" role="group" aria-label="Derivation">
            { for proof.names.iter().map(name) }
            <table>
                <thead>
                    <tr>{ for ["Line", "Formula", "Rule", "From"].map(head) }</tr>
                </thead>
                <tbody>{ for (1..).zip(&proof.lines).map(row) }</tbody>
            </table>
            if proof.omitted > 0 {
                <p>{ format!("{} more lines follow; the command line prints them all.", proof.omitted) }</p>
            }
        </div>
    }
}
