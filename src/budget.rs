//! What an engine may spend, and why it stopped without a verdict.

use std::{fmt, time::Duration};

use serde::{Deserialize, Serialize};

/// Limits on one decision. The default has no time limit and allows 1 GB.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    pub(crate) time: Option<Duration>,
    pub(crate) bytes: usize,
}

impl Default for Budget {
    fn default() -> Budget {
        Budget { time: None, bytes: 1_000_000_000 }
    }
}

impl Budget {
    /// Stops after this much time.
    #[must_use]
    pub fn with_time(self, time: Duration) -> Budget {
        Budget { time: Some(time), ..self }
    }

    /// Stops when the engine estimates that it holds this many bytes.
    #[must_use]
    pub fn with_memory(self, bytes: usize) -> Budget {
        Budget { bytes, ..self }
    }
}

/// Why an engine stopped without a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StopReason {
    /// The time limit was met.
    Time,
    /// The memory limit was met.
    Memory,
    /// A window has more nodes than the windows machine builds.
    WindowTooLarge,
    /// The windows machine cannot run this logic. The solver decides it.
    NoRun,
}

impl fmt::Display for StopReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            StopReason::Time => "the time limit was reached",
            StopReason::Memory => "the memory limit was reached",
            StopReason::WindowTooLarge => "a window has too many nodes to build",
            StopReason::NoRun => "the windows machine has no run in this logic",
        })
    }
}
