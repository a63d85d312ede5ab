//! A world's label: the part of a SAT model that its demands need.
//!
//! Invariant: a label is sorted. It holds all parts of its conjunctions and some part of each of its
//! disjunctions, and meets the instances of its context. Its atoms, boxes and diamonds are true in the SAT model.

use std::rc::Rc;

use super::formulas::{Formulas, View};
use crate::certificate::primitive::Lit;

pub(super) type Label = Rc<[Lit]>;

/// Scratch space for making labels. Marks are numbers of rounds, so they need no clearing.
#[derive(Default)]
pub(super) struct Labeller {
    round: u64,
    is_true: Vec<u64>,
    is_taken: Vec<u64>,
    label: Vec<Lit>,
}

impl Labeller {
    pub(super) fn label(
        &mut self,
        formulas: &Formulas,
        assignment: impl Iterator<Item = Lit>,
        demands: &[Lit],
        choices: &[[Lit; 2]],
    ) -> Label {
        self.round += 1;
        self.is_true.resize(formulas.literals(), 0);
        self.is_taken.resize(formulas.literals(), 0);
        assignment.for_each(|lit| self.is_true[lit.id()] = self.round);
        self.label.clear();
        demands.iter().for_each(|&lit| self.take(lit));
        formulas.diamonds().iter().for_each(|instance| self.take(instance.asks));

        // Choices wait until nothing is forced, as what is forced may settle them.
        let mut choices: Vec<&[Lit]> = choices.iter().map(|options| &options[..]).collect();
        let mut next = 0;
        loop {
            while let Some(&lit) = self.label.get(next) {
                next += 1;
                match formulas.view(lit) {
                    View::And(parts) => parts.iter().for_each(|&part| self.take(part)),
                    View::Box(..) => formulas.implied(lit).iter().for_each(|i| self.take(i.asks)),
                    View::Or(parts) if !self.meets(parts) => {
                        let mut options = self.options(parts);
                        match (options.next(), options.next()) {
                            (Some(only), None) => {
                                drop(options);
                                self.take(only);
                            }
                            _ => choices.push(parts),
                        }
                    }
                    _ => {}
                }
            }
            let Some(parts) = choices.pop() else { break };
            if !self.meets(parts) {
                let best = self.options(parts).min_by_key(|&part| cost(formulas, part));
                self.take(best.expect("a true disjunction has a true part"));
            }
        }
        // A disjunction is known by the part that was taken, unless worlds are looked up by it.
        self.label.retain(|&lit| formulas.graph().as_and(!lit).is_none() || formulas.is_body(lit));
        self.label.sort_unstable();
        self.label.as_slice().into()
    }

    fn take(&mut self, lit: Lit) {
        if std::mem::replace(&mut self.is_taken[lit.id()], self.round) != self.round {
            self.label.push(lit);
        }
    }

    fn meets(&self, parts: &[Lit]) -> bool {
        parts.iter().any(|part| self.is_taken[part.id()] == self.round)
    }

    fn options(&self, parts: &[Lit]) -> impl Iterator<Item = Lit> {
        parts.iter().copied().filter(|part| self.is_true[part.id()] == self.round)
    }
}

/// Ranks a disjunct by what it asks of other worlds. A diamond burdens one, and a box all.
fn cost(formulas: &Formulas, lit: Lit) -> (u8, u32) {
    match (formulas.view(lit), formulas.depth(lit)) {
        (_, 0) => (0, 0),
        _ if !formulas.is_in_goal(lit) => (0, 1),
        (View::Diamond(..), depth) => (1, depth),
        (_, depth) => (2, depth),
    }
}
