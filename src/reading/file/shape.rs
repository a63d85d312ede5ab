//! How a line begins and ends, which tells whether its neighbours belong to the same formula.
//!
//! Invariant: brackets are not counted. Inside a formula every line break has an operator or a
//! bracket beside it, so one bracket left open spoils its own line and not the rest of the file.

use crate::syntax::lexer::{Bracket, Token, is_relation, spelt_infix};
use crate::syntax::tokens::Tokens;
use crate::syntax::turnstile::take_turnstile;
use crate::syntax::wrapping::{normalise, without_markup};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    /// The line may be a formula of its own.
    Formula,
    /// It begins with a binary connective, a comma or a closing bracket.
    Continuation,
    Turnstile,
}

pub(super) struct Shape {
    pub(super) start: Start,
    /// A formula is due at the end of the line.
    pub(super) unfinished: bool,
    pub(super) has_turnstile: bool,
}

impl Shape {
    /// `None` if `line` holds only what the lexer skips, such as `$$`.
    pub(super) fn of(line: &str, formula_due: bool) -> Option<Shape> {
        let source = without_markup(&normalise(line));
        let mut at = Tokens::new(&source);
        let start = match at.token {
            Token::End => return None,
            Token::Turnstile | Token::BarDash => Start::Turnstile,
            Token::And | Token::Or | Token::Implies | Token::Iff => Start::Continuation,
            Token::Comma | Token::Close(_) => Start::Continuation,
            Token::Word if !at.is_operand() => Start::Continuation,
            _ => Start::Formula,
        };
        let mut unfinished = formula_due || start == Start::Formula;
        let mut has_turnstile = false;
        let mut previous = Token::End;
        while at.token != Token::End {
            if at.token == Token::Word && previous == Token::Underscore {
                at.cut_index();
            }
            if at.token.is_turnstile() && !has_turnstile {
                take_turnstile(&mut at);
                has_turnstile = true;
                unfinished = true;
                continue;
            }
            unfinished = match at.token {
                Token::Underscore => unfinished,
                Token::Word if !unfinished => spelt_infix(at.text).is_some(),
                Token::Word => {
                    previous == Token::Underscore
                        || previous == Token::Open(Bracket::Square) && is_relation(at.text)
                }
                // These end an index as well as a formula.
                Token::Close(bracket) => unfinished && bracket != Bracket::Round,
                Token::Subscript | Token::LoweredLetters => unfinished,
                Token::Number => unfinished && previous != Token::End && !previous.is_infix(),
                Token::Greek(_) | Token::True | Token::False | Token::FullStop => false,
                Token::Unknown | Token::Command => false,
                _ => true,
            };
            previous = at.token;
            at.advance();
        }
        Some(Shape { start, unfinished, has_turnstile })
    }
}
