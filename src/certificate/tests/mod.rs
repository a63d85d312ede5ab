//! Tests of what the page uses and the public API does not show.

mod derivations;
mod frames;

use super::primitive::{Graph, Lit, Shape};
use super::{Frame, Model, Truth, Verdict, World, check_model, shrink};
use crate::budget::Budget;
use crate::decide::{Engine, decide};
use crate::logic::Logic;
use crate::problem::{Ask, Problem};
use crate::store::Node;
use crate::syntax::parse;

fn verdict(problem: &Problem) -> Verdict {
    decide(problem, Engine::Solver, Budget::default()).unwrap()
}

fn known_problems() -> impl Iterator<Item = Problem> {
    include_str!("../../../tests/data/known.jsonl").lines().take(72).map(|line| {
        let known: serde_json::Value = serde_json::from_str(line).unwrap();
        let logic = serde_json::from_value(known["logic"].clone()).unwrap();
        Problem::parse(known["formula"].as_str().unwrap(), Some(logic), Ask::Sat).unwrap()
    })
}

#[test]
fn dropped_axioms_are_not_used() {
    let ladder = Problem::parse("[0][1][2]p & <0>~p & [0][1]([2]p -> p)", None, Ask::Sat).unwrap();
    let tower = Problem::parse("[][]p & <>~p", Some(Logic::MONO), Ask::Sat).unwrap();
    let is_sat = |problem: Problem| matches!(verdict(&problem), Verdict::Sat(_));
    let at = |problem: &Problem, k| problem.keeping(|axiom| axiom.index() == k).unwrap();
    assert!(!is_sat(at(&ladder, 0)) && is_sat(at(&ladder, 1)));
    assert!(!is_sat(at(&tower, 0)) && is_sat(at(&tower, 1)));
    assert!(is_sat(tower.in_logic(&"K4".parse().unwrap()).unwrap()));
    // Fewer axioms allow more models. Each certificate is checked in its own logic.
    for problem in known_problems() {
        for dropped in problem.axioms().iter() {
            let fewer = problem.keeping(|axiom| axiom != dropped).unwrap();
            assert!(is_sat(fewer) >= is_sat(problem.clone()));
        }
    }
}

fn random_model(random: &mut fastrand::Rng, worlds: usize) -> Model {
    let mut edge = || (random.usize(..worlds), random.u8(..2), random.usize(..worlds));
    let edges = (0..4 * worlds).map(|_| edge()).collect();
    let mut world = || {
        let atoms = ["p", "q"].into_iter().filter(|_| random.bool());
        World { atoms: atoms.map(Into::into).collect() }
    };
    Model { root: 0, worlds: (0..worlds).map(|_| world()).collect(), edges }
}

#[test]
fn truth_is_as_defined() {
    let text = "[0](p -> <1>(q <-> ~[0]p)) | <0>(true & [1]<1>~q) & ~<1>false & [1]r";
    let problem = Problem::parse(text, None, Ask::Sat).unwrap();
    let store = problem.store();
    let mut random = fastrand::Rng::with_seed(1);
    for worlds in [1, 2, 5, 63, 64, 65, 200] {
        let model = random_model(&mut random, worlds);
        let truth = Truth::new(store, &model);
        let sees = |from, k, to| model.edges.contains(&(from, k, to));
        for (formula, w) in store.formulas().flat_map(|f| (0..worlds).map(move |w| (f, w))) {
            let expected = match store.node(formula) {
                Node::True => true,
                Node::False => false,
                Node::Atom(atom) => model.worlds[w].atoms.iter().any(|a| &**a == store.name(atom)),
                Node::Not(a) => !truth.holds(a, w),
                Node::And(a, b) => truth.holds(a, w) && truth.holds(b, w),
                Node::Or(a, b) => truth.holds(a, w) || truth.holds(b, w),
                Node::Implies(a, b) => !truth.holds(a, w) || truth.holds(b, w),
                Node::Iff(a, b) => truth.holds(a, w) == truth.holds(b, w),
                Node::Box(k, a) => (0..worlds).all(|v| truth.holds(a, v) || !sees(w, k, v)),
                Node::Diamond(k, a) => (0..worlds).any(|v| truth.holds(a, v) && sees(w, k, v)),
            };
            assert_eq!(truth.holds(formula, w), expected);
        }
        // The checker evaluates on demand, and must agree with the full table.
        let free = problem.keeping(|_| false).unwrap();
        for root in 0..worlds {
            let accepted = check_model(&free, &Model { root, ..model.clone() }).is_ok();
            assert_eq!(accepted, truth.holds(problem.goal(), root));
        }
    }
}

/// Solver and checker share the translation, so no certificate would show a mistake in it.
#[test]
fn the_translation_into_the_primitive_language_keeps_truth() {
    let mut random = fastrand::Rng::with_seed(2);
    let every_connective = "(p0 <-> ~p1) -> true & <1>p0 | [0]false";
    let samples = crate::common::large_samples(crate::common::Kind::Mixed).take(100);
    for text in samples.map(|sample| sample.formula).chain([every_connective.to_owned()]) {
        let store = parse(&text.replace("p0", "p").replace("p1", "q")).unwrap().store;
        let model = random_model(&mut random, 8);
        let (graph, lits) = Graph::new(&store);
        let (truth, frame) = (Truth::new(&store, &model), Frame::new(&model));
        // For each node, the worlds at which it holds.
        let mut values: Vec<Vec<bool>> = Vec::new();
        let value =
            |values: &[Vec<bool>], lit: Lit, w: usize| values[lit.node()][w] == lit.is_positive();
        for node in graph.nodes() {
            let holds = |w: usize| match graph.shape(node) {
                Shape::True => true,
                Shape::Atom(atom) => model.worlds[w].atoms.contains(graph.name(atom)),
                Shape::And(a, b) => value(&values, a, w) && value(&values, b, w),
                Shape::Box(k, a) => frame.successors(w, k).all(|v| value(&values, a, v)),
            };
            values.push((0..8).map(holds).collect());
        }
        for (formula, w) in store.formulas().flat_map(|f| (0..8).map(move |w| (f, w))) {
            assert_eq!(value(&values, lits[formula.id()], w), truth.holds(formula, w), "{text}");
        }
    }
}

#[test]
fn a_large_model_is_merged_into_its_quotient() {
    // A ring of 100 worlds with one mark, unrolled five times, and a world that nothing reaches.
    let mark = |world: usize| Vec::from_iter(world.is_multiple_of(100).then(|| "p".into()));
    let ring = |size: usize, worlds: usize| Model {
        root: 0,
        worlds: (0..worlds).map(|world| World { atoms: mark(world) }).collect(),
        edges: (0..size).map(|world| (world, 0, (world + 1) % size)).collect(),
    };
    let problem = Problem::parse("p & <>~p", None, Ask::Sat).unwrap();
    assert_eq!(shrink(&problem, Model { root: 300, ..ring(500, 501) }), ring(100, 100));
}
