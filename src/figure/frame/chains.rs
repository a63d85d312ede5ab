//! The geometry of the paper's Fig. 1, for axioms of the shape ◇ₖp → ◇ₖ◇ⱼp.
//!
//! The edge s → t has an intermediate world, the edge from s to that world has another, and so on:
//! a chain that falls to the left, a row for each link. Each link is an edge with a chain of its
//! own, which hangs below it.
//!
//! Invariant: a link is as wide as what hangs below it, so chains occupy disjoint strips.

use super::{MAX_DEPTH, Unfolded, UnfoldedEdge, Unfolder};
use crate::certificate::Edge;
use crate::figure::scene::{Stub, point};
use crate::store::Index;

const ROW: f32 = 46.0;
/// The width of a link of the top chain in the paper.
const TOP_LINK: f32 = 4.0 * ROW;
/// How many worlds of a chain are drawn before its stub, as in the paper.
const LENGTH: usize = 2;

/// The intermediate worlds of an edge, from its target backwards.
#[derive(Default)]
struct Chain {
    links: Vec<ChainLink>,
    goes_on: bool,
}

/// A world of a chain, and its edge to the world before it.
struct ChainLink {
    world: usize,
    index: Index,
    width: f32,
    below: Chain,
}

impl Chain {
    fn width(&self) -> f32 {
        self.links.iter().map(|link| link.width).sum()
    }
}

/// How deep chains lie within chains, up to [`MAX_DEPTH`]. `None` if an axiom on the way has
/// another shape than density.
pub(super) fn nesting(unfolder: &Unfolder<'_>) -> Option<usize> {
    let mut k = unfolder.edge.1;
    for levels in 0..MAX_DEPTH {
        match unfolder.path(k).as_deref() {
            None => return Some(levels),
            Some(&[first, next]) if first == k => k = next,
            Some(_) => return None,
        }
    }
    Some(MAX_DEPTH)
}

/// Draws chains `depth` deep. Where the logic has fewer levels, the top chain grows instead.
pub(super) fn lay_out(unfolder: &Unfolder<'_>, graph: &mut Unfolded, depth: usize, nesting: usize) {
    let length = LENGTH + depth.saturating_sub(nesting);
    let mut top = chain(unfolder, unfolder.edge, length, depth);
    // A longer chain gets shorter links, so that the figure grows more in height than in width.
    let least_width = TOP_LINK * (LENGTH + 2) as f32 / (length + 2) as f32;
    top.links.iter_mut().for_each(|link| link.width = link.width.max(least_width));
    let last_width = top.links.last().map_or(TOP_LINK, |link| link.width);
    graph.nodes[1].at = point(top.width() + last_width, 0.0);
    place(graph, &top, 0, ROW, 1.0);
}

fn chain(unfolder: &Unfolder<'_>, (source, k, target): Edge, length: usize, depth: usize) -> Chain {
    let mut built = Chain::default();
    let Some(path) = unfolder.path(k).filter(|_| depth > 0) else { return built };
    let mut target = target;
    while let Some(&[world]) = unfolder.inner_worlds((source, k, target)).as_deref() {
        if built.links.len() == length {
            built.goes_on = true;
            break;
        }
        let below = chain(unfolder, (world, path[1], target), LENGTH, depth - 1);
        let width = below.width().max(unfolder.node_width());
        built.links.push(ChainLink { world, index: path[1], width, below });
        target = world;
    }
    built
}

/// Adds the chain of the graph's edge at position `edge`, with its first world at height `first_y`
/// and its links widened by the factor `stretch`.
fn place(graph: &mut Unfolded, chain: &Chain, edge: usize, first_y: f32, stretch: f32) {
    let UnfoldedEdge { from: source, index: k, to: mut target, .. } = graph.edges[edge];
    for (i, link) in chain.links.iter().enumerate() {
        let (width, before) = (link.width * stretch, graph.nodes[target].at);
        let at = point(before.x - width, first_y + ROW * i as f32);
        let node = graph.add_node(link.world, at);
        graph.edges.push(UnfoldedEdge::straight(source, k, node));
        if chain.goes_on && i + 1 == chain.links.len() {
            let reach = ((at - before).length() / 2.0).min(1.6 * ROW);
            graph
                .stubs
                .push((graph.edges.len() - 1, Stub { from: at, to: at.towards(before, -reach) }));
        }
        graph.edges.push(UnfoldedEdge::straight(node, link.index, target));
        // A lone world cannot share its source's row, since it also stands in its column.
        let below_y = if link.below.links.len() == 1 { at.y + ROW } else { at.y };
        place(graph, &link.below, graph.edges.len() - 1, below_y, width / link.below.width());
        target = node;
    }
}
