//! Evidence for verdicts, and its checkers. Nothing here imports an engine or the SAT crate.

mod bisimulation;
mod frame;
mod model;
mod rejection;
mod shrink;
mod truth;

pub(crate) use frame::Frame;
pub use model::{Model, World, check_model};
pub use rejection::Rejection;
pub(crate) use shrink::shrink;
pub(crate) use truth::Truth;
