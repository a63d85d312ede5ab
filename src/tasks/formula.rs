//! Write the formula. The answer is right if it is equivalent, in the logic, to one that is not shown.

use std::rc::Rc;

use super::{FormulaRole, Given, Mark, Solve, Spec, drawn};
use crate::certificate::Truth;
use crate::decide::Verdict;
use crate::figure::model::Drawing;
use crate::problem::{Ask, Problem};
use crate::semantics::{check_size, copy_formulas, letters_for};
use crate::store::{Node, Store};

/// A longer model is drawn, but not written out in the reason.
const MAX_WRITTEN: usize = 120;

pub(crate) const SPEC: Spec = Spec {
    key: "formula",
    title: "Write the formula",
    formula: FormulaRole::Hidden,
    ask: Some(Ask::Valid),
    has_logic: true,
    fields: &[],
    is_guessable: false,
    check: |given| given.problem().map(|_| String::new()),
    prompt,
};

fn prompt(given: &Given) -> String {
    let logic = given.problem().map(|problem| problem.axioms().short_name()).unwrap_or_default();
    format!("Write it as a formula. Any that is equivalent in {logic} is right.")
}

/// The evidence of a wrong answer is a model, as JSON, at whose root the two formulas differ.
pub(crate) fn mark(given: &Given, answer: &str, solve: Solve<'_>) -> Result<Mark, String> {
    let (target, parsed) = (given.problem()?, drawn::formula(answer)?);
    let (axioms, own) = (target.axioms(), target.store());
    let highest = (own.depth(target.formula()) > 0).then(|| axioms.highest_index());
    let letters = match letters_for(own.letters(), highest, &parsed.store, "the exercise") {
        Ok(letters) => letters,
        Err(cause) => return Ok(Mark::new(false, format!("Its modalities do not fit: {cause}."))),
    };
    let mut store = Store::with_letters(letters.clone());
    let wanted = copy_formulas(own, &mut store)[target.formula().id()];
    let written = copy_formulas(&parsed.store, &mut store)[parsed.formula.id()];
    let equivalence = store.add(Node::Iff(wanted, written));
    let logic = axioms.short_name();
    let Some(problem) = Problem::new_in(store, equivalence, axioms, Ask::Valid) else {
        return Ok(Mark::new(false, format!("It speaks of a relation that {logic} lacks.")));
    };
    let Verdict::Sat(model) = solve(&problem)? else {
        return Ok(Mark::new(
            true,
            format!("It is equivalent in {logic} to the intended formula."),
        ));
    };
    let drawing = Drawing::from(Rc::new(model)).with_relations(&letters);
    if check_size(&drawing).is_err() {
        return Ok(Mark::new(
            false,
            format!(
                "It is not equivalent in {logic}. The model that shows it is too large to draw."
            ),
        ));
    }
    let value = Truth::new(problem.store(), &drawing.model).holds(written, drawing.model.root);
    let line = Some(drawing.line()).filter(|line| line.len() <= MAX_WRITTEN);
    let model = line.map_or("a model".to_owned(), |line| format!("the model “{line}”"));
    let root = drawing.name(drawing.model.root);
    let reason = format!(
        "It says something else. At ${root}$ in {model}, your formula is {value}, but what it should say is {}.",
        !value
    );
    Ok(Mark { evidence: drawing.json(), ..Mark::new(false, reason) })
}

pub(crate) fn solution(given: &Given, _: Solve<'_>) -> Result<String, String> {
    let problem = given.problem()?;
    let formula = problem.store().abridged(problem.formula(), problem.axioms().notation(), 300);
    Ok(format!(
        "Any formula that is equivalent to ${formula}$ in {}.",
        problem.axioms().short_name()
    ))
}
