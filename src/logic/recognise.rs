//! Tells which axiom a formula is, however it was written.
//!
//! With negations pushed inwards, every axiom here is a disjunction X p ∨ Y ¬p of two strings of
//! modalities. Contraposition and writing ¬p for p only swap the two, so the unordered pair {X, Y}
//! identifies the axiom: □p → p, p → ◇p and ¬□q ∨ q are all {◇, nothing}.

use super::refusal::Refusal;
use super::{Axiom, Path, Property};
use crate::store::{Formula, Index, Node, Store};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Modality {
    Box(Index),
    Diamond(Index),
}

/// A string of modalities over a formula that has none in front, or over its negation.
struct Side {
    prefix: Vec<Modality>,
    core: Formula,
    is_positive: bool,
}

impl Side {
    fn new(store: &Store, formula: Formula, is_positive: bool) -> Side {
        let mut side = Side { prefix: Vec::new(), core: formula, is_positive };
        loop {
            side.core = match store.node(side.core) {
                Node::Not(inner) => {
                    side.is_positive = !side.is_positive;
                    inner
                }
                node @ (Node::Box(k, body) | Node::Diamond(k, body)) => {
                    let is_box = matches!(node, Node::Box(..)) == side.is_positive;
                    side.prefix.push(if is_box { Modality::Box(k) } else { Modality::Diamond(k) });
                    body
                }
                _ => return side,
            };
        }
    }
}

/// The axiom that `formula` is, or why it is none.
pub(super) fn recognise(store: &Store, formula: Formula) -> Result<Axiom, Refusal> {
    let whole = Side::new(store, formula, true);
    let disjuncts = match (&whole.prefix[..], store.node(whole.core), whole.is_positive) {
        (&[Modality::Diamond(a)], Node::True, true)
        | (&[Modality::Diamond(a)], Node::False, false) => {
            return Ok(Axiom::Property(a, Property::Serial));
        }
        ([], Node::Or(x, y), true) => Some([(x, true), (y, true)]),
        ([], Node::Implies(x, y), true) => Some([(x, false), (y, true)]),
        ([], Node::And(x, y), false) => Some([(x, false), (y, false)]),
        ([], Node::Iff(..), true) => return Err(Refusal::equivalence(store, formula)),
        _ => None,
    };
    let sides = disjuncts.map(|pair| pair.map(|(part, sign)| Side::new(store, part, sign)));
    let Some([x, y]) = sides.filter(|[x, y]| {
        matches!(store.node(x.core), Node::Atom(_))
            && x.core == y.core
            && x.is_positive != y.is_positive
    }) else {
        return Err(Refusal::other_axiom(store, formula, None));
    };
    for (x, y) in [(&x.prefix, &y.prefix), (&y.prefix, &x.prefix)] {
        if let Some(axiom) = property(x, y) {
            return Ok(axiom);
        }
        if let ([], &[Modality::Box(a), Modality::Diamond(b)]) = (&x[..], &y[..]) {
            return Ok(Axiom::Converse(a, b));
        }
        if let (&[Modality::Box(a)], Some(path @ [_, ..])) = (&x[..], diamonds(y).as_deref()) {
            let path = Path::new(path).ok_or_else(|| Refusal::too_long(store, formula))?;
            return Ok(Axiom::Expansion(a, path));
        }
    }
    let kind = kind(&x.prefix, &y.prefix).or_else(|| kind(&y.prefix, &x.prefix));
    Err(Refusal::other_axiom(store, formula, kind))
}

fn property(x: &[Modality], y: &[Modality]) -> Option<Axiom> {
    let (Modality::Box(a) | Modality::Diamond(a)) = *y.first()?;
    let (all, some) = (Modality::Box(a), Modality::Diamond(a));
    let shapes: [[&[Modality]; 2]; 5] = [
        [&[some], &[some]],
        [&[], &[some]],
        [&[], &[all, some]],
        [&[all, all], &[some]],
        [&[all], &[all, some]],
    ];
    let position = shapes.iter().position(|&shape| shape == [x, y])?;
    Some(Axiom::Property(a, Property::ALL[position]))
}

/// The indices of `prefix`, if it has only diamonds.
fn diamonds(prefix: &[Modality]) -> Option<Vec<Index>> {
    let index = |modality: &Modality| match *modality {
        Modality::Diamond(k) => Some(k),
        Modality::Box(_) => None,
    };
    prefix.iter().map(index).collect()
}

/// What is known about a pair that is no axiom here, to follow "it is".
fn kind(x: &[Modality], y: &[Modality]) -> Option<&'static str> {
    use Modality::{Box, Diamond};
    let only_boxes = x.iter().all(|modality| matches!(modality, Box(_)));
    match (x, y) {
        ([Box(_), Diamond(_)], [Box(_), Diamond(_)]) => Some("the confluence axiom .2"),
        ([Diamond(_), Box(_)], [Diamond(_), Box(_)]) => Some("McKinsey's axiom"),
        ([Box(_)], [Box(_)]) => Some("the axiom of functional relations"),
        ([_, _, ..], _) if only_boxes && diamonds(y).is_some_and(|y| y.len() > x.len()) => Some(
            "an expansion of a path and not of one edge, for which we know no accepted decision \
             procedure",
        ),
        _ => None,
    }
}
