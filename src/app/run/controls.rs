//! The buttons below the picture.

use yew::prelude::*;

use crate::app::widgets::{Dispatch, button, fold, select};
use crate::session::Action;
use crate::session::run::Move;
use crate::session::run::RunAction;
use crate::session::run::player::Strategy;
use crate::session::run::screen::controls::Controls;

const SPEEDS: [u8; 5] = [1, 2, 4, 10, 30];
const STRATEGIES: [(Strategy, &str); 2] =
    [(Strategy::Guided, "Follow the model"), (Strategy::Search, "Plain search")];

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub controls: Controls,
    pub dispatch: Dispatch,
}

#[component]
pub(super) fn Buttons(Props { controls, dispatch }: &Props) -> Html {
    let control = |class, label: &str, hint, step: Move, is_possible: bool| {
        button(
            class,
            label.into(),
            Some(hint),
            is_possible.then(|| dispatch.on(Action::Run(RunAction::Move(step)))),
        )
    };
    let Controls { is_welcome, can_go_back, can_step, can_step_over, can_play, is_playing, .. } =
        *controls;
    let play = if is_playing { "Pause" } else { "Play" };
    html! {
        <div class={classes!("buttons", is_welcome.then_some("first"))}>
            { control("later", "To the start", "Go to the start (Home)", Move::Seek(0), can_go_back) }
            { control("later", "← Back", "One step back (←)", Move::Back, can_go_back) }
            { control(if is_welcome { "" } else { "primary" }, "Step →", "One step (→)", Move::Step, can_step) }
            { control("later rare", "Step over", "Step over this call (O)", Move::Over, can_step_over) }
            { control("later", "Next choice", "Run to the next choice (N)", Move::ToChoice, can_step) }
            { control("play", play, "Play or pause (Space)", Move::PlayOrPause, can_play || is_playing) }
            { control("", "To the end", "Run to the end (End)", Move::ToEnd, can_play) }
        </div>
    }
}

/// The settings of Step and Play.
pub(super) fn settings(controls: &Controls, dispatch: &Dispatch) -> Html {
    let speeds = SPEEDS.iter().map(|speed| format!("{speed} a second")).collect();
    let speed = SPEEDS.iter().position(|&speed| speed == controls.speed).unwrap_or(0);
    let strategies = STRATEGIES.iter().map(|(_, name)| (*name).to_owned()).collect();
    let strategy =
        STRATEGIES.iter().position(|(strategy, _)| *strategy == controls.strategy).unwrap_or(0);
    let set_strategy =
        dispatch.send.reform(|i: usize| Action::Run(RunAction::Strategy(STRATEGIES[i].0)));
    let menu = html! {
        <>
            { select("Steps in play", speeds, speed, dispatch.send.reform(|i: usize| Action::Run(RunAction::Speed(SPEEDS[i])))) }
            { select("Way to play", strategies, strategy, set_strategy) }
            { dispatch.paragraph("", "[[play|What these mean]]") }
        </>
    };
    let is_small = controls.has_small_steps;
    html! {
        <span class="playing">
            { dispatch.checkbox("Small steps".into(), is_small, Action::Run(RunAction::SmallSteps(!is_small))) }
            { fold("menu", "Play settings", menu) }
        </span>
    }
}
