use std::collections::BTreeSet;

use proptest::prelude::*;

use super::scene::{Point, Rect, Scene};
use super::view::View;
use super::window::{Pick, Pose, draw};
use super::{frame, style};
use crate::budget::Budget;
use crate::certificate::Frame;
use crate::common::{for_all, large_problems, small_problems};
use crate::decide::{Engine, Verdict, decide};
use crate::learn::examples::EXAMPLES;
use crate::logic::Logic;
use crate::windows::Machine;

fn figure_2(pose: &Pose) -> Scene {
    let setup = &EXAMPLES.iter().find(|example| example.title.starts_with("Fig. 2")).unwrap().setup;
    let (mut machine, moment) =
        (Machine::new(setup.question().problem().unwrap(), 2), setup.moment().unwrap());
    machine.replay(&moment.choices, moment.step);
    draw(machine.rules(), &View::of(machine.state(), 0), pose)
}

/// In the units of the paper's figures, with u at the origin and y growing downwards.
fn on_grid(at: Point) -> (i32, i32) {
    let unit = super::layout::ROW;
    ((at.x / unit).round() as i32, (at.y / unit).round() as i32)
}

/// Columns of the nodes in each row, as the paper's Fig. 1 and the upper half of its Fig. 2 have them.
fn papers_window() -> BTreeSet<(i32, i32)> {
    let rows: [&[i32]; 5] = [&[0, 12], &[8, 10, 11], &[4, 6, 7, 8, 9, 10], &[4, 5, 6, 8], &[4]];
    (0..).zip(rows).flat_map(|(y, row)| row.iter().map(move |&x| (x, y))).collect()
}

fn assert_legible(scene: &Scene) {
    let dots =
        scene.dots.iter().filter(|dot| dot.target.is_some()).map(|dot| Rect::around(dot.at, 5.0));
    let boxes: Vec<Rect> = scene.labels.iter().map(|label| label.bounds()).chain(dots).collect();
    for (i, a) in boxes.iter().enumerate() {
        assert!(boxes[..i].iter().all(|b| !a.overlaps(*b)), "{:?} overlaps", scene.labels.get(i));
    }
}

#[test]
fn pi_3_with_length_2_is_figure_2_node_for_node() {
    let scene = figure_2(&Pose::default());
    let nodes: Vec<(i32, i32)> = scene.dots.iter().map(|dot| on_grid(dot.at)).collect();
    assert_eq!(nodes[..16].iter().copied().collect::<BTreeSet<_>>(), papers_window());
    assert_eq!(nodes[16..], [(8, 5), (4, 6), (0, 7)]);
    assert_eq!(scene.regions.iter().filter(|region| region.outlined).count(), 2);
    assert!(scene.labels.iter().any(|label| label.turned && label.text == "⊑"));
    let count = |k| scene.arrows.iter().filter(|arrow| arrow.index == k).count();
    assert_eq!([0, 1, 2, 3].map(count), [3, 8, 12, 8]);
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
fn a_triangle_opens_and_a_subwindow_folds() {
    let scene = figure_2(&Pose::default());
    for (outlined, nodes) in [(true, 19 + 2), (false, 19 - 6)] {
        let region = scene.regions.iter().find(|region| region.outlined == outlined).unwrap();
        let Some(Pick::Subwindow(spot, open)) = Pick::from_id(&region.target.as_ref().unwrap().id)
        else {
            panic!()
        };
        assert_eq!(
            figure_2(&Pose { opened: [(spot, open)].into(), ..Pose::default() }).dots.len(),
            nodes
        );
    }
}

#[test]
fn labels_never_overlap_in_a_run() {
    for_all(120, (small_problems(), 0..3usize, any::<u64>()), |(case, length, seed)| {
        let (mut machine, mut random) =
            (Machine::new(case.problem(), length), fastrand::Rng::with_seed(seed));
        let pose = Pose { open_all: random.bool(), ..Pose::default() };
        while machine.position() < 80 && (machine.step() || machine.choose(random.usize(..2))) {
            let view = View::of(machine.state(), random.usize(..2));
            assert_legible(&draw(machine.rules(), &view, &pose));
        }
    });
}

#[test]
fn labels_never_overlap_in_an_unfolded_edge() {
    let unfolded = std::cell::Cell::new(0);
    for_all(200, large_problems(), |case| {
        let verdict = decide(&case.problem(), Engine::Solver, Budget::default()).unwrap();
        if let Verdict::Sat(model) = &verdict
            && let Some(&edge) = model.edges.first()
        {
            assert_legible(&frame::unfold(&Frame::new(model), &case.logic.into(), edge, 3));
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
