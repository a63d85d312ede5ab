//! Draws a Kripke model so that its chains look like the windows that they came from.
//!
//! Worlds stand on a grid. A world's successors are taken chain by chain, each a witness followed by
//! its intermediate worlds, and a chain falls to the left as in the paper's figures.

mod arrange;
mod drawing;

pub(crate) use drawing::{Drawing, DrawingError, Place, atom_name, stray_atom};

use std::collections::{BTreeMap, BTreeSet};

use super::placement::{Caption, place};
use super::scene::{Arrow, DOT, Dot, Point, Scene, Stub, Target, Tone, point};
use crate::certificate::{Frame, Model};
use crate::formula::{Index, subscript};
use crate::logic::Axioms;

/// `(from, index, to)`
pub(crate) type Edge = (usize, Index, usize);

/// A larger model is drawn only around one world.
pub(crate) const READABLE_WORLDS: usize = 16;
const NEIGHBOURS: usize = 8;
const MAX_ARROWS: usize = 150;
const CELL: Point = point(130.0, 66.0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Element {
    World(usize),
    Edge(Edge),
}

impl Element {
    pub fn id(self) -> String {
        match self {
            Element::World(world) => world.to_string(),
            Element::Edge((from, k, to)) => format!("{from} {k} {to}"),
        }
    }

    pub fn from_id(id: &str) -> Option<Element> {
        match id.split(' ').collect::<Vec<_>>()[..] {
            [world] => Some(Element::World(world.parse().ok()?)),
            [from, k, to] => {
                Some(Element::Edge((from.parse().ok()?, k.parse().ok()?, to.parse().ok()?)))
            }
            _ => None,
        }
    }
}

pub(crate) fn world_name(world: usize) -> String {
    format!("w{}", subscript(world))
}

pub(crate) fn edge_name((from, k, to): Edge) -> String {
    format!("{} R{} {}", world_name(from), subscript(k.into()), world_name(to))
}

/// The atoms true at a world, in braces, cut short after about `limit` characters.
pub(crate) fn valuation(model: &Model, world: usize, limit: usize) -> String {
    let pretty = |atom: &str| {
        let stem = atom.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = atom[stem.len()..].bytes().map(|digit| subscript((digit - b'0').into()));
        stem.to_owned() + &digits.collect::<String>()
    };
    let atoms: Vec<String> =
        model.worlds[world].atoms.iter().take(limit).map(|atom| pretty(atom)).collect();
    let text = atoms.join(", ");
    let cut = if text.chars().count() > limit { "…" } else { "" };
    if atoms.is_empty() {
        "∅".to_owned()
    } else {
        format!("{{{}{cut}}}", text.chars().take(limit).collect::<String>())
    }
}

/// A well-formed model, with what is to be marked in it.
pub(crate) struct Portrait<'a> {
    pub model: &'a Model,
    pub frame: &'a Frame,
    pub logic: &'a Axioms,
    pub selected: Option<Element>,
    /// Where the formula in hand is true.
    pub truth: Option<&'a dyn Fn(usize) -> bool>,
}

impl Portrait<'_> {
    /// The world that a large model is drawn around.
    pub fn centre(&self) -> usize {
        match self.selected {
            Some(Element::World(world) | Element::Edge((world, ..))) => world,
            None => self.model.root,
        }
    }

    fn intermediate(&self, (from, k, to): Edge) -> Option<usize> {
        self.frame.path(from, self.logic.expansions(k).next()?, to)?.first().copied()
    }

    fn selected_edge(&self) -> Option<Edge> {
        if let Some(Element::Edge(edge)) = self.selected { Some(edge) } else { None }
    }

    /// The worlds to draw, the one to start from first.
    fn worlds(&self) -> Vec<usize> {
        let (count, centre) = (self.model.worlds.len(), self.centre());
        if count <= READABLE_WORLDS {
            return [self.model.root]
                .into_iter()
                .chain((0..count).filter(|&w| w != self.model.root))
                .collect();
        }
        let edges = self.model.edges.iter();
        let selected = self
            .selected_edge()
            .into_iter()
            .flat_map(|edge| [Some(edge.2), self.intermediate(edge)]);
        let before = edges.clone().filter(|edge| edge.2 == centre).map(|edge| edge.0).take(4);
        let after = edges.filter(|edge| edge.0 == centre).map(|edge| edge.2);
        let mut seen = BTreeSet::new();
        let near = before.chain([centre]).chain(selected.flatten()).chain(after);
        near.filter(|&world| seen.insert(world)).take(NEIGHBOURS).collect()
    }

    fn grid(&self, worlds: &[usize], edges: &[Edge]) -> BTreeMap<usize, (usize, usize)> {
        let mut cells: BTreeMap<usize, (usize, usize)> = BTreeMap::new();
        let mut order = Vec::new();
        for &start in worlds {
            if cells.contains_key(&start) {
                continue;
            }
            let below_all = cells.values().map(|cell| cell.1 + 1).max().unwrap_or(0);
            cells.insert(start, (0, below_all));
            let mut next = order.len();
            order.push(start);
            while let Some(&source) = order.get(next) {
                let is_free = |world: &usize| worlds.contains(world) && !cells.contains_key(world);
                let chain = |&(_, k, first): &Edge| {
                    let mut seen = BTreeSet::new();
                    let chain =
                        std::iter::successors(Some(first), |&y| self.intermediate((source, k, y)));
                    chain.take_while(|y| is_free(y) && seen.insert(*y)).collect::<Vec<usize>>()
                };
                let out = edges.iter().filter(|edge| edge.0 == source);
                let Some(chain) =
                    out.map(chain).rev().max_by_key(Vec::len).filter(|chain| !chain.is_empty())
                else {
                    next += 1;
                    continue;
                };
                let (column, row) = cells[&source];
                let cell = |top: usize, i: usize| (column + chain.len() - i, top + i);
                let fits = |&top: &usize| {
                    (0..chain.len()).all(|i| cells.values().all(|&taken| taken != cell(top, i)))
                };
                let top = (row..).find(fits).expect("the grid has no last row");
                cells.extend(chain.iter().enumerate().map(|(i, &world)| (world, cell(top, i))));
                order.extend(&chain);
            }
        }
        cells
    }

    pub fn draw(&self) -> Scene {
        let worlds = self.worlds();
        let shown = |edge: &Edge| worlds.contains(&edge.0) && worlds.contains(&edge.2);
        let edges: BTreeSet<Edge> = self.model.edges.iter().copied().filter(shown).collect();
        let edges: Vec<Edge> = edges.into_iter().collect();
        let at = |(column, row): (usize, usize)| point(column as f32 * CELL.x, row as f32 * CELL.y);
        let places: BTreeMap<usize, Point> =
            self.grid(&worlds, &edges).into_iter().map(|(w, cell)| (w, at(cell))).collect();
        let count = self.model.worlds.len();
        let title = match count {
            1 => "A model with 1 world".to_owned(),
            _ if worlds.len() == count => format!("A model with {count} worlds"),
            _ => {
                format!("The worlds around {}, in a model with {count}", world_name(self.centre()))
            }
        };
        let mut scene = Scene { title, ..Scene::default() };
        if edges.len() > MAX_ARROWS {
            scene.title += &format!(" (the first {MAX_ARROWS} of {} edges)", edges.len());
        }
        let middle = self.selected_edge().and_then(|edge| self.intermediate(edge));
        let captions =
            places.iter().map(|(&world, &at)| self.world(&mut scene, world, at, middle)).collect();
        self.edges(&mut scene, &edges[..edges.len().min(MAX_ARROWS)], &places, middle);
        let leaving =
            self.model.edges.iter().filter(|edge| !shown(edge)).flat_map(|edge| [edge.0, edge.2]);
        for world in leaving.filter(|world| worlds.contains(world)).collect::<BTreeSet<_>>() {
            scene
                .stubs
                .push(Stub { from: places[&world], to: places[&world] + point(-34.0, 30.0) });
        }
        place(&mut scene, captions);
        scene
    }

    fn world(&self, scene: &mut Scene, world: usize, at: Point, middle: Option<usize>) -> Caption {
        let is_true = self.truth.map(|truth| truth(world));
        let is_lit = self.selected == Some(Element::World(world)) || middle == Some(world);
        let ring =
            if is_lit { Some(Tone::Lit) } else { (is_true == Some(true)).then_some(Tone::Good) };
        let (root, arrow) =
            if world == self.model.root { (", the root,", "▸") } else { ("", "") };
        let (value, tick) = match is_true {
            Some(true) => (" The selected formula is true here.", " ✓"),
            Some(false) => (" The selected formula is false here.", ""),
            None => ("", ""),
        };
        let (name, atoms) = (world_name(world), valuation(self.model, world, 16));
        let text =
            format!("{name}{root} has the atoms {}.{value}", valuation(self.model, world, 200));
        scene.text.push(text.clone());
        let target = Some(Target { id: Element::World(world).id(), name: text });
        scene.dots.push(Dot { at, hollow: false, ring, target });
        let texts = vec![format!("{arrow}{name}: {atoms}{tick}"), format!("{arrow}{name}{tick}")];
        let tone = if is_true == Some(true) { Tone::Good } else { ring.unwrap_or_default() };
        Caption { at, texts, size: 17.0, tone, above: true }
    }

    fn edges(
        &self,
        scene: &mut Scene,
        edges: &[Edge],
        places: &BTreeMap<usize, Point>,
        middle: Option<usize>,
    ) {
        let detour = self.selected_edge().zip(middle).and_then(|((from, k, to), middle)| {
            Some([(from, k, middle), (middle, *self.logic.expansions(k).next()?.last()?, to)])
        });
        // Edges between the same two worlds, in either direction, each get their own curve.
        let mut drawn: BTreeMap<(usize, usize), u8> = BTreeMap::new();
        for &edge in edges {
            let (from, k, to) = edge;
            let is_broken =
                self.logic.expansions(k).any(|path| self.frame.path(from, path, to).is_none());
            let tone = match () {
                () if self.selected_edge() == Some(edge) => Tone::Lit,
                () if is_broken => Tone::Bad,
                () if detour.is_some_and(|detour| detour.contains(&edge)) => Tone::Good,
                () => Tone::Plain,
            };
            let rank = drawn.entry((from.min(to), from.max(to))).or_default();
            let mut arrow = curve(places, edge, f32::from(*rank), tone);
            *rank += 1;
            let name = format!(
                "{}{}.",
                edge_name(edge),
                if is_broken { ", with no intermediate world" } else { "" }
            );
            if is_broken {
                let line = arrow.polyline();
                let at = (line[(line.len() - 1) / 2] + line[line.len() / 2]) * 0.5;
                scene.dots.push(Dot { at, hollow: true, ring: Some(Tone::Bad), target: None });
            }
            scene.text.push(name.clone());
            arrow.target = Some(Target { id: Element::Edge(edge).id(), name });
            scene.arrows.push(arrow);
        }
    }
}

/// Straight if it is the first between its ends and passes no other world; otherwise bent downwards.
fn curve(places: &BTreeMap<usize, Point>, (from, index, to): Edge, rank: f32, tone: Tone) -> Arrow {
    let (a, b) = (places[&from], places[&to]);
    let length = (b - a).length();
    let is_passed =
        |&p: &Point| p != a && p != b && (p - a).length() + (b - p).length() < length + 3.0;
    let bulge = rank + if places.values().any(is_passed) { 1.3 } else { 0.0 };
    let bend = if from == to {
        let size = 46.0 + 16.0 * rank;
        [a + point(size, 0.45 * size), a + point(0.0, 1.1 * size)]
    } else if bulge == 0.0 {
        return Arrow::between(a, b, index, tone);
    } else {
        let along = (b - a) * (1.0 / length);
        let side = if along.x > 0.0 || (along.x == 0.0 && along.y < 0.0) { 1.0 } else { -1.0 };
        let across = point(-along.y, along.x) * (side * bulge * (22.0 + 0.04 * length));
        [a + (b - a) * 0.25 + across, a + (b - a) * 0.75 + across]
    };
    let (from, to) = (a.towards(bend[0], DOT), b.towards(bend[1], DOT + 2.5));
    Arrow { from, bend: Some(bend), to, index, tone, target: None }
}

/// The whole model in the DOT language.
pub(crate) fn dot(model: &Model) -> String {
    let quoted = |text: String| {
        text.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
            .replace(char::is_control, " ")
    };
    let mut lines = vec!["digraph model {".to_owned(), "  rankdir=LR;".to_owned()];
    for (i, world) in model.worlds.iter().enumerate() {
        let (atoms, rings) = (quoted(world.atoms.join(", ")), 1 + u8::from(i == model.root));
        lines.push(format!("  w{i} [label=\"w{i}\\n{atoms}\", peripheries={rings}];"));
    }
    for &(from, k, to) in &model.edges {
        let colour = super::style::index_colour(k);
        lines.push(format!("  w{from} -> w{to} [label=\"{k}\", color=\"{colour}\"];"));
    }
    lines.join("\n") + "\n}\n"
}
