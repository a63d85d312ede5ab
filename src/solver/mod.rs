//! Decides satisfiability by learning lemmas over an incremental SAT solver.
//!
//! For K this follows CEGARBox (Goré and Kikkert, TABLEAUX 2021): a SAT solver proposes a world,
//! and a diamond without a witness gives a lemma against the proposal. Expansion axioms add a second
//! kind of lemma, against an edge that can have no path. D, T, B, 4 and 5 add instances.
//!
//! | To learn | Read |
//! | --- | --- |
//! | The search | `search` for worlds, `attach` for edges, `trail` for loops |
//! | Shortcuts that change no verdict | `absorb`, `dive`, `twins` |
//! | The axioms | `relations` and `lemmas` for expansions, `instances` for the others |
//! | The certificates | `extract` for a model, `log`, `replay` and `trim` for a refutation |
//!
//! `docs/solver.md` works through a formula, and argues termination and completeness.

mod absorb;
mod attach;
mod context;
mod dive;
mod extract;
mod fan;
mod formulas;
mod instances;
mod intermediate;
mod label;
mod lemmas;
mod log;
mod meter;
mod prover;
mod relations;
mod replay;
mod sat;
mod search;
mod trail;
mod trim;
mod twins;
mod worlds;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::absorb::Refusals;
use self::attach::Attachment;
use self::context::Contexts;
use self::dive::Dives;
use self::fan::{FanId, Fans};
use self::formulas::Formulas;
use self::label::{Label, Labeller};
use self::log::{ClauseId, Log};
use self::meter::Meter;
use self::relations::{RelationId, Relations};
use self::sat::{Effort, SatResult};
use self::trail::Trail;
use self::twins::Twins;
use self::worlds::{WorldId, Worlds};
use crate::budget::{Budget, StopReason};
use crate::certificate::primitive::{Graph, Lit};
use crate::certificate::{Refutation, Verdict};
use crate::logic::{Axiom, Axioms, Property};
use crate::problem::Problem;

/// The verdict on the problem's goal, with a certificate that is not yet checked.
pub(crate) fn solve(problem: &Problem, budget: Budget) -> Verdict {
    let meter = Rc::new(Meter::new(budget));
    let axioms = problem.axioms();
    let (graph, lits) = Graph::new(problem.store());
    let goal = lits[problem.goal().id()];
    let mut formulas = Formulas::new(graph, goal, axioms, Rc::clone(&meter));
    let mut log = Log::new(axioms, Rc::clone(&meter));
    instances::instantiate(axioms, &mut formulas, &mut log);
    let depth_falls = axioms.iter().all(|axiom| {
        matches!(
            axiom,
            Axiom::Expansion(..) | Axiom::Property(_, Property::Serial | Property::Reflexive)
        )
    });
    let mut solver = Solver {
        axioms: axioms.clone(),
        relations: Relations::new(axioms),
        depth_falls,
        is_reflexive: axioms
            .indices()
            .map(|k| axioms.has_or_shares(k, Property::Reflexive))
            .collect(),
        refusals: Refusals::default(),
        dives: Dives::new(goal),
        is_serial: axioms.indices().map(|k| axioms.implies(k, Property::Serial)).collect(),
        formulas,
        log,
        contexts: Contexts::new(depth_falls, Rc::clone(&meter)),
        twins: Twins::default(),
        labeller: Labeller::default(),
        trail: Trail::default(),
        worlds: Worlds::new(depth_falls, Rc::clone(&meter)),
        fans: Fans::default(),
        attachments: FxHashMap::default(),
        k_lemmas: FxHashMap::default(),
        failures: FxHashMap::default(),
        conjunct_lemmas: FxHashMap::default(),
        meter,
    };
    solver.verdict(axioms, goal).unwrap_or_else(Verdict::Unknown)
}

struct Solver {
    axioms: Axioms,
    relations: Relations,
    /// Whether what a world demands of its successors is always of smaller modal depth. It is not
    /// under B, 4 and 5.
    depth_falls: bool,
    /// For each index, whether it has D or T. A world is then tried as its own witness.
    is_serial: Vec<bool>,
    /// For each index, whether it has T.
    is_reflexive: Vec<bool>,
    refusals: Refusals,
    dives: Dives,
    formulas: Formulas,
    log: Log,
    contexts: Contexts,
    twins: Twins,
    labeller: Labeller,
    trail: Trail,
    worlds: Worlds,
    fans: Fans,
    /// The edges that took a search, by fan and target.
    attachments: FxHashMap<(FanId, WorldId), Attachment>,
    /// The lemmas of the K rule about each diamond.
    k_lemmas: FxHashMap<Lit, Vec<ClauseId>>,
    /// For each diamond that has failed, the lemma of its last failure.
    failures: FxHashMap<Lit, ClauseId>,
    /// For a relation's rule, a demand and the clause that its conjunct gives: the lemma.
    conjunct_lemmas: FxHashMap<(RelationId, usize, Lit, Lit), ClauseId>,
    meter: Rc<Meter>,
}

impl Solver {
    fn verdict(&mut self, axioms: &Axioms, goal: Lit) -> Result<Verdict, StopReason> {
        self.twins = twins::twins(&self.formulas, &mut self.log, &self.meter)?;
        Ok(match self.search(goal)? {
            Ok(root) => Verdict::Sat(self.model(axioms, root)?),
            Err(last) => {
                let steps = trim::trim(&self.log, last, &self.meter)?;
                Verdict::Unsat(Some(Refutation::new(axioms, self.formulas.graph(), steps)))
            }
        })
    }

    /// Asks the context of `level` whether a world can have all of `demands` and none of `bans`.
    fn ask(
        &mut self,
        level: usize,
        demands: &[Lit],
        bans: &[Lit],
        effort: Effort,
    ) -> Result<SatResult, StopReason> {
        let context = self.contexts.at(level, &mut self.log);
        context.require(&self.formulas, &self.twins, &mut self.log)?;
        context.define(&self.formulas, &self.twins, &mut self.log, demands)?;
        context.mention(&self.formulas, bans);
        let assumptions = demands.iter().copied().chain(bans.iter().map(|&ban| !ban));
        context.sat.solve(&mut self.log, assumptions, effort)
    }

    /// A label for `demands`, just after they were found satisfiable at this level.
    fn label(&mut self, level: usize, demands: &[Lit]) -> Label {
        let assignment = self.contexts.at(level, &mut self.log).sat.assignment();
        self.labeller.label(&self.formulas, assignment, demands)
    }
}
