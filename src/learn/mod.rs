//! What the page teaches with: examples, a tour, exercises and definitions.
//!
//! No answer is written down here. Verdicts and marks come from the engines.

pub(crate) mod examples;
pub(crate) mod glossary;
mod logic_examples;
pub(crate) mod progress;
pub(crate) mod prose;
pub(crate) mod repairs;
pub(crate) mod tour;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
