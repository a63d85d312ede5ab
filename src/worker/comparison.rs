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
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Effect {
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
    if matches!(verdict, Verdict::Sat(_)) || !has_model(&in_k)? {
        return Ok(Effect { needed: Vec::new(), is_minimal: true });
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
    Ok(Effect { needed, is_minimal: untested.is_empty() })
}
