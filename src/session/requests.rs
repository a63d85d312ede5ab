//! What the session wants from the workers, and what it does with their results.
//!
//! The workers are never told what to do. [`Session::wanted`] says what each lane should be working
//! on, and the result of anything else is dropped, so a stale one cannot be shown.

use std::time::Duration;

use super::Session;
use super::class::Place;
use crate::classroom::key::Order;
use crate::figure::tab::Tab;
use crate::worker::Failure;
use crate::worker::jobs::SOLVER_SECONDS;
use crate::worker::messages::{Job, JobResult, Request};

/// How long each formula of a file may take.
const FILE_SECONDS: u8 = 5;
const SHEET_TIME: Duration = Duration::from_secs(20);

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
        if let Some(order) = self.order(lane) {
            return Some(order.request(SHEET_TIME));
        }
        if lane == Lane::Play
            && self.tab() == Tab::Model
            && let Some(request) = self.work.model.wanted(self.context())
        {
            return Some(request);
        }
        let (question, job) = match lane {
            Lane::File => (self.listing.as_ref()?.asking.as_ref()?, Job::Decide(FILE_SECONDS)),
            Lane::Solver => (&self.problem.question, self.solver_job()?),
            Lane::Play => (&self.problem.question, self.work.run.play_job()?),
        };
        Some(Request { question: question.clone(), job })
    }

    /// What is to be marked, for the dialog in view or else for the open exercise.
    fn order(&self, lane: Lane) -> Option<Order> {
        let place = (lane == Lane::File).then(|| Place::new(&self.view, &self.lessons))?;
        self.class.order(place, &self.storage).or_else(|| self.lessons.open.as_ref()?.order())
    }

    /// Typed lines come first, then the verdict, and then what the tab in view shows.
    fn solver_job(&self) -> Option<Job> {
        let (problem, context) = (self.problem.parsed.as_ref().ok()?, self.context());
        if let Some(job) = self.work.proofs.typing_job(context).filter(|_| self.tab() == Tab::Proof)
        {
            return Some(job);
        }
        let Some(finding) = &self.problem.results.finding else {
            return Some(Job::Decide(SOLVER_SECONDS));
        };
        finding.as_ref().ok()?;
        let for_tab = match self.tab() {
            Tab::Windows => self.work.run.solver_job(context),
            Tab::Model => self.problem.evidence_job(),
            Tab::Proof if let Some(is_by_hand) = self.shown_tree() => {
                self.work.trees.job(is_by_hand, context)
            }
            Tab::Proof => self.work.proofs.job(context),
            Tab::Comparison => self.work.logics.comparison.job(problem),
            Tab::Frame => None,
        };
        for_tab.or_else(|| self.work.logics.background_job(context, false))
    }

    pub(super) fn receive(&mut self, lane: Lane, request: &Request, result: JobResult) {
        if self.wanted(lane).as_ref() != Some(request) {
            return;
        }
        if let Some(order) = self.order(lane) {
            return self.class.receive(&order, result);
        }
        match (lane, &request.job) {
            (_, Job::Model(_)) => self.work.model.inquiry.receive(request, result),
            (Lane::File, _) => _ = self.listing.as_mut().map(|listing| listing.receive(result)),
            (Lane::Play, job) => self.view.tell(self.work.run.receive(job, result)),
            (Lane::Solver, job @ (Job::Decide(_) | Job::Evidence)) => {
                self.problem.receive(job, result)
            }
            (Lane::Solver, job @ (Job::ExpandedProof | Job::Derivation(_))) => {
                self.work.proofs.receive(job, result)
            }
            (Lane::Solver, job @ (Job::Tree | Job::TreeHint { .. })) => {
                self.work.trees.receive(job, result, &self.problem)
            }
            (Lane::Solver, job) => {
                if let Ok(problem) = &self.problem.parsed {
                    self.work.logics.comparison.receive(problem, job, result);
                }
            }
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
