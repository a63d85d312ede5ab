use std::rc::Rc;

use fastrand::Rng;

use super::{Drawing, ModelFigure, dot};
use crate::certificate::{Model, World};
use crate::problem::{Ask, Problem};
use crate::store::Letters;

fn line(text: &str) -> String {
    Drawing::read(text).unwrap().line()
}

#[test]
fn a_model_is_read_as_people_write_one() {
    let drawing = Drawing::read("1 -> 2, 1 -> 3, 2 -> 2; p: 2; q: 2 3").unwrap();
    let json = r#"{"root":0,"worlds":[{"name":"1","atoms":[]},{"name":"2","atoms":["p","q"]},{"name":"3","atoms":["q"]}],"#;
    assert_eq!(drawing.json(), json.to_owned() + r#""edges":[[0,0,1],[0,0,2],[1,0,1]]}"#);
    for (typed, written) in [
        (
            "home -a-> away, away <-b-> home; rain: away",
            "home -a-> away, home <-b-> away; rain: away",
        ),
        ("1->2->3,4;p,q:1,4;r:none;", "1 -> 2, 2 -> 3, 4; p: 1 4; q: 1 4"),
        ("p₁: {w₁}\nu ← w_1 ↔ v", "u, w_1, v, w_1 -> u, w_1 <-> v; p1: w_1"),
        ("1 =a= 2 =a= 3", "1 -a-> 1, 1 <-a-> 2, 1 <-a-> 3, 2 -a-> 2, 2 <-a-> 3, 3 -a-> 3"),
        ("1 --1--> *2 -> 1", "1, *2, 1 -1-> 2, 2 -0-> 1"),
    ] {
        assert_eq!(line(&line(typed)), line(typed));
        assert_eq!(Drawing::read(typed), Drawing::read(written), "{typed}");
    }
    assert_eq!(line("1 == 2 == 3, 4 -> 1; p: 4"), "1 == 2 == 3, 4 -> 1; p: 4");
}

#[test]
fn a_bad_model_is_refused_with_its_place_and_the_shape() {
    for (text, place) in [
        ("", "at character 1, the name of a world is missing"),
        ("1 -> ", "at character 6, the name of a world is missing"),
        ("1 => 2", "at character 3, “=>” is not an arrow"),
        ("1 -> 2 2 -> 3", "at character 8, “2” is not an arrow"),
        ("é -> 2; p: 3", "at character 12, “3” is not a world"),
        (
            "1 -> 2; p: 1, q: 2",
            "at character 15, “q:” is not a world of the model: put a semicolon",
        ),
        ("1 -> 2, p: 1", "at character 1, “1 -> 2” is not an atom"),
        ("1 -a-> 2, 2 -> 1", "at character 13, some edges have a letter"),
        ("a<-b->c", "at character 2, this can be read in two ways"),
        ("1 -300-> 2", "at character 3, “300” cannot name a relation"),
        ("*1 -> *2", "at character 7, a second world"),
        ("none -> 1", "at character 1, “none” cannot name a world"),
        (
            r#"{"worlds":[{"atoms":[]}],"edges":[[0,0,0],[0]]}"#,
            "in item 2 of “edges”, an edge must be",
        ),
        (r#"{"worlds":[{"atoms":[]}],"edges":[[0,0,4]]}"#, "names world 4, but does not have it"),
        (
            r#"{"worlds":[{"props":["p"]}],"edges":[]}"#,
            "in item 1 of “worlds”, the world has no “atoms”",
        ),
        (r#"{"worlds":["u"],"edges":[],"valuation":{"u":["p"]}}"#, "no world is named “p”"),
        (r#"{"worlds":[{"atoms":[]}],"edges":[[0,1,0]],"relations":["a"]}"#, "no name for index 1"),
        (r#"{"worlds":[{"atoms":[]}"#, "it ends too soon, at line 1"),
    ] {
        let error = Drawing::read(text).unwrap_err();
        assert!(error.contains(place) && error.contains("A model looks like"), "{text}: {error}");
    }
    let cluster: Vec<String> = (0..5000).map(|world| world.to_string()).collect();
    assert!(Drawing::read(&cluster.join(" == ")).unwrap_err().contains("limit of 100000"));
    assert!(Drawing::read(&"[".repeat(100_000)).is_err());
}

#[test]
fn json_of_other_shapes_is_read_with_its_names() {
    let named = r#"{"root":0,"worlds":[{"name":"home","atoms":["q"]},{"name":"away","atoms":[]}],"edges":[[0,0,0],[1,0,1],[0,0,1]]}"#;
    assert_eq!(line(named), "home -> home, home -> away, away -> away; q: home");
    assert_eq!(
        line(r#"{"root":0,"worlds":[{"atoms":["q"]},{"atoms":[]}],"edges":[[0,1]]}"#),
        "w0 -> w1; q: w0"
    );
    assert_eq!(
        line(r#"{"worlds":["u","v"],"relations":[["u","v"]],"valuation":{"q":["v"]}}"#),
        "u -> v; q: v"
    );
    assert_eq!(line(r#"{"worlds":[1,2],"relations":{"b":[[1,2]]},"valuation":{}}"#), "1 -b-> 2");
    let odd = r#"{"root":0,"worlds":[{"name":"a $b$","atoms":[]},{"name":"x","atoms":[]},{"name":"x","atoms":[]}],"edges":[]}"#;
    assert_eq!(line(odd), "a__b_, x, w2");
}

#[test]
fn both_forms_read_back_and_json_is_still_a_model() {
    let mut random = Rng::with_seed(5);
    for round in 0..300 {
        let count = random.usize(1..6);
        let worlds = (0..count)
            .map(|_| World { atoms: random.bool().then(|| "p".into()).into_iter().collect() })
            .collect();
        let mut edges: Vec<_> = (0..random.usize(..7))
            .map(|_| (random.usize(..count), random.u8(..2), random.usize(..count)))
            .collect();
        edges.sort_unstable();
        edges.dedup();
        let mut drawing =
            Drawing::from(Rc::new(Model { root: random.usize(..count), worlds, edges }));
        if round % 2 == 0 {
            drawing.names = ["home", "2", "u'", "é", "w0"].map(str::to_owned)[..count].to_vec();
        }
        let letters = Letters::default().extended(["b"]).extended(["alice"]);
        if round % 3 == 0 {
            drawing.relations = letters.clone();
        }
        assert_eq!(Drawing::read(&drawing.json()).as_ref(), Ok(&drawing));
        assert_eq!(serde_json::from_str::<Model>(&drawing.json()).unwrap(), *drawing.model);
        let read = Drawing::read(&drawing.line()).unwrap().renumbered(&letters);
        assert_eq!((read.model, read.names), (drawing.model, drawing.names));
    }
}

#[test]
fn a_relation_keeps_its_name_and_its_colour_whatever_the_formula() {
    let drawing = Drawing::read("u -b-> v, u -a-> u; r: v").unwrap();
    for (formula, logic) in
        [("[a]r & [b]r", "K"), ("[b]r", "K"), ("[b]r", "S5"), ("r", "0"), ("[c]r", "K4")]
    {
        let problem = Problem::parse_in(formula, Some(&logic.parse().unwrap()), Ask::Sat).unwrap();
        let figure = ModelFigure::new(drawing.clone(), problem.axioms());
        assert_eq!(figure.drawing.model.edges, [(0, 0, 0), (0, 1, 1)], "{formula} in {logic}");
        assert!(figure.draw().text.contains(&"u R_b v.".to_owned()));
        assert!(dot(&figure.drawing, figure.axioms.letters()).contains(r#"w1 [label="v\nr""#));
    }
}
