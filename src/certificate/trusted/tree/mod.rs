//! Trees as textbooks draw them, and the checker of their steps.
//!
//! A line is a formula at a world, or an edge. The first line is the goal at world 0, and a branch
//! is named by its last line. `calculus` says what each formula gives, and `rules` holds a step
//! against its branch.
//!
//! Invariant: a [`Tree`] grows only by steps that `rules` accepts. Each rule keeps some branch
//! satisfiable if the goal is, so a tree that [`Tree::is_closed`] refutes the goal.

mod calculus;
mod cause;
mod rules;

use std::{ops::Range, rc::Rc};

pub(crate) use calculus::{Calculus, Shape};
pub(crate) use cause::Cause;

use super::frame::Edge;
use crate::logic::Axiom;
use crate::store::Formula;

/// Checking a step reads its whole branch, so these bound the work.
pub(crate) const MAX_LINES: usize = 3000;
/// On one branch.
pub(crate) const MAX_SPLITS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Line {
    /// At this world.
    Formula(usize, Formula),
    Edge(Edge),
}

impl Line {
    /// The two ends of an edge, or the formula's world twice.
    pub fn worlds(self) -> [usize; 2] {
        match self {
            Line::Formula(world, _) => [world; 2],
            Line::Edge((from, _, to)) => [from, to],
        }
    }
}

/// A step as it is put forward.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Claim {
    /// The last line of the branch that it continues.
    pub after: usize,
    /// Its lines, or if it splits the branch those of the first side.
    pub lines: Vec<Line>,
    /// Those of the second side.
    pub second: Option<Vec<Line>>,
    /// The name of its rule. The checker works out the rule and the lines used where they are left out.
    pub rule: Option<String>,
    pub uses: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Goal,
    /// The rule of this name, of the first line used.
    Formula(&'static str),
    Frame(Axiom),
    /// The lines used close the branch.
    Close,
}

/// A step that was accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub after: usize,
    pub rule: Rule,
    pub uses: Vec<usize>,
    /// The lines that it added, on both sides if it split the branch.
    pub lines: Range<usize>,
}

/// What stands under a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Below {
    Open,
    /// By this step.
    Closed(usize),
    Line(usize),
    Split([usize; 2]),
}

/// A line in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub line: Line,
    pub above: Option<usize>,
    pub below: Below,
    /// The step that added it.
    pub step: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    calculus: Rc<Calculus>,
    /// In the order in which they were added, which gives them their numbers.
    entries: Vec<Entry>,
    /// The first sets down the goal.
    steps: Vec<Step>,
}

impl Tree {
    /// The goal alone.
    pub fn new(calculus: Rc<Calculus>) -> Tree {
        let goal = Entry {
            line: Line::Formula(0, calculus.goal),
            above: None,
            below: Below::Open,
            step: 0,
        };
        let step = Step { after: 0, rule: Rule::Goal, uses: Vec::new(), lines: 0..1 };
        Tree { calculus, entries: vec![goal], steps: vec![step] }
    }

    pub fn calculus(&self) -> &Rc<Calculus> {
        &self.calculus
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub fn line(&self, position: usize) -> Line {
        self.entries[position].line
    }

    /// The positions of the lines from `end` up to the goal.
    pub fn upwards(&self, end: usize) -> impl Iterator<Item = usize> + Clone {
        std::iter::successors(Some(end), |&position| self.entries[position].above)
    }

    pub fn is_closed(&self) -> bool {
        self.entries.iter().all(|entry| entry.below != Below::Open)
    }

    /// Takes the step, or leaves the tree as it was.
    pub fn apply(&mut self, claim: &Claim) -> Result<(), Cause> {
        self.check_place(claim.after, &claim.uses)?;
        let sides = || std::iter::once(&claim.lines).chain(&claim.second);
        let is_split = |&position: &usize| matches!(self.entries[position].below, Below::Split(_));
        if sides().any(Vec::is_empty) {
            return Err(Cause::Empty);
        } else if self.entries.len() + sides().map(Vec::len).sum::<usize>() > MAX_LINES {
            return Err(Cause::TooManyLines);
        } else if claim.second.is_some()
            && self.upwards(claim.after).filter(is_split).count() >= MAX_SPLITS
        {
            return Err(Cause::TooManySplits);
        }
        let (rule, uses) = rules::justify(self, claim)?;
        let (start, step) = (self.entries.len(), self.steps.len());
        for side in sides() {
            let mut above = claim.after;
            for &line in side {
                let position = self.entries.len();
                self.entries[above].below = Below::Line(position);
                self.entries.push(Entry { line, above: Some(above), below: Below::Open, step });
                above = position;
            }
        }
        if claim.second.is_some() {
            self.entries[claim.after].below = Below::Split([start, start + claim.lines.len()]);
        }
        self.steps.push(Step { after: claim.after, rule, uses, lines: start..self.entries.len() });
        Ok(())
    }

    /// Closes the branch on the lines `uses`: ⊥ or ¬⊤, or a formula and its negation at one world.
    pub fn close(&mut self, end: usize, uses: &[usize]) -> Result<(), Cause> {
        self.check_place(end, uses)?;
        let lines: Vec<Line> = uses.iter().map(|&position| self.line(position)).collect();
        match lines[..] {
            [Line::Formula(_, a)] if self.calculus.shape(a) == Shape::Absurd => {}
            [Line::Formula(v, a), Line::Formula(w, b)]
                if self.calculus.opposites(a).any(|other| other == b) =>
            {
                if v != w {
                    return Err(Cause::ClashAcrossWorlds);
                }
            }
            _ => return Err(Cause::NoClash),
        }
        self.entries[end].below = Below::Closed(self.steps.len());
        let count = self.entries.len();
        self.steps.push(Step {
            after: end,
            rule: Rule::Close,
            uses: uses.to_vec(),
            lines: count..count,
        });
        Ok(())
    }

    /// Takes back the last step, unless only the goal is left.
    pub fn undo(&mut self) -> Option<Step> {
        let step = self.steps.pop_if(|step| step.rule != Rule::Goal)?;
        self.entries.truncate(step.lines.start);
        self.entries[step.after].below = Below::Open;
        Some(step)
    }

    fn check_place(&self, end: usize, uses: &[usize]) -> Result<(), Cause> {
        if self.entries.get(end).is_none_or(|entry| entry.below != Below::Open) {
            return Err(Cause::NotAnEnd(end));
        }
        // No rule uses more than two lines.
        if let Some(&third) = uses.get(2) {
            return Err(Cause::NotUsed(third));
        }
        let stranger =
            uses.iter().find(|&&used| self.upwards(end).all(|position| position != used));
        stranger.map_or(Ok(()), |&used| Err(Cause::NotOnBranch(used)))
    }
}
