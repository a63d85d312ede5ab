//! The finished worlds, and the search for one that meets given demands.
//!
//! Invariant: a finished world has an attached witness for each diamond of its label, so the label
//! is true there. No lemma can make it stale.

use std::rc::Rc;

use super::fan::FanId;
use super::formulas::Formulas;
use super::label::Label;
use super::meter::Meter;
use crate::certificate::primitive::Lit;

/// How many blocks of 64 worlds a search reads, newest first. A miss costs only a SAT call.
const BLOCKS_SEARCHED: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct WorldId(u32);

pub(super) struct World {
    pub(super) label: Label,
    /// The witnesses of its diamonds, each with the fan that it is attached to.
    pub(super) successors: Vec<(FanId, WorldId)>,
}

pub(super) struct Worlds {
    worlds: Vec<World>,
    /// For each literal that can be demanded, the worlds that have it: blocks of 64 and their bits.
    holders: Vec<Vec<(u32, u64)>>,
    meter: Rc<Meter>,
}

impl std::ops::Index<WorldId> for Worlds {
    type Output = World;

    fn index(&self, id: WorldId) -> &World {
        &self.worlds[id.0 as usize]
    }
}

impl Worlds {
    pub(super) fn new(meter: Rc<Meter>) -> Worlds {
        Worlds { worlds: Vec::new(), holders: Vec::new(), meter }
    }

    pub(super) fn add(&mut self, formulas: &Formulas, world: World) -> WorldId {
        let id = WorldId(self.worlds.len() as u32);
        let (block, bit) = (id.0 / 64, 1 << (id.0 % 64));
        let mut bytes = 200 + 4 * world.label.len() + 16 * world.successors.len();
        self.holders.resize_with(formulas.literals(), Vec::new);
        for &lit in world.label.iter().filter(|&&lit| formulas.is_body(lit)) {
            let holders = &mut self.holders[lit.id()];
            match holders.last_mut() {
                Some(last) if last.0 == block => last.1 |= bit,
                _ => {
                    holders.push((block, bit));
                    bytes += 32;
                }
            }
        }
        self.meter.keep(bytes);
        self.worlds.push(world);
        id
    }

    /// A recent world whose label has all of `demands`.
    pub(super) fn meeting(&self, demands: &[Lit]) -> Option<WorldId> {
        let mut lists = Vec::with_capacity(demands.len());
        for lit in demands {
            lists.push(self.holders.get(lit.id()).filter(|list| !list.is_empty())?.as_slice());
        }
        let rarest = *lists.iter().min_by_key(|list| list.len())?;
        'blocks: for &(block, mut bits) in rarest.iter().rev().take(BLOCKS_SEARCHED) {
            for position in 0..lists.len() {
                bits &= bits_in(lists[position], block);
                if bits == 0 {
                    // What ruled out this block is likely to rule out the next.
                    lists.swap(position, position / 4);
                    continue 'blocks;
                }
            }
            return Some(WorldId(64 * block + bits.ilog2()));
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
