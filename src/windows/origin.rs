//! Why a node holds each of its formulas, worked out from the window that it stands in.

use super::draft::{Arrow, Draft, Path};
use super::set::{Diamond, Set, Shape, Signed};
use super::state::Rules;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// The formula of the problem.
    Goal,
    /// The body of the diamond that the window serves.
    Diamond(Signed),
    /// □ⱼ⁻ of the arrow's source.
    Arrow(Arrow),
    /// A part of this conjunction.
    Part(Signed),
    /// The side of this disjunction that remained, the other being contradicted.
    Forced(Signed),
    /// A side of this disjunction.
    Chosen(Signed),
    /// It came from outside the window in view.
    Outside,
}

/// The origin of each formula of `set`, which stands at `node`, each after what it came from.
pub(crate) fn origins(
    rules: Rules<'_>,
    draft: &Draft,
    diamond: Option<Diamond>,
    node: &Path,
    set: &Set,
) -> Vec<(Signed, Origin)> {
    let store = rules.store;
    let mut found = rustc_hash::FxHashMap::from_iter([(rules.goal, Origin::Goal)]);
    if let (Some(diamond), [0]) = (diamond, &node.0[..]) {
        found.insert(diamond.body, Origin::Diamond(diamond.formula));
    }
    for arrow in draft.arrows(rules.calculus).into_iter().filter(|arrow| arrow.to == *node) {
        for body in draft.set(&arrow.from).into_iter().flat_map(|x| x.bodies(store, arrow.index)) {
            found.entry(body).or_insert_with(|| Origin::Arrow(arrow.clone()));
        }
    }
    for whole in set.iter() {
        if let Shape::Both(parts) = whole.shape(store) {
            for part in parts {
                found.entry(part).or_insert(Origin::Part(whole));
            }
        }
    }
    let is_refuted =
        |part: &Signed| set.contains(!*part) || matches!(part.shape(store), Shape::False);
    for whole in set.iter() {
        let Shape::Either([left, right]) = whole.shape(store) else { continue };
        for (side, other) in [(right, left), (left, right)] {
            // In a closed branch both sides may be there; the one with no other origin was forced.
            if side.iter().all(|&part| set.contains(part)) {
                let is_forced =
                    other.iter().any(|part| is_refuted(part) && found.contains_key(&!*part))
                        || other.iter().any(|part| matches!(part.shape(store), Shape::False));
                let origin = if is_forced { Origin::Forced(whole) } else { Origin::Chosen(whole) };
                for part in side {
                    found.entry(part).or_insert_with(|| origin.clone());
                }
            }
        }
    }
    set.iter().rev().map(|f| (f, found.remove(&f).unwrap_or(Origin::Outside))).collect()
}
