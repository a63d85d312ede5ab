//! The lexer and the parser.
//!
//! `characters` gives each character its plain form, `lexer` cuts the text into tokens, and `parser`
//! builds formulas in a store. If that fails, the parser tries again without the labels and comments
//! that `wrapping` finds. Where it stops, `diagnose` names the cause. Warnings and mends are guesses
//! about what the writer meant, and belong to `reading`.
//!
//! Nothing here recurses on the depth of the input, and nothing here knows the axioms of a logic.

mod atom;
pub(crate) mod characters;
mod diagnose;
pub(crate) mod error;
pub(crate) mod label;
pub(crate) mod lexer;
pub(crate) mod names;
mod numbering;
mod parser;
pub(crate) mod precedence;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod tokens;
pub(crate) mod turnstile;
pub(crate) mod wrapping;

pub(crate) use atom::{NotAnAtom, atom_name};
pub(crate) use error::LEGACY_ENCODING;
pub use error::ParseError;
pub use parser::{Parsed, parse};
pub(crate) use parser::{logic_in_label, parse_in, parsed_source};
pub(crate) use turnstile::styled_logic_name;
