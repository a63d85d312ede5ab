//! The errors for the symbols, commands and words of other notations.
//!
//! Invariant: a symbol gets a fix only if it has one usual meaning, which Lucarne has too. One that is
//! in neither table gets the list of operators.

use std::ops::Range;

use crate::syntax::error::{Fault, Fix, LEGACY_ENCODING, quoted};
use crate::syntax::lexer::Token;
use crate::syntax::names::{is_logic_name, logics_in_prose};
use crate::syntax::tokens::Tokens;

/// What an error says in place of a guess.
pub(super) const OPERATORS: &str =
    "the operators are ~ & | -> <-> [] <>, and an index is written as in [a] or <1>";
const SUPERSCRIPT: &str =
    "superscripts are not read: an index is a subscript, and □□p is written out";
const LOGIC: &str = "the name of a logic is no part of a formula: choose it as the logic, or write it as in |=_{S4} p";

/// Spellings, separated by spaces, and what to write for them.
const RESPELT: [(&str, &str); 8] = [
    ("Box square nec necessarily necessary", "[]"),
    ("Dia diamond lozenge pos poss possibly possible", "<>"),
    ("neg lnot", "~"),
    (r"\not", r"\neg"),
    (r"and wedge land Λ \Lambda · ⋅", "∧"),
    (r"or vee lor ν \nu", "∨"),
    ("implies imp rightarrow", "->"),
    ("iff equiv leftrightarrow", "<->"),
];

/// Spellings, separated by spaces, and why they are not read.
#[rustfmt::skip]
const REFUSED: [(&str, &str); 25] = [
    (r"⊬ ⊭ ⊮ |/ |≠ \nvdash \nmodels \Proves/ \Entails/", NEGATED_TURNSTILE),
    (r"∀ ∃ ∄ \forall \exists \lforall \lexists forall exists", "quantifiers are not part of this logic, which is propositional"),
    (r"⊕ ⊻ ≢ ≠ ↮ != xor \oplus \veebar \neq \nleftrightarrow", "there is no exclusive or: write ~(p <-> q)"),
    (r"↑ ↓ ⊼ ⊽ nand nor \uparrow \downarrow \lnand \lnor", "there is no nand or nor: write ~(p & q) or ~(p | q)"),
    (r"⥽ ≺ ⊰ -3 \strictif \fishhookright \prec", "there is no strict implication: write [](p -> q)"),
    (r"← ⇐ ⟵ ⟸ ⊂ <- <= \leftarrow \gets \impliedby \subset", "there is no converse implication: swap the two sides and write ->"),
    (r"□→ ◇→ []-> \boxright", "counterfactual conditionals are not read"),
    (r"⊣ ⟚ ⟛ ⫤ -||- =||= \dashv", "a turnstile points one way: ask each direction by itself, or use <->"),
    (r"■ ◼ ◆ ⧫ ⊡ ○ ◯ \blacksquare \blacklozenge \boxdot \bigcirc", "this modality is not read: □ and ◇ are told apart by an index"),
    ("C_ D_ E_", "the common, distributed or shared knowledge of a group is not read: one agent's knowledge is a box, as in [a]p"),
    (r"… ⋯ .. \dots \ldots \cdots \bigwedge \bigvee", "dots cannot stand for formulas: write each one out"),
    ("^{ ⁰ ¹ ² ³ ⁴ ⁵ ⁶ ⁷ ⁸ ⁹ ⁺ ⁻ ⁱ ⁿ", SUPERSCRIPT),
    ("[.", "TPTP's [.] and <.> are written [] and <>"),
    ("if", "“if p then q” is written p -> q"),
    ("U", "“until” and unions are not read: for “or” write |"),
    (r"\mSat", "this asks about one model: give the formula by itself"),
    ("@", "nominals and “@” belong to hybrid logic, which is not read"),
    ("= := ≔ ≝", "equations and definitions are not read: an equivalence is written <->"),
    (":", "a colon may only end a label: an operator stands directly before its formula"),
    (";", "“;” is not read: formulas are separated by commas"),
    ("# %", "this is no operator, and begins a comment only after a formula and a space: write [] for a box and <> for a diamond"),
    ("—", "a long dash may stand for one negation or for two: write ~ or ~~"),
    ("' ′ ‘ ’ \" “ ” `", "quotation marks and primes are no part of a formula: atoms are numbered, as in p1"),
    ("\u{338}", "this stroke (U+0338) negates the symbol before it: ask without it"),
    ("\u{FFFD}", LEGACY_ENCODING),
];
const NEGATED_TURNSTILE: &str = "a negated turnstile is not read: to learn whether a formula follows from \
    premises, ask without \\not or the stroke. A claim about one world of a given model is another question, \
    which no verdict on validity settles";

/// The length of the spelling with which `text` begins, and what `table` has for it. Small letters match capitals too.
fn look_up(table: &[(&str, &'static str)], text: &str) -> Option<(usize, &'static str)> {
    let is_letter = |c: char| c.is_ascii_alphanumeric();
    let begins = |spelling: &&str| {
        text.split_at_checked(spelling.len()).is_some_and(|(found, after)| {
            (found == *spelling || found.to_ascii_lowercase() == *spelling)
                && !(found.ends_with(is_letter) && after.starts_with(is_letter))
        })
    };
    table.iter().find_map(|&(all, value)| Some((all.split(' ').find(begins)?.len(), value)))
}

/// The fault of `text`, which begins at the byte `start`, if it begins with a spelling of the tables.
pub(super) fn known(text: &str, start: usize) -> Option<Box<Fault>> {
    if let Some((length, message)) = look_up(&REFUSED, text) {
        let fault = Fault::new(start..start + length, message);
        return Some(if text.starts_with(['"', '“', '”', '`']) {
            fault.write("")
        } else {
            fault
        });
    }
    let (length, meant) = look_up(&RESPELT, text)?;
    let message = format!("{} is not an operator, but looks like {meant}", quoted(&text[..length]));
    Some(Fault::new(start..start + length, message).write(meant))
}

pub(in crate::syntax) fn superscript(span: Range<usize>) -> Box<Fault> {
    Fault::new(span, SUPERSCRIPT)
}

/// The fault of the current token, if it belongs to another notation.
pub(super) fn foreign(at: &Tokens<'_>) -> Option<Box<Fault>> {
    let fault = |message: &str| Some(Fault::new(at.span(), message));
    let (before, rest) = at.source().split_at(at.span().start);
    // The parser has taken the `|` of `|/=` for a disjunction, and the `D` of `D_{a,b}` for an atom.
    let begun = look_up(&REFUSED, &at.source()[at.previous.start..]);
    if let Some((_, message)) =
        begun.filter(|&(length, _)| (1..length).contains(&at.previous.len()))
    {
        return fault(message);
    } else if at.text == r"\not" && !at.ahead().is_operand() {
        return fault(NEGATED_TURNSTILE);
    } else if rest.starts_with(['+', '⊕', '.']) && is_logic_name(before.trim()) {
        return fault(LOGIC);
    }
    let cause =
        program(at).or_else(|| definition(before, rest)).or_else(|| known(rest, before.len()));
    let c = rest.chars().next()?;
    cause.or_else(|| match at.token {
        Token::Command => fault(&format!("unknown LaTeX command {}: {OPERATORS}", quoted(at.text))),
        Token::Underscore if at.ahead().token == Token::End => fault("a subscript is missing"),
        Token::Subscript | Token::LoweredLetters | Token::Underscore => fault(
            "an atom begins with a letter, and its subscript is one number or one name, as in p_1 or p_i",
        ),
        Token::Unknown if c.is_control() => fault(&format!("unexpected control character U+{:04X}", c as u32)),
        Token::Unknown if c.is_alphabetic() => {
            fault(&format!("“{c}” (U+{:04X}) is not a Latin or Greek letter that is read", c as u32))
        }
        Token::Unknown => fault(&format!("“{c}” (U+{:04X}) is not part of the syntax: {OPERATORS}", c as u32)),
        Token::FullStop | Token::CloseAngle => fault(&format!("“{c}” is not a connective: {OPERATORS}")),
        _ => None,
    })
}

/// The fault of `[a*]p` or `<a;b>p`, if the current token is such a program's operator.
pub(super) fn program(at: &Tokens<'_>) -> Option<Box<Fault>> {
    let (before, rest) = at.source().split_at(at.span().start);
    let message = "programs of dynamic logic are not read: an index is a number or a name";
    look_up(&[(r"* ∗ ; ? ∪ + ^* ^{* \cup \ast U", message)], rest)?;
    let inside = &before[before.rfind(['[', '<']).or_else(|| before.rfind(r"\langle"))?..];
    let after = rest.split_once([']', '>']).or_else(|| rest.split_once(r"\rangle"))?.1;
    let is_open = !inside.contains([']', '>']) && !inside.contains(r"\rangle");
    (is_open && Tokens::new(after).is_operand()).then(|| Fault::new(at.span(), message))
}

/// The fault of `G = □p → p`, if `before` is a name and `rest` begins with a sign of definition.
fn definition(before: &str, rest: &str) -> Option<Box<Fault>> {
    let (sign, _) = look_up(&[(r"=df =_{df} =_{def} := = ≔ ≝ \coloneqq", "")], rest)?;
    let (mut left, body) = (Tokens::new(before), Tokens::new(&rest[sign..]));
    let (first, start) = (left.text, left.span().start);
    let name = matches!(left.token, Token::Word | Token::Greek(_)).then(|| left.take_name())?;
    // In `p = q & r`, `A = B` and `A = A & A` the sign may as well be an equivalence.
    let is_atom = name.len() <= 2 && name.starts_with(|c: char| c.is_ascii_lowercase());
    let is_operator = |at: Tokens<'_>| at.token.is_infix() || at.token.is_modality();
    let is_name = left.token == Token::End && !is_atom && body.clone().rest().any(is_operator);
    let message = format!("{} names the formula: give the formula by itself", quoted(&name));
    let end = before.len() + rest.len() - rest[sign..].trim_start().len();
    let fault = Fault::new(before.len()..before.len() + sign, message);
    (is_name && body.rest().all(|at| at.text != first))
        .then(|| fault.propose(Fix::one("Remove the name", start..end, "")))
}

/// The fault of `□p → p in S4`, if the current token begins words that name a logic.
pub(super) fn trailing_logic(at: &Tokens<'_>) -> Option<Box<Fault>> {
    let (before, rest) = at.source().split_at(at.span().start);
    let is_prose = |at: Tokens<'_>| !at.token.is_modality() && at.token != Token::Implies;
    let is_apart = rest.len() < 200 && before.ends_with([' ', '\t', '\n', '$']);
    (is_apart && at.clone().rest().all(is_prose) && logics_in_prose(rest).next().is_some())
        .then(|| Fault::new(before.len()..before.len() + rest.trim_end().len(), LOGIC))
}
