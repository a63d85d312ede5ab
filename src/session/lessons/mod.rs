//! The tour page or the exercise that is open.

pub(crate) mod drafts;
mod marks;
pub(crate) mod screen;

use std::rc::Rc;

use super::work::Work;
use crate::certificate::Model;
use crate::classroom::answer::Answer;
use crate::classroom::sheet::Sheet;
use crate::classroom::statement::Statement;
use crate::figure::tab::Tab;
use crate::learn::examples::Setup;
use crate::learn::exercises::{EXERCISES, Exercise, Kind, Task};
use crate::learn::marking::Mark;
use crate::learn::pair::Pair;
use crate::learn::tour::TOUR;
use crate::learn::which_axiom::Candidate;
use crate::windows::state::Rules;
use crate::worker::comparison::Alternative;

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
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum LessonAction {
    /// Answers yes or no: is there a model, or is this a continuation?
    Guess(bool),
    /// Answers which axiom makes the formula valid.
    NameAxiom(Candidate),
    /// Has the model that was built checked.
    Submit,
}

#[derive(Clone, Debug)]
pub(crate) struct Lesson {
    pub chapter: Chapter,
    pub mark: Option<Mark>,
    /// Whether there is a model, or whether this is a continuation, as the student says.
    pub guess: Option<bool>,
    /// The axiom that makes the formula valid, as the student says.
    pub named_axiom: Option<Candidate>,
    /// If a lecturer is looking at a hand-in, its row in the table of marks.
    pub reviewed_row: Option<usize>,
    /// The model that the student last asked to have checked.
    pub(super) checked: Option<Rc<Model>>,
    /// Whether an answer was just given, so that the figure is to show why, if it is wrong.
    pub(super) owes_explanation: bool,
    /// Whether the run has been stopped at its first loop.
    has_met_loop: bool,
    /// The answer after the last action, once the exercise has finished opening.
    pub(super) last_answer: Option<Option<Answer>>,
}

impl Lesson {
    /// `None` if this release has no such page or exercise.
    pub fn new(chapter: Chapter) -> Option<Lesson> {
        let lesson = Lesson {
            chapter,
            mark: None,
            guess: None,
            named_axiom: None,
            reviewed_row: None,
            checked: None,
            owes_explanation: false,
            has_met_loop: false,
            last_answer: None,
        };
        (lesson.kind().is_some() || lesson.setup().is_some()).then_some(lesson)
    }

    /// The built-in exercise, with its position.
    pub fn exercise(&self) -> Option<(usize, &'static Exercise)> {
        let Chapter::Exercise(id) = &self.chapter else { return None };
        EXERCISES.iter().enumerate().find(|(_, exercise)| exercise.id == id)
    }

    pub fn setup(&self) -> Option<&'static Setup> {
        match self.chapter {
            Chapter::Tour(page) => TOUR.get(page).map(|page| &page.setup),
            _ => self.exercise().map(|(_, exercise)| &exercise.setup),
        }
    }

    pub fn sheet(&self) -> Option<&Rc<Sheet>> {
        if let Chapter::Sheet(sheet, _) = &self.chapter { Some(sheet) } else { None }
    }

    /// What is asked, in an exercise of a sheet.
    pub fn statement(&self) -> Option<&Statement> {
        let Chapter::Sheet(sheet, position) = &self.chapter else { return None };
        Some(&sheet.exercises.get(position.unwrap_or(0))?.statement)
    }

    /// `None` in the tour.
    pub fn kind(&self) -> Option<Kind> {
        match self.chapter {
            Chapter::Task(task, _) => Some(Kind::Task(task)),
            Chapter::Sheet(..) => self.statement().map(|statement| statement.kind),
            _ => self.exercise().map(|(_, exercise)| exercise.kind),
        }
    }

    pub fn builds_model(&self) -> bool {
        self.kind() == Some(Kind::Task(Task::Model))
    }

    /// The view that the lesson opens on.
    pub fn first_tab(&self) -> Tab {
        match self.chapter {
            Chapter::Tour(page) => TOUR[page].tab,
            _ if self.builds_model() => Tab::Model,
            _ => Tab::Windows,
        }
    }

    /// The two windows of an exercise on continuations.
    pub fn pair(&self, rules: Rules<'_>) -> Option<Pair> {
        let Kind::Continuation(first, second) = self.kind()? else { return None };
        Pair::new(rules, first, second)
    }

    /// Whether a yes, a no or an axiom is only noted. A mark would give the answer away before it is handed in.
    pub fn is_homework(&self) -> bool {
        self.statement().is_some() && self.reviewed_row.is_none()
    }

    /// A question with fixed answers is over once it is marked; anything else when it is solved.
    pub fn is_unanswered(&self) -> bool {
        match self.kind().filter(|_| self.reviewed_row.is_none()) {
            None => false,
            Some(Kind::Task(Task::Predict) | Kind::Continuation(..) | Kind::WhichAxiom) => {
                self.mark.is_none()
            }
            Some(_) => !self.is_solved(),
        }
    }

    /// Whether one of a few fixed answers has been given.
    pub fn has_picked(&self) -> bool {
        self.guess.is_some() || self.named_axiom.is_some()
    }

    pub fn is_solved(&self) -> bool {
        self.mark.as_ref().is_some_and(|mark| mark.is_right)
    }

    pub(super) fn reduce(&mut self, action: LessonAction, work: &mut Work, tab: &mut Tab) {
        match action {
            LessonAction::Guess(guess) if self.is_unanswered() => {
                self.guess = Some(guess);
                self.owes_explanation = true;
            }
            LessonAction::NameAxiom(candidate)
                if self.kind() == Some(Kind::WhichAxiom) && self.is_unanswered() =>
            {
                self.named_axiom = Some(candidate);
                self.show_named_axiom(work, tab);
            }
            LessonAction::Submit => {
                self.checked = work.model.edited().map(|drawing| drawing.model.clone());
                self.owes_explanation = true;
            }
            LessonAction::Guess(_) | LessonAction::NameAxiom(_) => {}
        }
    }

    /// Opens the map on the derivation or the countermodel under the axiom that was named.
    pub(super) fn show_named_axiom(&self, work: &mut Work, tab: &mut Tab) {
        if let Some(candidate) = self.named_axiom.filter(|_| !self.is_homework()) {
            work.logics.comparison.select(Some(Alternative::OnMap(candidate.place())));
            *tab = Tab::Comparison;
        }
    }
}
