//! The geometry for expansion axioms of any shape: each path hangs one row below its edge.
//!
//! Invariant: the inner worlds of a path lie strictly between its ends from left to right, and
//! lower than both. So no two straight arrows cross.

use super::{Unfolded, UnfoldedEdge, Unfolder};
use crate::certificate::Edge;
use crate::figure::scene::{Stub, point};
use crate::store::Index;

/// The least width of the figure.
const WIDTH: f32 = 440.0;
/// The least height of a row.
const ROW: f32 = 80.0;

/// An edge, with all that is drawn beside it.
struct EdgeTree {
    edge: Edge,
    /// The edges of its path, in order.
    path: Vec<EdgeTree>,
    /// Whether it has a path that the depth leaves out.
    goes_on: bool,
    /// How many edges lie along its lower rim. Each gets the same width.
    span: usize,
}

pub(super) fn lay_out(unfolder: &Unfolder<'_>, graph: &mut Unfolded, depth: usize) {
    let top = expand(unfolder, unfolder.edge, depth, &[]);
    let width = (top.span as f32 * unfolder.node_width()).max(WIDTH);
    graph.nodes[1].at = point(width, 0.0);
    // Rows grow with the width, or the arrows of a wide figure would lie flat on each other.
    place(graph, &top, 0, 0.0, (width / (2.4 * depth as f32)).clamp(ROW, width / 4.0));
}

/// `parallel` has the indices of the edges that inclusions have drawn between the same two worlds.
fn expand(unfolder: &Unfolder<'_>, edge: Edge, depth: usize, parallel: &[Index]) -> EdgeTree {
    let (from, k, to) = edge;
    let mut tree = EdgeTree { edge, path: Vec::new(), goes_on: false, span: 1 };
    let Some((indices, inner)) = unfolder.path(k).zip(unfolder.inner_worlds(edge)) else {
        return tree;
    };
    let parallel = match *indices {
        [b] if parallel.contains(&b) => return tree,
        [_] => [parallel, &[k]].concat(),
        _ => Vec::new(),
    };
    if depth == 0 {
        return EdgeTree { goes_on: true, ..tree };
    }
    let worlds = [&[from], &inner[..], &[to]].concat();
    for (ends, &b) in worlds.windows(2).zip(indices.iter()) {
        tree.path.push(expand(unfolder, (ends[0], b, ends[1]), depth - 1, &parallel));
    }
    tree.span = tree.path.iter().map(|part| part.span).sum();
    tree
}

/// Adds what lies beside the graph's edge at position `edge`, whose lower end is at height `y`.
fn place(graph: &mut Unfolded, tree: &EdgeTree, edge: usize, y: f32, row: f32) {
    let UnfoldedEdge { from, to, rank, .. } = graph.edges[edge];
    let (left, right) = (graph.nodes[from].at, graph.nodes[to].at);
    if tree.goes_on {
        let line = graph.arrow(&graph.edges[edge]).polyline();
        let middle = (line[(line.len() - 1) / 2] + line[line.len() / 2]) * 0.5;
        let below = point(-(right - left).y, (right - left).x);
        graph.stubs.push((edge, Stub { from: middle, to: middle.towards(middle + below, 20.0) }));
    }
    if let [included] = &tree.path[..] {
        graph.edges.push(UnfoldedEdge { from, index: included.edge.1, to, rank: rank + 1 });
        return place(graph, included, graph.edges.len() - 1, y, row);
    }
    let (mut source, mut span) = (from, 0);
    for part in &tree.path {
        span += part.span;
        let target = if span == tree.span {
            to
        } else {
            let x = left.x + (right.x - left.x) * span as f32 / tree.span as f32;
            graph.add_node(part.edge.2, point(x, y + row))
        };
        graph.edges.push(UnfoldedEdge::straight(source, part.edge.1, target));
        place(graph, part, graph.edges.len() - 1, y + row, row);
        source = target;
    }
}
