//! A window above a would-be continuation, for the exercises that ask whether it is one.
//!
//! In a run a kept node is one world, which can only grow. Here it may have lost a formula, so the
//! two windows are drawn apart, as two rectangles of one grid, with matching nodes joined.

use super::grid::{Column, Grid};
use super::text::{braced, wrapped};
use crate::figure::scene::{Arrow, Disc, Label, Panel, Rect, Scene, Stub, Tone, point};
use crate::figure::sets::{show, show_all};
use crate::store::subscript;
use crate::windows::state::Rules;
use crate::windows::{Set, Window};

/// The whole figure is narrow enough for a phone.
const PITCH: f32 = 68.0;
const RADIUS: f32 = 13.0;
const HEADING: f32 = 38.0;
/// Between the two rectangles.
const GAP: f32 = 34.0;

pub(crate) struct PairFigure<'a> {
    pub u: &'a Set,
    pub windows: &'a [Window; 2],
    /// `None` while the student has yet to answer.
    pub verdicts: Option<Verdicts>,
}

/// Asks for each ⊑ to be marked true or false.
pub(crate) struct Verdicts {
    /// The row and the position of the node at fault, and what is wrong with it.
    pub fault: Option<((usize, usize), String)>,
}

impl PairFigure<'_> {
    pub fn draw(&self, rules: Rules<'_>) -> Scene {
        let length = self.windows[0].length();
        let x = |row: usize, i: usize| ((length + 1 - i - row) as f32 + 0.5) * PITCH;
        let column = |row: usize, i: usize| {
            let set = self.windows[row].node(i);
            let members = set.essentials(rules.store).collect();
            Column { x: x(row, i), set, members, before: None, clash: None, tone: Tone::Plain }
        };
        let columns: Vec<Column<'_>> =
            (0..2).flat_map(|row| (0..=length).map(move |i| column(row, i))).collect();
        let grid = Grid::new(rules, &columns, &[], None);
        let (left, right) = (-grid.label_width() - 8.0, (length + 2) as f32 * PITCH);
        let height = HEADING + grid.height() + 4.0;

        let title = "A window, and below it a second, one link further on".to_owned();
        let mut scene = Scene { title, ..Scene::default() };
        let mut source =
            braced(self.u.essentials(rules.store).map(|f| show(rules, f, 40)).collect());
        source.insert(0, "u =".to_owned());
        scene.text.push(format!("{}.", source.join(" ")));
        for (i, line) in wrapped(&source, 14.0, right - left).into_iter().rev().enumerate() {
            scene.labels.push(Label::starting(
                point(left, -18.0 - 20.0 * i as f32),
                line,
                14.0,
                Tone::Plain,
            ));
        }
        for (row, columns) in columns.chunks(length + 1).enumerate() {
            let top = row as f32 * (height + GAP);
            let min = point(x(row, length) - PITCH / 2.0, top);
            let bounds = Rect { min, max: point(x(row, 0) + PITCH / 2.0, top + height) };
            scene.panels.push(Panel {
                bounds,
                tone: [Tone::Faint, Tone::Lit][row],
                is_dashed: false,
                target: None,
            });
            grid.draw(&mut scene, columns, top + HEADING, [left, -6.0, bounds.max.x]);
            self.add_nodes(&mut scene, rules, row, columns, top);
        }
        for i in 0..length {
            let is_kept = self.windows[0].node(i + 1).is_subset(self.windows[1].node(i));
            let (mark, tone) = match (&self.verdicts, is_kept) {
                (None, _) => ("?", Tone::Faint),
                (_, true) => ("✓", Tone::Good),
                (_, false) => ("×", Tone::Bad),
            };
            let from = point(x(1, i), height);
            scene.stubs.push(Stub { from, to: from + point(0.0, GAP) });
            scene.labels.push(Label::starting(
                from + point(5.0, GAP / 2.0),
                format!("⊑ {mark}"),
                15.0,
                tone,
            ));
        }
        if let Some(((row, i), complaint)) = self.fault() {
            let text = format!("× {} {complaint}", name(*row, *i));
            scene.text.push(format!("{text}."));
            scene.labels.push(Label::starting(
                point(0.0, 2.0 * height + GAP + 16.0),
                text,
                15.0,
                Tone::Bad,
            ));
        }
        scene
    }

    fn fault(&self) -> Option<&((usize, usize), String)> {
        self.verdicts.as_ref()?.fault.as_ref()
    }

    /// The nodes of one window, with the arrows between them, as the heading of its columns.
    fn add_nodes(
        &self,
        scene: &mut Scene,
        rules: Rules<'_>,
        row: usize,
        columns: &[Column<'_>],
        top: f32,
    ) {
        for (i, column) in columns.iter().enumerate() {
            let at = point(column.x, top + HEADING / 2.0);
            let is_at_fault = self.fault().is_some_and(|(node, _)| *node == (row, i));
            let tone = if is_at_fault { Tone::Bad } else { Tone::Plain };
            let set = show_all(rules, column.members.iter().copied(), 60);
            scene.text.push(format!("{} holds {set}.", name(row, i)));
            scene.discs.push(Disc { at, name: name(row, i), tone, is_dashed: false, target: None });
            if i > 0 {
                let (from, to) = (at + point(RADIUS, 0.0), at + point(PITCH - RADIUS - 1.5, 0.0));
                scene.arrows.push(Arrow { from, to, ..Arrow::between(from, to, 1, Tone::Plain) });
            }
        }
    }
}

fn name(row: usize, i: usize) -> String {
    format!("{}{}", ["v", "ṽ"][row], subscript(i))
}
