//! A text as the checks see it, with its list of symbols, and what a check finds.
//!
//! Invariant: a [`Token::Word`] in the list stands where an atom could. The letter of `[a]` and the
//! logic of `⊢_T` are left out, so that no check mistakes them for atoms.

use std::{borrow::Cow, ops::Range};

use rustc_hash::FxHashMap;

use crate::syntax::error::Fix;
use crate::syntax::lexer::{Bracket, Token, has_commands};
use crate::syntax::names::is_short_atom;
use crate::syntax::tokens::Tokens;
use crate::syntax::turnstile::take_turnstile;

/// Longer texts come from programs, and are not searched for a writer's habits.
pub(crate) const MAX_BYTES: usize = 20_000;

/// What a check finds.
pub(crate) struct Doubt {
    pub(crate) message: String,
    /// The other reading, if only one is likely. It is not yet known to parse.
    pub(crate) fix: Option<Fix>,
}

impl Doubt {
    pub(crate) fn new(message: impl Into<String>, fix: impl Into<Option<Fix>>) -> Option<Doubt> {
        Some(Doubt { message: message.into(), fix: fix.into() })
    }
}

pub(super) struct Text<'a> {
    /// As the user gave it.
    pub(super) given: &'a str,
    /// With each character in its plain form.
    pub(super) normal: &'a str,
    /// What was parsed: `normal`, perhaps with its labels and comments blanked out.
    pub(super) source: &'a str,
    pub(super) symbols: Vec<Symbol<'a>>,
    occurrences: FxHashMap<Box<str>, usize>,
}

impl<'a> Text<'a> {
    pub(super) fn new(given: &'a str, normal: &'a str, source: &'a str) -> Text<'a> {
        let symbols = symbols(source);
        let mut occurrences = FxHashMap::default();
        for name in symbols.iter().filter(|symbol| symbol.is_name()) {
            *occurrences.entry(Box::from(&*name.text)).or_default() += 1;
        }
        Text { given, normal, source, symbols, occurrences }
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &Symbol<'a>> + Clone {
        self.symbols.iter().filter(|symbol| symbol.is_name())
    }

    /// The symbols that no bracket encloses.
    pub(super) fn outermost(&self) -> impl Iterator<Item = &Symbol<'a>> {
        self.symbols.iter().filter(|symbol| symbol.depth == 0)
    }

    /// The position of the turnstile among the symbols.
    pub(super) fn turnstile(&self) -> Option<usize> {
        self.symbols.iter().position(|symbol| symbol.token.is_turnstile() && symbol.depth == 0)
    }

    pub(super) fn occurrences(&self, name: &str) -> usize {
        self.occurrences.get(name).copied().unwrap_or(0)
    }

    /// Whether the atom `name` is one of a run of letters, as F is beside G, and so is surely an atom.
    pub(super) fn has_neighbour(&self, name: &str) -> bool {
        let Some(letter) = name.chars().next().filter(|_| is_short_atom(name)) else {
            return false;
        };
        let is_near =
            |other: &str| other.starts_with(|c| u32::from(c).abs_diff(letter.into()) <= 2);
        self.occurrences
            .keys()
            .any(|other| **other != *name && is_short_atom(other) && is_near(other))
    }

    /// Of `[plain, unicode, latex]`, the spelling that suits the text.
    pub(super) fn in_style<'s>(&self, [plain, unicode, latex]: [&'s str; 3]) -> &'s str {
        match self.source.is_ascii() {
            _ if has_commands(self.source) => latex,
            true => plain,
            false => unicode,
        }
    }
}

/// A token, or a name with its subscript.
pub(super) struct Symbol<'a> {
    /// [`Token::Word`] for every name, and [`Token::Box`] for `[a]`.
    pub(super) token: Token,
    /// For a name, as the store has it: `p1` for `p_{1}`.
    pub(super) text: Cow<'a, str>,
    pub(super) span: Range<usize>,
    /// The number of brackets around it.
    pub(super) depth: usize,
    /// Whether a formula begins directly after it.
    pub(super) precedes_operand: bool,
}

impl Symbol<'_> {
    pub(super) fn is_name(&self) -> bool {
        self.token == Token::Word
    }
}

/// The symbols of the normalised text `source`.
fn symbols(source: &str) -> Vec<Symbol<'_>> {
    let mut symbols = Vec::new();
    let mut at = Tokens::new(source);
    let mut depth = 0_usize;
    while at.token != Token::End {
        let start = at.span().start;
        let mut token = at.token;
        let mut text = Cow::Borrowed(at.text);
        match token {
            Token::Word | Token::Greek(_) => {
                token = Token::Word;
                text = at.take_name();
            }
            Token::Turnstile | Token::BarDash => drop(take_turnstile(&mut at)),
            Token::Open(Bracket::Square) if at.ahead().holds_index() => {
                token = Token::Box;
                skip_past(&mut at, Token::Close(Bracket::Square));
            }
            Token::OpenAngle => {
                token = Token::Diamond;
                skip_past(&mut at, Token::CloseAngle);
            }
            Token::Underscore if at.ahead().token == Token::Open(Bracket::Curly) => {
                skip_past(&mut at, Token::Close(Bracket::Curly));
            }
            Token::Underscore => {
                at.advance();
                at.cut_index();
                at.advance();
            }
            _ => at.advance(),
        }
        depth = depth.saturating_sub(usize::from(matches!(token, Token::Close(_))));
        let span = start..at.previous.end.max(start);
        symbols.push(Symbol { token, text, span, depth, precedes_operand: at.is_operand() });
        depth += usize::from(matches!(token, Token::Open(_)));
    }
    symbols
}

fn skip_past(at: &mut Tokens<'_>, closer: Token) {
    while at.token != Token::End && !at.eat(closer) {
        at.advance();
    }
}
