//! The dialog in which the user names a logic, or types its axioms.

use std::rc::Rc;

use yew::prelude::*;

use super::conditions::{ConditionList, KEY, picture};
use crate::app::widgets::{Dispatch, button, input_value, select};
use crate::question::Question;
use crate::session::Action;
use crate::session::logics::LogicAction;
use crate::session::logics::screen::chooser::{Chooser, DraftLogic, DraftRefusal, Offer};
use crate::session::run::MAX_USER_LENGTH;

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub chooser: Rc<Chooser>,
    pub dispatch: Dispatch,
}

#[component]
pub(crate) fn LogicChooser(Props { chooser, dispatch }: &Props) -> Html {
    let card = |offer: &Offer| card(offer, dispatch);
    html! {
        <div class="chooser">
            <p class="faint">{ KEY }</p>
            <h3>{ "Density" }</h3>
            { bounded(chooser, dispatch) }
            <div class="offers wide">{ for chooser.dense.iter().map(card) }</div>
            if !chooser.tense.is_empty() {
                <h3>{ "Past and future" }</h3>
                <p class="faint">
                    { "Two indices, each the converse of the other: " }
                    <code>{ "[F]p" }</code>{ " is “p will always be”, and " }<code>{ "<P>p" }</code>{ " is “p was”." }
                </p>
                <div class="offers wide">{ for chooser.tense.iter().map(card) }</div>
            }
            <h3>{ "The usual logics" }</h3>
            <div class="offers">{ for chooser.usual.iter().map(card) }</div>
            <h3><label for="own-axioms">{ "Your own axioms" }</label></h3>
            { own_axioms(chooser, dispatch) }
            { window_length(&chooser.question, dispatch) }
        </div>
    }
}

fn choose(offer: &Offer, label: Html, dispatch: &Dispatch) -> Html {
    let action = Action::Logics(LogicAction::Choose(offer.logic.clone()));
    dispatch.toggle(label, offer.is_chosen, action)
}

fn card(offer: &Offer, dispatch: &Dispatch) -> Html {
    let label = html! {
        <>
            <strong>{ &offer.name }</strong>
            <span class="pictures">{ for offer.pictures.iter().map(picture) }</span>
            <span class="frames">{ " " }{ &offer.words }</span>
        </>
    };
    choose(offer, label, dispatch)
}

fn bounded(chooser: &Chooser, dispatch: &Dispatch) -> Html {
    let value = |offer: &Offer| choose(offer, offer.name.as_str().into(), dispatch);
    let words = ": for $k < π$, every $Rₖ$ edge has a path by $Rₖ$ then $Rₖ₊₁$ beside it.";
    html! {
        <div class="bounded">
            { picture(&chooser.bounded_picture) }
            <div>
                <p>
                    <strong>{ "KDe(Π), the paper's logic" }</strong>
                    { dispatch.prose(words) }
                </p>
                <p class="row" role="group" aria-label="The value of π">
                    { "π =" }
                    { for chooser.bounded.iter().map(value) }
                </p>
            </div>
        </div>
    }
}

fn own_axioms(chooser: &Chooser, dispatch: &Dispatch) -> Html {
    let oninput = dispatch
        .send
        .reform(|event: InputEvent| Action::Logics(LogicAction::Draft(input_value(&event))));
    let take = chooser
        .reading
        .as_ref()
        .ok()
        .map(|reading| Action::Logics(LogicAction::Choose(Some(reading.logic.clone()))));
    let onsubmit = {
        let (send, take) = (dispatch.send.clone(), take.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            take.iter().for_each(|action| send.emit(action.clone()));
        }
    };
    html! {
        <>
            <form class="row" {onsubmit}>
                <input id="own-axioms" class="math" value={chooser.draft.clone()} {oninput}
                    aria-describedby="own-axioms-help" aria-invalid={take.is_none().to_string()}
                    spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off" />
                { button("primary", "Use these axioms".into(), None, take.map(|take| dispatch.on(take))) }
            </form>
            <p id="own-axioms-help" class="faint">
                { "List names and axioms with commas: " }
                <code>{ "K4, <>p -> <><><>p" }</code>
                { ". A name holds for every index. An axiom is D, T, B, 4 or 5 for one index, or has the form " }
                <code>{ "<a>p -> <b>...<c>p" }</code>
                { ". The name " }<code>{ "tense" }</code>{ " makes two indices converses." }
            </p>
            { match &chooser.reading {
                Ok(reading) => understood(reading, dispatch),
                Err(refusal) => refused(refusal, dispatch),
            } }
        </>
    }
}

fn understood(reading: &DraftLogic, dispatch: &Dispatch) -> Html {
    let remark =
        if reading.conditions.listed.is_empty() { ", whose frames are all frames." } else { ":" };
    html! {
        <div class="understood">
            <p aria-live="polite">{ format!("This is {}{remark}", reading.name) }</p>
            if let Some(warning) = &reading.warning {
                <p class="warning">{ format!("{}. ", warning.message) }{ redraft(&warning.reading, dispatch) }</p>
            }
            <ConditionList conditions={reading.conditions.clone()} />
        </div>
    }
}

/// A button that puts `text` in the box.
fn redraft(text: &str, dispatch: &Dispatch) -> Html {
    dispatch.button("math", text, Action::Logics(LogicAction::Draft(text.to_owned())))
}

fn refused(refusal: &DraftRefusal, dispatch: &Dispatch) -> Html {
    html! {
        <div class="understood">
            <p role="alert" class="bad">{ &refusal.reason }</p>
            <p class="row">{ for refusal.readings.iter().map(|text| redraft(text, dispatch)) }</p>
        </div>
    }
}

fn window_length(question: &Question, dispatch: &Dispatch) -> Html {
    let name = |n| if n == 0 { "d(u)".to_owned() } else { format!("at least {n}") };
    let names = (0..=MAX_USER_LENGTH).map(name).collect();
    let like = question.clone();
    let pick =
        dispatch.send.reform(move |n| Action::Ask(Question { length: n as u8, ..like.clone() }));
    html! {
        <p class="row length">
            <strong>{ "Window length" }</strong>
            { select("Window length", names, question.length.into(), pick) }
            <span class="faint">{ "Longer windows change the run, and never the verdict." }</span>
        </p>
    }
}
