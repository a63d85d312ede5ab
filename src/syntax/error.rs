//! Why a text is not a formula, where, and what might remove the fault.
//!
//! Invariant: a [`Fault`] counts bytes of the normalised text, and a [`ParseError`] characters of
//! the text as it was given. Only [`Fault::locate`] converts.

use std::{fmt, ops::Range};

use super::characters::Origins;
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
    remedy: Option<Box<Remedy>>,
}

impl ParseError {
    /// An error that lies in what the text was to be read with, and so has no place in it.
    pub(crate) fn without_place(message: String) -> ParseError {
        ParseError { span: 0..0, message, remedy: None }
    }

    /// The place, in characters (not bytes) of the text. It is empty where something is missing.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    pub(crate) fn remedy(&self) -> Option<&Remedy> {
        self.remedy.as_deref()
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (at character {})", self.message, self.span.start + 1)
    }
}

impl std::error::Error for ParseError {}

/// What might remove a fault. The parser only proposes it, and `reading` tries it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Remedy {
    Fix(Fix),
    /// This π has all the formula's indices, and nothing else is wrong.
    RaisePi(Index),
    /// A formula follows the atom at these bytes, so the atom may stand for an operator or an index.
    AtomAsOperator(Range<usize>),
}

/// Some bytes of the normalised text, and what to write in their place.
pub(crate) type Edit = (Range<usize>, String);

/// Edits that may mend a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fix {
    /// What the edits do, as a button says it.
    pub(crate) label: String,
    /// In order, and not overlapping.
    edits: Vec<Edit>,
    /// The logic in which the edited text is meant, if the text does not say so.
    pub(crate) logic: Option<Meant>,
}

/// What a fix asks of the logic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Meant {
    /// The indices F and P are converses.
    Tense,
    /// The indices are agents, so there is no density between them.
    Agents,
    Named(String),
}

impl Fix {
    pub(crate) fn new(label: impl Into<String>, edits: Vec<Edit>) -> Fix {
        debug_assert!(edits.is_sorted_by(|a, b| a.0.end <= b.0.start));
        Fix { label: label.into(), edits, logic: None }
    }

    pub(crate) fn one(label: impl Into<String>, range: Range<usize>, with: &str) -> Fix {
        Fix::new(label, vec![(range, with.to_owned())])
    }

    pub(crate) fn in_logic(self, logic: Meant) -> Fix {
        Fix { logic: Some(logic), ..self }
    }

    /// `text`, as the user gave it, with these edits.
    pub(crate) fn applied(&self, text: &str) -> String {
        let mut origins = Origins::new(text);
        let mut edited = String::new();
        let mut copied = 0;
        for (range, with) in &self.edits {
            let range = origins.of(range.clone());
            edited.extend([&text[copied..range.start.max(copied)], with]);
            copied = copied.max(range.end);
        }
        edited + &text[copied..]
    }
}

/// An error as the parser finds it.
pub(super) struct Fault {
    span: Range<usize>,
    message: String,
    pub(super) remedy: Option<Remedy>,
}

impl Fault {
    /// Boxed, so that the parser's results stay small.
    pub(super) fn new(span: Range<usize>, message: impl Into<String>) -> Box<Fault> {
        Box::new(Fault { span, message: message.into(), remedy: None })
    }

    pub(super) fn with(mut self: Box<Self>, remedy: Remedy) -> Box<Fault> {
        self.remedy = Some(remedy);
        self
    }

    pub(super) fn propose(self: Box<Self>, fix: Fix) -> Box<Fault> {
        self.with(Remedy::Fix(fix))
    }

    /// Proposes to write `with` in place of the fault.
    pub(super) fn write(self: Box<Self>, with: &str) -> Box<Fault> {
        let label = match with.trim() {
            "" => "Remove it".to_owned(),
            shown => format!("Write “{shown}”"),
        };
        let fix = Fix::one(label, self.span.clone(), with);
        self.propose(fix)
    }

    /// The error in terms of `text`, whose normal form was parsed.
    pub(super) fn locate(self, text: &str) -> ParseError {
        let bytes = Origins::new(text).of(self.span);
        let start = text[..bytes.start].chars().count();
        let span = start..start + text[bytes].chars().count();
        ParseError { span, message: self.message, remedy: self.remedy.map(Box::new) }
    }
}

/// `text` in quotation marks, cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(24) {
        Some((cut, _)) => format!("“{}…”", &text[..cut]),
        None => format!("“{text}”"),
    }
}
