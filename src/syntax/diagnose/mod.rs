//! The errors for the places where the parser stops.
//!
//! This file has the faults of structure, `index` those of indices, and `foreign` the symbols of
//! other notations. A fix is proposed only where the text has one likely reading. Elsewhere the
//! message says how the operators are written.
//!
//! Invariant: nothing here decides what is accepted.

mod foreign;
mod index;

use std::ops::Range;

pub(super) use foreign::superscript;
use foreign::{OPERATORS, foreign, known, trailing_logic};
pub(super) use index::*;

use super::error::{Fault, Fix, Remedy, quoted};
use super::lexer::{self, Bracket, Token, spelt_infix};
use super::names::is_short_atom;
use super::tokens::Tokens;

const PREFIX_NOTATION: &str =
    "prefix notation is not read: write each connective between its operands, as in p & q";
/// A small letter directly after one of these may be what a PDF's text leaves of a subscript.
const MODALITIES: [char; 5] = ['□', '◇', '◻', '◊', '⋄'];

/// The current token stands where a formula is due.
pub(super) fn missing_operand(at: &Tokens<'_>) -> Box<Fault> {
    let (before, next) = (&at.source()[at.previous.clone()], at.ahead());
    let is_worded = at.text.starts_with(char::is_alphabetic);
    let has_operands =
        next.is_operand() && (is_worded || next.token == Token::Word && next.ahead().is_operand());
    let is_first = matches!(before, "" | "(") || lexer::keyword(before) != Token::Word;
    let is_raised = at.previous.end == at.span().start || next.token == Token::Number;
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
        Token::And if at.text == "^" && !before.is_empty() && is_raised => superscript(at.span()),
        token if token.is_infix() && is_first && has_operands => {
            Fault::new(at.span(), PREFIX_NOTATION)
        }
        token => foreign(at).filter(|_| !token.is_infix()).unwrap_or_else(|| {
            let message =
                format!("an operand is missing: expected a formula before {}", quoted(at.text));
            Fault::new(at.span(), message)
        }),
    }
}

fn number_as_operand(at: &Tokens<'_>) -> Box<Fault> {
    let fault = |why| Fault::new(at.span(), format!("{} is not a formula: {why}", quoted(at.text)));
    let touches_operand = at.ahead().is_operand() && at.ahead().span().start == at.span().end;
    // LaTeX's symbol font has □ and ◇ where text fonts have 2 and 3.
    if !touches_operand || at.text.contains(|digit| !matches!(digit, '2' | '3')) {
        return fault("an atom begins with a letter, and the constants are true and false");
    }
    let symbols = at.text.replace('2', "□").replace('3', "◇");
    let fix = Fix::one("Write □ for 2 and ◇ for 3", at.span(), &symbols);
    fault("text copied from a PDF has 2 for □ and 3 for ◇").propose(fix)
}

/// The current token stands where a connective, a closing bracket or the end is due. `name` is the
/// place of the atom before it, if it follows one.
pub(super) fn missing_operator(at: &Tokens<'_>, name: Option<Range<usize>>) -> Box<Fault> {
    let (source, span) = (at.source(), at.span());
    let before = &source[name.clone().unwrap_or(at.previous.clone())];
    if at.text == "~" && lexer::has_commands(source) && !at.ahead().token.starts_formula() {
        return tie(span);
    }
    let name = name.filter(|_| at.is_operand());
    let cause = trailing_logic(at).or_else(|| foreign(at)).or_else(|| atom_as_operator(at, name?));
    cause.unwrap_or_else(|| {
        if at.token == Token::Word && at.text.strip_prefix('v').is_some_and(is_short_atom) {
            return joined_or(span.clone(), span.start, "v ");
        }
        let hint = match before {
            "]" if at.is_operand() => "a program or an announcement in brackets is not read",
            _ => OPERATORS,
        };
        let (before, found) = (quoted(before), quoted(at.text));
        Fault::new(span, format!("an operator is missing between {before} and {found}: {hint}"))
    })
}

/// The atom at `span` has a disjunction at the byte `v`.
fn joined_or(span: Range<usize>, v: usize, spaced: &str) -> Box<Fault> {
    let fix = Fix::one("Add the spaces", v..v + 1, spaced);
    Fault::new(span, "this was read as one atom: put spaces around “v”").propose(fix)
}

/// A formula follows the atom at `span`, so the atom may have been meant as an operator.
fn atom_as_operator(at: &Tokens<'_>, span: Range<usize>) -> Option<Box<Fault>> {
    let (before, written) = (&at.source()[..span.start], &at.source()[span.clone()]);
    let (shown, name) = (quoted(written), Tokens::new(written).take_name());
    let touches = span.end == at.span().start;
    if written.strip_suffix('v').is_some_and(is_short_atom) {
        return Some(joined_or(span.clone(), span.end - 1, if touches { " v " } else { " v" }));
    } else if spelt_infix(&name.to_ascii_lowercase()).is_some() || matches!(&*name, "And" | "Or") {
        return Some(Fault::new(span, PREFIX_NOTATION));
    } else if let Some(fault) = known(written, span.start) {
        return Some(fault);
    }
    // `K`, `Ka` and `LM` are letters, and `Rain` is a word.
    let is_word = name.len() > 2 && name.chars().skip(1).all(char::is_lowercase);
    let letter = name.chars().next().filter(|letter| letter.is_ascii_uppercase() && !is_word);
    let term = at.ahead();
    let has_term = matches!(term.text, "x" | "y" | "z" | "a" | "b" | "c")
        && matches!(term.ahead().text, ")" | ",");
    let message = match letter {
        _ if touches
            && at.text == "("
            && letter.is_none_or(|c| has_term && !"LMK".contains(c))
            && !before.ends_with(MODALITIES) =>
        {
            let advice = "predicates are not part of this logic, and a conjunction needs its &";
            return Some(Fault::new(span, format!("{shown} takes no arguments: {advice}")));
        }
        Some(c @ ('L' | 'K' | 'B' | 'O' | 'G' | 'H')) => {
            format!("some write {c} for □, which here is [] or [a]")
        }
        Some(c @ ('M' | 'F')) => format!("some write {c} for ◇, which here is <> or <a>"),
        None if !before.ends_with(MODALITIES) => return None,
        _ => OPERATORS.to_owned(),
    };
    let message = format!("{shown} was read as an atom, so an operator is missing: {message}");
    Some(Fault::new(span.clone(), message).with(Remedy::AtomAsOperator(span)))
}

/// The bracket that ends at the byte `start` is still open at the current token.
pub(super) fn unclosed(at: &Tokens<'_>, bracket: Bracket, start: usize) -> Box<Fault> {
    let (opener, closer, end) = (start - 1..start, bracket.closer(), at.previous.end);
    let message = format!("this {} is never closed", quoted(&at.source()[opener.clone()]));
    let mut depth = 0;
    let connectives = Tokens::new(&at.source()[start..end]).rest().filter(|at| {
        depth += i32::from(matches!(at.token, Token::Open(_)));
        depth -= i32::from(matches!(at.token, Token::Close(_)));
        depth == 0 && (at.token.is_infix() || spelt_infix(at.text).is_some())
    });
    let fault = Fault::new(opener, message);
    let fix = Fix::one(format!("Add “{closer}” at the end"), end..end, closer);
    // Past a second connective, the bracket could close in more than one place.
    if connectives.count() > 1 { fault } else { fault.propose(fix) }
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
    let is_short = (1..=3).contains(&Tokens::new(before).rest().take(4).count());
    if is_last && (is_doubled || is_short) { fault.write("") } else { fault }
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

pub(super) fn bar_dash(span: Range<usize>) -> Box<Fault> {
    Fault::new(span, "“|-” with no space after it may be a turnstile or “or not”: write |= or | ~")
}
