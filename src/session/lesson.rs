//! The tour page or the exercise that is open, and its mark.
//!
//! Invariant: a mark is about the answer that the exercise holds now. It is worked out again after
//! every action, so no edit can leave an old one standing. Only a solved run keeps its mark while the
//! student looks around in it, and its draft then stays as it was solved.

use std::rc::Rc;

use super::link::Chapter;
use super::stepper::{Move, Stepper};
use super::{Action, Session};
use crate::certificate::{Frame, Model};
use crate::classroom::answer::Answer;
use crate::classroom::statement::Statement;
use crate::figure::model::Element;
use crate::figure::tab::Tab;
use crate::learn::examples::Setup;
use crate::learn::exercises::{EXERCISES, Exercise, Kind, Task};
use crate::learn::marking::{self, Mark};
use crate::learn::pair::Pair;
use crate::learn::progress::{Progress, STORAGE_KEY};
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

impl Lessons {
    pub(super) fn on_new_problem(&mut self) {
        *self = Lessons::default();
    }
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

    /// The mark of a run. The first loop is the answer, so the run stops there once, to show it.
    fn mark_run(
        &mut self,
        Stepper { run, player, .. }: &mut Stepper,
        length: Option<usize>,
    ) -> Option<Mark> {
        let first_loop = length.and_then(|_| marking::first_loop(&run.machine));
        let is_opening = self.last_answer.is_none();
        if let Some((step, _)) = first_loop.filter(|_| !self.has_met_loop && !is_opening) {
            run.machine.seek(step);
            player.stop();
        }
        self.has_met_loop = first_loop.is_some();
        marking::run(&run.machine, run.is_exhausted(), length)
    }
}

impl Session {
    /// The built-in exercises that have been solved in this browser.
    pub fn progress(&self) -> Progress {
        Progress::read(self.storage.get(STORAGE_KEY))
    }

    pub(super) fn guess(&mut self, guess: bool) {
        if let Some(lesson) = self.lessons.open.as_mut().filter(|lesson| lesson.is_unanswered()) {
            lesson.guess = Some(guess);
            lesson.owes_explanation = true;
        }
    }

    pub(super) fn name_axiom(&mut self, candidate: Candidate) {
        let is_asked = |lesson: &&mut Lesson| {
            lesson.kind() == Some(Kind::WhichAxiom) && lesson.is_unanswered()
        };
        if let Some(lesson) = self.lessons.open.as_mut().filter(is_asked) {
            lesson.named_axiom = Some(candidate);
            self.show_named_axiom();
        }
    }

    /// Opens the map on the derivation or the countermodel under the axiom that was named.
    pub(super) fn show_named_axiom(&mut self) {
        let lesson = self.lessons.open.as_ref().filter(|lesson| !lesson.is_homework());
        if let Some(candidate) = lesson.and_then(|lesson| lesson.named_axiom) {
            self.logics.comparison.select(Some(Alternative::OnMap(candidate.place())));
            self.view.tab = Tab::Comparison;
        }
    }

    pub(super) fn check_model(&mut self) {
        if let Some(lesson) = &mut self.lessons.open {
            lesson.checked = self.workbench.edited().map(|drawing| drawing.model.clone());
            lesson.owes_explanation = true;
        }
    }

    /// Brings the open exercise's mark, its draft and the progress up to date with its answer.
    pub(super) fn follow_answer(&mut self) {
        let (Some(lesson), Ok(problem)) = (&mut self.lessons.open, &self.problem.parsed) else {
            return;
        };
        let was_solved = lesson.is_solved();
        let guess = lesson.guess.filter(|_| !lesson.is_homework());
        lesson.mark = match (lesson.kind(), &mut self.runs.stepper) {
            (Some(Kind::Task(Task::Predict)), _) => match (&self.problem.answers.finding, guess) {
                (Some(Ok(finding)), Some(guess)) => Some(marking::prediction(finding, guess)),
                _ => None,
            },
            (Some(Kind::Continuation(..)), Some(Stepper { run, .. })) => {
                guess.and_then(|guess| Some(lesson.pair(run.rules())?.mark(run.rules(), guess)))
            }
            (Some(Kind::Task(Task::Model)), _) => {
                let model = self.workbench.edited().map(|drawing| &drawing.model);
                let checked = model.filter(|&model| lesson.checked.as_ref() == Some(model));
                checked.map(|model| marking::model(problem, model))
            }
            _ if was_solved => return,
            (Some(Kind::WhichAxiom), _) => {
                let named = lesson.named_axiom.filter(|_| !lesson.is_homework());
                named.and_then(|named| named.mark(&self.logics.comparison.map))
            }
            (Some(Kind::Task(Task::Run)), Some(stepper)) => lesson.mark_run(stepper, None),
            (Some(Kind::Loop(length)), Some(stepper)) => lesson.mark_run(stepper, Some(length)),
            _ => None,
        };
        let needs_explanation = lesson.mark.is_some()
            && std::mem::take(&mut lesson.owes_explanation)
            && !lesson.is_solved();
        if let Some((_, exercise)) = lesson.exercise().filter(|_| lesson.is_solved() && !was_solved)
        {
            let mut progress = Progress::default();
            progress.solved.insert(exercise.id.to_owned());
            if let Some(merged) = progress.write(self.storage.get(STORAGE_KEY)) {
                self.storage.set(STORAGE_KEY, Some(merged));
            }
        }
        self.save_draft();
        if needs_explanation {
            self.show_why_wrong();
        }
    }

    /// Shows on the figure what the mark says in words.
    fn show_why_wrong(&mut self) {
        let (Some(lesson), Ok(problem)) = (&self.lessons.open, &self.problem.parsed) else {
            return;
        };
        match (lesson.kind(), lesson.guess, &lesson.checked, self.run()) {
            (Some(Kind::Task(Task::Predict)), Some(false), ..) => self.view.tab = Tab::Model,
            (Some(Kind::Task(Task::Predict)), _, _, None) => self.view.tab = Tab::Proof,
            (Some(Kind::Task(Task::Predict)), ..) => {
                self.view.tab = Tab::Windows;
                self.reduce(Action::Move(Move::ToEnd));
            }
            (_, _, Some(model), _) => {
                self.view.tab = Tab::Model;
                match Frame::new(model).first_fault(problem.axioms()) {
                    Some(fault) => {
                        self.workbench.selected = Some(match fault.worlds[..] {
                            [from, to, ..] => Element::Edge((from, fault.axiom.index(), to)),
                            _ => Element::World(fault.worlds[0]),
                        });
                    }
                    None => {
                        self.workbench.probe.clear();
                        self.workbench.highlighted = Some(problem.formula());
                    }
                }
            }
            _ => {}
        }
    }
}
