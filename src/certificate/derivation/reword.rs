//! Takes out the negations that a refutation leaves in a derivation and a person would not write.
//!
//! ¬□¬□p becomes ◇□p, and □¬p → ¬p becomes p → ◇p. Every rule reads the new line as it read the
//! old. The user's own subformulas stay as they were typed.

use super::{Line, Rule};
use crate::store::{Formula, Node, Store};

#[derive(Clone, Copy)]
struct Wording {
    /// How the formula is to be written.
    best: Formula,
    /// The formula, or else its negation, with no ¬ among the operators in front.
    bare: Formula,
    is_negative: bool,
}

/// `own` is the number of formulas in the problem's store. The last line is left alone.
pub(super) fn reword(store: &mut Store, own: usize, lines: &mut [Line]) {
    let wordings = wordings(store, own);
    // The premise of a modal rule must be seen in its conclusion, so it turns only if that does.
    let mut must_stay = vec![false; lines.len()];
    for (position, line) in lines.iter_mut().enumerate().rev() {
        let can_turn = matches!(line.rule, Rule::Propositional | Rule::Axiom(_) | Rule::K(_));
        let is_last = position + 1 == must_stay.len();
        let turned = match store.node(line.formula) {
            Node::Implies(a, b) if can_turn && !must_stay[position] && !is_last => {
                let [a, b] = [a, b].map(|side| wordings[side.id()]);
                (a.is_negative && b.is_negative).then(|| store.add(Node::Implies(b.bare, a.bare)))
            }
            _ => None,
        };
        if line.rule != Rule::Propositional && turned.is_none() {
            line.uses.iter().for_each(|&used| must_stay[used] = true);
        }
        if !is_last {
            line.formula = turned.unwrap_or(wordings[line.formula.id()].best);
        }
    }
}

fn wordings(store: &mut Store, own: usize) -> Vec<Wording> {
    let mut all: Vec<Wording> = Vec::new();
    for formula in store.formulas() {
        let (node, is_own) = (store.node(formula), formula.id() < own);
        let same = store.add(node.map(|part| all[part.id()].best));
        let (bare, is_negative) = match node {
            Node::Not(a) => (all[a.id()].bare, !all[a.id()].is_negative),
            Node::Box(k, a) | Node::Diamond(k, a) if !is_own => {
                let Wording { bare, is_negative, .. } = all[a.id()];
                let is_box = matches!(node, Node::Box(..)) != is_negative;
                (
                    store.add(if is_box { Node::Box(k, bare) } else { Node::Diamond(k, bare) }),
                    is_negative,
                )
            }
            _ => (same, false),
        };
        let best = if is_own || is_negative { same } else { bare };
        all.push(Wording { best, bare, is_negative });
    }
    all
}
