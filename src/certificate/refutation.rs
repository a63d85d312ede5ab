//! Refutations, in the shape of their JSON form, and their translation from and to a [`Graph`].
//!
//! A refutation is a table of formulas and a list of steps. Each step claims that a clause, a
//! disjunction of formulas of the table or their negations, is a theorem, and says why. The last
//! clause is the negation of the goal. `docs/certificates.md` specifies the format, which is
//! released: a change needs a new version.

use serde::{Deserialize, Serialize};

use super::Rejection;
use super::primitive::{Graph, Lit, Shape};
use crate::formula::Index;
use crate::logic::Logic;

const VERSION: u32 = 1;

/// A proof that a formula is unsatisfiable. It is read and written with serde.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Refutation {
    version: u32,
    formulas: Vec<Entry>,
    pub(super) steps: Vec<Step<Reference>>,
}

/// The formula with this number, counted from 1, or with a minus sign its negation.
type Reference = i32;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Entry {
    True,
    Atom(String),
    And(Reference, Reference),
    Box(Index, Reference),
}

/// A clause, and why it is a theorem.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Step<L> {
    pub(crate) rule: Inference,
    pub(crate) clause: Vec<L>,
    /// The positions of earlier steps, counted from 0.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) uses: Vec<u32>,
}

/// The rule of a [`Step`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Inference {
    /// ¬φ ∨ ψ, where ψ is a conjunct of φ.
    Conjunct,
    /// φ ∨ ¬ψ₁ ∨ … ∨ ¬ψₙ, where φ is a conjunction of some ψᵢ.
    Conjunction,
    /// Unit propagation through the steps used, in their order, refutes the clause's negation.
    Propagation,
    /// □ₖC ∨ ¬□ₖB₁ ∨ … ∨ ¬□ₖBₘ, from C ∨ ¬B₁ ∨ … ∨ ¬Bₘ.
    K,
    /// □ₖ(C₁ ∨ … ∨ Cₙ) ∨ ¬□ₖB₁ ∨ … ∨ ¬□ₖBₘ, from □ⱼC₁ ∨ … ∨ □ⱼCₙ ∨ ¬B₁ ∨ … ∨ ¬Bₘ.
    Density,
}

impl Refutation {
    /// Writes down `steps`, with the part of `graph` that they speak of.
    pub(crate) fn new(graph: &Graph, steps: Vec<Step<Lit>>) -> Refutation {
        let mut needed = vec![false; graph.nodes().len()];
        steps.iter().flat_map(|step| &step.clause).for_each(|lit| needed[lit.node()] = true);
        for node in graph.nodes().rev() {
            match graph.shape(node) {
                _ if !needed[node.node()] => {}
                Shape::And(a, b) => (needed[a.node()], needed[b.node()]) = (true, true),
                Shape::Box(_, body) => needed[body.node()] = true,
                Shape::True | Shape::Atom(_) => {}
            }
        }
        let mut numbers = vec![0; needed.len()];
        let nodes = || graph.nodes().filter(|node| needed[node.node()]);
        nodes().zip(1..).for_each(|(node, number)| numbers[node.node()] = number);
        let refer = |lit: Lit| numbers[lit.node()] * if lit.is_positive() { 1 } else { -1 };
        let entry = |node| match graph.shape(node) {
            Shape::True => Entry::True,
            Shape::Atom(atom) => Entry::Atom(graph.name(atom).to_string()),
            Shape::And(a, b) => Entry::And(refer(a), refer(b)),
            Shape::Box(k, body) => Entry::Box(k, refer(body)),
        };
        let step = |Step { rule, clause, uses }: Step<Lit>| {
            let clause = clause.into_iter().map(refer).collect();
            Step { rule, clause, uses }
        };
        Refutation {
            version: VERSION,
            formulas: nodes().map(entry).collect(),
            steps: steps.into_iter().map(step).collect(),
        }
    }

    /// Adds the table to `graph`, and gives the clause of each step there.
    pub(super) fn clauses(
        &self,
        logic: Logic,
        graph: &mut Graph,
    ) -> Result<Vec<Vec<Lit>>, Rejection> {
        if self.version != VERSION {
            return Err(Rejection::UnknownVersion(self.version));
        }
        let mut table = Vec::with_capacity(self.formulas.len());
        for entry in &self.formulas {
            table.push(match *entry {
                Entry::True => Lit::TRUE,
                Entry::Atom(ref name) => graph.atom(name),
                Entry::And(a, b) => graph.add(Shape::And(look_up(&table, a)?, look_up(&table, b)?)),
                Entry::Box(k, _) if k > logic.highest_index() => {
                    return Err(Rejection::NoSuchIndex(k));
                }
                Entry::Box(k, body) => graph.add(Shape::Box(k, look_up(&table, body)?)),
            });
        }
        let clause = |step: &Step<_>| step.clause.iter().map(|&n| look_up(&table, n)).collect();
        self.steps.iter().map(clause).collect()
    }
}

fn look_up(table: &[Lit], reference: Reference) -> Result<Lit, Rejection> {
    let lit = table.get((reference.unsigned_abs() as usize).wrapping_sub(1));
    lit.map(|lit| lit.signed(reference > 0)).ok_or(Rejection::NoSuchFormula(reference))
}
