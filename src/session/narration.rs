//! A few plain words on what a step did and why, in the markup of [`crate::learn::prose`].
//!
//! Step passes over routine steps, so each sentence stands alone: it names its worlds, and does not
//! lean on the sentence before it.

use super::run::Run;
use crate::figure::run::role;
use crate::figure::sets::{show, show_all};
use crate::problem::Ask;
use crate::record::model::{Reason, RunModel};
use crate::record::origin::Origin;
use crate::record::{Cause, ChainId, Slot, Snapshot, WorldId};
use crate::windows::set::{Diamond, Shape};
use crate::windows::state::{Entry, Event, Frame, Next, Rules};
use crate::windows::{MAX_LENGTH, MAX_NODES, Set, Signed, d};

pub(crate) fn sentence(run: &Run) -> String {
    let narrator = Narrator { run, rules: run.rules(), now: run.now() };
    let mut sentence = narrator.step();
    if sentence.starts_with("world") {
        sentence.replace_range(..1, "W");
    }
    sentence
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
        Origin::Part(whole) if matches!(whole.shape(rules.store), Shape::Box(..)) => {
            format!("from ${}$, by T", shown(whole))
        }
        Origin::Part(whole) => format!("part of ${}$", shown(whole)),
        Origin::Forced(whole) => format!("the side left open in ${}$", shown(whole)),
        Origin::Chosen(whole) => format!("a choice in ${}$", shown(whole)),
    }
}

/// The worlds of a window as the picture has them, from its far end to v₀.
pub(crate) fn window_worlds(now: Snapshot<'_>, chain: ChainId, number: usize) -> String {
    let names: Vec<String> = now
        .window(chain, number)
        .rev()
        .map(|position| now.record[Slot { chain, position }].to_string())
        .collect();
    match &names[..] {
        [first, _, _, _, _, _, .., last] => format!("{first} … {last}"),
        _ => names.join(", "),
    }
}

struct Narrator<'a> {
    run: &'a Run,
    rules: Rules<'a>,
    now: Snapshot<'a>,
}

impl Narrator<'_> {
    fn step(&self) -> String {
        let subject = self.now.subject();
        let (world, name) = (subject.world, self.name(subject.world));
        match (&self.run.state().event, subject.chain) {
            (Event::Start, _) if self.run.problem().ask() == Ask::Valid => {
                "A formula is [[valid]] when its negation has no model, so we try to build a world where it is false.".into()
            }
            (Event::Start, _) => "To find out whether the formula is [[satisfiable]], we try to build a world where it is true.".into(),
            (Event::Stopped(_), _) => self.stopped(world),
            (Event::Filled { set, chosen, .. }, _) => self.filled(world, set, *chosen),
            (Event::CallSat(Entry::Pushed), None) => "[[Sat]] now has to find a successor for each diamond of world 1.".into(),
            (Event::CallSat(Entry::Pushed), _) => format!("{name} has diamonds of its own, so [[Sat]] is called on it. In that call it plays the part of $u$."),
            (Event::CallSat(Entry::NoDiamond), _) => format!("{name} has no diamond, so it needs no successor and [[Sat]] returns True at once."),
            (Event::CallSat(Entry::Known), _) => {
                match self.now.set(world).and_then(|set| self.now.record.first_to_pass(set)).filter(|&twin| twin != world) {
                    Some(twin) => format!("{name} has the same set as world {twin}, which has passed [[Sat]]. It can share that world's successors, so it needs no check."),
                    None => format!("{name} has passed [[Sat]] already."),
                }
            }
            (Event::ReturnSat, _) => format!("Every diamond of world {world} is met, so [[Sat]] returns True."),
            (Event::Finished, _) => self.finished(),
            (event, Some(chain)) => self.on_chain(event, chain),
            (event, None) => unreachable!("{event:?} belongs to a chain"),
        }
    }

    fn on_chain(&self, event: &Event, id: ChainId) -> String {
        let now = self.now;
        let chain = &now.record[id];
        let source = chain.source;
        let number = now.window_number(id);
        let word = if matches!(chain.cause, Cause::Arrow(_)) { "subwindow" } else { "window" };
        let arrow = || format!("{source} → {}", chain.nodes[0]);
        match (event, chain.cause) {
            (Event::Diamond, Cause::Diamond(diamond)) => format!("{}.", self.need(source, diamond)),
            (Event::Ancestor(_), Cause::Diamond(diamond)) => format!(
                "{}. World {} already holds all that is asked, so an arrow back to it will do: a loop in the depth.",
                self.need(source, diamond),
                chain.nodes[0]
            ),
            (Event::CallChooseW, _) => self.laid_out(id),
            (Event::CallSatW(Entry::Pushed), Cause::Arrow(_)) => format!(
                "The arrow {} needs a chain of its own, so [[SatW]] moves in on the [[subwindow]] below it. Here world {source} plays the part of $u$.",
                arrow()
            ),
            (Event::CallSatW(Entry::Pushed), _) => format!(
                "The first [[window]] is filled, from its far end to $v₀$: each world holds what its arrows send it.{} [[SatW]] now checks that the chain can go on for ever.",
                self.growth(id, now.record[chain.nodes[1]].born, " On the way, ")
            ),
            (Event::CallSatW(_), _) => format!(
                "The {word} behind {} equals {}, which has passed [[SatW]]. It needs no check of its own.",
                arrow(),
                self.original_window(id)
            ),
            (Event::CallNextW, _) => format!(
                "[[NextW]] moves the frame one link along the chain, to make a [[continuation]]. World {} enters at the far end.",
                now.nodes(id)[now.nodes(id).len() - 1]
            ),
            (Event::Continued, _) => format!(
                "The frame has moved one link: this is the [[continuation]], with world {} at its far end. The worlds that both frames share lose nothing ([[⊑]]).{} Nothing new can reach as far as $ṽ₀$.",
                now.nodes(id)[now.nodes(id).len() - 1],
                self.growth(id, now.continuation(id).unwrap_or(now.step), " Here ")
            ),
            (Event::Slide, _) => format!(
                "The continuation equals no earlier {word}, so it goes on as {word} {}. World {} has been checked and nothing can reach it any more, so the algorithm forgets it.",
                number + 1,
                chain.nodes[(number - 1) * chain.link]
            ),
            (&Event::Repeat(equal), _) => format!(
                "The frame moves on, and {word} {} (worlds {}) holds exactly what {word} {} (worlds {}) held. From here the same can be done for ever: a [[loop]] of length {}.",
                number + 2,
                window_worlds(now, id, number + 1),
                equal + 1,
                window_worlds(now, id, equal),
                number + 1 - equal
            ),
            (Event::KnownWindow, _) => format!(
                "The frame moves on, and {word} {} equals {}, which has passed [[SatW]]. So this chain can go on for ever too.",
                number + 2,
                self.original_window(id)
            ),
            _ => self.closed(id),
        }
    }

    /// "world 3 (v₁)"
    fn name(&self, world: WorldId) -> String {
        let role = self.now.subject().chain.and_then(|chain| role(self.now, chain, world));
        // Of a world in two windows, the later role is the one in hand.
        match role.as_deref().and_then(|role| role.rsplit(' ').next()) {
            Some(role) => format!("world {world} (${role}$)"),
            None => format!("world {world}"),
        }
    }

    fn list(&self, set: &Set) -> String {
        show_all(self.rules, set.essentials(self.rules.store), 50)
    }

    fn need(&self, source: WorldId, diamond: Diamond) -> String {
        let (whole, body) =
            (show(self.rules, diamond.formula, 30), show(self.rules, diamond.body, 30));
        let relation = self.rules.axioms.relation(diamond.k);
        match diamond.formula.shape(self.rules.store) {
            Shape::Box(..) => format!(
                "World {source} holds ${whole}$, and by D it needs an ${relation}$-successor"
            ),
            _ => format!(
                "World {source} holds ${whole}$, so it needs an ${relation}$-successor with ${body}$"
            ),
        }
    }

    fn laid_out(&self, id: ChainId) -> String {
        let chain = &self.now.record[id];
        let depth = self.now.set(chain.source).map_or(0, |u| d(self.rules.store, u));
        let length = self.now.nodes(id).len() - 1;
        let (source, reach) = (chain.source, count(depth, "arrow"));
        let cause = if self.rules.axioms.as_density().is_some() {
            "[[density|Density]]"
        } else {
            "The axiom"
        };
        let longer =
            if length > depth { format!(" This one has {length}.") } else { String::new() };
        format!(
            "{cause} puts an endless chain of worlds behind the arrow {source} → {}. But world {source} has [[depth]] {depth}, so its formulas travel at most {reach}: a [[window]] of that length is enough.{longer}",
            chain.nodes[0]
        )
    }

    /// What the worlds of the chain that had a set at `since` have gained, as a sentence after `lead`.
    fn growth(&self, id: ChainId, since: usize, lead: &str) -> String {
        let gain = |&world: &WorldId| {
            let gained = self.now.set(world)?.minus(self.now.record.at(since).set(world)?);
            (!gained.is_empty()).then(|| format!("world {world} gained ${}$", self.list(&gained)))
        };
        let held = self.now.held(id).map_or(&[][..], |held| &self.now.nodes(id)[held]);
        let gains: Vec<String> = held.iter().rev().filter_map(gain).take(3).collect();
        match &gains[..] {
            [] => String::new(),
            [only] => format!("{lead}{only}."),
            [first, second] => format!("{lead}{first}, and {second}."),
            [first, ..] => format!("{lead}{first}, and others grew too."),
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

    fn finished(&self) -> String {
        let value = if self.run.problem().ask() == Ask::Sat { "true" } else { "false" };
        let notes = |model: &RunModel| {
            let is_added = |reason: &Reason| {
                !matches!(reason, Reason::Diamond(_) | Reason::Window | Reason::Merged(_))
            };
            let copies = (model.worlds.len() < self.now.world_count())
                .then_some(" Dashed worlds were only copies.");
            let added = model
                .edges
                .values()
                .any(is_added)
                .then_some(" Arrows on a green glow were added now.");
            copies.into_iter().chain(added).collect::<String>()
        };
        format!(
            "Every diamond is met. The picture is now a [[model]], and the formula is {value} at world 1.{} Select a world to see where it came from.",
            self.run.model().map(notes).unwrap_or_default()
        )
    }

    /// For a witness that has just been made, why it is there.
    fn occasion(&self, world: WorldId) -> Option<String> {
        let slot = self.now.record[world].slot.filter(|_| self.now.versions(world).len() == 1)?;
        let chain = &self.now.record[slot.chain];
        let (Cause::Diamond(diamond), 0) = (chain.cause, slot.position) else { return None };
        Some(format!("{}: {}. It", self.need(chain.source, diamond), self.name(world)))
    }

    fn stopped(&self, world: WorldId) -> String {
        let rules = self.rules;
        let name = self.occasion(world).unwrap_or_else(|| self.name(world));
        match &self.run.state().next {
            Next::Choose(choice) => match choice.disjunction {
                Some(whole) => format!(
                    "{name} has many [[branch|branches]], so take one disjunction at a time: which side of ${}$ shall hold?",
                    show(rules, whole, 60)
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
                        format!(" ({})", source(rules, origin))
                    });
                    format!("${}${origin}", show(rules, formula, 40))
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
                    "The run stops here: this [[window]] would {excess}, which is past the limit. The solver's verdict does not need it."
                )
            }
        }
    }

    fn filled(&self, world: WorldId, set: &Set, chosen: bool) -> String {
        let name = self.name(world);
        match self.occasion(world) {
            _ if chosen => format!("With that branch, {name} holds ${}$.", self.list(set)),
            Some(occasion) => format!("{occasion} {}.", self.receives(world)),
            None if world == WorldId::ROOT => format!(
                "Taking the formula apart leaves no choice: world 1 holds ${}$.",
                self.list(set)
            ),
            None if set.is_empty() => format!("No box reaches {name}, so it stays empty."),
            None if self.now.before_filling(world).is_some() => {
                format!("{name} has to grow: it now {}.", self.receives(world))
            }
            None => format!("{name} {}; there is nothing to choose.", self.receives(world)),
        }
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
            format!("${}$ from world {from}", show_all(self.rules, formulas.iter().copied(), 44))
        };
        match &groups[..] {
            [] => "must satisfy the formula".to_owned(),
            [a] => format!("gets {}", group(a)),
            [a, b] => format!("gets {} and {}", group(a), group(b)),
            [a, b, c] => format!("gets {}, {} and {}", group(a), group(b), group(c)),
            all => format!("gets formulas along {} arrows", all.len()),
        }
    }
}
