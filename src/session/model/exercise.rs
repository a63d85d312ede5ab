//! A student's answer to an exercise on given models, while it is being made.
//!
//! Invariant: [`Exercise::answer`] is a text that the task's marker reads, and opening the exercise
//! with that text gives the same answer again.

use std::rc::Rc;

use super::edit::toggle_atom;
use crate::figure::model::{Drawing, placed, side_by_side};
use crate::logic::Axioms;
use crate::problem::Problem;
use crate::semantics::bisimulation::Link;
use crate::semantics::pair::Pair;
use crate::tasks::{Given, Mark, Task, bisimulation, drawn, evaluate, frame};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum AnswerAction {
    /// Says that the formula is true at no world, or takes that back.
    ToggleNowhere,
    /// Says whether the formula is valid on the frame.
    Valid(bool),
    ToggleAtom(usize, String),
    Type(String),
    ToggleLink(Link),
}

pub(super) enum Answer {
    /// The worlds at which the formula is true. `None` until the student has said.
    Worlds(Option<Vec<usize>>),
    /// Whether the formula is valid. If not, the drawing has the valuation, and its root is the world.
    Frame(Option<bool>),
    Formula(String),
    /// A formula that is to tell the two worlds apart.
    Distinction(Pair, Link, String),
    /// The links of a bisimulation that is to have the given one.
    Bisimulation(Pair, Link, Vec<Link>),
}

pub(crate) struct Exercise {
    /// The given model, or the union of the two, with places.
    pub(super) drawing: Drawing,
    /// The exercise's formula, if the student may see it.
    pub(super) problem: Option<Problem>,
    /// The logic in which the student's formula is read.
    pub(super) logic: Option<Axioms>,
    pub(super) answer: Answer,
    /// The world that the keyboard has reached.
    pub(super) cursor: Option<usize>,
    /// The first world of a link, until its partner is picked.
    pub(super) first_end: Option<usize>,
    /// The mark of the answer as it stands.
    pub(super) mark: Option<Mark>,
    pub(super) error: Option<String>,
}

impl Exercise {
    /// `None` if the task is not one on given models. An empty `answer` is none.
    pub(super) fn new(task: Task, given: &Given, answer: &str) -> Result<Option<Exercise>, String> {
        let (drawing, blank) = match task {
            Task::Evaluate => (placed(&drawn::model(given, "model")?, false), Answer::Worlds(None)),
            Task::Frame => (placed(&frame::frame(given)?, false), Answer::Frame(None)),
            Task::Formula => (Drawing::blank(), Answer::Formula(String::new())),
            Task::Distinguish | Task::Bisimulation => {
                let (pair, link) = drawn::pair(given)?;
                let drawing = side_by_side(&pair.union, &pair.sides);
                match task {
                    Task::Distinguish => (drawing, Answer::Distinction(pair, link, String::new())),
                    _ => (drawing, Answer::Bisimulation(pair, link, Vec::new())),
                }
            }
            _ => return Ok(None),
        };
        let has_formula = matches!(blank, Answer::Worlds(_) | Answer::Frame(_));
        let problem = has_formula.then(|| given.problem()).transpose()?;
        let logic = if task == Task::Formula {
            given.question.logic.clone()
        } else {
            Some(drawing.given_logic())
        };
        let mut exercise = Exercise {
            logic,
            drawing,
            problem,
            answer: blank,
            cursor: None,
            first_end: None,
            mark: None,
            error: None,
        };
        if !answer.trim().is_empty() {
            exercise.error = exercise
                .read(answer)
                .err()
                .map(|cause| format!("The saved answer does not fit: {cause}."));
        }
        Ok(Some(exercise))
    }

    fn read(&mut self, text: &str) -> Result<(), String> {
        match &mut self.answer {
            Answer::Worlds(picked) => *picked = Some(evaluate::read(&self.drawing, text)?),
            Answer::Frame(is_valid) => {
                let countermodel = frame::read(&self.drawing, text)?;
                *is_valid = Some(countermodel.is_none());
                countermodel.into_iter().for_each(|drawing| self.drawing = drawing);
            }
            Answer::Formula(typed) | Answer::Distinction(_, _, typed) => text.clone_into(typed),
            Answer::Bisimulation(pair, _, links) => *links = bisimulation::read(pair, text)?,
        }
        Ok(())
    }

    /// Empty until the student has done something.
    pub(super) fn answer(&self) -> String {
        match &self.answer {
            Answer::Worlds(Some(picked)) => evaluate::write(&self.drawing, picked),
            Answer::Frame(Some(true)) => frame::VALID.to_owned(),
            Answer::Frame(Some(false)) => frame::write(&self.drawing),
            Answer::Formula(typed) | Answer::Distinction(_, _, typed) => typed.trim().to_owned(),
            Answer::Bisimulation(pair, _, links) if !links.is_empty() => {
                bisimulation::write(pair, links)
            }
            Answer::Worlds(None) | Answer::Frame(None) | Answer::Bisimulation(..) => String::new(),
        }
    }

    pub(super) fn pair(&self) -> Option<(&Pair, Link)> {
        match &self.answer {
            Answer::Distinction(pair, link, _) | Answer::Bisimulation(pair, link, _) => {
                Some((pair, *link))
            }
            _ => None,
        }
    }

    /// A click on a world.
    pub(super) fn pick(&mut self, world: usize) {
        match &mut self.answer {
            _ if !self.drawing.worlds().contains(&world) => {}
            Answer::Worlds(picked) => {
                toggle(picked.get_or_insert_default(), world);
                picked.take_if(|picked| picked.is_empty());
            }
            Answer::Frame(is_valid) => {
                *is_valid = Some(false);
                Rc::make_mut(&mut self.drawing.model).root = world;
            }
            Answer::Bisimulation(..) => match self.first_end.take() {
                Some(first) if first == world => {}
                Some(first) if self.link(first, world).is_some() => self.connect(first, world),
                _ => self.first_end = Some(world),
            },
            Answer::Formula(_) | Answer::Distinction(..) => {}
        }
    }

    /// The two worlds in the order of their models, if they belong to different ones.
    fn link(&self, a: usize, b: usize) -> Option<Link> {
        let (pair, link) = (self.pair()?.0, (a.min(b), a.max(b)));
        (pair.worlds_of(0).contains(&link.0) && pair.worlds_of(1).contains(&link.1)).then_some(link)
    }

    /// A drag from one world onto another.
    pub(super) fn connect(&mut self, from: usize, to: usize) {
        self.first_end = None;
        match (self.link(from, to), &mut self.answer) {
            (Some(link), Answer::Bisimulation(_, _, links)) => toggle(links, link),
            _ => self.error = Some("Join a world of one model to a world of the other.".to_owned()),
        }
    }

    pub(super) fn reduce(&mut self, action: AnswerAction) {
        match (action, &mut self.answer) {
            (AnswerAction::ToggleNowhere, Answer::Worlds(picked)) => {
                *picked = (*picked != Some(Vec::new())).then(Vec::new);
            }
            (AnswerAction::Valid(is_valid), Answer::Frame(said)) => *said = Some(is_valid),
            (AnswerAction::ToggleAtom(world, atom), Answer::Frame(said)) => {
                *said = Some(false);
                let world = Rc::make_mut(&mut self.drawing.model).worlds.get_mut(world);
                self.error = world
                    .and_then(|world| toggle_atom(world, &atom).err())
                    .map(|error| error.to_string());
            }
            (
                AnswerAction::Type(text),
                Answer::Formula(typed) | Answer::Distinction(_, _, typed),
            ) => *typed = text,
            (AnswerAction::ToggleLink((u, v)), Answer::Bisimulation(..)) => self.connect(u, v),
            _ => {}
        }
    }
}

fn toggle<T: PartialEq>(items: &mut Vec<T>, item: T) {
    if items.contains(&item) { items.retain(|other| *other != item) } else { items.push(item) }
}
