//! The figures' name for the LaTeX printer.

pub(crate) use crate::store::latex::{math, words};
