//! The activities in which the user works on the problem. They are shown in the tabs.

use super::logics::Logics;
use super::model::ModelEditor;
use super::problem::CurrentProblem;
use super::proofs::{Choice, Kind, Proofs};
use super::run::RunActivity;
use super::storage::Storage;
use super::tree::Trees;
use crate::tasks::run::Choices;
use crate::tasks::{Given, Mark, Task};

#[derive(Default)]
pub(crate) struct Work {
    pub run: RunActivity,
    pub model: ModelEditor,
    pub proofs: Proofs,
    pub trees: Trees,
    pub logics: Logics,
}

impl Work {
    /// The pattern names every activity, so that none can keep something about the last problem.
    pub(super) fn on_new_problem(&mut self, problem: &mut CurrentProblem) {
        let Work { run, model, proofs, trees, logics } = self;
        // This comes first, since a logic that was refused leaves the others no problem.
        logics.on_new_problem(problem);
        run.on_new_problem(problem);
        model.on_new_problem(problem);
        proofs.on_new_problem();
        trees.on_new_problem();
    }

    /// Hands an exercise to the activity in which it is answered. A run comes by its link.
    pub(super) fn open_exercise(
        &mut self,
        task: Task,
        given: &Given,
        answer: &str,
        problem: &CurrentProblem,
    ) {
        if task == Task::Derivation {
            self.proofs.open_exercise(given, answer);
        } else if task == Task::Tree {
            self.proofs.choice = Choice { kind: Kind::Tree, is_by_hand: true };
            self.trees.open_exercise(answer, problem);
        }
        self.model.open_exercise(task, given, answer);
    }

    /// Goes back to free play, on a new problem or on that of the exercise.
    pub(super) fn close_exercise(&mut self, problem: &CurrentProblem, storage: &Storage) {
        self.model.close_exercise();
        self.proofs.editor.open_draft(problem, storage);
        self.trees.open_draft(problem, storage);
    }

    /// The text that the task marks. Empty until the student has done something.
    pub(super) fn answer(&self, task: Task) -> String {
        match task {
            Task::Run | Task::Loop(_) => self.run.run().map(Choices::text_of).unwrap_or_default(),
            Task::Derivation => self.proofs.editor.answer().to_owned(),
            Task::Tree => self.trees.answer(),
            _ => self.model.answer(),
        }
    }

    /// Whether the answer is to be marked without being asked.
    pub(super) fn is_finished(&self, task: Task) -> bool {
        (task == Task::Derivation && self.proofs.editor.is_finished())
            || (task == Task::Tree && self.trees.is_finished())
    }

    /// Shows on the figure what a new mark says in words.
    pub(super) fn show_mark(&mut self, mark: &Mark) {
        self.model.show_mark(mark);
    }

    /// Forgets what the workers gave, so that they are asked again.
    pub(super) fn forget_results(&mut self) {
        self.proofs.forget_results();
        self.trees.forget_results();
        self.logics.comparison.reset();
    }
}
