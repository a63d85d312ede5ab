//! The tasks that an exercise can set: what each is given, and how an answer to it is marked.
//!
//! A task is a file here with a [`Spec`] and two functions of the same shape in every file:
//!
//! - `mark(&Given, answer: &str, Solve) -> Result<Mark, String>`. The error says why the answer cannot
//!   be marked: it is damaged or past a limit, or the solver gave up.
//! - `solution(&Given, Solve) -> Result<String, String>`: the right answer in a sentence, for the
//!   lecturer. The error says why nobody could solve the exercise.
//!
//! Invariant: answers are text, and marking one takes bounded work whatever the text is. The page
//! calls `mark` and `solution` only in a worker.

pub(crate) mod axiom;
pub(crate) mod bisimulation;
pub(crate) mod continuation;
pub(crate) mod derivation;
pub(crate) mod distinguish;
pub(crate) mod drawn;
pub(crate) mod evaluate;
pub(crate) mod formula;
pub(crate) mod frame;
mod given;
pub(crate) mod model;
pub(crate) mod pair;
mod predict;
pub(crate) mod run;
mod task;
pub(crate) mod tree;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod drawn_tests;

pub(crate) use given::{Field, FieldKind, FormulaRole, Given, Mark, Solve, Spec};
pub(crate) use task::{MAX_LENGTH, Solution, Task};
