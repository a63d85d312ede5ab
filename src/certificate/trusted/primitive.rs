//! Formulas in the primitive language of ⊤, atoms, ¬, ∧ and □ₖ, in which refutations are written.
//!
//! The other connectives are abbreviations, and ¬¬φ is φ. Nothing else is identified: □(p ∧ q)
//! and □(q ∧ p) differ, and it takes the K rule to get from one to the other.
//!
//! Invariant: each shape is stored once, after its parts.

use std::{ops::Not, sync::Arc};

use rustc_hash::FxHashMap;

use crate::store::{Index, Node, Store};

/// A node of a [`Graph`], or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lit(u32);

impl Lit {
    pub(crate) const TRUE: Lit = Lit(0);

    /// The position of the node, for tables with an entry for each node.
    pub(crate) fn node(self) -> usize {
        self.id() / 2
    }

    /// The position in tables with two entries for each node.
    pub(crate) fn id(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// The node itself, not negated.
    pub(crate) fn positive(self) -> Lit {
        Lit(self.0 & !1)
    }

    /// This literal if `sign` is true, and else its negation.
    pub(crate) fn signed(self, sign: bool) -> Lit {
        if sign { self } else { !self }
    }
}

impl Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

/// The main connective of a node, with its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    True,
    Atom(u32),
    And(Lit, Lit),
    Box(Index, Lit),
}

/// Owns formulas of the primitive language.
pub(crate) struct Graph {
    shapes: Vec<Shape>,
    nodes: FxHashMap<Shape, Lit>,
    names: Vec<Arc<str>>,
    atoms: FxHashMap<Arc<str>, Lit>,
}

impl Graph {
    /// The graph of a store, and the literal for each of the store's formulas.
    pub(crate) fn new(store: &Store) -> (Graph, Vec<Lit>) {
        let mut graph = Graph {
            shapes: Vec::new(),
            nodes: FxHashMap::default(),
            names: Vec::new(),
            atoms: FxHashMap::default(),
        };
        graph.nodes.reserve(store.formulas().len());
        graph.add(Shape::True);
        let mut lits: Vec<Lit> = Vec::with_capacity(store.formulas().len());
        for formula in store.formulas() {
            lits.push(match store.node(formula) {
                Node::True => Lit::TRUE,
                Node::False => !Lit::TRUE,
                Node::Atom(atom) => graph.atom(store.name(atom)),
                Node::Not(a) => !lits[a.id()],
                Node::And(a, b) => graph.add(Shape::And(lits[a.id()], lits[b.id()])),
                Node::Or(a, b) => graph.or(lits[a.id()], lits[b.id()]),
                Node::Implies(a, b) => graph.or(!lits[a.id()], lits[b.id()]),
                Node::Iff(a, b) => {
                    let (a, b) = (lits[a.id()], lits[b.id()]);
                    let both = Shape::And(graph.or(!a, b), graph.or(!b, a));
                    graph.add(both)
                }
                Node::Box(k, a) => graph.add(Shape::Box(k, lits[a.id()])),
                Node::Diamond(k, a) => !graph.add(Shape::Box(k, !lits[a.id()])),
            });
        }
        (graph, lits)
    }

    pub(crate) fn add(&mut self, shape: Shape) -> Lit {
        *self.nodes.entry(shape).or_insert_with(|| {
            self.shapes.push(shape);
            Lit(2 * (self.shapes.len() as u32 - 1))
        })
    }

    /// The node with this shape, if it has been added.
    pub(crate) fn find(&self, shape: Shape) -> Option<Lit> {
        self.nodes.get(&shape).copied()
    }

    pub(crate) fn or(&mut self, a: Lit, b: Lit) -> Lit {
        !self.add(Shape::And(!a, !b))
    }

    pub(crate) fn atom(&mut self, name: &str) -> Lit {
        self.atoms.get(name).copied().unwrap_or_else(|| {
            let atom = self.add(Shape::Atom(self.names.len() as u32));
            let name = Arc::from(name);
            self.names.push(Arc::clone(&name));
            self.atoms.insert(name, atom);
            atom
        })
    }

    /// The shape of the literal's node, whatever its sign.
    pub(crate) fn shape(&self, lit: Lit) -> Shape {
        self.shapes[lit.node()]
    }

    /// The index and the body, if `lit` is a box and not negated.
    pub(crate) fn as_box(&self, lit: Lit) -> Option<(Index, Lit)> {
        match self.shape(lit) {
            Shape::Box(k, body) if lit.is_positive() => Some((k, body)),
            _ => None,
        }
    }

    /// φ, if `lit` is □k₁…□kₙφ for these indices.
    pub(crate) fn unbox(&self, lit: Lit, indices: &[Index]) -> Option<Lit> {
        indices.iter().try_fold(lit, |lit, &k| {
            self.as_box(lit).and_then(|(index, body)| (index == k).then_some(body))
        })
    }

    /// The two parts, if `lit` is a conjunction and not negated.
    pub(crate) fn as_and(&self, lit: Lit) -> Option<[Lit; 2]> {
        match self.shape(lit) {
            Shape::And(a, b) if lit.is_positive() => Some([a, b]),
            _ => None,
        }
    }

    /// The name in a [`Shape::Atom`].
    pub(crate) fn name(&self, atom: u32) -> &Arc<str> {
        &self.names[atom as usize]
    }

    /// Every node, each after its parts.
    pub(crate) fn nodes(&self) -> impl ExactSizeIterator<Item = Lit> + DoubleEndedIterator + use<> {
        (0..self.shapes.len() as u32).map(|node| Lit(2 * node))
    }
}
