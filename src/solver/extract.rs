//! Reads a model off the finished worlds.
//!
//! Starting at the root, each witness gives an edge, and each edge that needs an intermediate u
//! gives two more, through u. An edge from a world that boxes nothing under its index goes through
//! a *hub*: a world with an empty label, which may see anything.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Solver;
use super::fan::FanId;
use super::worlds::WorldId;
use crate::budget::StopReason;
use crate::certificate::primitive::{Lit, Shape};
use crate::certificate::{Model, World};
use crate::formula::Index;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    World(WorldId),
    /// The hub that leads to this world.
    Hub(WorldId),
}

#[derive(Clone, Copy)]
struct Edge {
    from: Place,
    k: Index,
    to: Place,
    /// The fan of `from` at `k`, where the edge came from one.
    fan: Option<FanId>,
}

impl Solver {
    pub(super) fn model(&self, root: WorldId) -> Result<Model, StopReason> {
        let mut model = Model { root: 0, worlds: Vec::new(), edges: Vec::new() };
        let (mut numbers, mut seen) = (FxHashMap::default(), FxHashSet::default());
        let mut pending = Vec::new();
        let mut number = |place, pending: &mut Vec<Edge>| {
            *numbers.entry(place).or_insert_with(|| {
                model.worlds.push(self.visit(place, pending));
                model.worlds.len() - 1
            })
        };
        number(Place::World(root), &mut pending);
        while let Some(edge) = pending.pop() {
            self.meter.tick(16)?;
            let written = (number(edge.from, &mut pending), edge.k, number(edge.to, &mut pending));
            if seen.insert(written) {
                self.meter.keep(160);
                model.edges.push(written);
                if let Some(j) = self.logic.next(edge.k) {
                    let (middle, fan) = self.intermediate(edge, j);
                    pending.push(Edge { to: middle, ..edge });
                    pending.push(Edge { from: middle, k: j, to: edge.to, fan });
                }
            }
        }
        Ok(model)
    }

    /// The valuation at `place`. The edges to its witnesses are added to `pending`.
    fn visit(&self, place: Place, pending: &mut Vec<Edge>) -> World {
        let Place::World(id) = place else { return World::default() };
        let (world, graph) = (&self.worlds[id], self.formulas.graph());
        pending.extend(world.successors.iter().map(|&(fan, to)| Edge {
            from: place,
            k: self.fans[fan].k,
            to: Place::World(to),
            fan: Some(fan),
        }));
        let name = |&lit: &Lit| match graph.shape(lit) {
            Shape::Atom(atom) if lit.is_positive() => Some(graph.name(atom).clone()),
            _ => None,
        };
        let atoms: Vec<_> = world.label.iter().filter_map(name).collect();
        self.meter.keep(200 + 32 * atoms.len());
        World { atoms }
    }

    /// The intermediate of `edge`, and its fan at `j` if that matters.
    fn intermediate(&self, edge: Edge, j: Index) -> (Place, Option<FanId>) {
        let Place::World(to) = edge.to else { return (edge.to, None) };
        match edge.fan.and_then(|fan| self.predecessors.get(&(fan, to))) {
            Some(&(world, fan)) => (Place::World(world), Some(fan)),
            None if self.can_loop(to, j) => (edge.to, None),
            None => (Place::Hub(to), None),
        }
    }
}
