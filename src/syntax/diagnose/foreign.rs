//! Words for symbols, commands and words that belong to some other notation or logic.
//!
//! Invariant: a fix is proposed only where the symbol has one usual meaning that Lucarne has too.

use std::ops::Range;

use crate::syntax::error::{Fault, quoted};
use crate::syntax::lexer::{Token, Tokens};
use crate::syntax::turnstile::is_logic_name;
use crate::syntax::{LEGACY_ENCODING, lexer};

const QUANTIFIERS: &str = "quantifiers are not part of this logic, which is propositional";
const EXCLUSIVE_OR: &str = "there is no exclusive or: write ~(p <-> q)";
const STROKES: &str = "there is no nand or nor: write ~(p & q) or ~(p | q)";
const STRICT: &str = "there is no strict implication: write [](p -> q)";
const CONVERSE: &str = "there is no converse implication: swap the two sides and write ->";
const TWO_WAYS: &str = "a turnstile points one way: ask each direction by itself, or use <->";
const OTHER_MODALITY: &str =
    "this modality is not read: there are □ and ◇, and an index tells one pair from another";
const NEGATED_TURNSTILE: &str = "a negated turnstile is not read: ask without \\not or the stroke, \
    and the verdict “not valid” confirms the claim";
const MISPLACED_LOGIC: &str = "the name of a logic is no part of a formula: choose it as the logic, or write it as in |=_{S4}";
const ELLIPSIS: &str = "dots cannot stand for formulas: write each one out";

pub(in crate::syntax) fn superscript(span: Range<usize>) -> Box<Fault> {
    Fault::new(span, "superscripts are not read: an index is a subscript, and □□p is written out")
}

pub(super) fn converse(span: Range<usize>) -> Box<Fault> {
    Fault::new(span, CONVERSE)
}

/// The fault of the atom `word` at `span`, which a formula follows, if it names a prefix operator.
pub(super) fn misspelt_prefix(word: &str, span: Range<usize>) -> Option<Box<Fault>> {
    let meant = match word.to_ascii_lowercase().as_str() {
        "box" | "square" | "nec" | "necessarily" | "necessary" => "[]",
        "dia" | "diamond" | "lozenge" | "pos" | "poss" | "possibly" | "possible" => "<>",
        "neg" | "lnot" | "ø" => "~",
        "forall" | "exists" | "all" => return Some(Fault::new(span, QUANTIFIERS)),
        "if" => return Some(Fault::new(span, "“if p then q” is written p -> q")),
        _ => return None,
    };
    let message = format!("{} was read as an atom, not an operator", quoted(word));
    Some(Fault::new(span, message).write(meant))
}

/// The fault of the current token, which stands where a connective is due, if it resembles one.
pub(super) fn misspelt_infix(at: &Tokens<'_>) -> Option<Box<Fault>> {
    let fault = |message: &str| Some(Fault::new(at.span(), message));
    let meant = match at.text.to_lowercase().as_str() {
        "xor" => return fault(EXCLUSIVE_OR),
        "nand" | "nor" => return fault(STROKES),
        _ if at.token.is_modality() && at.ahead().token == Token::Implies => {
            return fault("counterfactual conditionals are not read");
        }
        _ if at.text == "-" && at.ahead().text == "3" => return fault(STRICT),
        _ if at.text == "U" => return fault("“until” and unions are not read: for “or” write |"),
        _ if matches!(at.text, "Λ" | "Ù" | r"\Lambda") => "∧",
        _ if matches!(at.text, "ν" | "Ú" | r"\nu") => "∨",
        "and" | "wedge" | "land" => "∧",
        "or" | "vee" | "lor" => "∨",
        ">" | "implies" | "imp" | "then" | "to" | "rightarrow" => "->",
        "iff" | "equiv" | "leftrightarrow" => "<->",
        _ => return None,
    };
    let message = format!("{} is not a connective, but looks like {meant}", quoted(at.text));
    Some(Fault::new(at.span(), message).write(meant))
}

/// The fault of a token that is no part of the syntax, wherever it stands.
pub(super) fn foreign(at: &Tokens<'_>, is_operand_due: bool) -> Option<Box<Fault>> {
    let fault = |message: &str| Fault::new(at.span(), message);
    let rest = &at.source()[at.span().start..];
    let before = &at.source()[at.previous.clone()];
    Some(match at.token {
        Token::Command => unknown_command(at),
        Token::Superscript => superscript(at.span()),
        Token::Subscript | Token::LoweredLetters | Token::Underscore => misplaced_subscript(at),
        Token::FullStop if rest.starts_with("..") => fault(ELLIPSIS),
        Token::FullStop if matches!(before, "[" | "<") => {
            fault("TPTP's [.] and <.> are written [] and <>")
        }
        Token::FullStop if is_logic_name(before) => fault(MISPLACED_LOGIC),
        Token::FullStop => fault("“.” is not a connective: for a conjunction write &"),
        _ if rest.starts_with("|/") || before == "|" && rest.starts_with('≠') => {
            fault(NEGATED_TURNSTILE)
        }
        _ if rest.starts_with("-||-") || rest.starts_with("=||=") => fault(TWO_WAYS),
        _ if rest.starts_with("!=") => fault(EXCLUSIVE_OR),
        Token::Unknown => unknown_character(at, rest.chars().next()?, is_operand_due),
        _ => return None,
    })
}

fn misplaced_subscript(at: &Tokens<'_>) -> Box<Fault> {
    let before = &at.source()[..at.span().start];
    let follows_name = before.ends_with(|c: char| c.is_alphanumeric() || c == '}');
    let is_command = at.source()[at.previous.clone()].starts_with('\\')
        && !matches!(Tokens::new(&before[at.previous.start..]).token, Token::Greek(_));
    let message = match at.token {
        _ if before.trim().is_empty() || before.ends_with([' ', '(']) => {
            "an atom begins with a letter, and a subscript must follow a letter, □ or ◇"
        }
        _ if !follows_name || is_command => "a subscript must follow a letter, □, ◇ or a turnstile",
        Token::Underscore if at.ahead().token == Token::End => "a subscript is missing after “_”",
        Token::Underscore => "the subscript of an atom is one number or one name, as in p_1 or p_i",
        _ => "an atom has one subscript, which must follow a letter",
    };
    Fault::new(at.span(), message)
}

fn unknown_command(at: &Tokens<'_>) -> Box<Fault> {
    #[rustfmt::skip]
    const COMMON: [&str; 14] = [
        "Box", "Diamond", "square", "lozenge", "neg", "lnot", "wedge", "land", "vee", "lor",
        "rightarrow", "leftrightarrow", "top", "bot",
    ];
    /// Commands that exist, though they are one letter away from a common one.
    const NO_TYPOS: [&str; 6] = ["dot", "cot", "deg", "log", "vec", "lang"];
    let fault = |message: &str| Fault::new(at.span(), message);
    let name = at.text.trim_start_matches('\\');
    match name {
        "not" if at.ahead().is_operand() => return fault("negation is \\neg").write(r"\neg"),
        "not" if !at.ahead().token.is_turnstile() => {
            return fault("a connective cannot be struck out: negate the formula with \\neg");
        }
        "not" | "nvdash" | "nvDash" | "nVdash" | "nmodels" => return fault(NEGATED_TURNSTILE),
        "forall" | "exists" | "lforall" | "lexists" => return fault(QUANTIFIERS),
        "oplus" | "veebar" | "neq" | "nleftrightarrow" => return fault(EXCLUSIVE_OR),
        "uparrow" | "downarrow" | "lnand" | "lnor" => return fault(STROKES),
        "strictif" | "fishhookright" | "prec" => return fault(STRICT),
        "leftarrow" | "Leftarrow" | "gets" | "impliedby" | "subset" => return fault(CONVERSE),
        "dashv" => return fault(TWO_WAYS),
        "blacksquare" | "blacklozenge" | "boxdot" | "bigcirc" => return fault(OTHER_MODALITY),
        "dots" | "ldots" | "cdots" | "bigwedge" | "bigvee" => return fault(ELLIPSIS),
        "mSat" => return fault("this asks about one model: give the formula by itself"),
        "cdot" => return fault("“\\cdot” is not a connective").write(r"\land"),
        "Knows" => return fault("knowledge is written as a box").write(r"\Box"),
        _ => {}
    }
    let fault = fault(&format!("unknown LaTeX command {}", quoted(at.text)));
    // \Boxp: the space after a command was lost.
    let (head, last) = name.split_at(name.len() - 1);
    if lexer::command(head).is_some_and(|token| !matches!(token, Token::Command | Token::Greek(_)))
    {
        return fault.write(&format!("\\{head} {last}"));
    }
    let one_typo = |known: &&&str| {
        known.len() == name.len()
            && known.bytes().zip(name.bytes()).filter(|(a, b)| a != b).count() == 1
    };
    match COMMON.iter().find(one_typo).filter(|_| !NO_TYPOS.contains(&name)) {
        Some(known) => fault.write(&format!("\\{known}")),
        None => fault,
    }
}

fn unknown_character(at: &Tokens<'_>, c: char, is_operand_due: bool) -> Box<Fault> {
    let span = at.span().start..at.span().start + c.len_utf8();
    let (before, after) = (&at.source()[..span.start], &at.source()[span.end..]);
    let fault = |message: &str| Fault::new(span.clone(), message);
    let not_a_connective = || fault(&format!("“{c}” is not a connective"));
    let is_after_logic = is_logic_name(before.trim());
    match c {
        '+' | '⊕' if is_after_logic => fault(MISPLACED_LOGIC),
        ':' if !after.starts_with('=') => {
            fault("a colon may only end a label: an operator stands directly before its formula")
        }
        '∀' | '∃' | '∄' => fault(QUANTIFIERS),
        '←' | '⇐' | '⟵' | '⟸' | '⊂' => converse(span),
        '¹' | '²' | '³' | '⁰'..='ⁿ' => superscript(span),
        '⊕' | '⊻' | '≢' | '≠' | '↮' => fault(EXCLUSIVE_OR),
        '↑' | '↓' | '⊼' | '⊽' => fault(STROKES),
        '⥽' | '≺' | '⊰' => fault(STRICT),
        '⊬' | '⊭' | '⊮' => fault(NEGATED_TURNSTILE),
        '/' if ["Proves", "Entails"].iter().any(|c| before.ends_with(c)) => {
            fault(NEGATED_TURNSTILE)
        }
        '\u{338}' => fault("this stroke (U+0338) negates the symbol before it: ask without it"),
        '⊣' | '⟚' | '⟛' | '⫤' => fault(TWO_WAYS),
        '■' | '◼' | '◆' | '⧫' | '⊡' | '○' | '◯' => fault(OTHER_MODALITY),
        '…' | '⋯' => fault(ELLIPSIS),
        '@' => fault("nominals and “@” belong to hybrid logic, which is not read"),
        '\'' | '′' | '’' if !is_operand_due && !before.contains(['\'', '‘']) => {
            fault("an atom cannot have a prime: number it, as in p1")
        }
        '"' | '“' | '”' | '`' | '‘' | '’' | '\'' => {
            fault("quotation marks are no part of a formula").write("")
        }
        '—' => {
            let fault = fault("a long dash may stand for one negation or for two: write ~ or ~~");
            if after.starts_with(' ') { fault } else { fault.write("~") }
        }
        '=' if is_after_logic
            || before.ends_with(':')
            || after.trim_start().starts_with(['_', 'd']) =>
        {
            fault("definitions are not read: to compare two formulas, write <->")
        }
        '=' if after.trim_start().starts_with('>') => not_a_connective(),
        '=' => not_a_connective().write("<->"),
        '+' | '∪' if !is_operand_due => not_a_connective().write("|"),
        '·' | '⋅' | '•' | '∙' | '∩' | 'ʌ' if !is_operand_due => {
            not_a_connective().write("&")
        }
        '®' => not_a_connective().write("->"),
        '*' | '+' => not_a_connective(),
        ';' => fault("formulas are separated by commas").write(","),
        '#' | '%' => fault(&format!(
            "“{c}” is no operator here, and begins a comment only after a formula and a space: \
             write [] for a box and <> for a diamond"
        )),
        '\u{FFFD}' => fault(LEGACY_ENCODING),
        _ if c.is_control() => fault(&format!("unexpected control character U+{:04X}", c as u32)),
        _ if c.is_alphabetic() => fault(&format!(
            "“{c}” (U+{:04X}) is not a Latin or Greek letter that is read",
            c as u32
        )),
        _ => fault(&format!("“{c}” (U+{:04X}) is not part of the syntax", c as u32)),
    }
}
