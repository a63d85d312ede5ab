//! The tour page or the exercise that is open.

use super::link::Chapter;
use crate::learn::examples::Setup;
use crate::learn::exercises::{EXERCISES, Exercise, Kind, Task};
use crate::learn::marking::{Mark, Pair};
use crate::learn::tour::TOUR;
use crate::windows::state::Rules;

#[derive(Clone, Debug)]
pub(crate) struct Lesson {
    pub chapter: Chapter,
    pub mark: Option<Mark>,
    /// A yes or a no that is waiting for the solver's verdict.
    pub guess: Option<bool>,
}

impl Lesson {
    /// `None` if this release has no such page or exercise.
    pub fn new(chapter: Chapter) -> Option<Lesson> {
        let lesson = Lesson { chapter, mark: None, guess: None };
        (matches!(lesson.chapter, Chapter::Task(..)) || lesson.setup().is_some()).then_some(lesson)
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

    /// `None` in the tour.
    pub fn kind(&self) -> Option<Kind> {
        match self.chapter {
            Chapter::Task(task, _) => Some(Kind::Task(task)),
            _ => self.exercise().map(|(_, exercise)| exercise.kind),
        }
    }

    /// The two windows of an exercise on continuations.
    pub fn pair(&self, rules: Rules<'_>) -> Option<Pair> {
        let Kind::Continuation(first, second) = self.kind()? else { return None };
        Pair::new(rules, first, second)
    }

    /// A question of yes or no is over after one try; anything else when it is solved.
    pub fn is_unanswered(&self) -> bool {
        match self.kind() {
            None => false,
            Some(Kind::Task(Task::Predict) | Kind::Continuation(..)) => self.mark.is_none(),
            Some(_) => !self.mark.as_ref().is_some_and(|mark| mark.is_right),
        }
    }
}
