//! The top of the page: the formula as it was read, and the doubts about that.

use std::rc::Rc;

use super::CurrentProblem;
use crate::logic::Axioms;
use crate::problem::{Ask, Problem};
use crate::question::Question;
use crate::reading::{Mend, Warning, mend};
use crate::session::Action;
use crate::session::words::sentence;
use crate::syntax::ParseError;

/// The characters of a faulty text that are shown before the fault, of it, and after it.
const BEFORE: usize = 20;
const FAULT: usize = 30;
const AFTER: usize = 12;

/// The formula box, and what stands under it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct EntryScreen {
    pub question: Question,
    /// What is asked. A turnstile asks for validity, whatever `question` says.
    pub ask: Ask,
    /// The label of the button that opens the chooser.
    pub logic: String,
    pub reading: Reading,
    pub warnings: Vec<Remark>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Reading {
    Empty,
    Formula(SharedProblem),
    Error { place: Option<Excerpt>, remark: Box<Remark> },
}

/// A problem that equals only itself, so that a long formula is not written anew at every step.
#[derive(Clone, Debug)]
pub(crate) struct SharedProblem(pub Rc<Problem>);

impl PartialEq for SharedProblem {
    fn eq(&self, other: &SharedProblem) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// The text at a fault, and a little on each side.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Excerpt {
    pub before: String,
    pub fault: String,
    pub after: String,
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Remark {
    pub sentence: String,
    pub mend: Option<Offer>,
}

/// A button that mends the question.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Offer {
    pub label: String,
    pub action: Action,
}

impl Offer {
    fn new(mend: &Mend, question: &Question) -> Offer {
        let retyped =
            mend.text.as_ref().map_or_else(|| question.clone(), |text| question.retyped(text));
        let logic = mend.logic.clone().or(retyped.logic);
        Offer { label: mend.label.clone(), action: Action::Ask(Question { logic, ..retyped }) }
    }
}

impl EntryScreen {
    /// `is_refused`: whether a link named a logic that Lucarne does not decide.
    pub fn new(current: &CurrentProblem, is_refused: bool) -> EntryScreen {
        let question = &current.question;
        let problem = current.parsed.as_ref().ok();
        let logic = problem.map(|problem| problem.axioms()).or(question.logic.as_ref());
        let unknown = if is_refused { "choose one" } else { "as the formula" };
        let remark = |warning: &Warning| Remark {
            sentence: sentence(&warning.message),
            mend: warning.mend.as_ref().map(|mend| Offer::new(mend, question)),
        };
        EntryScreen {
            question: question.clone(),
            ask: problem.map_or(question.ask, |problem| problem.ask()),
            logic: format!("Logic: {}", logic.map_or(unknown.to_owned(), Axioms::short_name)),
            reading: match &current.parsed {
                Ok(problem) => Reading::Formula(SharedProblem(problem.clone())),
                Err(error) if is_refused => {
                    let remark = Remark { sentence: sentence(error.message()), mend: None };
                    Reading::Error { place: None, remark: remark.into() }
                }
                Err(_) if question.text.trim().is_empty() => Reading::Empty,
                Err(error) => Reading::faulty(error, question),
            },
            warnings: current.warnings.iter().map(remark).collect(),
        }
    }
}

impl Reading {
    fn faulty(error: &ParseError, question: &Question) -> Reading {
        let span = error.span();
        let part =
            |from: usize, count: usize| question.text.chars().skip(from).take(count).collect();
        let place = Excerpt {
            before: part(span.start.saturating_sub(BEFORE), span.start.min(BEFORE)),
            // Where something is missing, a gap is underlined.
            fault: if span.is_empty() {
                "\u{a0}\u{a0}".to_owned()
            } else {
                part(span.start, span.len().min(FAULT))
            },
            after: part(span.end, AFTER),
        };
        let remark = Remark {
            sentence: format!("At character {}: {}.", span.start + 1, error.message()),
            mend: mend(&question.text, question.logic.as_ref(), error)
                .map(|mend| Offer::new(&mend, question)),
        };
        Reading::Error { place: Some(place), remark: remark.into() }
    }
}
