//! The buttons and the timeline below the figure.

use yew::prelude::*;

use super::widgets::{Ui, button, input_value, select};
use crate::session::player::{Drive, Strategy};
use crate::session::run::Run;
use crate::session::{Action, Lane, Move};
use crate::windows::Status;
use crate::windows::state::Next;

const SPEEDS: [u8; 5] = [1, 2, 4, 10, 30];

pub(super) fn controls(ui: &Ui<'_>, run: &Run) -> Html {
    let (session, machine) = (ui.session, &run.machine);
    let (position, last, status) =
        (machine.position(), machine.states().len() - 1, machine.status());
    let can_step = status == Status::Ready || position < last;
    let can_go_on = matches!(status, Status::Ready | Status::Choice);
    let can_play = can_go_on || run.way_back().is_some() && status == Status::DeadEnd;
    let control = |class, label: &str, hint, step: Move, is_possible: bool| {
        let is_allowed = is_possible && !(step.chooses() && session.is_exercise_open());
        button(class, label.into(), Some(hint), is_allowed.then(|| ui.on(Action::Move(step))))
    };
    let has_more = matches!(machine.states()[last].next, Next::Step | Next::Choose(_));
    let is_driven = session.stepper().player.drive.is_some();
    let oninput = ui.send.reform(|event: InputEvent| {
        Action::Move(Move::Seek(input_value(&event).parse().unwrap_or(0)))
    });
    let speeds = SPEEDS.iter().map(|speed| format!("{speed} a second")).collect();
    let speed = SPEEDS.iter().position(|&speed| speed == session.view.speed).unwrap_or(0);
    let strategies = vec!["Follow the model".into(), "Plain search".into()];
    let strategy =
        ui.send.reform(|i: usize| Action::Strategy([Strategy::Guided, Strategy::Search][i]));
    html! {
        <div class="controls" role="group" aria-label="Controls">
            <div class="buttons">
                { control("", "To the start", "Go to the start (Home)", Move::Seek(0), position > 0) }
                { control("", "← Back", "One step back (←)", Move::Back, position > 0) }
                { control("primary", "Step →", "One step (→)", Move::Step, can_step) }
                { control("", "Step over", "Step over this call (O)", Move::Over, can_go_on) }
                { control("", "Next choice", "Run to the next choice (N)", Move::ToChoice, can_step) }
                { control("play", if is_driven { "Pause" } else { "Play" }, "Play or pause (Space)", Move::PlayOrPause, can_play || is_driven) }
                { control("", "To the end", "Run to the end (End)", Move::ToEnd, can_play) }
            </div>
            <div class="timeline">
                <Timeline {position} {last} {oninput} />
                <span class={classes!("more", has_more.then_some("on"))} />
                { busy(ui).unwrap_or_else(|| html! { <span class="count">{ format!("Step {position}") }</span> }) }
                <span class="playing">
                    { select("Steps in play", speeds, speed, ui.send.reform(|i: usize| Action::Speed(SPEEDS[i]))) }
                    { select("Way to play", strategies, usize::from(session.view.strategy == Strategy::Search), strategy) }
                    { ui.prose("[[play|?]]") }
                </span>
            </div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct TimelineProps {
    position: usize,
    last: usize,
    oninput: Callback<InputEvent>,
}

#[component]
fn Timeline(props: &TimelineProps) -> Html {
    let node = use_node_ref();
    // Set after `max`, or the browser would clamp it to the old one.
    use_effect_with((node.clone(), props.position, props.last), |(node, position, _)| {
        node.cast::<web_sys::HtmlInputElement>()
            .inspect(|input| input.set_value(&position.to_string()));
    });
    html! { <input ref={node} type="range" aria-label="Timeline" min="0" max={props.last.to_string()} oninput={&props.oninput} /> }
}

fn busy(ui: &Ui<'_>) -> Option<Html> {
    let player = &ui.session.stepper().player;
    let stop = match (&player.waiting, player.drive.as_ref()?) {
        (Some(_), _) => Action::Stop(Lane::Play),
        (None, Drive::Play) => return None,
        (None, _) => Action::Move(Move::PlayOrPause),
    };
    let text = if player.searched > 0 {
        format!("Searching: {} steps", player.searched)
    } else {
        "Running…".to_owned()
    };
    Some(html! { <span class="count late">{ text }{ ui.button("", "Stop", stop) }</span> })
}
