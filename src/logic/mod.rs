//! The logics: normal modal logics given by expansion axioms, converses, and D, T, B, 4 and 5.
//!
//! [`Axioms`] is any logic that Lucarne decides. [`Logic`] is one of the paper's logics of
//! density, and converts into [`Axioms`]. `docs/logics.md` has the spelling and the limits.

mod axiom;
mod axioms;
mod density;
mod linearity;
mod mixture;
mod names;
mod read;
mod recognise;
mod refusal;
#[cfg(test)]
mod tests;

pub(crate) use axiom::{Axiom, Form, Path, Property};
pub use axioms::Axioms;
pub(crate) use axioms::LogicWarning;
pub use density::{Logic, UnknownLogic};
pub(crate) use names::converse_letter;
pub use refusal::RefusedLogic;
pub(crate) use refusal::third_index;
