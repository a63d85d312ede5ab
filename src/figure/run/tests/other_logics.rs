//! Pictures of runs in random logics with paths, or with D, T and 4.

use super::{LAPTOP, PHONE, advance, assert_legible, draw, model_in};
use crate::certificate::check_model;
use crate::figure::run::Pose;
use crate::figure::run::camera::Camera;
use crate::record::run::Run;
use crate::windows::tests::samples_with_runs;

#[test]
fn random_runs_are_legible_on_a_laptop_and_on_a_phone() {
    for (sample, size) in samples_with_runs(40).zip([LAPTOP, PHONE].into_iter().cycle()) {
        println!("{sample:?}");
        let mut run = Run::new(sample.problem().into(), 0);
        for _ in 0..120 {
            assert_legible(&run, &draw(&run, &Pose::default(), size), size);
            if !advance(&mut run) {
                break;
            }
        }
    }
}

#[test]
fn the_last_picture_with_its_implied_edges_is_a_model() {
    let mut accepted = 0;
    let mut whole = 0;
    for sample in samples_with_runs(120) {
        let mut run = Run::new(sample.problem().into(), 0);
        _ = (0..400).all(|_| advance(&mut run));
        let Some(model) = run.model() else { continue };
        let opened = run.now().chains().map(|chain| (chain, true)).collect();
        let pose = Pose { opened, shows_implied: true, ..Pose::default() };
        let (camera, size) = Camera::around_all(run.now());
        let drawn = model_in(&run, &run.picture(&pose, camera, size).draw().scene);
        accepted += 1;
        // A part that would touch another stays folded. The record's tests check those models.
        if drawn.worlds.len() == model.worlds.len() {
            assert_eq!(check_model(run.problem(), &drawn), Ok(()), "{sample:?}");
            whole += 1;
        }
    }
    assert!(whole > 80 && 10 * whole > 8 * accepted, "{whole} of {accepted}");
}
