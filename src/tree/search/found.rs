//! The tree that Lucarne gives for a problem, in the form in which the worker sends it to the page.

use std::{rc::Rc, time::Duration};

use serde::{Deserialize, Serialize};

use super::{Edges, Ending, NoTree, closed_tree, open_tree};
use crate::certificate::{Model, Verdict};
use crate::problem::Problem;
use crate::tree::{Calculus, MAX_PAGE_LINES, Tree, text};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Found {
    /// In the form of [`text`], so whoever shows it has checked it again.
    pub text: String,
    /// `None` if the tree is closed.
    pub open: Option<OpenBranch>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct OpenBranch {
    /// How many of the tree's steps come before the model. The rest show how the rules go on, if they do.
    pub steps: usize,
    /// The last line of the branch at that point.
    pub end: usize,
    pub model: Model,
    pub ending: Ending,
}

impl OpenBranch {
    /// `tree` without the steps that come after the model.
    pub fn up_to_model(&self, tree: &Tree) -> Tree {
        let mut tree = tree.clone();
        while tree.steps().len() > self.steps && tree.undo().is_some() {}
        tree
    }
}

/// A short closed tree or an open branch, as the checked `verdict` says. The error is a clause.
pub(crate) fn find(problem: &Problem, verdict: &Verdict, time: Duration) -> Result<Found, String> {
    let calculus = Rc::new(Calculus::new(problem));
    let found = match verdict {
        Verdict::Sat(model) => {
            open_tree(problem, &calculus, model).map(|(tree, open)| (tree, Some(open)))
        }
        _ => closed_tree(&calculus, Some(time), Edges::ToEveryWorld).map(|tree| (tree, None)),
    };
    let too_large = || {
        format!(
            "the tree is past the limit of {MAX_PAGE_LINES} lines, or of {} KB of text, for a drawing",
            text::MAX_BYTES / 1000
        )
    };
    let (tree, open) =
        found.map_err(|why| if why == NoTree::TooLarge { too_large() } else { why.to_string() })?;
    let text =
        Some(&tree).filter(|tree| tree.entries().len() <= MAX_PAGE_LINES).and_then(text::write);
    Ok(Found { text: text.ok_or_else(too_large)?, open })
}
