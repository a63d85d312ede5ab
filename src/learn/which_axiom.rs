//! The exercise "which axiom makes it valid?". It is marked from the verdict under each axiom.

use super::marking::Mark;
use crate::figure::map;
use crate::question::Question;
use crate::worker::Failure;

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

    /// The candidates under which the formula has no countermodel. `None` if a verdict is missing.
    pub fn enough(has_model: impl Fn(Candidate) -> Option<bool>) -> Option<Vec<Candidate>> {
        let mut enough = Vec::new();
        for candidate in CANDIDATES {
            enough.extend((!has_model(candidate)?).then_some(candidate));
        }
        Some(enough)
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

    /// The mark for naming this axiom. `verdicts` says, for each logic of the map so far, whether
    /// the formula has a countermodel. `None` until every candidate has its verdict.
    pub fn mark(self, verdicts: &[Result<bool, Failure>]) -> Option<Mark> {
        let enough = Candidate::enough(|other| verdicts.get(other.place())?.clone().ok())?;
        let is_right = enough.contains(&self);
        let own = if is_right { "a derivation" } else { "a countermodel" };
        let reason = format!("In {} it has {own}. {}", self.logic, solution(&enough));
        Some(Mark { is_right, reason })
    }
}

/// The sentence that names every right answer.
pub(crate) fn solution(enough: &[Candidate]) -> String {
    let names: Vec<&str> = enough.iter().map(|candidate| candidate.name).collect();
    match &names[..] {
        [] => "None of the six axioms is enough alone.".to_owned(),
        [only] => format!("Of the six axioms only {only} is enough."),
        [others @ .., last] => format!("Each of {} and {last} is enough.", others.join(", ")),
    }
}
