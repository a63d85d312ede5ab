//! The one way to a verdict: run an engine, shrink its model, and check its certificate.
//!
//! Invariant: no certificate leaves this module unless the checker has accepted it.

use std::fmt;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use crate::budget::{Budget, StopReason};
pub use crate::certificate::Verdict;
use crate::certificate::{Rejection, check_model_within, check_refutation, shrink};
use crate::problem::Problem;
use crate::{solver, windows};

/// A decision procedure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Engine {
    /// Lemma learning over a SAT solver.
    #[default]
    Solver,
    /// The search over recursive windows. It gives models, but no refutations.
    Windows,
}

/// An engine gave a certificate that the checker rejects. This is a bug in Lucarne.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InternalError(Rejection);

impl InternalError {
    pub(crate) fn cause(&self) -> String {
        format!("the engine's certificate was rejected: {}", self.0)
    }
}

impl fmt::Display for InternalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "internal error: {}", self.cause())
    }
}

impl std::error::Error for InternalError {}

/// Decides whether the goal of `problem` is satisfiable, and checks the certificate.
///
/// ```
/// use lucarne::budget::Budget;
/// use lucarne::decide::{Engine, Verdict, decide};
/// use lucarne::problem::{Ask, Problem};
///
/// // The density axiom is valid: its negation has a refutation.
/// let problem = Problem::parse("[0][1]p -> [0]p", None, Ask::Valid)?;
/// let verdict = decide(&problem, Engine::Solver, Budget::default())?;
/// assert!(matches!(verdict, Verdict::Unsat(Some(_))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the checker rejects the engine's certificate. No input makes this function panic.
pub fn decide(problem: &Problem, engine: Engine, budget: Budget) -> Result<Verdict, InternalError> {
    let start = Instant::now();
    let verdict = match engine {
        Engine::Solver => solver::solve(problem, budget),
        Engine::Windows => windows::search::search(problem, budget),
    };
    certify(problem, verdict, budget, start).map_err(InternalError)
}

/// Shrinks a model, unless the time is up, and checks the certificate in any case. A model that
/// cannot be checked within the budget is no verdict.
fn certify(
    problem: &Problem,
    verdict: Verdict,
    budget: Budget,
    start: Instant,
) -> Result<Verdict, Rejection> {
    let is_late = || budget.time.is_some_and(|time| start.elapsed() >= time);
    let limit = |bytes| {
        if bytes > budget.bytes {
            return Err(StopReason::Memory);
        }
        if is_late() { Err(StopReason::Time) } else { Ok(()) }
    };
    match verdict {
        Verdict::Sat(model) => {
            let model = if is_late() { model } else { shrink(problem, model) };
            match check_model_within(problem, &model, limit) {
                Ok(outcome) => outcome.map(|()| Verdict::Sat(model)),
                Err(reason) => Ok(Verdict::Unknown(reason)),
            }
        }
        Verdict::Unsat(Some(ref refutation)) => {
            check_refutation(problem, refutation).map(|()| verdict)
        }
        Verdict::Unsat(None) | Verdict::Unknown(_) => Ok(verdict),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Ask;

    #[test]
    fn a_wrong_certificate_is_never_a_verdict() {
        let problem = |text| Problem::parse(text, None, Ask::Sat).unwrap();
        let (satisfiable, refutable) = (problem("<>p"), problem("<>p & []~p"));
        let budget = Budget::default();
        let swapped = |from, to| certify(to, solver::solve(from, budget), budget, Instant::now());
        assert_eq!(swapped(&satisfiable, &refutable), Err(Rejection::FalseAtRoot));
        assert_eq!(swapped(&refutable, &satisfiable), Err(Rejection::OtherConclusion));
    }
}
