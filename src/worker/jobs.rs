//! Answers requests. Nothing here knows of browsers.

use std::rc::Rc;
use std::time::Duration;

use super::messages::{Answer, Density, Evidence, Job, Outcome, Request, Route};
use super::{Failure, play};
use crate::budget::Budget;
use crate::certificate::Model;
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
    pub fn answer(&mut self, request: &Request, progress: &dyn Fn(u64)) -> Outcome {
        let question = &request.question;
        let problem =
            Rc::new(question.problem().map_err(|error| Failure::Unreadable(error.to_string()))?);
        let machine = Machine::new(problem.clone(), question.length.into());
        let mut verdict = |seconds| self.verdict(question, &problem, seconds);
        Ok(match &request.job {
            &Job::Decide(seconds) => {
                let has_model = matches!(*verdict(seconds)?, Verdict::Sat(_));
                Answer::Finding(Finding::new(&problem, has_model))
            }
            Job::Evidence => Answer::Evidence(evidence(&problem, &*verdict(SOLVER_SECONDS)?)?),
            Job::Density => Answer::Density(density(&problem, &*verdict(SOLVER_SECONDS)?)?),
            Job::Route { from, guided: true } => Answer::Route(match &*verdict(SOLVER_SECONDS)? {
                Verdict::Sat(model) => play::guided_route(machine, from, model)?,
                _ => Route::NoModel,
            }),
            Job::Route { from, .. } => Answer::Route(play::plain_route(machine, from, progress)?),
            Job::Hints(at) => Answer::Hints(play::hints(machine, at, play::HINT_TIME)),
        })
    }

    fn verdict(
        &mut self,
        question: &Question,
        problem: &Problem,
        seconds: u8,
    ) -> Result<Rc<Verdict>, Failure> {
        if let Some((_, verdict)) = self.last.as_ref().filter(|(last, _)| last == question) {
            return Ok(verdict.clone());
        }
        self.last = None;
        let verdict = Rc::new(solve(problem, seconds)?);
        self.last = Some((question.clone(), verdict.clone()));
        Ok(verdict)
    }
}

/// A checked `Sat` or `Unsat`, or why there is neither.
fn solve(problem: &Problem, seconds: u8) -> Result<Verdict, Failure> {
    let budget = Budget::default().with_time(Duration::from_secs(seconds.into()));
    match decide(problem, Engine::Solver, budget) {
        Ok(Verdict::Unknown(reason)) => Err(Failure::Limit(reason)),
        Ok(verdict) => Ok(verdict),
        Err(error) => Err(Failure::Internal(error.to_string().replace("internal error: ", ""))),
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

fn evidence(problem: &Problem, verdict: &Verdict) -> Result<Evidence, Failure> {
    match verdict {
        Verdict::Sat(model) => sized(model.clone()).map(Evidence::Model),
        Verdict::Unsat(Some(refutation)) => {
            Ok(Evidence::Proof(Proof::new(problem, refutation).into()))
        }
        _ => Err(Failure::Internal("the solver gave no certificate".to_owned())),
    }
}

fn density(problem: &Problem, verdict: &Verdict) -> Result<Density, Failure> {
    let mut density = Density { has_model_in_k: true, model_in_k: None, needed: Vec::new() };
    // A dense model is a model in K too.
    if matches!(verdict, Verdict::Sat(_)) {
        return Ok(density);
    }
    let logic = problem.axioms();
    let bare = problem.keeping(|_| false).expect("K is decided");
    let Verdict::Sat(model) = solve(&bare, SOLVER_SECONDS)? else {
        return Ok(Density { has_model_in_k: false, ..density });
    };
    density.model_in_k = sized(model).ok();
    density.needed = logic.iter().collect();
    for axiom in logic.iter().rev() {
        let fewer = problem.keeping(|other| other != axiom && density.needed.contains(&other));
        if let Some(fewer) = fewer
            && !matches!(solve(&fewer, SOLVER_SECONDS)?, Verdict::Sat(_))
        {
            density.needed.retain(|&other| other != axiom);
        }
    }
    Ok(density)
}
