//! What each view shows, as plain data. A view renders it and computes nothing.

pub(crate) mod chooser;
pub(crate) mod comparison;
pub(crate) mod condition;
pub(crate) mod file;
pub(crate) mod frame;
pub(crate) mod lesson;
pub(crate) mod model;
pub(crate) mod pending;
pub(crate) mod problem;
pub(crate) mod proof;
pub(crate) mod run;
pub(crate) mod sheets;
pub(crate) mod tabs;
