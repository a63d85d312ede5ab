//! What an exercise asks: a task on a formula, in a logic.
//!
//! The formula and the logic are kept as they were typed, so a statement can be stored and edited
//! while it is still wrong. [`Statement::problem`] reads them.

use std::fmt;

use super::form::{Field, FormError, one_line, write_field};
use crate::learn::exercises::{EXERCISES, Exercise, Kind, Task};
use crate::logic::{Axioms, RefusedLogic};
use crate::problem::{Ask, Problem};
use crate::question::Question;
use crate::syntax::ParseError;
use crate::windows::Machine;

/// The longest loop that an exercise may ask for, and the greatest length of its windows.
pub(crate) const MAX_LENGTH: u8 = 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Statement {
    pub kind: Kind,
    pub formula: String,
    /// Empty for the formula's default.
    pub logic: String,
    pub ask: Ask,
    /// The least length of windows; 0 leaves it at the depth of their source.
    pub length: u8,
}

/// Why a statement cannot be set.
#[derive(Clone, Debug)]
pub(crate) enum StatementError {
    Logic(RefusedLogic),
    Formula(ParseError),
    /// The task is about a run, and the logic has none.
    NoRun,
    /// The task is to name an axiom to add to K, and the logic has some already.
    NotInK,
}

impl fmt::Display for StatementError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            StatementError::Logic(error) => error.fmt(f),
            StatementError::Formula(error) => error.fmt(f),
            StatementError::NoRun => {
                f.write_str("this logic has no run to make choices in; set another task")
            }
            StatementError::NotInK => {
                f.write_str("naming an axiom starts from K, so the logic must be K or left out")
            }
        }
    }
}

impl Default for Statement {
    fn default() -> Statement {
        Statement::new(Kind::Task(Task::Predict), &Question::default())
    }
}

impl Statement {
    pub fn new(kind: Kind, question: &Question) -> Statement {
        Statement {
            kind,
            formula: one_line(&question.text),
            logic: question.logic.as_ref().map(ToString::to_string).unwrap_or_default(),
            ask: question.ask,
            length: question.length,
        }
    }

    pub fn of(exercise: &Exercise) -> Statement {
        Statement::new(exercise.kind, &exercise.setup.question())
    }

    pub fn question(&self) -> Result<Question, StatementError> {
        let logic = (!self.logic.trim().is_empty()).then(|| self.logic.parse());
        let mut logic: Option<Axioms> = logic.transpose().map_err(StatementError::Logic)?;
        let mut ask = self.ask;
        if self.kind == Kind::WhichAxiom {
            if logic.is_some_and(|logic| logic.iter().len() > 0) {
                return Err(StatementError::NotInK);
            }
            (logic, ask) = (Some(Axioms::default()), Ask::Valid);
        }
        Ok(Question { text: self.formula.as_str().into(), logic, ask, length: self.length })
    }

    /// Changes the task. Naming an axiom starts from K, so it takes no logic over.
    pub fn set_kind(&mut self, kind: Kind) {
        self.kind = kind;
        if kind == Kind::WhichAxiom {
            self.logic.clear();
            self.ask = Ask::Valid;
        }
    }

    pub fn problem(&self) -> Result<Problem, StatementError> {
        self.question()?.problem().map_err(StatementError::Formula)
    }

    /// The problem, if the task can be set on it.
    pub fn settable(&self) -> Result<Problem, StatementError> {
        let problem = self.problem()?;
        let needs_run =
            matches!(self.kind, Kind::Task(Task::Run) | Kind::Loop(_) | Kind::Continuation(..));
        if needs_run && Machine::new(problem.clone(), 0).no_run().is_some() {
            return Err(StatementError::NoRun);
        }
        Ok(problem)
    }

    /// Equal for two statements exactly if they differ in spelling at most.
    pub fn identity(&self) -> String {
        let mut normal = self.clone();
        if let Ok(problem) = self.problem() {
            normal.formula = problem.store().plain(problem.formula()).to_string();
            normal.logic = problem.axioms().to_string();
            normal.ask = problem.ask();
        }
        let mut text = String::new();
        normal.write(&mut text);
        text
    }

    /// Takes the field's value. False if its key is not one of a statement.
    pub(super) fn set(&mut self, field: &Field) -> Result<bool, FormError> {
        let word = field.value.to_ascii_lowercase();
        match (field.key.as_str(), word.as_str()) {
            ("formula", _) => self.formula.clone_from(&field.value),
            ("logic", _) => self.logic.clone_from(&field.value),
            ("ask", "sat" | "satisfiable") => self.ask = Ask::Sat,
            ("ask", "valid") => self.ask = Ask::Valid,
            ("ask", _) => return Err(field.must_be("sat or valid")),
            ("task", _) => {
                let expected = "predict, run, model, axiom, or loop with a length, as in “loop 2”";
                self.kind = read_kind(&word).ok_or_else(|| field.must_be(expected))?;
            }
            ("length", _) => {
                let length = word.parse().ok().filter(|&length| length <= MAX_LENGTH);
                self.length = length.ok_or_else(|| field.must_be("a number up to 12"))?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub(super) fn write(&self, text: &mut String) {
        write_field(text, "task", &write_kind(self.kind));
        write_field(text, "formula", &self.formula);
        let asks_sat = self.ask == Ask::Sat && self.kind != Kind::WhichAxiom;
        write_field(text, "ask", if asks_sat { "sat" } else { "valid" });
        if !self.logic.is_empty() {
            write_field(text, "logic", &self.logic);
        }
        if self.length > 0 {
            write_field(text, "length", &self.length.to_string());
        }
    }
}

fn read_kind(text: &str) -> Option<Kind> {
    match text.split_once(' ') {
        None if text == "axiom" => Some(Kind::WhichAxiom),
        None => Task::from_key(text).map(Kind::Task),
        Some(("loop", length)) => {
            let length = length.trim().parse().ok()?;
            (1..=MAX_LENGTH.into()).contains(&length).then_some(Kind::Loop(length))
        }
        Some(("continuation", id)) => {
            let kind = EXERCISES.iter().find(|exercise| exercise.id == id)?.kind;
            matches!(kind, Kind::Continuation(..)).then_some(kind)
        }
        Some(_) => None,
    }
}

/// The two windows of a continuation are named by the built-in exercise that has them.
fn write_kind(kind: Kind) -> String {
    match kind {
        Kind::Task(task) => task.key().to_owned(),
        Kind::Loop(length) => format!("loop {length}"),
        Kind::WhichAxiom => "axiom".to_owned(),
        Kind::Continuation(..) => {
            let owner = EXERCISES.iter().find(|exercise| exercise.kind == kind);
            format!("continuation {}", owner.map_or("", |exercise| exercise.id))
        }
    }
}
