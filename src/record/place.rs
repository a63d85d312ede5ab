//! Where each world stands, in the geometry of the paper's Fig. 2.
//!
//! A chain's v₀ is at its upper right, and each arrow falls one row to the left. A subwindow hangs
//! below its arrow and shares that arrow's width among its own, so the figure is a fractal in x:
//! to look into a subwindow is to stretch x, and nothing has to move. A diamond's witness stands to
//! the right of its world, below whatever the earlier diamonds built, which in K is the usual tree.
//!
//! A place is given at birth, from what is there already, and is never revised. Parts of different
//! scales may therefore meet; the picture folds the one that matters less.

use super::{Cause, Chain, Record, Slot, WorldId};
use crate::store::Index;
use crate::windows::state::Rules;
use crate::windows::{MAX_LENGTH, d};

/// x is in the width of an arrow of the root's chains, and y in rows, growing downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Place {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Extent {
    pub min: Place,
    pub max: Place,
}

/// The rows between what two diamonds of one world build.
const GAP: f64 = 2.0;
/// A chain with narrower arrows is folded in a view of the whole run, and needs no room there.
const LEAST_PITCH: f64 = 0.24;

impl Extent {
    pub fn around(place: Place) -> Extent {
        Extent { min: place, max: place }
    }

    pub fn include(&mut self, Place { x, y }: Place) {
        self.min = Place { x: self.min.x.min(x), y: self.min.y.min(y) };
        self.max = Place { x: self.max.x.max(x), y: self.max.y.max(y) };
    }

    /// The room that the root's first chain will need, so that the view need not move when it comes.
    pub(super) fn expected(rules: Rules<'_>) -> Extent {
        let depth = rules.store.depth(rules.goal.formula).min(3);
        let mut extent = Extent::default();
        match rules.calculus.length(0, depth, 0) {
            0 => extent.include(Place { x: depth.max(1) as f64, y: GAP }),
            length => {
                extent.include(Place { x: length as f64 + 1.0, y: 0.0 });
                extent.include(Place { x: -1.0, y: length as f64 + 2.0 });
            }
        }
        extent
    }

    /// Includes the chain. A diamond's chain gets room for two more links at a time, so that the
    /// window is seen to move before the view has to.
    pub(super) fn make_room(&mut self, chain: &Chain) {
        if chain.pitch < LEAST_PITCH {
            return;
        }
        let mut last = chain.nodes.len() - 1;
        if matches!(chain.cause, Cause::Diamond(_)) && last > 0 {
            let windows = chain.continued.len() + usize::from(chain.entered.is_some());
            last += chain.link * if windows == 0 { 2 } else { windows % 2 };
        }
        self.include(chain.place(last));
        self.include(chain.place(last.min(1)));
    }
}

impl Chain {
    /// The place of the world that is, or will be, made at `position`.
    pub fn place(&self, position: usize) -> Place {
        let position = position as f64;
        Place { x: self.anchor.x - position * self.pitch, y: self.anchor.y + position }
    }
}

impl Record {
    /// The anchor and the pitch of the k-chain below the arrow into `target`.
    ///
    /// All the subwindows of a chain have one pitch, that of the longest that there can be. Their
    /// chains are then parallel, and never cross however far they are continued.
    pub(super) fn room_below(&self, rules: Rules<'_>, target: Slot, k: Index) -> (Place, f64) {
        let above = &self[target.chain];
        let depth = self.depth(rules, above.source).saturating_sub(1);
        let arrows = rules.calculus.length(k, depth, rules.least_length).clamp(2, MAX_LENGTH);
        // Node 1 is level with the source, which is a row below the target's place on its chain.
        (above.place(target.position), above.pitch / arrows as f64)
    }

    /// The anchor and the pitch of the chain for the next diamond of `source`.
    pub(super) fn room_for_diamond(
        &self,
        rules: Rules<'_>,
        source: WorldId,
        k: Index,
    ) -> (Place, f64) {
        let depth = self.depth(rules, source);
        let length = rules.calculus.length(k, depth, rules.least_length).min(MAX_LENGTH);
        let columns = length as f64 + 1.0;
        let from = self[source].place;
        let (pitch, top) = match self[source].slot {
            None => (1.0, from.y),
            Some(Slot { chain, position: 0 }) => (self[chain].pitch, from.y),
            // To the right there is only the width of the world's own arrow, under its subwindow.
            Some(Slot { chain, position }) => {
                let below = self[chain].below[position - 1];
                let rows = below.map_or(0, |below| self[below].nodes.len());
                let pitch = 0.7 * self[chain].pitch / columns.max(depth as f64);
                (pitch, from.y + 1.3 + rows as f64)
            }
        };
        let x = from.x + columns * pitch;
        // The row at which a chain from x would pass through a place.
        let row =
            |place: Place| if length == 0 { place.y } else { place.y - (x - place.x) / pitch };
        let first = self[source]
            .diamonds
            .iter()
            .find_map(|&chain| self[chain].nodes.first().filter(|&&node| node > source));
        let earlier =
            first.map_or(&[][..], |first| &self.worlds[first.0..]).iter().filter(|world| {
                let is_large =
                    world.slot.is_some_and(|slot| self[slot.chain].pitch >= LEAST_PITCH * pitch);
                is_large && (length > 0 || world.place.x > from.x)
            });
        let y = earlier.map(|world| row(world.place) + GAP).fold(top, f64::max);
        (Place { x, y }, pitch)
    }

    fn depth(&self, rules: Rules<'_>, world: WorldId) -> usize {
        self[world].versions.last().map_or(0, |version| d(rules.store, &version.set))
    }
}
