//! The solver's view of formulas: negation normal form, with flat conjunctions and disjunctions.
//!
//! It is only a view of the [`Graph`]. Nothing is rewritten, so every lemma speaks of the user's
//! own subformulas. ⊤ is the empty conjunction and ⊥ the empty disjunction.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::log::ClauseId;
use super::meter::Meter;
use crate::certificate::primitive::{Graph, Lit, Shape};
use crate::logic::Axioms;
use crate::store::Index;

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
    /// Whether the node, and whether its negation, is in the negation normal form of the goal.
    is_in_goal: [bool; 2],
    /// The parts of a conjunction, followed by their negations.
    parts: OnceCell<Box<[Lit]>>,
}

/// An instance of an axiom, as a clause of the log and the literal that it asks a world for.
pub(super) struct Instance {
    pub(super) asks: Lit,
    pub(super) clause: ClauseId,
}

/// The instance ψ ∨ □ₖ¬□φ: a world has ψ, or sees no world with □φ by index k.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) k: Index,
    /// □φ.
    pub(super) seen: Lit,
    /// ψ and □ₖ¬□φ. The second asks least of other worlds.
    pub(super) options: [Lit; 2],
    pub(super) clause: ClauseId,
}

pub(super) struct Formulas {
    graph: Graph,
    facts: Vec<Facts>,
    /// The last indices of the paths of expansion axioms. Bodies of their boxes enter learnt clauses.
    path_ends: Vec<Index>,
    /// For the node of a box, what a world that has the box must have too.
    implied: Vec<Vec<Instance>>,
    diamonds: Vec<Instance>,
    /// For the node of a box, what a world must have that sees one with the box.
    choices: Vec<Vec<Choice>>,
    /// The disjuncts that no world satisfies, each with the clause that says so.
    refuted: FxHashMap<Lit, ClauseId>,
    meter: Rc<Meter>,
}

impl Formulas {
    pub(super) fn new(graph: Graph, goal: Lit, axioms: &Axioms, meter: Rc<Meter>) -> Formulas {
        let paths = axioms.indices().flat_map(|k| axioms.expansions(k));
        let mut formulas = Formulas {
            facts: Vec::with_capacity(graph.nodes().len()),
            graph,
            path_ends: paths.filter_map(|path| path.last().copied()).collect(),
            implied: Vec::new(),
            diamonds: Vec::new(),
            choices: Vec::new(),
            refuted: FxHashMap::default(),
            meter,
        };
        formulas.graph.nodes().for_each(|node| formulas.note(node));
        formulas.mark_goal(goal);
        formulas
    }

    /// Marks the parts of `goal`, and among them the disjuncts and the bodies that can become some.
    fn mark_goal(&mut self, goal: Lit) {
        self.facts[goal.node()].is_in_goal[goal.id() % 2] = true;
        for lit in self.graph.nodes().rev().flat_map(|node| [node, !node]) {
            let sign = lit.is_positive();
            let (parts, are_choices) = match self.graph.shape(lit) {
                _ if !self.is_in_goal(lit) => continue,
                Shape::And(a, b) => ([a, b], !sign),
                Shape::Box(k, a) => ([a, a], sign && self.path_ends.contains(&k)),
                Shape::True | Shape::Atom(_) => continue,
            };
            for part in parts.map(|part| part.signed(sign)) {
                let is_disjunction = self.graph.as_and(!part).is_some();
                let facts = &mut self.facts[part.node()];
                facts.is_in_goal[part.id() % 2] = true;
                facts.is_choice |= are_choices && !is_disjunction;
            }
        }
    }

    /// Takes the theorem ψ ∨ ¬□φ: a world with □φ must have ψ.
    pub(super) fn imply(&mut self, lits: &[Lit], clause: ClauseId) {
        let &[asks, boxed] = lits else { unreachable!("an instance has two literals") };
        self.mark_instance(asks);
        self.implied.resize_with(self.facts.len(), Vec::new);
        self.implied[boxed.node()].push(Instance { asks, clause });
        self.meter.keep(120);
    }

    /// Takes the theorem ψ ∨ □¬□φ: a world that sees one with □φ must have ψ.
    pub(super) fn require_choice(&mut self, lits: &[Lit], clause: ClauseId) {
        let options: [Lit; 2] = lits.try_into().expect("an instance has two literals");
        for lit in options {
            self.mark_instance(lit);
            self.facts[lit.node()].is_choice = true;
        }
        let (k, denied) = self.graph.as_box(options[1]).expect("the second is a box");
        self.choices.resize_with(self.facts.len(), Vec::new);
        self.choices[denied.node()].push(Choice { k, seen: !denied, options, clause });
        self.meter.keep(120);
    }

    /// Takes the theorem ◇⊤: every world must have it, and a witness for it.
    pub(super) fn require_diamond(&mut self, asks: Lit, clause: ClauseId) {
        self.facts[asks.node()].is_in_goal[asks.id() % 2] = true;
        self.diamonds.push(Instance { asks, clause });
    }

    /// Takes the theorem ¬`lit`.
    pub(super) fn refute(&mut self, lit: Lit, clause: ClauseId) {
        self.refuted.insert(lit, clause);
    }

    /// The theorem ¬`lit`, if a trial has found it.
    pub(super) fn refutation(&self, lit: Lit) -> Option<ClauseId> {
        self.refuted.get(&lit).copied()
    }

    fn mark_instance(&mut self, lit: Lit) {
        if let Some((k, body)) = self.graph.as_box(lit)
            && !self.is_in_goal(lit)
        {
            self.facts[body.node()].is_choice |= self.path_ends.contains(&k);
        }
    }

    /// What a world with the box `lit` must have too.
    pub(super) fn implied(&self, lit: Lit) -> &[Instance] {
        self.implied.get(lit.node()).map_or(&[], Vec::as_slice)
    }

    /// The diamonds that every world must have.
    pub(super) fn diamonds(&self) -> &[Instance] {
        &self.diamonds
    }

    pub(super) fn choices(&self) -> impl Iterator<Item = Choice> {
        self.choices.iter().flatten().copied()
    }

    /// The choices that an edge by index `k` between worlds with these labels breaks.
    pub(super) fn broken_choices(
        &self,
        source: &[Lit],
        k: Index,
        target: &[Lit],
    ) -> impl Iterator<Item = Choice> {
        let target = if self.choices.is_empty() { &[] } else { target };
        let boxes = target.iter().filter(|lit| lit.is_positive());
        let choices = boxes.filter_map(|lit| self.choices.get(lit.node())).flatten().copied();
        choices.filter(move |choice| choice.k == k && !self.holds(source, choice.options[0]))
    }

    /// Whether the truth of the goal can rest on `lit`. ◇⊤ counts under D.
    pub(super) fn is_in_goal(&self, lit: Lit) -> bool {
        self.facts[lit.node()].is_in_goal[lit.id() % 2]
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

    /// □k₁…□kₙ`body`.
    pub(super) fn boxed_by(&mut self, indices: &[Index], body: Lit) -> Lit {
        indices.iter().rfold(body, |body, &k| self.boxed(k, body))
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
        let mut parts = Vec::new();
        let mut pending = vec![lit.positive()];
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
