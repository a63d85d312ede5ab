//! The shape of a recursive window (the paper's section 3).
//!
//! Node 0 of the subwindow Wᵢ *is* the parent's vᵢ. It is stored once, so the two cannot differ.

use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::set::Set;

/// A window ⟨(v₀ … vₙ), (W₀ … Wₙ₋₁)⟩. With n = 0 it is the paper's empty window for its v₀.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Window {
    pub(super) v0: Set,
    pub(super) chain: Chain,
}

/// vᵢ₊₁ and the subwindow Wᵢ below the arrow vᵢ₊₁ → vᵢ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Link {
    pub node: Set,
    pub below: Chain,
}

/// A window without its node 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Chain(Option<Rc<Links>>);

#[derive(Debug, PartialEq, Eq)]
struct Links {
    hash: u64,
    size: usize,
    links: Vec<Link>,
}

impl Chain {
    pub fn links(&self) -> &[Link] {
        self.0.as_ref().map_or(&[], |shared| &shared.links)
    }

    /// The number of nodes, at all levels.
    pub fn size(&self) -> usize {
        self.0.as_ref().map_or(0, |shared| shared.size)
    }
}

impl FromIterator<Link> for Chain {
    fn from_iter<I: IntoIterator<Item = Link>>(links: I) -> Chain {
        let links: Vec<Link> = links.into_iter().collect();
        let size = links.iter().map(|link| 1 + link.below.size()).sum();
        let hash = FxBuildHasher.hash_one(&links);
        Chain((size > 0).then(|| Rc::new(Links { hash, size, links })))
    }
}

impl Hash for Chain {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.as_ref().map_or(0, |shared| shared.hash));
    }
}

impl Window {
    /// The window with node `v0` and, for each i, the pair (vᵢ₊₁, Wᵢ).
    ///
    /// `None` unless node 0 of each Wᵢ is vᵢ.
    pub fn new(v0: Set, links: impl IntoIterator<Item = (Set, Window)>) -> Option<Window> {
        let mut previous = v0.clone();
        let link = |(node, subwindow): (Set, Window)| {
            let fits = subwindow.v0 == std::mem::replace(&mut previous, node.clone());
            fits.then_some(Link { node, below: subwindow.chain })
        };
        Some(Window { chain: links.into_iter().map(link).collect::<Option<Chain>>()?, v0 })
    }

    /// The empty window for `v0`.
    pub fn empty(v0: Set) -> Window {
        Window { v0, chain: Chain::default() }
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.chain.links().len()
    }

    /// vᵢ.
    ///
    /// # Panics
    /// If i > n.
    pub fn node(&self, i: usize) -> &Set {
        i.checked_sub(1).map_or(&self.v0, |link| &self.chain.links()[link].node)
    }

    /// Wᵢ, the subwindow for (vᵢ₊₁, vᵢ).
    ///
    /// # Panics
    /// If i ≥ n.
    pub fn subwindow(&self, i: usize) -> Window {
        Window { v0: self.node(i).clone(), chain: self.chain.links()[i].below.clone() }
    }

    /// The partial window ⟨(vₐ … v_b), (Wₐ … W_b₋₁)⟩.
    ///
    /// # Panics
    /// Unless a ≤ b ≤ n.
    pub fn partial(&self, a: usize, b: usize) -> Window {
        Window {
            v0: self.node(a).clone(),
            chain: self.chain.links()[a..b].iter().cloned().collect(),
        }
    }

    /// {W}: the set at each node of the window and of its subwindows, v₀ first.
    pub fn members(&self) -> Vec<&Set> {
        let mut members = vec![&self.v0];
        let mut pending = vec![&self.chain];
        while let Some(chain) = pending.pop() {
            members.extend(chain.links().iter().map(|link| &link.node));
            pending.extend(chain.links().iter().map(|link| &link.below));
        }
        members
    }

    /// The number of nodes, at all levels.
    pub(crate) fn size(&self) -> usize {
        1 + self.chain.size()
    }
}
