//! The list of tasks, and the way from each to its file.

use std::cell::RefCell;
use std::fmt;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{FormulaRole, Given, Mark, Solve, Spec};
use super::{
    axiom, bisimulation, continuation, derivation, distinguish, evaluate, formula, frame, model,
    predict, run, tree,
};
use crate::decide::Verdict;
use crate::problem::Problem;
use crate::question::Finding;

/// The longest loop that an exercise may ask for, and the greatest length of its windows.
pub(crate) const MAX_LENGTH: u8 = 12;
/// In bytes. Most tasks have a tighter limit of their own.
pub(crate) const MAX_ANSWER: usize = 1_000_000;
/// How long the solver may take over a formula that comes from an answer.
const ANSWER_TIME: Duration = Duration::from_secs(3);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Task {
    #[default]
    Predict,
    Tree,
    Derivation,
    Model,
    Evaluate,
    Formula,
    Frame,
    Distinguish,
    Bisimulation,
    Axiom,
    Run,
    /// Close a loop of this length.
    Loop(u8),
    /// With the position of its two windows in [`continuation::PAIRS`].
    Continuation(u8),
}

/// What a lecturer should know of an exercise before setting it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Solution {
    /// What follows the formula, such as "is valid in K." Empty if the task does not turn on that.
    pub verdict: String,
    /// The right answer or, if the exercise `is_faulty`, why it should not be set. It may be empty.
    pub text: String,
    pub is_faulty: bool,
}

impl Solution {
    /// What follows the formula.
    pub fn sentences(&self) -> String {
        format!("{} {}", self.verdict, self.text).trim().to_owned()
    }
}

/// Decides a problem within a time, as [`Solve`] does.
pub(crate) type Solver<'a> = &'a dyn Fn(&Problem, Duration) -> Result<Verdict, String>;

impl Task {
    /// The tasks that a single word names, in the order of the sheet editor's menu.
    pub const NAMED: [Task; 11] = [
        Task::Predict,
        Task::Tree,
        Task::Derivation,
        Task::Model,
        Task::Evaluate,
        Task::Formula,
        Task::Frame,
        Task::Distinguish,
        Task::Bisimulation,
        Task::Axiom,
        Task::Run,
    ];
    /// The tasks that need only a problem, so that its link can set them.
    pub const LINKED: [Task; 4] = [Task::Predict, Task::Tree, Task::Derivation, Task::Model];

    pub fn spec(self) -> &'static Spec {
        match self {
            Task::Predict => &predict::SPEC,
            Task::Tree => &tree::SPEC,
            Task::Derivation => &derivation::SPEC,
            Task::Model => &model::SPEC,
            Task::Evaluate => &evaluate::SPEC,
            Task::Formula => &formula::SPEC,
            Task::Frame => &frame::SPEC,
            Task::Distinguish => &distinguish::SPEC,
            Task::Bisimulation => &bisimulation::SPEC,
            Task::Axiom => &axiom::SPEC,
            Task::Run | Task::Loop(_) => &run::SPEC,
            Task::Continuation(_) => &continuation::SPEC,
        }
    }

    /// Reads what `Display` writes.
    pub fn read(text: &str) -> Option<Task> {
        match text.split_once(' ') {
            None => Task::NAMED.into_iter().find(|task| task.spec().key == text),
            Some(("loop", length)) => length
                .trim()
                .parse()
                .ok()
                .filter(|length| (1..=MAX_LENGTH).contains(length))
                .map(Task::Loop),
            Some(("continuation", name)) => (0..)
                .zip(continuation::PAIRS)
                .find(|(_, pair)| pair.0 == name)
                .map(|(i, _)| Task::Continuation(i)),
            Some(_) => None,
        }
    }

    pub fn title(self) -> String {
        match self {
            Task::Loop(length) => format!("Close a loop of length {length}"),
            _ => self.spec().title.to_owned(),
        }
    }

    pub fn prompt(self, given: &Given) -> String {
        match self {
            Task::Loop(length) => run::loop_prompt(length),
            _ => (self.spec().prompt)(given),
        }
    }

    /// Whether this is one of its own keys.
    pub fn takes(self, key: &str) -> bool {
        self.spec().fields.iter().any(|field| field.key == key)
    }

    /// Whether it is about the windows of a run, so that their length matters.
    pub fn has_windows(self) -> bool {
        matches!(self, Task::Run | Task::Loop(_) | Task::Continuation(_))
    }

    /// Whether the answer is one of a few fixed ones.
    pub fn is_picked(self) -> bool {
        matches!(self, Task::Predict | Task::Axiom | Task::Continuation(_))
    }

    /// Whether the answer is the choices of a run.
    pub fn is_run(self) -> bool {
        matches!(self, Task::Run | Task::Loop(_))
    }

    /// Whether it is about given models or a hidden formula, so that the page's verdict says nothing of it.
    pub fn lacks_verdict(self) -> bool {
        self.spec().formula != FormulaRole::Shown || !self.spec().has_logic && self != Task::Axiom
    }

    /// The mark of each answer, or why it has none. The exercise's own problems get `time` each.
    pub fn mark(
        self,
        given: &Given,
        answers: &[String],
        solver: Solver<'_>,
        time: Duration,
    ) -> Vec<Result<Mark, String>> {
        let own = remembering(solver, time);
        let from_answer = |problem: &Problem| solver(problem, time.min(ANSWER_TIME));
        let solve: Solve<'_> = if self.is_picked() { &own } else { &from_answer };
        answers.iter().map(|answer| self.mark_one(given, answer, solve)).collect()
    }

    fn mark_one(self, given: &Given, answer: &str, solve: Solve<'_>) -> Result<Mark, String> {
        match self {
            _ if answer.len() > MAX_ANSWER => Err(format!("it is longer than {MAX_ANSWER} bytes")),
            Task::Predict => predict::mark(given, answer, solve),
            Task::Tree => tree::mark(given, answer, solve),
            Task::Derivation => derivation::mark(given, answer, solve),
            Task::Model => model::mark(given, answer, solve),
            Task::Evaluate => evaluate::mark(given, answer, solve),
            Task::Formula => formula::mark(given, answer, solve),
            Task::Frame => frame::mark(given, answer, solve),
            Task::Distinguish => distinguish::mark(given, answer, solve),
            Task::Bisimulation => bisimulation::mark(given, answer, solve),
            Task::Axiom => axiom::mark(given, answer, solve),
            Task::Run if run::is_set_as_tree(given, answer) => tree::mark(given, answer, solve),
            Task::Run => run::mark(given, answer, None),
            Task::Loop(length) => run::mark(given, answer, Some(length.into())),
            Task::Continuation(pair) => continuation::mark(given, answer, pair),
        }
    }

    pub fn solution(self, given: &Given, solver: Solver<'_>, time: Duration) -> Solution {
        let solve: Solve<'_> = &|problem| solver(problem, time);
        let text = match self {
            Task::Predict => Ok(String::new()),
            Task::Run => Ok(run::solution(given).to_owned()),
            Task::Tree => tree::solution(given, solve),
            Task::Derivation => derivation::solution(given, solve),
            Task::Model => model::solution(given, solve),
            Task::Evaluate => evaluate::solution(given, solve),
            Task::Formula => formula::solution(given, solve),
            Task::Frame => frame::solution(given, solve),
            Task::Distinguish => distinguish::solution(given, solve),
            Task::Bisimulation => bisimulation::solution(given, solve),
            Task::Axiom => axiom::solution(given, solve),
            Task::Loop(length) => run::loop_solution(given, length.into()),
            Task::Continuation(pair) => {
                continuation::mark(given, "yes", pair).map(|mark| mark.reason)
            }
        };
        let has_verdict =
            matches!(self, Task::Predict | Task::Model | Task::Axiom) || self.has_windows();
        let verdict = given.problem().ok().filter(|_| has_verdict).map(|problem| {
            let logic = problem.axioms().short_name();
            match solve(&problem) {
                Ok(verdict) => format!(
                    "is {} in {logic}.",
                    Finding::new(&problem, matches!(verdict, Verdict::Sat(_))).word()
                ),
                Err(_) => format!("is undecided in {logic}."),
            }
        });
        Solution {
            verdict: verdict.unwrap_or_default(),
            is_faulty: text.is_err(),
            text: text.unwrap_or_else(|why| why),
        }
    }
}

/// The value of `task:` in a sheet.
impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Task::Loop(length) => write!(f, "loop {length}"),
            Task::Continuation(pair) => {
                write!(f, "continuation {}", continuation::PAIRS[usize::from(pair)].0)
            }
            _ => f.write_str(self.spec().key),
        }
    }
}

/// A solver that decides no problem twice, since many answers to one exercise raise the same ones.
fn remembering(solver: Solver<'_>, time: Duration) -> impl Fn(&Problem) -> Result<Verdict, String> {
    let known = RefCell::new(Vec::<(String, Result<Verdict, String>)>::new());
    move |problem| {
        let name = format!("{} in {}", problem.store().plain(problem.goal()), problem.axioms());
        if let Some((_, verdict)) = known.borrow().iter().find(|(other, _)| *other == name) {
            return verdict.clone();
        }
        let verdict = solver(problem, time);
        known.borrow_mut().push((name, verdict.clone()));
        verdict
    }
}
