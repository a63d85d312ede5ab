//! Checks for names that were read as atoms, but may hide an operator or a constant.
//!
//! Invariant: words such as `Monday`, `love` and `notice` pass. A name is doubted only if all that
//! is left of it, without the operator, is single letters.

use rustc_hash::FxHashMap;

use super::text::{Doubt, Symbol, Text};
use crate::store::greek::is_other_shape;
use crate::syntax::characters::Origins;
use crate::syntax::error::{Edit, Fix, quoted};
use crate::syntax::lexer::{Token, has_commands};
use crate::syntax::names::{is_short_atom, is_usual_atom};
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

/// `□ip` and `□a(p ∧ q)`, which a PDF's text leaves of □ᵢp and □ₐ(p ∧ q)
pub(super) fn flattened_index(text: &Text<'_>) -> Option<Doubt> {
    let is_flattened = |modality: &Symbol<'_>, name: &Symbol<'_>| {
        let rest = name.text.strip_prefix(|c| ('a'..='k').contains(&c));
        matches!(modality.token, Token::Box | Token::Diamond)
            && !modality.text.is_ascii()
            && modality.span.end == name.span.start
            && text.source[name.span.clone()].starts_with(|c: char| c.is_ascii_lowercase())
            && rest
                .is_some_and(|rest| is_usual_atom(rest) || rest.is_empty() && name.precedes_operand)
    };
    let names = text
        .symbols
        .windows(2)
        .filter(|pair| is_flattened(&pair[0], &pair[1]))
        .map(|pair| &pair[1]);
    let first = quoted(&names.clone().next()?.text);
    let edits =
        names.map(|name| (name.span.start..name.span.start + 1, format!("_{} ", &name.text[..1])));
    let message = format!("{first} was read as one atom, but its first letter may be an index");
    Doubt::new(message, Fix::new("Write the indices as subscripts", edits.collect()))
}

/// `CLpp`
pub(super) fn polish_notation(text: &Text<'_>) -> Option<Doubt> {
    // An atom supplies one of the operands that are due, and a binary connective asks for one more.
    let operands_due = |due: usize, letter: char| match letter {
        _ if due == 0 => None,
        'p'..='s' => Some(due - 1),
        'N' | 'L' | 'M' => Some(due),
        'C' | 'K' | 'A' | 'E' => Some(due + 1),
        _ => None,
    };
    let is_polish = |name: &str| {
        name.contains(['C', 'K', 'A', 'E'])
            && !matches!(name, "Apr" | "App")
            && name.chars().try_fold(1, operands_due) == Some(0)
    };
    let first = quoted(&text.names().find(|name| is_polish(&name.text))?.text);
    let advice = "write each connective between its operands, as in []p -> p";
    Doubt::new(
        format!("{first} was read as one atom, but may be in Polish notation: {advice}"),
        None,
    )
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
    let is_operand =
        |part: &&str| is_short_atom(part) || is_usual_atom(part.trim_start_matches(['L', 'M']));
    let is_word = WORDS.iter().any(|word| word.eq_ignore_ascii_case(name));
    // In `SUV` and `CVS` the V is a letter like the others.
    let is_acronym = !name.contains(char::is_lowercase) && !name.starts_with(['A', 'P']);
    (parts.len() > 1 && parts.iter().all(is_operand) && !is_word && !is_acronym)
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
    // A formula is about something, so an F that is its only atom may well be a schematic letter.
    let has_only_f = text.names().all(|name| name.text == "F");
    let is_schematic = text.has_neighbour("F") || has_only_f && text.occurrences("F") > 1;
    // Before a turnstile T names a logic.
    let is_logic = text.turnstile() == Some(1) && text.symbols[0].text == "T";
    let has_t = !text.has_neighbour("T") && text.occurrences("T") > usize::from(is_logic);
    let (truth, falsity) =
        (text.in_style(["true", "⊤", r"\top "]), text.in_style(["false", "⊥", r"\bot "]));
    let (first, edits) = rewritten(text, |name| match &*name.to_ascii_lowercase() {
        _ if name == "T" && has_t => Some(truth.to_owned()),
        _ if name == "F" && !is_schematic => Some(falsity.to_owned()),
        "top" | "verum" | "tt" => Some(truth.to_owned()),
        "bottom" | "bot" | "falsum" | "ff" => Some(falsity.to_owned()),
        _ => None,
    })?;
    let constant = if edits[0].1 == truth { "⊤, written true" } else { "⊥, written false" };
    // Among other capitals, T and F are as likely to be atoms. So is an F that recurs without T.
    let is_capital = |name: &str| {
        is_short_atom(name) && name.starts_with(char::is_uppercase) && name != "T" && name != "F"
    };
    let f_recurs = text.occurrences("F") > 1 && !has_t;
    let is_unsure = has_only_f || f_recurs || text.names().any(|name| is_capital(&name.text));
    let is_likely = !is_unsure || edits.iter().all(|(span, _)| span.len() > 1);
    let message =
        format!("{} was read as an atom, but may be the constant {constant}", quoted(first));
    Doubt::new(message, is_likely.then(|| Fix::new("Write the constant", edits)))
}

/// `\phi` beside `\varphi`, or ϕ beside φ
pub(super) fn greek_variants(text: &Text<'_>) -> Option<Doubt> {
    let mut origins = Origins::new(text.given);
    let mut first_spellings = FxHashMap::default();
    let (first, second) = text.names().filter(|name| !name.text.is_ascii()).find_map(|name| {
        let written = &text.given[origins.of(name.span.clone())];
        let first = *first_spellings.entry(&name.text).or_insert(written);
        (is_other_shape(first) != is_other_shape(written)).then(|| (quoted(first), quoted(written)))
    })?;
    Doubt::new(
        format!("{first} and {second} are two spellings of one letter, and were read as one atom"),
        None,
    )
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
