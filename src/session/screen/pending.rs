//! Why a view has no answer to show.

use crate::session::{Awaited, Session};
use crate::worker::Failure;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Pending {
    Unreadable,
    ExerciseOpen,
    VerdictHidden,
    Working,
    Failed(Failure),
}

impl Session {
    /// A worker's answer about the problem, if it has come and the user may see it.
    pub fn awaited<'a, T>(&self, answer: &'a Awaited<T>) -> Result<&'a T, Pending> {
        match (answer, &self.problem.answers.finding) {
            _ if self.problem.parsed.is_err() => Err(Pending::Unreadable),
            _ if self.is_exercise_open() => Err(Pending::ExerciseOpen),
            _ if self.view.hide => Err(Pending::VerdictHidden),
            (Some(Ok(answer)), _) => Ok(answer),
            // Without a verdict nothing else is asked for.
            (Some(Err(failure)), _) | (_, Some(Err(failure))) => {
                Err(Pending::Failed(failure.clone()))
            }
            (None, _) => Err(Pending::Working),
        }
    }
}
