//! Asks the user's question in other logics: those of the map, and those with fewer axioms.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::Failure;
use super::jobs::{SOLVER_SECONDS, solve};
use crate::certificate::Verdict;
use crate::figure::map::PLACES;
use crate::logic::{Axiom, Axioms, Logic};
use crate::problem::Problem;

/// How long each logic of the map may take.
const MAP_TIME: Duration = Duration::from_secs(5);
/// After this long the verdicts found so far are sent, so a slow map fills in bit by bit.
const MAP_SLICE: Duration = Duration::from_millis(60);

/// A logic to set beside the problem's own. It is named, not spelt out, so that both sides give it
/// the problem's indices and letters.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Alternative {
    Own,
    /// The place of the map with this position.
    OnMap(usize),
    /// KDe(Π), with the formula's highest index as π.
    BoundedDensity,
    /// The problem's logic with only these of its axioms.
    Only(Vec<Axiom>),
}

impl Alternative {
    pub const K: Alternative = Alternative::OnMap(0);

    /// The logics that the map decides `problem` in.
    pub fn of_map(problem: &Problem) -> Vec<Alternative> {
        let has_indices = problem.store().highest_index(problem.formula()) > 0;
        let bounded = has_indices && problem.store().letters().is_empty();
        let places = (0..PLACES.len()).map(Alternative::OnMap);
        places.chain(bounded.then_some(Alternative::BoundedDensity)).collect()
    }

    /// The logic, with the formula's indices. `None` if it is none that Lucarne decides.
    pub fn axioms(&self, problem: &Problem) -> Option<Axioms> {
        let store = problem.store();
        let highest = store.highest_index(problem.formula());
        let named = match self {
            Alternative::Own => return Some(problem.axioms().clone()),
            Alternative::Only(kept) => return problem.axioms().keeping(|a| kept.contains(&a)),
            Alternative::OnMap(position) => PLACES.get(*position)?.logic(),
            Alternative::BoundedDensity => Logic::pi(highest).into(),
        };
        named.for_formula(highest, store.letters())
    }

    /// The same question in this logic.
    pub(super) fn pose(&self, problem: &Problem) -> Result<Problem, Failure> {
        let posed = match self {
            Alternative::Only(kept) => problem.keeping(|axiom| kept.contains(&axiom)),
            _ => self.axioms(problem).and_then(|axioms| problem.in_logic(&axioms)),
        };
        posed.ok_or_else(|| Failure::Internal("no such logic is decided".to_owned()))
    }
}

/// What the axioms of a problem's logic did to its verdict.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Effect {
    /// Whether the goal has a model in the problem's logic.
    pub has_model: bool,
    /// Axioms that are enough to rule out every model. It is empty if K has the same verdict.
    pub needed: Vec<Axiom>,
    /// Whether each of them was shown to be needed. Leaving one out can give a mixture that
    /// Lucarne does not decide.
    pub is_minimal: bool,
}

fn has_model(problem: &Problem, time: Duration) -> Result<bool, Failure> {
    Ok(matches!(solve(problem, time)?, Verdict::Sat(_)))
}

/// Whether the goal has a model, in one or more of the map's logics from position `from` on.
pub(super) fn map(problem: &Problem, from: usize) -> Vec<Result<bool, Failure>> {
    let start = Instant::now();
    let mut found = Vec::new();
    for logic in Alternative::of_map(problem).iter().skip(from) {
        found.push(logic.pose(problem).and_then(|other| has_model(&other, MAP_TIME)));
        if start.elapsed() > MAP_SLICE {
            break;
        }
    }
    found
}

/// Leaves out one axiom after another, and keeps those without which a model appears. Fewer axioms
/// allow more models, so an axiom that was needed once stays needed.
pub(super) fn effect(problem: &Problem, verdict: &Verdict) -> Result<Effect, Failure> {
    let (start, time) = (Instant::now(), Duration::from_secs(SOLVER_SECONDS.into()));
    let has_model = |fewer: &Problem| has_model(fewer, time.saturating_sub(start.elapsed()));
    let in_k = Alternative::Only(Vec::new()).pose(problem)?;
    // A model of the logic is a model of K too.
    let is_sat = matches!(verdict, Verdict::Sat(_));
    if is_sat || !has_model(&in_k)? {
        return Ok(Effect { has_model: is_sat, needed: Vec::new(), is_minimal: true });
    }
    let mut needed: Vec<Axiom> = problem.axioms().iter().collect();
    let mut untested = needed.clone();
    // An axiom whose absence leaves an undecided mixture waits until others have gone.
    let without = |needed: &[Axiom], axiom| problem.keeping(|a| a != axiom && needed.contains(&a));
    while let Some((position, fewer)) = (0..untested.len())
        .rev()
        .find_map(|position| Some((position, without(&needed, untested[position])?)))
    {
        untested.remove(position);
        if !has_model(&fewer)? {
            needed = fewer.axioms().iter().collect();
        }
    }
    Ok(Effect { has_model: false, needed, is_minimal: untested.is_empty() })
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::common::{Kind, bits, oracle, small_samples};

    const TIME: Duration = Duration::from_secs(600);

    #[test]
    fn by_the_oracle_the_needed_axioms_are_enough_and_none_can_be_spared() {
        for kind in [Kind::Density, Kind::Cube, Kind::Expansion, Kind::Mixed] {
            let problems = small_samples(kind).take(20_000).map(|sample| sample.problem());
            let is_changed = |problem: &Problem| {
                // Under 5 without 4 the oracle needs up to twice the bits.
                bits(problem) <= 7
                    && has_model(problem, TIME) == Ok(false)
                    && has_model(&problem.keeping(|_| false).unwrap(), TIME) == Ok(true)
            };
            let changed: Vec<Problem> = problems.filter(is_changed).take(25).collect();
            assert_eq!(changed.len(), 25);
            for problem in changed {
                let found = effect(&problem, &solve(&problem, TIME).unwrap()).unwrap();
                let enough = problem.keeping(|axiom| found.needed.contains(&axiom)).unwrap();
                assert!(!oracle(&enough));
                for &axiom in &found.needed {
                    let fewer = enough.keeping(|other| other != axiom);
                    assert!(fewer.map_or(!found.is_minimal, |fewer| oracle(&fewer)));
                }
            }
        }
    }

    #[test]
    fn a_set_is_not_called_minimal_if_a_part_of_it_is_not_decided() {
        let logic = "K, [0]p -> [0][0]p, [1]p -> [1][1]p, [1]p -> [0]p".parse().unwrap();
        let problem =
            Problem::parse_in("[1]p & [0]q |= [0][0](p & q)", Some(&logic), Default::default());
        let problem = problem.unwrap();
        let found = effect(&problem, &solve(&problem, TIME).unwrap()).unwrap();
        assert_eq!((found.needed.len(), found.is_minimal), (3, false));
    }
}
