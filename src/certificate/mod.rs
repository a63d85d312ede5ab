//! Evidence for verdicts, and its checkers. Nothing here imports an engine or the SAT crate.

mod model;

pub use model::{Model, World};
