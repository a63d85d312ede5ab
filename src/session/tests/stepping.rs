//! Runs in the logics beyond the paper's: with paths, or with D, T and 4.

use crate::common::{Kind, is_satisfiable, large_samples};
use crate::decide::Engine;
use crate::moment::Walk;
use crate::session::run::Run;
use crate::windows::tests::samples_with_runs;

/// Takes the first option not known to fail, goes back from a dead end, or steps.
fn advance(run: &mut Run) -> bool {
    match (run.open_option(run.machine.position()), run.way_back()) {
        (Some(option), _) => run.choose(option),
        (_, Some(step)) => {
            run.machine.seek(step);
            true
        }
        _ => run.step(),
    }
}

#[test]
fn a_search_that_jumps_back_agrees_with_the_solver_in_random_logics() {
    let mut accepted = 0;
    let mut exhausted = 0;
    for sample in samples_with_runs(300).chain(large_samples(Kind::Tableau).take(300)) {
        let mut run = Run::new(sample.problem().into(), 0);
        if (0..1500).all(|_| advance(&mut run)) {
            continue;
        }
        let is_satisfiable = is_satisfiable(run.problem(), Engine::Solver);
        assert_eq!(run.model().is_some(), is_satisfiable, "{sample:?}");
        assert_eq!(run.is_exhausted(), !is_satisfiable, "{sample:?}");
        accepted += usize::from(is_satisfiable);
        exhausted += usize::from(!is_satisfiable && run.tree.len() > 2);
    }
    assert!(accepted > 200 && exhausted > 80, "{accepted} accepted, {exhausted} exhausted");
}
