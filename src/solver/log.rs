//! Every clause that the solver relies on, with its reason, for `trim` to make a refutation of.
//!
//! Invariant: every clause is a theorem of the logic, and rests only on clauses before it. So a
//! clause found in one context may be used in any other.

use std::rc::Rc;

use super::meter::Meter;
use crate::certificate::primitive::Lit;
use crate::logic::{Axiom, Axioms};
use crate::sort::Arrange;

/// The position of a clause in the [`Log`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ClauseId(pub(super) u32);

/// Names the history of one SAT solver.
#[derive(Clone, Copy)]
pub(super) struct HistoryId(pub(super) u32);

/// Why a clause is a theorem.
#[derive(Clone, Copy)]
pub(super) enum Reason {
    /// ¬φ ∨ ψ, for a conjunct ψ of φ.
    Conjunct,
    /// ¬φ ∨ ψ₁ ∨ … ∨ ψₙ, for φ the disjunction of the ψᵢ.
    Disjuncts,
    /// ¬φ ∨ ψ₁ ∨ … ∨ ψₙ, for this conjunct of φ, which is the disjunction of the ψᵢ.
    DisjunctsOf(Lit),
    /// A SAT solver learnt it.
    Learnt(HistoryId),
    /// Unit propagation through the list with this number in [`Log::chains`].
    Chain(u32),
    /// The K rule, from this premise.
    K(ClauseId),
    /// The expansion rule of this axiom, from this premise.
    Expansion(ClauseId, AxiomId),
    /// An instance of this axiom.
    Axiom(AxiomId),
}

/// The position of an axiom among those of the logic, which takes less room than the axiom.
#[derive(Clone, Copy)]
pub(super) struct AxiomId(u16);

/// A change to the clauses of a SAT solver.
#[derive(Clone, Copy)]
pub(super) enum Event {
    Add(ClauseId),
    /// It forgot the learnt clause with this [`fingerprint`].
    Forget(u64),
}

/// A hash of a clause that does not depend on the order of its literals.
pub(super) fn fingerprint(clause: impl Iterator<Item = Lit>) -> u64 {
    clause.fold(0, |sum, lit| sum.wrapping_add(mix(lit.id() as u64 + 1)))
}

/// Scatters the bits of `x`, so that sums of the results rarely coincide.
pub(super) fn mix(x: u64) -> u64 {
    (0..3).fold(x, |x, _| (x ^ x >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

pub(super) struct Log {
    /// Sorted.
    axioms: Vec<Axiom>,
    lits: Vec<Lit>,
    /// For each clause, where its literals start, and its reason.
    entries: Vec<(u32, Reason)>,
    pub(super) chains: Vec<Vec<ClauseId>>,
    pub(super) histories: Vec<Vec<Event>>,
    meter: Rc<Meter>,
}

impl Log {
    pub(super) fn new(axioms: &Axioms, meter: Rc<Meter>) -> Log {
        let mut axioms: Vec<Axiom> = axioms.iter().collect();
        axioms.arrange();
        Log { axioms, lits: vec![], entries: vec![], chains: vec![], histories: vec![], meter }
    }

    pub(super) fn cite(&self, axiom: Axiom) -> AxiomId {
        AxiomId(self.axioms.binary_search(&axiom).expect("it is an axiom of the logic") as u16)
    }

    pub(super) fn axiom(&self, id: AxiomId) -> Axiom {
        self.axioms[usize::from(id.0)]
    }

    pub(super) fn add(&mut self, clause: impl IntoIterator<Item = Lit>, why: Reason) -> ClauseId {
        let start = self.lits.len();
        self.lits.extend(clause);
        self.entries.push((start as u32, why));
        self.meter.keep(24 + 8 * (self.lits.len() - start));
        ClauseId(self.entries.len() as u32 - 1)
    }

    /// Adds a clause that follows by unit propagation through `uses`, in that order.
    pub(super) fn derive(&mut self, clause: Vec<Lit>, uses: Vec<ClauseId>) -> ClauseId {
        self.meter.keep(64 + 4 * uses.len());
        self.chains.push(uses);
        self.add(clause, Reason::Chain(self.chains.len() as u32 - 1))
    }

    pub(super) fn begin_history(&mut self) -> HistoryId {
        self.histories.push(Vec::new());
        HistoryId(self.histories.len() as u32 - 1)
    }

    pub(super) fn record(&mut self, history: HistoryId, event: Event) {
        self.meter.keep(24);
        self.histories[history.0 as usize].push(event);
    }

    pub(super) fn clause(&self, id: ClauseId) -> &[Lit] {
        let end = self.entries.get(id.0 as usize + 1).map_or(self.lits.len(), |e| e.0 as usize);
        &self.lits[self.entries[id.0 as usize].0 as usize..end]
    }

    pub(super) fn reason(&self, id: ClauseId) -> Reason {
        self.entries[id.0 as usize].1
    }
}
