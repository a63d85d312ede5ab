//! Which moves are open, and the timeline with its plot of memory.

use crate::session::Context;
use crate::session::run::Settings;
use crate::session::run::player::{Drive, Strategy};
use crate::session::run::stepper::{Horizon, Stepper};
use crate::windows::Status;

/// How many steps the plot samples, at most.
const SAMPLES: usize = 128;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Controls {
    /// On the first screen only the ways to begin are shown.
    pub is_welcome: bool,
    pub can_go_back: bool,
    pub can_step: bool,
    pub can_step_over: bool,
    pub can_play: bool,
    pub is_playing: bool,
    pub has_small_steps: bool,
    pub speed: u8,
    pub strategy: Strategy,
    pub busy: Option<Busy>,
}

/// A move that is taking its time.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Busy {
    pub text: String,
    /// Whether it is the worker that has to be stopped.
    pub is_searching: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Timeline {
    pub position: usize,
    /// "Step 7", or "Steps 5–7" after passing over routine ones.
    pub count: String,
    pub last: usize,
    /// How many steps follow the last, or the room that is left for them if that is not known.
    pub ahead: usize,
    /// " of 47", or what is known of the rest.
    pub rest: String,
    pub held: usize,
    /// The most sets held at any step of the timeline.
    pub most_held: usize,
    pub visited: usize,
    pub samples: Vec<Sample>,
    /// The steps at which a choice was offered.
    pub choices: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sample {
    pub step: usize,
    pub held: usize,
    pub visited: usize,
    /// How many calls are on the stack.
    pub calls: usize,
}

impl Controls {
    pub fn new(stepper: &Stepper, settings: &Settings, context: Context<'_>) -> Controls {
        let Stepper { run, player, .. } = stepper;
        let status = run.machine.status();
        let may_choose = !context.is_exercise_open;
        let can_go_on = matches!(status, Status::Ready | Status::Choice);
        let busy = player
            .drive
            .as_ref()
            .filter(|&drive| *drive != Drive::Play || player.waiting.is_some());
        Controls {
            is_welcome: super::is_welcome(stepper, context),
            can_go_back: run.machine.position() > 0,
            can_step: stepper.can_step(),
            can_step_over: may_choose && can_go_on,
            can_play: may_choose && (can_go_on || run.way_back().is_some()),
            is_playing: player.drive.as_ref().is_some_and(|drive| *drive != Drive::Stride),
            has_small_steps: settings.has_small_steps,
            speed: settings.speed,
            strategy: settings.strategy,
            busy: busy.map(|_| Busy {
                text: match player.searched {
                    0 => "Running…".to_owned(),
                    steps => format!("Searching: {steps} steps"),
                },
                is_searching: player.waiting.is_some(),
            }),
        }
    }
}

impl Timeline {
    pub fn new(stepper: &Stepper) -> Timeline {
        let run = &stepper.run;
        let (states, position) = (run.machine.states(), run.machine.position());
        let last = states.len() - 1;
        // A power of two keeps the same steps sampled while the run grows.
        let stride = states.len().div_ceil(SAMPLES).next_power_of_two();
        let sample = |step: usize| {
            let state = &states[step];
            Sample { step, held: state.held(), visited: state.visited, calls: state.stack.len() }
        };
        let steps = || (0..last).step_by(stride).chain([last]);
        let has_choice = |&step: &usize| {
            run.tree.at(step) != run.tree.at((step + stride).min(last))
                || states[step].choice().is_some()
        };
        // Where the end is not known, the timeline is lengthened in jumps, so that it seldom rescales.
        let open_end = |known: usize| (known + known / 4 + 1).next_power_of_two().max(32);
        let (end, rest) = match stepper.horizon {
            Some(Horizon { step, is_choice: false }) => (step, format!(" of {step}")),
            Some(Horizon { step, .. }) if step > position && position == last => {
                (open_end(step), format!(", a choice at {step}"))
            }
            _ => (open_end(last), String::new()),
        };
        Timeline {
            position,
            count: match stepper.first_step_shown() {
                first if first < position => format!("Steps {first}–{position}"),
                _ => format!("Step {position}"),
            },
            last,
            ahead: end.saturating_sub(last),
            rest,
            held: run.state().held(),
            most_held: run.most_held(),
            visited: run.state().visited,
            samples: steps().map(sample).collect(),
            choices: steps().filter(has_choice).collect(),
        }
    }
}
