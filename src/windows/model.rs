//! The model that an accepted run describes.
//!
//! Worlds are sets, and each window that passed `SatW` gives the edge from its source to its v₀.
//! The path that the edge needs goes through v₁, which is v₀ of the next window; the repeat closes
//! the chain. At the end the frame is closed under D, T and 4.
//!
//! `record::model` reads a second model off a run, with the worlds that the picture has drawn. It
//! needs every step to have been recorded, which the search cannot afford; this needs only the last.
//!
//! Invariant: the target of an edge holds all that its source sends along it. Under 4 that
//! includes the boxes, and under T each set holds the bodies of its own, so closing keeps it true.

use std::convert::Infallible;

use rustc_hash::FxHashMap;

use super::set::{Set, Signed};
use super::state::{Frame, Goal, Rules, State};
use super::window::Window;
use crate::certificate::{Edge, Model, World, close};
use crate::sort::Arrange;
use crate::store::{Index, Node};

type Successors = FxHashMap<Set, Vec<(Index, Set)>>;

/// The model of a run that has been accepted in `state`.
pub(super) fn model(rules: Rules<'_>, state: &State) -> Model {
    let Ok(model) = model_within(rules, state, |_| Ok::<(), Infallible>(()));
    model
}

/// [`model`], unless `limit` fails when it is told how many more edges the closure has added.
pub(super) fn model_within<E>(
    rules: Rules<'_>,
    state: &State,
    limit: impl Fn(usize) -> Result<(), E>,
) -> Result<Model, E> {
    let Some(Frame::Main { u: Some(root), .. }) = state.stack.last() else {
        unreachable!("an accepted run has chosen its first set")
    };
    let mut successors = Successors::default();
    for goal in &state.proved {
        if let Goal::SatW(k, u, window) = goal {
            add_window(rules, &mut successors, *k, u, window);
        }
    }
    let (sets, edges) = reached_from(rules, root, successors);
    let mut edges = close(rules.axioms, sets.len(), edges, limit)?;
    edges.arrange();
    edges.dedup();
    let name = |literal: Signed| match rules.store.node(literal.formula) {
        Node::Atom(atom) if !literal.negated => Some(rules.store.name(atom).into()),
        _ => None,
    };
    let worlds = sets.iter().map(|set| World { atoms: set.iter().filter_map(name).collect() });
    Ok(Model { root: 0, worlds: worlds.collect(), edges })
}

/// The sets that `root` reaches, breadth first, and the edges between their positions.
fn reached_from(rules: Rules<'_>, root: &Set, mut successors: Successors) -> (Vec<Set>, Vec<Edge>) {
    let mut sets = vec![root.clone()];
    let mut numbers = FxHashMap::from_iter([(root.clone(), 0)]);
    let mut edges = Vec::new();
    let mut from = 0;
    while let Some(set) = sets.get(from) {
        let mut out = successors.remove(set).unwrap_or_default();
        for k in rules.axioms.indices().filter(|&k| rules.calculus.is_serial(k)) {
            // A set that got no successor boxes nothing, so it can be its own.
            if out.iter().all(|&(j, _)| j != k) {
                out.push((k, set.clone()));
            }
        }
        // The order of `proved` is that of a hash map, and must not show in the model.
        out.arrange_by_key(|(k, set)| (*k, Vec::from_iter(set.iter())));
        for (k, target) in out {
            let to = *numbers.entry(target.clone()).or_insert_with(|| {
                sets.push(target);
                sets.len() - 1
            });
            edges.push((from, k, to));
        }
        from += 1;
    }
    (sets, edges)
}

/// Adds the edge from `u` to v₀, and those of its path that no other goal records.
fn add_window(rules: Rules<'_>, edges: &mut Successors, k: Index, u: &Set, window: &Window) {
    let mut add = |from: &Set, k, to: &Set| {
        edges.entry(from.clone()).or_default().push((k, to.clone()));
    };
    add(u, k, &window.v0);
    let calculus = rules.calculus;
    if window.length() > 0 {
        for (arrow, &j) in calculus.link(k).iter().rev().enumerate() {
            // `SatW` is not called on an empty subwindow, so no goal records its edge.
            if window.subwindow(arrow).length() == 0 {
                add_window(rules, edges, j, window.node(arrow + 1), &window.subwindow(arrow));
            }
        }
    } else if calculus.has_windows(k) {
        // u boxes nothing, so the empty set h may be every world of every path that is needed.
        let h = Set::default();
        add(u, k, &h);
        for j in calculus.indices_below(k) {
            add(&h, j, &h);
            add(&h, j, &window.v0);
        }
    }
}
