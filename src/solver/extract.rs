//! Reads a model off the settled worlds.
//!
//! Starting at the root, each witness gives an edge, and each rule of an edge gives two more, through
//! its intermediate. An edge that needed no search goes through loops on its target where that can
//! loop, and else through a *hub*: a world with an empty label, which may see anything. At the end
//! the frame is closed under T, B, 4 and 5.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Solver;
use super::fan::FanId;
use super::relations::RelationId;
use super::trail::Standing;
use super::worlds::WorldId;
use crate::budget::StopReason;
use crate::certificate::primitive::{Lit, Shape};
use crate::certificate::{Model, World, close};
use crate::logic::{Axioms, Property};

/// The estimated size of an edge, with its copies while the model is shrunk and checked.
const EDGE_BYTES: usize = 120;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    World(WorldId),
    /// The hub that leads to this world.
    Hub(WorldId),
}

/// An edge, or for a composite relation a path, that is still to be written.
#[derive(Clone, Copy)]
struct Link {
    from: Place,
    relation: RelationId,
    to: Place,
    /// The fan of `from` by `relation`, where the search made one.
    fan: Option<FanId>,
}

impl Solver {
    pub(super) fn model(&self, axioms: &Axioms, root: WorldId) -> Result<Model, StopReason> {
        let mut worlds = Vec::new();
        let mut numbers = FxHashMap::default();
        let mut number = |place, pending: &mut Vec<Link>| {
            *numbers.entry(place).or_insert_with(|| {
                worlds.push(self.visit(axioms, place, pending));
                worlds.len() - 1
            })
        };
        let mut edges = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = Vec::new();
        number(Place::World(root), &mut pending);
        while let Some(link) = pending.pop() {
            self.meter.tick(16)?;
            let (from, to) = (number(link.from, &mut pending), number(link.to, &mut pending));
            let relation = &self.relations[link.relation];
            // The checker accepts repeats, so only an edge that leads to more need be looked up.
            if relation.rules.is_empty() || seen.insert((from, link.relation, to)) {
                self.meter.keep(EDGE_BYTES + 40 * relation.rules.len());
                if let [k] = relation.indices[..] {
                    edges.push((from, k, to));
                }
                self.expand_link(link, &mut pending);
            }
        }
        let edges = close(axioms, worlds.len(), edges, |added| {
            self.meter.keep(EDGE_BYTES * added);
            self.meter.tick(4 * added)
        })?;
        Ok(Model { root: 0, worlds, edges })
    }

    /// The valuation at `place`. The edges to its witnesses are added to `pending`.
    fn visit(&self, axioms: &Axioms, place: Place, pending: &mut Vec<Link>) -> World {
        let Place::World(id) = place else {
            let serial = axioms.indices().filter(|&k| axioms.has(k, Property::Serial));
            let to_itself = |relation| Link { from: place, relation, to: place, fan: None };
            pending.extend(serial.map(RelationId::from).map(to_itself));
            return World::default();
        };
        let (world, graph) = (&self.worlds[id], self.formulas.graph());
        debug_assert_eq!(world.standing, Standing::Settled);
        pending.extend(world.successors.iter().map(|&(fan, to)| Link {
            from: place,
            relation: self.fans[fan].relation,
            to: Place::World(to),
            fan: Some(fan),
        }));
        let name = |&lit: &Lit| match graph.shape(lit) {
            Shape::Atom(atom) if lit.is_positive() => Some(graph.name(atom).clone()),
            _ => None,
        };
        let atoms: Vec<_> = world.label.iter().filter_map(name).collect();
        self.meter.keep(200 + 16 * atoms.len());
        World { atoms }
    }

    /// Adds to `pending` the two halves of the path for each rule.
    fn expand_link(&self, link: Link, pending: &mut Vec<Link>) {
        let attachment = match (link.fan, link.to) {
            (Some(fan), Place::World(to)) => self.attachments.get(&(fan, to)).map(|a| (fan, a)),
            _ => None,
        };
        for (position, rule) in self.relations[link.relation].rules.iter().enumerate() {
            let (middle, via, onward) = match (attachment, link.to) {
                (Some((fan, attachment)), _) => {
                    let intermediate = attachment.intermediates[position];
                    let via = self.fans[fan].detours[position].via;
                    (Place::World(intermediate.world), Some(via), Some(intermediate.onward))
                }
                (None, Place::World(to)) if rule.rest.is_some_and(|r| !self.can_loop(to, r)) => {
                    (Place::Hub(to), None, None)
                }
                (None, to) => (to, None, None),
            };
            pending.push(Link { relation: rule.first.into(), to: middle, fan: via, ..link });
            if let Some(relation) = rule.rest {
                pending.push(Link { from: middle, relation, to: link.to, fan: onward });
            }
        }
    }
}
