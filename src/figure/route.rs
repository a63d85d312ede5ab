//! Finds a course for each edge of a figure, given where the worlds stand.
//!
//! Invariant: no two edges share a course. An edge is straight unless it has a twin between the same
//! worlds, or would pass through a third; a loop takes the freest side of its world.

use std::collections::BTreeMap;

use super::scene::{Point, Rect, curve, point};

/// Between the courses of edges that join the same two worlds, for worlds of radius 23.
const LANE: f32 = 19.0;
/// How far an edge keeps from a world that it passes, likewise.
const CLEARANCE: f32 = 7.0;
/// How far the middle of an edge may lie from the straight line, the better first.
const BULGES: [f32; 15] = [
    0.0, 26.0, -26.0, 44.0, -44.0, 60.0, -60.0, 14.0, -14.0, 84.0, -84.0, 110.0, -110.0, 150.0,
    -150.0,
];
/// With more edges times worlds than this, only even curves are tried, since the others take long.
const MAX_LOPSIDED_EFFORT: usize = 6000;

/// For each link between two of `worlds`, the control points of its curve, or `None` if straight.
///
/// A world is the largest capsule inside its rectangle. Curves keep within `view` where they can.
pub(super) fn route(
    worlds: &[Rect],
    links: &[(usize, usize)],
    view: Option<Rect>,
) -> Vec<Option<[Point; 2]>> {
    let mut bundles: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
    for (i, &(from, to)) in links.iter().enumerate() {
        bundles.entry((from.min(to), from.max(to))).or_default().push(i);
    }
    let router = Router { worlds, view };
    let lopsided =
        if worlds.len() * links.len() <= MAX_LOPSIDED_EFFORT { &BULGES[..] } else { &[] };
    let mut bends = vec![None; links.len()];
    // For each world, points that its edges set out towards.
    let mut departures: Vec<Vec<Point>> = vec![Vec::new(); worlds.len()];
    for (&(a, b), bundle) in bundles.iter().filter(|((a, b), _)| a != b) {
        let width = LANE * radius(worlds[a]) / 23.0;
        let lane = |rank: usize| width * (rank as f32 - (bundle.len() - 1) as f32 / 2.0);
        let course = |rank, bulges: [f32; 2]| {
            controls(worlds[a].centre(), worlds[b].centre(), bulges.map(|bulge| bulge + lane(rank)))
        };
        let uneven = lopsided.iter().flat_map(|&first| BULGES.map(|second| [first, second]));
        let mut best = (usize::MAX, [0.0; 2]);
        for bulges in BULGES.map(|bulge| [bulge; 2]).into_iter().chain(uneven) {
            let faults = (0..bundle.len()).map(|rank| router.faults(a, b, course(rank, bulges)));
            let faults: usize = faults.sum();
            if faults < best.0 {
                best = (faults, bulges);
            }
            if faults == 0 {
                break;
            }
        }
        for (rank, &link) in bundle.iter().enumerate() {
            let [near_a, near_b] = course(rank, best.1);
            departures[a].push(near_a);
            departures[b].push(near_b);
            let in_order = if links[link].0 == a { [near_a, near_b] } else { [near_b, near_a] };
            bends[link] = (best.1.map(|bulge| bulge + lane(rank)) != [0.0; 2]).then_some(in_order);
        }
    }
    for (&(world, _), bundle) in bundles.iter().filter(|((a, b), _)| a == b) {
        for (rank, &link) in bundle.iter().enumerate() {
            let bend = router.self_loop(world, &departures[world], links, rank);
            departures[world].extend(bend);
            bends[link] = Some(bend);
        }
    }
    bends
}

fn radius(world: Rect) -> f32 {
    world.size().y / 2.0
}

/// The line whose surroundings make up the world's capsule.
fn axis(world: Rect) -> (Point, Point) {
    let half = point(world.size().x / 2.0 - radius(world), 0.0);
    (world.centre() - half, world.centre() + half)
}

/// Where the ray from the world's centre towards `aim` leaves it, nearly.
fn border(world: Rect, aim: Point) -> Point {
    let (centre, half) = (world.centre(), world.size() * 0.5);
    let way = centre.towards(aim, 1.0) - centre;
    centre + way * (1.0 / point(way.x / half.x, way.y / half.y).length().max(0.001))
}

/// The control points of a curve whose two halves bulge by so much to one side of the straight line.
fn controls(a: Point, b: Point, [near_a, near_b]: [f32; 2]) -> [Point; 2] {
    let along = b - a;
    let across = point(-along.y, along.x) * (1.0 / 0.75 / along.length().max(1.0));
    [a + along * 0.33 + across * near_a, b - along * 0.33 + across * near_b]
}

struct Router<'a> {
    worlds: &'a [Rect],
    view: Option<Rect>,
}

impl Router<'_> {
    /// How many other worlds the curve from world `a` to world `b` touches, and whether it leaves the view.
    fn faults(&self, a: usize, b: usize, [near_a, near_b]: [Point; 2]) -> usize {
        let ends = [border(self.worlds[a], near_a), border(self.worlds[b], near_b)];
        let points = curve([ends[0], near_a, near_b, ends[1]]);
        let spots = points.iter().map(|&at| Rect::around(at, 1.0));
        let bounds = spots.reduce(Rect::union).unwrap_or_default();
        let is_touched = |world: Rect| {
            let reach = radius(world) * (1.0 + CLEARANCE / 23.0);
            let (left, right) = axis(world);
            let is_near = |ends: &[Point]| {
                ends[0].distance_to_line((left, right)) < reach
                    || left.distance_to_line((ends[0], ends[1])) < reach
                    || right.distance_to_line((ends[0], ends[1])) < reach
            };
            world.grown(CLEARANCE).overlaps(bounds) && points.windows(2).any(is_near)
        };
        let others = self.worlds.iter().enumerate().filter(|&(i, _)| i != a && i != b);
        let is_outside = self.view.is_some_and(|view| !view.contains(bounds));
        others.filter(|&(_, &world)| is_touched(world)).count() + usize::from(is_outside)
    }

    fn self_loop(
        &self,
        world: usize,
        departures: &[Point],
        links: &[(usize, usize)],
        rank: usize,
    ) -> [Point; 2] {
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
        let own = self.worlds[world];
        let centre = own.centre();
        // Once the sides are used up, further loops go round the earlier ones.
        let reach = 9.5 + 1.5 * radius(own) + 5.0 * rank.saturating_sub(3) as f32;
        let bend = |side: Point| {
            let tip = border(own, centre + side) + side * reach;
            let across = point(-side.y, side.x) * (0.6 * reach);
            [tip - across, tip + across]
        };
        let crowding = |&side: &Point| {
            let alignment = |&aim: &Point| {
                let way = centre.towards(aim, 1.0) - centre;
                (way.x * side.x + way.y * side.y - 0.55).max(0.0)
            };
            let alignment = 100.0 * departures.iter().map(alignment).sum::<f32>();
            let middle = border(own, centre + side) + side * (0.4 * reach);
            let is_in_the_way = |&&(a, b): &&(usize, usize)| {
                a != world
                    && b != world
                    && middle.distance_to_line((self.worlds[a].centre(), self.worlds[b].centre()))
                        < 0.5 * reach
            };
            alignment as usize
                + 20 * links.iter().filter(is_in_the_way).count()
                + 1000 * self.faults(world, world, bend(side))
        };
        bend(SIDES.into_iter().min_by_key(crowding).unwrap_or_default())
    }
}
