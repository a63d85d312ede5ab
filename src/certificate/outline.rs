//! Which edges a drawing can leave out, because T, B, 4 or 5 implies them.
//!
//! Invariant: closing the edges that are kept, with all the edges inside each cluster, gives the
//! frame back. Nothing is left out on account of a condition that the frame breaks.

use rustc_hash::FxHashSet;

use super::{Edge, Frame};
use crate::logic::{Axiom, Axioms, Property};
use crate::sort::Arrange;
use crate::store::Index;

/// A frame's clusters and implied edges.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Outline {
    /// Under 4 or 5: each greatest set of two or more worlds that all see each other, ascending.
    pub(crate) clusters: Vec<(Index, Vec<usize>)>,
    /// Ascending. Under B, of two opposite edges the one that leads to the lower world is implied.
    pub(crate) implied: Vec<Edge>,
}

impl Outline {
    pub(crate) fn new(axioms: &Axioms, frame: &Frame) -> Outline {
        let mut outline = Outline::default();
        axioms.indices().for_each(|k| outline.add(axioms, frame, k));
        outline.implied.arrange();
        outline
    }

    pub(crate) fn is_implied(&self, edge: Edge) -> bool {
        self.implied.binary_search(&edge).is_ok()
    }

    fn add(&mut self, axioms: &Axioms, frame: &Frame, k: Index) {
        let [_, t, b, four, five] =
            Property::ALL.map(|p| axioms.implies(k, p) && frame.satisfies(Axiom::Property(k, p)));
        if !(t || b || four || five) {
            return;
        }
        let cluster = |s: usize| {
            frame.successors(s, k).filter(move |&u| (four || five) && frame.has_edge((u, k, s)))
        };
        let leader: Vec<usize> =
            (0..frame.worlds()).map(|s| cluster(s).next().unwrap_or(s)).collect();
        for s in 0..frame.worlds() {
            let is_clustered = cluster(s).nth(1).is_some();
            if is_clustered && leader[s] == s {
                self.clusters.push((k, cluster(s).collect()));
            }
            // Under 4 one edge joins the leaders of two clusters, if no third cluster is between.
            let nearest =
                if four && leader[s] == s { nearest(frame, k, s, &leader) } else { vec![] };
            let is_implied = |&u: &usize| match () {
                () if u == s => t || is_clustered,
                () if leader[u] == leader[s] => true,
                () if four => !nearest.contains(&u),
                () => b && u < s,
            };
            self.implied.extend(frame.successors(s, k).filter(is_implied).map(|u| (s, k, u)));
        }
    }
}

/// The leaders of the clusters just above that of `s`, in a transitive frame.
fn nearest(frame: &Frame, k: Index, s: usize, leader: &[usize]) -> Vec<usize> {
    let mut above: Vec<usize> =
        frame.successors(s, k).filter(|&u| leader[u] == u && u != s).collect();
    // A cluster sees more worlds outside itself than any cluster that it sees.
    let outside = |u: usize| frame.successors(u, k).filter(|&v| leader[v] != u).count();
    above.arrange_by_key(|&u| std::cmp::Reverse(outside(u)));
    let mut covered = FxHashSet::default();
    above.retain(|&u| {
        let is_nearest = !covered.contains(&u);
        if is_nearest {
            covered.extend(frame.successors(u, k));
        }
        is_nearest
    });
    above
}
