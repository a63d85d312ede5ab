//! The model editor in an exercise: to build a model in, or as the place of a given one.

use super::exercise::{Answer, Exercise};
use super::inquiry::Topic;
use super::versions::Versions;
use super::{ModelAction, ModelEditor, edit};
use crate::figure::model::{Drawing, Element, ModelFigure, placed};
use crate::tasks::model::Demands;
use crate::tasks::{Given, Mark, Task};

impl ModelEditor {
    /// An empty `answer` is none. A task that is not about models changes nothing.
    pub fn open_exercise(&mut self, task: Task, given: &Given, answer: &str) {
        match Exercise::new(task, given, answer).transpose() {
            None if task == Task::Model => self.open_to_build(given, answer),
            None => return,
            exercise => self.exercise = exercise,
        }
        self.inquiry.restore(Default::default());
        self.replacements += 1;
    }

    fn open_to_build(&mut self, given: &Given, answer: &str) {
        let demands = Demands::new(given).unwrap_or_default();
        let demands =
            Demands { frame: demands.frame.map(|frame| placed(&frame, false)), ..demands };
        let draft = (!answer.trim().is_empty()).then(|| edit::read(answer));
        self.error = draft.clone().and_then(Result::err);
        let drawing = draft.and_then(Result::ok).unwrap_or_else(|| demands.start());
        match self.versions.go_to(&drawing) {
            true => {}
            false if self.edited().is_none() => self.versions = Versions::new(Some(drawing)),
            false => self.versions.push(Some(drawing)),
        }
        self.filter.shows_implied = true;
        self.demands = Some(demands);
    }

    /// The text that the task's marker reads. Empty until the student has done something.
    pub fn answer(&self) -> String {
        match (&self.exercise, &self.demands, self.edited()) {
            (Some(Ok(exercise)), ..) => exercise.answer(),
            (None, Some(demands), Some(drawing)) if *drawing != demands.start() => drawing.json(),
            _ => String::new(),
        }
    }

    /// Shows on the figure what the mark says in words.
    pub fn show_mark(&mut self, mark: &Mark) {
        if let Some(Ok(exercise)) = &mut self.exercise {
            exercise.mark = Some(mark.clone());
        } else if let Some(drawing) =
            self.edited().filter(|_| !mark.is_right && self.demands.is_some())
        {
            let fault = ModelFigure::new(drawing.clone(), self.problem.axioms())
                .faults()
                .into_iter()
                .next();
            self.inquiry.asked.probe.clear();
            self.highlighted = fault.is_none().then(|| self.problem.formula());
            self.selected = fault.map(|fault| match fault.worlds[..] {
                [from, to, ..] => Element::Edge((from, fault.axiom.index(), to)),
                _ => Element::World(fault.worlds[0]),
            });
        }
    }

    /// The given models stay, as the user's own.
    pub fn close_exercise(&mut self) {
        self.demands = None;
        let Some(Ok(exercise)) = self.exercise.take() else { return };
        match (exercise.pair(), &exercise.answer) {
            (_, Answer::Formula(_)) => {}
            (None, _) => self.replace(Some(exercise.drawing)),
            (Some((pair, (u, v))), _) => {
                self.replace(Some(pair.sides[0].clone()));
                self.inquiry.set_other(pair.sides.get(1).cloned());
                self.inquiry.asked.worlds = [Some(u), Some(v - pair.worlds_of(1).start)];
                self.inquiry.asked.topic = Topic::Bisimulation;
            }
        }
    }

    /// The frame that the open exercise fixes.
    pub(super) fn fixed_frame(&self) -> Option<&Drawing> {
        self.demands.as_ref()?.frame.as_ref()
    }
}

impl Exercise {
    /// Of the editor's actions, only those that point at worlds mean something here.
    pub(super) fn act(&mut self, action: ModelAction) {
        let before = self.answer();
        self.error = None;
        match action {
            ModelAction::Select(Some(Element::World(world))) => self.cursor = Some(world),
            ModelAction::Select(_) => (self.cursor, self.first_end) = (None, None),
            ModelAction::Pick(world) => {
                self.cursor.take_if(|cursor| *cursor != world);
                self.pick(world);
            }
            ModelAction::Connect(from, to) => self.connect(from, to),
            ModelAction::Answer(action) => self.reduce(action),
            _ => {}
        }
        if self.answer() != before {
            self.mark = None;
        }
    }
}
