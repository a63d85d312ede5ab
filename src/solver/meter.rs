//! Keeps the solver within its budget.
//!
//! Memory is an estimate: whoever keeps something reports its size. The meter is shared with the
//! SAT solvers, which ask it before each decision.

use std::cell::Cell;

use web_time::Instant;

use crate::budget::{Budget, StopReason};

/// Units of work between two looks at the clock. A unit is some tens of nanoseconds.
const PERIOD: usize = 4096;

pub(super) struct Meter {
    budget: Budget,
    start: Instant,
    bytes: Cell<usize>,
    /// The work left until the next look at the clock.
    credit: Cell<usize>,
}

impl Meter {
    pub(super) fn new(budget: Budget) -> Meter {
        Meter { budget, start: Instant::now(), bytes: Cell::new(0), credit: Cell::new(0) }
    }

    pub(super) fn keep(&self, bytes: usize) {
        self.bytes.set(self.bytes.get().saturating_add(bytes));
    }

    pub(super) fn release(&self, bytes: usize) {
        self.bytes.set(self.bytes.get().saturating_sub(bytes));
    }

    /// Counts `work`, and fails if a limit has been reached.
    pub(super) fn tick(&self, work: usize) -> Result<(), StopReason> {
        if self.bytes.get() > self.budget.bytes {
            return Err(StopReason::Memory);
        }
        self.credit.set(self.credit.get().saturating_sub(work));
        if self.credit.get() == 0 {
            if self.budget.time.is_some_and(|time| self.start.elapsed() >= time) {
                return Err(StopReason::Time);
            }
            self.credit.set(PERIOD);
        }
        Ok(())
    }
}
