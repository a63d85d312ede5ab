//! The exercise "which axiom makes it valid?". It is marked from the verdicts of the map of logics.

use super::marking::Mark;
use crate::figure::map;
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
        let mut enough = Vec::new();
        for candidate in CANDIDATES {
            let has_countermodel = *verdicts.get(candidate.place())?.as_ref().ok()?;
            enough.extend((!has_countermodel).then_some(candidate.name));
        }
        let is_right = enough.contains(&self.name);
        let own = if is_right { "a derivation" } else { "a countermodel" };
        let all = match &enough[..] {
            [] => "None of these axioms is enough alone".to_owned(),
            [only] => format!("Of these axioms only {only} is enough"),
            [others @ .., last] => format!("Each of {} and {last} is enough", others.join(", ")),
        };
        Some(Mark { is_right, reason: format!("In {} it has {own}. {all}.", self.logic) })
    }
}
