//! Moves a run along by itself. Every move is a step or a choice of the machine.
//!
//! Work is done in slices of a few milliseconds, so that the page stays responsive.

use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use web_time::Instant;

use super::stride::is_stop;
use crate::moment::{Moment, Walk};
use crate::record::run::{MAX_STEPS, Run};
use crate::windows::Status;
use crate::windows::state::{Entry, Event, Frame, State};
use crate::worker::messages::{Job, Route};

const SLICE: Duration = Duration::from_millis(12);
/// How many moves of a search that is known to fail are made again, to fill the tree of choices.
const SHOWN_SEARCH: usize = 3000;

/// How far to go.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Drive {
    /// To the next stop.
    Stride,
    /// To the next stop, at each tick.
    Play,
    /// One choice.
    Once,
    /// Until the stack is this low again.
    Over(usize),
    ToChoice,
    ToEnd,
    /// Through the given options, up to this step.
    Replay(usize),
}

impl Drive {
    /// Over the call that was just made, or else the one that the next step makes.
    pub fn over(state: &State) -> Drive {
        let just_called = matches!(
            state.event,
            Event::CallSat(Entry::Pushed)
                | Event::CallSatW(Entry::Pushed)
                | Event::CallChooseW
                | Event::CallNextW
        );
        Drive::Over(state.stack.len() - usize::from(just_called))
    }

    fn is_done(&self, run: &Run, pace: Pace) -> bool {
        let state = run.state();
        match *self {
            Drive::Stride => pace.stops_at(run),
            Drive::Play | Drive::ToEnd => false,
            Drive::Once => state.taken.is_some(),
            Drive::ToChoice => state.choice().is_some(),
            Drive::Replay(step) => run.machine.position() >= step,
            Drive::Over(depth) => {
                // `ChooseW` hands over to `SatW` in the step in which it returns.
                let handed_over = matches!(
                    (&state.event, state.top()),
                    (Event::CallSatW(_), Frame::SatW(call)) if !call.nested
                );
                state.stack.len() <= depth + usize::from(handed_over)
            }
        }
    }
}

/// Who makes the choices in automatic play.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// The solver's model, which never backtracks (Lemma 3). Without a model, the search.
    #[default]
    Guided,
    /// The first option not yet known to fail.
    Search,
}

/// How the user wants the run to move.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    pub strategy: Strategy,
    pub has_small_steps: bool,
}

impl Pace {
    fn stops_at(self, run: &Run) -> bool {
        self.has_small_steps || is_stop(run, run.machine.position())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Player {
    pub drive: Option<Drive>,
    /// The route that the drive is waiting for.
    pub waiting: Option<Job>,
    /// The steps that the worker has searched for it.
    pub searched: u64,
    /// The options to take next. They hold only while the run moves forwards from here.
    route: VecDeque<u8>,
    has_no_model: bool,
    /// Whether the last choices were taken from the solver's model.
    pub is_following: bool,
    /// Once the worker has found that every run fails: the moves that are left to show it with.
    to_show: Option<usize>,
}

impl Player {
    pub fn start(&mut self, drive: Drive) {
        self.stop();
        self.drive = Some(drive);
    }

    pub fn stop(&mut self) {
        *self = Player {
            has_no_model: self.has_no_model,
            is_following: self.is_following,
            ..Player::default()
        };
    }

    pub fn replay(&mut self, run: &mut Run, moment: Moment) {
        run.machine.seek(0);
        self.start(Drive::Replay(moment.step));
        self.route = moment.choices.into();
    }

    /// Does one slice of work. The result is something to tell the user.
    pub fn tick(&mut self, run: &mut Run, pace: Pace) -> Option<String> {
        let started = Instant::now();
        while let (Some(drive), None) = (self.drive.clone(), &self.waiting) {
            let has_moved = drive != Drive::Replay(0) && self.advance(run, &drive, pace.strategy);
            if self.waiting.is_none() && (!has_moved || drive.is_done(run, pace)) {
                return self.finish(run, &drive);
            }
            if (drive == Drive::Play && pace.stops_at(run)) || started.elapsed() > SLICE {
                break;
            }
        }
        None
    }

    fn finish(&mut self, run: &mut Run, drive: &Drive) -> Option<String> {
        let reached = run.machine.position();
        let later = Vec::from(std::mem::take(&mut self.route));
        let has_failed = self.to_show.is_some();
        self.stop();
        match *drive {
            _ if has_failed => {
                run.exhaust();
                match run.furthest_dead_end() {
                    Some(moment) => self.replay(run, moment),
                    None => self.start(Drive::ToEnd),
                }
                None
            }
            _ if run.is_too_long() => {
                Some(format!("A run on the page stops at {MAX_STEPS} steps."))
            }
            Drive::Replay(step) if reached < step => Some(format!(
                "The link asks for step {step}, but its choices lead only to step {reached}. The rest was lost."
            )),
            Drive::Replay(_) => {
                // Choices past the step go onto the timeline, as far as one slice allows.
                let started = Instant::now();
                let wanted = run.tree.choices_to(run.branch()).len() + later.len();
                let has_all = |run: &Run| run.machine.choices().len() >= wanted;
                run.walk(&later, |run| !has_all(run) && started.elapsed() < SLICE);
                run.machine.seek(reached);
                None
            }
            _ => None,
        }
    }

    fn advance(&mut self, run: &mut Run, drive: &Drive, strategy: Strategy) -> bool {
        let guided = strategy == Strategy::Guided && !self.has_no_model;
        let asks =
            !run.is_exhausted() && self.to_show.is_none() && (guided || *drive == Drive::ToEnd);
        match &mut self.to_show {
            Some(0) => return false,
            Some(left) => *left -= 1,
            None => {}
        }
        match (run.machine.status(), drive) {
            (Status::Ready, _) => run.step(),
            (Status::Choice, Drive::Stride | Drive::ToChoice) => run.forward(),
            (Status::Choice, _) if !self.route.is_empty() => {
                self.route.pop_front().is_some_and(|option| run.choose(option.into()))
            }
            (Status::Choice | Status::DeadEnd, Drive::Replay(_))
            | (Status::DeadEnd, Drive::Stride | Drive::ToChoice | Drive::Over(_) | Drive::Once) => {
                false
            }
            (Status::Choice | Status::DeadEnd, _) if asks => {
                self.waiting = Some(Job::Route { from: Rc::new(run.moment()), guided });
                false
            }
            (Status::Choice, _) => run.choose(run.open_option(run.machine.position()).unwrap_or(0)),
            (Status::DeadEnd, _) => run.way_back().map(|step| run.machine.seek(step)).is_some(),
            _ => false,
        }
    }

    /// Takes the worker's answer. The result is something to tell the user.
    pub fn follow(&mut self, run: &mut Run, route: Route) -> Option<String> {
        let is_guided = matches!(self.waiting.take(), Some(Job::Route { guided: true, .. }));
        self.searched = 0;
        self.is_following = is_guided && matches!(route, Route::Follow { .. });
        match route {
            Route::NoModel => self.has_no_model = true,
            Route::Exhausted => self.to_show = Some(SHOWN_SEARCH),
            Route::Follow { step, options } => {
                if options.is_empty() {
                    self.stop();
                }
                self.route = options.into();
                if step < run.machine.position() {
                    run.machine.seek(step);
                    return Some(format!(
                        "No way on was found after the choice at step {step}, so play went back to it."
                    ));
                }
            }
        }
        None
    }
}
