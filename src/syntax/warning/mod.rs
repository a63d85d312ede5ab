//! Warns where a text parses, but its writer may have meant something else.
//!
//! Each check looks for one habit of textbooks, forums or other provers. `atoms` has those that
//! hide an operator or a constant in a name, `context` those that put something around the formula
//! which is no part of it, and `layout` those that lay several things out in one text.
//!
//! Invariant: a warning never changes the reading. It says what was read, and offers the other
//! reading as a mend.

mod atoms;
mod context;
mod layout;

use std::fmt::Display;

use super::mend::Fix;
use super::normalise::normalise;
use super::parser::read_source;
use super::scan::{Symbol, symbols};
use super::turnstile::is_logic_name;
use super::wrapping::unwrapped;
use super::{Mend, scan};
use crate::store::Indices;

/// A doubt about how a text was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Warning {
    /// A sentence, without a capital or a full stop, as a [`ParseError`](super::ParseError) has.
    pub(crate) message: String,
    pub(crate) mend: Option<Mend>,
    /// The logic that the writer may have meant, if that is all that is in doubt.
    meant_logic: Option<String>,
}

impl Warning {
    /// A warning with no mend.
    pub(crate) fn new(message: impl Into<String>) -> Warning {
        Warning { message: message.into(), mend: None, meant_logic: None }
    }

    /// The doubt about a formula whose label is `name`, if that is the name of a logic.
    pub(crate) fn of_label(name: &str) -> Option<Warning> {
        // One letter is the usual label of an axiom.
        (name.len() > 1 && is_logic_name(name)).then(|| Warning {
            meant_logic: Some(name.to_owned()),
            ..Warning::new(format!("“{name}” was taken for a label, but may name the logic"))
        })
    }

    /// Whether there is still a doubt when the formula is decided in `logic`.
    pub(crate) fn stands_in(&self, logic: Option<&impl Display>) -> bool {
        self.meant_logic.is_none() || self.meant_logic != logic.map(ToString::to_string)
    }
}

/// What a check finds. Its fix is not yet verified.
struct Doubt {
    message: String,
    fix: Option<Fix>,
}

impl Doubt {
    fn new(message: impl Into<String>, fix: impl Into<Option<Fix>>) -> Option<Doubt> {
        Some(Doubt { message: message.into(), fix: fix.into() })
    }
}

/// A text that parses, as the checks see it.
struct Text<'a> {
    /// As the user gave it.
    given: &'a str,
    /// With each character in its plain form.
    normal: &'a str,
    /// What was parsed: `normal`, perhaps with its wrapping blanked out.
    source: &'a str,
    symbols: Vec<Symbol<'a>>,
}

impl Text<'_> {
    fn names(&self) -> impl Iterator<Item = &Symbol<'_>> + Clone {
        self.symbols.iter().filter(|symbol| symbol.is_name())
    }

    fn occurrences(&self, name: &str) -> usize {
        self.names().filter(|symbol| symbol.text == name).count()
    }
}

type Check = fn(&Text<'_>) -> Option<Doubt>;

const CHECKS_OF_SURROUNDINGS: [Check; 11] = [
    context::bullet,
    context::logic_before_turnstile,
    context::model_before_turnstile,
    context::frame_conditions,
    context::sequent_arrow,
    context::formula_in_comment,
    context::bracketed_label,
    context::therefore,
    layout::between_dollars,
    layout::column_mark,
    layout::chain_of_rows,
];

const CHECKS_OF_NAMES: [Check; 7] = [
    atoms::flattened_index,
    atoms::operator_letters,
    atoms::polish_notation,
    atoms::joined_connectives,
    atoms::constants,
    atoms::greek_variants,
    atoms::metavariables,
];

/// The warnings about `text`. There are none if it does not parse.
pub(crate) fn warnings(text: &str) -> Vec<Warning> {
    let warning = |Doubt { message, fix }| Warning {
        mend: fix.and_then(|fix| fix.verified(text)),
        ..Warning::new(message)
    };
    let check_all = |scanned: &Text<'_>| {
        let checks = CHECKS_OF_SURROUNDINGS.iter().chain(&CHECKS_OF_NAMES);
        let doubts = checks.filter_map(|check| check(scanned));
        doubts.map(warning).chain(context::logic_as_label(scanned)).collect()
    };
    with_scanned(text, check_all).unwrap_or_default()
}

/// The logic that a label of `text` may name, as in `S4: □p → p`.
pub(crate) fn logic_in_label(text: &str) -> Option<String> {
    with_scanned(text, context::logic_as_label)??.meant_logic
}

/// The fixes, not yet verified, for the names in `text` that may hide an operator or a constant.
pub(super) fn fixes_of_names(text: &str) -> Vec<Fix> {
    let check_names = |scanned: &Text<'_>| {
        CHECKS_OF_NAMES.iter().filter_map(|check| check(scanned)?.fix).collect()
    };
    with_scanned(text, check_names).unwrap_or_default()
}

/// What `inspect` finds in `text`, if that parses and is short enough to search.
fn with_scanned<T>(text: &str, inspect: impl FnOnce(&Text<'_>) -> T) -> Option<T> {
    if text.len() > scan::MAX_BYTES {
        return None;
    }
    let normal = normalise(text);
    let parses = |source: &str| read_source(source, Indices::Any).is_ok();
    let source = if parses(&normal) {
        normal.to_string()
    } else {
        Some(unwrapped(&normal)).filter(|source| parses(source))?
    };
    let symbols = symbols(&source);
    Some(inspect(&Text { given: text, normal: &normal, source: &source, symbols }))
}
