//! Words for the places where the parser stops: the likely cause and, where it is clear, a fix.
//!
//! This file has the faults of structure, `index` those of indices, and `foreign` the symbols of
//! other notations. A fix respells what the writer wrote. It never adds or drops a connective.
//!
//! Invariant: nothing here decides what is accepted, so a wrong guess costs only a poorer message.

mod foreign;
mod index;

use std::ops::Range;

pub(super) use foreign::superscript;
use foreign::{converse, foreign, misspelt_infix, misspelt_prefix};
pub(super) use index::*;

use super::error::{Fault, quoted};
use super::lexer::{Bracket, Token, Tokens, spelt_infix};
use super::mend::Fix;
use super::scan::{flattened_indices, is_short_atom, lower_indices, symbols};
use super::{lexer, operator_letters};

const PREFIX_NOTATION: &str =
    "prefix notation is not read: write each connective between its operands, as in p & q";

/// The current token stands where a formula is due.
pub(super) fn missing_operand(at: &Tokens<'_>) -> Box<Fault> {
    let before = &at.source()[at.previous.clone()];
    match at.token {
        Token::End if before.is_empty() => Fault::new(0..0, "there is no formula"),
        Token::End => {
            let message =
                format!("an operand is missing: a formula must follow {}", quoted(before));
            let fault = Fault::new(at.previous.clone(), message);
            if before == "," { fault.write("") } else { fault }
        }
        Token::Number if at.source()[..at.previous.end].ends_with("[-") => bad_index(at),
        Token::Number => number_as_operand(at),
        Token::And if at.text == "^" && is_raised(at) => superscript(at.span()),
        Token::And | Token::Or | Token::Implies | Token::Iff if is_prefix_notation(at, before) => {
            Fault::new(at.span(), PREFIX_NOTATION)
        }
        _ => program(at).or_else(|| foreign(at, true)).unwrap_or_else(|| {
            let found = quoted(at.text);
            Fault::new(
                at.span(),
                format!("an operand is missing: expected a formula before {found}"),
            )
        }),
    }
}

/// Whether the `^` at `at` raises something, as in `□^2 p` and `\models^g`.
fn is_raised(at: &Tokens<'_>) -> bool {
    let touches = at.previous.end == at.span().start;
    !at.previous.is_empty() && (touches || at.ahead().token == Token::Number)
}

/// Whether the connective at `at` opens a formula as in `and p q`, `(-> p q)` or `or(p, q)`.
fn is_prefix_notation(at: &Tokens<'_>, before: &str) -> bool {
    let next = at.ahead();
    let has_two_operands = next.token == Token::Word && next.ahead().is_operand();
    let is_word = at.text.starts_with(char::is_alphabetic);
    (matches!(before, "" | "(") || lexer::keyword(before) != Token::Word)
        && next.is_operand()
        && (is_word || has_two_operands)
}

fn number_as_operand(at: &Tokens<'_>) -> Box<Fault> {
    let found = quoted(at.text);
    let next = at.ahead();
    let touches_operand = next.is_operand() && next.span().start == at.span().end;
    // LaTeX's symbol font has □ and ◇ where text fonts have 2 and 3.
    if touches_operand && at.text.chars().all(|digit| matches!(digit, '2' | '3')) {
        let message =
            format!("{found} is not a formula: text copied from a PDF has 2 for □ and 3 for ◇");
        let symbols = at.text.replace('2', "□").replace('3', "◇");
        let fix = Fix::one("Write □ for 2 and ◇ for 3", at.span(), &symbols);
        return Fault::new(at.span(), message).propose(fix);
    }
    let fault =
        Fault::new(at.span(), format!("{found} is not a formula: an atom begins with a letter"));
    match at.text {
        _ if next.is_operand() || next.token.is_turnstile() => fault,
        "0" => fault.write("false"),
        "1" => fault.write("true"),
        _ => fault,
    }
}

/// The current token stands where a connective, a closing bracket or the end is due. `name` is the
/// place of the atom before it, if it follows one.
pub(super) fn missing_operator(at: &Tokens<'_>, name: Option<Range<usize>>) -> Box<Fault> {
    let source = at.source();
    let span = at.span();
    let before = &source[name.clone().unwrap_or(at.previous.clone())];
    if at.text == "~" && lexer::has_commands(source) && !at.ahead().token.starts_formula() {
        return tie(span);
    }
    if at.token == Token::OpenAngle && source[span.end..].starts_with(['-', '=']) {
        return converse(span.start..span.end + 1);
    }
    let as_operator =
        || name.filter(|_| at.is_operand()).and_then(|name| atom_as_operator(at, name));
    let cause = program(at)
        .or_else(|| foreign(at, false))
        .or_else(|| misspelt_infix(at))
        .or_else(as_operator);
    if let Some(fault) = cause {
        return fault;
    }
    if at.token == Token::Word && at.text.strip_prefix('v').is_some_and(is_short_atom) {
        let message = format!("{} was read as one atom: put spaces around “v”", quoted(at.text));
        let fix = Fix::one("Add the spaces", span.start..span.start + 1, "v ");
        return Fault::new(span, message).propose(fix);
    }
    if before == "]" && at.is_operand() {
        let message = "an operator is missing, or else the brackets before this hold a program or \
            an announcement, which are not read: an index is a number or a name";
        return Fault::new(span, message);
    }
    let message = format!(
        "an operator is missing: expected &, |, -> or <-> between {} and {}",
        quoted(before),
        quoted(at.text)
    );
    Fault::new(span, message)
}

/// A formula follows the atom at `span`, so the atom may have been meant as an operator.
fn atom_as_operator(at: &Tokens<'_>, span: Range<usize>) -> Option<Box<Fault>> {
    let source = at.source();
    let name = &source[span.clone()];
    let shown = quoted(name);
    let touches = span.end == at.span().start;
    if let Some(atom) = name.strip_suffix('v')
        && (is_short_atom(atom) || operator_letters::is_modal_word(atom))
    {
        let fix =
            Fix::one("Add the spaces", span.end - 1..span.end, if touches { " v " } else { " v" });
        let message = format!("{shown} was read as one atom: put spaces around “v”");
        return Some(Fault::new(span, message).propose(fix));
    }
    if spelt_infix(&name.to_ascii_lowercase()).is_some() || matches!(name, "And" | "Or") {
        return Some(Fault::new(span, PREFIX_NOTATION));
    }
    let symbols = symbols(source);
    let flattened = flattened_indices(&symbols);
    if flattened.iter().any(|index| index.span == span) {
        let message = format!("{shown} was read as an atom, but may be an index: write □_{name}");
        return Some(Fault::new(span, message).propose(lower_indices(&flattened)));
    }
    let letters = operator_letters::find(source, &symbols);
    if let Some(letters) = letters.filter(|letters| letters.places.contains(&span)) {
        let message =
            format!("{shown} was read as an atom, not an operator: some write {}", letters.meaning);
        return Some(Fault::new(span, message).propose(letters.fix));
    }
    let predicate = || {
        let message = format!(
            "{shown} is an atom and takes no arguments: predicates are not part of this logic, \
             and a conjunction needs its &"
        );
        (touches && at.text == "(").then(|| Fault::new(span.clone(), message))
    };
    misspelt_prefix(name, span.clone()).or_else(predicate)
}

/// The fault of `[a*]p` or `<a;b>p`, if the current token is such a program's operator.
fn program(at: &Tokens<'_>) -> Option<Box<Fault>> {
    let (before, rest) = at.source().split_at(at.span().start);
    let is_operator = rest.starts_with(['*', ';', '?', '∪', '+', '∗'])
        || ["^*", "^{*", r"\cup", r"\ast", "U "].iter().any(|operator| rest.starts_with(operator));
    let opener = before.rfind(['[', '<']).or_else(|| before.rfind(r"\langle"))?;
    let is_open = !before[opener..].contains([']', '>']) && !before[opener..].contains(r"\rangle");
    let after = rest.split_once([']', '>']).or_else(|| rest.split_once(r"\rangle"))?.1;
    let message = "programs of dynamic logic are not read: an index is a number or a name";
    (is_operator && is_open && Tokens::new(after).is_operand())
        .then(|| Fault::new(at.span(), message))
}

/// The bracket at `opener` is still open at the byte `end`.
pub(super) fn unclosed(
    source: &str,
    opener: Range<usize>,
    bracket: Bracket,
    end: usize,
) -> Box<Fault> {
    let message = format!("this {} is never closed", quoted(&source[opener.clone()]));
    let closer = bracket.closer();
    // Past a second connective, the bracket could close in more than one place.
    let inside = symbols(&source[opener.end..end]);
    let is_infix = |token| matches!(token, Token::And | Token::Or | Token::Implies | Token::Iff);
    let connectives = inside.iter().filter(|symbol| {
        symbol.depth == 0 && (is_infix(symbol.token) || spelt_infix(&symbol.text).is_some())
    });
    let fix = (!inside.is_empty() && connectives.count() <= 1)
        .then(|| Fix::one(format!("Add “{closer}” at the end"), end..end, closer));
    Fault::new(opener, message).propose(fix)
}

/// The current token closes no bracket, or one of another kind.
pub(super) fn wrong_closer(at: &Tokens<'_>, open: Option<Bracket>) -> Box<Fault> {
    let found = quoted(at.text);
    if let Some(due) = open.map(Bracket::closer) {
        return Fault::new(at.span(), format!("expected “{due}”, not {found}")).write(due);
    }
    let fault = Fault::new(at.span(), format!("this {found} closes no bracket"));
    // In `□p → q)` it is as likely that the opening bracket is missing.
    let (before, after) = at.source().split_at(at.span().start);
    let is_last = after.trim_start_matches([')', ']', '}']).trim().is_empty();
    let is_doubled = before.trim_end().ends_with(at.text);
    if is_last && (is_doubled || (1..=3).contains(&symbols(before).len())) {
        fault.write("")
    } else {
        fault
    }
}

/// The current token, a comma or a turnstile, stands inside brackets.
pub(super) fn inside_brackets(at: &Tokens<'_>) -> Box<Fault> {
    let after = at.ahead().ahead();
    let is_pair = matches!(after.token, Token::Close(_)) && after.ahead().token.is_turnstile();
    let opened = at.source()[..at.previous.start].trim_end();
    let is_modal_argument = opened.ends_with("box(") || opened.ends_with("dia(");
    let message = if at.token == Token::Comma && is_pair {
        "a model and a world cannot stand before a turnstile: only formulas can".to_owned()
    } else if at.token == Token::Comma && is_modal_argument {
        "a modality takes its index in brackets of its own: write [a]p or <a>p".to_owned()
    } else {
        format!("“{}” cannot stand inside brackets: is one left open?", at.text)
    };
    Fault::new(at.span(), message)
}

pub(super) fn tie(span: Range<usize>) -> Box<Fault> {
    let message = "in LaTeX “~” is a space, and elsewhere a negation: write a space or \\neg";
    Fault::new(span.clone(), message).propose(Fix::one("Make it a space", span, " "))
}

pub(super) fn bar_dash(source: &str, mut span: Range<usize>) -> Box<Fault> {
    // A dash that stands apart from the formula lengthens the turnstile, as in `p |-- q`.
    span.end += usize::from(source[span.end..].starts_with("- "));
    let message = "“|-” with no space after it may be a turnstile or “or not”: write |= or | ~";
    Fault::new(span, message).write(" |= ")
}
