//! Modal formulas as a shared graph, and their printers. The engines and the checkers need no more
//! of formulas than this.
//!
//! Nothing here recurses on the depth of a formula, and nothing here knows a logic.

mod graph;
pub(crate) mod greek;
pub(crate) mod latex;
pub(crate) mod letters;
mod print;

pub use graph::{Atom, Formula, Index, Node, Store};
pub(crate) use letters::{Indices, Letters};
pub(crate) use print::{Notation, Piece, subscript};
