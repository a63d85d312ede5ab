//! A modal context: the SAT solver for the worlds at one distance from the root.
//!
//! A formula's clauses are added when a world first asks for it, so a context stays as small as
//! its part of the problem. All clauses are theorems. Which context is asked therefore changes
//! the speed only, and a context can be thrown away at any time.
//!
//! Invariant: a defined literal is refuted, or implies its parts, and these are defined too.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::formulas::{Choice, Formulas, View};
use super::log::{ClauseId, Log, Reason};
use super::meter::Meter;
use super::sat::{Decisions, Sat};
use super::twins::Twins;
use crate::budget::StopReason;
use crate::certificate::primitive::Lit;

/// Levels that differ by a multiple of this share a context.
pub(super) const CONTEXTS: usize = 1024;

/// A context with fewer variables is not worth building anew.
const SMALLEST_RENEWED: usize = 64;

/// The context of each level.
pub(super) struct Contexts {
    contexts: Vec<Option<Context>>,
    depth_falls: bool,
    /// The choices that every context enforces from the start.
    pub(super) standing: Rc<[Choice]>,
    meter: Rc<Meter>,
}

impl Contexts {
    pub(super) fn new(depth_falls: bool, meter: Rc<Meter>) -> Contexts {
        Contexts { contexts: Vec::new(), depth_falls, standing: Rc::default(), meter }
    }

    /// Where modal depth does not fall, every level below the root can ask for the whole formula, so
    /// they share one context and its lemmas.
    fn position(&self, level: usize) -> usize {
        if self.depth_falls { level % CONTEXTS } else { level.min(1) }
    }

    pub(super) fn at(&mut self, level: usize, log: &mut Log) -> &mut Context {
        let position = self.position(level);
        if self.contexts.len() <= position {
            self.contexts.resize_with(position + 1, || None);
        }
        self.contexts[position].get_or_insert_with(|| Context::new(log, Rc::clone(&self.meter)))
    }

    /// Notes that `count` formulas of a context will not be asked for again. The SAT solver cannot
    /// drop them, so the context is thrown away once they are most of it.
    pub(super) fn note_stale(&mut self, level: usize, count: usize) {
        let position = self.position(level);
        self.contexts[position].take_if(|context| {
            context.stale += count;
            2 * context.stale > context.sat.variables().max(SMALLEST_RENEWED)
        });
    }
}

pub(super) struct Context {
    pub(super) sat: Sat,
    defined: FxHashSet<Lit>,
    /// The boxes that are known here to be equivalent to their first twin.
    paired: FxHashSet<Lit>,
    /// For each diamond, how many of its lemmas have been offered to this context.
    offered: FxHashMap<Lit, usize>,
    /// How many of the clauses learnt by fans were asked for here and are now subsumed.
    stale: usize,
    is_prepared: bool,
    /// The options of the choices that its labels make, and their clauses.
    pub(super) choices: Vec<[Lit; 2]>,
    enforced: FxHashSet<ClauseId>,
    meter: Rc<Meter>,
}

impl Context {
    pub(super) fn new(log: &mut Log, meter: Rc<Meter>) -> Context {
        let sat = Sat::new(log, Rc::clone(&meter));
        Context {
            sat,
            defined: FxHashSet::default(),
            paired: FxHashSet::default(),
            offered: FxHashMap::default(),
            stale: 0,
            is_prepared: false,
            choices: Vec::new(),
            enforced: FxHashSet::default(),
            meter,
        }
    }

    /// Adds the diamonds that every world must have, and the standing choices, the first time that it is called.
    pub(super) fn prepare(
        &mut self,
        formulas: &Formulas,
        twins: &Twins,
        log: &mut Log,
        choices: &[Choice],
    ) -> Result<(), StopReason> {
        if std::mem::replace(&mut self.is_prepared, true) {
            return Ok(());
        }
        let diamonds: Vec<Lit> = formulas.diamonds().iter().map(|i| i.asks).collect();
        self.define(formulas, twins, log, &diamonds)?;
        formulas.diamonds().iter().for_each(|instance| self.sat.add(log, instance.clause));
        // Most standing choices are about boxes that no witness wants.
        for &Choice { options: [_, denial], .. } in choices {
            if !self.sat.knows(denial) {
                self.sat.declare(!denial, Decisions::Avoid);
            }
        }
        self.add_choices(formulas, twins, log, choices)
    }

    /// From now on every label of this context makes these choices, which edges have broken.
    pub(super) fn enforce(
        &mut self,
        formulas: &Formulas,
        twins: &Twins,
        log: &mut Log,
        choices: &[Choice],
    ) -> Result<(), StopReason> {
        // A source that begins with ψ keeps no box from its witnesses, so their lemmas do not name the choice.
        for false_at_first in choices.iter().flat_map(|c| [c.options[1], !c.options[0]]) {
            if !self.sat.knows(false_at_first) {
                self.sat.declare(false_at_first, Decisions::Remember);
            }
        }
        self.add_choices(formulas, twins, log, choices)
    }

    fn add_choices(
        &mut self,
        formulas: &Formulas,
        twins: &Twins,
        log: &mut Log,
        choices: &[Choice],
    ) -> Result<(), StopReason> {
        let fresh: Vec<&Choice> =
            choices.iter().filter(|c| self.enforced.insert(c.clause)).collect();
        let options: Vec<[Lit; 2]> = fresh.iter().map(|choice| choice.options).collect();
        self.define(formulas, twins, log, options.as_flattened())?;
        fresh.iter().for_each(|choice| self.sat.add(log, choice.clause));
        self.choices.extend(options);
        Ok(())
    }

    /// Adds the clauses by which each of `lits` implies its parts.
    pub(super) fn define(
        &mut self,
        formulas: &Formulas,
        twins: &Twins,
        log: &mut Log,
        lits: &[Lit],
    ) -> Result<(), StopReason> {
        let mut pending: Vec<Lit> =
            lits.iter().copied().filter(|lit| !self.defined.contains(lit)).collect();
        let mut fresh = Vec::new();
        let mut clauses = Vec::new();
        let mut occurrences: FxHashMap<Lit, u32> = FxHashMap::default();
        while let Some(lit) = pending.pop() {
            if !self.defined.insert(lit) {
                continue;
            }
            fresh.push(lit);
            if let Some(refutation) = formulas.refutation(lit) {
                clauses.push(refutation);
                continue;
            }
            let mut imply = |parts: &[Lit], reason| {
                parts.iter().for_each(|&part| *occurrences.entry(part).or_default() += 1);
                pending.extend(parts);
                clauses.push(log.add([!lit].iter().chain(parts).copied(), reason));
                self.meter.tick(8)
            };
            match formulas.view(lit) {
                View::Or(parts) => imply(parts, Reason::Disjuncts)?,
                View::And(parts) => {
                    for &part in parts {
                        match formulas.view(part) {
                            // A variable for each disjunction would show in every learnt clause.
                            View::Or(parts) => imply(parts, Reason::DisjunctsOf(part))?,
                            _ => imply(&[part], Reason::Conjunct)?,
                        }
                    }
                }
                View::Box(..) => {
                    for instance in formulas.implied(lit) {
                        *occurrences.entry(instance.asks).or_default() += 1;
                        pending.push(instance.asks);
                        clauses.push(instance.clause);
                    }
                }
                View::Literal | View::Diamond(..) => {}
            }
        }
        // The order is that of the first decisions. Parts before wholes does best in the benchmark.
        for &lit in fresh.iter().rev() {
            if !self.sat.knows(lit) {
                let count = |lit| occurrences.get(&lit).copied().unwrap_or(0);
                let (lit, decisions) = phase(formulas, lit, [count(lit), count(!lit)]);
                self.sat.declare(lit, decisions);
            }
        }
        for lit in fresh {
            if let Some(&(first, lemmas)) = twins.get(&lit.positive())
                && self.paired.insert(lit.positive())
            {
                self.mention(formulas, &[first]);
                clauses.extend(lemmas);
            }
        }
        clauses.into_iter().for_each(|clause| self.sat.add(log, clause));
        Ok(())
    }

    /// Makes sure that each of `lits` has a variable, without defining it.
    pub(super) fn mention(&mut self, formulas: &Formulas, lits: &[Lit]) {
        for &lit in lits {
            if !self.sat.knows(lit) {
                let is_choice = formulas.is_choice(lit);
                self.sat.declare(lit, if is_choice { Decisions::Avoid } else { Decisions::None });
            }
        }
    }

    /// Adds those of a diamond's lemmas that are new here and speak only of formulas known here.
    /// Tells whether one of them excludes `label`.
    pub(super) fn import(
        &mut self,
        log: &mut Log,
        diamond: Lit,
        lemmas: &[ClauseId],
        label: &[Lit],
    ) -> bool {
        let offered = self.offered.insert(diamond, lemmas.len()).unwrap_or(0);
        let mut excluded = false;
        for &lemma in &lemmas[offered..] {
            if log.clause(lemma).iter().all(|&lit| self.sat.knows(lit)) {
                excluded |= log.clause(lemma).iter().all(|&lit| label.binary_search(&!lit).is_ok());
                self.sat.add(log, lemma);
            }
        }
        excluded
    }
}

/// How to decide `lit`, or its negation, given how often each occurs in the new clauses.
fn phase(formulas: &Formulas, lit: Lit, [positive, negative]: [u32; 2]) -> (Lit, Decisions) {
    match formulas.view(lit) {
        _ if !formulas.is_choice(lit) => (lit, Decisions::None),
        View::And(_) | View::Or(_) => (lit, Decisions::Avoid),
        // A true box constrains every witness, and a false one asks for just one. So false is safer.
        View::Box(..) | View::Diamond(..) if positive > 0 && negative > 0 => {
            (lit.positive(), Decisions::Avoid)
        }
        _ => (if positive > negative { !lit } else { lit }, Decisions::Remember),
    }
}
