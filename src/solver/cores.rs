//! Shorter cores, for the logics that have choices.
//!
//! The choices of a source add demands that have little to do with its diamonds. A SAT solver uses
//! whichever demand refutes a case first, so its core names many of them, and the lemma rules out just
//! one combination. So the demands of a long core are left out in turn, while the rest is still refuted.

use super::Solver;
use super::log::ClauseId;
use super::sat::Effort;
use super::search::PATIENCE;
use crate::budget::StopReason;
use crate::certificate::primitive::Lit;

/// A core of up to this many demands is left as it is.
const SHORT: usize = 4;

impl Solver {
    /// `core`, which the context of `level` has just given, or a part of it that is a theorem too.
    pub(super) fn shortened(
        &mut self,
        level: usize,
        mut core: ClauseId,
    ) -> Result<ClauseId, StopReason> {
        if self.contexts.at(level - 1, &mut self.log).choices.is_empty() {
            return Ok(core);
        }
        let mut needed: Vec<Lit> = Vec::new();
        let mut misses = 0;
        while self.log.clause(core).len() > SHORT && misses < PATIENCE {
            let mut open: Vec<Lit> = self.log.clause(core).iter().map(|&lit| !lit).collect();
            open.retain(|demand| !needed.contains(demand));
            // Large formulas are the likeliest to be needed, and what is assumed first is used first.
            open.sort_unstable();
            open.reverse();
            let Some(left_out) = open.pop() else { break };
            match self.ask(level, &[&needed[..], &open].concat(), &[], Effort::Brief)?.core() {
                Some(shorter) => (core, misses) = (shorter, 0),
                None => {
                    needed.push(left_out);
                    misses += 1;
                }
            }
        }
        Ok(core)
    }
}
