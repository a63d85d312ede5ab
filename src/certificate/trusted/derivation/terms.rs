//! Formulas as a derivation compares them: ◇φ is ¬□¬φ, ¬¬φ is φ, and ⊥ is ¬⊤.
//!
//! Nothing else is identified. Unlike in `primitive`, which refutations use, □(p → q) and
//! □(¬p ∨ q) differ: a student must use a rule to get from one to the other.

use std::ops::Not;

use rustc_hash::FxHashMap;

use crate::store::{Atom, Formula, Index, Node, Store};

/// A [`Shape`], or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term(u32);

impl Term {
    pub(crate) const TRUE: Term = Term(0);

    pub(crate) fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub(crate) fn positive(self) -> Term {
        Term(self.0 & !1)
    }

    /// This term if `sign` is true, and else its negation.
    pub(crate) fn signed(self, sign: bool) -> Term {
        if sign { self } else { !self }
    }
}

impl Not for Term {
    type Output = Term;

    fn not(self) -> Term {
        Term(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    True,
    Atom(Atom),
    Binary(Connective, Term, Term),
    Box(Index, Term),
}

/// The terms of one store, which may grow between calls.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    shapes: Vec<Shape>,
    known: FxHashMap<Shape, Term>,
    of_formula: Vec<Term>,
}

impl Terms {
    pub(crate) fn of(&mut self, store: &Store, formula: Formula) -> Term {
        if self.shapes.is_empty() {
            self.add(Shape::True);
        }
        for next in store.formulas_after(self.of_formula.len()) {
            let term = |part: Formula| self.of_formula[part.id()];
            let binary = |connective, a, b| Shape::Binary(connective, term(a), term(b));
            let (shape, sign) = match store.node(next) {
                Node::True => (Shape::True, true),
                Node::False => (Shape::True, false),
                Node::Atom(atom) => (Shape::Atom(atom), true),
                Node::Not(a) => (self.shape(term(a)), !term(a).is_positive()),
                Node::And(a, b) => (binary(Connective::And, a, b), true),
                Node::Or(a, b) => (binary(Connective::Or, a, b), true),
                Node::Implies(a, b) => (binary(Connective::Implies, a, b), true),
                Node::Iff(a, b) => (binary(Connective::Iff, a, b), true),
                Node::Box(k, a) => (Shape::Box(k, term(a)), true),
                Node::Diamond(k, a) => (Shape::Box(k, !term(a)), false),
            };
            let term = self.add(shape).signed(sign);
            self.of_formula.push(term);
        }
        self.of_formula[formula.id()]
    }

    fn add(&mut self, shape: Shape) -> Term {
        *self.known.entry(shape).or_insert_with(|| {
            self.shapes.push(shape);
            Term(2 * (self.shapes.len() as u32 - 1))
        })
    }

    /// The shape of the term, whatever its sign.
    pub(super) fn shape(&self, term: Term) -> Shape {
        self.shapes[term.0 as usize / 2]
    }

    /// The two parts, if `term` has this connective and is not negated.
    pub(super) fn parts(&self, term: Term, connective: Connective) -> Option<(Term, Term)> {
        match self.shape(term) {
            Shape::Binary(own, a, b) if own == connective && term.is_positive() => Some((a, b)),
            _ => None,
        }
    }

    /// φ, if `term` is □k₁…□kₙφ for these indices.
    pub(super) fn unbox(&self, term: Term, indices: &[Index]) -> Option<Term> {
        indices.iter().try_fold(term, |term, &k| match self.shape(term) {
            Shape::Box(own, body) if own == k && term.is_positive() => Some(body),
            _ => None,
        })
    }

    /// A and B, if `term` says "A or B" by ∨, by → or by a negated ∧.
    pub(super) fn alternatives(&self, term: Term) -> Option<[Term; 2]> {
        match (self.shape(term), term.is_positive()) {
            (Shape::Binary(Connective::Or, a, b), true) => Some([a, b]),
            (Shape::Binary(Connective::Implies, a, b), true) => Some([!a, b]),
            (Shape::Binary(Connective::And, a, b), false) => Some([!a, !b]),
            _ => None,
        }
    }
}
