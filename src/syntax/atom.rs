//! Reads the name of one atom, as a model's valuation gives it.
//!
//! Invariant: the parser does the reading, so a name means in a model what it means in a formula.

use std::fmt;

use super::error::quoted;
use super::parser::read_source;
use super::wrapping::normalise;
use crate::store::{Indices, Node};

/// A text that was given as the name of an atom, and is none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NotAnAtom(String);

impl fmt::Display for NotAnAtom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is not the name of an atom", quoted(&self.0))?;
        if self.0.trim().contains([',', ' ', ';']) {
            f.write_str(r#": give each atom by itself, as in ["p", "q"]"#)?;
        }
        Ok(())
    }
}

impl std::error::Error for NotAnAtom {}

/// The name that the atom `text` has in a formula: `p1` for `p₁`, and `φ` for `\phi`.
pub(crate) fn atom_name(text: &str) -> Result<String, NotAnAtom> {
    let name = read_source(&normalise(text), Indices::Any).ok().and_then(|parsed| {
        match parsed.store.node(parsed.formula) {
            Node::Atom(atom) if parsed.conclusion.is_none() => {
                Some(parsed.store.name(atom).to_owned())
            }
            _ => None,
        }
    });
    name.ok_or_else(|| NotAnAtom(text.to_owned()))
}
