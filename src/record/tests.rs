//! The record, held against the machine, the checker and the oracle on random runs.

use std::cell::Cell;

use proptest::prelude::*;

use super::blame::Tracer;
use super::model::RunModel;
use super::run::Run;
use super::{Record, Slot};
use crate::budget::Budget;
use crate::certificate::check_model;
use crate::common::{for_all, small_problems};
use crate::moment::Walk;
use crate::problem::Problem;
use crate::windows::search::{Search, SearchEnd};
use crate::windows::state::{Event, Frame};
use crate::windows::tests::samples_with_runs;
use crate::windows::{Machine, Status};

/// Takes the first option not known to fail, goes back from a dead end, or steps.
pub(crate) fn advance(run: &mut Run) -> bool {
    match (run.open_option(run.machine.position()), run.way_back()) {
        (Some(option), _) => run.choose(option),
        (_, Some(step)) => {
            run.machine.seek(step);
            true
        }
        _ => run.step(),
    }
}

/// Makes random choices, and after a dead end goes back to a random one. The record follows.
pub(crate) fn wander(machine: &mut Machine, seed: u64, mut visit: impl FnMut(&Machine, &Record)) {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut record = Record::default();
    for _ in 0..600 {
        record.catch_up(machine.rules(), machine.states());
        visit(machine, &record);
        let choices: Vec<usize> =
            (0..machine.position()).filter(|&i| machine.states()[i].choice().is_some()).collect();
        match machine.status() {
            Status::Ready => _ = machine.step(),
            Status::Choice => {
                record.truncate(machine.position());
                machine.choose(random.usize(..machine.options().len()));
            }
            Status::DeadEnd if !choices.is_empty() => {
                machine.seek(choices[random.usize(..choices.len())])
            }
            _ => return,
        }
    }
}

/// Calls `test` with a problem, a least length and a seed: for this many problems of density, and
/// as many in random logics.
fn for_runs(count: u32, test: impl Fn(Problem, usize, u64)) {
    for_all(count, (small_problems(), 0..3usize, any::<u64>()), |(case, length, seed)| {
        test(case.problem(), length, seed);
    });
    for (number, sample) in samples_with_runs(count as usize / 3).enumerate() {
        println!("{number}: {sample:?}");
        test(sample.problem(), number % 3, number as u64);
    }
}

#[test]
fn a_world_keeps_its_name_and_slot_and_holds_what_the_machine_holds() {
    let windows = Cell::new(0);
    for_runs(200, |problem, length, seed| {
        let mut machine = Machine::new(problem, length);
        let mut last: Option<Record> = None;
        wander(&mut machine, seed, |machine, record| {
            let now = record.at(machine.position());
            if let Some(last) = last.replace(record.clone()) {
                let shared = record.at(machine.position().saturating_sub(1)).world_count();
                for (old, new) in last.worlds.iter().zip(&record.worlds).take(shared) {
                    assert_eq!((old.born, old.slot), (new.born, new.slot));
                }
            }
            let state = machine.state();
            if let (Event::Slide | Event::CallSatW(_), Frame::SatW(call), Some(chain)) = (
                &state.event,
                state.top(),
                now.subject().chain.filter(|&chain| !now.is_done(chain)),
            ) {
                let sets = now
                    .held(chain)
                    .unwrap()
                    .map(|position| now.set(record[Slot { chain, position }]));
                assert!(sets.eq((0..=call.window.length()).map(|i| Some(call.window.node(i)))));
                assert_eq!(now.set(record[chain].source), Some(&call.u));
                windows.set(windows.get() + 1);
            }
        });
        let mut fresh = Record::default();
        fresh.catch_up(machine.rules(), machine.states());
        let mut followed = last.unwrap();
        followed.truncate(machine.position().saturating_sub(1));
        followed.catch_up(machine.rules(), machine.states());
        assert!(followed == fresh, "going back left something behind");
    });
    assert!(windows.get() > 1000, "{windows:?}");
}

#[test]
fn the_worlds_and_edges_of_an_accepted_run_are_a_model() {
    let accepted = Cell::new(0);
    for_runs(600, |problem, length, seed| {
        wander(&mut Machine::new(problem, length), seed, |machine, record| {
            if machine.status() == Status::Accepted {
                let (rules, end) = (machine.rules(), record.at(machine.position()));
                let model = RunModel::new(rules, end).to_model(rules, end);
                assert_eq!(check_model(machine.problem(), &model), Ok(()));
                accepted.set(accepted.get() + 1);
            }
        });
    });
    assert!(accepted.get() > 200, "{accepted:?}");
}

#[test]
fn no_run_is_accepted_after_the_last_choice_that_a_dead_end_blames() {
    let (dead_ends, spared) = (Cell::new(0), Cell::new(0));
    for_runs(500, |problem, _, seed| {
        let mut left = 4;
        wander(&mut Machine::new(problem, 0), seed, |machine, record| {
            if machine.status() != Status::DeadEnd || left == 0 {
                return;
            }
            left -= 1;
            let (rules, states) = (machine.rules(), machine.states());
            let blame = Tracer::new(record, rules, states).clash(machine.position());
            let after = blame.keys().next_back().map_or(0, |step| step + 1);
            let outcome = Search::new(rules, Budget::default()).decide(states[after].clone());
            assert!(matches!(outcome, SearchEnd::Failure));
            dead_ends.set(dead_ends.get() + 1);
            let is_spared =
                states[after..machine.position()].iter().any(|state| state.choice().is_some());
            spared.set(spared.get() + usize::from(is_spared));
        });
    });
    assert!(dead_ends.get() > 200 && spared.get() > 50, "{dead_ends:?} {spared:?}");
}
