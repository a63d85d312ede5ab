//! `lucarne draw tree`: Lucarne's own tree for a formula, or the tree by hand that a link holds.

use std::{rc::Rc, time::Instant};

use serde_json::json;

use super::record::Word;
use super::{Status, complain};
use crate::certificate::Verdict;
use crate::figure::tree::TreeFigure;
use crate::problem::Problem;
use crate::tree::search::{Edges, OpenBranch, closed_tree, open_tree};
use crate::tree::{Calculus, Tree, json, text, words};

pub(super) struct DrawnTree<'a> {
    problem: &'a Problem,
    tree: Tree,
    open: Option<OpenBranch>,
}

impl<'a> DrawnTree<'a> {
    /// A short closed tree, or an open branch as far as its model. If there is none, says why, with the verdict.
    pub fn own(
        problem: &'a Problem,
        verdict: &Verdict,
        deadline: Option<Instant>,
    ) -> Result<DrawnTree<'a>, Status> {
        let calculus = Rc::new(Calculus::new(problem));
        let time = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        let found = match verdict {
            Verdict::Sat(model) => open_tree(problem, &calculus, model)
                .map(|(tree, open)| (open.up_to_model(&tree), Some(open))),
            _ => closed_tree(&calculus, time, Edges::ToEveryWorld).map(|tree| (tree, None)),
        };
        let (tree, open) = found.map_err(|why| {
            complain(format_args!(
                "the formula is {}, but {why}",
                Word::of(problem.ask(), verdict).in_full()
            ));
            if why.is_bug() { Status::InternalError } else { Status::LimitReached }
        })?;
        Ok(DrawnTree { problem, tree, open })
    }

    /// A tree in the text form of links, finished or not.
    pub fn by_hand(problem: &'a Problem, rows: &str) -> Result<DrawnTree<'a>, String> {
        let read = text::read(&Rc::new(Calculus::new(problem)), rows);
        match read.error {
            Some(error) => Err(words::plain(&error.message())),
            None => Ok(DrawnTree { problem, tree: read.tree, open: None }),
        }
    }

    pub fn figure(&self) -> TreeFigure {
        match &self.open {
            Some(open) => TreeFigure::with_model(&self.tree, open),
            None => TreeFigure::new(&self.tree),
        }
    }

    /// A line for `lucarne check`, with the closed tree or with the model of the open branch.
    pub fn json(&self) -> Result<String, String> {
        let problem = self.problem;
        let (verdict, key, certificate) = match &self.open {
            Some(open) => {
                (Verdict::Sat(open.model.clone()), "model", json!(open.model).to_string())
            }
            None if self.tree.is_closed() => {
                let tree =
                    json::write(&self.tree).ok_or("the tree's formulas are too long for JSON")?;
                (Verdict::Unsat(None), "tree", tree)
            }
            None => return Err("a tree by hand is written as JSON once it is closed".to_owned()),
        };
        let formula = json!(problem.store().plain(problem.formula()).to_string());
        let (logic, verdict) = (json!(problem.axioms()), json!(Word::of(problem.ask(), &verdict)));
        Ok(format!(
            "{{\"formula\":{formula},\"logic\":{logic},\"verdict\":{verdict},\"{key}\":{certificate}}}\n"
        ))
    }
}
