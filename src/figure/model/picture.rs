//! Puts a model into a scene, with the selection, the broken frame conditions, and where a formula
//! is true.
//!
//! Invariant: a world's name and atoms stand inside its outline, so no label can be taken for
//! another world's. Places depend on the model and the logic only, never on what is selected or
//! switched off, unless the model is too large to be shown whole.

use super::arrange::{Graph, arrange};
use super::fault::culprits;
use super::visible::{Line, implied_note};
use super::{Drawing, Edge, EdgeFilter, Element, Place, valuation};
use crate::certificate::{Fault, Frame, Outline};
use crate::figure::print::Print;
use crate::figure::route::route;
use crate::figure::scene::{
    Arrow, Capsule, Cluster, Dot, Point, Rect, Scene, Stub, Target, Tone, point,
};
use crate::logic::Axioms;
use crate::sort::ascending;
use crate::store::Index;

const MAX_ARROWS: usize = 600;
const MAX_FAULTS: usize = 10_000;
/// The most characters of a world's atoms that stand inside it. More go into the scene's table.
const MAX_ATOMS: usize = 22;
/// The space between the outlines of neighbouring worlds, across and down.
const GAP: Point = point(72.0, 52.0);
/// Two upright models must fit across a phone.
const UPRIGHT_GAP: Point = point(36.0, 48.0);

/// A model, with what is to be marked in it.
#[derive(Clone)]
pub(crate) struct ModelFigure {
    pub drawing: Drawing,
    pub frame: Frame,
    pub axioms: Axioms,
    pub selected: Option<Element>,
    /// Further parts to mark, such as those that a reason speaks of.
    pub marked: Vec<(Element, Tone)>,
    /// For each world, whether the formula in hand is true there. Empty if there is none.
    pub truth: Vec<bool>,
    /// That formula, for the key of an export.
    pub ticked_formula: String,
    pub filter: EdgeFilter,
    /// Whether the model is only to be read. Then it has no root, its edges cannot be selected, and
    /// two opposite edges are one arrow.
    pub is_given: bool,
}

impl ModelFigure {
    pub fn new(drawing: impl Into<Drawing>, axioms: &Axioms) -> ModelFigure {
        let (drawing, axioms) = drawing.into().in_logic(axioms);
        ModelFigure {
            frame: Frame::new(&drawing.model),
            drawing,
            axioms,
            selected: None,
            marked: Vec::new(),
            truth: Vec::new(),
            ticked_formula: String::new(),
            filter: EdgeFilter::default(),
            is_given: false,
        }
    }

    /// A model that is only to be read, with all its edges, whatever conditions it meets.
    pub fn given(drawing: Drawing) -> ModelFigure {
        let logic = drawing.given_logic();
        ModelFigure { is_given: true, ..ModelFigure::new(drawing, &logic) }
    }

    /// The drawing with the places that it is shown at, unless it is too large to be shown whole.
    pub fn pinned(&self) -> Drawing {
        let places = if self.is_whole() { self.places() } else { self.drawing.places.clone() };
        Drawing { places, ..self.drawing.clone() }
    }

    pub(super) fn selected_edge(&self) -> Option<Edge> {
        if let Some(Element::Edge(edge)) = self.selected { Some(edge) } else { None }
    }

    pub(super) fn mark(&self, element: Element) -> Option<Tone> {
        self.marked.iter().find(|marked| marked.0 == element).map(|marked| marked.1)
    }

    /// The edges of the paths that expansion axioms ask for beside `edge`, where they exist.
    pub fn detours(&self, (from, k, to): Edge) -> Vec<Edge> {
        let edges = |path: &[_]| {
            let worlds = [vec![from], self.frame.path(from, path, to)?, vec![to]].concat();
            let steps = worlds.windows(2).zip(path);
            Some(steps.map(|(ends, &index)| (ends[0], index, ends[1])).collect::<Vec<Edge>>())
        };
        self.axioms.expansions(k).filter_map(|path| edges(path)).flatten().collect()
    }

    /// The first fault of each axiom that the frame breaks.
    pub fn faults(&self) -> Vec<Fault> {
        let mut faults = self.frame.faults(&self.axioms, MAX_FAULTS);
        faults.dedup_by_key(|fault| fault.axiom);
        faults
    }

    /// The user's places, or automatic ones, for the worlds that are shown.
    pub fn places(&self) -> Vec<Place> {
        if self.is_whole() && !self.drawing.places.is_empty() {
            return self.drawing.places.clone();
        }
        self.arranged(&self.worlds(), false)
    }

    /// Automatic places for `worlds`, which ascend. Edges lead to the right or, if `is_upright`, down.
    pub(super) fn arranged(&self, worlds: &[usize], is_upright: bool) -> Vec<Place> {
        let position = |world| worlds.binary_search(&world).unwrap_or(0);
        let outline = self.outline();
        let edges = self.edges_among(worlds).into_iter().filter(|&edge| !outline.is_implied(edge));
        let mut pairs = rustc_hash::FxHashSet::default();
        let links = edges.filter(|&(s, _, t)| s != t && pairs.insert((s.min(t), s.max(t))));
        let cells = arrange(Graph {
            worlds: worlds.len(),
            root: position(self.drawing.model.root),
            links: links.map(|(s, _, t)| (position(s), position(t))).collect(),
            clusters: outline.clusters.into_iter().map(|(_, members)| members).collect(),
        });
        let half_width = |&world: &usize| self.capsule(world, Point::default(), false).half().x;
        let widest = worlds.iter().map(half_width).fold(0.0, f32::max);
        let step =
            point(widest, Capsule::RADIUS) * 2.0 + if is_upright { UPRIGHT_GAP } else { GAP };
        let place =
            |(x, y): (i32, i32)| ((x as f32 * step.x.floor()) as i16, y as i16 * step.y as i16);
        cells
            .into_iter()
            .map(|(x, y)| if is_upright { (y, x) } else { (x, y) })
            .map(place)
            .collect()
    }

    /// For the screen.
    pub fn draw(&self) -> Scene {
        self.print(Print::default())
    }

    pub fn print(&self, print: Print) -> Scene {
        let worlds = self.worlds();
        let mut scene =
            Scene { title: self.title(), logic: Some(self.axioms.clone()), ..Scene::default() };
        for (&world, (x, y)) in worlds.iter().zip(self.places()) {
            let capsule = self.capsule(world, point(x.into(), y.into()), print.has_table);
            let atoms = valuation(&self.drawing.model.worlds[world]);
            if print.has_table || capsule.atoms != atoms {
                let set = if atoms.is_empty() { "∅".to_owned() } else { format!("{{{atoms}}}") };
                scene.table.push((self.drawing.name(world), set));
            }
            scene.text.extend(capsule.target.iter().map(|target| target.name.clone()));
            scene.capsules.push(capsule);
        }
        let outline = if self.filter.shows_implied { Outline::default() } else { self.outline() };
        let unframed = self.frame_clusters(&mut scene, &outline);
        let mut lines = self.lines(&worlds, &outline, &unframed);
        if lines.len() > MAX_ARROWS {
            scene.title += &format!(" (the first {MAX_ARROWS} of {} edges)", lines.len());
            scene.notes.push(format!("Only {MAX_ARROWS} arrows are drawn."));
            lines.truncate(MAX_ARROWS);
        }
        if !outline.implied.is_empty() {
            scene.notes.push(implied_note(&self.axioms));
        }
        if let Some((k, (_, j, _))) =
            lines.iter().find_map(|line| Some((line.edge.1, line.converse?)))
        {
            let [forwards, backwards] = [k, j].map(|index| self.axioms.relation(index));
            scene.notes.push(format!("An arrow is {forwards}, and read backwards {backwards}."));
        }
        if !scene.clusters.is_empty() {
            scene.notes.push("The worlds in a box all see each other.".to_owned());
        }
        for &k in &self.filter.hidden_relations {
            scene.notes.push(format!("{} is not drawn.", self.axioms.relation(k)));
        }
        if !self.is_whole() {
            scene.notes.push(format!("{}.", scene.title));
        }
        scene.text.extend(scene.notes.iter().cloned());
        if !self.truth.is_empty() && !print.is_clean {
            scene.table.push(("✓".to_owned(), self.ticked_formula.clone()));
        }
        self.add_arrows(&mut scene, &worlds, &lines);
        self.add_stubs(&mut scene, &worlds);
        scene
    }

    fn title(&self) -> String {
        match self.drawing.model.worlds.len() {
            1 => "A model with 1 world".to_owned(),
            count if self.is_whole() => format!("A model with {count} worlds"),
            count => {
                format!(
                    "The worlds around {}, in a model with {count}",
                    self.drawing.name(self.centre())
                )
            }
        }
    }

    fn capsule(&self, world: usize, at: Point, is_name_only: bool) -> Capsule {
        let model = &self.drawing.model;
        let name = self.drawing.name(world);
        let mut atoms = valuation(&model.worlds[world]);
        let is_root = world == model.root && !self.is_given;
        let role = if is_root { ", the root," } else { "" };
        let has = if atoms.is_empty() { "no atom" } else { &atoms };
        let value = match self.truth.get(world) {
            Some(value) => format!(" The selected formula is {value} here."),
            None => String::new(),
        };
        let description = format!("{name}{role} has {has}.{value}");
        if is_name_only {
            atoms.clear();
        } else if atoms.chars().count() > MAX_ATOMS {
            atoms = format!("({})", model.worlds[world].atoms.len());
        }
        Capsule {
            at,
            name: if is_root { format!("▸{name}") } else { name },
            atoms,
            tone: self.mark(Element::World(world)).unwrap_or_default(),
            is_ticked: self.truth.get(world) == Some(&true),
            target: Some(Target { id: Element::World(world).id(), name: description }),
        }
    }

    /// Frames each cluster that has no other world or cluster in its way, and returns the rest.
    /// Only a whole model has clusters, so a world's number is the position of its capsule.
    fn frame_clusters(&self, scene: &mut Scene, outline: &Outline) -> Vec<(Index, Vec<usize>)> {
        let mut unframed = Vec::new();
        let is_second_of_pair =
            |k: Index| self.axioms.converse(k).is_some_and(|j| j < k && self.filter.shows(j));
        let clusters = outline.clusters.iter().filter(|cluster| !is_second_of_pair(cluster.0));
        // With several relations, frames could not say which they belong to at a glance.
        let has_one_relation = clusters.clone().all(|cluster| cluster.0 == outline.clusters[0].0);
        for (index, members) in clusters.filter(|(k, _)| self.filter.shows(*k)) {
            let bounds = members.iter().map(|&world| scene.capsules[world].bounds());
            let bounds = bounds.reduce(Rect::union).unwrap_or_default().grown(Cluster::MARGIN);
            let inside = scene.capsules.iter().filter(|world| world.bounds().overlaps(bounds));
            let is_clear = inside.count() == members.len()
                && !scene.clusters.iter().any(|other| other.bounds.overlaps(bounds));
            if is_clear && (has_one_relation || members.len() > 3) {
                let names: Vec<String> =
                    members.iter().map(|&world| self.drawing.name(world)).collect();
                let relation = self.axioms.relation(*index);
                scene.text.push(format!("{} all see each other by {relation}.", names.join(", ")));
                scene.clusters.push(Cluster { bounds, index: *index });
            } else {
                unframed.push((*index, members.clone()));
            }
        }
        unframed
    }

    fn add_arrows(&self, scene: &mut Scene, worlds: &[usize], lines: &[Line]) {
        let position = |world| worlds.binary_search(&world).ok();
        let links: Vec<(usize, usize)> = lines
            .iter()
            .filter_map(|line| position(line.edge.0).zip(position(line.edge.2)))
            .collect();
        let without_path = self.frame.edges_without_path(&self.axioms);
        let detours = self.selected_edge().map(|edge| self.detours(edge)).unwrap_or_default();
        let (faulty_worlds, faulty_edges) = culprits(&self.faults());
        let selected = self.selected.map(|element| match element {
            Element::World(world) => vec![world],
            Element::Edge((_, _, to)) => detours.iter().map(|e| e.2).filter(|&w| w != to).collect(),
        });
        for (tone, marked) in
            [(Tone::Bad, faulty_worlds), (Tone::Lit, selected.unwrap_or_default())]
        {
            marked.into_iter().filter_map(position).for_each(|i| scene.capsules[i].tone = tone);
        }
        let outlines: Vec<Rect> = scene.capsules.iter().map(Capsule::bounds).collect();
        let bends = route(&outlines, &links, None);
        for ((&Line { edge, back, converse }, (from, to)), bend) in
            lines.iter().zip(links).zip(bends)
        {
            let is_two_way = back.is_some();
            let lacks_path = [edge, converse.unwrap_or(edge)]
                .iter()
                .any(|edge| without_path.binary_search(edge).is_ok());
            let tone = if self
                .selected_edge()
                .is_some_and(|selected| selected == edge || Some(selected) == converse)
            {
                Tone::Lit
            } else if let Some(tone) = self
                .mark(Element::Edge(edge))
                .or_else(|| self.mark(Element::Edge(back.or(converse)?)))
            {
                tone
            } else if lacks_path
                || faulty_edges.iter().any(|&faulty| faulty == edge || Some(faulty) == converse)
            {
                Tone::Bad
            } else if detours.contains(&edge) {
                Tone::Good
            } else {
                Tone::Plain
            };
            let back = if is_two_way { ", and back" } else { "" };
            let fault = if lacks_path { ", with no intermediate world" } else { "" };
            let name = format!("{}{back}{fault}.", self.drawing.edge_text(&self.axioms, edge));
            scene.text.push(name.clone());
            let (source, target) = (&scene.capsules[from], &scene.capsules[to]);
            let [leaving, arriving] = bend.unwrap_or([target.at, source.at]);
            let arrow = Arrow {
                from: source.border(leaving),
                bend,
                to: target.border(arriving),
                is_two_way,
                index: edge.1,
                tone,
                target: (!self.is_given).then(|| Target { id: Element::Edge(edge).id(), name }),
            };
            if lacks_path {
                let line = arrow.polyline();
                let at = (line[(line.len() - 1) / 2] + line[line.len() / 2]) * 0.5;
                scene.dots.push(Dot { at, hollow: true, ring: Some(Tone::Bad), target: None });
            }
            scene.arrows.push(arrow);
        }
    }

    /// Marks the worlds of a neighbourhood that have edges to or from the rest of the model.
    fn add_stubs(&self, scene: &mut Scene, worlds: &[usize]) {
        let position = |world| worlds.binary_search(&world).ok();
        let edges = self.drawing.model.edges.iter();
        let open_ends = edges.filter_map(|&(from, _, to)| position(from).xor(position(to)));
        for capsule in ascending(open_ends).into_iter().map(|i| &scene.capsules[i]) {
            let from = capsule.border(capsule.at + point(-0.5, 1.0));
            scene.stubs.push(Stub { from, to: from + point(-11.0, 22.0) });
        }
    }
}
