//! Makes a model small enough to read.
//!
//! Dropping unreachable worlds and merging bisimilar ones keep both truth and density. In a small
//! model, each world, edge and atom is then left out in turn, for good if the checker still accepts.
//!
//! Invariant: a model that the checker accepts stays accepted.

use super::frame::Edge;
use super::truth::{Evaluator, Valuation};
use super::{Frame, Model, World, bisimulation, model};
use crate::problem::Problem;

/// Larger models are not read by people, so their parts are not tried one by one.
const SMALL: usize = 64;

/// Bounds the number of trials times the cost of each, so that shrinking takes milliseconds.
const EFFORT: usize = 40_000;

/// A smaller model of the same goal, with the root first and the worlds in breadth-first order.
/// An ill-formed model is returned as it is, for the checker to reject.
pub(crate) fn shrink(problem: &Problem, mut model: Model) -> Model {
    if model::check_form(problem.logic(), &model).is_err() {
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
        if size(&model) == before {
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
    let (worlds, root, edges) = (model.worlds.len(), model.root, model.edges.clone());
    let mut try_without = |needless: &dyn Fn(&Edge) -> bool| {
        if !model.edges.iter().any(needless) {
            return;
        }
        let mut edges = model.edges.clone();
        edges.retain(|edge| !needless(edge));
        // Edges that lose their intermediate go too, so that a whole chain can go at once.
        let frame = loop {
            let frame = Frame::from_edges(worlds, edges.clone());
            let broken = frame.non_dense_edges(problem.logic());
            if broken.is_empty() {
                break frame;
            }
            edges.retain(|edge| broken.binary_search(edge).is_err());
        };
        if Evaluator::new(problem.store(), &frame, &valuation).holds(problem.goal(), root) {
            model.edges = edges;
        }
    };
    for world in (1..worlds).rev() {
        try_without(&|&(from, _, to)| from == world || to == world);
    }
    for edge in edges.iter().rev() {
        try_without(&|other| other == edge);
    }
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
