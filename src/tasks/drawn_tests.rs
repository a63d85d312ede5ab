//! The tasks on given models, from the text of an exercise to the reason for a mark.

use super::{Given, Mark, Solve, bisimulation, distinguish, evaluate, formula, frame, model};
use crate::budget::Budget;
use crate::decide::{Engine, Verdict, decide};
use crate::figure::model::Drawing;
use crate::problem::{Ask, Problem};
use crate::question::Question;

const MODEL: (&str, &str) = ("model", "1 -> 2, 1 -> 3, 2 -> 2; p: 2; q: 2 3");

fn solve(problem: &Problem) -> Result<Verdict, String> {
    Ok(decide(problem, Engine::Solver, Budget::default()).unwrap())
}

fn given(text: &str, logic: &str, fields: &[(&str, &str)]) -> Given {
    let question =
        Question { text: text.into(), logic: logic.parse().ok(), ask: Ask::Sat, length: 0 };
    Given {
        question,
        fields: fields.iter().map(|&(key, value)| (key.to_owned(), value.to_owned())).collect(),
    }
}

/// Each answer with what its mark must say, after ✓ for right, × for wrong or ? for not marked.
#[track_caller]
fn assert_marks(
    mark: fn(&Given, &str, Solve<'_>) -> Result<Mark, String>,
    given: &Given,
    cases: &[(&str, &str)],
) {
    for (answer, wanted) in cases {
        let (sign, text) = match mark(given, answer, &solve) {
            Ok(mark) => (if mark.is_right { "✓" } else { "×" }, mark.reason.replace('$', "")),
            Err(error) => ("?", error),
        };
        assert!(
            wanted.strip_prefix(sign).is_some_and(|part| text.contains(part.trim())),
            "{answer}: {sign} {text}"
        );
    }
}

#[test]
fn a_wrong_list_of_worlds_gets_the_reason_down_to_an_edge() {
    let reason = "× You picked 1. But □(q → □p ∧ p) is false at 1, since 1 sees 3, where q → □p ∧ p is false. \
        q → □p ∧ p is false at 3, since q is true and □p ∧ p is false there. □p ∧ p is false at 3, since p is false there.";
    let cases = [
        ("3,2 2", "✓ It is true at 2 and 3."),
        ("{2, 3}", "✓"),
        ("1 2 3", reason),
        ("2", "× since 3 sees no world"),
        ("none", "× You left out 2"),
        (
            "2 x",
            "? at character 3, “x” is not a world of the model. Write the worlds as in “1 2”, or “none”",
        ),
    ];
    assert_marks(evaluate::mark, &given("[](q -> []p & p)", "K", &[MODEL]), &cases);
    let agents = given("<b>rain", "K", &[("model", "home -a-> away, away <-b-> home; rain: away")]);
    assert_marks(evaluate::mark, &agents, &[("home", "✓"), ("none", "× home sees away by R_b")]);
}

#[test]
fn a_model_is_the_same_however_it_is_spelt() {
    let identity = |model| (evaluate::SPEC.check)(&given("p", "K", &[("model", model)]));
    assert_eq!(identity("u -b-> v, v -a-> u; p1: v"), identity("v -a-> u, v <-b- u; p₁: v, v"));
    assert_ne!(identity("u -b-> v"), identity("u -a-> v"));
    assert!(identity("1 -> ").unwrap_err().starts_with("in “model”, at character 6"));
}

#[test]
fn a_formula_is_marked_by_equivalence_in_the_logic() {
    let cases = [
        ("~<>~p", "✓"),
        ("[][]p & []p", "✓ equivalent in K4"),
        ("[][]p", "× your formula is true, but what it should say is false"),
        ("[]p &", "? A formula looks like"),
        ("p |= p", "? no turnstile"),
    ];
    assert_marks(formula::mark, &given("[]p", "K4", &[]), &cases);
    let cases = [("[b]p & ([a]q | ~[a]q)", "✓"), ("[a]p", "× something else"), ("[]p", "✓")];
    assert_marks(formula::mark, &given("[b]p", "S5", &[]), &cases);
    assert_marks(
        formula::mark,
        &given("[a][b]p", "", &[]),
        &[("[0][1]p", "× names its relations a, b")],
    );
    assert_marks(formula::mark, &given("[]p", "", &[]), &[("[1]p", "× lacks")]);

    let evidence = formula::mark(&given("[a]p", "K", &[]), "[b]p", &solve).unwrap().evidence;
    let differ = given("~([a]p <-> [b]p)", "K", &[]);
    assert!(model::mark(&differ, &evidence, &solve).unwrap().is_right);
}

#[test]
fn a_distinguishing_formula_is_true_at_the_first_world_only() {
    let within = given("⊤", "K", &[MODEL, ("worlds", "2 3")]);
    let cases = [
        ("<>true", "✓"),
        ("q", "× true at both"),
        ("[]false", "× wrong way round"),
        ("r", "× false at both"),
    ];
    assert_marks(distinguish::mark, &within, &cases);
    let two = given("⊤", "K", &[("model", "1 -> 2"), ("other", "1 -> 2 -> 2")]);
    assert_eq!(
        (distinguish::SPEC.prompt)(&two),
        "Write a formula that is true at $1$ and false at $1′$."
    );
    assert_eq!(distinguish::solution(&two, &solve).unwrap(), "One such formula is $◇□⊥$.");
    assert!(
        distinguish::solution(&given("⊤", "K", &[("model", "1 <-> 2"), ("worlds", "1,2")]), &solve)
            .is_err()
    );
    assert!(
        (distinguish::SPEC.check)(&given("⊤", "K", &[MODEL]))
            .unwrap_err()
            .contains("“worlds: 1, 3”")
    );
    assert!(
        (distinguish::SPEC.check)(&given("⊤", "K", &[MODEL, ("worlds", "1 4")]))
            .unwrap_err()
            .contains("character 3")
    );
}

#[test]
fn a_bisimulation_is_shown_where_it_fails() {
    let cases = [
        ("1-a, 2-b, 2-c", "✓"),
        ("(1,a) (2,c) (2,b)", "✓"),
        ("none", "× It must have the pair (1, a)"),
        (
            "1-a",
            "× Forth fails at (1, a): 1 sees 2, but a sees only b and c, which are not joined to 2.",
        ),
        (
            "1-a, 2-b",
            "× Back fails at (1, a): a sees c, but 1 sees only 2, which is not joined to c.",
        ),
        ("1-a, 1-b", "× p is true only at b"),
        (
            "1-a, b-2",
            "? at character 6, “b” is not a world of the first model. Write pairs as in “1-a”",
        ),
        ("1-a, 2", "? no partner"),
    ];
    assert_marks(
        bisimulation::mark,
        &given("⊤", "K", &[("model", "1 -> 2; p: 2"), ("other", "a -> b, a -> c; p: b c")]),
        &cases,
    );
    let same_names = given("⊤", "K", &[("model", "1 -b-> 1"), ("other", "1 <-b-> 2")]);
    assert_marks(bisimulation::mark, &same_names, &[("1-1, 1-2", "✓"), ("1-1', 1-2′", "✓")]);
    let other_agent = given("⊤", "K", &[("model", "1 -b-> 1"), ("other", "1 -a-> 1")]);
    assert!(bisimulation::solution(&other_agent, &solve).unwrap_err().contains("tells them apart"));
}

#[test]
fn a_frame_is_refuted_by_a_valuation_and_a_world() {
    let cases = [
        ("at 1; p: 2", "✓"),
        ("valid", "× It is false at 1 if p is true only at 2."),
        ("at 1; p: 2 3", "× does not make it false"),
        ("no", "? as in “at 1; p: 3”"),
        ("at 1; p: 4", "? at character 10"),
    ];
    assert_marks(
        frame::mark,
        &given("[]p -> [][]p", "K", &[("model", "1 -> 2 -> 3; p: 3")]),
        &cases,
    );
    let transitive = given("[]p -> [][]p", "K", &[("model", "1 -> 2 -> 3, 1 -> 3")]);
    assert_marks(frame::mark, &transitive, &[("Valid", "✓"), ("at 1; p: 2", "×")]);
}

#[test]
fn a_built_model_is_told_which_part_fails() {
    let cases = [
        ("u -> v, u -> w; p: v; q: w", "✓"),
        ("u -> v; p: v", "× Premise 2 is false at the root u. ◇q is false at u"),
        ("u -> v; p, q: v", "× so does the conclusion"),
        ("u -> v, u -> w, x; p: v; q: w", "× 4 worlds, and may have at most 3"),
    ];
    let limited = |most| given("<>p, <>q |= <>(p & q)", "K", &[("limit", most)]);
    assert_marks(model::mark, &limited("3"), &cases);
    assert!(model::solution(&limited("1"), &solve).unwrap_err().contains("more worlds than 1"));
    assert_marks(
        model::mark,
        &limited("2"),
        &[(&Drawing::read("u -> v, u -> u; p: v; q: u").unwrap().json(), "✓")],
    );
    assert!(model::solution(&limited("2"), &solve).is_ok());
    assert!((model::SPEC.check)(&limited("many")).is_err());

    let fixed = |formula| given(formula, "K", &[("frame", "1 -> 2 -> 3")]);
    assert_marks(
        model::mark,
        &fixed("<>(p & []false)"),
        &[("1 -> *2 -> 3; p: 3", "✓"), ("2 -> 3; p: 3", "× the given frame")],
    );
    assert!(model::solution(&fixed("<>p & <>~p"), &solve).unwrap_err().contains("No valuation"));
}

#[test]
fn a_built_model_is_read_by_the_names_of_its_relations() {
    let cases = [
        ("u -a-> v, u -b-> w; r: v", "× false"),
        ("u -a-> v, u -b-> w; r: w", "✓"),
        ("u -> v; r: v", "✓"),
    ];
    assert_marks(model::mark, &given("<b>r", "", &[]), &cases);
    assert_marks(
        model::mark,
        &given("<>r", "", &[]),
        &[("u -b-> v; r: v", "✓"), (cases[0].0, "× do not fit")],
    );
}

#[test]
fn in_a_given_model_of_time_the_past_is_the_converse_of_the_future() {
    let time = ("model", "1 -F-> 2, 2 -F-> 3; p: 1");
    assert_marks(evaluate::mark, &given("<P>p", "K", &[time]), &[("2", "✓ It is true at 2.")]);
    assert_marks(frame::mark, &given("p -> [F]<P>p", "K", &[time]), &[("valid", "✓")]);
    assert_marks(evaluate::mark, &given("<P>p", "K", &[MODEL]), &[("1", "? as in “1 -F-> 2”")]);
}
