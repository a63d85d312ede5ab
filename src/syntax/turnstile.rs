//! Reads the logic that is written at a turnstile: `⊢_{S4}`, `\models_\mathbf{K}`, `\Proves[K4]`.
//!
//! Invariant: the logic stays text here. What it means is decided a layer above, which knows the
//! logics, and which refuses a name that is none.

use std::{fmt::Display, ops::Range};

use super::error::{Fault, Fix, ParseError};
use super::lexer::{self, Token};
use super::names::is_logic_name;
use super::tokens::Tokens;
use super::wrapping::normalise;
use crate::store::letters::raised;

/// The logic that a text names at its turnstile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NamedLogic {
    /// Without LaTeX's styles: `S4` for `\mathbf{S}_4`.
    pub(crate) text: String,
    /// The bytes that name it, in the normalised text.
    pub(crate) span: Range<usize>,
}

impl NamedLogic {
    /// The error for `text` if this is no logic that is decided.
    pub(crate) fn refused(&self, text: &str, why: impl Display) -> ParseError {
        let message = if Tokens::new(&self.text).rest().any(|at| at.token == Token::Command) {
            "the logic under the turnstile is a macro that is not known: write its name, as in _{T}"
                .to_owned()
        } else {
            format!("what stands under a turnstile is taken for the logic, and {why}")
        };
        Fault::new(self.span.clone(), message).locate(text)
    }

    /// The error for `text` if this logic, called `own`, is not the one that was `chosen`.
    pub(crate) fn conflicts(&self, text: &str, own: &str, chosen: &str) -> ParseError {
        let message = format!(
            "the turnstile names the logic {own}, which conflicts with the chosen logic, {chosen}: \
             keep only one of them"
        );
        let fix = Fix::one(format!("Keep {chosen}"), self.span.clone(), " ");
        Fault::new(self.span.clone(), message).propose(fix).locate(text)
    }
}

/// Passes a logic set in bold before the turnstile, as in `\mathbf{S4} \vdash`. A plain `S4` there
/// may be a premise.
pub(crate) fn take_leading_logic(at: &mut Tokens<'_>) -> Option<NamedLogic> {
    let written = &at.source()[at.span()];
    let is_bold = [r"\Log{", r"\mathbf{", r"\textbf{"].iter().any(|s| written.starts_with(s));
    if !is_bold || !is_logic_name(at.text) || !at.ahead().token.is_turnstile() {
        return None;
    }
    let logic = NamedLogic { text: at.text.to_owned(), span: at.span() };
    at.advance();
    Some(logic)
}

/// Passes the current token, a turnstile, and the logic under it.
pub(crate) fn take_turnstile(at: &mut Tokens<'_>) -> Option<NamedLogic> {
    let start = at.span().end;
    let rest = &at.source()[start..];
    let has_option = matches!(at.text, r"\Proves" | r"\Entails") && rest.starts_with('[');
    let length = match rest.trim_start().strip_prefix('_') {
        Some(subscript) if !subscript.starts_with("|_") => {
            subscript_length(subscript).map(|length| rest.len() - subscript.len() + length)
        }
        _ if has_option => rest.find(']').map(|end| end + 1),
        _ => flattened_length(rest),
    };
    at.resume_at(start + length.unwrap_or(0));
    let span = start..start + length?;
    Some(NamedLogic { text: unstyled(&at.source()[span.clone()]), span })
}

/// The length of `{S4}`, `\mathbf{S4}`, `\mathbf K`, `\macro` or `S4` at the start of `text`.
fn subscript_length(text: &str) -> Option<usize> {
    let mut rest = text.trim_start();
    if let Some(command) = rest.strip_prefix('\\') {
        let after = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let name = &command[..command.len() - after.len()];
        let is_style =
            name.is_empty() || name.starts_with("text") || lexer::command(name).is_none();
        if !is_style && !after.starts_with('{') {
            return Some(text.len() - after.len());
        }
        rest = after.trim_start();
    }
    let length = if rest.starts_with('{') { group_length(rest)? } else { name_length(rest)? };
    Some(text.len() - rest.len() + length)
}

fn group_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let end = text.bytes().position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    });
    end.map(|end| end + 1)
}

/// The length of the name at the start of `text`. In `⊢_Kp → p` it is that of `K`.
fn name_length(text: &str) -> Option<usize> {
    let word = text.split(|c: char| !c.is_alphanumeric() && c != '.').next()?;
    let known =
        (1..=word.len().min(6)).rev().find(|&end| word.get(..end).is_some_and(is_logic_name));
    let is_whole = Tokens::new(&text[word.len()..]).is_operand();
    known.filter(|_| !is_whole).or((!word.is_empty()).then_some(word.len()))
}

/// The length of `ₖ`, or of the `S4` in `⊢S4 □p`, which a PDF's text leaves of a subscript.
fn flattened_length(text: &str) -> Option<usize> {
    let after = text.trim_start_matches(|c| raised(c).is_some() || ('₀'..='₉').contains(&c));
    if after.len() < text.len() {
        return Some(text.len() - after.len());
    }
    let at = Tokens::new(text);
    let is_named = at.token == Token::Word && at.span().start == 0 && is_logic_name(at.text);
    (is_named && !text[at.span().end..].starts_with('(') && at.ahead().is_operand())
        .then_some(at.span().end)
}

/// The usual name of a logic that `text` is, if it is one in any style: `S4` for `\mathbf{S}_4`.
pub(crate) fn styled_logic_name(text: &str) -> Option<String> {
    Some(unstyled(&normalise(text))).filter(|name| is_logic_name(name))
}

/// A name without its styles, or a list of axioms without the brackets around it.
fn unstyled(subscript: &str) -> String {
    let bare = subscript.trim_start_matches([' ', '_']);
    let inside = |open, close| bare.strip_prefix(open)?.strip_suffix(close);
    let bare = inside('{', '}').or_else(|| inside('[', ']')).unwrap_or(bare);
    let mut name = String::new();
    let mut at = Tokens::new(bare);
    while at.token != Token::End {
        match at.token {
            Token::Word | Token::Number | Token::FullStop => name.push_str(at.text),
            Token::Subscript => name.extend(lexer::digits(at.text)),
            Token::LoweredLetters => {
                name.extend(at.text.chars().filter_map(raised).map(|c| c.to_ascii_uppercase()));
            }
            _ if matches!(at.text, "{" | "}") => {}
            _ => return bare.trim().to_owned(),
        }
        at.advance();
    }
    name
}
