//! The edges of a model, arranged for look-up, and the density condition on them.
//!
//! Invariant: each world's edges are sorted by index and then by target, without repeats.

use super::Model;
use crate::formula::Index;
use crate::logic::Logic;

/// An edge, as `(from, index, to)`.
pub(super) type Edge = (usize, Index, usize);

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

    pub(super) fn from_edges(worlds: usize, mut edges: Vec<Edge>) -> Frame {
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
    pub(super) fn worlds(&self) -> usize {
        self.starts.len() - 1
    }

    /// The index and target of every edge from `world`.
    pub(super) fn edges_from(&self, world: usize) -> &[(Index, usize)] {
        &self.edges[self.starts[world]..self.starts[world + 1]]
    }

    /// Every edge, in ascending order.
    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> {
        (0..self.worlds())
            .flat_map(|from| self.edges_from(from).iter().map(move |&(k, to)| (from, k, to)))
    }

    fn edges_with(&self, world: usize, k: Index) -> &[(Index, usize)] {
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

    /// The least u with `from` Rₖ u and u Rⱼ `to`, where j is `logic.next(k)`.
    pub(crate) fn intermediate(
        &self,
        logic: Logic,
        from: usize,
        k: Index,
        to: usize,
    ) -> Option<usize> {
        let j = logic.next(k)?;
        self.successors(from, k).find(|&u| self.edges_from(u).binary_search(&(j, to)).is_ok())
    }

    /// The edges that need an intermediate world and have none, in ascending order.
    pub(crate) fn non_dense_edges(&self, logic: Logic) -> Vec<(usize, Index, usize)> {
        let mut found = Vec::new();
        // For each world, the last fan (the edges of one source and index) that reached it in
        // two steps.
        let mut reached = vec![0; self.worlds()];
        let mut fans = 0_usize;
        for from in 0..self.worlds() {
            for fan in self.edges_from(from).chunk_by(|a, b| a.0 == b.0) {
                let k = fan[0].0;
                let Some(j) = logic.next(k) else { continue };
                fans += 1;
                for &(_, u) in fan {
                    let onward = self.edges_with(u, j);
                    // Walking the shorter list keeps a world with many edges cheap.
                    if onward.len() <= fan.len() {
                        onward.iter().for_each(|&(_, to)| reached[to] = fans);
                    } else {
                        let met = fan.iter().filter(|e| onward.binary_search(&(j, e.1)).is_ok());
                        met.for_each(|&(_, to)| reached[to] = fans);
                    }
                }
                found.extend(fan.iter().filter(|e| reached[e.1] != fans).map(|e| (from, k, e.1)));
            }
        }
        found
    }
}
