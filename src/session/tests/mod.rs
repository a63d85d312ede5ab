//! The session as a user drives it, with the workers' jobs done on the spot.

mod class;
mod derivations;
mod links;
mod logics;
mod models;
mod play;
mod print;
mod stepping;
mod tree;
mod work;

use super::run::stepper::Stepper;
use super::run::{Move, RunAction};
use super::storage::Storage;
use super::{Action, Lane, Session};
use crate::figure::model::Drawing;
use crate::learn::progress::{Progress, STORAGE_KEY};
use crate::record::run::Run;
use crate::tasks::Task;
use crate::worker::jobs::JobRunner;

impl Session {
    /// Acts, then lets the workers and the player finish.
    fn act(&mut self, action: Action) {
        self.reduce(action);
        let mut runner = JobRunner::default();
        loop {
            match Lane::ALL.into_iter().find_map(|lane| Some((lane, self.wanted(lane)?))) {
                Some((lane, request)) => self.reduce(Action::JobDone(
                    lane,
                    request.clone(),
                    runner.answer(&request, &|_| ()),
                )),
                None if self
                    .work
                    .run
                    .stepper
                    .as_ref()
                    .is_some_and(|s| s.player.drive.is_some()) =>
                {
                    self.reduce(Action::Run(RunAction::Tick))
                }
                None => return,
            }
        }
    }

    fn make(&mut self, moves: &[Move]) {
        moves.iter().for_each(|&step| self.act(Action::Run(RunAction::Move(step))));
    }

    fn run(&self) -> Option<&Run> {
        self.work.run.run()
    }

    fn model(&self) -> Option<Drawing> {
        self.work.model.shown(self.context())
    }

    fn task(&self) -> Option<Task> {
        self.lessons.open.as_ref()?.task()
    }

    fn answer(&self) -> String {
        self.lessons.open.as_ref().map(|lesson| lesson.answer(&self.work)).unwrap_or_default()
    }

    fn progress(&self) -> Progress {
        Progress::read(self.storage.get(STORAGE_KEY))
    }

    fn word(&self) -> Option<&'static str> {
        self.verdict().map(|verdict| verdict.unwrap().0.word())
    }

    fn stepper(&self) -> &Stepper {
        self.work.run.stepper.as_ref().unwrap()
    }

    fn the_run(&self) -> &Run {
        self.run().unwrap()
    }
}

fn open(fragment: &str) -> Session {
    let mut session = Session::new(fragment, Storage::default());
    session.act(Action::Run(RunAction::SmallSteps(true)));
    session
}
