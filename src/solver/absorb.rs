//! Under T a world sees itself, so it can be the witness of its own diamonds.
//!
//! A new label is therefore made to *absorb* as many bodies of its diamonds as the SAT solver allows.
//! That only adds demands, so it changes no verdict, but it can turn a tree of worlds into one.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Solver;
use super::formulas::View;
use super::label::Label;
use super::sat::{Effort, SatResult};
use crate::budget::StopReason;
use crate::certificate::primitive::Lit;

/// For each body, how its absorption has gone. One that keeps failing is tried ever more rarely.
#[derive(Default)]
pub(super) struct Refusals(FxHashMap<Lit, Record>);

#[derive(Default)]
struct Record {
    failures: u32,
    /// How many chances to let pass before the next try.
    pause: u32,
}

impl Refusals {
    fn is_due(&mut self, body: Lit) -> bool {
        let Some(record) = self.0.get_mut(&body) else { return true };
        let is_due = record.pause == 0;
        record.pause = record.pause.saturating_sub(1);
        is_due
    }

    fn note_failure(&mut self, body: Lit) {
        let record = self.0.entry(body).or_default();
        record.failures += 1;
        record.pause = (1 << record.failures.min(10)) >> 2;
    }
}

impl Solver {
    /// A label for `demands` that absorbs what it can, just after they were found satisfiable.
    pub(super) fn absorbing_label(
        &mut self,
        level: usize,
        demands: &[Lit],
    ) -> Result<Label, StopReason> {
        let mut label = self.label(level, demands);
        if !self.is_reflexive.contains(&true) {
            return Ok(label);
        }
        let mut demands = demands.to_vec();
        let mut tried = FxHashSet::default();
        loop {
            let mut bodies = Vec::new();
            for &lit in label.iter().filter(|&&lit| self.formulas.is_in_goal(lit)) {
                if let View::Diamond(k, body) = self.formulas.view(lit)
                    && self.is_reflexive[usize::from(k)]
                    && !self.formulas.holds(&label, body)
                    && tried.insert(body)
                    && self.refusals.is_due(body)
                {
                    bodies.push(body);
                }
            }
            let bodies = self.compatible(level, &demands, bodies)?;
            if bodies.is_empty() {
                return Ok(label);
            }
            for body in &bodies {
                self.refusals.0.remove(body);
            }
            demands.extend(bodies);
            label = self.label(level, &demands);
        }
    }

    /// Some of `bodies` that the SAT solver has just satisfied together with `demands`, or none.
    fn compatible(
        &mut self,
        level: usize,
        demands: &[Lit],
        mut bodies: Vec<Lit>,
    ) -> Result<Vec<Lit>, StopReason> {
        while !bodies.is_empty() {
            match self.ask(level, &[demands, &bodies].concat(), &[], Effort::Brief)? {
                SatResult::Satisfiable => break,
                SatResult::Refuted(core) => {
                    let core = self.log.clause(core);
                    let culprit = bodies.iter().rposition(|&body| core.contains(&!body));
                    self.refusals.note_failure(bodies.remove(culprit.unwrap_or(0)));
                }
                SatResult::GaveUp => {
                    bodies.drain(..).for_each(|body| self.refusals.note_failure(body))
                }
            }
        }
        Ok(bodies)
    }
}
