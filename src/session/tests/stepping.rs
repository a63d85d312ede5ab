//! Runs in the logics beyond the paper's: with paths, or with D, T and 4.

use super::open;
use crate::common::{Kind, is_satisfiable, large_samples};
use crate::decide::Engine;
use crate::figure::run::{Picture, Sight};
use crate::figure::scene::{Scene, Tone, point};
use crate::problem::{Ask, Problem};
use crate::record::WorldId;
use crate::record::run::Run;
use crate::record::tests::advance;
use crate::session::Action;
use crate::session::run::narration::sentence;
use crate::session::run::player::Strategy as Way;
use crate::session::run::pseudocode::listing;
use crate::session::run::{Move, RunAction};
use crate::windows::tests::samples_with_runs;
use crate::worker::messages::Hint;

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

fn run_of(formula: &str, logic: &str) -> Run {
    let problem = Problem::parse_in(formula, Some(&logic.parse().unwrap()), Ask::Sat).unwrap();
    Run::new(problem.into(), 0)
}

fn draw(run: &Run, sight: Sight) -> Scene {
    Picture::new(run, &sentence(run).named, sight, point(846.0, 450.0)).draw()
}

/// Advances to the first step whose sentence has these words.
fn advance_to(run: &mut Run, words: &str) {
    while !sentence(run).text.contains(words) {
        assert!(advance(run), "no step says “{words}”");
    }
}

#[test]
fn a_subwindow_says_why_the_nesting_ends_unless_the_indices_end() {
    for (formula, logic, says_why) in
        [("<>p & [][]q", "mono", true), ("<0>p & [0][1][2]q", "2", false)]
    {
        let mut run = run_of(formula, logic);
        advance_to(&mut run, "Its triangle opens");
        assert_eq!(sentence(&run).text.contains("The nesting ends here"), says_why, "{formula}");
    }
}

#[test]
fn each_step_is_told_and_drawn_the_same_when_it_is_seen_again() {
    let look = |run: &Run| (sentence(run).text, draw(run, Sight::default()).text);
    for sample in samples_with_runs(25) {
        let mut run = Run::new(sample.problem().into(), 0);
        let mut seen = Vec::new();
        for _ in 0..80 {
            let lines = listing(run.rules(), run.state()).lines;
            assert_eq!(lines.iter().filter(|line| line.is_current).count(), 1, "{sample:?}");
            assert!(sentence(&run).text.ends_with(['.', '?']), "{sample:?}");
            seen.truncate(run.machine.position());
            seen.push(look(&run));
            if !advance(&mut run) {
                break;
            }
        }
        for (step, then) in seen.iter().enumerate().take(run.machine.position()) {
            run.machine.seek(step);
            assert_eq!(&look(&run), then, "step {step} of {sample:?}");
        }
    }
}

#[test]
fn a_loop_in_the_depth_is_named_and_marked() {
    let mut run = run_of("<>p & [](p -> <>(q & ~p)) & [](q -> <>p) & [](p | q)", "K4");
    advance_to(&mut run, "Its [[ancestor]], world 2,");
    let scene = draw(&run, Sight::default());
    assert_eq!(scene.arrows.iter().filter(|arrow| arrow.tone == Tone::Good).count(), 1);
    assert!(scene.text.contains(&"3 R 2.".to_owned()), "{:?}", scene.text);
}

#[test]
fn implied_edges_are_drawn_for_the_selected_world_only() {
    let mut run = run_of("<>(p & <>q)", "S4");
    advance_to(&mut run, "It also has the edges that make it");
    let edges = |selected| {
        let text = draw(&run, Sight { selected, ..Sight::default() }).text;
        let mut edges: Vec<String> = text.into_iter().filter(|line| line.contains(" R ")).collect();
        edges.sort();
        edges
    };
    assert_eq!(edges(None), ["1 R 2.", "2 R 3."]);
    assert_eq!(edges(Some(WorldId::ROOT)), ["1 R 1.", "1 R 2.", "1 R 3.", "2 R 3."]);
}

#[test]
fn each_rule_is_named_where_it_acts_and_printed_only_in_its_logics() {
    let rules = [
        ("[]p", "KD", "so by D it needs an $R$-successor with $p$", "by D"),
        ("[]p", "KT", "its boxes give it ${p}$", "by T"),
        ("[]p & <>q", "K4", "By 4 the boxes come along", "by 4"),
        ("[]p & <>q", "K, <>p -> <><><>p", "here 1 → 4 → 3 → 2.", "[[link"),
    ];
    for (formula, logic, words, _) in rules {
        let mut run = run_of(formula, logic);
        advance_to(&mut run, words);
        let lines = listing(run.rules(), run.state()).lines;
        for (_, other, _, line_words) in rules {
            let is_printed = lines.iter().any(|line| line.text.contains(line_words));
            assert_eq!(is_printed, other == logic, "{line_words} in {logic}");
        }
    }
}

#[test]
fn hints_and_both_ways_to_play_are_right_in_random_logics() {
    let mut hinted = 0;
    for (number, sample) in samples_with_runs(40).enumerate() {
        let has_model = is_satisfiable(&sample.problem(), Engine::Solver);
        let formula = sample.formula.replace('&', "%26");
        let mut session = open(&format!("f={formula}&logic={}&hide=1", sample.logic));
        session.make(&[Move::ToChoice]);
        session.act(Action::Run(RunAction::Hints(true)));
        if let Some((_, Some(Ok(hints)))) = &session.stepper().hints
            && !hints.contains(&Hint::NotKnown)
        {
            assert_eq!(hints.contains(&Hint::CanSucceed), has_model, "{sample:?}");
            hinted += 1;
        }
        session.make(&[Move::Choose(number / 2 % 2)]);
        session.act(Action::Run(RunAction::Strategy([Way::Guided, Way::Search][number % 2])));
        session.make(&[Move::ToEnd]);
        let run = session.the_run();
        assert_eq!(run.model().is_some(), has_model, "{sample:?}");
        assert_eq!(run.is_exhausted(), !has_model, "{sample:?}");
    }
    assert!(hinted > 30, "only {hinted} had hints");
}
