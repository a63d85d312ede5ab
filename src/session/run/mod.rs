//! The run of the windows algorithm: stepping, choosing and playing, and its picture.

pub(crate) mod narration;
pub(crate) mod player;
pub(crate) mod pseudocode;
pub(crate) mod screen;
pub(crate) mod stepper;
mod stride;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use player::{Drive, Pace, Strategy};
use stepper::Stepper;
pub(crate) use stepper::{Look, Move};

use super::Context;
use super::problem::CurrentProblem;
use crate::figure::camera::Viewport;
use crate::moment::Moment;
use crate::record::run::Run;
use crate::worker::messages::{Job, JobResult};

/// The greatest length that a user can ask of windows.
pub(crate) const MAX_USER_LENGTH: u8 = 12;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum RunAction {
    Move(Move),
    /// Carries on with a move that takes many steps.
    Tick,
    Strategy(Strategy),
    Speed(u8),
    Hints(bool),
    SmallSteps(bool),
    Look(Look),
    Resize(Viewport),
    /// The worker's search has taken this many steps.
    Searched(u64),
}

/// These outlive a change of problem.
pub(crate) struct Settings {
    pub strategy: Strategy,
    /// Steps a second in play.
    pub speed: u8,
    /// Whether Step stops after each step of the machine, and passes over none.
    pub has_small_steps: bool,
    pub wants_hints: bool,
    pub viewport: Viewport,
}

impl Default for Settings {
    fn default() -> Settings {
        let (strategy, viewport) = Default::default();
        Settings { strategy, speed: 2, has_small_steps: false, wants_hints: false, viewport }
    }
}

#[derive(Default)]
pub(crate) struct RunActivity {
    /// `None` if the text cannot be read, or its logic has no run.
    pub stepper: Option<Stepper>,
    pub settings: Settings,
    /// The last run that had begun, kept while the text is being edited in case it comes back.
    parked: Option<Run>,
}

impl RunActivity {
    pub fn run(&self) -> Option<&Run> {
        self.stepper.as_ref().map(|stepper| &stepper.run)
    }

    /// The move that is under way.
    pub fn drive(&self) -> Option<&Drive> {
        self.stepper.as_ref()?.player.drive.as_ref()
    }

    /// In how many milliseconds [`RunAction::Tick`] is due.
    pub fn next_tick(&self) -> Option<u32> {
        let drive =
            self.drive().filter(|_| self.stepper.iter().all(|s| s.player.waiting.is_none()));
        Some(if *drive? == Drive::Play { 1000 / u32::from(self.settings.speed) } else { 0 })
    }

    /// Starts a run of the new problem. One that was begun comes back if its problem does.
    pub(super) fn on_new_problem(&mut self, current: &CurrentProblem) {
        let old = self.stepper.take().map(|stepper| stepper.run);
        self.parked = old.filter(|run| run.machine.states().len() > 1).or(self.parked.take());
        let length = current.question.length;
        self.stepper = current.parsed.as_ref().ok().and_then(|problem| {
            let resumed = self.parked.take_if(|run| run.is_for(problem, length));
            let run = resumed.unwrap_or_else(|| Run::new(problem.clone(), length));
            run.machine.no_run().is_none().then(|| Stepper::new(run))
        });
    }

    /// Drops the run, so that its problem would start from the first step.
    pub(super) fn forget(&mut self) {
        (self.stepper, self.parked) = (None, None);
    }

    /// Sets out for a link's step, by way of its dead ends.
    pub(super) fn replay(&mut self, moment: Moment, dead_ends: &[Vec<u8>]) {
        if let Some(stepper) = &mut self.stepper {
            stepper.run.revisit(dead_ends);
            stepper.player.replay(&mut stepper.run, moment);
        }
    }

    /// The result is something to tell the user.
    pub(super) fn reduce(&mut self, action: RunAction) -> Option<String> {
        let Settings { strategy, has_small_steps, .. } = self.settings;
        let pace = Pace { strategy, has_small_steps };
        match action {
            RunAction::Move(step) => {
                self.stepper.as_mut()?.go(step, pace);
                return self.reduce(RunAction::Tick);
            }
            RunAction::Tick => return self.stepper.as_mut()?.tick(pace),
            RunAction::Strategy(strategy) => {
                self.settings.strategy = strategy;
                self.stepper.as_mut()?.player.stop();
            }
            RunAction::Speed(speed) => self.settings.speed = speed.max(1),
            RunAction::Hints(wants_hints) => self.settings.wants_hints = wants_hints,
            RunAction::SmallSteps(are_small) => self.settings.has_small_steps = are_small,
            RunAction::Look(look) => self.stepper.as_mut()?.look(look),
            RunAction::Resize(viewport) => self.settings.viewport = viewport,
            RunAction::Searched(steps) => self.stepper.as_mut()?.player.searched = steps,
        }
        None
    }

    /// Brings all that follows from the run's place up to date, after any action.
    pub(super) fn settle(&mut self, context: Context<'_>) {
        let wants_hints = self.settings.wants_hints && !context.is_exercise_open;
        let model = context.problem.solvers_model().filter(|_| !context.hides_answers());
        if let Some(stepper) = &mut self.stepper {
            stepper.settle(wants_hints, model);
        }
    }

    /// The solver's model is fetched once play follows it.
    pub(super) fn solver_job(&self, context: Context<'_>) -> Option<Job> {
        let is_following = self.stepper.as_ref()?.player.is_following;
        context.problem.evidence_job().filter(|_| is_following)
    }

    pub(super) fn play_job(&self) -> Option<Job> {
        self.stepper.as_ref()?.job()
    }

    /// Takes the result of the play job, and gives something to tell the user.
    pub(super) fn receive(&mut self, job: &Job, result: JobResult) -> Option<String> {
        self.stepper.as_mut()?.receive(job, result)
    }
}
