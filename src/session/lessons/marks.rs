//! The mark of the open exercise, and the progress through the built-in ones.
//!
//! Invariant: a mark is about the answer that the exercise holds now. It is worked out again after
//! every action, so no edit can leave an old one standing. Only a solved run keeps its mark while the
//! student looks around in it, and its draft then stays as it was solved.

use super::Lesson;
use crate::certificate::Frame;
use crate::figure::model::Element;
use crate::figure::tab::Tab;
use crate::learn::exercises::{Kind, Task};
use crate::learn::marking::{self, Mark};
use crate::learn::progress::{Progress, STORAGE_KEY};
use crate::problem::Problem;
use crate::session::Action;
use crate::session::problem::CurrentProblem;
use crate::session::run::stepper::Stepper;
use crate::session::run::{Move, RunAction};
use crate::session::storage::Storage;
use crate::session::work::Work;

impl Lesson {
    /// Brings the mark, the draft and the progress up to date with the answer. The result is what to
    /// do next, to show why the answer is wrong.
    pub(crate) fn follow_answer(
        &mut self,
        current: &CurrentProblem,
        work: &mut Work,
        storage: &mut Storage,
    ) -> Vec<Action> {
        let Ok(problem) = &current.parsed else { return Vec::new() };
        let was_solved = self.is_solved();
        let guess = self.guess.filter(|_| !self.is_homework());
        self.mark = match (self.kind(), &mut work.run.stepper) {
            (Some(Kind::Task(Task::Predict)), _) => match (&current.results.finding, guess) {
                (Some(Ok(finding)), Some(guess)) => Some(marking::prediction(finding, guess)),
                _ => None,
            },
            (Some(Kind::Continuation(..)), Some(Stepper { run, .. })) => {
                guess.and_then(|guess| Some(self.pair(run.rules())?.mark(run.rules(), guess)))
            }
            (Some(Kind::Task(Task::Model)), _) => {
                let model = work.model.edited().map(|drawing| &drawing.model);
                let checked = model.filter(|&model| self.checked.as_ref() == Some(model));
                checked.map(|model| marking::model(problem, model))
            }
            _ if was_solved => return Vec::new(),
            (Some(Kind::WhichAxiom), _) => {
                let named = self.named_axiom.filter(|_| !self.is_homework());
                named.and_then(|named| named.mark(&work.logics.comparison.map))
            }
            (Some(Kind::Task(Task::Run)), Some(stepper)) => self.mark_run(stepper, None),
            (Some(Kind::Loop(length)), Some(stepper)) => self.mark_run(stepper, Some(length)),
            _ => None,
        };
        let needs_explanation =
            self.mark.is_some() && std::mem::take(&mut self.owes_explanation) && !self.is_solved();
        if let Some((_, exercise)) = self.exercise().filter(|_| self.is_solved() && !was_solved) {
            let mut progress = Progress::default();
            progress.solved.insert(exercise.id.to_owned());
            if let Some(merged) = progress.write(storage.get(STORAGE_KEY)) {
                storage.set(STORAGE_KEY, Some(merged));
            }
        }
        self.save_draft(current, work, storage);
        if needs_explanation { self.show_why_wrong(problem, work) } else { Vec::new() }
    }

    /// The mark of a run. The first loop is the answer, so the run stops there once, to show it.
    fn mark_run(
        &mut self,
        Stepper { run, player, .. }: &mut Stepper,
        length: Option<usize>,
    ) -> Option<Mark> {
        let first_loop = length.and_then(|_| marking::first_loop(&run.machine));
        let is_opening = self.last_answer.is_none();
        if let Some((step, _)) = first_loop.filter(|_| !self.has_met_loop && !is_opening) {
            run.machine.seek(step);
            player.stop();
        }
        self.has_met_loop = first_loop.is_some();
        marking::run(&run.machine, run.is_exhausted(), length)
    }

    /// Shows on the figure what the mark says in words.
    fn show_why_wrong(&self, problem: &Problem, work: &mut Work) -> Vec<Action> {
        let is_prediction = self.kind() == Some(Kind::Task(Task::Predict));
        match &self.checked {
            _ if is_prediction && self.guess == Some(false) => vec![Action::Tab(Tab::Model)],
            _ if is_prediction && work.run.stepper.is_none() => vec![Action::Tab(Tab::Proof)],
            _ if is_prediction => {
                vec![Action::Tab(Tab::Windows), Action::Run(RunAction::Move(Move::ToEnd))]
            }
            Some(model) => {
                match Frame::new(model).first_fault(problem.axioms()) {
                    Some(fault) => {
                        work.model.selected = Some(match fault.worlds[..] {
                            [from, to, ..] => Element::Edge((from, fault.axiom.index(), to)),
                            _ => Element::World(fault.worlds[0]),
                        });
                    }
                    None => {
                        work.model.probe.clear();
                        work.model.highlighted = Some(problem.formula());
                    }
                }
                vec![Action::Tab(Tab::Model)]
            }
            None => Vec::new(),
        }
    }
}
