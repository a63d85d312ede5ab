//! A problem as the user put it, and the verdict on it. The page, its workers and links all use these.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::logic::Axioms;
use crate::problem::{Ask, Problem};
use crate::syntax::{ParseError, parse};

/// A problem as the user put it, and the length of its windows.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Question {
    pub text: Rc<str>,
    /// `None` follows the text: the logic under its turnstile, or else its highest index.
    pub logic: Option<Axioms>,
    pub ask: Ask,
    /// The least length of a window; 0 leaves it at d(source).
    pub length: u8,
}

impl Question {
    pub fn problem(&self) -> Result<Problem, ParseError> {
        Problem::parse_in(&self.text, self.logic.as_ref(), self.ask)
    }

    /// This question about another text. A logic under its turnstile replaces the chosen one.
    pub fn retyped(&self, text: &str) -> Question {
        let names_logic = || parse(text).is_ok_and(|parsed| parsed.logic.is_some());
        let logic = self.logic.clone().filter(|_| !names_logic());
        Question { text: text.into(), logic, ..self.clone() }
    }
}

/// A checked verdict.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Finding {
    /// Whether the problem's goal has a model.
    pub has_model: bool,
    pub logic: Axioms,
    pub ask: Ask,
}

impl Finding {
    pub fn new(problem: &Problem, has_model: bool) -> Finding {
        Finding { has_model, logic: problem.axioms().clone(), ask: problem.ask() }
    }

    pub fn word(&self) -> &'static str {
        match (self.ask, self.has_model) {
            (Ask::Sat, true) => "satisfiable",
            (Ask::Sat, false) => "unsatisfiable",
            (Ask::Valid, true) => "not valid",
            (Ask::Valid, false) => "valid",
        }
    }
}
