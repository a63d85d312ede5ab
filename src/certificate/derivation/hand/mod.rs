//! Derivations that people type: each line is read, handed to the checker, and answered in words.
//!
//! Invariant: only the checker accepts a line or a derivation. The rest of this module reads text
//! and words the refusals, within [`Limits`] whatever the text is.

mod explain;
mod line;
mod name;
mod reason;
mod rows;
mod step;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub(crate) use self::name::{AllowedRules, Name};
pub(crate) use self::rows::{Row, Rows};
use self::step::Reviewer;
use super::{Derivation, Line, Rule, Solver};
use crate::problem::{Ask, Problem};
use crate::store::{Formula, Store};

/// How much a derivation may hold, and may cost.
#[derive(Clone, Copy)]
pub(crate) struct Limits<'a> {
    lines: usize,
    bytes: usize,
    /// The bytes of one line.
    line_bytes: usize,
    /// The steps of the checker, in all.
    work: u64,
    /// For the truth tables that are too large.
    solver: Option<Solver<'a>>,
}

impl<'a> Limits<'a> {
    /// On the page and in a hand-in.
    pub(crate) const BY_HAND: Limits<'static> =
        Limits { lines: 500, bytes: 50_000, line_bytes: 2_000, work: 3_000_000, solver: None };

    /// For `lucarne check`, which must read what the solver writes. It stops at the first fault.
    pub(crate) fn for_files(solver: Solver<'a>, bytes: usize) -> Limits<'a> {
        let work = 100_000_000 + 100 * bytes as u64;
        Limits {
            lines: 500_000,
            bytes: 250_000_000,
            line_bytes: usize::MAX,
            work,
            solver: Some(solver),
        }
    }

    /// The error is a sentence that names the limit.
    pub(crate) fn admit(self, bytes: usize, mut lines: impl Iterator) -> Result<(), String> {
        let limit = match bytes > self.bytes {
            true => format!("{} bytes", self.bytes),
            false if lines.nth(self.lines).is_some() => format!("{} lines", self.lines),
            false => return Ok(()),
        };
        Err(format!("The derivation is longer than the limit of {limit}."))
    }
}

/// Whether the formula of a line is a theorem, as a problem with the logic and the letters of `problem`.
pub(crate) fn line_problem(problem: &Problem, formula: &str) -> Option<Problem> {
    let parsed = line::Reader::new(problem).parse(formula).ok()?;
    Problem::new_in(parsed.store, parsed.formula, problem.axioms(), Ask::Valid)
}

/// Why a line is refused.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Fault {
    /// Whole sentences, with formulas between dollars.
    pub message: String,
    /// The row of the truth table in which the lines cited are true and this one is false.
    pub row: Vec<(Formula, bool)>,
    /// The line was read, and its rule does not give it.
    pub is_wrong_step: bool,
    /// The line may be right, but cannot be checked within the limits.
    pub is_past_limit: bool,
}

impl From<String> for Fault {
    fn from(message: String) -> Fault {
        Fault { message, ..Fault::default() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ReviewedLine {
    /// As it was typed, or else one more than the last.
    pub number: u32,
    pub formula: Option<Formula>,
    /// The positions of the lines that it cites.
    pub uses: Vec<usize>,
    pub outcome: Result<Rule, Fault>,
    /// The number of a refused line on which it rests, directly or not.
    pub rests_on: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Complete,
    /// No line is refused, but the last is not the goal.
    Unfinished,
    Wrong,
    /// It cannot be checked within the limits.
    PastLimit,
}

/// What the checker says of each line of a derivation, and of the whole.
#[derive(Clone, Debug)]
pub(crate) struct Review {
    /// The problem's store, with the formulas of the lines added.
    pub store: Store,
    /// The last line of a complete derivation.
    pub goal: Formula,
    pub lines: Vec<ReviewedLine>,
    pub status: Status,
    /// The status in a sentence or two, with the first fault. Formulas stand between dollars.
    pub summary: String,
}

impl Review {
    pub(crate) fn new(
        problem: &Problem,
        allowed: &AllowedRules,
        text: &str,
        limits: Limits<'_>,
    ) -> Review {
        let mut reviewer = Reviewer::new(problem, allowed, limits);
        let length = limits.admit(text.len(), line::lines(text));
        let steps = line::lines(text).filter(|line| !line::numbered(line).1.is_empty());
        for line in steps.take_while(|_| length.is_ok()) {
            if !reviewer.add(line) && limits.solver.is_some() {
                break;
            }
        }
        let (mut store, lines, is_complete) = reviewer.finish();
        let goal = super::goal(&mut store, problem);
        let mut review =
            Review { store, goal, lines, status: Status::Wrong, summary: String::new() };
        (review.status, review.summary) = match length {
            Ok(()) => review.summarised(problem, is_complete),
            Err(sentence) => (Status::PastLimit, sentence),
        };
        review
    }

    /// The lines, numbered from 1, if none is refused. `problem` is the one that was reviewed.
    pub(crate) fn derivation(&self, problem: &Problem) -> Option<Derivation> {
        let line = |line: &ReviewedLine| {
            Some(Line {
                formula: line.formula?,
                rule: *line.outcome.as_ref().ok()?,
                uses: line.uses.clone(),
            })
        };
        let lines = self.lines.iter().map(line).collect::<Option<Vec<Line>>>()?;
        let notation = problem.axioms().notation();
        (!lines.is_empty()).then(|| Derivation { store: self.store.clone(), lines, notation })
    }

    fn summarised(&self, problem: &Problem, is_complete: bool) -> (Status, String) {
        let shown = |formula| explain::shown(&self.store, problem.axioms(), formula);
        let faults =
            self.lines.iter().filter_map(|line| Some((line, line.outcome.as_ref().err()?)));
        // One wrong line decides, whatever else could not be checked.
        if let Some((line, fault)) = faults.min_by_key(|(_, fault)| fault.is_past_limit) {
            let values =
                fault.row.iter().take(30).map(|&(f, value)| format!("{} is {value}", shown(f)));
            let values = values.collect::<Vec<_>>().join(", ");
            let more = if fault.row.len() > 30 { ", …" } else { "" };
            let row =
                if values.is_empty() { values } else { format!(" In that row {values}{more}.") };
            let status = if fault.is_past_limit { Status::PastLimit } else { Status::Wrong };
            return (status, format!("Line {}: {}{row}", line.number, fault.message));
        }
        let goal = shown(self.goal);
        if is_complete {
            return (Status::Complete, format!("Every line follows, and the last is {goal}."));
        }
        let summary = match self.lines.iter().find(|line| line.formula == Some(self.goal)) {
            _ if self.lines.is_empty() => {
                format!("There are no lines yet. The last must be {goal}.")
            }
            Some(line) => format!("Line {} is the goal, and must be the last line.", line.number),
            None => format!("Every line so far follows. The last must be {goal}."),
        };
        (Status::Unfinished, summary)
    }
}
