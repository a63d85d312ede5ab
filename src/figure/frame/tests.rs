//! The unfolded figures, held against the axioms that they draw.

use super::*;

const LOGICS: [&str; 12] = [
    "1",
    "2",
    "3",
    "8",
    "mono",
    "K, <>p -> <><><>p",
    "K4, KDe",
    "K, <0>p -> <0><1>p, <1>p -> <1><0>p",
    "K, <0>p -> <1><2>p",
    "K, <a>p -> <b>p, <b>p -> <a>p",
    "K, <0>p -> <1>p, <1>p -> <2><1><0>p",
    "K, <0>p -> <0><1>p, <0>p -> <1><0><0>p",
];

fn logic(text: &str) -> Axioms {
    text.parse().unwrap()
}

#[test]
fn every_depth_on_offer_changes_the_picture() {
    for text in LOGICS {
        let logic = logic(text);
        for start in expansions(&logic).map(Some) {
            let arrows = |depth| frame(&logic, start, depth).arrows.len();
            let counts: Vec<usize> = (1..=depths(&logic, start)).map(arrows).collect();
            assert!(counts[0] > 1 && counts.is_sorted_by(|a, b| a < b), "{text}: {counts:?}");
        }
    }
    let offered = ["1", "3", "mono", "K, <>p -> <><><>p", "K, <0>p -> <1><2>p"];
    assert_eq!(offered.map(|text| depths(&logic(text), None)), [6, 6, 6, 4, 1]);
}

#[test]
fn every_edge_has_its_path_or_lies_at_the_rim() {
    for text in LOGICS {
        let logic = logic(text);
        for start in expansions(&logic) {
            let unfolder = Unfolder::anywhere(&logic, Some(start));
            let [shallow, deep] = [1, 2].map(|depth| unfolder.graph(depth));
            let edges = deep.edges.iter().map(|edge| (edge.from, edge.index, edge.to)).collect();
            let drawn = Frame::from_edges(deep.nodes.len(), edges);
            let Axiom::Expansion(k, path) = start else { unreachable!() };
            assert!(drawn.has_edge((0, k, 1)) && drawn.path(0, &path, 1).is_some(), "{text}");
            let has_path = |&(from, k, to): &Edge| {
                unfolder.path(k).is_none_or(|path| drawn.path(from, &path, to).is_some())
            };
            // One more level serves every edge of the level before, but for the end of a chain.
            let served = drawn.edges().filter(has_path).count();
            assert!(served + 1 >= shallow.edges.len(), "{text}");
        }
    }
}

#[test]
fn no_two_nodes_meet_and_the_names_stay_legible_on_a_phone() {
    for text in LOGICS {
        let logic = logic(text);
        for depth in 1..=depths(&logic, None) {
            let scene = frame(&logic, None, depth);
            for (i, dot) in scene.dots.iter().enumerate() {
                let is_apart = |other: &Dot| (other.at - dot.at).length() > 20.0;
                assert!(scene.dots[..i].iter().all(is_apart), "{text} at depth {depth}");
            }
            let size = scene.bounds().size();
            let scale = (PHONE.x / size.x).min(PHONE.y / size.y);
            assert_eq!(scene.labels.len(), 2, "{text} at depth {depth}");
            assert!(scene.labels.iter().all(|label| label.size * scale > 10.0), "{text}, {depth}");
        }
    }
}

#[test]
fn an_edge_of_a_model_unfolds_into_that_models_worlds() {
    let logic = logic("K, <0>p -> <1><0><1>p");
    let model = Frame::from_edges(4, vec![(0, 0, 1), (0, 1, 2), (2, 0, 3), (3, 1, 1)]);
    let scene = unfold(&model, &logic, (0, 0, 1), 3, &crate::figure::model::world_name);
    assert_eq!(scene.text, ["w₀ R₀ w₁.", "w₀ R₁ w₂.", "w₂ R₀ w₃.", "w₃ R₁ w₁."]);
}
