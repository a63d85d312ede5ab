//! Keeps each exercise's answer, and the model's versions, in the browser's storage.
//!
//! Invariant: a draft is written only when the student changes the answer. Opening a link, looking at
//! a hand-in, or leaving an exercise never overwrites one.

use super::Session;
use super::lesson::Lesson;
use super::link::{Chapter, Link, fits_in_link};
use super::player::Drive;
use super::undo::Versions;
use crate::classroom::answer::Answer;
use crate::classroom::sheet::Sheet;
use crate::classroom::statement::Statement;
use crate::figure::model::Drawing;
use crate::learn::exercises::{Kind, Task};
use crate::learn::marking;
use crate::moment::Moment;
use crate::problem::Ask;
use crate::question::Question;

const DRAFT: &str = "lucarne-draft-1 ";
const VERSIONS: &str = "lucarne-versions-1 ";

/// What tells an exercise's draft from all others. It survives a change to a sheet's notes or order.
fn exercise_id(lesson: &Lesson, question: &Question) -> Option<String> {
    match &lesson.chapter {
        _ if lesson.reviewed_row.is_some() => None,
        Chapter::Tour(_) => None,
        Chapter::Exercise(id) => Some(id.clone()),
        Chapter::Task(task, _) => Some(Statement::new(Kind::Task(*task), question).identity()),
        Chapter::Sheet(sheet, _) => Some(sheet_exercise_id(sheet, lesson.statement()?)),
    }
}

fn sheet_exercise_id(sheet: &Sheet, statement: &Statement) -> String {
    format!("sheet: {}\n{}", sheet.title, statement.identity())
}

impl Session {
    /// The draft of each exercise of a sheet.
    pub fn drafts(&self, sheet: &Sheet) -> Vec<Option<Answer>> {
        let ids = sheet.exercises.iter().map(|e| sheet_exercise_id(sheet, &e.statement));
        ids.map(|id| self.draft(&id)).collect()
    }

    fn draft(&self, id: &str) -> Option<Answer> {
        Answer::read(self.storage.get(&format!("{DRAFT}{id}"))?)
    }

    fn open_exercise_id(&self) -> Option<String> {
        exercise_id(self.lessons.open.as_ref()?, &self.problem.question)
    }

    /// Whether this key of the storage holds the draft of the open exercise.
    pub(super) fn is_open_draft(&self, key: &str) -> bool {
        key.strip_prefix(DRAFT).is_some_and(|id| Some(id) == self.open_exercise_id().as_deref())
    }

    /// Turns the answer to the question as it is put into "has it a model?", and back.
    pub(super) fn flips_answer(&self, lesson: &Lesson) -> bool {
        let asks_validity = self.problem.parsed.as_ref().is_ok_and(|p| p.ask() == Ask::Valid);
        asks_validity && lesson.kind() == Some(Kind::Task(Task::Predict))
    }

    /// The open exercise's answer as it stands. `None` until the student has done something.
    pub fn answer(&self) -> Option<Answer> {
        let lesson = self.lessons.open.as_ref()?;
        match lesson.kind()? {
            Kind::Task(Task::Predict) | Kind::Continuation(..) => {
                Some(Answer::YesOrNo(lesson.guess? != self.flips_answer(lesson)))
            }
            Kind::WhichAxiom => lesson.named_axiom.map(Answer::Axiom),
            Kind::Task(Task::Model) => {
                self.workbench.edited().cloned().map(Answer::Model).filter(|_| {
                    // One bare world can be an answer, once the student has had it checked.
                    self.workbench.edited() != Some(&Drawing::blank()) || lesson.is_solved()
                })
            }
            Kind::Task(Task::Run) | Kind::Loop(_) => {
                let run = self.run()?;
                let answer = Answer::Run { moment: run.moment(), dead_ends: run.all_dead_ends() };
                (answer != Answer::Run { moment: Moment::default(), dead_ends: Vec::new() })
                    .then_some(answer)
            }
        }
    }

    pub(super) fn save_draft(&mut self) {
        let drive = self.runs.stepper.as_ref().and_then(|stepper| stepper.player.drive.as_ref());
        let answer = self.answer();
        let Some(lesson) = &mut self.lessons.open else { return };
        // Halfway through its replay, a run is behind its draft.
        if matches!(drive, Some(Drive::Replay(_))) {
            return;
        }
        let is_changed =
            lesson.last_answer.replace(answer.clone()).is_some_and(|last| last != answer);
        if let Some(id) = is_changed.then(|| self.open_exercise_id()).flatten() {
            let text = answer.as_ref().map(Answer::to_string);
            self.storage.set(&format!("{DRAFT}{id}"), text);
        }
    }

    /// Forgets the open exercise's draft.
    pub(super) fn discard_draft(&mut self) {
        if let Some(id) = self.open_exercise_id() {
            self.storage.set(&format!("{DRAFT}{id}"), None);
        }
    }

    /// Puts the lesson's draft into the link, unless the link has an answer of its own. The result
    /// is a draft for which a link has no place.
    pub(super) fn resume_draft(&self, link: &mut Link, lesson: &Lesson) -> Option<Answer> {
        match self.draft(&exercise_id(lesson, &link.question)?)? {
            Answer::Model(_) if link.model.iter().any(|own| *own != Drawing::blank()) => None,
            Answer::Run { .. } if link.moment != Moment::default() => None,
            answer => link.set_answer(answer),
        }
    }

    /// Marks the model that was just opened, if it is the student's own draft and is right.
    pub(super) fn recall_solved_model(&mut self) {
        let draft = self.open_exercise_id().and_then(|id| self.draft(&id));
        if let (Some(Answer::Model(draft)), Some(lesson), Ok(problem)) =
            (draft, &mut self.lessons.open, &self.problem.parsed)
            && self.workbench.edited() == Some(&draft)
            && marking::model(problem, &draft.model).is_right
        {
            lesson.checked = Some(draft.model);
        }
    }

    pub(super) fn save_versions(&mut self) {
        if self.lessons.open.as_ref().is_none_or(|lesson| lesson.reviewed_row.is_none()) {
            let key = format!("{VERSIONS}{}", self.open_exercise_id().unwrap_or_default());
            let is_small = self.workbench.edited().is_none_or(fits_in_link);
            self.storage.set(&key, is_small.then(|| self.workbench.versions.write()));
        }
    }

    /// The versions with which the problem that was just opened starts. `opened` is its model.
    pub(super) fn resume_versions(&self, opened: Option<Drawing>) -> Versions {
        let id = self.open_exercise_id();
        let key = format!("{VERSIONS}{}", id.as_deref().unwrap_or_default());
        let stored = self.storage.get(&key).and_then(Versions::read);
        let mut versions = stored.clone().unwrap_or_default();
        if opened.as_ref().is_some_and(|drawing| versions.go_to(drawing)) {
            return versions;
        }
        let unlinked = self.workbench.edited().filter(|drawing| !fits_in_link(drawing));
        // A model that was dropped stays one Undo away.
        if opened.is_none() && unlinked.is_none() && versions.present().is_none() {
            return versions;
        }
        // What a link displaces, and nothing else would bring back, is one Undo away.
        match (id.and(stored), unlinked) {
            (Some(_), _) if opened.is_none() => {}
            (Some(_), _) => versions.push(opened),
            (None, Some(drawing)) => {
                versions = Versions::new(Some(drawing.clone()));
                versions.push(opened);
            }
            (None, None) => versions = Versions::new(opened),
        }
        versions
    }
}
