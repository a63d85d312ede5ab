//! The session as a user drives it, with the workers' jobs done on the spot.

mod links;
mod logics;
mod models;
mod play;
mod print;
mod stepping;
mod work;

use super::storage::Storage;
use super::{Action, Lane, Move, Session};
use crate::worker::jobs::JobRunner;

impl Session {
    /// Acts, then lets the workers and the player finish.
    fn act(&mut self, action: Action) {
        self.reduce(action);
        let mut runner = JobRunner::default();
        loop {
            match Lane::ALL.into_iter().find_map(|lane| Some((lane, self.wanted(lane)?))) {
                Some((lane, request)) => self.reduce(Action::Answer(
                    lane,
                    request.clone(),
                    runner.answer(&request, &|_| ()),
                )),
                None if self.runs.stepper.as_ref().is_some_and(|s| s.player.drive.is_some()) => {
                    self.reduce(Action::Tick)
                }
                None => return,
            }
        }
    }

    fn make(&mut self, moves: &[Move]) {
        moves.iter().for_each(|&step| self.act(Action::Move(step)));
    }

    fn word(&self) -> Option<&'static str> {
        self.verdict().map(|verdict| verdict.unwrap().0.word())
    }

    fn stepper(&self) -> &super::stepper::Stepper {
        self.runs.stepper.as_ref().unwrap()
    }

    fn the_run(&self) -> &super::run::Run {
        self.run().unwrap()
    }
}

fn open(fragment: &str) -> Session {
    let mut session = Session::new(fragment, Storage::default());
    session.act(Action::SmallSteps(true));
    session
}
