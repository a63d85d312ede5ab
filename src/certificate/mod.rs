//! Evidence for verdicts, and its checkers. Nothing here imports an engine or the SAT crate.

mod bisimulation;
mod checker;
mod derivation;
mod frame;
mod model;
pub(crate) mod primitive;
mod refutation;
mod rejection;
mod shrink;
#[cfg(test)]
mod tests;
mod truth;
mod verdict;

pub use checker::check_refutation;
pub(crate) use derivation::{Rule, derivation};
pub(crate) use frame::Frame;
pub(crate) use model::check_model_within;
pub use model::{Model, World, check_model};
pub use refutation::Refutation;
pub(crate) use refutation::{Inference, Step};
pub use rejection::Rejection;
pub(crate) use shrink::shrink;
pub(crate) use truth::Truth;
pub use verdict::Verdict;
