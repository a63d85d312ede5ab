//! Seeded property tests over random logics, and a case for each kind of wrong step.

mod forms;
mod marking;
mod properties;
mod wrong_steps;

use std::rc::Rc;

use super::{Calculus, Tree, text};
use crate::problem::{Ask, Problem};

fn problem(logic: &str, formula: &str) -> Problem {
    Problem::parse_in(formula, Some(&logic.parse().unwrap()), Ask::Sat).unwrap()
}

fn calculus(problem: &Problem) -> Rc<Calculus> {
    Rc::new(Calculus::new(problem))
}

/// The tree with these rows of text, all of them right.
fn tree(logic: &str, formula: &str, rows: &str) -> Tree {
    let read = text::read(&calculus(&problem(logic, formula)), &format!("tree 1\n{rows}"));
    assert_eq!(read.error, None);
    read.tree
}
