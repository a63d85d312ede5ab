//! Two models as one: their disjoint union, in which truth is what it was in each.
//!
//! Invariant: the first model's worlds come first, and no two worlds have the same name. Where the
//! models share a name, all the names of the second get a prime.

use std::ops::Range;
use std::rc::Rc;

use super::check_size;
use crate::certificate::Frame;
use crate::figure::model::Drawing;

pub(crate) struct Pair {
    /// Its root is the first model's. It has no places.
    pub union: Drawing,
    pub frame: Frame,
    /// The two models, under the names that they were given. The second may be missing.
    pub sides: Vec<Drawing>,
}

impl Pair {
    /// One model, whose worlds are compared with each other.
    pub fn within(model: Drawing) -> Result<Pair, String> {
        check_size(&model)?;
        let union = Drawing { places: Vec::new(), ..model.clone() };
        Ok(Pair { frame: Frame::new(&union.model), union, sides: vec![model] })
    }

    pub fn new(first: &Drawing, second: &Drawing) -> Result<Pair, String> {
        check_size(first)?;
        check_size(second)?;
        let used = first.used_relations().into_iter().chain(second.used_relations());
        let letters = crate::store::Letters::default().extended(used);
        let is_unclear = |side: &Drawing| {
            side.relations.is_empty()
                && !side.model.edges.is_empty()
                && (side.highest_index() > 0 || letters.iter().len() > 1)
        };
        if !letters.is_empty() && (is_unclear(first) || is_unclear(second)) {
            return Err("one model's relations have letters and the other's have none, so give each edge a letter".to_owned());
        }
        if letters.iter().len() > 256 {
            return Err("there are more than 256 relations".to_owned());
        }
        let [first, second] =
            [first, second].map(|side| side.renumbered(&letters).with_relations(&letters));
        let offset = first.model.worlds.len();
        let mut model = (*first.model).clone();
        model.worlds.extend(second.model.worlds.iter().cloned());
        model.edges.extend(
            second.model.edges.iter().map(|&(from, k, to)| (offset + from, k, offset + to)),
        );
        let mut later: Vec<String> =
            second.worlds().map(|world| second.typed_name(world)).collect();
        while later.iter().any(|name| first.world_named(name).is_some()) {
            later.iter_mut().for_each(|name| name.push('\''));
        }
        let names = first.worlds().map(|world| first.typed_name(world)).chain(later).collect();
        let union = Drawing { names, relations: letters, ..Rc::new(model).into() };
        Ok(Pair { frame: Frame::new(&union.model), union, sides: vec![first, second] })
    }

    /// The worlds of the union that belong to side 0 or 1. A single model is both sides.
    pub fn worlds_of(&self, side: usize) -> Range<usize> {
        let first = self.sides[0].worlds();
        if side == 0 || self.sides.len() == 1 {
            first
        } else {
            first.end..self.union.model.worlds.len()
        }
    }

    /// The root of each side.
    pub fn roots(&self) -> (usize, usize) {
        let second = &self.sides[self.sides.len() - 1];
        (self.union.model.root, self.worlds_of(1).start + second.model.root)
    }

    /// The world of this side that has `name`, as it is shown or else as it was given.
    pub fn world_named(&self, side: usize, name: &str) -> Option<usize> {
        let worlds = self.worlds_of(side);
        let given =
            || Some(worlds.start + self.sides[side.min(self.sides.len() - 1)].world_named(name)?);
        self.union.world_named(name).filter(|world| worlds.contains(world)).or_else(given)
    }
}
