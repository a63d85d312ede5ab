//! The open tableau branches of a set: what `ChooseCCS` chooses among.
//!
//! A disjunction that the set already meets is never split, so a saturated set has itself as its
//! only branch. Under T, a box brings its body with it.
//!
//! Links store the positions of options: their order must never change.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::calculus::Calculus;
use super::set::{Set, Shape, Signed};
use crate::store::{Formula, Store};

/// With more branches than this, the choice is made one disjunction at a time.
const MAX_OPTIONS: usize = 6;
/// Likewise if listing the branches takes more splits than this.
const MAX_SPLITS: usize = 32;

/// A closed branch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Clash {
    pub branch: Set,
    /// It is in the branch with its negation, or it is ⊥.
    pub formula: Signed,
    /// Whether other branches were tried, and closed too.
    pub after_split: bool,
}

/// Two or more ways to go on with a set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Choice {
    /// What all the options hold.
    pub common: Set,
    pub options: Vec<Set>,
    /// If present, the options only add a side of it, and are not yet saturated.
    pub disjunction: Option<Signed>,
}

/// The outcome of saturating a set: no open branch, one, or several.
pub(crate) enum Saturation {
    Closed(Clash),
    Forced(Set),
    Choice(Choice),
}

/// Saturates `s` by the classical rules, and by T where `calculus` has it.
pub(super) fn saturate(store: &Store, calculus: &Calculus, s: &Set) -> Saturation {
    let mut tableau = Tableau::new(store, calculus, MAX_SPLITS, MAX_OPTIONS);
    if tableau.list(s) {
        let mut options = tableau.open;
        return match (options.len(), tableau.first_clash) {
            (0, Some(clash)) => Saturation::Closed(clash),
            (1, _) => Saturation::Forced(options.remove(0)),
            _ => {
                let in_all = |&formula: &Signed| options.iter().all(|set| set.contains(formula));
                let common = options[0].iter().filter(in_all).collect();
                Saturation::Choice(Choice { common, options, disjunction: None })
            }
        };
    }
    let (common, disjunction, sides) = tableau.first_split.expect("only splits exceed the limits");
    let options = sides.iter().map(|&side| common.iter().chain(side).collect()).collect();
    Saturation::Choice(Choice { common, options, disjunction: Some(disjunction) })
}

/// The members of CCS(s) that a tableau reaches: its open branches, from left to right.
///
/// Wherever `s` is true, one of them is true. There may be exponentially many.
///
/// ```
/// use lucarne::problem::{Ask, Problem};
/// use lucarne::windows::{Set, Signed, ccs, is_ccs};
///
/// let problem = Problem::parse("(p | q | r) & ~q", None, Ask::Sat).unwrap();
/// let store = problem.store();
/// let s = Set::from_iter([Signed::new(store, problem.goal())]);
/// let branches = ccs(store, &s);
/// assert_eq!(branches.len(), 2);
/// assert!(branches.iter().all(|u| is_ccs(store, u, &s)));
/// ```
pub fn ccs(store: &Store, s: &Set) -> Vec<Set> {
    let mut tableau = Tableau::new(store, Calculus::EMPTY, usize::MAX, usize::MAX);
    tableau.list(s);
    tableau.open
}

type Sides = [[Signed; 2]; 2];

struct Tableau<'a> {
    store: &'a Store,
    calculus: &'a Calculus,
    held: FxHashSet<Signed>,
    /// The members of `held`, oldest first.
    trail: Vec<Signed>,
    splits_left: usize,
    max_open: usize,
    open: Vec<Set>,
    first_clash: Option<Clash>,
    first_split: Option<(Set, Signed, Sides)>,
}

impl<'a> Tableau<'a> {
    fn new(
        store: &'a Store,
        calculus: &'a Calculus,
        splits_left: usize,
        max_open: usize,
    ) -> Tableau<'a> {
        Tableau {
            store,
            calculus,
            held: FxHashSet::default(),
            trail: Vec::new(),
            splits_left,
            max_open,
            open: Vec::new(),
            first_clash: None,
            first_split: None,
        }
    }

    /// Collects the open branches of `s`. False if a limit stopped it.
    fn list(&mut self, s: &Set) -> bool {
        let mut pending: Vec<(usize, Vec<Signed>)> = vec![(0, s.iter().collect())];
        while let Some((shared, added)) = pending.pop() {
            for formula in self.trail.drain(shared..) {
                self.held.remove(&formula);
            }
            match self.add(added).and_then(|()| self.propagate()) {
                Err(formula) if self.first_clash.is_none() => {
                    let after_split = self.first_split.is_some();
                    self.first_clash = Some(Clash { branch: self.branch(), formula, after_split });
                }
                Err(_) => {}
                Ok(None) => {
                    let branch = self.branch();
                    if !self.open.contains(&branch) {
                        self.open.push(branch);
                    }
                    if self.open.len() > self.max_open {
                        return false;
                    }
                }
                Ok(Some((disjunction, sides))) => {
                    if self.first_split.is_none() {
                        self.first_split = Some((self.branch(), disjunction, sides));
                    }
                    if self.splits_left == 0 {
                        return false;
                    }
                    self.splits_left -= 1;
                    pending.extend(sides.iter().rev().map(|side| (self.trail.len(), side.into())));
                }
            }
        }
        true
    }

    fn branch(&self) -> Set {
        self.trail.iter().copied().collect()
    }

    /// Adds formulas and what follows without a split. The error is a formula that clashes.
    fn add(&mut self, mut pending: Vec<Signed>) -> Result<(), Signed> {
        let mut clash = None;
        while let Some(formula) = pending.pop() {
            if !self.held.insert(formula) {
                continue;
            }
            self.trail.push(formula);
            // Going on past a clash keeps the whole demand in the branch that is shown.
            if self.is_refuted(formula) {
                clash = clash.or(Some(formula));
            }
            match formula.shape(self.store) {
                Shape::Both(parts) => pending.extend(parts),
                Shape::Box(k, body) if self.calculus.is_reflexive(k) => pending.push(body),
                _ => {}
            }
        }
        clash.map_or(Ok(()), Err)
    }

    fn is_refuted(&self, formula: Signed) -> bool {
        self.held.contains(&!formula) || matches!(formula.shape(self.store), Shape::False)
    }

    /// Takes every side that is the only one left, and returns the first disjunction still unmet.
    ///
    /// The order of the sides decides which clash is met, and so must never change: it is that of
    /// going over the trail again and again. A disjunction is looked at again only once one of its
    /// parts has been added, so a chain of implications costs n log n, and not n².
    fn propagate(&mut self) -> Result<Option<(Signed, Sides)>, Signed> {
        // Each entry is a pass over the trail, and a position in it.
        let mut due: BinaryHeap<_> = (0..self.trail.len()).map(|at| Reverse((0, at))).collect();
        let mut waiting: FxHashMap<Formula, Vec<usize>> = FxHashMap::default();
        while let Some(Reverse((pass, position))) = due.pop() {
            let Some(sides) = self.unmet_sides(self.trail[position]) else { continue };
            let before = self.trail.len();
            match sides.map(|side| side.iter().any(|&part| self.is_refuted(part))) {
                [true, _] => self.add(sides[1].into())?,
                [_, true] => self.add(sides[0].into())?,
                _ => {
                    for part in sides.as_flattened() {
                        waiting.entry(part.formula).or_default().push(position);
                    }
                }
            }
            for added in before..self.trail.len() {
                let woken = waiting.remove(&self.trail[added].formula).unwrap_or_default();
                let next_visit = |at: usize| Reverse((pass + usize::from(at <= position), at));
                due.extend(woken.into_iter().chain([added]).map(next_visit));
            }
        }
        let unmet =
            self.trail.iter().filter_map(|&formula| Some((formula, self.unmet_sides(formula)?)));
        Ok(unmet.min_by_key(|&(formula, _)| formula))
    }

    /// The sides of a disjunction of which the branch holds neither.
    fn unmet_sides(&self, formula: Signed) -> Option<Sides> {
        let Shape::Either(sides) = formula.shape(self.store) else { return None };
        let is_met = sides.iter().any(|side| side.iter().all(|part| self.held.contains(part)));
        (!is_met).then_some(sides)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Ask, Problem};

    /// Going over the whole trail for each of its links would take minutes.
    #[test]
    fn a_long_chain_of_implications_is_saturated() {
        let links = (0..30_000).map(|i| format!(" & (p{i} -> p{})", i + 1));
        let problem = Problem::parse(&format!("p0{}", links.collect::<String>()), None, Ask::Sat);
        let problem = problem.unwrap();
        let branches =
            ccs(problem.store(), &Set::from_iter([Signed::new(problem.store(), problem.goal())]));
        assert_eq!((branches.len(), branches[0].essentials(problem.store()).count()), (1, 30_001));
    }
}
