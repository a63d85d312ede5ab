//! Why a text is not a formula, where, and how to mend it.
//!
//! Invariant: a [`Fault`] counts bytes of the normalised text, and a [`ParseError`] characters of
//! the text as it was given. Only [`Fault::locate`] converts.

use std::{fmt, ops::Range};

use super::mend::{Fix, Mend};
use super::normalise::Origins;
use crate::store::Index;

/// What to say of text in which decoding left U+FFFD.
pub(crate) const LEGACY_ENCODING: &str = "a character here is in a legacy encoding such as \
    Windows-1252, Mac Roman or Shift JIS, or was lost in one: save the file as UTF-8";

/// A text that is not a formula of the logic.
///
/// ```
/// let error = lucarne::formula::parse("□₁(p ∧ q").unwrap_err();
/// assert_eq!(error.span(), 2..3);
/// assert_eq!(error.message(), "this “(” is never closed");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    span: Range<usize>,
    message: String,
    mend: Option<Mend>,
}

impl ParseError {
    /// An error that lies in what the text was to be read with, and so has no place in it.
    pub(crate) fn without_place(message: String) -> ParseError {
        ParseError { span: 0..0, message, mend: None }
    }

    /// The place, in characters (not bytes) of the text. It is empty where something is missing.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    pub(crate) fn mend(&self) -> Option<&Mend> {
        self.mend.as_ref()
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (at character {})", self.message, self.span.start + 1)
    }
}

impl std::error::Error for ParseError {}

/// An error as the parser finds it.
pub(crate) struct Fault {
    span: Range<usize>,
    message: String,
    /// A proposal. It is offered only if [`Fix::verified`] finds that it gives a formula.
    pub(crate) fix: Option<Fix>,
    /// The π that has all the formula's indices, where only that is lacking.
    pub(crate) needed_pi: Option<Index>,
}

impl Fault {
    /// Boxed, so that the parser's results stay small.
    pub(crate) fn new(span: Range<usize>, message: impl Into<String>) -> Box<Fault> {
        Box::new(Fault { span, message: message.into(), fix: None, needed_pi: None })
    }

    /// Proposes `fix`, if there is one.
    pub(crate) fn propose(mut self: Box<Self>, fix: impl Into<Option<Fix>>) -> Box<Fault> {
        self.fix = fix.into();
        self
    }

    /// Proposes to write `with` in place of the fault.
    pub(crate) fn write(self: Box<Self>, with: &str) -> Box<Fault> {
        let label = match with.trim() {
            "" => "Remove it".to_owned(),
            shown => format!("Write “{shown}”"),
        };
        let fix = Fix::one(label, self.span.clone(), with);
        self.propose(fix)
    }

    pub(crate) fn raise_pi(mut self: Box<Self>, pi: Index) -> Box<Fault> {
        self.needed_pi = Some(pi);
        self
    }

    /// The error in terms of `text`, whose normal form was parsed.
    pub(crate) fn locate(self, text: &str) -> ParseError {
        let bytes = Origins::new(text).of(self.span);
        let start = text[..bytes.start].chars().count();
        let mend = self.needed_pi.map(Mend::RaisePi).or_else(|| self.fix?.verified(text));
        ParseError { span: start..start + text[bytes].chars().count(), message: self.message, mend }
    }
}

/// `text` in quotation marks, cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(24) {
        Some((cut, _)) => format!("“{}…”", &text[..cut]),
        None => format!("“{text}”"),
    }
}
