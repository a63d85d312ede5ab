//! Cuts the log down to the clauses that the last one rests on, and writes them as steps.

use super::log::{ClauseId, Log, Reason};
use super::meter::Meter;
use super::replay::Replay;
use crate::budget::StopReason;
use crate::certificate::primitive::Lit;
use crate::certificate::{Inference, Step};

/// The steps of a proof of `last`.
pub(super) fn trim(log: &Log, last: ClauseId, meter: &Meter) -> Result<Vec<Step<Lit>>, StopReason> {
    let mut steps = Vec::new();
    let mut positions = vec![0; last.0 as usize + 1];
    for (id, uses) in needed(log, last, meter)?.into_iter().rev() {
        let clause = log.clause(id).to_vec();
        let mut uses: Vec<u32> = uses.into_iter().map(|used| positions[used.0 as usize]).collect();
        let rule = match log.reason(id) {
            Reason::Conjunct => Inference::Conjunct,
            Reason::Disjuncts => Inference::Conjunction,
            Reason::DisjunctsOf(part) => {
                let split = [!part].iter().chain(&clause[1..]).copied().collect();
                for (rule, clause) in
                    [(Inference::Conjunct, vec![clause[0], part]), (Inference::Conjunction, split)]
                {
                    uses.push(steps.len() as u32);
                    steps.push(Step { rule, axiom: None, clause, uses: Vec::new() });
                }
                Inference::Propagation
            }
            Reason::Learnt(_) | Reason::Chain(_) => Inference::Propagation,
            Reason::K(_) => Inference::K,
            Reason::Expansion(..) => Inference::Expansion,
            Reason::Axiom(_) => Inference::Axiom,
        };
        let axiom = match log.reason(id) {
            Reason::Expansion(_, axiom) | Reason::Axiom(axiom) => Some(Box::new(log.axiom(axiom))),
            _ => None,
        };
        positions[id.0 as usize] = steps.len() as u32;
        steps.push(Step { rule, axiom, clause, uses });
    }
    Ok(steps)
}

/// The clauses that `last` rests on, from last to first, each with those that it uses.
fn needed(
    log: &Log,
    last: ClauseId,
    meter: &Meter,
) -> Result<Vec<(ClauseId, Vec<ClauseId>)>, StopReason> {
    let mut replays: Vec<Option<Box<Replay>>> = log.histories.iter().map(|_| None).collect();
    let mut is_needed = vec![false; last.0 as usize + 1];
    is_needed[last.0 as usize] = true;
    let mut needed = Vec::new();
    for id in (0..=last.0).rev().map(ClauseId) {
        if !is_needed[id.0 as usize] {
            continue;
        }
        let uses = match log.reason(id) {
            Reason::Conjunct | Reason::Disjuncts | Reason::DisjunctsOf(_) | Reason::Axiom(_) => {
                Vec::new()
            }
            Reason::K(premise) | Reason::Expansion(premise, _) => vec![premise],
            Reason::Chain(chain) => log.chains[chain as usize].clone(),
            Reason::Learnt(history) => {
                let events = &log.histories[history.0 as usize];
                let replay = replays[history.0 as usize].get_or_insert_with(|| {
                    meter.keep(100 * events.len());
                    Box::new(Replay::new(log, events, id))
                });
                let (uses, work) = replay.explain(id);
                meter.tick(work)?;
                uses
            }
        };
        meter.keep(200 + 8 * (uses.len() + log.clause(id).len()));
        uses.iter().for_each(|used| is_needed[used.0 as usize] = true);
        needed.push((id, uses));
    }
    Ok(needed)
}
