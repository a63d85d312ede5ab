//! Makes any model one of the logic, by adding edges and a few worlds.
//!
//! An edge s → t without its path can always be mended with loops on t. That may change what is
//! true at t, so a looping twin of t is tried too. Where neither keeps the formula's value at the
//! root, the axioms may be what rules the model out.

use std::convert::Infallible;

use super::{Edge, Fault, Frame, Model, Truth, close};
use crate::logic::{Axiom, Axioms};
use crate::problem::Problem;

/// Each trial evaluates the whole model. Past this much work in all, loops are added untried.
const EFFORT: usize = 100_000;

/// `model` with all that it takes to meet the frame conditions. Its edges must join its worlds.
pub(crate) fn repair(problem: &Problem, mut model: Model) -> Model {
    let axioms = problem.axioms();
    let value =
        |model: &Model| Truth::new(problem.store(), model).holds(problem.goal(), model.root);
    let faults = open_faults(axioms, &model);
    let is_small = faults.len() * (model.edges.len() + problem.store().formulas().len()) < EFFORT;
    for fault in faults.iter().filter(|_| is_small) {
        let (wanted, mut twinned) = (value(&model), model.clone());
        let last = fault.worlds[fault.worlds.len() - 1];
        model.edges.extend(through(axioms, fault, last));
        if value(&model) != wanted {
            twinned.edges.extend(through(axioms, fault, twinned.worlds.len()));
            twinned.worlds.push(twinned.worlds[last].clone());
            if value(&twinned) == wanted {
                model = twinned;
            }
        }
    }
    // Each round adds an edge between the same worlds, so this ends.
    loop {
        let unlimited = |_| Ok::<(), Infallible>(());
        let Ok(edges) = close(axioms, model.worlds.len(), model.edges, unlimited);
        model.edges = Frame::from_edges(model.worlds.len(), edges).edges().collect();
        let faults = open_faults(axioms, &model);
        if faults.is_empty() {
            return model;
        }
        for fault in faults {
            model.edges.extend(through(axioms, &fault, fault.worlds[fault.worlds.len() - 1]));
        }
    }
}

/// The faults that closing the frame does not mend: those of D and of expansion axioms.
fn open_faults(axioms: &Axioms, model: &Model) -> Vec<Fault> {
    let is_open = |axiom| match axiom {
        Axiom::Expansion(..) => true,
        Axiom::Property(_, property) => property == crate::logic::Property::Serial,
    };
    let open = axioms.keeping(is_open).expect("expansion axioms and D mix freely");
    Frame::new(model).faults(&open, usize::MAX)
}

/// The edges that mend an open fault with `inner` as the only world on the way.
fn through(axioms: &Axioms, fault: &Fault, inner: usize) -> Vec<Edge> {
    let (first, onward, to) = match (&fault.axiom, &fault.worlds[..]) {
        (Axiom::Expansion(_, path), &[s, t]) if path.len() == 1 => return vec![(s, path[0], t)],
        (Axiom::Expansion(_, path), &[_, t]) => (path[0], &path[1..], t),
        (Axiom::Expansion(k, _) | Axiom::Property(k, _), _) => (*k, std::slice::from_ref(k), inner),
    };
    let loops = axioms.reach(onward).into_iter().flat_map(|k| [(inner, k, inner), (inner, k, to)]);
    loops.chain([(fault.worlds[0], first, inner)]).collect()
}
