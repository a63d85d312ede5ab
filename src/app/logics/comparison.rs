//! The view "What the axioms did": the map, the evidence in one logic, and the axioms needed.

use std::rc::Rc;

use yew::prelude::*;

use super::conditions::ConditionList;
use super::map::LogicMap;
use crate::app::canvas::Canvas;
use crate::app::placeholder::Placeholder;
use crate::app::proofs::{DerivationTable, rule_list};
use crate::app::text::math;
use crate::app::widgets::{Dispatch, fold};
use crate::session::Action;
use crate::session::logics::LogicAction;
use crate::session::logics::screen::comparison::{
    ComparisonScreen, EffectSummary, Omission, ShownEvidence, ShownLogic,
};

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub screen: Rc<ComparisonScreen>,
    pub dispatch: Dispatch,
}

#[component]
pub(crate) fn ComparisonFigure(Props { screen, dispatch }: &Props) -> Html {
    html! {
        <div class="comparison">
            <LogicMap entries={screen.map.clone()} ask={screen.ask} can_retry={screen.can_retry} dispatch={dispatch.clone()} />
            <div class="evidence">{ screen.shown.as_ref().map(|shown| evidence(shown, dispatch)) }</div>
        </div>
    }
}

fn evidence(shown: &ShownLogic, dispatch: &Dispatch) -> Html {
    let body = match &shown.evidence {
        Ok(ShownEvidence::Model { scene, fault }) => html! {
            <Canvas key={shown.heading.as_str()} scene={scene.clone()} name="model" is_legible=true>
                <p class="caption">
                    { fault.as_ref().map(|fault| dispatch.prose(fault)) }
                    { for scene.notes.iter().flat_map(|note| [" ", note]) }
                </p>
            </Canvas>
        },
        Ok(ShownEvidence::Proof { proof, .. }) => {
            html! { <DerivationTable proof={proof.clone()} /> }
        }
        Err(pending) => {
            html! { <Placeholder pending={pending.clone()} dispatch={dispatch.clone()} /> }
        }
    };
    let offer = shown.offer.clone().map(|logic| {
        dispatch.button("quiet", "Use this logic", Action::Logics(LogicAction::Choose(Some(logic))))
    });
    html! {
        <>
            <div class="heading">
                <h2 aria-live="polite">{ &shown.heading }</h2>
                { offer }
            </div>
            { body }
        </>
    }
}

#[component]
pub(crate) fn ComparisonSide(Props { screen, dispatch }: &Props) -> Html {
    let reading = "Select a logic on the map to see its derivation or its model. Each line leads up, \
                   or to the right, to a logic with more theorems. KDe is K with [[density]], and \
                   K4De adds 4 to it. T and 5 each imply density. A name holds for every index.";
    html! {
        <>
            { match &screen.effect {
                Ok(effect) => summary(effect, dispatch),
                Err(pending) => html! { <Placeholder pending={pending.clone()} dispatch={dispatch.clone()} /> },
            } }
            { dispatch.paragraph("faint", reading) }
            if let Some(ShownLogic { evidence: Ok(ShownEvidence::Proof { rules, .. }), .. }) = &screen.shown {
                { fold("", "The rules of this derivation", rule_list(rules, dispatch)) }
            }
        </>
    }
}

fn summary(effect: &EffectSummary, dispatch: &Dispatch) -> Html {
    let verdict = |(logic, word): &(String, &'static str)| {
        html! {
            <tr>
                <th scope="row">{ format!("In {logic}") }</th>
                <td>{ word }</td>
            </tr>
        }
    };
    let omission = |Omission { axiom, logic, is_shown }: &Omission| {
        dispatch.toggle(math(axiom), *is_shown, Action::Logics(LogicAction::Compare(logic.clone())))
    };
    html! {
        <>
            if !effect.verdicts.is_empty() {
                <table class="verdicts">
                    <tbody>{ for effect.verdicts.iter().map(verdict) }</tbody>
                </table>
            }
            { dispatch.paragraph("sentence", &effect.sentence) }
            <ConditionList conditions={effect.needed.clone()} />
            if !effect.omissions.is_empty() {
                <p class="row" role="group" aria-label="See the model without one axiom">
                    { "See the model without" }
                    { for effect.omissions.iter().map(omission) }
                </p>
            }
        </>
    }
}
