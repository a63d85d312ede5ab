//! Answers requests. Nothing here knows of browsers.
//!
//! Invariant: a verdict, model or derivation in an answer has passed the checker.

use std::rc::Rc;
use std::time::Duration;

use super::comparison::Alternative;
use super::messages::{Evidence, Job, JobOutput, JobResult, Request, Route};
use super::{Failure, comparison, derivation, play, tree};
use crate::budget::Budget;
use crate::certificate::derivation::Style;
use crate::certificate::{Derivation, Model};
use crate::decide::{Engine, Verdict, decide};
use crate::figure::proof::Proof;
use crate::problem::Problem;
use crate::question::{Finding, Question};
use crate::windows::Machine;

/// How long the solver may take over the formula in the box.
pub(crate) const SOLVER_SECONDS: u8 = 60;
/// The largest model that the page is given, in worlds and in edges.
pub(crate) const MAX_WORLDS: usize = 20_000;
pub(crate) const MAX_EDGES: usize = 100_000;

/// Keeps the last verdict, since the next request is usually about the same question.
#[derive(Default)]
pub(crate) struct JobRunner {
    last: Option<(Question, Rc<Verdict>)>,
}

impl JobRunner {
    /// `progress` is told now and then how many steps a search has taken.
    pub fn answer(&mut self, request: &Request, progress: &dyn Fn(u64)) -> JobResult {
        let Request { question, job } = request;
        let problem = question.problem().map_err(|error| Failure::Unreadable(error.to_string()))?;
        let problem = Rc::new(problem);
        let machine = || Machine::new(problem.clone(), question.length.into());
        let seconds = if let Job::Decide(seconds) = *job { seconds } else { SOLVER_SECONDS };
        let time = Duration::from_secs(seconds.into());
        let mut verdict = || self.verdict(question, &problem, time);
        Ok(match job {
            Job::Decide(_) => {
                JobOutput::Finding(Finding::new(&problem, matches!(*verdict()?, Verdict::Sat(_))))
            }
            Job::Evidence | Job::EvidenceIn(Alternative::Own) => {
                JobOutput::Evidence(evidence(&problem, &*verdict()?, Style::Short)?)
            }
            Job::EvidenceIn(logic) => {
                let other = logic.pose(&problem)?;
                JobOutput::Evidence(evidence(&other, &solve(&other, time)?, Style::Short)?)
            }
            Job::ExpandedProof => {
                JobOutput::Evidence(evidence(&problem, &*verdict()?, Style::Expanded)?)
            }
            Job::Derivation(job) => derivation::answer(&problem, job)?,
            Job::Tree => JobOutput::Tree(tree::find(&problem, &*verdict()?)),
            Job::TreeHint { tree, end } => JobOutput::TreeHint(tree::hint(&problem, tree, *end)?),
            Job::Effect => JobOutput::Effect(comparison::effect(&problem, &*verdict()?)?),
            &Job::Map { from } => JobOutput::Map(comparison::map(&problem, from)),
            Job::Route { from, guided: true } => JobOutput::Route(match &*verdict()? {
                Verdict::Sat(model) => play::guided_route(machine(), from, model)?,
                _ => Route::NoModel,
            }),
            Job::Route { from, .. } => {
                JobOutput::Route(play::plain_route(machine(), from, progress)?)
            }
            Job::Mark(marking) => marking.output(question),
            Job::Model(job) => JobOutput::Model(job.answer(&problem)),
            Job::Hints(at) => JobOutput::Hints(play::hints(machine(), at, play::HINT_TIME)),
        })
    }

    fn verdict(
        &mut self,
        question: &Question,
        problem: &Problem,
        time: Duration,
    ) -> Result<Rc<Verdict>, Failure> {
        if let Some((_, verdict)) = self.last.as_ref().filter(|(last, _)| last == question) {
            return Ok(verdict.clone());
        }
        // The old certificate may be large, so it goes before the new one is built.
        self.last = None;
        let verdict = Rc::new(solve(problem, time)?);
        self.last = Some((question.clone(), verdict.clone()));
        Ok(verdict)
    }
}

/// A checked `Sat` or `Unsat`, or why there is neither.
pub(super) fn solve(problem: &Problem, time: Duration) -> Result<Verdict, Failure> {
    match decide(problem, Engine::Solver, Budget::default().with_time(time)) {
        Ok(Verdict::Unknown(reason)) => Err(Failure::Limit(reason)),
        Ok(verdict) => Ok(verdict),
        Err(error) => Err(Failure::Internal(error.cause())),
    }
}

/// Refuses a model that would stall the page.
pub(crate) fn sized(model: Model) -> Result<Rc<Model>, Failure> {
    let (worlds, edges) = (model.worlds.len(), model.edges.len());
    if worlds > MAX_WORLDS || edges > MAX_EDGES {
        return Err(Failure::ModelTooLarge { worlds, edges });
    }
    Ok(Rc::new(model))
}

fn evidence(problem: &Problem, verdict: &Verdict, style: Style) -> Result<Evidence, Failure> {
    match verdict {
        Verdict::Sat(model) => sized(model.clone()).map(Evidence::Model),
        Verdict::Unsat(Some(refutation)) => {
            let time = Duration::from_secs(SOLVER_SECONDS.into());
            let derivation =
                Derivation::to_show(problem, refutation, style, &|claim| solve(claim, time).ok())
                    .map_err(|rejection| Failure::Internal(rejection.to_string()))?;
            Ok(Evidence::Proof(Proof::new(problem, derivation).into()))
        }
        _ => Err(Failure::Internal("the solver gave no certificate".to_owned())),
    }
}
