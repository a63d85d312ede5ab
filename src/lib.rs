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

mod figure;
