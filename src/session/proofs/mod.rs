//! The derivation behind a verdict.

pub(crate) mod screen;

use super::Context;
use super::problem::Awaited;
use crate::worker::messages::{Evidence, Job, JobOutput, JobResult};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ProofAction {
    /// Shows the derivation in its expanded form, or in its short one.
    Expand(bool),
}

#[derive(Debug, Default)]
pub(crate) struct Proofs {
    pub is_expanded: bool,
    expanded: Awaited<Evidence>,
}

impl Proofs {
    pub(super) fn on_new_problem(&mut self) {
        self.forget_results();
    }

    pub(super) fn forget_results(&mut self) {
        self.expanded = None;
    }

    pub(super) fn reduce(&mut self, action: ProofAction) {
        match action {
            ProofAction::Expand(is_expanded) => self.is_expanded = is_expanded,
        }
    }

    pub(super) fn job(&self, context: Context<'_>) -> Option<Job> {
        let is_wanted = self.is_expanded && context.problem.has_model() == Some(false);
        let expand = (is_wanted && self.expanded.is_none()).then_some(Job::ExpandedProof);
        context.problem.evidence_job().or(expand)
    }

    pub(super) fn receive(&mut self, result: JobResult) {
        match result {
            Ok(JobOutput::Evidence(evidence)) => self.expanded = Some(Ok(evidence)),
            Ok(_) => {}
            Err(failure) => self.expanded = Some(Err(failure)),
        }
    }
}
