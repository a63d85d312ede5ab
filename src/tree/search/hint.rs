//! What to do next on a branch of a student's tree.

use serde::{Deserialize, Serialize};

use super::{Limit, closed};
use crate::tree::branch::Branch;
use crate::tree::reading::unfinished;
use crate::tree::{Claim, Line, Shape, words};

/// About a tenth of a second.
const WORK: usize = 3_000_000;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Hint {
    /// The lines to look at.
    pub lines: Vec<usize>,
    pub advice: String,
}

/// The first step of a short way to close the branch or, if none is found, a step that is still due.
pub(crate) fn hint(branch: &Branch) -> Hint {
    let calculus = branch.tree.calculus();
    if let Some(lines) = branch.clash() {
        return Hint { lines, advice: "This branch can be closed now.".to_owned() };
    }
    let given: Vec<Line> = branch.lines().collect();
    let plan = closed::shortest(calculus, &given, Limit { work: WORK, deadline: None });
    if let Some(step) = plan.as_ref().ok().and_then(|plan| plan.moves().next()) {
        let lines: Vec<usize> = step.uses.iter().filter_map(|&line| branch.find(line)).collect();
        let what = advice(step.axiom.map(|axiom| axiom.name()), step.lines[0], &lines);
        return Hint { lines, advice: format!("This branch can be closed. {what}") };
    }
    let is_split = |claim: &Claim| claim.second.is_some();
    let makes_world =
        |claim: &Claim| claim.lines.iter().any(|line| line.worlds().contains(&branch.new_world()));
    let offers = branch
        .positions
        .iter()
        .flat_map(|&position| branch.offers(position))
        .chain(branch.world_offers());
    let next = offers.min_by_key(|claim| (makes_world(claim), is_split(claim)));
    let Some(claim) = next else {
        return Hint {
            lines: Vec::new(),
            advice: "No rule has more to give, and the branch is open. Read off a model."
                .to_owned(),
        };
    };
    let has_formula = |&used: &usize| match branch.tree.line(used) {
        Line::Formula(_, formula) => calculus.shape(formula) != Shape::Literal,
        Line::Edge(..) => false,
    };
    let frame_rule = claim.rule.clone().filter(|_| !claim.uses.iter().any(has_formula));
    let what = advice(frame_rule, claim.lines[0], &claim.uses);
    let advice = match makes_world(&claim) && unfinished(branch).is_none() {
        true => format!(
            "{what} Or read off a model now, and let an edge to a world that you have stand in for the new one."
        ),
        false => what,
    };
    Hint { lines: claim.uses, advice }
}

fn advice(frame_rule: Option<String>, first: Line, uses: &[usize]) -> String {
    match (frame_rule, uses.first()) {
        (Some(name), None) => {
            format!("Use the rule {name} at {}.", words::world(first.worlds()[0]))
        }
        (Some(name), Some(used)) => format!("Use the rule {name} on line {}.", used + 1),
        (None, used) => format!("Use line {}.", used.map_or(1, |used| used + 1)),
    }
}
