//! Marks attempts at exercises, by the engines and the checker, and says why.

use crate::certificate::{self, Fault, Model, Rejection, check_model};
use crate::figure::model::{edge_text, stray_atom, world_name};
use crate::logic::{Axiom, Axioms};
use crate::problem::{Ask, Problem};
use crate::question::Finding;
use crate::windows::state::{Event, Frame, State};
use crate::windows::{Machine, Status};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mark {
    pub is_right: bool,
    /// In the markup of [`super::prose`].
    pub reason: String,
}

/// `has_model` is the student's prediction.
pub(crate) fn prediction(finding: &Finding, has_model: bool) -> Mark {
    let evidence = match (finding.has_model, finding.ask) {
        (true, Ask::Sat) => "the Model tab shows a model of it",
        (true, Ask::Valid) => "the Model tab shows a countermodel",
        (false, Ask::Sat) => "the Proof tab derives its negation",
        (false, Ask::Valid) => "the Proof tab derives it",
    };
    Mark {
        is_right: finding.has_model == has_model,
        reason: format!("It is {}: {evidence}.", finding.word()),
    }
}

pub(crate) fn model(problem: &Problem, model: &Model) -> Mark {
    let wrong = |reason| Mark { is_right: false, reason };
    // The checker would take such a name for an atom that the formula lacks, and pass over it.
    if stray_atom(model).is_some() {
        return wrong("A world holds a name that is not an atom.".to_owned());
    }
    let axioms = problem.axioms();
    let is_wanted = problem.ask() == Ask::Sat;
    match check_model(problem, model) {
        Ok(()) => {
            let frame = match (axioms.iter().len(), axioms.as_density()) {
                (0, _) => "The".to_owned(),
                (_, Some(_)) => "The model is dense, and the".to_owned(),
                _ => "The frame meets every condition of the logic, and the".to_owned(),
            };
            Mark { is_right: true, reason: format!("{frame} formula is {is_wanted} at the root.") }
        }
        Err(Rejection::FalseAtRoot) => wrong(format!(
            "The formula is {} at the root ${}$. Select its parts to see where each holds.",
            !is_wanted,
            world_name(model.root)
        )),
        Err(Rejection::NoSuchIndex(_) | Rejection::NoSuchWorld(_)) => {
            wrong("The model has an edge of a relation that the logic lacks.".to_owned())
        }
        Err(rejection) => wrong(match certificate::Frame::new(model).first_fault(axioms) {
            Some(fault) => fault_sentence(axioms, &fault),
            None => format!("The checker says: {rejection}."),
        }),
    }
}

/// Which frame condition is broken, and by which worlds.
pub(crate) fn fault_sentence(axioms: &Axioms, fault: &Fault) -> String {
    match (fault.axiom, &fault.worlds[..]) {
        (Axiom::Expansion(k, path), &[s, t]) if fault.axiom.is_density() => format!(
            "Not [[density|dense]]: ${}$ has no intermediate world. No ${}$-successor of ${}$ has an ${}$ edge to ${}$.",
            edge_text(axioms, (s, k, t)),
            axioms.relation(k),
            world_name(s),
            axioms.relation(path[1]),
            world_name(t),
        ),
        (axiom, _) => {
            let reason = fault.describe(axioms, |world| format!("${}$", world_name(world)));
            format!("The frame breaks the {} axiom: {reason}.", axiom.name())
        }
    }
}

/// The length of the loop that this step closes.
fn closed_loop(state: &State) -> Option<usize> {
    match (&state.event, state.top()) {
        (Event::Repeat(position), Frame::SatW(call)) => Some(call.earlier.len() - position),
        _ => None,
    }
}

/// The step at which the run so far first closed a loop, and that loop's length.
pub(crate) fn first_loop(machine: &Machine) -> Option<(usize, usize)> {
    let closed = |(step, state)| Some((step, closed_loop(state)?));
    machine.states()[..=machine.position()].iter().enumerate().find_map(closed)
}

/// Whether some choices make the first loop of the run this long. `None` if there are too many to try.
pub(crate) fn can_close_loop(mut machine: Machine, length: usize) -> Option<bool> {
    const MAX_STEPS: usize = 1000;
    // Each untried option, with the position of its choice. The latest comes first, as in any search in depth.
    let mut untried: Vec<(usize, usize)> = Vec::new();
    for _ in 0..MAX_STEPS {
        let closed = closed_loop(machine.state());
        if closed == Some(length) {
            return Some(true);
        }
        if closed.is_none() && machine.step() {
            continue;
        }
        let options = if closed.is_none() { machine.options().len() } else { 0 };
        untried.extend((0..options).map(|option| (machine.position(), option)));
        let Some((position, option)) = untried.pop() else { return Some(false) };
        machine.seek(position);
        machine.choose(option);
    }
    None
}

/// The mark for a run as it stands, once there is something to mark.
pub(crate) fn run(
    machine: &Machine,
    is_exhausted: bool,
    loop_length: Option<usize>,
) -> Option<Mark> {
    let mark = |is_right, reason: String| Some(Mark { is_right, reason });
    let closed = loop_length.and_then(|_| first_loop(machine));
    match (machine.status(), loop_length, closed) {
        (_, Some(wanted), Some((_, length))) => {
            let but = if length == wanted { String::new() } else { format!(", not {wanted}. Go back and choose differently") };
            mark(length == wanted, format!("Your windows close a [[loop]] of length {length}{but}."))
        }
        // Where the task may be to exhaust the choices, a dead end is no mistake.
        (Status::DeadEnd, Some(_), _) => mark(false, "These choices lead to a [[dead end]]; the note beside the figure says why. Go back and choose again.".to_owned()),
        (Status::Accepted, Some(_), _) => mark(false, "The run has ended, and no window came again. Go back and choose differently.".to_owned()),
        (_, None, _) if is_exhausted => {
            mark(true, "Every choice fails, so the search is finished.".to_owned())
        }
        (Status::Accepted, None, _) => mark(true, "Your choices lead to a checked [[model]].".to_owned()),
        _ => None,
    }
}
