//! Decides modal logics of bounded density, after Gasquet's *Recursive windows for grammar
//! logics of bounded density* (arXiv 2507.14956).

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
