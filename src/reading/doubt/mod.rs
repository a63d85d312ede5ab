//! Looks for a second reading of a text that parses.
//!
//! Each check looks for one habit of textbooks, forums or other provers. `atoms` and `letters` have
//! those that hide an operator or a constant in a name, and `context` those that put something around
//! the formula which is no part of it.

mod atoms;
mod context;
mod letters;
mod text;

use std::ops::Range;

use text::Text;
pub(super) use text::{Doubt, MAX_BYTES};

use crate::syntax::error::Fix;
use crate::syntax::parsed_source;
use crate::syntax::wrapping::{normalise, unwrapped};

const CHECKS: [fn(&Text<'_>) -> Option<Doubt>; 16] = [
    context::bullet,
    context::idle_premises,
    context::logic_after_formula,
    context::sequent_arrow,
    context::formula_in_comment,
    context::bracketed_label,
    context::named_formula,
    context::therefore,
    context::layout,
    atoms::flattened_index,
    letters::operator_letters,
    atoms::polish_notation,
    atoms::joined_connectives,
    atoms::constants,
    atoms::greek_variants,
    atoms::metavariables,
];

/// The doubts about `given`. There are none if it does not parse.
pub(super) fn doubts(given: &str) -> Vec<Doubt> {
    let normal = normalise(if given.len() <= MAX_BYTES { given } else { "" });
    let Some(source) = parsed_source(&normal) else { return Vec::new() };
    let text = Text::new(given, &normal, &source);
    CHECKS.iter().filter_map(|check| check(&text)).collect()
}

/// The fix for a text in which a formula follows the atom at `span`, if that atom is an index or an operator.
pub(super) fn fix_of_operator(given: &str, span: &Range<usize>) -> Option<Fix> {
    let normal = normalise((given.len() <= MAX_BYTES).then_some(given)?);
    let source = unwrapped(&normal);
    let text = Text::new(given, &normal, &source);
    let is_index = source.get(span.clone())?.starts_with(|c: char| c.is_ascii_lowercase());
    if is_index { atoms::flattened_index(&text) } else { letters::operator_letters(&text) }?.fix
}
