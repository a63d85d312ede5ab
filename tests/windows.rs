//! The windows machine against the paper's definitions and against type elimination.

#![cfg(not(target_arch = "wasm32"))]

mod common;

use std::cell::Cell;

use common::{Case, for_all, is_satisfiable, oracle, small_problems};
use lucarne::budget::{Budget, StopReason};
use lucarne::certificate::check_model;
use lucarne::decide::{Engine, Verdict, decide};
use lucarne::logic::Logic;
use lucarne::problem::Problem;
use lucarne::windows::*;
use proptest::prelude::*;

fn problem(formula: &str, logic: Logic) -> Problem {
    Case { formula: formula.to_owned(), logic }.problem()
}

/// The set of these subformulas of the problem, each in plain syntax.
fn set(problem: &Problem, formulas: &[&str]) -> Set {
    let store = problem.store();
    let find =
        |text: &&str| store.formulas().find(|&f| store.plain(f).to_string() == *text).expect(text);
    formulas.iter().map(|text| Signed::new(store, find(text))).collect()
}

/// A window with empty subwindows.
fn flat(nodes: &[Set]) -> Window {
    let links = nodes.windows(2).map(|pair| (pair[1].clone(), Window::empty(pair[0].clone())));
    Window::new(nodes[0].clone(), links).unwrap()
}

fn step_or_choose(machine: &mut Machine, random: &mut fastrand::Rng) -> bool {
    machine.step() || machine.choose(random.usize(..machine.options().len().max(1)))
}

/// The outermost `SatW`, with all its windows, in the run that takes `choices`.
fn first_run(problem: &Problem, choices: &[usize]) -> Call {
    let (mut machine, mut choices) = (Machine::new(problem.clone(), 0), choices.iter());
    let mut outermost: Option<Call> = None;
    while machine.step() || machine.choose(*choices.next().unwrap_or(&0)) {
        let is_same = |call: &Call| outermost.as_ref().is_none_or(|first| first.u == call.u);
        outermost = machine.call().filter(is_same).or(outermost);
    }
    assert_eq!(machine.status(), Status::Accepted);
    check_model(problem, &machine.model().unwrap()).unwrap();
    outermost.unwrap()
}

#[test]
fn every_window_and_continuation_meets_the_definitions_and_lemma_1() {
    let (continuations, grown, loops) = (Cell::new(0), Cell::new(0), Cell::new(0));
    for_all(600, (small_problems(), 0..4usize, any::<u64>()), |(case, length, seed)| {
        let (problem, logic) = (case.problem(), case.logic);
        let (store, mut random) = (problem.store(), fastrand::Rng::with_seed(seed));
        let (mut machine, mut seen) = (Machine::new(problem.clone(), length), None);
        while machine.position() < 400 && step_or_choose(&mut machine, &mut random) {
            let Some(call) = machine.call().filter(|call| Some(call) != seen.as_ref()) else {
                continue;
            };
            let (k, u, last) = (call.k, &call.u, call.run.last().unwrap());
            assert!(is_window(store, logic, k, u, last));
            assert_eq!(last.length(), d(store, u).max(length));
            assert!(last.members()[1..].iter().all(|v| v.is_subset(&sf(store, u))));
            if let [.., before, _] = &call.run[..] {
                let n = last.length();
                assert!(is_continuation(store, logic, k, u, before, last));
                let merged = merge(before, last).unwrap();
                assert!(is_window(store, logic, k, u, &merged), "Lemma 1");
                assert_eq!((merged.length(), merged.node(0)), (n + 1, before.node(0)));
                continuations.set(continuations.get() + 1);
                grown
                    .set(grown.get() + usize::from(before.partial(1, n) != last.partial(0, n - 1)));
                loops.set(loops.get() + usize::from(find_loop(&call.run).is_some()));
            }
            seen = Some(call);
        }
        if let Some(model) = machine.model() {
            check_model(&problem, &model).unwrap();
            assert!(oracle(&problem));
        }
    });
    assert!(
        continuations.get() > 2000 && grown.get() > 200 && loops.get() > 500,
        "{continuations:?} {grown:?} {loops:?}"
    );
}

#[test]
fn back_undoes_step_and_a_run_depends_only_on_its_choices() {
    for_all(300, (small_problems(), any::<u64>()), |(case, seed)| {
        let look = |machine: &Machine| {
            (machine.status(), machine.options().to_vec(), machine.call(), machine.model())
        };
        let (mut machine, mut random) =
            (Machine::new(case.problem(), 0), fastrand::Rng::with_seed(seed));
        let mut trail = Vec::new();
        for _ in 0..200 {
            let (before, option) = (look(&machine), random.usize(..machine.options().len().max(1)));
            if random.u8(..4) > 0 && (machine.step() || machine.choose(option)) {
                trail.push((before, option));
            } else {
                assert_eq!(machine.back(), !trail.is_empty());
                assert_eq!(look(&machine), trail.pop().map_or(before, |(before, _)| before));
            }
        }
        let mut fresh = Machine::new(case.problem(), 0);
        assert!(trail.iter().all(|&(_, option)| fresh.step() || fresh.choose(option)));
        assert_eq!(look(&fresh), look(&machine));
    });
}

#[test]
fn branches_are_saturations_and_cover_every_case() {
    let problem = problem("(p | q) & (p <-> r) & ~(q & [0]r)", Logic::pi(0));
    let (store, s) = (problem.store(), set(&problem, &["(p | q) & (p <-> r) & ~(q & [0]r)"]));
    let branches = ccs(store, &s);
    assert_eq!(branches.len(), 4);
    assert!(branches.iter().all(|u| is_ccs(store, u, &s) && ccs(store, u) == [u.clone()]));
    assert!(!is_ccs(store, &s, &s));
    let boxed = set(&problem, &["[0]r"]);
    assert_eq!(
        (csf(store, &boxed), sf(store, &boxed)),
        (boxed.clone(), set(&problem, &["[0]r", "r"]))
    );
    assert_eq!(
        (unbox(store, 0, &boxed), unbox(store, 1, &boxed)),
        (set(&problem, &["r"]), Set::default())
    );
}

#[test]
fn many_branches_are_offered_one_disjunction_at_a_time() {
    let mut machine = Machine::new(problem("(a | b) & (c | d) & (e | f)", Logic::pi(0)), 0);
    machine.step();
    assert_eq!(machine.options().len(), 2);
    machine.choose(1);
    assert_eq!(machine.options().len(), 4);
}

#[test]
fn a_window_too_large_to_build_is_refused() {
    let boxes: String = (0..32).map(|k| format!("[{k}]")).collect();
    let problem = problem(&format!("<0>q & {boxes}p"), Logic::pi(32));
    let verdict = decide(&problem, Engine::Windows, Budget::default());
    assert_eq!(verdict, Ok(Verdict::Unknown(StopReason::WindowTooLarge)));
}

#[test]
fn deep_formulas_need_no_deep_stack() {
    let run = || {
        let chain: String = (0..200).map(|i| format!("p{i} <-> ")).collect();
        for formula in ["<>".repeat(100_000) + "p", "~".repeat(100_000) + "p", chain + "q"] {
            assert!(is_satisfiable(&problem(&formula, Logic::pi(0)), Engine::Windows));
        }
        let verdict = decide(
            &problem(&("<>".repeat(100_000) + "p"), Logic::MONO),
            Engine::Windows,
            Budget::default(),
        );
        assert_eq!(verdict, Ok(Verdict::Unknown(StopReason::WindowTooLarge)));
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(run).unwrap().join().unwrap();
}

/// One test for each row of the table in docs/algorithm.md.
mod repairs {
    use super::*;

    #[test]
    fn v0_holds_the_body_of_its_diamond() {
        let problem = problem("<0>p", Logic::pi(1));
        assert_eq!(first_run(&problem, &[]).run[0], flat(&[set(&problem, &["p"]), Set::default()]));
    }

    #[test]
    fn choose_w_may_grow_v0() {
        let problem = problem("<0>q & [0][1]p", Logic::pi(1));
        assert_eq!(first_run(&problem, &[]).run[0].node(0), &set(&problem, &["q", "[1]p", "p"]));
    }

    #[test]
    fn a_node_receives_from_inside_its_subwindow() {
        let problem = problem("<0>q & [0][1][2]p", Logic::pi(2));
        let window = &first_run(&problem, &[]).run[0];
        assert!(set(&problem, &["p"]).is_subset(window.node(0)));
        assert!(!set(&problem, &["p"]).is_subset(&unbox(problem.store(), 1, window.node(1))));
        assert!(!is_satisfiable(
            &super::problem("<0>~p & [0][1][2]p", Logic::pi(2)),
            Engine::Windows
        ));
    }

    #[test]
    fn inclusion_covers_the_last_node() {
        let problem = problem("p & q", Logic::pi(1));
        let [p, q, both] =
            [&["p"][..], &["q"], &["p", "q"]].map(|formulas| set(&problem, formulas));
        assert!(is_included(&flat(&[p.clone(), p.clone()]), &flat(&[p.clone(), both])));
        assert!(!is_included(&flat(&[p.clone(), p.clone()]), &flat(&[p, q])));
    }

    #[test]
    fn a_continuation_may_lengthen_a_subwindow() {
        let lengthens = |pair: &[Window]| {
            let lengths = |window: &Window| {
                (0..window.length())
                    .map(|i| window.subwindow(i))
                    .flat_map(|sub| (0..sub.length()).map(move |i| sub.subwindow(i).length()))
                    .sum::<usize>()
            };
            lengths(&pair[1].partial(0, 3)) > lengths(&pair[0].partial(1, 4))
        };
        let problem = problem("<0>true & [0](q | [1][1][2]p)", Logic::pi(3));
        let run = first_run(&problem, &[0, 0, 0, 0, 0, 1]).run;
        assert!(run.windows(2).any(lengthens));
    }

    #[test]
    fn a_kept_node_gains_only_what_is_demanded() {
        let problem = problem("<0>~q & [0]([1]p | [1]q)", Logic::pi(1));
        let (store, logic) = (problem.store(), problem.logic());
        let Call { u, run, .. } = first_run(&problem, &[]);
        let both_sides = run[1].node(0).iter().chain(set(&problem, &["[1]q"]).iter()).collect();
        let greedy = flat(&[both_sides, run[1].node(1).clone(), run[1].node(2).clone()]);
        assert!(
            is_window(store, logic, 0, &u, &greedy) && is_included(&run[0].partial(1, 2), &greedy)
        );
        assert!(!is_window(store, logic, 0, &u, &merge(&run[0], &greedy).unwrap()));
        assert!(!is_continuation(store, logic, 0, &u, &run[0], &greedy));
    }

    #[test]
    fn sat_w_stops_at_the_first_repeat() {
        let run = first_run(&problem("<0>p & [0](p | q)", Logic::pi(1)), &[0, 1, 0, 1, 0]).run;
        let (h, delta) = find_loop(&run).unwrap();
        assert_eq!((delta, run.len()), (2, h + 3));
    }

    #[test]
    fn the_monomodal_logic_checks_v0_at_depth_1() {
        assert!(!is_satisfiable(&problem("<>p & []~p", Logic::MONO), Engine::Windows));
        assert!(!is_satisfiable(&problem("<><>p & [][]~p", Logic::MONO), Engine::Windows));
    }

    #[test]
    fn failure_is_a_dead_end() {
        let mut machine = Machine::new(problem("<>(p & ~p)", Logic::MONO), 0);
        while machine.step() {}
        assert_eq!((machine.status(), machine.model()), (Status::DeadEnd, None));
    }
}
