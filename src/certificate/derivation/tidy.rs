//! Makes a derivation one to imitate: a step cites only what it needs and only a few lines, and an
//! axiom stands just before its use.
//!
//! A step with many premises is split as a person would split it: premises that chain, or that share
//! a side, are first joined into a lemma. A truth table confirms that the step still follows.

use rustc_hash::FxHashMap;

use super::reword::reword;
use super::rule::{negation, sequent};
use super::{Line, Rule};
use crate::certificate::trusted::derivation::{Term, Terms, Work, check_step};
use crate::sort::Arrange;
use crate::store::{Formula, Node, Store};

/// A step is split until it cites no more lines than this, if its premises chain or share a side.
const FEW: usize = 3;
/// Past this many, they are joined in any case, by ∧.
const MOST: usize = 5;
/// Nobody imitates a longer derivation, so its lines are only put in order.
const MAX_LINES: usize = 2000;
/// The work for each truth table, and for all of them.
const WORK: [u64; 2] = [30_000, 5_000_000];

/// The lines that `last` rests on, in order. `own` is the number of formulas in the problem's store.
pub(super) fn tidy(store: &mut Store, own: usize, lines: Vec<Line>, last: usize) -> Vec<Line> {
    let lines = ordered(lines, last);
    if lines.len() > MAX_LINES {
        return lines;
    }
    let last = lines.len() - 1;
    let mut editor = Editor { store, lines, terms: Terms::default(), work: WORK[1] };
    for position in 0..=last {
        if editor.lines[position].rule == Rule::Propositional {
            editor.lines[position].uses = editor.simplified(position);
        }
    }
    let mut lines = ordered(editor.lines, last);
    reword(store, own, &mut lines);
    let last = lines.len() - 1;
    ordered(lines, last)
}

/// Each line after those that it cites, of which the axioms come last. No formula stands twice.
fn ordered(lines: Vec<Line>, last: usize) -> Vec<Line> {
    let mut kept: Vec<Line> = Vec::new();
    let mut positions: FxHashMap<Formula, usize> = FxHashMap::default();
    let mut pending = vec![(last, false)];
    while let Some((position, is_ready)) = pending.pop() {
        let line = &lines[position];
        if positions.contains_key(&line.formula) {
            continue;
        } else if is_ready {
            let mut uses: Vec<usize> =
                line.uses.iter().map(|&used| positions[&lines[used].formula]).collect();
            uses.arrange();
            uses.dedup();
            positions.insert(line.formula, kept.len());
            kept.push(Line { uses, ..*line });
        } else {
            let mut uses = line.uses.clone();
            uses.arrange_by_key(|&used| lines[used].uses.is_empty());
            pending.push((position, true));
            pending.extend(uses.into_iter().rev().map(|used| (used, false)));
        }
    }
    // Where a line was passed over for an earlier one, what only it cited is left unused.
    let last = positions[&lines[last].formula];
    let mut is_cited = vec![false; kept.len()];
    kept.iter().flat_map(|line| &line.uses).chain([&last]).for_each(|&used| is_cited[used] = true);
    if is_cited.contains(&false) { ordered(kept, last) } else { kept }
}

/// A line, or a lemma that is not yet one, as "these conditions imply that".
#[derive(Clone)]
struct Premise {
    formula: Formula,
    conditions: Vec<Formula>,
    consequence: Option<Formula>,
    /// The line itself, or the lines from which the lemma follows.
    lines: Vec<usize>,
}

/// The ways to join two premises, the most natural first.
#[derive(Clone, Copy)]
enum Join {
    /// A → B and B → C give A → C.
    Chain,
    /// A → B and A → C give A → B ∧ C.
    SameConditions,
    /// A → C and B → C give A ∨ B → C.
    SameConsequence,
    /// A → B and C → D give A ∧ C → B ∧ D.
    Both,
    /// A → B and C → D give A ∨ C → B ∨ D.
    Either,
}

struct Editor<'a> {
    store: &'a mut Store,
    lines: Vec<Line>,
    terms: Terms,
    work: u64,
}

impl Editor<'_> {
    /// What the line at `position` should cite. New lemmas are added at the end.
    fn simplified(&mut self, position: usize) -> Vec<usize> {
        let Line { formula: goal, uses, .. } = self.lines[position].clone();
        let mut premises: Vec<Premise> = uses.iter().map(|&used| self.premise(used)).collect();
        // Where there are many, the work is better spent on joining them.
        for at in (0..premises.len()).rev().filter(|_| uses.len() <= 30) {
            if self.follows(&premises, [at, at], None, goal) {
                premises.remove(at);
            }
        }
        while premises.len() > FEW {
            let ([i, j], mut lemma) = match self.join_some(&premises, goal) {
                Some(joined) => joined,
                None if premises.len() <= MOST => break,
                None => {
                    let both = self.store.add(Node::And(premises[0].formula, premises[1].formula));
                    ([0, 1], self.lemma(Vec::new(), Some(both)))
                }
            };
            let mut pair = [premises.remove(i.max(j)), premises.remove(i.min(j))];
            pair.arrange_by_key(|premise| premise.lines.len());
            for Premise { formula, lines, .. } in pair {
                let fits = lemma.lines.len() + lines.len() <= FEW && lines.len() < FEW;
                lemma.lines.extend(if fits { lines } else { vec![self.line(formula, lines)] });
            }
            // A lemma that can take a third line is tried first. A full one waits, so that lemmas stay short.
            premises.insert(if lemma.lines.len() < FEW { 0 } else { premises.len() }, lemma);
        }
        premises.into_iter().map(|premise| self.line(premise.formula, premise.lines)).collect()
    }

    fn line(&mut self, formula: Formula, uses: Vec<usize>) -> usize {
        if let [only] = uses[..] {
            return only;
        }
        self.lines.push(Line { formula, rule: Rule::Propositional, uses });
        self.lines.len() - 1
    }

    fn premise(&mut self, position: usize) -> Premise {
        let formula = self.lines[position].formula;
        let (mut pending, consequence) = match self.store.node(formula) {
            Node::Implies(condition, consequence) => (vec![condition], Some(consequence)),
            _ => (Vec::new(), Some(formula)),
        };
        let mut conditions = Vec::new();
        while let Some(condition) = pending.pop() {
            match self.store.node(condition) {
                Node::And(a, b) => pending.extend([b, a]),
                _ => conditions.push(condition),
            }
        }
        Premise { formula, conditions, consequence, lines: vec![position] }
    }

    fn lemma(&mut self, mut conditions: Vec<Formula>, consequence: Option<Formula>) -> Premise {
        let mut seen = rustc_hash::FxHashSet::default();
        conditions.retain(|&condition| seen.insert(self.term(condition)));
        let formula = sequent(self.store, &conditions, consequence);
        Premise { formula, conditions, consequence, lines: Vec::new() }
    }

    fn term(&mut self, formula: Formula) -> Term {
        self.terms.of(self.store, formula)
    }

    /// Whether `goal` still follows without the premises at `without`, but with `lemma`.
    fn follows(
        &mut self,
        premises: &[Premise],
        without: [usize; 2],
        lemma: Option<Formula>,
        goal: Formula,
    ) -> bool {
        let kept = premises.iter().enumerate().filter(|(at, _)| !without.contains(at));
        let formulas = kept.map(|(_, premise)| premise.formula).chain(lemma);
        let terms: Vec<Term> = formulas.map(|formula| self.term(formula)).collect();
        let (goal, allowed) = (self.term(goal), self.work.min(WORK[0]));
        let mut left = Work(allowed);
        let follows = check_step(&self.terms, Rule::Propositional, &terms, goal, &mut left).is_ok();
        self.work -= allowed - left.0;
        follows
    }

    /// Two premises, and a lemma that can stand for both.
    fn join_some(&mut self, premises: &[Premise], goal: Formula) -> Option<([usize; 2], Premise)> {
        use Join::*;
        for way in [Chain, SameConditions, SameConsequence, Both, Either] {
            for j in 1..premises.len() {
                for i in 0..j {
                    let cost = 1 + premises[i].conditions.len() * premises[j].conditions.len();
                    self.work = self.work.checked_sub(cost as u64)?;
                    let Some(lemma) = self.joined(way, &premises[i], &premises[j]) else {
                        continue;
                    };
                    let loses_nothing = matches!(way, SameConditions | SameConsequence);
                    if loses_nothing || self.follows(premises, [i, j], Some(lemma.formula), goal) {
                        return Some(([i, j], lemma));
                    }
                }
            }
        }
        None
    }

    fn joined(&mut self, way: Join, x: &Premise, y: &Premise) -> Option<Premise> {
        let all = |editor: &mut Self, premise: &Premise| {
            premise.conditions.iter().copied().reduce(|a, b| editor.store.add(Node::And(a, b)))
        };
        let (conditions, consequence) = match way {
            Join::Chain => return self.chained(x, y).or_else(|| self.chained(y, x)),
            Join::SameConditions if x.conditions != y.conditions => return None,
            Join::SameConsequence if x.consequence != y.consequence => return None,
            Join::SameConditions | Join::Both => {
                let both = self.store.add(Node::And(x.consequence?, y.consequence?));
                ([&x.conditions[..], &y.conditions].concat(), Some(both))
            }
            Join::SameConsequence | Join::Either => {
                let either = Node::Or(all(self, x)?, all(self, y)?);
                let consequence = match (x.consequence, y.consequence) {
                    (Some(a), Some(b)) if a != b => Some(self.store.add(Node::Or(a, b))),
                    (a, b) => a.or(b),
                };
                (vec![self.store.add(either)], consequence)
            }
        };
        Some(self.lemma(conditions, consequence))
    }

    /// `y` with what `x` needs in place of a condition that `x` gives, as it stands or by contraposition.
    fn chained(&mut self, x: &Premise, y: &Premise) -> Option<Premise> {
        let denied = x.consequence.map(|consequence| negation(self.store, consequence));
        // These cannot all be true, so all but one give the negation of that one.
        let clashing: Vec<Formula> = x.conditions.iter().copied().chain(denied).collect();
        for (at, &formula) in clashing.iter().enumerate().rev() {
            let term = self.term(formula);
            let needed = || [&clashing[..at], &clashing[at + 1..]].concat();
            if let Some(place) = y.conditions.iter().position(|&c| self.term(c) == !term) {
                let conditions = [&y.conditions[..place], &needed(), &y.conditions[place + 1..]];
                return Some(self.lemma(conditions.concat(), y.consequence));
            } else if at == x.conditions.len() && y.consequence.map(|c| self.term(c)) == Some(term)
            {
                return Some(self.lemma([&needed()[..], &y.conditions].concat(), None));
            }
        }
        None
    }
}
