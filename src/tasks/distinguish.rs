//! Tell two worlds apart. The answer is a formula that is true at the first and false at the second.

use super::{Field, FormulaRole, Given, Mark, Solve, Spec, drawn};
use crate::semantics::Evaluation;
use crate::semantics::bisimulation::Comparison;

pub(crate) const SPEC: Spec = Spec {
    key: "distinguish",
    title: "Tell two worlds apart",
    formula: FormulaRole::Unused,
    ask: Some(crate::problem::Ask::Sat),
    has_logic: false,
    fields: &[drawn::MODEL, Field { is_required: false, ..drawn::OTHER }, drawn::WORLDS],
    is_guessable: false,
    check: drawn::check_pair,
    prompt,
};

fn prompt(given: &Given) -> String {
    let Ok((pair, (u, v))) = drawn::pair(given) else { return String::new() };
    format!(
        "Write a formula that is true at ${}$ and false at ${}$.",
        pair.union.name(u),
        pair.union.name(v)
    )
}

/// The evidence of a wrong answer is the name of the world at which it has the wrong value.
pub(crate) fn mark(given: &Given, answer: &str, _: Solve<'_>) -> Result<Mark, String> {
    let ((pair, (u, v)), parsed) = (drawn::pair(given)?, drawn::formula(answer)?);
    let evaluation = Evaluation::of(&pair.union, &parsed.store)?;
    let [first, second] = [u, v].map(|world| pair.union.name(world));
    let (world, slip) = match [u, v].map(|world| evaluation.holds(parsed.formula, world)) {
        [true, false] => {
            return Ok(Mark::new(
                true,
                format!("It is true at ${first}$ and false at ${second}$."),
            ));
        }
        [false, true] => (u, "It tells them apart, but the wrong way round: negate it."),
        [true, true] => (v, "It is true at both."),
        [false, false] => (u, "It is false at both."),
    };
    let reason = format!("{slip} {}", evaluation.reason_text(parsed.formula, world));
    Ok(Mark { evidence: pair.union.typed_name(world), ..Mark::new(false, reason) })
}

pub(crate) fn solution(given: &Given, _: Solve<'_>) -> Result<String, String> {
    let (pair, link) = drawn::pair(given)?;
    match pair.compare(link)? {
        Comparison::Distinguished(evaluation, formula) => {
            Ok(format!("One such formula is {}.", evaluation.shown(formula)))
        }
        Comparison::Bisimilar(_) => {
            Err("The two worlds are bisimilar, so no formula tells them apart.".to_owned())
        }
    }
}
