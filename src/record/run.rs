//! A user's run: the machine, the record of what it has built, and the tree of the choices tried.
//!
//! Invariant: the record and the tree cover exactly the machine's timeline. So the timeline may be
//! made longer, or changed, only through [`Walk`] on the run; moving along it needs no care.

use std::rc::Rc;
use std::time::Duration;

use web_time::Instant;

use super::blame::{Blame, Tracer};
use super::choices::ChoiceTree;
use super::model::RunModel;
use super::{Record, Snapshot};
use crate::certificate::{Rejection, check_model};
use crate::moment::{Moment, Walk};
use crate::problem::Problem;
use crate::windows::state::{Next, Rules, State};
use crate::windows::{Machine, Status};

/// The longest run that the page keeps.
pub(crate) const MAX_STEPS: usize = 100_000;

/// A link holds the dead ends of a tree up to this size, which is more than anyone tries by hand.
const LINKED_BRANCHES: usize = 200;
/// How long they may hold up the page when the link is opened.
const REVISIT_TIME: Duration = Duration::from_secs(1);

#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub machine: Machine,
    pub record: Record,
    pub tree: ChoiceTree,
    /// Whether the worker finished the search, so that the tree lacks some of its choices.
    pub has_unlisted_choices: bool,
    /// The checked model of the last accepted run, or the checker's objection.
    pub accepted: Option<Result<Rc<RunModel>, Rejection>>,
    /// For each step of the timeline, the most sets held up to it.
    peaks: Vec<usize>,
}

impl Walk for Run {
    fn step(&mut self) -> bool {
        let is_new = self.machine.position() + 1 == self.machine.states().len();
        let has_moved = !self.is_too_long() && self.machine.step();
        if has_moved && is_new {
            self.arrive();
        }
        has_moved
    }

    fn choose(&mut self, option: usize) -> bool {
        let (position, is_new) =
            (self.machine.position(), self.machine.undone_choice() != Some(option));
        let has_moved = !self.is_too_long() && self.machine.choose(option);
        if has_moved && is_new {
            self.record.truncate(position);
            self.tree.truncate(position);
            self.arrive();
        }
        has_moved
    }
}

impl Run {
    pub fn new(problem: Rc<Problem>, length: u8) -> Run {
        let machine = Machine::new(problem, length.into());
        let mut record = Record::default();
        record.catch_up(machine.rules(), machine.states());
        Run {
            machine,
            record,
            tree: ChoiceTree::default(),
            has_unlisted_choices: false,
            accepted: None,
            peaks: vec![0],
        }
    }

    pub fn problem(&self) -> &Rc<Problem> {
        self.machine.problem()
    }

    /// Whether this is a run of `problem`, however it was spelt, with windows of that least length.
    pub fn is_for(&self, problem: &Problem, length: u8) -> bool {
        let own = self.problem();
        self.rules().least_length == usize::from(length)
            && (own.axioms(), own.goal(), own.ask())
                == (problem.axioms(), problem.goal(), problem.ask())
            && own.store().plain(own.goal()).to_string()
                == problem.store().plain(problem.goal()).to_string()
    }

    pub fn rules(&self) -> Rules<'_> {
        self.machine.rules()
    }

    pub fn state(&self) -> &State {
        self.machine.state()
    }

    /// The record as it stands at the present step.
    pub fn now(&self) -> Snapshot<'_> {
        self.record.at(self.machine.position())
    }

    /// The run's model, if the present step is its last.
    pub fn model(&self) -> Option<&RunModel> {
        let accepted = self.accepted.as_ref().filter(|_| self.machine.status() == Status::Accepted);
        accepted?.as_deref().ok()
    }

    /// The most sets held at any step of the timeline.
    pub fn most_held(&self) -> usize {
        self.peaks[self.machine.states().len() - 1]
    }

    pub fn is_too_long(&self) -> bool {
        self.machine.position() >= MAX_STEPS
    }

    /// The choice that was made here before going back, unless another is now to be tried.
    pub fn choice_to_redo(&self) -> Option<usize> {
        let branch = &self.tree[self.branch()];
        self.machine.undone_choice().filter(|&option| branch.is_dead || !branch.rules_out(option))
    }

    /// A step, or the [`Run::choice_to_redo`].
    pub fn forward(&mut self) -> bool {
        self.step() || self.choice_to_redo().is_some_and(|option| self.choose(option))
    }

    /// Takes in the state that the machine has just added to its timeline.
    fn arrive(&mut self) {
        let Run { machine, record, tree, peaks, .. } = self;
        record.catch_up(machine.rules(), machine.states());
        tree.follow(machine, record);
        peaks.truncate(machine.position());
        peaks.push(machine.state().held().max(peaks[peaks.len() - 1]));
        if machine.status() == Status::Accepted {
            let model = RunModel::new(self.rules(), self.now());
            let outcome = check_model(self.problem(), &model.to_model(self.rules(), self.now()));
            self.accepted = Some(outcome.map(|()| Rc::new(model)));
        }
    }

    /// At a dead end, the choices that it rests on.
    pub fn blame(&self) -> Blame {
        if self.machine.status() != Status::DeadEnd {
            return Blame::new();
        }
        Tracer::new(&self.record, self.rules(), self.machine.states())
            .clash(self.machine.position())
    }

    /// The first option of the choice at `position` that is not known to fail.
    pub fn open_option(&self, position: usize) -> Option<usize> {
        self.machine.states()[position].choice()?;
        self.tree[self.tree.at(position)].open_option()
    }

    /// Where the present branch is dead: the latest choice to blame that has an option left.
    pub fn way_back(&self) -> Option<usize> {
        self.tree.way_back(self.machine.position())
    }

    /// Whether a finished search has shown that every run fails.
    pub fn is_exhausted(&self) -> bool {
        self.tree[0].is_dead
    }

    /// Takes the worker's word that every run fails.
    pub fn exhaust(&mut self) {
        self.has_unlisted_choices |= !self.is_exhausted();
        self.tree.close();
    }

    /// The branches that end in a clash, each with the step of it.
    fn clashes(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> {
        (0..self.tree.len()).filter_map(|branch| {
            let ending = self.tree[branch].ending.as_ref()?;
            matches!(ending.next, Next::DeadEnd(_)).then_some((branch, ending.step))
        })
    }

    /// Of the dead ends met so far, the one that a run gets furthest before meeting.
    pub fn furthest_dead_end(&self) -> Option<Moment> {
        let (branch, step) = self.clashes().rev().max_by_key(|&(_, step)| step)?;
        Some(Moment { choices: self.tree.choices_to(branch), step })
    }

    /// The branch that the machine stands on.
    pub fn branch(&self) -> usize {
        self.tree.at(self.machine.position())
    }

    /// The point at which `branch` ends, or else begins.
    pub fn moment_of(&self, branch: usize) -> Moment {
        let step =
            self.tree[branch].ending.as_ref().map_or(self.tree[branch].step, |ending| ending.step);
        Moment { choices: self.tree.choices_to(branch), step }
    }

    /// The choices that led to each dead end but the present one.
    pub fn dead_ends(&self) -> Vec<Vec<u8>> {
        if self.tree.len() > LINKED_BRANCHES { Vec::new() } else { self.all_dead_ends() }
    }

    /// [`Run::dead_ends`] with no limit on their number, for an answer that is to be marked.
    pub fn all_dead_ends(&self) -> Vec<Vec<u8>> {
        let present = (self.machine.status() == Status::DeadEnd).then(|| self.branch());
        let listed = self.clashes().filter(|&(branch, _)| branch > 0 && Some(branch) != present);
        listed.map(|(branch, _)| self.tree.choices_to(branch)).collect()
    }

    /// Walks into each dead end again, since a link's word for it could make a false verdict. It
    /// ends at the start, with an empty timeline.
    pub fn revisit(&mut self, dead_ends: &[Vec<u8>]) {
        let started = Instant::now();
        for choices in dead_ends {
            self.machine.seek(0);
            self.walk(choices, |_| started.elapsed() < REVISIT_TIME);
        }
        if !dead_ends.is_empty() {
            self.machine = Machine::new(self.problem().clone(), self.rules().least_length);
            self.record.truncate(0);
            self.tree.truncate(0);
        }
    }

    /// The present point, with the choices that were undone to get here.
    pub fn moment(&self) -> Moment {
        Moment { choices: self.machine.choices(), step: self.machine.position() }
    }
}
