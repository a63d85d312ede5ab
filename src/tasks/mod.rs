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

pub(crate) mod derivation;
mod given;
pub(crate) mod tree;

pub(crate) use given::{Field, FieldKind, FormulaRole, Given, Mark, Solve, Spec};
