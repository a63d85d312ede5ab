//! The frame condition of each axiom, and the worlds that break it.
//!
//! The checker, shrinking, repair, the editor and marking all ask here, so they cannot disagree.
//!
//! A transitive or Euclidean relation on n worlds can have n² edges and n³ pairs of edges. Those
//! two conditions compare whole sets of successors, each distinct set once, so that a cluster
//! costs about as much as its edges.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::frame::{Edge, Frame};
use crate::logic::{Axiom, Axioms, Property};
use crate::store::Index;

/// A place where a frame breaks the condition of an axiom.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub(crate) axiom: Axiom,
    /// For D and T, the world s. For B, a converse and an expansion, the ends s, t of an edge. For 4, worlds
    /// s, t, u with s → t → u. For 5, worlds s, t, u with s → t and s → u.
    pub(crate) worlds: Vec<usize>,
}

impl Fault {
    /// The fault as a sentence without its full stop. `name` names a world.
    pub(crate) fn describe(&self, axioms: &Axioms, name: impl Fn(usize) -> String) -> String {
        let r = axioms.relation(self.axiom.index());
        let [s, t, u] = [0, 1, 2].map(|i| self.worlds.get(i).map(|&w| name(w)).unwrap_or_default());
        match self.axiom {
            Axiom::Expansion(_, path) => {
                let steps: Vec<String> = path.iter().map(|&b| axioms.relation(b)).collect();
                let what = if path.len() == 1 { "edge" } else { "path" };
                format!("the {r} edge from {s} to {t} has no {what} by {}", steps.join(" then "))
            }
            Axiom::Converse(_, b) => {
                format!("the {r} edge from {s} to {t} has no {} edge back", axioms.relation(b))
            }
            Axiom::Property(_, property) => {
                let reason = match property {
                    Property::Serial => format!("{s} sees no world"),
                    Property::Reflexive => format!("{s} does not see itself"),
                    Property::Symmetric => format!("{s} sees {t}, but {t} does not see {s}"),
                    Property::Transitive => {
                        format!("{s} sees {t} and {t} sees {u}, but {s} does not see {u}")
                    }
                    Property::Euclidean if t == u => {
                        format!("{s} sees {t}, but {t} does not see itself")
                    }
                    Property::Euclidean => {
                        format!("{s} sees {t} and {u}, but {t} does not see {u}")
                    }
                };
                format!("{r} is not {}: {reason}", property.adjective())
            }
        }
    }
}

/// Is told the worlds of each fault, and may end the search.
type Report<'a> = &'a mut dyn FnMut(&[usize]) -> ControlFlow<()>;

impl Frame {
    /// The first fault, or `None` if this is a frame of the logic.
    pub(crate) fn first_fault(&self, axioms: &Axioms) -> Option<Fault> {
        self.faults(axioms, 1).pop()
    }

    /// Up to `most` faults, by axiom. Of worlds with the same successors, 4 and 5 name only one.
    pub(crate) fn faults(&self, axioms: &Axioms, most: usize) -> Vec<Fault> {
        let mut found = Vec::new();
        let _ = axioms.iter().try_for_each(|axiom| {
            self.test(axiom, &mut |worlds| {
                found.push(Fault { axiom, worlds: worlds.to_vec() });
                if found.len() < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            })
        });
        found
    }

    /// Whether the frame meets the condition of `axiom`.
    pub(crate) fn satisfies(&self, axiom: Axiom) -> bool {
        self.test(axiom, &mut |_| ControlFlow::Break(())).is_continue()
    }

    /// The edges that lack the path of an expansion axiom, ascending.
    pub(crate) fn edges_without_path(&self, axioms: &Axioms) -> Vec<Edge> {
        let mut found = Vec::new();
        for axiom in axioms.iter().filter(|axiom| matches!(axiom, Axiom::Expansion(..))) {
            let _ = self.test(axiom, &mut |ends| {
                found.push((ends[0], axiom.index(), ends[1]));
                ControlFlow::Continue(())
            });
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    fn test(&self, axiom: Axiom, report: Report<'_>) -> ControlFlow<()> {
        let (k, property) = match axiom {
            Axiom::Expansion(a, path) => return self.test_expansion(a, &path, report),
            Axiom::Converse(a, b) => return self.test_converse(a, b, report),
            Axiom::Property(k, property) => (k, property),
        };
        let worlds = 0..self.worlds();
        match property {
            Property::Serial => {
                worlds.filter(|&s| self.successors(s, k).len() == 0).try_for_each(|s| report(&[s]))
            }
            Property::Reflexive => {
                worlds.filter(|&s| !self.has_edge((s, k, s))).try_for_each(|s| report(&[s]))
            }
            Property::Symmetric => self.test_converse(k, k, report),
            Property::Transitive => self.test_transitive(k, report),
            Property::Euclidean => self.test_euclidean(k, report),
        }
    }

    fn test_converse(&self, a: Index, b: Index, report: Report<'_>) -> ControlFlow<()> {
        let mut lacking = self.edges().filter(|&(s, k, t)| k == a && !self.has_edge((t, b, s)));
        lacking.try_for_each(|(s, _, t)| report(&[s, t]))
    }

    fn test_expansion(&self, a: Index, path: &[Index], report: Report<'_>) -> ControlFlow<()> {
        let (&last, inner) = path.split_last().expect("a path is not empty");
        // `marks[w] == round` says that w is in the set being built, so sets need no clearing.
        let mut marks = vec![0_usize; self.worlds()];
        let mut round = 0;
        let (mut ends, mut next) = (Vec::new(), Vec::new());
        for s in (0..self.worlds()).filter(|&s| self.successors(s, a).len() > 0) {
            ends.clear();
            ends.push(s);
            for &b in inner {
                round += 1;
                let onward = ends.drain(..).flat_map(|u| self.successors(u, b));
                next.extend(onward.filter(|&w| std::mem::replace(&mut marks[w], round) != round));
                std::mem::swap(&mut ends, &mut next);
            }
            // The marked worlds are now the successors of s that no path has reached yet.
            round += 1;
            let targets = self.successors(s, a);
            targets.clone().for_each(|t| marks[t] = round);
            let mut unreached = targets.len();
            for &u in &ends {
                let mut reach = |t: usize| {
                    unreached -= usize::from(std::mem::take(&mut marks[t]) == round);
                };
                // Walking the shorter list keeps a world with many edges cheap.
                if self.successors(u, last).len() <= targets.len() {
                    self.successors(u, last).for_each(&mut reach);
                } else {
                    targets.clone().filter(|&t| self.has_edge((u, last, t))).for_each(reach);
                }
                if unreached == 0 {
                    break;
                }
            }
            targets.filter(|&t| marks[t] == round).try_for_each(|t| report(&[s, t]))?;
        }
        ControlFlow::Continue(())
    }

    /// For each world, the first world with the same Rₖ-successors.
    fn representatives(&self, k: Index) -> Vec<usize> {
        let mut first = FxHashMap::default();
        (0..self.worlds()).map(|w| *first.entry(self.edges_with(w, k)).or_insert(w)).collect()
    }

    /// The successors of each successor t of s must be among those of s. Worlds are taken by
    /// ascending number of successors. Once a t without faults has passed, so have all that t sees.
    fn test_transitive(&self, k: Index, report: Report<'_>) -> ControlFlow<()> {
        let representative = self.representatives(k);
        let degree = |w: usize| self.successors(w, k).len();
        let mut sources: Vec<usize> =
            (0..self.worlds()).filter(|&w| representative[w] == w).collect();
        sources.sort_by_key(|&s| degree(s));
        let mut is_faultless = vec![false; self.worlds()];
        // For each world, the last source that sees it, and the last for which it has passed.
        let mut seen_by = vec![usize::MAX; self.worlds()];
        let mut passed_for = vec![usize::MAX; self.worlds()];
        for s in sources {
            let mut successors: Vec<usize> = self.successors(s, k).collect();
            successors.iter().for_each(|&t| seen_by[t] = s);
            successors.sort_by_key(|&t| std::cmp::Reverse(degree(t)));
            let mut has_fault = false;
            for t in successors.into_iter().filter(|&t| representative[t] != s) {
                if passed_for[t] == s {
                    continue;
                }
                for u in self.successors(t, k) {
                    if seen_by[u] != s {
                        has_fault = true;
                        report(&[s, t, u])?;
                    } else if is_faultless[representative[t]] {
                        passed_for[u] = s;
                    }
                }
            }
            is_faultless[s] = !has_fault;
        }
        ControlFlow::Continue(())
    }

    /// The successors of s must be among those of each of them.
    fn test_euclidean(&self, k: Index, report: Report<'_>) -> ControlFlow<()> {
        let representative = self.representatives(k);
        // For each set of successors, the last source that it was found to cover.
        let mut covers = vec![usize::MAX; self.worlds()];
        for s in (0..self.worlds()).filter(|&s| representative[s] == s) {
            for t in self.successors(s, k) {
                if covers[representative[t]] == s {
                    continue;
                }
                covers[representative[t]] = s;
                for u in self.successors(s, k).filter(|&u| !self.has_edge((t, k, u))) {
                    covers[representative[t]] = usize::MAX;
                    report(&[s, t, u])?;
                }
            }
        }
        ControlFlow::Continue(())
    }
}
