//! Figures: layout to a plain [`scene::Scene`], and the writers that draw one.

mod abbreviation;
pub(crate) mod camera;
pub(crate) mod condition;
pub(crate) mod frame;
pub(crate) mod map;
pub(crate) mod model;
mod placement;
pub(crate) mod print;
pub(crate) mod proof;
mod route;
pub(crate) mod run;
pub(crate) mod scene;
pub(crate) mod sets;
pub(crate) mod style;
pub(crate) mod svg;
pub(crate) mod tab;
pub(crate) mod tikz;
pub(crate) mod tree;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
