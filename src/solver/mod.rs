//! Decides satisfiability by learning lemmas over an incremental SAT solver.
//!
//! For K this follows CEGARBox (Goré and Kikkert, TABLEAUX 2021): a SAT solver proposes a world,
//! and a diamond without a witness gives a lemma against the proposal. Expansion axioms add a second
//! kind of lemma, against an edge that can have no path. Converses, D, T, B, 4 and 5 add instances.
//!
//! | To learn | Read |
//! | --- | --- |
//! | The search | `search` for worlds, `attach` for edges, `trail` for loops |
//! | Shortcuts that change no verdict | `absorb`, `cores`, `dive`, `trials`, `twins` |
//! | The axioms | `relations` and `lemmas` for expansions, `instances` and `choices` for the others |
//! | The certificates | `extract` for a model, `log`, `replay` and `trim` for a refutation |
//!
//! `docs/solver.md` works through a formula, and argues termination and completeness.

mod absorb;
mod attach;
mod choices;
mod context;
mod cores;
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
mod trials;
mod trim;
mod twins;
mod worlds;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::absorb::Refusals;
use self::attach::Attachment;
use self::context::{CONTEXTS, Contexts};
use self::dive::Dives;
use self::fan::{FanId, Fans};
use self::formulas::{Choice, Formulas};
use self::label::{Label, Labeller};
use self::log::{ClauseId, Log};
use self::meter::Meter;
use self::relations::{RelationId, Relations};
use self::sat::{Effort, SatResult};
use self::search::Purpose;
use self::trail::Trail;
use self::trials::Trials;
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
    let has_expansions = axioms.iter().any(|axiom| matches!(axiom, Axiom::Expansion(..)));
    let standing: Rc<[Choice]> = formulas.choices().filter(|_| has_expansions).collect();
    // A choice that is enforced only where it was broken is no deeper than the formulas of that level.
    let choices_stay_on_level = !has_expansions && formulas.depth(goal) as usize + 1 < CONTEXTS;
    let depth_falls = axioms.iter().all(|axiom| match axiom {
        Axiom::Expansion(..) | Axiom::Property(_, Property::Serial | Property::Reflexive) => true,
        Axiom::Converse(..) | Axiom::Property(_, Property::Symmetric) => choices_stay_on_level,
        Axiom::Property(_, Property::Transitive | Property::Euclidean) => false,
    });
    let mut solver = Solver {
        axioms: axioms.clone(),
        relations: Relations::new(axioms),
        depth_falls,
        trials: Trials::new(!depth_falls || formulas.choices().next().is_some()),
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
    solver.contexts.standing = standing;
    solver.verdict(axioms, goal).unwrap_or_else(Verdict::Unknown)
}

struct Solver {
    axioms: Axioms,
    relations: Relations,
    /// Whether what a world demands of its successors is always of smaller modal depth. It is not
    /// under 4 and 5, nor with standing choices.
    depth_falls: bool,
    trials: Trials,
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
        Ok(match self.search(goal, Purpose::Verdict)? {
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
        let standing = Rc::clone(&self.contexts.standing);
        let context = self.contexts.at(level, &mut self.log);
        context.prepare(&self.formulas, &self.twins, &mut self.log, &standing)?;
        context.define(&self.formulas, &self.twins, &mut self.log, demands)?;
        context.mention(&self.formulas, bans);
        let assumptions = demands.iter().copied().chain(bans.iter().map(|&ban| !ban));
        context.sat.solve(&mut self.log, assumptions, effort)
    }

    /// A label for `demands`, just after they were found satisfiable at this level.
    fn label(&mut self, level: usize, demands: &[Lit]) -> Label {
        let context = self.contexts.at(level, &mut self.log);
        self.labeller.label(&self.formulas, context.sat.assignment(), demands, &context.choices)
    }
}
