//! Which sets of axioms are decided.
//!
//! The solver builds a frame for the expansion axioms, and then closes it under converses, T, B, 4
//! and 5. It is complete if that closure keeps the expansion axioms true, and if its instances keep
//! the boxes true. Every other set is refused.

use super::refusal::Refusal;
use super::{Axiom, Axioms, Property};
use crate::store::{Index, Notation};

/// Why a set of axioms is not decided.
pub(super) enum Conflict {
    /// Closing a frame under this property of its index can make the expansion axiom false.
    Closure(Axiom, Property),
    /// The set has p → □ₐ◇b p, and not p → □b◇ₐp.
    HalfConverse(Index, Index),
    /// The first index has both others as converses.
    TwoConverses(Index, Index, Index),
    /// An index with a converse has B or 5, or an expansion axiom that uses another index.
    OnPair(Axiom),
}

pub(super) fn conflict(axioms: &Axioms) -> Option<Conflict> {
    let of_pairs = axioms.iter().find_map(|axiom| pair_conflict(axioms, axiom));
    of_pairs.or_else(|| axioms.iter().find_map(|axiom| closure_conflict(axioms, axiom)))
}

fn pair_conflict(axioms: &Axioms, axiom: Axiom) -> Option<Conflict> {
    let converse = axioms.converse(axiom.index())?;
    match axiom {
        Axiom::Converse(a, b) if b != converse => Some(Conflict::TwoConverses(a, converse, b)),
        Axiom::Converse(a, b) if !axioms.contains(Axiom::Converse(b, a)) => {
            Some(Conflict::HalfConverse(a, b))
        }
        Axiom::Property(_, Property::Symmetric | Property::Euclidean) => {
            Some(Conflict::OnPair(axiom))
        }
        Axiom::Expansion(a, path) if path.iter().any(|&b| b != a) => Some(Conflict::OnPair(axiom)),
        _ => None,
    }
}

fn closure_conflict(axioms: &Axioms, axiom: Axiom) -> Option<Conflict> {
    let Axiom::Expansion(a, path) = axiom else { return None };
    let survives = |property| {
        let by_its_shape = match property {
            Property::Serial => true,
            Property::Reflexive | Property::Symmetric => path.iter().all(|&b| b == a),
            Property::Transitive | Property::Euclidean => path[0] == a,
        };
        by_its_shape || matches!(*path, [b] if axioms.implies(b, property))
    };
    let breaks = |&property: &Property| axioms.has(a, property) && !survives(property);
    Some(Conflict::Closure(axiom, Property::ALL.into_iter().find(breaks)?))
}

impl Conflict {
    pub(super) fn refusal(self, axioms: &Axioms) -> Refusal {
        let letters = axioms.letters();
        let written = |axiom: Axiom| axiom.written(axiom.usual_form(), Notation::Plain, letters);
        match self {
            Conflict::Closure(expansion, property) => {
                let (a, letter) = (letters.name(expansion.index()), property.letter());
                let shape = match property {
                    Property::Transitive | Property::Euclidean => "begin with",
                    _ => "use only",
                };
                Refusal::new(format!(
                    "Lucarne does not decide “{}” together with {letter} for index {a}: making a \
                     frame {} adds edges that may lack the axiom's path. The right side must \
                     {shape} <{a}>, or be one diamond whose index has {letter} too",
                    written(expansion),
                    property.adjective()
                ))
            }
            Conflict::HalfConverse(a, b) => {
                let [given, lacking] = [Axiom::Converse(a, b), Axiom::Converse(b, a)].map(written);
                let refusal = Refusal::new(format!(
                    "Lucarne does not decide “{given}” without “{lacking}”. Together they make \
                     each of the two indices the converse of the other"
                ));
                refusal.offering(vec![format!("{axioms}, {lacking}")])
            }
            Conflict::TwoConverses(a, b, c) => {
                let [a, b, c] = [a, b, c].map(|k| letters.name(k));
                Refusal::new(format!(
                    "index {a} has two converses, {b} and {c}, and may have only one. They would \
                     be one relation, so write {b} for both"
                ))
            }
            Conflict::OnPair(axiom) => {
                let a = letters.name(axiom.index());
                let (what, why) = match axiom {
                    Axiom::Property(_, Property::Symmetric) => (
                        "B".to_owned(),
                        "A symmetric relation is its own converse, so one index will do",
                    ),
                    Axiom::Property(_, property) => (
                        property.letter().to_string(),
                        "The converse of a Euclidean relation has a property that no axiom here states",
                    ),
                    _ => (
                        format!("“{}”", written(axiom)),
                        "The reverse edges may lack the axiom's path",
                    ),
                };
                Refusal::new(format!(
                    "Lucarne does not decide {what} for index {a}, which has a converse. {why}. An \
                     index with a converse may have D, T, 4 and expansion axioms that use only <{a}>"
                ))
            }
        }
    }
}
