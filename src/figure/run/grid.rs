//! Sets as a grid: a column for each set, a row for each formula, and a dot where the set holds it.
//!
//! The deepest formulas come first. Each arrow strips a box, so a formula is seen to travel down and
//! to the right. Where there are too many, the least important rows are left out and counted.

use rustc_hash::FxHashMap;

use super::text::fitted;
use crate::figure::scene::{Label, Mark, Rule, Scene, Tone, point, text_width};
use crate::figure::sets::show;
use crate::sort::Arrange;
use crate::windows::state::Rules;
use crate::windows::{Set, Signed};

/// The height of a row and the size of its text, with room to spare and without.
const ROOMY: (f32, f32) = (22.0, 15.0);
const TIGHT: (f32, f32) = (18.0, 13.0);
/// The most rows in print.
const MAX_PRINTED_ROWS: usize = 24;
const DOT: f32 = 4.6;

pub(super) struct Column<'a> {
    pub x: f32,
    pub set: &'a Set,
    /// The members that deserve a row.
    pub members: Vec<Signed>,
    /// What it held before it grew. Any other member is marked as new.
    pub before: Option<&'a Set>,
    pub clash: Option<Signed>,
    pub tone: Tone,
}

pub(super) struct Grid<'a> {
    rules: Rules<'a>,
    rows: Vec<Signed>,
    left_out: usize,
    row_height: f32,
    text_size: f32,
    is_printed: bool,
}

impl<'a> Grid<'a> {
    /// The rows for `columns` that fit in `height`, which is `None` in print. `wanted` come first.
    pub fn new(
        rules: Rules<'a>,
        columns: &[Column<'_>],
        wanted: &[Signed],
        height: Option<f32>,
    ) -> Grid<'a> {
        let store = rules.store;
        let mut ranks: FxHashMap<Signed, usize> = FxHashMap::default();
        for column in columns {
            for &formula in &column.members {
                let rank = match column.tone {
                    _ if column.clash.is_some_and(|clash| clash.formula == formula.formula) => 0,
                    _ if wanted.contains(&formula) => 1,
                    Tone::Lit | Tone::Bad => 2,
                    _ if store.node(formula.formula).parts().count() == 2 => 5,
                    Tone::Faint => 4,
                    _ => 3,
                };
                let least = ranks.entry(formula).or_insert(rank);
                *least = rank.min(*least);
            }
        }
        let capacity =
            |(row, _): (f32, f32)| height.map_or(MAX_PRINTED_ROWS, |h| (h / row) as usize);
        let (row_height, text_size) = if ranks.len() <= capacity(ROOMY) { ROOMY } else { TIGHT };
        let capacity = capacity((row_height, text_size)).max(2);
        let mut ranked: Vec<(usize, Signed)> =
            ranks.into_iter().map(|(f, rank)| (rank, f)).collect();
        ranked.arrange();
        let kept = if ranked.len() <= capacity { ranked.len() } else { capacity - 1 };
        let left_out = ranked.len() - kept;
        ranked.truncate(kept);
        for (key, formula) in &mut ranked {
            *key =
                2 * store.depth(formula.formula) + store.node(formula.formula).parts().count() / 2;
            *key = usize::MAX - *key;
        }
        ranked.arrange();
        let rows = ranked.into_iter().map(|(_, formula)| formula).collect();
        Grid { rules, rows, left_out, row_height, text_size, is_printed: height.is_none() }
    }

    pub fn height(&self) -> f32 {
        (self.rows.len() + usize::from(self.left_out > 0)).max(1) as f32 * self.row_height
    }

    /// Whether every formula that deserves a row has one.
    pub fn is_complete(&self) -> bool {
        self.left_out == 0
    }

    /// How much room the formulas would like.
    pub fn label_width(&self) -> f32 {
        let width = |&formula: &Signed| text_width(&show(self.rules, formula, 60), self.text_size);
        self.rows.iter().map(width).fold(0.0, f32::max)
    }

    /// Adds the rows from `top` down: their formulas between `left` and `gutter`, and their rules up to `right`.
    /// Returns the labels of the dots that are new or clash, each as choices for a placer.
    pub fn draw(
        &self,
        scene: &mut Scene,
        columns: &[Column<'_>],
        top: f32,
        [left, gutter, right]: [f32; 3],
    ) -> Vec<Vec<Label>> {
        let middle = |row: usize| top + (row as f32 + 0.5) * self.row_height;
        let mut notes = Vec::new();
        for (row, &formula) in self.rows.iter().enumerate() {
            let y = middle(row);
            let text = self.row_text(scene, formula, gutter - left);
            scene.labels.push(Label::ending(point(gutter, y), text, self.text_size, Tone::Plain));
            if row > 0 {
                let y = y - self.row_height / 2.0;
                scene.rules.push(Rule { from: point(left, y), to: point(right, y), index: None });
            }
            for column in columns.iter().filter(|column| column.set.contains(formula)) {
                let (tone, words): (Tone, &[&str]) = match column.before {
                    _ if column.clash.is_some_and(|clash| clash.formula == formula.formula) => {
                        (Tone::Bad, &["clash", "×"])
                    }
                    Some(before) if !before.contains(formula) => (Tone::Good, &["new", "+"]),
                    _ if column.tone == Tone::Faint => (Tone::Faint, &[]),
                    _ => (Tone::Plain, &[]),
                };
                scene.marks.push(Mark { at: point(column.x, y), radius: DOT, tone });
                let note =
                    |word: &&str| Label::starting(point(column.x + 7.0, y), *word, 11.5, tone);
                notes.extend((!words.is_empty()).then(|| words.iter().map(note).collect()));
            }
        }
        let empty = columns.iter().filter(|column| column.set.is_empty());
        notes
            .extend(empty.map(|column| {
                vec![Label::new(point(column.x, middle(0)), "∅", 13.0, Tone::Faint)]
            }));
        let last = match self.left_out {
            0 => return notes,
            count => format!("and {count} more"),
        };
        notes.push(vec![Label::ending(
            point(gutter, middle(self.rows.len())),
            last,
            12.0,
            Tone::Faint,
        )]);
        notes
    }

    /// In print, a formula that is too wide gets a number, and stands whole in the scene's table.
    fn row_text(&self, scene: &mut Scene, formula: Signed, width: f32) -> String {
        if !self.is_printed {
            return fitted(self.rules, formula, self.text_size, width);
        }
        let text = show(self.rules, formula, usize::MAX);
        if text_width(&text, self.text_size) <= width {
            return text;
        }
        let number = format!("({})", scene.table.len() + 1);
        scene.table.push((number.clone(), text));
        number
    }
}
