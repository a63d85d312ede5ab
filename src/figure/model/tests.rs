use std::collections::BTreeSet;
use std::convert::Infallible;
use std::rc::Rc;

use proptest::prelude::*;

use super::{Drawing, Edge, Element, ModelFigure, dot, stray_atom};
use crate::budget::Budget;
use crate::certificate::{Model, World, close};
use crate::common::{for_all, large_problems};
use crate::decide::{Engine, Verdict, decide};
use crate::figure::print::Print;
use crate::figure::scene::{Capsule, Scene, Tone};
use crate::figure::{svg, tikz};
use crate::logic::Axioms;

fn figure(worlds: usize, edges: Vec<Edge>, logic: &str) -> ModelFigure {
    let model = Model { root: 0, worlds: vec![World::default(); worlds], edges };
    ModelFigure::new(Rc::new(model), &logic.parse().unwrap())
}

fn closed(axioms: &Axioms, worlds: usize, edges: Vec<Edge>) -> Vec<Edge> {
    let Ok(edges) = close(axioms, worlds, edges, |_| Ok::<(), Infallible>(()));
    edges.into_iter().collect::<BTreeSet<Edge>>().into_iter().collect()
}

/// The edges that the arrows and the clusters stand for.
fn drawn_edges(scene: &Scene) -> Vec<Edge> {
    let mut edges = Vec::new();
    for arrow in &scene.arrows {
        let Some(Element::Edge((s, k, t))) = Element::from_id(&arrow.target.as_ref().unwrap().id)
        else {
            panic!("an arrow is an edge")
        };
        edges.push((s, k, t));
        edges.extend(arrow.is_two_way.then_some((t, k, s)));
    }
    for cluster in &scene.clusters {
        let inside = (0..scene.capsules.len())
            .filter(|&w| scene.capsules[w].bounds().overlaps(cluster.bounds));
        edges.extend(
            inside.clone().flat_map(|s| inside.clone().map(move |t| (s, cluster.index, t))),
        );
    }
    edges
}

#[test]
fn worlds_stand_apart_and_arrows_keep_clear_of_them() {
    let arrows = std::cell::Cell::new(0);
    let strays = std::cell::Cell::new(0);
    for_all(120, large_problems(), |case| {
        let verdict = decide(&case.problem(), Engine::Solver, Budget::default()).unwrap();
        let Verdict::Sat(model) = verdict else { return };
        let scene = ModelFigure::new(Rc::new(model), &case.logic.into()).draw();
        for (i, world) in scene.capsules.iter().enumerate() {
            let room = world.bounds().grown(20.0);
            assert!(scene.capsules[..i].iter().all(|other| !other.bounds().overlaps(room)));
        }
        for arrow in &scene.arrows {
            let line = arrow.polyline();
            let between = |ends: &[_]| [0.25, 0.5, 0.75].map(|t| ends[0] * t + ends[1] * (1.0 - t));
            let is_hit = |world: &Capsule| {
                line.windows(2).flat_map(between).any(|at| world.distance(at) < -1.0)
            };
            arrows.set(arrows.get() + 1);
            strays.set(strays.get() + usize::from(scene.capsules.iter().any(is_hit)));
        }
    });
    assert!(arrows.get() > 200);
    assert_eq!(strays.get(), 0);
}

#[test]
fn what_is_drawn_gives_back_the_frame() {
    let logics = prop::sample::select(vec!["K", "T", "KB", "KTB", "K4", "S4", "K5", "K45", "S5"]);
    let edges = prop::collection::vec((0..6usize, Just(0u8), 0..6usize), 0..7);
    let places = prop::option::of(prop::collection::vec((0..400i16, 0..400i16), 6));
    for_all(150, (logics, edges, places), |(logic, edges, places)| {
        let axioms: Axioms = logic.parse().unwrap();
        let edges = closed(&axioms, 6, edges);
        let mut figure = figure(6, edges.clone(), logic);
        figure.drawing.places = places.unwrap_or_default();
        assert_eq!(closed(&axioms, 6, drawn_edges(&figure.draw())), edges);
        figure.filter.shows_implied = true;
        assert_eq!(drawn_edges(&figure.draw()), edges);
    });
}

#[test]
fn a_cluster_is_one_frame_and_a_broken_frame_is_drawn_in_full() {
    let edges = closed(&"S4".parse().unwrap(), 4, vec![(0, 0, 1), (1, 0, 2), (2, 0, 3), (3, 0, 1)]);
    let scene = figure(4, edges, "S4").draw();
    assert_eq!((scene.arrows.len(), scene.clusters.len()), (1, 1));
    let broken = figure(3, vec![(0, 0, 1), (1, 0, 2)], "K4").draw();
    assert_eq!(broken.arrows.iter().map(|arrow| arrow.tone).collect::<Vec<_>>(), [Tone::Bad; 2]);
}

#[test]
fn switching_a_relation_off_moves_no_world() {
    let mut figure = figure(3, vec![(0, 0, 1), (0, 0, 2), (1, 1, 2), (1, 1, 1)], "1");
    let before = figure.draw();
    figure.filter.hidden_relations.insert(0);
    let after = figure.draw();
    assert_eq!(after.capsules, before.capsules);
    assert_eq!(drawn_edges(&after), [(1, 1, 1), (1, 1, 2)]);
}

#[test]
fn a_drawing_keeps_its_places_and_spells_atoms_as_formulas_do() {
    let json = r#"{"root":0,"worlds":[{"atoms":["p1"]}],"edges":[],"places":[[-3,7]]}"#;
    for spelling in ["p1", "p₁", "p_{1}", " p1"] {
        assert_eq!(Drawing::read(&json.replace("p1", spelling)).unwrap().json(), json);
    }
    assert_eq!(
        stray_atom(&Drawing::read(&json.replace("p1", "p, q")).unwrap().model),
        Some("p, q")
    );
    let drawing = Drawing::read(json).unwrap();
    assert!(dot(&drawing, &Default::default()).contains(r#"pos="-3,-7!""#));
    let scene = ModelFigure::new(drawing, &Axioms::default()).draw();
    assert!(tikz::document(&scene, Print::default()).contains("(w0) at (-3,-7)"));
}

#[test]
fn users_text_stays_text_in_every_format() {
    let atom = "</text>\"&\\x{%\u{1}";
    let model = Model { root: 0, worlds: vec![World { atoms: vec![atom.into()] }], edges: vec![] };
    let figure = ModelFigure::new(Rc::new(model), &Axioms::default());
    for has_table in [false, true] {
        let print = Print { has_table, ..Print::default() };
        let text = svg::standalone(&figure.print(print), print);
        let document = roxmltree::Document::parse(&text).unwrap();
        let label = document.descendants().rfind(|node| node.has_tag_name("text")).unwrap();
        assert!(label.text().unwrap().contains("</text>\"&\\x{%\u{fffd}"));
        assert!(tikz::document(&figure.print(print), print).contains(r"\& \backslash x\{ \% "));
    }
    let dot = dot(&figure.drawing, &Default::default());
    assert!(dot.contains(r#"label="w0\n</text>\"&amp;\\x{% ""#));
}

#[test]
fn an_export_says_which_edges_it_leaves_out() {
    use crate::figure::{print::Print, svg, tikz};
    let json =
        r#"{"root":0,"worlds":[{"atoms":[]},{"atoms":[]}],"edges":[[0,0,0],[0,0,1],[1,0,1]]}"#;
    let mut figure = ModelFigure::new(Drawing::read(json).unwrap(), &"S4".parse().unwrap());
    for shows_implied in [false, true] {
        figure.filter.shows_implied = shows_implied;
        let print = Print { is_clean: true, ..Print::default() };
        let scene = figure.print(print);
        let drawn = svg::standalone(&scene, print).split("</desc>").nth(1).unwrap().to_owned();
        for text in [drawn, tikz::document(&scene, print)] {
            assert_eq!(text.contains("make it reflexive and transitive"), !shows_implied);
        }
    }
}

#[test]
fn one_arrow_stands_for_an_edge_and_its_converse() {
    let mut figure = figure(3, vec![(0, 0, 1), (1, 1, 0), (2, 1, 1)], "p -> [0]<1>p, p -> [1]<0>p");
    let scene = figure.draw();
    assert_eq!(drawn_edges(&scene), [(0, 0, 1), (2, 1, 1)]);
    assert_eq!(
        scene.arrows.iter().map(|arrow| arrow.tone).collect::<Vec<_>>(),
        [Tone::Plain, Tone::Bad]
    );
    assert_eq!(scene.notes, ["An arrow is R₀, and read backwards R₁."]);
    figure.filter.hidden_relations.insert(0);
    assert_eq!(drawn_edges(&figure.draw()), [(1, 1, 0), (2, 1, 1)]);
}
