//! Checks a refutation, step by step and without search.
//!
//! Invariant: the clause of every step accepted so far is true at every world of every model of
//! the logic.

use rustc_hash::FxHashSet;

use super::Rejection;
use super::primitive::{Graph, Lit};
use super::refutation::{Inference, Refutation, Step};
use crate::logic::{Axiom, Property};
use crate::problem::Problem;
use crate::store::Index;

/// Accepts a refutation whose steps all follow in the problem's logic, and end in the negation of
/// its goal.
///
/// # Errors
///
/// The first thing that is wrong with the refutation. No refutation makes this function panic.
pub fn check_refutation(problem: &Problem, refutation: &Refutation) -> Result<(), Rejection> {
    let (mut graph, lits) = Graph::new(problem.store());
    let steps = refutation.read(problem.axioms(), &mut graph)?;
    let goal = lits[problem.goal().id()];
    if !steps.last().is_some_and(|last| last.clause.iter().all(|&lit| lit == !goal)) {
        return Err(Rejection::OtherConclusion);
    }
    let assumed = vec![usize::MAX; 2 * graph.nodes().len()];
    let mut checker = Checker { graph: &graph, step: 0, assumed, split: None };
    for (step, Step { rule, axiom, clause, uses }) in steps.iter().enumerate() {
        if uses.iter().any(|&used| used as usize >= step) {
            return Err(Rejection::NotEarlier { step });
        }
        let clause_of = |&used: &u32| steps[used as usize].clause.as_slice();
        checker.step = step;
        let follows = match (rule, axiom.as_deref(), &uses[..]) {
            (Inference::Conjunct, None, _) => checker.conjunct(clause),
            (Inference::Conjunction, None, _) => checker.conjunction(clause),
            (Inference::Propagation, None, _) => {
                checker.propagation(clause, uses.iter().map(clause_of))
            }
            (Inference::K, None, [premise]) => checker.k_rule(clause, clause_of(premise)),
            (Inference::Expansion, Some(Axiom::Expansion(a, path)), [premise]) => {
                checker.expansion_rule(*a, path, clause, clause_of(premise))
            }
            (Inference::Axiom, Some(&axiom), _) => instantiated(&graph, axiom, clause).is_some(),
            _ => false,
        };
        if !follows {
            return Err(Rejection::DoesNotFollow { step });
        }
    }
    Ok(())
}

/// The formula φ for which `clause` is the box form of `axiom`. For D that is ◇⊤, and φ is ⊥.
pub(crate) fn instantiated(graph: &Graph, axiom: Axiom, clause: &[Lit]) -> Option<Lit> {
    let unbox = |lit| graph.unbox(lit, &[axiom.index()]);
    let [expected, found] = match (axiom, clause) {
        // □ₐφ ∨ ¬□b₁…□bₘφ
        (Axiom::Expansion(_, path), &[x, y]) => [unbox(x)?, graph.unbox(!y, &path)?],
        // φ ∨ □ₐ¬□bφ
        (Axiom::Converse(_, b), &[x, y]) => [x, graph.unbox(!unbox(y)?, &[b])?],
        (Axiom::Property(_, Property::Serial), &[x]) => [!Lit::TRUE, unbox(!x)?],
        (Axiom::Property(_, property), &[x, y]) => match property {
            Property::Serial => return None,
            // φ ∨ ¬□φ
            Property::Reflexive => [x, unbox(!y)?],
            // φ ∨ □¬□φ
            Property::Symmetric => [x, unbox(!unbox(y)?)?],
            // □□φ ∨ ¬□φ
            Property::Transitive => [unbox(unbox(x)?)?, unbox(!y)?],
            // □φ ∨ □¬□φ
            Property::Euclidean => [unbox(x)?, unbox(!unbox(y)?)?],
        },
        _ => return None,
    };
    (expected == found).then_some(found)
}

struct Checker<'a> {
    graph: &'a Graph,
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
            let mut parts = FxHashSet::default();
            let mut pending = vec![whole];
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

    /// Assumes B for each literal ¬□ₖB. False if there is a literal of another form.
    fn assume_bodies(&mut self, k: Index, lits: &[Lit]) -> bool {
        lits.iter().all(|&lit| self.graph.unbox(!lit, &[k]).map(|body| self.assume(body)).is_some())
    }

    fn k_rule(&mut self, clause: &[Lit], premise: &[Lit]) -> bool {
        let Some((k, conclusion)) = clause.first().and_then(|&lit| self.graph.as_box(lit)) else {
            return false;
        };
        self.assume_bodies(k, &clause[1..])
            && premise.iter().all(|&lit| lit == conclusion || self.is_assumed(!lit))
    }

    /// This is sound because each Rₐ-successor t of a world ends a path that begins with an edge to
    /// some u. The bodies B hold at u, so by the premise some boxed C does, and so C holds at t.
    fn expansion_rule(
        &mut self,
        a: Index,
        path: &[Index],
        clause: &[Lit],
        premise: &[Lit],
    ) -> bool {
        let Some(conclusion) = clause.first().and_then(|&lit| self.graph.unbox(lit, &[a])) else {
            return false;
        };
        self.assume_bodies(path[0], &clause[1..])
            && premise.iter().all(|&lit| {
                let body = self.graph.unbox(lit, &path[1..]);
                self.is_assumed(!lit) || body.is_some_and(|c| self.is_conjunct(!c, !conclusion))
            })
    }
}
