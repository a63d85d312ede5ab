//! Finite Kripke models, in the shape of their JSON form, and their checker.

use std::{fmt, sync::Arc};

use serde::{Deserialize, Serialize};

use super::conditions::Fault;
use super::truth::{Evaluator, Valuation, unlimited};
use super::{Frame, Rejection};
use crate::logic::Axioms;
use crate::problem::Problem;
use crate::store::{Index, Notation};

/// A world, given by its valuation.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct World {
    /// The atoms true here. All others are false. The worlds of a large model share the names.
    pub atoms: Vec<Arc<str>>,
}

/// A finite Kripke model with a chosen world. Worlds are named by their positions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Model {
    /// The world at which the formula is claimed to hold.
    pub root: usize,
    /// The worlds.
    pub worlds: Vec<World>,
    /// The edges, each `(from, index, to)`.
    pub edges: Vec<(usize, Index, usize)>,
}

/// A line for each world, with its true atoms and its successors, such as `w0 {p}  R0: w1 w2`.
impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut edges = self.edges.clone();
        edges.sort_unstable();
        let mut outgoing = edges.chunk_by(|a, b| a.0 == b.0).peekable();
        for (id, world) in self.worlds.iter().enumerate() {
            let separator = if id == 0 { "" } else { "\n" };
            let role = if id == self.root { " (root)" } else { "" };
            write!(f, "{separator}w{id}{role} {{{}}}", world.atoms.join(", "))?;
            let edges = outgoing.next_if(|edges| edges[0].0 == id).unwrap_or_default();
            for by_index in edges.chunk_by(|a, b| a.1 == b.1) {
                write!(f, "  R{}:", by_index[0].1)?;
                by_index.iter().try_for_each(|(.., to)| write!(f, " w{to}"))?;
            }
        }
        Ok(())
    }
}

/// Accepts a model that meets the frame condition of each axiom, with the goal true at the root.
///
/// # Errors
///
/// The first thing that is wrong with the model. No model makes this function panic.
pub fn check_model(problem: &Problem, model: &Model) -> Result<(), Rejection> {
    let Ok(outcome) = check_model_within(problem, model, unlimited);
    outcome
}

/// The outcome of [`check_model`], unless `limit` fails when it is told the bytes in use. A check
/// can take as long as the size of the formula times that of the model.
pub(crate) fn check_model_within<E>(
    problem: &Problem,
    model: &Model,
    limit: impl Fn(usize) -> Result<(), E>,
) -> Result<Result<(), Rejection>, E> {
    if let Err(rejection) = check_form(problem.axioms(), model) {
        return Ok(Err(rejection));
    }
    let frame = Frame::new(model);
    if let Some(fault) = frame.first_fault(problem.axioms()) {
        return Ok(Err(rejection(problem.axioms(), &frame, fault)));
    }
    let valuation = Valuation::new(problem.store(), &model.worlds);
    let mut evaluator = Evaluator::new(problem.store(), &frame, &valuation);
    let holds = evaluator.holds_within(problem.goal(), model.root, limit)?;
    Ok(if holds { Ok(()) } else { Err(Rejection::FalseAtRoot) })
}

fn rejection(axioms: &Axioms, frame: &Frame, fault: Fault) -> Rejection {
    if axioms.as_density().is_some() && axioms.letters().is_empty() {
        return Rejection::NotDense(frame.edges_without_path(axioms)[0]);
    }
    let axiom = fault.axiom;
    Rejection::BrokenCondition {
        axiom: axiom.written(axiom.usual_form(), Notation::Plain, axioms.letters()),
        reason: fault.describe(axioms, |world| format!("world {world}")),
        worlds: fault.worlds,
    }
}

/// Accepts a model that names only its own worlds and the logic's indices.
pub(crate) fn check_form(axioms: &Axioms, model: &Model) -> Result<(), Rejection> {
    let ends = model.edges.iter().flat_map(|&(from, _, to)| [from, to]);
    if let Some(world) = ends.chain([model.root]).find(|&world| world >= model.worlds.len()) {
        return Err(Rejection::NoSuchWorld(world));
    }
    match model.edges.iter().find(|edge| edge.1 > axioms.highest_index()) {
        Some(&(_, k, _)) => Err(Rejection::NoSuchIndex(k)),
        None => Ok(()),
    }
}
