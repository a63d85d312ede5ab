//! Sets of formulas, and the paper's operations on them (its section 2).
//!
//! The paper has only ¬, ∧ and □. Here every connective keeps its own tableau rule, so that
//! formulas can be shown as they were written.

use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::store::{Formula, Index, Node, Store};

/// A formula or its negation. Outer negations are folded into the sign, so ¬¬φ is φ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signed {
    pub(crate) formula: Formula,
    pub(crate) negated: bool,
}

/// What a signed formula asks of a world.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    True,
    False,
    Literal,
    Both([Signed; 2]),
    /// Each side is a pair because of ↔; the other connectives repeat one formula.
    Either([[Signed; 2]; 2]),
    Box(Index, Signed),
    Diamond(Index, Signed),
}

impl Signed {
    /// `formula`, as a member of a [`Set`].
    pub fn new(store: &Store, mut formula: Formula) -> Signed {
        let mut negated = false;
        while let Node::Not(inner) = store.node(formula) {
            (formula, negated) = (inner, !negated);
        }
        Signed { formula, negated }
    }

    /// The formula under the sign. It is never a negation.
    pub fn formula(self) -> Formula {
        self.formula
    }

    /// Whether this is the negation of [`Signed::formula`].
    pub fn is_negated(self) -> bool {
        self.negated
    }

    pub(crate) fn shape(self, store: &Store) -> Shape {
        let is = |formula| Signed::new(store, formula);
        let either = |a, b| Shape::Either([[a, a], [b, b]]);
        match (store.node(self.formula), self.negated) {
            (Node::True, false) | (Node::False, true) => Shape::True,
            (Node::False, false) | (Node::True, true) => Shape::False,
            (Node::Atom(_), _) => Shape::Literal,
            (Node::Not(_), _) => unreachable!("negations are folded into the sign"),
            (Node::And(a, b), false) => Shape::Both([is(a), is(b)]),
            (Node::And(a, b), true) => either(!is(a), !is(b)),
            (Node::Or(a, b), false) => either(is(a), is(b)),
            (Node::Or(a, b), true) => Shape::Both([!is(a), !is(b)]),
            (Node::Implies(a, b), false) => either(!is(a), is(b)),
            (Node::Implies(a, b), true) => Shape::Both([is(a), !is(b)]),
            (Node::Iff(a, b), false) => Shape::Either([[is(a), is(b)], [!is(a), !is(b)]]),
            (Node::Iff(a, b), true) => Shape::Either([[is(a), !is(b)], [!is(a), is(b)]]),
            (Node::Box(k, a), false) => Shape::Box(k, is(a)),
            (Node::Box(k, a), true) => Shape::Diamond(k, !is(a)),
            (Node::Diamond(k, a), false) => Shape::Diamond(k, is(a)),
            (Node::Diamond(k, a), true) => Shape::Box(k, !is(a)),
        }
    }
}

impl std::ops::Not for Signed {
    type Output = Signed;

    fn not(self) -> Signed {
        Signed { negated: !self.negated, ..self }
    }
}

/// A finite set of formulas. It is cheap to clone and to hash.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Set {
    hash: u64,
    /// Sorted, which is the order in which the formulas end in the input.
    formulas: Rc<[Signed]>,
}

impl Set {
    /// The formulas, each after those of its parts that are in the set.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Signed> + ExactSizeIterator + Clone + '_ {
        self.formulas.iter().copied()
    }

    /// The number of formulas.
    pub fn len(&self) -> usize {
        self.formulas.len()
    }

    /// Whether this is ∅.
    pub fn is_empty(&self) -> bool {
        self.formulas.is_empty()
    }

    /// Whether `formula` is a member.
    pub fn contains(&self, formula: Signed) -> bool {
        self.formulas.binary_search(&formula).is_ok()
    }

    /// Whether every member is in `other`.
    pub fn is_subset(&self, other: &Set) -> bool {
        self.len() <= other.len() && self.iter().all(|formula| other.contains(formula))
    }

    /// The members that are not in `other`.
    pub(crate) fn minus(&self, other: &Set) -> Set {
        self.iter().filter(|&formula| !other.contains(formula)).collect()
    }

    /// The bodies of the k-boxes.
    pub(crate) fn bodies<'a>(&'a self, store: &'a Store, k: Index) -> impl Iterator<Item = Signed> {
        self.iter().filter_map(move |formula| match formula.shape(store) {
            Shape::Box(index, body) if index == k => Some(body),
            _ => None,
        })
    }

    /// The diamonds ◇ₖφ, each with its k and φ.
    pub(crate) fn diamonds<'a>(&'a self, store: &'a Store) -> impl Iterator<Item = Diamond> {
        self.iter().filter_map(|formula| match formula.shape(store) {
            Shape::Diamond(k, body) => Some(Diamond { formula, k, body }),
            _ => None,
        })
    }

    /// The literals and modal formulas. In a saturated set they imply all the rest.
    pub(crate) fn essentials<'a>(&'a self, store: &'a Store) -> impl Iterator<Item = Signed> {
        self.iter().filter(|f| !matches!(f.shape(store), Shape::Both(_) | Shape::Either(_)))
    }
}

/// A formula that asks for a k-successor with `body`: a diamond or, by D, a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Diamond {
    pub formula: Signed,
    pub k: Index,
    pub body: Signed,
}

impl Diamond {
    /// Whether it is the one that D adds, for a box.
    pub fn is_by_d(self, store: &Store) -> bool {
        matches!(self.formula.shape(store), Shape::Box(..))
    }
}

impl FromIterator<Signed> for Set {
    fn from_iter<I: IntoIterator<Item = Signed>>(formulas: I) -> Set {
        let mut formulas: Vec<Signed> = formulas.into_iter().collect();
        formulas.sort_unstable();
        formulas.dedup();
        Set { hash: FxBuildHasher.hash_one(&formulas), formulas: formulas.into() }
    }
}

impl Default for Set {
    fn default() -> Set {
        Set::from_iter([])
    }
}

impl Hash for Set {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

/// d(s): the greatest modal depth in `s`, or 0 if it is empty.
pub fn d(store: &Store, s: &Set) -> usize {
    s.iter().map(|member| store.depth(member.formula)).max().unwrap_or(0)
}

/// □ₖ⁻(s): what `s` requires of every k-successor. It has φ for □ₖφ, and ¬φ for ¬◇ₖφ.
pub fn unbox(store: &Store, k: Index, s: &Set) -> Set {
    s.bodies(store, k).collect()
}

/// CSF(s): the classical subformulas of `s`, which do not look inside modalities.
pub fn csf(store: &Store, s: &Set) -> Set {
    closure(store, s, false)
}

/// SF(s): the subformulas of `s`, those inside modalities too.
pub fn sf(store: &Store, s: &Set) -> Set {
    closure(store, s, true)
}

fn closure(store: &Store, s: &Set, modal: bool) -> Set {
    let mut found = FxHashSet::default();
    let mut pending: Vec<Signed> = s.iter().collect();
    while let Some(formula) = pending.pop() {
        if !found.insert(formula) {
            continue;
        }
        if formula.negated {
            pending.push(!formula);
        }
        match formula.shape(store) {
            Shape::Both(parts) => pending.extend(parts),
            Shape::Either(sides) => pending.extend(sides.as_flattened()),
            Shape::Box(_, body) | Shape::Diamond(_, body) if modal => pending.push(body),
            _ => {}
        }
    }
    found.into_iter().collect()
}

/// Whether u ∈ CCS(s): s ⊆ u ⊆ CSF(s), and u is classically consistent and saturated.
pub fn is_ccs(store: &Store, u: &Set, s: &Set) -> bool {
    let holds = |parts: [Signed; 2]| parts.iter().all(|&part| u.contains(part));
    let is_met = |formula: Signed| match formula.shape(store) {
        Shape::False => false,
        Shape::Both(parts) => holds(parts),
        Shape::Either(sides) => sides.into_iter().any(holds),
        _ => true,
    };
    s.is_subset(u) && u.is_subset(&csf(store, s)) && u.iter().all(|f| is_met(f) && !u.contains(!f))
}
