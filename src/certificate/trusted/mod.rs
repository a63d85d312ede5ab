//! All that a verdict rests on, besides the parser and the reading of a logic.
//!
//! A bug anywhere else can lose a verdict, but cannot make a wrong one, because
//! `check_model` or `check_refutation` must accept the evidence first. Nothing here searches,
//! and nothing here imports an engine, the SAT crate, or the rest of `certificate`.
//!
//! | To believe | Read |
//! | --- | --- |
//! | "satisfiable" | `model`, then `conditions` on a `frame`, and `truth` |
//! | "unsatisfiable" | `refutation`, then `checker`, in the language of `primitive` |
//! | a closed tree | `tree` |
//! | a derivation | `derivation`, with its `terms`, `rules` and `table` |

pub(super) mod checker;
pub(super) mod conditions;
pub(super) mod derivation;
pub(super) mod frame;
pub(super) mod model;
pub(crate) mod primitive;
pub(super) mod refutation;
pub(super) mod rejection;
pub(crate) mod tree;
pub(super) mod truth;

use frame::Frame;
use model::{Model, World};
use rejection::Rejection;
