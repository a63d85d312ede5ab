//! Every change to a [`Session`].

use super::lesson::Lesson;
use super::link::{Chapter, Link, fits_in_link};
use super::player::{Drive, Player, Strategy};
use super::run::Run;
use super::workbench::{Bench, Workbench};
use super::{Answers, Dialog, Lane, Listing, Session};
use crate::figure::tab::Tab;
use crate::figure::window::{Pick, Pose};
use crate::formula::file;
use crate::learn::examples::{EXAMPLES, Setup};
use crate::learn::exercises::{Kind, Task};
use crate::learn::marking;
use crate::learn::tour::TOUR;
use crate::windows::draft::Path;
use crate::worker::messages::{Moment, Outcome, Question, Request};

/// The most formulas of a file that the page lists.
const MAX_ENTRIES: usize = 500;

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
    /// Hands in the model that was built.
    Submit,
    Move(Move),
    Tick,
    Strategy(Strategy),
    Speed(u8),
    Hide(bool),
    Hints(bool),
    ListChoices(usize),
    Tab(Tab),
    Pick(Option<Pick>),
    LightArrow(Option<Path>),
    OpenAll(bool),
    ViewCall(usize),
    Bench(Bench),
    Dialog(Option<Dialog>),
    Notice(Option<String>),
    /// A file's name and contents.
    File(String, Vec<u8>),
    /// Opens a formula of the file.
    OpenEntry(usize),
    /// Asks the workers again for what they failed to give.
    Retry,
    Answer(Lane, Request, Outcome),
    Searched(u64),
    Stop(Lane),
}

/// A way to move along the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Step,
    Back,
    Seek(usize),
    Choose(usize),
    ChooseForMe,
    Over,
    ToChoice,
    PlayOrPause,
    ToEnd,
    /// From a dead end to the last choice with an option left.
    WayBack,
    /// To a branch of the tree of choices.
    Jump(usize),
}

impl Move {
    /// Whether the program may make choices on the way.
    pub fn chooses(self) -> bool {
        matches!(self, Move::ChooseForMe | Move::Over | Move::PlayOrPause | Move::ToEnd)
    }
}

impl Session {
    pub fn reduce(&mut self, action: Action) {
        let before = self.place();
        match action {
            Action::Type(text) => {
                let was_typing = self.is_typing;
                self.ask(Question { text: text.into(), ..self.question.clone() });
                self.visit -= usize::from(was_typing);
                self.is_typing = true;
            }
            Action::Ask(question) => self.ask(question),
            Action::Example(number) => {
                if let Some(example) = EXAMPLES.get(number) {
                    self.set_up(&example.setup, Tab::Windows);
                    self.remark = Some(example.remark);
                }
            }
            Action::Navigate(fragment) => self.navigate(&fragment),
            Action::Begin(chapter) => {
                let own = self.set_aside.take().or_else(|| {
                    let is_own = self.lesson.is_none() && self.remark.is_none();
                    is_own.then(|| self.link().write())?
                });
                self.begin(chapter);
                self.set_aside = own;
            }
            Action::Leave => {
                if let Some(fragment) = self.set_aside.take() {
                    self.navigate(&fragment);
                }
                (self.lesson, self.visit) = (None, self.visit + 1);
            }
            Action::Guess(yes) => {
                self.lesson.iter_mut().for_each(|lesson| lesson.guess = Some(yes))
            }
            Action::Submit => {
                if let (Some((model, _)), Ok(run), Some(lesson)) =
                    (self.model(), &self.run, &mut self.lesson)
                {
                    lesson.mark = Some(marking::model(run.problem(), &model));
                }
            }
            Action::Move(step) => self.go(step),
            Action::Tick => self.tick(),
            Action::Strategy(strategy) => {
                self.strategy = strategy;
                self.player.stop();
            }
            Action::Speed(speed) => self.speed = speed.max(1),
            Action::Hide(hide) => self.hide = hide,
            Action::Hints(wants_hints) => self.wants_hints = wants_hints,
            Action::ListChoices(count) => self.listed_choices = count,
            Action::Tab(tab) => self.tab = tab,
            Action::Pick(Some(Pick::Subwindow(spot, open))) => {
                self.pose.opened.extend([(spot, open)])
            }
            Action::Pick(Some(Pick::Node(spot))) => {
                (self.pose.selected, self.pose.arrow_from) = (Some(spot), None)
            }
            Action::Pick(None) => (self.pose.selected, self.pose.arrow_from) = (None, None),
            Action::LightArrow(from) => self.pose.arrow_from = from,
            Action::OpenAll(open_all) => self.pose = Pose { open_all, ..Pose::default() },
            Action::ViewCall(depth) => (self.depth, self.pose.selected) = (Some(depth), None),
            Action::Bench(action) => {
                let shown = self.model().map(|(model, _)| model);
                if let (Some(lesson), Bench::Edit(_) | Bench::Undo | Bench::Blank | Bench::Load(_)) =
                    (&mut self.lesson, &action)
                    && lesson.is_unanswered()
                {
                    // It was about the model as it stood.
                    lesson.mark = None;
                }
                self.workbench.reduce(
                    self.run.as_ref().ok().map(|run| &**run.problem()),
                    shown,
                    action,
                );
            }
            Action::Dialog(dialog) => self.dialog = dialog,
            Action::Notice(notice) => self.notice = notice,
            Action::File(name, bytes) => self.open_file(name, &bytes),
            Action::OpenEntry(i) => {
                if let Some(entry) =
                    self.listing.as_ref().and_then(|listing| listing.entries.get(i))
                {
                    self.ask(Question {
                        text: entry.text.as_str().into(),
                        ..self.question.clone()
                    });
                    self.dialog = None;
                }
            }
            Action::Retry => self.answers = Answers::default(),
            Action::Answer(lane, request, outcome) => self.receive(lane, &request, outcome),
            Action::Searched(steps) => self.player.searched = steps,
            Action::Stop(lane) => self.stop(lane),
        }
        if self.place() != before {
            (self.depth, self.pose.selected, self.pose.arrow_from) = (None, None, None);
            // A subwindow folded by hand must not hide the node that a later step is about.
            self.pose.opened.retain(|_, open| *open);
        }
        self.mark();
        self.refresh_hints();
    }

    fn place(&self) -> Option<(usize, usize)> {
        self.run.as_ref().ok().map(|run| (run.machine.position(), run.branch()))
    }

    /// Starts on a new question. A run that was begun comes back if its problem does.
    fn ask(&mut self, question: Question) {
        let fresh = question.problem().map(|problem| Run::new(problem, question.length));
        let old_question = std::mem::replace(&mut self.question, question);
        if let Some(old) = std::mem::replace(&mut self.run, fresh)
            .ok()
            .filter(|run| run.machine.states().len() > 1)
        {
            self.parked = Some((old_question, old));
        }
        let is_same = |(asked, parked): &mut (Question, Run)| {
            asked.length == self.question.length
                && self.run.as_ref().is_ok_and(|run| run.is_for(parked.problem()))
        };
        if let Some((_, run)) = self.parked.take_if(is_same) {
            self.run = Ok(run);
        }
        (self.answers, self.player, self.pose) =
            (Answers::default(), Player::default(), Pose::default());
        (self.lesson, self.remark, self.notice, self.depth) = (None, None, None, None);
        (self.visit, self.is_typing) = (self.visit + 1, false);
        self.set_aside = None;
        self.workbench.deselect();
    }

    fn open(&mut self, question: Question, moment: Moment, dead_ends: &[Vec<u8>]) {
        self.ask(question);
        if let Ok(run) = &mut self.run {
            run.revisit(dead_ends);
            self.player.replay(run, moment);
        }
        self.tick();
    }

    fn set_up(&mut self, setup: &Setup, tab: Tab) {
        self.ask(Question::default());
        self.parked = None;
        self.open(setup.question(), setup.moment().unwrap_or_default(), &[]);
        (self.tab, self.workbench, self.dialog) = (tab, Workbench::default(), None);
    }

    fn begin(&mut self, chapter: Chapter) {
        let Some(lesson) = Lesson::new(chapter) else { return };
        let builds = lesson.kind() == Some(Kind::Task(Task::Model));
        let tab = match lesson.chapter {
            Chapter::Tour(page) => TOUR[page].tab,
            _ if builds => Tab::Model,
            _ => Tab::Windows,
        };
        if let Some(setup) = lesson.setup() {
            self.set_up(setup, tab);
            self.hide = false;
        }
        if builds {
            self.workbench = Workbench::default();
            self.workbench.reduce(None, None, Bench::Blank);
        }
        (self.tab, self.lesson) = (tab, Some(lesson));
    }

    fn navigate(&mut self, fragment: &str) {
        let (link, mut lost) = Link::read(fragment);
        let visit = self.visit;
        if fragment.trim_start_matches('#').is_empty() {
            self.reduce(Action::Example(0));
        }
        if let Some(Link { question, moment, dead_ends, hide, strategy, tab, chapter, model }) =
            link
        {
            // The browser's history holds the model that is left behind, unless it is too large.
            if self.workbench.edited().is_some_and(|model| fits_in_link(model)) {
                self.workbench.reduce(None, None, Bench::Discard);
            }
            let lesson = chapter.and_then(|chapter| {
                let lesson = Lesson::new(chapter);
                lost.extend(
                    lesson.is_none().then(|| "it names a lesson that does not exist".to_owned()),
                );
                lesson
            });
            let setup = lesson.as_ref().and_then(Lesson::setup);
            // A built-in lesson is about its own problem, whatever else the link says.
            let is_own = setup.is_none_or(|setup| setup.question() == question);
            if let Some(lesson) = lesson.as_ref().filter(|_| setup.is_some()) {
                self.begin(lesson.chapter.clone());
            }
            if is_own {
                self.open(question, moment, &dead_ends);
                (self.hide, self.strategy, self.tab, self.dialog) = (hide, strategy, tab, None);
                match lesson {
                    Some(lesson) if setup.is_none() => self.begin(lesson.chapter),
                    lesson => self.lesson = lesson,
                }
                model.into_iter().for_each(|model| self.workbench.restore(model));
            }
        }
        self.visit = visit;
        if !lost.is_empty() {
            let also = self.notice.take().unwrap_or_default();
            self.notice = Some(format!(
                "This link is damaged, and was opened as far as possible: {}. {also}",
                lost.join("; ")
            ));
        }
    }

    fn go(&mut self, step: Move) {
        let is_barred = step.chooses() && self.is_on_their_own();
        let (Ok(run), false) = (&mut self.run, is_barred) else { return };
        let was_playing = self.player.drive.is_some();
        (self.is_typing, self.notice) = (false, None);
        self.player.stop();
        match step {
            Move::Step => _ = run.forward(),
            Move::Back => _ = run.machine.back(),
            Move::Seek(position) => run.machine.seek(position),
            Move::Choose(option) => _ = run.choose(option),
            Move::WayBack => run.machine.seek(run.way_back().unwrap_or(run.machine.position())),
            Move::ChooseForMe if run.state().choice().is_some() => self.player.start(Drive::Once),
            Move::Over => self.player.start(Drive::over(run.state())),
            Move::ToChoice => self.player.start(Drive::ToChoice),
            Move::PlayOrPause if !was_playing => self.player.start(Drive::Play),
            Move::ToEnd => self.player.start(Drive::ToEnd),
            Move::Jump(branch) if branch < run.tree.len() => {
                self.player.replay(run, run.moment_of(branch))
            }
            Move::ChooseForMe | Move::PlayOrPause | Move::Jump(_) => {}
        }
        self.tick();
    }

    fn tick(&mut self) {
        if let Ok(run) = &mut self.run {
            self.notice = self.player.tick(run, self.strategy).or(self.notice.take());
        }
    }

    fn mark(&mut self) {
        let (Some(lesson), Ok(run)) = (&mut self.lesson, &mut self.run) else { return };
        match (
            lesson.kind().filter(|_| lesson.is_unanswered()),
            lesson.guess,
            &self.answers.finding,
        ) {
            (Some(Kind::Task(Task::Predict)), Some(yes), Some(Ok(finding))) => {
                lesson.mark = Some(marking::prediction(*finding, yes));
            }
            (Some(Kind::Continuation(..)), Some(yes), _) => {
                lesson.mark = lesson.pair(run.rules()).map(|pair| pair.mark(run.rules(), yes));
            }
            (Some(Kind::Task(Task::Run)), ..) => {
                lesson.mark = marking::run(&run.machine, run.is_exhausted(), None)
            }
            (Some(Kind::Loop(length)), ..) => {
                if let Some((step, _)) = marking::first_loop(&run.machine) {
                    // The loop is the answer, so the run stops where it is drawn.
                    run.machine.seek(step);
                    self.player.stop();
                }
                lesson.mark = marking::run(&run.machine, run.is_exhausted(), Some(length))
            }
            _ => {}
        }
        if let (Some(mark), Some((_, exercise))) = (&lesson.mark, lesson.exercise())
            && mark.is_right
        {
            self.progress.solved.insert(exercise.id.to_owned());
        }
    }

    fn open_file(&mut self, name: String, bytes: &[u8]) {
        let text = file::encoding::decode(bytes).unwrap_or_default();
        if text.trim_start().starts_with('{') && text.contains("\"worlds\"") {
            (self.tab, self.dialog) = (Tab::Model, None);
            return self.reduce(Action::Bench(Bench::Load(text.into_owned())));
        }
        match file::read(bytes) {
            Ok(mut entries) => {
                let omitted = entries.drain(entries.len().min(MAX_ENTRIES)..).len();
                let mut listing = Listing {
                    name,
                    entries,
                    omitted,
                    ask: self.question.ask,
                    asking: None,
                    findings: Vec::new(),
                };
                listing.asking = listing.next_question(&self.question);
                (self.listing, self.dialog) = (Some(listing), Some(Dialog::File));
            }
            Err(error) => {
                (self.notice, self.dialog) =
                    (Some(format!("{name} could not be read: {error}.")), None)
            }
        }
    }
}
