//! The question in the formula box, and what the solver has said about it.
//!
//! A new question replaces all of it, so an answer never outlives its question.

use std::rc::Rc;

use crate::problem::Problem;
use crate::question::{Finding, Question};
use crate::syntax::{ParseError, Warning, warnings};
use crate::worker::Failure;
use crate::worker::messages::Evidence;

/// A worker's result, or why there is none. `None` while it is awaited.
pub(crate) type Awaited<T> = Option<Result<T, Failure>>;

pub(crate) struct Posed {
    pub question: Question,
    pub parsed: Result<Rc<Problem>, ParseError>,
    /// Doubts about how the text was read.
    pub warnings: Vec<Warning>,
    pub answers: Answers,
    /// The position of the example that the question was taken from.
    pub example: Option<usize>,
}

#[derive(Debug, Default)]
pub(crate) struct Answers {
    pub finding: Awaited<Finding>,
    pub evidence: Awaited<Evidence>,
}

impl Posed {
    pub fn new(question: Question) -> Posed {
        let parsed = question.problem().map(Rc::new);
        let mut warnings = if parsed.is_ok() { warnings(&question.text) } else { Vec::new() };
        warnings.retain(|warning| warning.stands_in(question.logic.as_ref()));
        Posed { question, parsed, warnings, answers: Answers::default(), example: None }
    }

    /// Whether density is only assumed, and there is no model. Then K may have one.
    pub fn may_rest_on_assumed_density(&self) -> bool {
        self.parsed.as_ref().is_ok_and(|problem| problem.assumes_density())
            && matches!(&self.answers.finding, Some(Ok(finding)) if !finding.has_model)
    }
}
