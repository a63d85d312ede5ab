//! Tells prose from a formula with a fault, and a bullet from a negation.

use super::contents::Line;
use super::markup::{self, MAX_PROSE};
use super::shape::Shape;
use crate::reading::mend::mend;
use crate::reading::warning::Warning;
use crate::syntax::lexer::Token;
use crate::syntax::tokens::Tokens;
use crate::syntax::wrapping::{normalise, opens_math, without_markup};
use crate::syntax::{label, parse};

/// What a text is made of.
#[derive(Default)]
pub(super) struct Makeup {
    /// It has a connective, a modality or a turnstile that is not also a word or punctuation.
    pub(super) has_operator: bool,
    /// It has an atom or a constant.
    pub(super) has_operand: bool,
    /// The most words of two or more letters that stand side by side.
    pub(super) longest_phrase: usize,
}

impl Makeup {
    pub(super) fn of(text: &str) -> Makeup {
        let source = without_markup(&normalise(text));
        let mut makeup = Makeup::default();
        let mut phrase = 0;
        let mut at = Tokens::new(&source);
        while at.token != Token::End {
            let is_word = at.text.len() > 1 && at.text.chars().all(char::is_alphabetic);
            phrase = if is_word && at.token == Token::Word { phrase + 1 } else { 0 };
            makeup.longest_phrase = makeup.longest_phrase.max(phrase);
            makeup.has_operand |=
                matches!(at.token, Token::Word | Token::Greek(_) | Token::True | Token::False);
            makeup.has_operator |= match at.token {
                Token::Not | Token::And | Token::Or => !is_word && !matches!(at.text, "-" | "!"),
                Token::Implies | Token::Iff | Token::OpenAngle => true,
                Token::Open(_) => source[at.span().start..].starts_with("[]"),
                token => token.is_modality() || token.is_turnstile(),
            };
            at.advance();
        }
        makeup
    }

    /// Whether the text is more than a name or a lone symbol.
    pub(super) fn is_compound(&self) -> bool {
        self.has_operator && self.has_operand
    }
}

/// Whether a dash and a space are a bullet in these lines. They are if they are one somewhere, before
/// prose or a `$`, or if two or more lines begin so and no formula begins without a mark.
pub(super) fn has_dash_bullets(lines: &[Line<'_>]) -> bool {
    let is_dashed = |line: &&Line<'_>| label::after_dash(line.text).is_some();
    let may_lack_dash = |Line { text, .. }: &Line<'_>| {
        label::split(text).is_some()
            || markup::is_layout(text)
            || is_heading(text)
            || parse(text).is_err() && Shape::of(text, false).is_none_or(|shape| !shape.unfinished)
    };
    let mut items = lines.iter().filter_map(|line| label::after_dash(line.text));
    let is_long = items.clone().count() >= 2;
    items.any(|item| opens_math(item) || is_prose(item, true))
        || is_long && lines.iter().all(|line| is_dashed(&line) || may_lack_dash(line))
}

/// Whether `text`, which would be an atom, is a word such as "Exercises".
fn is_heading(text: &str) -> bool {
    let word = text.strip_suffix('.').unwrap_or(text);
    word.chars().count() >= 5
        && word.chars().all(char::is_alphabetic)
        && !word.chars().skip(1).any(char::is_uppercase)
        && !word.eq_ignore_ascii_case("false")
}

/// Whether `text` is a sentence or a title, rather than a formula with a fault.
pub(super) fn is_prose(text: &str, is_item: bool) -> bool {
    if text.len() > MAX_PROSE {
        return false;
    }
    let spans = markup::math_spans(text);
    let mut outside = text.to_owned();
    for span in &spans {
        let start = span.as_ptr().addr() - text.as_ptr().addr();
        outside.replace_range(start..start + span.len(), &" ".repeat(span.len()));
    }
    let makeup = Makeup::of(&outside);
    let first_word = text.trim_start_matches(['*', '_']).split(|c: char| !c.is_alphabetic()).next();
    let is_titled =
        first_word.is_some_and(|word| word.len() > 2 && word.starts_with(char::is_uppercase));
    let has_words = match makeup.has_operator {
        true => makeup.longest_phrase >= if is_item && spans.is_empty() { usize::MAX } else { 3 },
        false if !spans.is_empty() => makeup.longest_phrase >= 1,
        false => {
            makeup.longest_phrase >= 2
                || is_titled
                || text.ends_with([':', '{'])
                || text.starts_with('\\') && text.ends_with('}')
        }
    };
    // `Box p` has a mend, so it is a formula.
    has_words
        && parse(text).is_err_and(|error| mend(text, None, &error).is_none())
        && Shape::of(text, false).is_some()
}

/// A warning if some of the `comments` are formulas in which `#` or `%` is a modality, as in
/// `#_1 (a & b) > #_1 a`. A formula that was commented out has a space after its one mark.
pub(super) fn commented_formulas(comments: &[Line<'_>]) -> Option<Warning> {
    let is_formula = |line: &&Line<'_>| {
        let body = line.text.trim_start_matches(['#', '%']);
        let is_modality =
            !body.starts_with([' ', '\t', '/', '\\', '!']) || body.contains(['#', '%']);
        let rest = body.replace('>', "→").replace(['#', '%'], "□");
        let makeup = Makeup::of(&rest);
        is_modality && makeup.is_compound() && makeup.longest_phrase == 0
    };
    let lines: Vec<String> =
        comments.iter().filter(is_formula).map(|line| line.number.to_string()).collect();
    let what = match &lines[..] {
        [] => return None,
        [line] => format!("line {line} looks like a formula, but was skipped as a comment"),
        _ => format!(
            "{} lines ({}{}) look like formulas, but were skipped as comments",
            lines.len(),
            lines[..lines.len().min(10)].join(", "),
            if lines.len() > 10 { ", …" } else { "" }
        ),
    };
    Some(Warning::new(format!("{what}: if # and % are modalities, write [] and <>")))
}
