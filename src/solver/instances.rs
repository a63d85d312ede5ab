//! Converses, D, T, B, 4 and 5, as instances that worlds must satisfy.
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
//! | ■ is the converse | φ ∨ ■¬□φ | As for B |
//! | That, and 4 | Also □φ ∨ ■¬□φ | □φ travels along reversed edges too |
//!
//! Invariant: every instance is derived in the log from the axioms that the user gave, by `prover`.

use super::formulas::Formulas;
use super::log::Log;
use super::prover::Prover;
use crate::certificate::primitive::Lit;
use crate::logic::{Axiom, Axioms, Property};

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
        if axioms.has(k, Property::Serial) && !axioms.has_or_shares(k, Property::Reflexive) {
            let mut prover = Prover { axioms, formulas, log, k };
            let diamond = !prover.boxed(!Lit::TRUE);
            let instance = prover.axiom(Property::Serial, &[diamond]);
            formulas.require_diamond(diamond, instance);
        }
    }
}

impl Prover<'_> {
    fn instantiate(&mut self, body: Lit) {
        let implies = |property| self.axioms.implies(self.k, property);
        let [_, _, b, four, five] = Property::ALL.map(implies);
        let t = self.axioms.has_or_shares(self.k, Property::Reflexive);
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
        if self.axioms.converse(self.k).is_some() {
            // With T and 4, □φ reaches every world that it sees, and gives φ there.
            let instances =
                [(!(t && four)).then(|| self.converse(body)), four.then(|| self.persistent(body))];
            for instance in instances.into_iter().flatten() {
                self.formulas.require_choice(self.log.clause(instance), instance);
            }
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
}
