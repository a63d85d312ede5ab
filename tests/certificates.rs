//! The checkers accept right certificates, reject each kind of wrong one, and survive any input.

#![cfg(not(target_arch = "wasm32"))]

mod common;

use std::cell::Cell;

use common::{Kind, Sample, for_all, oracle, small_problems, small_samples};
use lucarne::budget::Budget;
use lucarne::certificate::{Model, Refutation, Rejection, check_model, check_refutation};
use lucarne::decide::{Engine, Verdict, decide};
use lucarne::problem::{Ask, Problem};
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::{Value, from_value, json, to_value};

fn problem(logic: &str, formula: &str) -> Problem {
    Problem::parse_in(formula, Some(&logic.parse().unwrap()), Ask::Sat).unwrap()
}

fn verdict(problem: &Problem) -> Verdict {
    decide(problem, Engine::Solver, Budget::default()).unwrap()
}

fn model(problem: &Problem) -> Model {
    let Verdict::Sat(model) = verdict(problem) else { panic!("it is satisfiable") };
    model
}

fn refutation(problem: &Problem) -> Value {
    let Verdict::Unsat(Some(refutation)) = verdict(problem) else { panic!("it is refutable") };
    to_value(refutation).unwrap()
}

fn check(problem: &Problem, refutation: Value) -> Result<(), Rejection> {
    check_refutation(problem, &from_value(refutation).unwrap())
}

/// The example of `docs/certificates.md`. It must be accepted for ever.
fn released() -> (Problem, Value) {
    let page = include_str!("../docs/certificates.md");
    let example = page.split("```json").find(|block| block.contains("\"version\": 1")).unwrap();
    let example = serde_json::from_str(example.split("```").next().unwrap()).unwrap();
    (problem("1", "[0][1]p & <0>~p"), example)
}

#[test]
fn the_documented_refutation_is_accepted() {
    let (problem, refutation) = released();
    assert_eq!(check(&problem, refutation), Ok(()));
}

#[test]
fn refutations_of_version_2_stay_accepted() {
    let page = include_str!("../docs/certificates.md");
    let example = page.split("```json").find(|block| block.contains("\"version\": 2")).unwrap();
    let example = serde_json::from_str(example.split("```").next().unwrap()).unwrap();
    assert_eq!(check(&problem("KT", "[]p & ~p"), example), Ok(()));
    let lines: Vec<&str> = include_str!("data/certificates-v2.jsonl").lines().collect();
    assert_eq!(lines.len(), 7);
    for line in lines {
        let stored: Value = serde_json::from_str(line).unwrap();
        let [logic, formula] = ["logic", "formula"].map(|key| stored[key].as_str().unwrap());
        assert_eq!(check(&problem(logic, formula), stored["refutation"].clone()), Ok(()));
    }
}

#[test]
fn a_missing_intermediate_edge_is_rejected() {
    let problem = problem("1", "<0>p");
    let mut model = model(&problem);
    assert_eq!(model.edges, [(0, 0, 1), (1, 1, 1)]);
    model.edges.pop();
    assert_eq!(check_model(&problem, &model), Err(Rejection::NotDense((0, 0, 1))));
}

#[test]
fn a_model_that_breaks_an_axiom_is_rejected_with_its_worlds() {
    let chain = json!([[0, 0, 1], [1, 0, 2]]);
    for (logic, edges, culprits, reason) in [
        ("KD", &chain, &[2][..], "R is not serial: world 2 sees no world"),
        ("KT", &json!([[0, 0, 0], [2, 0, 2]]), &[1], "world 1 does not see itself"),
        ("KB", &chain, &[0, 1], "world 0 sees world 1, but world 1 does not see world 0"),
        ("K4", &chain, &[0, 1, 2], "but world 0 does not see world 2"),
        ("K5", &json!([[0, 0, 1], [0, 0, 2], [1, 0, 1], [2, 0, 2]]), &[0, 1, 2], "not Euclidean"),
        ("<0>p -> <1>p", &json!([[0, 0, 1], [1, 1, 0]]), &[0, 1], "has no edge by R₁"),
        (
            "tense",
            &json!([[0, 0, 1], [0, 1, 1]]),
            &[0, 1],
            "R₀ edge from world 0 to world 1 has no R₁ edge back",
        ),
        ("tense", &json!([[0, 0, 1], [1, 1, 0], [1, 1, 2]]), &[1, 2], "has no R₀ edge back"),
        ("<>p -> <><><>p", &json!([[0, 0, 1], [0, 0, 2], [1, 0, 2]]), &[0, 1], "has no path"),
        ("<a>p -> <i><a>p", &json!([[0, 0, 1], [0, 1, 1]]), &[0, 1], "no path by Rᵢ then Rₐ"),
    ] {
        let model = json!({"root": 0, "worlds": vec![json!({"atoms": []}); 3], "edges": edges});
        let rejection = check_model(&problem(logic, "true"), &from_value(model).unwrap());
        let Err(ref rejection @ Rejection::BrokenCondition { ref worlds, .. }) = rejection else {
            panic!("{logic}: {rejection:?}");
        };
        assert_eq!(worlds, culprits, "{logic}");
        assert!(rejection.to_string().contains(reason), "{rejection}");
    }
}

#[test]
fn a_refutation_may_use_only_the_logics_axioms() {
    for (logic, formula, lacking) in [
        ("KD", "[]false", "K45"),
        ("KT", "[]p & ~p", "KD45"),
        ("KB", "<>[]p & ~p", "S4"),
        ("K4", "[]p & <><>~p", "KTB"),
        ("K5", "<>[]p & <>~p", "S4"),
        ("[1]p -> p", "[1]p & ~p", "[0]p -> p"),
        ("<0>p -> <1>p", "[1]p & <0>~p", "<1>p -> <0>p"),
        ("<>p -> <><><>p", "[]([][]p | [][]q) & <>~(p | q)", "K4"),
    ] {
        let refutation = refutation(&problem(logic, formula));
        assert_eq!(refutation["version"], 2);
        assert_eq!(check(&problem(logic, formula), refutation.clone()), Ok(()));
        let outcome = check(&problem(lacking, formula), refutation.clone());
        assert!(matches!(outcome, Err(Rejection::NoSuchAxiom { .. })), "{logic}: {outcome:?}");
        let mut old = refutation;
        old["version"] = json!(1);
        assert!(check(&problem(logic, formula), old).is_err(), "version 1 names no axioms");
    }
}

#[test]
fn a_refutation_may_use_only_the_logics_converses() {
    for (logic, formula, lacking) in [
        ("tense", "<0>[1]p & ~p", "KB"),
        ("tense", "<1>[0]p & ~p", "p -> [1]<2>p, p -> [2]<1>p"),
        ("tense, [0]p -> p", "[1]p & ~p", "[0]p -> p"),
        ("tense, [0]p -> [0][0]p", "[1]p & <1><1>~p", "tense, [1]p -> [1][1]p"),
        ("tense, <0>p -> <0><0><0>p", "[1]([1][1]p | [1][1]q) & <1>~(p | q)", "tense"),
    ] {
        let mut refutation = refutation(&problem(logic, formula));
        assert_eq!(refutation["version"], 3);
        assert_eq!(check(&problem(logic, formula), refutation.clone()), Ok(()));
        let outcome = check(&problem(lacking, formula), refutation.clone());
        assert!(matches!(outcome, Err(Rejection::NoSuchAxiom { .. })), "{logic}: {outcome:?}");
        refutation["version"] = json!(2);
        assert!(check(&problem(logic, formula), refutation).is_err(), "version 2 has no converses");
    }
    assert_eq!(refutation(&problem("tense, KT", "[0](p & q) & [0]false"))["version"], 2);
}

#[test]
fn the_oldest_version_that_is_enough_is_written() {
    assert_eq!(refutation(&problem("2", "[0][1][2]p & <0>~p"))["version"], 1);
    assert_eq!(refutation(&problem("KB", "p & ~p"))["version"], 1);
    let future = r#"{"version": 9, "formulas": {"new": 1}, "steps": [{"rule": "unheard of"}]}"#;
    let outcome = check_refutation(&problem("0", "p"), &serde_json::from_str(future).unwrap());
    assert_eq!(outcome, Err(Rejection::UnknownVersion(9)));
}

#[test]
fn a_false_valuation_is_rejected() {
    let problem = problem("mono", "<>p & [](p -> q)");
    let mut model = model(&problem);
    model.worlds[1].atoms.retain(|atom| &**atom != "q");
    assert_eq!(check_model(&problem, &model), Err(Rejection::FalseAtRoot));
}

#[test]
fn an_ill_formed_model_is_rejected() {
    let problem = problem("0", "true");
    let check = |model| check_model(&problem, &from_value(model).unwrap());
    let one = json!([{"atoms": []}]);
    assert_eq!(check(json!({"root": 0, "worlds": one, "edges": []})), Ok(()));
    assert_eq!(
        check(json!({"root": 0, "worlds": [], "edges": []})),
        Err(Rejection::NoSuchWorld(0))
    );
    let far = json!({"root": 0, "worlds": one, "edges": [[0, 0, usize::MAX]]});
    assert_eq!(check(far), Err(Rejection::NoSuchWorld(usize::MAX)));
    let foreign = json!({"root": 0, "worlds": one, "edges": [[0, 1, 0]]});
    assert_eq!(check(foreign), Err(Rejection::NoSuchIndex(1)));
}

#[test]
fn models_are_shrunk() {
    // Bisimilar witnesses merge, and the atom that nothing needs goes.
    let merged = model(&problem("0", "<>(p & <>true) & <>(<>true & p) & <>(p & (q | p))"));
    assert_eq!(merged.to_string(), "w0 (root) {}  R0: w1\nw1 {p}  R0: w2\nw2 {}");
    // A loop of four worlds is the least that this counter allows.
    let counter = "<0>(a & b) & [0]((a -> [1]~a) & (~a -> [1]a) & ((a <-> b) -> [1]~b) \
                   & (~(a <-> b) -> [1]b))";
    assert_eq!(model(&problem("1", counter)).worlds.len(), 5);
}

#[test]
fn a_shrunk_model_has_no_needless_edge() {
    let edges = Cell::new(0);
    for_all(300, small_problems(), |case| {
        let problem = case.problem();
        let Verdict::Sat(model) = verdict(&problem) else { return };
        assert_eq!(model.root, 0);
        edges.set(edges.get() + model.edges.len());
        for position in 0..model.edges.len() {
            let mut smaller = model.clone();
            smaller.edges.remove(position);
            assert!(check_model(&problem, &smaller).is_err(), "{model}");
        }
    });
    assert!(edges.get() > 200);
}

#[test]
fn every_step_is_used_and_no_lemma_can_be_dropped() {
    let problem = problem("2", "[0]([1][2]p | [1]q) & [0](q -> p) & <0>~p & <0>r");
    let whole = refutation(&problem);
    let steps = whole["steps"].as_array().unwrap();
    let mut lemmas = 0;
    for (position, step) in steps.iter().enumerate().rev().skip(1) {
        let uses =
            |step: &Value| step["uses"].as_array().is_some_and(|u| u.contains(&json!(position)));
        assert!(steps.iter().any(uses), "step {position} is not used");
        if step["rule"] == "k" || step["rule"] == "density" {
            lemmas += 1;
            // A tautology takes its place, so that the other steps keep their numbers.
            let mut dropped = whole.clone();
            dropped["steps"][position] = json!({"rule": "propagation", "clause": [1, -1]});
            assert!(matches!(check(&problem, dropped), Err(Rejection::DoesNotFollow { .. })));
        }
    }
    assert!(lemmas >= 3);
}

/// The documented refutation, with other indices on its outer and inner box.
fn density_at(logic: &str, k: u8, j: u8) -> Result<(), Rejection> {
    let (_, mut refutation) = released();
    for formula in refutation["formulas"].as_array_mut().unwrap() {
        if let Some(index) = formula.pointer_mut("/box/0") {
            *index = json!(if *index == 0 { k } else { j });
        }
    }
    check(&problem(logic, &format!("[{k}][{j}]p & <{k}>~p")), refutation)
}

#[test]
fn the_density_rule_needs_its_axiom() {
    assert_eq!(density_at("2", 1, 2), Ok(()));
    assert_eq!(density_at("mono", 0, 0), Ok(()));
    assert!(matches!(density_at("0", 0, 0), Err(Rejection::NoDensityAxiom { index: 0, .. })));
    assert!(matches!(density_at("1", 1, 1), Err(Rejection::NoDensityAxiom { index: 1, .. })));
    assert!(matches!(density_at("2", 0, 2), Err(Rejection::DoesNotFollow { .. })));
    assert!(matches!(density_at("1", 0, 0), Err(Rejection::DoesNotFollow { .. })));
}

#[test]
fn a_refutation_of_another_formula_is_rejected() {
    let (_, refutation) = released();
    for other in ["[0][1]p & <0>~q", "[0][1]p & <0>p", "[0][1]p", "p & ~p"] {
        let outcome = check(&problem("1", other), refutation.clone());
        assert_eq!(outcome, Err(Rejection::OtherConclusion), "{other}");
    }
}

#[test]
fn an_ill_formed_refutation_is_rejected() {
    let (problem, whole) = released();
    let with = |pointer: &str, value: Value| {
        let mut changed = whole.clone();
        *changed.pointer_mut(pointer).unwrap() = value;
        check(&problem, changed).unwrap_err()
    };
    assert_eq!(with("/version", json!(4)), Rejection::UnknownVersion(4));
    assert_eq!(with("/steps", json!([])), Rejection::OtherConclusion);
    assert_eq!(with("/formulas/1/box/1", json!(2)), Rejection::NoSuchFormula(2));
    assert_eq!(with("/formulas/1/box/0", json!(7)), Rejection::NoSuchIndex(7));
    for number in [0, 99, i32::MIN, i32::MAX] {
        assert_eq!(with("/steps/0/clause/0", json!(number)), Rejection::NoSuchFormula(number));
    }
    assert_eq!(with("/steps/1/uses/0", json!(1)), Rejection::NotEarlier { step: 1 });
    assert_eq!(with("/steps/1/uses", json!([])), Rejection::DoesNotFollow { step: 1 });
}

#[test]
fn each_rule_refuses_what_does_not_follow() {
    // 1: p, 2: q, 3: p ∧ q, 4: □₀p, 5: □₀q, 6: □₁p, 7: □₀(p ∧ q), 8: □₀□₁p
    let formulas = json!([{"atom": "p"}, {"atom": "q"}, {"and": [1, 2]}, {"box": [0, 1]},
        {"box": [0, 2]}, {"box": [1, 1]}, {"box": [0, 3]}, {"box": [0, 6]}]);
    let follows = |rule: &str, clause: &[i32], uses: &[u32]| {
        let steps = json!([
            {"rule": "conjunct", "clause": [-3, 1]},
            {"rule": "conjunction", "clause": [3, -1, -2]},
            {"rule": "propagation", "clause": [6, -6]},
            {"rule": rule, "clause": clause, "uses": uses},
            {"rule": "conjunct", "clause": [-1]},
        ]);
        let refutation = json!({"version": 1, "formulas": formulas, "steps": steps});
        match check(&problem("1", "p"), refutation) {
            Err(Rejection::DoesNotFollow { step: step @ (3 | 4) }) => step == 4,
            other => panic!("{other:?}"),
        }
    };
    assert!(follows("conjunct", &[-3, 2], &[]));
    assert!(!follows("conjunct", &[3, 2], &[]));
    assert!(!follows("conjunct", &[-3, -2], &[]));
    assert!(!follows("conjunction", &[3, -1], &[]));
    assert!(!follows("conjunction", &[-3, -1, -2], &[]));
    assert!(follows("propagation", &[-3, 1, 2], &[0]));
    assert!(!follows("propagation", &[3, -1], &[1]));
    assert!(!follows("propagation", &[-2], &[0, 1]));
    assert!(follows("k", &[7, -4, -5], &[1]));
    assert!(!follows("k", &[7, -4], &[1]));
    assert!(!follows("k", &[7, -6, -5], &[1]), "the boxes have different indices");
    assert!(!follows("k", &[4, 7], &[0]), "two boxes are concluded");
    assert!(!follows("k", &[-7, -4, -5], &[1]));
    assert!(!follows("k", &[4, -8], &[2]), "this takes density");
    assert!(follows("density", &[4, -8], &[2]));
    assert!(!follows("density", &[5, -8], &[2]));
    assert!(!follows("density", &[7, -8], &[2]), "a conjunction is no disjunction");
    assert!(!follows("density", &[4, -7], &[0]), "the premise concludes no box");
}

/// The JSON pointer of every part of `value`.
fn pointers(value: &Value, at: &str, found: &mut Vec<String>) {
    found.push(at.to_owned());
    for (key, part) in value.as_object().into_iter().flatten() {
        pointers(part, &format!("{at}/{key}"), found);
    }
    for (position, part) in value.as_array().into_iter().flatten().enumerate() {
        pointers(part, &format!("{at}/{position}"), found);
    }
}

fn mutate(value: &mut Value, (place, other, kind, number): (Index, Index, u8, i64)) {
    let mut all = Vec::new();
    pointers(value, "", &mut all);
    let other = value.pointer(other.get(&all).as_str()).unwrap().clone();
    let part = value.pointer_mut(place.get(&all).as_str()).unwrap();
    match (kind, &mut *part) {
        (0, _) => *part = other,
        (1, Value::Number(old)) => *part = json!(old.as_i64().unwrap().wrapping_neg()),
        (_, Value::Number(_)) => *part = json!(number),
        (1 | 2, Value::Array(items)) if !items.is_empty() => {
            items.remove(number.unsigned_abs() as usize % items.len());
        }
        (_, Value::Array(items)) => items.extend(items.first().cloned()),
        (_, Value::String(_)) => {
            let words = ["k", "density", "conjunct", "conjunction", "propagation", "p", "q"];
            let more = ["axiom", "expansion", "serial", "reflexive", "symmetric", "transitive"];
            let words = [&words[..], &more, &["euclidean"]].concat();
            *part = json!(words[number.unsigned_abs() as usize % words.len()]);
        }
        _ => {}
    }
}

/// A certificate is mutated and offered for a neighbouring problem. Whatever is accepted is true.
#[test]
fn no_mutant_proves_a_falsehood() {
    let number = prop_oneof![9 => -12_i64..12, 1 => any::<i32>().prop_map(i64::from)];
    let mutation = (any::<Index>(), any::<Index>(), 0_u8..5, number);
    let mutants = prop::collection::vec(prop::collection::vec(mutation, 0..3), 30);
    let (accepted, rejected) = (Cell::new(0), Cell::new(0));
    for_all(300, (small_problems(), mutants), |(case, mutants)| {
        let original = match verdict(&case.problem()) {
            Verdict::Sat(model) => to_value(model),
            Verdict::Unsat(refutation) => to_value(refutation),
            Verdict::Unknown(reason) => panic!("{reason}"),
        };
        let original = original.unwrap();
        let logic = case.logic.to_string();
        let neighbours = [
            case.problem(),
            problem(&logic, &case.formula.replacen('p', "~p", 1)),
            problem(if case.logic.is_mono() { "0" } else { "4" }, &case.formula),
        ];
        let neighbours = neighbours.map(|problem| (oracle(&problem), problem));
        for mutations in mutants {
            let mut mutant = original.clone();
            mutations.into_iter().for_each(|mutation| mutate(&mut mutant, mutation));
            let model = from_value::<Model>(mutant.clone());
            let refutation = from_value::<Refutation>(mutant.clone());
            for (satisfiable, problem) in &neighbours {
                let sat = model.as_ref().is_ok_and(|m| check_model(problem, m).is_ok());
                let unsat = refutation.as_ref().is_ok_and(|r| check_refutation(problem, r).is_ok());
                assert!(if *satisfiable { !unsat } else { !sat }, "{mutant}");
                let counter = if sat || unsat { &accepted } else { &rejected };
                counter.set(counter.get() + 1);
            }
        }
    });
    assert!(accepted.get() > 3000 && rejected.get() > 3000, "{accepted:?}, {rejected:?}");
}

/// Every clause of up to two literals over a small table is offered as an instance of each axiom.
/// Whatever is accepted must be valid in the logic of that axiom alone.
#[test]
fn the_axiom_rule_accepts_only_theorems() {
    let texts = [
        "true", "p", "[0]p", "[0][0]p", "[0]~[0]p", "[0]~true", "[1]p", "[1][0]p", "[0][1]p",
        "[0]~[1]p", "[1]~[0]p",
    ];
    let formulas = json!(["true", {"atom": "p"}, {"box": [0, 2]}, {"box": [0, 3]}, {"box": [0, -3]},
        {"box": [0, -1]}, {"box": [1, 2]}, {"box": [1, 3]}, {"box": [0, 7]}, {"box": [0, -7]}, {"box": [1, -3]}]);
    let literals = || (-11_i32..=11).filter(|&n| n != 0);
    let clauses = literals().flat_map(|a| literals().map(move |b| vec![a, b]).chain([vec![a]]));
    let clauses: Vec<Vec<i32>> = clauses.collect();
    for (logic, axiom) in [
        ("<0>true", json!({"property": [0, "serial"]})),
        ("[0]p -> p", json!({"property": [0, "reflexive"]})),
        ("p -> [0]<0>p", json!({"property": [0, "symmetric"]})),
        ("[0]p -> [0][0]p", json!({"property": [0, "transitive"]})),
        ("<0>p -> [0]<0>p", json!({"property": [0, "euclidean"]})),
        ("<0>p -> <1>p", json!({"expansion": [0, [1]]})),
        ("<0>p -> <1><0>p", json!({"expansion": [0, [1, 0]]})),
        ("tense", json!({"converse": [0, 1]})),
        ("tense", json!({"converse": [1, 0]})),
    ] {
        let mut accepted = 0;
        for clause in &clauses {
            let steps = json!([{"rule": "axiom", "axiom": axiom, "clause": clause},
                {"rule": "conjunct", "clause": [-7]}]);
            let refutation = json!({"version": 3, "formulas": formulas, "steps": steps});
            if check(&problem(logic, "[1]p"), refutation)
                == Err(Rejection::DoesNotFollow { step: 0 })
            {
                continue;
            }
            let denied = |&n: &i32| {
                format!("{}{}", if n > 0 { "~" } else { "" }, texts[n.unsigned_abs() as usize - 1])
            };
            let denial = clause.iter().map(denied).collect::<Vec<_>>().join(" & ");
            assert!(!oracle(&problem(logic, &denial)), "{clause:?} in {logic}");
            accepted += 1;
        }
        assert!(accepted > 0, "{logic}");
    }
}

/// A mutated refutation is offered in the same logic for a neighbouring formula, and in K.
#[test]
fn no_mutant_proves_a_falsehood_in_any_logic() {
    let samples = [Kind::Cube, Kind::Expansion, Kind::Mixed, Kind::Tense]
        .map(|kind| small_samples(kind).take(80));
    let samples: Vec<Sample> = samples.into_iter().flatten().collect();
    let mutation = (any::<Index>(), any::<Index>(), 0_u8..5, -15_i64..15);
    let mutants = prop::collection::vec(prop::collection::vec(mutation, 0..3), 20);
    let offered = Cell::new(0);
    for_all(240, (prop::sample::select(samples), mutants), |(sample, mutants)| {
        let Verdict::Unsat(Some(original)) = verdict(&sample.problem()) else { return };
        let neighbours = [
            problem(&sample.logic, &sample.formula.replacen("p0", "~p0", 1)),
            problem("K", &sample.formula),
        ];
        let satisfiable: Vec<&Problem> =
            neighbours.iter().filter(|&p| common::bits(p) <= 10 && oracle(p)).collect();
        for mutations in mutants {
            let mut mutant = to_value(&original).unwrap();
            mutations.into_iter().for_each(|mutation| mutate(&mut mutant, mutation));
            let Ok(refutation) = from_value::<Refutation>(mutant.clone()) else { continue };
            for problem in &satisfiable {
                assert!(check_refutation(problem, &refutation).is_err(), "{mutant}");
                offered.set(offered.get() + 1);
            }
        }
    });
    assert!(offered.get() > 1000, "{offered:?}");
}
