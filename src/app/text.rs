//! Sentences and formulas as HTML. Everything is built from text nodes, so text stays text.

use yew::prelude::*;

use super::widgets::Dispatch;
use crate::learn::prose::{Span, spans};
use crate::session::{Action, Dialog};
use crate::store::{Formula, Node, Notation, Piece, Store};

/// A longer or deeper formula is cut short on the screen.
const MAX_PIECES: usize = 900;
const MAX_NESTING: usize = 60;

pub(super) fn math(text: impl Into<String>) -> Html {
    let text: String = text.into();
    // Unicode lacks a subscript for most letters, so a relation such as R_b is lowered here.
    match text.strip_prefix("R_").filter(|index| index.chars().all(char::is_alphanumeric)) {
        Some(index) => html! { <span class="math">{ "R" }<sub>{ index }</sub></span> },
        None => html! { <span class="math">{ text }</span> },
    }
}

impl Dispatch {
    /// Renders the markup of [`crate::learn::prose`]; each term opens its definition.
    pub fn prose(&self, prose: &str) -> Html {
        let (mut spans, mut parts) = (spans(prose).into_iter().peekable(), Vec::new());
        while let Some(span) = spans.next() {
            parts.push(match span {
                Span::Text(text) => text.into(),
                Span::Math(text) => math(text),
                Span::Term { term, shown } => {
                    // A line may break after a button, even before a full stop.
                    let mut stop = "";
                    if let Some(Span::Text(after)) = spans.peek_mut()
                        && after.starts_with(['.', ',', ';', ':', '?', ')'])
                    {
                        (stop, *after) = after.split_at(1);
                    }
                    let dialog = if term == "the paper" { Dialog::Paper } else { Dialog::Glossary(Some(term.to_owned())) };
let onclick = self.on(Action::Dialog(Some(dialog)));
                    html! { <span class="unbroken"><button type="button" class="term" {onclick}>{ shown }</button>{ stop }</span> }
                }
            });
        }
        parts.into_iter().collect()
    }

    pub fn paragraph(&self, class: &'static str, prose: &str) -> Html {
        html! { <p {class}>{ self.prose(prose) }</p> }
    }
}

/// A subformula that is being written, and the deepest stack of underlines inside it.
struct Scope {
    node: Option<Node>,
    contents: Vec<Html>,
    underlines: usize,
}

/// The formula with a line under each modal formula and each nested implication, to show how far
/// its operator reaches.
pub(super) fn scoped(store: &Store, formula: Formula, notation: Notation) -> Html {
    let mut open = vec![Scope { node: None, contents: Vec::new(), underlines: 0 }];
    let (mut unmarked, mut pieces) = (0, store.pieces(formula, notation));
    for piece in pieces.by_ref().take(MAX_PIECES) {
        match piece {
            Piece::Open(_) if open.len() > MAX_NESTING => unmarked += 1,
            Piece::Open(part) => open.push(Scope {
                node: Some(store.node(part)),
                contents: Vec::new(),
                underlines: 0,
            }),
            Piece::Close if unmarked > 0 => unmarked -= 1,
            Piece::Close => close(&mut open),
            Piece::Text(text) => {
                open.last_mut().expect("the outer scope stays").contents.push(text.into())
            }
        }
    }
    while open.len() > 1 {
        close(&mut open);
    }
    let more = pieces.next().map(|_| " …");
    html! { <span class="math">{ for open.remove(0).contents }{ more }</span> }
}

fn close(open: &mut Vec<Scope>) {
    let Some(Scope { node, contents, underlines }) = open.pop() else { return };
    let Some(outer) = open.last_mut() else { return };
    let is_arrow = |node| matches!(node, Some(Node::Implies(..) | Node::Iff(..)));
    let is_marked = matches!(node, Some(Node::Box(..) | Node::Diamond(..)))
        || (is_arrow(node) && is_arrow(outer.node));
    outer.underlines = outer.underlines.max(underlines + usize::from(is_marked));
    if is_marked {
        let style = format!("padding-bottom:{}px", 3 * underlines.min(3));
        outer.contents.push(html! { <span class="scope" {style}>{ for contents }</span> });
    } else {
        outer.contents.extend(contents);
    }
}
