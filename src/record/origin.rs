//! Why a world holds each of its formulas.

use rustc_hash::FxHashMap;

use super::{Cause, Filling, Slot, Snapshot, WorldId};
use crate::store::Index;
use crate::windows::Signed;
use crate::windows::set::Shape;
use crate::windows::state::Rules;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// The formula of the problem.
    Goal,
    /// The body of this diamond of that world.
    Diamond(WorldId, Signed),
    /// This box of that world sent it.
    Box(WorldId, Signed),
    /// It is this box, which that world passed on by 4.
    PassedOn(WorldId, Signed),
    /// A part of this conjunction.
    Part(Signed),
    /// By T, the body of this box.
    OwnBox(Signed),
    /// The side of this disjunction that remained, the other being contradicted.
    Forced(Signed),
    /// A side of this disjunction.
    Chosen(Signed),
}

impl Origin {
    /// The formula that this one came out of.
    pub fn whole(self) -> Option<Signed> {
        match self {
            Origin::Goal => None,
            Origin::Diamond(_, whole) | Origin::Box(_, whole) | Origin::PassedOn(_, whole) => {
                Some(whole)
            }
            Origin::Part(whole)
            | Origin::OwnBox(whole)
            | Origin::Forced(whole)
            | Origin::Chosen(whole) => Some(whole),
        }
    }

    /// The world that sent the formula, and the formula there that sent it.
    pub fn sender(self) -> Option<(WorldId, Signed)> {
        match self {
            Origin::Diamond(world, whole)
            | Origin::Box(world, whole)
            | Origin::PassedOn(world, whole) => Some((world, whole)),
            _ => None,
        }
    }
}

impl Snapshot<'_> {
    /// The arrows into `world`, each as its source and its index: from the source of its chain, from
    /// the next node, and from node 1 of each subwindow that ends in it.
    pub fn arrows_into(self, rules: Rules<'_>, world: WorldId) -> Vec<(WorldId, Index)> {
        let Some(own) = self.record[world].slot else { return Vec::new() };
        let chain = &self.record[own.chain];
        let is_seen = rules.calculus.is_seen_by_source(chain.k, own.position);
        let lower = |&slot: &Slot| self.below(slot).map(|chain| Slot { chain, position: 0 });
        let along = std::iter::successors(Some(own), lower).filter_map(|slot| {
            let next = *self.nodes(slot.chain).get(slot.position + 1)?;
            Some((next, rules.calculus.arrow(self.record[slot.chain].k, slot.position)?))
        });
        is_seen.then_some((chain.source, chain.k)).into_iter().chain(along).collect()
    }

    /// The demand of `world`: all that is sent to it, each formula once for each sender.
    pub fn demand(self, rules: Rules<'_>, world: WorldId) -> Vec<(Signed, Origin)> {
        let mut demand = Vec::new();
        match self.record[world].slot.map(|slot| (&self.record[slot.chain], slot.position)) {
            None => demand.push((rules.goal, Origin::Goal)),
            Some((chain, position)) => {
                if let (Cause::Diamond(diamond), 0) = (chain.cause, position) {
                    demand.push((diamond.body, Origin::Diamond(chain.source, diamond.formula)));
                }
            }
        }
        for (from, index) in self.arrows_into(rules, world) {
            let mut versions = self.versions(from).iter().rev();
            let saturated = versions.find(|version| version.filling == Filling::Saturated);
            for whole in saturated.into_iter().flat_map(|version| version.set.iter()) {
                if let Shape::Box(k, body) = whole.shape(rules.store)
                    && k == index
                {
                    demand.push((body, Origin::Box(from, whole)));
                    if rules.calculus.is_transitive(k) {
                        demand.push((whole, Origin::PassedOn(from, whole)));
                    }
                }
            }
        }
        demand
    }

    /// The formulas of `world` with their origins, each after what it came from.
    pub fn origins(self, rules: Rules<'_>, world: WorldId) -> Vec<(Signed, Origin)> {
        let Some(set) = self.set(world) else { return Vec::new() };
        let store = rules.store;
        let mut found: FxHashMap<Signed, Origin> = FxHashMap::default();
        for (formula, origin) in self.demand(rules, world) {
            found.entry(formula).or_insert(origin);
        }
        for whole in set.iter() {
            match whole.shape(store) {
                Shape::Both(parts) => {
                    for part in parts {
                        found.entry(part).or_insert(Origin::Part(whole));
                    }
                }
                Shape::Box(k, body) if rules.calculus.is_reflexive(k) => {
                    found.entry(body).or_insert(Origin::OwnBox(whole));
                }
                _ => {}
            }
        }
        for whole in set.iter() {
            let Shape::Either([left, right]) = whole.shape(store) else { continue };
            for (side, other) in [(right, left), (left, right)] {
                // In a closed branch both sides may be there; the one with no other origin was forced.
                if side.iter().all(|&part| set.contains(part)) {
                    let is_refuted = |part: &Signed| {
                        (set.contains(!*part) && found.contains_key(&!*part))
                            || matches!(part.shape(store), Shape::False)
                    };
                    let is_forced = other.iter().any(is_refuted);
                    let origin =
                        if is_forced { Origin::Forced(whole) } else { Origin::Chosen(whole) };
                    for part in side {
                        found.entry(part).or_insert(origin);
                    }
                }
            }
        }
        set.iter().rev().filter_map(|formula| Some((formula, found.remove(&formula)?))).collect()
    }
}
