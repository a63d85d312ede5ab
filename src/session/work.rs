//! The activities in which the user works on the problem. Each has a tab.

use super::logics::Logics;
use super::model::ModelEditor;
use super::problem::CurrentProblem;
use super::proofs::Proofs;
use super::run::RunActivity;

#[derive(Default)]
pub(crate) struct Work {
    pub run: RunActivity,
    pub model: ModelEditor,
    pub proofs: Proofs,
    pub logics: Logics,
}

impl Work {
    /// The pattern names every activity, so that none can keep something about the last problem.
    pub(super) fn on_new_problem(&mut self, problem: &mut CurrentProblem) {
        let Work { run, model, proofs, logics } = self;
        // This comes first, since a logic that was refused leaves the others no problem.
        logics.on_new_problem(problem);
        run.on_new_problem(problem);
        model.on_new_problem();
        proofs.on_new_problem();
    }

    /// Forgets what the workers gave, so that they are asked again.
    pub(super) fn forget_results(&mut self) {
        self.proofs.forget_results();
        self.logics.comparison.reset();
    }
}
