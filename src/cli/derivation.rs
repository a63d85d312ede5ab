//! Derivations on the command line: the solver's own, and those that `lucarne check` is given.

use std::time::{Duration, Instant};

use super::record::Word;
use crate::budget::Budget;
use crate::certificate::derivation::hand::{AllowedRules, Limits, Review, Status};
use crate::certificate::derivation::{Derivation, Style};
use crate::certificate::{Refutation, Rejection, Verdict};
use crate::decide::{Engine, decide};
use crate::problem::Problem;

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

/// The derivation that a link holds, if it is complete.
pub(super) fn by_hand(problem: &Problem, text: &str) -> Result<Derivation, String> {
    let review = Review::new(problem, &AllowedRules::default(), text, Limits::BY_HAND);
    let derivation = review.derivation(problem).filter(|_| review.status == Status::Complete);
    derivation.ok_or_else(|| format!("the derivation is not complete: {}", cause(&review)))
}

/// A line for `lucarne check`.
pub(super) fn json(problem: &Problem, derivation: &Derivation) -> String {
    let line = serde_json::json!({
        "formula": problem.store().plain(problem.formula()).to_string(),
        "logic": problem.axioms(),
        "verdict": Word::of(problem.ask(), &Verdict::Unsat(None)),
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
    if review.status == Status::Complete { Ok(()) } else { Err(cause(&review)) }
}

/// The review's summary, to go on in the middle of a sentence. It begins with an ASCII word.
fn cause(review: &Review) -> String {
    let mut cause = review.summary.trim_end_matches('.').replace('$', "");
    cause[..1].make_ascii_lowercase();
    cause
}
