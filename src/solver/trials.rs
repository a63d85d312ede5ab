//! Trials: refuting a disjunct of the goal by itself, away from the rest.
//!
//! Under B and 5 a world settles which boxes its successors may have. That keeps a contradictory
//! disjunct out of them, so the search never refutes it. Each lemma then names the choices that kept
//! it out, and the search goes through all their combinations. Under 4 its boxes travel on, and
//! swell every label. Alone, the disjunct is refuted at once, and its parts then enter no context.
//!
//! A trial is a search for a model of one modal disjunct, with an allowance of work. The cheapest
//! comes first, and one that runs out comes again with more. Trials only add theorems, so they
//! change no verdict. Those that refute nothing get a small share of the work.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::swap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Solver;
use super::attach::Attachment;
use super::context::Contexts;
use super::fan::{FanId, Fans};
use super::formulas::Formulas;
use super::log::ClauseId;
use super::search::Purpose;
use super::trail::Trail;
use super::worlds::{WorldId, Worlds};
use crate::budget::StopReason;
use crate::certificate::primitive::{Lit, Shape};

/// The search does this much work before the first trials, and doubles it before each further round.
const FIRST_ROUND: u64 = 20_000;
/// In a round, trials that refute nothing may do this fraction of the work done so far.
const SHARE: u64 = 16;
/// What a trial is first allowed for each symbol of its disjunct.
const WORK_PER_SYMBOL: u64 = 500;
/// A trial that refutes its disjunct pays for this many as costly that do not.
const REWARD: u64 = 8;

/// Decides when to try which disjunct.
pub(super) struct Trials {
    /// The work after which the next round is due.
    next_round: u64,
    /// The disjuncts that have no verdict, each with its allowance. It is filled for the first round.
    waiting: Option<BinaryHeap<Reverse<(u64, Lit)>>>,
}

impl Trials {
    pub(super) fn new(are_used: bool) -> Trials {
        Trials { next_round: if are_used { FIRST_ROUND } else { u64::MAX }, waiting: None }
    }
}

/// All that a search builds, as opposed to the theorems that it learns.
struct Workspace {
    contexts: Contexts,
    trail: Trail,
    worlds: Worlds,
    fans: Fans,
    attachments: FxHashMap<(FanId, WorldId), Attachment>,
}

impl Solver {
    /// Holds a round of trials if one is due. If they refute a disjunct, all that the search has
    /// built is dropped, and this tells it to start again.
    pub(super) fn try_disjuncts_if_due(&mut self) -> Result<bool, StopReason> {
        if self.meter.work() < self.trials.next_round {
            return Ok(false);
        }
        let mut waiting = self.trials.waiting.take().unwrap_or_else(|| disjuncts(&self.formulas));
        let mut of_search = self.replace_workspace();
        let share = self.meter.work() / SHARE;
        let mut end = self.meter.work() + share;
        let mut has_refuted = false;
        while self.meter.work() < end
            && let Some(&Reverse((allowance, disjunct))) = waiting.peek()
            && allowance <= 2 * share
        {
            waiting.pop();
            let start = self.meter.work();
            match self.trial(disjunct, allowance)? {
                Some(Ok(_)) => {}
                Some(Err(lemma)) => {
                    self.formulas.refute(disjunct, lemma);
                    end += (1 + REWARD) * (self.meter.work() - start);
                    has_refuted = true;
                }
                None => waiting.push(Reverse((4 * allowance, disjunct))),
            }
        }
        if has_refuted {
            let standing = of_search.contexts.standing;
            of_search = self.empty_workspace();
            of_search.contexts.standing = standing;
        }
        self.swap_workspace(&mut of_search);
        let next_round = if waiting.is_empty() { u64::MAX } else { 2 * self.meter.work() };
        self.trials = Trials { next_round, waiting: Some(waiting) };
        Ok(has_refuted)
    }

    /// A world that satisfies `disjunct` or a clause that refutes it, if the allowance is enough.
    fn trial(
        &mut self,
        disjunct: Lit,
        allowance: u64,
    ) -> Result<Option<Result<WorldId, ClauseId>>, StopReason> {
        // New contexts keep each SAT call as small as the disjunct.
        self.contexts = Contexts::new(self.depth_falls, Rc::clone(&self.meter));
        let meter = Rc::clone(&self.meter);
        let found = meter.allowing(allowance, || self.search(disjunct, Purpose::Trial))?;
        if found.is_none() {
            self.replace_workspace();
        }
        Ok(found)
    }

    fn empty_workspace(&self) -> Workspace {
        Workspace {
            contexts: Contexts::new(self.depth_falls, Rc::clone(&self.meter)),
            trail: Trail::default(),
            worlds: Worlds::new(self.depth_falls, Rc::clone(&self.meter)),
            fans: Fans::default(),
            attachments: FxHashMap::default(),
        }
    }

    /// Gives the solver an empty workspace, and returns the one that it had.
    fn replace_workspace(&mut self) -> Workspace {
        let mut workspace = self.empty_workspace();
        self.swap_workspace(&mut workspace);
        workspace
    }

    fn swap_workspace(&mut self, other: &mut Workspace) {
        swap(&mut self.contexts, &mut other.contexts);
        swap(&mut self.trail, &mut other.trail);
        swap(&mut self.worlds, &mut other.worlds);
        swap(&mut self.fans, &mut other.fans);
        swap(&mut self.attachments, &mut other.attachments);
    }
}

/// The modal disjuncts of the goal, each with its first allowance.
fn disjuncts(formulas: &Formulas) -> BinaryHeap<Reverse<(u64, Lit)>> {
    let graph = formulas.graph();
    let mut sizes: Vec<u32> = Vec::with_capacity(graph.nodes().len());
    let mut found = FxHashMap::default();
    for node in graph.nodes() {
        let size = |lit: Lit| sizes[lit.node()];
        let parts = match graph.shape(node) {
            Shape::True | Shape::Atom(_) => 0,
            Shape::And(a, b) => size(a).saturating_add(size(b)),
            Shape::Box(_, body) => size(body),
        };
        let disjuncts = graph.as_and(node).filter(|_| formulas.is_in_goal(!node));
        for disjunct in disjuncts.into_iter().flatten().map(|part| !part) {
            if formulas.depth(disjunct) > 0 && graph.as_and(!disjunct).is_none() {
                found.insert(disjunct, WORK_PER_SYMBOL * u64::from(size(disjunct)));
            }
        }
        sizes.push(parts.saturating_add(1));
    }
    found.into_iter().map(|(disjunct, allowance)| Reverse((allowance, disjunct))).collect()
}
