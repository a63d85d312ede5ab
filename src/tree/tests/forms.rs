//! The forms in which trees are written: JSON, text, and what a student types.

use serde_json::{Value, json};

use super::{calculus, problem, tree};
use crate::tree::search::{Edges, closed_tree};
use crate::tree::text::{self, ReadError};
use crate::tree::typed::Typed;
use crate::tree::{Line, MAX_PAGE_LINES, json};

const GOAL: &str = "[0]p & (~p | <0>~p)";

/// With no rule named, and no line cited.
fn example() -> Value {
    json!({"version": 1,
     "steps": [{"adds": [{"world": 0, "formula": GOAL}]},
               {"adds": [{"world": 0, "formula": "[0]p"}, {"world": 0, "formula": "~p | <0>~p"}]}],
     "branches": [
      {"steps": [{"adds": [{"world": 0, "formula": "~p"}]}, {"adds": [{"edge": [0, 0, 0]}]}, {"adds": [{"world": 0, "formula": "p"}]}]},
      {"steps": [{"adds": [{"world": 0, "formula": "<0>~p"}]}, {"adds": [{"edge": [0, 0, 1]}, {"world": 1, "formula": "~p"}]},
                 {"adds": [{"world": 1, "formula": "p"}]}]}]})
}

#[test]
fn json_is_read_with_or_without_reasons_and_each_fault_is_named() {
    let calculus = calculus(&problem("KT", GOAL));
    assert_eq!(json::read_closed(&calculus, &example().to_string()).unwrap().entries().len(), 10);
    let faults = [
        ("/version", json!(2), "\"version\": 1"),
        ("/steps", json!([]), "has no step"),
        ("/steps/0/adds/0/world", json!(1), "only the goal"),
        ("/steps/1/adds/0/formula", json!("[0]q"), "no rule gives “[0]q”"),
        ("/steps/1/adds/0/formula", json!("[0]p &"), "cannot be read"),
        ("/steps/1/adds/0", json!({"world": 0}), "either “world” and “formula”, or “edge”"),
        ("/branches", json!([example()["branches"][0]]), "a split has two branches"),
        ("/branches/0/steps/2/adds", json!([{"edge": [0, 0, 0]}]), "is not closed"),
        (
            "/branches/1/steps/2",
            json!({"adds": [{"world": 1, "formula": "p"}], "uses": [77]}),
            "cites line 77",
        ),
        (
            "/branches/1/steps/2",
            json!({"adds": [{"world": 1, "formula": "p"}], "uses": [2, 6]}),
            "line 6 is not on this branch",
        ),
        ("/branches/1/steps/1/adds", json!([{"edge": [0, 9, 1]}]), "is wrong"),
        ("/branches/1", json!(7), "not in the form"),
    ];
    for (pointer, value, expected) in faults {
        let mut written = example();
        *written.pointer_mut(pointer).unwrap() = value;
        let why = json::read_closed(&calculus, &written.to_string()).unwrap_err();
        assert!(why.contains(expected), "{pointer}: {why}");
    }
}

#[test]
fn json_of_any_depth_is_written_and_read_without_recursion() {
    let links: String = (0..90).map(|i| format!(" & (p{i} -> p{})", i + 1)).collect();
    let calculus = calculus(&problem("K", &format!("p0 & ~p90{links}")));
    let tree = closed_tree(&calculus, None, Edges::OnlyUsed).unwrap();
    assert!(json::read_closed(&calculus, &json::write(&tree).unwrap()).is_ok());

    let side = r#"{"steps":[{"adds":[{"world":0,"formula":"p"}]}],"branches":["#;
    let root = r#"{"version":1,"steps":[{"adds":[{"world":0,"formula":"p | p"}]}],"branches":["#;
    let deep = format!("{root}{}{}", side.repeat(20_000), "]}".repeat(20_001));
    assert!(json::read_closed(&super::calculus(&problem("K", "p | p")), &deep).is_err());
}

#[test]
fn letters_keep_their_numbers_in_parts_of_the_goal() {
    let calculus = calculus(&problem("K", "<b>p & [b]~p & [a]q"));
    let tree = closed_tree(&calculus, None, Edges::OnlyUsed).unwrap();
    assert!(tree.entries().iter().any(|entry| entry.line == Line::Edge((0, 1, 1))));
    assert!(json::read_closed(&calculus, &json::write(&tree).unwrap()).is_ok());
}

/// Links and hand-ins hold this form, so it may never change.
#[test]
fn the_text_form_is_pinned() {
    let rows = "1 1: 0 [0]p; 0 ~p | <0>~p\n3 3: 0 ~p / 0 <0>~p\n4: 0 0 0\n6 2 6: 0 p\n7 4 7: x\n5 5: 0 0 1; 1 ~p\n9 2 8: 1 p\n10 9 10: x";
    let tree = tree("KT", GOAL, rows);
    assert!(tree.is_closed());
    assert_eq!(text::write(&tree).unwrap(), format!("tree 1\n{rows}"));
}

#[test]
fn damaged_text_keeps_the_steps_before_the_damage() {
    let calculus = calculus(&problem("KT", GOAL));
    let begun = "tree 1\n1 1: 0 [0]p; 0 ~p | <0>~p\n";
    for row in [
        "3",
        "3 0: x",
        ": x",
        "3: 0",
        "3: 0 0 1000",
        "model 9: {}",
        "3: /",
        "18446744073709551616: x",
    ] {
        let read = text::read(&calculus, &format!("{begun}{row}"));
        assert!(matches!(read.error, Some(ReadError::Unreadable(_))), "{row}");
        assert_eq!(read.tree.entries().len(), 3);
    }
    for row in ["3 2: 0 p", "3 2 3: x", "9: 0 0 0", "3 99: 0 0 0", "3: 0 zebra"] {
        assert!(
            matches!(
                text::read(&calculus, &format!("{begun}{row}")).error,
                Some(ReadError::Wrong(_))
            ),
            "{row}"
        );
    }
    let long: String = (1..=MAX_PAGE_LINES).map(|line| format!("{line}: 0 0 0\n")).collect();
    let read = text::read(&calculus, &format!("tree 1\n{long}"));
    assert_eq!(
        (read.tree.entries().len(), read.error.unwrap().message().contains("at most 500 lines")),
        (MAX_PAGE_LINES, true)
    );
}

#[test]
fn edges_are_typed_in_many_ways_and_never_guessed() {
    let read = |logic, formula, edges: &str| {
        Typed { edges: edges.to_owned(), ..Typed::default() }
            .claim(&calculus(&problem(logic, formula)))
    };
    for text in ["0R1", "0 r 1", "w0Rw1", "w₀ R w₁", "w_0 R w_1", "0 R0 1"] {
        assert_eq!(read("K", "<>p", text).unwrap().lines, [Line::Edge((0, 0, 1))], "{text}");
    }
    for text in ["0 R1 2", "w₀ R₁ w₂", "w0R1w2"] {
        assert_eq!(read("1", "<>p", text).unwrap().lines, [Line::Edge((0, 1, 2))], "{text}");
    }
    assert_eq!(read("K", "<a><b>p", "0 R_b 1").unwrap().lines, [Line::Edge((0, 1, 1))]);
    for (text, expected) in [
        ("0R12", "which relation"),
        ("0 R7 1", "no relation R7"),
        ("0 1", "is no edge"),
        ("x R0 1", "is no world"),
    ] {
        assert!(read("1", "<>p", text).unwrap_err().contains(expected), "{text}");
    }
}
