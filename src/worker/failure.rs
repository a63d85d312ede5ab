//! Why a job has no answer, and whether asking again could help.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::jobs::{MAX_EDGES, MAX_WORLDS};
use crate::budget::StopReason;

/// Its text is a clause, to follow a colon.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Failure {
    StoppedByUser,
    /// The engine met a limit of time, memory or size.
    Limit(StopReason),
    ModelTooLarge {
        worlds: usize,
        edges: usize,
    },
    /// The text is no formula of the logic. This holds the parser's message.
    Unreadable(String),
    /// The worker ended without a word, as it does when memory runs out.
    WorkerCrashed,
    WorkerNotStarted,
    /// A bug in Lucarne.
    Internal(String),
}

impl Failure {
    /// Whether the same request may succeed next time. Jobs are deterministic, so only a cause
    /// outside the job can go away.
    pub fn can_retry(&self) -> bool {
        matches!(self, Failure::StoppedByUser | Failure::WorkerCrashed | Failure::WorkerNotStarted)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Failure::StoppedByUser => f.write_str("you stopped it"),
            Failure::Limit(reason) => reason.fmt(f),
            Failure::ModelTooLarge { worlds, edges } => write!(
                f,
                "the model has {worlds} worlds and {edges} edges, and the page shows at most \
                 {MAX_WORLDS} and {MAX_EDGES}; the command line has no such limit"
            ),
            Failure::Unreadable(message) => f.write_str(message),
            Failure::WorkerCrashed => f.write_str(
                "the worker crashed, perhaps for lack of memory; your work is kept, and the next \
                 request gets a new worker",
            ),
            Failure::WorkerNotStarted => f.write_str(
                "the worker could not be started; reloading the page may help, and keeps your work",
            ),
            Failure::Internal(cause) => write!(f, "internal error: {cause}"),
        }
    }
}
