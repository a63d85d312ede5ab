//! A user's run: the machine, and the tree of the choices tried.
//!
//! Invariant: a branch of the tree is marked dead only if no choices after it finish the run. The
//! search counts as finished only when that holds of the root.

use std::rc::Rc;
use std::time::Duration;

use web_time::Instant;

use crate::certificate::{Model, check_model};
use crate::figure::view::{View, show_all};
use crate::moment::Moment;
use crate::problem::Problem;
use crate::windows::state::{Rules, State};
use crate::windows::{Machine, Signed, Status};

/// The longest run that the page keeps.
pub(crate) const MAX_STEPS: usize = 100_000;

/// A link holds the dead ends of a tree up to this size, which is more than anyone tries by hand.
const LINKED_BRANCHES: usize = 200;
/// How long they may hold up the page when the link is opened.
const REVISIT_TIME: Duration = Duration::from_secs(1);

/// An option that has been taken. Branch 0 is the root, which stands for no option.
#[derive(Clone, Debug, Default)]
pub(crate) struct Branch {
    pub parent: usize,
    pub option: u8,
    /// The position just after it was taken.
    pub step: usize,
    pub label: String,
    pub children: Vec<usize>,
    pub is_dead: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub machine: Machine,
    pub tree: Vec<Branch>,
    /// The branch that each state of the machine lies on.
    branches: Vec<usize>,
    /// The dead end that took the most steps to reach, as a branch and a position.
    furthest_dead_end: (usize, usize),
    /// Whether the worker finished the search, so that the tree lacks some of its choices.
    pub has_unlisted_choices: bool,
    /// The checked model of the last accepted run, or the checker's objection.
    pub accepted: Option<Result<Rc<Model>, String>>,
}

impl Run {
    pub fn new(problem: Rc<Problem>, length: u8) -> Run {
        let machine = Machine::new(problem, length.into());
        Run {
            machine,
            tree: vec![Branch::default()],
            branches: vec![0],
            furthest_dead_end: (0, 0),
            has_unlisted_choices: false,
            accepted: None,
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

    pub fn is_too_long(&self) -> bool {
        self.machine.position() >= MAX_STEPS
    }

    pub fn step(&mut self) -> bool {
        let branch = self.branch();
        !self.is_too_long() && self.machine.step() && self.arrive(branch)
    }

    pub fn choose(&mut self, option: usize) -> bool {
        if self.is_too_long() || option >= self.machine.options().len() {
            return false;
        }
        let branch = self.tried(option).unwrap_or_else(|| self.grow(option));
        self.machine.choose(option) && self.arrive(branch)
    }

    /// A step, or the choice that was made here before going back.
    pub fn forward(&mut self) -> bool {
        self.step() || self.machine.undone_choice().is_some_and(|option| self.choose(option))
    }

    fn grow(&mut self, option: usize) -> usize {
        let (parent, branch) = (self.branch(), self.tree.len());
        let name = View::focus_of(self.state()).map_or_else(String::new, |spot| spot.name());
        let label =
            format!("{name}: {}", show_all(self.rules(), self.difference(option).into_iter(), 30));
        let (option, step) = (option as u8, self.machine.position() + 1);
        self.tree.push(Branch { parent, option, step, label, ..Branch::default() });
        self.tree[parent].children.push(branch);
        branch
    }

    /// What sets an option apart from the others.
    pub fn difference(&self, option: usize) -> Vec<Signed> {
        let Some(choice) = self.state().choice() else { return Vec::new() };
        let own = |set: &crate::windows::Set| set.minus(&choice.common);
        let brief = |set| own(set).essentials(self.problem().store()).collect::<Vec<Signed>>();
        let set = &choice.options[option];
        let is_telling = choice.disjunction.is_none()
            && !brief(set).is_empty()
            && choice.options.iter().filter(|other| brief(other) == brief(set)).count() == 1;
        if is_telling { brief(set) } else { own(set).iter().collect() }
    }

    fn arrive(&mut self, branch: usize) -> bool {
        self.branches.resize(self.machine.states().len(), branch);
        self.branches[self.machine.position()] = branch;
        match self.machine.status() {
            Status::DeadEnd => self.mark_dead(),
            Status::Accepted => {
                self.accepted = self.machine.model().map(|model| self.checked(model))
            }
            _ => {}
        }
        true
    }

    fn checked(&self, model: Model) -> Result<Rc<Model>, String> {
        check_model(self.problem(), &model).map_err(|rejection| rejection.to_string())?;
        Ok(Rc::new(model))
    }

    fn mark_dead(&mut self) {
        let mut position = self.machine.position();
        if position > self.furthest_dead_end.1 {
            self.furthest_dead_end = (self.branch(), position);
        }
        loop {
            let blamed = self.machine.last_live_choice(position);
            for &branch in &self.branches[blamed.map_or(0, |step| step + 1)..=position] {
                self.tree[branch].is_dead = true;
            }
            match blamed {
                Some(step) if self.open_option(step).is_none() => position = step,
                _ => return,
            }
        }
    }

    /// The first option of the choice at `position` that is not known to fail.
    pub fn open_option(&self, position: usize) -> Option<usize> {
        let children = &self.tree[self.branches[position]].children;
        let is_dead = |option| {
            children
                .iter()
                .any(|&i| self.tree[i].is_dead && usize::from(self.tree[i].option) == option)
        };
        (0..self.machine.states()[position].choice()?.options.len())
            .find(|&option| !is_dead(option))
    }

    /// The latest choice that can be to blame here, and still has an option to try.
    pub fn way_back(&self) -> Option<usize> {
        let earlier = |&step: &usize| self.machine.last_live_choice(step);
        let mut choices = std::iter::successors(earlier(&self.machine.position()), earlier);
        choices.find(|&step| self.open_option(step).is_some()).filter(|_| !self.is_exhausted())
    }

    /// Whether a finished search has shown that every run fails.
    pub fn is_exhausted(&self) -> bool {
        self.tree[0].is_dead
    }

    /// Takes the worker's word that every run fails.
    pub fn exhaust(&mut self) {
        self.has_unlisted_choices |= !self.is_exhausted();
        self.tree[0].is_dead = true;
    }

    /// Of the dead ends met so far, the one that a run gets furthest before meeting.
    pub fn furthest_dead_end(&self) -> Option<Moment> {
        let (branch, step) = self.furthest_dead_end;
        (step > 0).then(|| Moment { step, ..self.moment_of(branch) })
    }

    /// The branch that the machine stands on.
    pub fn branch(&self) -> usize {
        self.branches[self.machine.position()]
    }

    /// The branch for this option of the present choice, if it has been taken before.
    pub fn tried(&self, option: usize) -> Option<usize> {
        let mut children = self.tree[self.branch()].children.iter().copied();
        children.find(|&child| usize::from(self.tree[child].option) == option)
    }

    /// The point just after `branch` was taken.
    pub fn moment_of(&self, branch: usize) -> Moment {
        let path = std::iter::successors(Some(branch), |&i| Some(self.tree[i].parent));
        let mut choices: Vec<u8> =
            path.take_while(|&i| i > 0).map(|i| self.tree[i].option).collect();
        choices.reverse();
        Moment { choices, step: self.tree[branch].step }
    }

    /// The choices that led to each dead end but the present one.
    pub fn dead_ends(&self) -> Vec<Vec<u8>> {
        let present = (self.machine.status() == Status::DeadEnd).then(|| self.branch());
        let is_listed = |&i: &usize| {
            self.tree[i].is_dead && self.tree[i].children.is_empty() && Some(i) != present
        };
        let count = if self.tree.len() <= LINKED_BRANCHES { self.tree.len() } else { 0 };
        (1..count).filter(is_listed).map(|i| self.moment_of(i).choices).collect()
    }

    /// Walks into each dead end again, since a link's word for it could make a false verdict. It
    /// ends at the start, with an empty timeline.
    pub fn revisit(&mut self, dead_ends: &[Vec<u8>]) {
        let started = Instant::now();
        for choices in dead_ends {
            self.machine.seek(0);
            let mut choices = choices.iter().map(|&option| usize::from(option));
            while started.elapsed() < REVISIT_TIME
                && (self.step() || choices.next().is_some_and(|option| self.choose(option)))
            {
            }
        }
        if !dead_ends.is_empty() {
            self.machine = Machine::new(self.problem().clone(), self.rules().least_length);
            self.branches = vec![0];
        }
    }

    /// The present point, with the choices that were undone to get here.
    pub fn moment(&self) -> Moment {
        Moment { choices: self.machine.choices(), step: self.machine.position() }
    }
}
