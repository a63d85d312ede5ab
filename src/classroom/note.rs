//! A lecturer's note: free text in which `$…$` holds a formula, in any syntax that Lucarne reads.
//!
//! Invariant: nothing else in a note is markup, so the rest of it stays text.

use crate::store::{Notation, subscript};
use crate::syntax::parse;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum NotePart {
    Text(String),
    /// In Unicode.
    Math(String),
}

/// As in Pandoc, mathematics has no space just inside its dollars, so "$5 or $6" is text.
pub(crate) fn parts(note: &str) -> Vec<NotePart> {
    let mut parts = Vec::new();
    let mut text = String::new();
    let mut rest = note;
    while let Some((before, after)) = rest.split_once('$') {
        let is_escaped = before.ends_with('\\');
        text += before.strip_suffix('\\').unwrap_or(before);
        let is_tight =
            |inside: &str| !inside.is_empty() && inside.trim() == inside && !inside.ends_with('\\');
        match after.split_once('$').filter(|(inside, _)| !is_escaped && is_tight(inside)) {
            Some((inside, after)) => {
                parts.push(NotePart::Text(std::mem::take(&mut text)));
                parts.push(NotePart::Math(rendered(inside)));
                rest = after;
            }
            None => {
                text.push('$');
                rest = after;
            }
        }
    }
    parts.push(NotePart::Text(text + rest));
    parts
}

/// A sentence of the page's own, with the formulas that were typed in ASCII turned into symbols.
pub(crate) fn with_symbols(prose: &str) -> String {
    let is_typed = |math: &str| math.is_ascii() && math.contains(['[', '<', '>', '~', '&', '|']);
    let part = |(i, part): (usize, &str)| {
        if i % 2 == 1 && is_typed(part) { rendered(part) } else { part.to_owned() }
    };
    prose.split('$').enumerate().map(part).collect::<Vec<_>>().join("$")
}

/// A formula in symbols. Other mathematics, such as `w_0 R_1 w_2`, only has its digits lowered.
fn rendered(typed: &str) -> String {
    // The parser joins a list into one formula, which is not what the note says.
    let is_list =
        [",", "|=", "|-", "⊨", "⊢", r"\models", r"\vdash"].iter().any(|s| typed.contains(s));
    match parse(typed) {
        Ok(parsed) if !is_list => {
            let is_unindexed =
                parsed.store.highest_index(parsed.formula) == 0 && !typed.contains(['0', '₀']);
            let notation = if is_unindexed { Notation::Unindexed } else { Notation::Unicode };
            parsed.store.written(parsed.formula, notation).to_string()
        }
        _ => list(typed).unwrap_or_else(|| lowered(typed)),
    }
}

/// Premises and a conclusion, each rendered by itself. `None` if `typed` is no list.
fn list(typed: &str) -> Option<String> {
    let separators = [
        ("|=", " ⊨ "),
        ("⊨", " ⊨ "),
        (r"\models", " ⊨ "),
        ("|-", " ⊢ "),
        ("⊢", " ⊢ "),
        (r"\vdash", " ⊢ "),
        (",", ", "),
    ];
    let (separator, shown) = separators.iter().find(|(separator, _)| typed.contains(separator))?;
    let items: Vec<String> = typed.split(separator).map(|item| rendered(item.trim())).collect();
    Some(items.join(shown).trim().to_owned())
}

fn lowered(typed: &str) -> String {
    let mut pieces = typed.split('_');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
        match piece[..piece.len() - rest.len()].parse() {
            Ok(number) => text += &subscript(number),
            Err(_) => text.extend(["_", &piece[..piece.len() - rest.len()]]),
        }
        text += rest;
    }
    text
}
