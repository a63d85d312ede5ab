//! A window above a would-be continuation, for the exercises that ask whether it is one.
//!
//! In a run a kept node is one world, which can only grow. Here it may have lost a formula, so the
//! two windows are drawn apart, as in the paper's Fig. 2, with matching nodes joined.

use super::labels::{ABOVE, BELOW, Placer};
use super::text::Group;
use crate::figure::scene::{Arrow, Disc, Label, Point, Rect, Scene, Stub, Tone, point, text_width};
use crate::figure::sets::show_all;
use crate::store::subscript;
use crate::windows::state::Rules;
use crate::windows::{Set, Window};

const PITCH: f32 = 175.0;
const ROW: f32 = 34.0;
/// From a node of the window down to the one that continues it.
const DROP: f32 = 135.0;
const RADIUS: f32 = 12.0;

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
        let fault = self.verdicts.as_ref().and_then(|verdicts| verdicts.fault.as_ref());
        let length = self.windows[0].length();
        let at = |row: usize, i: usize| {
            let place = (i + row) as f32;
            point((length as f32 + 1.0 - place) * PITCH, place * ROW + row as f32 * DROP)
        };
        let mut scene =
            Scene { title: "Two rows of nodes, one below the other".into(), ..Scene::default() };
        let mut nodes = vec![("u".to_owned(), Point::default(), self.u, Tone::Plain)];
        let arrow = |from: Point, to: Point, index, tone| Arrow {
            from: from.towards(to, RADIUS),
            to: to.towards(from, RADIUS + 1.5),
            ..Arrow::between(from, to, index, tone)
        };
        for (row, letter) in ["v", "ṽ"].into_iter().enumerate() {
            for i in 0..=length {
                let is_at_fault = fault.is_some_and(|(node, _)| *node == (row, i));
                let tone = if is_at_fault { Tone::Bad } else { Tone::Plain };
                nodes.push((
                    format!("{letter}{}", subscript(i)),
                    at(row, i),
                    self.windows[row].node(i),
                    tone,
                ));
                if row == 0 || i == length {
                    scene.arrows.push(arrow(Point::default(), at(row, i), 0, Tone::Plain));
                }
                if i > 0 {
                    scene.arrows.push(arrow(at(row, i), at(row, i - 1), 1, Tone::Plain));
                }
            }
        }
        let mut joins = Vec::new();
        for i in 0..length {
            let (above, below) = (at(0, i + 1), at(1, i));
            scene.stubs.push(Stub {
                from: above.towards(below, RADIUS),
                to: below.towards(above, RADIUS),
            });
            let is_kept = self.windows[0].node(i + 1).is_subset(self.windows[1].node(i));
            let (mark, tone) = match (&self.verdicts, is_kept) {
                (None, _) => ("?", Tone::Faint),
                (_, true) => ("✓", Tone::Good),
                (_, false) => ("×", Tone::Bad),
            };
            let text = format!("v{} ⊑ ṽ{} {mark}", subscript(i + 1), subscript(i));
            let beside = point(text_width(&text, 15.0) / 2.0 + 4.0, 8.0);
            joins.push(Label::new((above + below) * 0.5 + beside, text, 15.0, tone));
        }
        for (name, at, _, tone) in &nodes {
            scene.discs.push(Disc {
                at: *at,
                name: name.clone(),
                tone: *tone,
                is_dashed: false,
                target: None,
            });
        }
        let view = Rect::around(Point::default(), 10.0 * PITCH);
        let mut texts = Vec::new();
        let mut placer = Placer::new(&mut scene, view);
        for (position, (name, at, set, tone)) in nodes.into_iter().enumerate() {
            let text = show_all(rules, set.essentials(rules.store), 60);
            let complaint =
                fault.filter(|_| tone == Tone::Bad).map(|(_, complaint)| format!("× {complaint}"));
            texts
                .push(format!("{name} holds {text}. {}", complaint.as_deref().unwrap_or_default()));
            let groups: Vec<Group> = [text]
                .into_iter()
                .chain(complaint)
                .map(|text| Group { items: vec![text], tone })
                .collect();
            let directions = if position <= length + 1 { ABOVE } else { BELOW };
            placer.place_set(at, RADIUS + 4.0, &groups, 17.0, PITCH, directions);
        }
        scene.text = texts;
        scene.labels.extend(joins);
        scene
    }
}
