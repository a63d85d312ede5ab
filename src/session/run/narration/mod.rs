//! A few plain words on what a step did and why, in the markup of [`crate::learn::prose`].
//!
//! Step passes over routine steps, so each sentence stands alone: it names its worlds, and does not
//! lean on the sentence before it.

mod chains;
mod filling;

use crate::figure::model::implied_edges;
use crate::figure::run::role;
use crate::figure::sets::{show, show_all};
use crate::problem::Ask;
use crate::record::model::{RunModel, has_implied_edges};
use crate::record::origin::Origin;
use crate::record::run::Run;
use crate::record::{ChainId, Slot, Snapshot, WorldId};
use crate::windows::Set;
use crate::windows::set::Diamond;
use crate::windows::state::{Entry, Event, Rules};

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
        Origin::PassedOn(world, _) => format!("passed on from world {world}, by 4"),
        Origin::OwnBox(whole) => format!("from its own ${}$, by T", shown(whole)),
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
            (Event::CallSat(Entry::Pushed), _) if !self.has_diamond(world) => format!("{name} has no diamond, but by D it needs a successor for its boxes, so [[Sat]] is called on it."),
            (Event::CallSat(Entry::Pushed), None) => "[[Sat]] now has to find a successor for each diamond of world 1.".into(),
            (Event::CallSat(Entry::Pushed), _) => format!("{name} has diamonds of its own, so [[Sat]] is called on it. In that call it plays the part of $u$."),
            (Event::CallSat(Entry::NoDiamond), _) if self.has_d() => format!("{name} has no diamond. The successor that D asks for can be itself, so [[Sat]] returns True at once."),
            (Event::CallSat(Entry::NoDiamond), _) => format!("{name} has no diamond, so it needs no successor and [[Sat]] returns True at once."),
            (Event::CallSat(Entry::Known), _) => {
                match self.now.set(world).and_then(|set| self.now.record.first_to_pass(set)).filter(|&twin| twin != world) {
                    Some(twin) => format!("{name} has the same set as world {twin}, which has passed [[Sat]]. It can share that world's successors, so it needs no check."),
                    None => format!("{name} has passed [[Sat]] already."),
                }
            }
            (Event::ReturnSat, _) if !self.has_diamond(world) => format!("World {world} has the successor that D asks for, so [[Sat]] returns True."),
            (Event::ReturnSat, _) => format!("Every diamond of world {world} is met, so [[Sat]] returns True."),
            (Event::Finished, _) => self.finished(),
            (event, Some(chain)) => self.on_chain(event, chain),
            (event, None) => unreachable!("{event:?} belongs to a chain"),
        }
    }

    fn has_diamond(&self, world: WorldId) -> bool {
        self.now.set(world).is_some_and(|set| set.diamonds(self.rules.store).next().is_some())
    }

    fn has_d(&self) -> bool {
        self.rules.axioms.indices().any(|k| self.rules.calculus.is_serial(k))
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
        let reason = if diamond.is_by_d(self.rules.store) { "so by D" } else { "so" };
        format!(
            "World {source} holds ${whole}$, {reason} it needs an ${relation}$-successor with ${body}$"
        )
    }

    fn finished(&self) -> String {
        let value = if self.run.problem().ask() == Ask::Sat { "true" } else { "false" };
        let notes = |model: &RunModel| {
            let copies = (model.worlds.len() < self.now.world_count())
                .then_some(" Dashed worlds were only copies.");
            let added = model
                .edges
                .values()
                .any(|reason| reason.is_added())
                .then_some(" Arrows on a green glow were added now.");
            let implied = has_implied_edges(self.rules)
                .then(|| format!(" It also has {}.", implied_edges(self.rules.axioms)));
            copies.into_iter().chain(added).chain(implied.as_deref()).collect::<String>()
        };
        format!(
            "Every diamond is met. The picture is now a [[model]], and the formula is {value} at world 1.{} Select a world to see where it came from.",
            self.run.model().map(notes).unwrap_or_default()
        )
    }
}
