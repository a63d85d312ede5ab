//! The answer key: the solver's verdicts on the questions that marking a sheet needs.

use super::sheet::Sheet;
use super::statement::Statement;
use crate::learn::exercises::{Kind, Task};
use crate::learn::marking::can_close_loop;
use crate::learn::which_axiom::{CANDIDATES, Candidate, solution};
use crate::question::Question;
use crate::windows::Machine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Awaited,
    HasModel(bool),
    Undecided,
}

pub(crate) struct Remark {
    pub text: String,
    /// Whether the exercise should not be set as it is.
    pub is_fault: bool,
}

#[derive(Default)]
pub(crate) struct Key {
    verdicts: Vec<(Question, Verdict)>,
}

impl Key {
    /// The key to `sheet`, with the verdicts that this one has already.
    pub fn renewed(&self, sheet: &Sheet) -> Key {
        let mut key = Key::default();
        for statement in sheet.exercises.iter().map(|exercise| &exercise.statement) {
            let Ok(own) = statement.problem().and_then(|_| statement.question()) else { continue };
            let candidates = if statement.kind == Kind::WhichAxiom { &CANDIDATES[..] } else { &[] };
            let others = candidates.iter().map(|candidate| candidate.question(&own));
            for question in [own.clone()].into_iter().chain(others) {
                if key.on(&question).is_none() {
                    let verdict = self.on(&question).unwrap_or(Verdict::Awaited);
                    key.verdicts.push((question, verdict));
                }
            }
        }
        key
    }

    /// The first question that the solver has yet to answer.
    pub fn awaited(&self) -> Option<&Question> {
        let mut verdicts = self.verdicts.iter();
        verdicts.find(|(_, verdict)| *verdict == Verdict::Awaited).map(|(question, _)| question)
    }

    /// `has_model` is `None` if the solver gave up.
    pub fn receive(&mut self, question: &Question, has_model: Option<bool>) {
        if let Some((_, verdict)) = self.verdicts.iter_mut().find(|(asked, _)| asked == question) {
            *verdict = has_model.map_or(Verdict::Undecided, Verdict::HasModel);
        }
    }

    fn on(&self, question: &Question) -> Option<Verdict> {
        self.verdicts.iter().find(|(asked, _)| asked == question).map(|&(_, verdict)| verdict)
    }

    /// The verdict on a statement's own question. `None` if that cannot be read.
    pub fn verdict(&self, statement: &Statement) -> Option<Verdict> {
        self.on(&statement.question().ok()?)
    }

    pub fn has_model(&self, statement: &Statement) -> Option<bool> {
        self.verdict(statement)?.has_model()
    }

    /// The axioms that each make the formula valid. `None` unless all were decided.
    pub fn enough_axioms(&self, statement: &Statement) -> Option<Vec<Candidate>> {
        let own = statement.question().ok()?;
        Candidate::enough(|candidate| self.on(&candidate.question(&own))?.has_model())
    }

    /// What a lecturer should know of an exercise beside its verdict, before setting it.
    pub fn remark(&self, statement: &Statement) -> Option<Remark> {
        let fault = |text: &str| Some(Remark { text: text.to_owned(), is_fault: true });
        match (statement.kind, self.has_model(statement)?) {
            (Kind::Loop(length), _) => {
                let machine = Machine::new(statement.problem().ok()?, statement.length.into());
                (!can_close_loop(machine, length)?).then_some(())?;
                fault("No choices close a loop of this length, so nobody could solve this one.")
            }
            (Kind::Task(Task::Model), false) => {
                fault("No such model exists, so nobody could solve this one.")
            }
            (Kind::WhichAxiom, false) => fault("It needs no axiom, so every answer is right."),
            (Kind::WhichAxiom, true) => {
                let enough = self.enough_axioms(statement)?;
                Some(Remark { text: solution(&enough), is_fault: enough.is_empty() })
            }
            _ => None,
        }
    }
}

impl Verdict {
    fn has_model(self) -> Option<bool> {
        if let Verdict::HasModel(has_model) = self { Some(has_model) } else { None }
    }
}
