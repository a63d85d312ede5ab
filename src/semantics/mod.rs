//! Questions about a model that is given: where a formula is true and why, whether it is valid on
//! the frame, and which worlds no formula tells apart.
//!
//! Invariant: every truth value that is reported comes from the model checker's evaluator. The
//! searches here only propose a valuation or a formula, which that evaluator then confirms.

pub(crate) mod bisimulation;
mod distinguish;
mod evaluation;
pub(crate) mod pair;
pub(crate) mod reason;
pub(crate) mod small_model;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
pub(crate) mod valuations;

pub(crate) use evaluation::{Evaluation, copy_formulas, letters_for};

use crate::figure::model::Drawing;

/// The most worlds of a given model. Two of them fit the bits of a `u128`.
pub(crate) const MAX_WORLDS: usize = 64;
const MAX_EDGES: usize = 5_000;

/// Refuses a model that is too large for the questions here.
pub(crate) fn check_size(drawing: &Drawing) -> Result<(), String> {
    let (worlds, edges) = (drawing.model.worlds.len(), drawing.model.edges.len());
    if worlds > MAX_WORLDS || edges > MAX_EDGES {
        return Err(format!(
            "the model has {worlds} worlds and {edges} edges, and the limit is {MAX_WORLDS} worlds and {MAX_EDGES} edges"
        ));
    }
    Ok(())
}

/// Such as "$1$, $2$ and $3$". A long list ends with a count.
pub(crate) fn world_list(drawing: &Drawing, worlds: &[usize]) -> String {
    const MAX_LISTED: usize = 12;
    let mut names: Vec<String> =
        worlds.iter().take(MAX_LISTED).map(|&world| format!("${}$", drawing.name(world))).collect();
    if worlds.len() > MAX_LISTED {
        names.push(format!("{} more", worlds.len() - MAX_LISTED));
    }
    match names.pop() {
        None => "no world".to_owned(),
        Some(last) if names.is_empty() => last,
        Some(last) => format!("{} and {last}", names.join(", ")),
    }
}
