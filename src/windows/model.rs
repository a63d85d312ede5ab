//! The dense model that an accepted run describes.
//!
//! Worlds are sets, and each window that passed `SatW` gives the edge from its source to its v₀.
//! That edge's intermediate world is v₁, which is v₀ of the next window; the repeat closes the chain.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::set::{Set, Signed};
use super::state::{Frame, Goal, Rules, State};
use super::window::Window;
use crate::certificate::{Model, World};
use crate::formula::{Index, Node};

type Edges = FxHashMap<Set, Vec<(Index, Set)>>;

/// `None` before the first set is chosen.
pub(super) fn model(rules: Rules<'_>, state: &State) -> Option<Model> {
    let Some(Frame::Main { u: Some(root), .. }) = state.stack.last() else { return None };
    let mut edges = Edges::default();
    for goal in &state.proved {
        if let Goal::SatW(k, u, window) = goal {
            add_window(rules, &mut edges, *k, u, window);
        }
    }

    let mut sets = vec![root.clone()];
    let mut numbers = FxHashMap::from_iter([(root.clone(), 0)]);
    let mut numbered = BTreeSet::new();
    let mut from = 0;
    while let Some(set) = sets.get(from) {
        let mut out = edges.remove(set).unwrap_or_default();
        // The order of `proved` is that of a hash map, and must not show in the model.
        out.sort_by(|(k, a), (j, b)| k.cmp(j).then_with(|| a.iter().cmp(b.iter())));
        for (k, target) in out {
            let to = *numbers.entry(target.clone()).or_insert_with(|| {
                sets.push(target);
                sets.len() - 1
            });
            numbered.insert((from, k, to));
        }
        from += 1;
    }
    let name = |literal: Signed| match rules.store.node(literal.formula) {
        Node::Atom(atom) if !literal.negated => Some(rules.store.name(atom).into()),
        _ => None,
    };
    let worlds = sets.iter().map(|set| World { atoms: set.iter().filter_map(name).collect() });
    Some(Model { root: 0, worlds: worlds.collect(), edges: numbered.into_iter().collect() })
}

fn add_window(rules: Rules<'_>, edges: &mut Edges, k: Index, u: &Set, window: &Window) {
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
