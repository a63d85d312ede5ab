//! Keeps each exercise's answer in the browser's storage.
//!
//! Invariant: a draft is written only when the student changes the answer. Opening a link, looking at
//! a hand-in, or leaving an exercise never overwrites one.

use super::{Chapter, Lesson};
use crate::classroom::answer::Answer;
use crate::classroom::sheet::Sheet;
use crate::classroom::statement::Statement;
use crate::figure::model::Drawing;
use crate::learn::exercises::{Kind, Task};
use crate::learn::marking;
use crate::moment::Moment;
use crate::problem::Ask;
use crate::question::Question;
use crate::session::problem::CurrentProblem;
use crate::session::run::player::Drive;
use crate::session::storage::Storage;
use crate::session::work::Work;

const DRAFT: &str = "lucarne-draft-1 ";

fn sheet_exercise_id(sheet: &Sheet, statement: &Statement) -> String {
    format!("sheet: {}\n{}", sheet.title, statement.identity())
}

/// The draft of each exercise of a sheet.
pub(crate) fn sheet_drafts(sheet: &Sheet, storage: &Storage) -> Vec<Option<Answer>> {
    let ids = sheet.exercises.iter().map(|e| sheet_exercise_id(sheet, &e.statement));
    ids.map(|id| Answer::read(storage.get(&format!("{DRAFT}{id}"))?)).collect()
}

impl Lesson {
    /// What tells an exercise's draft from all others. It survives a change to a sheet's notes or order.
    pub fn exercise_id(&self, question: &Question) -> Option<String> {
        match &self.chapter {
            _ if self.reviewed_row.is_some() => None,
            Chapter::Tour(_) => None,
            Chapter::Exercise(id) => Some(id.clone()),
            Chapter::Task(task, _) => Some(Statement::new(Kind::Task(*task), question).identity()),
            Chapter::Sheet(sheet, _) => Some(sheet_exercise_id(sheet, self.statement()?)),
        }
    }

    /// The key of the storage that holds the draft.
    pub fn draft_key(&self, question: &Question) -> Option<String> {
        Some(format!("{DRAFT}{}", self.exercise_id(question)?))
    }

    pub fn draft(&self, question: &Question, storage: &Storage) -> Option<Answer> {
        Answer::read(storage.get(&self.draft_key(question)?)?)
    }

    /// Whether "yes" to the question as it is put means that there is no model.
    fn is_yes_without_model(&self, current: &CurrentProblem) -> bool {
        let asks_validity = current.parsed.as_ref().is_ok_and(|p| p.ask() == Ask::Valid);
        asks_validity && self.kind() == Some(Kind::Task(Task::Predict))
    }

    /// The answer as it stands. `None` until the student has done something.
    pub fn answer(&self, current: &CurrentProblem, work: &Work) -> Option<Answer> {
        match self.kind()? {
            Kind::Task(Task::Predict) | Kind::Continuation(..) => {
                Some(Answer::YesOrNo(self.guess? != self.is_yes_without_model(current)))
            }
            Kind::WhichAxiom => self.named_axiom.map(Answer::Axiom),
            Kind::Task(Task::Model) => {
                // One bare world can be an answer, once the student has had it checked.
                let is_answer =
                    |drawing: &&Drawing| **drawing != Drawing::blank() || self.is_solved();
                work.model.edited().filter(is_answer).cloned().map(Answer::Model)
            }
            Kind::Task(Task::Run) | Kind::Loop(_) => {
                let run = work.run.run()?;
                let answer = Answer::Run { moment: run.moment(), dead_ends: run.all_dead_ends() };
                (answer != Answer::Run { moment: Moment::default(), dead_ends: Vec::new() })
                    .then_some(answer)
            }
        }
    }

    /// Takes up an answer that is one of a few fixed ones. A link holds the other kinds.
    pub fn restore_pick(&mut self, answer: Option<Answer>, current: &CurrentProblem) {
        match answer {
            Some(Answer::YesOrNo(is_yes)) => {
                self.guess = Some(is_yes != self.is_yes_without_model(current))
            }
            Some(Answer::Axiom(candidate)) => self.named_axiom = Some(candidate),
            _ => {}
        }
    }

    pub(super) fn save_draft(
        &mut self,
        current: &CurrentProblem,
        work: &Work,
        storage: &mut Storage,
    ) {
        // Halfway through its replay, a run is behind its draft.
        if matches!(work.run.drive(), Some(Drive::Replay(_))) {
            return;
        }
        let answer = self.answer(current, work);
        let is_changed =
            self.last_answer.replace(answer.clone()).is_some_and(|last| last != answer);
        if let Some(key) = is_changed.then(|| self.draft_key(&current.question)).flatten() {
            storage.set(&key, answer.as_ref().map(Answer::to_string));
        }
    }

    /// Marks the model that was just opened, if it is the student's own draft and is right.
    pub fn recall_solved_model(
        &mut self,
        current: &CurrentProblem,
        work: &Work,
        storage: &Storage,
    ) {
        if let (Some(Answer::Model(draft)), Ok(problem)) =
            (self.draft(&current.question, storage), &current.parsed)
            && work.model.edited() == Some(&draft)
            && marking::model(problem, &draft.model).is_right
        {
            self.checked = Some(draft.model);
        }
    }
}
