//! The whole run as dots and lines: small beside the stage, or large where its worlds are too many to name.

use rustc_hash::FxHashMap;

use super::layout::{Layout, Scope};
use super::{Pick, Picture};
use crate::figure::scene::{
    Label, Mark, Panel, Point, Rect, Region, Rule, Scene, Target, Tone, point,
};
use crate::record::model::Edge;
use crate::record::{Cause, WorldId};

pub(super) type Places = FxHashMap<WorldId, Point>;

impl Picture<'_> {
    /// The small map. What the run holds is dark, and the chain on the stage is tinted.
    pub(super) fn add_map(&self, scene: &mut Scene, bounds: Rect) {
        let max_worlds = (bounds.size().x * 0.6) as usize;
        let layout = Layout::new(
            self.now,
            Scope { chain: self.chain(), max_worlds, max_length: 9, has_copies: true },
        );
        let target = Target { id: Pick::Whole.id(), name: "Enlarge the whole run".to_owned() };
        scene.panels.push(Panel {
            bounds,
            tone: Tone::Faint,
            is_dashed: false,
            target: Some(target),
        });
        let title = if bounds.size().x < 120.0 { "whole run" } else { "The whole run" };
        scene.labels.push(Label::starting(bounds.min + point(5.0, 11.0), title, 11.5, Tone::Faint));
        let room = Rect { min: bounds.min + point(8.0, 27.0), max: bounds.max - point(8.0, 8.0) };
        let column = (room.size().x / layout.extent.x).min(50.0);
        let row = (room.size().y / layout.extent.y).min(28.0);
        let places = places(&layout, room.min, point(column, row));
        self.add_outline(scene, &layout, &places, (0.4 * column.min(row)).clamp(1.1, 2.6));
        self.add_chain_areas(scene, &layout, &places, false);
    }

    /// The worlds as dots, and the arrows of the windows as lines.
    pub(super) fn add_outline(
        &self,
        scene: &mut Scene,
        layout: &Layout,
        places: &Places,
        radius: f32,
    ) {
        for (from, index, to) in self.layout_edges(layout) {
            if let Some((&from, &to)) = places.get(&from).zip(places.get(&to)) {
                scene.rules.push(Rule { from, to, index: Some(index) });
            }
        }
        for (world, _) in &layout.worlds {
            let tone = self.tone(*world);
            let radius = if matches!(tone, Tone::Lit | Tone::Bad) { radius + 1.4 } else { radius };
            scene.marks.push(Mark { at: places[world], radius, tone });
        }
    }

    /// The arrows of the windows. Some may lead to worlds that are not laid out.
    pub(super) fn layout_edges(&self, layout: &Layout) -> Vec<Edge> {
        let mut edges = Vec::new();
        for part in &layout.parts {
            let chain = &self.now.record[part.chain];
            // Node 0 of a subwindow is its parent's, and so is the arrow to it.
            let is_below = matches!(chain.cause, Cause::Arrow(_)) && part.positions.start == 1;
            let first = if is_below { 0 } else { part.positions.start };
            let own = self.chain_edges(part.chain, first..=part.positions.end.saturating_sub(1));
            edges.extend(own.into_iter().skip(usize::from(is_below)));
        }
        edges
    }

    /// Tints the triangle of the chain in hand. If they `are_targets`, each chain's triangle opens it.
    pub(super) fn add_chain_areas(
        &self,
        scene: &mut Scene,
        layout: &Layout,
        places: &Places,
        are_targets: bool,
    ) {
        for part in &layout.parts {
            let is_in_hand = Some(part.chain) == self.chain() && !self.is_clean();
            let (chain, nodes) = (&self.now.record[part.chain], self.now.nodes(part.chain));
            if chain.link == 0 || !(is_in_hand || are_targets) {
                continue;
            }
            let stretch = &nodes[part.positions.start.saturating_sub(1)..part.positions.end];
            let worlds = [&chain.source].into_iter().chain(stretch);
            let corners: Vec<Point> =
                worlds.filter_map(|world| places.get(world).copied()).collect();
            let target = || {
                let word = self.now.window_word(part.chain);
                let name = format!("Open the {word} of the arrow {} → {}", chain.source, nodes[0]);
                Target { id: Pick::Open(part.chain).id(), name }
            };
            if corners.len() > 2 {
                let tone = if is_in_hand { Tone::Lit } else { Tone::Plain };
                scene.regions.push(Region {
                    corners,
                    outlined: false,
                    tone,
                    target: are_targets.then(target),
                });
            }
        }
    }
}

/// The layout with its first world at `corner`, and with `cell` pixels for a column and for a row.
pub(super) fn places(layout: &Layout, corner: Point, cell: Point) -> Places {
    let place =
        |&(world, at): &(WorldId, Point)| (world, corner + point(at.x * cell.x, at.y * cell.y));
    layout.worlds.iter().map(place).collect()
}
