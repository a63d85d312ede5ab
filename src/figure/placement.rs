//! Finds room for labels beside the dots and discs of a scene.
//!
//! Invariant: a label lies within the view, overlaps no other label, dot or disc, and no line runs
//! through it. What finds no room is left out.

use super::scene::{Label, Point, RING, Rect, Scene, Tone, point, text_width};

/// The height of a line of text, in units of its size.
pub(super) const LINE_HEIGHT: f32 = 1.3;

/// Text that wants to stand near a point.
pub(super) struct Caption {
    pub at: Point,
    /// The least distance from that point.
    pub gap: f32,
    /// Ways to break the text into lines, the better first.
    pub wordings: Vec<Vec<(String, Tone)>>,
    pub size: f32,
    /// Whether the place above the point is the best, as for the paper's names.
    pub is_above: bool,
}

/// Directions from the point, the better ones first.
const ABOVE_FIRST: [(i8, i8); 8] =
    [(0, -1), (1, 0), (-1, -1), (1, -1), (-1, 0), (1, 1), (-1, 1), (0, 1)];
const BELOW_FIRST: [(i8, i8); 8] =
    [(1, 1), (1, 0), (0, 1), (-1, 0), (-1, 1), (0, -1), (-1, -1), (1, -1)];

pub(super) struct Placer<'a> {
    scene: &'a mut Scene,
    view: Option<Rect>,
    /// The centres of the dots and discs.
    worlds: Vec<Point>,
    taken: Vec<Rect>,
    lines: Vec<(Point, Point)>,
    may_cross_lines: bool,
}

/// The room that a line of text takes when it is painted.
pub(super) fn painted(label: &Label) -> Rect {
    let half = point(label.bounds().size().x, LINE_HEIGHT * label.size) * 0.5;
    Rect { min: label.centre - half, max: label.centre + half }
}

impl<'a> Placer<'a> {
    pub fn new(scene: &'a mut Scene, view: Option<Rect>) -> Placer<'a> {
        let dots = scene.dots.iter().map(|dot| Rect::around(dot.at, RING - 2.0));
        let discs = scene.discs.iter().map(|disc| Rect::around(disc.at, disc.radius()));
        let mut taken: Vec<Rect> = dots.chain(discs).collect();
        let worlds = taken.iter().map(|rect| rect.centre()).collect();
        taken.extend(scene.marks.iter().map(|mark| Rect::around(mark.at, mark.radius)));
        taken.extend(scene.labels.iter().map(painted));
        Placer { lines: scene.lines(), scene, view, worlds, taken, may_cross_lines: false }
    }

    /// Lets a caption lie across lines, or near another world, where it has no better place.
    pub fn crossing_lines(self) -> Placer<'a> {
        Placer { may_cross_lines: true, ..self }
    }

    /// Adds the first of the labels whose own place is free. False if none is.
    pub fn put(&mut self, choices: &[Label]) -> bool {
        let is_clear = |bounds| self.is_free(bounds) && self.crossings(bounds) == 0;
        let Some(label) = choices.iter().find(|label| is_clear(painted(label))) else {
            return false;
        };
        self.taken.push(painted(label));
        self.scene.labels.push(label.clone());
        true
    }

    /// Adds the caption at its best place. False if it has none.
    pub fn place(&mut self, caption: &Caption) -> bool {
        let found = caption.wordings.iter().find_map(|lines| {
            let widths = lines.iter().map(|(text, _)| text_width(text, caption.size));
            let height = lines.len() as f32 * LINE_HEIGHT * caption.size;
            Some((lines, self.best_place(caption, point(widths.fold(0.0, f32::max), height))?))
        });
        let Some((lines, bounds)) = found else { return false };
        self.taken.push(bounds.grown(2.0));
        for (row, (text, tone)) in lines.iter().enumerate() {
            let y = bounds.min.y + (row as f32 + 0.5) * LINE_HEIGHT * caption.size;
            // Lines are set flush with the side that faces the world.
            self.scene.labels.push(if bounds.min.x >= caption.at.x - caption.gap - 1.0 {
                Label::starting(point(bounds.min.x, y), text, caption.size, *tone)
            } else if bounds.max.x <= caption.at.x {
                Label::ending(point(bounds.max.x, y), text, caption.size, *tone)
            } else {
                Label::new(point(bounds.centre().x, y), text, caption.size, *tone)
            });
        }
        true
    }

    fn is_free(&self, bounds: Rect) -> bool {
        self.view.is_none_or(|view| view.contains(bounds))
            && !self.taken.iter().any(|rect| rect.overlaps(bounds))
    }

    fn crossings(&self, bounds: Rect) -> usize {
        self.lines.iter().filter(|&&line| bounds.grown(1.0).is_crossed_by(line)).count()
    }

    fn best_place(&self, caption: &Caption, size: Point) -> Option<Rect> {
        let half = size * 0.5;
        let directions = if caption.is_above { ABOVE_FIRST } else { BELOW_FIRST };
        let mut best: Option<(usize, Rect)> = None;
        for (rank, (dx, dy)) in directions.into_iter().enumerate() {
            for (further, extra) in [0.0, 6.0, 13.0].into_iter().enumerate() {
                let (gap, least) = (caption.gap + extra, rank + 2 * further);
                let aside = if dy == 0 { gap } else { 0.3 * gap };
                let offset =
                    point(f32::from(dx) * (half.x + aside), f32::from(dy) * (half.y + gap));
                let mut centre = caption.at + offset;
                if let Some(view) = self.view.filter(|_| dx == 0) {
                    centre.x =
                        centre.x.min(view.max.x - half.x - 1.0).max(view.min.x + half.x + 1.0);
                }
                let bounds = Rect { min: centre - half, max: centre + half };
                if best.is_some_and(|(cost, _)| cost <= least) || !self.is_free(bounds) {
                    continue;
                }
                // So close to another world, it would be read as that one's label.
                let own = bounds.distance(caption.at);
                let strays = self
                    .worlds
                    .iter()
                    .any(|&at| at != caption.at && bounds.distance(at) < own + 3.0);
                let penalty = 20 * self.crossings(bounds) + 25 * usize::from(strays);
                let is_better = best.is_none_or(|(cost, _)| least + penalty < cost);
                if is_better && (penalty == 0 || self.may_cross_lines) {
                    best = Some((least + penalty, bounds));
                }
            }
        }
        best.map(|(_, bounds)| bounds)
    }
}
