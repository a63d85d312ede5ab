//! The task "is it a continuation?", on one of a few pairs of windows.

use super::pair::Pair;
use super::predict::says_yes;
use super::{FormulaRole, Given, Mark, Spec, run};
use crate::windows::Machine;
use crate::windows::state::Rules;

pub(super) const SPEC: Spec = Spec {
    key: "continuation",
    title: "Is it a continuation?",
    formula: FormulaRole::Shown,
    ask: None,
    has_logic: true,
    fields: &[],
    is_guessable: true,
    check: run::SPEC.check,
    prompt: |_| {
        "Is the lower rectangle a [[continuation]] of the window above it? Here [[⊑]] holds of every kept node. \
         The paper's printed definition leaves out the last one."
            .to_owned()
    },
};

/// The name that a sheet gives after `continuation`, and the two windows as [`Pair::new`] takes them.
pub(super) const PAIRS: [(&str, [&str; 3], [&str; 3]); 4] = [
    ("slide", ["q, p", "p", ""], ["p", "p", ""]),
    ("lost", ["r, [1]p, p", "[1]p, p", "[1]p"], ["[1]p, p, q", "[1]q, p", "[1]p"]),
    ("unmet", ["r, [1]p, p", "[1]p, p", "[1]p"], ["[1]p, p", "[1]p", "[1]q"]),
    ("switch", ["r, [1]p, q", "[1]q, p", "[1]p"], ["[1]q, p", "[1]p, q", "[1]q"]),
];

pub(crate) fn pair(position: u8, rules: Rules<'_>) -> Option<Pair> {
    let (_, first, second) = PAIRS.get(usize::from(position))?;
    Pair::new(rules, first, second)
}

pub(super) fn mark(given: &Given, answer: &str, position: u8) -> Result<Mark, String> {
    let machine = Machine::new(given.problem()?, given.question.length.into());
    let pair =
        pair(position, machine.rules()).ok_or("these two windows belong to another formula")?;
    Ok(pair.mark(machine.rules(), says_yes(answer)?))
}
