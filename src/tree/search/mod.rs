//! Searches for trees. The page runs them only in a worker.
//!
//! `state` is a branch that applies the rules which neither split nor make a world. On it `closed`
//! looks for a closed tree and `open` follows a model. Both give a `plan`, which becomes a tree
//! only by passing the checker.

mod closed;
mod found;
mod hint;
mod open;
mod plan;
mod state;

use std::{fmt, rc::Rc, time::Duration};

pub(crate) use found::{Found, OpenBranch, find};
pub(crate) use hint::{Hint, hint};
pub(crate) use open::{Ending, open_tree};
use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::{Calculus, Cause, MAX_LINES, MAX_SPLITS, Tree, words};

/// The lines that a search may try, or look at again, if it is given no time limit.
const DEFAULT_WORK: usize = 50_000_000;

/// Why a search gave no tree. The verdict stands all the same.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum NoTree {
    /// The search met its limit of time or of work.
    Limit,
    /// The tree is past the checker's limits.
    TooLarge,
    /// Its text is longer than a reader takes.
    TooLong,
    /// A branch is finished and open.
    Satisfiable,
    /// The checker refused a step, for this reason. That is a bug.
    Refused(String),
}

impl fmt::Display for NoTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            NoTree::Limit => f.write_str("the search for a tree met its limit"),
            NoTree::TooLarge => write!(
                f,
                "the tree is past the limit of {MAX_LINES} lines, or of {MAX_SPLITS} splits on a branch"
            ),
            NoTree::TooLong => f.write_str("the tree's formulas are too long to be written out"),
            NoTree::Satisfiable => f.write_str("a finished branch is open, so no tree closes"),
            NoTree::Refused(why) => {
                write!(f, "internal error: a step of the tree was refused: {why}")
            }
        }
    }
}

impl NoTree {
    /// For a goal that the solver has decided, only a limit is a reason to have no tree.
    pub fn is_bug(&self) -> bool {
        matches!(self, NoTree::Refused(_) | NoTree::Satisfiable)
    }

    fn refused(tree: &Tree, cause: &Cause) -> NoTree {
        match cause {
            Cause::TooManyLines | Cause::TooManySplits => NoTree::TooLarge,
            _ => {
                NoTree::Refused(words::plain(&words::refusal(tree, cause, |position| position + 1)))
            }
        }
    }
}

/// When a search must stop.
#[derive(Clone, Copy)]
struct Limit {
    work: usize,
    deadline: Option<Instant>,
}

impl Limit {
    fn is_late(self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

/// Whether a step by ◇ keeps its edge where only its formula is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edges {
    /// Every line is used by a later step or by a clash.
    OnlyUsed,
    /// No world hangs in the air, which is easier to follow and to draw.
    ToEveryWorld,
}

/// A short closed tree with no unused line. Within `time` it is the same on every machine.
pub(crate) fn closed_tree(
    calculus: &Rc<Calculus>,
    time: Option<Duration>,
    edges: Edges,
) -> Result<Tree, NoTree> {
    let limit = Limit {
        work: if time.is_some() { usize::MAX } else { DEFAULT_WORK },
        deadline: time.map(|time| Instant::now() + time),
    };
    let mut tree = Tree::new(calculus.clone());
    closed::shortest(calculus, &[tree.line(0)], limit)?.replay(&mut tree, 0, edges)?;
    Ok(tree)
}
