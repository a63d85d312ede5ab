//! Shows a parse error under the text that caused it, and the mend of an error or a warning.
//!
//! Invariant: the excerpt is one short line with no control character, however long the formula.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::logic::Axioms;
use crate::reading::{Mend, Warning, mend};
use crate::syntax::ParseError;

/// The characters shown on each side of the place, and of the place itself.
const CONTEXT: usize = 32;
/// The longest mended text that is shown, in characters. A longer one is only described.
const MAX_SHOWN: usize = 200;

fn printable(chars: impl Iterator<Item = char>) -> String {
    chars.map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// The message of `error`, its place in `text` underlined, and the mend if there is one.
pub(super) fn underlined(
    text: &str,
    chosen: Option<&Axioms>,
    error: &ParseError,
) -> impl fmt::Display {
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
        write_help(mend(text, chosen, error).as_ref(), f)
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
    let Some(Mend { label, text, logic }) = mend else { return Ok(()) };
    let flag = logic.as_ref().map(ToString::to_string).map(|logic| {
        if logic.chars().all(char::is_alphanumeric) {
            format!("--logic {logic}")
        } else {
            format!("--logic '{logic}'")
        }
    });
    match text {
        None => return write!(f, "\nhelp: use {}", flag.unwrap_or_default()),
        Some(text) if text.chars().count() > MAX_SHOWN => write!(f, "\nhelp: {label}")?,
        Some(text) => write!(f, "\nhelp: did you mean {}", printable(text.trim().chars()))?,
    }
    flag.map_or(Ok(()), |flag| write!(f, " with {flag}"))
}
