//! The stepping machine: a run of the algorithm that stops at each choice and can go back.
//!
//! A run is a pure function of the problem, the length and the choices made.

use std::rc::Rc;

use super::calculus::{Calculus, NoRun};
use super::model::model;
use super::set::Set;
use super::state::{Frame, Next, Rules, State};
use super::window::Window;
use crate::certificate::Model;
use crate::moment::Walk;
use crate::problem::Problem;
use crate::store::Index;

/// Where a [`Machine`] stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The next step needs no choice.
    Ready,
    /// One of [`Machine::options`] must be taken.
    Choice,
    /// A node has no open branch. Other choices may still succeed: this is not a verdict.
    DeadEnd,
    /// `Sat` returned True.
    Accepted,
    /// A window has more nodes than the machine builds.
    TooLarge,
    /// The machine cannot run this logic, and never takes a step. The solver decides it.
    NoRun,
}

/// The arguments of a `SatW` in progress.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// The index of the window's fan.
    pub k: Index,
    /// The window's source.
    pub u: Set,
    /// The first window and each continuation so far, in order.
    pub run: Vec<Window>,
}

/// Runs `Sat`, `ChooseCCS`, `ChooseW`, `SatW` and `NextW` one step at a time.
///
/// ```
/// use lucarne::certificate::check_model;
/// use lucarne::logic::Logic;
/// use lucarne::problem::{Ask, Problem};
/// use lucarne::windows::{Machine, Status};
///
/// let problem = Problem::parse("<0>(p | q)", Some(Logic::pi(1)), Ask::Sat).unwrap();
/// let mut machine = Machine::new(problem.clone(), 0);
/// while machine.step() {}
/// assert_eq!(machine.status(), Status::Choice);
/// machine.choose(1);
/// while machine.step() {}
/// assert!(check_model(&problem, &machine.model().unwrap()).is_ok());
/// ```
#[derive(Clone, Debug)]
pub struct Machine {
    problem: Rc<Problem>,
    calculus: Result<Rc<Calculus>, NoRun>,
    least_length: usize,
    /// The run so far. The states past `position` were undone, and are kept for scrubbing.
    states: Vec<State>,
    position: usize,
    /// The options taken in `states`.
    choices: Vec<u8>,
}

impl Machine {
    /// A machine at its start. Windows have length d(source), or `least_length` if that is greater.
    pub fn new(problem: impl Into<Rc<Problem>>, least_length: usize) -> Machine {
        let problem: Rc<Problem> = problem.into();
        Machine {
            calculus: Calculus::of(problem.axioms()).map(Rc::new),
            problem,
            least_length,
            states: vec![State::start()],
            position: 0,
            choices: Vec::new(),
        }
    }

    /// Where the machine stands.
    pub fn status(&self) -> Status {
        match self.state().next {
            _ if self.calculus.is_err() => Status::NoRun,
            Next::Step => Status::Ready,
            Next::Choose(_) => Status::Choice,
            Next::DeadEnd(_) => Status::DeadEnd,
            Next::Accepted => Status::Accepted,
            Next::TooLarge => Status::TooLarge,
        }
    }

    /// At a choice, the node's branches or, where there are many, the node with each side of one
    /// disjunction. Otherwise nothing.
    pub fn options(&self) -> &[Set] {
        self.state().choice().map_or(&[], |choice| &choice.options)
    }

    /// Takes one step. False, with no change, unless the status is [`Status::Ready`].
    pub fn step(&mut self) -> bool {
        if self.status() != Status::Ready {
            return false;
        }
        if self.position + 1 == self.states.len() {
            self.states.push(self.state().step(self.rules()));
        }
        self.position += 1;
        true
    }

    /// Takes one of [`Machine::options`]. False, with no change, if there is no such option.
    pub fn choose(&mut self, option: usize) -> bool {
        if self.undone_choice() != Some(option) {
            let Some(state) = self.state().choose(self.rules(), option) else { return false };
            let undone = self
                .states
                .drain(self.position + 1..)
                .filter(|state| state.taken.is_some())
                .count();
            self.choices.truncate(self.choices.len() - undone);
            self.choices.extend(state.taken);
            self.states.push(state);
        }
        self.position += 1;
        true
    }

    /// Undoes one step or choice. False at the start.
    pub fn back(&mut self) -> bool {
        self.position.checked_sub(1).map(|position| self.position = position).is_some()
    }

    /// How many steps and choices lead here.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The innermost `SatW` in progress.
    pub fn call(&self) -> Option<Call> {
        self.state().stack.iter().find_map(|frame| {
            let Frame::SatW(call) = frame else { return None };
            let mut run: Vec<Window> =
                [&call.window].into_iter().chain(&call.earlier).cloned().collect();
            run.reverse();
            Some(Call { k: call.k, u: call.u.clone(), run })
        })
    }

    /// The model of an accepted run, for [`crate::certificate::check_model`] to check.
    pub fn model(&self) -> Option<Model> {
        (self.status() == Status::Accepted).then(|| model(self.rules(), self.state()))
    }

    pub(crate) fn problem(&self) -> &Rc<Problem> {
        &self.problem
    }

    /// What the steps follow. A logic with no run has no rules beyond K's, and they are never used.
    pub(crate) fn rules(&self) -> Rules<'_> {
        let calculus = self.calculus.as_deref().unwrap_or(Calculus::EMPTY);
        Rules::new(&self.problem, calculus, self.least_length)
    }

    /// Why the problem's logic has no run, if it has none.
    pub(crate) fn no_run(&self) -> Option<NoRun> {
        self.calculus.as_ref().err().copied()
    }

    pub(crate) fn state(&self) -> &State {
        &self.states[self.position]
    }

    /// The run so far, the undone part included.
    pub(crate) fn states(&self) -> &[State] {
        &self.states
    }

    /// The option that was taken here before going back.
    pub(crate) fn undone_choice(&self) -> Option<usize> {
        self.states.get(self.position + 1)?.taken.map(usize::from)
    }

    /// Moves to the state of [`Machine::states`] nearest to `position`.
    pub(crate) fn seek(&mut self, position: usize) {
        self.position = position.min(self.states.len() - 1);
    }

    /// Takes `choices` in turn, up to position `step` or as far as they lead.
    pub(crate) fn replay(&mut self, choices: &[u8], step: usize) {
        self.walk(choices, |machine| machine.position < step);
    }

    /// The position of the latest choice before `position` that can be to blame for a failure there.
    pub(crate) fn last_live_choice(&self, position: usize) -> Option<usize> {
        let live = self.states[position].live.checked_sub(1)?;
        self.states[..position]
            .iter()
            .rposition(|state| state.live == live && state.choice().is_some())
    }

    /// The options taken in [`Machine::states`].
    pub(crate) fn choices(&self) -> Vec<u8> {
        self.choices.clone()
    }
}

impl Walk for Machine {
    fn step(&mut self) -> bool {
        Machine::step(self)
    }

    fn choose(&mut self, option: usize) -> bool {
        Machine::choose(self, option)
    }
}
