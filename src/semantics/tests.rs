use std::rc::Rc;

use fastrand::Rng;

use super::Evaluation;
use super::bisimulation::{Comparison, Link};
use super::pair::Pair;
use crate::budget::Budget;
use crate::certificate::{Model, Truth, World};
use crate::decide::{Engine, Verdict, decide};
use crate::figure::model::Drawing;
use crate::problem::Problem;
use crate::store::Node;
use crate::syntax::parse;

fn solve(problem: &Problem) -> Result<Verdict, String> {
    Ok(decide(problem, Engine::Solver, Budget::default()).unwrap())
}

fn random_model(random: &mut Rng, most_worlds: usize, atoms: &[&str]) -> Drawing {
    let count = random.usize(1..=most_worlds);
    let relations = random.u8(1..=2);
    let mut world = |_| World {
        atoms: atoms.iter().filter(|_| random.u8(..3) == 0).map(|&atom| atom.into()).collect(),
    };
    let worlds = (0..count).map(&mut world).collect();
    let edges = (0..random.usize(..=2 * count + 1))
        .map(|_| (random.usize(..count), random.u8(..relations), random.usize(..count)));
    let model = Model { root: 0, worlds, edges: edges.collect() };
    Drawing::read(&Drawing::from(Rc::new(model)).json()).unwrap()
}

fn random_formula(random: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        return ["p", "p", "p", "q", "q", "true", "false"][random.usize(..7)].to_owned();
    }
    let (a, b) = (random_formula(random, depth - 1), random_formula(random, depth / 2));
    let k = random.u8(..4) / 3;
    match random.u8(..10) {
        0 => format!("~{a}"),
        1 | 2 => format!("[{k}]{a}"),
        3 | 4 => format!("<{k}>{a}"),
        other => format!("({a} {} {b})", ["&", "|", "->", "->", "<->"][usize::from(other - 5)]),
    }
}

#[test]
fn frame_validity_agrees_with_all_valuations() {
    let mut random = Rng::with_seed(1);
    let mut valid = 0;
    for _ in 0..400 {
        let frame = random_model(&mut random, 4, &[]);
        let parsed = parse(&random_formula(&mut random, 4)).unwrap();
        let holds_everywhere = |valuation: usize| {
            let mut model = (*frame.model).clone();
            for (i, world) in model.worlds.iter_mut().enumerate() {
                let atoms = ["p", "q"]
                    .into_iter()
                    .enumerate()
                    .filter(|(bit, _)| valuation >> (2 * i + bit) & 1 == 1);
                world.atoms = atoms.map(|(_, atom)| atom.into()).collect();
            }
            let truth = Truth::new(&parsed.store, &model);
            frame.worlds().all(|world| truth.holds(parsed.formula, world))
        };
        let is_valid = (0..1 << (2 * frame.worlds().len())).all(holds_everywhere);
        let found = Evaluation::of(&frame, &parsed.store)
            .unwrap()
            .valuation_with(parsed.formula, false, &solve)
            .unwrap();
        assert_eq!(
            found.is_none(),
            is_valid,
            "{} on {}",
            parsed.store.plain(parsed.formula),
            frame.line()
        );
        valid += usize::from(is_valid);
        if let Some(Drawing { model, .. }) = found {
            assert_eq!(model.edges, frame.model.edges);
            assert!(!Truth::new(&parsed.store, &model).holds(parsed.formula, model.root));
        }
    }
    assert!((60..340).contains(&valid), "{valid} were valid");
}

/// The definition, written out apart from the code under test.
fn is_bisimulation(model: &Model, links: &[Link]) -> bool {
    let from = |world: usize| model.edges.iter().filter(move |edge| edge.0 == world);
    links.iter().all(|&(u, v)| {
        model.worlds[u] == model.worlds[v]
            && from(u).all(|a| from(v).any(|b| a.1 == b.1 && links.contains(&(a.2, b.2))))
            && from(v).all(|b| from(u).any(|a| a.1 == b.1 && links.contains(&(a.2, b.2))))
    })
}

#[test]
fn two_worlds_get_a_bisimulation_or_a_distinguishing_formula_and_never_both() {
    let mut random = Rng::with_seed(2);
    let (mut bisimilar, mut deep) = (0, 0);
    for round in 0..400 {
        let atoms = &["p"][..round % 2];
        let pair =
            Pair::new(&random_model(&mut random, 3, atoms), &random_model(&mut random, 3, atoms))
                .unwrap();
        let model = &pair.union.model;
        let all: Vec<Link> =
            pair.worlds_of(0).flat_map(|u| pair.worlds_of(1).map(move |v| (u, v))).collect();
        let mut joined = Vec::new();
        for subset in 0..1_usize << all.len() {
            let links: Vec<Link> =
                (0..all.len()).filter(|i| subset >> i & 1 == 1).map(|i| all[i]).collect();
            let is_one = is_bisimulation(model, &links);
            if subset % 7 == 0 || is_one {
                assert_eq!(pair.breach(&links).is_none(), is_one);
            }
            joined.extend(links.into_iter().filter(|_| is_one));
        }
        for link @ (u, v) in all {
            match pair.compare(link).unwrap() {
                Comparison::Bisimilar(links) => {
                    assert!(links.contains(&link) && is_bisimulation(model, &links));
                    bisimilar += 1;
                }
                Comparison::Distinguished(evaluation, formula) => {
                    assert!(!joined.contains(&link));
                    let parsed = parse(&evaluation.store.plain(formula).to_string()).unwrap();
                    let truth = Truth::new(&parsed.store, model);
                    assert!(truth.holds(parsed.formula, u) && !truth.holds(parsed.formula, v));
                    deep += usize::from(parsed.store.depth(parsed.formula) > 1);
                }
            }
        }
    }
    assert!(bisimilar > 100 && deep > 50, "{bisimilar} bisimilar, {deep} deep");
}

#[test]
fn the_longest_chains_are_told_apart_at_the_least_depth() {
    let chain = |count: usize| {
        Drawing::read(&(0..count).map(|i| i.to_string()).collect::<Vec<_>>().join(" -> ")).unwrap()
    };
    let pair = Pair::new(&chain(64), &chain(63)).unwrap();
    let Ok(Comparison::Distinguished(evaluation, formula)) = pair.compare(pair.roots()) else {
        panic!("they differ")
    };
    assert_eq!(evaluation.store.depth(formula), 63);
    assert!(
        Pair::new(&chain(65), &chain(1)).is_err_and(|error| error.contains("limit is 64 worlds"))
    );
}

#[test]
fn the_grounds_of_each_step_settle_its_value() {
    let mut random = Rng::with_seed(3);
    for _ in 0..300 {
        let drawing = random_model(&mut random, 4, &["p", "q"]);
        let parsed = parse(&random_formula(&mut random, 5)).unwrap();
        let evaluation = Evaluation::of(&drawing, &parsed.store).unwrap();
        let (steps, is_cut) = evaluation.reason(parsed.formula, 0, usize::MAX);
        assert!(!is_cut);
        for step in &steps {
            // Kleene's logic, in which whatever the step does not name is unknown.
            let at = |part, world| {
                step.grounds.contains(&(part, world)).then(|| evaluation.holds(part, world))
            };
            let here = |part| at(part, step.world);
            let not = |a: Option<bool>| a.map(|a| !a);
            let or = |a: Option<bool>, b| {
                if a == Some(true) || b == Some(true) { Some(true) } else { a.and(b) }
            };
            let seen =
                |k, body| evaluation.frame.successors(step.world, k).map(move |to| at(body, to));
            let settled = match parsed.store.node(step.formula) {
                Node::True | Node::False | Node::Atom(_) => continue,
                Node::Not(a) => not(here(a)),
                Node::And(a, b) => not(or(not(here(a)), not(here(b)))),
                Node::Or(a, b) => or(here(a), here(b)),
                Node::Implies(a, b) => or(not(here(a)), here(b)),
                Node::Iff(a, b) => here(a).zip(here(b)).map(|(a, b)| a == b),
                Node::Box(k, body) => not(seen(k, body).map(not).fold(Some(false), or)),
                Node::Diamond(k, body) => seen(k, body).fold(Some(false), or),
            };
            assert_eq!(
                settled,
                Some(evaluation.holds(step.formula, step.world)),
                "{}",
                step.sentence
            );
            assert!(step.edges.iter().all(|edge| drawing.model.edges.contains(edge)));
            for &(part, world) in
                step.grounds.iter().filter(|ground| parsed.store.depth(ground.0) > 0)
            {
                assert!(steps.iter().any(|other| (other.formula, other.world) == (part, world)));
            }
        }
    }
}

#[test]
fn relations_are_matched_by_name_and_never_guessed() {
    let worlds = |model: &str, formula: &str| {
        let parsed = parse(formula).unwrap();
        Evaluation::of(&Drawing::read(model).unwrap(), &parsed.store)
            .map(|evaluation| evaluation.worlds_with(parsed.formula))
    };
    let named = "u -b-> v, v -a-> u; r: v";
    assert_eq!(worlds(named, "<b>r"), Ok(vec![0]));
    assert_eq!(worlds(named, "<a>~r | <c>true"), Ok(vec![1]));
    assert_eq!(worlds("u -a-> v", "<>true"), Ok(vec![0]));
    assert_eq!(worlds("u -> v", "<a>true"), Ok(vec![0]));
    assert!(worlds(named, "<>r").unwrap_err().contains("as in [b]p"));
    assert!(worlds("u -> v", "<a>r & <b>r").is_err());
    assert!(worlds("u -0-> v, u -1-> v", "<b>r").is_err());
}

#[test]
fn a_model_within_a_limit_is_found_exactly_if_there_is_one() {
    let mut random = Rng::with_seed(4);
    let mut found = 0;
    let logics = ["K", "KD", "KT", "KB", "K4", "K5", "1", "K, <0>p -> <1><0><1>p", "tense"];
    for logic in logics.iter().cycle().take(135) {
        let parts = [(); 3].map(|()| random_formula(&mut random, 3));
        let text = format!("<0>{} & <0>~{} & {} & (q | <1>p)", parts[0], parts[1], parts[2]);
        let problem =
            Problem::parse_in(&text, Some(&logic.parse().unwrap()), crate::problem::Ask::Sat)
                .unwrap();
        let is_model = |bits: usize| {
            let is_set = |bit: usize| bits >> bit & 1 == 1;
            let world = |w: usize| World {
                atoms: (0..2)
                    .filter(|i| is_set(8 + 2 * w + i))
                    .map(|i| ["p", "q"][i].into())
                    .collect(),
            };
            let edges = (0..8)
                .filter(|&bit| is_set(bit))
                .map(|bit| (bit / 4, (bit / 2 % 2) as u8, bit % 2))
                .collect();
            crate::certificate::check_model(
                &problem,
                &Model { root: 0, worlds: vec![world(0), world(1)], edges },
            )
            .is_ok()
        };
        let model = super::small_model::within(&problem, 2, &solve).unwrap();
        assert_eq!(model.is_some(), (0..1 << 12).any(is_model), "{text} in {logic}");
        found += usize::from(model.is_some());
    }
    assert!((20..115).contains(&found), "{found} had a model");
}
