//! The Frame tab: an expansion axiom unfolded, and the frame conditions of the logic.

use std::rc::Rc;

use yew::prelude::*;

use super::conditions::{ConditionList, KEY};
use crate::app::canvas::Canvas;
use crate::app::widgets::{Dispatch, select};
use crate::session::Action;
use crate::session::logics::LogicAction;
use crate::session::logics::screen::frame::{FrameScreen, Menu};

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub screen: Rc<FrameScreen>,
    pub dispatch: Dispatch,
}

#[component]
pub(crate) fn FrameFigure(Props { screen, .. }: &Props) -> Html {
    match &screen.scene {
        Some(scene) => html! {
            <Canvas key="frame" scene={scene.clone()} name="frame">
                <p class="caption">{ format!("{}.", scene.title) }</p>
            </Canvas>
        },
        None if screen.conditions.listed.is_empty() => html! {
            <p class="frame-conditions">{ "Any worlds, with any arrows between them, are a frame of K." }</p>
        },
        None => html! {
            <div class="frame-conditions" tabindex="0" role="group" aria-label="Frame conditions">
                <ConditionList conditions={screen.conditions.clone()} />
                <p class="faint">{ KEY }</p>
            </div>
        },
    }
}

#[component]
pub(crate) fn FrameSide(Props { screen, dispatch }: &Props) -> Html {
    let menu = |label: &'static str, name: &'static str, menu: &Menu| {
        let settings = menu.settings.clone();
        let pick = dispatch
            .send
            .reform(move |i: usize| Action::Logics(LogicAction::Frame(settings[i].clone())));
        html! {
            if menu.names.len() > 1 {
                <span>{ label }{ select(name, menu.names.clone(), menu.chosen, pick) }</span>
            }
        }
    };
    html! {
        <>
            <p class="row frame-settings">
                { menu("Logic ", "Logic of the frame", &screen.logics) }
                { menu("Axiom ", "Axiom to unfold", &screen.axioms) }
                { menu("Depth ", "Depth of unfolding", &screen.depths) }
            </p>
            { dispatch.paragraph("sentence", &screen.sentence) }
            <p>{ screen.remarks.join(" ") }</p>
            if screen.scene.is_some() {
                <ConditionList conditions={screen.conditions.clone()} />
            }
        </>
    }
}
