//! A hand-in's tree is marked by replaying it, and each built-in exercise can be done.

use super::{calculus, problem};
use crate::budget::Budget;
use crate::classroom::sheet::Sheet;
use crate::decide::{Engine, Verdict, decide};
use crate::figure::model::Drawing;
use crate::problem::Problem;
use crate::question::Question;
use crate::tasks::{Given, Mark, tree::mark};
use crate::tree::search::{Edges, closed_tree, open_tree};
use crate::tree::text;

fn marked(given: &Given, answer: &str) -> Result<Mark, String> {
    mark(given, answer, &|_| panic!("marking a tree needs no solver"))
}

fn given(logic: &str, formula: &str) -> Given {
    let logic = Some(problem(logic, formula).axioms().clone());
    Given {
        question: Question { text: formula.into(), logic, ..Question::default() },
        ..Given::default()
    }
}

fn lucarnes_answer(problem: &Problem) -> String {
    let calculus = calculus(problem);
    let Verdict::Sat(model) = decide(problem, Engine::Solver, Budget::default()).unwrap() else {
        return text::write(&closed_tree(&calculus, None, Edges::ToEveryWorld).unwrap()).unwrap();
    };
    let (tree, open) = open_tree(problem, &calculus, &model).unwrap();
    let drawing = Drawing::from(std::rc::Rc::new(open.model.clone()));
    text::write(&open.up_to_model(&tree)).unwrap() + &text::model_row(open.end, &drawing.json())
}

#[test]
fn each_built_in_exercise_has_a_short_right_answer() {
    let sheet = Sheet::read(include_str!("../../learn/sheets/trees.txt")).unwrap();
    assert!(sheet.exercises.len() >= 10);
    for exercise in &sheet.exercises {
        let given = exercise.statement.given().ok().unwrap();
        let answer = lucarnes_answer(&given.problem().unwrap());
        assert!(
            marked(&given, &answer).unwrap().is_right && answer.lines().count() < 16,
            "{}: {answer}",
            exercise.id
        );
    }
}

#[test]
fn an_unfinished_or_wrong_answer_gets_its_reason() {
    let given = given("KT", "p & <>~p");
    let finished = "tree 1\n1 1: 0 p; 0 <>~p\n3 3: 0 0 1; 1 ~p";
    for (answer, reason) in [
        (finished.to_owned(), "no model has been read off"),
        (format!("{finished}\n5 2 5: x"), "different worlds"),
        (format!("{finished}\nmodel 5: 1 -> 2; p: 1"), "breaks the T axiom"),
        (format!("{finished}\nmodel 5: 1 -> 1, 2 -> 2, 1 -> 2; p: 1 2"), "does not fit the branch"),
        ("tree 1\nmodel 1: 1 -> 1, 2 -> 2, 1 -> 2; p: 1".to_owned(), "line 1 has more to give"),
        (format!("{finished}\n5: 0 [[logic]]"), "“[ [logic]]”"),
    ] {
        let mark = marked(&given, &answer).unwrap();
        assert!(!mark.is_right && mark.reason.contains(reason), "{answer}: {}", mark.reason);
    }
    assert!(
        marked(&given, &format!("{finished}\nmodel 5: 1 -> 1, 2 -> 2, 1 -> 2; p: 1"))
            .unwrap()
            .is_right
    );
    assert!(
        marked(&given, &format!("tree 1\n{}", "1: 0 0 0\n".repeat(100_000)))
            .unwrap_err()
            .contains("500 KB")
    );
}
