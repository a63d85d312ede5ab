//! Worlds as discs and edges as arrows, for the stage and for the whole run.

use std::ops::RangeInclusive;

use super::{Pick, Picture};
use crate::figure::route::route;
use crate::figure::scene::{Arrow, Disc, Point, Rect, Scene, Target, Tone};
use crate::figure::sets::show_all;
use crate::record::model::Edge;
use crate::record::{ChainId, Filling, WorldId};
use crate::windows::state::Event;

impl Picture<'_> {
    /// The radius of the largest disc that the run has so far.
    pub(super) fn radius(&self) -> f32 {
        Disc::radius_for(&self.now.world_count().to_string())
    }

    /// Whether the world is drawn in full ink: it is held, or is a world of the finished model.
    pub(super) fn is_vivid(&self, world: WorldId) -> bool {
        let now = self.now;
        // The step that finishes a chain shows it whole, before it fades.
        let slot = now.record[world].slot;
        let is_closing = slot.is_some_and(|slot| now.record[slot.chain].done == Some(now.step));
        now.is_held(world) || ((is_closing || self.model.is_some()) && !now.is_copy(world))
    }

    pub(super) fn tone(&self, world: WorldId) -> Tone {
        let now = self.now;
        let is_about_a_world = now.filled().is_some()
            || matches!(self.event, Event::CallSat(_) | Event::ReturnSat | Event::Diamond);
        let is_subject = is_about_a_world && world == now.subject().world;
        match now.versions(world).last().map(|version| version.filling) {
            Some(Filling::Clash(_)) => Tone::Bad,
            _ if self.is_clean() => Tone::Plain,
            _ if is_subject || self.blamed.contains(&world) => Tone::Lit,
            _ if self.sight.selected == Some(world) => Tone::Lit,
            _ if self.is_vivid(world) => Tone::Plain,
            _ => Tone::Faint,
        }
    }

    /// Adds the world's disc, and its sentence in the text form.
    pub(super) fn add_disc(&self, scene: &mut Scene, world: WorldId, at: Point) {
        let now = self.now;
        let is_copy = !now.is_held(world) && now.is_copy(world);
        let state = match self.is_vivid(world) {
            _ if is_copy => ", and is a copy",
            true => "",
            false => ", and is forgotten",
        };
        let role = self.chain().and_then(|chain| now.role(chain, world));
        let role = role.map_or_else(String::new, |role| format!(" ({role})"));
        let name = match now.set(world) {
            Some(_) => {
                let set = show_all(self.rules, self.members(now, world).into_iter(), 80);
                format!("World {world}{role} holds {set}{state}.")
            }
            None => format!("World {world}{role} is not yet filled."),
        };
        scene.text.push(name.clone());
        scene.discs.push(Disc {
            at,
            name: world.to_string(),
            tone: self.tone(world),
            is_dashed: is_copy || now.set(world).is_none(),
            target: Some(Target { id: Pick::World(world).id(), name }),
        });
    }

    /// The arrows from a chain's source to these positions, and along the chain between them.
    pub(super) fn chain_edges(&self, id: ChainId, positions: RangeInclusive<usize>) -> Vec<Edge> {
        let (chain, calculus) = (&self.now.record[id], self.rules.calculus);
        let nodes = self.now.nodes(id);
        let mut edges = Vec::new();
        for position in positions.clone().filter(|&position| position < nodes.len()) {
            if calculus.is_seen_by_source(chain.k, position) {
                edges.push((chain.source, chain.k, nodes[position]));
            }
            let next = nodes.get(position + 1).filter(|_| position < *positions.end());
            if let Some((&next, j)) = next.zip(calculus.arrow(chain.k, position)) {
                edges.push((next, j, nodes[position]));
            }
        }
        edges
    }

    /// An edge is as vivid as its ends.
    pub(super) fn toned(&self, edge @ (from, _, to): Edge) -> (Edge, Tone) {
        (edge, if self.is_vivid(from) && self.is_vivid(to) { Tone::Plain } else { Tone::Faint })
    }

    /// Adds those of the edges whose ends are among `worlds`. These are the scene's first discs, in order.
    pub(super) fn add_arrows(
        &self,
        scene: &mut Scene,
        worlds: &[WorldId],
        edges: &[(Edge, Tone)],
        view: Option<Rect>,
    ) {
        let number = |world: WorldId| worlds.iter().position(|&other| other == world);
        let mut drawn: Vec<(Edge, Tone)> = Vec::new();
        let mut links = Vec::new();
        for &(edge, tone) in edges {
            if let Some(link) = number(edge.0).zip(number(edge.2))
                && !drawn.iter().any(|(other, _)| *other == edge)
            {
                drawn.push((edge, tone));
                links.push(link);
            }
        }
        let outlines: Vec<Rect> =
            scene.discs.iter().map(|disc| Rect::around(disc.at, disc.radius())).collect();
        let bends = route(&outlines, &links, view);
        let senders = self.senders();
        for ((((from, index, to), tone), (a, b)), bend) in drawn.into_iter().zip(links).zip(bends) {
            scene.text.push(format!("{from} {} {to}.", self.rules.axioms.relation(index)));
            let (source, target) = (&scene.discs[a], &scene.discs[b]);
            let [leaving, arriving] = bend.unwrap_or([target.at, source.at]);
            scene.arrows.push(Arrow {
                from: source.at.towards(leaving, source.radius()),
                bend,
                to: target.at.towards(arriving, target.radius() + 1.5),
                is_two_way: false,
                index,
                tone: match tone {
                    _ if self.is_clean() => Tone::Plain,
                    _ if senders.contains(&(from, to)) => Tone::Lit,
                    tone => tone,
                },
                target: None,
            });
        }
    }

    /// The arrows along which formulas came to the selected world, or to the one just filled.
    fn senders(&self) -> Vec<(WorldId, WorldId)> {
        let Some(world) = self.sight.selected.or(self.now.filled()) else { return Vec::new() };
        // Of a world that grows, only what is new is of interest.
        let earlier = self.now.before_filling(world).filter(|_| self.sight.selected.is_none());
        let is_new = |formula| earlier.is_none_or(|earlier| !earlier.contains(formula));
        let demand = self.now.demand(self.rules, world).into_iter();
        let new = demand.filter(|&(formula, _)| is_new(formula));
        new.filter_map(|(_, origin)| Some((origin.sender()?.0, world))).collect()
    }
}
