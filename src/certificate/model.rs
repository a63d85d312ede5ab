//! Finite Kripke models, in the shape of their JSON form.

use serde::{Deserialize, Serialize};

use crate::formula::Index;

/// A world, given by its valuation.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct World {
    /// The atoms true here. All others are false.
    pub atoms: Vec<String>,
}

/// A finite Kripke model with a chosen world. Worlds are named by their positions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Model {
    /// The world at which the formula is claimed to hold.
    pub root: usize,
    /// The worlds.
    pub worlds: Vec<World>,
    /// The edges, each `(from, index, to)`.
    pub edges: Vec<(usize, Index, usize)>,
}
