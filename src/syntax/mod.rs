//! The lexer and the parser.
//!
//! Text passes through `normalise`, `lexer` and `parser` into a store. Where the parser stops,
//! `diagnose` names the cause and `mend` tries a repair. Where it does not, `warning` looks for a
//! second reading.
//!
//! Nothing here recurses on the depth of the input, and nothing here knows a logic.

mod atom;
mod diagnose;
pub(crate) mod error;
pub(crate) mod label;
pub(crate) mod lexer;
mod mend;
pub(crate) mod normalise;
mod numbering;
mod operator_letters;
mod parser;
mod scan;
#[cfg(test)]
mod tests;
mod tokens;
pub(crate) mod turnstile;
mod warning;
pub(crate) mod wrapping;

pub(crate) use atom::{NotAnAtom, atom_name};
pub(crate) use error::LEGACY_ENCODING;
pub use error::ParseError;
pub(crate) use mend::Mend;
pub(crate) use parser::parse_in;
pub use parser::{Parsed, parse};
pub(crate) use turnstile::styled_logic_name;
pub(crate) use warning::{Warning, logic_in_label, warnings};
