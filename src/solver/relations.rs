//! The expansion axioms, split into rules with at most two parts.
//!
//! ◇₀p → ◇₀◇₁◇₂p asks for a path of three edges. The solver finds one inner world at a time, so it
//! treats the tail R₁;R₂ as a relation of its own, with the rules 0 → 0 (1;2) and (1;2) → 1 2. A box
//! of such a *composite* relation is the plain formula □₁□₂C, and its rule is no axiom but a fact of K.

use rustc_hash::FxHashMap;

use crate::logic::{Axiom, Axioms, Path};
use crate::store::Index;

/// Names a [`Relation`]. The relations of single indices come first, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct RelationId(u16);

impl From<Index> for RelationId {
    fn from(k: Index) -> RelationId {
        RelationId(k.into())
    }
}

/// Each edge s → t of a relation needs a world w with s → w by `first` and w → t by `rest`.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    pub(super) ground: Ground,
    pub(super) first: Index,
    /// `None` for an inclusion, where w is t itself.
    pub(super) rest: Option<RelationId>,
}

/// Why a [`Rule`] holds.
#[derive(Clone, Copy)]
pub(super) enum Ground {
    /// The logic lists this expansion axiom.
    Axiom(Axiom),
    /// The converse index has an expansion axiom with this path.
    Converse(Path),
    /// The relation is a composite.
    Composite,
}

/// A set of indices.
#[derive(Clone, Copy, Default)]
pub(super) struct IndexSet([u64; 4]);

impl IndexSet {
    pub(super) fn contains(&self, k: Index) -> bool {
        self.0[usize::from(k / 64)] >> (k % 64) & 1 == 1
    }

    /// Tells whether `k` is new.
    fn insert(&mut self, k: Index) -> bool {
        let is_new = !self.contains(k);
        self.0[usize::from(k / 64)] |= 1 << (k % 64);
        is_new
    }
}

pub(super) struct Relation {
    /// One index, or the indices of a composite.
    pub(super) indices: Vec<Index>,
    pub(super) rules: Vec<Rule>,
    /// The indices whose boxes at a world constrain its successors by this relation: the relation's
    /// first index, and those that rules put first in its place.
    pub(super) constrained_by: IndexSet,
    /// The indices by which a world must see itself, to be related to itself with no other's help.
    pub(super) loops: IndexSet,
}

pub(super) struct Relations(Vec<Relation>);

impl std::ops::Index<RelationId> for Relations {
    type Output = Relation;

    fn index(&self, id: RelationId) -> &Relation {
        &self.0[usize::from(id.0)]
    }
}

impl Relations {
    pub(super) fn new(axioms: &Axioms) -> Relations {
        let mut paths: Vec<Vec<Index>> = axioms.indices().map(|k| vec![k]).collect();
        let mut ids: FxHashMap<Vec<Index>, u16> = paths.iter().cloned().zip(0..).collect();
        let mut relations = Vec::new();
        while let Some(indices) = paths.get(relations.len()).cloned() {
            let mut split = |ground, path: &[Index]| {
                let rest = (path.len() > 1).then(|| {
                    RelationId(*ids.entry(path[1..].to_vec()).or_insert_with(|| {
                        paths.push(path[1..].to_vec());
                        paths.len() as u16 - 1
                    }))
                });
                Rule { ground, first: path[0], rest }
            };
            let rules = match indices[..] {
                [a] => {
                    let own = axioms
                        .expansions(a)
                        .map(|&path| (Ground::Axiom(Axiom::Expansion(a, path)), path.to_vec()));
                    let of_converse =
                        axioms.converse(a).into_iter().flat_map(|b| axioms.expansions(b));
                    let is_new =
                        |path: &&Path| axioms.expansions(a).all(|own| own.len() != path.len());
                    let mirrored = of_converse
                        .filter(is_new)
                        .map(|&path| (Ground::Converse(path), vec![a; path.len()]));
                    own.chain(mirrored).map(|(ground, path)| split(ground, &path)).collect()
                }
                _ => vec![split(Ground::Composite, &indices)],
            };
            let constrained_by = closure(axioms, &indices[..1], 1);
            let loops = closure(axioms, &indices, usize::MAX);
            relations.push(Relation { indices, rules, constrained_by, loops });
        }
        Relations(relations)
    }
}

/// `start`, and what the first `length` indices on the right of expansion axioms lead to.
fn closure(axioms: &Axioms, start: &[Index], length: usize) -> IndexSet {
    let mut set = IndexSet::default();
    let mut pending = start.to_vec();
    while let Some(k) = pending.pop() {
        if set.insert(k) {
            pending.extend(axioms.expansions(k).flat_map(|path| path.iter().take(length)));
        }
    }
    set
}
