//! Evidence for verdicts: models, refutations, their checkers, and derivations for people.
//!
//! The checkers are in the private module `trusted`. The other modules only make evidence smaller
//! or easier to read. Nothing here imports an engine or the SAT crate.

mod atoms;
mod bisimulation;
mod closure;
pub(crate) mod derivation;
mod outline;
mod repair;
mod shrink;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod trusted;
mod verdict;

pub(crate) use closure::close;
pub use derivation::Derivation;
pub(crate) use derivation::Rule;
pub(crate) use outline::Outline;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) use repair::repair;
pub(crate) use shrink::shrink;
pub use trusted::checker::check_refutation;
pub(crate) use trusted::conditions::Fault;
pub(crate) use trusted::frame::{Edge, Frame};
pub(crate) use trusted::model::check_model_within;
pub use trusted::model::{Model, World, check_model};
pub(crate) use trusted::primitive;
pub use trusted::refutation::Refutation;
pub(crate) use trusted::refutation::{Inference, Step};
pub use trusted::rejection::Rejection;
pub(crate) use trusted::tree;
pub(crate) use trusted::truth::Truth;
pub use verdict::Verdict;
