//! A few plain words on what a step did and why, in the markup of [`crate::learn::prose`].
//!
//! Step passes over routine steps, so each sentence stands alone: it names its worlds, and does not
//! lean on the sentence before it.
//!
//! Invariant: each world and formula gets into a sentence through a method of [`Narrator`] that notes
//! it in [`Named`], so that the picture can show it.

mod chains;
mod filling;

use std::cell::RefCell;

use crate::figure::model::implied_edges;
use crate::figure::run::Named;
use crate::figure::sets::{show, show_all};
use crate::problem::Ask;
use crate::record::model::{RunModel, has_implied_edges};
use crate::record::origin::Origin;
use crate::record::run::Run;
use crate::record::{Snapshot, WorldId};
use crate::windows::set::Diamond;
use crate::windows::state::{Entry, Event, Rules};
use crate::windows::{Set, Signed};

/// The most members of one set that a sentence can have room for.
const MAX_NAMED: usize = 20;

#[derive(Debug, PartialEq)]
pub(crate) struct Sentence {
    pub text: String,
    pub named: Named,
}

pub(crate) fn sentence(run: &Run) -> Sentence {
    let narrator = Narrator { run, rules: run.rules(), now: run.now(), named: RefCell::default() };
    let mut text = narrator.step();
    if text.starts_with("world") {
        text.replace_range(..1, "W");
    }
    Sentence { text, named: narrator.named.into_inner() }
}

/// "1 arrow", "2 arrows".
pub(crate) fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Where a formula came from.
pub(crate) fn source(rules: Rules<'_>, origin: Origin) -> String {
    let shown = |whole| show(rules, whole, 30);
    match origin {
        Origin::Goal => "from the question".to_owned(),
        Origin::Diamond(world, whole) | Origin::Box(world, whole) => {
            format!("from ${}$ at world {world}", shown(whole))
        }
        Origin::PassedOn(world, _) => format!("passed on from world {world}, by 4"),
        Origin::OwnBox(whole) => format!("from its own ${}$, by T", shown(whole)),
        Origin::Part(whole) => format!("part of ${}$", shown(whole)),
        Origin::Forced(whole) => format!("the side left open in ${}$", shown(whole)),
        Origin::Chosen(whole) => format!("a choice in ${}$", shown(whole)),
    }
}

/// "worlds 5, 4, 3", for a stretch of a chain as the picture has it, from its far end.
pub(crate) fn world_list(worlds: &[WorldId]) -> String {
    match worlds {
        [first, _, _, _, _, _, .., last] => format!("worlds {last} … {first}"),
        _ => format!(
            "worlds {}",
            worlds.iter().rev().map(WorldId::to_string).collect::<Vec<String>>().join(", ")
        ),
    }
}

struct Narrator<'a> {
    run: &'a Run,
    rules: Rules<'a>,
    now: Snapshot<'a>,
    named: RefCell<Named>,
}

impl Narrator<'_> {
    fn step(&self) -> String {
        let subject = self.now.subject();
        let world = subject.world;
        match (&self.run.state().event, subject.chain) {
            (Event::Start, _) => self.start(),
            (Event::Stopped(_), _) => self.stopped(world),
            (Event::Filled { set, chosen, .. }, _) => self.filled(world, set, *chosen),
            (Event::CallSat(Entry::Pushed), None) if self.has_diamond(world) => {
                format!(
                    "[[Sat]] now has to find a successor for each diamond of world {}.",
                    self.world(world)
                )
            }
            (&Event::CallSat(entry), _) => {
                format!("{} {}", self.name(world), self.on_entering(world, entry))
            }
            (Event::ReturnSat, _) if !self.has_diamond(world) => {
                format!(
                    "World {} has the successor that D asks for, so [[Sat]] returns True.",
                    self.world(world)
                )
            }
            (Event::ReturnSat, _) => format!(
                "Every diamond of world {} is met, so [[Sat]] returns True.",
                self.world(world)
            ),
            (Event::Finished, _) => self.finished(),
            (event, Some(chain)) => self.on_chain(event, chain),
            (event, None) => unreachable!("{event:?} belongs to a chain"),
        }
    }

    fn start(&self) -> String {
        let aim = match self.run.problem().ask() {
            Ask::Valid => {
                "A formula is [[valid]] when its negation has no model, so we try to build a world where it is false."
            }
            Ask::Sat => {
                "To find out whether the formula is [[satisfiable]], we try to build a world where it is true."
            }
        };
        let last = self.rules.axioms.highest_index();
        match self.rules.axioms.as_density().filter(|_| self.rules.has_windows()) {
            None => aim.to_owned(),
            Some(_) if last == 0 => {
                format!("{aim} This [[logic]] is K with [[density]]: each arrow needs a detour.")
            }
            Some(_) => format!(
                "{aim} This [[logic]] is K with numbered arrows, up to $π = {last}$, and with [[density]]: \
                 each arrow with a lower number needs a detour."
            ),
        }
    }

    /// What follows the world's name when `Sat` is called on it.
    fn on_entering(&self, world: WorldId, entry: Entry) -> String {
        let twin = || self.now.set(world).and_then(|set| self.now.record.first_to_pass(set));
        match entry {
            Entry::Pushed if self.has_diamond(world) => {
                "has diamonds of its own, so [[Sat]] is called on it. In that call it plays the part of $u$."
            }
            Entry::Pushed => "has no diamond, but by D it needs a successor for its boxes, so [[Sat]] is called on it.",
            Entry::NoDiamond if self.has_d() => {
                "has no diamond. The successor that D asks for can be itself, so [[Sat]] returns True at once."
            }
            Entry::NoDiamond => "has no diamond, so it needs no successor and [[Sat]] returns True at once.",
            Entry::Known => match twin().filter(|&twin| twin != world) {
                None => "has passed [[Sat]] already.",
                Some(twin) => {
                    return format!(
                        "has the same set as world {}, which has passed [[Sat]]. \
                         It can share that world's successors, so it needs no check.",
                        self.world(twin)
                    );
                }
            },
        }
        .to_owned()
    }

    fn has_diamond(&self, world: WorldId) -> bool {
        self.now.set(world).is_some_and(|set| set.diamonds(self.rules.store).next().is_some())
    }

    fn has_d(&self) -> bool {
        self.rules.axioms.indices().any(|k| self.rules.calculus.is_serial(k))
    }

    fn world(&self, world: WorldId) -> WorldId {
        self.named.borrow_mut().worlds.push(world);
        world
    }

    fn formula(&self, formula: Signed, limit: usize) -> String {
        self.named.borrow_mut().formulas.push(formula);
        show(self.rules, formula, limit)
    }

    fn formulas(&self, formulas: impl Iterator<Item = Signed>, limit: usize) -> String {
        let formulas: Vec<Signed> = formulas.take(limit).collect();
        self.named.borrow_mut().formulas.extend(formulas.iter().take(MAX_NAMED));
        show_all(self.rules, formulas.into_iter(), limit)
    }

    fn origin(&self, origin: Origin) -> String {
        let mut named = self.named.borrow_mut();
        named.worlds.extend(origin.sender().map(|(world, _)| world));
        named.formulas.extend(origin.whole());
        source(self.rules, origin)
    }

    /// "world 3 (v₁)"
    fn name(&self, world: WorldId) -> String {
        let role = self.now.chain_in_hand().and_then(|chain| self.now.role(chain, world));
        // Of a world in two windows, the later role is the one in hand.
        match role.as_deref().and_then(|role| role.rsplit(' ').next()) {
            Some(role) => format!("world {} (${role}$)", self.world(world)),
            None => format!("world {}", self.world(world)),
        }
    }

    fn list(&self, set: &Set) -> String {
        self.formulas(set.essentials(self.rules.store), 50)
    }

    fn need(&self, source: WorldId, diamond: Diamond) -> String {
        // No world need hold the body yet.
        let (whole, body) = (self.formula(diamond.formula, 30), show(self.rules, diamond.body, 30));
        let relation = self.rules.axioms.relation(diamond.k);
        let reason = if diamond.is_by_d(self.rules.store) { "so by D" } else { "so" };
        format!(
            "World {} holds ${whole}$, {reason} it needs an ${relation}$-successor with ${body}$",
            self.world(source)
        )
    }

    fn finished(&self) -> String {
        let value = if self.run.problem().ask() == Ask::Sat { "true" } else { "false" };
        let notes = |model: &RunModel| {
            let copies = (model.worlds.len() < self.now.world_count())
                .then_some(" Copies are merged with their originals, so some numbers are missing.");
            let implied = has_implied_edges(self.rules)
                .then(|| format!(" It also has {}.", implied_edges(self.rules.axioms)));
            copies.into_iter().chain(implied.as_deref()).collect::<String>()
        };
        format!(
            "Every diamond is met. The picture is now a [[model]], and the formula is {value} at world {}.{} \
             Select a world to see where it came from.",
            self.world(WorldId::ROOT),
            self.run.model().map(notes).unwrap_or_default()
        )
    }
}
