//! Turns clauses into sentences.

/// `clause` with a capital and a full stop.
pub(super) fn sentence(clause: &str) -> String {
    capitalised(clause) + "."
}

pub(super) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().map(|first| first.to_ascii_uppercase());
    first.into_iter().chain(letters).collect()
}
