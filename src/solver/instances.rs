//! D, T, B, 4 and 5, as instances that every world must satisfy.
//!
//! The search knows nothing of these conditions. It builds a frame with few edges, which is closed
//! at the end. The instances, one for each box □φ of the goal, make sure that φ holds at the end of
//! each edge that closing adds:
//!
//! | Axiom | Instance | Why that is enough |
//! | --- | --- | --- |
//! | D | ◇⊤ | Every world gets a successor |
//! | T | □φ → φ | The new edges are loops |
//! | 4 | □φ → □□φ | □φ travels along every path |
//! | B | φ ∨ □¬□φ | A world that sees one with □φ has φ |
//! | 4 and 5 | □φ → □□φ and □φ ∨ □¬□φ | □φ travels along edges both ways |
//! | 5 alone | □□φ ∨ □¬□φ, with □□φ → □φ and □□φ → □□□φ | □□φ reaches all of a cluster that has □φ, and gives φ there |
//!
//! Invariant: every instance is derived in the log from the axioms that the user gave.

use super::formulas::Formulas;
use super::log::{ClauseId, Log, Reason};
use crate::certificate::primitive::Lit;
use crate::logic::{Axiom, Axioms, Property};
use crate::store::Index;

/// Adds the instances for the boxes of the goal to `formulas`.
pub(super) fn instantiate(axioms: &Axioms, formulas: &mut Formulas, log: &mut Log) {
    if axioms.iter().all(|axiom| matches!(axiom, Axiom::Expansion(..))) {
        return;
    }
    let boxes = formulas.graph().nodes().filter(|&lit| formulas.is_in_goal(lit));
    let boxes: Vec<_> = boxes.filter_map(|lit| formulas.graph().as_box(lit)).collect();
    for (k, body) in boxes {
        Prover { axioms, formulas, log, k }.instantiate(body);
    }
    for k in axioms.indices() {
        if axioms.has(k, Property::Serial) && !axioms.has(k, Property::Reflexive) {
            let mut prover = Prover { axioms, formulas, log, k };
            let diamond = !prover.boxed(!Lit::TRUE);
            let instance = prover.axiom(Property::Serial, &[diamond]);
            formulas.require_diamond(diamond, instance);
        }
    }
}

/// Derives theorems about one index. Each method gives the clause in its comment.
struct Prover<'a> {
    axioms: &'a Axioms,
    formulas: &'a mut Formulas,
    log: &'a mut Log,
    k: Index,
}

impl Prover<'_> {
    fn instantiate(&mut self, body: Lit) {
        let implies = |property| self.axioms.implies(self.k, property);
        let [_, _, b, four, five] = Property::ALL.map(implies);
        let t = self.has(Property::Reflexive);
        if t {
            let instance = self.reflexive(body);
            self.formulas.imply(self.log.clause(instance), instance);
        }
        if four {
            let instance = self.transitive(body);
            self.formulas.imply(self.log.clause(instance), instance);
        }
        // With T, 4 and 5, □φ reaches all of a cluster and gives φ there, so B adds nothing.
        if b && !(t && five) {
            let instance = self.symmetric(body);
            self.formulas.require_choice(self.log.clause(instance), instance);
        }
        if five && four {
            let instance = self.euclidean(body);
            self.formulas.require_choice(self.log.clause(instance), instance);
        } else if five {
            let instance = self.cluster_agrees(body);
            self.formulas.require_choice(self.log.clause(instance), instance);
            for instance in [self.dense(body), self.cluster_is_transitive(body, instance)] {
                self.formulas.imply(self.log.clause(instance), instance);
            }
        }
    }

    fn has(&self, property: Property) -> bool {
        self.axioms.has(self.k, property)
    }

    fn boxed(&mut self, body: Lit) -> Lit {
        self.formulas.boxed(self.k, body)
    }

    /// □¬□φ
    fn never(&mut self, body: Lit) -> Lit {
        let boxed = self.boxed(body);
        self.boxed(!boxed)
    }

    fn axiom(&mut self, property: Property, clause: &[Lit]) -> ClauseId {
        let axiom = self.log.cite(Axiom::Property(self.k, property));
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
    fn reflexive(&mut self, body: Lit) -> ClauseId {
        let clause = [body, !self.boxed(body)];
        self.axiom(Property::Reflexive, &clause)
    }

    /// φ ∨ □¬□φ. It follows from T and 5.
    fn symmetric(&mut self, body: Lit) -> ClauseId {
        let clause = [body, self.never(body)];
        if self.has(Property::Symmetric) {
            return self.axiom(Property::Symmetric, &clause);
        }
        let uses = vec![self.reflexive(body), self.euclidean(body)];
        self.log.derive(clause.to_vec(), uses)
    }

    /// □□φ ∨ ¬□φ. It follows from B and 5, since □φ gives □◇□φ, and that □□φ.
    fn transitive(&mut self, body: Lit) -> ClauseId {
        let boxed = self.boxed(body);
        let clause = [self.boxed(boxed), !boxed];
        if self.has(Property::Transitive) {
            return self.axiom(Property::Transitive, &clause);
        }
        let uses = vec![self.symmetric(!boxed), self.boxed_euclidean(body)];
        self.log.derive(clause.to_vec(), uses)
    }

    /// □φ ∨ □¬□φ. It follows from 4 and B, since ◇□φ gives ◇□□φ, and that □φ.
    fn euclidean(&mut self, body: Lit) -> ClauseId {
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
    fn cluster_agrees(&mut self, body: Lit) -> ClauseId {
        let boxed = self.boxed(body);
        let clause = vec![self.boxed(boxed), self.never(body)];
        let uses = vec![self.euclidean(!boxed), self.boxed_euclidean(body)];
        self.log.derive(clause, uses)
    }

    /// □φ ∨ ¬□□φ. By 5, ¬□φ gives □¬□φ, and with □□φ that gives any box.
    fn dense(&mut self, body: Lit) -> ClauseId {
        let boxed = self.boxed(body);
        let clause = vec![boxed, !self.boxed(boxed)];
        let uses = vec![self.euclidean(body), self.absurd(body, boxed)];
        self.log.derive(clause, uses)
    }

    /// □□□φ ∨ ¬□□φ. Either □¬□φ, which with □□φ gives any box, or by 5 □◇□φ, and `agrees` applies.
    fn cluster_is_transitive(&mut self, body: Lit, agrees: ClauseId) -> ClauseId {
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
