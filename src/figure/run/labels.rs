//! Finds room for roles, sets and the names of frames.
//!
//! Invariant: a label lies within the view, overlaps no other label and no disc, and is nearer to
//! its own world than to any other. It avoids lines where it can. What finds no room is left out.

use super::text::{Group, Wording, lines};
use super::visible::{Shown, Visible};
use super::{KeyEntry, Picture};
use crate::figure::placement::crosses;
use crate::figure::scene::{Label, Point, Rect, Scene, Tone, point, text_width};
use crate::record::WorldId;

const ROLE_SIZE: f32 = 15.0;
const SET_SIZE: f32 = 15.0;
/// For the sets of worlds outside the chain in hand, and the names of frames.
const SMALL_SIZE: f32 = 13.0;
const LINE_HEIGHT: f32 = 1.28;
/// With narrower arrows than this, a world's set is written only if the step is about it.
const LEAST_PITCH: f32 = 56.0;
/// Text over more arrows than this is hard to read, and hides them.
const MAX_CROSSED: usize = 2;
/// A role is short, and is better in its usual place than clear of the arrows.
const ROLE_CROSSING: usize = 1;
const SET_CROSSING: usize = 12;

/// Directions from a world, the better ones first.
pub(super) type Directions = [(i8, i8); 8];
pub(super) const ABOVE: Directions =
    [(0, -1), (-1, -1), (1, -1), (-1, 0), (1, 0), (1, 1), (0, 1), (-1, 1)];
pub(super) const BELOW: Directions =
    [(1, 1), (0, 1), (1, 0), (0, -1), (-1, -1), (1, -1), (-1, 0), (-1, 1)];
const BESIDE: Directions = [(-1, 0), (1, 0), (-1, 1), (0, 1), (1, -1), (-1, -1), (0, -1), (1, 1)];

pub(super) struct Placer<'a> {
    scene: &'a mut Scene,
    view: Rect,
    taken: Vec<Rect>,
    lines: Vec<(Point, Point)>,
    /// The sides of frames, which a label may cross more freely than an arrow.
    rims: Vec<(Point, Point)>,
}

/// Lines of text that want to stand near a point.
pub(super) struct Block<'a> {
    pub near: Point,
    /// The least distance from that point.
    pub gap: f32,
    pub lines: &'a [(String, Tone)],
    pub size: f32,
    pub directions: Directions,
    /// What crossing an arrow counts for, against 1 for each worse direction.
    pub crossing_cost: usize,
}

impl<'a> Placer<'a> {
    pub fn new(scene: &'a mut Scene, view: Rect) -> Placer<'a> {
        let taken =
            scene.discs.iter().map(|disc| Rect::around(disc.at, disc.radius() + 1.0)).collect();
        let mut lines: Vec<(Point, Point)> =
            scene.stubs.iter().map(|stub| (stub.from, stub.to)).collect();
        let arrows = scene.arrows.iter().map(|arrow| arrow.polyline());
        let folds = scene.regions.iter().filter(|region| region.outlined);
        for polyline in
            arrows.chain(folds.map(|region| [&region.corners[..], &region.corners[..1]].concat()))
        {
            lines.extend(polyline.windows(2).map(|ends| (ends[0], ends[1])));
        }
        let mut rims = Vec::new();
        for band in scene.bands.iter().filter(|band| band.from != band.to) {
            let along = band.from.towards(band.to, band.radius) - band.from;
            let across = point(-along.y, along.x);
            rims.extend([across, across * -1.0].map(|side| (band.from + side, band.to + side)));
        }
        Placer { scene, view, taken, lines, rims }
    }

    /// Adds the label where it is, if that is free.
    fn put(&mut self, label: Label) {
        let bounds = label.bounds();
        if self.is_in_view(bounds) && !self.taken.iter().any(|rect| rect.overlaps(bounds)) {
            self.taken.push(bounds.grown(2.0));
            self.scene.labels.push(label);
        }
    }

    fn is_in_view(&self, rect: Rect) -> bool {
        self.view.union(rect) == self.view
    }

    /// Adds the one of `blocks` that fits best. They are wordings of one text, the better first.
    pub fn place(&mut self, blocks: &[Block<'_>]) -> bool {
        let found = blocks.iter().enumerate().filter_map(|(rank, block)| {
            let (cost, bounds) = self.best_place(block)?;
            Some((cost + 6 * rank, block, bounds))
        });
        let Some((_, block, bounds)) = found.min_by_key(|&(cost, ..)| cost) else { return false };
        self.taken.push(bounds.grown(2.0));
        for (row, (text, tone)) in block.lines.iter().enumerate() {
            // Lines are set flush with the side that faces the world.
            let slack = (bounds.size().x - text_width(text, block.size)) / 2.0;
            let side = f32::from(
                i8::from(bounds.max.x <= block.near.x) - i8::from(bounds.min.x >= block.near.x),
            );
            let x = (bounds.min.x + bounds.max.x) / 2.0 + side * slack;
            let y = bounds.min.y + (row as f32 + 0.5) * LINE_HEIGHT * block.size;
            self.scene.labels.push(Label::new(point(x, y), text.as_str(), block.size, *tone));
        }
        true
    }

    fn best_place(&self, block: &Block<'_>) -> Option<(usize, Rect)> {
        let width =
            block.lines.iter().map(|(text, _)| text_width(text, block.size)).fold(0.0, f32::max);
        let half = point(width, block.lines.len() as f32 * LINE_HEIGHT * block.size) * 0.5;
        let reach = half * 2.0 + point(block.gap + 60.0, block.gap + 60.0);
        let reach = Rect { min: block.near - reach, max: block.near + reach };
        let taken: Vec<Rect> =
            self.taken.iter().copied().filter(|rect| rect.overlaps(reach)).collect();
        let lines: Vec<&(Point, Point)> =
            self.lines.iter().filter(|line| crosses(line, reach)).collect();
        let discs = self.scene.discs.iter().map(|disc| disc.at);
        let others: Vec<Point> = discs
            .filter(|&at| (at - block.near).length() > 1.0 && distance(at, reach) == 0.0)
            .collect();

        let mut best: Option<(usize, Rect)> = None;
        for (rank, (dx, dy)) in block.directions.into_iter().enumerate() {
            for (further, extra) in [0.0, 8.0, 20.0].into_iter().enumerate() {
                let least = rank + 3 * further;
                if best.is_some_and(|(cost, _)| cost <= least) {
                    continue;
                }
                let gap = block.gap + extra;
                let mut offset = match (dx, dy) {
                    (_, 0) => point(half.x + gap, 0.0),
                    (0, _) => point(0.0, half.y + gap),
                    _ => point(half.x + 0.15 * gap, half.y + gap),
                };
                offset = point(offset.x * f32::from(dx), offset.y * f32::from(dy));
                let mut centre = block.near + offset;
                if dx == 0 {
                    centre.x = centre
                        .x
                        .min(self.view.max.x - half.x - 2.0)
                        .max(self.view.min.x + half.x + 2.0);
                }
                let bounds = Rect { min: centre - half, max: centre + half };
                let own = distance(block.near, bounds);
                if own > gap + 14.0
                    || !self.is_in_view(bounds)
                    || taken.iter().any(|rect| rect.overlaps(bounds))
                    || others.iter().any(|&other| distance(other, bounds) < own + 3.0)
                {
                    continue;
                }
                let crossed = lines.iter().filter(|line| crosses(line, bounds.grown(-3.0))).count();
                let grazed = self.rims.iter().any(|rim| crosses(rim, bounds.grown(-4.0)));
                let cost = least + block.crossing_cost * crossed + 4 * usize::from(grazed);
                if crossed <= MAX_CROSSED && best.is_none_or(|(other, _)| cost < other) {
                    best = Some((cost, bounds));
                }
            }
        }
        best
    }

    /// Adds a world's set, on as few lines as find room. `width` is the room that it should take.
    pub fn place_set(
        &mut self,
        near: Point,
        gap: f32,
        groups: &[Group],
        size: f32,
        width: f32,
        directions: Directions,
    ) -> bool {
        let mut wordings: Vec<Vec<(String, Tone)>> =
            [1.0, 0.62, 0.3].map(|share| lines(groups, size, share * width)).into();
        wordings.dedup();
        let blocks: Vec<Block<'_>> = wordings
            .iter()
            .map(|lines| Block { near, gap, lines, size, directions, crossing_cost: SET_CROSSING })
            .collect();
        self.place(&blocks)
    }
}

fn distance(from: Point, to: Rect) -> f32 {
    (point(from.x.max(to.min.x).min(to.max.x), from.y.max(to.min.y).min(to.max.y)) - from).length()
}

impl Picture<'_> {
    /// Returns the worlds whose sets were left out.
    pub(super) fn add_labels(
        &self,
        scene: &mut Scene,
        visible: &Visible,
        key: &[KeyEntry],
        folds: Vec<Label>,
    ) -> Vec<WorldId> {
        let roles: Vec<Option<String>> =
            visible.worlds.iter().map(|shown| self.role(shown.world)).collect();
        let mut placer = Placer::new(scene, self.view());
        let mut unlabelled = Vec::new();
        let is_subject = |shown: &Shown| {
            [Some(self.now.subject().world), self.pose.selected].contains(&Some(shown.world))
        };
        let (in_hand, others): (Vec<_>, Vec<_>) = visible
            .worlds
            .iter()
            .zip(&roles)
            .partition(|(shown, role)| role.is_some() || is_subject(shown));
        for (shown, role) in &in_hand {
            let followed = self.matching.and_then(|matching| matching(shown.world));
            let parts =
                [role.as_deref(), shown.is_pinned.then_some("(further off)"), followed.as_deref()];
            let text = parts.into_iter().flatten().collect::<Vec<&str>>().join(" ");
            if !text.is_empty() {
                let lines = &[(text, if self.is_clean { Tone::Plain } else { Tone::Lit })];
                placer.place(&[Block {
                    near: shown.at,
                    gap: self.gap(shown),
                    lines,
                    size: ROLE_SIZE,
                    directions: if shown.world == WorldId::ROOT { BESIDE } else { ABOVE },
                    crossing_cost: ROLE_CROSSING,
                }]);
            }
        }
        folds.into_iter().for_each(|label| placer.put(label));
        let mut add_sets =
            |placer: &mut Placer<'_>, worlds: &[(&Shown, &Option<String>)], size: f32| {
                for (shown, _) in worlds {
                    let has_room = shown.pitch >= LEAST_PITCH || is_subject(shown);
                    if !self.add_set(placer, shown, size, has_room) {
                        unlabelled.push(shown.world);
                    }
                }
            };
        add_sets(&mut placer, &in_hand, SET_SIZE);
        for (tone, (text, near)) in
            key.iter().filter_map(|entry| Some((entry.tone, entry.tag.as_ref()?)))
        {
            let lines = &[(text.clone(), tone)];
            placer.place(&[Block {
                near: *near,
                gap: 28.0,
                lines,
                size: SMALL_SIZE,
                directions: BESIDE,
                crossing_cost: SET_CROSSING,
            }]);
        }
        let is_spacious = self.model.is_some() || key.is_empty();
        add_sets(&mut placer, &others, if is_spacious { SET_SIZE } else { SMALL_SIZE });
        unlabelled
    }

    /// How far a label keeps from its world: outside the frame, where the world may be in one.
    fn gap(&self, shown: &Shown) -> f32 {
        let slot = self.now.record[shown.world].slot;
        let has_windows = slot.is_some_and(|slot| self.now.record[slot.chain].link > 0);
        shown.radius + if has_windows && shown.pitch >= LEAST_PITCH { 11.0 } else { 2.5 }
    }

    /// False if the world has a set that is to be looked up, since it was not written.
    fn add_set(&self, placer: &mut Placer<'_>, shown: &Shown, size: f32, has_room: bool) -> bool {
        let now = self.now;
        if shown.is_copy {
            let original = now.record[shown.world].slot.map(|slot| now.record[now.original(slot)]);
            if let Some(original) = original.filter(|&original| original != shown.world) {
                let lines = &[(format!("= {original}"), Tone::Faint)];
                placer.place(&[Block {
                    near: shown.at,
                    gap: shown.radius + 2.5,
                    lines,
                    size: SMALL_SIZE,
                    directions: BELOW,
                    crossing_cost: SET_CROSSING,
                }]);
            }
            return true;
        }
        if !has_room || self.wording == Wording::Names {
            return now.set(shown.world).is_none();
        }
        let groups = self.text(
            shown.world,
            if shown.is_held || self.is_clean { Tone::Plain } else { Tone::Faint },
        );
        // The root's arrows all leave to the right or downwards.
        let is_root = shown.world == WorldId::ROOT;
        let width =
            if is_root { 0.55 * self.size.x } else { (1.25 * shown.pitch).clamp(110.0, 250.0) };
        let directions = if is_root { ABOVE } else { BELOW };
        groups.is_empty()
            || placer.place_set(shown.at, self.gap(shown), &groups, size, width, directions)
            || now.set(shown.world).is_none()
    }
}
