//! Derivations on the command line: the solver's own, and those that `lucarne check` is given.

use std::time::{Duration, Instant};

use super::Failure;
use crate::budget::Budget;
use crate::certificate::derivation::hand::{AllowedRules, Limits, Review, Status};
use crate::certificate::derivation::{Derivation, Style};
use crate::certificate::{Refutation, Rejection};
use crate::decide::{Engine, decide};
use crate::figure::proof::Proof;
use crate::problem::{Ask, Problem};

/// How long the solver may take over all the large truth tables of a derivation that is checked.
const TABLE_TIME: Duration = Duration::from_secs(10);

/// The derivation that retells `refutation`, with every line checked.
pub(super) fn own(
    problem: &Problem,
    refutation: &Refutation,
    style: Style,
) -> Result<Derivation, Rejection> {
    let solver = |claim: &Problem| decide(claim, Engine::Solver, Budget::default()).ok();
    Derivation::to_show(problem, refutation, style, &solver)
}

/// For `lucarne draw`: the solver's derivation as LaTeX, or as a line for `lucarne check`.
pub(super) fn drawn(
    problem: &Problem,
    refutation: &Refutation,
    is_json: bool,
) -> Result<String, Failure> {
    let derivation = own(problem, refutation, Style::Short);
    let derivation = derivation.map_err(|why| Failure::Input(format!("internal error: {why}")))?;
    Ok(written(problem, derivation, is_json))
}

fn written(problem: &Problem, derivation: Derivation, is_json: bool) -> String {
    if !is_json {
        return Proof::new(problem, derivation).latex();
    }
    let line = serde_json::json!({
        "formula": problem.store().plain(problem.formula()).to_string(),
        "logic": problem.axioms(),
        "verdict": if problem.ask() == Ask::Valid { "valid" } else { "unsat" },
        "derivation": derivation.text().to_string(),
    });
    format!("{line}\n")
}

/// Accepts a complete derivation, or gives its first fault.
pub(super) fn check(problem: &Problem, text: &str, rules: Option<&str>) -> Result<(), String> {
    let allowed: AllowedRules = rules.unwrap_or_default().parse()?;
    let spent = std::cell::Cell::new(Duration::ZERO);
    let solver = |claim: &Problem| {
        let (start, left) = (Instant::now(), TABLE_TIME.checked_sub(spent.get())?);
        let verdict = decide(claim, Engine::Solver, Budget::default().with_time(left));
        spent.set(spent.get() + start.elapsed());
        verdict.ok()
    };
    let review = Review::new(problem, &allowed, text, Limits::for_files(&solver, text.len()));
    if review.status == Status::Complete {
        return Ok(());
    }
    // The cause goes on in the middle of a sentence. It begins with an ASCII word.
    let mut cause = review.summary.trim_end_matches('.').replace('$', "");
    cause[..1].make_ascii_lowercase();
    Err(cause)
}
