//! Where the worlds of the whole run stand, in the geometry of the paper's Fig. 2.
//!
//! A chain falls one row with each arrow, to the left. A subwindow hangs below its arrow, which is as
//! wide as the subwindow needs. What a diamond builds stands to the right of its world, below what the
//! earlier diamonds built, which in K is the usual tree.
//!
//! Invariant: whatever lies between a source and one of its successors is lower than that successor,
//! so the arrows of the windows are straight and do not cross.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::figure::scene::{Point, point};
use crate::record::{Cause, ChainId, Slot, Snapshot, WorldId};

/// How many of the diamonds that lead to the chain in hand are shown. The layout begins at the first.
const MAX_ANCESTORS: usize = 30;

/// What to lay out.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    /// This chain, and those that it hangs from, are included whatever the limits.
    pub chain: Option<ChainId>,
    pub max_worlds: usize,
    /// Of a longer chain, only so many worlds are included.
    pub max_length: usize,
    pub has_copies: bool,
}

/// Places are in columns and rows, from the first world.
pub(super) struct Layout {
    pub worlds: Vec<(WorldId, Point)>,
    /// Each after the one that it hangs from.
    pub parts: Vec<Part>,
    /// The last column and the last row.
    pub extent: Point,
    pub is_complete: bool,
}

/// The stretch of a chain that is laid out.
pub(super) struct Part {
    pub chain: ChainId,
    /// Of the worlds that were made on the chain. The last may be a copy that only keeps a place.
    pub positions: Range<usize>,
    /// For each position, how far it is to the one before; for the first, to the right end of the part.
    gaps: Vec<f32>,
    /// The rows that it takes, with all that hangs from it.
    rows: f32,
    /// The place of its first position.
    first: Point,
}

impl Part {
    /// From its first world to its last.
    fn span(&self) -> f32 {
        self.gaps.iter().skip(1).sum()
    }

    /// From a subwindow's source to its target. A single world stands halfway.
    fn width_below_arrow(&self) -> f32 {
        self.gaps.iter().sum::<f32>() + if self.gaps.len() == 1 { 1.0 } else { 0.0 }
    }
}

struct Builder<'a> {
    now: Snapshot<'a>,
    scope: Scope,
    parts: Vec<Part>,
    numbers: FxHashMap<ChainId, usize>,
    is_complete: bool,
}

impl Layout {
    pub fn new(now: Snapshot<'_>, scope: Scope) -> Layout {
        let mut builder = Builder {
            now,
            scope,
            parts: Vec::new(),
            numbers: FxHashMap::default(),
            is_complete: true,
        };
        let top = builder.select();
        for number in (0..builder.parts.len()).rev() {
            builder.measure(number);
        }
        let mut worlds = vec![(top, Point::default())];
        builder.hang_diamonds(top, Point::default());
        for number in 0..builder.parts.len() {
            builder.place(number, &mut worlds);
        }
        let extent = worlds
            .iter()
            .fold(Point::default(), |max, (_, at)| point(max.x.max(at.x), max.y.max(at.y)));
        Layout { worlds, parts: builder.parts, extent, is_complete: builder.is_complete }
    }
}

impl Builder<'_> {
    /// Picks the parts, level by level. Returns the world that they all hang from.
    fn select(&mut self) -> WorldId {
        let now = self.now;
        let mut path = Vec::new();
        let mut diamonds = 0;
        for chain in now.record.ancestry(self.scope.chain) {
            path.push(chain);
            diamonds += usize::from(matches!(now.record[chain].cause, Cause::Diamond(_)));
            if diamonds == MAX_ANCESTORS {
                break;
            }
        }
        let top = path.last().map_or(WorldId::ROOT, |&chain| now.record[chain].source);
        self.is_complete = top == WorldId::ROOT;
        let mut room = self.scope.max_worlds;
        let mut pending: VecDeque<ChainId> = now.diamonds(top).collect();
        while let Some(chain) = pending.pop_front() {
            let on_path = path.iter().position(|&other| other == chain);
            let positions =
                self.positions(chain, on_path.map(|i| i.checked_sub(1).map(|i| path[i])));
            if positions.len() > room && on_path.is_none() {
                (room, self.is_complete) = (0, false);
                continue;
            }
            room = room.saturating_sub(positions.len());
            for position in positions.clone() {
                pending.extend(self.link_into_previous(chain, position, &positions));
                pending.extend(now.diamonds(now.nodes(chain)[position]));
            }
            self.numbers.insert(chain, self.parts.len());
            self.parts.push(Part {
                chain,
                positions,
                gaps: Vec::new(),
                rows: 0.0,
                first: Point::default(),
            });
        }
        top
    }

    /// `on_path` is `Some` for a chain that leads to the one in hand, and has the next on the way.
    fn positions(&mut self, id: ChainId, on_path: Option<Option<ChainId>>) -> Range<usize> {
        let now = self.now;
        let chain = &now.record[id];
        let first = usize::from(matches!(chain.cause, Cause::Arrow(_)));
        let mut end = now.nodes(id).len();
        if now.ancestor(id).is_some() {
            end = 0;
        } else if let Some(copy) = now.end(id).filter(|_| !self.scope.has_copies) {
            end = copy.position + 1;
        }
        if end.saturating_sub(first) <= self.scope.max_length {
            return first..end;
        }
        self.is_complete = false;
        let wanted = match on_path.map(|next| next.map(|next| now.record[next].source)) {
            None => first,
            Some(None) => end,
            Some(Some(source)) => now.record[source].slot.map_or(first, |slot| slot.position),
        };
        let start = wanted
            .saturating_sub(self.scope.max_length / 2)
            .clamp(first, end - self.scope.max_length);
        start..start + self.scope.max_length
    }

    /// The subwindow of the arrow that leaves `position`, if the arrow's target is laid out.
    fn link_into_previous(
        &self,
        chain: ChainId,
        position: usize,
        positions: &Range<usize>,
    ) -> Option<ChainId> {
        let is_to_parent = position == 1 && matches!(self.now.record[chain].cause, Cause::Arrow(_));
        let has_target = position > positions.start || is_to_parent;
        has_target.then(|| self.now.below(Slot { chain, position: position - 1 }))?
    }

    /// The number of the chain's part, unless it has nothing to show.
    fn number(&self, chain: ChainId) -> Option<usize> {
        self.numbers.get(&chain).copied().filter(|&number| !self.parts[number].gaps.is_empty())
    }

    fn subwindow(&self, number: usize, position: usize) -> Option<usize> {
        let Part { chain, positions, .. } = &self.parts[number];
        self.number(self.link_into_previous(*chain, position, positions)?)
    }

    /// The parts for a world's diamonds, each with the place of its first world relative to the top left
    /// of them all, and then the size of them all. A later part is lower, and further left.
    fn diamonds(&self, world: WorldId) -> (Vec<(usize, Point)>, Point) {
        let numbers = self.now.diamonds(world).filter_map(|chain| self.number(chain));
        let mut placed: Vec<(usize, Point)> =
            numbers.map(|number| (number, Point::default())).collect();
        let mut size = Point::default();
        for (number, at) in &mut placed {
            at.y = size.y;
            size.y += self.parts[*number].rows;
        }
        let mut x = placed.last().map_or(0.0, |&(last, _)| {
            let last = &self.parts[last];
            (last.span() / (last.gaps.len() - 1).max(1) as f32).clamp(1.0, 4.0)
        });
        for (number, at) in placed.iter_mut().rev() {
            x += self.parts[*number].span();
            at.x = x;
            size.x = size.x.max(x + self.parts[*number].gaps[0]);
        }
        (placed, size)
    }

    fn is_copy(&self, chain: ChainId, position: usize) -> bool {
        !self.scope.has_copies && self.now.end(chain).is_some_and(|end| position >= end.position)
    }

    /// Whether nothing of its own chain stands to the right of the position.
    fn is_rightmost(&self, number: usize, position: usize) -> bool {
        let part = &self.parts[number];
        position == part.positions.start
            && matches!(self.now.record[part.chain].cause, Cause::Diamond(_))
    }

    /// How many rows below a world what its diamonds build begins: under the arrows of its subwindow.
    fn diamonds_row(&self, number: usize, position: usize) -> f32 {
        let below =
            self.subwindow(number, position).map_or(0, |below| self.parts[below].gaps.len());
        if self.is_rightmost(number, position) { 0.0 } else { below.max(1) as f32 }
    }

    /// Its subwindows and diamonds have been measured.
    fn measure(&mut self, number: usize) {
        let (chain, positions) = (self.parts[number].chain, self.parts[number].positions.clone());
        for (row, position) in positions.enumerate() {
            let below = self.subwindow(number, position).map(|below| &self.parts[below]);
            // A copy keeps its place only for the subwindow that hangs from it.
            if self.is_copy(chain, position) && below.is_none() {
                break;
            }
            let (width, rows) =
                below.map_or((1.0, 1.0), |below| (below.width_below_arrow(), below.rows));
            let (_, diamonds) = self.diamonds(self.now.nodes(chain)[position]);
            let (gap, rows) = match diamonds.y > 0.0 {
                _ if self.is_rightmost(number, position) => (diamonds.x, diamonds.y.max(1.0)),
                true => {
                    let beside = if below.is_some() { 1.0 } else { 0.0 };
                    (
                        diamonds.x + beside + width,
                        rows.max(self.diamonds_row(number, position) + diamonds.y),
                    )
                }
                false => (width, rows),
            };
            let part = &mut self.parts[number];
            part.gaps.push(gap);
            part.rows = part.rows.max(row as f32 + rows);
        }
    }

    fn hang_diamonds(&mut self, world: WorldId, corner: Point) {
        for (number, offset) in self.diamonds(world).0 {
            self.parts[number].first = corner + offset;
        }
    }

    /// The part has got its first place from the one that it hangs from.
    fn place(&mut self, number: usize, worlds: &mut Vec<(WorldId, Point)>) {
        let Part { chain, first: mut at, .. } = self.parts[number];
        for (i, gap) in self.parts[number].gaps.clone().into_iter().enumerate() {
            let position = self.parts[number].positions.start + i;
            if i > 0 {
                at = at + point(-gap, 1.0);
            }
            let world = self.now.nodes(chain)[position];
            if !self.is_copy(chain, position) {
                worlds.push((world, at));
            }
            if let Some(below) = self.subwindow(number, position) {
                self.parts[below].first = at + point(gap - self.parts[below].gaps[0], 0.0);
            }
            self.hang_diamonds(world, at + point(0.0, self.diamonds_row(number, position)));
        }
    }
}
