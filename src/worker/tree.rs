//! The searches for a tree and for a hint.

use std::{rc::Rc, time::Duration};

use super::Failure;
use crate::certificate::Verdict;
use crate::problem::Problem;
use crate::tree::branch::Branch;
use crate::tree::search::{self, Found, Hint};
use crate::tree::{Calculus, text};

const SEARCH_TIME: Duration = Duration::from_secs(5);

pub(super) fn find(problem: &Problem, verdict: &Verdict) -> Result<Found, String> {
    search::find(problem, verdict, SEARCH_TIME)
}

/// For the branch that ends at the line `end` of the tree with these rows.
pub(super) fn hint(problem: &Problem, rows: &str, end: usize) -> Result<Hint, Failure> {
    let read = text::read(&Rc::new(Calculus::new(problem)), rows);
    match read.error {
        Some(error) => Err(Failure::Internal(error.message())),
        None if end >= read.tree.entries().len() => {
            Err(Failure::Internal("the tree has no such branch".to_owned()))
        }
        None => Ok(search::hint(&Branch::new(&read.tree, end))),
    }
}
