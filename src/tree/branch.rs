//! What stands on one branch of a tree, and which steps it still offers.
//!
//! Invariant: an offered step is accepted by the checker, within its limits, and is not one whose
//! work the branch has already done.

use rustc_hash::FxHashMap;

use super::{Below, Claim, Line, Rule, Shape, Tree};
use crate::certificate::Edge;
use crate::logic::{Axiom, Property};
use crate::sort::Arrange;
use crate::store::Formula;

pub(crate) struct Branch<'a> {
    pub tree: &'a Tree,
    pub end: usize,
    /// From the goal down.
    pub positions: Vec<usize>,
    /// The first place of each line.
    places: FxHashMap<Line, usize>,
}

/// The last line of each branch below `position`, from left to right.
pub(crate) fn ends(tree: &Tree, position: usize) -> Vec<usize> {
    let (mut ends, mut pending) = (Vec::new(), vec![position]);
    while let Some(position) = pending.pop() {
        match tree.entries()[position].below {
            Below::Open | Below::Closed(_) => ends.push(position),
            Below::Line(next) => pending.push(next),
            Below::Split([left, right]) => pending.extend([right, left]),
        }
    }
    ends
}

/// The last line of the first open branch through `position`.
pub(crate) fn open_end(tree: &Tree, position: usize) -> Option<usize> {
    ends(tree, position).into_iter().find(|&end| tree.entries()[end].below == Below::Open)
}

/// Closes the open branch that ends at `end` if it holds a clash, and says whether it did.
pub(crate) fn close_if_clash(tree: &mut Tree, end: usize) -> bool {
    let clash = Branch::new(tree, end).clash();
    clash.is_some_and(|uses| tree.close(end, &uses).is_ok())
}

impl<'a> Branch<'a> {
    pub fn new(tree: &'a Tree, end: usize) -> Branch<'a> {
        let mut positions: Vec<usize> = tree.upwards(end).collect();
        let places = positions.iter().map(|&position| (tree.line(position), position)).collect();
        positions.reverse();
        Branch { tree, end, positions, places }
    }

    pub fn find(&self, line: Line) -> Option<usize> {
        self.places.get(&line).copied()
    }

    pub fn lines(&self) -> impl Iterator<Item = Line> {
        self.positions.iter().map(|&position| self.tree.line(position))
    }

    /// Each with its position and its world.
    pub fn formulas(&self) -> impl Iterator<Item = (usize, usize, Formula)> {
        self.positions.iter().filter_map(|&position| match self.tree.line(position) {
            Line::Formula(world, formula) => Some((position, world, formula)),
            Line::Edge(_) => None,
        })
    }

    /// Each with its position.
    pub fn edges(&self) -> impl Iterator<Item = (usize, Edge)> {
        self.positions.iter().filter_map(|&position| match self.tree.line(position) {
            Line::Edge(edge) => Some((position, edge)),
            Line::Formula(..) => None,
        })
    }

    /// Ascending.
    pub fn worlds(&self) -> Vec<usize> {
        let mut worlds: Vec<usize> = self.lines().flat_map(Line::worlds).collect();
        worlds.arrange();
        worlds.dedup();
        worlds
    }

    /// A number above those of all its worlds.
    pub fn new_world(&self) -> usize {
        self.lines().flat_map(Line::worlds).max().unwrap_or(0) + 1
    }

    /// The earliest lines that close the branch.
    pub fn clash(&self) -> Option<Vec<usize>> {
        let calculus = self.tree.calculus();
        self.formulas().find_map(|(position, world, formula)| {
            if calculus.shape(formula) == Shape::Absurd {
                return Some(vec![position]);
            }
            let opposites = calculus
                .opposites(formula)
                .filter_map(|other| self.find(Line::Formula(world, other)));
            opposites.filter(|&other| other < position).min().map(|other| vec![other, position])
        })
    }

    fn has(&self, line: Line) -> bool {
        self.places.contains_key(&line)
    }

    /// Whether a step of the branch has added this many lines by this rule, from the line at `position`.
    fn has_applied(&self, rule: Rule, position: usize, lines: usize) -> bool {
        let step = |&line: &usize| &self.tree.steps()[self.tree.entries()[line].step];
        self.positions
            .iter()
            .map(step)
            .any(|step| step.rule == rule && step.uses == [position] && step.lines.len() >= lines)
    }

    /// The steps that begin from the line at `position`: by its formula's rule, or by frame rules.
    pub fn offers(&self, position: usize) -> Vec<Claim> {
        match self.tree.line(position) {
            Line::Formula(world, formula) => self.formula_offers(position, world, formula),
            Line::Edge(edge) => self.edge_offers(position, edge),
        }
    }

    fn formula_offers(&self, position: usize, w: usize, formula: Formula) -> Vec<Claim> {
        let (name, shape) = self.tree.calculus().rule(formula);
        let claim = |lines, second| Claim {
            after: self.end,
            lines,
            second,
            rule: Some(name.to_owned()),
            uses: vec![position],
        };
        let at_w = |[a, b]: [Formula; 2]| {
            [a, b][..1 + usize::from(a != b)]
                .iter()
                .map(|&part| Line::Formula(w, part))
                .collect::<Vec<_>>()
        };
        let seen = |index| {
            self.edges()
                .filter(move |&(_, (from, k, _))| (from, k) == (w, index))
                .map(|(_, (.., v))| v)
        };
        match shape {
            Shape::Literal | Shape::Absurd => Vec::new(),
            Shape::Both(parts) => {
                let lines: Vec<Line> =
                    at_w(parts).into_iter().filter(|&line| !self.has(line)).collect();
                Vec::from_iter((!lines.is_empty()).then(|| claim(lines, None)))
            }
            Shape::Either(sides) => {
                let [left, right] = sides.map(at_w);
                let is_met =
                    [&left, &right].iter().any(|side| side.iter().all(|&line| self.has(line)));
                Vec::from_iter((!is_met).then(|| claim(left, Some(right))))
            }
            Shape::Every(k, body) => {
                let mut worlds: Vec<usize> =
                    seen(k).filter(|&v| !self.has(Line::Formula(v, body))).collect();
                worlds.arrange();
                worlds.dedup();
                worlds.into_iter().map(|v| claim(vec![Line::Formula(v, body)], None)).collect()
            }
            Shape::Some(k, body) => {
                let v = self.new_world();
                let lines = vec![Line::Edge((w, k, v)), Line::Formula(v, body)];
                Vec::from_iter(
                    (!self.has_applied(Rule::Formula(name), position, 2))
                        .then(|| claim(lines, None)),
                )
            }
        }
    }

    fn frame_claim(
        &self,
        axiom: Axiom,
        edges: impl IntoIterator<Item = Edge>,
        uses: Vec<usize>,
    ) -> Claim {
        let lines = edges.into_iter().map(Line::Edge).collect();
        Claim { after: self.end, lines, second: None, rule: Some(axiom.name()), uses }
    }

    fn edge_offers(&self, position: usize, edge: Edge) -> Vec<Claim> {
        let (s, k, t) = edge;
        let mut offers: Vec<Claim> = Vec::new();
        for &axiom in self.tree.calculus().axioms.of(k) {
            if let Axiom::Expansion(_, path) = axiom
                && path.len() > 1
            {
                if !self.has_applied(Rule::Frame(axiom), position, path.len()) {
                    offers.push(self.frame_claim(
                        axiom,
                        path_edges(s, &path, t, self.new_world()),
                        vec![position],
                    ));
                }
                continue;
            }
            let pairs = self.edges().flat_map(|(other, partner)| {
                edges_of_pair(axiom, edge, partner).map(move |given| (given, other))
            });
            for (given, other) in
                edge_of_one(axiom, edge).map(|given| (given, position)).into_iter().chain(pairs)
            {
                let line = Line::Edge(given);
                if !self.has(line) && offers.iter().all(|offer| offer.lines != [line]) {
                    let uses =
                        if other == position { vec![position] } else { vec![position, other] };
                    offers.push(self.frame_claim(axiom, [given], uses));
                }
            }
        }
        offers
    }

    /// The steps by T and D, which begin from a world and from no line.
    pub fn world_offers(&self) -> Vec<Claim> {
        let mut offers = Vec::new();
        for w in self.worlds() {
            for axiom in self.tree.calculus().axioms.iter() {
                let edge = match axiom {
                    Axiom::Property(k, Property::Reflexive) if !self.has(Line::Edge((w, k, w))) => {
                        (w, k, w)
                    }
                    Axiom::Property(k, Property::Serial)
                        if self.edges().all(|(_, edge)| (edge.0, edge.1) != (w, k)) =>
                    {
                        (w, k, self.new_world())
                    }
                    _ => continue,
                };
                offers.push(self.frame_claim(axiom, [edge], Vec::new()));
            }
        }
        offers
    }
}

/// The path by `path` from s to t, through worlds numbered from `new_world`.
pub(super) fn path_edges(s: usize, path: &[u8], t: usize, new_world: usize) -> Vec<Edge> {
    let world = |i: usize| {
        if i == 0 {
            s
        } else if i == path.len() {
            t
        } else {
            new_world + i - 1
        }
    };
    path.iter().enumerate().map(|(i, &k)| (world(i), k, world(i + 1))).collect()
}

/// What B, a converse or an inclusion gives from an edge of the axiom's index.
pub(super) fn edge_of_one(axiom: Axiom, (s, k, t): Edge) -> Option<Edge> {
    match axiom {
        Axiom::Property(_, Property::Symmetric) => Some((t, k, s)),
        Axiom::Converse(_, b) => Some((t, b, s)),
        Axiom::Expansion(_, path) if path.len() == 1 => Some((s, path[0], t)),
        _ => None,
    }
}

/// What 4 or 5 gives from an edge of the axiom's index and a partner, taken in either order.
pub(super) fn edges_of_pair(
    axiom: Axiom,
    (s, k, t): Edge,
    (u, j, v): Edge,
) -> impl Iterator<Item = Edge> {
    let edges = match axiom {
        Axiom::Property(_, Property::Transitive) if j == k => {
            [(t == u).then_some((s, k, v)), (v == s).then_some((u, k, t))]
        }
        Axiom::Property(_, Property::Euclidean) if j == k && s == u => {
            [Some((t, k, v)), Some((v, k, t))]
        }
        _ => [None; 2],
    };
    edges.into_iter().flatten()
}
