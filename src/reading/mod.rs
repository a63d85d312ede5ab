//! Reads what people paste and the files that they open, and says where that reading is in doubt.
//!
//! `doubt` looks for a second reading of a text that parses, and `warning` adds the doubts that depend
//! on the logic. `mend` turns a proposed fix into a text that parses. `file` splits files into formulas.
//!
//! Two rules bound the guessing. A mend is offered only where one reading is likely. A line of a file
//! gets a verdict only if it is surely a formula.

mod doubt;
pub(crate) mod file;
mod mend;
#[cfg(test)]
mod tests;
mod warning;

pub(crate) use mend::{Mend, mend};
pub(crate) use warning::{Warning, warnings};
