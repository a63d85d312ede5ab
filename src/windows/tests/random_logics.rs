//! The machine, its search and its guide in random logics with paths, or with D, T and 4.

use fastrand::Rng;

use crate::budget::Budget;
use crate::certificate::check_model;
use crate::common::{Kind, Sample, is_satisfiable, large_samples, oracle, small_samples};
use crate::decide::{Engine, Verdict, decide};
use crate::windows::definitions::{continuation_flaw, window_flaw};
use crate::windows::guide::Guide;
use crate::windows::model::model;
use crate::windows::search::{Search, SearchEnd};
use crate::windows::state::{Event, Frame, State};
use crate::windows::{Machine, Status, Window};

/// Formulas in which diamonds lead round in circles, some of which end in a clash.
fn circles() -> impl Iterator<Item = Sample> {
    let mut random = Rng::with_seed(4);
    std::iter::repeat_with(move || {
        let logics = ["K4", "KD4", "S4", "K, <0><0>p -> <0>p, [1]p -> p"];
        let logic = logics[random.usize(..logics.len())].to_owned();
        let mut diamond = || match random.u8(..12) {
            0 => "<0>false".to_owned(),
            1 => format!("<1><0>p{}", random.u8(..4)),
            _ => format!("<0>p{}", random.u8(..4)),
        };
        let mut formula = format!("({} | {})", diamond(), diamond());
        for atom in 0..4 {
            formula += &format!(" & [0](~p{atom} | {} & {})", diamond(), diamond());
        }
        Sample { logic, formula }
    })
}

/// This many small problems of each family: paths, D with T and 4, and loops in the depth.
pub(crate) fn samples_with_runs(each: usize) -> impl Iterator<Item = Sample> {
    let tableau = small_samples(Kind::Tableau).take(each);
    small_samples(Kind::Windows).take(each).chain(tableau).chain(circles().take(each))
}

fn is_success(outcome: &SearchEnd) -> bool {
    match outcome {
        SearchEnd::Success(_) => true,
        SearchEnd::Failure => false,
        SearchEnd::Unfinished | SearchEnd::Stopped(_) => panic!("no verdict"),
    }
}

/// Searches, replays the plan on the machine, and checks both models. True if there are any.
fn search_and_replay(sample: &Sample, least_length: usize) -> bool {
    let problem = sample.problem();
    let mut machine = Machine::new(problem.clone(), least_length);
    assert_eq!(machine.status(), Status::Ready, "{sample:?}");
    let outcome = Search::new(machine.rules(), Budget::default()).decide(State::start());
    if let SearchEnd::Success(state) = &outcome {
        assert_eq!(check_model(&problem, &model(machine.rules(), state)), Ok(()), "{sample:?}");
    }
    let mut search = Search::new(machine.rules(), Budget::default());
    search.plan(State::start(), usize::MAX);
    let choices = search.choices;
    machine.replay(&choices, usize::MAX);
    let is_replayed = machine.model().is_some_and(|model| check_model(&problem, &model).is_ok());
    assert_eq!(is_replayed, is_success(&outcome), "{sample:?}");
    is_replayed
}

#[test]
fn stepper_solver_and_oracle_agree() {
    for kind in [Kind::Windows, Kind::Tableau] {
        let mut satisfiable = 0;
        for (number, sample) in small_samples(kind).take(400).enumerate() {
            let problem = sample.problem();
            let expected = oracle(&problem);
            assert_eq!(search_and_replay(&sample, number % 3), expected, "stepper on {sample:?}");
            assert_eq!(is_satisfiable(&problem, Engine::Solver), expected, "solver on {sample:?}");
            satisfiable += usize::from(expected);
        }
        assert!((40..360).contains(&satisfiable), "{kind:?}: {satisfiable} were satisfiable");
    }
}

#[test]
fn loops_in_the_depth_give_the_verdicts_of_the_solver() {
    let mut satisfiable = 0;
    for sample in circles().take(150).chain(large_samples(Kind::Tableau).take(150)) {
        let expected = is_satisfiable(&sample.problem(), Engine::Solver);
        assert_eq!(search_and_replay(&sample, 0), expected, "{sample:?}");
        satisfiable += usize::from(expected);
    }
    assert!((50..250).contains(&satisfiable), "{satisfiable} were satisfiable");
}

/// Lemma 1: the first link of `window`, followed by `next`.
fn merged(window: &Window, next: &Window, arrows: usize) -> Window {
    let first = (0..arrows).map(|i| (window.node(i + 1).clone(), window.subwindow(i)));
    let rest = (0..next.length()).map(|i| (next.node(i + 1).clone(), next.subwindow(i)));
    Window::new(window.node(0).clone(), first.chain(rest)).expect("v₁ has not changed")
}

#[test]
fn windows_with_paths_meet_the_definitions_and_lemma_1() {
    let mut random = Rng::with_seed(1);
    let mut continuations = 0;
    let mut grown = 0;
    for sample in large_samples(Kind::Windows).take(300) {
        let mut machine = Machine::new(sample.problem(), random.usize(..3));
        while machine.position() < 1000
            && (machine.step() || machine.choose(random.usize(..machine.options().len().max(1))))
        {
            let state = machine.state();
            let (Event::Continued, Frame::SatW(call)) = (&state.event, state.top()) else {
                continue;
            };
            let rules = machine.rules();
            let before = call.earlier.first().unwrap();
            let next = &call.window;
            let flaw =
                continuation_flaw(rules.store, rules.calculus, call.k, &call.u, before, next);
            assert_eq!(flaw, None, "{sample:?}");
            let arrows = rules.calculus.link(call.k).len();
            let longer = merged(before, next, arrows);
            let flaw = window_flaw(rules.store, rules.calculus, call.k, &call.u, &longer);
            assert_eq!(flaw, None, "{sample:?}");
            let n = next.length();
            continuations += usize::from(arrows > 1);
            grown +=
                usize::from(arrows > 1 && before.partial(arrows, n) != next.partial(0, n - arrows));
        }
    }
    assert!(continuations > 500 && grown > 50, "{continuations} continuations, {grown} grew");
}

#[test]
fn following_a_model_never_meets_a_dead_end() {
    let families: [Vec<Sample>; 3] = [
        large_samples(Kind::Windows).take(120).collect(),
        large_samples(Kind::Tableau).take(300).collect(),
        circles().take(60).collect(),
    ];
    for family in families {
        let mut choices = 0;
        for sample in family {
            let problem = sample.problem();
            let Ok(Verdict::Sat(model)) = decide(&problem, Engine::Solver, Budget::default())
            else {
                continue;
            };
            let start = Machine::new(problem.clone(), 0);
            let mut guide = Guide::new(start.rules(), &model);
            let mut machine = start.clone();
            while machine.position() < 1500 {
                match machine.status() {
                    Status::Ready => assert!(machine.step()),
                    Status::Choice => {
                        let option = guide.option(machine.state());
                        assert!(option.is_some_and(|option| machine.choose(option)), "{sample:?}");
                        choices += 1;
                    }
                    Status::Accepted | Status::TooLarge => break,
                    Status::DeadEnd | Status::NoRun => panic!("stuck on {sample:?}"),
                }
            }
            if let Some(model) = machine.model() {
                assert_eq!(check_model(&problem, &model), Ok(()), "{sample:?}");
            }
        }
        assert!(choices > 100, "only {choices} choices");
    }
}

/// A hint comes from a search that keeps its successes when it backtracks. A plan keeps none.
#[test]
fn a_search_from_the_middle_of_a_run_agrees_with_a_plan() {
    let mut random = Rng::with_seed(2);
    let mut answers = [0, 0];
    for sample in circles().take(60).chain(small_samples(Kind::Windows).take(150)) {
        let mut machine = Machine::new(sample.problem(), 0);
        while machine.position() < 60 && (machine.step() || machine.choose(random.usize(..2))) {
            if machine.state().taken.is_some() {
                let search = || Search::new(machine.rules(), Budget::default());
                let hint = is_success(&search().decide(machine.state().clone()));
                let plan = is_success(&search().plan(machine.state().clone(), usize::MAX));
                assert_eq!(hint, plan, "{sample:?}");
                answers[usize::from(hint)] += 1;
            }
        }
    }
    assert!(answers.iter().all(|&count| count > 50), "{answers:?}");
}
