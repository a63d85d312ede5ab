//! Finds places for the worlds of a model, by simulated annealing on a grid.
//!
//! Invariant: each world has a cell of its own, so worlds never overlap, and the grid is small
//! enough to fit a panel. What the search lowers is the rest: edges that cross, that pass through a
//! world, that are long, or that point backwards.
//!
//! The random numbers have a fixed seed and all costs are integers, so a model gets the same places
//! on every machine.

use std::cell::RefCell;

/// A column and a row.
pub(super) type Cell = (i32, i32);

const CROSSING: i32 = 70;
const THROUGH_A_WORLD: i32 = 110;
const BACKWARDS: i32 = 7;
const INSIDE_A_CLUSTER: i32 = 200;
/// How many pairs of items the whole search may compare. It bounds the time.
const EFFORT: usize = 6_000_000;

/// What is to be laid out.
#[derive(PartialEq)]
pub(super) struct Graph {
    pub worlds: usize,
    /// It is drawn to the left.
    pub root: usize,
    /// At most one for each pair of worlds, and no loops.
    pub links: Vec<(usize, usize)>,
    /// Sets of worlds that should stand together, with no other world among them.
    pub clusters: Vec<Vec<usize>>,
}

/// A cell for each world.
pub(super) fn arrange(graph: Graph) -> Vec<Cell> {
    thread_local! {
        /// The page draws one model again and again, and a search takes longer than a frame.
        static LAST: RefCell<Option<(Graph, Vec<Cell>)>> = const { RefCell::new(None) };
    }
    LAST.with_borrow_mut(|last| {
        let remembered = last.take().filter(|(known, _)| *known == graph);
        let cells = remembered.map_or_else(|| anneal(&graph), |(_, cells)| cells);
        last.insert((graph, cells)).1.clone()
    })
}

fn anneal(graph: &Graph) -> Vec<Cell> {
    let count = graph.worlds;
    // About two cells for each world, in a grid that is wider than it is high.
    let rows = (1..).find(|rows| 7 * rows * rows >= 9 * count).unwrap_or(1).max(2);
    let columns = (2 * count).div_ceil(rows).max(count.min(5));
    let mut search = Search {
        graph,
        cells: (0..count).map(|i| ((i / rows) as i32, (i % rows) as i32)).collect(),
        random: fastrand::Rng::with_seed(1),
    };
    let mut neighbours = vec![Vec::new(); count];
    for &(from, to) in &graph.links {
        neighbours[from].push(to);
        neighbours[to].push(from);
    }
    let degree = 1 + 2 * graph.links.len() / count.max(1);
    let moves = (EFFORT / (4 * (degree + 1) * (graph.links.len() + count + 1))).min(500 * count);
    for done in 0..moves {
        let left = (1000 * (moves - done) / moves) as i32;
        let mut cell = (search.below(columns) as i32, search.below(rows) as i32);
        // A cell next to a linked world is far likelier to be good than any cell.
        let world = done % count;
        let linked = &neighbours[world];
        if !linked.is_empty() && search.below(4) > 0 {
            let anchor = linked[search.below(linked.len())];
            let (column, row) = search.cells[anchor];
            cell.0 = (column + search.below(3) as i32 - 1).clamp(0, columns as i32 - 1);
            cell.1 = (row + search.below(3) as i32 - 1).clamp(0, rows as i32 - 1);
        }
        search.try_move(world, cell, 3 * CROSSING * left * left / 1_000_000);
    }
    let left = search.cells.iter().map(|cell| cell.0).min().unwrap_or(0);
    let top = search.cells.iter().map(|cell| cell.1).min().unwrap_or(0);
    search.cells.iter().map(|cell| (cell.0 - left, cell.1 - top)).collect()
}

struct Search<'a> {
    graph: &'a Graph,
    cells: Vec<Cell>,
    random: fastrand::Rng,
}

impl Search<'_> {
    /// Drawn as a `u32`, since a `usize` would differ between the page and the command line.
    fn below(&mut self, bound: usize) -> usize {
        self.random.u32(..bound as u32) as usize
    }

    /// Moves `world` to `cell`, swapping with its occupant, unless that costs more than a random
    /// share of `tolerance`.
    fn try_move(&mut self, world: usize, cell: Cell, tolerance: i32) {
        let occupant = self.cells.iter().position(|&taken| taken == cell).unwrap_or(world);
        let origin = self.cells[world];
        let before = self.cost_around(world, occupant);
        self.cells[occupant] = origin;
        self.cells[world] = cell;
        if self.cost_around(world, occupant) - before > self.below(tolerance as usize + 1) as i32 {
            self.cells[occupant] = cell;
            self.cells[world] = origin;
        }
    }

    /// The part of the whole cost that depends on where these two worlds stand.
    fn cost_around(&self, first: usize, second: usize) -> i32 {
        let Search { graph, cells, .. } = self;
        let is_moved = |world: usize| world == first || world == second;
        let mut cost = 16 * cells[graph.root].0 + self.cluster_cost();
        // A slight pull to one corner keeps unconnected worlds near the rest.
        cost += cells.iter().map(|cell| cell.0 + cell.1).sum::<i32>() / 2;
        for (i, &(from, to)) in graph.links.iter().enumerate() {
            let ends = [cells[from], cells[to]];
            if !is_moved(from) && !is_moved(to) {
                let moved = [first, second];
                let moved = &moved[..1 + usize::from(first != second)];
                let hit = moved.iter().filter(|&&world| passes(ends, cells[world])).count();
                cost += THROUGH_A_WORLD * hit as i32;
                continue;
            }
            let (dx, dy) = (ends[1].0 - ends[0].0, ends[1].1 - ends[0].1);
            cost += 4 * (dx * dx + dy * dy) + BACKWARDS * (1 - dx.signum());
            cost += THROUGH_A_WORLD * cells.iter().filter(|&&c| passes(ends, c)).count() as i32;
            for (j, &(a, b)) in graph.links.iter().enumerate() {
                let is_counted = j <= i && (is_moved(a) || is_moved(b));
                if !is_counted && cross(ends, [cells[a], cells[b]]) {
                    cost += CROSSING;
                }
            }
        }
        cost
    }

    fn cluster_cost(&self) -> i32 {
        let cost = |cluster: &Vec<usize>| {
            let members = cluster.iter().map(|&world| self.cells[world]);
            let min =
                members.clone().fold((i32::MAX, i32::MAX), |a, b| (a.0.min(b.0), a.1.min(b.1)));
            let max = members.fold((0, 0), |a, b| (a.0.max(b.0), a.1.max(b.1)));
            let is_inside = |cell: &&Cell| {
                (min.0..=max.0).contains(&cell.0) && (min.1..=max.1).contains(&cell.1)
            };
            let strangers = self.cells.iter().filter(is_inside).count() - cluster.len();
            let (width, height) = (max.0 - min.0, max.1 - min.1);
            INSIDE_A_CLUSTER * strangers as i32 + 12 * (width * width + height * height)
        };
        self.graph.clusters.iter().map(cost).sum()
    }
}

/// Twice the signed area of the triangle.
fn turn([a, b]: [Cell; 2], c: Cell) -> i32 {
    (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)
}

/// Whether each segment has the other's ends strictly on its two sides.
fn cross(first: [Cell; 2], second: [Cell; 2]) -> bool {
    turn(first, second[0]) * turn(first, second[1]) < 0
        && turn(second, first[0]) * turn(second, first[1]) < 0
}

/// Whether the segment comes within 0.4 cells of `cell`, somewhere between its ends.
fn passes([a, b]: [Cell; 2], cell: Cell) -> bool {
    let (dx, dy) = (b.0 - a.0, b.1 - a.1);
    let along = dx * (cell.0 - a.0) + dy * (cell.1 - a.1);
    let length_squared = dx * dx + dy * dy;
    0 < along && along < length_squared && 25 * turn([a, b], cell).pow(2) < 4 * length_squared
}
