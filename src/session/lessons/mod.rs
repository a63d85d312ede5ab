//! The tour page or the exercise that is open.
//!
//! An exercise's answer is text. A yes, a no or an axiom is kept here. Any other is made in an
//! activity, and [`Work`] gives its text.

mod marks;
pub(crate) mod screen;

use std::rc::Rc;

use super::class::homework::{DRAFT, Draft, Homework};
use super::problem::CurrentProblem;
use super::storage::Storage;
use super::work::Work;
use crate::classroom::built_in;
use crate::classroom::hand_in::Response;
use crate::classroom::sheet::Sheet;
use crate::classroom::statement::Statement;
use crate::figure::tab::Tab;
use crate::learn::examples::Setup;
use crate::learn::tour::TOUR;
use crate::problem::Ask;
use crate::question::Question;
use crate::tasks::axiom::Candidate;
use crate::tasks::{Mark, Task};

#[derive(Default)]
pub(crate) struct Lessons {
    pub open: Option<Lesson>,
    /// The link to the user's own problem, which comes back when the lesson is closed.
    pub(super) set_aside: Option<String>,
}

/// The lesson that a link opens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Chapter {
    /// A page of the tour, from 0.
    Tour(usize),
    /// A built-in exercise, by its id.
    Exercise(String),
    /// A lecturer's exercise on the link's formula, with a note.
    Task(Task, String),
    /// A lecturer's sheet, at one of its exercises, from 0, or at its overview.
    Sheet(Rc<Sheet>, Option<usize>),
    /// A student's answer, as a lecturer looks at it.
    Answer(Rc<Response>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum LessonAction {
    /// Answers yes or no: is there a model, or is this a continuation?
    Guess(bool),
    /// Answers which axiom makes the formula valid.
    NameAxiom(Candidate),
    /// Has the answer marked as it stands.
    Submit,
}

/// A request for the mark of an answer.
#[derive(Clone, Debug)]
struct Check {
    /// `None` until the answer has been fetched from its activity.
    answer: Option<String>,
    /// Whether the user asked. If not, the mark is shown only if the answer is right.
    is_asked_for: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Lesson {
    pub chapter: Chapter,
    /// What is asked. `None` in the tour.
    pub statement: Option<Statement>,
    pub homework: Option<Rc<Homework>>,
    pub mark: Option<Mark>,
    /// The row and the column of the marks that a [`Chapter::Answer`] was opened from.
    pub reviewed_cell: Option<(usize, usize)>,
    /// What tells the exercise's draft from all others. `None` if it keeps none.
    id: Option<String>,
    /// The answer, where it is one of a few fixed ones.
    picked: String,
    check: Option<Check>,
    /// Why the answer that was checked has no mark.
    failure: Option<String>,
    /// Whether the worker owes the mark.
    is_waiting: bool,
    /// Whether an answer was just given, so that the figure is to show why, if it is wrong.
    owes_explanation: bool,
    /// Whether the run has been stopped at its first loop.
    has_met_loop: bool,
    /// The answer after the last action, once the exercise has finished opening.
    last_answer: Option<String>,
}

impl Lesson {
    /// `question` is that of the link. `None` if this release has no such page or exercise.
    pub fn new(chapter: Chapter, question: &Question, storage: &mut Storage) -> Option<Lesson> {
        let mut homework = None;
        let (statement, id) = match &chapter {
            Chapter::Tour(page) => TOUR.get(*page).map(|_| (None, None))?,
            Chapter::Exercise(id) => built_in::find(id)
                .map(|(sheet, i)| (Some(sheet.exercises[i].statement.clone()), Some(id.clone())))?,
            Chapter::Task(task, _) => {
                let statement = Statement::new(*task, question);
                let id = statement.normal_text();
                (Some(statement), Some(id))
            }
            Chapter::Sheet(sheet, position) => {
                let position = position.unwrap_or(0);
                let statement = sheet.exercises.get(position)?.statement.clone();
                let opened = homework.insert(Rc::new(Homework::open(sheet, storage)));
                (Some(statement), Some(opened.id(position).to_owned()))
            }
            Chapter::Answer(response) => (Some(response.statement.clone()), None),
        };
        let mut lesson = Lesson {
            chapter,
            statement,
            homework,
            mark: None,
            reviewed_cell: None,
            id,
            picked: String::new(),
            check: None,
            failure: None,
            is_waiting: false,
            owes_explanation: false,
            has_met_loop: false,
            last_answer: None,
        };
        let answer = lesson.draft(storage).answer;
        lesson.statement = lesson.statement.map(|statement| statement.as_set(&answer));
        Some(lesson)
    }

    pub fn setup(&self) -> Option<&'static Setup> {
        let Chapter::Tour(page) = self.chapter else { return None };
        TOUR.get(page).map(|page| &page.setup)
    }

    /// The problem that the page shows with it.
    pub fn question(&self) -> Question {
        self.statement
            .as_ref()
            .map(Statement::shown_question)
            .or(self.setup().map(Setup::question))
            .unwrap_or_default()
    }

    /// `None` in the tour.
    pub fn task(&self) -> Option<Task> {
        self.statement.as_ref().map(|statement| statement.task)
    }

    /// The view that the lesson opens on.
    pub fn first_tab(&self) -> Tab {
        match (&self.chapter, self.task()) {
            (&Chapter::Tour(page), _) => TOUR[page].tab,
            (_, Some(Task::Tree | Task::Derivation)) => Tab::Proof,
            (_, Some(task)) if !task.is_picked() && !task.is_run() => Tab::Model,
            _ => Tab::Windows,
        }
    }

    /// How many steps of Lucarne's tree are shown when the lesson opens. `None` shows it finished.
    pub fn first_tree_step(&self) -> Option<usize> {
        let Chapter::Tour(page) = self.chapter else { return None };
        TOUR[page].tree_step
    }

    /// Whether the other views are of no use now, so that their tabs are left out.
    pub fn has_one_view(&self) -> bool {
        let needs_one =
            |task| matches!(task, Task::Tree | Task::Derivation) && self.is_unanswered();
        self.task().is_some_and(|task| task.lacks_verdict() || needs_one(task))
    }

    /// Whether the run is kept from the student, since its end would be the answer.
    pub fn bars_run(&self) -> bool {
        self.is_unanswered() && self.task().is_some_and(|task| !task.has_windows())
    }

    pub fn is_review(&self) -> bool {
        matches!(self.chapter, Chapter::Answer(_))
    }

    /// Whether the answer is only noted. A mark would give it away before it is handed in.
    fn withholds_mark(&self) -> bool {
        self.homework.is_some() && self.task().is_some_and(|task| task.spec().is_guessable)
    }

    /// A question with fixed answers is over once it is marked; anything else when it is solved.
    pub fn is_unanswered(&self) -> bool {
        match self.task().filter(|_| !self.is_review()) {
            None => false,
            Some(task) if task.is_picked() => self.mark.is_none(),
            Some(_) => !self.is_solved(),
        }
    }

    pub fn is_solved(&self) -> bool {
        self.mark.as_ref().is_some_and(|mark| mark.is_right)
    }

    pub fn exercise_id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// The key of the storage that holds the draft.
    pub fn draft_key(&self) -> Option<String> {
        Some(format!("{DRAFT}{}", self.id.as_ref()?))
    }

    fn place_on_sheet(&self) -> Option<(&Homework, usize)> {
        let Chapter::Sheet(_, position) = self.chapter else { return None };
        Some((self.homework.as_deref()?, position.unwrap_or(0)))
    }

    fn draft(&self, storage: &Storage) -> Draft {
        let answer = match (&self.chapter, self.place_on_sheet()) {
            (_, Some((homework, position))) => return homework.draft(position, storage),
            (Chapter::Answer(response), _) => &response.answer,
            _ => self.draft_key().and_then(|key| storage.get(&key)).unwrap_or_default(),
        };
        Draft { answer: answer.to_owned(), earlier: None }
    }

    /// The answer to open with. One to an earlier version of the exercise is shown if it can still be read.
    pub fn stored_answer(&self, storage: &Storage) -> String {
        let Draft { answer, earlier } = self.draft(storage);
        let task = earlier.map(|earlier| earlier.as_set(&answer).task);
        let fits = task.is_none_or(|task| Some(task) == self.task() && !task.is_run());
        if fits { answer } else { String::new() }
    }

    /// An empty answer clears the draft.
    pub fn save_draft(&self, answer: &str, storage: &mut Storage) {
        let answer = (!answer.is_empty()).then(|| answer.to_owned());
        match (self.place_on_sheet(), self.draft_key()) {
            (Some((homework, position)), _) => homework.save(position, answer, storage),
            (None, Some(key)) => storage.set(&key, answer),
            (None, None) => {}
        }
    }

    /// Puts the exercise and its stored answer before the student. If a link has brought another
    /// answer, that is on the screen already, and `stored` is `None`.
    pub(super) fn set_out(
        &mut self,
        stored: Option<&str>,
        current: &CurrentProblem,
        work: &mut Work,
    ) {
        let Some(statement) = &self.statement else { return };
        let answer = stored.map_or_else(
            || work.model.edited().map(|drawing| drawing.json()).unwrap_or_default(),
            String::from,
        );
        if statement.task.is_picked() {
            self.picked = stored.unwrap_or_default().to_owned();
        } else if let Ok(given) = statement.given() {
            work.open_exercise(statement.task, &given, &answer, current);
        }
        if let Some(stored) = stored.filter(|stored| !stored.is_empty() && !self.withholds_mark()) {
            // A lecturer sees the mark of the very text that was handed in, even if it cannot be drawn.
            let answer = self.is_review().then(|| stored.to_owned());
            self.check = Some(Check {
                answer,
                is_asked_for: self.is_review() || statement.task.is_picked(),
            });
            self.owes_explanation = self.is_review() && statement.task == Task::Axiom;
        }
    }

    /// The answer as it stands. Empty until the student has done something.
    pub fn answer(&self, work: &Work) -> String {
        match self.task() {
            Some(task) if task.is_picked() => self.picked.clone(),
            // One bare world can be an answer, once it is known to be right.
            Some(Task::Model) if self.is_solved() => self.answer_to_mark(work),
            Some(task) => work.answer(task),
            None => String::new(),
        }
    }

    fn answer_to_mark(&self, work: &Work) -> String {
        match self.task() {
            Some(Task::Model) => {
                work.model.edited().map(|drawing| drawing.json()).unwrap_or_default()
            }
            _ => self.answer(work),
        }
    }

    /// The text of a [`LessonAction::Guess`], which answers the question as it is put.
    fn guess_text(&self, guess: bool, current: &CurrentProblem) -> &'static str {
        let asks_validity = self.task() == Some(Task::Predict)
            && current.parsed.as_ref().is_ok_and(|problem| problem.ask() == Ask::Valid);
        if guess == asks_validity { "no" } else { "yes" }
    }

    pub(super) fn reduce(
        &mut self,
        action: LessonAction,
        current: &CurrentProblem,
        work: &Work,
        storage: &mut Storage,
    ) {
        match (action, self.task()) {
            (LessonAction::Guess(guess), Some(Task::Predict | Task::Continuation(_)))
                if self.is_unanswered() =>
            {
                self.picked = self.guess_text(guess, current).to_owned();
            }
            (LessonAction::NameAxiom(candidate), Some(Task::Axiom)) if self.is_unanswered() => {
                self.picked = candidate.name.to_owned()
            }
            (LessonAction::Submit, Some(task)) if !task.is_picked() && !task.is_run() => {}
            _ => return,
        }
        // To give the same answer again is to give it to the exercise as it stands now.
        let answer = self.answer(work);
        if self.draft(storage).earlier.is_some() && !answer.is_empty() {
            self.save_draft(&answer, storage);
        }
        self.check = (!self.withholds_mark()).then_some(Check { answer: None, is_asked_for: true });
        self.owes_explanation = true;
    }
}
