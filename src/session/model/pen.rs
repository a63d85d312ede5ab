//! What joining two worlds draws. The choice stays until the user changes it.

use super::edit::Edit;
use crate::certificate::Edge;
use crate::logic::{Axioms, Property};
use crate::store::Index;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stroke {
    Arrow,
    BothWays,
    Cluster,
}

#[derive(Default)]
pub(crate) struct Pen {
    /// By name, since a change of formula can change a letter's index.
    pub(super) relation: String,
    /// `None` until the user has chosen one.
    pub(super) stroke: Option<Stroke>,
}

/// The relations that can be drawn. Of two converses it is the first, whose arrows stand for both.
pub(super) fn drawable(axioms: &Axioms) -> impl Iterator<Item = Index> {
    axioms.indices().filter(|&k| axioms.converse(k).is_none_or(|j| k < j))
}

impl Pen {
    pub fn index(&self, axioms: &Axioms) -> Index {
        drawable(axioms).find(|&k| axioms.letters().name(k) == self.relation).unwrap_or(0)
    }

    /// An equivalence relation is drawn as clusters, unless the user has chosen otherwise.
    pub fn stroke(&self, axioms: &Axioms) -> Stroke {
        let has = |property| axioms.implies(self.index(axioms), property);
        let is_equivalence = has(Property::Reflexive) && has(Property::Euclidean);
        self.stroke.unwrap_or(if is_equivalence { Stroke::Cluster } else { Stroke::Arrow })
    }

    /// While clusters are drawn, a new world is a cluster of its own in each reflexive relation.
    pub(super) fn loops(&self, axioms: &Axioms, world: usize) -> Vec<Edge> {
        let is_looped = |&k: &Index| {
            self.stroke(axioms) == Stroke::Cluster && axioms.implies(k, Property::Reflexive)
        };
        axioms.indices().filter(is_looped).map(|k| (world, k, world)).collect()
    }

    pub(super) fn edit(&self, axioms: &Axioms, from: usize, to: usize) -> Edit {
        let edge = (from, self.index(axioms), to);
        match self.stroke(axioms) {
            Stroke::Arrow => Edit::AddEdge(edge),
            Stroke::BothWays => Edit::AddBothWays(edge),
            Stroke::Cluster => Edit::JoinClusters(edge),
        }
    }
}
