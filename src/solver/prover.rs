//! Derives the instances that the solver needs from the axioms that the user gave.
//!
//! Some are not listed and yet follow: 4 from B and 5, or for one of two converses what is listed
//! for the other. Deriving them here keeps the checker free of rules for that.

use super::formulas::Formulas;
use super::log::{ClauseId, Log, Reason};
use crate::certificate::primitive::Lit;
use crate::logic::{Axiom, Axioms, Path, Property};
use crate::store::Index;

/// Derives theorems about index `k`. Each method gives the clause in its comment, in which □ has
/// that index, and ■ its converse.
pub(super) struct Prover<'a> {
    pub(super) axioms: &'a Axioms,
    pub(super) formulas: &'a mut Formulas,
    pub(super) log: &'a mut Log,
    pub(super) k: Index,
}

impl Prover<'_> {
    fn has(&self, property: Property) -> bool {
        self.axioms.has(self.k, property)
    }

    pub(super) fn boxed(&mut self, body: Lit) -> Lit {
        self.formulas.boxed(self.k, body)
    }

    /// □¬□φ
    fn never(&mut self, body: Lit) -> Lit {
        let boxed = self.boxed(body);
        self.boxed(!boxed)
    }

    pub(super) fn axiom(&mut self, property: Property, clause: &[Lit]) -> ClauseId {
        self.instance(Axiom::Property(self.k, property), clause)
    }

    fn instance(&mut self, axiom: Axiom, clause: &[Lit]) -> ClauseId {
        let axiom = self.log.cite(axiom);
        self.log.add(clause.iter().copied(), Reason::Axiom(axiom))
    }

    /// □C ∨ ¬□B₁ ∨ …, from a `premise` with only the literals C, ¬B₁, …
    fn k_rule(&mut self, conclusion: Lit, bodies: &[Lit], premise: ClauseId) -> ClauseId {
        let mut clause = vec![self.boxed(conclusion)];
        clause.extend(bodies.iter().map(|&body| !self.boxed(body)));
        self.log.add(clause, Reason::K(premise))
    }

    /// □C ∨ ¬□B ∨ ¬□¬B
    fn absurd(&mut self, conclusion: Lit, body: Lit) -> ClauseId {
        let premise = self.log.derive(vec![!body, body], Vec::new());
        self.k_rule(conclusion, &[body, !body], premise)
    }

    /// φ ∨ ¬□φ
    pub(super) fn reflexive(&mut self, body: Lit) -> ClauseId {
        if !self.has(Property::Reflexive) {
            return self.mirrored_reflexive(body);
        }
        let clause = [body, !self.boxed(body)];
        self.axiom(Property::Reflexive, &clause)
    }

    /// φ ∨ □¬□φ. It follows from T and 5.
    pub(super) fn symmetric(&mut self, body: Lit) -> ClauseId {
        let clause = [body, self.never(body)];
        if self.has(Property::Symmetric) {
            return self.axiom(Property::Symmetric, &clause);
        }
        let uses = vec![self.reflexive(body), self.euclidean(body)];
        self.log.derive(clause.to_vec(), uses)
    }

    /// □□φ ∨ ¬□φ. It follows from B and 5, since □φ gives □◇□φ, and that □□φ.
    pub(super) fn transitive(&mut self, body: Lit) -> ClauseId {
        let boxed = self.boxed(body);
        let clause = [self.boxed(boxed), !boxed];
        if self.has(Property::Transitive) {
            return self.axiom(Property::Transitive, &clause);
        }
        if self.axioms.converse(self.k).is_some() {
            return self.mirrored_transitive(body);
        }
        let uses = vec![self.symmetric(!boxed), self.boxed_euclidean(body)];
        self.log.derive(clause.to_vec(), uses)
    }

    /// □φ ∨ □¬□φ. It follows from 4 and B, since ◇□φ gives ◇□□φ, and that □φ.
    pub(super) fn euclidean(&mut self, body: Lit) -> ClauseId {
        let boxed = self.boxed(body);
        let clause = [boxed, self.never(body)];
        if self.has(Property::Euclidean) {
            return self.axiom(Property::Euclidean, &clause);
        }
        let (twice, premise) = (self.boxed(boxed), self.transitive(body));
        let uses = vec![self.symmetric(boxed), self.k_rule(!boxed, &[!twice], premise)];
        self.log.derive(clause.to_vec(), uses)
    }

    /// □□φ ∨ ¬□◇□φ, which is 5 under a box.
    fn boxed_euclidean(&mut self, body: Lit) -> ClauseId {
        let (boxed, never) = (self.boxed(body), self.never(body));
        let premise = self.euclidean(body);
        self.k_rule(boxed, &[!never], premise)
    }

    /// □□φ ∨ □¬□φ. By 5, ◇□φ gives □◇□φ, and that □□φ.
    pub(super) fn cluster_agrees(&mut self, body: Lit) -> ClauseId {
        let boxed = self.boxed(body);
        let clause = vec![self.boxed(boxed), self.never(body)];
        let uses = vec![self.euclidean(!boxed), self.boxed_euclidean(body)];
        self.log.derive(clause, uses)
    }

    /// □φ ∨ ¬□□φ. By 5, ¬□φ gives □¬□φ, and with □□φ that gives any box.
    pub(super) fn dense(&mut self, body: Lit) -> ClauseId {
        let boxed = self.boxed(body);
        let clause = vec![boxed, !self.boxed(boxed)];
        let uses = vec![self.euclidean(body), self.absurd(body, boxed)];
        self.log.derive(clause, uses)
    }

    /// □□□φ ∨ ¬□□φ. Either □¬□φ, which with □□φ gives any box, or by 5 □◇□φ, and `agrees` applies.
    pub(super) fn cluster_is_transitive(&mut self, body: Lit, agrees: ClauseId) -> ClauseId {
        let (boxed, never) = (self.boxed(body), self.never(body));
        let twice = self.boxed(boxed);
        let clause = vec![self.boxed(twice), !twice];
        let uses = vec![
            self.absurd(twice, boxed),
            self.k_rule(twice, &[!never], agrees),
            self.euclidean(!boxed),
        ];
        self.log.derive(clause, uses)
    }
}

/// Theorems about an index that has a converse.
impl Prover<'_> {
    /// The prover for the converse, in which □ and ■ change places.
    fn backwards(&mut self) -> Prover<'_> {
        let k = self.axioms.converse(self.k).expect("the index has a converse");
        Prover { axioms: self.axioms, formulas: self.formulas, log: self.log, k }
    }

    /// φ ∨ ■¬□φ
    pub(super) fn converse(&mut self, body: Lit) -> ClauseId {
        let (k, boxed) = (self.k, self.boxed(body));
        let mut backwards = self.backwards();
        let clause = [body, backwards.boxed(!boxed)];
        backwards.instance(Axiom::Converse(backwards.k, k), &clause)
    }

    /// φ ∨ ■ψ, from the `premise` ψ ∨ □φ.
    fn turn(&mut self, premise: ClauseId, psi: Lit, phi: Lit) -> ClauseId {
        let (boxed, instance) = (self.boxed(phi), self.converse(phi));
        let mut backwards = self.backwards();
        let (conclusion, lifted) =
            (backwards.boxed(psi), backwards.k_rule(psi, &[!boxed], premise));
        self.log.derive(vec![phi, conclusion], vec![instance, lifted])
    }

    /// φ ∨ ¬□φ, from T for the converse.
    fn mirrored_reflexive(&mut self, body: Lit) -> ClauseId {
        let boxed = self.boxed(body);
        let uses = vec![self.converse(body), self.backwards().reflexive(!boxed)];
        self.log.derive(vec![body, !boxed], uses)
    }

    /// □φ ∨ ■¬□φ, from 4 for either index.
    pub(super) fn persistent(&mut self, body: Lit) -> ClauseId {
        let boxed = self.boxed(body);
        if self.has(Property::Transitive) {
            let premise = self.transitive(body);
            return self.turn(premise, !boxed, boxed);
        }
        let instance = self.converse(body);
        let mut backwards = self.backwards();
        let never = backwards.boxed(!boxed);
        let (twice, four) = (backwards.boxed(never), backwards.transitive(!boxed));
        let premise = backwards.log.derive(vec![body, twice], vec![instance, four]);
        let turned = backwards.turn(premise, body, never);
        self.log.derive(vec![boxed, never], vec![turned])
    }

    /// □□φ ∨ ¬□φ, from 4 for the converse.
    fn mirrored_transitive(&mut self, body: Lit) -> ClauseId {
        let (boxed, premise) = (self.boxed(body), self.persistent(body));
        let turned = self.backwards().turn(premise, boxed, !boxed);
        let clause = vec![self.boxed(boxed), !boxed];
        self.log.derive(clause, vec![turned])
    }

    /// □φ ∨ ¬□…□φ, from the converse's axiom ■…■p → ■p, which has this `path`. The boxes are turned
    /// one by one into boxes of the converse, the axiom makes one of them, and that is turned back.
    pub(super) fn mirrored_expansion(&mut self, path: Path, body: Lit) -> ClauseId {
        let long = self.formulas.boxed_by(&vec![self.k; path.len()], body);
        let (mut phi, mut psi) = (long, !long);
        let mut theorem = self.log.derive(vec![phi, psi], Vec::new());
        for _ in path.iter() {
            phi = self.formulas.graph().unbox(phi, &[self.k]).expect("a box for each step");
            theorem = self.turn(theorem, psi, phi);
            psi = self.backwards().boxed(psi);
        }
        let mut backwards = self.backwards();
        let short = backwards.boxed(!long);
        let instance = backwards.instance(Axiom::Expansion(backwards.k, path), &[short, !psi]);
        let premise = backwards.log.derive(vec![body, short], vec![theorem, instance]);
        backwards.turn(premise, body, !long)
    }
}
