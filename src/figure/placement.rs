//! Finds room for the labels of dots.
//!
//! Invariant: a label never overlaps another label or a dot. It also avoids lines where it can. If
//! no wording of it fits, it is left out; the node can still be selected.

use super::scene::{Label, Point, RING, Rect, Scene, Tone, point, text_width};

/// A label that wants to stand near a dot.
pub(crate) struct Caption {
    pub at: Point,
    /// The wordings, the fullest first.
    pub texts: Vec<String>,
    pub size: f32,
    pub tone: Tone,
    /// Whether the place above the dot is the best, as for the paper's names.
    pub above: bool,
}

/// Directions from the dot, the better ones first.
const ABOVE_FIRST: [(i8, i8); 8] =
    [(0, -1), (1, 0), (-1, -1), (1, -1), (-1, 0), (1, 1), (-1, 1), (0, 1)];
const BELOW_FIRST: [(i8, i8); 8] =
    [(1, 1), (1, 0), (0, 1), (-1, 0), (-1, 1), (0, -1), (-1, -1), (1, -1)];

/// Adds the captions to the scene's labels. Earlier ones get the better places.
pub(crate) fn place(scene: &mut Scene, captions: Vec<Caption>) {
    let mut lines: Vec<(Point, Point)> =
        scene.stubs.iter().map(|stub| (stub.from, stub.to)).collect();
    let outlines = scene.regions.iter().filter(|region| region.outlined);
    let outlines = outlines.map(|region| [&region.corners[..], &region.corners[..1]].concat());
    for polyline in scene.arrows.iter().map(|arrow| arrow.polyline()).chain(outlines) {
        lines.extend(polyline.windows(2).map(|ends| (ends[0], ends[1])));
    }
    let dots = scene.dots.iter().map(|dot| Rect::around(dot.at, RING - 2.0));
    let centres: Vec<Point> = scene.dots.iter().map(|dot| dot.at).collect();
    let mut taken: Vec<Rect> = dots.chain(scene.labels.iter().map(Label::bounds)).collect();
    for caption in captions {
        let found = caption
            .texts
            .iter()
            .find_map(|text| best_place(&caption, text, &taken, &lines, &centres));
        if let Some(label) = found {
            taken.push(label.bounds().grown(2.0));
            scene.labels.push(label);
        }
    }
}

fn best_place(
    caption: &Caption,
    text: &str,
    taken: &[Rect],
    lines: &[(Point, Point)],
    dots: &[Point],
) -> Option<Label> {
    let half = point(text_width(text, caption.size), caption.size * 1.1) * 0.5;
    let reach = half * 2.0 + point(30.0, 30.0);
    let reach = Rect { min: caption.at - reach, max: caption.at + reach };
    let taken: Vec<Rect> = taken.iter().copied().filter(|rect| rect.overlaps(reach)).collect();
    let lines: Vec<&(Point, Point)> = lines.iter().filter(|line| crosses(line, reach)).collect();

    let others: Vec<Point> = dots
        .iter()
        .copied()
        .filter(|&dot| dot != caption.at && Rect::around(dot, 1.0).overlaps(reach))
        .collect();

    let directions = if caption.above { ABOVE_FIRST } else { BELOW_FIRST };
    let mut best: Option<(usize, Point)> = None;
    for (rank, (dx, dy)) in directions.into_iter().enumerate() {
        for (distance, gap) in [11.0, 17.0, 24.0].into_iter().enumerate() {
            let gap = if dx != 0 && dy != 0 { gap - 3.0 } else { gap };
            let centre =
                caption.at + point(f32::from(dx) * (half.x + gap), f32::from(dy) * (half.y + gap));
            let bounds = Rect { min: centre - half, max: centre + half };
            let is_outdone = best.is_some_and(|(least, _)| least <= rank + 2 * distance);
            if is_outdone || taken.iter().any(|rect| rect.overlaps(bounds)) {
                continue;
            }
            let crossed = lines.iter().filter(|line| crosses(line, bounds.grown(-1.5))).count();
            // Off to one side and so close to another dot, it would be read as that one's label.
            let strays =
                dx != 0 && others.iter().any(|&dot| Rect::around(dot, gap + 1.0).overlaps(bounds));
            let cost = 20 * crossed + 25 * usize::from(strays) + rank + 2 * distance;
            if best.is_none_or(|(least, _)| cost < least) {
                best = Some((cost, centre));
            }
        }
    }
    best.map(|(_, centre)| Label::new(centre, text, caption.size, caption.tone))
}

/// Whether the line passes through the rectangle.
pub(super) fn crosses(&(a, b): &(Point, Point), rect: Rect) -> bool {
    // Most lines are far to one side, and plain comparisons dismiss them fastest.
    if (a.x <= rect.min.x && b.x <= rect.min.x) || (a.x >= rect.max.x && b.x >= rect.max.x) {
        return false;
    }
    let (centre, half, along) = ((rect.min + rect.max) * 0.5, rect.size() * 0.5, b - a);
    let offset = along.x * (centre.y - a.y) - along.y * (centre.x - a.x);
    Rect::spanning(a, b).overlaps(rect)
        && offset.abs() < half.x * along.y.abs() + half.y * along.x.abs()
}
