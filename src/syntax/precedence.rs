//! Operator precedence with an explicit stack, so that depth costs heap and never stack.
//!
//! The parser and the readers of other provers' files each have their own tokens, and share this.
//!
//! Invariant: formulas enter the store in left-to-right post-order. Links name formulas by that order.

use super::lexer::Bracket;
use crate::store::{Formula, Index, Node, Store};

/// A binary connective, loosest first. Only other provers have those that [`Node`] lacks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Infix {
    /// The comma of a set in curly brackets.
    Comma,
    Iff,
    Xor,
    Nand,
    Nor,
    Implies,
    ImpliedBy,
    Or,
    And,
}

impl Infix {
    fn node(self, store: &mut Store, a: Formula, b: Formula) -> Node {
        match self {
            Infix::Comma | Infix::And => Node::And(a, b),
            Infix::Or => Node::Or(a, b),
            Infix::Implies => Node::Implies(a, b),
            Infix::ImpliedBy => Node::Implies(b, a),
            Infix::Iff => Node::Iff(a, b),
            Infix::Xor => Node::Not(store.add(Node::Iff(a, b))),
            Infix::Nand => Node::Not(store.add(Node::And(a, b))),
            Infix::Nor => Node::Not(store.add(Node::Or(a, b))),
        }
    }
}

/// An operator or a bracket that waits for the formula being read.
#[derive(Clone, Copy)]
pub(crate) enum Pending {
    Not,
    Box(Index),
    Diamond(Index),
    Infix(Infix, Formula),
    /// With the offset at which the bracket ends.
    Open(Bracket, u32),
}

/// Whether `a -> b -> c` is `(a -> b) -> c` or `a -> (b -> c)`, and likewise with `<->`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Arrows {
    GroupLeft,
    GroupRight,
}

/// Applies to `formula` the operators of `stack` that bind before `next`, down to an open bracket.
/// Also tells whether it grouped a chain to the left whose grouping changes its meaning.
pub(crate) fn reduce(
    stack: &mut Vec<Pending>,
    store: &mut Store,
    mut formula: Formula,
    next: Option<Infix>,
    arrows: Arrows,
) -> (Formula, bool) {
    let groups_left =
        arrows == Arrows::GroupLeft || !matches!(next, Some(Infix::Iff | Infix::Implies));
    let mut is_chain = false;
    loop {
        let node = match stack.last() {
            Some(Pending::Not) => Node::Not(formula),
            Some(&Pending::Box(k)) => Node::Box(k, formula),
            Some(&Pending::Diamond(k)) => Node::Diamond(k, formula),
            Some(&Pending::Infix(infix, left)) if Some(infix) > next => {
                infix.node(store, left, formula)
            }
            Some(&Pending::Infix(infix, left)) if Some(infix) == next && groups_left => {
                is_chain |= (Infix::Xor..=Infix::ImpliedBy).contains(&infix);
                infix.node(store, left, formula)
            }
            _ => return (formula, is_chain),
        };
        stack.pop();
        formula = store.add(node);
    }
}
