//! The question in the formula box, and what the solver has said about it.
//!
//! A new question replaces all of it, so an answer never outlives its question.

use std::rc::Rc;

use crate::formula::ParseError;
use crate::problem::Problem;
use crate::question::{Finding, Question};
use crate::worker::Failure;
use crate::worker::messages::Evidence;

/// A worker's result, or why there is none. `None` while it is awaited.
pub(crate) type Awaited<T> = Option<Result<T, Failure>>;

pub(crate) struct Posed {
    pub question: Question,
    pub parsed: Result<Rc<Problem>, ParseError>,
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
        Posed { question, parsed, answers: Answers::default(), example: None }
    }
}
