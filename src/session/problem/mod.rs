//! The question in the formula box, and what the solver has said about it.
//!
//! A new question replaces all of it, so a result never outlives its question.

pub(crate) mod screen;

use std::rc::Rc;

use crate::certificate::Model;
use crate::problem::Problem;
use crate::question::{Finding, Question};
use crate::reading::{Warning, warnings};
use crate::syntax::ParseError;
use crate::worker::Failure;
use crate::worker::messages::{Evidence, Job, JobOutput, JobResult};

/// A worker's result, or why there is none. `None` while it is awaited.
pub(crate) type Awaited<T> = Option<Result<T, Failure>>;

pub(crate) struct CurrentProblem {
    pub question: Question,
    pub parsed: Result<Rc<Problem>, ParseError>,
    /// Doubts about how the text was read.
    pub warnings: Vec<Warning>,
    pub results: SolverResults,
    /// The position of the example that the question was taken from.
    pub example: Option<usize>,
}

#[derive(Debug, Default)]
pub(crate) struct SolverResults {
    pub finding: Awaited<Finding>,
    pub evidence: Awaited<Evidence>,
}

impl CurrentProblem {
    pub fn new(question: Question) -> CurrentProblem {
        let parsed = question.problem().map(Rc::new);
        let warnings = if parsed.is_ok() {
            warnings(&question.text, question.logic.as_ref())
        } else {
            Vec::new()
        };
        CurrentProblem {
            question,
            parsed,
            warnings,
            results: SolverResults::default(),
            example: None,
        }
    }

    /// Whether density is only assumed, and there is no model. Then K may have one.
    pub fn may_rest_on_assumed_density(&self) -> bool {
        self.parsed.as_ref().is_ok_and(|problem| problem.assumes_density())
            && self.has_model() == Some(false)
    }

    /// The solver's verdict, once it has one.
    pub fn has_model(&self) -> Option<bool> {
        Some(self.results.finding.as_ref()?.as_ref().ok()?.has_model)
    }

    /// The solver's small model, once it has been fetched.
    pub fn solvers_model(&self) -> Option<&Rc<Model>> {
        match &self.results.evidence {
            Some(Ok(Evidence::Model(model))) => Some(model),
            _ => None,
        }
    }

    /// The job that fetches the model or the derivation, until it is done.
    pub fn evidence_job(&self) -> Option<Job> {
        self.results.evidence.is_none().then_some(Job::Evidence)
    }

    pub(super) fn receive(&mut self, job: &Job, result: JobResult) {
        match (job, result) {
            (_, Ok(JobOutput::Finding(finding))) => self.results.finding = Some(Ok(finding)),
            (_, Ok(JobOutput::Evidence(evidence))) => self.results.evidence = Some(Ok(evidence)),
            (_, Ok(_)) => {}
            (Job::Decide(_), Err(failure)) => self.results.finding = Some(Err(failure)),
            (_, Err(failure)) => self.results.evidence = Some(Err(failure)),
        }
    }
}
