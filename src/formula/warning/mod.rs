//! Warns where a text parses, but its writer may have meant something else.
//!
//! Each check looks for one habit of textbooks, forums or other provers. `atoms` has those that
//! hide an operator or a constant in a name, and `context` those that put something around the
//! formula which is no part of it.
//!
//! Invariant: a warning never changes the reading. It says what was read, and offers the other
//! reading as a mend.

mod atoms;
mod context;

use super::{
    Indices, Mend,
    mend::Fix,
    normalise::normalise,
    parser::read_source,
    scan::{self, Symbol, symbols},
    wrapping::unwrapped,
};

/// A doubt about how a text was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Warning {
    /// A sentence, without a capital or a full stop, as a [`ParseError`](super::ParseError) has.
    pub(crate) message: String,
    pub(crate) mend: Option<Mend>,
}

impl Warning {
    /// A warning with no mend.
    pub(crate) fn new(message: impl Into<String>) -> Warning {
        Warning { message: message.into(), mend: None }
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

const CHECKS: [fn(&Text<'_>) -> Option<Doubt>; 12] = [
    context::bullet,
    context::logic_before_turnstile,
    context::model_before_turnstile,
    context::frame_conditions,
    context::sequent_arrow,
    context::formula_in_comment,
    atoms::operator_letters,
    atoms::polish_notation,
    atoms::joined_connectives,
    atoms::constants,
    atoms::greek_variants,
    atoms::metavariables,
];

/// The warnings about `text`. There are none if it does not parse.
pub(crate) fn warnings(text: &str) -> Vec<Warning> {
    if text.len() > scan::MAX_BYTES {
        return Vec::new();
    }
    let normal = normalise(text);
    let parses = |source: &str| read_source(source, Indices::Any).is_ok();
    let source = if parses(&normal) {
        Some(normal.to_string())
    } else {
        Some(unwrapped(&normal)).filter(|s| parses(s))
    };
    let Some(source) = source else { return Vec::new() };
    let scanned = Text { given: text, normal: &normal, source: &source, symbols: symbols(&source) };
    let doubts = CHECKS.iter().filter_map(|check| check(&scanned));
    doubts
        .map(|Doubt { message, fix }| Warning { message, mend: fix.and_then(|f| f.verified(text)) })
        .collect()
}
