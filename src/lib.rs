//! Decides modal logics of bounded density, after Gasquet's *Recursive windows for grammar
//! logics of bounded density* (arXiv 2507.14956).

pub mod formula;
pub mod logic;
pub mod problem;

pub mod budget;

pub mod certificate;

mod solver;
pub mod windows;

pub mod decide;

// Public only so that the binary can call it.
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;

mod figure;
