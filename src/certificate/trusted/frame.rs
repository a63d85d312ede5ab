//! The edges of a model, arranged for look-up.
//!
//! Invariant: each world's edges are sorted by index and then by target, without repeats.

use super::Model;
use crate::store::Index;

/// An edge, as `(from, index, to)`.
pub(crate) type Edge = (usize, Index, usize);

/// The relations of a model.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    /// The edges of world w are `edges[starts[w]..starts[w + 1]]`.
    starts: Vec<usize>,
    edges: Vec<(Index, usize)>,
}

impl Frame {
    /// The frame of a model whose edges all join its worlds.
    pub(crate) fn new(model: &Model) -> Frame {
        Frame::from_edges(model.worlds.len(), model.edges.clone())
    }

    pub(crate) fn from_edges(worlds: usize, mut edges: Vec<Edge>) -> Frame {
        edges.sort_unstable();
        edges.dedup();
        let mut starts = vec![0; worlds + 1];
        for &(from, ..) in &edges {
            starts[from + 1] += 1;
        }
        for world in 0..worlds {
            starts[world + 1] += starts[world];
        }
        Frame { starts, edges: edges.into_iter().map(|(_, k, to)| (k, to)).collect() }
    }

    /// The number of worlds.
    pub(crate) fn worlds(&self) -> usize {
        self.starts.len() - 1
    }

    /// The index and target of every edge from `world`.
    pub(crate) fn edges_from(&self, world: usize) -> &[(Index, usize)] {
        &self.edges[self.starts[world]..self.starts[world + 1]]
    }

    /// Every edge, in ascending order.
    pub(crate) fn edges(&self) -> impl Iterator<Item = Edge> {
        (0..self.worlds())
            .flat_map(|from| self.edges_from(from).iter().map(move |&(k, to)| (from, k, to)))
    }

    pub(super) fn edges_with(&self, world: usize, k: Index) -> &[(Index, usize)] {
        let edges = self.edges_from(world);
        &edges[edges.partition_point(|e| e.0 < k)..edges.partition_point(|e| e.0 <= k)]
    }

    /// The Rₖ-successors of `world`, ascending.
    pub(crate) fn successors(
        &self,
        world: usize,
        k: Index,
    ) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone {
        self.edges_with(world, k).iter().map(|&(_, to)| to)
    }

    pub(crate) fn has_edge(&self, (from, k, to): Edge) -> bool {
        self.edges_from(from).binary_search(&(k, to)).is_ok()
    }

    /// The inner worlds of a path from `from` to `to` whose edges have these indices. Of several
    /// paths it takes, from the end backwards, the least world at each step.
    pub(crate) fn path(&self, from: usize, indices: &[Index], to: usize) -> Option<Vec<usize>> {
        let mut layers = vec![vec![from]];
        for &k in indices.split_last()?.1 {
            let mut next: Vec<_> =
                layers.last()?.iter().flat_map(|&u| self.successors(u, k)).collect();
            next.sort_unstable();
            next.dedup();
            layers.push(next);
        }
        let mut worlds = vec![to];
        for (layer, &k) in layers.iter().zip(indices).rev() {
            let after = *worlds.last()?;
            worlds.push(layer.iter().copied().find(|&u| self.has_edge((u, k, after)))?);
        }
        Some(worlds[1..indices.len()].iter().rev().copied().collect())
    }
}
