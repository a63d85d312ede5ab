//! Everything that the page shows, and the one reducer that changes it. It knows no browser.
//!
//! The state is in parts. Each owns its fields and says what a new problem does to them, and
//! [`Session::pose`] is the only place where the problem changes. It names every part, so none can
//! be left holding something about the last problem.

pub(crate) mod choices;
pub(crate) mod classroom;
mod comparison;
mod drafts;
pub(crate) mod editor;
pub(crate) mod grading;
pub(crate) mod lens;
pub(crate) mod lesson;
pub(crate) mod link;
pub(crate) mod listing;
pub(crate) mod logics;
pub(crate) mod narration;
mod navigation;
pub(crate) mod player;
pub(crate) mod problem;
pub(crate) mod pseudocode;
mod reducer;
mod requests;
pub(crate) mod run;
pub(crate) mod screen;
pub(crate) mod stepper;
pub(crate) mod storage;
mod stride;
mod undo;
pub(crate) mod view;
pub(crate) mod workbench;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use classroom::Classroom;
use lesson::{Lesson, Lessons};
use listing::Listing;
use logics::LogicViews;
pub(crate) use problem::Awaited;
use problem::Posed;
pub(crate) use reducer::Action;
pub(crate) use requests::Lane;
use run::Run;
pub(crate) use stepper::Move;
use stepper::Runs;
use storage::Storage;
pub(crate) use view::Dialog;
use view::View;
use workbench::Workbench;

use crate::figure::model::Drawing;
use crate::question::{Finding, Question};
use crate::windows::Status;
use crate::worker::Failure;
use crate::worker::messages::Evidence;

/// The greatest length that a user can ask of windows.
pub(crate) const MAX_USER_LENGTH: u8 = 12;

pub(crate) struct Session {
    pub problem: Posed,
    pub runs: Runs,
    pub view: View,
    pub lessons: Lessons,
    pub workbench: Workbench,
    pub logics: LogicViews,
    /// The file of formulas that was opened last.
    pub listing: Option<Listing>,
    pub classroom: Classroom,
    pub storage: Storage,
}

/// What a verdict or a model rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Basis {
    Solver,
    /// An accepted run.
    Run,
    /// A finished search.
    Search,
}

impl Session {
    /// The session that a link's fragment opens.
    pub fn new(fragment: &str, storage: Storage) -> Session {
        let mut session = Session {
            problem: Posed::new(Question::default()),
            runs: Runs::default(),
            view: View::default(),
            lessons: Lessons::default(),
            workbench: Workbench::default(),
            logics: LogicViews::default(),
            listing: None,
            classroom: Classroom::default(),
            storage,
        };
        session.classroom.reload(&session.storage);
        session.reduce(Action::Example(0));
        session.reduce(Action::Navigate(fragment.to_owned()));
        session
    }

    /// Starts on a new question.
    fn pose(&mut self, question: Question) {
        let Session {
            problem,
            runs,
            view,
            lessons,
            workbench,
            logics,
            listing: _,
            classroom: _,
            storage: _,
        } = self;
        *problem = Posed::new(question);
        logics.on_new_problem(problem);
        runs.on_new_problem(problem);
        view.on_new_problem();
        lessons.on_new_problem();
        workbench.on_new_problem();
    }

    /// The windows run, unless the text cannot be read or its logic has none.
    pub fn run(&self) -> Option<&Run> {
        self.runs.stepper.as_ref().map(|stepper| &stepper.run)
    }

    /// Whether the solver's answers are kept from the user.
    pub fn hides_answers(&self) -> bool {
        self.view.hide || self.is_exercise_open()
    }

    /// Whether an exercise is open that the program must not solve for the student.
    pub fn is_exercise_open(&self) -> bool {
        self.lessons.open.as_ref().is_some_and(Lesson::is_unanswered)
    }

    /// The verdict to show, from the run if it has reached one, and otherwise from the solver.
    pub fn verdict(&self) -> Option<Result<(Finding, Basis), Failure>> {
        let problem = self.problem.parsed.as_ref().ok()?;
        let own = match self.run().map(|run| (run, &run.accepted, run.machine.status())) {
            Some((_, Some(Err(objection)), _)) => {
                return Some(Err(Failure::Internal(objection.to_string())));
            }
            Some((_, Some(Ok(_)), Status::Accepted)) => Some((true, Basis::Run)),
            Some((run, ..)) => run.is_exhausted().then_some((false, Basis::Search)),
            None => None,
        };
        match (own, &self.problem.answers.finding) {
            (Some((has_model, _)), Some(Ok(finding))) if finding.has_model != has_model => {
                Some(Err(Failure::Internal("the solver and the windows disagree".to_owned())))
            }
            (Some((has_model, basis)), _) => Some(Ok((Finding::new(problem, has_model), basis))),
            (None, _) if self.hides_answers() => None,
            (None, finding) => Some(
                finding
                    .clone()?
                    .map(|finding| (Finding::new(problem, finding.has_model), Basis::Solver)),
            ),
        }
    }

    /// The model of the Model view: the user's own, or else the solver's small one.
    pub fn model(&self) -> Option<Drawing> {
        self.problem.parsed.as_ref().ok()?;
        // A run that has been accepted has given the verdict away.
        let is_told = !self.hides_answers() || self.run().is_some_and(|run| run.accepted.is_some());
        match (self.workbench.edited(), &self.problem.answers.evidence) {
            (Some(drawing), _) => Some(drawing.clone()),
            (_, Some(Ok(Evidence::Model(model)))) if is_told => Some(model.clone().into()),
            _ => None,
        }
    }
}
