//! Tests of what the page uses and the public API does not show.

use super::{Frame, Model, Rule, Truth, Verdict, World, check_model, derivation, shrink};
use crate::budget::Budget;
use crate::decide::{Engine, decide};
use crate::formula::Node;
use crate::logic::Logic;
use crate::problem::{Ask, Problem};

fn verdict(problem: &Problem) -> Verdict {
    decide(problem, Engine::Solver, Budget::default()).unwrap()
}

fn told(text: &str, ask: Ask) -> Vec<String> {
    let problem = Problem::parse(text, None, ask).unwrap();
    let Verdict::Unsat(Some(refutation)) = verdict(&problem) else { panic!("no refutation") };
    derivation(&problem, &refutation).to_string().lines().map(str::to_owned).collect()
}

#[test]
fn derivations_keep_the_users_connectives() {
    assert_eq!(
        told("[0][1]p -> [0]p", Ask::Valid),
        [
            "1. [1]p -> [1]p    by propositional logic",
            "2. [0][1]p -> [0]p    by the density rule for □₀ from 1",
        ]
    );
    assert_eq!(
        told("[](p -> q) & <>~q & []p", Ask::Sat),
        [
            "1. ~((p -> q) & p & ~q)    by propositional logic",
            "2. ~([0](p -> q) & [0]p & <0>~q)    by the K rule for □₀ from 1",
            "3. ~([0](p -> q) & <0>~q & [0]p)    by propositional logic from 2",
        ]
    );
    assert_eq!(
        told("[0][1]p & <0>~p", Ask::Sat)[1..],
        [
            "2. [0][1]p -> [0]p    by the density rule for □₀ from 1",
            "3. ~([0][1]p & <0>~p)    by propositional logic from 2",
        ]
    );
    // Equivalent bodies are not the same body.
    assert_eq!(told("[](p & q) -> [](q & p)", Ask::Valid).len(), 2);
    assert_eq!(told("p | ~p", Ask::Valid), ["1. p | ~p    by propositional logic"]);
}

fn known_problems() -> impl Iterator<Item = Problem> {
    include_str!("../../tests/data/known.jsonl").lines().take(72).map(|line| {
        let known: serde_json::Value = serde_json::from_str(line).unwrap();
        let logic = serde_json::from_value(known["logic"].clone()).unwrap();
        Problem::parse(known["formula"].as_str().unwrap(), Some(logic), Ask::Sat).unwrap()
    })
}

#[test]
fn each_line_follows_by_its_rule() {
    let mut density_lines = 0;
    for problem in known_problems() {
        let Verdict::Unsat(Some(refutation)) = verdict(&problem) else { continue };
        let derivation = derivation(&problem, &refutation);
        for (position, line) in derivation.lines.iter().enumerate() {
            assert!(line.uses.iter().all(|&used| used < position));
            let (mut store, mut claim) = (derivation.store.clone(), line.formula);
            if line.rule == Rule::Propositional {
                for &used in &line.uses {
                    claim = store.add(Node::Implies(derivation.lines[used].formula, claim));
                }
            }
            let claim = Problem::new(store, claim, problem.logic(), Ask::Valid).unwrap();
            let Verdict::Unsat(Some(_)) = verdict(&claim) else { panic!("{derivation}") };
            if line.rule == Rule::Propositional {
                assert!(is_tautology(&claim), "line {position} of\n{derivation}");
            }
            density_lines += usize::from(matches!(line.rule, Rule::Density(_)));
        }
        let last = derivation.store.node(derivation.lines.last().unwrap().formula);
        assert_eq!(last, Node::Not(problem.formula()));
    }
    assert!(density_lines > 20);
}

/// Whether the formula is valid with an atom in place of each box.
fn is_tautology(problem: &Problem) -> bool {
    let (_, lits) = super::primitive::Graph::new(problem.store());
    let mut store = problem.store().clone();
    let mut flat = Vec::new();
    for formula in problem.store().formulas() {
        let at = |part: crate::formula::Formula| flat[part.id()];
        let mut atom = || store.atom(&format!("#{}", lits[formula.id()].node()));
        let node = match problem.store().node(formula) {
            Node::Box(..) => {
                let atom = atom();
                store.node(atom)
            }
            Node::Diamond(..) => Node::Not(atom()),
            Node::Not(a) => Node::Not(at(a)),
            Node::And(a, b) => Node::And(at(a), at(b)),
            Node::Or(a, b) => Node::Or(at(a), at(b)),
            Node::Implies(a, b) => Node::Implies(at(a), at(b)),
            Node::Iff(a, b) => Node::Iff(at(a), at(b)),
            leaf => leaf,
        };
        flat.push(store.add(node));
    }
    let flat = Problem::new(store, flat[problem.formula().id()], problem.logic(), Ask::Valid);
    matches!(verdict(&flat.unwrap()), Verdict::Unsat(_))
}

#[test]
fn dropped_axioms_are_not_used() {
    let ladder = Problem::parse("[0][1][2]p & <0>~p & [0][1]([2]p -> p)", None, Ask::Sat).unwrap();
    let tower = Problem::parse("[][]p & <>~p", Some(Logic::MONO), Ask::Sat).unwrap();
    let is_sat = |problem: Problem| matches!(verdict(&problem), Verdict::Sat(_));
    assert!(!is_sat(ladder.with_axioms(|k| k == 0)));
    assert!(is_sat(ladder.with_axioms(|k| k == 1)));
    assert!(!is_sat(tower.with_axioms(|_| true)));
    assert!(is_sat(tower.with_axioms(|_| false)));
    // Fewer axioms allow more models. Each certificate is checked in its own logic.
    for problem in known_problems() {
        for dropped in problem.logic().indices() {
            assert!(is_sat(problem.with_axioms(|k| k != dropped)) >= is_sat(problem.clone()));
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
fn truth_and_density_are_as_defined() {
    let text = "[0](p -> <1>(q <-> ~[0]p)) | <0>(true & [1]<1>~q) & ~<1>false & [1]r";
    let problem = Problem::parse(text, None, Ask::Sat).unwrap();
    let (store, logic, mut random) =
        (problem.store(), problem.logic(), fastrand::Rng::with_seed(1));
    for worlds in [1, 2, 5, 63, 64, 65, 200] {
        let model = random_model(&mut random, worlds);
        let (truth, frame) = (Truth::new(store, &model), Frame::new(&model));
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
        let broken = frame.non_dense_edges(logic);
        for &(from, k, to) in &model.edges {
            let middle = (0..worlds).find(|&u| k == 0 && sees(from, 0, u) && sees(u, 1, to));
            assert_eq!(frame.intermediate(logic, from, k, to), middle);
            assert_eq!(broken.contains(&(from, k, to)), k == 0 && middle.is_none());
        }
        // The checker evaluates on demand, and must agree with the full table.
        let free = problem.with_axioms(|_| false);
        for root in 0..worlds {
            let accepted = check_model(&free, &Model { root, ..model.clone() }).is_ok();
            assert_eq!(accepted, truth.holds(problem.goal(), root));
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
