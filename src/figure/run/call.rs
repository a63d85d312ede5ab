//! Draws one call on the stage: its worlds and arrows, a triangle for each subwindow, and u's set.

use super::stage::{Cast, HANG, LEVEL, Stage};
use super::text::wrapped;
use super::{Pick, Picture, worlds};
use crate::figure::placement::{LINE_HEIGHT, Placer};
use crate::figure::scene::{Label, Rect, Region, Scene, Stub, Target, Tone, point, text_width};
use crate::record::model::Edge;
use crate::record::{Cause, ChainId, Slot, WorldId};

impl Picture<'_> {
    pub(super) fn draw_call(&self, id: ChainId) -> Scene {
        let now = self.now;
        let equal = now.equal_window(id).filter(|_| !self.has_table());
        let compared = equal.map(|equal| self.compared_worlds(id, equal)).unwrap_or_default();
        let cast = self.cast(id, &compared);

        // The rows of the grid decide how wide its formulas are, and that where the worlds stand.
        let (least, most) = self.gutters();
        let trial = self.stage(&cast, least);
        let gutter = (self.grid(&cast, &trial, equal).0.label_width() + 10.0).clamp(least, most);
        let stage = self.stage(&cast, gutter);

        let mut scene = self.blank_scene();
        scene.text.push(self.call_in_words(id));
        let mut shown = vec![(now.record[id].source, stage.source)];
        shown.extend(self.on_stage(&cast).map(|(position, world)| (world, stage.place(position))));
        shown.extend(stage.guests.iter().map(|&(world, at, _)| (world, at)));
        shown.iter().for_each(|&(world, at)| self.add_disc(&mut scene, world, at));
        let shown: Vec<WorldId> = shown.into_iter().map(|(world, _)| world).collect();
        let room = Rect { min: point(gutter, LEVEL - 19.0), max: point(self.size.x, stage.bottom) };
        self.add_arrows(&mut scene, &shown, &self.call_edges(&cast, &shown), Some(room));
        self.add_stubs(&mut scene, &cast, &stage);
        self.add_bands(&mut scene, &cast, &stage, equal);
        let mut notes = self.add_triangles(&mut scene, &cast, &stage);
        notes.push(vec![Label::ending(
            stage.source - point(self.radius() + 3.0, 0.0),
            "u",
            15.0,
            Tone::Lit,
        )]);
        if self.has_table() {
            shown.iter().for_each(|&world| self.add_to_table(&mut scene, world));
            notes.extend(self.roles_above(&cast, &stage));
        } else {
            self.add_source_set(&mut scene, shown[0], gutter);
            notes.extend(self.add_sets(&mut scene, &cast, &stage, equal));
        }
        if !self.is_clean() {
            let bottom = (stage.bottom - 4.0).min(8.0 + 0.85 * least);
            self.add_map(
                &mut scene,
                Rect { min: point(6.0, 8.0), max: point(least - 6.0, bottom) },
            );
        }
        let mut placer = Placer::new(&mut scene, self.view());
        for choices in notes {
            placer.put(&choices);
        }
        scene
    }

    /// The worlds in the slots, each with its position.
    pub(super) fn on_stage(&self, cast: &Cast) -> impl Iterator<Item = (usize, WorldId)> {
        let nodes = self.now.nodes(cast.chain);
        let source = self.now.record[cast.chain].source;
        // By 4, a world may be its own successor.
        let world = move |position: usize| {
            Some((position, *nodes.get(position).filter(|&&w| w != source)?))
        };
        cast.positions.clone().filter_map(world)
    }

    fn call_in_words(&self, id: ChainId) -> String {
        let chain = &self.now.record[id];
        match chain.cause {
            Cause::Diamond(_) => format!("In hand: a diamond of world {}.", chain.source),
            Cause::Arrow(_) => {
                format!("In hand: the subwindow of {} → {}.", chain.source, chain.nodes[0])
            }
        }
    }

    fn call_edges(&self, cast: &Cast, shown: &[WorldId]) -> Vec<(Edge, Tone)> {
        let (now, id) = (self.now, cast.chain);
        let chain = &now.record[id];
        if let Some(ancestor) = now.ancestor(id) {
            return vec![((chain.source, chain.k, ancestor), Tone::Good)];
        }
        let closed = now.end(id).filter(|_| self.is_closed(id));
        let last = closed.map_or(*cast.positions.end(), |end| end.position - 1);
        let mut edges = self.chain_edges(id, *cast.positions.start()..=last);
        let mut closing = None;
        if let Some((end, j)) = closed.zip(self.rules.calculus.arrow(chain.k, last)) {
            closing = Some((now.record[now.original(end.original)], j, chain.nodes[last]));
        }
        for &world in shown {
            let into = now.arrows_into(self.rules, world).into_iter();
            let of_guests = into.filter(|(from, _)| {
                cast.guests.iter().any(|guest| guest == from || *guest == world)
            });
            edges.extend(of_guests.map(|(from, k)| (from, k, world)));
        }
        // The arrow that the subwindow belongs to is kept by the caller.
        let toned = |edge: Edge| match edge {
            (from, _, to)
                if (from, Some(&to)) == (chain.source, chain.nodes.first()) && now.is_held(to) =>
            {
                (edge, Tone::Plain)
            }
            edge => self.toned(edge),
        };
        closing
            .map(|edge| (edge, Tone::Good))
            .into_iter()
            .chain(edges.into_iter().map(toned))
            .collect()
    }

    /// Says where the chain goes on: out of the stage, or into a copy.
    fn add_stubs(&self, scene: &mut Scene, cast: &Cast, stage: &Stage) {
        let radius = self.radius();
        let (first, last) = (*cast.positions.start(), *cast.positions.end());
        let mut stub = |at: usize, towards, length: f32| {
            let at = stage.place(at);
            scene.stubs.push(Stub {
                from: at.towards(towards, radius),
                to: at.towards(towards, radius + length),
            });
        };
        if first > 0 {
            stub(first, stage.place(first) * 2.0 - stage.place(first + 1), 12.0);
        }
        if self.is_closed(cast.chain) && last > first && self.now.end(cast.chain).is_some() {
            let gap = (stage.place(last) - stage.place(last - 1)).length() - 2.0 * radius;
            stub(last - 1, stage.place(last), gap);
        } else if last + 1 < self.now.nodes(cast.chain).len() {
            stub(last, stage.place(last + 1), 12.0);
        }
    }

    /// Adds a triangle below each link that has a subwindow. Returns the labels that count their worlds.
    fn add_triangles(&self, scene: &mut Scene, cast: &Cast, stage: &Stage) -> Vec<Vec<Label>> {
        let now = self.now;
        let mut labels = Vec::new();
        for position in *cast.positions.start()..*cast.positions.end() {
            let Some(below) = now.below(Slot { chain: cast.chain, position }) else { continue };
            let (source, target) = (stage.place(position + 1), stage.place(position));
            let chain = &now.record[below];
            let what = format!("the subwindow of {} → {}", chain.source, chain.nodes[0]);
            let count = now.worlds_below(below);
            scene.text.push(format!("Folded: {what}, with {}.", worlds(count)));
            // An outline would run through a guest.
            let has_guest = stage.guests.iter().any(|guest| guest.2 == Some(position));
            let foot = source + point(0.0, HANG);
            let corners =
                vec![source, target, foot + point(0.0, if has_guest { 22.0 } else { 0.0 })];
            scene.regions.push(Region {
                corners,
                outlined: !has_guest,
                tone: if has_guest { Tone::Faint } else { Tone::Plain },
                target: Some(Target { id: Pick::Open(below).id(), name: format!("Open {what}") }),
            });
            let tick = if now.is_done(below) && !self.is_clean() { " ✓" } else { "" };
            let label =
                |x, text: &str| Label::starting(foot + point(x, 3.0), text, 12.0, Tone::Faint);
            let (long, short) = (format!("+{count}{tick}"), format!("+{count}"));
            if !has_guest {
                labels.push(vec![label(16.0, &long), label(26.0, &long), label(12.0, &short)]);
            }
        }
        labels
    }

    /// Writes u's set above the stage, on at most two lines.
    fn add_source_set(&self, scene: &mut Scene, source: WorldId, left: f32) {
        let width = self.size.x - left - 8.0;
        let size = if width < 400.0 { 13.0 } else { 15.0 };
        let lines = |most| wrapped(&self.set_items(source, most, size, width), size, width);
        let fits = |lines: &Vec<String>| {
            lines.len() <= 2 && lines.iter().all(|line| text_width(line, size) <= width)
        };
        let found = match self.print {
            Some(_) => Some(lines(usize::MAX)).filter(fits),
            None => [24, 12, 8, 6, 4, 3, 2, 1].into_iter().map(lines).find(fits),
        };
        let Some(lines) = found else { return self.add_to_table(scene, source) };
        for (row, line) in lines.into_iter().rev().enumerate() {
            let y = LEVEL - 30.0 - row as f32 * LINE_HEIGHT * size;
            scene.labels.push(Label::starting(point(left + 4.0, y), line, size, Tone::Plain));
        }
    }
}
