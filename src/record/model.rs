//! The model that an accepted run has built, with the run's own worlds.
//!
//! Its worlds are those that are no copies. Its edges are the arrows of the windows, with each copy
//! replaced by its original, and a few that stand for work that the run did not have to repeat.
//!
//! `windows::model` reads a model off a run too. Its worlds are sets, so it needs no record, which the
//! search cannot afford. But it merges worlds that the picture has numbered apart, so it cannot be drawn.

use std::collections::{BTreeMap, VecDeque};

use super::{Cause, ChainId, Slot, Snapshot, WorldId};
use crate::certificate;
use crate::certificate::Model;
use crate::store::{Index, Node};
use crate::windows::Signed;
use crate::windows::state::Rules;

/// `(from, index, to)`
pub(crate) type Edge = (WorldId, Index, WorldId);

/// Why the model has an edge. The plainer reasons come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reason {
    /// It meets this diamond.
    Diamond(Signed),
    /// It is an arrow of a window.
    Window,
    /// It is an arrow of a window, and left this world, which is a copy of the edge's source.
    Merged(WorldId),
    /// The source's chain ends in a window that was checked before, and goes on as that one does.
    SharedChain,
    /// The source has the set of this world, which passed `Sat`, and takes its successors.
    SharedSuccessors(WorldId),
    /// The source has no modal formula, so it can be the intermediate world of its own edge.
    OwnDetour,
    /// By D the source needs a successor. It boxes nothing, so it can be its own.
    Serial,
    /// By T every world sees itself.
    Reflexive,
    /// By 4 the source sees the target, since it sees this world and that sees the target.
    Transitive(WorldId),
}

impl Reason {
    /// Whether the edge is in no earlier picture of the run.
    pub fn is_added(self) -> bool {
        !matches!(self, Reason::Diamond(_) | Reason::Window | Reason::Merged(_))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct RunModel {
    /// In the order of their names.
    pub worlds: Vec<WorldId>,
    /// All but those that T and 4 imply, which can be very many: see [`RunModel::implied_from`].
    pub edges: BTreeMap<Edge, Reason>,
}

impl RunModel {
    /// `end` is the last step of an accepted run.
    pub fn new(rules: Rules<'_>, end: Snapshot<'_>) -> RunModel {
        let worlds = (0..end.world_count()).map(WorldId).filter(|&world| !end.is_copy(world));
        let mut model = RunModel { worlds: worlds.collect(), edges: BTreeMap::new() };
        let finished = end.chains().filter(|&chain| end.is_done(chain));
        finished.for_each(|chain| model.add_chain(rules, end, chain));
        for world in model.worlds.clone() {
            let twin = end.set(world).and_then(|set| end.record.first_to_pass(set));
            let Some(twin) = twin.filter(|_| end.record[world].diamonds.is_empty()) else {
                continue;
            };
            for chain in end.diamonds(twin) {
                for target in successors(rules, end, chain) {
                    model.add((world, end.record[chain].k, target), Reason::SharedSuccessors(twin));
                }
            }
        }
        for k in rules.axioms.indices().filter(|&k| rules.calculus.is_serial(k)) {
            for world in model.worlds.clone() {
                if model.targets(world, k).next().is_none() {
                    model.add((world, k, world), Reason::Serial);
                }
            }
        }
        model
    }

    /// The part of [`RunModel::edges`] that leaves a world.
    pub fn edges_from(&self, from: WorldId) -> impl Iterator<Item = (Edge, Reason)> {
        let last = (from, Index::MAX, WorldId(usize::MAX));
        self.edges.range((from, 0, WorldId::ROOT)..=last).map(|(&edge, &reason)| (edge, reason))
    }

    fn targets(&self, from: WorldId, k: Index) -> impl Iterator<Item = WorldId> {
        let edges = self.edges.range((from, k, WorldId::ROOT)..=(from, k, WorldId(usize::MAX)));
        edges.map(|(&(.., to), _)| to)
    }

    /// The edges from a world that T and 4 add to [`RunModel::edges`].
    pub fn implied_from(&self, rules: Rules<'_>, from: WorldId) -> Vec<(Edge, Reason)> {
        let mut implied = Vec::new();
        for k in rules.axioms.indices() {
            let mut pending: VecDeque<WorldId> = self.targets(from, k).collect();
            let mut seen: rustc_hash::FxHashSet<WorldId> = pending.iter().copied().collect();
            if rules.calculus.is_reflexive(k) && seen.insert(from) {
                implied.push(((from, k, from), Reason::Reflexive));
            }
            while let Some(via) = pending.pop_front().filter(|_| rules.calculus.is_transitive(k)) {
                for to in self.targets(via, k).filter(|&to| seen.insert(to)) {
                    implied.push(((from, k, to), Reason::Transitive(via)));
                    pending.push_back(to);
                }
            }
        }
        implied
    }

    /// Of several reasons for one edge, the plainest is kept.
    fn add(&mut self, edge: Edge, reason: Reason) {
        let kept = self.edges.entry(edge).or_insert(reason);
        *kept = reason.min(*kept);
    }

    fn add_chain(&mut self, rules: Rules<'_>, end: Snapshot<'_>, id: ChainId) {
        let chain = &end.record[id];
        let merged = |world: WorldId| {
            let original =
                end.record[world].slot.map_or(world, |slot| end.record[end.original(slot)]);
            (original, if original == world { Reason::Window } else { Reason::Merged(world) })
        };
        let own = chain.end.map_or(1, |end| end.position);
        let (source, plain) = merged(chain.source);
        for (i, target) in successors(rules, end, id).into_iter().enumerate() {
            let reason = match chain.cause {
                Cause::Diamond(diamond) if i == 0 => Reason::Diamond(diamond.formula),
                _ if i * chain.link < own => plain,
                _ => Reason::SharedChain,
            };
            self.add((source, chain.k, target), reason);
        }
        for position in 0..own {
            let Some(j) = rules.calculus.arrow(chain.k, position) else { return };
            let (from, reason) = merged(chain.nodes[position + 1]);
            let to = chain.nodes[position];
            self.add((from, j, to), reason);
            if rules.calculus.has_windows(j) && chain.below[position].is_none() {
                self.add_own_detour(rules, (from, j, to));
            }
        }
    }

    /// The edge's source holds no box, so it may have any arrows. It stands in for every inner world
    /// of the paths that the edge needs, and of those that these need.
    fn add_own_detour(&mut self, rules: Rules<'_>, (from, k, to): Edge) {
        for j in rules.calculus.indices_below(k).into_iter().chain([k]) {
            self.add((from, j, from), Reason::OwnDetour);
        }
        let mut last = vec![k];
        while let Some(j) =
            rules.calculus.arrow(last[last.len() - 1], 0).filter(|j| !last.contains(j))
        {
            self.add((from, j, to), Reason::OwnDetour);
            last.push(j);
        }
    }

    /// The same model, for the checker. World i of it is `worlds[i]`.
    pub fn to_model(&self, rules: Rules<'_>, end: Snapshot<'_>) -> Model {
        let name = |literal: Signed| match rules.store.node(literal.formula) {
            Node::Atom(atom) if !literal.negated => Some(rules.store.name(atom).into()),
            _ => None,
        };
        let world = |&world: &WorldId| certificate::World {
            atoms: end.set(world).into_iter().flat_map(|set| set.iter()).filter_map(name).collect(),
        };
        // An edge to a world that is not listed gets a number that the checker rejects.
        let number = |world| self.worlds.binary_search(&world).unwrap_or(self.worlds.len());
        let implied = self.worlds.iter().flat_map(|&world| self.implied_from(rules, world));
        let edges = self.edges.keys().copied().chain(implied.map(|(edge, _)| edge));
        Model {
            root: 0,
            worlds: self.worlds.iter().map(world).collect(),
            edges: edges.map(|(from, k, to)| (number(from), k, number(to))).collect(),
        }
    }
}

/// The worlds that the source of a finished chain sees: its vᵢ, and on along whatever it copies.
fn successors(rules: Rules<'_>, end: Snapshot<'_>, chain: ChainId) -> Vec<WorldId> {
    let k = end.record[chain].k;
    if end.record[chain].link == 0 {
        return end.record[chain].nodes.clone();
    }
    let mut seen = rustc_hash::FxHashSet::default();
    let next = |slot: &Slot| Some(end.original(Slot { position: slot.position + 1, ..*slot }));
    std::iter::successors(Some(Slot { chain, position: 0 }), next)
        .take_while(|slot| seen.insert((slot.chain, slot.position)))
        .filter(|slot| rules.calculus.is_seen_by_source(k, slot.position))
        .map(|slot| end.record[slot])
        .collect()
}

/// Whether the logic implies edges that [`RunModel::edges`] leaves out.
pub(crate) fn has_implied_edges(Rules { axioms, calculus, .. }: Rules<'_>) -> bool {
    axioms.indices().any(|k| calculus.is_reflexive(k) || calculus.is_transitive(k))
}
