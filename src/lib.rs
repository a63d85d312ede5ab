//! Decides modal logics of bounded density, after Gasquet's *Recursive windows for grammar
//! logics of bounded density* (arXiv 2507.14956), and any logic of expansion axioms and D, T, B, 4, 5.
//!
//! Read a [`Problem`], and hand it to [`decide()`]. The verdict comes with a certificate that has been
//! checked, and that [`certificate`] can check again. [`windows`] has the paper's definitions, and a
//! machine that runs its algorithm one step at a time.
//!
//! ```
//! use lucarne::{Ask, Budget, Derivation, Engine, Problem, Verdict, decide};
//!
//! // A dense relation need not be transitive, but that of S4 is.
//! for logic in ["mono", "S4"] {
//!     let problem = Problem::parse_in("□p → □□p", Some(&logic.parse()?), Ask::Valid)?;
//!     match decide(&problem, Engine::Solver, Budget::default())? {
//!         Verdict::Sat(countermodel) => println!("{countermodel}"),
//!         Verdict::Unsat(Some(proof)) => println!("{}", Derivation::new(&problem, &proof)?),
//!         other => println!("no certificate: {other:?}"),
//!     }
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Each product uses part of the crate. Dead code is found in the one build that has them all.
#![cfg_attr(
    not(all(feature = "page", feature = "worker", not(target_arch = "wasm32"))),
    allow(dead_code, unused_imports)
)]

// The groups are layers: a module imports only from the groups above its own.
mod sort;

mod store;
mod syntax;

pub mod budget;
pub mod logic;

pub mod problem;
mod reading;

pub mod certificate;
mod moment;
mod question;

mod solver;
pub mod windows;

pub mod decide;
mod record;
mod tree;

mod figure;

mod semantics;

mod tasks;

// This module and the last two are public only so that the binaries can call them.
#[doc(hidden)]
pub mod worker;

mod learn;

mod classroom;

mod session;

#[cfg(feature = "page")]
#[doc(hidden)]
pub mod app;
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;

/// Modal formulas: a shared store, its printers, and the parser.
pub mod formula {
    pub use crate::store::{Atom, Formula, Index, Node, Store};
    pub use crate::syntax::{ParseError, Parsed, parse};
}

pub use budget::Budget;
pub use certificate::{Derivation, Model, Refutation, check_model, check_refutation};
pub use decide::{Engine, Verdict, decide};
pub use logic::{Axioms, Logic};
pub use problem::{Ask, Problem};

// Unit tests share the oracle and the generators of the integration tests, which name the crate.
#[cfg(all(test, not(target_arch = "wasm32")))]
extern crate self as lucarne;
#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "../tests/common/mod.rs"]
mod common;
