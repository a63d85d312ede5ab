//! Modal formulas: a shared store, the parser and the printers.
//!
//! Text passes through `normalise`, `lexer` and `parser` into a [`Store`], and `print` writes it
//! out again. Nothing here recurses on the depth of the input.

mod diagnose;
mod error;
pub(crate) mod file;
mod greek;
mod letters;
mod lexer;
mod normalise;
mod numbering;
mod parser;
mod print;
mod store;
#[cfg(test)]
mod tests;

pub(crate) use error::Mend;
pub use error::ParseError;
pub(crate) use letters::{Indices, Letters};
pub(crate) use parser::parse_in;
pub use parser::{Parsed, parse};
pub(crate) use print::{Notation, Piece, subscript};
pub use store::{Atom, Formula, Index, Node, Store};
