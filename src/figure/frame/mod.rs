//! What expansion axioms put around one edge, in any frame of the logic or in a given model.
//!
//! An axiom gives the edge u → v a path beside it, each edge of that path gets a path in its turn,
//! and so on down to a chosen depth. If every axiom on the way has the shape of density, the paths
//! line up in chains and the figure is the paper's Fig. 1. Any other paths hang below their edges.
//!
//! Invariant: each depth up to [`depths`] draws more edges than the one before it.

mod chains;
mod paths;
#[cfg(test)]
mod tests;

use super::placement::{Caption, Placer};
use super::scene::{Arrow, Dot, Point, Scene, Stub, Tone};
use crate::certificate::{Edge, Frame};
use crate::logic::{Axiom, Axioms, Path};
use crate::store::{Index, subscript};

/// Each level at least doubles the width of a figure that never runs out of axioms.
pub(crate) const MAX_DEPTH: usize = 6;
/// No depth is offered, beyond the first, that draws more nodes.
const MAX_NODES: usize = 130;
/// The room for a figure on a phone, in pixels.
const PHONE: Point = super::scene::point(340.0, 220.0);
/// The size at which u and v are to appear there.
const LEGIBLE: f32 = 12.0;

/// The expansion axioms of `logic`, by ascending index.
pub(crate) fn expansions(logic: &Axioms) -> impl Iterator<Item = Axiom> {
    logic.iter().filter(|axiom| matches!(axiom, Axiom::Expansion(..)))
}

/// What lies between u and v in every frame of `logic`. The edge is one that the expansion axiom
/// `start` speaks of, or else the logic's first.
pub(crate) fn frame(logic: &Axioms, start: Option<Axiom>, depth: usize) -> Scene {
    let unfolder = Unfolder::anywhere(logic, start);
    let graph = unfolder.graph(depth.min(depths(logic, start)));
    let name = |node: usize| match node {
        0 => "u".to_owned(),
        1 => "v".to_owned(),
        _ => format!("x{}", subscript(node - 1)),
    };
    let mut scene = graph.scene(logic, &name);
    // A wide figure is shrunk to fit, so its two names grow with it.
    let size = scene.bounds().size();
    let size = (LEGIBLE * (size.x / PHONE.x).max(size.y / PHONE.y)).max(18.0);
    let caption = |node: usize| Caption { size, ..graph.caption(node, name(node)) };
    place(&mut scene, (0..2).map(caption));
    scene.title = format!("What lies between u and v in a frame of {}", logic.short_name());
    scene
}

/// A name is better across a line than left out.
fn place(scene: &mut Scene, captions: impl Iterator<Item = Caption>) {
    let mut placer = Placer::new(scene, None).crossing_lines();
    for caption in captions {
        placer.place(&caption);
    }
}

/// The greatest depth worth offering for [`frame`].
pub(crate) fn depths(logic: &Axioms, start: Option<Axiom>) -> usize {
    let unfolder = Unfolder::anywhere(logic, start);
    let mut edges = unfolder.graph(1).edges.len();
    for depth in 2..=MAX_DEPTH {
        let deeper = unfolder.graph(depth);
        if deeper.nodes.len() > MAX_NODES || deeper.edges.len() == edges {
            return depth - 1;
        }
        edges = deeper.edges.len();
    }
    MAX_DEPTH
}

/// What lies between the ends of `edge` in a model. Each node is named by its world, and a world
/// may appear many times.
pub(crate) fn unfold(
    frame: &Frame,
    logic: &Axioms,
    edge: Edge,
    depth: usize,
    world_name: &dyn Fn(usize) -> String,
) -> Scene {
    let (from, k, to) = edge;
    let start = expansions(logic).find(|axiom| axiom.index() == k);
    let unfolder = Unfolder { logic, start, edge, frame: Some(frame) };
    let graph = unfolder.graph(depth.min(depths(logic, start)));
    let name = |node: usize| world_name(graph.nodes[node].world);
    let mut scene = graph.scene(logic, &name);
    place(&mut scene, (0..graph.nodes.len()).map(|node| graph.caption(node, name(node))));
    let relation = logic.relation(k);
    scene.title = format!("The edge {} {relation} {}, unfolded", world_name(from), world_name(to));
    scene
}

/// The edge to unfold, and where its paths come from.
struct Unfolder<'a> {
    logic: &'a Axioms,
    /// The axiom that is drawn for its index. Any other index is drawn by its first.
    start: Option<Axiom>,
    edge: Edge,
    /// The model's frame. Without one, every path exists, and all its worlds are called 0.
    frame: Option<&'a Frame>,
}

impl Unfolder<'_> {
    fn anywhere(logic: &Axioms, start: Option<Axiom>) -> Unfolder<'_> {
        let start = start.or(expansions(logic).next());
        Unfolder { logic, start, edge: (0, start.map_or(0, Axiom::index), 0), frame: None }
    }

    /// The indices of the path that is drawn beside each edge of index `k`.
    fn path(&self, k: Index) -> Option<Path> {
        match self.start {
            Some(Axiom::Expansion(a, path)) if a == k => Some(path),
            _ => self.logic.expansions(k).next().copied(),
        }
    }

    /// The inner worlds of the path beside `edge`, if it has one.
    fn inner_worlds(&self, (from, k, to): Edge) -> Option<Vec<usize>> {
        let path = self.path(k)?;
        self.frame.map_or(Some(vec![0; path.len() - 1]), |frame| frame.path(from, &path, to))
    }

    /// The least width of a node, which has a name beside it only in a model.
    fn node_width(&self) -> f32 {
        if self.frame.is_some() { 74.0 } else { 46.0 }
    }

    fn graph(&self, depth: usize) -> Unfolded {
        let (from, k, to) = self.edge;
        let mut graph = Unfolded::default();
        let ends = [from, to].map(|world| graph.add_node(world, Point::default()));
        graph.edges.push(UnfoldedEdge::straight(ends[0], k, ends[1]));
        match chains::nesting(self) {
            Some(nesting) => chains::lay_out(self, &mut graph, depth, nesting),
            None => paths::lay_out(self, &mut graph, depth),
        }
        graph
    }
}

/// Nodes at their places. Node 0 is u, and node 1 is v.
#[derive(Default)]
struct Unfolded {
    nodes: Vec<UnfoldedNode>,
    edges: Vec<UnfoldedEdge>,
    /// Each stub, with the position of the edge whose path is left out there.
    stubs: Vec<(usize, Stub)>,
}

struct UnfoldedNode {
    world: usize,
    at: Point,
}

/// An edge between nodes of a [`Unfolded`].
struct UnfoldedEdge {
    from: usize,
    index: Index,
    to: usize,
    /// How many other edges join the same nodes. Each is bent below the last.
    rank: usize,
}

impl UnfoldedEdge {
    fn straight(from: usize, index: Index, to: usize) -> UnfoldedEdge {
        UnfoldedEdge { from, index, to, rank: 0 }
    }
}

impl Unfolded {
    fn add_node(&mut self, world: usize, at: Point) -> usize {
        self.nodes.push(UnfoldedNode { world, at });
        self.nodes.len() - 1
    }

    fn arrow(&self, edge: &UnfoldedEdge) -> Arrow {
        let (from, to) = (self.nodes[edge.from].at, self.nodes[edge.to].at);
        if edge.rank == 0 {
            return Arrow::between(from, to, edge.index, Tone::Plain);
        }
        let along = (to - from) * (1.0 / (to - from).length());
        let sag = super::scene::point(-along.y, along.x) * (24.0 * edge.rank as f32);
        let bend = [0.25, 0.75].map(|part| from + (to - from) * part + sag);
        let first = Arrow::between(from, bend[0], edge.index, Tone::Plain);
        let last = Arrow::between(bend[1], to, edge.index, Tone::Plain);
        Arrow { from: first.from, bend: Some(bend), ..last }
    }

    /// The figure without its title and labels. `name` names a node in the text form.
    fn scene(&self, logic: &Axioms, name: &dyn Fn(usize) -> String) -> Scene {
        let written = |edge: &UnfoldedEdge| {
            format!("{} {} {}", name(edge.from), logic.relation(edge.index), name(edge.to))
        };
        let mut scene = Scene { logic: Some(logic.clone()), ..Scene::default() };
        for edge in &self.edges {
            scene.arrows.push(self.arrow(edge));
            scene.text.push(format!("{}.", written(edge)));
        }
        for &(edge, stub) in &self.stubs {
            scene.stubs.push(stub);
            scene.text.push(format!("It goes on beside {}.", written(&self.edges[edge])));
        }
        let dot =
            |node: &UnfoldedNode| Dot { at: node.at, hollow: false, ring: None, target: None };
        scene.dots.extend(self.nodes.iter().map(dot));
        scene
    }

    fn caption(&self, node: usize, name: String) -> Caption {
        let is_end = node < 2;
        let size = if is_end { 18.0 } else { 14.5 };
        Caption {
            at: self.nodes[node].at,
            gap: 11.0,
            wordings: vec![vec![(name, Tone::Plain)]],
            size,
            is_above: is_end,
        }
    }
}
