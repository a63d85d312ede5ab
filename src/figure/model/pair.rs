//! Given models, alone or side by side, and the lines of a bisimulation between their worlds.
//!
//! Every world of such a model is drawn, so a world's number is the position of its capsule.

use super::{Drawing, ModelFigure, Place};
use crate::figure::route::route;
use crate::figure::scene::{Capsule, Panel, Point, Rect, Scene, Stub, Tone, curve};

/// Between the ink of the two models.
const GAP: f32 = 24.0;

/// A line that joins two worlds, and is not an edge.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tie {
    pub course: Vec<Point>,
    pub tone: Tone,
}

/// The drawing with a place for every world, however many it has.
pub(crate) fn placed(drawing: &Drawing, is_upright: bool) -> Drawing {
    let mut drawing = drawing.clone();
    if drawing.places.is_empty() {
        let worlds: Vec<usize> = drawing.worlds().collect();
        drawing.places = ModelFigure::given(drawing.clone()).arranged(&worlds, is_upright);
    }
    drawing
}

/// `union` has the worlds of each of the `sides` in turn. Each side is placed right of the last.
pub(crate) fn side_by_side(union: &Drawing, sides: &[Drawing]) -> Drawing {
    let (mut places, mut left) = (Vec::<Place>::new(), 0.0);
    for side in sides {
        let side = placed(side, sides.len() > 1);
        let bounds = ModelFigure::given(side.clone()).draw().bounds();
        let top = side.places.iter().map(|place| place.1).min().unwrap_or(0);
        let moved =
            |&(x, y): &Place| ((f32::from(x) + left - bounds.min.x) as i16, y.saturating_sub(top));
        places.extend(side.places.iter().map(moved));
        left += bounds.size().x + GAP;
    }
    Drawing { places, ..union.clone() }
}

/// Puts a panel behind each of two models. The first has `count` worlds.
pub(crate) fn frame_sides(scene: &mut Scene, count: usize) {
    let worlds =
        scene.capsules[..count].iter().map(Capsule::bounds).reduce(Rect::union).unwrap_or_default();
    let Some(others) = scene.capsules[count..].iter().map(Capsule::bounds).reduce(Rect::union)
    else {
        return;
    };
    let is_first = |at: Point| at.x < (worlds.max.x + others.min.x) / 2.0;
    let mut sides = [worlds, others];
    for arrow in &scene.arrows {
        let side = &mut sides[usize::from(!is_first(arrow.from))];
        *side =
            arrow.polyline().into_iter().fold(*side, |all, at| all.union(Rect::around(at, 0.0)));
    }
    let both = sides[0].union(sides[1]);
    for mut bounds in sides {
        (bounds.min.y, bounds.max.y) = (both.min.y, both.max.y);
        scene.panels.push(Panel {
            bounds: bounds.grown(12.0),
            tone: Tone::Faint,
            is_dashed: false,
            target: None,
        });
    }
    scene.title = "Two models, side by side".to_owned();
}

/// A line for each link between two different worlds, around the worlds in its way.
pub(crate) fn ties(
    scene: &Scene,
    links: &[(usize, usize)],
    tone: &dyn Fn((usize, usize)) -> Tone,
) -> Vec<Tie> {
    let links: Vec<(usize, usize)> =
        links.iter().copied().filter(|link| link.0 != link.1).collect();
    let outlines: Vec<Rect> = scene.capsules.iter().map(Capsule::bounds).collect();
    let tie = |(&link, bend): (&(usize, usize), Option<[Point; 2]>)| {
        let (first, second) = (&scene.capsules[link.0], &scene.capsules[link.1]);
        let course = match bend {
            Some([a, b]) => curve([first.border(a), a, b, second.border(b)]).to_vec(),
            None => vec![first.border(second.at), second.border(first.at)],
        };
        Tie { course, tone: tone(link) }
    };
    links.iter().zip(route(&outlines, &links, None)).map(tie).collect()
}

/// The scene with its ties as dashed lines, for a figure that stands alone.
pub(crate) fn with_ties(mut scene: Scene, ties: &[Tie]) -> Scene {
    for tie in ties {
        let corners: Vec<Point> =
            tie.course.iter().copied().step_by(tie.course.len().div_ceil(9)).collect();
        scene.stubs.extend(corners.windows(2).map(|ends| Stub { from: ends[0], to: ends[1] }));
    }
    scene
}
