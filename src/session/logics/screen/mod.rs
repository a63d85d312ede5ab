//! What the chooser, the comparison and the Frame tab show.

pub(crate) mod chooser;
pub(crate) mod comparison;
pub(crate) mod condition;
pub(crate) mod frame;
