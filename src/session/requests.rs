//! What the session wants from the workers, and what it does with their answers.

use std::rc::Rc;

use super::{Listing, Session};
use crate::figure::tab::Tab;
use crate::logic::Logic;
use crate::worker::jobs::SOLVER_SECONDS;
use crate::worker::messages::{Answer, Finding, Job, Outcome, Question, Request};

/// How long each formula of a file may take.
const FILE_SECONDS: u8 = 5;

/// Each lane has a worker of its own, so a long job in one holds up nothing in another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lane {
    Solver,
    Play,
    File,
}

impl Lane {
    pub const ALL: [Lane; 3] = [Lane::Solver, Lane::Play, Lane::File];
}

impl Session {
    /// What the lane's worker should be doing now.
    pub fn wanted(&self, lane: Lane) -> Option<Request> {
        let answers = &self.answers;
        let job = match lane {
            Lane::File => {
                let question = self.listing.as_ref()?.asking.clone()?;
                return Some(Request { question, job: Job::Decide(FILE_SECONDS) });
            }
            _ if self.run.is_err() => return None,
            Lane::Solver => match (&answers.finding, self.tab) {
                (None, _) => Job::Decide(SOLVER_SECONDS),
                (Some(Ok(_)), Tab::Model | Tab::Proof) if answers.evidence.is_none() => {
                    Job::Evidence
                }
                // In K there is nothing to compare, and the view says only that.
                (Some(Ok(finding)), Tab::Density)
                    if answers.density.is_none() && finding.logic != Logic::pi(0) =>
                {
                    Job::Density
                }
                _ => return None,
            },
            Lane::Play => match (&self.player.waiting, &answers.hints) {
                (Some(job), _) => job.clone(),
                (None, Some((moment, None))) => Job::Hints(moment.clone()),
                _ => return None,
            },
        };
        Some(Request { question: self.question.clone(), job })
    }

    pub(super) fn receive(&mut self, lane: Lane, request: &Request, outcome: Outcome) {
        if self.wanted(lane).as_ref() != Some(request) {
            return;
        }
        let answers = &mut self.answers;
        match (outcome, &request.job) {
            (Ok(Answer::Finding(finding)), _) if lane == Lane::File => self.list(Ok(finding)),
            (Err(reason), _) if lane == Lane::File => self.list(Err(reason)),
            (Ok(Answer::Finding(finding)), _) => answers.finding = Some(Ok(finding)),
            (Ok(Answer::Evidence(evidence)), _) => answers.evidence = Some(Ok(evidence)),
            (Ok(Answer::Density(density)), _) => answers.density = Some(Ok(density)),
            (Ok(Answer::Hints(hints)), _) => {
                answers.hints.iter_mut().for_each(|slot| slot.1 = Some(Ok(hints.clone())))
            }
            (Ok(Answer::Route(route)), _) => {
                if let Ok(run) = &mut self.run {
                    self.notice = self.player.follow(run, route).or(self.notice.take());
                }
            }
            (Err(reason), Job::Decide(_)) => answers.finding = Some(Err(reason)),
            (Err(reason), Job::Evidence) => answers.evidence = Some(Err(reason)),
            (Err(reason), Job::Density) => answers.density = Some(Err(reason)),
            (Err(reason), Job::Hints(_)) => {
                answers.hints.iter_mut().for_each(|slot| slot.1 = Some(Err(reason.clone())))
            }
            (Err(reason), Job::Route { .. }) => {
                self.player.stop();
                self.notice = Some(format!("The search ended without an answer: {reason}."));
            }
        }
    }

    pub(super) fn stop(&mut self, lane: Lane) {
        match (&mut self.listing, lane) {
            (Some(listing), Lane::File) => listing.asking = None,
            _ => {
                if let Some(request) = self.wanted(lane) {
                    self.receive(lane, &request, Err("you stopped it".to_owned()));
                }
            }
        }
    }

    fn list(&mut self, finding: Result<Finding, String>) {
        if let Some(listing) = &mut self.listing {
            listing.findings.push(finding);
            listing.asking = listing.asking.take().and_then(|last| listing.next_question(&last));
        }
    }

    /// Asks for hints when a choice comes into view, and drops them when it goes.
    pub(super) fn refresh_hints(&mut self) {
        let is_wanted = self.wants_hints && self.player.drive.is_none() && !self.is_on_their_own();
        let run = self.run.as_ref().ok().filter(|run| is_wanted && run.state().choice().is_some());
        let moment = run.map(|run| run.moment());
        if self.answers.hints.as_ref().map(|(at, _)| &**at) != moment.as_ref() {
            self.answers.hints = moment.map(|moment| (Rc::new(moment), None));
        }
    }
}

impl Listing {
    /// `like`, about the first entry that has no finding.
    pub(super) fn next_question(&self, like: &Question) -> Option<Question> {
        let entry = self.entries.get(self.findings.len())?;
        Some(Question { text: entry.text.as_str().into(), ..like.clone() })
    }
}
