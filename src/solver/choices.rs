//! Choices: the instances ψ ∨ □¬□φ, by which a box at the end of an edge asks something of its source.
//!
//! There is one for each box of the goal. If every world made them all, every label and every SAT call
//! would be as large as the goal. So a context enforces a choice only once an edge from one of its
//! worlds has broken it, and that world is then labelled anew.
//!
//! The edges of an expansion axiom's paths are shared between sources, and are not tested. In such a
//! logic all choices are *standing*: each context enforces them from the start.
//!
//! Invariant: no edge of the model breaks a choice.

use super::Solver;
use super::fan::FanId;
use super::formulas::Choice;
use super::sat::Effort;
use super::search::{Diamond, PATIENCE};
use crate::budget::StopReason;
use crate::certificate::primitive::Lit;

impl Solver {
    /// Tells whether an edge to `target`, as the witness of a diamond of `source`, would break choices.
    /// If so, the source's context, which has this `level`, enforces them from now on.
    pub(super) fn enforce_broken(
        &mut self,
        level: usize,
        source: &[Lit],
        (fan, diamond): (FanId, Diamond),
        target: &[Lit],
    ) -> Result<bool, StopReason> {
        let broken: Vec<Choice> = self.formulas.broken_choices(source, diamond.k, target).collect();
        if broken.is_empty() {
            return Ok(false);
        }
        let context = self.contexts.at(level, &mut self.log);
        context.enforce(&self.formulas, &self.twins, &mut self.log, &broken)?;

        // If no witness can do without a box, a lemma says so now. Each would otherwise cost a label.
        let demands = self.fans[fan].demands_with(diamond.body);
        let mut misses = 0;
        for choice in broken {
            misses += 1;
            if let Some(core) = self.ask(level + 1, &demands, &[choice.seen], Effort::Brief)?.core()
            {
                let lemma = self.k_lemma(fan, diamond.lit, core);
                self.exclude(level, source, diamond, lemma);
                misses = 0;
            } else if misses == PATIENCE {
                break;
            }
        }
        Ok(true)
    }
}
