//! Refutations, in the shape of their JSON form, and their translation from and to a [`Graph`].
//!
//! A refutation is a table of formulas and a list of steps. Each step claims that a clause, a
//! disjunction of formulas of the table or their negations, is a theorem, and says why. The last
//! clause is the negation of the goal. `docs/certificates.md` specifies the format, which is
//! released: a change needs a new version.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, de};

use super::Rejection;
use super::primitive::{Graph, Lit, Shape};
use crate::logic::{Axiom, Axioms};
use crate::store::{Index, Notation};

/// Version 1 knows only the paper's logics. Version 2 names the axiom at each step that uses one.
/// Version 3 may name a converse axiom.
const VERSIONS: [u32; 3] = [1, 2, 3];

/// The first version in which a step can name `axiom`.
fn first_version_with(axiom: Axiom) -> u32 {
    if matches!(axiom, Axiom::Converse(..)) { 3 } else { 2 }
}

/// A proof that a formula is unsatisfiable. It is read and written with serde.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Refutation {
    version: u32,
    formulas: Vec<Definition>,
    steps: Vec<Step<Reference>>,
}

/// The formula with this number, counted from 1, or with a minus sign its negation.
type Reference = i32;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Definition {
    True,
    Atom(String),
    And(Reference, Reference),
    Box(Index, Reference),
}

/// A clause, and why it is a theorem.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Step<L> {
    pub(crate) rule: Inference,
    /// For [`Inference::Axiom`] and [`Inference::Expansion`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) axiom: Option<Box<Axiom>>,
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
    /// An instance of the step's axiom.
    Axiom,
    /// For the axiom ◇ₐp → ◇b◇c…p: □ₐ(C₁ ∨ … ∨ Cₙ) ∨ ¬□bB₁ ∨ … ∨ ¬□bBₘ, from
    /// □c…C₁ ∨ … ∨ □c…Cₙ ∨ ¬B₁ ∨ … ∨ ¬Bₘ.
    Expansion,
    /// Version 1 writes this for [`Inference::Expansion`], with the density axiom of the index.
    Density,
}

impl Refutation {
    /// Writes down `steps`, with the part of `graph` that they speak of, in the oldest version
    /// that can hold them.
    pub(crate) fn new(axioms: &Axioms, graph: &Graph, steps: Vec<Step<Lit>>) -> Refutation {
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
            Shape::True => Definition::True,
            Shape::Atom(atom) => Definition::Atom(graph.name(atom).to_string()),
            Shape::And(a, b) => Definition::And(refer(a), refer(b)),
            Shape::Box(k, body) => Definition::Box(k, refer(body)),
        };
        let is_density = axioms.as_density().is_some();
        let is_first_version = steps
            .iter()
            .all(|step| step.axiom.is_none() || is_density && step.rule == Inference::Expansion);
        let cited = steps.iter().filter_map(|step| step.axiom.as_deref().copied());
        let version = cited.map(first_version_with).max().filter(|_| !is_first_version);
        let step = |Step { rule, axiom, clause, uses }: Step<Lit>| {
            let clause = clause.into_iter().map(refer).collect();
            match axiom {
                Some(_) if is_first_version => {
                    Step { rule: Inference::Density, axiom: None, clause, uses }
                }
                _ => Step { rule, axiom, clause, uses },
            }
        };
        Refutation {
            version: version.unwrap_or(1),
            formulas: nodes().map(entry).collect(),
            steps: steps.into_iter().map(step).collect(),
        }
    }

    /// Adds the table to `graph`, and gives the steps in its terms. No step has the rule
    /// [`Inference::Density`], and every axiom that a step names is one of `axioms`.
    pub(crate) fn read(
        &self,
        axioms: &Axioms,
        graph: &mut Graph,
    ) -> Result<Vec<Step<Lit>>, Rejection> {
        if !VERSIONS.contains(&self.version) {
            return Err(Rejection::UnknownVersion(self.version));
        }
        let mut table = Vec::with_capacity(self.formulas.len());
        for entry in &self.formulas {
            table.push(match *entry {
                Definition::True => Lit::TRUE,
                Definition::Atom(ref name) => graph.atom(name),
                Definition::And(a, b) => {
                    graph.add(Shape::And(look_up(&table, a)?, look_up(&table, b)?))
                }
                Definition::Box(k, _) if k > axioms.highest_index() => {
                    return Err(Rejection::NoSuchIndex(k));
                }
                Definition::Box(k, body) => graph.add(Shape::Box(k, look_up(&table, body)?)),
            });
        }
        let read_step = |(step, written): (usize, &Step<Reference>)| {
            let clause: Vec<Lit> =
                written.clause.iter().map(|&n| look_up(&table, n)).collect::<Result<_, _>>()?;
            let (rule, axiom) = match (written.rule, written.axiom.as_deref()) {
                (Inference::Density, None) => {
                    let boxed = clause.first().and_then(|&lit| graph.as_box(lit));
                    let (index, _) = boxed.ok_or(Rejection::DoesNotFollow { step })?;
                    let axiom = axioms.of(index).iter().find(|axiom| axiom.is_density());
                    let axiom = axiom.ok_or(Rejection::NoDensityAxiom { step, index })?;
                    (Inference::Expansion, Some(*axiom))
                }
                (_, Some(&axiom)) if self.version < first_version_with(axiom) => {
                    return Err(Rejection::DoesNotFollow { step });
                }
                (_, Some(axiom)) if !axioms.contains(*axiom) => {
                    let axiom =
                        axiom.written(axiom.usual_form(), Notation::Plain, axioms.letters());
                    return Err(Rejection::NoSuchAxiom { step, axiom });
                }
                (rule, axiom) => (rule, axiom.copied()),
            };
            Ok(Step { rule, axiom: axiom.map(Box::new), clause, uses: written.uses.clone() })
        };
        self.steps.iter().enumerate().map(read_step).collect()
    }
}

/// Reads the version first where it is written first. The rest of an unknown version is skipped,
/// so that the checker can name the version instead of some key that it does not know.
impl<'de> Deserialize<'de> for Refutation {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Refutation, D::Error> {
        deserializer.deserialize_struct("Refutation", &["version", "formulas", "steps"], Fields)
    }
}

struct Fields;

impl<'de> de::Visitor<'de> for Fields {
    type Value = Refutation;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a refutation")
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut fields: A) -> Result<Refutation, A::Error> {
        let missing = <A::Error as de::Error>::missing_field;
        Ok(Refutation {
            version: fields.next_element()?.ok_or_else(|| missing("version"))?,
            formulas: fields.next_element()?.ok_or_else(|| missing("formulas"))?,
            steps: fields.next_element()?.ok_or_else(|| missing("steps"))?,
        })
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut fields: A) -> Result<Refutation, A::Error> {
        let (mut version, mut formulas, mut steps) = (None, None, None);
        let is_known = |version: Option<u32>| version.is_none_or(|v| VERSIONS.contains(&v));
        while let Some(key) = fields.next_key::<String>()? {
            match key.as_str() {
                "version" => version = Some(fields.next_value()?),
                "formulas" if is_known(version) => formulas = Some(fields.next_value()?),
                "steps" if is_known(version) => steps = Some(fields.next_value()?),
                _ => drop(fields.next_value::<de::IgnoredAny>()?),
            }
        }
        if !is_known(version) {
            (formulas, steps) = (Some(Vec::new()), Some(Vec::new()));
        }
        let missing = <A::Error as de::Error>::missing_field;
        Ok(Refutation {
            version: version.ok_or_else(|| missing("version"))?,
            formulas: formulas.ok_or_else(|| missing("formulas"))?,
            steps: steps.ok_or_else(|| missing("steps"))?,
        })
    }
}

fn look_up(table: &[Lit], reference: Reference) -> Result<Lit, Rejection> {
    let lit = table.get((reference.unsigned_abs() as usize).wrapping_sub(1));
    lit.map(|lit| lit.signed(reference > 0)).ok_or(Rejection::NoSuchFormula(reference))
}
