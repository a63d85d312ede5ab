//! What the session wants from the workers, and what it does with their answers.
//!
//! The workers are never told what to do. [`Session::wanted`] says what each lane should be working
//! on, and an answer to anything else is dropped, so a stale one cannot be shown.

use super::Session;
use super::problem::Posed;
use super::stepper::Stepper;
use crate::figure::tab::Tab;
use crate::worker::Failure;
use crate::worker::jobs::SOLVER_SECONDS;
use crate::worker::messages::{Answer, Job, Outcome, Request};

/// How long each formula of a file may take.
const FILE_SECONDS: u8 = 5;
const SHEET_SECONDS: u8 = 20;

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
        let job = match lane {
            Lane::File => {
                if self.is_lecturing() {
                    let question = self.classroom.key.awaited()?.clone();
                    return Some(Request { question, job: Job::Decide(SHEET_SECONDS) });
                }
                let question = self.listing.as_ref()?.asking.clone()?;
                return Some(Request { question, job: Job::Decide(FILE_SECONDS) });
            }
            _ if self.problem.parsed.is_err() => return None,
            Lane::Solver => self.solver_job()?,
            Lane::Play => {
                let Stepper { player, hints, .. } = self.runs.stepper.as_ref()?;
                match (&player.waiting, hints) {
                    (Some(job), _) => job.clone(),
                    (None, Some((moment, None))) => Job::Hints(moment.clone()),
                    _ => return None,
                }
            }
        };
        Some(Request { question: self.problem.question.clone(), job })
    }

    pub(super) fn receive(&mut self, lane: Lane, request: &Request, outcome: Outcome) {
        if self.wanted(lane).as_ref() != Some(request) {
            return;
        }
        if lane == Lane::File && self.is_lecturing() {
            let has_model = match outcome {
                Ok(Answer::Finding(finding)) => Some(finding.has_model),
                _ => None,
            };
            return self.classroom.receive(&request.question, has_model);
        }
        match (lane, &mut self.listing, &mut self.runs.stepper) {
            (Lane::Solver, ..) => self.receive_from_solver(&request.job, outcome),
            (Lane::File, Some(listing), _) => match outcome {
                Ok(Answer::Finding(finding)) => listing.receive(Ok(finding)),
                Ok(_) => {}
                Err(reason) => listing.receive(Err(reason)),
            },
            (Lane::Play, _, Some(stepper)) => {
                self.view.tell(stepper.receive(&request.job, outcome))
            }
            _ => {}
        }
    }

    /// The verdict comes first, and then what the tab in view shows.
    fn solver_job(&self) -> Option<Job> {
        let (problem, answers) = (self.problem.parsed.as_ref().ok()?, &self.problem.answers);
        let is_following =
            self.runs.stepper.as_ref().is_some_and(|stepper| stepper.player.is_following);
        match (&answers.finding, self.tab()) {
            (None, _) => Some(Job::Decide(SOLVER_SECONDS)),
            (Some(Ok(_)), Tab::Model | Tab::Proof) if answers.evidence.is_none() => {
                Some(Job::Evidence)
            }
            (Some(Ok(finding)), Tab::Proof) if !finding.has_model && self.logics.is_expanded => {
                self.logics.expanded_proof.is_none().then_some(Job::ExpandedProof)
            }
            (Some(Ok(_)), Tab::Windows) if answers.evidence.is_none() && is_following => {
                Some(Job::Evidence)
            }
            (Some(Ok(_)), Tab::Comparison) => self.logics.comparison.job(problem),
            // The verdict comes with a note if K, the first logic of the map, has another.
            _ if self.problem.may_rest_on_assumed_density()
                && self.logics.comparison.map.is_empty() =>
            {
                self.logics.comparison.map_job(problem)
            }
            // The mark for naming an axiom comes from the map, whichever tab is in view.
            (Some(Ok(_)), _) if self.lessons.open.as_ref()?.named_axiom.is_some() => {
                self.logics.comparison.map_job(problem)
            }
            _ => None,
        }
    }

    fn receive_from_solver(&mut self, job: &Job, outcome: Outcome) {
        let Posed { parsed: Ok(problem), answers, .. } = &mut self.problem else { return };
        match (job, outcome) {
            (Job::Decide(_), Ok(Answer::Finding(finding))) => answers.finding = Some(Ok(finding)),
            (Job::Decide(_), Err(failure)) => answers.finding = Some(Err(failure)),
            (Job::Evidence, Ok(Answer::Evidence(evidence))) => {
                answers.evidence = Some(Ok(evidence))
            }
            (Job::Evidence, Err(failure)) => answers.evidence = Some(Err(failure)),
            (Job::ExpandedProof, Ok(Answer::Evidence(evidence))) => {
                self.logics.expanded_proof = Some(Ok(evidence))
            }
            (Job::ExpandedProof, Err(failure)) => self.logics.expanded_proof = Some(Err(failure)),
            (_, outcome) => self.logics.comparison.receive(problem, job, outcome),
        }
    }

    pub(super) fn stop(&mut self, lane: Lane) {
        match (&mut self.listing, lane) {
            (Some(listing), Lane::File) => listing.asking = None,
            _ => {
                if let Some(request) = self.wanted(lane) {
                    self.receive(lane, &request, Err(Failure::StoppedByUser));
                }
            }
        }
    }
}

impl Stepper {
    /// Takes the answer to a job of the play lane. The result is something to tell the user.
    fn receive(&mut self, job: &Job, outcome: Outcome) -> Option<String> {
        let hints = match (outcome, job) {
            (Ok(Answer::Route(route)), _) => return self.player.follow(&mut self.run, route),
            (Err(reason), Job::Route { .. }) => {
                self.player.stop();
                return Some(format!("The search ended without an answer: {reason}."));
            }
            (Ok(Answer::Hints(hints)), _) => Ok(hints),
            (Ok(_), _) => return None,
            (Err(reason), _) => Err(reason),
        };
        self.hints.as_mut()?.1 = Some(hints);
        None
    }
}
