//! The engines and type elimination agree, on random problems and on known ones.

#![cfg(not(target_arch = "wasm32"))]

mod common;

use std::cell::Cell;

use common::{Case, Kind, Sample, for_all, is_satisfiable, oracle, oracle_model};
use common::{large_problems, large_samples, small_problems, small_samples};
use lucarne::budget::{Budget, StopReason};
use lucarne::certificate::check_model;
use lucarne::decide::{Engine, Verdict, decide};
use lucarne::logic::Logic;

/// The same formula with its indices two apart, so that no density axiom relates them.
fn without_density(case: &Case) -> Case {
    let spread = |c: char| c.to_digit(10).map_or(c.to_string(), |k| (2 * k).to_string());
    Case { formula: case.formula.chars().map(spread).collect(), logic: Logic::pi(6) }
}

#[test]
fn the_engines_agree_with_type_elimination() {
    let (satisfiable, by_density) = (Cell::new(0), Cell::new(0));
    for_all(3000, small_problems(), |case| {
        let problem = case.problem();
        let expected = oracle(&problem);
        assert_eq!(is_satisfiable(&problem, Engine::Solver), expected, "solver");
        assert_eq!(is_satisfiable(&problem, Engine::Windows), expected, "windows");
        let is_free =
            !expected && is_satisfiable(&without_density(&case).problem(), Engine::Solver);
        satisfiable.set(satisfiable.get() + usize::from(expected));
        by_density.set(by_density.get() + usize::from(is_free));
    });
    assert!(satisfiable.get() > 1000, "only {satisfiable:?} were satisfiable");
    assert!(by_density.get() > 200, "density mattered to only {by_density:?}");
}

#[test]
fn large_problems_get_accepted_certificates_of_both_kinds() {
    let satisfiable = Cell::new(0);
    for_all(1500, large_problems(), |case| {
        let verdict = is_satisfiable(&case.problem(), Engine::Solver);
        satisfiable.set(satisfiable.get() + usize::from(verdict));
    });
    assert!((300..1200).contains(&satisfiable.get()), "{satisfiable:?} were satisfiable");
}

const KINDS: [Kind; 6] =
    [Kind::Cube, Kind::Tableau, Kind::Windows, Kind::Expansion, Kind::Mixed, Kind::Tense];

#[test]
fn the_engines_agree_with_type_elimination_in_random_logics() {
    for kind in KINDS {
        let (mut satisfiable, mut by_the_axioms) = (0, 0);
        for sample in small_samples(kind).take(600) {
            let problem = sample.problem();
            let expected = oracle(&problem);
            assert_eq!(is_satisfiable(&problem, Engine::Solver), expected, "{sample:?}");
            match decide(&problem, Engine::Windows, Budget::default()) {
                Ok(Verdict::Sat(_)) => assert!(expected, "windows on {sample:?}"),
                Ok(Verdict::Unsat(_)) => assert!(!expected, "windows on {sample:?}"),
                Ok(Verdict::Unknown(StopReason::NoRun | StopReason::WindowTooLarge)) => {}
                other => panic!("{other:?} on {sample:?}"),
            }
            let in_k = Sample { logic: "K".to_owned(), ..sample }.problem();
            satisfiable += usize::from(expected);
            by_the_axioms += usize::from(!expected && is_satisfiable(&in_k, Engine::Solver));
        }
        assert!(satisfiable > 60, "{kind:?}: only {satisfiable} were satisfiable");
        assert!(by_the_axioms > 150, "{kind:?}: the axioms mattered to only {by_the_axioms}");
    }
}

#[test]
fn what_type_elimination_leaves_is_a_model() {
    for kind in KINDS {
        let problems = small_samples(kind).map(|sample| sample.problem());
        let small = problems.filter(|problem| common::bits(problem) <= 7).take(2000);
        let models = small.filter_map(|problem| Some((oracle_model(&problem)?, problem)));
        let checked = models.take(60).inspect(|(model, problem)| {
            assert_eq!(check_model(problem, model), Ok(()), "{}", problem.axioms());
        });
        assert_eq!(checked.count(), 60);
    }
}

#[test]
fn large_problems_in_random_logics_get_accepted_certificates() {
    for kind in KINDS {
        let is_satisfied = |sample: &Sample| is_satisfiable(&sample.problem(), Engine::Solver);
        let satisfiable = large_samples(kind).take(400).filter(is_satisfied).count();
        assert!((40..360).contains(&satisfiable), "{kind:?}: {satisfiable} were satisfiable");
    }
}

/// Logics, each with a formula that it refutes and K does not. `#` stands for a number.
const PADS: [(&str, &str); 8] = [
    ("KB", "~z# & <0>[0]z#"),
    ("KDB", "[0](~z# & <0>[0]z#)"),
    ("K4", "[0]z# & <0><0>~z#"),
    ("KD5", "<0>[0]z# & <0>~z#"),
    ("K45", "[0]z# & <0>[0]y# & <0><0>(~z# | ~y#)"),
    ("S5", "<0>(~z# & <0><0>[0]z#)"),
    ("tense", "~z# & <0>[1]z#"),
    ("tense, K4, KDe", "~z# & <1><1>[0][0][0]z#"),
];

fn padded(literal: &str, pad: &str, number: usize) -> String {
    format!("({literal} | {})", pad.replace('#', &number.to_string()))
}

#[test]
fn a_refutable_disjunct_beside_each_atom_changes_no_verdict() {
    let (mut satisfiable, mut samples) = (0, large_samples(Kind::Cube));
    for (logic, pad) in PADS {
        for Sample { formula, .. } in samples.by_ref().take(25) {
            // The generator's atoms are a p and one digit.
            let pieces = formula.split('p').enumerate().map(|(number, piece)| match number {
                0 => piece.to_owned(),
                _ => padded(&format!("p{}", &piece[..1]), pad, number) + &piece[1..],
            });
            let [plain, with_pads] = [formula.clone(), pieces.collect()].map(|formula| {
                is_satisfiable(
                    &Sample { logic: logic.to_owned(), formula }.problem(),
                    Engine::Solver,
                )
            });
            assert_eq!(with_pads, plain, "{formula} in {logic}");
            satisfiable += usize::from(plain);
        }
    }
    assert!((30..170).contains(&satisfiable), "{satisfiable} were satisfiable");
}

/// A search that rules the pads out one combination at a time fills any memory with its lemmas.
#[test]
fn padded_pigeonholes_are_refuted_in_little_memory() {
    const HOLES: usize = 4;
    let in_context = ("K45", "<0>[0]z# & <0>(~z# | w)");
    for (logic, pad) in PADS.into_iter().chain([in_context]) {
        let sits = |sign: &str, pigeon: usize, hole: usize| {
            let number = pigeon * HOLES + hole;
            padded(&format!("{sign}p{number}"), pad, number)
        };
        let mut clauses = Vec::new();
        for pigeon in 0..=HOLES {
            clauses.push(
                (0..HOLES).map(|hole| sits("", pigeon, hole)).collect::<Vec<_>>().join(" | "),
            );
            for (other, hole) in (0..pigeon).flat_map(|other| (0..HOLES).map(move |h| (other, h))) {
                clauses.push(format!("{} | {}", sits("~", pigeon, hole), sits("~", other, hole)));
            }
        }
        let formula = format!("[0]~w & <0>(({}))", clauses.join(") & ("));
        let problem = Sample { logic: logic.to_owned(), formula }.problem();
        let verdict = decide(&problem, Engine::Solver, Budget::default().with_memory(8 << 20));
        assert!(matches!(verdict, Ok(Verdict::Unsat(_))), "{pad} in {logic}");
    }
}

#[test]
fn reordered_boxes_are_equivalent_and_similar_ones_are_not() {
    for (left, right, are_equivalent) in [
        ("[0](p | q | ~r)", "[0](r -> q | p)", true),
        ("[0](p & <1>(q & r))", "~<0>([1]~(r & q & true) | ~p)", true),
        ("[0](p & (q | r))", "[0](q & (p | r))", false),
        ("[0](p & q)", "[1](q & p)", false),
    ] {
        let case = Case { formula: format!("~({left} <-> {right})"), logic: Logic::pi(1) };
        assert_eq!(is_satisfiable(&case.problem(), Engine::Solver), !are_equivalent, "{case:?}");
    }
}

#[test]
fn known_verdicts_are_found() {
    for line in include_str!("data/known.jsonl").lines() {
        let known: serde_json::Value = serde_json::from_str(line).unwrap();
        let problem = Case {
            formula: known["formula"].as_str().unwrap().to_owned(),
            logic: serde_json::from_value(known["logic"].clone()).unwrap(),
        }
        .problem();
        let expected = known["verdict"] == "sat";
        assert_eq!(is_satisfiable(&problem, Engine::Solver), expected, "{}", known["id"]);
        if common::variables(&problem).len() <= 12 {
            assert_eq!(oracle(&problem), expected, "oracle on {}", known["id"]);
        }
    }
}

#[test]
fn known_verdicts_in_other_logics_are_found() {
    let mut by_the_oracle = 0;
    let files = [include_str!("data/known-axioms.jsonl"), include_str!("data/known-tense.jsonl")];
    for line in files.into_iter().flat_map(str::lines) {
        let known: serde_json::Value = serde_json::from_str(line).unwrap();
        let [logic, formula] =
            ["logic", "formula"].map(|key| known[key].as_str().unwrap().to_owned());
        let problem = Sample { logic, formula }.problem();
        let expected = known["verdict"] == "sat";
        assert_eq!(is_satisfiable(&problem, Engine::Solver), expected, "{}", known["id"]);
        if common::bits(&problem) <= 10 {
            assert_eq!(oracle(&problem), expected, "oracle on {}", known["id"]);
            by_the_oracle += 1;
        }
    }
    assert!(by_the_oracle > 20);
}
