//! Keeps the solver within its budget.
//!
//! Memory is an estimate: whoever keeps something reports its size. The meter is shared with the
//! SAT solvers, which ask it before each decision.

use std::{cell::Cell, rc::Rc};

use web_time::Instant;

use crate::budget::{Budget, StopReason};

/// Units of work between two looks at the clock. A unit is some tens of nanoseconds.
const PERIOD: u64 = 4096;

pub(super) struct Meter {
    budget: Budget,
    start: Instant,
    bytes: Cell<usize>,
    work: Cell<u64>,
    /// The work after which the clock is next looked at.
    next_look: Cell<u64>,
    /// The work after which the current allowance is used up.
    allowed: Cell<u64>,
}

impl Meter {
    pub(super) fn new(budget: Budget) -> Meter {
        let [work, next_look, allowed] = [0, 0, u64::MAX].map(Cell::new);
        Meter { budget, start: Instant::now(), bytes: Cell::new(0), work, next_look, allowed }
    }

    /// The work done so far. Unlike time, it is the same in every run.
    pub(super) fn work(&self) -> u64 {
        self.work.get()
    }

    /// Runs `task`, in which time is up after this much work. `None` if that is what stopped it.
    pub(super) fn allowing<T>(
        &self,
        allowance: u64,
        task: impl FnOnce() -> Result<T, StopReason>,
    ) -> Result<Option<T>, StopReason> {
        self.allowed.set(self.work() + allowance);
        let result = task();
        let is_used_up = self.work() > self.allowed.replace(u64::MAX);
        if result.is_err() && is_used_up { Ok(None) } else { result.map(Some) }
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
        self.work.set(self.work() + work as u64);
        if self.work() > self.allowed.get() {
            return Err(StopReason::Time);
        }
        if self.work() >= self.next_look.get() {
            if self.budget.time.is_some_and(|time| self.start.elapsed() >= time) {
                return Err(StopReason::Time);
            }
            self.next_look.set(self.work() + PERIOD);
        }
        Ok(())
    }
}

/// The memory of something that may be thrown away before the end. It is released when this drops.
pub(super) struct Account {
    meter: Rc<Meter>,
    bytes: Cell<usize>,
}

impl Account {
    pub(super) fn new(meter: Rc<Meter>) -> Account {
        Account { meter, bytes: Cell::new(0) }
    }

    pub(super) fn keep(&self, bytes: usize) {
        self.bytes.set(self.bytes.get().saturating_add(bytes));
        self.meter.keep(bytes);
    }

    pub(super) fn release(&self, bytes: usize) {
        let bytes = bytes.min(self.bytes.get());
        self.bytes.set(self.bytes.get() - bytes);
        self.meter.release(bytes);
    }

    pub(super) fn tick(&self, work: usize) -> Result<(), StopReason> {
        self.meter.tick(work)
    }
}

impl Drop for Account {
    fn drop(&mut self) {
        self.meter.release(self.bytes.get());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dropped_account_frees_its_memory() {
        let meter = Rc::new(Meter::new(Budget::default().with_memory(1000)));
        let account = Account::new(Rc::clone(&meter));
        meter.keep(600);
        account.keep(600);
        assert_eq!(meter.tick(1), Err(StopReason::Memory));
        drop(account);
        assert_eq!(meter.tick(1), Ok(()));
    }
}
