//! Finds the label or bullet with which a line of a problem sheet begins: `3.`, `(a)`, `K:`, `•`.
//!
//! Invariant: a label is only recognised here. `(a)` is a formula as well, so the caller decides
//! from what follows whether to take it for a label.

use super::characters::is_blank;
use super::names::is_logic_name;

/// The dashes that are read as negation, and that also serve as bullets.
pub(crate) const DASHES: [char; 4] = ['-', '–', '−', '‐'];

/// Words that may stand before the number of an exercise, in lower case.
#[rustfmt::skip]
const HEADINGS: [&str; 14] = [
    "exercise", "ex", "problem", "question", "task", "example", "axiom", "formula", "theorem", "lemma", "claim",
    "exercice", "aufgabe", "ejercicio",
];

/// A line, split after its label.
pub(crate) struct Labelled<'a> {
    /// The label without its punctuation. A bullet has none.
    pub(crate) name: Option<&'a str>,
    pub(crate) rest: &'a str,
    /// Whether the label could also begin a formula, as `(a)` and `p.` can.
    pub(crate) is_formula: bool,
}

/// Splits `line` after its label or bullet, if it has one. A dash is left alone.
pub(crate) fn split(line: &str) -> Option<Labelled<'_>> {
    let line = line.trim_start_matches(is_blank);
    let mut labelled = bold(line)
        .or_else(|| bullet(line))
        .or_else(|| item(line))
        .or_else(|| headed(line))
        .or_else(|| punctuated(line))?;
    labelled.rest = labelled.rest.trim_start_matches(is_blank);
    Some(labelled)
}

/// What follows the dash and the space with which `line` begins.
pub(crate) fn after_dash(line: &str) -> Option<&str> {
    let rest = line.trim_start_matches(is_blank).strip_prefix(DASHES)?;
    rest.starts_with(is_blank).then(|| rest.trim_start_matches(is_blank))
}

fn certain<'a>(name: Option<&'a str>, rest: &'a str) -> Labelled<'a> {
    Labelled { name, rest, is_formula: false }
}

/// `**Exercise 2.**` or `\textbf{(a)}`.
fn bold(line: &str) -> Option<Labelled<'_>> {
    let (inside, rest) = match line.strip_prefix("**") {
        Some(line) => line.split_once("**")?,
        None => line.strip_prefix(r"\textbf{")?.split_once('}')?,
    };
    let label = headed(inside).or_else(|| punctuated(inside))?;
    label.rest.trim().is_empty().then(|| certain(label.name, rest.trim_start_matches([':', '.'])))
}

fn bullet(line: &str) -> Option<Labelled<'_>> {
    let spaced =
        || line.strip_prefix(['*', '+', '>', '·', '∙']).filter(|r| r.starts_with(is_blank));
    let rest = line.strip_prefix(['•', '◦', '‣', '⁃', '●', '▪', '\u{F0B7}']).or_else(spaced)?;
    Some(certain(None, rest))
}

/// What follows the `\item` with which `line` begins. The exam class has two more words for it.
pub(crate) fn after_item(line: &str) -> Option<&str> {
    let rest =
        [r"\item", r"\question", r"\part"].iter().find_map(|word| line.strip_prefix(word))?;
    (!rest.starts_with(|c: char| c.is_ascii_alphabetic())).then_some(rest)
}

/// `\item` or `\item[(a)]`. In `\item []p` the brackets are a box.
fn item(line: &str) -> Option<Labelled<'_>> {
    let rest = after_item(line)?;
    let option = rest.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let is_label = |after: &str| rest.starts_with('[') || after.trim_start().starts_with('$');
    Some(match option {
        Some((name, after)) if is_label(after) => {
            let name = name.rsplit_once('{').map_or(name, |(_, styled)| styled);
            let name = name.trim_matches(|c: char| !c.is_alphanumeric());
            certain(Some(name).filter(|name| !name.is_empty()), after)
        }
        _ => certain(None, rest),
    })
}

/// `Exercise 2.1`, `Ex. 3:` or `Axiom K.`
fn headed(line: &str) -> Option<Labelled<'_>> {
    let (word, rest) = line.split_once(is_blank)?;
    HEADINGS.iter().find(|known| known.eq_ignore_ascii_case(word.trim_end_matches('.')))?;
    let rest = rest.trim_start_matches(is_blank);
    if let Some(label) = punctuated(rest) {
        return Some(certain(label.name, label.rest));
    }
    let (name, rest) = split_name(rest);
    (is_numbering(name) && ends_label(rest)).then(|| certain(Some(name), rest))
}

/// `(a)`, `a)`, `a.` or `a:`.
fn punctuated(line: &str) -> Option<Labelled<'_>> {
    let opened = line.strip_prefix('(');
    let (name, rest) = split_name(opened.unwrap_or(line));
    let is_number = is_numbering(name);
    if let Some(rest) = rest.trim_start_matches(is_blank).strip_prefix(':') {
        let is_named = !name.is_empty() && !is_operator_word(name) && ends_label(rest);
        return (opened.is_none() && (is_number || is_named)).then(|| certain(Some(name), rest));
    }
    // A bare `2 p` may be a PDF's □p, so a number without punctuation needs more than a space.
    let is_set_apart =
        rest.starts_with('\t') || rest.starts_with("  ") || name.contains('.') && ends_label(rest);
    let rest = match rest.strip_prefix(".)").or_else(|| rest.strip_prefix(')')) {
        Some(rest) => rest.strip_prefix(['.', ':']).unwrap_or(rest),
        None if opened.is_none() && is_number && is_set_apart => rest,
        None => rest.strip_prefix('.').filter(|_| opened.is_none())?,
    };
    let is_letter = name.chars().count() == 1 || is_roman(name);
    let is_capital = name.len() <= 5 && name.starts_with(char::is_uppercase);
    let is_axiom =
        (opened.is_some() || is_logic_name(name)) && is_capital && !is_operator_word(name);
    let is_label = is_number || (is_letter || is_axiom) && ends_label(rest);
    is_label.then_some(Labelled { name: Some(name), rest, is_formula: !is_number })
}

/// Splits off letters and digits, with any full stops between digits: `2.1a`.
fn split_name(text: &str) -> (&str, &str) {
    let digit_at = |at: usize| text[at..].starts_with(|c: char| c.is_ascii_digit());
    let ends = |&(at, c): &(usize, char)| {
        !(c.is_alphanumeric() || c == '.' && digit_at(0) && digit_at(at + 1))
    };
    text.split_at(text.char_indices().find(ends).map_or(text.len(), |(at, _)| at))
}

/// Whether `name` is like `3`, `2.1` or `4b`.
pub(crate) fn is_numbering(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_digit())
        && name.chars().filter(|c| c.is_alphabetic()).count() <= 1
}

/// Whether `word` says something of the formula after it, as in `Possibly: p`.
fn is_operator_word(word: &str) -> bool {
    const STEMS: [&str; 6] = ["necessar", "possibl", "impossibl", "always", "never", "sometime"];
    const WORDS: [&str; 9] = ["not", "neg", "box", "dia", "diamond", "nec", "pos", "poss", "false"];
    let word = word.to_ascii_lowercase();
    WORDS.contains(&word.as_str()) || STEMS.iter().any(|stem| word.starts_with(stem))
}

fn is_roman(name: &str) -> bool {
    (1..=5).contains(&name.len()) && name.chars().all(|c| "ivxIVX".contains(c))
}

fn ends_label(rest: &str) -> bool {
    rest.chars().next().is_none_or(|c| is_blank(c) || c == '$')
}
