//! Checks a refutation, step by step and without search.
//!
//! Invariant: the clause of every step accepted so far is true at every world of every model that
//! is dense for the logic.

use rustc_hash::FxHashSet;

use super::primitive::{Graph, Lit};
use super::{Inference, Refutation, Rejection};
use crate::logic::Logic;
use crate::problem::Problem;

/// Accepts a refutation whose steps all follow in the problem's logic, and end in the negation of
/// its goal.
pub fn check_refutation(problem: &Problem, refutation: &Refutation) -> Result<(), Rejection> {
    let (mut graph, lits) = Graph::new(problem.store());
    let clauses = refutation.clauses(problem.logic(), &mut graph)?;
    let goal = lits[problem.goal().id()];
    if !clauses.last().is_some_and(|last| last.iter().all(|&lit| lit == !goal)) {
        return Err(Rejection::OtherConclusion);
    }
    let mut checker = Checker {
        graph: &graph,
        logic: problem.logic(),
        step: 0,
        assumed: vec![usize::MAX; 2 * graph.nodes().len()],
        split: None,
    };
    for (step, (written, clause)) in refutation.steps.iter().zip(&clauses).enumerate() {
        if written.uses.iter().any(|&used| used as usize >= step) {
            return Err(Rejection::NotEarlier { step });
        }
        let mut premises = written.uses.iter().map(|&used| clauses[used as usize].as_slice());
        checker.step = step;
        let follows = match written.rule {
            Inference::Conjunct => checker.conjunct(clause),
            Inference::Conjunction => checker.conjunction(clause),
            Inference::Propagation => checker.propagation(clause, premises),
            Inference::K | Inference::Density => match (premises.next(), premises.next()) {
                (Some(premise), None) => checker.modal(written.rule, clause, premise)?,
                _ => false,
            },
        };
        if !follows {
            return Err(Rejection::DoesNotFollow { step });
        }
    }
    Ok(())
}

struct Checker<'a> {
    graph: &'a Graph,
    logic: Logic,
    step: usize,
    /// For each literal, the last step that assumed it.
    assumed: Vec<usize>,
    /// The last formula split into its conjuncts. Runs of steps split the same one.
    split: Option<(Lit, FxHashSet<Lit>)>,
}

impl Checker<'_> {
    fn assume(&mut self, lit: Lit) {
        self.assumed[lit.id()] = self.step;
    }

    fn is_assumed(&self, lit: Lit) -> bool {
        self.assumed[lit.id()] == self.step
    }

    /// Whether `part` is `whole`, or is reached from it through conjunctions.
    fn is_conjunct(&mut self, part: Lit, whole: Lit) -> bool {
        self.split.take_if(|(split, _)| *split != whole);
        let (_, parts) = self.split.get_or_insert_with(|| {
            let (mut parts, mut pending) = (FxHashSet::default(), vec![whole]);
            while let Some(lit) = pending.pop() {
                if parts.insert(lit) {
                    pending.extend(self.graph.as_and(lit).into_iter().flatten());
                }
            }
            (whole, parts)
        });
        parts.contains(&part)
    }

    fn conjunct(&mut self, clause: &[Lit]) -> bool {
        matches!(*clause, [negated, part] if self.is_conjunct(part, !negated))
    }

    fn conjunction(&mut self, clause: &[Lit]) -> bool {
        let Some((&whole, rest)) = clause.split_first() else { return false };
        self.assume(Lit::TRUE);
        rest.iter().for_each(|&lit| self.assume(!lit));
        let mut pending = vec![whole];
        while let Some(lit) = pending.pop() {
            if !self.is_assumed(lit) {
                let Some(parts) = self.graph.as_and(lit) else { return false };
                // It holds if its parts do, and is not split twice.
                self.assume(lit);
                pending.extend(parts);
            }
        }
        true
    }

    fn propagation<'c>(
        &mut self,
        clause: &[Lit],
        premises: impl Iterator<Item = &'c [Lit]>,
    ) -> bool {
        for &lit in clause {
            if self.is_assumed(lit) {
                return true;
            }
            self.assume(!lit);
        }
        for premise in premises {
            let mut open = premise.iter().filter(|&&lit| !self.is_assumed(!lit));
            let Some(&unit) = open.next() else { return true };
            if open.any(|&lit| lit != unit) {
                return false;
            }
            self.assume(unit);
        }
        false
    }

    /// The K rule and the density rule, which differ only in what the premise may conclude.
    fn modal(
        &mut self,
        rule: Inference,
        clause: &[Lit],
        premise: &[Lit],
    ) -> Result<bool, Rejection> {
        let Some((k, conclusion)) = clause.first().and_then(|&lit| self.graph.as_box(lit)) else {
            return Ok(false);
        };
        for &lit in &clause[1..] {
            match self.graph.as_box(!lit) {
                Some((index, body)) if index == k => self.assume(body),
                _ => return Ok(false),
            }
        }
        let concluded: Vec<_> = premise.iter().filter(|&&lit| !self.is_assumed(!lit)).collect();
        if rule == Inference::K {
            return Ok(concluded.into_iter().all(|&lit| lit == conclusion));
        }
        let j =
            self.logic.next(k).ok_or(Rejection::NoDensityAxiom { step: self.step, index: k })?;
        Ok(concluded.into_iter().all(|&lit| match self.graph.as_box(lit) {
            Some((index, body)) => index == j && self.is_conjunct(!body, !conclusion),
            None => false,
        }))
    }
}
