//! Everything that the page shows, and the one reducer that changes it. It knows no browser.
//!
//! The workers are never told what to do. [`Session::wanted`] says what each lane should be working
//! on, and an answer to anything else is dropped, so a stale one cannot be shown.

pub(crate) mod editor;
pub(crate) mod lesson;
pub(crate) mod link;
pub(crate) mod narration;
pub(crate) mod player;
pub(crate) mod pseudocode;
mod reducer;
mod requests;
pub(crate) mod run;
pub(crate) mod workbench;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use std::rc::Rc;

use lesson::Lesson;
use link::{Link, fits_in_link};
use player::{Player, Strategy};
pub(crate) use reducer::{Action, Move};
pub(crate) use requests::Lane;
use run::Run;
use workbench::Workbench;

use crate::certificate::Model;
use crate::figure::tab::Tab;
use crate::figure::view::View;
use crate::figure::window::Pose;
use crate::formula::ParseError;
use crate::formula::file::Entry;
use crate::learn::progress::Progress;
use crate::problem::Ask;
use crate::windows::Status;
use crate::worker::messages::{Density, Evidence, Finding, Hint, Moment, Question};

/// The greatest length that a user can ask of windows.
pub(crate) const MAX_USER_LENGTH: u8 = 12;

/// A worker's result, or why there is none. `None` while it is awaited.
pub(crate) type Awaited<T> = Option<Result<T, String>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Dialog {
    /// One term, or the whole glossary.
    Glossary(Option<String>),
    Help,
    Share,
    Exercises,
    File,
}

/// The formulas of a file, with the verdicts found so far.
#[derive(Clone, Debug)]
pub(crate) struct Listing {
    pub name: String,
    pub entries: Vec<Entry>,
    /// How many more the file has.
    pub omitted: usize,
    pub ask: Ask,
    /// The question for the next entry, until all are answered or the user stops.
    pub asking: Option<Question>,
    pub findings: Vec<Result<Finding, String>>,
}

/// What the workers have said about the present question.
#[derive(Debug, Default)]
pub(crate) struct Answers {
    pub finding: Awaited<Finding>,
    pub evidence: Awaited<Evidence>,
    pub density: Awaited<Density>,
    /// For the choice at this point.
    pub hints: Option<(Rc<Moment>, Awaited<Vec<Hint>>)>,
}

pub(crate) struct Session {
    pub question: Question,
    pub run: Result<Run, ParseError>,
    /// The last run that had begun, kept while the text is being edited in case it comes back.
    parked: Option<(Question, Run)>,
    pub answers: Answers,
    pub player: Player,
    pub strategy: Strategy,
    /// Steps a second in play.
    pub speed: u8,
    pub hide: bool,
    pub wants_hints: bool,
    /// How many of the choices tried are listed, the latest first. 0 while the tree is closed.
    pub listed_choices: usize,
    pub tab: Tab,
    pub pose: Pose,
    /// The call whose figure is shown, counted from the innermost, if the user picked one.
    pub depth: Option<usize>,
    pub workbench: Workbench,
    pub lesson: Option<Lesson>,
    /// The link to the user's own problem, which comes back when the lesson is closed.
    set_aside: Option<String>,
    pub progress: Progress,
    pub listing: Option<Listing>,
    pub dialog: Option<Dialog>,
    /// What to watch for in an example.
    pub remark: Option<&'static str>,
    /// Something that went wrong, or that the user might not expect.
    pub notice: Option<String>,
    /// Counts the changes of problem that deserve an entry in the browser's history.
    pub visit: usize,
    is_typing: bool,
}

impl Session {
    /// The session that a link's fragment opens.
    pub fn new(fragment: &str, progress: Progress) -> Session {
        let question = Question::default();
        let mut session = Session {
            run: question.problem().map(|problem| Run::new(problem, 0)),
            question,
            parked: None,
            answers: Answers::default(),
            player: Player::default(),
            strategy: Strategy::default(),
            speed: 2,
            hide: false,
            wants_hints: false,
            listed_choices: 0,
            tab: Tab::default(),
            pose: Pose::default(),
            depth: None,
            workbench: Workbench::default(),
            lesson: None,
            set_aside: None,
            progress,
            listing: None,
            dialog: None,
            remark: None,
            notice: None,
            visit: 0,
            is_typing: false,
        };
        session.reduce(Action::Example(0));
        session.reduce(Action::Navigate(fragment.to_owned()));
        session
    }

    pub fn link(&self) -> Link {
        Link {
            question: self.question.clone(),
            moment: self.run.as_ref().map(Run::moment).unwrap_or_default(),
            dead_ends: self.run.as_ref().map(Run::dead_ends).unwrap_or_default(),
            hide: self.hide,
            strategy: self.strategy,
            tab: self.tab,
            chapter: self.lesson.as_ref().map(|lesson| lesson.chapter.clone()),
            model: self.workbench.edited().filter(|model| fits_in_link(model)).cloned(),
        }
    }

    /// Whether the solver's answers are kept from the user.
    pub fn is_veiled(&self) -> bool {
        self.hide || self.is_on_their_own()
    }

    /// Whether an exercise is open that the program must not solve for the student.
    pub fn is_on_their_own(&self) -> bool {
        self.lesson.as_ref().is_some_and(Lesson::is_unanswered)
    }

    /// The verdict to show, from the run if it has reached one, and otherwise from the solver.
    pub fn verdict(&self) -> Option<Result<(Finding, Basis), String>> {
        let run = self.run.as_ref().ok()?;
        let (logic, ask) = (run.problem().logic(), run.problem().ask());
        let own = match (&run.accepted, run.machine.status()) {
            (Some(Err(objection)), _) => return Some(Err(format!("internal error: {objection}"))),
            (Some(Ok(_)), Status::Accepted) => Some((true, Basis::Run)),
            _ => run.is_exhausted().then_some((false, Basis::Search)),
        };
        match (own, &self.answers.finding) {
            (Some((has_model, _)), Some(Ok(finding))) if finding.has_model != has_model => {
                Some(Err("internal error: the solver and the windows disagree".to_owned()))
            }
            (Some((has_model, basis)), _) => Some(Ok((Finding { has_model, logic, ask }, basis))),
            (None, _) if self.is_veiled() => None,
            (None, finding) => Some(finding.clone()?.map(|finding| (finding, Basis::Solver))),
        }
    }

    /// The model to show: the user's own, or that of their accepted run, or the solver's.
    pub fn model(&self) -> Option<(Rc<Model>, Option<Basis>)> {
        let run = self.run.as_ref().ok()?;
        let accepted = run.accepted.as_ref().filter(|_| run.machine.status() == Status::Accepted);
        match (self.workbench.edited(), accepted, &self.answers.evidence) {
            (Some(model), ..) => Some((model.clone(), None)),
            (_, Some(Ok(model)), _) => Some((model.clone(), Some(Basis::Run))),
            (.., Some(Ok(Evidence::Model(model)))) if !self.is_veiled() => {
                Some((model.clone(), Some(Basis::Solver)))
            }
            _ => None,
        }
    }

    /// How many calls below the innermost the figure is.
    pub fn view_depth(&self, run: &Run) -> usize {
        self.depth.unwrap_or_else(|| View::natural_depth(run.state()))
    }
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
