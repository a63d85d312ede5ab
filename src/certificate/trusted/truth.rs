//! Truth of formulas at the worlds of a model.
//!
//! Large models have too many pairs of a formula and a world to visit them all, and too many
//! needed pairs to visit them singly. So formulas are evaluated on demand, for up to 64
//! neighbouring worlds (a *block*) at once, with an explicit stack.
//!
//! A *query* asks for a formula at some worlds of one block, given as bits. `ask` answers from the
//! memo, or else puts the missing worlds on the stack. `combine` tries the top query: it asks for the
//! parts, each only at the worlds that the earlier parts leave open. If one of them had to go on the
//! stack it gives up, and is tried again once that is answered. Parts are smaller formulas, so this ends.
//!
//! Invariant: in the memo, `value` is right on the worlds of `known`, and zero elsewhere. It holds
//! because an entry is written only from the answers for all the parts that it needs, and only for the
//! worlds that were asked.

use std::convert::Infallible;

use rustc_hash::FxHashMap;

use super::{Frame, Model, World};
use crate::store::{Formula, Index, Node, Store};

const BLOCK: usize = u64::BITS as usize;

/// For each atom, as a formula, and each block: the worlds where the atom is true.
pub(crate) struct Valuation(FxHashMap<(Formula, usize), u64>);

impl Valuation {
    pub(crate) fn new(store: &Store, worlds: &[World]) -> Valuation {
        let atoms: FxHashMap<&str, Formula> = store.atoms().collect();
        let mut table = FxHashMap::default();
        for (id, world) in worlds.iter().enumerate() {
            for &atom in world.atoms.iter().filter_map(|name| atoms.get(&**name)) {
                *table.entry((atom, id / BLOCK)).or_default() |= 1 << (id % BLOCK);
            }
        }
        Valuation(table)
    }
}

/// A formula, at some worlds of one block.
#[derive(Clone, Copy)]
struct Query {
    formula: Formula,
    block: usize,
    worlds: u64,
}

#[derive(Clone, Copy, Default)]
struct Memo {
    known: u64,
    value: u64,
}

/// Evaluates formulas in one model, and remembers the results.
pub(crate) struct Evaluator<'a> {
    store: &'a Store,
    frame: &'a Frame,
    valuation: &'a Valuation,
    memo: FxHashMap<(Formula, usize), Memo>,
    /// Each query waits for those above it.
    pending: Vec<Query>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(store: &'a Store, frame: &'a Frame, valuation: &'a Valuation) -> Self {
        Evaluator { store, frame, valuation, memo: FxHashMap::default(), pending: Vec::new() }
    }

    pub(crate) fn holds(&mut self, formula: Formula, world: usize) -> bool {
        let Ok(holds) = self.holds_within(formula, world, unlimited);
        holds
    }

    /// Whether `formula` holds at `world`, unless `limit` fails. It is told now and then how many bytes are in use.
    pub(crate) fn holds_within<E>(
        &mut self,
        formula: Formula,
        world: usize,
        limit: impl Fn(usize) -> Result<(), E>,
    ) -> Result<bool, E> {
        let query = Query { formula, block: world / BLOCK, worlds: 1 << (world % BLOCK) };
        Ok(self.evaluate(query, limit)? != 0)
    }

    /// The worlds of the query at which its formula holds.
    fn evaluate<E>(
        &mut self,
        query: Query,
        limit: impl Fn(usize) -> Result<(), E>,
    ) -> Result<u64, E> {
        let mut steps = 0_u16;
        loop {
            if let Some(value) = self.ask(query) {
                return Ok(value);
            }
            while let Some(&top) = self.pending.last() {
                steps = steps.wrapping_add(1);
                if steps.is_multiple_of(256) {
                    // A table that grows holds its old and its new entries for a moment.
                    limit(3 * self.memo.capacity() * size_of::<((Formula, usize), Memo)>())?;
                }
                if let Some(value) = self.combine(top) {
                    self.pending.pop();
                    let memo = self.memo.entry((top.formula, top.block)).or_default();
                    debug_assert_eq!(value & !top.worlds, 0, "only the worlds asked are answered");
                    debug_assert_eq!((memo.value ^ value) & memo.known & top.worlds, 0);
                    memo.known |= top.worlds;
                    memo.value |= value;
                }
            }
        }
    }

    /// The answer if it is at hand. Otherwise what is missing is put on the stack.
    fn ask(&mut self, query: Query) -> Option<u64> {
        let key = (query.formula, query.block);
        if query.worlds == 0 {
            return Some(0);
        }
        if let Node::Atom(_) = self.store.node(query.formula) {
            return Some(self.valuation.0.get(&key).map_or(0, |value| value & query.worlds));
        }
        let memo = self.memo.get(&key).copied().unwrap_or_default();
        let missing = query.worlds & !memo.known;
        if missing != 0 {
            self.pending.push(Query { worlds: missing, ..query });
        }
        (missing == 0).then_some(memo.value & query.worlds)
    }

    /// The answer from those for the parts, unless one of them had to be put on the stack.
    fn combine(&mut self, query: Query) -> Option<u64> {
        let all = query.worlds;
        let node = self.store.node(query.formula);
        let mut at = |formula, worlds| self.ask(Query { formula, worlds, ..query });
        match node {
            Node::True => Some(all),
            Node::False => Some(0),
            Node::Atom(_) => at(query.formula, all),
            Node::Not(a) => Some(all & !at(a, all)?),
            Node::And(a, b) => at(a, all).and_then(|a| at(b, a)),
            Node::Or(a, b) => at(a, all).and_then(|a| Some(a | at(b, all & !a)?)),
            Node::Implies(a, b) => at(a, all).and_then(|a| Some(all & !a | at(b, a)?)),
            Node::Iff(a, b) => Some(all & !(at(a, all)? ^ at(b, all)?)),
            Node::Box(k, body) => Some(all & !self.seeing(query, k, body, false)?),
            Node::Diamond(k, body) => self.seeing(query, k, body, true),
        }
    }

    /// The worlds of the query with an Rₖ-successor at which `body` has the given value.
    fn seeing(&mut self, query: Query, k: Index, body: Formula, value: bool) -> Option<u64> {
        // Worlds are in breadth-first order, so the last successor is furthest from the root. If a
        // single world also has an edge back, that successor is tried alone first. A long string of
        // diamonds is then followed outwards, and not also round every loop on the way.
        let world = query.block * BLOCK + query.worlds.trailing_zeros() as usize;
        let leads_back = || self.frame.successors(world, k).next().is_some_and(|to| to <= world);
        if value
            && query.worlds.is_power_of_two()
            && leads_back()
            && self.seeing_among(query, k, body, value, 1)? != 0
        {
            return Some(query.worlds);
        }
        self.seeing_among(query, k, body, value, usize::MAX)
    }

    /// The worlds of the query at one of whose `last` successors `body` has the given value.
    fn seeing_among(
        &mut self,
        query: Query,
        k: Index,
        body: Formula,
        value: bool,
        last: usize,
    ) -> Option<u64> {
        let frame = self.frame;
        let successors = |bit| frame.successors(query.block * BLOCK + bit, k).rev().take(last);
        // Successors come in runs within one block, and each run is asked for at once.
        let waiting = self.pending.len();
        let mut run = Query { formula: body, block: 0, worlds: 0 };
        for to in bits(query.worlds).flat_map(successors) {
            if to / BLOCK != run.block {
                self.ask(run);
                run = Query { formula: body, block: to / BLOCK, worlds: 0 };
            }
            run.worlds |= 1 << (to % BLOCK);
        }
        let mut answers = self.ask(run)?;
        if self.pending.len() > waiting {
            return None;
        }
        let mut seeing = 0;
        for bit in bits(query.worlds) {
            for to in successors(bit) {
                let target = 1 << (to % BLOCK);
                if to / BLOCK != run.block || run.worlds & target == 0 {
                    run = Query { formula: body, block: to / BLOCK, worlds: target };
                    answers = self.ask(run)?;
                }
                if (answers & target != 0) == value {
                    seeing |= 1 << bit;
                    break;
                }
            }
        }
        Some(seeing)
    }
}

pub(crate) fn unlimited(_bytes: usize) -> Result<(), Infallible> {
    Ok(())
}

/// The positions of the ones in `word`.
fn bits(word: u64) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

/// The truth of every formula of a store at every world of a model.
#[derive(Clone, Debug)]
pub(crate) struct Truth {
    blocks: usize,
    table: Vec<u64>,
}

impl Truth {
    /// The table for a model whose edges all join its worlds.
    pub(crate) fn new(store: &Store, model: &Model) -> Truth {
        let (frame, valuation) = (Frame::new(model), Valuation::new(store, &model.worlds));
        let mut evaluator = Evaluator::new(store, &frame, &valuation);
        let blocks = model.worlds.len().div_ceil(BLOCK);
        let mut table = Vec::new();
        for formula in store.formulas() {
            for block in 0..blocks {
                let size = (model.worlds.len() - block * BLOCK).min(BLOCK);
                let worlds = u64::MAX >> (BLOCK - size);
                let Ok(value) = evaluator.evaluate(Query { formula, block, worlds }, unlimited);
                table.push(value);
            }
        }
        Truth { blocks, table }
    }

    /// Whether `formula` is true at `world`.
    pub(crate) fn holds(&self, formula: Formula, world: usize) -> bool {
        self.table[formula.id() * self.blocks + world / BLOCK] >> (world % BLOCK) & 1 == 1
    }
}
