//! The mark of the open exercise, its draft, and the progress through the built-in ones.
//!
//! Invariant: a mark is about the answer that the exercise holds now. It is looked up again after
//! every action, so no edit can leave an old one standing. Only a solved run keeps its mark while the
//! student looks around in it, and its draft then stays as it was solved.
//!
//! A draft is written only when the student changes the answer. Opening a link, looking at a hand-in,
//! or leaving an exercise never overwrites one.

use super::{Chapter, Check, Lesson};
use crate::classroom::key::{Key, Order};
use crate::figure::model::Drawing;
use crate::figure::tab::Tab;
use crate::learn::progress::{MISSED, Progress, STORAGE_KEY};
use crate::session::Action;
use crate::session::logics::LogicAction;
use crate::session::problem::CurrentProblem;
use crate::session::run::player::Drive;
use crate::session::run::stepper::Stepper;
use crate::session::run::{Move, RunAction};
use crate::session::storage::Storage;
use crate::session::work::Work;
use crate::tasks::axiom::Candidate;
use crate::tasks::{Mark, Task, run};
use crate::worker::comparison::Alternative;

impl Lesson {
    /// The mark that the worker is to give.
    pub(in crate::session) fn order(&self) -> Option<Order> {
        let answer = self.check.as_ref().filter(|_| self.is_waiting)?.answer.as_deref()?;
        Some(Order::new(self.statement.as_ref()?, Some(answer)))
    }

    /// Brings the mark, the draft and the progress up to date with the answer. The result is what to
    /// do next, to show the reason for the mark.
    pub(in crate::session) fn follow_answer(
        &mut self,
        current: &CurrentProblem,
        work: &mut Work,
        key: &Key,
        storage: &mut Storage,
    ) -> Vec<Action> {
        let Some(task) = self.task().filter(|_| current.parsed.is_ok()) else { return Vec::new() };
        let last_mark = self.mark.clone();
        self.mark = match &mut work.run.stepper {
            _ if !task.is_run() => self.look_up_mark(task, work, key),
            _ if self.is_solved() => return Vec::new(),
            stepper => stepper.as_mut().and_then(|stepper| self.mark_run(stepper, task)),
        };
        // Halfway through its replay, a run is behind its draft.
        if !task.is_run() || !matches!(work.run.drive(), Some(Drive::Replay(_))) {
            let answer = self.answer(work);
            if self.last_answer.replace(answer.clone()).is_some_and(|last| last != answer) {
                self.save_draft(&answer, storage);
            }
        }
        let Some(mark) = &self.mark else { return Vec::new() };
        let is_owed = std::mem::take(&mut self.owes_explanation);
        if is_owed || self.mark != last_mark {
            work.show_mark(mark);
            self.note_progress(task, storage);
        }
        if is_owed { self.explanation(task, current, work) } else { Vec::new() }
    }

    /// The mark of the answer as it stands, if that has been checked and the worker has answered.
    fn look_up_mark(&mut self, task: Task, work: &Work, key: &Key) -> Option<Mark> {
        let answer = self.answer_to_mark(work);
        let is_opening = self.last_answer.is_none();
        let is_as_handed_in =
            self.is_review() && (is_opening || self.last_answer == Some(self.answer(work)));
        let is_about_it =
            |checked: &String| is_as_handed_in || is_same_answer(task, checked, &answer);
        if work.is_finished(task)
            && !self
                .check
                .as_ref()
                .is_some_and(|check| check.answer.as_ref().is_none_or(is_about_it))
        {
            self.check = Some(Check { answer: None, is_asked_for: false });
        }
        (self.is_waiting, self.failure) = (false, None);
        let Check { answer: checked, is_asked_for } = self.check.as_mut()?;
        let checked = checked.get_or_insert_with(|| answer.clone());
        if checked.is_empty() || !is_about_it(checked) {
            // What was handed in is not come back to, and an edit leaves nothing to explain.
            self.owes_explanation = false;
            self.check.take_if(|_| matches!(self.chapter, Chapter::Answer(_)));
            return None;
        }
        match key.mark(self.statement.as_ref()?, checked) {
            Some(Ok(mark)) => return (mark.is_right || *is_asked_for).then(|| mark.clone()),
            Some(Err(why)) => self.failure = is_asked_for.then(|| why.clone()),
            None => self.is_waiting = true,
        }
        None
    }

    /// The mark of a run. The first loop is the answer, so the run stops there once, to show it.
    fn mark_run(&mut self, Stepper { run, player, .. }: &mut Stepper, task: Task) -> Option<Mark> {
        let length = if let Task::Loop(length) = task { Some(length.into()) } else { None };
        let first_loop = length.and_then(|_| run::first_loop(&run.machine));
        let is_opening = self.last_answer.is_none();
        if let Some((step, _)) = first_loop.filter(|_| !self.has_met_loop && !is_opening) {
            run.machine.seek(step);
            player.stop();
        }
        self.has_met_loop = first_loop.is_some();
        run::mark_as_it_stands(&run.machine, run.is_exhausted(), length)
    }

    /// A wrong guess is remembered, since the next one is right by elimination.
    fn note_progress(&self, task: Task, storage: &mut Storage) {
        let Chapter::Exercise(id) = &self.chapter else { return };
        let mut progress = Progress::read(storage.get(STORAGE_KEY));
        if self.is_solved() {
            progress.solved.insert(id.clone());
            if let Some(merged) = progress.write(storage.get(STORAGE_KEY)) {
                storage.set(STORAGE_KEY, Some(merged));
            }
        } else if task.spec().is_guessable && !progress.solved.contains(id) {
            storage.set(&format!("{MISSED}{id}"), Some("1".to_owned()));
        }
    }

    /// Opens the view that shows what the mark says in words.
    fn explanation(&self, task: Task, current: &CurrentProblem, work: &Work) -> Vec<Action> {
        match (task, Candidate::named(&self.picked)) {
            (Task::Axiom, Some(named)) => vec![
                Action::Logics(LogicAction::Compare(Alternative::OnMap(named.place()))),
                Action::Tab(Tab::Comparison),
            ],
            _ if self.is_solved() => Vec::new(),
            (Task::Predict, _) if self.picked == self.guess_text(false, current) => {
                vec![Action::Tab(Tab::Model)]
            }
            (Task::Predict, _) if work.run.stepper.is_none() => vec![Action::Tab(Tab::Proof)],
            (Task::Predict, _) => {
                vec![Action::Tab(Tab::Windows), Action::Run(RunAction::Move(Move::ToEnd))]
            }
            (Task::Model, _) => vec![Action::Tab(Tab::Model)],
            _ => Vec::new(),
        }
    }
}

/// To move a world does not change a model.
fn is_same_answer(task: Task, checked: &str, answer: &str) -> bool {
    let model = |text| Drawing::read(text).ok().map(|drawing| (drawing.model, drawing.relations));
    checked == answer || (task == Task::Model && model(checked) == model(answer))
}
