//! Everything that the page shows, and the one reducer that changes it. It knows no browser.
//!
//! Each folder is an activity. It owns its state, its actions, and its `screen`: what it shows, as
//! plain data. It is handed a [`Context`] and whatever else it may touch, never the [`Session`].
//! The session only routes: actions in `reducer`, the workers' jobs in `requests`, and links in
//! `navigation`. [`Session::set_question`] is the only place where the problem changes.

pub(crate) mod backup;
pub(crate) mod class;
pub(crate) mod context;
pub(crate) mod files;
pub(crate) mod lessons;
pub(crate) mod link;
mod link_reader;
pub(crate) mod logics;
pub(crate) mod model;
mod navigation;
pub(crate) mod problem;
pub(crate) mod proofs;
mod reducer;
mod requests;
pub(crate) mod run;
pub(crate) mod storage;
pub(crate) mod tabs;
pub(crate) mod tree;
pub(crate) mod verdict;
pub(crate) mod view;
mod words;
pub(crate) mod work;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use backup::Backup;
use class::Class;
pub(crate) use context::Context;
use files::Listing;
use lessons::{Lesson, Lessons};
use problem::CurrentProblem;
pub(crate) use reducer::Action;
pub(crate) use requests::Lane;
use storage::Storage;
pub(crate) use view::Dialog;
use view::View;
use work::Work;

use crate::figure::tab::Tab;
use crate::question::Question;

pub(crate) struct Session {
    pub problem: CurrentProblem,
    pub work: Work,
    pub lessons: Lessons,
    pub class: Class,
    /// The file of formulas that was opened last.
    pub listing: Option<Listing>,
    pub backup: Backup,
    pub view: View,
    pub storage: Storage,
}

impl Session {
    /// The session that a link's fragment opens.
    pub fn new(fragment: &str, storage: Storage) -> Session {
        let mut session = Session {
            problem: CurrentProblem::new(Question::default()),
            work: Work::default(),
            lessons: Lessons::default(),
            class: Class::default(),
            listing: None,
            backup: Backup::default(),
            view: View::default(),
            storage,
        };
        session.class.reload(&session.storage);
        session.reduce(Action::Example(0));
        session.reduce(Action::Navigate(fragment.to_owned()));
        session
    }

    fn set_question(&mut self, question: Question) {
        self.problem = CurrentProblem::new(question);
        self.work.on_new_problem(&mut self.problem);
        self.work.close_exercise(&self.problem, &self.storage);
        self.lessons = Lessons::default();
        self.view.on_new_problem();
    }

    pub fn context(&self) -> Context<'_> {
        context(&self.problem, &self.lessons, &self.view, &self.work)
    }

    /// The work to change, beside the context that it may read.
    fn work_mut(&mut self) -> (&mut Work, Context<'_>) {
        let context = context(&self.problem, &self.lessons, &self.view, &self.work);
        (&mut self.work, context)
    }

    /// If a tree is in view, whether it is the user's own.
    pub fn shown_tree(&self) -> Option<bool> {
        let proofs::Choice { kind, is_by_hand } = self.work.proofs.choice;
        (self.tab() == Tab::Proof && kind == proofs::Kind::Tree).then_some(is_by_hand)
    }

    /// The tab in view. Where the logic has no run, the model or the derivation stands in for it.
    pub fn tab(&self) -> Tab {
        let has_run = self.work.run.stepper.is_some();
        if self.view.tab != Tab::Windows || has_run || self.problem.parsed.is_err() {
            return self.view.tab;
        }
        // While answers are hidden, the choice of tab must not give the verdict away.
        let is_proved = self.problem.has_model() == Some(false) && !self.context().hides_answers();
        if is_proved { Tab::Proof } else { Tab::Model }
    }
}

fn context<'a>(
    problem: &'a CurrentProblem,
    lessons: &Lessons,
    view: &View,
    work: &Work,
) -> Context<'a> {
    let lesson = lessons.open.as_ref();
    Context {
        problem,
        is_verdict_hidden: view.hide,
        is_in_lesson: lesson.is_some(),
        is_exercise_open: lesson.is_some_and(Lesson::is_unanswered),
        is_review: lesson.is_some_and(Lesson::is_review),
        has_run_accepted: work.run.run().is_some_and(|run| run.accepted.is_some()),
    }
}
