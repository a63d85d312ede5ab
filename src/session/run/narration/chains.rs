//! The sentences for steps that are about an edge and its chain: diamonds, windows and loops.

use super::{Narrator, count};
use crate::record::{Cause, ChainId, Slot, WorldId};
use crate::windows::set::Diamond;
use crate::windows::state::{Entry, Event};
use crate::windows::{Set, d};

impl Narrator<'_> {
    pub(super) fn on_chain(&self, event: &Event, id: ChainId) -> String {
        let now = self.now;
        let chain = &now.record[id];
        let number = now.window_number(id);
        let word = now.window_word(id);
        let far_link = || self.worlds(&now.nodes(id)[now.nodes(id).len() - chain.link..]);
        match (event, chain.cause) {
            (Event::Diamond, Cause::Diamond(diamond)) => {
                format!("{}.", self.need(chain.source, diamond))
            }
            (Event::Ancestor(_), Cause::Diamond(diamond)) => self.met_by_ancestor(id, diamond),
            (Event::CallChooseW, _) => self.laid_out(id),
            (Event::CallSatW(Entry::Pushed), Cause::Arrow(_)) => format!(
                "The arrow {} needs a chain of detours too. Its triangle opens into a [[subwindow]], which is a window like \
                 any other: world {} is now $u$, and world {} is $v₀$. The call above waits until this one has passed.{}",
                self.arrow(id),
                chain.source,
                chain.nodes[0],
                self.no_deeper(id)
            ),
            (Event::CallSatW(Entry::Pushed), _) => format!(
                "The first [[window]] is filled, from its far end to $v₀$: each world holds what its arrows send it.{}{} \
                 [[SatW]] now checks that the chain can go on for ever.",
                self.inner_worlds(id),
                self.growth(id, now.record[chain.nodes[1]].born, " On the way, ")
            ),
            (Event::CallSatW(_), _) => format!(
                "The {word} of the arrow {} equals one that has passed [[SatW]]: the two rectangles have the same dots. \
                 It needs no check of its own.",
                self.arrow(id)
            ),
            (Event::CallNextW, _) => format!(
                "[[NextW]] slides the {word} one link along the chain, to make a [[continuation]]. At the far end it takes in {}.",
                far_link()
            ),
            (Event::Continued, _) => format!(
                "The {word} has slid one link: this is its [[continuation]], with {} at the far end. \
                 The worlds that both share lose nothing ([[⊑]]).{} Nothing new can reach as far as $ṽ₀$.",
                far_link(),
                self.growth(id, now.continuation(id).unwrap_or(now.step), " Here ")
            ),
            (Event::Slide, _) => format!(
                "The continuation equals no earlier {word}, so it goes on as {word} {}. We go on sliding until one comes back. \
                 This call forgets what is checked and out of reach: {}.",
                number + 1,
                self.worlds(&chain.nodes[(number - 1) * chain.link..][..chain.link])
            ),
            (&Event::Repeat(equal), _) => format!(
                "After one more slide, {word} {} holds exactly what {word} {} held at its turn: the two rectangles have the \
                 same dots. From here the same can be done for ever: a [[loop]] of length {}.",
                number + 2,
                equal + 1,
                number + 1 - equal
            ),
            (Event::KnownWindow, _) => format!(
                "After one more slide, {word} {} equals one on another chain, which has passed [[SatW]]. \
                 That is as good as a repeat: this chain can go on in the same way.",
                number + 2
            ),
            _ => self.closed(id),
        }
    }

    /// "3 → 2": the arrow that the chain stands behind.
    pub(super) fn arrow(&self, id: ChainId) -> String {
        let chain = &self.now.record[id];
        format!("{} → {}", self.world(chain.source), self.world(chain.nodes[0]))
    }

    /// "world 3", "worlds 3 and 4", "worlds 3, 4 and 5".
    fn worlds(&self, worlds: &[WorldId]) -> String {
        let names: Vec<String> =
            worlds.iter().map(|&world| self.world(world).to_string()).collect();
        match &names[..] {
            [first @ .., last] if !first.is_empty() => {
                format!("worlds {} and {last}", first.join(", "))
            }
            _ => format!("world {}", names.concat()),
        }
    }

    fn met_by_ancestor(&self, id: ChainId, diamond: Diamond) -> String {
        let chain = &self.now.record[id];
        let need = self.need(chain.source, diamond);
        let demand = self
            .now
            .set(chain.source)
            .map(|u| self.rules.calculus.witness_demand(self.rules.store, u, diamond));
        let demand = self.formulas(demand.iter().flat_map(Set::iter), 44);
        let holder = match self.world(chain.nodes[0]) {
            own if own == chain.source => {
                "It holds all of that itself, so it can be its own successor".to_owned()
            }
            ancestor => format!(
                "Its [[ancestor]], world {ancestor}, holds all of that, so an arrow back to it will do"
            ),
        };
        format!(
            "{need}. With the boxes that 4 passes on, that successor must hold ${demand}$. {holder}: a [[loop]] in the depth."
        )
    }

    fn laid_out(&self, id: ChainId) -> String {
        let chain = &self.now.record[id];
        let depth = self.now.set(chain.source).map_or(0, |u| d(self.rules.store, u));
        let length = self.now.nodes(id).len() - 1;
        let (source, reach, arrow) = (chain.source, count(depth, "arrow"), self.arrow(id));
        let cause = if chain.link == 1 {
            let name =
                if self.rules.axioms.as_density().is_some() { "[[density]]" } else { "the axiom" };
            let middle = self.world(chain.nodes[1]);
            format!(
                "By {name}, the arrow {arrow} needs a detour: here through {middle}. \
                 So does {source} → {middle}, and so on without end."
            )
        } else {
            let path =
                chain.nodes[..=chain.link].iter().rev().map(|&world| self.world(world).to_string());
            format!(
                "The axiom asks for a path beside the arrow {arrow}: here {source} → {}. Its first arrow needs a path in turn, \
                 and so on: an endless chain of [[link|links]], with inner worlds $y$ that $u$ does not see.",
                path.collect::<Vec<String>>().join(" → ")
            )
        };
        let longer =
            if length > depth { format!(" This one has {length}.") } else { String::new() };
        format!(
            "{cause} But world {source} has [[depth]] {depth}, so its formulas travel at most {reach}: \
             a [[window]] of that length is enough.{longer}"
        )
    }

    /// What the worlds of the chain that had a set at `since` have gained, as a sentence after `lead`.
    fn growth(&self, id: ChainId, since: usize, lead: &str) -> String {
        let gain = |&world: &WorldId| {
            let gained = self.now.set(world)?.minus(self.now.record.at(since).set(world)?);
            // Its simplest formula has come the furthest.
            let first = gained.essentials(self.rules.store).next()?;
            Some((world, gained, first))
        };
        let held = self.now.held(id).map_or(&[][..], |held| &self.now.nodes(id)[held]);
        let mut gains = held.iter().rev().filter_map(gain);
        let Some((world, gained, first)) = gains.next() else { return String::new() };
        let origins = self.now.origins(self.rules, world);
        let sender = origins
            .iter()
            .find(|(formula, _)| *formula == first)
            .and_then(|(_, origin)| origin.sender());
        let from = sender.map_or_else(String::new, |(from, _)| match gained.len() {
            1 => format!(" from world {}", self.world(from)),
            _ => format!(" (${}$ from world {})", self.formula(first, 20), self.world(from)),
        });
        let others = if gains.next().is_some() { ", and others grew too" } else { "" };
        format!("{lead}world {} gained ${}${from}{others}.", self.world(world), self.list(&gained))
    }

    /// What to say of the worlds in a first window's subwindows, which Step fills without stopping.
    fn inner_worlds(&self, id: ChainId) -> String {
        match self.now.worlds_below(id) - self.now.nodes(id).len() {
            0 => String::new(),
            inner => format!(
                " Each triangle is a folded [[subwindow]], filled with it: {} in all.",
                count(inner, "more world")
            ),
        }
    }

    /// If the chain's arrows need detours and yet have no subwindows, why, after a space.
    fn no_deeper(&self, id: ChainId) -> &'static str {
        let (calculus, chain) = (self.rules.calculus, &self.now.record[id]);
        let needs_detours = calculus.link(chain.k).iter().any(|&k| calculus.has_windows(k));
        match needs_detours && self.now.children(id).all(|child| self.now.worlds_below(child) == 0)
        {
            true => {
                " The nesting ends here: its links leave worlds with no box, which can be their own detours."
            }
            false => "",
        }
    }

    fn closed(&self, id: ChainId) -> String {
        let chain = &self.now.record[id];
        let merged = self.now.end(id).map_or_else(String::new, |end| {
            let slot = Slot { chain: id, position: end.position };
            let [copy, original] = [slot, self.now.original(slot)].map(|slot| self.world(self.now.record[slot]));
            let result = if end.original.chain == id { "closes into a [[loop]]" } else { "joins that one" };
            format!("World {copy} is a copy of world {original}, so {original} takes over its arrow, and the chain {result}. ")
        });
        match chain.cause {
            Cause::Diamond(diamond) => {
                format!(
                    "{merged}The diamond ${}$ of world {} is met.",
                    self.formula(diamond.formula, 30),
                    self.world(chain.source)
                )
            }
            Cause::Arrow(_) => {
                format!("{merged}The [[subwindow]] of the arrow {} has passed.", self.arrow(id))
            }
        }
    }
}
