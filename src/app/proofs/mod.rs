//! The Proof tab: its switches, and Lucarne's derivation with the rules that it uses beside it.

mod editor;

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
use crate::session::Context;
use crate::session::proofs::screen::ProofScreen;
use crate::session::proofs::{Choice, Kind, ProofAction, Proofs};

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub screen: ProofScreen,
    pub dispatch: Dispatch,
}

#[component]
pub(crate) fn ProofFigure(Props { screen, dispatch }: &Props) -> Html {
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
        ProofScreen::Proof(shown) => match &shown.proof {
            Ok(proof) => html! { <DerivationTable proof={proof.clone()} /> },
            Err(pending) => {
                html! { <Placeholder pending={pending.clone()} dispatch={dispatch.clone()} /> }
            }
        },
    }
}

#[component]
pub(crate) fn ProofSide(Props { screen, dispatch }: &Props) -> Html {
    let ProofScreen::Proof(shown) = screen else { return Html::default() };
    let switch = shown.is_expanded.map(|is_expanded| {
        let label = "Expand into K, necessitation and axioms".into();
        dispatch.checkbox(label, is_expanded, Action::Proofs(ProofAction::Expand(!is_expanded)))
    });
    let export = shown.proof.clone().ok().map(|proof| {
        text_button("Export as LaTeX", "derivation.tex".into(), move || proof.latex())
    });
    html! {
        <>
            { dispatch.paragraph("sentence", &shown.summary) }
            <p class="row">{ switch }{ export }</p>
            { rule_list(&shown.rules, dispatch) }
        </>
    }
}

pub(crate) fn rule_list(rules: &[(String, String)], dispatch: &Dispatch) -> Html {
    let rule = |(name, statement): &(String, String)| {
        html! {
            <>
                <dt>{ name }</dt>
                <dd>{ dispatch.prose(statement) }</dd>
            </>
        }
    };
    html! { <dl class="rules">{ for rules.iter().map(rule) }</dl> }
}

#[derive(PartialEq, Properties)]
pub(crate) struct DerivationProps {
    pub proof: Rc<Proof>,
}

#[component]
pub(crate) fn DerivationTable(DerivationProps { proof }: &DerivationProps) -> Html {
    let name = |(name, formula): &(String, String)| {
        html! { <p class="name">{ math(name) }{ " stands for " }{ math(formula) }</p> }
    };
    let row = |(number, line): (usize, &ProofLine)| {
        let uses: Vec<String> = line.uses.iter().map(usize::to_string).collect();
        html! {
            <tr class={line.uses_axiom.then_some("density")}>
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

pub(super) fn pane(proofs: &Proofs, context: Context<'_>, dispatch: &Dispatch) -> (Html, Html) {
    if proofs.choice.is_by_hand {
        return editor::pane(&proofs.editor, context, dispatch);
    }
    let screen = ProofScreen::new(proofs, context);
    let figure = html! { <ProofFigure screen={screen.clone()} dispatch={dispatch.clone()} /> };
    (figure, html! { <ProofSide {screen} dispatch={dispatch.clone()} /> })
}

/// `pane` under the row that chooses it. An exercise has made that choice already.
pub(super) fn with_switches(
    proofs: &Proofs,
    context: Context<'_>,
    (figure, side): (Html, Html),
    dispatch: &Dispatch,
) -> (Html, Html) {
    let now = proofs.choice;
    let option = |label: &'static str, choice: Choice| {
        dispatch.toggle(label.into(), choice == now, Action::Proofs(ProofAction::Choose(choice)))
    };
    let figure = html! {
        <>
            if !context.is_exercise_open && !proofs.editor.is_in_exercise() {
                <div class="proof-switches">
                    <div role="group" aria-label="Kind of proof">
                        { option("Tree", Choice { kind: Kind::Tree, ..now }) }
                        { option("Derivation", Choice { kind: Kind::Derivation, ..now }) }
                    </div>
                    <div role="group" aria-label="Whose proof">
                        { option("Lucarne’s", Choice { is_by_hand: false, ..now }) }
                        { option("By hand", Choice { is_by_hand: true, ..now }) }
                    </div>
                </div>
            }
            { figure }
        </>
    };
    (figure, side)
}
