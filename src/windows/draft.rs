//! A window, whole or half filled, as a flat list of named nodes and the arrows between them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::calculus::Calculus;
use super::set::Set;
use super::window::{Chain, Window};
use crate::store::Index;

/// The address of a node: `[]` is the source u, `[i]` is vᵢ, `[i, m]` is node m of Wᵢ, and so on.
///
/// It also addresses a window: `[]` is W itself, `[i]` is Wᵢ. Where a link is a path, the numbers
/// are positions in the flat chain, which count the inner worlds too.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Path(pub Vec<u8>);

impl Path {
    /// The address of subwindow i of the window at this address.
    pub fn subwindow(&self, i: usize) -> Path {
        Path(self.0.iter().copied().chain([i as u8]).collect())
    }

    /// Node i of the window at this address. Node 0 of a subwindow belongs to its parent.
    pub fn node(&self, i: usize) -> Path {
        let mut path = self.subwindow(i);
        while path.0.len() > 1 && path.0.last() == Some(&0) {
            path.0.pop();
        }
        path
    }

    /// The source of the window at this address.
    pub fn source(&self) -> Path {
        self.split().map_or_else(Path::default, |(parent, i)| parent.node(i + 1))
    }

    /// The enclosing window and the position in it.
    pub fn split(&self) -> Option<(Path, usize)> {
        self.0.split_last().map(|(&last, rest)| (Path(rest.to_vec()), usize::from(last)))
    }

    /// The address that lies this many arrows further from v₀.
    pub fn shifted(&self, arrows: usize) -> Path {
        let mut path = self.clone();
        if let Some(first) = path.0.first_mut() {
            *first += arrows as u8;
        }
        path
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Arrow {
    pub from: Path,
    pub index: Index,
    pub to: Path,
}

/// A k-window with its source. A node that is not yet filled has no set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Draft {
    pub k: Index,
    pub nodes: BTreeMap<Path, Option<Set>>,
}

impl Draft {
    /// A source with no window.
    pub fn source(k: Index, u: Option<Set>) -> Draft {
        let mut nodes = BTreeMap::new();
        nodes.insert(Path::default(), u);
        Draft { k, nodes }
    }

    pub fn of(k: Index, u: &Set, window: &Window) -> Draft {
        let mut draft = Draft::source(k, Some(u.clone()));
        draft.nodes.insert(Path(vec![0]), Some(window.v0.clone()));
        draft.add_chain(&Path::default(), &window.chain);
        draft
    }

    pub(super) fn add_chain(&mut self, window: &Path, chain: &Chain) {
        for (i, link) in chain.links().iter().enumerate() {
            self.nodes.insert(window.node(i + 1), Some(link.node.clone()));
            self.add_chain(&window.subwindow(i), &link.below);
        }
    }

    pub fn set(&self, node: &Path) -> Option<&Set> {
        self.nodes.get(node)?.as_ref()
    }

    /// The index of the arrows from the source of the window at this address, if it can exist.
    pub fn index(&self, calculus: &Calculus, window: &Path) -> Option<Index> {
        window.0.iter().try_fold(self.k, |k, &position| calculus.arrow(k, position.into()))
    }

    /// Every arrow: to each vᵢ from its window's source, and from each node along the chain.
    pub fn arrows(&self, calculus: &Calculus) -> Vec<Arrow> {
        let mut arrows = Vec::new();
        for node in self.nodes.keys() {
            let Some((window, i)) = node.split() else { continue };
            let Some(k) = self.index(calculus, &window) else { continue };
            if calculus.is_seen_by_source(k, i) {
                arrows.push(Arrow { from: window.source(), index: k, to: node.clone() });
            }
            if let Some(j) = i.checked_sub(1).and_then(|position| calculus.arrow(k, position)) {
                arrows.push(Arrow { from: node.clone(), index: j, to: window.node(i - 1) });
            }
        }
        arrows
    }
}
