//! Lists the symbols of a text, for the checks that look at all of it at once.
//!
//! Invariant: a [`Token::Word`] in the list stands where an atom could. The letter of `[a]` and the
//! logic of `⊢_T` are left out, so that no check mistakes them for atoms.

use std::{borrow::Cow, ops::Range};

use super::lexer::{Bracket, Token, Tokens, has_commands};
use super::mend::Fix;
use super::turnstile::take_turnstile;

/// Longer texts come from programs, and are not searched for a writer's habits.
pub(super) const MAX_BYTES: usize = 20_000;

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

/// The symbols of the normalised text `source`, or none if it is longer than [`MAX_BYTES`].
pub(super) fn symbols(source: &str) -> Vec<Symbol<'_>> {
    let mut symbols = Vec::new();
    let mut at = Tokens::new(source);
    let mut depth = 0_usize;
    while at.token != Token::End && source.len() <= MAX_BYTES {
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

/// Whether `name` is one letter and perhaps a number, as the atoms of a textbook are.
pub(super) fn is_short_atom(name: &str) -> bool {
    name.strip_prefix(char::is_alphabetic).is_some_and(|n| n.bytes().all(|b| b.is_ascii_digit()))
}

/// Whether `name` is a short atom with one of the letters that textbooks use most.
pub(super) fn is_usual_atom(name: &str) -> bool {
    is_short_atom(name) && name.starts_with(['p', 'q', 'r', 'φ', 'ψ'])
}

/// The names that touch a □ or ◇ and may begin with its index, as in `□ap` and `□a(p ∧ q)`.
pub(super) fn flattened_indices<'s, 'a>(symbols: &'s [Symbol<'a>]) -> Vec<&'s Symbol<'a>> {
    let is_flattened = |modality: &Symbol<'_>, name: &Symbol<'_>| {
        let rest = name.text.strip_prefix(|c| ('a'..='k').contains(&c));
        matches!(modality.token, Token::Box | Token::Diamond)
            && !modality.text.is_ascii()
            && modality.span.end == name.span.start
            && rest
                .is_some_and(|rest| is_usual_atom(rest) || rest.is_empty() && name.precedes_operand)
    };
    symbols
        .windows(2)
        .filter(|pair| is_flattened(&pair[0], &pair[1]))
        .map(|pair| &pair[1])
        .collect()
}

/// The fix that makes the first letter of each of `names` a subscript.
pub(super) fn lower_indices(names: &[&Symbol<'_>]) -> Fix {
    let edit = |name: &&Symbol<'_>| {
        (name.span.start..name.span.start + 1, format!("_{} ", &name.text[..1]))
    };
    Fix::new("Write the indices as subscripts", names.iter().map(edit).collect())
}

/// Of `[plain, unicode, latex]`, the spelling that suits the rest of `source`.
pub(super) fn in_style<'a>(source: &str, [plain, unicode, latex]: [&'a str; 3]) -> &'a str {
    match source.is_ascii() {
        _ if has_commands(source) => latex,
        true => plain,
        false => unicode,
    }
}
