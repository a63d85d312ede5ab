//! Checks for names that were read as atoms, but may hide an operator or a constant.
//!
//! Invariant: words such as `Monday`, `love` and `notice` pass. A name is doubted only if all that
//! is left of it, without the operator, is single letters.

use std::str::Chars;

use super::{Doubt, Text};
use crate::store::greek;
use crate::syntax::error::quoted;
use crate::syntax::lexer::has_commands;
use crate::syntax::mend::{Edit, Fix};
use crate::syntax::normalise::Origins;
use crate::syntax::operator_letters;
use crate::syntax::operator_letters::is_modal_word;
use crate::syntax::scan::{flattened_indices, in_style, is_short_atom, lower_indices};
use crate::syntax::wrapping::metavariable_marks;

/// The edits that `rewrite` makes to the names of `text`, with the first name that it changes.
fn rewritten<'a>(
    text: &'a Text<'_>,
    rewrite: impl Fn(&str) -> Option<String>,
) -> Option<(&'a str, Vec<Edit>)> {
    let edits: Vec<Edit> =
        text.names().filter_map(|name| Some((name.span.clone(), rewrite(&name.text)?))).collect();
    Some((&text.source[edits.first()?.0.clone()], edits))
}

/// `LLp ⊃ Lp`
pub(super) fn operator_letters(text: &Text<'_>) -> Option<Doubt> {
    let found = operator_letters::find(text.source, &text.symbols)?;
    let first = quoted(&text.source[found.places[0].clone()]);
    let message = format!("{first} was read as one atom, but some write {}", found.meaning);
    Doubt::new(message, found.fix)
}

/// `□ip`, which a PDF's text leaves of □ᵢp
pub(super) fn flattened_index(text: &Text<'_>) -> Option<Doubt> {
    let places = flattened_indices(&text.symbols);
    let first = places.first()?;
    let message = format!(
        "{} was read as one atom, but its first letter may be an index",
        quoted(&first.text)
    );
    Doubt::new(message, lower_indices(&places))
}

/// `CLpp`
pub(super) fn polish_notation(text: &Text<'_>) -> Option<Doubt> {
    let (first, edits) = rewritten(text, |name| {
        let mut letters = name.chars();
        let is_candidate = (3..=200).contains(&name.len()) && !matches!(name, "Apr" | "App");
        let formula = from_polish(&mut letters).filter(|f| is_candidate && f.contains('('));
        formula.filter(|_| letters.next().is_none())
    })?;
    let message = format!("{} was read as one atom, but may be in Polish notation", quoted(first));
    Doubt::new(message, Fix::new("Translate it", edits))
}

/// The formula with which `letters` begin. Each call takes a letter, and names here are short.
fn from_polish(letters: &mut Chars<'_>) -> Option<String> {
    if letters.as_str().len() > 200 {
        return None;
    }
    let infix = match letters.next()? {
        atom @ 'p'..='s' => return Some(atom.into()),
        'N' => return Some(format!("~{}", from_polish(letters)?)),
        'L' => return Some(format!("[]{}", from_polish(letters)?)),
        'M' => return Some(format!("<>{}", from_polish(letters)?)),
        'C' => "->",
        'K' => "&",
        'A' => "|",
        'E' => "<->",
        _ => return None,
    };
    Some(format!("({} {infix} {})", from_polish(letters)?, from_polish(letters)?))
}

/// `pvq`, `boxp`
pub(super) fn joined_connectives(text: &Text<'_>) -> Option<Doubt> {
    let (first, edits) = rewritten(text, |name| spaced_disjunction(name).or(spaced_prefix(name)))?;
    let message = format!(
        "{} was read as one atom, but may be {}: a connective such as v (∨) needs spaces around it",
        quoted(first),
        quoted(&edits[0].1)
    );
    Doubt::new(message, Fix::new("Add the spaces", edits))
}

fn spaced_disjunction(name: &str) -> Option<String> {
    const WORDS: [&str; 9] = ["ava", "ave", "avg", "eva", "eve", "ivo", "ivy", "ova", "dvd"];
    let parts: Vec<&str> = name.split(['v', 'V']).collect();
    let is_operand = |part: &&str| is_short_atom(part) || is_modal_word(part);
    let is_word = WORDS.iter().any(|word| word.eq_ignore_ascii_case(name));
    // In `SUV` and `CVS` the V is a letter like the others.
    let is_acronym = !name.contains(char::is_lowercase) && !name.starts_with(['A', 'P']);
    let has_word = parts.iter().any(|part| part.len() > 1 && part.ends_with(['a', 'e', 'i', 'o']));
    (parts.len() > 1 && parts.iter().all(is_operand) && !is_word && !is_acronym && !has_word)
        .then(|| parts.join(" v "))
}

fn spaced_prefix(name: &str) -> Option<String> {
    let mut spaced = String::new();
    let mut rest = name;
    while let Some((word, after)) = rest.split_at_checked(3)
        && let Some(word) = ["box", "dia", "not"].iter().find(|w| w.eq_ignore_ascii_case(word))
    {
        spaced.extend([word, " "]);
        rest = after;
    }
    let is_atom = is_short_atom(rest) && rest.starts_with(['p', 'q', 'r', 'A', 'B', 'P', 'Q']);
    (is_atom && !spaced.is_empty()).then(|| spaced + rest)
}

/// `□T`, `bottom`
pub(super) fn constants(text: &Text<'_>) -> Option<Doubt> {
    // T beside S, or F beside E, is one of a run of letters. Before a turnstile T names a logic.
    let is_alone = |neighbours: [&str; 2]| neighbours.iter().all(|n| text.occurrences(n) == 0);
    let leads_sequent = |letter: &str| match &text.symbols[..] {
        [first, second, ..] => {
            first.text == letter && second.token.is_turnstile() && text.occurrences(letter) == 1
        }
        _ => false,
    };
    let has_t = is_alone(["S", "U"]) && !leads_sequent("T");
    let has_f = is_alone(["E", "G"]) && !leads_sequent("F");
    let truth = in_style(text.source, ["true", "⊤", r"\top "]);
    let falsity = in_style(text.source, ["false", "⊥", r"\bot "]);
    let (first, edits) = rewritten(text, |name| match name.to_ascii_lowercase().as_str() {
        _ if name == "T" && has_t => Some(truth.to_owned()),
        _ if name == "F" && has_f => Some(falsity.to_owned()),
        "top" | "verum" | "tt" => Some(truth.to_owned()),
        "bottom" | "bot" | "falsum" | "ff" => Some(falsity.to_owned()),
        _ => None,
    })?;
    let constant = if edits[0].1 == truth { "⊤ (true)" } else { "⊥ (false)" };
    let message =
        format!("{} was read as an atom, but may be the constant {constant}", quoted(first));
    Doubt::new(message, Fix::new("Write the constant", edits))
}

/// `\phi` beside `\varphi`, or ϕ beside φ
pub(super) fn greek_variants(text: &Text<'_>) -> Option<Doubt> {
    let mut origins = Origins::new(text.given);
    let mut greek = Vec::new();
    for name in
        text.names().filter(|name| name.text.starts_with(['φ', 'ε', 'θ', 'ρ', 'σ', 'κ', 'π']))
    {
        let written = &text.given[origins.of(name.span.clone())];
        greek.push((name, written, greek::is_other_shape(written)));
    }
    let (name, written, _) = greek.iter().find(|&&(name, _, is_other)| {
        is_other && greek.iter().any(|usual| !usual.2 && usual.0.text == name.text)
    })?;
    let (_, usual, _) = greek.iter().find(|usual| !usual.2 && usual.0.text == name.text)?;
    let message = format!(
        "{} and {} are two spellings of one letter, and were read as one atom",
        quoted(written),
        quoted(usual)
    );
    let fix = ['ψ', 'χ', 'ξ', 'ζ', 'η'].into_iter().find_map(|letter| {
        let latex = format!(r"\{} ", greek::command(letter)?);
        let fresh = if has_commands(text.source) { latex } else { letter.into() };
        let others = greek.iter().filter(|other| other.2 && other.0.text == name.text);
        let edits = others.map(|other| (other.0.span.clone(), fresh.clone())).collect();
        let label = format!("Write {letter} for {}", quoted(written));
        (text.occurrences(&letter.to_string()) == 0).then(|| Fix::new(label, edits))
    });
    Doubt::new(message, fix)
}

/// `\Box !A`, as the Open Logic Project writes □A
pub(super) fn metavariables(text: &Text<'_>) -> Option<Doubt> {
    let marks = metavariable_marks(text.source);
    let all_marked = text.names().all(|name| text.source[..name.span.start].ends_with('!'));
    if marks.is_empty() || !all_marked || !has_commands(text.source) {
        return None;
    }
    let edits = marks.into_iter().map(|at| (at..at + 1, " ".to_owned())).collect();
    let message =
        "“!” was read as a negation, but the Open Logic Project writes !A for a formula A";
    Doubt::new(message, Fix::new("Remove each “!”", edits))
}
