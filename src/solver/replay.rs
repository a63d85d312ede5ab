//! Recovers, for a clause that a SAT solver learnt, the clauses that it was learnt from.
//!
//! The SAT crate tells what it learns but not why. So its history is rewound to the moment before,
//! the clause is assumed false, and unit propagation must reach a conflict. This is the backward
//! checking of DRAT-trim (Wetzler, Heule and Hunt, SAT 2014).
//!
//! Going backwards pays because `trim` asks only for the clauses that the refutation needs, which are
//! few. Each request undoes the events since the last: an added clause becomes inactive, and a
//! forgotten one active again. So the active clauses are those that the SAT solver had at that moment,
//! and everything that it learns follows from those by unit propagation.
//!
//! Propagation watches two literals of each clause, and visits the clause only when one of them becomes
//! false. An inactive clause leaves a watch list when it is next met there.
//!
//! Invariant: between requests no literal is assigned. So any two literals of a clause may be watched,
//! and a clause that becomes active again needs no search for suitable ones.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::log::{ClauseId, Event, Log, Reason, fingerprint};

/// A literal, numbered within one replay. Its negation differs in the last bit.
type Local = u32;

/// The reason of a literal that is assumed.
const ASSUMED: u32 = u32::MAX;

struct Clause {
    id: ClauseId,
    lits: Range<u32>,
    active: bool,
}

#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    /// Another literal of the clause. While it is true, the clause need not be read.
    blocker: Local,
}

#[derive(Default)]
pub(super) struct Replay {
    lits: Vec<Local>,
    clauses: Vec<Clause>,
    /// The clauses added and forgotten, in order. Rewinding an event flips the clause's state.
    events: Vec<u32>,
    units: Vec<u32>,
    /// For each literal, the clauses to visit when it becomes false.
    watches: Vec<Vec<Watch>>,
    is_true: Vec<bool>,
    /// For each variable, the clause that set it.
    reasons: Vec<u32>,
    trail: Vec<Local>,
}

impl Replay {
    /// The state just after `last` was learnt.
    pub(super) fn new(log: &Log, history: &[Event], last: ClauseId) -> Replay {
        let mut replay = Replay::default();
        let mut variables = FxHashMap::default();
        // The learnt clauses by their fingerprints, which is how the history names a forgotten one.
        let mut learnt = FxHashMap::default();
        for &event in history {
            let id = match event {
                Event::Add(id) => id,
                Event::Forget(fingerprint) => {
                    if let Some(clause) = learnt.remove(&fingerprint) {
                        replay.clauses[clause as usize].active = false;
                        replay.events.push(clause);
                    }
                    continue;
                }
            };
            let clause = replay.clauses.len() as u32;
            let start = replay.lits.len();
            for lit in log.clause(id) {
                let fresh = variables.len() as Local;
                let variable = *variables.entry(lit.node()).or_insert(fresh);
                replay.lits.push(2 * variable + Local::from(lit.is_positive()));
            }
            if let Reason::Learnt(_) = log.reason(id) {
                learnt.insert(fingerprint(log.clause(id).iter().copied()), clause);
            }
            let lits = start as u32..replay.lits.len() as u32;
            replay.clauses.push(Clause { id, lits, active: true });
            replay.events.push(clause);
            if id == last {
                break;
            }
        }
        replay.watches = vec![Vec::new(); 2 * variables.len()];
        replay.is_true = vec![false; 2 * variables.len()];
        replay.reasons = vec![ASSUMED; variables.len()];
        for clause in 0..replay.clauses.len() as u32 {
            if replay.clauses[clause as usize].active {
                replay.watch(clause);
            }
        }
        replay
    }

    fn range(&self, clause: u32) -> Range<usize> {
        let lits = &self.clauses[clause as usize].lits;
        lits.start as usize..lits.end as usize
    }

    fn watch(&mut self, clause: u32) {
        if let [a, b, ..] = self.lits[self.range(clause)] {
            self.watches[a as usize].push(Watch { clause, blocker: b });
            self.watches[b as usize].push(Watch { clause, blocker: a });
        } else {
            self.units.push(clause);
        }
    }

    /// The clauses through which unit propagation proves `id`, in order, and the work done.
    /// Clauses must be asked for from last to first.
    pub(super) fn explain(&mut self, id: ClauseId) -> (Vec<ClauseId>, usize) {
        debug_assert!(self.trail.is_empty());
        let mut conflict = None;
        while let Some(clause) = self.events.pop() {
            let entry = &mut self.clauses[clause as usize];
            entry.active = !entry.active;
            if entry.active {
                self.watch(clause);
            } else if entry.id == id {
                conflict = self.refute(clause);
                debug_assert!(conflict.is_some() || self.is_tautology(clause), "it was learnt");
                break;
            }
        }
        let uses = conflict.map_or_else(Vec::new, |conflict| self.analyse(conflict));
        let work = self.trail.len();
        self.trail.drain(..).for_each(|lit| self.is_true[lit as usize] = false);
        (uses, work)
    }

    fn is_tautology(&self, clause: u32) -> bool {
        let lits = &self.lits[self.range(clause)];
        lits.iter().any(|lit| lits.contains(&(lit ^ 1)))
    }

    fn assign(&mut self, lit: Local, reason: u32) {
        if !std::mem::replace(&mut self.is_true[lit as usize], true) {
            self.reasons[lit as usize / 2] = reason;
            self.trail.push(lit);
        }
    }

    /// The clause that becomes false when `clause` is assumed false. A tautology needs none.
    fn refute(&mut self, clause: u32) -> Option<u32> {
        for position in self.range(clause) {
            let lit = self.lits[position];
            if self.is_true[lit as usize] {
                return None;
            }
            self.assign(lit ^ 1, ASSUMED);
        }
        self.units.retain(|&unit| self.clauses[unit as usize].active);
        for position in 0..self.units.len() {
            let unit = self.units[position];
            let lit = self.lits[self.range(unit).start];
            if self.is_true[lit as usize ^ 1] {
                return Some(unit);
            }
            self.assign(lit, unit);
        }
        let mut next = 0;
        while let Some(&lit) = self.trail.get(next) {
            next += 1;
            if let Some(conflict) = self.visit(lit ^ 1) {
                return Some(conflict);
            }
        }
        None
    }

    /// Visits the clauses that watch the false literal `lit`, until one is false.
    fn visit(&mut self, lit: Local) -> Option<u32> {
        let mut watches = std::mem::take(&mut self.watches[lit as usize]);
        // The watches that stay are moved to the front of the list as it is read.
        let mut read = 0;
        let mut kept = 0;
        let mut conflict = None;
        while let Some(mut watch) = watches.get(read).copied() {
            read += 1;
            if !self.is_true[watch.blocker as usize] {
                let Clause { ref lits, active, .. } = self.clauses[watch.clause as usize];
                let lits = &mut self.lits[lits.start as usize..lits.end as usize];
                let (true, [first, second, rest @ ..]) = (active, lits) else { continue };
                // The false literal goes second. XOR finds the other watched one without a branch.
                (*first, *second) = (*first ^ *second ^ lit, lit);
                watch.blocker = *first;
                let is_true = &self.is_true[..];
                if !is_true[*first as usize] {
                    if let Some(open) = rest.iter_mut().find(|lit| !is_true[**lit as usize ^ 1]) {
                        std::mem::swap(second, open);
                        self.watches[*second as usize].push(watch);
                        continue;
                    }
                    if is_true[*first as usize ^ 1] {
                        read -= 1;
                        conflict = Some(watch.clause);
                        break;
                    }
                    self.assign(watch.blocker, watch.clause);
                }
            }
            watches[kept] = watch;
            kept += 1;
        }
        watches.drain(kept..read);
        self.watches[lit as usize] = watches;
        conflict
    }

    /// The clauses that led to `conflict`, in the order of the trail. Their literals are marked by
    /// making them unassigned, since the trail is about to be undone anyway.
    fn analyse(&mut self, conflict: u32) -> Vec<ClauseId> {
        let mut uses = Vec::new();
        let mut add = |replay: &mut Replay, clause: u32| {
            uses.push(replay.clauses[clause as usize].id);
            for position in replay.range(clause) {
                replay.is_true[replay.lits[position] as usize ^ 1] = false;
            }
        };
        add(self, conflict);
        for position in (0..self.trail.len()).rev() {
            let lit = self.trail[position] as usize;
            if !self.is_true[lit] && self.reasons[lit / 2] != ASSUMED {
                add(self, self.reasons[lit / 2]);
            }
        }
        uses.reverse();
        uses
    }
}
