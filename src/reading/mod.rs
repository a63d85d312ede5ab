//! Reads what people paste and the files that they open.

pub(crate) mod file;

use crate::logic::Axioms;
pub(crate) use crate::syntax::Warning;

/// The doubts about how `text` is read, if it is decided in the `chosen` logic.
pub(crate) fn warnings(text: &str, chosen: Option<&Axioms>) -> Vec<Warning> {
    crate::syntax::warnings(text).into_iter().filter(|warning| warning.stands_in(chosen)).collect()
}
