//! The machine beyond the paper: links that are paths, the usual tableau, and logics with no run.

#![cfg(not(target_arch = "wasm32"))]

mod common;

use common::is_satisfiable;
use lucarne::budget::{Budget, StopReason};
use lucarne::certificate::{Model, check_model};
use lucarne::decide::{Engine, Verdict, decide};
use lucarne::problem::{Ask, Problem};
use lucarne::windows::{Machine, Status, Window};

const THREE_DENSE: &str = "K, <>p -> <><><>p";
const CYCLE: &str = "K, <0>p -> <0><1>p, <1>p -> <1><0>p";

fn problem(formula: &str, logic: &str) -> Problem {
    Problem::parse_in(formula, Some(&logic.parse().unwrap()), Ask::Sat).unwrap()
}

fn is_valid(formula: &str, logic: &str) -> bool {
    !is_satisfiable(&problem(&format!("~({formula})"), logic), Engine::Windows)
}

/// The checked model of the run that always takes the first option.
fn model(formula: &str, logic: &str) -> Model {
    let problem = problem(formula, logic);
    let mut machine = Machine::new(problem.clone(), 0);
    while machine.step() || machine.choose(0) {}
    let model = machine.model().unwrap();
    check_model(&problem, &model).unwrap();
    model
}

fn first_window(problem: &Problem, least_length: usize) -> Window {
    let mut machine = Machine::new(problem.clone(), least_length);
    while machine.call().is_none() {
        assert!(machine.step());
    }
    machine.call().unwrap().run.remove(0)
}

#[test]
fn each_logic_proves_its_own_axioms_and_not_its_neighbours() {
    let cases = [
        (THREE_DENSE, "[][][]p -> []p", "[][]p -> []p"),
        (THREE_DENSE, "[][][][][]p -> []p", "[][][][]p -> []p"),
        ("K, <0>p -> <0><1>p", "[0][1][1]p -> [0]p", "[1][0]p -> [1]p"),
        ("K, <0>p -> <0><1><2>p", "[0][1][2][1][2]p -> [0]p", "[0][2][1]p -> [0]p"),
        (CYCLE, "[0][1][0][1]p -> [0]p", "[0][0]p -> [0]p"),
        ("KD", "[][]p -> <><>p", "[]p -> p"),
        ("KT", "[][]p -> p", "[]p -> [][]p"),
        ("K4", "[]p -> [][][]p", "[]([]p -> p) -> []p"),
        ("KD4", "[]p -> <><><>p", "[]p -> p"),
        ("S4", "[]<>[]<>p <-> []<>p", "<>[]p -> []<>p"),
        ("K, [0]p -> p, [1]p -> [1][1]p", "[0][1]p -> [1][1]p", "[1][0]p -> [0]p"),
    ];
    for (logic, theorem, other) in cases {
        assert!(is_valid(theorem, logic), "{theorem} in {logic}");
        assert!(!is_valid(other, logic), "{other} in {logic}");
    }
}

#[test]
fn the_source_sends_nothing_to_the_inner_worlds_of_a_link() {
    let problem = problem("<>q & []p & [][]r", THREE_DENSE);
    let window = first_window(&problem, 2);
    let atoms = |position| -> Vec<String> {
        let texts = window.node(position).iter().map(|f| problem.store().plain(f.formula()));
        texts.map(|text| text.to_string()).filter(|text| text.len() == 1).collect()
    };
    assert_eq!(window.length(), 4);
    assert_eq!(
        [4, 3, 2, 1, 0].map(|position| atoms(position).concat()),
        ["p", "r", "p", "r", "qp"]
    );
}

#[test]
fn a_window_has_as_many_arrows_as_its_source_is_deep_in_whole_links() {
    let length = |depth| {
        let formula = format!("<>q & {}p", "[]".repeat(depth));
        first_window(&problem(&formula, THREE_DENSE), 0).length()
    };
    assert_eq!([1, 2, 3, 4, 5].map(length), [2, 2, 4, 4, 6]);
}

#[test]
fn under_4_a_diamond_is_met_by_an_ancestor() {
    assert_eq!(model("<>p & []<>p", "K4").edges, [(0, 0, 1), (1, 0, 1)]);
    assert_eq!(model("p & [](<>p & <>~p)", "S4").worlds.len(), 2);
}

#[test]
fn under_d_a_world_with_no_box_is_its_own_successor() {
    assert_eq!(model("[]p", "KD").edges, [(0, 0, 1), (1, 0, 1)]);
}

/// The q-world succeeds by an edge back to the world above it, which then fails. The root's other
/// option leads to the same q-world, with nothing to lean on.
#[test]
fn a_success_that_leaned_on_a_failed_ancestor_is_forgotten() {
    let doomed = "(<>q & <>false)";
    let formula = format!("(<>{doomed} | <>q) & [](q -> <>{doomed})");
    assert!(!is_satisfiable(&problem(&formula, "K4"), Engine::Windows));
}

/// As above, but the r-world leans on the failed world only through a q-world that it reuses.
#[test]
fn reusing_a_provisional_success_is_provisional_too() {
    let doomed = "(<>q & <>r & <>false)";
    let formula = format!("(<>{doomed} | <>r) & [](q -> <>{doomed}) & [](r -> <>q)");
    assert!(!is_satisfiable(&problem(&formula, "K4"), Engine::Windows));
}

#[test]
fn a_closure_too_large_for_the_budget_is_no_verdict() {
    let problem = problem(&("<>".repeat(2000) + "p"), "K4");
    let budget = Budget::default().with_memory(20_000_000);
    assert_eq!(decide(&problem, Engine::Windows, budget), Ok(Verdict::Unknown(StopReason::Memory)));
}

#[test]
fn a_logic_with_no_run_gets_no_verdict_and_no_step() {
    let logics = ["KB", "S5", "K4, KDe", "K, <0>p -> <1>p", "KDe, <>p -> <><><>p"];
    for logic in logics {
        let problem = problem("<0>p", logic);
        let verdict = decide(&problem, Engine::Windows, Budget::default());
        assert_eq!(verdict, Ok(Verdict::Unknown(StopReason::NoRun)), "{logic}");
        let mut machine = Machine::new(problem, 0);
        assert_eq!(machine.status(), Status::NoRun);
        assert!(!machine.step() && !machine.choose(0) && machine.model().is_none());
    }
}
