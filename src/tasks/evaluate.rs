//! Where is it true? The answer lists the worlds of a given model at which the formula holds.

use super::{FormulaRole, Given, Mark, Solve, Spec, drawn};
use crate::figure::model::{Drawing, listed, located, quoted};
use crate::semantics::world_list;

pub(crate) const SPEC: Spec = Spec {
    key: "evaluate",
    title: "Where is it true?",
    formula: FormulaRole::Shown,
    ask: Some(crate::problem::Ask::Sat),
    has_logic: false,
    fields: &[drawn::MODEL],
    is_guessable: false,
    check,
    prompt: |_| "Pick every world of the model at which the formula is true.".to_owned(),
};

fn check(given: &Given) -> Result<String, String> {
    let drawing = drawn::model(given, "model")?;
    drawn::evaluation(given, &drawing)?;
    Ok(drawn::normal_form(&drawing))
}

pub(crate) fn read(drawing: &Drawing, answer: &str) -> Result<Vec<usize>, String> {
    drawn::check_length(answer)?;
    let world = |name: &str| {
        drawing.world_named(name).ok_or_else(|| {
            let cause =
                located(answer, (name, format!("{} is not a world of the model", quoted(name))));
            let example: Vec<usize> = drawing.worlds().take(2).collect();
            format!("{cause}. Write the worlds as in “{}”, or “none”", write(drawing, &example))
        })
    };
    listed(answer).map(world).collect()
}

pub(crate) fn write(drawing: &Drawing, worlds: &[usize]) -> String {
    let names: Vec<String> = drawing
        .worlds()
        .filter(|world| worlds.contains(world))
        .map(|world| drawing.typed_name(world))
        .collect();
    if names.is_empty() { "none".to_owned() } else { names.join(" ") }
}

/// The evidence of a wrong answer is the name of a world at which it is wrong.
pub(crate) fn mark(given: &Given, answer: &str, _: Solve<'_>) -> Result<Mark, String> {
    let drawing = drawn::model(given, "model")?;
    let (evaluation, formula) = drawn::evaluation(given, &drawing)?;
    let picked = read(&drawing, answer)?;
    let Some(world) =
        drawing.worlds().find(|world| evaluation.holds(formula, *world) != picked.contains(world))
    else {
        return Ok(Mark::new(true, true_at(&drawing, &evaluation.worlds_with(formula))));
    };
    let slip = if picked.contains(&world) { "picked" } else { "left out" };
    let reason = format!(
        "You {slip} ${}$. But {}",
        drawing.name(world),
        evaluation.reason_text(formula, world)
    );
    Ok(Mark { evidence: drawing.typed_name(world), ..Mark::new(false, reason) })
}

pub(crate) fn solution(given: &Given, _: Solve<'_>) -> Result<String, String> {
    let drawing = drawn::model(given, "model")?;
    let (evaluation, formula) = drawn::evaluation(given, &drawing)?;
    Ok(true_at(&drawing, &evaluation.worlds_with(formula)))
}

fn true_at(drawing: &Drawing, worlds: &[usize]) -> String {
    format!("It is true at {}.", world_list(drawing, worlds))
}
