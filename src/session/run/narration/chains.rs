//! The sentences for steps that are about an edge and its chain: diamonds, windows and loops.

use super::{Narrator, count, window_worlds};
use crate::figure::sets::{show, show_all};
use crate::record::{Cause, ChainId, Slot, WorldId};
use crate::windows::state::{Entry, Event};
use crate::windows::{Set, d};

impl Narrator<'_> {
    pub(super) fn on_chain(&self, event: &Event, id: ChainId) -> String {
        let now = self.now;
        let chain = &now.record[id];
        let source = chain.source;
        let number = now.window_number(id);
        let word = if matches!(chain.cause, Cause::Arrow(_)) { "subwindow" } else { "window" };
        let arrow = || format!("{source} → {}", chain.nodes[0]);
        let far_link = || named(&now.nodes(id)[now.nodes(id).len() - chain.link..]);
        match (event, chain.cause) {
            (Event::Diamond, Cause::Diamond(diamond)) => format!("{}.", self.need(source, diamond)),
            (Event::Ancestor(_), Cause::Diamond(diamond)) => {
                let demand = self
                    .now
                    .set(source)
                    .map(|u| self.rules.calculus.witness_demand(self.rules.store, u, diamond));
                let demand = show_all(self.rules, demand.iter().flat_map(Set::iter), 44);
                let holder = match chain.nodes[0] {
                    own if own == source => {
                        "It holds all of that itself, so it can be its own successor".to_owned()
                    }
                    ancestor => format!(
                        "Its [[ancestor]], world {ancestor}, holds all of that, so an arrow back to it will do"
                    ),
                };
                format!(
                    "{}. With the boxes that 4 passes on, that successor must hold ${demand}$. {holder}: a [[loop]] in the depth.",
                    self.need(source, diamond)
                )
            }
            (Event::CallChooseW, _) => self.laid_out(id),
            (Event::CallSatW(Entry::Pushed), Cause::Arrow(_)) => format!(
                "The arrow {} needs a chain of its own, so [[SatW]] moves in on the [[subwindow]] below it. Here world {source} plays the part of $u$.",
                arrow()
            ),
            (Event::CallSatW(Entry::Pushed), _) => format!(
                "The first [[window]] is filled, from its far end to $v₀$: {}each world holds what its arrows send it.{} [[SatW]] now checks that the chain can go on for ever.",
                self.inner_worlds(id),
                self.growth(id, now.record[chain.nodes[1]].born, " On the way, ")
            ),
            (Event::CallSatW(_), _) => format!(
                "The {word} behind {} equals {}, which has passed [[SatW]]. It needs no check of its own.",
                arrow(),
                self.original_window(id)
            ),
            (Event::CallNextW, _) => format!(
                "[[NextW]] slides the window one link along the chain, to make a [[continuation]]. At the far end it takes in {}.",
                far_link()
            ),
            (Event::Continued, _) => format!(
                "The {word} has slid one link: this is its [[continuation]], with {} at the far end. The worlds that both share lose nothing ([[⊑]]).{} Nothing new can reach as far as $ṽ₀$.",
                far_link(),
                self.growth(id, now.continuation(id).unwrap_or(now.step), " Here ")
            ),
            (Event::Slide, _) => format!(
                "The continuation equals no earlier {word}, so it goes on as {word} {}. We go on sliding until one comes back. This call forgets what is checked and out of reach: {}.",
                number + 1,
                named(&chain.nodes[(number - 1) * chain.link..][..chain.link])
            ),
            (&Event::Repeat(equal), _) => format!(
                "After one more slide, {word} {} (worlds {}) holds exactly what {word} {} (worlds {}) held at its turn. From here the same can be done for ever: a [[loop]] of length {}.",
                number + 2,
                window_worlds(now, id, number + 1),
                equal + 1,
                window_worlds(now, id, equal),
                number + 1 - equal
            ),
            (Event::KnownWindow, _) => format!(
                "After one more slide, {word} {} equals {}, on another chain, which has passed [[SatW]]. That is as good as a repeat: this chain can go on in the same way.",
                number + 2,
                self.original_window(id)
            ),
            _ => self.closed(id),
        }
    }

    fn laid_out(&self, id: ChainId) -> String {
        let chain = &self.now.record[id];
        let depth = self.now.set(chain.source).map_or(0, |u| d(self.rules.store, u));
        let length = self.now.nodes(id).len() - 1;
        let (source, reach) = (chain.source, count(depth, "arrow"));
        let target = chain.nodes[0];
        let cause = if chain.link == 1 {
            let name =
                if self.rules.axioms.as_density().is_some() { "[[density]]" } else { "the axiom" };
            let middle = chain.nodes[1];
            format!(
                "By {name}, the arrow {source} → {target} needs a detour: here through {middle}. So does {source} → {middle}, and so on without end."
            )
        } else {
            let path = chain.nodes[..=chain.link].iter().rev().map(WorldId::to_string);
            format!(
                "The axiom asks for a path beside the arrow {source} → {target}: here {source} → {}. Its first arrow needs a path in turn, and so on: an endless chain of [[link|links]], with inner worlds $y$ that $u$ does not see.",
                path.collect::<Vec<String>>().join(" → ")
            )
        };
        let longer =
            if length > depth { format!(" This one has {length}.") } else { String::new() };
        format!(
            "{cause} But world {source} has [[depth]] {depth}, so its formulas travel at most {reach}: a [[window]] of that length is enough.{longer}"
        )
    }

    /// What the worlds of the chain that had a set at `since` have gained, as a sentence after `lead`.
    fn growth(&self, id: ChainId, since: usize, lead: &str) -> String {
        let gain = |&world: &WorldId| {
            let gained = self.now.set(world)?.minus(self.now.record.at(since).set(world)?);
            // Its simplest formula has come the furthest.
            let first = gained.essentials(self.rules.store).next()?;
            let origins = self.now.origins(self.rules, world);
            let sender = origins
                .iter()
                .find(|(formula, _)| *formula == first)
                .and_then(|(_, origin)| origin.sender());
            let from = sender.map_or_else(String::new, |(from, _)| match gained.len() {
                1 => format!(" from world {from}"),
                _ => format!(" (${}$ from world {from})", show(self.rules, first, 20)),
            });
            Some(format!("world {world} gained ${}${from}", self.list(&gained)))
        };
        let held = self.now.held(id).map_or(&[][..], |held| &self.now.nodes(id)[held]);
        let gains: Vec<String> = held.iter().rev().filter_map(gain).take(3).collect();
        match &gains[..] {
            [] => String::new(),
            [only] => format!("{lead}{only}."),
            [first, ..] => format!("{lead}{first}, and others grew too."),
        }
    }

    /// What to say of the worlds in a first window's subwindows, which Step fills without stopping.
    fn inner_worlds(&self, id: ChainId) -> String {
        match self.now.worlds_below(id) - self.now.nodes(id).len() {
            0 => String::new(),
            inner => {
                format!("with the {} of its [[subwindow|subwindows]], ", count(inner, "world"))
            }
        }
    }

    /// The window, checked before, that ends the chain.
    fn original_window(&self, id: ChainId) -> String {
        let Some(end) = self.now.end(id) else { return "an earlier one".to_owned() };
        let other = end.original.chain;
        // A first window's copy begins behind its v₀, and a continuation's at its own.
        let first = end.original.position - usize::from(self.now.continuation(id).is_none());
        let number = first / self.now.record[other].link;
        format!("the one on worlds {}", window_worlds(self.now, other, number))
    }

    fn closed(&self, id: ChainId) -> String {
        let chain = &self.now.record[id];
        let merged = self.now.end(id).map_or_else(String::new, |end| {
            let slot = Slot { chain: id, position: end.position };
            let (copy, original) = (self.now.record[slot], self.now.record[self.now.original(slot)]);
            let result = if end.original.chain == id { "closes into a [[loop]]" } else { "joins that one" };
            format!("World {copy} is a copy of world {original}, so {original} takes over its arrow, and the chain {result}. ")
        });
        match chain.cause {
            Cause::Diamond(diamond) => format!(
                "{merged}The diamond ${}$ of world {} is met.",
                show(self.rules, diamond.formula, 30),
                chain.source
            ),
            Cause::Arrow(_) => format!(
                "{merged}The [[subwindow]] below {} → {} has passed.",
                chain.source, chain.nodes[0]
            ),
        }
    }
}

/// "world 3", "worlds 3 and 4", "worlds 3, 4 and 5".
fn named(worlds: &[WorldId]) -> String {
    let names: Vec<String> = worlds.iter().map(WorldId::to_string).collect();
    match &names[..] {
        [first @ .., last] if !first.is_empty() => {
            format!("worlds {} and {last}", first.join(", "))
        }
        _ => format!("world {}", names.concat()),
    }
}
