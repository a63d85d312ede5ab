//! Reads what people paste and the files that they open.

pub(crate) mod file;
