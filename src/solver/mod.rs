//! Decides satisfiability by learning lemmas over an incremental SAT solver.
//!
//! For K this follows CEGARBox (Goré and Kikkert, TABLEAUX 2021): a SAT solver proposes a world,
//! and a diamond without a witness gives a lemma against the proposal. Density adds a second kind
//! of lemma. With j = next(k):
//!
//! ```text
//! K rule:        B₁ ∧ … ∧ Bₘ → C                  gives  □ₖB₁ ∧ … ∧ □ₖBₘ → □ₖC
//! Density rule:  B₁ ∧ … ∧ Bₘ → □ⱼC₁ ∨ … ∨ □ⱼCₙ    gives  □ₖB₁ ∧ … ∧ □ₖBₘ → □ₖ(C₁ ∨ … ∨ Cₙ)
//! ```
//!
//! `search` and `attach` are the algorithm, `fan` has the two rules, and `extract` and `trim` make
//! the certificates. `docs/solver.md` gives the overview.

mod attach;
mod context;
mod extract;
mod fan;
mod formulas;
mod label;
mod log;
mod meter;
mod replay;
mod sat;
mod search;
mod trim;
mod twins;
mod worlds;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::context::Contexts;
use self::fan::{FanId, Fans};
use self::formulas::Formulas;
use self::label::{Label, Labeller};
use self::log::{ClauseId, Log};
use self::meter::Meter;
use self::sat::Effort;
use self::twins::Twins;
use self::worlds::{WorldId, Worlds};
use crate::budget::{Budget, StopReason};
use crate::certificate::primitive::{Graph, Lit};
use crate::certificate::{Refutation, Verdict};
use crate::logic::Logic;
use crate::problem::Problem;

/// The verdict on the problem's goal, with a certificate that is not yet checked.
pub(crate) fn solve(problem: &Problem, budget: Budget) -> Verdict {
    let Some(logic) = problem.axioms().as_ladder() else {
        return Verdict::Unknown(StopReason::NoRun);
    };
    let meter = Rc::new(Meter::new(budget));
    let (graph, lits) = Graph::new(problem.store());
    let goal = lits[problem.goal().id()];
    let mut solver = Solver {
        logic,
        formulas: Formulas::new(graph, goal, logic, Rc::clone(&meter)),
        log: Log::new(Rc::clone(&meter)),
        contexts: Contexts::new(Rc::clone(&meter)),
        twins: Twins::default(),
        labeller: Labeller::default(),
        worlds: Worlds::new(Rc::clone(&meter)),
        fans: Fans::default(),
        predecessors: FxHashMap::default(),
        lemmas: FxHashMap::default(),
        failures: FxHashMap::default(),
        meter,
    };
    solver.verdict(goal).unwrap_or_else(Verdict::Unknown)
}

struct Solver {
    logic: Logic,
    formulas: Formulas,
    log: Log,
    contexts: Contexts,
    twins: Twins,
    labeller: Labeller,
    worlds: Worlds,
    fans: Fans,
    /// For a world of a fan: its predecessor, and the predecessor's fan at the next index.
    predecessors: FxHashMap<(FanId, WorldId), (WorldId, FanId)>,
    /// The lemmas of the K rule about each diamond.
    lemmas: FxHashMap<Lit, Vec<ClauseId>>,
    /// For each diamond that has failed, the lemma of its last failure.
    failures: FxHashMap<Lit, ClauseId>,
    meter: Rc<Meter>,
}

impl Solver {
    fn verdict(&mut self, goal: Lit) -> Result<Verdict, StopReason> {
        self.twins = twins::twins(&self.formulas, &mut self.log, &self.meter)?;
        Ok(match self.search(goal)? {
            Ok(root) => Verdict::Sat(self.model(root)?),
            Err(last) => {
                let steps = trim::trim(&self.log, last, &self.meter)?;
                Verdict::Unsat(Some(Refutation::new(
                    &self.logic.into(),
                    self.formulas.graph(),
                    steps,
                )))
            }
        })
    }

    /// A label with all of `demands` and none of `bans`, or a clause that shows there is none.
    fn label(
        &mut self,
        level: usize,
        demands: &[Lit],
        bans: &[Lit],
    ) -> Result<Result<Label, ClauseId>, StopReason> {
        if let Some(core) = self.refute(level, demands, bans, Effort::Full)? {
            return Ok(Err(core));
        }
        let assignment = self.contexts.at(level, &mut self.log).sat.assignment();
        Ok(Ok(self.labeller.label(&self.formulas, assignment, demands)))
    }

    /// The same clause, if it is found with this effort.
    fn refute(
        &mut self,
        level: usize,
        demands: &[Lit],
        bans: &[Lit],
        effort: Effort,
    ) -> Result<Option<ClauseId>, StopReason> {
        let context = self.contexts.at(level, &mut self.log);
        context.define(&self.formulas, &self.twins, &mut self.log, demands)?;
        context.mention(&self.formulas, bans);
        let assumptions = demands.iter().copied().chain(bans.iter().map(|&ban| !ban));
        context.sat.refute(&mut self.log, assumptions, effort)
    }
}
