//! The search and the guide, which are not public.

mod random_logics;

pub(crate) use random_logics::samples_with_runs;

use std::cell::Cell;

use super::Machine;
use super::calculus::{Calculus, NoRun};
use super::guide::Guide;
use super::search::{Search, SearchEnd};
use super::state::{Event, Next, State};
use crate::budget::Budget;
use crate::certificate::check_model;
use crate::common::{for_all, large_problems, oracle, small_problems};
use crate::decide::{Engine, Verdict, decide};

#[test]
fn greater_lengths_give_the_same_verdicts() {
    for_all(600, (small_problems(), 2..=5usize), |(case, length)| {
        let problem = case.problem();
        let machine = Machine::new(problem.clone(), length);
        let rules = machine.rules();
        match Search::new(rules, Budget::default()).decide(State::start()) {
            SearchEnd::Success(state) => {
                check_model(&problem, &super::model::model(rules, &state)).unwrap();
                assert!(oracle(&problem));
            }
            SearchEnd::Failure => assert!(!oracle(&problem)),
            _ => panic!("no verdict"),
        }
    });
}

#[test]
fn a_plan_replays_to_an_accepted_run() {
    for_all(400, small_problems(), |case| {
        let mut machine = Machine::new(case.problem(), 0);
        let mut search = Search::new(machine.rules(), Budget::default());
        let is_found = matches!(search.plan(State::start(), usize::MAX), SearchEnd::Success(_));
        let choices = search.choices;
        machine.replay(&choices, usize::MAX);
        assert_eq!([machine.model().is_some(), is_found], [oracle(machine.problem()); 2]);
    });
}

#[test]
fn following_a_model_never_meets_a_dead_end() {
    let choices = Cell::new(0);
    for_all(400, large_problems(), |case| {
        let problem = case.problem();
        let Ok(Verdict::Sat(model)) = decide(&problem, Engine::Solver, Budget::default()) else {
            return;
        };
        let machine = Machine::new(problem.clone(), 0);
        let rules = machine.rules();
        let (mut guide, mut state) = (Guide::new(rules, &model), State::start());
        for _ in 0..3000 {
            state = match state.next {
                Next::Step => state.step(rules),
                Next::Choose(_) => {
                    choices.set(choices.get() + 1);
                    state.choose(rules, guide.option(&state).expect("Lemma 3")).unwrap()
                }
                Next::DeadEnd(_) => panic!("a dead end"),
                Next::Accepted | Next::TooLarge => break,
            };
            assert!(state.held() <= state.visited);
        }
        if state.event == Event::Finished {
            check_model(&problem, &super::model::model(rules, &state)).unwrap();
        }
    });
    assert!(choices.get() > 5000, "only {choices:?} choices");
}

#[test]
fn each_logic_with_no_run_says_why() {
    let cases = [
        ("KTB", NoRun::Symmetric),
        ("KD45", NoRun::Euclidean),
        ("KDe, <>p -> <><><>p", NoRun::SeveralExpansions),
        ("K, <0>p -> <1><0>p", NoRun::OtherFirstIndex),
        ("K, <0>p -> <0><1>p, [1]p -> p", NoRun::Mixed),
    ];
    for (logic, reason) in cases {
        assert_eq!(Calculus::of(&logic.parse().unwrap()), Err(reason), "{logic}");
    }
}
