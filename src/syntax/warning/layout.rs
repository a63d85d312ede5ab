//! Checks for LaTeX that lays several things out in one text, all of which were read as one formula:
//! a sentence with formulas in it, the columns of a row, or the rows of a calculation.
//!
//! Invariant: none of these doubts a text that has neither a dollar nor a LaTeX command nor a line break.

use std::ops::Range;

use super::{Doubt, Text};
use crate::syntax::error::quoted;
use crate::syntax::lexer::{Token, has_commands, spelt_infix};
use crate::syntax::mend::Fix;
use crate::syntax::scan::Symbol;

/// What stands between each pair of dollars.
fn dollar_spans(source: &str) -> Vec<Range<usize>> {
    let is_delimiter =
        |&at: &usize| !["$true", "$false"].iter().any(|word| source[at..].starts_with(word));
    let dollars = source.match_indices('$').map(|(at, _)| at).filter(is_delimiter);
    // Of `$$`, only the second counts.
    let dollars: Vec<usize> = dollars.filter(|&at| !source[at + 1..].starts_with('$')).collect();
    dollars.chunks_exact(2).map(|pair| pair[0] + 1..pair[1]).collect()
}

fn is_binary(symbol: &Symbol<'_>) -> bool {
    matches!(symbol.token, Token::And | Token::Or | Token::Implies | Token::Iff)
        || symbol.is_name() && spelt_infix(&symbol.text).is_some()
}

/// `$□p → p$ and $□q → q$`, or the row `D & $□p → ◇p$`
pub(super) fn between_dollars(text: &Text<'_>) -> Option<Doubt> {
    let spans = dollar_spans(text.source);
    let span_of = |symbol: &Symbol<'_>| spans.iter().find(|span| span.contains(&symbol.span.start));
    let mut outside = text.symbols.iter().filter(|symbol| span_of(symbol).is_none());
    let joint = outside.find(|symbol| is_binary(symbol) || symbol.token == Token::Not)?;
    let is_worded = joint.text.starts_with(char::is_alphabetic);
    let inside = text.symbols.iter().filter(|symbol| is_binary(symbol) && symbol.depth == 0);
    let mut compound: Vec<&Range<usize>> = inside.filter_map(span_of).collect();
    compound.dedup();
    if joint.text == "&" && !spans.is_empty() {
        let message =
            "the “&” outside the dollars was read as a conjunction, but may separate columns";
        return Doubt::new(message, None);
    }
    // Text such as `$\Box$p $\to$ p` has dollars around its symbols, and not around formulas.
    let is_formula =
        |span: &&Range<usize>| crate::syntax::parse(&text.source[(*span).clone()]).is_ok();
    if !is_worded || compound.is_empty() || !compound.iter().all(is_formula) {
        return None;
    }
    let bracket = |span: &&Range<usize>| {
        let end = span.start + text.source[(*span).clone()].trim_end_matches('$').len();
        [(span.start..span.start, "(".to_owned()), (end..end, ")".to_owned())]
    };
    let message = format!(
        "dollars do not group, so {} may reach only a part of the formula beside it",
        quoted(&joint.text)
    );
    Doubt::new(message, Fix::new("Add brackets", compound.iter().flat_map(bracket).collect()))
}

/// `\Box p &\to p & \Box q &\to q`, where one `&` is known to align, or `\land` is the conjunction
pub(super) fn column_mark(text: &Text<'_>) -> Option<Doubt> {
    let is_mark = |symbol: &&Symbol<'_>| matches!(&*symbol.text, "&" | "&&");
    let mark = text.symbols.iter().find(is_mark).filter(|_| has_commands(text.source))?;
    let has_alignment = text.normal.matches('&').count() > text.source.matches('&').count()
        && !text.normal.contains(';');
    let has_conjunction = text.symbols.iter().any(|s| s.token == Token::And && !is_mark(&s));
    let is_row = mark.text == "&&" || text.source.trim_end().ends_with(r"\\");
    let is_doubted =
        (has_alignment || has_conjunction || is_row) && between_dollars(text).is_none();
    let message =
        format!("{} was read as a conjunction, but may separate columns", quoted(&mark.text));
    Doubt::new(message, None).filter(|_| is_doubted)
}

/// `A ≡ B \\ ≡ C`, which says that A ≡ B and that B ≡ C
pub(super) fn chain_of_rows(text: &Text<'_>) -> Option<Doubt> {
    let mut links = text.symbols.iter().filter(|s| s.token == Token::Iff && s.depth == 0);
    let begins_row = |symbol: &Symbol<'_>| {
        let before = text.source[..symbol.span.start].trim_end_matches([' ', '\t', '&']);
        before.ends_with('\n') || before.ends_with(r"\\")
    };
    let message = "rows that each begin with an equivalence were read as one formula, A ↔ (B ↔ C): \
        to check a calculation, ask about each step by itself";
    links.next()?;
    Doubt::new(message, None).filter(|_| links.any(begins_row))
}
