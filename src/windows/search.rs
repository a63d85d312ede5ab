//! The complete search: where the paper guesses, this backtracks over the machine's choices.
//!
//! A call that has failed stays failed. For `SatW` that is sound although success depends on the
//! path: a window fails only if no run of continuations from it repeats, on the path or off it.

use rustc_hash::FxHashSet;
use web_time::Instant;

use super::guide::Guide;
use super::model::model;
use super::state::{Event, Goal, Next, Rules, State};
use crate::budget::{Budget, StopReason};
use crate::certificate::Model;
use crate::problem::Problem;

/// Roughly what one step leaves behind when its state or its window is kept.
const BYTES_PER_ENTRY: usize = 400;

pub(crate) enum Outcome {
    /// The run can be finished, in this state.
    Success(State),
    /// No choices from here on finish the run.
    Failure,
    /// The run has not ended after the number of steps asked for.
    Unfinished,
    Stopped(StopReason),
}

/// A choice with the options still to try, the next one last.
struct Fork {
    state: State,
    untried: Vec<usize>,
    choices: usize,
    steps: usize,
}

/// A call in progress.
struct Attempt {
    goal: Goal,
    live: usize,
    depth: usize,
}

pub(crate) struct Search<'a> {
    rules: Rules<'a>,
    budget: Budget,
    started: Instant,
    failed: FxHashSet<Goal>,
    bytes: usize,
    /// Steps taken, those undone included.
    pub steps: u64,
    /// The options taken on the current path.
    pub choices: Vec<u8>,
    /// Tries first the option that is true in a model.
    pub guide: Option<Guide<'a>>,
    /// Called with `steps` now and then.
    pub progress: Option<&'a dyn Fn(u64)>,
}

impl<'a> Search<'a> {
    pub fn new(rules: Rules<'a>, budget: Budget) -> Search<'a> {
        Search {
            rules,
            budget,
            started: Instant::now(),
            failed: FxHashSet::default(),
            bytes: 0,
            steps: 0,
            choices: Vec::new(),
            guide: None,
            progress: None,
        }
    }

    /// Whether the run can be finished from `state`, with the choices before it left as they are.
    pub fn decide(&mut self, state: State) -> Outcome {
        self.explore(state, None)
    }

    /// The same, and leaves in `choices` what to replay, for at most `steps` steps.
    ///
    /// A replay knows only the successes on its own path, so this search forgets the others.
    pub fn plan(&mut self, state: State, steps: usize) -> Outcome {
        self.explore(state, Some(steps))
    }

    fn explore(&mut self, mut state: State, horizon: Option<usize>) -> Outcome {
        let mut forks: Vec<Fork> = Vec::new();
        let mut attempts: Vec<Attempt> = Vec::new();
        let mut steps = 0;
        self.choices.clear();
        loop {
            if let Some(reason) = self.tick(&state, forks.len()) {
                return Outcome::Stopped(reason);
            }
            while forks.pop_if(|fork| fork.state.live >= state.live).is_some() {}
            while attempts.pop_if(|attempt| attempt.depth > state.stack.len()).is_some() {}
            let entered = state.entered();
            let is_hopeless = match &state.event {
                // Nodes only grow, and each meets `Sat` in the end.
                Event::Filled { set, .. } => self.failed.contains(&Goal::Sat(set.clone())),
                _ => entered.as_ref().is_some_and(|goal| self.failed.contains(goal)),
            };
            if let Some(goal) = entered {
                attempts.push(Attempt { goal, live: state.live, depth: state.stack.len() });
            }
            match &state.next {
                _ if is_hopeless => {}
                Next::DeadEnd(_) => {}
                Next::Accepted => return Outcome::Success(state),
                Next::TooLarge => return Outcome::Stopped(StopReason::WindowTooLarge),
                _ if horizon == Some(steps) => return Outcome::Unfinished,
                Next::Step => {
                    (state, steps) = (state.step(self.rules), steps + 1);
                    continue;
                }
                Next::Choose(choice) => {
                    let mut untried: Vec<usize> = (0..choice.options.len()).rev().collect();
                    if let Some(best) = self.guide.as_mut().and_then(|guide| guide.option(&state)) {
                        untried.sort_by_key(|&option| option == best);
                    }
                    let choices = self.choices.len();
                    forks.push(Fork { state: state.clone(), untried, choices, steps });
                }
            }

            while forks.pop_if(|fork| fork.untried.is_empty()).is_some() {}
            let Some(fork) = forks.last_mut() else { return Outcome::Failure };
            while let Some(attempt) = attempts.pop_if(|attempt| attempt.live > fork.state.live) {
                self.fail(attempt.goal);
            }
            let option = fork.untried.pop().expect("spent forks were removed");
            if horizon.is_some() {
                self.choices.truncate(fork.choices);
                self.choices.push(option as u8);
            } else {
                fork.state.proved = state.proved;
            }
            state = fork.state.choose(self.rules, option).expect("the fork offers this option");
            steps = fork.steps + 1;
        }
    }

    fn fail(&mut self, goal: Goal) {
        let bytes = match &goal {
            Goal::Sat(u) => BYTES_PER_ENTRY + 8 * u.len(),
            Goal::SatW(_, u, window) => BYTES_PER_ENTRY + window.size() * (64 + 4 * u.len()),
        };
        if self.failed.insert(goal) {
            self.bytes += bytes;
        }
    }

    fn tick(&mut self, state: &State, forks: usize) -> Option<StopReason> {
        self.steps += 1;
        // Reading the clock costs as much as a step, unless the formula is large.
        let is_large = self.rules.store.formulas().len() > 1000;
        if !is_large && !self.steps.is_multiple_of(64) {
            return None;
        }
        if let Some(progress) = self.progress {
            progress(self.steps);
        }
        let per_entry =
            BYTES_PER_ENTRY + state.choice().map_or(0, |choice| 24 * choice.common.len());
        let kept = state.visited + state.proved.size() + forks;
        if self.budget.time.is_some_and(|limit| self.started.elapsed() >= limit) {
            Some(StopReason::Time)
        } else {
            let bytes = (kept * BYTES_PER_ENTRY).saturating_add(forks.saturating_mul(per_entry));
            (self.bytes.saturating_add(bytes) > self.budget.bytes).then_some(StopReason::Memory)
        }
    }

    /// Searches from the start. The model is not yet checked; `None` means unsatisfiable.
    pub fn model(&mut self) -> Result<Option<Model>, StopReason> {
        match self.decide(State::start()) {
            Outcome::Success(state) => Ok(Some(model(self.rules, &state).expect("u was chosen"))),
            Outcome::Failure => Ok(None),
            Outcome::Stopped(reason) => Err(reason),
            Outcome::Unfinished => unreachable!("only a plan has a horizon"),
        }
    }
}

/// The search at the default lengths.
pub(crate) fn search(problem: &Problem, budget: Budget) -> Result<Option<Model>, StopReason> {
    Search::new(Rules::new(problem, 0), budget).model()
}
