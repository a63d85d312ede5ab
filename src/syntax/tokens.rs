//! A cursor over the tokens of a text, which also reads what takes several tokens: a name with its
//! subscript, and the index in `[a]`.
//!
//! Invariant: the current token is never one that carries no meaning, such as `\left` or a style.

use std::{borrow::Cow, ops::Range};

use logos::Logos;

use super::lexer::{Bracket, Token, command, digits, is_relation, keyword, spelt_infix};
use crate::store::letters::raised;

/// A position in the tokens of a text. A clone looks ahead.
#[derive(Clone)]
pub(crate) struct Tokens<'a> {
    lexer: logos::Lexer<'a, Token>,
    pub(crate) token: Token,
    /// The token's text; for a styled word, the word.
    pub(crate) text: &'a str,
    /// The byte at which the token begins.
    start: usize,
    /// The bytes of the token before this one.
    pub(crate) previous: Range<usize>,
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(source: &'a str) -> Tokens<'a> {
        let mut tokens = Tokens {
            lexer: Token::lexer(source),
            token: Token::End,
            text: "",
            start: 0,
            previous: 0..0,
        };
        tokens.advance();
        tokens
    }

    pub(crate) fn source(&self) -> &'a str {
        self.lexer.source()
    }

    pub(crate) fn span(&self) -> Range<usize> {
        self.start..self.lexer.span().end
    }

    pub(crate) fn advance(&mut self) {
        self.previous = self.span();
        self.token = loop {
            let next = self.lexer.next();
            self.text = self.lexer.slice();
            self.start = self.lexer.span().start;
            break match next {
                None => Token::End,
                Some(Err(())) => Token::Unknown,
                Some(Ok(Token::Word)) => {
                    if self.lexer.remainder().starts_with('_') {
                        self.lexer.bump(underscored_length(self.text, self.lexer.remainder()));
                        self.text = self.lexer.slice();
                    }
                    keyword(self.text)
                }
                Some(Ok(Token::StyledWord)) => {
                    self.text = self.text.split(['{', '}']).nth(1).unwrap_or_default().trim();
                    keyword(self.text)
                }
                Some(Ok(Token::Command | Token::BracedCommand)) => {
                    self.text = self.text.trim_matches(['{', '}']);
                    match command(self.text.trim_start_matches('\\')) {
                        Some(token) => token,
                        None => continue,
                    }
                }
                Some(Ok(token)) => token,
            };
        };
    }

    /// The position one token later.
    pub(crate) fn ahead(&self) -> Tokens<'a> {
        let mut ahead = self.clone();
        ahead.advance();
        ahead
    }

    /// The position at each token from here to the end.
    pub(crate) fn rest(self) -> impl Iterator<Item = Tokens<'a>> + Clone {
        std::iter::successors(Some(self), |at| Some(at.ahead()))
            .take_while(|at| at.token != Token::End)
    }

    /// Passes the current word or Greek letter with its subscript, and returns them as one name.
    pub(crate) fn take_name(&mut self) -> Cow<'a, str> {
        let is_command = matches!(self.token, Token::Greek(_));
        let mut name = match self.token {
            Token::Greek(letter) => Cow::Owned(letter.to_string()),
            _ => Cow::Borrowed(self.text),
        };
        self.advance();
        match self.token {
            Token::Number if is_command && self.previous.end == self.span().start => {
                name.to_mut().extend(digits(self.text));
            }
            Token::Subscript => {
                // p1_12 and p11_2 must not become one atom.
                if name.ends_with(|c: char| c.is_ascii_digit()) || name.contains('_') {
                    name.to_mut().push('_');
                }
                name.to_mut().extend(digits(self.text));
            }
            Token::LoweredLetters => {
                name.to_mut().push('_');
                name.to_mut().extend(self.text.chars().filter_map(raised));
            }
            Token::Underscore => match self.take_named_subscript() {
                Some(subscript) => name.to_mut().extend(["_", subscript]),
                None => return name,
            },
            _ => return name,
        }
        self.advance();
        name
    }

    /// Moves to the last token of `_i` or `_{i}`, and returns the name in it.
    fn take_named_subscript(&mut self) -> Option<&'a str> {
        let mut at = self.ahead();
        let is_braced = at.eat(Token::Open(Bracket::Curly));
        let name = (at.token == Token::Word).then_some(at.text)?;
        if is_braced {
            at.advance();
            (at.token == Token::Close(Bracket::Curly)).then_some(())?;
        }
        *self = at;
        Some(name)
    }

    /// Cuts the current word, which follows `□_`, to its first letter unless a formula follows it.
    /// So `□_ap` is □ₐp as in LaTeX, and `□_alice p` has the index `alice`.
    pub(crate) fn cut_index(&mut self) {
        let Some(letter) = self.lexer.slice().chars().next().filter(|_| self.token == Token::Word)
        else {
            return;
        };
        let mut after = self.clone();
        after.take_name();
        if letter.is_alphabetic() && !after.is_operand() {
            self.text = &self.text[..letter.len_utf8()];
            self.end_token_at(self.start + letter.len_utf8());
        }
    }

    /// Passes the current token and all that follows it up to the byte `offset`.
    pub(crate) fn resume_at(&mut self, offset: usize) {
        self.end_token_at(offset);
        self.advance();
    }

    fn end_token_at(&mut self, offset: usize) {
        self.lexer = Token::lexer(self.source());
        self.lexer.bump(offset);
    }

    /// Whether the `[` just passed begins a box rather than a group.
    pub(crate) fn holds_index(&self) -> bool {
        let closer = Token::Close(Bracket::Square);
        match self.token {
            Token::Number => true,
            Token::Word if is_relation(self.text) && self.ahead().token == closer => true,
            token => token == closer || self.is_letter_before_formula(closer),
        }
    }

    /// Whether the current token begins a name that `closer` and then a formula follow.
    pub(crate) fn is_letter_before_formula(&self, closer: Token) -> bool {
        if !matches!(self.token, Token::Word | Token::Greek(_)) {
            return false;
        }
        let mut at = self.clone();
        at.take_name();
        at.eat(closer) && at.is_operand()
    }

    /// Whether a formula begins here, given that a connective could also stand here. Atoms and
    /// connectives alternate, so `v v v1` begins with the atom `v`, and `v v1` with the connective.
    pub(crate) fn is_operand(&self) -> bool {
        if spelt_infix(self.text).is_none() {
            return self.token.starts_formula();
        }
        let mut at = self.clone();
        let mut is_even = true;
        // The bound keeps a text of nothing but `v` from costing quadratic time.
        for _ in 0..1000 {
            if spelt_infix(at.text).is_none() {
                break;
            }
            is_even = !is_even;
            at.advance();
        }
        is_even == at.token.starts_formula()
    }

    /// Passes the current token if it is `token`.
    pub(crate) fn eat(&mut self, token: Token) -> bool {
        let found = self.token == token;
        if found {
            self.advance();
        }
        found
    }
}

/// How much of `rest`, which begins with an underscore, belongs to the name that `word` begins.
/// In `p_1` and `box_1p` none does, since a lone number after a letter is a subscript.
fn underscored_length(word: &str, rest: &str) -> usize {
    let is_letter =
        |c: char| matches!(Token::lexer(c.encode_utf8(&mut [0; 4])).next(), Some(Ok(Token::Word)));
    let has_number = !word.ends_with(|c: char| c.is_ascii_digit())
        && rest[1..].starts_with(|c: char| c.is_ascii_digit());
    if has_number && keyword(word) != Token::Word {
        return 0;
    }
    let end = rest.find(|c: char| c != '_' && !c.is_ascii_digit() && !is_letter(c));
    let tail = rest[..end.unwrap_or(rest.len())].trim_end_matches('_');
    if has_number && !tail[1..].contains('_') { 0 } else { tail.len() }
}
