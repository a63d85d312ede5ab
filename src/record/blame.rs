//! Which choices a dead end rests on.
//!
//! Each formula at a world is there because of formulas that were in the run before it: the box that
//! sent it, the conjunction that it is part of, or a choice. A world itself is there because of the
//! diamond whose chain it stands on. Tracing a clash back in this way ends at the goal and at a few
//! chosen formulas, the [`Blame`].
//!
//! Invariant: no model of the goal makes all the blamed formulas true at the worlds that match
//! theirs (Lemma 3 gives the matching). Every step back replaces facts by earlier facts that imply
//! them, so this holds of the result. An accepted run is such a model, so no run that makes those
//! choices is accepted, whatever else it chooses.

use std::collections::BTreeMap;

use super::{Cause, Record, WorldId};
use crate::sort::Arrange;
use crate::windows::state::{Rules, State};
use crate::windows::tableau::Saturation;
use crate::windows::{Set, Signed};

/// Finding what matters in a set takes a tableau for each formula. All of a larger set is blamed.
const MAX_SIFTED: usize = 100;

/// For each step at which a choice was offered, the chosen formulas that share the blame.
pub(crate) type Blame = BTreeMap<usize, Set>;

/// What lets a formula be among those that `ChooseCCS` started from.
#[derive(Clone, Copy)]
enum Ground {
    Goal,
    /// This formula, which came to that world at this step.
    Fact(usize, Signed),
    Chosen,
}

pub(crate) struct Tracer<'a> {
    record: &'a Record,
    rules: Rules<'a>,
    states: &'a [State],
    /// The facts still to explain, by the step that put them into their world.
    agenda: BTreeMap<usize, Vec<Signed>>,
    blame: Blame,
}

impl<'a> Tracer<'a> {
    pub fn new(record: &'a Record, rules: Rules<'a>, states: &'a [State]) -> Tracer<'a> {
        Tracer { record, rules, states, agenda: BTreeMap::new(), blame: Blame::new() }
    }

    /// The blame for the dead end at `step`.
    pub fn clash(self, step: usize) -> Blame {
        self.cases(step, &[])
    }

    /// What makes one of `cases` hold at the world of `step`. Each branch there must include one.
    pub fn cases(mut self, step: usize, cases: &[Set]) -> Blame {
        self.explain(step, cases);
        while let Some((step, facts)) = self.agenda.pop_last() {
            self.explain(step, &[Set::from_iter(facts)]);
        }
        self.blame
    }

    fn explain(&mut self, step: usize, cases: &[Set]) {
        let world = self.record.at(step).subject().world;
        let mut chosen = Vec::new();
        for (formula, ground) in self.sift(self.grounds(step, world), cases) {
            match ground {
                Ground::Goal => {}
                Ground::Fact(since, fact) => self.agenda.entry(since).or_default().push(fact),
                Ground::Chosen => chosen.push(formula),
            }
        }
        if !chosen.is_empty() {
            self.blame.insert(step - 1, Set::from_iter(chosen));
        }
        let own = self.record[world].slot.map(|slot| slot.chain);
        let diamond = self.record.ancestry(own).find_map(|chain| match self.record[chain].cause {
            Cause::Diamond(diamond) => Some((self.record[chain].source, diamond.formula)),
            Cause::Arrow(_) => None,
        });
        if let Some((source, formula)) = diamond {
            self.agenda.entry(self.since(source, formula)).or_default().push(formula);
        }
    }

    /// The step at which `world` came to hold `formula`.
    fn since(&self, world: WorldId, formula: Signed) -> usize {
        let versions = &self.record[world].versions;
        versions[versions.partition_point(|version| !version.set.contains(formula))].step
    }

    /// The set that `ChooseCCS` started from at `step`, each formula with its oldest ground.
    fn grounds(&self, step: usize, world: WorldId) -> BTreeMap<Signed, Ground> {
        let before = self.record.at(step - 1);
        let fact = |world, formula| Ground::Fact(self.since(world, formula), formula);
        let kept = before.set(world).into_iter().flat_map(Set::iter);
        let mut grounds = BTreeMap::new();
        grounds.extend(kept.map(|f| (f, fact(world, f))));
        let added: Vec<(Signed, Ground)> =
            match self.states[step - 1].choice().zip(self.states[step].taken) {
                Some((choice, option)) => choice.options[usize::from(option)]
                    .iter()
                    .map(|f| (f, Ground::Chosen))
                    .collect(),
                // The world may be new at this step, but no sender changes in it.
                None => (self.record.at(step).demand(self.rules, world).into_iter())
                    .map(|(f, origin)| {
                        (f, origin.sender().map_or(Ground::Goal, |(w, whole)| fact(w, whole)))
                    })
                    .collect(),
            };
        for (formula, ground) in added {
            let best = grounds.entry(formula).or_insert(ground);
            if ground.age() < best.age() {
                *best = ground;
            }
        }
        grounds
    }

    /// Leaves out what is not needed for one of `cases` to hold, trying the latest grounds first.
    fn sift(&self, grounds: BTreeMap<Signed, Ground>, cases: &[Set]) -> Vec<(Signed, Ground)> {
        let is_given = |case: &&Set| case.iter().all(|formula| grounds.contains_key(&formula));
        if let Some(case) = cases.iter().find(is_given) {
            return case.iter().map(|formula| (formula, grounds[&formula])).collect();
        }
        let mut needed: Vec<(Signed, Ground)> = grounds.into_iter().collect();
        needed.arrange_by_key(|(_, ground)| ground.age());
        debug_assert!(self.implies(needed.iter(), cases), "the record knows the machine's demand");
        if needed.len() <= MAX_SIFTED {
            for i in (0..needed.len()).rev() {
                if self.implies(needed[..i].iter().chain(&needed[i + 1..]), cases) {
                    needed.remove(i);
                }
            }
        }
        needed
    }

    /// Whether each open branch of the formulas includes one of `cases`.
    fn implies<'b>(
        &self,
        formulas: impl Iterator<Item = &'b (Signed, Ground)>,
        cases: &[Set],
    ) -> bool {
        let is_covered = |branch: &Set| cases.iter().any(|case| case.is_subset(branch));
        match self.rules.saturate(&formulas.map(|&(formula, _)| formula).collect()) {
            Saturation::Closed(_) => true,
            Saturation::Forced(branch) => is_covered(&branch),
            Saturation::Choice(choice) => choice.options.iter().all(is_covered),
        }
    }
}

impl Ground {
    /// The step from which it holds. An older ground rests on no more choices than a later one can.
    fn age(self) -> usize {
        match self {
            Ground::Goal => 0,
            Ground::Fact(since, _) => since,
            Ground::Chosen => usize::MAX,
        }
    }
}
