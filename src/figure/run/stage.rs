//! Which worlds stand on the stage of one call, and where.
//!
//! The stage has a slot for each world of a window, for the link that it last left behind, and for the
//! link that it will take in next. So worlds stand still while the window makes its first two slides,
//! and move up one link at each later one. A world that the sentence names, but that has no slot, is
//! a *guest*: it stands below its link if it is from that link's subwindow, and otherwise at the right.

use std::ops::RangeInclusive;

use super::Picture;
use crate::figure::scene::{Point, point};
use crate::record::{Cause, ChainId, WorldId};
use crate::sort::Arrange;

/// The height at which u and v₀ stand, below two lines for u's set.
pub(super) const LEVEL: f32 = 60.0;
/// How far a subwindow's triangle hangs below its link.
pub(super) const HANG: f32 = 32.0;
const MAX_GUESTS: usize = 5;
/// A formula is long from this many subformulas.
const LONG_FORMULA: usize = 10;

/// How far each link must fall, so that an arrow from u clears the world before its target.
fn least_drop(radius: f32) -> f32 {
    1.3 * radius + 2.0
}

/// The worlds of the stage, before they have places.
pub(super) struct Cast {
    pub chain: ChainId,
    /// The positions of the chain that have a slot, and those of them that have a world to show.
    pub slots: RangeInclusive<usize>,
    pub positions: RangeInclusive<usize>,
    pub guests: Vec<WorldId>,
}

/// The places on the stage.
pub(super) struct Stage {
    /// The room at the left.
    pub gutter: f32,
    pub source: Point,
    /// The place of the first slot, and the way from each slot to the next.
    first: Point,
    step: Point,
    first_position: usize,
    /// Each guest with its place, and the position that its link leads to if it stands below one.
    pub guests: Vec<(WorldId, Point, Option<usize>)>,
    /// The room beside a column of the grid.
    pub margin: f32,
    /// Where the grid begins.
    pub bottom: f32,
}

impl Stage {
    pub fn place(&self, position: usize) -> Point {
        self.first + self.step * (position as f32 - self.first_position as f32)
    }
}

impl Picture<'_> {
    /// The least and the most room at the left, for the map and for the formulas of the grid.
    pub(super) fn gutters(&self) -> (f32, f32) {
        ((0.22 * self.size.x).clamp(84.0, 190.0), 0.33 * self.size.x)
    }

    /// The most that the chain falls below u.
    fn fall(&self) -> f32 {
        (0.34 * self.size.y - 30.0).clamp(76.0, 170.0)
    }

    /// `elsewhere` are worlds that the picture shows in another way, and that need not be guests.
    pub(super) fn cast(&self, id: ChainId, elsewhere: &[WorldId]) -> Cast {
        let now = self.now;
        let (chain, nodes) = (&now.record[id], now.nodes(id));
        let radius = self.radius();
        let width = self.size.x - self.gutters().1 - 50.0;
        let most =
            (width / (2.0 * radius + 10.0)).min(self.fall() / least_drop(radius)).max(1.0) as usize;
        let length = match *now.window(id, 0).end() {
            // The window is yet to be laid out.
            0 => now.set(chain.source).map_or(0, |u| {
                let depth = crate::windows::d(self.rules.store, u);
                self.rules.calculus.length(chain.k, depth, self.rules.least_length)
            }),
            length => length,
        };
        let mut first = now.window_number(id).saturating_sub(1) * chain.link;
        let mut last = first + (length + 2 * chain.link).max(1);
        let closed = now.end(id).filter(|_| self.is_closed(id));
        if let Some(end) = closed.filter(|end| end.original.chain == id) {
            // The whole loop is wanted, if it fits.
            if end.original.position < first && end.position - end.original.position <= most {
                first = end.original.position;
                last = (first + length + 2 * chain.link).max(end.position);
            }
        }
        if last - first > most {
            let own = now
                .filled()
                .and_then(|world| now.record[world].slot)
                .filter(|slot| slot.chain == id);
            let wanted = match (closed, own) {
                (Some(end), _) => end.position,
                // A world is filled from the one behind it.
                (_, Some(slot)) => (slot.position + 1).min(nodes.len() - 1),
                _ => now.front(id).number * chain.link + most.min(length),
            };
            first = first.max(wanted.saturating_sub(most));
            last = first + most;
        }
        let positions = first..=closed.map_or(last, |end| end.position.min(last));
        let shown = &nodes[first.min(nodes.len())..nodes.len().min(positions.end() + 1)];
        let original = closed.map(|end| now.record[now.original(end.original)]);
        let is_own_step = self.sight.visited.is_none();
        let named = self.named.worlds.iter().copied().filter(|_| is_own_step);
        let mut guests = Vec::new();
        for world in original.into_iter().chain(named) {
            let is_there = [&[chain.source], shown, elsewhere, &guests]
                .iter()
                .any(|list| list.contains(&world));
            if !is_there && guests.len() < MAX_GUESTS {
                guests.push(world);
            }
        }
        // A world of a deeper subwindow is born later, and stands nearer to the arrow's target.
        guests.arrange();
        Cast { chain: id, slots: first..=last, positions, guests }
    }

    /// Whether the chain is shown as it ends: in a loop, or joining another.
    pub(super) fn is_closed(&self, id: ChainId) -> bool {
        self.now.is_done(id) && self.now.equal_window(id).is_none()
    }

    /// The places for the cast, to the right of `gutter`.
    pub(super) fn stage(&self, cast: &Cast, gutter: f32) -> Stage {
        let radius = self.radius();
        let links = (cast.slots.end() - cast.slots.start()) as f32;
        let edge = if self.size.x < 500.0 { radius + 10.0 } else { 46.0 };
        let (left, full_right) = (gutter + edge, self.size.x - edge - 4.0);
        let spacing = 2.0 * radius + if self.size.x < 500.0 { 5.0 } else { 20.0 };

        // Guests at the right make the links narrower, which may send more guests there.
        let homes: Vec<Option<usize>> =
            cast.guests.iter().map(|&guest| self.link_above(cast, guest)).collect();
        let sharing =
            |home: Option<usize>| homes.iter().filter(|&&other| other == home).count() as f32;
        let has_room = |home: Option<usize>, pitch: f32| {
            home.is_some() && pitch / (sharing(home) + 1.0) >= 2.0 * radius + 6.0
        };
        let right_for = |outside: usize| full_right - spacing * outside as f32;
        let outside_at = |pitch| homes.iter().filter(|&&home| !has_room(home, pitch)).count();
        let outside = (0..homes.len())
            .find(|&outside| outside_at((right_for(outside) - left) / links) <= outside)
            .unwrap_or(homes.len());
        let right = right_for(outside).min(left + 260.0 * links);
        let pitch = (right - left) / links;
        let is_one_edge = self.now.record[cast.chain].link == 0;
        // A long formula leaves more of the height to the rows of the grid.
        let fall =
            self.fall() * if self.rules.store.formulas().len() > LONG_FORMULA { 0.75 } else { 1.0 };
        let drop =
            if is_one_edge { 56.0 } else { (fall / links).min(42.0).max(least_drop(radius)) };
        let calculus = self.rules.calculus;
        let has_triangles =
            calculus.link(self.now.record[cast.chain].k).iter().any(|&j| calculus.has_windows(j));
        let mut stage = Stage {
            gutter,
            source: point(left, LEVEL),
            first: point(right, LEVEL),
            step: point(-pitch, drop),
            first_position: *cast.slots.start(),
            guests: Vec::new(),
            margin: (pitch / 2.0).clamp(radius + 3.0, edge - 4.0),
            bottom: LEVEL + drop * links + if has_triangles { HANG + 14.0 } else { radius + 12.0 },
        };
        for (&world, &home) in cast.guests.iter().zip(&homes) {
            let home = home.filter(|_| has_room(home, pitch));
            let rank = 1.0 + stage.guests.iter().filter(|guest| guest.2 == home).count() as f32;
            let at = match home {
                Some(position) => {
                    // The triangle is deepest at its left.
                    let apart = (pitch / (sharing(home) + 2.0)).max(2.0 * radius + 6.0);
                    stage.place(position + 1) + point(apart * rank, 1.5 * radius)
                }
                None => point(right + spacing * rank, LEVEL + drop * links),
            };
            stage.guests.push((world, at, home));
        }
        stage
    }

    /// If the world lies in the subwindow of a link on the stage, the position that the link leads to.
    fn link_above(&self, cast: &Cast, world: WorldId) -> Option<usize> {
        let record = self.now.record;
        let above = |slot: &crate::record::Slot| match record[slot.chain].cause {
            Cause::Arrow(above) => Some(above),
            Cause::Diamond(_) => None,
        };
        let mut slots = std::iter::successors(record[world].slot, above).skip(1);
        let position = slots.find(|slot| slot.chain == cast.chain)?.position;
        (cast.positions.contains(&position) && position < *cast.positions.end()).then_some(position)
    }
}
