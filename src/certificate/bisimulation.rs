//! The coarsest bisimulation of a model, by partition refinement.
//!
//! Worlds start in one class for each valuation. A class is split when its worlds see different
//! classes. Only the predecessors of worlds that changed class are looked at again, so a long
//! chain costs its length and not the square of it.
//!
//! Invariant: the worlds of a class that are not waiting to be looked at all see the same classes.

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Frame, World};
use crate::sort::Arrange;

/// How many edges refinement may read before it gives up: at least, for each world, and for each edge.
/// An edge allows few, since a transitive chain has n² of them, and would have each read n times.
const READS: [usize; 3] = [1 << 20, 512, 8];

/// The class of each world, or `None` if finding them would cost far more than the model's size.
/// Each world's atoms must be in the same order.
pub(super) fn classes(worlds: &[World], frame: &Frame) -> Option<Vec<usize>> {
    let reversed = frame.edges().map(|(from, _, to)| (to, 0, from)).collect::<Vec<_>>();
    let [least, per_world, per_edge] = READS;
    let mut allowance = (per_world.saturating_mul(worlds.len()))
        .saturating_add(per_edge.saturating_mul(reversed.len()))
        .max(least);
    let reversed = Frame::from_edges(worlds.len(), reversed);

    let mut valuations = FxHashMap::with_capacity_and_hasher(worlds.len(), FxBuildHasher);
    let mut sizes = Vec::new();
    let mut class = Vec::new();
    for world in worlds {
        let id = *valuations.entry(&world.atoms).or_insert_with(|| {
            sizes.push(0);
            sizes.len() - 1
        });
        sizes[id] += 1;
        class.push(id);
    }

    let mut waiting: Vec<usize> = (0..worlds.len()).collect();
    while !waiting.is_empty() {
        let mut views = Vec::new();
        for world in waiting.drain(..).filter(|&world| sizes[class[world]] > 1) {
            let edges = frame.edges_from(world);
            allowance = allowance.checked_sub(edges.len())?;
            let mut seen: Vec<_> = edges.iter().map(|&(k, to)| (k, class[to])).collect();
            seen.sort_unstable();
            seen.dedup();
            views.push((class[world], seen, world));
        }
        views.arrange();
        for members in views.chunk_by(|a, b| a.0 == b.0) {
            let old = members[0].0;
            let mut groups: Vec<_> = members.chunk_by(|a, b| a.1 == b.1).collect();
            if members.len() == sizes[old] {
                // Nobody else is left to keep the old class, so the largest group does.
                let largest = (0..groups.len()).max_by_key(|&group| groups[group].len())?;
                groups.swap_remove(largest);
            }
            for group in groups {
                for &(.., world) in group {
                    class[world] = sizes.len();
                    waiting.extend(reversed.successors(world, 0));
                }
                sizes[old] -= group.len();
                sizes.push(group.len());
            }
        }
        waiting.sort_unstable();
        waiting.dedup();
    }
    Some(class)
}
