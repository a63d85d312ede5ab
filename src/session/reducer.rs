//! Every action on a [`Session`], each handed to the part that it concerns.

use super::classroom::ClassAction;
use super::lens::Viewport;
use super::link::Chapter;
use super::listing::Listing;
use super::logics::LogicAction;
use super::player::Strategy;
use super::problem::Answers;
use super::stepper::{Look, Move, Stepper};
use super::workbench::Bench;
use super::{Dialog, Lane, Session};
use crate::figure::tab::Tab;
use crate::learn::which_axiom::Candidate;
use crate::question::Question;
use crate::reading::file;
use crate::worker::messages::{Evidence, Outcome, Request};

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
    /// Answers yes or no: is there a model, or is this a continuation?
    Guess(bool),
    /// Answers which axiom makes the formula valid.
    NameAxiom(Candidate),
    /// Has the model that was built checked.
    Submit,
    Class(ClassAction),
    /// Another tab has changed this key of the browser's storage.
    Stored(String, Option<String>),

    Move(Move),
    Tick,
    Strategy(Strategy),
    Speed(u8),
    Hints(bool),
    SmallSteps(bool),
    Look(Look),
    Resize(Viewport),
    /// Time has passed, so a glide of the camera is further on.
    Animate,

    Hide(bool),
    Tab(Tab),
    Dialog(Option<Dialog>),
    Notice(Option<String>),

    Bench(Bench),
    Logics(LogicAction),

    /// Each file's name and contents.
    Files(Vec<(String, Vec<u8>)>),
    /// Opens a formula of the file.
    OpenEntry(usize),

    /// Asks the workers again for what they failed to give.
    Retry,
    Answer(Lane, Request, Outcome),
    Searched(u64),
    Stop(Lane),
}

impl Session {
    pub fn reduce(&mut self, action: Action) {
        self.apply(action);
        self.follow_answer();
        let wants_hints = self.view.wants_hints && !self.is_exercise_open();
        let model = match &self.problem.answers.evidence {
            Some(Ok(Evidence::Model(model))) if !self.hides_answers() => Some(model),
            _ => None,
        };
        if let Some(stepper) = &mut self.runs.stepper {
            stepper.settle(self.view.viewport, wants_hints, model);
        }
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Type(text) => {
                let was_typing = self.view.is_typing;
                self.pose(self.problem.question.retyped(&text));
                self.view.visit -= usize::from(was_typing);
                self.view.is_typing = true;
            }
            Action::Ask(question) => self.pose(question),
            Action::Example(number) => self.open_example(number),
            Action::Navigate(fragment) => self.navigate(&fragment),

            Action::Begin(chapter) => self.begin(chapter),
            Action::Leave => self.leave(),
            Action::Guess(guess) => self.guess(guess),
            Action::NameAxiom(candidate) => self.name_axiom(candidate),
            Action::Submit => self.check_model(),
            Action::Class(action) => self.reduce_class(action),
            Action::Stored(key, value) => self.follow_storage(key, value),

            Action::Move(step) if step.chooses() && self.is_exercise_open() => {}
            Action::Move(step) => {
                self.view.is_typing = false;
                self.view.notice = None;
                let pace = self.view.pace();
                self.with_stepper(|stepper| stepper.go(step, pace));
                self.tick();
            }
            Action::Tick => self.tick(),
            Action::Strategy(strategy) => {
                self.view.strategy = strategy;
                self.with_stepper(|stepper| stepper.player.stop());
            }
            Action::Speed(speed) => self.view.speed = speed.max(1),
            Action::Hints(wants_hints) => self.view.wants_hints = wants_hints,
            Action::SmallSteps(are_small) => self.view.has_small_steps = are_small,
            Action::Look(look) => self.with_stepper(|stepper| stepper.look(look)),
            Action::Resize(viewport) => self.view.viewport = viewport,
            Action::Animate => {}

            Action::Hide(hide) => self.view.hide = hide,
            Action::Tab(tab) => self.view.tab = tab,
            Action::Dialog(dialog) => self.view.dialog = dialog,
            Action::Notice(notice) => self.view.notice = notice,

            Action::Bench(action) => self.edit_model(action),
            Action::Logics(action) => self.reduce_logics(action),

            Action::Files(files) => self.open_files(files),
            Action::OpenEntry(position) => self.open_entry(position),

            Action::Retry => {
                self.problem.answers = Answers::default();
                self.logics.forget_answers();
            }
            Action::Answer(lane, request, outcome) => self.receive(lane, &request, outcome),
            Action::Searched(steps) => self.with_stepper(|stepper| stepper.player.searched = steps),
            Action::Stop(lane) => self.stop(lane),
        }
    }

    fn with_stepper(&mut self, change: impl FnOnce(&mut Stepper)) {
        self.runs.stepper.as_mut().map(change);
    }

    pub(super) fn tick(&mut self) {
        if let Some(stepper) = &mut self.runs.stepper {
            self.view.tell(stepper.tick(self.view.pace()));
        }
    }

    fn edit_model(&mut self, action: Bench) {
        let before = self.workbench.edited().cloned();
        let shown = self.model();
        self.workbench.reduce(self.problem.parsed.as_deref().ok(), shown, action);
        if self.workbench.edited() != before.as_ref() {
            self.save_versions();
        }
    }

    /// Any number of sheets and hand-ins, or else one file of another kind.
    fn open_files(&mut self, files: Vec<(String, Vec<u8>)>) {
        let decode = |bytes| file::encoding::decode(bytes).unwrap_or_default().into_owned();
        let texts: Vec<_> =
            files.iter().map(|(name, bytes)| (name.clone(), decode(bytes))).collect();
        if self.are_for_class(&texts) {
            self.take_files(&texts);
        } else if let Some((name, bytes)) = files.first() {
            self.open_file(name.clone(), bytes);
        }
    }

    fn open_file(&mut self, name: String, bytes: &[u8]) {
        self.view.dialog = None;
        let text = file::encoding::decode(bytes).unwrap_or_default();
        if text.trim_start().starts_with('{') && text.contains("\"worlds\"") {
            self.view.tab = Tab::Model;
            return self.edit_model(Bench::Load(text.into_owned()));
        }
        match file::read(bytes) {
            Ok(contents) => {
                self.listing = Some(Listing::new(name, contents, &self.problem.question));
                self.view.dialog = Some(Dialog::File);
            }
            Err(error) => self.view.notice = Some(format!("{name} could not be read: {error}.")),
        }
    }
}
