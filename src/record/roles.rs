//! What a world or a window is to the algorithm at one step: its role, and whether it is still held.

use super::{Cause, ChainId, Slot, Snapshot, WorldId};
use crate::store::subscript;

/// A window on a chain, by its number from 0, as it stood at one step.
#[derive(Clone, Copy)]
pub(crate) struct WindowAt<'a> {
    pub when: Snapshot<'a>,
    pub chain: ChainId,
    pub number: usize,
}

impl<'a> WindowAt<'a> {
    /// From v₀ to the far end.
    pub fn worlds(self) -> &'a [WorldId] {
        &self.when.record[self.chain].nodes[self.when.window(self.chain, self.number)]
    }
}

impl<'a> Snapshot<'a> {
    /// The world that this step has filled, or has stopped at.
    pub fn filled(self) -> Option<WorldId> {
        let world = self.subject().world;
        (self.versions(world).last()?.step == self.step).then_some(world)
    }

    /// The chain that the step is about. A window is filled together with its subwindows, so this
    /// may lie below the chain whose check the step belongs to.
    pub fn chain_in_hand(self) -> Option<ChainId> {
        let filled = self.filled().and_then(|world| self.record[world].slot);
        filled.map(|slot| slot.chain).or(self.subject().chain)
    }

    /// "window" or "subwindow".
    pub fn window_word(self, chain: ChainId) -> &'static str {
        match self.record[chain].cause {
            Cause::Diamond(_) => "window",
            Cause::Arrow(_) => "subwindow",
        }
    }

    /// The chain's foremost window: the continuation in hand, if there is one.
    pub fn front(self, chain: ChainId) -> WindowAt<'a> {
        let number = self.window_number(chain) + usize::from(self.continuation(chain).is_some());
        WindowAt { when: self, chain, number }
    }

    /// If this step found the chain's foremost window equal to an earlier one, that one. It is as it
    /// stood at its turn, since its far worlds may have grown later.
    pub fn equal_window(self, id: ChainId) -> Option<WindowAt<'a>> {
        let is_found = self.subject().chain == Some(id);
        let end = self.end(id).filter(|end| is_found && end.step == self.step)?;
        let chain = end.original.chain;
        // A first window's copy begins behind its v₀, and a continuation's at its own.
        let first = end.original.position - usize::from(self.continuation(id).is_none());
        let number = first / self.record[chain].link;
        Some(WindowAt { when: self.record.at(self.record[chain].continued[number]), chain, number })
    }

    /// Whether the algorithm has the world in memory.
    pub fn is_held(self, world: WorldId) -> bool {
        let is_in =
            |slot: Slot| self.held(slot.chain).is_some_and(|held| held.contains(&slot.position));
        self.record[world].slot.is_none_or(is_in)
    }

    /// The paper's name for `world` in the window of the chain: u, v₁, or "v₁ ⊑ ṽ₀" where a window and
    /// its continuation share it. The inner worlds of a link that is a path are all called y.
    pub fn role(self, id: ChainId, world: WorldId) -> Option<String> {
        let chain = &self.record[id];
        if world == chain.source {
            return Some("u".to_owned());
        }
        let own = self.record[world].slot.filter(|slot| slot.chain == id).map(|slot| slot.position);
        let position = own.or_else(|| (self.nodes(id).first() == Some(&world)).then_some(0))?;
        if chain.link == 0 {
            return Some("v₀".to_owned());
        }
        let held = self.held(id)?;
        if !position.is_multiple_of(chain.link) {
            return held.contains(&position).then(|| "y".to_owned());
        }
        let name = |letter: &str, number: usize| {
            let window = self.window(id, number);
            let offset =
                position.checked_sub(*window.start()).filter(|_| window.contains(&position))?;
            Some(format!("{letter}{}", subscript(offset / chain.link)))
        };
        let number = self.window_number(id);
        let next = self.continuation(id).and_then(|_| name("ṽ", number + 1));
        match (name("v", number).filter(|_| self.end(id).is_none()), next) {
            (Some(old), Some(new)) => Some(format!("{old} ⊑ {new}")),
            (old, new) => old.or(new),
        }
    }
}
