//! Makes a model small enough to read.
//!
//! Dropping unreachable worlds and merging bisimilar ones keep truth and every frame condition. In
//! a small model, each world, edge and atom is then left out in turn, for good if the checker still
//! accepts.
//!
//! Invariant: a model that the checker accepts stays accepted.

use super::trusted::model::check_form;
use super::trusted::truth::{Evaluator, Valuation};
use super::{Edge, Frame, Model, World, bisimulation};
use crate::logic::{Axioms, Property};
use crate::problem::Problem;

/// Larger models are not read by people, so their parts are not tried one by one.
const SMALL: usize = 64;

/// Bounds the number of trials times the cost of each, so that shrinking takes milliseconds.
const EFFORT: usize = 40_000;

/// A smaller model of the same goal, with the root first and the worlds in breadth-first order.
/// An ill-formed model is returned as it is, for the checker to reject.
pub(crate) fn shrink(problem: &Problem, mut model: Model) -> Model {
    if check_form(problem.axioms(), &model).is_err() {
        return model;
    }
    for world in &mut model.worlds {
        world.atoms.sort_unstable();
        world.atoms.dedup();
    }
    model = merged(reachable(model));
    let mut effort = EFFORT;
    while model.worlds.len() <= SMALL {
        let before = size(&model);
        let trial = problem.store().formulas().len() + before;
        let Some(rest) = effort.checked_sub(before.saturating_mul(trial)) else { break };
        effort = rest;
        prune_edges(problem, &mut model);
        model = reachable(model);
        prune_atoms(problem, &mut model);
        model = merged(model);
        if size(&model) >= before {
            break;
        }
    }
    model
}

fn size(model: &Model) -> usize {
    model.edges.len() + model.worlds.iter().map(|world| 1 + world.atoms.len()).sum::<usize>()
}

/// The worlds that the root reaches, in breadth-first order.
fn reachable(mut model: Model) -> Model {
    let frame = Frame::from_edges(model.worlds.len(), model.edges);
    let mut names = vec![None; model.worlds.len()];
    names[model.root] = Some(0);
    let mut order = vec![model.root];
    let mut edges = Vec::new();
    let mut from = 0;
    while let Some(&world) = order.get(from) {
        for &(k, to) in frame.edges_from(world) {
            let to = *names[to].get_or_insert_with(|| {
                order.push(to);
                order.len() - 1
            });
            edges.push((from, k, to));
        }
        from += 1;
    }
    edges.sort_unstable();
    let worlds = order.into_iter().map(|world| std::mem::take(&mut model.worlds[world])).collect();
    Model { root: 0, worlds, edges }
}

/// The quotient by bisimulation of a model in breadth-first order, again in that order.
fn merged(mut model: Model) -> Model {
    let Some(class) = bisimulation::classes(&model.worlds, &Frame::new(&model)) else {
        return model;
    };
    let mut first = vec![None; class.len()];
    let leader: Vec<usize> = class
        .iter()
        .enumerate()
        .map(|(world, &class)| *first[class].get_or_insert(world))
        .collect();
    if first.iter().all(Option::is_some) {
        return model;
    }
    model.edges.iter_mut().for_each(|edge| edge.2 = leader[edge.2]);
    reachable(model)
}

/// Tries to do without each world, and then without each edge.
fn prune_edges(problem: &Problem, model: &mut Model) {
    let valuation = Valuation::new(problem.store(), &model.worlds);
    let worlds = model.worlds.len();
    let root = model.root;
    let edges = model.edges.clone();
    let mut try_without = |needless: &dyn Fn(&Edge) -> bool| {
        if !model.edges.iter().any(needless) {
            return;
        }
        let mut edges = model.edges.clone();
        edges.retain(|edge| !needless(edge));
        let Some(frame) = settled(problem.axioms(), worlds, edges) else { return };
        if Evaluator::new(problem.store(), &frame, &valuation).holds(problem.goal(), root) {
            model.edges = frame.edges().collect();
        }
    };
    // A world that is cut off keeps its loops, so that it breaks no condition until it is dropped.
    for world in (1..worlds).rev() {
        try_without(&|&(from, _, to)| (from == world) != (to == world));
    }
    for &(from, k, to) in edges.iter().rev() {
        let is_symmetric = problem.axioms().implies(k, Property::Symmetric);
        let back =
            problem.axioms().converse(k).or(is_symmetric.then_some(k)).map(|j| (to, j, from));
        try_without(&|&other| other == (from, k, to) || Some(other) == back);
    }
}

/// A frame of the logic with about these edges, or `None`. Edges that have lost their path go, so
/// that a whole chain can go at once, and a world that must see some world sees itself.
fn settled(axioms: &Axioms, worlds: usize, mut edges: Vec<Edge>) -> Option<Frame> {
    let frame = loop {
        let frame = Frame::from_edges(worlds, edges.clone());
        let broken = frame.edges_without_path(axioms);
        if broken.is_empty() {
            break frame;
        }
        edges.retain(|edge| broken.binary_search(edge).is_err());
    };
    for k in axioms.indices().filter(|&k| axioms.has(k, Property::Serial)) {
        let dead_ends = (0..worlds).filter(|&world| frame.successors(world, k).len() == 0);
        let looped = axioms.reach(&[k]);
        edges.extend(dead_ends.flat_map(|world| looped.iter().map(move |&j| (world, j, world))));
    }
    let frame = Frame::from_edges(worlds, edges);
    frame.first_fault(axioms).is_none().then_some(frame)
}

/// Tries to make each true atom false.
fn prune_atoms(problem: &Problem, model: &mut Model) {
    let frame = Frame::new(model);
    let satisfies = |worlds: &[World]| {
        let valuation = Valuation::new(problem.store(), worlds);
        Evaluator::new(problem.store(), &frame, &valuation).holds(problem.goal(), model.root)
    };
    for world in 0..model.worlds.len() {
        for position in (0..model.worlds[world].atoms.len()).rev() {
            let atom = model.worlds[world].atoms.remove(position);
            if !satisfies(&model.worlds) {
                model.worlds[world].atoms.insert(position, atom);
            }
        }
    }
}
