//! The task `tree`: close a tree for the goal, or read a model off an open branch.
//!
//! The answer is in the form of [`crate::tree::text`]. Marking replays it through the checker, and
//! needs neither the solver nor a search.

use std::{rc::Rc, time::Duration};

use super::{FormulaRole, Given, Mark, Solve, Spec};
use crate::certificate::{Frame, Verdict, check_model};
use crate::figure::model::{Drawing, fault_sentence, stray_atom};
use crate::problem::{Ask, Problem};
use crate::question::Finding;
use crate::tree::branch::{Branch, ends};
use crate::tree::search::find;
use crate::tree::text::{self, ReadError};
use crate::tree::{Below, Calculus, reading, words};

/// Bounds the work of checking a model.
const MAX_WORLDS: usize = 200;
const SEARCH_TIME: Duration = Duration::from_secs(2);

pub(crate) const SPEC: Spec = Spec {
    key: "tree",
    title: "Build a tree",
    formula: FormulaRole::Shown,
    ask: None,
    has_logic: true,
    fields: &[],
    is_guessable: false,
    check: |_| Ok(String::new()),
    prompt,
};

fn prompt(given: &Given) -> String {
    match given.problem().map_or(given.question.ask, |problem| problem.ask()) {
        Ask::Valid => {
            "Is the formula valid? Close every branch of a tree for its negation, or read a countermodel off an open branch."
        }
        Ask::Sat => "Is the formula satisfiable? Close every branch of a tree for it, or read a model off an open branch.",
    }
    .to_owned()
}

pub(crate) fn mark(given: &Given, answer: &str, _: Solve<'_>) -> Result<Mark, String> {
    let problem = given.problem()?;
    let read = text::read(&Rc::new(Calculus::new(&problem)), answer);
    let tree = &read.tree;
    match (read.error, read.model) {
        (Some(ReadError::Unreadable(why)), _) => Err(why),
        (Some(ReadError::Wrong(why)), _) => Ok(Mark::new(false, words::sentence(&why))),
        _ if tree.is_closed() => Ok(Mark::new(
            true,
            format!(
                "Every branch is closed, so the formula is {}.",
                Finding::new(&problem, false).word()
            ),
        )),
        (None, Some((end, json))) => {
            let drawing = Drawing::read(&json)?;
            Ok(mark_model(&problem, &Branch::new(tree, end), &drawing))
        }
        (None, None) => {
            let open = ends(tree, 0)
                .into_iter()
                .filter(|&end| tree.entries()[end].below == Below::Open)
                .count();
            let branches =
                if open == 1 { "One branch is".to_owned() } else { format!("{open} branches are") };
            Ok(Mark::new(
                false,
                format!(
                    "The tree is not finished. {branches} still open, and no model has been read off."
                ),
            ))
        }
    }
}

/// Whether `drawing` is a model that the open branch gives.
pub(crate) fn mark_model(problem: &Problem, branch: &Branch, drawing: &Drawing) -> Mark {
    let drawing = &drawing.renumbered(problem.axioms().letters());
    let model = &drawing.model;
    let fault = || {
        if model.worlds.len() > MAX_WORLDS {
            return Some(format!(
                "A model that is read off a branch may have at most {MAX_WORLDS} worlds."
            ));
        } else if stray_atom(model).is_some() {
            return Some("A world holds a name that is not an atom.".to_owned());
        }
        let fault = Frame::new(model).first_fault(problem.axioms());
        let fault = fault.map(|fault| fault_sentence(drawing, problem.axioms(), &fault));
        let rejection =
            || check_model(problem, model).err().map(|why| words::sentence(&why.to_string()));
        fault.or_else(|| reading::disagreement(branch, model)).or_else(rejection)
    };
    match reading::unfinished(branch).or_else(fault) {
        Some(reason) => Mark::new(false, reason),
        None => Mark::new(
            true,
            format!(
                "The branch is open and its model is checked, so the formula is {}.",
                Finding::new(problem, true).word()
            ),
        ),
    }
}

pub(crate) fn solution(given: &Given, solve: Solve<'_>) -> Result<String, String> {
    let problem = given.problem()?;
    let verdict = solve(&problem)?;
    let word = Finding::new(&problem, matches!(verdict, Verdict::Sat(_))).word();
    let found =
        find(&problem, &verdict, SEARCH_TIME).map_err(|why| format!("it is {word}, but {why}"))?;
    Ok(match found.open {
        Some(open) => format!("It is {word}: a tree of {} lines has an open branch.", open.end + 1),
        None => {
            let lines =
                text::read(&Rc::new(Calculus::new(&problem)), &found.text).tree.entries().len();
            format!("It is {word}: a tree of {lines} lines closes.")
        }
    })
}
