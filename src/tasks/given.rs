//! What all tasks have in common: their description, what they are given, and the mark they give.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::decide::Verdict;
use crate::problem::{Ask, Problem};
use crate::question::Question;

/// What sheets, their editor and the lesson's card need to know of a task.
pub(crate) struct Spec {
    /// The value of `task:` in a sheet.
    pub key: &'static str,
    /// Such as "Where is it true?".
    pub title: &'static str,
    pub formula: FormulaRole,
    /// The question that the task always asks of its formula. `None` leaves it to `ask:`.
    pub ask: Option<Ask>,
    /// Whether `logic:` matters. If not, the question's logic is K.
    pub has_logic: bool,
    /// The keys that it takes beside `formula`, `logic` and `ask`.
    pub fields: &'static [Field],
    /// Whether a mark would give the answer away, so that on a sheet the answer is only noted.
    pub is_guessable: bool,
    /// Reads the fields, quickly and without a search. It gives a text that is the same for all
    /// spellings of them, or an error that names the key, the place and the expected shape.
    pub check: fn(&Given) -> Result<String, String>,
    /// What the student is to do, in a sentence or two, with formulas between dollars.
    pub prompt: fn(&Given) -> String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FormulaRole {
    Shown,
    /// It is the solution.
    Hidden,
    Unused,
}

/// A key of a task's own.
pub(crate) struct Field {
    /// Lower-case letters only.
    pub key: &'static str,
    /// Its name in the sheet editor.
    pub label: &'static str,
    /// A value of the expected shape.
    pub example: &'static str,
    pub kind: FieldKind,
    pub is_required: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldKind {
    Text,
    /// A model, which the lecturer may draw.
    Model,
}

/// What an exercise gives the student to work on.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Given {
    pub question: Question,
    /// The values of the task's own keys, as typed. None is empty.
    pub fields: BTreeMap<String, String>,
}

impl Given {
    pub fn problem(&self) -> Result<Problem, String> {
        self.question.problem().map_err(|error| error.to_string())
    }

    pub fn field(&self, key: &str) -> Option<&str> {
        self.fields.get(key).map(String::as_str)
    }
}

/// The solver, with a time limit. It gives a checked `Sat` or `Unsat`, or why there is neither.
pub(crate) type Solve<'a> = &'a dyn Fn(&Problem) -> Result<Verdict, String>;

/// How an answer fared.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Mark {
    pub is_right: bool,
    /// Whole sentences, with formulas between dollars.
    pub reason: String,
    /// What the task's view can draw to show the reason, in a form of the task's own. Often empty.
    pub evidence: String,
}

impl Mark {
    pub fn new(is_right: bool, reason: impl Into<String>) -> Mark {
        Mark { is_right, reason: reason.into(), evidence: String::new() }
    }
}
