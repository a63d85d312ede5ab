//! Blanks out what comes along when a formula is copied: labels, bullets, tags, alignment marks,
//! comments and closing punctuation.
//!
//! Much of this could also be part of a formula, as `(a)` and `&` can. So the parser first tries
//! the text as it stands, and calls [`unwrapped`] only if that fails.
//!
//! Invariant: every byte keeps its offset, so an error points into the text that the user gave.

use std::{borrow::Cow, ops::Range};

use super::characters::folded;
use super::label::{self, DASHES};
use super::lexer::{Token, has_commands};
use super::tokens::Tokens;

/// Commands of the Open Logic Project, in whose sources `!A` is a formula and not a negation.
const OPEN_LOGIC: [&str; 7] =
    [r"\lif", r"\ltrue", r"\lfalse", r"\Proves", r"\Entails", r"\Log{", r"\Knows"];

const TAGS: [&str; 13] =
    ["math", "code", "span", "em", "strong", "var", "li", "i", "b", "p", "div", "td", "pre"];

#[rustfmt::skip]
const ENTITIES: [(&str, &str); 19] = [
    // The padding keeps `&lt;-&gt;` together.
    ("&lt;", "   <"), ("&gt;", ">"), ("&amp;", "&"), ("&nbsp;", ""), ("&not;", "¬"), ("&and;", "∧"),
    ("&or;", "∨"), ("&rarr;", "→"), ("&rArr;", "⇒"), ("&harr;", "↔"), ("&hArr;", "⇔"),
    ("&sup;", "⊃"), ("&equiv;", "≡"), ("&loz;", "◊"), ("&square;", "□"), ("&diamond;", "◇"),
    ("&perp;", "⊥"), ("<br/>", ""), ("<br />", ""),
];

/// The text that the lexer is given: `text` in plain characters, without what is surely no part of it.
pub(crate) fn normalise(text: &str) -> Cow<'_, str> {
    let mut normal = folded(text);
    blank_certain(&mut normal);
    normal
}

/// Writes `with` at the start of `range`, and spaces over the rest of it.
fn overwrite(text: &mut String, range: Range<usize>, with: &str) {
    let padding = " ".repeat(range.len() - with.len());
    text.replace_range(range, &[with, &padding].concat());
}

/// Blanks what would parse, but has only one sensible reading: LaTeX's delimiters around the whole
/// text, a dash that stands outside the mathematics, and the Open Logic Project's `!`.
fn blank_certain(text: &mut Cow<'_, str>) {
    let start = text.len() - text.trim_start().len();
    if let Some(rest) = text[start..].strip_prefix(DASHES).filter(|rest| opens_math(rest)) {
        let end = text.len() - rest.len();
        overwrite(text.to_mut(), start..end, "");
    }
    blank_delimiters(text, r"\(", r"\)");
    blank_delimiters(text, r"\[", r"\]");
    if text.contains('!') && OPEN_LOGIC.iter().any(|command| text.contains(command)) {
        for at in metavariable_marks(text) {
            overwrite(text.to_mut(), at..at + 1, "");
        }
    }
}

/// The place of each `!` that stands directly before a capital letter.
pub(crate) fn metavariable_marks(text: &str) -> Vec<usize> {
    let is_mark = |&at: &usize| {
        text[at + 1..].starts_with(|c: char| c.is_ascii_uppercase()) && !text[..at].ends_with('\\')
    };
    text.match_indices('!').map(|(at, _)| at).filter(is_mark).collect()
}

/// Whether `text` begins with a delimiter of mathematics or code. `$true` has none.
pub(crate) fn opens_math(text: &str) -> bool {
    let text = text.trim_start();
    ["$", "`", r"\(", "<math"].iter().any(|delimiter| text.starts_with(delimiter))
        && !text.starts_with("$true")
        && !text.starts_with("$false")
}

/// Blanks `open` and `close` where they enclose the whole text. Elsewhere they may be brackets that
/// Markdown escaped, as in `\[\]p`, and the lexer reads them so.
fn blank_delimiters(text: &mut Cow<'_, str>, open: &str, close: &str) {
    let start = text.len() - text.trim_start().len();
    let body = text[start..].trim_end().trim_end_matches('.');
    let inside = body.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
    if let Some(inside) = inside.filter(|inside| !inside.contains(open) && !inside.contains(close))
    {
        for at in [start, start + open.len() + inside.len()] {
            overwrite(text.to_mut(), at..at + open.len(), "");
        }
    }
}

/// The normalised text `source` without its wrapping.
pub(crate) fn unwrapped(source: &str) -> String {
    let mut text = without_markup(source);
    blank_labels(&mut text);
    blank_ending(&mut text);
    let mut text = Cow::Owned(text);
    for quote in ["**", "`", "`", "`", "\""] {
        blank_delimiters(&mut text, quote, quote);
    }
    blank_certain(&mut text);
    blank_inner_stop(text.to_mut());
    text.into_owned()
}

/// `source` without comments, HTML and alignment marks.
pub(crate) fn without_markup(source: &str) -> String {
    let mut text = source.to_owned();
    for comment in comments(source) {
        overwrite(&mut text, comment, "");
    }
    for (entity, symbol) in ENTITIES {
        if text.contains(entity) {
            let padding = " ".repeat(entity.len() - symbol.len());
            text = text.replace(entity, &[symbol, &padding].concat());
        }
    }
    TAGS.iter().for_each(|name| blank_tag(&mut text, name));
    // Before a formula, `<br>` is a diamond.
    if let Some(start) = text.to_ascii_lowercase().trim_end().strip_suffix("<br>").map(str::len) {
        overwrite(&mut text, start..start + "<br>".len(), "");
    }
    if has_commands(&text) {
        for mark in alignment_marks(&text) {
            overwrite(&mut text, mark, "");
        }
    }
    text
}

/// Each `/* … */`, and each rest of a line from a `#`, `%` or `//` that follows a space.
pub(crate) fn comments(text: &str) -> Vec<Range<usize>> {
    let mut comments = Vec::new();
    let mut from = 0;
    while let Some(found) = text[from..].find(['#', '%', '/']) {
        let start = from + found;
        let (before, rest) = text.split_at(start);
        let is_apart = before.ends_with(|c: char| c.is_whitespace() || c == '$');
        let length = if let Some(inside) = rest.strip_prefix("/*") {
            let Some(length) = inside.find("*/") else { break };
            Some(length + "/**/".len())
        } else if is_apart && (rest.starts_with(['#', '%']) || rest.starts_with("//")) {
            Some(rest.find('\n').unwrap_or(rest.len()))
        } else {
            None
        };
        comments.extend(length.map(|length| start..start + length));
        from = start + length.unwrap_or(1);
    }
    comments
}

/// Blanks `<name …>` and `</name>`. Without the closing tag, `<b>` is a diamond.
fn blank_tag(text: &mut String, name: &str) {
    let close = format!("</{name}>");
    if !text.contains(&close) {
        return;
    }
    *text = text.replace(&close, &" ".repeat(close.len()));
    let open = format!("<{name}");
    let starts: Vec<usize> = text.match_indices(&open).map(|(at, _)| at).collect();
    for start in starts {
        let rest = &text[start + open.len()..];
        let end = rest.find(['>', '<']).filter(|_| rest.starts_with(['>', ' ']));
        if let Some(end) = end.filter(|&end| rest[end..].starts_with('>')) {
            overwrite(text, start..start + open.len() + end + 1, "");
        }
    }
}

/// Each `&` that cannot be a conjunction, because a formula is lacking on one side of it.
fn alignment_marks(text: &str) -> Vec<Range<usize>> {
    let is_connective = |token: Token| token.is_infix() || token == Token::Turnstile;
    let mut marks = Vec::new();
    let mut at = Tokens::new(text);
    let mut is_operand_due = true;
    while at.token != Token::End {
        let next = at.ahead();
        let ends_row = next.token == Token::End && text[at.span().end..].contains('\\');
        if matches!(at.text, "&" | "&&")
            && (is_operand_due || is_connective(next.token) || ends_row)
        {
            marks.push(at.span());
        } else {
            is_operand_due = is_connective(at.token);
        }
        at = next;
    }
    marks
}

/// Blanks the labels and bullets at the start, as in `• 2. (a)`.
fn blank_labels(text: &mut String) {
    let mut rest = text.as_str();
    for _ in 0..3 {
        let undashed = label::after_dash(rest).unwrap_or(rest);
        let Some(label) = label::split(undashed) else { break };
        let next = Tokens::new(label.rest);
        // In `(p) ~q` and `(a) b` an operator is missing. Sheets seldom count as far as p.
        let is_usual_atom = matches!(label.name, Some("p" | "q" | "r" | "s" | "P" | "Q" | "R"));
        let is_continued = !next.is_operand() && !label.rest.starts_with('`');
        let is_sequent = matches!(next.token, Token::Turnstile | Token::BarDash);
        let is_lone_atom = next.ahead().token == Token::End && next.token == Token::Word;
        if label.is_formula && (is_usual_atom || is_lone_atom || is_continued && !is_sequent) {
            break;
        }
        rest = label.rest;
    }
    let end = text.len() - rest.len();
    if !rest.is_empty() {
        overwrite(text, 0..end, "");
    }
}

/// Blanks a final `;` or `?`, and a name set well apart from the formula, as in `□p → p    (T)`.
fn blank_ending(text: &mut String) {
    let mut body = text.trim_end();
    if let Some(before) = before_name(body) {
        body = before.trim_end();
    }
    let after_math =
        body.strip_suffix(',').filter(|rest| rest.ends_with(['$', '`']) || rest.ends_with(r"\)"));
    let end = body.strip_suffix([';', '?']).or(after_math).unwrap_or(body).len();
    overwrite(text, end..text.len(), "");
}

/// Blanks the punctuation of a sentence that stands inside the mathematics: `{\displaystyle p.}`, `$p,$`.
fn blank_inner_stop(text: &mut String) {
    let last = Tokens::new(text).rest().filter(|at| at.text != "}").last();
    let is_stop = |at: &Tokens<'_>| {
        matches!(at.text, "." | "," | ";" | "?")
            && !text[..at.span().start].ends_with('.')
            && !text[at.span().end..].trim().is_empty()
    };
    if let Some(stop) = last.filter(is_stop).map(|at| at.span()) {
        overwrite(text, stop, "");
    }
}

fn before_name(text: &str) -> Option<&str> {
    let (before, name) = text.trim_end_matches(['$', '}', '\\', ' ']).rsplit_once('(')?;
    let name = name.strip_suffix(')')?;
    let in_text = before.strip_suffix(r"\text{").map(|before| before.trim_end_matches([' ', '&']));
    let is_name = name.len() <= 12 && name.chars().all(|c| c.is_alphanumeric() || c == '.');
    let is_apart = before.ends_with("  ")
        || before.ends_with('\t')
        || ["$", "quad"].iter().any(|gap| before.trim_end().ends_with(gap));
    in_text.or(is_apart.then_some(before)).filter(|_| is_name)
}
