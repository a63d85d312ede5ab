//! The solver's view of formulas: negation normal form, with flat conjunctions and disjunctions.
//!
//! It is only a view of the [`Graph`]. Nothing is rewritten, so every lemma speaks of the user's
//! own subformulas. ⊤ is the empty conjunction and ⊥ the empty disjunction.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::meter::Meter;
use crate::certificate::primitive::{Graph, Lit, Shape};
use crate::formula::Index;
use crate::logic::Logic;

/// What a literal asks of a world.
#[derive(Clone, Copy)]
pub(super) enum View<'a> {
    /// An atom or its negation.
    Literal,
    /// No part is a conjunction.
    And(&'a [Lit]),
    /// No part is a disjunction.
    Or(&'a [Lit]),
    Box(Index, Lit),
    Diamond(Index, Lit),
}

#[derive(Default)]
struct Facts {
    depth: u32,
    /// Whether the node or its negation stands directly under a box.
    is_body: bool,
    /// Whether the node or its negation can be a disjunct.
    is_choice: bool,
    /// The parts of a conjunction, followed by their negations.
    parts: OnceCell<Box<[Lit]>>,
}

pub(super) struct Formulas {
    graph: Graph,
    facts: Vec<Facts>,
    meter: Rc<Meter>,
}

impl Formulas {
    pub(super) fn new(graph: Graph, goal: Lit, logic: Logic, meter: Rc<Meter>) -> Formulas {
        let mut formulas = Formulas { graph, facts: Vec::new(), meter };
        formulas.graph.nodes().for_each(|node| formulas.note(node));
        formulas.find_choices(goal, logic);
        formulas
    }

    /// Marks the disjuncts of `goal`, and the bodies that the density rule can make disjuncts.
    fn find_choices(&mut self, goal: Lit, logic: Logic) {
        let follows: Vec<Index> = logic.indices().filter_map(|k| logic.next(k)).collect();
        let mut occurs = vec![false; self.literals()];
        occurs[goal.id()] = true;
        for lit in self.graph.nodes().rev().flat_map(|node| [node, !node]) {
            let sign = lit.is_positive();
            let (parts, are_choices) = match self.graph.shape(lit) {
                Shape::And(a, b) if occurs[lit.id()] => ([a, b], !sign),
                Shape::Box(k, a) if occurs[lit.id()] => ([a, a], sign && follows.contains(&k)),
                _ => continue,
            };
            for part in parts.map(|part| part.signed(sign)) {
                occurs[part.id()] = true;
                let is_disjunction = self.graph.as_and(!part).is_some();
                self.facts[part.node()].is_choice |= are_choices && !is_disjunction;
            }
        }
    }

    pub(super) fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The size of tables with an entry for each literal.
    pub(super) fn literals(&self) -> usize {
        2 * self.facts.len()
    }

    /// □ₖ`body`.
    pub(super) fn boxed(&mut self, k: Index, body: Lit) -> Lit {
        let lit = self.graph.add(Shape::Box(k, body));
        self.note(lit);
        lit
    }

    pub(super) fn or(&mut self, a: Lit, b: Lit) -> Lit {
        let lit = self.graph.or(a, b);
        self.note(lit);
        lit
    }

    fn note(&mut self, lit: Lit) {
        if lit.node() < self.facts.len() {
            return;
        }
        let depth = match self.graph.shape(lit) {
            Shape::True | Shape::Atom(_) => 0,
            Shape::And(a, b) => self.depth(a).max(self.depth(b)),
            Shape::Box(_, body) => {
                self.facts[body.node()].is_body = true;
                self.depth(body) + 1
            }
        };
        self.facts.push(Facts { depth, ..Facts::default() });
        self.meter.keep(160);
    }

    /// The modal depth.
    pub(super) fn depth(&self, lit: Lit) -> u32 {
        self.facts[lit.node()].depth
    }

    /// Whether a box or a diamond can ask for `lit`.
    pub(super) fn is_body(&self, lit: Lit) -> bool {
        self.facts[lit.node()].is_body
    }

    /// Whether a label may depend on the value that the SAT solver chooses for `lit`.
    pub(super) fn is_choice(&self, lit: Lit) -> bool {
        self.facts[lit.node()].is_choice
    }

    #[inline]
    pub(super) fn view(&self, lit: Lit) -> View<'_> {
        match self.graph.shape(lit) {
            Shape::Atom(_) => View::Literal,
            Shape::Box(k, body) if lit.is_positive() => View::Box(k, body),
            Shape::Box(k, body) => View::Diamond(k, !body),
            Shape::True | Shape::And(..) => {
                let parts = self.facts[lit.node()].parts.get_or_init(|| self.flatten(lit));
                let (conjuncts, disjuncts) = parts.split_at(parts.len() / 2);
                if lit.is_positive() { View::And(conjuncts) } else { View::Or(disjuncts) }
            }
        }
    }

    #[cold]
    fn flatten(&self, lit: Lit) -> Box<[Lit]> {
        let (mut parts, mut pending) = (Vec::new(), vec![lit.positive()]);
        let mut seen = FxHashSet::default();
        while let Some(lit) = pending.pop() {
            if lit != Lit::TRUE && seen.insert(lit) {
                match self.graph.as_and(lit) {
                    Some([a, b]) => pending.extend([b, a]),
                    None => parts.push(lit),
                }
            }
        }
        self.meter.keep(16 + 8 * parts.len());
        parts.iter().copied().chain(parts.iter().map(|&part| !part)).collect()
    }

    /// The disjuncts of `lit`, which is its own only disjunct unless it is a disjunction.
    pub(super) fn disjuncts<'a>(&'a self, lit: &'a Lit) -> &'a [Lit] {
        match self.view(*lit) {
            View::Or(parts) => parts,
            _ => std::slice::from_ref(lit),
        }
    }

    /// Whether a world with this label is known to satisfy `lit`.
    pub(super) fn holds(&self, label: &[Lit], lit: Lit) -> bool {
        let has = |lit: &Lit| label.binary_search(lit).is_ok();
        has(&lit) || self.disjuncts(&lit).iter().any(has)
    }

    /// The bodies of the label's k-boxes.
    pub(super) fn bodies(&self, label: &[Lit], k: Index) -> impl Iterator<Item = Lit> {
        let boxes = label.iter().filter_map(|&lit| self.graph.as_box(lit));
        boxes.filter(move |&(index, _)| index == k).map(|(_, body)| body)
    }
}
