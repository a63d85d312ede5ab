//! The ways in which a certificate can be wrong.

use std::fmt;

use crate::formula::Index;

/// Why a checker refused a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rejection {
    /// The root or an edge names a world that the model lacks.
    NoSuchWorld(usize),
    /// An edge has an index that the logic lacks.
    NoSuchIndex(Index),
    /// This edge, as `(from, index, to)`, has no intermediate world.
    NotDense((usize, Index, usize)),
    /// The formula to satisfy is false at the root.
    FalseAtRoot,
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
            Rejection::FalseAtRoot => {
                f.write_str("the formula to satisfy is false at the root of the model")
            }
        }
    }
}

impl std::error::Error for Rejection {}
