//! Dives: looking for lemmas along one random path from the root, without building worlds.
//!
//! The search finishes each witness before it turns to the next diamond. It can spend for ever on
//! satisfiable witnesses while the contradiction lies under a diamond that is still waiting. A dive
//! follows just one diamond of each label, so it reaches every depth of every branch equally soon.
//!
//! Dives only add lemmas of the K rule, so they change no verdict. They get a share of the work only
//! while the search itself learns nothing, and that share dwindles while they learn nothing either.

use super::Solver;
use super::formulas::View;
use super::label::Label;
use super::log::{ClauseId, mix};
use super::sat::{Effort, SatResult};
use super::search::Diamond;
use crate::budget::StopReason;
use crate::certificate::primitive::Lit;

/// The search must open this many worlds without a lemma before dives get a share.
const STALL: usize = 256;
/// Each time that this many more dives have found no lemma, a SAT call of theirs costs a world more.
const PATIENCE: usize = 32;

/// Decides when to dive.
pub(super) struct Dives {
    goal: Lit,
    count: u64,
    /// How many dives have found no lemma since the last that did.
    fruitless: usize,
    /// How many worlds the search has opened since its last lemma.
    stalled: usize,
    /// In SAT calls. A dive may start while this is positive.
    credit: isize,
}

impl Dives {
    pub(super) fn new(goal: Lit) -> Dives {
        Dives { goal, count: 0, fruitless: 0, stalled: 0, credit: 0 }
    }

    pub(super) fn note_world(&mut self) {
        self.stalled += 1;
        let period = 1 + self.fruitless / PATIENCE;
        self.credit += isize::from(self.stalled > STALL && self.stalled.is_multiple_of(period));
    }

    pub(super) fn note_lemma(&mut self) {
        self.stalled = 0;
    }
}

impl Solver {
    /// Spends the dives' credit. Gives a refutation of the goal, if that is found.
    pub(super) fn dive_while_due(&mut self) -> Result<Option<ClauseId>, StopReason> {
        while self.dives.credit > 0 {
            self.dives.count += 1;
            if let Some(core) = self.dive()? {
                return Ok(Some(core));
            }
        }
        Ok(None)
    }

    fn dive(&mut self) -> Result<Option<ClauseId>, StopReason> {
        // Each label on the path, with the diamond that leads on from it.
        let mut path: Vec<(Label, Diamond)> = Vec::new();
        let mut has_learnt = false;
        // A path that is longer than the goal is deep has entered a loop.
        while path.len() <= self.formulas.depth(self.dives.goal) as usize {
            let level = path.len();
            self.dives.credit -= 1;
            let fan = path.last().map(|(label, last)| (self.fan(label, last.k.into()), *last));
            let demands = fan.map_or(vec![self.dives.goal], |(fan, diamond)| {
                self.fans[fan].demands_with(diamond.body)
            });
            if self.worlds.settled_meeting(&demands, |_| true).is_some() {
                break;
            }
            match (self.ask(level, &demands, &[], Effort::Brief)?, fan) {
                (SatResult::GaveUp, _) => break,
                (SatResult::Refuted(core), None) => return Ok(Some(core)),
                (SatResult::Refuted(core), Some((fan, diamond))) => {
                    let lemma = self.k_lemma(fan, diamond.lit, core);
                    let (label, _) = path.pop().expect("the fan came from it");
                    self.exclude(level - 1, &label, diamond, lemma);
                    has_learnt = true;
                }
                (SatResult::Satisfiable, _) => {
                    let label = self.label(level, &demands);
                    if let Some(((source, _), edge)) = path.last().zip(fan)
                        && self.enforce_broken(level - 1, source, edge, &label)?
                    {
                        path.pop();
                        continue;
                    }
                    let Some(diamond) = self.pick(&label) else { break };
                    path.push((label, diamond));
                }
            }
        }
        self.dives.fruitless = if has_learnt { 0 } else { self.dives.fruitless + 1 };
        Ok(None)
    }

    /// A random diamond of the label. One dive ranks them the same throughout, so that after a lemma
    /// it follows the same path again.
    fn pick(&self, label: &[Lit]) -> Option<Diamond> {
        let diamonds = label.iter().filter_map(|&lit| match self.formulas.view(lit) {
            View::Diamond(k, body) if self.formulas.is_in_goal(lit) => {
                Some(Diamond { lit, k, body })
            }
            _ => None,
        });
        diamonds.max_by_key(|diamond| mix(mix(self.dives.count) ^ diamond.lit.id() as u64))
    }
}
