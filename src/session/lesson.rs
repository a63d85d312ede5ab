//! The tour page or the exercise that is open, and the exercises that have been solved.

use super::link::Chapter;
use super::problem::Posed;
use super::stepper::Stepper;
use crate::figure::tab::Tab;
use crate::learn::examples::Setup;
use crate::learn::exercises::{EXERCISES, Exercise, Kind, Task};
use crate::learn::marking::{self, Mark};
use crate::learn::pair::Pair;
use crate::learn::progress::Progress;
use crate::learn::tour::TOUR;
use crate::windows::state::Rules;

pub(crate) struct Lessons {
    pub open: Option<Lesson>,
    /// The link to the user's own problem, which comes back when the lesson is closed.
    pub(super) set_aside: Option<String>,
    pub progress: Progress,
}

impl Lessons {
    pub(super) fn new(progress: Progress) -> Lessons {
        Lessons { open: None, set_aside: None, progress }
    }

    pub(super) fn on_new_problem(&mut self) {
        self.open = None;
        self.set_aside = None;
    }

    /// Marks the open exercise, if there is something to mark.
    pub(super) fn mark(&mut self, stepper: Option<&mut Stepper>, posed: &Posed) {
        let Some(lesson) = &mut self.open else { return };
        match (lesson.kind().filter(|_| lesson.is_unanswered()), lesson.guess, stepper) {
            (Some(Kind::Task(Task::Predict)), Some(yes), _) => {
                if let Some(Ok(finding)) = &posed.answers.finding {
                    lesson.mark = Some(marking::prediction(finding, yes));
                }
            }
            (Some(Kind::Continuation(..)), Some(yes), Some(Stepper { run, .. })) => {
                lesson.mark = lesson.pair(run.rules()).map(|pair| pair.mark(run.rules(), yes));
            }
            (Some(Kind::Task(Task::Run)), _, Some(Stepper { run, .. })) => {
                lesson.mark = marking::run(&run.machine, run.is_exhausted(), None)
            }
            (Some(Kind::Loop(length)), _, Some(Stepper { run, player, .. })) => {
                if let Some((step, _)) = marking::first_loop(&run.machine) {
                    // The loop is the answer, so the run stops where it is drawn.
                    run.machine.seek(step);
                    player.stop();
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
}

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

    /// A question of yes or no is over after one try; anything else when it is solved.
    pub fn is_unanswered(&self) -> bool {
        match self.kind() {
            None => false,
            Some(Kind::Task(Task::Predict) | Kind::Continuation(..)) => self.mark.is_none(),
            Some(_) => !self.mark.as_ref().is_some_and(|mark| mark.is_right),
        }
    }
}
