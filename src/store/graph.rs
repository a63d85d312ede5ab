//! Formulas as a shared graph, with the connectives that the user wrote.
//!
//! Invariant: a formula's parts have smaller ids than the formula. A bottom-up pass is therefore
//! a loop over [`Store::formulas`], and nothing needs to recurse on the depth of the input.

use rustc_hash::FxHashMap;

use super::Letters;

/// The index k of a modality □ₖ or ◇ₖ.
pub type Index = u8;

/// A formula of some [`Store`]. Formulas of one store are equal exactly when they read the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Formula(u32);

impl Formula {
    /// The position in [`Store::formulas`], for tables kept beside the store.
    pub fn id(self) -> usize {
        self.0 as usize
    }
}

/// A propositional variable of some [`Store`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Atom(u32);

/// The main connective of a formula, with its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// ⊤
    True,
    /// ⊥
    False,
    /// p
    Atom(Atom),
    /// ¬φ
    Not(Formula),
    /// φ ∧ ψ
    And(Formula, Formula),
    /// φ ∨ ψ
    Or(Formula, Formula),
    /// φ → ψ
    Implies(Formula, Formula),
    /// φ ↔ ψ
    Iff(Formula, Formula),
    /// □ₖφ
    Box(Index, Formula),
    /// ◇ₖφ
    Diamond(Index, Formula),
}

impl Node {
    /// The immediate subformulas, from left to right.
    pub fn parts(self) -> impl DoubleEndedIterator<Item = Formula> {
        let parts = match self {
            Node::True | Node::False | Node::Atom(_) => [None, None],
            Node::Not(a) | Node::Box(_, a) | Node::Diamond(_, a) => [Some(a), None],
            Node::And(a, b) | Node::Or(a, b) | Node::Implies(a, b) | Node::Iff(a, b) => {
                [Some(a), Some(b)]
            }
        };
        parts.into_iter().flatten()
    }

    /// The same connective, with `replace` applied to its parts.
    pub(crate) fn map(self, replace: impl Fn(Formula) -> Formula) -> Node {
        match self {
            Node::True | Node::False | Node::Atom(_) => self,
            Node::Not(a) => Node::Not(replace(a)),
            Node::And(a, b) => Node::And(replace(a), replace(b)),
            Node::Or(a, b) => Node::Or(replace(a), replace(b)),
            Node::Implies(a, b) => Node::Implies(replace(a), replace(b)),
            Node::Iff(a, b) => Node::Iff(replace(a), replace(b)),
            Node::Box(k, a) => Node::Box(k, replace(a)),
            Node::Diamond(k, a) => Node::Diamond(k, replace(a)),
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    node: Node,
    depth: u32,
    highest_index: Index,
}

/// Owns formulas, each stored once.
#[derive(Clone, Debug, Default)]
pub struct Store {
    entries: Vec<Entry>,
    ids: FxHashMap<Node, Formula>,
    names: Vec<Box<str>>,
    atoms: FxHashMap<Box<str>, Atom>,
    letters: Letters,
}

impl Store {
    /// An empty store whose indices are written as `letters`.
    pub(crate) fn with_letters(letters: Letters) -> Store {
        Store { letters, ..Store::default() }
    }

    /// How the indices are written.
    pub(crate) fn letters(&self) -> &Letters {
        &self.letters
    }

    /// This store with `numbers[k]` for each index k, written as `letters`. No two of `numbers`
    /// are equal, so every formula keeps its id.
    pub(crate) fn lettered(self, letters: Letters, numbers: &[Index]) -> Store {
        if numbers.iter().enumerate().all(|(old, &new)| old == usize::from(new)) {
            return Store { letters, ..self };
        }
        let mut store =
            Store { names: self.names, atoms: self.atoms, ..Store::with_letters(letters) };
        for entry in self.entries {
            store.add(match entry.node {
                Node::Box(k, body) => Node::Box(numbers[usize::from(k)], body),
                Node::Diamond(k, body) => Node::Diamond(numbers[usize::from(k)], body),
                node => node,
            });
        }
        store
    }

    /// The formula with this main connective. Its parts must come from this store.
    pub fn add(&mut self, node: Node) -> Formula {
        let entries = &mut self.entries;
        *self.ids.entry(node).or_insert_with(|| {
            let (mut depth, mut highest_index) = (0, 0);
            for part in node.parts() {
                depth = depth.max(entries[part.id()].depth);
                highest_index = highest_index.max(entries[part.id()].highest_index);
            }
            if let Node::Box(k, _) | Node::Diamond(k, _) = node {
                depth += 1;
                highest_index = highest_index.max(k);
            }
            entries.push(Entry { node, depth, highest_index });
            Formula(entries.len() as u32 - 1)
        })
    }

    /// The atom with this name, as a formula.
    pub fn atom(&mut self, name: &str) -> Formula {
        let atom = self.atoms.get(name).copied().unwrap_or_else(|| {
            let atom = Atom(self.names.len() as u32);
            self.names.push(name.into());
            self.atoms.insert(name.into(), atom);
            atom
        });
        self.add(Node::Atom(atom))
    }

    /// The main connective of `formula`.
    pub fn node(&self, formula: Formula) -> Node {
        self.entries[formula.id()].node
    }

    /// The name of `atom`.
    pub fn name(&self, atom: Atom) -> &str {
        &self.names[atom.0 as usize]
    }

    /// Each atom's name, with the atom as a formula, in the order of [`Store::formulas`].
    pub(crate) fn atoms(&self) -> impl Iterator<Item = (&str, Formula)> {
        self.formulas().filter_map(|formula| match self.node(formula) {
            Node::Atom(atom) => Some((self.name(atom), formula)),
            _ => None,
        })
    }

    /// The modal depth d(φ).
    pub fn depth(&self, formula: Formula) -> usize {
        self.entries[formula.id()].depth as usize
    }

    /// The highest index in `formula`, or 0 if it has no modality.
    pub fn highest_index(&self, formula: Formula) -> Index {
        self.entries[formula.id()].highest_index
    }

    /// Every formula of the store, each after its parts.
    pub fn formulas(&self) -> impl ExactSizeIterator<Item = Formula> + DoubleEndedIterator + use<> {
        (0..self.entries.len() as u32).map(Formula)
    }

    /// The formulas that were added after the first `count`.
    pub(crate) fn formulas_after(&self, count: usize) -> impl Iterator<Item = Formula> + use<> {
        (count as u32..self.entries.len() as u32).map(Formula)
    }

    /// `formula` and all its subformulas, each after its parts.
    pub fn subformulas(&self, formula: Formula) -> Vec<Formula> {
        let mut inside = vec![false; formula.id() + 1];
        inside[formula.id()] = true;
        for id in (0..inside.len()).rev() {
            if inside[id] {
                self.entries[id].node.parts().for_each(|part| inside[part.id()] = true);
            }
        }
        (0..=formula.0).map(Formula).filter(|f| inside[f.id()]).collect()
    }
}
