//! The one way to a verdict: run an engine, shrink its model, and check its certificate.
//!
//! Invariant: no certificate leaves this module unless the checker has accepted it.

use std::fmt;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use crate::budget::Budget;
pub use crate::certificate::Verdict;
use crate::certificate::{Rejection, check_model, check_refutation, shrink};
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

impl fmt::Display for InternalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "internal error: the engine's certificate was rejected: {}", self.0)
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
pub fn decide(problem: &Problem, engine: Engine, budget: Budget) -> Result<Verdict, InternalError> {
    let start = Instant::now();
    let verdict = match engine {
        Engine::Solver => solver::solve(problem, budget),
        Engine::Windows => windows::search::search(problem, budget),
    };
    let out_of_time = budget.time.is_some_and(|time| start.elapsed() >= time);
    certify(problem, verdict, out_of_time).map_err(InternalError)
}

/// Shrinks a model, unless the time is up, and checks the certificate in any case.
fn certify(problem: &Problem, verdict: Verdict, out_of_time: bool) -> Result<Verdict, Rejection> {
    let verdict = match verdict {
        Verdict::Sat(model) if !out_of_time => Verdict::Sat(shrink(problem, model)),
        other => other,
    };
    match &verdict {
        Verdict::Sat(model) => check_model(problem, model)?,
        Verdict::Unsat(Some(refutation)) => check_refutation(problem, refutation)?,
        Verdict::Unsat(None) | Verdict::Unknown(_) => {}
    }
    Ok(verdict)
}
