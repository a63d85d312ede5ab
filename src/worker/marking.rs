//! The job that marks answers to one exercise, or solves the exercise for its author.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::jobs::solve;
use super::messages::JobOutput;
use crate::problem::Problem;
use crate::question::Question;
use crate::tasks::{Given, Task};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Marking {
    pub task: Task,
    /// The task's own keys, with their values.
    pub fields: Vec<(String, String)>,
    /// With none, the job gives the solution.
    pub answers: Vec<String>,
    /// For each of the exercise's own problems.
    pub time: Duration,
}

impl Marking {
    pub(super) fn output(&self, question: &Question) -> JobOutput {
        let given =
            Given { question: question.clone(), fields: self.fields.iter().cloned().collect() };
        let solver =
            |problem: &Problem, time| solve(problem, time).map_err(|failure| failure.to_string());
        if self.answers.is_empty() {
            JobOutput::Solution(self.task.solution(&given, &solver, self.time))
        } else {
            JobOutput::Marks(self.task.mark(&given, &self.answers, &solver, self.time))
        }
    }
}
