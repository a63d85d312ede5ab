//! Finds a course for each edge of a model, given where the worlds stand.
//!
//! Invariant: no two edges share a course. An edge is straight unless it has a twin between the same
//! worlds, or would pass through a third; a loop takes the freest side of its world.

use std::collections::BTreeMap;

use crate::figure::scene::{Capsule, Point, point};

/// Between the courses of edges that join the same two worlds.
const LANE: f32 = 19.0;
/// How far an edge keeps from a world that it passes.
const CLEARANCE: f32 = 7.0;

/// For each link between two of `worlds`, the control points of its curve, or `None` if straight.
pub(super) fn route(worlds: &[Capsule], links: &[(usize, usize)]) -> Vec<Option<[Point; 2]>> {
    let mut bundles: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
    for (i, &(from, to)) in links.iter().enumerate() {
        bundles.entry((from.min(to), from.max(to))).or_default().push(i);
    }
    let mut bends = vec![None; links.len()];
    // For each world, points that its edges set out towards.
    let mut departures: Vec<Vec<Point>> = vec![Vec::new(); worlds.len()];
    for (&(a, b), bundle) in bundles.iter().filter(|((a, b), _)| a != b) {
        let lane = |rank: usize| LANE * (rank as f32 - (bundle.len() - 1) as f32 / 2.0);
        let collisions = |shift: f32| -> usize {
            (0..bundle.len()).map(|rank| collisions(worlds, a, b, lane(rank) + shift)).sum()
        };
        let shifts = [0.0, 26.0, -26.0, 44.0, -44.0, 60.0, -60.0, 84.0, -84.0];
        let first_clear = shifts.into_iter().find(|&shift| collisions(shift) == 0);
        let shift = first_clear.or_else(|| shifts.into_iter().min_by_key(|&s| collisions(s)));
        for (rank, &link) in bundle.iter().enumerate() {
            let bulge = lane(rank) + shift.unwrap_or(0.0);
            let [near_a, near_b] = controls(worlds[a].at, worlds[b].at, bulge);
            departures[a].push(near_a);
            departures[b].push(near_b);
            let in_order = if links[link].0 == a { [near_a, near_b] } else { [near_b, near_a] };
            bends[link] = (bulge != 0.0).then_some(in_order);
        }
    }
    for (&(world, _), bundle) in bundles.iter().filter(|((a, b), _)| a == b) {
        for (rank, &link) in bundle.iter().enumerate() {
            let bend = self_loop(worlds, world, &departures[world], rank);
            departures[world].extend(bend);
            bends[link] = Some(bend);
        }
    }
    bends
}

/// The control points of a curve whose middle lies `bulge` to one side of the straight line.
fn controls(a: Point, b: Point, bulge: f32) -> [Point; 2] {
    let along = b - a;
    let across = point(-along.y, along.x) * (bulge / 0.75 / along.length().max(1.0));
    [a + along * 0.33 + across, b - along * 0.33 + across]
}

/// How many other worlds the curve from world `a` to world `b` touches.
fn collisions(worlds: &[Capsule], a: usize, b: usize, bulge: f32) -> usize {
    let (from, to) = (worlds[a].at, worlds[b].at);
    let along = to - from;
    let length = along.length().max(1.0);
    let is_touched = |world: &Capsule| {
        // The curve is close to a parabola, so its point abreast of the world stands for it.
        let offset = world.at - from;
        let t = (offset.x * along.x + offset.y * along.y) / (length * length);
        let aside = point(-along.y, along.x) * (4.0 * t * (1.0 - t) * bulge / length);
        0.0 < t && t < 1.0 && world.distance(from + along * t + aside) < CLEARANCE
    };
    worlds.iter().enumerate().filter(|&(i, world)| i != a && i != b && is_touched(world)).count()
}

fn self_loop(worlds: &[Capsule], world: usize, departures: &[Point], rank: usize) -> [Point; 2] {
    const SLANT: f32 = std::f32::consts::FRAC_1_SQRT_2;
    // The better sides first.
    const SIDES: [Point; 8] = [
        point(0.0, -1.0),
        point(1.0, 0.0),
        point(0.0, 1.0),
        point(SLANT, -SLANT),
        point(SLANT, SLANT),
        point(-SLANT, -SLANT),
        point(-SLANT, SLANT),
        point(-1.0, 0.0),
    ];
    let own = &worlds[world];
    let crowding = |side: &Point| {
        let alignment = |&aim: &Point| {
            let way = own.at.towards(aim, 1.0) - own.at;
            (way.x * side.x + way.y * side.y - 0.55).max(0.0)
        };
        let tip = own.border(own.at + *side) + *side * 26.0;
        let neighbours = worlds.iter().filter(|other| other.distance(tip) < 18.0).count();
        (100.0 * departures.iter().map(alignment).sum::<f32>()) as usize + 50 * neighbours
    };
    let side = SIDES.into_iter().min_by_key(crowding).unwrap_or_default();
    // Once the sides are used up, further loops go round the earlier ones.
    let reach = 44.0 + 5.0 * rank.saturating_sub(3) as f32;
    let tip = own.border(own.at + side) + side * reach;
    let across = point(-side.y, side.x) * (0.6 * reach);
    [tip - across, tip + across]
}
