//! Fans: what all successors of a world by one relation must satisfy.
//!
//! That depends only on the world's boxes, and only on those that constrain the relation. So it is
//! kept once for each relation and set of such boxes, a *fan*. The *demands* of a fan are the bodies
//! of the relation's own boxes, and the further clauses that the expansion axioms force.
//!
//! Invariant: each clause C of a fan comes with a lemma □B₁ ∧ … ∧ □Bₘ → □C, where the □Bᵢ are among
//! the fan's boxes, and the last □ is that of the relation.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Solver;
use super::log::ClauseId;
use super::relations::RelationId;
use super::worlds::WorldId;
use crate::certificate::primitive::Lit;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct FanId(u32);

pub(super) struct Fan {
    pub(super) relation: RelationId,
    /// The bodies of the boxes of the relation's index, sorted. A composite relation has none.
    pub(super) bodies: Box<[Lit]>,
    /// The greatest modal depth of the fan's boxes, or 0 if there are none.
    pub(super) depth: u32,
    /// The clauses learnt, without those that a later one subsumes.
    pub(super) clauses: Vec<Lit>,
    /// The lemma of each clause.
    pub(super) lemmas: FxHashMap<Lit, ClauseId>,
    /// One for each rule of the relation.
    pub(super) detours: Vec<Detour>,
}

/// What is known about the intermediate worlds that one rule asks of a fan's edges.
pub(super) struct Detour {
    /// The fan of the same source by the rule's first index. Intermediates are its worlds.
    pub(super) via: FanId,
    /// Worlds to try, newest last. Some may have been dropped, or lack a newer clause of `via`.
    pub(super) known: Vec<Intermediate>,
    /// A world for each onward fan. Worlds with the same one can precede the same worlds.
    pub(super) by_onward: FxHashMap<FanId, WorldId>,
    /// The boxes of the rest of the path that some would-be intermediate has been seen to hold.
    pub(super) boxes: Vec<Lit>,
}

/// The world w of a path s → w → t.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Intermediate {
    pub(super) world: WorldId,
    /// Its own fan by the rest of the path, to which t must be attached.
    pub(super) onward: FanId,
}

impl Fan {
    /// What every world of the fan satisfies.
    pub(super) fn demands(&self) -> impl Iterator<Item = Lit> {
        self.bodies.iter().chain(&self.clauses).copied()
    }

    /// What the witness of a diamond with this body satisfies.
    pub(super) fn demands_with(&self, body: Lit) -> Vec<Lit> {
        let body = if body == Lit::TRUE { &[] } else { std::slice::from_ref(&body) };
        [body, &self.bodies, &self.clauses].concat()
    }

    pub(super) fn is_demanded(&self, lit: Lit) -> bool {
        self.bodies.binary_search(&lit).is_ok() || self.lemmas.contains_key(&lit)
    }
}

#[derive(Default)]
pub(super) struct Fans {
    fans: Vec<Fan>,
    ids: FxHashMap<(RelationId, Rc<[Lit]>), FanId>,
}

impl std::ops::Index<FanId> for Fans {
    type Output = Fan;

    fn index(&self, id: FanId) -> &Fan {
        &self.fans[id.0 as usize]
    }
}

impl std::ops::IndexMut<FanId> for Fans {
    fn index_mut(&mut self, id: FanId) -> &mut Fan {
        &mut self.fans[id.0 as usize]
    }
}

impl Solver {
    /// The fan by `relation` of a world with this label. Making one makes those that it goes via,
    /// so this recurses at most once for each index.
    pub(super) fn fan(&mut self, label: &[Lit], relation: RelationId) -> FanId {
        let graph = self.formulas.graph();
        let constrained_by = self.relations[relation].constrained_by;
        let constrains =
            |lit: &Lit| graph.as_box(*lit).is_some_and(|b| constrained_by.contains(b.0));
        let boxes: Rc<[Lit]> = label.iter().copied().filter(constrains).collect();
        let fresh = FanId(self.fans.fans.len() as u32);
        let id = *self.fans.ids.entry((relation, Rc::clone(&boxes))).or_insert(fresh);
        if id != fresh {
            return id;
        }
        let mut bodies: Vec<Lit> = match self.relations[relation].indices[..] {
            [k] => self.formulas.bodies(&boxes, k).collect(),
            _ => Vec::new(),
        };
        bodies.sort_unstable();
        let rules = self.relations[relation].rules.len();
        self.meter.keep(300 + 8 * boxes.len() + rules * size_of::<Detour>());
        self.fans.fans.push(Fan {
            relation,
            bodies: bodies.into(),
            depth: boxes.iter().map(|&lit| self.formulas.depth(lit)).max().unwrap_or(0),
            clauses: Vec::new(),
            lemmas: FxHashMap::default(),
            detours: Vec::with_capacity(rules),
        });
        for rule in 0..rules {
            let first = RelationId::from(self.relations[relation].rules[rule].first);
            let via = if first == relation { id } else { self.fan(&boxes, first) };
            let detour =
                Detour { via, known: vec![], by_onward: FxHashMap::default(), boxes: vec![] };
            self.fans[id].detours.push(detour);
        }
        self.learn_conjuncts(id);
        id
    }

    /// Whether a world with this label meets the fan's demands.
    pub(super) fn admits(&self, fan: FanId, label: &[Lit]) -> bool {
        self.fans[fan].demands().all(|lit| self.formulas.holds(label, lit))
    }
}
