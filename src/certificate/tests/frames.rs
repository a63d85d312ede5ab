//! Frame conditions, closure, repair and outlines, against their definitions on random frames.

use std::collections::BTreeSet;
use std::convert::Infallible;

use fastrand::Rng;

use crate::certificate::{Edge, Fault, Frame, Model, Outline, World, check_model, close, repair};
use crate::common::{Kind, small_samples};
use crate::logic::{Axiom, Axioms, Property};
use crate::problem::{Ask, Problem};

const WORLDS: usize = 6;

fn random_edges(random: &mut Rng, axioms: &Axioms) -> Vec<Edge> {
    let count = random.usize(..3 * WORLDS);
    let mut edge = || (random.usize(..WORLDS), random.u8(axioms.indices()), random.usize(..WORLDS));
    (0..count).map(|_| edge()).collect()
}

fn closed(axioms: &Axioms, edges: Vec<Edge>) -> Frame {
    let Ok(edges) = close(axioms, WORLDS, edges, |_| Ok::<(), Infallible>(()));
    Frame::from_edges(WORLDS, edges)
}

fn logics() -> impl Iterator<Item = Axioms> {
    let samples = |kind| small_samples(kind).take(300);
    [Kind::Cube, Kind::Expansion, Kind::Mixed, Kind::Tense]
        .into_iter()
        .flat_map(samples)
        .map(|sample| sample.logic.parse().unwrap())
}

/// Whether these worlds break `axiom`, straight from its definition.
fn breaks(frame: &Frame, axiom: Axiom, [s, t, u]: [usize; 3]) -> bool {
    let sees = |from, to| frame.has_edge((from, axiom.index(), to));
    match axiom {
        Axiom::Expansion(_, path) => {
            let step = |ends: Vec<usize>, &b| {
                (0..WORLDS).filter(|&w| ends.iter().any(|&v| frame.has_edge((v, b, w)))).collect()
            };
            sees(s, t) && !path.iter().fold(vec![s], step).contains(&t)
        }
        Axiom::Converse(_, b) => sees(s, t) && !frame.has_edge((t, b, s)),
        Axiom::Property(_, Property::Serial) => (0..WORLDS).all(|w| !sees(s, w)),
        Axiom::Property(_, Property::Reflexive) => !sees(s, s),
        Axiom::Property(_, Property::Symmetric) => sees(s, t) && !sees(t, s),
        Axiom::Property(_, Property::Transitive) => sees(s, t) && sees(t, u) && !sees(s, u),
        Axiom::Property(_, Property::Euclidean) => sees(s, t) && sees(s, u) && !sees(t, u),
    }
}

/// The one edge whose absence is the fault, under T, B, 4 and 5.
fn missing_edge(fault: &Fault) -> Option<Edge> {
    match (fault.axiom, &fault.worlds[..]) {
        (Axiom::Property(k, Property::Reflexive), &[s]) => Some((s, k, s)),
        (Axiom::Property(k, Property::Symmetric) | Axiom::Converse(_, k), &[s, t]) => {
            Some((t, k, s))
        }
        (Axiom::Property(k, Property::Transitive), &[s, _, u]) => Some((s, k, u)),
        (Axiom::Property(k, Property::Euclidean), &[_, t, u]) => Some((t, k, u)),
        _ => None,
    }
}

fn triples() -> impl Iterator<Item = [usize; 3]> {
    (0..WORLDS.pow(3)).map(|n| [n % WORLDS, n / WORLDS % WORLDS, n / WORLDS / WORLDS])
}

#[test]
fn conditions_are_as_defined() {
    let mut random = Rng::with_seed(1);
    let (mut met, mut broken) = (0, 0);
    for axioms in logics() {
        // A closed frame that has lost an edge is the hardest to tell from a right one.
        let mut edges: Vec<Edge> =
            closed(&axioms, random_edges(&mut random, &axioms)).edges().collect();
        if random.bool() && !edges.is_empty() {
            edges.remove(random.usize(..edges.len()));
        }
        let frame = Frame::from_edges(WORLDS, edges);
        let faults = frame.faults(&axioms, usize::MAX);
        for axiom in axioms.iter() {
            let is_broken = triples().any(|worlds| breaks(&frame, axiom, worlds));
            assert_eq!(frame.satisfies(axiom), !is_broken, "{axiom:?} on {frame:?}");
            assert_eq!(faults.iter().any(|fault| fault.axiom == axiom), is_broken);
            *if is_broken { &mut broken } else { &mut met } += 1;
            let Axiom::Expansion(a, path) = axiom else { continue };
            for (s, _, t) in frame.edges().filter(|edge| edge.1 == a) {
                let inner = frame.path(s, &path, t);
                assert_eq!(inner.is_none(), breaks(&frame, axiom, [s, t, 0]));
                let worlds = inner.map(|inner| [vec![s], inner, vec![t]].concat());
                let steps = worlds.iter().flat_map(|worlds| worlds.windows(2).zip(path.iter()));
                assert!(steps.into_iter().all(|(ends, &b)| frame.has_edge((ends[0], b, ends[1]))));
            }
        }
        for fault in faults {
            let worlds = [0, 1, 2].map(|i| fault.worlds.get(i).copied().unwrap_or(0));
            assert!(breaks(&frame, fault.axiom, worlds));
            assert!(missing_edge(&fault).is_none_or(|edge| !frame.has_edge(edge)));
        }
    }
    assert!(met > 500 && broken > 500, "{met}, {broken}");
}

#[test]
fn closing_adds_only_missing_edges_and_an_outline_keeps_enough() {
    let mut random = Rng::with_seed(2);
    let mut left_out = 0;
    for axioms in logics() {
        let axioms = axioms.keeping(|axiom| !matches!(axiom, Axiom::Expansion(..))).unwrap();
        let mut edges = random_edges(&mut random, &axioms);
        edges.truncate(7);
        let frame = closed(&axioms, edges.clone());
        loop {
            let faults = Frame::from_edges(WORLDS, edges.clone()).faults(&axioms, usize::MAX);
            let Some(missing) = faults.iter().find_map(missing_edge) else { break };
            edges.push(missing);
        }
        let expected: BTreeSet<Edge> = edges.into_iter().collect();
        assert_eq!(frame.edges().collect::<BTreeSet<_>>(), expected, "{axioms}");

        let outline = Outline::new(&axioms, &frame);
        let mut drawn: Vec<Edge> =
            frame.edges().filter(|&edge| !outline.is_implied(edge)).collect();
        for (k, cluster) in &outline.clusters {
            drawn.extend(cluster.iter().flat_map(|&s| cluster.iter().map(move |&t| (s, *k, t))));
        }
        // D, B and 4 make a frame reflexive, though none of them adds a loop by itself.
        let is_reflexive = |&(_, k, _): &Edge| axioms.implies(k, Property::Reflexive);
        drawn.extend(frame.edges().filter(|edge| edge.0 == edge.2).filter(is_reflexive));
        assert_eq!(closed(&axioms, drawn).edges().collect::<BTreeSet<_>>(), expected, "{axioms}");
        left_out += outline.implied.len();
    }
    assert!(left_out > 2000);
}

#[test]
fn a_transitive_chain_is_drawn_as_a_chain() {
    let axioms: Axioms = "S4".parse().unwrap();
    let frame = closed(&axioms, vec![(0, 0, 1), (1, 0, 2), (2, 0, 1), (2, 0, 3)]);
    let outline = Outline::new(&axioms, &frame);
    assert_eq!(outline.clusters, [(0, vec![1, 2])]);
    let drawn: Vec<Edge> = frame.edges().filter(|&edge| !outline.is_implied(edge)).collect();
    assert_eq!(drawn, [(0, 0, 1), (1, 0, 3)]);
}

#[test]
fn repair_gives_a_frame_of_the_logic_and_removes_nothing() {
    let mut random = Rng::with_seed(3);
    for axioms in logics().step_by(3) {
        let problem = Problem::parse_in("[][]p | ~[][]p", Some(&axioms), Ask::Sat).unwrap();
        let edges = random_edges(&mut random, &axioms);
        let model = Model { root: 0, worlds: vec![World::default(); WORLDS], edges };
        let repaired = repair(&problem, model.clone());
        assert_eq!(check_model(&problem, &repaired), Ok(()));
        assert!(model.edges.iter().all(|edge| repaired.edges.contains(edge)));
    }
}

#[test]
fn repair_adds_a_twin_where_a_loop_would_change_the_formula() {
    let problem = Problem::parse("<0>[1]false", None, Ask::Sat).unwrap();
    let model = Model { root: 0, worlds: vec![World::default(); 2], edges: vec![(0, 0, 1)] };
    let repaired = repair(&problem, model);
    assert_eq!((repaired.worlds.len(), check_model(&problem, &repaired)), (3, Ok(())));
}
