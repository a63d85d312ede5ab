//! Modal formulas: a shared store, the parser and the printers.

mod store;

pub use store::{Atom, Formula, Index, Node, Store};
