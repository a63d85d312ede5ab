//! Words for the places where the parser stops: the likely cause and, where it is clear, the mend.
//!
//! Invariant: nothing here decides what is accepted, so a wrong guess costs only a poorer message.

use std::ops::Range;

use super::{
    Index, Indices,
    error::Fault,
    lexer::{self, Bracket, Token, Tokens},
};

/// `text` in quotation marks, cut short if it is long.
fn quoted(text: &str) -> String {
    match text.char_indices().nth(24) {
        Some((cut, _)) => format!("“{}…”", &text[..cut]),
        None => format!("“{text}”"),
    }
}

/// The current token stands where a formula is due.
pub(super) fn missing_operand(at: &Tokens<'_>) -> Box<Fault> {
    let before = &at.source()[at.previous.clone()];
    let found = quoted(at.text);
    match at.token {
        Token::End if before.is_empty() => Fault::new(0..0, "there is no formula"),
        Token::End => Fault::new(
            at.previous.clone(),
            format!("an operand is missing: a formula must follow {}", quoted(before)),
        )
        .write(""),
        Token::Number if at.source()[..at.previous.end].ends_with("[-") => bad_index(at),
        Token::Number => {
            let message = format!("{found} is not a formula: an atom begins with a letter");
            let fault = Fault::new(at.span(), message);
            match at.text {
                "0" => fault.write("false"),
                "1" => fault.write("true"),
                _ => fault,
            }
        }
        Token::And if at.text == "^" && !before.is_empty() && at.ahead().token == Token::Number => {
            superscript(at.span())
        }
        _ => foreign(at).unwrap_or_else(|| {
            Fault::new(
                at.span(),
                format!("an operand is missing: expected a formula before {found}"),
            )
        }),
    }
}

/// The current token stands where a connective, a closing bracket or the end is due.
pub(super) fn missing_operator(at: &Tokens<'_>) -> Box<Fault> {
    let (source, span) = (at.source(), at.span());
    let before = &source[at.previous.clone()];
    if at.text == "~" && lexer::has_commands(source) && !at.ahead().token.starts_formula() {
        return tie(span);
    }
    if at.token == Token::OpenAngle && source[span.end..].starts_with(['-', '=']) {
        return converse(span.start..span.end + 1);
    }
    if at.token == Token::CloseAngle {
        return Fault::new(span, "“>” is not a connective").write("->");
    }
    if let Some(fault) = foreign(at) {
        return fault;
    }
    if at.token.starts_formula() {
        if let Some(atom) = before.strip_suffix('v').filter(|atom| !atom.is_empty()) {
            let message = format!("{} was read as one atom: put spaces around “v”", quoted(before));
            let gap = if at.previous.end == span.start { " v " } else { " v" };
            let v = at.previous.end - 1..at.previous.end;
            let label = format!("Write {}", quoted(&format!("{atom} v {}", excerpt(at))));
            return Fault::new(at.previous.clone(), message).edit(label, v, gap);
        }
        if source[span.start..].starts_with('v') {
            let message =
                format!("{} was read as one atom: put spaces around “v”", quoted(at.text));
            let v = span.start..span.start + 1;
            return Fault::new(span, message).edit("Add the space", v, "v ");
        }
        if let Some(meant) = misspelt_prefix(before) {
            let message = format!("{} was read as an atom, not an operator", quoted(before));
            return Fault::new(at.previous.clone(), message).write(meant);
        }
    }
    let message = format!(
        "an operator is missing: expected &, |, -> or <-> between {} and {}",
        quoted(before),
        quoted(at.text)
    );
    let fault = Fault::new(span.clone(), message);
    if at.token.starts_formula() {
        fault.edit("Insert “&”", span.start..span.start, "& ")
    } else {
        fault
    }
}

/// The text from the current token to the next space.
fn excerpt<'a>(at: &Tokens<'a>) -> &'a str {
    at.source()[at.span().start..].split_whitespace().next().unwrap_or_default()
}

fn misspelt_prefix(word: &str) -> Option<&'static str> {
    match word.to_ascii_lowercase().as_str() {
        "box" | "square" | "nec" | "necessarily" => Some("[]"),
        "dia" | "diamond" | "lozenge" | "pos" | "possibly" => Some("<>"),
        "neg" | "lnot" => Some("~"),
        _ => None,
    }
}

/// The current token stands where an index or its closing bracket is due.
pub(super) fn bad_index(at: &Tokens<'_>) -> Box<Fault> {
    let message =
        format!("an index must be a number from 0 to {} or a letter, as in [1] or <a>", Index::MAX);
    Fault::new(if at.token == Token::End { at.previous.clone() } else { at.span() }, message)
}

/// The previous token is an index, and `closer` does not follow it.
pub(super) fn unclosed_index(at: &Tokens<'_>, closer: Token) -> Box<Fault> {
    let closer = if let Token::Close(bracket) = closer { bracket.closer() } else { ">" };
    let fault = Fault::new(at.previous.clone(), format!("“{closer}” must follow this index"));
    match at.token {
        Token::Close(_) | Token::CloseAngle => {
            fault.edit(format!("Write “{closer}”"), at.span(), closer)
        }
        _ => fault.edit(format!("Add “{closer}”"), at.previous.end..at.previous.end, closer),
    }
}

pub(super) fn index_too_large(span: Range<usize>) -> Box<Fault> {
    Fault::new(span, format!("this index is past the limit of {}", Index::MAX))
}

pub(super) fn index_outside(span: Range<usize>, allowed: &Indices, needed: Index) -> Box<Fault> {
    let message = match allowed {
        Indices::UpTo(pi) => {
            format!("this index is above π = {pi}: the formula needs π = {needed} or more")
        }
        _ => "the monomodal logic has only the index 0, written [] or <>".to_owned(),
    };
    Fault::new(span, message).raise_pi(needed)
}

pub(super) fn letter_outside(span: Range<usize>, allowed: &Indices, needed: Index) -> Box<Fault> {
    let letters = usize::from(needed) + 1;
    let room = match allowed {
        Indices::UpTo(pi) => format!("π = {pi} has indices for only {}", usize::from(*pi) + 1),
        _ => "the monomodal logic has only one index".to_owned(),
    };
    Fault::new(span, format!("the formula has {letters} letters, but {room}")).raise_pi(needed)
}

pub(super) fn too_many_letters(span: Range<usize>) -> Box<Fault> {
    Fault::new(span, "this letter is past the limit of 256 different indices")
}

/// A modality has a number or no index, although `others` use `letter`.
pub(super) fn letter_due(span: Range<usize>, others: &str, letter: &str) -> Box<Fault> {
    let message = format!(
        "letters and numbers cannot be mixed as indices: {others} letters, \
         so this modality needs one too, as in [{letter}]"
    );
    Fault::new(span, message)
}

/// A modality has a letter, although `others` use numbers.
pub(super) fn number_due(span: Range<usize>, others: &str) -> Box<Fault> {
    let message = format!(
        "letters and numbers cannot be mixed as indices: {others} numbers \
         (a modality with no index has 0), so this modality needs one too"
    );
    Fault::new(span, message)
}

pub(super) fn unclosed(
    source: &str,
    opener: Range<usize>,
    bracket: Bracket,
    end: usize,
) -> Box<Fault> {
    let message = format!("this {} is never closed", quoted(&source[opener.clone()]));
    let closer = bracket.closer();
    Fault::new(opener, message).edit(format!("Add “{closer}” at the end"), end..end, closer)
}

/// The current token closes no bracket, or one of another kind.
pub(super) fn wrong_closer(at: &Tokens<'_>, open: Option<Bracket>) -> Box<Fault> {
    let found = quoted(at.text);
    match open.map(Bracket::closer) {
        None => Fault::new(at.span(), format!("this {found} closes no bracket")).write(""),
        Some(due) => Fault::new(at.span(), format!("expected “{due}”, not {found}")).write(due),
    }
}

pub(super) fn tie(span: Range<usize>) -> Box<Fault> {
    let message = "in LaTeX “~” is a space, and elsewhere a negation: write a space or \\neg";
    Fault::new(span.clone(), message).edit("Make it a space", span, " ")
}

pub(super) fn bar_dash(span: Range<usize>) -> Box<Fault> {
    let message = "“|-” with no space after it may be a turnstile or “or not”: write |= or | ~";
    Fault::new(span, message).write(" |= ")
}

pub(super) fn superscript(span: Range<usize>) -> Box<Fault> {
    Fault::new(span, "superscripts are not read: an index is a subscript, and □□p is written out")
}

fn converse(span: Range<usize>) -> Box<Fault> {
    Fault::new(span, "there is no converse implication: swap the two sides and write ->")
}

/// The fault of a token that is no part of the syntax, wherever it stands.
fn foreign(at: &Tokens<'_>) -> Option<Box<Fault>> {
    match at.token {
        Token::Command => Some(unknown_command(at)),
        Token::Superscript => Some(superscript(at.span())),
        Token::Subscript => Some(Fault::new(at.span(), "a subscript must follow a letter, □ or ◇")),
        Token::Underscore | Token::LoweredLetters => {
            Some(Fault::new(at.span(), "the subscript of an atom must be a number"))
        }
        Token::FullStop => Some(Fault::new(at.span(), "“.” is not a connective").write(" & ")),
        Token::Unknown => {
            let start = at.span().start;
            let c = at.source()[start..].chars().next()?;
            Some(unknown_character(c, start..start + c.len_utf8()))
        }
        _ => None,
    }
}

const QUANTIFIERS: &str = "quantifiers are not part of this logic, which is propositional";

fn unknown_command(at: &Tokens<'_>) -> Box<Fault> {
    const COMMON: [&str; 14] = [
        "Box",
        "Diamond",
        "square",
        "lozenge",
        "neg",
        "lnot",
        "wedge",
        "land",
        "vee",
        "lor",
        "rightarrow",
        "leftrightarrow",
        "top",
        "bot",
    ];
    let name = at.text.trim_start_matches('\\');
    if matches!(name, "forall" | "exists") {
        return Fault::new(at.span(), QUANTIFIERS);
    }
    let fault = Fault::new(at.span(), format!("unknown LaTeX command {}", quoted(at.text)));
    // \Boxp: the space after a command was lost.
    let (head, last) = name.split_at(name.len() - 1);
    if lexer::command(head).is_some_and(|token| token != Token::Command) {
        return fault.write(&format!("\\{head} {last}"));
    }
    let one_typo = |known: &&&str| {
        known.len() == name.len()
            && known.bytes().zip(name.bytes()).filter(|(a, b)| a != b).count() == 1
    };
    match COMMON.iter().find(one_typo) {
        Some(known) => fault.write(&format!("\\{known}")),
        None => fault,
    }
}

fn unknown_character(c: char, span: Range<usize>) -> Box<Fault> {
    let fault = |message: &str| Fault::new(span.clone(), message);
    let not_a_connective = || fault(&format!("“{c}” is not a connective"));
    match c {
        '∀' | '∃' | '∄' => fault(QUANTIFIERS),
        '←' | '⇐' | '⟵' | '⟸' | '⊂' => converse(span),
        '¹' | '²' | '³' | '⁰'..='ⁿ' => superscript(span),
        '\'' | '′' | '’' => fault("an atom cannot have a prime: number it, as in p1"),
        '—' => {
            fault("a long dash may stand for one negation or for two: write ~ or ~~").write("~")
        }
        '"' | '“' | '”' | '`' | '‘' => {
            fault("quotation marks are no part of a formula").write("")
        }
        '=' => not_a_connective().write("<->"),
        '+' => not_a_connective().write("|"),
        '*' | '·' | '⋅' | '•' | '∙' => not_a_connective().write("&"),
        ';' => fault("formulas are separated by commas").write(","),
        '#' | '%' => {
            fault("a comment cannot stand in a formula: in a file, give it a line of its own")
        }
        '⊕' | '⊻' | '≢' => fault("there is no exclusive or: write ~(p <-> q)"),
        '\u{FFFD}' => fault("a symbol was lost in copying or saving: type it again"),
        _ if c.is_control() => fault(&format!("unexpected control character U+{:04X}", c as u32)),
        _ if c.is_alphabetic() => fault(&format!(
            "“{c}” (U+{:04X}) is not a Latin or Greek letter that is read",
            c as u32
        )),
        _ => fault(&format!("“{c}” (U+{:04X}) is not part of the syntax", c as u32)),
    }
}
