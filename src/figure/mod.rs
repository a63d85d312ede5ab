//! Figures: layout to a plain [`scene::Scene`], and the writers that draw one.

pub(crate) mod layout;
pub(crate) mod placement;
pub(crate) mod scene;
pub(crate) mod style;
pub(crate) mod svg;
pub(crate) mod view;
pub(crate) mod window;
