//! Why a text is not a formula, where, and how to mend it.
//!
//! Invariant: a [`Fault`] counts bytes of the normalised text, and a [`ParseError`] characters of
//! the text as it was given. Only [`Fault::locate`] converts.

use std::{fmt, ops::Range};

use super::{Index, normalise::original};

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

/// A change that removes an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Mend {
    /// `text` is the whole input, mended as `label` says.
    Text { label: String, text: String },
    /// The formula needs KDe(Π) with this π.
    RaisePi(Index),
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
pub(super) struct Fault {
    span: Range<usize>,
    message: String,
    fix: Option<Fix>,
}

enum Fix {
    Replace { label: String, range: Range<usize>, with: String },
    RaisePi(Index),
}

impl Fault {
    /// Boxed, so that the parser's results stay small.
    pub(super) fn new(span: Range<usize>, message: impl Into<String>) -> Box<Fault> {
        Box::new(Fault { span, message: message.into(), fix: None })
    }

    /// Offers to write `with` in place of `range`.
    pub(super) fn edit(
        mut self: Box<Self>,
        label: impl Into<String>,
        range: Range<usize>,
        with: &str,
    ) -> Box<Fault> {
        self.fix = Some(Fix::Replace { label: label.into(), range, with: with.to_owned() });
        self
    }

    /// Offers to write `with` in place of the fault.
    pub(super) fn write(self: Box<Self>, with: &str) -> Box<Fault> {
        let label = match with.trim() {
            "" => "Remove it".to_owned(),
            shown => format!("Write “{shown}”"),
        };
        let span = self.span.clone();
        self.edit(label, span, with)
    }

    pub(super) fn raise_pi(mut self: Box<Self>, pi: Index) -> Box<Fault> {
        self.fix = Some(Fix::RaisePi(pi));
        self
    }

    /// The error in terms of `text`, whose normal form was parsed.
    pub(super) fn locate(self, text: &str) -> ParseError {
        let bytes = original(text, self.span);
        let start = text[..bytes.start].chars().count();
        let mend = self.fix.map(|fix| match fix {
            Fix::RaisePi(pi) => Mend::RaisePi(pi),
            Fix::Replace { label, range, with } => {
                let range = original(text, range);
                Mend::Text {
                    label,
                    text: [&text[..range.start], &with, &text[range.end..]].concat(),
                }
            }
        });
        ParseError { span: start..start + text[bytes].chars().count(), message: self.message, mend }
    }
}
