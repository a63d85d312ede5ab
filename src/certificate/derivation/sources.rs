//! Finds the modal steps that a step of a refutation rests on. Only they become lines.

use rustc_hash::FxHashMap;

use crate::certificate::primitive::Lit;
use crate::certificate::{Inference, Step};
use crate::sort::Arrange;

pub(super) fn is_axiom(step: &Step<Lit>) -> bool {
    step.rule == Inference::Axiom
}

fn is_modal(step: &Step<Lit>) -> bool {
    matches!(step.rule, Inference::K | Inference::Expansion | Inference::Axiom)
}

pub(super) struct Sources<'a> {
    steps: &'a [Step<Lit>],
    /// The line of each modal step told so far.
    lines: FxHashMap<usize, usize>,
    /// For each step, the last search that met it.
    met: Vec<usize>,
    searches: usize,
}

impl<'a> Sources<'a> {
    pub(super) fn new(steps: &'a [Step<Lit>]) -> Sources<'a> {
        Sources { steps, lines: FxHashMap::default(), met: vec![0; steps.len()], searches: 0 }
    }

    /// The modal steps that the last step rests on, directly or not, ascending.
    pub(super) fn needed(&mut self) -> Vec<usize> {
        self.reached(self.steps.len() - 1, true)
    }

    pub(super) fn note_line(&mut self, step: usize, line: usize) {
        self.lines.insert(step, line);
    }

    /// The lines from which the clause of `step` follows by propositional logic.
    pub(super) fn lines_behind(&mut self, step: usize) -> Vec<usize> {
        self.reached(step, false).iter().map(|step| self.lines[step]).collect()
    }

    /// The modal steps reached from `step`, ascending. The search goes on `through` them or not.
    fn reached(&mut self, step: usize, through: bool) -> Vec<usize> {
        self.searches += 1;
        let mut found = Vec::new();
        let mut pending = vec![step];
        while let Some(position) = pending.pop() {
            let step = &self.steps[position];
            let is_new = std::mem::replace(&mut self.met[position], self.searches) != self.searches;
            // A box implies itself without a rule.
            if !is_new || is_modal(step) && step.clause.contains(&!step.clause[0]) {
                continue;
            }
            found.extend(is_modal(step).then_some(position));
            if through || !is_modal(step) {
                pending.extend(step.uses.iter().map(|&used| used as usize));
            }
        }
        found.arrange();
        found
    }
}
