//! The formulas that a tree for one problem can hold, and what the rule of each gives.
//!
//! Invariant: those formulas are the goal's subformulas and their negations, and every rule stays
//! among them. So the store never grows once a tree is begun.

use crate::logic::Axioms;
use crate::problem::Problem;
use crate::store::{Formula, Index, Node, Store};

/// What a formula at a world w gives. Where a rule gives one formula in place of two, it stands twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// An atom, its negation, ⊤ or ¬⊥: nothing.
    Literal,
    /// ⊥ or ¬⊤: it closes the branch.
    Absurd,
    /// Both formulas at w.
    Both([Formula; 2]),
    /// Two branches, each with its formulas at w.
    Either([[Formula; 2]; 2]),
    /// The formula at any world that w sees.
    Every(Index, Formula),
    /// An edge from w to a new world, and the formula there.
    Some(Index, Formula),
}

#[derive(Debug)]
pub(crate) struct Calculus {
    pub store: Store,
    pub axioms: Axioms,
    pub goal: Formula,
    /// The negation of each formula of the problem's own store.
    negations: Vec<Formula>,
}

impl Calculus {
    pub fn new(problem: &Problem) -> Calculus {
        let mut store = problem.store().clone();
        let negations = store.formulas().map(|formula| store.add(Node::Not(formula))).collect();
        Calculus { store, axioms: problem.axioms().clone(), goal: problem.goal(), negations }
    }

    /// The name of the formula's rule, and what the rule gives.
    pub fn rule(&self, formula: Formula) -> (&'static str, Shape) {
        let not = |part: Formula| self.negations[part.id()];
        match self.store.node(formula) {
            Node::True | Node::Atom(_) => ("", Shape::Literal),
            Node::False => ("", Shape::Absurd),
            Node::And(a, b) => ("∧", Shape::Both([a, b])),
            Node::Or(a, b) => ("∨", Shape::Either([[a; 2], [b; 2]])),
            Node::Implies(a, b) => ("→", Shape::Either([[not(a); 2], [b; 2]])),
            Node::Iff(a, b) => ("↔", Shape::Either([[a, b], [not(a), not(b)]])),
            Node::Box(k, a) => ("□", Shape::Every(k, a)),
            Node::Diamond(k, a) => ("◇", Shape::Some(k, a)),
            Node::Not(negated) => match self.store.node(negated) {
                Node::False | Node::Atom(_) => ("", Shape::Literal),
                Node::True => ("", Shape::Absurd),
                Node::Not(a) => ("¬¬", Shape::Both([a; 2])),
                Node::And(a, b) => ("¬∧", Shape::Either([[not(a); 2], [not(b); 2]])),
                Node::Or(a, b) => ("¬∨", Shape::Both([not(a), not(b)])),
                Node::Implies(a, b) => ("¬→", Shape::Both([a, not(b)])),
                Node::Iff(a, b) => ("¬↔", Shape::Either([[a, not(b)], [not(a), b]])),
                Node::Box(k, a) => ("¬□", Shape::Some(k, not(a))),
                Node::Diamond(k, a) => ("¬◇", Shape::Every(k, not(a))),
            },
        }
    }

    pub fn shape(&self, formula: Formula) -> Shape {
        self.rule(formula).1
    }

    /// The formulas that contradict this one: its negation, and what it negates.
    pub fn opposites(&self, formula: Formula) -> impl Iterator<Item = Formula> + use<> {
        let negated =
            if let Node::Not(inner) = self.store.node(formula) { Some(inner) } else { None };
        negated.into_iter().chain(self.negations.get(formula.id()).copied())
    }
}
