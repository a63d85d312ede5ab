//! How a run becomes a picture.
//!
//! The [record](crate::record) has given every world its place for good. Drawing one step is then:
//!
//! 1. `camera` says which part of the plane is in view, and how far it is stretched.
//! 2. `visible` picks the worlds to draw, the step's own first, and folds what has no room.
//! 3. `arrows`, `frames` and `labels` add edges, the window's frame, and roles and sets.
//!
//! Invariant: the camera moves worlds apart but never scales ink, so text has the same size at any
//! zoom. Where room runs out the picture shows less: sets go first, and then whole subwindows.

mod arrows;
pub(crate) mod camera;
pub(crate) mod closed_tree;
mod frames;
mod labels;
pub(crate) mod pair;
mod text;
mod visible;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use std::collections::BTreeMap;

use camera::Camera;
pub(crate) use frames::{KeyEntry, role};
pub(crate) use text::Wording;
use visible::Visible;

use super::print::Print;
use super::scene::{Disc, Label, Point, Rect, Region, Scene, Target, Tone, point};
use super::sets::show_all;
use crate::record::model::RunModel;
use crate::record::{Cause, ChainId, Filling, Snapshot, WorldId};
use crate::windows::state::{Event, Rules};

/// What the user has done to the picture.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Pose {
    pub selected: Option<WorldId>,
    /// Chains opened (true) or folded by hand.
    pub opened: BTreeMap<ChainId, bool>,
    /// The chain that the user has gone to, away from the step's own.
    pub visited: Option<ChainId>,
    /// Whether the model has all the edges that T and 4 imply, and not only the selected world's.
    pub shows_implied: bool,
}

/// What a target of the picture stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pick {
    World(WorldId),
    Open(ChainId),
    Fold(ChainId),
}

impl Pick {
    pub fn id(self) -> String {
        match self {
            Pick::World(world) => format!("world {world}"),
            Pick::Open(chain) => format!("open {}", chain.0),
            Pick::Fold(chain) => format!("fold {}", chain.0),
        }
    }

    pub fn from_id(id: &str) -> Option<Pick> {
        let (verb, number) = id.split_once(' ')?;
        let number: usize = number.parse().ok()?;
        match verb {
            "world" => Some(Pick::World(WorldId(number.checked_sub(1)?))),
            "open" => Some(Pick::Open(ChainId(number))),
            "fold" => Some(Pick::Fold(ChainId(number))),
            _ => None,
        }
    }
}

/// One step of a run, and how to draw it.
#[derive(Clone, Copy)]
pub(crate) struct Picture<'a> {
    pub rules: Rules<'a>,
    pub now: Snapshot<'a>,
    pub event: &'a Event,
    /// At the last step of an accepted run, its model.
    pub model: Option<&'a RunModel>,
    /// At a dead end, the worlds whose choices it rests on.
    pub blamed: &'a [WorldId],
    /// The world of the guiding model that a world follows, by name.
    pub matching: Option<&'a dyn Fn(WorldId) -> Option<String>>,
    pub pose: &'a Pose,
    pub camera: Camera,
    pub size: Point,
    /// How many links the window's frame has still to slide, while it is animated.
    pub lag: f64,
    pub wording: Wording,
    /// Leaves out what only marks the step: highlights and question marks.
    pub is_clean: bool,
}

pub(crate) struct Drawing {
    pub scene: Scene,
    /// The worlds in view whose sets found no room in the picture.
    pub unlabelled: Vec<WorldId>,
    pub key: Vec<KeyEntry>,
}

impl Picture<'_> {
    pub fn draw(&self) -> Drawing {
        let visible = Visible::new(self);
        let logic = Some(self.rules.axioms.clone());
        let mut scene = Scene { title: self.title(), logic, ..Scene::default() };
        self.add_discs(&mut scene, &visible);
        self.add_arrows(&mut scene, &visible);
        let fold_labels = self.add_folds(&mut scene, &visible);
        let key = self.add_frames(&mut scene, &visible);
        let unlabelled = self.add_labels(&mut scene, &visible, &key, fold_labels);
        Drawing { scene, unlabelled, key }
    }

    /// The scene for print. No set is cut short, and those with no room stand in its table.
    /// A page is narrower than a screen, and scaling down would make the text tiny. So the worlds are
    /// drawn closer together, as far as that folds none away and sends at most one set to the table.
    pub fn print(self, print: Print) -> Scene {
        let wide = self.print_at_width(print, self.size.x);
        let widths = [520.0, 600.0, 700.0].into_iter().filter(|&width| width < self.size.x);
        let narrow = widths.map(|width| self.print_at_width(print, width)).find(|narrow| {
            narrow.discs.len() == wide.discs.len() && narrow.table.len() <= wide.table.len() + 1
        });
        narrow.unwrap_or(wide)
    }

    fn print_at_width(&self, print: Print, width: f32) -> Scene {
        let mut camera = self.camera;
        camera.column *= f64::from(width / self.size.x);
        let size = Point { x: width, ..self.size };
        let wording = if print.has_table { Wording::Names } else { Wording::Full };
        let Drawing { mut scene, mut unlabelled, .. } =
            Picture { wording, is_clean: print.is_clean, camera, size, ..*self }.draw();
        unlabelled.sort_unstable();
        let row = |world: WorldId| {
            let set = self.now.set(world)?.essentials(self.rules.store);
            Some((world.to_string(), show_all(self.rules, set, usize::MAX)))
        };
        scene.table = unlabelled.into_iter().filter_map(row).collect();
        scene
    }

    /// The chain whose worlds are given roles.
    fn focus(&self) -> Option<ChainId> {
        self.pose.visited.or(self.now.subject().chain)
    }

    fn view(&self) -> Rect {
        Rect { min: Point::default(), max: self.size }
    }

    fn title(&self) -> String {
        match (self.model, self.now.world_count()) {
            (Some(model), _) => {
                format!("The model of the run, with {}", worlds(model.worlds.len()))
            }
            (None, count) => {
                format!("The run after step {}, with {}", self.now.step, worlds(count))
            }
        }
    }

    /// The world that the step has just filled, or stopped at.
    fn filled(&self) -> Option<WorldId> {
        let world = self.now.subject().world;
        let version = self.now.versions(world).last()?;
        (version.step == self.now.step).then_some(world)
    }

    fn add_discs(&self, scene: &mut Scene, visible: &Visible) {
        let subject = self.now.subject();
        for shown in &visible.worlds {
            let world = shown.world;
            let version = self.now.versions(world).last();
            let is_subject = world == subject.world
                && self.model.is_none()
                && (self.filled().is_some()
                    || matches!(self.event, Event::CallSat(_) | Event::ReturnSat | Event::Diamond));
            let tone = match version.map(|version| version.filling) {
                Some(Filling::Clash(_)) => Tone::Bad,
                _ if self.is_clean => Tone::Plain,
                _ if self.blamed.contains(&world) => Tone::Lit,
                _ if is_subject || self.pose.selected == Some(world) => Tone::Lit,
                _ if shown.is_held => Tone::Plain,
                _ => Tone::Faint,
            };
            let state = match (shown.is_copy, shown.is_held) {
                (true, _) => ", and is a copy",
                (_, false) => ", and is forgotten",
                _ => "",
            };
            let role = self.role(world).map_or_else(String::new, |role| format!(" ({role})"));
            let name = match version {
                Some(version) => {
                    let set = show_all(self.rules, version.set.essentials(self.rules.store), 80);
                    format!("World {world}{role} holds {set}{state}.")
                }
                None => format!("World {world}{role} is not yet filled."),
            };
            scene.text.push(name.clone());
            scene.discs.push(Disc {
                at: shown.at,
                name: world.to_string(),
                tone,
                is_dashed: shown.is_copy || version.is_none(),
                target: Some(Target { id: Pick::World(world).id(), name }),
            });
        }
    }

    /// Adds a triangle for each folded chain, and an unseen one that folds each open subwindow.
    /// Returns the labels that count the folded worlds.
    fn add_folds(&self, scene: &mut Scene, visible: &Visible) -> Vec<Label> {
        let mut labels = Vec::new();
        let folded = visible.folded.iter().map(|&chain| (chain, true));
        for (id, is_folded) in folded.chain(visible.open.iter().map(|&chain| (chain, false))) {
            let chain = &self.now.record[id];
            let Some(source) = visible.get(chain.source).map(|shown| shown.at) else { continue };
            let (what, corners) = match chain.cause {
                Cause::Arrow(_) => {
                    let target = self.camera.project(self.now.record[chain.nodes[0]].place);
                    let drop = (1.1 * self.camera.row as f32).min(60.0);
                    let what = format!("the subwindow below {} → {}", chain.source, chain.nodes[0]);
                    (
                        what,
                        vec![
                            source,
                            source.towards(target, (target - source).length().min(400.0)),
                            source + point(0.0, drop),
                        ],
                    )
                }
                Cause::Diamond(_) if is_folded => {
                    let what = format!("what a diamond of world {} needs", chain.source);
                    (what, vec![source, source + point(52.0, 12.0), source + point(22.0, 42.0)])
                }
                Cause::Diamond(_) => continue,
            };
            let target = if is_folded {
                let count = self.now.worlds_below(id);
                scene.text.push(format!("Folded: {what}, with {}.", worlds(count)));
                let tick = if self.now.is_done(id) && !self.is_clean { "✓" } else { "" };
                let mut label = Label::new(source, format!("+{count}{tick}"), 12.0, Tone::Faint);
                label.centre = source + point(label.bounds().size().x / 2.0 + 7.0, 23.0);
                labels.push(label);
                Target { id: Pick::Open(id).id(), name: format!("Open {what}") }
            } else {
                Target { id: Pick::Fold(id).id(), name: format!("Fold {what}") }
            };
            scene.regions.push(Region {
                corners,
                outlined: is_folded,
                tone: Tone::Plain,
                target: Some(target),
            });
        }
        labels
    }
}

pub(crate) fn worlds(count: usize) -> String {
    if count == 1 { "1 world".to_owned() } else { format!("{count} worlds") }
}
