//! What every picture of a run must satisfy.

mod other_logics;

use std::cell::Cell;
use std::collections::BTreeSet;

use proptest::prelude::*;

use super::camera::Camera;
use super::{Pick, Pose};
use crate::certificate::{Model, World, check_model};
use crate::common::{for_all, small_problems};
use crate::figure::scene::{Point, Rect, Scene, Tone, point};
use crate::figure::tests::papers_window;
use crate::learn::examples::{EXAMPLES, FIGURE_2, Milestone, Setup, sat};
use crate::logic::Logic;
use crate::moment::Walk;
use crate::record::WorldId;
use crate::record::run::Run;
use crate::windows::Status;

const LAPTOP: Point = point(846.0, 450.0);
const PHONE: Point = point(374.0, 300.0);

fn run_of(setup: &Setup) -> Run {
    let mut run = Run::new(setup.question().problem().unwrap().into(), setup.length);
    let moment = setup.moment().unwrap();
    run.walk(&moment.choices, |run| run.machine.position() < moment.step);
    run
}

fn draw(run: &Run, pose: &Pose, size: Point) -> Scene {
    run.picture(pose, Camera::on(run.now(), pose.visited, size), size).draw().scene
}

/// Moves on by a step, by the first option not known to fail, or back from a dead end.
fn advance(run: &mut Run) -> bool {
    match (run.machine.status(), run.way_back()) {
        (Status::DeadEnd, Some(step)) => run.machine.seek(step),
        (Status::Choice, _) => return run.choose(run.open_option(run.machine.position()).unwrap()),
        _ => return run.step(),
    }
    true
}

fn assert_legible(run: &Run, scene: &Scene, size: Point) {
    let step = run.machine.position();
    let discs = scene.discs.iter().map(|disc| Rect::around(disc.at, 0.75 * disc.radius()));
    let boxes: Vec<Rect> = scene.labels.iter().map(|label| label.bounds()).chain(discs).collect();
    let view = Rect { min: Point::default(), max: size };
    for (i, a) in boxes.iter().enumerate() {
        assert_eq!(boxes[..i].iter().find(|b| a.overlaps(**b)), None, "{a:?} at {step}");
        assert_eq!(view.union(*a), view, "out of view at {step}");
    }
    assert!(scene.labels.iter().all(|label| label.size >= 11.0));
    let subject = run.now().subject().world.to_string();
    assert!(
        scene.discs.iter().any(|disc| disc.name == subject),
        "world {subject} is hidden at {step}"
    );
}

#[test]
fn pi_3_with_length_2_is_figure_2_node_for_node() {
    let scene = draw(&run_of(&FIGURE_2.at(Milestone::SatW, 0)), &Pose::default(), LAPTOP);
    let at = |name: &str| scene.discs.iter().find(|disc| disc.name == name).unwrap().at;
    let (column, row) = ((at("2").x - at("1").x) / 12.0, at("3").y - at("2").y);
    let on_grid = |place: Point| {
        (
            ((place.x - at("1").x) / column).round() as i32,
            ((place.y - at("1").y) / row).round() as i32,
        )
    };
    assert_eq!(
        scene.discs.iter().map(|disc| on_grid(disc.at)).collect::<BTreeSet<_>>(),
        papers_window()
    );
    let count = |k| scene.arrows.iter().filter(|arrow| arrow.index == k).count();
    assert_eq!([0, 1, 2, 3].map(count), [3, 6, 12, 8]);
}

#[test]
fn a_subwindow_folds_and_opens() {
    let run = run_of(&FIGURE_2.at(Milestone::SatW, 0));
    let first = draw(&run, &Pose::default(), LAPTOP);
    let id =
        &first.targets().find(|target| target.name == "Fold the subwindow below 3 → 2").unwrap().id;
    let Some(Pick::Fold(chain)) = Pick::from_id(id) else { panic!("{id}") };
    let folded = draw(&run, &Pose { opened: [(chain, false)].into(), ..Pose::default() }, LAPTOP);
    assert_eq!((first.discs.len(), folded.discs.len()), (16, 10));
    assert!(folded.targets().any(|target| Pick::from_id(&target.id) == Some(Pick::Open(chain))));
    assert!(folded.labels.iter().any(|label| label.text == "+6"));
}

#[test]
fn every_step_of_every_example_is_legible() {
    let deep = [
        sat("<>p & <>~p & [](p -> <>q) & [](r | []~q)"),
        sat("<0>(p & <1>r) & [0](p -> [1]~p) & [0]([1]p | q)"),
        sat("<>p & [](p -> []~p)").within(Logic::MONO),
        sat("<0>p & [0][1][2][3][4]q"),
        sat("<><><><><><>(<>p & <>q) & <><>r & <><>s"),
        sat("<0><1><2>p & [0][1]<0>q & [0][1][1][1][1][1][1][1][1][1][1][1][1][1][1][1][1][1][1]p"),
    ];
    for setup in EXAMPLES.iter().map(|example| &example.setup).chain(&deep) {
        let mut run = Run::new(setup.question().problem().unwrap().into(), setup.length);
        for _ in 0..if run.machine.no_run().is_none() { 450 } else { 0 } {
            assert_legible(&run, &draw(&run, &Pose::default(), LAPTOP), LAPTOP);
            if !advance(&mut run) {
                break;
            }
        }
    }
}

#[test]
fn random_runs_are_legible_on_a_laptop_and_on_a_phone() {
    for_all(100, (small_problems(), 0..3u8, any::<bool>()), |(case, length, is_phone)| {
        let mut run = Run::new(case.problem().into(), length);
        let size = if is_phone { PHONE } else { LAPTOP };
        for _ in 0..60 {
            assert_legible(&run, &draw(&run, &Pose::default(), size), size);
            advance(&mut run);
        }
    });
}

#[test]
fn in_k_nothing_moves_and_the_last_picture_is_the_tableau() {
    let mut run = run_of(&sat("<>p & <>~p & [](p -> <>q) & [](r | []~q)"));
    let mut places = BTreeSet::new();
    while advance(&mut run) {
        let scene = draw(&run, &Pose::default(), LAPTOP);
        places.extend(
            scene.discs.iter().map(|disc| (disc.name.clone(), disc.at.x as i32, disc.at.y as i32)),
        );
    }
    assert_eq!(places.len(), 4);
    let labels: String =
        draw(&run, &Pose::default(), LAPTOP).labels.into_iter().map(|label| label.text).collect();
    assert_eq!(labels.matches('✓').count(), 3, "{labels}");
}

/// Reads the model off the ink: solid discs are worlds, and arrows are edges between the nearest.
fn model_in(run: &Run, scene: &Scene) -> Model {
    let mut discs: Vec<_> = scene.discs.iter().filter(|disc| !disc.is_dashed).collect();
    discs.sort_by_key(|disc| disc.name.parse::<usize>().unwrap());
    let store = run.rules().store;
    let world = |name: &str| {
        let set = run.now().set(WorldId(name.parse::<usize>().unwrap() - 1)).unwrap();
        let is_held = |&(_, atom): &(&str, _)| set.iter().any(|f| f.formula == atom && !f.negated);
        World { atoms: store.atoms().filter(is_held).map(|(name, _)| name.into()).collect() }
    };
    let at = |end: Point| {
        let gap = |i: &usize| ((discs[*i].at - end).length() - discs[*i].radius()).abs();
        (0..discs.len()).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap()
    };
    let edges =
        scene.arrows.iter().map(|arrow| (at(arrow.from), arrow.index, at(arrow.to))).collect();
    Model { root: 0, worlds: discs.iter().map(|disc| world(&disc.name)).collect(), edges }
}

#[test]
fn the_last_picture_is_a_model_that_the_checker_accepts() {
    let (whole, accepted) = (Cell::new(0), Cell::new(0));
    for_all(400, small_problems(), |case| {
        let mut run = Run::new(case.problem().into(), 0);
        for _ in 0..400 {
            advance(&mut run);
        }
        let Some(model) = run.model() else { return };
        let pose = Pose {
            opened: run.now().chains().map(|chain| (chain, true)).collect(),
            ..Pose::default()
        };
        let (camera, size) = Camera::around_all(run.now());
        let scene = run.picture(&pose, camera, size).draw().scene;
        assert!(scene.discs.iter().all(|disc| disc.is_dashed || disc.tone == Tone::Plain));
        let drawn = model_in(&run, &scene);
        accepted.set(accepted.get() + 1);
        // A part that would touch another stays folded. The record's tests check those models.
        if drawn.worlds.len() == model.worlds.len() {
            assert_eq!(check_model(run.problem(), &drawn), Ok(()));
            whole.set(whole.get() + 1);
        }
    });
    assert!(
        whole.get() > 150 && 10 * whole.get() > 8 * accepted.get(),
        "{whole:?} of {accepted:?}"
    );
}
