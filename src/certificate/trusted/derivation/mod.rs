//! Checks a Hilbert-style derivation, line by line. It never looks for a rule or for a premise.
//!
//! Invariant: while no line is open, every line is true at every world of every model of the logic.

mod rules;
mod table;
mod terms;

use rustc_hash::{FxHashMap, FxHashSet};

use self::terms::{Connective, Shape};
pub(crate) use self::terms::{Term, Terms};
use super::checker::check_refutation;
use super::refutation::Refutation;
use crate::logic::{Axiom, Axioms, Path};
use crate::problem::{Ask, Problem};
use crate::store::{Formula, Index, Node, Store};

/// Why a line is a theorem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rule {
    /// It follows by truth tables from the lines cited.
    Propositional,
    Tautology,
    ModusPonens,
    /// ◇ is ¬□¬: as an axiom, or to rewrite one line.
    Dual,
    Substitution,
    /// From A ↔ B, put one for the other: in a second line, or across a new ↔.
    Replacement,
    /// From A ∧ B → C infer □A ∧ □B → □C.
    K(Index),
    /// From A → B infer □A → □B, or ◇A → ◇B.
    Monotony(Index),
    /// The axiom K: □(A → B) → (□A → □B).
    Distribution(Index),
    Necessitation(Index),
    /// The rule of the expansion axiom with this index and path.
    Expansion(Index, Path),
    /// An instance of one of the logic's axioms.
    Axiom(Axiom),
}

impl Rule {
    /// The axiom of the logic that the rule rests on, if K alone does not give it.
    pub(crate) fn axiom(self) -> Option<Axiom> {
        match self {
            Rule::Expansion(a, path) => Some(Axiom::Expansion(a, path)),
            Rule::Axiom(axiom) => Some(axiom),
            _ => None,
        }
    }
}

/// Why a line is not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Objection {
    /// It cites a line that does not come before it, or that has no formula.
    NoSuchLine,
    /// The logic lacks the axiom.
    NoSuchAxiom,
    /// It or its premises do not have the shape of the rule.
    Shape,
    /// Where these atoms and boxes, or their negations, are true, the premises are and the line is not.
    Row(Vec<Term>),
    /// The work allowed was not enough.
    TooLarge,
}

/// How many more small steps a check may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Work(pub(crate) u64);

impl Work {
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Objection> {
        self.0 = self.0.saturating_sub(steps as u64);
        if self.0 == 0 { Err(Objection::TooLarge) } else { Ok(()) }
    }
}

/// Whether `line` follows from `premises` by `rule`, in a logic that has the rule.
pub(crate) fn check_step(
    terms: &Terms,
    rule: Rule,
    premises: &[Term],
    line: Term,
    work: &mut Work,
) -> Result<(), Objection> {
    work.spend(1 + premises.len())?;
    let sides = |connective| terms.parts(line, connective);
    let has_shape = match (rule, premises) {
        (Rule::Propositional, _) | (Rule::Tautology, []) => {
            let row = table::row_with(terms, &[&[!line], premises].concat(), work)?;
            return row.map_or(Ok(()), |row| Err(Objection::Row(row)));
        }
        (Rule::ModusPonens, &[x, y]) => [(x, y), (y, x)]
            .iter()
            .any(|&(x, y)| terms.parts(x, Connective::Implies) == Some((y, line))),
        (Rule::Dual, []) => {
            sides(Connective::Iff).or(sides(Connective::Implies)).is_some_and(|(a, b)| a == b)
        }
        (Rule::Dual, &[from]) => from == line,
        (Rule::Substitution, &[from]) => rules::substitution(terms, from, line, work)?,
        (Rule::Replacement, &[from]) => match sides(Connective::Iff) {
            Some(pair) => rules::replacement(terms, from, pair, work)?,
            None => false,
        },
        (Rule::Replacement, &[x, y]) => {
            rules::replacement(terms, x, (y, line), work)?
                || rules::replacement(terms, y, (x, line), work)?
        }
        (Rule::K(k), &[from]) => rules::k_rule(terms, k, from, line, work)?,
        (Rule::Monotony(k), &[from]) => rules::monotony(terms, k, from, line),
        (Rule::Distribution(k), []) => rules::distribution(terms, k, line, work)?,
        (Rule::Necessitation(k), &[from]) => terms.unbox(line, &[k]) == Some(from),
        (Rule::Expansion(a, path), &[from]) => {
            rules::expansion_rule(terms, (a, &path), from, line, work)?
        }
        (Rule::Axiom(axiom), []) => {
            work.spend(50)?;
            rules::instance(terms, axiom, line)
        }
        _ => false,
    };
    if has_shape { Ok(()) } else { Err(Objection::Shape) }
}

/// A derivation being checked. Every call is given the same store, which extends the problem's.
pub(crate) struct Checker<'a> {
    problem: &'a Problem,
    pub(crate) terms: Terms,
    lines: Vec<Option<Term>>,
    /// The positions of the lines that nothing has justified.
    open: FxHashSet<usize>,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(problem: &'a Problem) -> Checker<'a> {
        Checker { problem, terms: Terms::default(), lines: Vec::new(), open: FxHashSet::default() }
    }

    /// Adds a line, which stays open unless it is justified before the next.
    pub(crate) fn push(&mut self, store: &Store, formula: Option<Formula>) {
        self.open.insert(self.lines.len());
        self.lines.push(formula.map(|formula| self.terms.of(store, formula)));
    }

    /// The terms of the lines at `uses`, and that of the last line.
    pub(crate) fn step(&self, uses: &[usize]) -> Result<(Vec<Term>, Term), Objection> {
        let (&line, earlier) = self.lines.split_last().ok_or(Objection::NoSuchLine)?;
        let premises: Option<Vec<Term>> = uses.iter().map(|&used| *earlier.get(used)?).collect();
        premises.zip(line).ok_or(Objection::NoSuchLine)
    }

    /// Accepts the last line if it follows by `rule` from the lines at `uses`.
    pub(crate) fn justify(
        &mut self,
        rule: Rule,
        uses: &[usize],
        work: &mut Work,
    ) -> Result<(), Objection> {
        if rule.axiom().is_some_and(|axiom| !self.problem.axioms().contains(axiom)) {
            return Err(Objection::NoSuchAxiom);
        }
        let (premises, line) = self.step(uses)?;
        check_step(&self.terms, rule, &premises, line, work)?;
        self.open.remove(&(self.lines.len() - 1));
        Ok(())
    }

    /// For a truth table that is too large: accepts the last line if `refute` gives a refutation
    /// of "the lines at `uses` are true and this one is false", with an atom for each box.
    pub(crate) fn justify_by_refutation(
        &mut self,
        uses: &[usize],
        refute: &dyn Fn(&Problem) -> Option<Refutation>,
    ) -> Result<(), Objection> {
        let (premises, line) = self.step(uses)?;
        let claim = without_boxes(&self.terms, &[&[!line], &premises[..]].concat());
        let refutation = refute(&claim).ok_or(Objection::TooLarge)?;
        check_refutation(&claim, &refutation).map_err(|_| Objection::TooLarge)?;
        self.open.remove(&(self.lines.len() - 1));
        Ok(())
    }

    /// The formula if validity is asked, and otherwise its negation.
    pub(crate) fn goal(&mut self, store: &Store) -> Term {
        self.terms.of(store, self.problem.formula()).signed(self.problem.ask() == Ask::Valid)
    }

    /// Whether every line is accepted, and the last is the goal.
    pub(crate) fn is_complete(&mut self, store: &Store) -> bool {
        let goal = self.goal(store);
        self.open.is_empty() && self.lines.last() == Some(&Some(goal))
    }
}

/// Whether `required` can all be true, as a problem of propositional logic.
fn without_boxes(terms: &Terms, required: &[Term]) -> Problem {
    let (mut inside, mut pending) = (FxHashSet::default(), required.to_vec());
    while let Some(term) = pending.pop() {
        if let (true, Shape::Binary(_, a, b)) = (inside.insert(term.positive()), terms.shape(term))
        {
            pending.extend([a, b]);
        }
    }
    let mut inside: Vec<Term> = inside.into_iter().collect();
    // This puts each term after its parts.
    inside.sort_unstable();
    let (mut store, mut flat) = (Store::default(), FxHashMap::<Term, Formula>::default());
    for (number, term) in inside.into_iter().enumerate() {
        let formula = match terms.shape(term) {
            Shape::True => store.add(Node::True),
            Shape::Atom(_) | Shape::Box(..) => store.atom(&format!("x{number}")),
            Shape::Binary(connective, a, b) => store.add(match connective {
                Connective::And => Node::And(flat[&a], flat[&b]),
                Connective::Or => Node::Or(flat[&a], flat[&b]),
                Connective::Implies => Node::Implies(flat[&a], flat[&b]),
                Connective::Iff => Node::Iff(flat[&a], flat[&b]),
            }),
        };
        flat.extend([(term, formula), (!term, store.add(Node::Not(formula)))]);
    }
    let truth = store.add(Node::True);
    let all = required.iter().fold(truth, |all, term| store.add(Node::And(all, flat[term])));
    Problem::new_in(store, all, &Axioms::default(), Ask::Sat).expect("it has no modality")
}
