//! The worlds, and the search for one that meets given demands.
//!
//! Invariant: a settled world has an attached witness for each diamond of its label, so the label
//! is true there. A dropped world is in no index, and keeps nothing.

use std::rc::Rc;

use super::fan::FanId;
use super::formulas::Formulas;
use super::label::Label;
use super::meter::Meter;
use super::trail::Standing;
use crate::certificate::primitive::Lit;

/// How many blocks of 64 settled worlds a search reads, newest first. A miss costs only a SAT call.
const BLOCKS_SEARCHED: usize = 32;
/// How many of those that meet the demands it tests for a fit.
const LABELS_READ: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct WorldId(u32);

pub(super) struct World {
    pub(super) label: Label,
    pub(super) standing: Standing,
    /// The witnesses of its diamonds, each with the fan that it is attached to.
    pub(super) successors: Vec<(FanId, WorldId)>,
}

pub(super) struct Worlds {
    worlds: Vec<World>,
    settled: Holders,
    /// The worlds on the trail, in its order. Where modal depth falls along every edge there are no
    /// loops in the depth, and no such index.
    assumed: Option<Holders>,
    no_label: Label,
    meter: Rc<Meter>,
}

impl std::ops::Index<WorldId> for Worlds {
    type Output = World;

    fn index(&self, id: WorldId) -> &World {
        &self.worlds[id.0 as usize]
    }
}

impl Worlds {
    pub(super) fn new(depth_falls: bool, meter: Rc<Meter>) -> Worlds {
        Worlds {
            worlds: Vec::new(),
            settled: Holders::default(),
            assumed: (!depth_falls).then(Holders::default),
            no_label: Label::default(),
            meter,
        }
    }

    /// The name of the next world to be added.
    pub(super) fn next_id(&self) -> WorldId {
        WorldId(self.worlds.len() as u32)
    }

    pub(super) fn add(&mut self, formulas: &Formulas, label: Label, standing: Standing) {
        let id = self.next_id();
        self.meter.keep(2 * size_of::<World>() + label_bytes(&label));
        if let Some(assumed) = &mut self.assumed {
            assumed.push(formulas, id, &label);
        }
        self.worlds.push(World { label, standing, successors: Vec::new() });
    }

    pub(super) fn add_successor(&mut self, id: WorldId, fan: FanId, successor: WorldId) {
        self.worlds[id.0 as usize].successors.push((fan, successor));
    }

    /// Settles or drops the last world on the trail.
    pub(super) fn conclude(&mut self, formulas: &Formulas, id: WorldId, standing: Standing) {
        let world = &mut self.worlds[id.0 as usize];
        world.standing = standing;
        if let Some(assumed) = &mut self.assumed {
            assumed.pop(id, &world.label);
        }
        if standing == Standing::Settled {
            let entries = self.settled.push(formulas, id, &world.label);
            self.meter.keep(32 * (entries + 1) + 16 * world.successors.len());
        } else {
            self.meter.release(label_bytes(&world.label));
            world.label = self.no_label.clone();
            world.successors = Vec::new();
        }
    }

    /// A world whose label has all of `demands`, and `fits`. Of the worlds on the trail none is
    /// overlooked, which is why a path of open worlds cannot grow for ever.
    pub(super) fn meeting(
        &self,
        demands: &[Lit],
        fits: impl Fn(&[Lit]) -> bool,
    ) -> Option<WorldId> {
        let accepts = |world| Some(fits(&self[world].label));
        self.settled_meeting(demands, &fits)
            .or_else(|| self.assumed.as_ref()?.meeting(demands, usize::MAX, accepts))
    }

    pub(super) fn settled_meeting(
        &self,
        demands: &[Lit],
        fits: impl Fn(&[Lit]) -> bool,
    ) -> Option<WorldId> {
        let mut tries = 0..LABELS_READ;
        let accepts = |world| tries.next().map(|_| fits(&self[world].label));
        self.settled.meeting(demands, BLOCKS_SEARCHED, accepts)
    }
}

fn label_bytes(label: &[Lit]) -> usize {
    32 + size_of_val(label)
}

/// A stack of worlds, indexed by those literals of their labels that can be demanded.
#[derive(Default)]
struct Holders {
    worlds: Vec<WorldId>,
    /// For each literal, the worlds that have it: ascending blocks of 64 positions, and their bits.
    blocks: Vec<Vec<(u32, u64)>>,
}

impl Holders {
    /// Tells how many entries that took.
    fn push(&mut self, formulas: &Formulas, id: WorldId, label: &[Lit]) -> usize {
        let (block, bit) = (self.worlds.len() as u32 / 64, 1 << (self.worlds.len() % 64));
        self.worlds.push(id);
        self.blocks.resize_with(formulas.literals(), Vec::new);
        let mut entries = 0;
        for &lit in label.iter().filter(|&&lit| formulas.is_body(lit)) {
            let blocks = &mut self.blocks[lit.id()];
            match blocks.last_mut() {
                Some(last) if last.0 == block => last.1 |= bit,
                _ => {
                    blocks.push((block, bit));
                    entries += 1;
                }
            }
        }
        entries
    }

    fn pop(&mut self, id: WorldId, label: &[Lit]) {
        let popped = self.worlds.pop();
        debug_assert_eq!(popped, Some(id));
        let (block, bit) = (self.worlds.len() as u32 / 64, 1 << (self.worlds.len() % 64));
        for &lit in label {
            self.blocks[lit.id()].pop_if(|last| {
                last.1 &= if last.0 == block { !bit } else { u64::MAX };
                last.1 == 0
            });
        }
    }

    /// The newest world with all of `demands`, among this many blocks, that is accepted. The search
    /// ends when `accepts` gives no answer.
    fn meeting(
        &self,
        demands: &[Lit],
        searched: usize,
        mut accepts: impl FnMut(WorldId) -> Option<bool>,
    ) -> Option<WorldId> {
        let mut lists = Vec::with_capacity(demands.len());
        for lit in demands {
            lists.push(self.blocks.get(lit.id()).filter(|list| !list.is_empty())?.as_slice());
        }
        let Some(&rarest) = lists.iter().min_by_key(|list| list.len()) else {
            let mut newest_first =
                self.worlds.iter().rev().map_while(|&world| Some((world, accepts(world)?)));
            return newest_first.find_map(|(world, is_accepted)| is_accepted.then_some(world));
        };
        'blocks: for &(block, mut bits) in rarest.iter().rev().take(searched) {
            for position in 0..lists.len() {
                bits &= bits_in(lists[position], block);
                if bits == 0 {
                    // What ruled out this block is likely to rule out the next.
                    lists.swap(position, position / 4);
                    continue 'blocks;
                }
            }
            while let Some(bit) = bits.checked_ilog2() {
                let world = self.worlds[(64 * block + bit) as usize];
                if accepts(world)? {
                    return Some(world);
                }
                bits ^= 1 << bit;
            }
        }
        None
    }
}

fn bits_in(list: &[(u32, u64)], block: u32) -> u64 {
    // Blocks ascend without repeats, which bounds how far from the end this one can be.
    let behind = list.last().map_or(0, |last| last.0.saturating_sub(block)) as usize;
    let list = &list[list.len().saturating_sub(behind + 1)..];
    list.binary_search_by_key(&block, |entry| entry.0).map_or(0, |position| list[position].1)
}
