//! The task "predict the verdict": a yes or a no, to the question as it is put.

use super::{FormulaRole, Given, Mark, Solve, Spec};
use crate::decide::Verdict;
use crate::problem::Ask;
use crate::question::{Finding, Question};

pub(super) const SPEC: Spec = Spec {
    key: "predict",
    title: "Predict the verdict",
    formula: FormulaRole::Shown,
    ask: None,
    has_logic: true,
    fields: &[],
    is_guessable: true,
    check: |_| Ok(String::new()),
    prompt: |given| match given.problem().map(|problem| problem.ask()) {
        Ok(Ask::Valid) => "Is the formula below [[valid]]?".to_owned(),
        _ => "Is the formula below [[satisfiable]]?".to_owned(),
    },
};

pub(super) fn says_yes(answer: &str) -> Result<bool, String> {
    match answer.to_ascii_lowercase().as_str() {
        "yes" => Ok(true),
        "no" => Ok(false),
        _ => Err("it must be yes or no".to_owned()),
    }
}

pub(super) fn has_model(question: &Question, solve: Solve<'_>) -> Result<bool, String> {
    let problem = question.problem().map_err(|error| error.to_string())?;
    Ok(matches!(solve(&problem)?, Verdict::Sat(_)))
}

pub(super) fn mark(given: &Given, answer: &str, solve: Solve<'_>) -> Result<Mark, String> {
    let says_yes = says_yes(answer)?;
    let finding = Finding::new(&given.problem()?, has_model(&given.question, solve)?);
    let evidence = match (finding.has_model, finding.ask) {
        (true, Ask::Sat) => "the Model tab shows a model of it",
        (true, Ask::Valid) => "the Model tab shows a countermodel",
        (false, Ask::Sat) => "the Proof tab derives its negation",
        (false, Ask::Valid) => "the Proof tab derives it",
    };
    let is_yes = finding.has_model == (finding.ask == Ask::Sat);
    Ok(Mark::new(says_yes == is_yes, format!("It is {}: {evidence}.", finding.word())))
}
