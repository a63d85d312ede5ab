//! The sentences for the steps of `ChooseCCS`: what a world gets, and where it stops.

use super::Narrator;
use crate::record::origin::Origin;
use crate::record::{Cause, Slot, WorldId};
use crate::windows::state::{Frame, Next};
use crate::windows::{MAX_LENGTH, MAX_NODES, Set, Signed};

impl Narrator<'_> {
    /// For a witness, or the far end of a continuation, that has just been made: why it is there.
    fn occasion(&self, world: WorldId) -> Option<String> {
        let slot = self.now.record[world].slot.filter(|_| self.now.versions(world).len() == 1)?;
        let chain = &self.now.record[slot.chain];
        if self.now.continuation(slot.chain).is_some()
            && self.now.nodes(slot.chain).last() == Some(&world)
        {
            let checked = self.world(chain.nodes[self.now.window_number(slot.chain) * chain.link]);
            let word = self.now.window_word(slot.chain);
            let name = self.name(world);
            return Some(format!(
                "World {checked} has no diamond left to meet, so the {word} slides one link and takes in {name}. That"
            ));
        }
        let (Cause::Diamond(diamond), 0) = (chain.cause, slot.position) else { return None };
        Some(format!("{}: {}. It", self.need(chain.source, diamond), self.name(world)))
    }

    /// The world's name at the start of a sentence, after the subwindow that it lies in.
    fn placed_name(&self, world: WorldId) -> String {
        match self.now.record[world].slot.map(|slot| slot.chain) {
            Some(id) if matches!(self.now.record[id].cause, Cause::Arrow(_)) => {
                format!(
                    "In the [[subwindow]] of the arrow {}, {}",
                    self.arrow(id),
                    self.name(world)
                )
            }
            _ => self.name(world),
        }
    }

    pub(super) fn stopped(&self, world: WorldId) -> String {
        let rules = self.rules;
        let name = self.occasion(world).unwrap_or_else(|| self.placed_name(world));
        match &self.run.state().next {
            Next::Choose(choice) => match choice.disjunction {
                Some(whole) => format!(
                    "{name} has many [[branch|branches]], so take one disjunction at a time: which side of ${}$ shall hold?",
                    self.formula(whole, 60)
                ),
                None => format!(
                    "{name} {}. That leaves {} ways to fill it: choose a [[branch]].",
                    self.receives(world),
                    choice.options.len()
                ),
            },
            Next::DeadEnd(clash) => {
                let origins = self.now.origins(rules, world);
                let cite = |formula: Signed| {
                    let origin = origins.iter().find(|(other, _)| *other == formula);
                    let origin = origin.map_or_else(String::new, |&(_, origin)| {
                        format!(" ({})", self.origin(origin))
                    });
                    format!("${}${origin}", self.formula(formula, 40))
                };
                let what = if clash.branch.contains(!clash.formula) {
                    let [a, b] =
                        [false, true].map(|negated| cite(Signed { negated, ..clash.formula }));
                    format!("both {a} and {b}")
                } else {
                    cite(clash.formula)
                };
                let others =
                    if clash.after_split { ", and its other branches close too" } else { "" };
                format!(
                    "[[dead end|Dead end]]: {} would have to hold {what}{others}.",
                    self.name(world)
                )
            }
            _ => {
                let is_long = matches!(self.run.state().top(), Frame::Fill(filling) if filling.placed < MAX_NODES);
                let excess = if is_long {
                    format!("be longer than {MAX_LENGTH}")
                } else {
                    format!("have more than {MAX_NODES} nodes")
                };
                format!(
                    "The run stops here: this [[window]] would {excess}, which is past the limit. \
                     The solver's verdict does not need it."
                )
            }
        }
    }

    pub(super) fn filled(&self, world: WorldId, set: &Set, chosen: bool) -> String {
        let name = self.placed_name(world);
        let sentence = match (!chosen).then(|| self.occasion(world)).flatten() {
            _ if chosen => {
                format!("With that branch, {} holds ${}$.", self.name(world), self.list(set))
            }
            Some(occasion) => format!("{occasion} {}.", self.receives(world)),
            None if world == WorldId::ROOT => format!(
                "Taking the formula apart leaves no choice: world 1 holds ${}$.",
                self.list(set)
            ),
            None if set.is_empty() => {
                format!("No box reaches {}, so it stays empty.", self.name(world))
            }
            None if self.now.before_filling(world).is_some() => {
                format!("{name} has to grow: it now {}.", self.receives(world))
            }
            None => format!("{name} {}; there is nothing to choose.", self.receives(world)),
        };
        sentence + &self.by_t_and_4(world) + &self.new_subwindow(world)
    }

    /// If filling `world` has laid out a subwindow, a sentence on it that begins with a space.
    fn new_subwindow(&self, world: WorldId) -> String {
        let slot = self.now.record[world].slot;
        let below = slot.and_then(|slot| {
            self.now.below(Slot { position: slot.position.checked_sub(1)?, ..slot })
        });
        let Some(chain) =
            below.map(|id| &self.now.record[id]).filter(|chain| chain.born == self.now.step)
        else {
            return String::new();
        };
        // A box counts for the depth even in the side of a disjunction that was not chosen.
        let store = self.rules.store;
        let set = self.now.set(world).into_iter().flat_map(Set::iter);
        let deepest = set.rev().max_by_key(|formula| store.depth(formula.formula));
        let deepest = deepest.filter(|formula| store.depth(formula.formula) > 0);
        let reason = deepest.map_or_else(String::new, |formula| {
            format!(", and its ${}$ has a modality", self.formula(formula, 24))
        });
        let target = self.world(chain.nodes[0]);
        format!(
            " Its arrow to {target} needs detours too{reason}, so it gets a [[subwindow]]: the triangle below it."
        )
    }

    /// What T and 4 have put into a world, as sentences that each begin with a space.
    fn by_t_and_4(&self, world: WorldId) -> String {
        let origins = self.now.origins(self.rules, world);
        let is_passed_on = origins.iter().any(|(_, origin)| matches!(origin, Origin::PassedOn(..)));
        let own = origins.iter().filter(|(_, origin)| matches!(origin, Origin::OwnBox(_)));
        let own: Vec<Signed> = own.rev().map(|&(formula, _)| formula).collect();
        let mut sentences = String::new();
        if is_passed_on {
            sentences += " By 4 the boxes come along with their bodies.";
        }
        if !own.is_empty() {
            let bodies = self.formulas(own.into_iter(), 44);
            sentences += &format!(" By T it sees itself, so its boxes give it ${bodies}$.");
        }
        sentences
    }

    /// What is new in the demand of a world, by sender.
    fn receives(&self, world: WorldId) -> String {
        let kept = self.now.before_filling(world);
        let mut groups: Vec<(WorldId, Vec<Signed>)> = Vec::new();
        for (formula, origin) in self.now.origins(self.rules, world).into_iter().rev() {
            let Some((from, _)) =
                origin.sender().filter(|_| kept.is_none_or(|kept| !kept.contains(formula)))
            else {
                continue;
            };
            match groups.iter_mut().find(|group| group.0 == from) {
                Some(group) => group.1.push(formula),
                None => groups.push((from, vec![formula])),
            }
        }
        let group = |(from, formulas): &(WorldId, Vec<Signed>)| {
            format!(
                "${}$ from world {}",
                self.formulas(formulas.iter().copied(), 44),
                self.world(*from)
            )
        };
        match &groups[..] {
            [] if world == WorldId::ROOT => "must satisfy the formula".to_owned(),
            [] => "gets nothing".to_owned(),
            [a] => format!("gets {}", group(a)),
            [a, b] => format!("gets {} and {}", group(a), group(b)),
            [a, b, c] => format!("gets {}, {} and {}", group(a), group(b), group(c)),
            all => format!("gets formulas along {} arrows", all.len()),
        }
    }
}
