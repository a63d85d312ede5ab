//! The whole run at full size: the tableau of a logic with no windows, the paper's Fig. 2, or the model.
//!
//! Sets stand beside their worlds if all of them find a place that no line touches. Otherwise a model
//! shows its atoms, beside the worlds or else in a grid, and any other picture only names its worlds.

use super::grid::{Column, Grid};
use super::layout::{Layout, Scope};
use super::map::places;
use super::{Picture, worlds};
use crate::figure::model::implied_note;
use crate::figure::placement::{Caption, Placer};
use crate::figure::scene::{Label, Point, Rect, Scene, Tone, point};
use crate::figure::sets::show;
use crate::record::WorldId;
use crate::record::model::{Edge, Reason, RunModel, has_implied_edges};
use crate::sort::Arrange;
use crate::windows::set::Shape;
use crate::windows::{Set, Signed};

/// The most worlds that are laid out: as dots, and in print.
const MAX_WORLDS: usize = 400;
/// With more worlds than this, no set is written beside one.
const MAX_LABELLED: usize = 40;
/// The most pixels for a column and for a row, and the least in print.
const WIDEST: Point = point(260.0, 88.0);
const PRINTED_CELL: Point = point(40.0, 46.0);
const NOTE_HEIGHT: f32 = 22.0;

/// What to write beside a world, as ways to break it into lines. Nothing if it needs no label.
type Wordings<'a> = &'a dyn Fn(WorldId) -> Vec<Vec<(String, Tone)>>;

impl Picture<'_> {
    /// The usual picture of a tableau. `None` if it has no room for all its worlds and sets.
    pub(super) fn draw_tableau(&self) -> Option<Scene> {
        let layout = self.layout(MAX_LABELLED);
        layout.is_complete.then(|| self.with_sets(&layout))?
    }

    pub(super) fn draw_whole(&self) -> Scene {
        let layout = self.layout(MAX_WORLDS);
        let mut scene = match self.print {
            Some(_) => self.with_sets(&layout).unwrap_or_else(|| self.with_table(&layout)),
            None => (self.with_sets(&layout))
                .or_else(|| self.with_atoms(&layout))
                .or_else(|| self.with_grid(&layout))
                .or_else(|| self.with_names(&layout))
                .unwrap_or_else(|| self.as_dots(&layout)),
        };
        if !layout.is_complete {
            add_note(&mut scene, format!("Only {} are drawn.", worlds(layout.worlds.len())));
        }
        scene
    }

    fn layout(&self, max_worlds: usize) -> Layout {
        let has_copies = self.model.is_none();
        Layout::new(
            self.now,
            Scope { chain: self.chain(), max_worlds, max_length: max_worlds / 2, has_copies },
        )
    }

    /// The worlds and their arrows, within these margins of the view. `None` if they would touch.
    fn graph(
        &self,
        layout: &Layout,
        top_left: Point,
        bottom_right: Point,
    ) -> Option<(Scene, Point)> {
        let room = self.size - top_left - bottom_right;
        // A tableau is given the room that it will need, so that its worlds stand still as it grows.
        let is_tree = layout.parts.iter().all(|part| self.now.record[part.chain].link == 0);
        let depth = self.rules.store.depth(self.rules.goal.formula).clamp(1, 3) as f32;
        let columns = if is_tree { layout.extent.x.max(depth) } else { layout.extent.x };
        let mut cell =
            point((room.x / columns).min(WIDEST.x), (room.y / layout.extent.y).min(WIDEST.y));
        let least = 2.0 * self.radius();
        if self.print.is_some() {
            cell = point(cell.x.max(PRINTED_CELL.x), cell.y.max(PRINTED_CELL.y));
        } else if cell.x < least + 4.0 || cell.y < least + 2.0 {
            return None;
        }
        let slack = point(
            room.x - cell.x * columns,
            if is_tree { 0.0 } else { room.y - cell.y * layout.extent.y },
        );
        let places =
            places(layout, top_left + point(slack.x.max(0.0) / 2.0, slack.y.max(0.0) / 3.0), cell);
        let mut scene = self.blank_scene();
        let worlds: Vec<WorldId> = layout.worlds.iter().map(|&(world, _)| world).collect();
        worlds.iter().for_each(|world| self.add_disc(&mut scene, *world, places[world]));
        let edges = match self.model {
            Some(model) => self.model_edges(model, &worlds),
            None => {
                self.layout_edges(layout).into_iter().map(|edge| self.edge_of_run(edge)).collect()
            }
        };
        let view = self.view().map(|view| Rect {
            max: view.max - point(0.0, (bottom_right.y - 30.0).max(0.0)),
            ..view
        });
        self.add_arrows(&mut scene, &worlds, &edges, view);
        self.add_chain_areas(&mut scene, layout, &places, true);
        if self.model.is_some() && has_implied_edges(self.rules) && !self.sight.shows_implied {
            add_note(&mut scene, implied_note(self.rules.axioms));
        }
        Some((scene, cell))
    }

    /// An arrow back to an ancestor is marked at the step that finds it.
    fn edge_of_run(&self, edge: Edge) -> (Edge, Tone) {
        let found = self.now.subject().chain.and_then(|id| {
            let chain = &self.now.record[id];
            Some((chain.source, chain.k, self.now.ancestor(id)?))
        });
        if found == Some(edge) { (edge, Tone::Good) } else { self.toned(edge) }
    }

    /// The edges that T and 4 imply would bury the rest, so they are drawn only for the selected world,
    /// unless the user asks for all.
    fn model_edges(&self, model: &RunModel, worlds: &[WorldId]) -> Vec<(Edge, Tone)> {
        let own = worlds.iter().flat_map(|&world| model.edges_from(world));
        let is_wanted =
            |&&world: &&WorldId| self.sight.shows_implied || self.sight.selected == Some(world);
        let implied = worlds
            .iter()
            .filter(is_wanted)
            .flat_map(|&world| model.implied_from(self.rules, world));
        let toned = |(edge, reason): (Edge, Reason)| {
            let is_explained = reason.is_added() && self.sight.selected == Some(edge.0);
            (edge, if is_explained { Tone::Good } else { Tone::Plain })
        };
        own.chain(implied).map(toned).collect()
    }

    /// Labels every world. False if one finds no room.
    fn label_all(
        &self,
        scene: &mut Scene,
        layout: &Layout,
        size: f32,
        wordings: Wordings<'_>,
    ) -> bool {
        let places: Vec<Point> = scene.discs.iter().map(|disc| disc.at).collect();
        let mut placer = Placer::new(scene, self.view());
        layout.worlds.iter().zip(places).all(|(&(world, _), at)| {
            let mut wordings = wordings(world);
            wordings.retain(|lines| !lines.is_empty());
            wordings.dedup();
            let is_above = at.y < 100.0
                || self.now.record[world]
                    .slot
                    .is_none_or(|slot| self.now.record[slot.chain].link == 0);
            wordings.is_empty()
                || placer.place(&Caption { at, gap: self.radius() + 3.0, wordings, size, is_above })
        })
    }

    fn with_sets(&self, layout: &Layout) -> Option<Scene> {
        if layout.worlds.len() > MAX_LABELLED || self.has_table() {
            return None;
        }
        let side = (0.13 * self.size.x).clamp(44.0, 110.0);
        let (mut scene, cell) = self.graph(layout, point(side, 74.0), point(side, 50.0))?;
        let size = if self.size.x < 500.0 { 13.0 } else { 15.0 };
        let widest = 0.75 * self.size.x;
        let wordings = |world: WorldId| {
            let first = if world == WorldId::ROOT { widest } else { 1.2 * cell.x };
            [first, 0.8 * cell.x, 0.4 * cell.x]
                .map(|width| self.set_lines(world, size, width, widest))
                .into()
        };
        self.label_all(&mut scene, layout, size, &wordings).then_some(scene)
    }

    fn atoms(&self, world: WorldId) -> Vec<Signed> {
        let is_atom =
            |f: &Signed| !f.negated && matches!(f.shape(self.rules.store), Shape::Literal);
        self.now.set(world).into_iter().flat_map(Set::iter).filter(is_atom).collect()
    }

    fn with_atoms(&self, layout: &Layout) -> Option<Scene> {
        self.model.filter(|_| layout.worlds.len() <= MAX_LABELLED)?;
        let (mut scene, _) =
            self.graph(layout, point(40.0, 44.0), point(40.0, 44.0 + NOTE_HEIGHT))?;
        let wordings = |world: WorldId| {
            let atoms: Vec<String> =
                self.atoms(world).into_iter().take(40).map(|f| show(self.rules, f, 30)).collect();
            let line = |atoms: &[String]| (atoms.join(", "), Tone::Plain);
            [40, 2, 1].map(|count| atoms.chunks(count).map(line).collect()).into()
        };
        self.add_footnote(
            &mut scene,
            &[
                "Beside each world stand the atoms that are true there.",
                "Each world shows its true atoms.",
            ],
        );
        self.label_all(&mut scene, layout, 14.0, &wordings).then_some(scene)
    }

    /// The atoms of a model in a grid below it, under the numbers of the worlds.
    fn with_grid(&self, layout: &Layout) -> Option<Scene> {
        let model = self.model.filter(|_| layout.is_complete)?;
        let gutter = 70.0;
        let pitch = ((self.size.x - gutter - 8.0) / model.worlds.len() as f32).min(48.0);
        let x = |i: usize| gutter + (i as f32 + 0.5) * pitch;
        let column = |(i, &world): (usize, &WorldId)| {
            let tone = self.tone(world);
            Some(Column {
                x: x(i),
                set: self.now.set(world)?,
                members: self.atoms(world),
                before: None,
                clash: None,
                tone,
            })
        };
        let columns: Vec<Column<'_>> = model.worlds.iter().enumerate().filter_map(column).collect();
        let grid = Grid::new(self.rules, &columns, &[], Some(0.25 * self.size.y));
        let top = self.size.y - grid.height() - 6.0;
        let (mut scene, _) =
            self.graph(layout, point(34.0, 34.0), point(34.0, self.size.y - top + 56.0))?;
        let mut notes = grid.draw(
            &mut scene,
            &columns,
            top,
            [4.0, gutter - 4.0, x(model.worlds.len()) - pitch / 2.0],
        );
        notes.push(vec![Label::ending(
            point(gutter - 4.0, top - 10.0),
            "true at",
            12.0,
            Tone::Faint,
        )]);
        let mut placer = Placer::new(&mut scene, self.view());
        for choices in notes {
            placer.put(&choices);
        }
        let heading = |(i, world): (usize, &WorldId)| {
            Label::new(point(x(i), top - 10.0), world.to_string(), 12.0, Tone::Plain)
        };
        model
            .worlds
            .iter()
            .enumerate()
            .map(heading)
            .all(|label| placer.put(&[label]))
            .then_some(scene)
    }

    fn with_names(&self, layout: &Layout) -> Option<Scene> {
        let (mut scene, _) =
            self.graph(layout, point(20.0, 30.0), point(20.0, 30.0 + NOTE_HEIGHT))?;
        self.add_footnote(
            &mut scene,
            &[
                "Select a world to see its set, or a triangle to open its window.",
                "Select a world to see its set.",
            ],
        );
        Some(scene)
    }

    fn with_table(&self, layout: &Layout) -> Scene {
        let graph = self.graph(layout, point(20.0, 20.0), point(20.0, 20.0));
        let (mut scene, _) = graph.expect("in print a figure takes the room that it needs");
        let mut worlds: Vec<WorldId> = layout.worlds.iter().map(|&(world, _)| world).collect();
        worlds.arrange();
        worlds.into_iter().for_each(|world| self.add_to_table(&mut scene, world));
        scene
    }

    /// Only the first world is named.
    fn as_dots(&self, layout: &Layout) -> Scene {
        let corner = point(30.0, 30.0);
        let room = self.size - corner * 2.0 - point(0.0, NOTE_HEIGHT);
        let cell = point(
            (room.x / layout.extent.x).min(WIDEST.x),
            (room.y / layout.extent.y).min(WIDEST.y),
        );
        let places = places(layout, corner, cell);
        let mut scene = self.blank_scene();
        self.add_outline(&mut scene, layout, &places, (0.3 * cell.x.min(cell.y)).clamp(1.2, 4.5));
        self.add_chain_areas(&mut scene, layout, &places, true);
        self.add_disc(&mut scene, layout.worlds[0].0, corner);
        let closing =
            if self.model.is_some() { " The arrows that close loops are not drawn." } else { "" };
        let long = format!(
            "The worlds are too many to name. Select a triangle to open its window.{closing}"
        );
        self.add_footnote(&mut scene, &[&long, "Select a triangle to open its window."]);
        scene
    }

    /// Writes the first of the wordings that has room at the foot of the view.
    fn add_footnote(&self, scene: &mut Scene, wordings: &[&str]) {
        let at = point(10.0, self.size.y - NOTE_HEIGHT / 2.0);
        let labels: Vec<Label> =
            wordings.iter().map(|&text| Label::starting(at, text, 12.0, Tone::Faint)).collect();
        Placer::new(scene, self.view()).put(&labels);
        scene.text.push(wordings[0].to_owned());
    }
}

fn add_note(scene: &mut Scene, note: String) {
    scene.text.push(note.clone());
    scene.notes.push(note);
}
