//! Checks the derivation that a student is typing, and looks for a countermodel to one of its lines.

use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Failure;
use super::jobs::{sized, solve};
use super::messages::{JobOutput, JobResult};
use crate::certificate::derivation::hand::{
    AllowedRules, Limits, Name, Review, ReviewedLine, Status, line_problem,
};
use crate::certificate::{Model, Verdict};
use crate::figure::proof::Proof;
use crate::problem::Problem;

/// How long the solver may take over one line.
const LINE_TIME: Duration = Duration::from_secs(2);
/// A longer formula is cut short on the screen.
const MAX_CHARS: usize = 600;
/// Of the axioms with one name, the list of rules states this many.
const MAX_STATED: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum DerivationJob {
    /// Checks each line. `rules` are those allowed, as a sheet lists them.
    Check { text: String, rules: String },
    /// Decides whether this formula is a theorem of the problem's logic.
    Countermodel(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum DerivationOutput {
    Checked(Rc<Checked>),
    /// `None` for a theorem.
    Countermodel(Option<Rc<Model>>),
}

/// A [`Review`] as text. Its sentences have formulas between dollars.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Checked {
    pub lines: Vec<CheckedLine>,
    /// The derivation for export, if it is complete.
    pub proof: Option<Rc<Proof>>,
    /// What is left to do, unless a line is refused.
    pub summary: String,
    /// The short name and the statement of each rule allowed.
    pub rules: Vec<(String, String)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct CheckedLine {
    pub number: u32,
    /// The formula as it was read. Empty if it could not be.
    pub reading: String,
    pub standing: Standing,
    /// The cause, unless the line is proved.
    pub message: String,
    /// The columns and values of the row that refutes the step.
    pub row: Vec<(String, bool)>,
    /// The numbers of the lines that it cites.
    pub cites: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Standing {
    Proved,
    /// The step is right, but rests on a line that is refused.
    Conditional,
    /// The step cannot be judged as it is written.
    Unchecked,
    /// Its rule does not give the line.
    Wrong,
}

pub(super) fn answer(problem: &Problem, job: &DerivationJob) -> JobResult {
    let output = match job {
        DerivationJob::Check { text, rules } => {
            let allowed = rules.parse().map_err(Failure::Unreadable)?;
            DerivationOutput::Checked(check(problem, &allowed, text).into())
        }
        DerivationJob::Countermodel(formula) => {
            let line = line_problem(problem, formula);
            let line =
                line.ok_or_else(|| Failure::Unreadable("the line is no formula".to_owned()))?;
            DerivationOutput::Countermodel(match solve(&line, LINE_TIME)? {
                Verdict::Sat(model) => Some(sized(model)?),
                _ => None,
            })
        }
    };
    Ok(JobOutput::Derivation(output))
}

fn check(problem: &Problem, allowed: &AllowedRules, text: &str) -> Checked {
    let review = Review::new(problem, allowed, text, Limits::BY_HAND);
    let write = |formula| review.store.abridged(formula, problem.axioms().notation(), MAX_CHARS);
    let checked = |line: &ReviewedLine| {
        let (standing, message) = match (&line.outcome, line.rests_on) {
            (Ok(_), None) => (Standing::Proved, String::new()),
            (Ok(_), Some(number)) => (
                Standing::Conditional,
                format!("The step is right, but it rests on line {number}."),
            ),
            (Err(fault), _) if fault.is_wrong_step => (Standing::Wrong, fault.message.clone()),
            (Err(fault), _) => (Standing::Unchecked, fault.message.clone()),
        };
        let row = line.outcome.as_ref().err().into_iter().flat_map(|fault| &fault.row);
        CheckedLine {
            number: line.number,
            reading: line.formula.map(write).unwrap_or_default(),
            standing,
            message,
            row: row.map(|&(column, value)| (write(column), value)).collect(),
            cites: line.uses.iter().map(|&used| review.lines[used].number).collect(),
        }
    };
    let derivation = review.derivation(problem).filter(|_| review.status == Status::Complete);
    Checked {
        lines: review.lines.iter().map(checked).collect(),
        proof: derivation.map(|derivation| Proof::new(problem, derivation).into()),
        summary: review.summary.clone(),
        rules: Name::all()
            .filter(|&name| allowed.allows(name))
            .filter_map(|name| stated(problem, name))
            .collect(),
    }
}

/// `None` if the logic has no rule of this name.
fn stated(problem: &Problem, name: Name) -> Option<(String, String)> {
    let axioms = problem.axioms();
    let rules = name.rules(axioms, 0);
    let mark = |formula: &str| format!("${formula}$");
    let mut statements: Vec<String> = (rules.iter().take(MAX_STATED))
        .map(|rule| rule.statement(axioms.notation(), axioms.letters(), &mark))
        .collect();
    statements.extend((rules.len() > MAX_STATED).then(|| "and so on".to_owned()));
    let statement = statements.join("; ").replace("each instance of ", "");
    Some((rules.first()?.short_name(), statement))
}
