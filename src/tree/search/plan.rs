//! The steps that a search has found, and their way through the checker into a tree.

use rustc_hash::FxHashMap;

use super::{Edges, NoTree};
use crate::logic::Axiom;
use crate::sort::Arrange;
use crate::tree::branch::{Branch, close_if_clash};
use crate::tree::{Claim, Line, MAX_LINES, Shape, Tree};

/// A step, with the worlds numbered as the search met them.
#[derive(Clone)]
pub(super) struct Move {
    pub lines: Vec<Line>,
    /// `None` for the rule of the first line used.
    pub axiom: Option<Axiom>,
    pub uses: Vec<Line>,
}

/// A run of steps up to a split or to the end of a branch.
#[derive(Clone, Default)]
pub(super) struct Part {
    /// Last first. After a split, the first step is that side of it.
    pub moves: Vec<Move>,
    /// The positions in the plan of the two parts that follow.
    pub split: Option<[usize; 2]>,
}

#[derive(Clone)]
pub(super) struct Plan {
    /// Some may belong to splits that were dropped.
    pub parts: Vec<Part>,
    pub root: usize,
}

impl Plan {
    pub fn moves(&self) -> impl Iterator<Item = &Move> {
        let mut pending = vec![self.root];
        let parts = std::iter::from_fn(move || {
            let part = &self.parts[pending.pop()?];
            pending.extend(part.split.into_iter().flatten());
            Some(part)
        });
        parts.flat_map(|part| part.moves.iter().rev())
    }

    pub fn lines(&self) -> usize {
        self.moves().map(|step| step.lines.len()).sum()
    }

    /// Adds the steps to the branch that ends at `end`, and closes what can be closed.
    /// New worlds are numbered in the order in which each branch meets them.
    pub fn replay(&self, tree: &mut Tree, end: usize, edges: Edges) -> Result<(), NoTree> {
        if self.lines() > MAX_LINES {
            return Err(NoTree::TooLarge);
        }
        let names: FxHashMap<usize, usize> =
            Branch::new(tree, end).worlds().into_iter().map(|world| (world, world)).collect();
        let mut pending = vec![(self.root, 0, end, names)];
        while let Some((part, done, mut end, mut names)) = pending.pop() {
            let part = &self.parts[part];
            for step in part.moves.iter().rev().skip(done) {
                let claim = step.claim(tree, end, &mut names, edges);
                tree.apply(&claim).map_err(|cause| NoTree::refused(tree, &cause))?;
                end = tree.entries().len() - 1;
            }
            let Some([left, right]) = part.split else {
                close_if_clash(tree, end);
                continue;
            };
            let mut side = |part: usize| {
                self.parts[part]
                    .moves
                    .last()
                    .expect("a side has a step")
                    .claim(tree, end, &mut names, edges)
            };
            let (claim, second) = (side(left), side(right).lines);
            let left_end = tree.entries().len() + claim.lines.len() - 1;
            tree.apply(&Claim { second: Some(second), ..claim })
                .map_err(|cause| NoTree::refused(tree, &cause))?;
            let mut sides =
                [(right, 1, tree.entries().len() - 1, names.clone()), (left, 1, left_end, names)];
            // A side with no further step is dealt with at once, so an open branch's steps come last.
            sides.arrange_by_key(|&(part, ..)| {
                self.parts[part].moves.len() == 1 && self.parts[part].split.is_none()
            });
            pending.extend(sides);
        }
        Ok(())
    }
}

impl Move {
    fn claim(
        &self,
        tree: &Tree,
        after: usize,
        names: &mut FxHashMap<usize, usize>,
        edges: Edges,
    ) -> Claim {
        let mut lines = self.lines.clone();
        if let (Edges::ToEveryWorld, &[Line::Formula(v, _)], &[Line::Formula(w, source)]) =
            (edges, &lines[..], &self.uses[..])
            && let Shape::Some(k, _) = tree.calculus().shape(source)
        {
            lines.insert(0, Line::Edge((w, k, v)));
        }
        let mut name = |world: usize| {
            if !names.contains_key(&world) {
                names.insert(world, names.values().max().map_or(0, |last| last + 1));
            }
            names[&world]
        };
        let mut renamed = |&line: &Line| match line {
            Line::Formula(world, formula) => Line::Formula(name(world), formula),
            Line::Edge((from, k, to)) => Line::Edge((name(from), k, name(to))),
        };
        let find =
            |line: Line| tree.upwards(after).filter(|&position| tree.line(position) == line).last();
        let uses = self.uses.iter().map(&mut renamed).filter_map(find).collect();
        Claim {
            after,
            lines: lines.iter().map(renamed).collect(),
            second: None,
            rule: self.axiom.map(Axiom::name),
            uses,
        }
    }
}
