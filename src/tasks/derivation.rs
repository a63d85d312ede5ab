//! The task `derivation`: derive the formula by the rules allowed.

use super::{Field, FieldKind, FormulaRole, Given, Mark, Solve, Spec};
use crate::certificate::Verdict;
use crate::certificate::derivation::hand::{AllowedRules, Limits, Name, Review, Status};
use crate::problem::Ask;

pub(crate) const SPEC: Spec = Spec {
    key: "derivation",
    title: "Write a derivation",
    formula: FormulaRole::Shown,
    ask: Some(Ask::Valid),
    has_logic: true,
    fields: &[Field {
        key: "rules",
        label: "Rules allowed",
        example: "MP, Nec, RM",
        kind: FieldKind::Text,
        is_required: false,
    }],
    is_guessable: false,
    check: |given| Ok(allowed(given)?.to_string()),
    prompt,
};

pub(crate) fn allowed(given: &Given) -> Result<AllowedRules, String> {
    given.field("rules").unwrap_or_default().parse().map_err(|why| format!("rules: {why}"))
}

fn prompt(given: &Given) -> String {
    let rules = allowed(given).ok().filter(AllowedRules::is_limited);
    let limit =
        rules.map(|rules| format!(" Besides the axioms, use only {rules}.")).unwrap_or_default();
    format!("Derive the formula, with a reason on each line.{limit}")
}

pub(crate) fn mark(given: &Given, answer: &str, _: Solve<'_>) -> Result<Mark, String> {
    let review = Review::new(&given.problem()?, &allowed(given)?, answer, Limits::BY_HAND);
    match review.status {
        Status::PastLimit => Err(review.summary),
        status => Ok(Mark::new(status == Status::Complete, review.summary)),
    }
}

pub(crate) fn solution(given: &Given, solve: Solve<'_>) -> Result<String, String> {
    let (problem, rules) = (given.problem()?, allowed(given)?);
    let axioms = problem.axioms();
    let is_allowed = |axiom| rules.allows(Name::of(crate::certificate::Rule::Axiom(axiom)));
    let usable = if axioms.iter().all(is_allowed) {
        Some(problem.clone())
    } else {
        problem.keeping(is_allowed)
    };
    if let Verdict::Sat(_) = solve(usable.as_ref().unwrap_or(&problem))? {
        return Err("The formula has a countermodel where the axioms allowed hold, so it has no derivation.".into());
    }
    let has_enough = rules.allows(Name::ModusPonens)
        && [Name::Necessitation, Name::KRule].into_iter().any(|name| rules.allows(name));
    let doubt = if has_enough {
        ""
    } else {
        " Without both MP and Nec, the rules allowed may not be enough."
    };
    Ok(format!("It is a theorem of {}.{doubt}", axioms.short_name()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decide::{Engine, decide};
    use crate::question::Question;

    fn given(formula: &str, logic: &str, rules: &str) -> Given {
        let question = Question {
            text: formula.into(),
            logic: logic.parse().ok(),
            ask: Ask::Valid,
            length: 0,
        };
        Given { question, fields: [("rules".to_owned(), rules.to_owned())].into() }
    }

    fn solve(problem: &crate::Problem) -> Result<Verdict, String> {
        decide(problem, Engine::Solver, Default::default()).map_err(|error| error.to_string())
    }

    #[test]
    fn only_a_whole_derivation_by_the_rules_allowed_is_right() {
        let answer = "1. p & q -> p  Taut\n2. [](p & q) -> []p  RM 1";
        let marked = |rules, answer| mark(&given("[](p & q) -> []p", "K", rules), answer, &solve);
        assert!(marked("RM", answer).unwrap().is_right);
        assert_eq!(
            marked("nec; modus ponens", answer).unwrap().reason,
            "Line 2: RM is not allowed here. The rules are MP, Nec."
        );
        assert!(!marked("RM", "1. p & q -> p  Taut").unwrap().is_right);
        assert!(
            marked("RM", &"p -> p Taut\n".repeat(501)).unwrap_err().contains("limit of 500 lines")
        );
    }

    #[test]
    fn the_lecturer_learns_of_an_exercise_that_nobody_could_solve() {
        assert!(solution(&given("[]p -> [][]p", "S5", "PL, RM, Nec"), &solve).is_ok());
        assert!(solution(&given("[]p -> [][]p", "S5", "PL, Nec, T"), &solve).is_err());
        assert!(solution(&given("[]p -> p", "K", "PL"), &solve).is_err());
        assert!(
            (SPEC.check)(&given("p", "K", "MP, magic"))
                .unwrap_err()
                .starts_with("rules: “magic” is not one of")
        );
    }
}
