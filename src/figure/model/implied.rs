//! Leaves out the edges that a reader can supply from the frame's conditions.
//!
//! Invariant: closing the drawn edges and clusters under the conditions that were used gives back
//! exactly the model's edges. So a condition is used only where the frame really meets it, and a
//! broken frame is drawn in full.

use std::collections::BTreeSet;

use super::Edge;
use crate::formula::Index;

/// Conditions on one relation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Conditions {
    pub is_reflexive: bool,
    pub is_symmetric: bool,
    pub is_transitive: bool,
    pub is_euclidean: bool,
}

/// What is drawn of one relation.
#[derive(Debug, Default)]
pub(super) struct Outline {
    pub index: Index,
    pub used: Conditions,
    pub one_way: Vec<Edge>,
    /// Each also stands for its converse.
    pub both_ways: Vec<Edge>,
    /// Sets of two or more worlds that all see each other and themselves.
    pub clusters: Vec<Vec<usize>>,
}

/// `edges` are those of one relation among `worlds`. A cluster that `can_enclose` refuses is drawn
/// edge by edge.
pub(super) fn outline(
    worlds: &[usize],
    index: Index,
    edges: &BTreeSet<Edge>,
    demanded: Conditions,
    can_enclose: &dyn Fn(&[usize]) -> bool,
) -> Outline {
    let sees = |from: usize, to: usize| edges.contains(&(from, index, to));
    let each_edge = |test: &dyn Fn(usize, usize) -> bool| edges.iter().all(|e| test(e.0, e.2));
    let used = Conditions {
        is_reflexive: demanded.is_reflexive && worlds.iter().all(|&w| sees(w, w)),
        is_symmetric: demanded.is_symmetric && each_edge(&|s, t| sees(t, s)),
        is_transitive: demanded.is_transitive
            && each_edge(&|s, t| worlds.iter().all(|&u| !sees(t, u) || sees(s, u))),
        is_euclidean: demanded.is_euclidean
            && each_edge(&|s, t| worlds.iter().all(|&u| !sees(s, u) || sees(t, u))),
    };
    // Under either condition, "s and t see each other" is an equivalence.
    let has_clusters = used.is_transitive || used.is_euclidean;
    let are_mates = |s: usize, t: usize| s == t || (has_clusters && sees(s, t) && sees(t, s));
    let mates = |s: usize| worlds.iter().copied().filter(move |&t| are_mates(s, t));
    let leads = |s: usize| mates(s).min() == Some(s);

    let mut outline = Outline { index, used, ..Outline::default() };
    let classes = worlds.iter().filter(|&&s| leads(s)).map(|&s| mates(s).collect::<Vec<usize>>());
    outline.clusters = classes.filter(|class| class.len() > 1 && can_enclose(class)).collect();
    for &(s, _, t) in edges {
        let is_enclosed = outline.clusters.iter().any(|c| c.contains(&s) && c.contains(&t));
        let is_between =
            |&u: &usize| sees(s, u) && sees(u, t) && !are_mates(s, u) && !are_mates(t, u);
        let is_implied = if are_mates(s, t) {
            is_enclosed || (s == t && used.is_reflexive)
        } else {
            // One edge between two clusters stands for all of them.
            used.is_transitive && (!leads(s) || !leads(t) || worlds.iter().any(is_between))
        };
        let has_converse = s != t && (used.is_symmetric || are_mates(s, t));
        match (is_implied, has_converse) {
            (false, false) => outline.one_way.push((s, index, t)),
            (false, true) if s < t => outline.both_ways.push((s, index, t)),
            _ => {}
        }
    }
    outline
}
