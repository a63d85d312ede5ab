//! The windows on the stage: each is a band along its chain, and a rectangle around its sets in the grid.

use std::ops::RangeInclusive;

use super::Picture;
use super::grid::{Column, Grid};
use super::stage::{Cast, Stage};
use crate::figure::scene::{
    Band, Disc, Label, Panel, Point, Rect, Rule, Scene, Tone, point, text_width,
};
use crate::record::roles::WindowAt;
use crate::record::{Cause, ChainId, Filling, Snapshot, WorldId};
use crate::store::subscript;

/// The height of the grid's heading, and of the line below it that names the rectangles.
const HEADING: f32 = 28.0;
const FOOTING: f32 = 28.0;
const TAG_SIZE: f32 = 13.0;
/// Between two rectangles that are compared.
const EQUALS: f32 = 30.0;

/// Labels for a placer, each as its choices.
type Notes = Vec<Vec<Label>>;

/// One of two windows that are compared: its worlds from the far end, each with the x of its column.
struct Compared<'a> {
    window: WindowAt<'a>,
    worlds: Vec<(WorldId, f32)>,
    span: (f32, f32),
}

impl<'a> Picture<'a> {
    pub(super) fn add_bands(
        &self,
        scene: &mut Scene,
        cast: &Cast,
        stage: &Stage,
        equal: Option<WindowAt<'_>>,
    ) {
        let Some(front) = self.front_in_hand(cast.chain) else { return };
        let earlier = equal.filter(|equal| equal.chain == cast.chain);
        for (window, tone) in
            earlier.map(|window| (window, Tone::Good)).into_iter().chain([(front, Tone::Lit)])
        {
            if let Some((first, last)) = on_stage(cast, self.now.window(cast.chain, window.number))
            {
                let (from, to) = (stage.place(first), stage.place(last));
                scene.bands.push(Band { from, to, radius: self.radius() + 6.0, tone });
            }
        }
    }

    /// The chain's foremost window, if one has been laid out and the chain is not closed.
    fn front_in_hand(&self, id: ChainId) -> Option<WindowAt<'a>> {
        (self.now.nodes(id).len() > 1 && !self.is_closed(id)).then(|| self.now.front(id))
    }

    /// With no grid, the roles stand by their worlds.
    pub(super) fn roles_above(&self, cast: &Cast, stage: &Stage) -> Notes {
        let choices = |(position, world): (usize, WorldId)| {
            let role = self.now.role(cast.chain, world)?;
            let at =
                |y: f32| Label::new(stage.place(position) + point(0.0, y), &role, 14.0, Tone::Lit);
            Some(vec![at(28.0), at(-28.0), at(44.0)])
        };
        self.on_stage(cast).filter_map(choices).collect()
    }

    /// The worlds whose sets stand in the two rectangles of a comparison.
    pub(super) fn compared_worlds(&self, id: ChainId, equal: WindowAt<'a>) -> Vec<WorldId> {
        let sides = self.compared(id, equal, self.gutters().1);
        sides.into_iter().flat_map(|side| side.worlds).map(|(world, _)| world).collect()
    }

    /// The later window at the left, as on the chain. Of long windows only the part at v₀ has room.
    fn compared(&self, id: ChainId, equal: WindowAt<'a>, gutter: f32) -> [Compared<'a>; 2] {
        let width = |gutter: f32| (self.size.x - gutter - 10.0 - EQUALS) / 2.0;
        let most = (width(self.gutters().1) / (2.0 * self.radius() + 2.0)).max(1.0) as usize;
        [(0.0, self.now.front(id)), (1.0, equal)].map(|(side, window)| {
            let worlds = &window.worlds()[..most.min(window.worlds().len())];
            let pitch = (width(gutter) / worlds.len() as f32).min(76.0);
            let width = pitch * worlds.len() as f32;
            let left = gutter + 4.0 + side * (width + EQUALS);
            let column = |(i, &world): (usize, &WorldId)| (world, left + (i as f32 + 0.5) * pitch);
            Compared {
                window,
                worlds: worlds.iter().rev().enumerate().map(column).collect(),
                span: (left, left + width),
            }
        })
    }

    fn column(
        &self,
        when: Snapshot<'a>,
        world: WorldId,
        x: f32,
        since: Option<usize>,
    ) -> Option<Column<'a>> {
        let version = when.versions(world).last()?;
        Some(Column {
            x,
            set: &version.set,
            members: self.members(when, world),
            before: since.and_then(|step| when.record.at(step).set(world)),
            clash: if let Filling::Clash(formula) = version.filling { Some(formula) } else { None },
            tone: self.tone(world),
        })
    }

    /// The worlds that have a column below them, with their places.
    fn above_columns(&self, cast: &Cast, stage: &Stage) -> Vec<(WorldId, Point)> {
        let own = self.on_stage(cast).map(|(position, world)| (world, stage.place(position)));
        own.chain(stage.guests.iter().map(|&(world, at, _)| (world, at))).collect()
    }

    /// The step since which growth is marked: the start of the continuation or the first window in hand.
    fn growing_since(&self, id: ChainId) -> Option<usize> {
        let (now, chain) = (self.now, &self.now.record[id]);
        // While a subwindow is filled with its parent's continuation, it is that one that counts.
        let mut chains = now
            .record
            .ancestry(Some(id))
            .take(if chain.entered.is_some_and(|s| s <= now.step) { 1 } else { 32 });
        let begun =
            chains.find_map(|chain| now.continuation(chain).filter(|_| !now.is_done(chain)));
        let is_first = matches!(chain.cause, Cause::Diamond(_))
            && chain.entered.is_none_or(|step| step >= now.step);
        let laid_out =
            now.nodes(id).get(1).filter(|_| is_first).map(|&world| now.record[world].born);
        laid_out.or(begun).filter(|_| !self.is_clean())
    }

    pub(super) fn grid(
        &self,
        cast: &Cast,
        stage: &Stage,
        equal: Option<WindowAt<'a>>,
    ) -> (Grid<'a>, Vec<Column<'a>>) {
        let mut columns = Vec::new();
        if let Some(equal) = equal {
            for side in self.compared(cast.chain, equal, stage.gutter) {
                let column =
                    |&(world, x): &(WorldId, f32)| self.column(side.window.when, world, x, None);
                columns.extend(
                    side.worlds
                        .iter()
                        .filter_map(column)
                        .map(|column| Column { tone: Tone::Plain, ..column }),
                );
            }
        } else {
            let since = self.growing_since(cast.chain);
            let column = |(world, at): (WorldId, Point)| self.column(self.now, world, at.x, since);
            columns.extend(self.above_columns(cast, stage).into_iter().filter_map(column));
        }
        let heading = if equal.is_some() { self.compared_heading() } else { HEADING };
        let height = self.view().map(|view| view.max.y - stage.bottom - heading - FOOTING);
        (Grid::new(self.rules, &columns, &self.named.formulas, height), columns)
    }

    fn compared_heading(&self) -> f32 {
        2.0 * self.radius() + 12.0
    }

    /// Adds the grid below the stage, with a rectangle for each window.
    pub(super) fn add_sets(
        &self,
        scene: &mut Scene,
        cast: &Cast,
        stage: &Stage,
        equal: Option<WindowAt<'a>>,
    ) -> Notes {
        let (grid, columns) = self.grid(cast, stage, equal);
        let top = stage.bottom + if equal.is_some() { self.compared_heading() } else { HEADING };
        let bottom = top + grid.height() + 3.0;
        let last_column = columns
            .iter()
            .map(|column| column.x)
            .fold(stage.place(*cast.slots.start()).x, f32::max);
        let (mut notes, right) = match equal {
            Some(equal) => self.add_comparison(scene, cast.chain, equal, stage, bottom),
            None => (self.add_rectangles(scene, cast, stage, bottom), last_column + stage.margin),
        };
        // The formulas stand as near to their dots as they can.
        let worlds = self.above_columns(cast, stage);
        let first =
            worlds.iter().map(|(_, at)| at.x).fold(last_column, f32::min) - stage.margin - 8.0;
        let gutter =
            if equal.is_some() { stage.gutter - 4.0 } else { first.max(stage.gutter - 4.0) };
        let left = (gutter - grid.label_width() - 6.0).max(4.0);
        notes.extend(grid.draw(scene, &columns, top, [left, gutter, right]));
        if !grid.is_complete() && self.print.is_some() {
            worlds.into_iter().for_each(|(world, _)| self.add_to_table(scene, world));
        }
        notes
    }

    fn add_rectangles(&self, scene: &mut Scene, cast: &Cast, stage: &Stage, bottom: f32) -> Notes {
        let (now, id) = (self.now, cast.chain);
        let mut notes = Notes::new();
        for (world, at) in self.above_columns(cast, stage) {
            let foot = point(at.x, stage.bottom);
            scene.rules.push(Rule {
                from: at + point(0.0, self.radius() + 1.0),
                to: foot,
                index: None,
            });
            notes.push(self.heading(cast, world, foot + point(0.0, 16.0)));
        }
        let Some(front) = self.front_in_hand(id) else { return notes };
        let mut rectangle = |number: usize, inset: f32, tone, is_dashed| {
            let (first, last) = on_stage(cast, now.window(id, number))?;
            let min = point(stage.place(last).x - stage.margin, stage.bottom + inset);
            let bounds =
                Rect { min, max: point(stage.place(first).x + stage.margin, bottom + 4.0 - inset) };
            scene.panels.push(Panel { bounds, tone, is_dashed, target: None });
            Some(bounds)
        };
        let name = |number: usize| format!("{} {}", now.window_word(id), number + 1);
        let y = bottom + 15.0;
        let mut limit = self.size.x - 2.0;
        if now.continuation(id).is_some()
            && let Some(bounds) = rectangle(front.number - 1, 4.0, Tone::Faint, true)
        {
            let label = Label::ending(
                point(bounds.max.x, y),
                name(front.number - 1),
                TAG_SIZE,
                Tone::Faint,
            );
            limit = label.bounds().min.x - 4.0;
            notes.push(vec![label]);
        }
        if let Some(bounds) = rectangle(front.number, 0.0, Tone::Lit, false) {
            let tag = |text: String| {
                let x = bounds.min.x.min(limit - text_width(&text, TAG_SIZE));
                Label::starting(point(x, y), text, TAG_SIZE, Tone::Lit)
            };
            let chain = &now.record[id];
            let whose = format!(
                "{} of the arrow {} → {}",
                name(front.number),
                chain.source,
                chain.nodes[0]
            );
            notes.push(vec![tag(whose), tag(name(front.number))]);
        }
        notes
    }

    /// What may stand at the top of a world's column, the fullest first.
    fn heading(&self, cast: &Cast, world: WorldId, at: Point) -> Vec<Label> {
        let now = self.now;
        let is_open =
            now.versions(world).last().is_some_and(|version| version.filling == Filling::Undecided);
        let open = if is_open && !self.is_clean() { " ?" } else { "" };
        let faint = |text: &str| Label::new(at, text, 12.0, Tone::Faint);
        match now.role(cast.chain, world) {
            Some(role) => {
                let later = role.rsplit(' ').next().unwrap_or_default();
                [format!("{role}{open}"), format!("{later}{open}"), later.to_owned()]
                    .map(|text| Label::new(at, text, 14.0, Tone::Lit))
                    .into()
            }
            None if cast.guests.contains(&world) => {
                vec![faint(&format!("world {world}")), faint(&world.to_string())]
            }
            None if self.is_clean() || self.is_vivid(world) => Vec::new(),
            None if now.is_copy(world) => vec![faint("a copy"), faint("copy")],
            None => vec![faint("forgotten")],
        }
    }

    /// Two equal rectangles, each with its worlds at the top. Returns how far right they reach, too.
    fn add_comparison(
        &self,
        scene: &mut Scene,
        id: ChainId,
        equal: WindowAt<'a>,
        stage: &Stage,
        bottom: f32,
    ) -> (Notes, f32) {
        let sides = self.compared(id, equal, stage.gutter);
        let heading = stage.bottom + self.compared_heading() / 2.0;
        let mut notes = vec![vec![Label::new(
            point(sides[0].span.1 + EQUALS / 2.0, heading),
            "=",
            20.0,
            Tone::Plain,
        )]];
        for (side, tone, when) in
            [(&sides[0], Tone::Lit, "now"), (&sides[1], Tone::Good, "as it stood then")]
        {
            let bounds = Rect {
                min: point(side.span.0, stage.bottom),
                max: point(side.span.1, bottom + 4.0),
            };
            scene.panels.push(Panel { bounds, tone, is_dashed: false, target: None });
            for &(world, x) in &side.worlds {
                let (at, name) = (point(x, heading), world.to_string());
                if scene.discs.iter().any(|disc| disc.name == name) {
                    scene.discs.push(Disc {
                        at,
                        name,
                        tone: Tone::Plain,
                        is_dashed: false,
                        target: None,
                    });
                } else {
                    self.add_disc(scene, world, at);
                }
            }
            let WindowAt { chain, number, .. } = side.window;
            let name = format!("{} {}", self.now.window_word(chain), number + 1);
            let of = &self.now.record[chain];
            let whose = format!("{name} of {} → {}", of.source, of.nodes[0]);
            let texts = match equal.chain == id {
                true => vec![format!("{name}, {when}"), name, format!("no. {}", number + 1)],
                false => vec![whose, format!("of {} → {}", of.source, of.nodes[0])],
            };
            let fits = |text: &String| text_width(text, TAG_SIZE) <= bounds.size().x + EQUALS - 4.0;
            let tag =
                |text| Label::new(point(bounds.centre().x, bottom + 15.0), text, TAG_SIZE, tone);
            notes.push(texts.into_iter().filter(fits).map(tag).collect());
        }
        let roles =
            format!("v{} … v₀", subscript((equal.worlds().len() - 1) / self.now.record[id].link));
        scene.text.push(format!("The two windows hold the same sets at {roles}."));
        (notes, sides[1].span.1)
    }
}

/// The first and the last of the positions that are on the stage.
fn on_stage(cast: &Cast, positions: RangeInclusive<usize>) -> Option<(usize, usize)> {
    let first = *positions.start().max(cast.positions.start());
    let last = *positions.end().min(cast.positions.end());
    (first <= last).then_some((first, last))
}
