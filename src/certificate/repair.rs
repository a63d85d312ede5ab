//! Makes any model one of the logic, by adding edges and a few worlds.
//!
//! An edge s → t without its path can always be mended with loops on t. That may change what is
//! true at t, so a looping twin of t is tried too. Where neither keeps the formula's value at the
//! root, the axioms may be what rules the model out.

use std::cell::Cell;

use super::{Edge, Fault, Frame, Model, Truth, close};
use crate::logic::{Axiom, Axioms, Property};
use crate::store::{Formula, Store};

/// Each trial evaluates the whole model. Past this much work in all, loops are added untried.
const EFFORT: usize = 100_000;

/// The most edges that a repaired model may have. A chain of n worlds needs n² / 2 to be transitive.
const MAX_EDGES: usize = 100_000;
/// The most edges that all rounds of closing may write.
const MAX_WRITES: usize = 4 * MAX_EDGES;

/// `model` with all that it takes to meet the frame conditions of a small problem.
#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) fn repair(problem: &crate::problem::Problem, model: Model) -> Model {
    model.repaired(problem.axioms(), problem.store(), problem.goal()).expect("the model is small")
}

impl Model {
    /// This model with all that it takes to meet the frame conditions, or `None` as soon as that
    /// proves to need too many edges. Its edges must join its worlds.
    pub(crate) fn repaired(self, axioms: &Axioms, store: &Store, goal: Formula) -> Option<Model> {
        let mut model = self.with_twins(axioms, store, goal);
        let room = Cell::new(MAX_WRITES);
        let spend =
            |edges: usize| room.get().checked_sub(edges).map(|left| room.set(left)).ok_or(());
        // Each round adds an edge between the same worlds, so this ends.
        loop {
            spend(model.edges.len()).ok()?;
            let edges = close(axioms, model.worlds.len(), model.edges, spend).ok()?;
            model.edges = Frame::from_edges(model.worlds.len(), edges).edges().collect();
            if model.edges.len() > MAX_EDGES {
                return None;
            }
            let faults = open_faults(axioms, &model);
            if faults.is_empty() {
                return Some(model);
            }
            for fault in faults {
                let edges = through(axioms, &fault, fault.worlds[fault.worlds.len() - 1]);
                spend(edges.len()).ok()?;
                model.edges.extend(edges);
            }
        }
    }

    /// Mends each open fault of a small model, with a twin where only that keeps the value of `goal`.
    fn with_twins(mut self, axioms: &Axioms, store: &Store, goal: Formula) -> Model {
        let value = |model: &Model| Truth::new(store, model).holds(goal, model.root);
        let faults = open_faults(axioms, &self);
        let size = self.worlds.len() + self.edges.len() + store.formulas().len();
        if faults.len().saturating_mul(size) >= EFFORT {
            return self;
        }
        for fault in &faults {
            let (wanted, mut twinned) = (value(&self), self.clone());
            let last = fault.worlds[fault.worlds.len() - 1];
            self.edges.extend(through(axioms, fault, last));
            if value(&self) != wanted {
                twinned.edges.extend(through(axioms, fault, twinned.worlds.len()));
                twinned.worlds.push(twinned.worlds[last].clone());
                if value(&twinned) == wanted {
                    self = twinned;
                }
            }
        }
        self
    }
}

/// The faults that closing the frame does not mend: those of D and of expansion axioms.
fn open_faults(axioms: &Axioms, model: &Model) -> Vec<Fault> {
    let is_open =
        |axiom| matches!(axiom, Axiom::Expansion(..) | Axiom::Property(_, Property::Serial));
    let open = axioms.keeping(is_open).expect("expansion axioms and D mix freely");
    Frame::new(model).faults(&open, MAX_EDGES)
}

/// The edges that mend an open fault with `inner` as the only world on the way.
fn through(axioms: &Axioms, fault: &Fault, inner: usize) -> Vec<Edge> {
    let own = [fault.axiom.index()];
    let (first, onward, to) = match (&fault.axiom, &fault.worlds[..]) {
        (Axiom::Expansion(_, path), &[s, t]) if path.len() == 1 => return vec![(s, path[0], t)],
        (Axiom::Expansion(_, path), &[_, t]) => (path[0], &path[1..], t),
        _ => (own[0], &own[..], inner),
    };
    let loops = axioms.reach(onward).into_iter().flat_map(|k| [(inner, k, inner), (inner, k, to)]);
    loops.chain([(fault.worlds[0], first, inner)]).collect()
}
