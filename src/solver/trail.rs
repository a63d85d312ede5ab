//! Optimism: a goal that is still being worked on may be taken as met.
//!
//! A goal is a world, which needs a witness for each diamond, or an edge, which needs a path for
//! each rule. Goals can need each other in a circle. That is the loop in the width of a dense chain,
//! and the loop in the depth under 4. A circle of goals that meet each other's needs is a piece of a
//! model, so a goal may rely on an open one. But if that one fails, all that relied on it is void.
//!
//! So each goal is put on the *trail* when it is opened, and notes the earliest goal on the trail
//! that it relies on, as in Tarjan's search for strongly connected components. A goal that succeeds
//! without relying on an earlier one is *settled*, with all that follow it on the trail. A goal that
//! fails is dropped, with all that follow it.
//!
//! Invariant: a settled goal relies only on settled goals. So its label is true in the model that
//! they form, and no later lemma can make it stale.

use super::Solver;
use super::fan::FanId;
use super::worlds::WorldId;

#[derive(Clone, Copy)]
pub(super) enum Goal {
    World(WorldId),
    /// The edge to this world from any source of this fan.
    Edge(FanId, WorldId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    /// It is open or relies on an open goal, and has this position on the trail.
    Assumed(u32),
    Settled,
    Dropped,
}

/// A goal that a task is working on.
struct Open {
    position: u32,
    /// The earliest position that it relies on, or its own.
    earliest: u32,
}

#[derive(Default)]
pub(super) struct Trail {
    goals: Vec<Goal>,
    /// Innermost last.
    open: Vec<Open>,
}

impl Trail {
    pub(super) fn open(&mut self, goal: Goal) -> Standing {
        let position = self.goals.len() as u32;
        self.goals.push(goal);
        self.open.push(Open { position, earliest: position });
        Standing::Assumed(position)
    }

    /// Notes that the innermost open goal relies on one with this standing.
    pub(super) fn rely_on(&mut self, standing: Standing) {
        debug_assert_ne!(standing, Standing::Dropped);
        if let (Standing::Assumed(position), Some(innermost)) = (standing, self.open.last_mut()) {
            debug_assert!((position as usize) < self.goals.len());
            innermost.earliest = innermost.earliest.min(position);
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.goals.is_empty()
    }
}

impl Solver {
    /// The innermost open goal is met.
    pub(super) fn succeed(&mut self) {
        let Open { position, earliest } = self.trail.open.pop().expect("a goal is open");
        if earliest < position {
            self.trail.rely_on(Standing::Assumed(earliest));
        } else {
            self.unwind(position, Standing::Settled);
        }
    }

    /// The innermost open goal cannot be met.
    pub(super) fn fail(&mut self) {
        let Open { position, .. } = self.trail.open.pop().expect("a goal is open");
        self.unwind(position, Standing::Dropped);
    }

    fn unwind(&mut self, position: u32, standing: Standing) {
        for goal in self.trail.goals.drain(position as usize..).rev() {
            match (goal, standing) {
                (Goal::World(world), _) => self.worlds.conclude(&self.formulas, world, standing),
                (Goal::Edge(fan, world), Standing::Dropped) => {
                    self.attachments.remove(&(fan, world));
                }
                (Goal::Edge(fan, world), _) => {
                    let attachment = self.attachments.get_mut(&(fan, world));
                    attachment.expect("it was opened").standing = standing;
                }
            }
        }
    }
}
