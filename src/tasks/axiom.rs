//! The task "which axiom makes it valid?". It is marked from the verdict under each axiom.

use super::predict::has_model;
use super::{FormulaRole, Given, Mark, Solve, Spec};
use crate::figure::map;
use crate::problem::Ask;
use crate::question::Question;

pub(super) const SPEC: Spec = Spec {
    key: "axiom",
    title: "Name the axiom",
    formula: FormulaRole::Shown,
    ask: Some(Ask::Valid),
    has_logic: false,
    fields: &[],
    is_guessable: true,
    check: |_| Ok(String::new()),
    prompt: |given| {
        let scope = match given.problem().is_ok_and(|problem| problem.axioms().highest_index() > 0)
        {
            true => " It is added for each index by itself, and never relates two indices.",
            false => "",
        };
        format!("Name one axiom that, added to K, makes the formula below [[valid]].{scope}")
    },
};

/// An axiom that the student can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Candidate {
    pub name: &'static str,
    /// The map's name for K with this axiom alone.
    logic: &'static str,
}

pub(crate) const CANDIDATES: [Candidate; 6] = [
    Candidate { name: "D", logic: "KD" },
    Candidate { name: "T", logic: "KT" },
    Candidate { name: "B", logic: "KB" },
    Candidate { name: "4", logic: "K4" },
    Candidate { name: "5", logic: "K5" },
    Candidate { name: "density", logic: "KDe" },
];

impl Candidate {
    pub fn named(name: &str) -> Option<Candidate> {
        CANDIDATES.into_iter().find(|candidate| candidate.name == name)
    }

    /// `question`, asked in K with this axiom alone.
    pub fn question(self, question: &Question) -> Question {
        Question { logic: Some(map::PLACES[self.place()].logic()), ..question.clone() }
    }

    /// The position of its logic on the map.
    pub fn place(self) -> usize {
        map::position(self.logic).expect("the map has each single axiom")
    }

    /// Its name, with the axiom itself.
    pub fn label(self) -> String {
        let logic = map::PLACES[self.place()].logic();
        let axiom = logic.iter().next().expect("a candidate has one axiom");
        let formula = axiom.written(axiom.usual_form(), logic.notation(), logic.letters());
        format!("{}: {formula}", self.name)
    }
}

pub(super) fn mark(given: &Given, answer: &str, solve: Solve<'_>) -> Result<Mark, String> {
    let named = Candidate::named(answer).ok_or("it must be D, T, B, 4, 5 or density")?;
    let enough = enough(given, solve)?;
    let is_right = enough.contains(&named.name);
    let own = if is_right { "a derivation" } else { "a countermodel" };
    Ok(Mark::new(is_right, format!("In {} it has {own}. {}", named.logic, sentence(&enough))))
}

pub(super) fn solution(given: &Given, solve: Solve<'_>) -> Result<String, String> {
    if !has_model(&given.question, solve)? {
        return Err("It needs no axiom, so every answer is right.".to_owned());
    }
    let enough = enough(given, solve)?;
    if enough.is_empty() { Err(sentence(&enough)) } else { Ok(sentence(&enough)) }
}

/// The candidates under which the formula has no countermodel.
fn enough(given: &Given, solve: Solve<'_>) -> Result<Vec<&'static str>, String> {
    let mut names = Vec::new();
    for candidate in CANDIDATES {
        names.extend(
            (!has_model(&candidate.question(&given.question), solve)?).then_some(candidate.name),
        );
    }
    Ok(names)
}

fn sentence(enough: &[&str]) -> String {
    match enough {
        [] => "None of the six axioms is enough alone.".to_owned(),
        [only] => format!("Of the six axioms only {only} is enough."),
        [others @ .., last] => format!("Each of {} and {last} is enough.", others.join(", ")),
    }
}
