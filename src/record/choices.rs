//! The tree of the choices tried, and which of its options are known to fail.
//!
//! A dead end is traced to the choices that it rests on ([`crate::record::blame`]). The latest of
//! those is to blame: all that was chosen after it made no difference, so those choices are closed
//! with all their options. When every option of a choice has failed, the reasons are joined and the
//! blame passes further back in the same way.
//!
//! `windows::search` backtracks too, and the two cannot be one. That one holds only its path, so that
//! it can take millions of steps. This one keeps every branch that a user has tried, in any order, and
//! needs the record of every step to name the choices to blame.
//!
//! Invariant: a branch is marked dead only if no choices after it finish the run. The search counts
//! as finished only when that holds of the root.

use std::ops::Index;

use super::blame::{Blame, Tracer};
use super::{Record, WorldId};
use crate::store::Store;
use crate::windows::state::Next;
use crate::windows::tableau::Choice;
use crate::windows::{Machine, Set, Signed};

/// An option that has been taken, and the run from there to the next choice. Branch 0 is the root,
/// which stands for no option.
#[derive(Clone, Debug, Default)]
pub(crate) struct Branch {
    pub parent: usize,
    pub option: u8,
    /// The position just after it was taken.
    pub step: usize,
    pub children: Vec<usize>,
    pub is_dead: bool,
    /// Where it ends, once the run has got there.
    pub ending: Option<Ending>,
    /// What is known against the options of the choice that it ends in.
    pub failures: Vec<Failure>,
}

#[derive(Clone, Debug)]
pub(crate) struct Ending {
    pub step: usize,
    pub world: WorldId,
    /// A choice or a dead end.
    pub next: Next,
}

/// No option that includes `chosen` can succeed, as long as the `earlier` choices stand.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    chosen: Set,
    earlier: Blame,
}

#[derive(Clone, Debug)]
pub(crate) struct ChoiceTree {
    branches: Vec<Branch>,
    /// The branch that each state of the machine lies on.
    of_step: Vec<usize>,
}

impl Default for ChoiceTree {
    fn default() -> ChoiceTree {
        ChoiceTree { branches: vec![Branch::default()], of_step: vec![0] }
    }
}

impl Index<usize> for ChoiceTree {
    type Output = Branch;

    fn index(&self, branch: usize) -> &Branch {
        &self.branches[branch]
    }
}

impl Branch {
    /// The choice that the branch ends in.
    pub fn choice(&self) -> Option<&Choice> {
        match &self.ending.as_ref()?.next {
            Next::Choose(choice) => Some(choice),
            _ => None,
        }
    }

    /// Whether an option of that choice is known to fail.
    pub fn rules_out(&self, option: usize) -> bool {
        self.is_dead || self.has_failure_for(option)
    }

    /// Whether it includes what was to blame in an option that has been tried.
    pub fn has_failure_for(&self, option: usize) -> bool {
        let is_covered =
            |set: &Set| self.failures.iter().any(|failure| failure.chosen.is_subset(set));
        self.choice().is_some_and(|choice| is_covered(&choice.options[option]))
    }

    /// The first option of that choice that is not known to fail.
    pub fn open_option(&self) -> Option<usize> {
        (0..self.choice()?.options.len()).find(|&option| !self.rules_out(option))
    }
}

/// What sets an option apart from the others: its literals and modal formulas, if those tell.
pub(crate) fn difference(store: &Store, choice: &Choice, option: usize) -> Vec<Signed> {
    let own = |set: &Set| set.minus(&choice.common);
    let brief = |set| own(set).essentials(store).collect::<Vec<Signed>>();
    let set = &choice.options[option];
    let is_telling = choice.disjunction.is_none()
        && !brief(set).is_empty()
        && choice.options.iter().filter(|other| brief(other) == brief(set)).count() == 1;
    if is_telling { brief(set) } else { own(set).iter().collect() }
}

impl ChoiceTree {
    pub fn len(&self) -> usize {
        self.branches.len()
    }

    /// The branch that the timeline lies on at `step`.
    pub fn at(&self, step: usize) -> usize {
        self.of_step[step]
    }

    /// The branch for an option of the choice that `parent` ends in, if it has been taken.
    pub fn tried(&self, parent: usize, option: usize) -> Option<usize> {
        let mut children = self[parent].children.iter().copied();
        children.find(|&child| usize::from(self[child].option) == option)
    }

    /// The options that lead to `branch`.
    pub fn choices_to(&self, branch: usize) -> Vec<u8> {
        let path = std::iter::successors(Some(branch), |&i| Some(self[i].parent));
        let mut choices: Vec<u8> = path.take_while(|&i| i > 0).map(|i| self[i].option).collect();
        choices.reverse();
        choices
    }

    /// The step of the choice to go back to from `step`: the last one before the branches are dead.
    pub fn way_back(&self, step: usize) -> Option<usize> {
        let first_dead = self.of_step[..=step].partition_point(|&branch| !self[branch].is_dead);
        first_dead.checked_sub(1).filter(|_| first_dead <= step)
    }

    /// Takes the worker's word that every run fails.
    pub(super) fn close(&mut self) {
        self.branches.iter_mut().for_each(|branch| branch.is_dead = true);
    }

    /// Forgets the timeline after `step`. The branches stay.
    pub(super) fn truncate(&mut self, step: usize) {
        self.of_step.truncate(step + 1);
    }

    /// Takes in the machine's last state, which the record has too.
    pub(super) fn follow(&mut self, machine: &Machine, record: &Record) {
        let (step, state) = (machine.position(), machine.state());
        let parent = self.at(step - 1);
        let branch = state.taken.map_or(parent, |option| {
            self.tried(parent, option.into()).unwrap_or_else(|| {
                let is_dead = self[parent].rules_out(option.into());
                self.branches.push(Branch { parent, option, step, is_dead, ..Branch::default() });
                let child = self.len() - 1;
                self.branches[parent].children.push(child);
                child
            })
        });
        self.of_step.push(branch);
        if matches!(state.next, Next::Choose(_) | Next::DeadEnd(_)) && self[branch].ending.is_none()
        {
            let world = record.at(step).subject().world;
            self.branches[branch].ending = Some(Ending { step, world, next: state.next.clone() });
            if matches!(state.next, Next::DeadEnd(_)) {
                self.backjump(machine, record);
            }
        }
    }

    fn backjump(&mut self, machine: &Machine, record: &Record) {
        let tracer = || Tracer::new(record, machine.rules(), machine.states());
        let mut blame = tracer().clash(machine.position());
        while let Some((step, chosen)) = blame.pop_last() {
            let branch = self.at(step);
            self.branches[branch].failures.push(Failure { chosen, earlier: blame });
            let failed = self[branch].children.iter().copied();
            let failed: Vec<usize> =
                failed.filter(|&child| self[branch].rules_out(self[child].option.into())).collect();
            failed.into_iter().for_each(|child| self.kill(child));
            if self[branch].is_dead || self[branch].open_option().is_some() {
                return;
            }
            let failures = &self[branch].failures;
            let cases: Vec<Set> = failures.iter().map(|failure| failure.chosen.clone()).collect();
            blame = tracer().cases(step, &cases);
            for (&earlier, chosen) in failures.iter().flat_map(|failure| &failure.earlier) {
                let joined = blame.entry(earlier).or_default();
                *joined = joined.iter().chain(chosen.iter()).collect();
            }
        }
        self.kill(0);
    }

    /// Marks a branch and all after it as dead.
    fn kill(&mut self, branch: usize) {
        let mut pending = vec![branch];
        while let Some(branch) = pending.pop() {
            if !std::mem::replace(&mut self.branches[branch].is_dead, true) {
                pending.extend(&self[branch].children);
            }
        }
    }
}
