//! Marks attempts at exercises, by the engines and the checker, and says why.

use crate::certificate::{Model, Rejection, check_model};
use crate::figure::model::world_name;
use crate::figure::view::{Part, Spot, View, show};
use crate::formula::subscript;
use crate::problem::{Ask, Problem};
use crate::question::Finding;
use crate::windows::definitions::{Flaw, continuation_flaw};
use crate::windows::draft::Draft;
use crate::windows::state::{Event, Frame, Rules, State};
use crate::windows::{Machine, Set, Signed, Status, Window, ccs, unbox};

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
    let (wanted, actual) =
        if problem.ask() == Ask::Sat { ("true", "false") } else { ("false", "true") };
    let outcome = check_model(problem, model);
    let reason = match &outcome {
        Ok(()) => format!("The model is dense, and the formula is {wanted} at its root."),
        Err(Rejection::FalseAtRoot) => format!(
            "The formula is {actual} at the root ${}$. Select its parts to see where each holds.",
            world_name(model.root)
        ),
        &Err(Rejection::NotDense((s, k, t))) => {
            let (s, t, j) = (world_name(s), world_name(t), problem.logic().next(k).unwrap_or(k));
            let (k, j) = (subscript(k.into()), subscript(j.into()));
            format!(
                "The edge ${s} R{k} {t}$ breaks [[density]]: no $R{k}$-successor of ${s}$ has an $R{j}$ edge to ${t}$."
            )
        }
        Err(other) => format!("The checker says: {other}."),
    };
    Mark { is_right: outcome.is_ok(), reason }
}

/// The step at which the run so far first closed a loop, and that loop's length.
pub(crate) fn first_loop(machine: &Machine) -> Option<(usize, usize)> {
    let closed = |(step, state): (usize, &State)| match (&state.event, state.top()) {
        (Event::Repeat(position), Frame::SatW(call)) => Some((step, call.earlier.len() - position)),
        _ => None,
    };
    machine.states()[..=machine.position()].iter().enumerate().find_map(closed)
}

/// The mark for a run as it stands, once there is something to mark.
pub(crate) fn run(
    machine: &Machine,
    is_exhausted: bool,
    loop_length: Option<usize>,
) -> Option<Mark> {
    let mark = |is_right, reason: String| Some(Mark { is_right, reason });
    match (machine.status(), loop_length) {
        (_, None) if is_exhausted => {
            mark(true, "Every choice fails, so the search is finished.".to_owned())
        }
        // Where the task may be to exhaust the choices, a dead end is no mistake.
        (Status::DeadEnd, Some(_)) => mark(false, "These choices lead to a [[dead end]]; the note beside the figure says why. Go back and choose again.".to_owned()),
        (Status::Accepted, None) => mark(true, "Your choices lead to a checked [[model]].".to_owned()),
        (_, None) => None,
        (_, Some(wanted)) => {
            let (_, length) = first_loop(machine)?;
            let but = if length == wanted { String::new() } else { format!(", not {wanted}. Go back and choose differently") };
            mark(length == wanted, format!("Your windows close a [[loop]] of length {length}{but}."))
        }
    }
}

/// A window and a would-be continuation, for the first diamond of a formula with π = 1.
pub(crate) struct Pair {
    u: Set,
    windows: [Window; 2],
}

impl Pair {
    /// `None` unless each description picks out one saturated set.
    pub fn new(rules: Rules<'_>, first: &[&str], second: &[&str]) -> Option<Pair> {
        let store = rules.store;
        let only = |s: Set| <[Set; 1]>::try_from(ccs(store, &s)).ok().map(|[set]| set);
        let u = only(Set::from_iter([rules.goal]))?;
        let named = |text: &str| store.formulas().find(|&f| store.plain(f).to_string() == text);
        let node = |listed: &&str| {
            let listed = listed.split(", ").filter(|text| !text.is_empty());
            let own: Option<Vec<Signed>> =
                listed.map(|text| Some(Signed::new(store, named(text)?))).collect();
            only(unbox(store, 0, &u).iter().chain(own?).collect())
        };
        let window = |nodes: &[&str]| {
            let sets: Vec<Set> = nodes.iter().map(node).collect::<Option<_>>()?;
            let links =
                sets.windows(2).map(|pair| (pair[1].clone(), Window::empty(pair[0].clone())));
            Window::new(sets.first()?.clone(), links)
        };
        Some(Pair { windows: [window(first)?, window(second)?], u })
    }

    pub fn view(&self, rules: Rules<'_>) -> View {
        let [window, next] = self.windows.each_ref().map(|window| Draft::of(0, &self.u, window));
        View {
            continuation: Some(next),
            diamond: self.u.diamonds(rules.store).next(),
            ..View::new(window)
        }
    }

    fn flaw(&self, rules: Rules<'_>) -> Option<Flaw> {
        let [window, next] = &self.windows;
        continuation_flaw(rules.store, rules.calculus, 0, &self.u, window, next)
    }

    /// The node that keeps the lower row from being a continuation.
    pub fn culprit(&self, rules: Rules<'_>) -> Option<Spot> {
        match self.flaw(rules)? {
            Flaw::Length => None,
            Flaw::Lacks(path, _)
            | Flaw::NotCcs(path)
            | Flaw::Lost(path, _)
            | Flaw::Gained(path, _) => Some(Spot::new(Part::Continuation, path)),
        }
    }

    /// `says_yes` is the student's answer.
    pub fn mark(&self, rules: Rules<'_>, says_yes: bool) -> Mark {
        let flaw = self.flaw(rules);
        let is_right = flaw.is_none() == says_yes;
        let name = |path| Spot::new(Part::Continuation, path).name();
        let shown = |formula| show(rules, formula, 40);
        let why_not = flaw.map(|flaw| match flaw {
            Flaw::Length => "the lengths do not fit".to_owned(),
            Flaw::Lacks(path, f) => {
                format!("${}$ lacks ${}$, which an arrow into it demands", name(path), shown(f))
            }
            Flaw::NotCcs(path) => {
                format!("${}$ is not an open [[branch]] of its [[demand]]", name(path))
            }
            Flaw::Lost(path, f) => format!("${}$ has lost ${}$", name(path), shown(f)),
            Flaw::Gained(path, f) => {
                format!("${}$ has gained ${}$, which nothing demands", name(path), shown(f))
            }
        });
        let reason = why_not.map_or_else(
            || "It is a continuation: nothing is lost, and every demand is met.".to_owned(),
            |why| format!("It is not a continuation: {why}."),
        );
        Mark { is_right, reason }
    }
}
