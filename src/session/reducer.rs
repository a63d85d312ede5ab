//! Every action on a [`Session`], each handed to the activity that it concerns.

use super::backup::{self, BackupAction};
use super::class::{self, Class, ClassAction, Place};
use super::files::Listing;
use super::lessons::{Chapter, Lesson, LessonAction};
use super::logics::LogicAction;
use super::model::ModelAction;
use super::problem::SolverResults;
use super::proofs::ProofAction;
use super::run::RunAction;
use super::storage::Storage;
use super::tree::TreeAction;
use super::{Dialog, Lane, Session};
use crate::figure::tab::Tab;
use crate::question::Question;
use crate::reading::file;
use crate::worker::messages::{JobResult, Request};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Action {
    Type(String),
    /// Changes the logic, the question or the length, or mends the text.
    Ask(Question),
    Example(usize),
    /// Opens a link's fragment.
    Navigate(String),
    Begin(Chapter),
    Leave,
    /// Clears the answer to the open exercise.
    StartAgain,
    /// Opens the answer in this row and column of the marks.
    Review {
        row: usize,
        exercise: usize,
    },
    /// Each file's name and contents.
    Files(Vec<(String, Vec<u8>)>),
    /// Opens a formula of the file.
    OpenEntry(usize),

    Run(RunAction),
    Model(ModelAction),
    Proofs(ProofAction),
    Tree(TreeAction),
    Logics(LogicAction),
    Lesson(LessonAction),
    Class(ClassAction),
    Backup(BackupAction),

    Hide(bool),
    Tab(Tab),
    Dialog(Option<Dialog>),
    Notice(Option<String>),

    /// Another tab has changed this key of the browser's storage.
    Stored(String, Option<String>),
    /// Asks the workers again for what they failed to give.
    Retry,
    JobDone(Lane, Request, JobResult),
    Stop(Lane),
}

impl Session {
    pub fn reduce(&mut self, action: Action) {
        self.apply(action);
        if let Some(lesson) = &mut self.lessons.open {
            let next = lesson.follow_answer(
                &self.problem,
                &mut self.work,
                &self.class.key,
                &mut self.storage,
            );
            next.into_iter().for_each(|action| self.reduce(action));
        }
        let (work, context) = self.work_mut();
        work.run.settle(context);
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Type(text) => {
                let was_typing = self.view.is_typing;
                self.set_question(self.problem.question.retyped(&text));
                self.view.visit -= usize::from(was_typing);
                self.view.is_typing = true;
            }
            Action::Ask(question) => self.set_question(question),
            Action::Example(number) => self.open_example(number),
            Action::Navigate(fragment) => self.navigate(&fragment),
            Action::Begin(chapter) => self.begin(chapter),
            Action::Leave => self.leave(),
            Action::StartAgain => {
                self.lessons
                    .open
                    .as_ref()
                    .inspect(|lesson| lesson.save_draft("", &mut self.storage));
                self.reopen_lesson();
            }
            Action::Review { row, exercise } => _ = self.review(row, exercise),
            Action::Files(files) => self.open_files(files),
            Action::OpenEntry(position) => _ = self.open_entry(position),

            Action::Run(RunAction::Move(step))
                if step.chooses() && self.context().is_exercise_open => {}
            Action::Run(RunAction::Move(_))
                if self.lessons.open.as_ref().is_some_and(Lesson::bars_run) => {}
            Action::Run(action) => {
                if let RunAction::Move(_) = action {
                    (self.view.is_typing, self.view.notice) = (false, None);
                }
                self.view.tell(self.work.run.reduce(action));
            }
            Action::Model(action) => {
                let (work, context) = self.work_mut();
                if work.model.reduce(action, context) {
                    self.save_model();
                }
            }
            Action::Proofs(action) => self.work.proofs.reduce(action, &mut self.storage),
            Action::Tree(action) => {
                let (work, context) = self.work_mut();
                if work.trees.reduce(action, context) {
                    self.work.trees.save_draft(&mut self.storage);
                }
            }
            Action::Logics(action) => {
                self.work.logics.reduce(action.clone());
                if let LogicAction::Choose(logic) = action {
                    self.set_question(Question { logic, ..self.problem.question.clone() });
                    self.view.dialog.take_if(|dialog| *dialog == Dialog::Logic);
                }
            }
            Action::Lesson(action) => {
                if let Some(lesson) = &mut self.lessons.open {
                    lesson.reduce(action, &self.problem, &self.work, &mut self.storage);
                }
            }
            Action::Class(action) => {
                self.with_class(|class, storage, place| class.reduce(action, storage, place))
            }
            Action::Backup(action) => {
                let changed = self.backup.reduce(action, &mut self.storage);
                self.class.reload(&self.storage);
                if self
                    .lessons
                    .open
                    .as_ref()
                    .and_then(Lesson::draft_key)
                    .is_some_and(|key| changed.contains(&key))
                {
                    self.reopen_lesson();
                }
                self.view.dialog = Some(Dialog::Backup);
            }

            Action::Hide(hide) => self.view.hide = hide,
            Action::Tab(tab) => self.view.tab = tab,
            Action::Dialog(dialog) => self.view.dialog = dialog,
            Action::Notice(notice) => self.view.notice = notice,

            Action::Stored(key, value) => self.follow_storage(key, value),
            Action::Retry => {
                self.problem.results = SolverResults::default();
                self.work.forget_results();
                self.class.forget_failures();
            }
            Action::JobDone(lane, request, result) => self.receive(lane, &request, result),
            Action::Stop(lane) => self.stop(lane),
        }
    }

    /// Lets the class act, and opens what it asks for.
    fn with_class(&mut self, act: impl FnOnce(&mut Class, &mut Storage, Place<'_>) -> Vec<Action>) {
        let place = Place::new(&self.view, &self.lessons);
        let next = act(&mut self.class, &mut self.storage, place);
        next.into_iter().for_each(|action| self.apply(action));
    }

    pub(super) fn take_class_files(&mut self, files: &[(String, String)]) {
        self.with_class(|class, storage, place| class.take_files(files, storage, place));
    }

    fn follow_storage(&mut self, key: String, value: Option<String>) {
        self.storage.absorb(key.clone(), value);
        self.class.follow_storage(&key, &self.storage);
        // A hand-in is made of the stored drafts, so the screen must not show another answer.
        if self
            .lessons
            .open
            .as_ref()
            .is_some_and(|lesson| lesson.homework.is_some() && lesson.draft_key() == Some(key))
        {
            self.reopen_lesson();
        }
    }

    /// Any number of backups, or of sheets and hand-ins, or else one file of another kind.
    fn open_files(&mut self, files: Vec<(String, Vec<u8>)>) {
        let decode = |bytes| file::encoding::decode(bytes).unwrap_or_default().into_owned();
        let texts: Vec<_> =
            files.iter().map(|(name, bytes)| (name.clone(), decode(bytes))).collect();
        let is_asked_for = self.view.dialog == Some(Dialog::Backup);
        if is_asked_for || texts.iter().all(|(_, text)| backup::file::is_backup(text)) {
            self.apply(Action::Backup(BackupAction::Open(texts)));
        } else if class::are_for_class(&texts, self.view.dialog.as_ref()) {
            self.take_class_files(&texts);
        } else if let Some((name, bytes)) = files.first() {
            self.open_file(name.clone(), bytes);
        }
    }

    fn open_file(&mut self, name: String, bytes: &[u8]) {
        self.view.dialog = None;
        let text = file::encoding::decode(bytes).unwrap_or_default();
        if text.trim_start().starts_with('{') && text.contains("\"worlds\"") {
            self.view.tab = Tab::Model;
            return self.apply(Action::Model(ModelAction::Load(text.into_owned())));
        }
        match file::read(bytes) {
            Ok(contents) => {
                self.listing = Some(Listing::new(name, contents, &self.problem.question));
                self.view.dialog = Some(Dialog::File);
            }
            Err(error) => self.view.notice = Some(format!("{name} could not be read: {error}.")),
        }
    }

    /// Puts the file's formula at `position` in the formula box, as the list asked about it.
    fn open_entry(&mut self, position: usize) -> Option<()> {
        let listing = self.listing.as_ref()?;
        let question = listing.question(position)?;
        let warnings = listing.entries[position].warnings(question.logic.as_ref());
        self.set_question(question);
        self.problem.warnings = warnings;
        self.view.dialog = None;
        Some(())
    }
}
