//! What every activity may read: the problem, and what the user may be shown of its answer.

use super::problem::{Awaited, CurrentProblem};
use crate::worker::Failure;

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub problem: &'a CurrentProblem,
    /// Whether the user has chosen to hide the verdict.
    pub is_verdict_hidden: bool,
    /// Whether a page of the tour or an exercise is open.
    pub is_in_lesson: bool,
    /// Whether an exercise is open that the program must not solve for the student.
    pub is_exercise_open: bool,
    /// Whether a lecturer is looking at a student's answer.
    pub is_review: bool,
    /// Whether the run has found a model, and so has given the verdict away.
    pub has_run_accepted: bool,
}

/// Why a view has no result to show.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Pending {
    Unreadable,
    ExerciseOpen,
    VerdictHidden,
    Working,
    Failed(Failure),
}

impl Context<'_> {
    /// Whether the solver's results are kept from the user.
    pub fn hides_answers(self) -> bool {
        self.is_verdict_hidden || self.is_exercise_open
    }

    /// A worker's result about the problem, if it has come and the user may see it.
    pub fn awaited<T>(self, result: &Awaited<T>) -> Result<&T, Pending> {
        match (result, &self.problem.results.finding) {
            _ if self.problem.parsed.is_err() => Err(Pending::Unreadable),
            _ if self.is_exercise_open => Err(Pending::ExerciseOpen),
            _ if self.is_verdict_hidden => Err(Pending::VerdictHidden),
            (Some(Ok(result)), _) => Ok(result),
            // Without a verdict nothing else is asked for.
            (Some(Err(failure)), _) | (_, Some(Err(failure))) => {
                Err(Pending::Failed(failure.clone()))
            }
            (None, _) => Err(Pending::Working),
        }
    }
}
