//! The arrows between the worlds in view: those of the windows, and at the end those of the model.

use std::collections::BTreeMap;

use super::visible::{Shown, Visible};
use super::{Picture, Wording};
use crate::figure::model::implied_note;
use crate::figure::scene::{Arrow, Point, Rect, Scene, Stub, Tone, point};
use crate::record::model::{Edge, Reason, RunModel, has_implied_edges};
use crate::record::{Cause, ChainId, Slot, WorldId};

/// Draws edges one after another, bending each that would hide another or cross a world.
struct Router<'a> {
    picture: &'a Picture<'a>,
    visible: &'a Visible,
    scene: &'a mut Scene,
    /// How many edges have been drawn between two worlds, in either direction.
    drawn: BTreeMap<(WorldId, WorldId), u8>,
}

impl Picture<'_> {
    pub(super) fn add_arrows(&self, scene: &mut Scene, visible: &Visible) {
        let mut edges: Vec<(Edge, Tone)> = Vec::new();
        for &chain in &visible.open {
            self.chain_edges(chain, visible, &mut edges, &mut scene.stubs);
        }
        if let Some(model) = self.model {
            edges = self.model_edges(model, visible);
            if has_implied_edges(self.rules) && !self.pose.shows_implied {
                scene.notes.push(implied_note(self.rules.axioms));
                scene.text.push(implied_note(self.rules.axioms));
            }
        }
        let lit = self.lit_arrows();
        let mut router = Router { picture: self, visible, scene, drawn: BTreeMap::new() };
        for (edge, tone) in edges {
            let tone = match tone {
                _ if self.is_clean => Tone::Plain,
                _ if lit.contains(&(edge.0, edge.2)) => Tone::Lit,
                tone => tone,
            };
            router.add(edge, tone);
        }
    }

    /// The model's edges between the worlds in view. Those that T and 4 imply would bury the rest,
    /// so they are drawn only for the selected world, unless the user asks for all.
    fn model_edges(&self, model: &RunModel, visible: &Visible) -> Vec<(Edge, Tone)> {
        let own = visible.worlds.iter().flat_map(|shown| model.edges_from(shown.world));
        let is_wanted =
            |&world: &WorldId| self.pose.shows_implied || self.pose.selected == Some(world);
        let sources = visible.worlds.iter().map(|shown| shown.world).filter(is_wanted);
        let implied = sources.flat_map(|world| model.implied_from(self.rules, world));
        let mut edges: Vec<(Edge, Reason)> =
            own.chain(implied).filter(|&((.., to), _)| visible.get(to).is_some()).collect();
        // The arrows of the windows come first, and so stay straight, as they were.
        edges.sort_by_key(|(_, reason)| !matches!(reason, Reason::Diamond(_) | Reason::Window));
        let tone = |reason: Reason| if reason.is_added() { Tone::Good } else { Tone::Plain };
        edges.into_iter().map(|(edge, reason)| (edge, tone(reason))).collect()
    }

    /// The arrows along which formulas came to the selected world, or to the one just filled.
    fn lit_arrows(&self) -> Vec<(WorldId, WorldId)> {
        let Some(world) = self.pose.selected.or(self.filled()) else { return Vec::new() };
        // Of a world that grows, only what is new is of interest.
        let earlier = self.now.before_filling(world).filter(|_| self.pose.selected.is_none());
        let is_new = |formula| earlier.is_none_or(|earlier| !earlier.contains(formula));
        let origins = self.now.origins(self.rules, world).into_iter();
        let senders = origins
            .filter(|&(formula, _)| is_new(formula))
            .filter_map(|(_, origin)| origin.sender());
        senders.map(|(from, _)| (from, world)).collect()
    }

    fn chain_edges(
        &self,
        id: ChainId,
        visible: &Visible,
        edges: &mut Vec<(Edge, Tone)>,
        stubs: &mut Vec<Stub>,
    ) {
        let now = self.now;
        let chain = &now.record[id];
        let calculus = self.rules.calculus;
        let nodes = now.nodes(id);
        let held = now.held(id);
        let is_subject = now.subject().chain == Some(id);
        let tone = |position| match held.as_ref().is_some_and(|held| held.contains(&position)) {
            true => Tone::Plain,
            false => Tone::Faint,
        };
        if let Some(ancestor) = now.ancestor(id) {
            let tone = if is_subject { Tone::Good } else { Tone::Faint };
            if visible.get(chain.source).is_some() {
                edges.push(((chain.source, chain.k, ancestor), tone));
            }
            return;
        }
        let end = now.end(id).filter(|_| now.is_done(id));
        for (position, &node) in nodes.iter().enumerate() {
            let next = nodes.get(position + 1).copied();
            let (here, there) = (visible.get(node), next.and_then(|next| visible.get(next)));
            if here.is_none() && there.is_none() {
                continue;
            }
            if end.is_some_and(|end| position + 1 >= end.position) {
                stubs.extend(here.zip(there).map(|(here, there)| Stub {
                    from: here.at.towards(there.at, here.radius),
                    to: there.at.towards(here.at, there.radius),
                }));
            }
            if end.is_some_and(|end| position >= end.position) {
                continue;
            }
            // The step that closes a chain shows what that gives, before it fades.
            let tone = if is_subject && end.is_some() { Tone::Plain } else { tone(position) };
            // The arrow to a subwindow's node 0 is a link of its parent, which draws it.
            let is_own = position > 0 || matches!(chain.cause, Cause::Diamond(_));
            if is_own && here.is_some() && calculus.is_seen_by_source(chain.k, position) {
                edges.push(((chain.source, chain.k, node), tone));
            }
            let Some((next, j)) = next.zip(calculus.arrow(chain.k, position)) else { continue };
            if end.is_some_and(|end| position + 1 == end.position) {
                let original = now.record[now.original(Slot { chain: id, position: position + 1 })];
                let tone = if is_subject { Tone::Good } else { Tone::Faint };
                edges.extend(visible.get(original).and(here).map(|_| ((original, j, node), tone)));
            } else {
                edges.push(((next, j, node), tone));
            }
        }
    }
}

impl Router<'_> {
    /// Where a world is, even outside the view, and how far its arrows keep from there.
    fn end(&self, world: WorldId) -> (Point, f32) {
        let far = || (self.picture.camera.project(self.picture.now.record[world].place), 0.0);
        self.visible.get(world).map_or_else(far, |shown| (shown.at, shown.radius))
    }

    fn add(&mut self, (from, index, to): Edge, tone: Tone) {
        self.scene.text.push(format!("{from} {} {to}.", self.picture.rules.axioms.relation(index)));
        let ((a, a_radius), (b, b_radius)) = (self.end(from), self.end(to));
        // On paper nothing shows where the view ended, so a long arrow would come from nowhere.
        if self.picture.wording != Wording::Abridged && (a_radius == 0.0 || b_radius == 0.0) {
            let (near, radius, far) =
                if a_radius == 0.0 { (b, b_radius, a) } else { (a, a_radius, b) };
            let stub =
                Stub { from: near.towards(far, radius), to: near.towards(far, radius + 24.0) };
            return self.scene.stubs.extend((radius > 0.0).then_some(stub));
        }
        let drawn = self.drawn.entry((from.min(to), from.max(to))).or_default();
        let rank = f32::from(*drawn);
        *drawn += 1;
        let bend = if from == to {
            let size = 44.0 + 14.0 * rank;
            Some([a + point(size, 0.5 * size), a + point(-0.1 * size, 1.15 * size)])
        } else {
            self.bend(a, b, rank)
        };
        let (from, to) = match bend {
            Some([first, last]) => (a.towards(first, a_radius), b.towards(last, b_radius + 1.5)),
            None => {
                let view = self.picture.view().grown(10.0);
                (
                    inside(a.towards(b, a_radius), b, view),
                    inside(b.towards(a, b_radius + 1.5), a, view),
                )
            }
        };
        self.scene.arrows.push(Arrow {
            from,
            bend,
            to,
            is_two_way: false,
            index,
            tone,
            target: None,
        });
    }

    /// `None` if the arrow is the first between its ends, and passes no other world.
    fn bend(&self, a: Point, b: Point, rank: f32) -> Option<[Point; 2]> {
        let length = (b - a).length();
        let along = (b - a) * (1.0 / length.max(1.0));
        let is_passed = |shown: &Shown| {
            let offset = shown.at - a;
            let distance = offset.x * along.x + offset.y * along.y;
            let aside = (offset.y * along.x - offset.x * along.y).abs();
            distance > 1.0 && distance < length - 1.0 && aside < 0.6 * shown.radius
        };
        let bulge = rank + if self.visible.worlds.iter().any(is_passed) { 1.0 } else { 0.0 };
        if bulge == 0.0 || length > 3.0 * self.picture.size.x {
            return None;
        }
        let below = if along.x >= 0.0 { 1.0 } else { -1.0 };
        let across = point(-along.y, along.x) * (below * (16.0 + bulge * (18.0 + 0.07 * length)));
        Some([a + (b - a) * 0.2 + across, a + (b - a) * 0.8 + across])
    }
}

/// `end`, or if that is outside `view`, where the line to it from `other` leaves.
pub(super) fn inside(end: Point, other: Point, view: Rect) -> Point {
    let share = |from: f32, to: f32, min: f32, max: f32| {
        let limit = to.max(min).min(max);
        if limit == to || from == to { 1.0 } else { ((limit - from) / (to - from)).clamp(0.0, 1.0) }
    };
    let x = share(other.x, end.x, view.min.x, view.max.x);
    other + (end - other) * x.min(share(other.y, end.y, view.min.y, view.max.y))
}
