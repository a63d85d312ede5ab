//! Figures: layout to a plain [`scene::Scene`], and the writers that draw one.

mod abbreviation;
pub(crate) mod condition;
pub(crate) mod frame;
mod layout;
pub(crate) mod map;
pub(crate) mod model;
mod placement;
pub(crate) mod print;
pub(crate) mod proof;
pub(crate) mod scene;
pub(crate) mod style;
pub(crate) mod svg;
pub(crate) mod tab;
mod tex;
pub(crate) mod tikz;
pub(crate) mod view;
pub(crate) mod window;
mod wording;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
