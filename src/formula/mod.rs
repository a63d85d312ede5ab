//! Modal formulas: a shared store, the parser and the printers.
//!
//! Text passes through `normalise`, `lexer` and `parser` into a [`Store`], and `print` writes it
//! out again. Where the parser stops, `diagnose` names the cause and `mend` tries a repair. Where it
//! does not, `warning` looks for a second reading. `file` splits files into such texts.
//!
//! Nothing here recurses on the depth of the input, and nothing here knows a logic.

mod atom;
mod diagnose;
mod error;
pub(crate) mod file;
mod greek;
mod label;
mod letters;
mod lexer;
mod mend;
mod normalise;
mod numbering;
mod operator_letters;
mod parser;
mod print;
mod scan;
mod store;
#[cfg(test)]
mod tests;
mod tokens;
mod turnstile;
mod warning;
mod wrapping;

pub(crate) use atom::{NotAnAtom, atom_name};
pub use error::ParseError;
pub(crate) use letters::{Indices, Letters};
pub(crate) use mend::Mend;
pub(crate) use parser::parse_in;
pub use parser::{Parsed, parse};
pub(crate) use print::{Notation, Piece, subscript};
pub use store::{Atom, Formula, Index, Node, Store};
pub(crate) use turnstile::styled_logic_name;
pub(crate) use warning::{Warning, logic_in_label, warnings};
