//! What the pictures of a run show. That they are legible is tested with the narration, in `session::run`.

use std::collections::BTreeSet;

use super::{Named, Pick, Picture, Sight, glide};
use crate::certificate::{Model, World, check_model};
use crate::common::{for_all, small_problems};
use crate::figure::print::Print;
use crate::figure::scene::{Point, Scene, Tone, point};
use crate::figure::tests::papers_window;
use crate::learn::examples::{ALTERNATION, FIGURE_2, GROWTH, Milestone, Setup, sat};
use crate::moment::Walk;
use crate::record::WorldId;
use crate::record::run::Run;
use crate::record::tests::advance;
use crate::windows::tests::samples_with_runs;

const WHOLE: Sight =
    Sight { selected: None, visited: None, shows_whole: true, shows_implied: true };

fn run_of(setup: &Setup) -> Run {
    let mut run = Run::new(setup.question().problem().unwrap().into(), setup.length);
    let moment = setup.moment().unwrap();
    run.walk(&moment.choices, |run| run.machine.position() < moment.step);
    run
}

fn draw(run: &Run, sight: Sight) -> Scene {
    Picture::new(run, &Named::default(), sight, point(846.0, 450.0)).draw()
}

fn place(scene: &Scene, name: &str) -> Point {
    scene.discs.iter().find(|disc| disc.name == name).unwrap().at
}

#[test]
fn pi_3_with_length_2_is_figure_2_node_for_node() {
    let scene = draw(&run_of(&FIGURE_2.at(Milestone::SatW, 0)), WHOLE);
    let at = |name: &str| place(&scene, name);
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

/// The stage of Fig. 2's top window, and that of the subwindow of its arrow 3 → 2.
fn window_and_subwindow() -> [Scene; 2] {
    let run = run_of(&FIGURE_2.at(Milestone::SatW, 0));
    let top = draw(&run, Sight::default());
    let triangle =
        top.targets().find(|target| target.name == "Open the subwindow of 3 → 2").unwrap();
    let Some(Pick::Open(chain)) = Pick::from_id(&triangle.id) else { panic!("{triangle:?}") };
    let below = draw(&run, Sight { visited: Some(chain), ..Sight::default() });
    [top, below]
}

#[test]
fn a_subwindow_has_the_arrangement_of_the_top_window() {
    let [top, below] = window_and_subwindow();
    let places = |scene: &Scene| scene.discs.iter().map(|disc| disc.at).collect::<Vec<Point>>();
    assert_eq!(places(&top), places(&below));
    assert_eq!((place(&below, "3"), place(&below, "2")), (place(&top, "1"), place(&top, "2")));
    assert!(below.labels.iter().any(|label| label.text == "subwindow 1 of the arrow 3 → 2"));
}

#[test]
fn a_subwindow_grows_out_of_its_triangle() {
    let [top, below] = window_and_subwindow();
    let ends = [place(&top, "3"), place(&top, "2")];
    let triangle =
        &top.regions.iter().find(|region| region.corners.starts_with(&ends)).unwrap().corners;
    let start = glide::between(&top, &below, 1.0).unwrap();
    let corners = [0, 1, start.discs.len() - 1].map(|i| start.discs[i].at);
    assert!(
        corners.iter().zip(triangle).all(|(&a, &b)| (a - b).length() < 0.1),
        "{corners:?} {triangle:?}"
    );
    assert_eq!(place(&glide::between(&below, &top, 1.0).unwrap(), "3"), place(&below, "3"));
    assert_eq!(glide::between(&top, &top, 1.0), None);
}

#[test]
fn growth_is_a_new_dot_and_equal_windows_are_equal_rectangles() {
    let grown = draw(&run_of(&sat(GROWTH).at(Milestone::Continued, 0)), Sight::default());
    let row = grown.labels.iter().find(|label| label.text == "p").unwrap().centre.y;
    let new: Vec<Point> =
        grown.marks.iter().filter(|mark| mark.tone == Tone::Good).map(|mark| mark.at).collect();
    assert_eq!(new, [point(place(&grown, "4").x, row)]);

    let repeat = draw(&run_of(&sat(ALTERNATION).at(Milestone::Repeat, 0)), Sight::default());
    let dots = |tone: Tone| -> BTreeSet<(i32, i32)> {
        let bounds = repeat.panels.iter().find(|panel| panel.tone == tone).unwrap().bounds;
        let inside = repeat.marks.iter().filter(|mark| bounds.distance(mark.at) == 0.0);
        inside
            .map(|mark| mark.at - bounds.min)
            .map(|at| (at.x.round() as i32, at.y.round() as i32))
            .collect()
    };
    assert!(dots(Tone::Lit).len() >= 6);
    assert_eq!(dots(Tone::Lit), dots(Tone::Good));
}

#[test]
fn in_k_nothing_moves_and_the_last_picture_is_the_tableau() {
    let mut run = run_of(&sat("<>p & <>~p & [](p -> <>q) & [](r | []~q)"));
    let mut places = BTreeSet::new();
    while advance(&mut run) {
        let scene = draw(&run, Sight::default());
        places.extend(
            scene.discs.iter().map(|disc| (disc.name.clone(), disc.at.x as i32, disc.at.y as i32)),
        );
    }
    assert_eq!(places.len(), 4);
    let labels: String =
        draw(&run, Sight::default()).labels.into_iter().map(|label| label.text).collect();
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

/// Whether the run is accepted within 400 steps. If so, its last picture must be a model.
fn ends_in_a_model(mut run: Run) -> bool {
    _ = (0..400).all(|_| advance(&mut run));
    let Some(model) = run.model() else { return false };
    let scene =
        Picture::new(&run, &Named::default(), WHOLE, Point::default()).printed(Print::default());
    assert!(scene.discs.iter().all(|disc| disc.tone == Tone::Plain));
    let drawn = model_in(&run, &scene);
    assert_eq!(drawn.worlds.len(), model.worlds.len());
    assert_eq!(check_model(run.problem(), &drawn), Ok(()));
    true
}

#[test]
fn the_last_picture_is_a_model_that_the_checker_accepts() {
    let accepted = std::cell::Cell::new(0);
    for_all(400, small_problems(), |case| {
        accepted
            .set(accepted.get() + usize::from(ends_in_a_model(Run::new(case.problem().into(), 0))));
    });
    assert!(accepted.get() > 150, "{accepted:?}");
}

#[test]
fn the_last_picture_with_its_implied_edges_is_a_model_in_other_logics() {
    let accepted = samples_with_runs(120)
        .filter(|sample| ends_in_a_model(Run::new(sample.problem().into(), 0)))
        .count();
    assert!(accepted > 80, "{accepted}");
}
