//! Decides modal logics of bounded density, after Gasquet's *Recursive windows for grammar
//! logics of bounded density* (arXiv 2507.14956).
//!
//! Read a [`problem::Problem`], and hand it to [`decide::decide`]. The verdict comes with a
//! certificate that has been checked, and that [`certificate`] can check again. [`windows`] has the
//! paper's definitions, and a machine that runs its algorithm one step at a time.
//!
//! ```
//! use lucarne::budget::Budget;
//! use lucarne::certificate::check_model;
//! use lucarne::decide::{Engine, Verdict, decide};
//! use lucarne::logic::Logic;
//! use lucarne::problem::{Ask, Problem};
//!
//! // A dense relation need not be transitive.
//! let problem = Problem::parse("□p → □□p", Some(Logic::MONO), Ask::Valid)?;
//! let Verdict::Sat(countermodel) = decide(&problem, Engine::Solver, Budget::default())? else {
//!     panic!("there is a countermodel");
//! };
//! assert!(check_model(&problem, &countermodel).is_ok());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Each product uses part of the crate. Dead code is found in the one build that has them all.
#![cfg_attr(
    not(all(feature = "page", feature = "worker", not(target_arch = "wasm32"))),
    allow(dead_code, unused_imports)
)]

// The groups are layers: a module imports only from the groups above its own.
pub mod formula;

pub mod budget;
pub mod logic;

pub mod problem;

pub mod certificate;
mod moment;
mod question;

mod solver;
pub mod windows;

pub mod decide;
mod figure;

// This module and the last two are public only so that the binaries can call them.
#[doc(hidden)]
pub mod worker;

mod learn;

mod session;

#[cfg(feature = "page")]
#[doc(hidden)]
pub mod app;
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;

// Unit tests share the oracle and the generators of the integration tests, which name the crate.
#[cfg(all(test, not(target_arch = "wasm32")))]
extern crate self as lucarne;
#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "../tests/common/mod.rs"]
mod common;
