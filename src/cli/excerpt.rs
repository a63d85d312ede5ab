//! Shows a parse error under the text that caused it, and the mend of an error or a warning.
//!
//! Invariant: the excerpt is one short line with no control character, however long the formula.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::syntax::{Mend, ParseError, Warning};

/// The characters shown on each side of the place, and of the place itself.
const CONTEXT: usize = 32;
/// The longest mended text that is shown, in characters. A longer one is only described.
const MAX_SHOWN: usize = 200;

fn printable(chars: impl Iterator<Item = char>) -> String {
    chars.map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// The message of `error`, its place in `text` underlined, and the mend if there is one.
pub(super) fn underlined(text: &str, error: &ParseError) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        write!(f, "{error}")?;
        let span = error.span();
        let start = span.start.saturating_sub(CONTEXT);
        let mut chars = text.chars().skip(start);
        let lead = if start > 0 { "…" } else { "" };
        let before = printable(lead.chars().chain(chars.by_ref().take(span.start - start)));
        let place = printable(chars.by_ref().take(span.len().min(CONTEXT)));
        let after = printable(chars.by_ref().take(CONTEXT));
        let tail = if chars.next().is_some() { "…" } else { "" };
        if !place.is_empty() {
            write!(f, "\n  {before}{place}{after}{tail}")?;
            write!(f, "\n  {}{}", " ".repeat(before.width()), "^".repeat(place.width().max(1)))?;
        }
        write_help(error.mend(), f)
    })
}

/// The message of `warning`, and the mend if there is one.
pub(super) fn helped(warning: &Warning) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        f.write_str(&printable(warning.message.chars()))?;
        write_help(warning.mend.as_ref(), f)
    })
}

fn write_help(mend: Option<&Mend>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match mend {
        Some(Mend::RaisePi(pi)) => write!(f, "\nhelp: use --logic {pi}"),
        Some(Mend::Text { text, .. }) if text.chars().count() <= MAX_SHOWN => {
            write!(f, "\nhelp: did you mean {}", printable(text.trim().chars()))
        }
        Some(Mend::Text { label, .. }) => write!(f, "\nhelp: {label}"),
        None => Ok(()),
    }
}
