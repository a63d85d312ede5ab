//! The markup of the page's own sentences: `$p ∧ q$` is mathematics, and `[[window]]` or
//! `[[window|windows]]` is a term of the glossary.
//!
//! Printed formulas contain neither `$` nor `[[`, so they can be put inside. Free text from users
//! never passes through here.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Span<'a> {
    Text(&'a str),
    Math(&'a str),
    Term { term: &'a str, shown: &'a str },
}

pub(crate) fn spans(prose: &str) -> Vec<Span<'_>> {
    let mut spans = Vec::new();
    for (i, part) in prose.split('$').enumerate() {
        if i % 2 == 1 {
            spans.push(Span::Math(part));
            continue;
        }
        for piece in part.split("[[") {
            let (link, text) =
                piece.split_once("]]").map_or((None, piece), |(link, text)| (Some(link), text));
            if let Some(link) = link {
                let (term, shown) = link.split_once('|').unwrap_or((link, link));
                spans.push(Span::Term { term, shown });
            }
            spans.extend((!text.is_empty()).then_some(Span::Text(text)));
        }
    }
    spans
}
