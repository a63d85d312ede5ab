//! A point of a run. A run is a function of its choices, so these and a step number name one.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Moment {
    /// The options taken, in order. They may go on past `step`.
    pub choices: Vec<u8>,
    pub step: usize,
}
