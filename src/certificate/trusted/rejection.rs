//! The ways in which a certificate can be wrong.

use std::fmt;

use crate::store::Index;

/// Why a checker refused a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rejection {
    /// The root or an edge names a world that the model lacks.
    NoSuchWorld(usize),
    /// An edge or a formula has an index that the logic lacks.
    NoSuchIndex(Index),
    /// This edge, as `(from, index, to)`, has no intermediate world.
    NotDense((usize, Index, usize)),
    /// The frame breaks the condition of an axiom. A logic of density gives `NotDense` instead.
    #[non_exhaustive]
    BrokenCondition {
        /// The axiom, in plain syntax.
        axiom: String,
        /// The worlds that break it.
        worlds: Vec<usize>,
        /// How they do, in words.
        reason: String,
    },
    /// The formula to satisfy is false at the root.
    FalseAtRoot,
    /// The refutation is in a version of the format that this checker does not know.
    UnknownVersion(u32),
    /// The refutation names a formula that is not, or not yet, in its table.
    NoSuchFormula(i32),
    /// A step uses one that does not come before it.
    NotEarlier {
        /// Its position, from 0.
        step: usize,
    },
    /// A step does not follow by its rule from the steps that it uses.
    DoesNotFollow {
        /// Its position, from 0.
        step: usize,
    },
    /// A step applies the density rule at an index for which the logic has no density axiom.
    NoDensityAxiom {
        /// Its position, from 0.
        step: usize,
        /// The index.
        index: Index,
    },
    /// A step cites an axiom that the logic lacks.
    #[non_exhaustive]
    NoSuchAxiom {
        /// Its position, from 0.
        step: usize,
        /// The axiom, in plain syntax.
        axiom: String,
    },
    /// The last step is not the negation of the formula to satisfy.
    OtherConclusion,
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Rejection::NoSuchWorld(world) => write!(f, "the model has no world {world}"),
            Rejection::NoSuchIndex(k) => write!(f, "the logic has no index {k}"),
            Rejection::NotDense((from, k, to)) => write!(
                f,
                "the model is not dense: the edge with index {k} from world {from} to world {to} \
                 has no intermediate world"
            ),
            Rejection::BrokenCondition { axiom, reason, .. } => {
                write!(f, "the model breaks the axiom {axiom}, since {reason}")
            }
            Rejection::NoSuchAxiom { step, axiom } => {
                write!(f, "step {step} uses the axiom {axiom}, which the logic lacks")
            }
            Rejection::FalseAtRoot => {
                f.write_str("the formula to satisfy is false at the root of the model")
            }
            Rejection::UnknownVersion(version) => {
                write!(f, "the refutation has the unknown format version {version}")
            }
            Rejection::NoSuchFormula(number) => {
                write!(f, "the refutation uses formula {number} without defining it first")
            }
            Rejection::NotEarlier { step } => {
                write!(f, "step {step} uses a step that does not come before it")
            }
            Rejection::DoesNotFollow { step } => {
                write!(f, "step {step} does not follow by its rule from the steps that it uses")
            }
            Rejection::NoDensityAxiom { step, index } => write!(
                f,
                "step {step} uses the density rule at index {index}, where the logic has no \
                 density axiom"
            ),
            Rejection::OtherConclusion => {
                f.write_str("the last step of the refutation does not refute this formula")
            }
        }
    }
}

impl std::error::Error for Rejection {}
