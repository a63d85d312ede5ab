use std::collections::BTreeSet;

use super::scene::{Point, Rect, Scene};
use super::{frame, style};
use crate::budget::Budget;
use crate::certificate::Frame;
use crate::common::{for_all, large_problems};
use crate::decide::{Engine, Verdict, decide};
use crate::logic::Logic;

/// In the units of the paper's figures, with u at the origin and y growing downwards.
fn on_grid(at: Point) -> (i32, i32) {
    let unit = 46.0;
    ((at.x / unit).round() as i32, (at.y / unit).round() as i32)
}

/// Columns of the nodes in each row, as the paper's Fig. 1 and the upper half of its Fig. 2 have them.
pub(super) fn papers_window() -> BTreeSet<(i32, i32)> {
    let rows: [&[i32]; 5] = [&[0, 12], &[8, 10, 11], &[4, 6, 7, 8, 9, 10], &[4, 5, 6, 8], &[4]];
    (0..).zip(rows).flat_map(|(y, row)| row.iter().map(move |&x| (x, y))).collect()
}

fn assert_legible(scene: &Scene) {
    let dots = scene.dots.iter().map(|dot| Rect::around(dot.at, 5.0));
    let boxes: Vec<Rect> = scene.labels.iter().map(|label| label.bounds()).chain(dots).collect();
    for (i, a) in boxes.iter().enumerate() {
        assert!(boxes[..i].iter().all(|b| !a.overlaps(*b)), "{:?} overlaps", scene.labels.get(i));
    }
}

#[test]
fn a_frame_with_pi_3_is_figure_1() {
    let scene = frame::frame(&Logic::pi(3).into(), None, 3);
    assert_eq!(
        scene.dots.iter().map(|dot| on_grid(dot.at)).collect::<BTreeSet<_>>(),
        papers_window()
    );
    assert_eq!(scene.stubs.len(), 7);
    assert_eq!(frame::frame(&Logic::pi(0).into(), None, 3).arrows.len(), 1);
}

#[test]
fn labels_never_overlap_in_an_unfolded_edge() {
    let unfolded = std::cell::Cell::new(0);
    for_all(200, large_problems(), |case| {
        let verdict = decide(&case.problem(), Engine::Solver, Budget::default()).unwrap();
        if let Verdict::Sat(model) = &verdict
            && let Some(&edge) = model.edges.first()
        {
            assert_legible(&frame::unfold(
                &Frame::new(model),
                &case.logic.into(),
                edge,
                3,
                &super::model::world_name,
            ));
            unfolded.set(unfolded.get() + 1);
        }
    });
    assert!(unfolded.get() > 50);
}

#[test]
fn each_index_has_its_own_dashes() {
    let patterns: BTreeSet<String> = (0..=255).map(|k| format!("{:?}", style::dashes(k))).collect();
    assert_eq!(patterns.len(), 256);
}
