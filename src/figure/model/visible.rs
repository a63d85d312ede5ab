//! Chooses what the figure of a model shows: all its worlds or a neighbourhood, and which edges.
//!
//! Invariant: each edge between shown worlds, of a relation that is switched on, is drawn, or lies
//! inside a drawn cluster, or follows from the drawn ones by the logic's frame conditions.

use std::collections::BTreeSet;

use super::picture::ModelFigure;
use super::{Edge, Element};
use crate::certificate::Outline;
use crate::logic::{Axioms, Property};
use crate::sort::ascending;
use crate::store::Index;

/// A larger model is drawn only around one world, unless the user has placed its worlds.
pub(crate) const READABLE_WORLDS: usize = 24;
const MAX_PLACED_WORLDS: usize = 150;
const NEIGHBOURS: usize = 9;

/// The user's switches.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct EdgeFilter {
    pub hidden_relations: BTreeSet<Index>,
    /// Whether edges that follow from T, B, 4 or 5 are drawn too.
    pub shows_implied: bool,
}

impl EdgeFilter {
    pub fn shows(&self, index: Index) -> bool {
        !self.hidden_relations.contains(&index)
    }
}

/// An arrow to be drawn.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub edge: Edge,
    /// The edge in the other direction, if the arrow stands for that too.
    pub back: Option<Edge>,
    /// The edge of the converse relation, which the arrow stands for when it is read backwards.
    pub converse: Option<Edge>,
}

/// The note for a figure that leaves out the edges that T, B, 4 or 5 imply.
pub(crate) fn implied_note(axioms: &Axioms) -> String {
    format!("Not drawn: {}.", implied_edges(axioms))
}

/// Such as "the edges that make it reflexive and transitive".
pub(crate) fn implied_edges(axioms: &Axioms) -> String {
    let is_asked = |&property: &Property| {
        property != Property::Serial && axioms.indices().any(|k| axioms.has(k, property))
    };
    let adjectives: Vec<&str> =
        Property::ALL.into_iter().filter(is_asked).map(Property::adjective).collect();
    format!("the edges that make it {}", adjectives.join(" and "))
}

impl ModelFigure {
    pub fn is_whole(&self) -> bool {
        let is_placed = !self.drawing.places.is_empty();
        self.drawing.model.worlds.len()
            <= if is_placed { MAX_PLACED_WORLDS } else { READABLE_WORLDS }
    }

    /// The world that a large model is drawn around.
    pub fn centre(&self) -> usize {
        match self.selected {
            Some(Element::World(world) | Element::Edge((world, ..))) => world,
            None => self.drawing.model.root,
        }
    }

    /// Ascending.
    pub(super) fn worlds(&self) -> Vec<usize> {
        let model = &self.drawing.model;
        if self.is_whole() {
            return (0..model.worlds.len()).collect();
        }
        let centre = self.centre();
        let selected = self.selected_edge().into_iter();
        let on_detour = selected.flat_map(|edge| [vec![edge], self.detours(edge)]);
        let before = model.edges.iter().filter(|edge| edge.2 == centre).map(|edge| edge.0).take(4);
        let after = model.edges.iter().filter(|edge| edge.0 == centre).map(|edge| edge.2);
        let mut near = vec![centre];
        for world in on_detour.flatten().map(|edge| edge.2).chain(before).chain(after) {
            if near.len() < NEIGHBOURS && !near.contains(&world) {
                near.push(world);
            }
        }
        ascending(near)
    }

    /// What may be left out. A neighbourhood lacks the worlds through which an edge is implied.
    pub(super) fn outline(&self) -> Outline {
        if self.is_whole() { Outline::new(&self.axioms, &self.frame) } else { Outline::default() }
    }

    pub fn has_implied_edges(&self) -> bool {
        !self.outline().implied.is_empty()
    }

    /// The edges among `worlds` that `outline` keeps. Those inside an `unframed` cluster come back.
    pub(super) fn lines(
        &self,
        worlds: &[usize],
        outline: &Outline,
        unframed: &[(Index, Vec<usize>)],
    ) -> Vec<Line> {
        let line = |edge @ (from, k, to): Edge| {
            let is_unframed = |(j, cluster): &(Index, Vec<usize>)| {
                *j == k && [from, to].iter().all(|w| cluster.contains(w))
            };
            if unframed.iter().any(is_unframed) && self.axioms.converse(k).is_none() {
                let is_drawn =
                    from < to || (from == to && !self.axioms.implies(k, Property::Reflexive));
                return is_drawn.then_some(Line {
                    edge,
                    back: (from != to).then_some((to, k, from)),
                    converse: None,
                });
            }
            // A pair of converses is drawn once, by its lower index, as long as both edges are there.
            if let Some(j) = self
                .axioms
                .converse(k)
                .filter(|&j| self.filter.shows(j) && self.frame.has_edge((to, j, from)))
            {
                let is_drawn = k < j
                    && (!outline.is_implied(edge)
                        || unframed.iter().any(is_unframed)
                        || self.is_singled_out(edge)
                        || self.is_singled_out((to, j, from)));
                return is_drawn.then_some(Line {
                    edge,
                    back: None,
                    converse: Some((to, j, from)),
                });
            }
            let converse = (to, k, from);
            if self.is_given && from != to && self.frame.has_edge(converse) {
                return (from < to).then_some(Line { edge, back: Some(converse), converse: None });
            }
            let is_two_way =
                from != to && outline.is_implied(converse) && !outline.is_implied(edge);
            let is_drawn = !outline.is_implied(edge) || self.is_singled_out(edge);
            is_drawn.then_some(Line { edge, back: is_two_way.then_some(converse), converse: None })
        };
        let edges = self.edges_among(worlds).into_iter();
        edges.filter(|edge| self.filter.shows(edge.1)).filter_map(line).collect()
    }

    fn is_singled_out(&self, edge: Edge) -> bool {
        self.selected_edge() == Some(edge) || self.mark(Element::Edge(edge)).is_some()
    }

    pub(super) fn edges_among(&self, worlds: &[usize]) -> Vec<Edge> {
        let is_shown = |world| worlds.binary_search(&world).is_ok();
        let edges = self.drawing.model.edges.iter().copied();
        ascending(edges.filter(|edge| is_shown(edge.0) && is_shown(edge.2)))
    }
}
