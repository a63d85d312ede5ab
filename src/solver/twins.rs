//! Boxes whose bodies differ only in the order and bracketing of conjuncts and disjuncts.
//!
//! □(p ∨ q) and □(q ∨ p) are different variables, and search would learn everything about each of
//! them separately. So each box is proved equivalent to its first *twin* before the search starts.
//!
//! A hash only proposes twins. The lemmas come from the SAT solver and the K rule, like all others.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::formulas::Formulas;
use super::log::{ClauseId, Log, Reason, mix};
use super::meter::Meter;
use super::sat::Effort;
use crate::budget::StopReason;
use crate::certificate::primitive::{Graph, Lit, Shape};

/// How many pairs share a SAT solver. A call costs more as the solver grows.
const BATCH: usize = 64;

/// For a box: its first twin, and the lemmas by which each implies the other.
pub(super) type Twins = FxHashMap<Lit, (Lit, [ClauseId; 2])>;

pub(super) fn twins(
    formulas: &Formulas,
    log: &mut Log,
    meter: &Rc<Meter>,
) -> Result<Twins, StopReason> {
    let mut twins = Twins::default();
    for batch in candidates(formulas.graph()).chunks(BATCH) {
        let mut context = Context::new(log, Rc::clone(meter));
        for &[(first, a), (later, b)] in batch {
            let mut implies = |from: Lit, to: Lit, bodies: [Lit; 2]| {
                context.define(formulas, &twins, log, &bodies)?;
                let core = context.sat.solve(log, bodies, Effort::Brief)?.core();
                Ok(core.map(|core| log.add([to, !from], Reason::K(core))))
            };
            let lemmas = (implies(first, later, [a, !b])?, implies(later, first, [b, !a])?);
            if let (Some(forth), Some(back)) = lemmas {
                twins.insert(later, (first, [forth, back]));
            }
        }
    }
    Ok(twins)
}

/// Pairs of boxes with the same hash, each with its body. Inner boxes come before outer ones.
fn candidates(graph: &Graph) -> Vec<[(Lit, Lit); 2]> {
    // The hash of a conjunction is the sum of those of its parts.
    let mut hashes: Vec<u64> = Vec::with_capacity(graph.nodes().len());
    let mut firsts = FxHashMap::default();
    let mut pairs = Vec::new();
    for node in graph.nodes() {
        let of = |lit: Lit| {
            let hash = hashes[lit.node()];
            if lit.is_positive() { hash } else { mix(!hash) }
        };
        hashes.push(match graph.shape(node) {
            Shape::True => 0,
            Shape::Atom(_) => mix(node.id() as u64),
            Shape::And(a, b) => of(a).wrapping_add(of(b)),
            Shape::Box(k, body) => {
                let hash = mix(mix(of(body) ^ 1) ^ u64::from(k));
                let first = *firsts.entry((k, hash)).or_insert((node, body));
                if first.0 != node {
                    pairs.push([first, (node, body)]);
                }
                hash
            }
        });
    }
    pairs
}
