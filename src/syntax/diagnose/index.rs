//! The errors for faults in an index, and for indices that the logic lacks.

use std::ops::Range;

use super::foreign::program;
use crate::store::{Index, Indices};
use crate::syntax::error::{Fault, Fix, Remedy};
use crate::syntax::lexer::Token;
use crate::syntax::tokens::Tokens;

/// The current token stands where an index or its closing bracket is due.
pub(in crate::syntax) fn bad_index(at: &Tokens<'_>) -> Box<Fault> {
    let message =
        format!("an index must be a number from 0 to {} or a letter, as in [1] or <a>", Index::MAX);
    let span = if at.token == Token::End { at.previous.clone() } else { at.span() };
    program(at).unwrap_or_else(|| Fault::new(span, message))
}

/// The previous token is an index, and `closer` does not follow it.
pub(in crate::syntax) fn unclosed_index(at: &Tokens<'_>, closer: Token) -> Box<Fault> {
    if let Some(fault) = program(at) {
        return fault;
    }
    if at.token == Token::Comma {
        return Fault::new(at.span(), "a modality has one index: groups of agents are not read");
    }
    let closer = if let Token::Close(bracket) = closer { bracket.closer() } else { ">" };
    let end = at.previous.end;
    let fix = match at.token {
        Token::Close(_) | Token::CloseAngle => {
            Fix::one(format!("Write “{closer}”"), at.span(), closer)
        }
        _ => Fix::one(format!("Add “{closer}”"), end..end, closer),
    };
    Fault::new(at.previous.clone(), format!("“{closer}” must follow this index")).propose(fix)
}

pub(in crate::syntax) fn index_too_large(span: Range<usize>) -> Box<Fault> {
    Fault::new(span, format!("this index is past the limit of {}", Index::MAX))
}

pub(in crate::syntax) fn index_outside(
    span: Range<usize>,
    allowed: &Indices,
    needed: Index,
) -> Box<Fault> {
    let message = match allowed {
        Indices::UpTo(pi) => {
            format!("this index is above π = {pi}: the formula needs π = {needed} or more")
        }
        _ => "the monomodal logic has only the index 0, written [] or <>".to_owned(),
    };
    Fault::new(span, message).with(Remedy::RaisePi(needed))
}

pub(in crate::syntax) fn letter_outside(
    span: Range<usize>,
    allowed: &Indices,
    needed: Index,
) -> Box<Fault> {
    let letters = usize::from(needed) + 1;
    let room = match allowed {
        Indices::UpTo(pi) => format!("π = {pi} has indices for only {}", usize::from(*pi) + 1),
        _ => "the monomodal logic has only one index".to_owned(),
    };
    Fault::new(span, format!("the formula has {letters} letters, but {room}"))
        .with(Remedy::RaisePi(needed))
}

pub(in crate::syntax) fn too_many_letters(span: Range<usize>) -> Box<Fault> {
    Fault::new(span, "this letter is past the limit of 256 different indices")
}

/// A modality has a number or no index, although `others` use `letter`.
pub(in crate::syntax) fn letter_due(span: Range<usize>, others: &str, letter: &str) -> Box<Fault> {
    let message = format!(
        "letters and numbers cannot be mixed as indices: {others} letters, \
         so this modality needs one too, as in [{letter}]"
    );
    Fault::new(span, message)
}

/// A modality has a letter, although `others` use numbers.
pub(in crate::syntax) fn number_due(span: Range<usize>, others: &str) -> Box<Fault> {
    let message = format!(
        "letters and numbers cannot be mixed as indices: {others} numbers \
         (a modality with no index has 0), so this modality needs one too"
    );
    Fault::new(span, message)
}
