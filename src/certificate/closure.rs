//! Closes a frame under converses, T, B, 4 and 5: adds the fewest edges that make their conditions true.
//!
//! The solver builds a frame with few edges and closes it at the end. [`Axioms`] admits only
//! logics in which that keeps the expansion axioms true.

use super::{Edge, Frame};
use crate::logic::{Axioms, Property};
use crate::store::Index;

/// The closure of `edges` on this many worlds, with some edges more than once. It can have as many
/// edges as pairs of worlds, so `limit` is told of each batch, and may stop the work.
pub(crate) fn close<E>(
    axioms: &Axioms,
    worlds: usize,
    mut edges: Vec<Edge>,
    limit: impl Fn(usize) -> Result<(), E>,
) -> Result<Vec<Edge>, E> {
    let converses: Vec<Option<Index>> = axioms.indices().map(|k| axioms.converse(k)).collect();
    let reversed = |&(s, k, t): &Edge| Some((t, (*converses.get(usize::from(k))?)?, s));
    let reverse_edges: Vec<Edge> = edges.iter().filter_map(reversed).collect();
    limit(reverse_edges.len())?;
    edges.extend(reverse_edges);
    for k in axioms.indices() {
        // Two converses are closed under the same properties, and so stay converses.
        let [_, t, b, four, five] = Property::ALL.map(|property| axioms.has_or_shares(k, property));
        if t {
            limit(worlds)?;
            edges.extend((0..worlds).map(|w| (w, k, w)));
        }
        if !(b || four || five) {
            continue;
        }
        let mut own: Vec<Edge> = edges.extract_if(.., |edge| edge.1 == k).collect();
        if b {
            own.extend(own.clone().into_iter().map(|(s, k, t)| (t, k, s)));
        }
        let frame = Frame::from_edges(worlds, own);
        let mut add = |s: usize, targets: &[usize]| {
            edges.extend(targets.iter().map(|&t| (s, k, t)));
            limit(targets.len())
        };
        if five || b && four {
            euclidean(&frame, k, four, add)?;
        } else if four {
            transitive(&frame, k, add)?;
        } else {
            frame.edges().try_for_each(|(s, _, t)| add(s, &[t]))?;
        }
    }
    Ok(edges)
}

/// Calls `add` with each world and all that it reaches.
fn transitive<E>(
    frame: &Frame,
    k: Index,
    mut add: impl FnMut(usize, &[usize]) -> Result<(), E>,
) -> Result<(), E> {
    let mut reached_from = vec![usize::MAX; frame.worlds()];
    let mut reached = Vec::new();
    for s in 0..frame.worlds() {
        reached.clear();
        let (mut next, mut visited) = (Some(s), 0);
        while let Some(world) = next {
            let is_new = |&t: &usize| std::mem::replace(&mut reached_from[t], s) != s;
            reached.extend(frame.successors(world, k).filter(is_new));
            next = reached.get(visited).copied();
            visited += 1;
        }
        add(s, &reached)?;
    }
    Ok(())
}

/// In a Euclidean frame each world that is seen lies in a cluster, and sees exactly that cluster.
/// A world that is not seen keeps its edges, or if `is_transitive` sees a whole cluster too.
fn euclidean<E>(
    frame: &Frame,
    k: Index,
    is_transitive: bool,
    mut add: impl FnMut(usize, &[usize]) -> Result<(), E>,
) -> Result<(), E> {
    let mut is_seen = vec![false; frame.worlds()];
    frame.edges().for_each(|(.., t)| is_seen[t] = true);
    let mut leaders = Leaders((0..frame.worlds()).collect());
    for (s, is_seen) in is_seen.iter().enumerate() {
        let mut together = frame.successors(s, k).chain(is_seen.then_some(s));
        if let Some(first) = together.next() {
            together.for_each(|t| leaders.join(first, t));
        }
    }
    let mut clusters = vec![Vec::new(); frame.worlds()];
    (0..frame.worlds()).filter(|&w| is_seen[w]).for_each(|w| clusters[leaders.of(w)].push(w));
    for s in 0..frame.worlds() {
        let successors: Vec<usize> = frame.successors(s, k).collect();
        match successors.first() {
            _ if is_seen[s] => add(s, &clusters[leaders.of(s)])?,
            Some(&t) if is_transitive => add(s, &clusters[leaders.of(t)])?,
            _ => add(s, &successors)?,
        }
    }
    Ok(())
}

/// Union-find: each world points towards the leader of its set.
struct Leaders(Vec<usize>);

impl Leaders {
    fn of(&mut self, mut world: usize) -> usize {
        while self.0[world] != world {
            self.0[world] = self.0[self.0[world]];
            world = self.0[world];
        }
        world
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.of(a), self.of(b));
        self.0[b] = a;
    }
}
