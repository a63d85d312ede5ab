//! A point of a run. A run is a function of its choices, so these and a step number name one.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Moment {
    /// The options taken, in order. They may go on past `step`.
    pub choices: Vec<u8>,
    pub step: usize,
}

/// A run that can be moved forwards. Each method is false, with no change, if it cannot.
pub(crate) trait Walk {
    fn step(&mut self) -> bool;

    fn choose(&mut self, option: usize) -> bool;

    /// Takes `choices` in turn with the steps between and after them, for as long as `goes_on`.
    fn walk(&mut self, choices: &[u8], mut goes_on: impl FnMut(&Self) -> bool) {
        let mut choices = choices.iter().map(|&option| usize::from(option));
        while goes_on(self) && (self.step() || choices.next().is_some_and(|i| self.choose(i))) {}
    }
}
