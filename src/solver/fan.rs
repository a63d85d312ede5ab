//! Fans, and the two rules that make lemmas of what fails in one.
//!
//! The Rₖ-successors of a world depend only on the bodies B of its k-boxes. So they are kept once
//! for each pair (k, B), a *fan*, with the further clauses that density forces on all of them.
//!
//! Invariant: each clause C of a fan comes with a lemma □ₖB′ → □ₖC, where B′ ⊆ B.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Solver;
use super::formulas::View;
use super::log::{ClauseId, Reason};
use super::worlds::WorldId;
use crate::certificate::primitive::Lit;
use crate::formula::Index;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct FanId(u32);

pub(super) struct Fan {
    pub(super) k: Index,
    /// B, sorted.
    pub(super) bodies: Rc<[Lit]>,
    /// The greatest modal depth of the boxes □ₖB, or 0 if there are none.
    pub(super) depth: u32,
    /// The clauses learnt, without those that a later one subsumes.
    pub(super) clauses: Vec<Lit>,
    /// The lemma of each clause.
    pub(super) lemmas: FxHashMap<Lit, ClauseId>,
    /// Worlds that are attached or in the current chain, each with its own fan at the next index.
    pub(super) members: Vec<(WorldId, FanId)>,
    /// A member for each own fan. Members with the same one can precede the same worlds.
    pub(super) by_own_fan: FxHashMap<FanId, WorldId>,
    /// The boxes at the next index that a candidate for predecessor has been seen to hold.
    pub(super) boxes: Vec<Lit>,
}

impl Fan {
    /// What every world of the fan satisfies.
    pub(super) fn demands(&self) -> impl Iterator<Item = Lit> {
        self.bodies.iter().chain(&self.clauses).copied()
    }

    /// What the witness of a diamond with this body satisfies.
    pub(super) fn demands_with(&self, body: Lit) -> Vec<Lit> {
        [&[body], &*self.bodies, &self.clauses].concat()
    }

    fn is_demanded(&self, lit: Lit) -> bool {
        self.bodies.binary_search(&lit).is_ok() || self.lemmas.contains_key(&lit)
    }
}

#[derive(Default)]
pub(super) struct Fans {
    fans: Vec<Fan>,
    ids: FxHashMap<(Index, Rc<[Lit]>), FanId>,
    /// For k, a body B and a conjunct □ⱼC of it: the lemma □ₖB → □ₖC.
    axioms: FxHashMap<(Index, Lit, Lit), ClauseId>,
}

impl std::ops::Index<FanId> for Fans {
    type Output = Fan;

    fn index(&self, id: FanId) -> &Fan {
        &self.fans[id.0 as usize]
    }
}

impl std::ops::IndexMut<FanId> for Fans {
    fn index_mut(&mut self, id: FanId) -> &mut Fan {
        &mut self.fans[id.0 as usize]
    }
}

impl Solver {
    /// The fan of the Rₖ-successors of a world with this label.
    pub(super) fn fan(&mut self, label: &[Lit], k: Index) -> FanId {
        let mut bodies: Vec<Lit> = self.formulas.bodies(label, k).collect();
        bodies.sort_unstable();
        let bodies: Rc<[Lit]> = bodies.into();
        let fresh = FanId(self.fans.fans.len() as u32);
        let id = *self.fans.ids.entry((k, Rc::clone(&bodies))).or_insert(fresh);
        if id == fresh {
            self.meter.keep(300 + 4 * bodies.len());
            self.fans.fans.push(Fan {
                k,
                depth: bodies.iter().map(|&body| self.formulas.depth(body) + 1).max().unwrap_or(0),
                bodies,
                clauses: Vec::new(),
                lemmas: FxHashMap::default(),
                members: Vec::new(),
                by_own_fan: FxHashMap::default(),
                boxes: Vec::new(),
            });
            self.apply_axiom(id);
        }
        id
    }

    /// Learns C from each demand with a conjunct □ⱼC. Search would find these one at a time.
    fn apply_axiom(&mut self, fan: FanId) {
        let k = self.fans[fan].k;
        let Some(j) = self.logic.next(k) else { return };
        let mut pending = self.fans[fan].bodies.to_vec();
        while let Some(demand) = pending.pop() {
            let conjuncts = match self.formulas.view(demand) {
                View::And(parts) => parts,
                _ => &[demand],
            };
            for clause in self.formulas.bodies(conjuncts, j).collect::<Vec<_>>() {
                if self.fans[fan].is_demanded(clause) {
                    continue;
                }
                let known = self.fans.axioms.get(&(k, demand, clause)).copied();
                let lemma = known.unwrap_or_else(|| {
                    let conjunct = self.formulas.boxed(j, clause);
                    let premise = self.log.add([!demand, conjunct], Reason::Conjunct);
                    let lemma = [self.formulas.boxed(k, clause), !self.formulas.boxed(k, demand)];
                    let lemma = self.log.add(lemma, Reason::Density(premise));
                    self.fans.axioms.insert((k, demand, clause), lemma);
                    lemma
                });
                self.add_clause(fan, clause, lemma);
                pending.push(clause);
            }
        }
    }

    /// Whether a world with this label meets the fan's demands.
    pub(super) fn admits(&self, fan: FanId, label: &[Lit]) -> bool {
        self.fans[fan].demands().all(|lit| self.formulas.holds(label, lit))
    }

    /// The K rule: `core` refutes the fan's demands together with the body of `diamond`.
    pub(super) fn k_lemma(&mut self, fan: FanId, diamond: Lit, core: ClauseId) -> ClauseId {
        let k = self.fans[fan].k;
        let mut lemma = vec![!diamond];
        for &lit in self.log.clause(core) {
            if self.formulas.graph().as_box(!diamond) != Some((k, lit)) {
                lemma.push(!self.formulas.boxed(k, !lit));
            }
        }
        let lemma = self.log.add(lemma, Reason::K(core));
        self.trace(fan, lemma)
    }

    /// The density rule: by `core`, the fan's demands imply a disjunction of boxes □ⱼC. The fan
    /// learns the disjunction of their bodies. Returns how many clauses that subsumes.
    pub(super) fn learn(&mut self, fan: FanId, core: ClauseId) -> usize {
        let k = self.fans[fan].k;
        let (demands, mut boxes): (Vec<Lit>, Vec<Lit>) =
            self.log.clause(core).iter().partition(|&&lit| self.fans[fan].is_demanded(!lit));
        boxes.sort_unstable();
        let bodies = boxes.iter().filter_map(|&lit| self.formulas.graph().as_box(lit));
        let bodies: Vec<Lit> = bodies.map(|(_, body)| body).collect();
        let clause = bodies.into_iter().reduce(|a, b| self.formulas.or(a, b));
        let reason = if clause.is_some() { Reason::Density(core) } else { Reason::K(core) };
        let clause = clause.unwrap_or(!Lit::TRUE);
        let mut lemma = vec![self.formulas.boxed(k, clause)];
        lemma.extend(demands.into_iter().map(|lit| !self.formulas.boxed(k, !lit)));
        let lemma = self.log.add(lemma, reason);

        let (formulas, clauses) = (&self.formulas, &mut self.fans[fan].clauses);
        let (before, parts) = (clauses.len(), formulas.disjuncts(&clause));
        clauses.retain(|old| !parts.iter().all(|part| formulas.disjuncts(old).contains(part)));
        let subsumed = before - clauses.len();
        self.add_clause(fan, clause, lemma);
        subsumed
    }

    fn add_clause(&mut self, fan: FanId, clause: Lit, lemma: ClauseId) {
        let lemma = self.trace(fan, lemma);
        self.meter.keep(40);
        self.fans[fan].clauses.push(clause);
        self.fans[fan].lemmas.insert(clause, lemma);
    }

    /// Replaces, among the premises of `lemma`, the boxes of learnt clauses by the boxes that they
    /// came from. The source of the fan holds only those.
    fn trace(&mut self, fan: FanId, lemma: ClauseId) -> ClauseId {
        let clause = self.log.clause(lemma);
        let (mut premises, mut uses) = (Vec::new(), Vec::new());
        for &lit in &clause[1..] {
            let body = self.formulas.graph().as_box(!lit).map(|(_, body)| body);
            match body.and_then(|body| self.fans[fan].lemmas.get(&body)) {
                Some(&source) => {
                    premises.extend(&self.log.clause(source)[1..]);
                    uses.push(source);
                }
                None => premises.push(lit),
            }
        }
        if uses.is_empty() {
            return lemma;
        }
        premises.sort_unstable();
        premises.dedup();
        premises.insert(0, clause[0]);
        uses.push(lemma);
        self.log.derive(premises, uses)
    }
}
