//! The user's question in other logics: what the axioms did, and the map.
//!
//! Invariant: `evidence` is about the logic that [`Comparison::shown`] names.

use crate::problem::Problem;
use crate::session::problem::Awaited;
use crate::worker::Failure;
use crate::worker::comparison::{Alternative, Effect};
use crate::worker::messages::{Evidence, Job, JobOutput, JobResult};

#[derive(Debug, Default)]
pub(crate) struct Comparison {
    pub effect: Awaited<Effect>,
    /// Whether the goal has a model, for as many of [`Alternative::of_map`] as are answered.
    pub map: Vec<Result<bool, Failure>>,
    /// The logic whose model or derivation the user asked for.
    selected: Option<Alternative>,
    pub evidence: Awaited<Evidence>,
}

impl Comparison {
    /// Forgets the answers, and keeps the selection if it means something for any problem.
    pub(crate) fn reset(&mut self) {
        let selected = self.selected.take().filter(|logic| matches!(logic, Alternative::OnMap(_)));
        *self = Comparison { selected, ..Comparison::default() };
    }

    pub fn selected(&self) -> Option<&Alternative> {
        self.selected.as_ref()
    }

    pub(crate) fn select(&mut self, logic: Option<Alternative>) {
        let before = self.shown();
        self.selected = logic;
        if self.shown() != before {
            self.evidence = None;
        }
    }

    /// The logic whose evidence is in view: the one selected, or else the problem's own if that has
    /// a model, and otherwise K. `None` until that is known.
    pub fn shown(&self) -> Option<Alternative> {
        self.selected.clone().or(match self.effect.as_ref()? {
            Ok(effect) if !effect.has_model => Some(Alternative::K),
            _ => Some(Alternative::Own),
        })
    }

    /// The next job for the map alone.
    pub(crate) fn map_job(&self, problem: &Problem) -> Option<Job> {
        let from = self.map.len();
        (from < Alternative::of_map(problem).len()).then_some(Job::Map { from })
    }

    /// The next job for the whole view. A slow map must not hold up the rest.
    pub(crate) fn job(&self, problem: &Problem) -> Option<Job> {
        match self.shown() {
            _ if self.map.is_empty() => self.map_job(problem),
            Some(logic) if self.evidence.is_none() => Some(Job::EvidenceIn(logic)),
            _ if self.effect.is_none() => Some(Job::Effect),
            _ => self.map_job(problem),
        }
    }

    pub(crate) fn receive(&mut self, problem: &Problem, job: &Job, result: JobResult) {
        match (result, job) {
            (Ok(JobOutput::Map(verdicts)), _) => self.map.extend(verdicts),
            (Ok(JobOutput::Effect(effect)), _) => self.effect = Some(Ok(effect)),
            (Ok(JobOutput::Evidence(evidence)), _) => self.evidence = Some(Ok(evidence)),
            (Ok(_), _) => {}
            (Err(failure), Job::Map { .. }) => {
                self.map.resize(Alternative::of_map(problem).len(), Err(failure))
            }
            (Err(failure), Job::Effect) => self.effect = Some(Err(failure)),
            (Err(failure), _) => self.evidence = Some(Err(failure)),
        }
    }
}
