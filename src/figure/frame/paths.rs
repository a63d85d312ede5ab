//! The geometry for expansion axioms of any shape: each path hangs one row below its edge.
//!
//! Invariant: the inner worlds of a path lie strictly between its ends from left to right, and
//! lower than both. So no two straight arrows cross.

use super::{Graph, GraphEdge, Unfolding};
use crate::certificate::Edge;
use crate::figure::scene::{Stub, point};
use crate::formula::Index;

/// The least width of the figure.
const WIDTH: f32 = 440.0;
/// The least height of a row.
const ROW: f32 = 80.0;

/// An edge, with all that is drawn beside it.
struct Expanded {
    edge: Edge,
    /// The edges of its path, in order.
    path: Vec<Expanded>,
    /// Whether it has a path that the depth leaves out.
    goes_on: bool,
    /// How many edges lie along its lower rim. Each gets the same width.
    span: usize,
}

pub(super) fn lay_out(unfolding: &Unfolding<'_>, graph: &mut Graph, depth: usize) {
    let top = expand(unfolding, unfolding.edge, depth, &[]);
    let width = (top.span as f32 * unfolding.node_width()).max(WIDTH);
    graph.nodes[1].at = point(width, 0.0);
    // Rows grow with the width, or the arrows of a wide figure would lie flat on each other.
    place(graph, &top, 0, 0.0, (width / (2.4 * depth as f32)).clamp(ROW, width / 4.0));
}

/// `parallel` has the indices of the edges that inclusions have drawn between the same two worlds.
fn expand(unfolding: &Unfolding<'_>, edge: Edge, depth: usize, parallel: &[Index]) -> Expanded {
    let (from, k, to) = edge;
    let mut expanded = Expanded { edge, path: Vec::new(), goes_on: false, span: 1 };
    let Some((indices, inner)) = unfolding.path(k).zip(unfolding.inner_worlds(edge)) else {
        return expanded;
    };
    let parallel = match *indices {
        [b] if parallel.contains(&b) => return expanded,
        [_] => [parallel, &[k]].concat(),
        _ => Vec::new(),
    };
    if depth == 0 {
        return Expanded { goes_on: true, ..expanded };
    }
    let worlds = [&[from], &inner[..], &[to]].concat();
    for (ends, &b) in worlds.windows(2).zip(indices.iter()) {
        expanded.path.push(expand(unfolding, (ends[0], b, ends[1]), depth - 1, &parallel));
    }
    expanded.span = expanded.path.iter().map(|part| part.span).sum();
    expanded
}

/// Adds what lies beside the graph's edge at position `edge`, whose lower end is at height `y`.
fn place(graph: &mut Graph, expanded: &Expanded, edge: usize, y: f32, row: f32) {
    let GraphEdge { from, to, rank, .. } = graph.edges[edge];
    let (left, right) = (graph.nodes[from].at, graph.nodes[to].at);
    if expanded.goes_on {
        let line = graph.arrow(&graph.edges[edge]).polyline();
        let middle = (line[(line.len() - 1) / 2] + line[line.len() / 2]) * 0.5;
        let below = point(-(right - left).y, (right - left).x);
        graph.stubs.push((edge, Stub { from: middle, to: middle.towards(middle + below, 20.0) }));
    }
    if let [included] = &expanded.path[..] {
        graph.edges.push(GraphEdge { from, index: included.edge.1, to, rank: rank + 1 });
        return place(graph, included, graph.edges.len() - 1, y, row);
    }
    let (mut source, mut span) = (from, 0);
    for part in &expanded.path {
        span += part.span;
        let target = if span == expanded.span {
            to
        } else {
            let x = left.x + (right.x - left.x) * span as f32 / expanded.span as f32;
            graph.add_node(part.edge.2, point(x, y + row))
        };
        graph.edges.push(GraphEdge::straight(source, part.edge.1, target));
        place(graph, part, graph.edges.len() - 1, y + row, row);
        source = target;
    }
}
