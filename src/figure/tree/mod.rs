//! A tree laid out as textbooks do: segments of numbered lines, each with its world and its reason.
//!
//! The page sets the segments as text. Here they are also written as plain text and as a scene, and
//! `latex` writes them as nested tables. `worlds` draws a branch's worlds.

mod latex;
pub(crate) mod worlds;

use std::fmt::Write;

use super::scene::{Label, Scene, Stub, Tone, point, text_width};
use crate::tree::search::OpenBranch;
use crate::tree::{Below, Tree, words};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    /// One less than its number.
    pub position: usize,
    /// The step that adds it.
    pub step: usize,
    /// The formula or the edge.
    pub text: String,
    /// Empty for an edge.
    pub world: String,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Open,
    /// By this step, with its reason.
    Closed(usize, String),
    /// Into the segments at these places.
    Split([usize; 2]),
}

/// The lines from the goal or a split to the next split, or to the end of a branch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Segment {
    pub rows: Vec<Row>,
    pub end: End,
    /// How many splits stand above it.
    pub depth: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TreeFigure {
    pub title: String,
    /// In preorder, so each stands before those that it splits into.
    pub segments: Vec<Segment>,
    /// The last line of the open branch that gives a model. Other open branches were not followed.
    pub model_end: Option<usize>,
    /// Sentences for an export to set below the tree.
    pub notes: Vec<String>,
}

impl TreeFigure {
    pub fn new(tree: &Tree) -> TreeFigure {
        let (calculus, entries) = (tree.calculus(), tree.entries());
        let mut segments: Vec<Segment> = Vec::new();
        // The first line of a segment, with the segment that it splits from and its side there.
        let mut pending = vec![(0, None::<(usize, usize)>)];
        while let Some((mut position, parent)) = pending.pop() {
            let (place, mut rows) = (segments.len(), Vec::new());
            if let Some((parent, side)) = parent
                && let End::Split(sides) = &mut segments[parent].end
            {
                sides[side] = place;
            }
            let end = loop {
                let entry = entries[position];
                let (text, world) = words::columns(calculus, entry.line);
                rows.push(Row {
                    position,
                    step: entry.step,
                    text,
                    world,
                    reason: words::reason(&tree.steps()[entry.step]),
                });
                match entry.below {
                    Below::Line(next) => position = next,
                    Below::Open => break End::Open,
                    Below::Closed(step) => {
                        break End::Closed(step, words::reason(&tree.steps()[step]));
                    }
                    Below::Split([left, right]) => {
                        pending.extend([(right, Some((place, 1))), (left, Some((place, 0)))]);
                        break End::Split([0; 2]);
                    }
                }
            };
            segments.push(Segment {
                rows,
                end,
                depth: parent.map_or(0, |(parent, _)| segments[parent].depth + 1),
            });
        }
        let kind = if tree.is_closed() { "A closed tree" } else { "A tree" };
        TreeFigure {
            title: format!("{kind} in {}", calculus.axioms.short_name()),
            segments,
            model_end: None,
            notes: Vec::new(),
        }
    }

    /// `tree` must end where the branch gives its model.
    pub fn with_model(tree: &Tree, open: &OpenBranch) -> TreeFigure {
        let calculus = tree.calculus();
        TreeFigure {
            title: format!("An open tree in {}", calculus.axioms.short_name()),
            model_end: Some(open.end),
            notes: vec![words::plain(&words::ending(calculus, &open.ending))],
            ..TreeFigure::new(tree)
        }
    }

    /// What stands under a segment that does not split.
    pub fn foot<'a>(&self, segment: &'a Segment) -> Option<&'a str> {
        match (&segment.end, self.model_end) {
            (End::Split(_), _) => None,
            (End::Closed(_, reason), _) => Some(reason),
            (End::Open, Some(end)) if segment.rows.iter().all(|row| row.position != end) => {
                Some("not followed")
            }
            (End::Open, _) => Some("open"),
        }
    }

    /// A line for each line of the tree. The sides of a split are indented, one after the other.
    pub fn text(&self) -> String {
        let rows = || {
            self.segments
                .iter()
                .flat_map(|segment| segment.rows.iter().map(move |row| (segment.depth, row)))
        };
        let digits = rows().count().to_string().len();
        // One very long formula should not push every reason to the right.
        let width = rows()
            .map(|(depth, row)| 3 * depth + row.text.chars().count())
            .filter(|&width| width <= 60)
            .max()
            .unwrap_or(0);
        let mut text = format!("{}\n", self.title);
        // For each split above the segment in hand, whether its second side is still to come.
        let mut is_pending: Vec<bool> = Vec::new();
        for segment in &self.segments {
            let is_second = is_pending.len() >= segment.depth && segment.depth > 0;
            is_pending.truncate(segment.depth.saturating_sub(1));
            let outer: String = is_pending
                .iter()
                .map(|&is_pending| if is_pending { "│  " } else { "   " })
                .collect();
            is_pending.extend((segment.depth > 0).then_some(!is_second));
            let [first, later] = match (segment.depth, is_second) {
                (0, _) => ["", ""],
                (_, false) => ["├─ ", "│  "],
                (_, true) => ["└─ ", "   "],
            };
            for (place, Row { position, text: line, world, reason, .. }) in
                segment.rows.iter().enumerate()
            {
                let (stem, room) = (
                    if place == 0 { first } else { later },
                    width.saturating_sub(3 * segment.depth),
                );
                let _ = writeln!(
                    text,
                    "{outer}{stem}{:digits$}. {line:room$}  {world:3}  ({reason})",
                    position + 1
                );
            }
            if let Some(foot) = self.foot(segment) {
                let _ = writeln!(text, "{outer}{later}{:digits$}  {foot}", "");
            }
        }
        self.notes.iter().fold(text, |text, note| text + note + "\n")
    }

    pub fn scene(&self) -> Scene {
        const SIZE: f32 = 16.0;
        const SMALL: f32 = 13.0;
        const ROW: f32 = 23.0;
        const GAP: f32 = 12.0;
        let columns = |segment: &Segment| {
            let widest =
                |width: fn(&Row) -> f32| segment.rows.iter().map(width).fold(0.0, f32::max) + GAP;
            [
                widest(|row| text_width(&format!("{}.", row.position + 1), SMALL)),
                widest(|row| text_width(&row.text, SIZE)),
                widest(|row| text_width(&row.world, SMALL)),
                widest(|row| text_width(&row.reason, SMALL)),
            ]
        };
        // The width of each segment with all that is below it.
        let mut widths: Vec<f32> = self
            .segments
            .iter()
            .map(|segment| columns(segment).iter().sum::<f32>() + GAP)
            .collect();
        for (place, segment) in self.segments.iter().enumerate().rev() {
            if let End::Split([left, right]) = segment.end {
                widths[place] = widths[place].max(widths[left] + widths[right]);
            }
        }
        let text = self.text().lines().map(str::to_owned).collect();
        let mut scene = Scene {
            title: self.title.clone(),
            text,
            notes: self.notes.clone(),
            ..Scene::default()
        };
        let mut tops = vec![point(0.0, 0.0); self.segments.len()];
        for (place, segment) in self.segments.iter().enumerate() {
            let (columns, mut at) = (columns(segment), tops[place]);
            for row in &segment.rows {
                let cells = [
                    format!("{}.", row.position + 1),
                    row.text.clone(),
                    row.world.clone(),
                    row.reason.clone(),
                ];
                let styles = [
                    (SMALL, Tone::Faint),
                    (SIZE, Tone::Plain),
                    (SMALL, Tone::Plain),
                    (SMALL, Tone::Faint),
                ];
                let mut x = at.x - (columns.iter().sum::<f32>() - GAP) / 2.0;
                for ((text, (size, tone)), width) in cells.into_iter().zip(styles).zip(columns) {
                    scene.labels.extend(
                        (!text.is_empty())
                            .then(|| Label::starting(point(x, at.y), text, size, tone)),
                    );
                    x += width;
                }
                at.y += ROW;
            }
            let tone = if segment.end == End::Open { Tone::Plain } else { Tone::Bad };
            scene
                .labels
                .extend(self.foot(segment).map(|foot| Label::new(at, foot, SMALL + 1.0, tone)));
            if let End::Split([left, right]) = segment.end {
                for (side, shift) in [(left, -widths[right]), (right, widths[left])] {
                    tops[side] = at + point(shift / 2.0, 1.3 * ROW);
                    scene.stubs.push(Stub {
                        from: at - point(0.0, 9.0),
                        to: tops[side] - point(0.0, 14.0),
                    });
                }
            }
        }
        scene
    }
}
