//! Successes that hold only if a call still in progress succeeds too.
//!
//! Under 4, a diamond may be met by an edge back to an ancestor. The calls between the two then
//! return True on credit: if the ancestor fails after all, so may they. The run itself may reuse
//! such a success, since it is accepted only if the ancestor is. But the search carries
//! [`State::proved`](super::state::State::proved) over when it backtracks, so they are kept apart
//! here, where backtracking drops them.
//!
//! Calls are numbered as they begin, and each knows the lowest number that it leans on, as in
//! Tarjan's algorithm for strongly connected components.
//!
//! Invariant: every edge from a set in `proved` ends in a set that is in `proved` too, or needs no
//! successor. A call that returns leaning on nothing older than itself closes every loop that was
//! opened inside it, so all that it left here can move there at once.

use rpds::{HashTrieMap, List};

use super::set::Set;
use super::state::{Goal, Hasher, Proved, Shared};

/// The provisional successes of a run.
#[derive(Clone, Debug)]
pub(crate) struct Provisional {
    /// The latest first.
    goals: List<Goal>,
    /// For each `Sat` among them, the number of the oldest call that it leaned on.
    leans_on: HashTrieMap<Set, usize, Shared, Hasher>,
}

impl Provisional {
    pub fn new() -> Provisional {
        let leans_on = HashTrieMap::new_with_hasher_and_ptr_kind(Hasher::default());
        Provisional { goals: List::new(), leans_on }
    }

    pub fn len(&self) -> usize {
        self.goals.len()
    }

    /// Records a success that leans on the call with this number.
    pub fn add(&mut self, goal: Goal, leans_on: usize) {
        if let Goal::Sat(u) = &goal {
            self.leans_on.insert_mut(u.clone(), leans_on);
        }
        self.goals.push_front_mut(goal);
    }

    /// If `Sat(u)` has succeeded provisionally, the number of the call that it leaned on.
    pub fn leans_on(&self, u: &Set) -> Option<usize> {
        self.leans_on.get(u).copied()
    }

    /// Moves all but the oldest `kept` successes to `proved`.
    pub fn confirm(&mut self, kept: usize, proved: &mut Proved) {
        while let Some(goal) = self.goals.first().filter(|_| self.len() > kept).cloned() {
            self.goals.drop_first_mut();
            if let Goal::Sat(u) = &goal {
                self.leans_on.remove_mut(u);
            }
            proved.insert_mut(goal);
        }
    }
}
