//! The complete search: where the paper guesses, this backtracks over the machine's choices.
//!
//! A call that has failed stays failed. For `SatW` that is sound although success depends on the
//! path: a window fails only if no run of continuations from it repeats, on the path or off it.
//! Likewise a loop to an ancestor only ever helps a `Sat` to succeed, so its failure holds anywhere.
//!
//! `record::choices` backtracks too, and the two cannot be one. That one keeps every branch that a
//! user has tried, in any order, and traces each dead end to the formulas to blame. This one holds
//! only its path, so that it can take millions of steps.
//!
//! A success is kept across backtracking only if it leaned on no ancestor: see `provisional`.
//!
//! Invariant: `forks` holds exactly the choices that can still be blamed for a dead end, which
//! [`State::live`] counts. A call has failed once no fork made inside it has an option left.

use std::cell::Cell;

use rpds::List;
use rustc_hash::FxHashSet;
use web_time::Instant;

use super::calculus::Calculus;
use super::guide::Guide;
use super::model::model_within;
use super::set::{Set, Shape, Signed};
use super::state::{Event, Frame, Goal, Next, Proved, Rules, State};
use super::tableau::Saturation;
use crate::budget::{Budget, StopReason};
use crate::certificate::Verdict;
use crate::problem::Problem;
use crate::sort::Arrange;

/// Roughly what one step leaves behind when its state or its window is kept.
const BYTES_PER_ENTRY: usize = 400;
/// Roughly what an edge of the model takes, with its copies while the model is checked.
const BYTES_PER_EDGE: usize = 64;
/// How many searches may be nested to test nodes early. It bounds the native stack.
const MAX_NESTING: usize = 6;

/// How a search ended.
pub(crate) enum SearchEnd {
    /// The run can be finished, in this state.
    Success(Box<State>),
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
    /// What the early tests of nodes have proved.
    proved: Proved,
    nesting: usize,
    bytes: usize,
    /// Steps taken, those undone included.
    pub steps: u64,
    /// The options taken on the current path.
    pub choices: Vec<u8>,
    /// Tries first the option that is true in a model.
    pub guide: Option<Guide<'a>>,
    /// Called with `steps` at each step.
    pub progress: Option<&'a dyn Fn(u64)>,
}

impl<'a> Search<'a> {
    pub fn new(rules: Rules<'a>, budget: Budget) -> Search<'a> {
        Search {
            rules,
            budget,
            started: Instant::now(),
            failed: FxHashSet::default(),
            proved: State::start().proved,
            nesting: 0,
            bytes: 0,
            steps: 0,
            choices: Vec::new(),
            guide: None,
            progress: None,
        }
    }

    /// Whether the run can be finished from `state`, with the choices before it left as they are.
    pub fn decide(&mut self, state: State) -> SearchEnd {
        self.explore(state, None)
    }

    /// Searches like [`Search::decide`], and leaves in `choices` the options that replay the first
    /// `steps` steps of the run that it found.
    ///
    /// A replay knows only the successes on its own path, so this search forgets the others.
    pub fn plan(&mut self, state: State, steps: usize) -> SearchEnd {
        self.choices.clear();
        self.explore(state, Some(steps))
    }

    /// Runs depth first. With a `horizon` it stops after that many steps, and records its choices.
    fn explore(&mut self, mut state: State, horizon: Option<usize>) -> SearchEnd {
        let mut forks: Vec<Fork> = Vec::new();
        let mut attempts: Vec<Attempt> = Vec::new();
        let mut steps = 0;
        loop {
            if let Some(reason) = self.tick(&state, forks.len()) {
                return SearchEnd::Stopped(reason);
            }
            while forks.pop_if(|fork| fork.state.live >= state.live).is_some() {}
            while attempts.pop_if(|attempt| attempt.depth > state.stack.len()).is_some() {}
            let entered = state.entered();
            let is_hopeless = match &state.event {
                Event::Filled { chosen: true, .. } | Event::CallChooseW | Event::CallNextW => {
                    self.guide.is_none() && self.is_doomed(&state)
                }
                _ => entered.as_ref().is_some_and(|goal| self.failed.contains(goal)),
            };
            if let Some(goal) = entered {
                attempts.push(Attempt { goal, live: state.live, depth: state.stack.len() });
            }
            match &state.next {
                _ if is_hopeless => {}
                Next::DeadEnd(_) => {}
                Next::Accepted => return SearchEnd::Success(Box::new(state)),
                Next::TooLarge => return SearchEnd::Stopped(StopReason::WindowTooLarge),
                _ if horizon == Some(steps) => return SearchEnd::Unfinished,
                Next::Step => {
                    state = state.step(self.rules);
                    steps += 1;
                    continue;
                }
                Next::Choose(choice) => {
                    let mut untried: Vec<usize> = (0..choice.options.len()).rev().collect();
                    if let Some(best) = self.guide.as_mut().and_then(|guide| guide.option(&state)) {
                        untried.arrange_by_key(|&option| option == best);
                    }
                    let choices = self.choices.len();
                    forks.push(Fork { state: state.clone(), untried, choices, steps });
                }
            }

            // Take the next option of the latest fork that has one: a new fork, or one to go back to.
            while forks.pop_if(|fork| fork.untried.is_empty()).is_some() {}
            let resumed = forks.last().map(|fork| fork.state.live);
            while let Some(attempt) = attempts.pop_if(|attempt| Some(attempt.live) > resumed) {
                self.fail(attempt.goal);
            }
            let Some(fork) = forks.last_mut() else { return SearchEnd::Failure };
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

    /// Looks ahead: fills the rest of the window with only what every branch holds, and tests each
    /// node with `Sat`. Nodes only grow, so whatever fails here fails under all later choices.
    fn is_doomed(&mut self, state: &State) -> bool {
        let Frame::Fill(filling) = state.top() else { return false };
        if matches!(&state.event, Event::Filled { set, .. } if self.fails(set)) {
            return true;
        }
        let mut filling = filling.clone();
        while filling.window.is_none() && !filling.is_too_large() && !self.is_late() {
            let mut node = filling.demand(self.rules);
            if filling.kept() != Some(&node) {
                node = match self.rules.saturate(&node) {
                    Saturation::Closed(_) => return true,
                    Saturation::Forced(set) => set,
                    Saturation::Choice(choice) => choice.common,
                };
                if self.fails(&node) {
                    return true;
                }
            }
            filling.place(self.rules, node);
        }
        false
    }

    /// Whether the boxes and diamonds of `u` are found unsatisfiable.
    fn fails(&mut self, u: &Set) -> bool {
        let store = self.rules.store;
        if u.diamonds(store).next().is_none() || self.nesting == MAX_NESTING {
            return false;
        }
        let is_modal = |f: &Signed| matches!(f.shape(store), Shape::Box(..) | Shape::Diamond(..));
        let main = Frame::Main { u: Some(u.iter().filter(is_modal).collect()), called: false };
        let stack = List::new().push_front(main);
        let proved = self.proved.clone();
        self.nesting += 1;
        let end = self.decide(State { stack, proved, ..State::start() });
        self.nesting -= 1;
        match end {
            SearchEnd::Success(state) => self.proved = state.proved,
            SearchEnd::Failure => return true,
            SearchEnd::Unfinished | SearchEnd::Stopped(_) => {}
        }
        false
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

    fn is_late(&self) -> bool {
        self.budget.time.is_some_and(|limit| self.started.elapsed() >= limit)
    }

    /// Counts a step, and says whether the budget is spent.
    fn tick(&mut self, state: &State, forks: usize) -> Option<StopReason> {
        self.steps += 1;
        if let Some(progress) = self.progress {
            progress(self.steps);
        }
        let per_entry =
            BYTES_PER_ENTRY + state.choice().map_or(0, |choice| 24 * choice.common.len());
        let kept = state.visited
            + state.proved.size()
            + state.provisional.len()
            + self.proved.size()
            + forks;
        self.spent((kept * BYTES_PER_ENTRY).saturating_add(forks.saturating_mul(per_entry)))
    }

    /// Which part of the budget is spent, if `bytes` are held beside the failed calls.
    fn spent(&self, bytes: usize) -> Option<StopReason> {
        if self.is_late() {
            Some(StopReason::Time)
        } else {
            (self.bytes.saturating_add(bytes) > self.budget.bytes).then_some(StopReason::Memory)
        }
    }
}

/// The search from the start, at the default lengths. Its model is not yet checked.
pub(crate) fn search(problem: &Problem, budget: Budget) -> Verdict {
    let Ok(calculus) = Calculus::of(problem.axioms()) else {
        return Verdict::Unknown(StopReason::NoRun);
    };
    let rules = Rules::new(problem, &calculus, 0);
    let mut search = Search::new(rules, budget);
    match search.decide(State::start()) {
        SearchEnd::Success(state) => {
            let edges = Cell::new(0_usize);
            let limit = |more| {
                edges.set(edges.get().saturating_add(more));
                search.spent(edges.get().saturating_mul(BYTES_PER_EDGE)).map_or(Ok(()), Err)
            };
            model_within(rules, &state, limit).map_or_else(Verdict::Unknown, Verdict::Sat)
        }
        SearchEnd::Failure => Verdict::Unsat(None),
        SearchEnd::Stopped(reason) => Verdict::Unknown(reason),
        SearchEnd::Unfinished => unreachable!("only a plan has a horizon"),
    }
}
