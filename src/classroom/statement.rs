//! What an exercise asks: a task, with the formula, the logic and whatever else that task is given.
//!
//! Everything is kept as it was typed, so a statement can be stored and edited while it is still
//! wrong. [`Statement::checked`] reads it.

use std::collections::BTreeMap;

use super::documents::{pack, unpack};
use super::form::{Field, FormError, one_line, write_field, write_if_any};
use crate::logic::{Axiom, Axioms, Property};
use crate::problem::{Ask, Problem};
use crate::question::Question;
use crate::reading::warnings;
use crate::sort::Arrange;
use crate::store::Notation;
use crate::tasks::{FormulaRole, Given, MAX_LENGTH, Task, run};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Statement {
    pub task: Task,
    pub formula: String,
    /// Empty for the formula's default.
    pub logic: String,
    /// `None` for the task's default.
    pub ask: Option<Ask>,
    /// The least length of windows; 0 leaves it at the depth of their source.
    pub length: u8,
    /// The values of the keys that only some tasks take. Those of other tasks do not count.
    pub fields: BTreeMap<String, String>,
}

impl Statement {
    pub fn new(task: Task, question: &Question) -> Statement {
        Statement {
            task,
            formula: question.text.to_string(),
            logic: question.logic.as_ref().map(ToString::to_string).unwrap_or_default(),
            ask: Some(question.ask),
            length: question.length,
            fields: BTreeMap::new(),
        }
    }

    pub fn ask(&self) -> Ask {
        let default =
            if matches!(self.task, Task::Tree | Task::Derivation) { Ask::Valid } else { Ask::Sat };
        self.task.spec().ask.or(self.ask).unwrap_or(default)
    }

    pub fn field(&self, key: &str) -> &str {
        self.fields.get(key).map_or("", String::as_str)
    }

    /// The bytes of its values.
    pub(super) fn size(&self) -> usize {
        self.formula.len() + self.logic.len() + self.fields.values().map(String::len).sum::<usize>()
    }

    /// What the task is given. Only the logic has been read.
    pub fn given(&self) -> Result<Given, String> {
        let spec = self.task.spec();
        let is_read = !self.logic.trim().is_empty() && (spec.has_logic || self.task == Task::Axiom);
        let logic = is_read
            .then(|| self.logic.parse::<Axioms>())
            .transpose()
            .map_err(|why| why.to_string())?;
        if self.task == Task::Axiom && logic.as_ref().is_some_and(|logic| logic.iter().len() > 0) {
            return Err(
                "naming an axiom starts from K, so the logic must be K or left out".to_owned()
            );
        }
        let question = Question {
            text: if spec.formula == FormulaRole::Unused { "⊤" } else { &self.formula }.into(),
            logic: if spec.has_logic { logic } else { Some(Axioms::default()) },
            ask: self.ask(),
            length: self.length,
        };
        let values =
            spec.fields.iter().map(|field| (field.key.to_owned(), one_line(self.field(field.key))));
        let mut fields = BTreeMap::new();
        fields.extend(values.filter(|(_, value)| !value.is_empty()));
        Ok(Given { question, fields })
    }

    /// The problem, and the normal spelling of the task's own fields, or why the task cannot be set.
    pub fn checked(&self) -> Result<(Problem, String), String> {
        let given = self.given()?;
        let problem = given.problem()?;
        let spec = self.task.spec();
        if let Some(field) =
            spec.fields.iter().find(|field| field.is_required && given.field(field.key).is_none())
        {
            return Err(format!("it needs a line such as “{}: {}”", field.key, field.example));
        }
        Ok((problem, (spec.check)(&given)?))
    }

    /// As the page sets it to a student who has this answer so far.
    pub fn as_set(&self, answer: &str) -> Statement {
        if self.task == Task::Run
            && self.given().is_ok_and(|given| run::is_set_as_tree(&given, answer))
        {
            Statement { task: Task::Tree, ask: Some(self.ask()), ..self.clone() }
        } else {
            self.clone()
        }
    }

    /// The question to put on the student's page, which has no formula that is to be found.
    pub fn shown_question(&self) -> Question {
        let question = self.given().unwrap_or_default().question;
        match self.task.spec().formula {
            FormulaRole::Hidden => Question { text: "⊤".into(), ..question },
            _ => question,
        }
    }

    /// Doubts about whether the formula and the logic were read as the lecturer meant them.
    pub(super) fn doubts(&self) -> Vec<String> {
        let Ok(given) = self.given() else { return Vec::new() };
        let Ok(problem) = given.problem() else { return Vec::new() };
        let question = &given.question;
        let mut doubts: Vec<String> = warnings(&question.text, question.logic.as_ref())
            .into_iter()
            .map(|w| w.message)
            .collect();
        if problem.assumes_density() {
            let (logic, pi) = (problem.axioms().name(), problem.axioms().highest_index());
            doubts.push(format!(
                "no logic is named, so density is assumed, as in {logic}: give the logic {pi} to keep that, or K, S5 or another for agents"
            ));
        }
        let has_axioms =
            || self.logic.parse::<Axioms>().ok().is_none_or(|logic| logic.iter().len() > 0);
        if !self.task.spec().has_logic && !self.logic.trim().is_empty() && has_axioms() {
            doubts.push(
                "the logic is not used: a given model has only the edges that are written"
                    .to_owned(),
            );
        }
        doubts
    }

    /// Equal for two statements that differ in spelling at most, and only if they have the same right answers.
    pub fn identity(&self) -> String {
        let Ok((problem, fields)) = self.checked() else {
            return format!("unread\n{}", self.text());
        };
        let ask = if problem.ask() == Ask::Sat { "sat" } else { "valid" };
        let length = if self.task.has_windows() { self.length } else { 0 };
        let formula = problem.store().plain(problem.formula());
        format!(
            "{} {ask} {length}\n{formula}\n{}\n{fields}",
            self.task,
            self.axioms_that_matter(problem.axioms())
        )
    }

    /// The formula in an [`identity`](Self::identity), unless its statement could not be read.
    pub(super) fn formula_in(identity: &str) -> Option<&str> {
        identity.lines().nth(1).filter(|_| !identity.starts_with("unread\n"))
    }

    /// Its lines with the formula and the logic in their normal spelling. Browsers keep drafts under
    /// this text, so it must stay the same in every release.
    pub fn normal_text(&self) -> String {
        let mut normal = Statement { ask: Some(self.ask()), ..self.clone() };
        if let Ok(problem) = self.given().and_then(|given| given.problem()) {
            normal.formula = problem.store().plain(problem.formula()).to_string();
            normal.logic = problem.axioms().to_string();
            normal.ask = Some(problem.ask());
        }
        normal.text()
    }

    /// A proof or a run may use only the axioms that are listed. Elsewhere S5 is KTB4.
    fn axioms_that_matter(&self, axioms: &Axioms) -> String {
        let mut all: Vec<Axiom> = axioms.iter().collect();
        if !matches!(self.task, Task::Tree | Task::Derivation) && !self.task.has_windows() {
            for k in axioms.indices() {
                all.extend(
                    Property::ALL
                        .into_iter()
                        .filter(|&p| axioms.implies(k, p))
                        .map(|p| Axiom::Property(k, p)),
                );
            }
        }
        let written =
            |axiom: &Axiom| axiom.written(axiom.usual_form(), Notation::Plain, axioms.letters());
        let mut all: Vec<String> = all.iter().map(written).collect();
        all.arrange();
        all.dedup();
        all.join(", ")
    }

    /// Its lines in a sheet.
    pub fn text(&self) -> String {
        let mut text = String::new();
        self.write(&mut text, false);
        text
    }

    /// Reads [`Statement::text`].
    pub fn read(text: &str) -> Option<Statement> {
        let form = super::form::Form::HandIn;
        let mut statement = Statement::default();
        let fields = form.fields(&(form.header(1) + text)).ok()?;
        fields.iter().all(|field| statement.set(field) == Ok(true)).then_some(statement)
    }

    /// Takes the field's value. False if its key is not one of a statement.
    pub(super) fn set(&mut self, field: &Field) -> Result<bool, FormError> {
        let value = field.value();
        let word = || value.to_ascii_lowercase();
        match field.key.as_str() {
            "formula" => self.formula = value,
            "hidden" => {
                self.formula =
                    unpack(&value).map_err(|_| field.must_be("left as Lucarne wrote it"))?
            }
            "logic" => self.logic = value,
            "ask" => {
                self.ask = Some(match word().as_str() {
                    "sat" | "satisfiable" => Ask::Sat,
                    "valid" => Ask::Valid,
                    _ => return Err(field.must_be("sat or valid")),
                })
            }
            "task" => {
                let names = || Task::NAMED.map(|task| task.spec().key).join(", ");
                let unknown = || {
                    field.must_be(&format!("{}, or loop with a length, as in “loop 2”", names()))
                };
                self.task = Task::read(&word()).ok_or_else(unknown)?;
            }
            "length" => {
                let length = value.parse().ok().filter(|&length| length <= MAX_LENGTH);
                self.length = length.ok_or_else(|| field.must_be("a number up to 12"))?;
            }
            key if Task::NAMED.iter().any(|task| task.takes(key)) => {
                _ = self.fields.insert(key.to_owned(), value)
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// For a student's eyes, a formula that is to be found is packed as in a link.
    pub(super) fn write(&self, text: &mut String, is_for_student: bool) {
        let spec = self.task.spec();
        write_field(text, "task", &self.task.to_string());
        match spec.formula {
            FormulaRole::Hidden if is_for_student => {
                write_field(text, "hidden", &pack(&one_line(&self.formula)))
            }
            FormulaRole::Unused => {}
            _ => write_field(text, "formula", &self.formula),
        }
        if let Some(ask) = self.ask {
            write_field(text, "ask", if ask == Ask::Sat { "sat" } else { "valid" });
        }
        write_if_any(text, "logic", &self.logic);
        if self.length > 0 {
            write_field(text, "length", &self.length.to_string());
        }
        spec.fields.iter().for_each(|field| write_if_any(text, field.key, self.field(field.key)));
    }
}
