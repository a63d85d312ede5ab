//! Trees as textbooks draw them: all about them that need not be trusted.
//!
//! The checker is `certificate::tree`, and every [`Tree`] here has passed it step by step.
//!
//! | Module | Job |
//! | --- | --- |
//! | `branch` | What stands on a branch, and which steps it still offers |
//! | `search` | Short closed trees, open branches that follow a model, and hints |
//! | `typed` | The step that a student has typed |
//! | `reading` | The model of an open branch |
//! | `text`, `json` | The form of links, drafts and hand-ins; the form of `batch --tree` and `check` |
//! | `words` | Lines, reasons and refusals, for people |

pub(crate) mod branch;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) mod json;
pub(crate) mod reading;
pub(crate) mod search;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
pub(crate) mod text;
pub(crate) mod typed;
mod vocabulary;
pub(crate) mod words;

pub(crate) use crate::certificate::tree::{
    Below, Calculus, Cause, Claim, Entry, Line, MAX_LINES, MAX_SPLITS, Rule, Shape, Step, Tree,
};

/// The most lines of a tree on the page, in a link or in a hand-in.
pub(crate) const MAX_PAGE_LINES: usize = 500;
/// Worlds of such a tree have numbers below this.
pub(crate) const MAX_PAGE_WORLD: usize = 1000;
