//! The pictures between two steps, in which each world moves from its old place to its new one.
//!
//! On entering a subwindow, only its u and v₀ were on the stage before. The others then set out from
//! inside the subwindow's triangle, so the triangle is seen to grow into the usual picture.

use crate::figure::scene::{Disc, Point, Scene};

/// How far outside its disc an arrow or a line may end.
const REACH: f32 = 4.0;

/// `new`, with its worlds still this share of the way back towards `old`. `None` if none moves.
pub(crate) fn between(old: &Scene, new: &Scene, left: f32) -> Option<Scene> {
    let earlier = |disc: &Disc| {
        let is_same = |other: &&Disc| other.name == disc.name && other.target.is_some();
        disc.target.as_ref().and(old.discs.iter().find(is_same)).map(|other| other.at)
    };
    let from_triangle = from_triangle(old, new, &earlier);
    let start = |disc: &Disc| earlier(disc).or_else(|| Some(from_triangle.as_ref()?(disc.at)));
    let shifts: Vec<Point> = new
        .discs
        .iter()
        .map(|disc| start(disc).map_or(Point::default(), |at| at - disc.at))
        .collect();
    if shifts.iter().all(|shift| shift.length() < 1.0) {
        return None;
    }
    let shift_at = |at: Point| {
        let is_near = |disc: &Disc| (disc.at - at).length() <= disc.radius() + REACH;
        new.discs.iter().position(is_near).map_or(Point::default(), |i| shifts[i] * left)
    };
    let mut scene = new.clone();
    for (disc, shift) in scene.discs.iter_mut().zip(&shifts) {
        disc.at = disc.at + *shift * left;
    }
    for arrow in &mut scene.arrows {
        let (from, to) = (shift_at(arrow.from), shift_at(arrow.to));
        (arrow.from, arrow.to) = (arrow.from + from, arrow.to + to);
        arrow.bend = arrow.bend.map(|[a, b]| [a + from, b + to]);
    }
    for band in &mut scene.bands {
        (band.from, band.to) = (band.from + shift_at(band.from), band.to + shift_at(band.to));
    }
    for rule in scene.rules.iter_mut().filter(|rule| rule.index.is_none()) {
        rule.from = rule.from + shift_at(rule.from);
    }
    // The triangles of the stage come with their worlds' places.
    scene.regions.retain(|region| region.target.is_none());
    scene.stubs.clear();
    Some(scene)
}

/// If the first two worlds of `new` were the ends of a folded subwindow in `old`: the map from the
/// stage to that triangle.
fn from_triangle(
    old: &Scene,
    new: &Scene,
    earlier: &dyn Fn(&Disc) -> Option<Point>,
) -> Option<impl Fn(Point) -> Point + use<>> {
    let [source, target, ..] = &new.discs[..] else { return None };
    let ends = [earlier(source)?, earlier(target)?];
    let triangle = old.regions.iter().find(|region| region.corners.starts_with(&ends))?;
    let (corner, foot) = (source.at, *triangle.corners.last()?);
    let (width, far) = (target.at.x - corner.x, new.bands.last()?.to - corner);
    (width > 1.0 && far.y > 1.0).then_some(move |at: Point| {
        let down = (at.y - corner.y) / far.y;
        let across = (at.x - corner.x - down * far.x) / width;
        ends[0] + (ends[1] - ends[0]) * across + (foot - ends[0]) * down
    })
}
