//! Work that may take long, kept off the page's thread.
//!
//! The page sends a `Request` and gets one `JobResult` for it. A request holds the whole question, so
//! any worker can answer it, and one that has died is simply replaced. A worker is stopped by
//! terminating it, so no job has to check whether it is still wanted.

pub(crate) mod comparison;
pub(crate) mod derivation;
mod failure;
pub(crate) mod jobs;
pub(crate) mod marking;
pub(crate) mod messages;
pub(crate) mod model;
mod play;
#[cfg(feature = "worker")]
mod serve;
mod tree;

pub(crate) use failure::Failure;
#[cfg(feature = "worker")]
pub use serve::serve;
