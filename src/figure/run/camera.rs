//! Which part of a run's plane is in view.
//!
//! The whole run is shown for as long as the chain in hand has room for its sets. After that the
//! camera moves in on that chain. It moves a page at a time, so that between two moves it is the
//! window that is seen to slide. It depends on the step alone, so a link shows what its sender saw.

use crate::figure::scene::{Point, point};
use crate::record::place::{Extent, Place};
use crate::record::{Cause, ChainId, Snapshot, WorldId};

/// The least width of an arrow, in pixels, at which its worlds are drawn.
pub(super) const NAMES_PITCH: f64 = 34.0;
/// The same in the finished model, where there are no frames and every world is wanted.
pub(super) const MODEL_PITCH: f64 = 24.0;
const LEAST_ROW: f64 = 30.0;
/// The most that a row, and an arrow of the chain in hand, are stretched to fill the view.
const MOST_ROW: f64 = 88.0;
const MOST_PITCH: f64 = 330.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Camera {
    /// The place at the top left corner of the view.
    corner: Place,
    /// The pixels in one unit of x, and in one row.
    pub column: f64,
    pub row: f64,
}

/// The view, without the margins that are kept for labels.
struct Room {
    left: f64,
    top: f64,
    width: f64,
    height: f64,
    /// The width of an arrow that leaves its worlds room for their sets.
    sets_pitch: f64,
}

impl Room {
    fn new(size: Point) -> Room {
        let (width, height) = (f64::from(size.x), f64::from(size.y));
        let side = (0.1 * width).clamp(30.0, 100.0);
        let top = (0.14 * height).clamp(34.0, 66.0);
        Room {
            left: 0.8 * side,
            top,
            width: (width - 2.0 * side).max(60.0),
            height: (height - 1.75 * top).max(60.0),
            sets_pitch: (width / 7.5).clamp(70.0, 130.0),
        }
    }

    /// The camera that stretches `extent` over the room, within the limits for arrows of `pitch`.
    fn fit(&self, Extent { min, max }: Extent, pitch: f64) -> Camera {
        let column = (self.width / (max.x - min.x)).min(MOST_PITCH / pitch);
        let row = (self.height / (max.y - min.y)).min(MOST_ROW);
        let left = self.left + (self.width - column * (max.x - min.x)) / 2.0;
        let top = self.top + (self.height - row * (max.y - min.y)) / 2.5;
        Camera { corner: Place { x: min.x - left / column, y: min.y - top / row }, column, row }
    }
}

impl Camera {
    /// The camera for a step, or for the chain that the user has gone to.
    pub fn on(now: Snapshot<'_>, visited: Option<ChainId>, size: Point) -> Camera {
        let room = Room::new(size);
        let subject = now.subject();
        let whole = room.fit(subject.extent, 1.0);
        let Some(chain) = visited.or(subject.chain) else {
            return if now.world_count() == 1 {
                whole
            } else {
                Camera::on_model(now, whole, &room)
            };
        };
        let with_chain = |chain: ChainId| {
            let pitch = whole.column * now.record[chain].pitch;
            let rows = if now.record[chain].link == 0 { LEAST_ROW } else { 1.25 * LEAST_ROW };
            if pitch >= room.sets_pitch && whole.row >= rows {
                whole
            } else {
                Camera::on_chain(now, chain, now.window_number(chain), &room)
            }
        };
        let camera = with_chain(chain);
        if visited.is_some() {
            return camera;
        }
        // A window is filled with its subwindows, so the step's world may lie deeper than its chain.
        let own = now.record[subject.world].slot.map(|slot| slot.chain);
        let deeper = own.filter(|&own| camera.column * now.record[own].pitch < NAMES_PITCH);
        deeper.map_or(camera, with_chain).showing(now.record[subject.world].place, size)
    }

    /// With no chain in hand the run is over. `whole` is kept if the model can be read in it.
    /// Otherwise the camera closes in on the worlds that are no copies, and at need leaves the root,
    /// which stands far to their left, to be pinned at the edge.
    fn on_model(now: Snapshot<'_>, whole: Camera, room: &Room) -> Camera {
        let worlds = (1..now.world_count()).map(WorldId).filter(|&world| !now.is_copy(world));
        let mut narrowest: f64 = 1.0;
        let mut extent = Extent::around(now.record[WorldId(1)].place);
        for world in worlds.map(|world| &now.record[world]) {
            narrowest =
                world.slot.map_or(narrowest, |slot| narrowest.min(now.record[slot.chain].pitch));
            extent.include(world.place);
        }
        extent.max.y += 1.0;
        let without_root = room.fit(
            Extent {
                min: Place {
                    x: extent.min.x - 0.1 * (extent.max.x - extent.min.x) - narrowest / 2.0,
                    ..extent.min
                },
                ..extent
            },
            narrowest,
        );
        extent.include(Place::default());
        let with_root = room.fit(extent, narrowest);
        let has_pitch =
            |camera: &Camera, pitch| camera.column * narrowest >= pitch && camera.row >= LEAST_ROW;
        let choices =
            [(whole, room.sets_pitch), (with_root, 2.0 * NAMES_PITCH), (without_root, MODEL_PITCH)];
        let found = choices
            .into_iter()
            .find(|(camera, pitch)| has_pitch(camera, *pitch))
            .map(|(camera, _)| camera);
        // Some of it stays folded, or else the view is of its beginning.
        let is_drawn = |camera: &Camera| camera.column >= NAMES_PITCH && camera.row >= LEAST_ROW;
        let folded = [without_root, with_root].into_iter().find(is_drawn);
        let first = now.diamonds(WorldId::ROOT).next();
        found
            .or(folded)
            .or_else(|| first.map(|chain| Camera::on_chain(now, chain, 0, room)))
            .unwrap_or(whole)
    }

    /// A page of `chain` that has the window with this number.
    fn on_chain(now: Snapshot<'_>, id: ChainId, number: usize, room: &Room) -> Camera {
        let chain = &now.record[id];
        let source = now.record[chain.source].place;
        let columns =
            (room.width / room.sets_pitch).min(room.height / LEAST_ROW - 1.0).max(2.0) as usize;
        if chain.link == 0 {
            // The source is at the second column of four, and the rows are paged.
            let rows = (room.height / (1.5 * LEAST_ROW)).floor().max(2.0);
            let top = source.y.max(chain.anchor.y + 2.0 - rows) - 1.0;
            let columns = (room.width / (1.6 * room.sets_pitch)).clamp(1.0, 3.0).floor();
            let left = source.x - (columns / 2.0).floor() * chain.pitch;
            let max = Place { x: left + columns * chain.pitch, y: top + rows };
            return room.fit(Extent { min: Place { x: left, y: top }, max }, chain.pitch);
        }
        let length = *now.window(id, 0).end();
        let length =
            if length == 0 { ((chain.anchor.x - source.x) / chain.pitch) as usize } else { length };
        let most = if matches!(chain.cause, Cause::Arrow(_)) { 2 } else { 3 };
        let slides = (columns.saturating_sub(length) / chain.link).clamp(2, most);
        let mut first = number / slides * slides * chain.link;
        let mut last = first + length + slides * chain.link;
        if let Some(end) = now.end(id).filter(|end| end.original.chain == id) {
            // Both of the equal windows are wanted, if their worlds can be drawn at all.
            let span = (end.position + length - end.original.position) as f64;
            let fits = span * NAMES_PITCH <= room.width && span * LEAST_ROW <= room.height;
            if fits && end.original.position < first {
                (first, last) = (end.original.position, end.position + length);
            }
        }
        let mut extent = Extent::around(chain.place(first));
        extent.include(chain.place(last));
        if first == 0 && matches!(chain.cause, Cause::Arrow(_)) {
            extent.include(now.record[chain.nodes[0]].place);
        }
        let camera = room.fit(extent, chain.pitch);
        if camera.column * chain.pitch >= NAMES_PITCH && camera.row >= 0.8 * LEAST_ROW {
            return camera;
        }
        // Not even one window fits: show its end at v₀, and let the step's world pull the view along.
        let column = camera.column.max(NAMES_PITCH * 1.2 / chain.pitch);
        let v0 = chain.place(number * chain.link);
        let row = camera.row.max(LEAST_ROW);
        let corner =
            Place { x: v0.x - (room.left + room.width) / column, y: v0.y - room.top / row };
        Camera { corner, column, row }
    }

    /// The camera and the view that have everything so far, stretched until the narrowest chain opens.
    pub fn around_all(now: Snapshot<'_>) -> (Camera, Point) {
        let narrowest = now.chains().map(|chain| now.record[chain].pitch).fold(1.0, f64::min);
        let column = (2.0 * NAMES_PITCH / narrowest).clamp(190.0, 3000.0);
        let mut extent = Extent::default();
        (0..now.world_count()).for_each(|world| extent.include(now.record[WorldId(world)].place));
        let row = 1.7 * LEAST_ROW;
        let corner = Place { x: extent.min.x - 250.0 / column, y: extent.min.y - 3.0 };
        let camera = Camera { corner, column, row };
        (camera, camera.project(extent.max) + point(250.0, 150.0))
    }

    pub fn project(&self, place: Place) -> Point {
        // Far off the view only the direction matters, and f32 could not hold the distance.
        let pixels = |offset: f64| offset.clamp(-1e6, 1e6) as f32;
        point(
            pixels((place.x - self.corner.x) * self.column),
            pixels((place.y - self.corner.y) * self.row),
        )
    }

    /// The same scale, moved by half views until `place` is well inside.
    pub fn showing(self, place: Place, size: Point) -> Camera {
        let shift = |at: f64, extent: f32| {
            let (extent, margin) = (f64::from(extent), 24.0);
            let outside = (at - at.clamp(margin, (extent - margin).max(margin))) / (extent / 2.0);
            outside.abs().ceil().copysign(outside) * extent / 2.0
        };
        let x = shift((place.x - self.corner.x) * self.column, size.x) / self.column;
        let y = shift((place.y - self.corner.y) * self.row, size.y) / self.row;
        Camera { corner: Place { x: self.corner.x + x, y: self.corner.y + y }, ..self }
    }

    pub fn panned(self, by: Point) -> Camera {
        let x = self.corner.x - f64::from(by.x) / self.column;
        let y = self.corner.y - f64::from(by.y) / self.row;
        Camera { corner: Place { x, y }, ..self }
    }

    /// Stretched by `factor`, with what is at `about` staying there. Rows stretch only a little,
    /// since subwindows are narrower than their parents but no flatter.
    pub fn zoomed(self, factor: f32, about: Point) -> Camera {
        let factor = f64::from(factor);
        let column = (self.column * factor).clamp(20.0, 1e9);
        let row = (self.row * factor.sqrt()).clamp(0.8 * LEAST_ROW, 1.3 * MOST_ROW);
        let x = self.corner.x + f64::from(about.x) * (1.0 / self.column - 1.0 / column);
        let y = self.corner.y + f64::from(about.y) * (1.0 / self.row - 1.0 / row);
        Camera { corner: Place { x, y }, column, row }
    }

    /// The camera this share of the way to `other`. The edges of the view move at a steady pace.
    pub fn towards(self, other: Camera, share: f64) -> Camera {
        let mix = |a: f64, b: f64| a + (b - a) * share;
        Camera {
            corner: Place {
                x: mix(self.corner.x, other.corner.x),
                y: mix(self.corner.y, other.corner.y),
            },
            column: 1.0 / mix(1.0 / self.column, 1.0 / other.column),
            row: 1.0 / mix(1.0 / self.row, 1.0 / other.row),
        }
    }
}
