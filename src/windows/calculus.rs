//! What a logic's axioms mean to the machine, and which logics it can run at all.
//!
//! An axiom ◇ₖp → ◇ₖ◇b₁…◇bₘp gives the index k *windows*: each k-edge u → vᵢ needs a world vᵢ₊₁
//! that u sees too, and a *link*, which is a path from vᵢ₊₁ to vᵢ along b₁ … bₘ. In the paper
//! m = 1. A chain is stored flat, a node for each arrow, so vᵢ stands at position i·m and the
//! inner worlds of the links stand between.
//!
//! D, T and 4 give the rules of the usual tableau.
//!
//! Invariant: a calculus has windows or has such rules, never both. A window can be short because
//! each arrow strips a box, and under T or 4 an arrow need not.

use std::fmt;

use super::set::{Diamond, Set, Shape, Signed};
use crate::logic::{Axiom, Axioms, Logic, Property};
use crate::store::{Index, Store};

/// Why the machine cannot run a logic. The solver decides it all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoRun {
    /// An index has B.
    Symmetric,
    /// An index has a converse.
    Converse,
    /// An index has 5.
    Euclidean,
    /// An index has more than one expansion axiom.
    SeveralExpansions,
    /// The path of an expansion axiom for ◇ₖ does not begin with ◇ₖ.
    OtherFirstIndex,
    /// Expansion axioms stand beside D, T or 4.
    Mixed,
}

impl fmt::Display for NoRun {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            NoRun::Symmetric => {
                "under B a world sends formulas back to the world before it, and a run never \
                 reopens a world that it has finished"
            }
            NoRun::Converse => {
                "with a past and a future a world sends formulas back to the world before it, and \
                 a run never reopens a world that it has finished"
            }
            NoRun::Euclidean => {
                "under 5 the successors of a world see each other, and a run meets each diamond \
                 on its own"
            }
            NoRun::SeveralExpansions => {
                "with two expansion axioms for one index each edge needs two paths, so there is \
                 a tree where a window needs a single chain"
            }
            NoRun::OtherFirstIndex => {
                "an axiom replaces an edge by a path that begins with another index, so the new \
                 worlds do not line up in a chain for a window to slide along"
            }
            NoRun::Mixed => {
                "the machine runs either windows, for expansion axioms, or the usual tableau, for \
                 D, T and 4, and this logic needs both at once"
            }
        })
    }
}

/// The axioms of one index.
#[derive(Clone, Debug, PartialEq, Eq)]
struct IndexRules {
    /// b₁ … bₘ. It is empty if the index has no windows.
    link: Vec<Index>,
    /// D without T, which would meet it by itself.
    is_serial: bool,
    is_reflexive: bool,
    is_transitive: bool,
}

impl IndexRules {
    fn of(axioms: &Axioms, k: Index) -> Result<IndexRules, NoRun> {
        if axioms.converse(k).is_some() {
            return Err(NoRun::Converse);
        }
        if axioms.has(k, Property::Euclidean) {
            return Err(NoRun::Euclidean);
        }
        if axioms.has(k, Property::Symmetric) {
            return Err(NoRun::Symmetric);
        }
        let link = match axioms.expansions(k).collect::<Vec<_>>()[..] {
            [] => Vec::new(),
            [path] if path[0] == k => path[1..].to_vec(),
            [_] => return Err(NoRun::OtherFirstIndex),
            _ => return Err(NoRun::SeveralExpansions),
        };
        let is_reflexive = axioms.has(k, Property::Reflexive);
        Ok(IndexRules {
            link,
            is_serial: axioms.has(k, Property::Serial) && !is_reflexive,
            is_reflexive,
            is_transitive: axioms.has(k, Property::Transitive),
        })
    }
}

/// The rules of each index of a logic that has a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Calculus {
    indices: Vec<IndexRules>,
    is_cyclic: bool,
}

impl Calculus {
    /// Multimodal K.
    pub const EMPTY: &Calculus = &Calculus { indices: Vec::new(), is_cyclic: false };

    /// The calculus of a logic, or why it has no run.
    pub fn of(axioms: &Axioms) -> Result<Calculus, NoRun> {
        let indices = axioms.indices().map(|k| IndexRules::of(axioms, k));
        let indices: Vec<IndexRules> = indices.collect::<Result<_, _>>()?;
        let has_windows = indices.iter().any(|rules| !rules.link.is_empty());
        if has_windows && axioms.iter().any(|axiom| matches!(axiom, Axiom::Property(..))) {
            return Err(NoRun::Mixed);
        }
        Ok(Calculus::new(indices))
    }

    /// The calculus of the paper: each link is one arrow, with the index next(k).
    pub fn dense(logic: Logic) -> Calculus {
        Calculus::of(&logic.into()).expect("every logic of density has a run")
    }

    fn new(indices: Vec<IndexRules>) -> Calculus {
        let mut calculus = Calculus { indices, is_cyclic: false };
        // Strike out each index whose link has only struck indices. What is left leads to a cycle.
        let mut is_left = vec![true; calculus.indices.len()];
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (k, rules) in calculus.indices.iter().enumerate().rev() {
                if is_left[k] && rules.link.iter().all(|&j| !is_left[usize::from(j)]) {
                    is_left[k] = false;
                    has_changed = true;
                }
            }
        }
        calculus.is_cyclic = is_left.contains(&true);
        calculus
    }

    fn rules(&self, k: Index) -> Option<&IndexRules> {
        self.indices.get(usize::from(k))
    }

    /// The indices b₁ … bₘ along a link of a k-window, from vᵢ₊₁ to vᵢ. Empty if k has no windows.
    pub fn link(&self, k: Index) -> &[Index] {
        self.rules(k).map_or(&[], |rules| &rules.link)
    }

    /// Whether a k-diamond needs a window.
    pub fn has_windows(&self, k: Index) -> bool {
        !self.link(k).is_empty()
    }

    /// In a k-window, the index of the arrow from the node at `position + 1` to that at `position`.
    pub fn arrow(&self, k: Index, position: usize) -> Option<Index> {
        let link = self.link(k);
        Some(link[link.len().checked_sub(1)? - position % link.len()])
    }

    /// Whether the source of a k-window has an arrow to the node at `position`: whether that node
    /// is some vᵢ, and no inner world of a link.
    pub fn is_seen_by_source(&self, k: Index, position: usize) -> bool {
        position.is_multiple_of(self.link(k).len())
    }

    /// How many arrows the chain of a k-window has, if its source has this modal depth.
    ///
    /// Each arrow strips a box, so `depth` of them are enough. They are rounded up to whole links,
    /// and to at least `least_links` of those.
    pub fn length(&self, k: Index, depth: usize, least_links: usize) -> usize {
        let arrows = self.link(k).len();
        // Where the indices never run out, the recursion must end at a source of depth 0.
        if arrows == 0 || (self.is_cyclic && depth == 0) {
            return 0;
        }
        depth.div_ceil(arrows).max(least_links).saturating_mul(arrows)
    }

    /// The indices of all subwindows below a k-window, at any level.
    pub fn indices_below(&self, k: Index) -> Vec<Index> {
        let mut found = Vec::new();
        let mut pending = self.link(k).to_vec();
        while let Some(j) = pending.pop() {
            if !found.contains(&j) {
                found.push(j);
                pending.extend(self.link(j));
            }
        }
        found
    }

    /// Whether k has D, and not T.
    pub fn is_serial(&self, k: Index) -> bool {
        self.rules(k).is_some_and(|rules| rules.is_serial)
    }

    /// Whether k has T.
    pub fn is_reflexive(&self, k: Index) -> bool {
        self.rules(k).is_some_and(|rules| rules.is_reflexive)
    }

    /// Whether k has 4.
    pub fn is_transitive(&self, k: Index) -> bool {
        self.rules(k).is_some_and(|rules| rules.is_transitive)
    }

    /// The successors that `u` needs, in the order of the formulas that ask for them.
    ///
    /// These are its diamonds and, by D, one more at each serial index where `u` has boxes and no
    /// diamond: its first □ₖφ gives ◇ₖφ. A world with neither can be its own successor.
    pub fn diamonds<'a>(&'a self, store: &'a Store, u: &'a Set) -> impl Iterator<Item = Diamond> {
        let mut boxed = Vec::new();
        u.iter().filter_map(move |formula| match formula.shape(store) {
            Shape::Diamond(k, body) => Some(Diamond { formula, k, body }),
            Shape::Box(k, body) if self.is_serial(k) && !boxed.contains(&k) => {
                boxed.push(k);
                u.diamonds(store).all(|other| other.k != k).then_some(Diamond { formula, k, body })
            }
            _ => None,
        })
    }

    /// What `u` sends along a k-arrow: the bodies of its k-boxes and, by 4, the boxes themselves.
    pub fn sent<'a>(&self, store: &'a Store, u: &'a Set, k: Index) -> impl Iterator<Item = Signed> {
        let is_transitive = self.is_transitive(k);
        let is_passed_on = move |formula: &Signed| {
            is_transitive && matches!(formula.shape(store), Shape::Box(index, _) if index == k)
        };
        u.bodies(store, k).chain(u.iter().filter(is_passed_on))
    }

    /// What the witness of a diamond of `u` must hold.
    pub fn witness_demand(&self, store: &Store, u: &Set, diamond: Diamond) -> Set {
        self.sent(store, u, diamond.k).chain([diamond.body]).collect()
    }
}
