//! Picks the worlds to draw, and folds the chains that have no room.
//!
//! Chains are tried in the order in which they matter: the step's own and those that it hangs from,
//! and then outwards, level by level. One is drawn only if none of its worlds would touch a world
//! that is drawn already, so discs never overlap.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Picture;
use super::camera::{MODEL_PITCH, NAMES_PITCH};
use crate::figure::scene::{Disc, Point, Rect, point};
use crate::record::{Cause, ChainId, WorldId};

/// More than this are a cloud, and would slow every step.
const MAX_WORLDS: usize = 130;
/// The same in a view that is larger than any screen, for print.
const MAX_PRINTED_WORLDS: usize = 400;
/// How many of the chains around the step's own come first.
const MAX_ANCESTORS: usize = 12;

pub(super) struct Shown {
    pub world: WorldId,
    pub at: Point,
    pub radius: f32,
    /// The width in pixels of the arrows of its chain.
    pub pitch: f32,
    /// Whether the algorithm has it in memory, or it is a world of the finished model.
    pub is_held: bool,
    pub is_copy: bool,
    /// It lies outside the view, and is drawn at the edge because it is the source in hand.
    pub is_pinned: bool,
}

#[derive(Default)]
pub(super) struct Visible {
    /// Those that matter most first.
    pub worlds: Vec<Shown>,
    positions: FxHashMap<WorldId, usize>,
    /// The chains that are drawn and have a world in view, and those that are folded.
    pub open: Vec<ChainId>,
    pub folded: Vec<ChainId>,
}

impl Visible {
    pub fn new(picture: &Picture<'_>) -> Visible {
        let now = picture.now;
        let mut visible = Visible::default();
        let subject = now.subject().world;
        let own = now.record[subject]
            .slot
            .map(|slot| slot.chain)
            .filter(|_| picture.pose.visited.is_none());
        let mut path: Vec<ChainId> = Vec::new();
        for start in [own, picture.focus()] {
            for chain in now.record.ancestry(start).take(MAX_ANCESTORS) {
                if !path.contains(&chain) {
                    path.push(chain);
                }
            }
        }
        visible.add_if_free(picture, subject);
        if let Some(source) = picture.focus().map(|chain| now.record[chain].source) {
            visible.add_if_free(picture, source);
        }
        for &chain in &path {
            now.nodes(chain).iter().for_each(|&world| visible.add_if_free(picture, world));
        }
        visible.add_if_free(picture, WorldId::ROOT);
        // Of a chain far above, there would be only long arrows from outside the view.
        let is_in_sight = |&(rank, &chain): &(usize, &ChainId)| {
            rank < 2
                || Some(chain) == picture.focus()
                || visible.get(now.record[chain].source).is_some()
        };
        visible.open =
            path.iter().enumerate().filter(is_in_sight).map(|(_, &chain)| chain).collect();
        visible
            .pin(picture, picture.focus().map_or(WorldId::ROOT, |chain| now.record[chain].source));

        let mut seen: FxHashSet<ChainId> = path.iter().copied().collect();
        let below_path = picture.focus().into_iter().chain(path.iter().copied());
        let mut pending: VecDeque<ChainId> =
            below_path.flat_map(|chain| now.children(chain)).collect();
        pending.extend(now.diamonds(WorldId::ROOT));
        while let Some(chain) = pending.pop_front() {
            if seen.insert(chain) && visible.try_to_open(picture, chain) {
                pending.extend(now.children(chain));
            }
        }
        visible.add_merged_copies(picture);
        visible
    }

    pub fn get(&self, world: WorldId) -> Option<&Shown> {
        self.positions.get(&world).map(|&position| &self.worlds[position])
    }

    /// In the model, adds each copy whose arrow an original has taken over, where there is room left.
    fn add_merged_copies(&mut self, picture: &Picture<'_>) {
        let now = picture.now;
        if picture.model.is_none() || picture.is_clean {
            return;
        }
        for chain in now
            .chains()
            .filter(|&chain| picture.camera.column * now.record[chain].pitch >= 2.0 * NAMES_PITCH)
        {
            let Some(end) = now.end(chain) else { continue };
            let nodes = &now.record[chain].nodes;
            let shown = picture.at(nodes[end.position]);
            let is_in_view = picture.view().grown(-14.0).overlaps(Rect::around(shown.at, 0.1));
            if is_in_view && self.get(nodes[end.position - 1]).is_some() && self.is_free(&shown) {
                self.add(shown);
                if !self.open.contains(&chain) {
                    self.open.push(chain);
                }
            }
        }
    }

    /// Draws the chain, or folds it. Returns whether what hangs from it may be drawn.
    fn try_to_open(&mut self, picture: &Picture<'_>, id: ChainId) -> bool {
        let now = picture.now;
        let chain = &now.record[id];
        let own = || {
            now.nodes(id)
                .iter()
                .filter(|&&world| now.record[world].slot.is_some_and(|slot| slot.chain == id))
        };
        let least = if picture.model.is_some() { MODEL_PITCH } else { NAMES_PITCH };
        let is_wide = picture.camera.column * chain.pitch >= least;
        if is_wide && !picture.prefers_folded(id) {
            let shown: Vec<Shown> = own().filter_map(|&world| picture.shown(world)).collect();
            let most = if picture.size.x > 2500.0 { MAX_PRINTED_WORLDS } else { MAX_WORLDS };
            if self.worlds.len() + shown.len() <= most
                && shown.iter().all(|shown| self.is_free(shown))
            {
                if !shown.is_empty() || self.get(chain.source).is_some() {
                    self.open.push(id);
                }
                shown.into_iter().for_each(|shown| self.add(shown));
                return true;
            }
        }
        // What hangs below a copy is not worth a triangle, and in the model no copy is.
        let is_checked = now.end(id).is_some() && picture.model.is_none();
        let is_wanted = own().next().is_some_and(|&world| is_checked || !now.is_copy(world));
        let has_room = |source: &Shown| source.pitch >= 1.4 * least as f32 && !source.is_pinned;
        if is_wanted && self.get(chain.source).is_some_and(has_room) {
            self.folded.push(id);
        }
        false
    }

    fn is_free(&self, new: &Shown) -> bool {
        self.worlds.iter().all(|old| {
            let apart = new.at - old.at;
            // The names are boxes, which need more room on a diagonal than the discs do.
            apart.x.abs().max(1.3 * apart.y.abs()) >= new.radius + old.radius + 0.5
        })
    }

    fn add(&mut self, shown: Shown) {
        self.positions.insert(shown.world, self.worlds.len());
        self.worlds.push(shown);
    }

    fn add_if_free(&mut self, picture: &Picture<'_>, world: WorldId) {
        if let Some(shown) = picture.shown(world).filter(|shown| self.is_free(shown)) {
            self.add(shown);
        }
    }

    /// Draws a world that lies outside the view at the nearest free place on its edge.
    fn pin(&mut self, picture: &Picture<'_>, world: WorldId) {
        if self.get(world).is_some() {
            return;
        }
        let far = picture.at(world);
        let inside = picture.view().grown(-30.0);
        let edge = point(
            far.at.x.max(inside.min.x).min(inside.max.x),
            far.at.y.max(inside.min.y).min(inside.max.y),
        );
        // Up and to the left is where a source stands in the paper's figure.
        let place = |i: u8| point((edge.x - 70.0 * f32::from(i)).max(inside.min.x), edge.y);
        let is_clear =
            |at: &Point| self.worlds.iter().all(|other| (other.at - *at).length() > 64.0);
        if let Some(at) = (0..12).map(place).find(is_clear) {
            self.add(Shown { at, is_pinned: true, ..far });
        }
    }
}

impl Picture<'_> {
    /// The world as it would be drawn, if it is in view.
    fn shown(&self, world: WorldId) -> Option<Shown> {
        let at = self.camera.project(self.now.record[world].place);
        let is_in_view = at.x >= 14.0
            && at.y >= 14.0
            && at.x <= self.size.x - 14.0
            && at.y <= self.size.y - 14.0;
        let shown = is_in_view.then(|| self.at(world))?;
        // The copies in subwindows were folded away when those passed, and would crowd the model.
        let chain = self.now.record[world].slot.map(|slot| &self.now.record[slot.chain]);
        let is_spare =
            self.is_clean || chain.is_some_and(|chain| matches!(chain.cause, Cause::Arrow(_)));
        (!(shown.is_copy && is_spare && self.model.is_some())).then_some(shown)
    }

    fn at(&self, world: WorldId) -> Shown {
        let now = self.now;
        let slot = now.record[world].slot;
        let is_held = slot.is_none_or(|slot| {
            now.held(slot.chain).is_some_and(|held| held.contains(&slot.position))
        });
        // The step that finishes a chain shows it whole, before it fades.
        let is_closing = slot.is_some_and(|slot| now.record[slot.chain].done == Some(now.step));
        let is_copy = !is_held && now.is_copy(world);
        Shown {
            world,
            at: self.camera.project(now.record[world].place),
            radius: Disc::radius_for(&world.to_string()),
            pitch: (self.camera.column * slot.map_or(1.0, |slot| now.record[slot.chain].pitch))
                as f32,
            is_held: is_held || (!is_copy && (is_closing || self.model.is_some())),
            is_copy,
            is_pinned: false,
        }
    }

    /// Whether a chain stays folded even where there is room for it.
    fn prefers_folded(&self, id: ChainId) -> bool {
        let now = self.now;
        if let Some(&is_opened) = self.pose.opened.get(&id) {
            return !is_opened;
        }
        if matches!(now.record[id].cause, Cause::Diamond(_)) {
            return false;
        }
        if now.nodes(id).get(1).is_some_and(|&first| now.is_copy(first)) {
            return true;
        }
        // A chain that ends in a window of this one is drawn joining it.
        if self.focus().and_then(|focus| now.end(focus)).is_some_and(|end| end.original.chain == id)
        {
            return false;
        }
        // Inside one subwindow its neighbours would be taken for parts of it.
        let inside =
            self.focus().filter(|&focus| matches!(now.record[focus].cause, Cause::Arrow(_)));
        let is_beside = inside.is_some_and(|focus| {
            now.record.ancestry(Some(id)).take(MAX_ANCESTORS).all(|above| above != focus)
        });
        is_beside || (self.model.is_none() && now.is_done(id))
    }
}
