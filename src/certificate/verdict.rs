//! What an engine answers.

use serde::{Deserialize, Serialize};

use super::{Model, Refutation};
use crate::budget::StopReason;

/// Whether the goal of a problem is satisfiable, with the evidence.
///
/// When validity is asked, the goal is the formula's negation: `Unsat` means valid, and the model
/// of `Sat` is a countermodel.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// The goal is true at the root of this model of the logic.
    Sat(Model),
    /// The goal has no model in the logic. Only the windows engine gives no refutation.
    Unsat(Option<Refutation>),
    /// The engine stopped first.
    Unknown(StopReason),
}
