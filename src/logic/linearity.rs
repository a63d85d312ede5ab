//! Recognises the usual axioms of linear time, so that a refusal can name them.
//!
//! Books write them with boxes or diamonds, for the past or the future, and in any order. So two
//! formulas are compared by a hash of their negation normal forms that forgets indices, atoms, signs
//! of atoms, and the order and bracketing of conjuncts and disjuncts.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::store::{Formula, Node, Store};

const KNOWN: [&str; 4] = [
    "[]([]p -> q) | []([]q -> p)",
    "[](p & []p -> q) | [](q & []q -> p)",
    "<>p & <>q -> <>(p & q) | <>(p & <>q) | <>(q & <>p)",
    "<0><1>p -> <1>p | p | <0>p",
];

pub(super) fn is_linearity(store: &Store, formula: Formula) -> bool {
    let own = outline(store, formula);
    let mut known = KNOWN.into_iter().flat_map(crate::syntax::parse);
    known.any(|known| outline(&known.store, known.formula) == own)
}

/// A main connective, and the sum of the hashes of its parts.
type Outline = (char, u64);

fn outline(store: &Store, formula: Formula) -> Outline {
    let hash = |outline: Outline| FxBuildHasher.hash_one(outline);
    let join = |connective: char, parts: [Outline; 2]| {
        let [a, b] = parts.map(|part| if part.0 == connective { part.1 } else { hash(part) });
        (connective, a.wrapping_add(b))
    };
    // For each formula, its outline and that of its negation.
    let mut outlines: Vec<[Outline; 2]> = Vec::new();
    for part in store.formulas() {
        let of = |part: Formula| outlines[part.id()];
        let negated = |[positive, negative]: [Outline; 2]| [negative, positive];
        let and =
            |a: [Outline; 2], b: [Outline; 2]| [join('∧', [a[0], b[0]]), join('∨', [a[1], b[1]])];
        let boxed = |a: [Outline; 2]| [('□', hash(a[0])), ('◇', hash(a[1]))];
        outlines.push(match store.node(part) {
            Node::Atom(_) => [('p', 0); 2],
            Node::Not(a) => negated(of(a)),
            Node::And(a, b) => and(of(a), of(b)),
            Node::Or(a, b) => negated(and(negated(of(a)), negated(of(b)))),
            Node::Implies(a, b) => negated(and(of(a), negated(of(b)))),
            Node::Box(_, a) => boxed(of(a)),
            Node::Diamond(_, a) => negated(boxed(negated(of(a)))),
            Node::True | Node::False | Node::Iff(..) => [('?', 0); 2],
        });
    }
    outlines[formula.id()][0]
}
