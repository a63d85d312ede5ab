//! Extreme formulas fit the 1 MiB stack of wasm, and limits give `Unknown` with the reason.

#![cfg(not(target_arch = "wasm32"))]

mod common;

use std::{thread, time::Duration};

use common::{Sample, is_satisfiable};
use lucarne::budget::{Budget, StopReason};
use lucarne::decide::{Engine, Verdict, decide};
use lucarne::problem::Problem;

const DEEP: usize = 100_000;

fn problem(logic: &str, formula: String) -> Problem {
    Sample { formula, logic: logic.to_owned() }.problem()
}

/// Decides on a quarter of the wasm stack.
fn satisfiable(logic: &'static str, formula: String) -> bool {
    let decide = move || is_satisfiable(&problem(logic, formula), Engine::Solver);
    thread::Builder::new().stack_size(256 << 10).spawn(decide).unwrap().join().unwrap()
}

#[test]
fn deep_negations() {
    assert!(satisfiable("0", format!("{}p & p", "~".repeat(DEEP))));
    assert!(!satisfiable("0", format!("{}p & ~p", "~".repeat(DEEP))));
}

#[test]
fn deep_diamonds() {
    for logic in ["0", "1", "mono"] {
        assert!(satisfiable(logic, format!("{}p", "<>".repeat(DEEP))));
    }
    assert!(!satisfiable("mono", format!("{}false", "<>".repeat(DEEP))));
}

#[test]
fn deep_boxes() {
    let boxes = "[]".repeat(DEEP);
    assert!(!satisfiable("0", format!("{boxes}(p & q) & {}~p", "<>".repeat(DEEP))));
    assert!(satisfiable("mono", format!("{boxes}p & <>q")));
    assert!(!satisfiable("mono", format!("{boxes}p & <>~p")));
}

#[test]
fn deep_formulas_under_the_other_axioms() {
    let (boxes, diamonds) = ("[]".repeat(150), "<>".repeat(150));
    for logic in ["KD", "KT", "KB", "K4", "K5", "S4", "S5", "K4, <>p -> <><><>p"] {
        assert!(satisfiable(logic, format!("{diamonds}p & ~p")), "{logic}");
        assert!(satisfiable(logic, format!("{boxes}p & <>q")), "{logic}");
        assert!(!satisfiable(logic, format!("{boxes}p & {diamonds}~p")), "{logic}");
    }
}

#[test]
fn the_longest_axiom_and_the_most_indices() {
    let sixteen_dense = "<>p -> <><><><><><><><><><><><><><><><>p";
    assert!(!satisfiable(sixteen_dense, format!("{}p & <>~p", "[]".repeat(31))));
    assert!(satisfiable(sixteen_dense, format!("{}p & <>~p", "[]".repeat(15))));
    assert!(satisfiable("KD45", "[255]p & <0>~p".to_owned()));
    let inclusions: Vec<String> = (0..255).map(|k| format!("<{k}>p -> <{}>p", k + 1)).collect();
    let inclusions: &str = inclusions.join(", ").leak();
    assert!(!satisfiable(inclusions, "[255]p & <0>~p".to_owned()));
    assert!(satisfiable(inclusions, "[0]p & <255>~p & <0>q".to_owned()));
}

#[test]
fn long_conjunctions() {
    let steps: String = (0..DEEP).map(|i| format!(" & (p{i} -> p{})", i + 1)).collect();
    assert!(satisfiable("0", format!("p0{steps}")));
    assert!(!satisfiable("0", format!("p0{steps} & ~p{DEEP}")));
}

#[test]
fn a_chain_of_equivalences() {
    let chain = |atoms: usize| (0..=200).map(|i| format!("<0>p{}", i % atoms)).collect::<Vec<_>>();
    assert!(satisfiable("1", chain(201).join(" <-> ")));
    // Each of three diamonds occurs 67 times, so the chain says that an odd number of them hold.
    let none = "[0]~(p0 | p1 | p2)";
    assert!(!satisfiable("1", format!("({}) & {none}", chain(3).join(" <-> "))));
}

#[test]
fn thirty_three_indices() {
    let nest = |open: char, close: char| -> String {
        (0..=32).map(|k| format!("{open}{k}{close}")).collect()
    };
    assert!(satisfiable("32", format!("{}p & <0>q", nest('[', ']'))));
    assert!(!satisfiable("32", format!("{}p & <0>~p", nest('[', ']'))));
    assert!(satisfiable("32", format!("{}p & {}q", nest('<', '>'), nest('[', ']'))));
}

/// Twenty pigeons do not fit nineteen holes. No SAT solver shows that, so only a limit ends the call.
fn pigeons() -> Problem {
    problem("0", pigeon_clauses().join(" & "))
}

fn pigeon_clauses() -> Vec<String> {
    let mut clauses = Vec::new();
    for pigeon in 0..20 {
        let holes: Vec<_> = (0..19).map(|hole| format!("p{pigeon}h{hole}")).collect();
        clauses.push(format!("({})", holes.join(" | ")));
        for (other, hole) in (0..pigeon).flat_map(|other| (0..19).map(move |hole| (other, hole))) {
            clauses.push(format!("~(p{pigeon}h{hole} & p{other}h{hole})"));
        }
    }
    clauses
}

#[test]
fn a_hard_part_that_the_verdict_does_not_need_is_left_alone() {
    let mut clauses = pigeon_clauses();
    let hard = clauses.join(" & ");
    fastrand::Rng::with_seed(1).shuffle(&mut clauses);
    assert!(satisfiable("0", format!("[]({hard}) & []({})", clauses.join(" & "))));
    assert!(!satisfiable("0", format!("<>({hard}) & <>q & []~q")));
}

/// Every model is a binary tree of depth 40.
fn tree() -> Problem {
    problem("0", tree_formula())
}

fn tree_formula() -> String {
    let level = |i: usize| {
        let kept = (0..i).map(|j| format!(" & (p{j} -> []p{j}) & (~p{j} -> []~p{j})"));
        format!("{}(<>p{i} & <>~p{i}{})", "[]".repeat(i), kept.collect::<String>())
    };
    (0..40).map(level).collect::<Vec<_>>().join(" & ")
}

#[test]
fn a_contradiction_is_found_among_huge_satisfiable_branches() {
    // Whichever way the search begins, one of these fails only in the other half of the tree.
    for sign in ["", "~"] {
        let leaves = format!("{}({sign}p0 | p1 | ~p2)", "[]".repeat(40));
        assert!(!satisfiable("0", format!("{} & {leaves}", tree_formula())));
    }
}

#[test]
fn under_t_one_world_can_stand_for_a_tree() {
    // Each world needs two witnesses, which differ only if the solver lets them.
    let level = |i: usize| {
        let kept = (0..i).map(|j| format!(" & (p{j} -> []p{j}) & (q{j} -> []q{j})"));
        format!("{}(<>p{i} & <>q{i}{})", "[]".repeat(i), kept.collect::<String>())
    };
    assert!(satisfiable("KT", (0..40).map(level).collect::<Vec<_>>().join(" & ")));
}

#[test]
fn limits_hold_within_one_sat_call_and_across_many() {
    let time = Budget::default().with_time(Duration::from_millis(100));
    let memory = Budget::default().with_memory(6_000_000);
    for problem in [pigeons(), tree()] {
        for (budget, reason) in [(time, StopReason::Time), (memory, StopReason::Memory)] {
            assert_eq!(decide(&problem, Engine::Solver, budget), Ok(Verdict::Unknown(reason)));
        }
    }
}

#[test]
fn limits_hold_while_a_model_is_checked() {
    // Each diamond is tried along the other's path too, around a loop at every world.
    let diamonds = "<>".repeat(10_000);
    let problem = problem("mono", format!("{diamonds}p & {diamonds}q"));
    let budget = Budget::default().with_memory(50_000_000);
    assert_eq!(decide(&problem, Engine::Solver, budget), Ok(Verdict::Unknown(StopReason::Memory)));
}
