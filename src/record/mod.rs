//! Everything that a run has built, as worlds with lasting names.
//!
//! The machine knows only the windows on its stack, and calls their nodes v₀, v₁, … afresh in each.
//! The record watches it step, and keeps what it forgets. A window is then a stretch of a [`Chain`]
//! of [`World`]s, and a continuation is the same chain seen one link further on.
//!
//! Invariant: the record only grows, and all that it holds carries the step that added it. So one
//! record answers for every step of the timeline, and a world's name never changes.

pub(crate) mod blame;
pub(crate) mod choices;
mod follow;
pub(crate) mod matching;
pub(crate) mod model;
pub(crate) mod origin;
pub(crate) mod roles;
pub(crate) mod run;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) mod tests;

use std::fmt;
use std::ops::{Index as IndexInto, RangeInclusive};

use rustc_hash::FxHashMap;

use crate::store::Index;
use crate::windows::set::Diamond;
use crate::windows::state::Goal;
use crate::windows::{Set, Signed};

/// A world of the run. It is shown as its number, counted from 1 in the order of birth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct WorldId(pub usize);

impl WorldId {
    pub const ROOT: WorldId = WorldId(0);
}

impl fmt::Display for WorldId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.0 + 1).fmt(f)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ChainId(pub usize);

/// A position on a chain, counted from the target of its edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot {
    pub chain: ChainId,
    pub position: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct World {
    pub born: usize,
    /// Where it was made. Only the root stands on no chain.
    pub slot: Option<Slot>,
    /// What it has held, oldest first. Each set includes the one before.
    pub versions: Vec<Version>,
    /// A chain for each of its diamonds that `Sat` has taken in hand.
    pub diamonds: Vec<ChainId>,
}

/// A world's set after one step of `ChooseCCS`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Version {
    pub step: usize,
    pub set: Set,
    pub filling: Filling,
}

/// How far `ChooseCCS` got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Filling {
    Saturated,
    /// The set is what all the options of a choice have in common.
    Undecided,
    /// The set is a closed branch: it holds this formula and its negation, or the formula is ⊥.
    Clash(Signed),
}

/// An edge from `source` to `nodes[0]`, and the worlds that its axiom puts behind it.
///
/// At an index with no windows there are none, and the chain is that one edge.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Chain {
    pub born: usize,
    pub source: WorldId,
    pub k: Index,
    pub cause: Cause,
    /// The arrows in each link; 0 at an index with no windows.
    pub link: usize,
    pub nodes: Vec<WorldId>,
    /// The chain of the arrow into each position, if that arrow has a subwindow.
    pub below: Vec<Option<ChainId>>,
    /// The steps at which `SatW` was called, `NextW` was called, and the window slid.
    pub entered: Option<usize>,
    pub continued: Vec<usize>,
    pub slid: Vec<usize>,
    pub end: Option<End>,
    /// The step at which its check returned True.
    pub done: Option<usize>,
}

/// Why an edge is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Diamond(Diamond),
    /// It is the arrow into this slot from the next, so its windows are subwindows.
    Arrow(Slot),
}

/// A window equals one that was checked before. From there on the chain only copies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct End {
    pub step: usize,
    /// The first position whose world is a copy.
    pub position: usize,
    /// What that world copies. On the same chain, this closes a loop.
    pub original: Slot,
}

/// The innermost call after a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Call {
    Main,
    Sat(WorldId),
    /// `ChooseW`, `SatW` or `NextW`.
    Windows(ChainId),
}

/// What one step was about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Step {
    call: Call,
    pub world: WorldId,
    /// The chain whose check the step belongs to. `None` for steps about the root alone.
    pub chain: Option<ChainId>,
}

/// Where a call first returned True.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Passed {
    Sat(WorldId),
    /// The slot of the window's v₀.
    SatW(Slot),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Record {
    worlds: Vec<World>,
    chains: Vec<Chain>,
    /// One for each state of the machine.
    steps: Vec<Step>,
    passed: FxHashMap<Goal, (usize, Passed)>,
}

impl IndexInto<WorldId> for Record {
    type Output = World;

    fn index(&self, world: WorldId) -> &World {
        &self.worlds[world.0]
    }
}

impl IndexInto<ChainId> for Record {
    type Output = Chain;

    fn index(&self, chain: ChainId) -> &Chain {
        &self.chains[chain.0]
    }
}

impl IndexInto<Slot> for Record {
    type Output = WorldId;

    fn index(&self, slot: Slot) -> &WorldId {
        &self[slot.chain].nodes[slot.position]
    }
}

/// The record as it stood after one step.
#[derive(Clone, Copy)]
pub(crate) struct Snapshot<'a> {
    pub record: &'a Record,
    pub step: usize,
}

impl Record {
    pub fn at(&self, step: usize) -> Snapshot<'_> {
        Snapshot { record: self, step }
    }

    /// The world at which `Sat` first returned True for `set`.
    pub fn first_to_pass(&self, set: &Set) -> Option<WorldId> {
        match self.passed.get(&Goal::Sat(set.clone()))? {
            &(_, Passed::Sat(world)) => Some(world),
            _ => None,
        }
    }

    /// The chain that `chain` hangs from: that of its arrow, or that of its diamond's world.
    pub fn parent(&self, chain: ChainId) -> Option<ChainId> {
        match self[chain].cause {
            Cause::Arrow(slot) => Some(slot.chain),
            Cause::Diamond(_) => self[self[chain].source].slot.map(|slot| slot.chain),
        }
    }

    /// `chain` and the chains that it hangs from, the innermost first.
    pub fn ancestry(&self, chain: Option<ChainId>) -> impl Iterator<Item = ChainId> {
        std::iter::successors(chain, |&chain| self.parent(chain))
    }
}

impl<'a> Snapshot<'a> {
    pub fn subject(self) -> Step {
        self.record.steps[self.step]
    }

    pub fn world_count(self) -> usize {
        self.record.worlds.partition_point(|world| world.born <= self.step)
    }

    pub fn chains(self) -> impl Iterator<Item = ChainId> + 'a {
        (0..self.record.chains.len()).map(ChainId).take_while(move |&chain| self.has_chain(chain))
    }

    pub fn has_chain(self, chain: ChainId) -> bool {
        self.record.chains.get(chain.0).is_some_and(|chain| chain.born <= self.step)
    }

    pub fn versions(self, world: WorldId) -> &'a [Version] {
        let versions = &self.record[world].versions;
        &versions[..versions.partition_point(|version| version.step <= self.step)]
    }

    /// What the world holds, or holds so far. `None` until its turn has come.
    pub fn set(self, world: WorldId) -> Option<&'a Set> {
        self.versions(world).last().map(|version| &version.set)
    }

    /// The set that the world had before `ChooseCCS` last began on it, if it had one.
    pub fn before_filling(self, world: WorldId) -> Option<&'a Set> {
        let mut earlier = self.versions(world).iter().rev().skip(1);
        earlier.find(|version| version.filling == Filling::Saturated).map(|version| &version.set)
    }

    /// How many worlds were made on `chain`, and on all that hangs from it.
    pub fn worlds_below(self, chain: ChainId) -> usize {
        let mut pending = vec![chain];
        let mut count = 0;
        while let Some(chain) = pending.pop() {
            let is_own =
                |&&node: &&WorldId| self.record[node].slot.is_some_and(|slot| slot.chain == chain);
            count += self.nodes(chain).iter().filter(is_own).count();
            pending.extend(self.children(chain));
        }
        count
    }

    pub fn nodes(self, chain: ChainId) -> &'a [WorldId] {
        let Chain { nodes, source, link, .. } = &self.record[chain];
        // An ancestor is older than its edge, which reaches it only when the diamond is met.
        if *link == 0 && nodes.first().is_some_and(|node| node <= source) && !self.is_done(chain) {
            return &[];
        }
        &nodes[..nodes.partition_point(|&node| self.record[node].born <= self.step)]
    }

    /// The chain of the arrow into `slot`.
    pub fn below(self, slot: Slot) -> Option<ChainId> {
        let below = self.record[slot.chain].below.get(slot.position).copied().flatten();
        below.filter(|&chain| self.has_chain(chain))
    }

    pub fn diamonds(self, world: WorldId) -> impl Iterator<Item = ChainId> + 'a {
        self.record[world].diamonds.iter().copied().filter(move |&chain| self.has_chain(chain))
    }

    /// The chains that hang from `chain`: below its arrows, and from the worlds made on it.
    pub fn children(self, chain: ChainId) -> impl Iterator<Item = ChainId> + 'a {
        self.nodes(chain).iter().enumerate().flat_map(move |(position, &node)| {
            let slot = Slot { chain, position };
            let is_own = self.record[node].slot == Some(slot);
            self.diamonds(node).filter(move |_| is_own).chain(self.below(slot))
        })
    }

    /// If the chain is an edge that by 4 goes back to a world on the stack, that world.
    pub fn ancestor(self, id: ChainId) -> Option<WorldId> {
        let chain = &self.record[id];
        let target = chain.nodes.first().filter(|_| chain.link == 0 && self.is_done(id))?;
        (*target <= chain.source).then_some(*target)
    }

    pub fn is_done(self, chain: ChainId) -> bool {
        self.record[chain].done.is_some_and(|step| step <= self.step)
    }

    pub fn end(self, chain: ChainId) -> Option<End> {
        self.record[chain].end.filter(|end| end.step <= self.step)
    }

    /// How often the chain's window has slid, which is its number counted from 0.
    pub fn window_number(self, chain: ChainId) -> usize {
        self.record[chain].slid.partition_point(|&step| step <= self.step)
    }

    /// The step at which the continuation in hand was begun, if there is one.
    pub fn continuation(self, chain: ChainId) -> Option<usize> {
        let begun = self.record[chain].continued.get(self.window_number(chain));
        begun.copied().filter(|&step| step <= self.step)
    }

    /// The positions of the chain's window with this number.
    pub fn window(self, chain: ChainId, number: usize) -> RangeInclusive<usize> {
        // Until `SatW` is called, the chain is its first window and no more.
        let step = self.record[chain].entered.map_or(self.step, |entered| entered.min(self.step));
        let length = self.record.at(step).nodes(chain).len().saturating_sub(1);
        let first = number * self.record[chain].link;
        first..=first + length
    }

    /// The positions of the chain that the algorithm has in memory. It has forgotten the others.
    pub fn held(self, chain: ChainId) -> Option<RangeInclusive<usize>> {
        if self.is_done(chain) {
            return None;
        }
        if let Cause::Arrow(slot) = self.record[chain].cause {
            self.held(slot.chain).filter(|held| held.contains(&slot.position))?;
        }
        let number = self.window_number(chain);
        let last = number + usize::from(self.continuation(chain).is_some());
        Some(*self.window(chain, number).start()..=*self.window(chain, last).end())
    }

    /// The world that stands at `slot` once copies are merged with their originals.
    pub fn original(self, mut slot: Slot) -> Slot {
        while let Some(end) = self.end(slot.chain).filter(|end| slot.position >= end.position) {
            slot = Slot {
                position: end.original.position + slot.position - end.position,
                ..end.original
            };
        }
        slot
    }

    /// Whether the world lies past the end of its chain, or below an arrow that does.
    pub fn is_copy(self, world: WorldId) -> bool {
        let mut slots = std::iter::successors(self.record[world].slot, |slot| {
            let Cause::Arrow(above) = self.record[slot.chain].cause else { return None };
            Some(above)
        });
        slots.any(|slot| self.end(slot.chain).is_some_and(|end| slot.position >= end.position))
    }
}
