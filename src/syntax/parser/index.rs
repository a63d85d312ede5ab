//! Reads the index of a modality: `[1]`, `<a>`, `□₁`, `\Diamond_{a}`, `box1`.
//!
//! Invariant: square and curly brackets also group, so `[a]` is a modality only where a formula
//! follows it. `[a] & p` is `a & p`.

use std::ops::Range;

use super::{Parse, Parser};
use crate::store::Index;
use crate::store::letters::raised;
use crate::syntax::diagnose;
use crate::syntax::lexer::{Bracket, Token, digits, is_number, is_relation};
use crate::syntax::names::is_short_atom;
use crate::syntax::precedence::Pending;

impl Parser<'_> {
    /// `box1` and `dia_a` are modalities before a formula, and atoms elsewhere.
    pub(super) fn indexed_keyword(&mut self, word: &str) -> Parse<Option<Pending>> {
        let (modality, index): (fn(Index) -> Pending, _) = match word.split_at_checked(3) {
            Some(("box", index)) => (Pending::Box, index),
            Some(("dia", index)) => (Pending::Diamond, index),
            _ => return Ok(None),
        };
        let span = self.at.previous.clone();
        let k = match index.strip_prefix('_') {
            Some(name) if is_short_atom(name) && !is_relation(name) && self.at.is_operand() => {
                self.numbering.letter(name.to_owned(), span)?
            }
            None if is_number(index) && self.at.token.starts_formula() => {
                self.number(index, span)?
            }
            _ => return Ok(None),
        };
        Ok(Some(modality(k)))
    }

    /// The rest of `[1]`, `[r1]`, `[a]` or `[]`, or of the same in angle or curly brackets.
    pub(super) fn bracketed_index(&mut self, closer: Token) -> Parse<Index> {
        if self.at.eat(closer) {
            return self.suffix_index();
        }
        let k = match self.at.token {
            Token::Number => self.take_number()?,
            Token::Word | Token::Greek(_) => self.take_name()?,
            _ => return Err(diagnose::bad_index(&self.at)),
        };
        match self.at.token {
            token if token == closer => {
                self.at.advance();
                Ok(k)
            }
            Token::FullStop => Err(diagnose::bad_index(&self.at)),
            _ => Err(diagnose::unclosed_index(&self.at, closer)),
        }
    }

    /// The index after □ or ◇, or 0 if there is none.
    pub(super) fn suffix_index(&mut self) -> Parse<Index> {
        let closer = Token::Close(Bracket::Curly);
        match self.at.token {
            Token::Number | Token::Subscript => self.take_number(),
            Token::LoweredLetters => {
                let name = self.at.text.chars().filter_map(raised).collect();
                self.at.advance();
                self.numbering.letter(name, self.at.previous.clone())
            }
            Token::Underscore => {
                self.at.advance();
                self.underscored_index()
            }
            Token::Open(Bracket::Curly)
                if self.at.ahead().token == Token::Number
                    || self.at.ahead().is_letter_before_formula(closer) =>
            {
                self.at.advance();
                self.bracketed_index(closer)
            }
            _ => self.numbering.number(0, self.at.previous.clone()),
        }
    }

    /// The index after `□_`.
    fn underscored_index(&mut self) -> Parse<Index> {
        match self.at.token {
            Token::Open(Bracket::Curly) => {
                self.at.advance();
                self.bracketed_index(Token::Close(Bracket::Curly))
            }
            Token::Word | Token::Greek(_) => {
                self.at.cut_index();
                self.take_name()
            }
            _ => Err(diagnose::bad_index(&self.at)),
        }
    }

    /// The digit before the bracket that ends the token just passed.
    pub(super) fn digit_index(&mut self) -> Parse<Index> {
        let at = self.at.previous.end - 2;
        self.numbering.number(self.at.source().as_bytes()[at] - b'0', at..at + 1)
    }

    /// Passes a name, which is a letter unless it is `r1`, `r2` and so on.
    fn take_name(&mut self) -> Parse<Index> {
        let start = self.at.span().start;
        let name = self.at.take_name();
        let span = start..self.at.previous.end;
        if is_relation(&name) {
            self.number(&name, span)
        } else {
            self.numbering.letter(name.into_owned(), span)
        }
    }

    fn take_number(&mut self) -> Parse<Index> {
        let k = self.number(self.at.text, self.at.span())?;
        self.at.advance();
        Ok(k)
    }

    fn number(&mut self, text: &str, span: Range<usize>) -> Parse<Index> {
        let push = |k: Index, digit: char| k.checked_mul(10)?.checked_add(digit as u8 - b'0');
        match digits(text).try_fold(0, push) {
            Some(k) => self.numbering.number(k, span),
            None => Err(diagnose::index_too_large(span)),
        }
    }
}
