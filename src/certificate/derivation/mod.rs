//! Hilbert-style derivations: Lucarne's own, retold from a refutation, and in [`hand`] those that
//! people type. Both pass through the checker in `trusted::derivation`.
//!
//! `writer` makes an axiom instance one line, and a use of a modal rule two: its premise and its
//! conclusion. The steps between them collapse into "by propositional logic". `tidy` then splits
//! the steps that cite many lines, and puts each line shortly before its use. `reword` takes out
//! the negations that a person would not write.

pub(crate) mod hand;
mod reword;
mod rule;
mod sources;
mod tidy;
mod writer;

use std::fmt;

use rustc_hash::FxHashSet;

use self::sources::Sources;
use self::writer::Writer;
use super::primitive::Graph;
pub(crate) use super::trusted::derivation::Rule;
use super::trusted::derivation::{Checker, Objection, Work};
use super::{Refutation, Rejection, Verdict, check_refutation};
use crate::problem::{Ask, Problem};
use crate::sort::Arrange;
use crate::store::{Formula, Node, Notation, Store};

/// The work for one truth table, past which the solver is quicker.
const TABLE_WORK: Work = Work(300_000);

/// Decides a problem of propositional logic, or gives up. The checker does not trust it.
pub(crate) type Solver<'a> = &'a dyn Fn(&Problem) -> Option<Verdict>;

/// Theorems, each following from earlier ones. The last is the formula if validity was asked, and
/// otherwise its negation. It is displayed as numbered lines, followed by the rules that they use.
///
/// ```
/// use lucarne::{Ask, Budget, Derivation, Engine, Problem, Verdict, decide};
///
/// let problem = Problem::parse_in("[]p -> <>p", Some(&"KT".parse()?), Ask::Valid)?;
/// if let Verdict::Unsat(Some(refutation)) = decide(&problem, Engine::Solver, Budget::default())? {
///     let derivation = Derivation::new(&problem, &refutation)?.to_string();
///     assert!(derivation.starts_with("1. [0]p -> p    by the axiom T"), "{derivation}");
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Derivation {
    /// The problem's store, with the formulas of the lines added.
    pub(crate) store: Store,
    pub(crate) lines: Vec<Line>,
    /// The notation of the problem's logic, in which rules are named.
    notation: Notation,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    pub(crate) formula: Formula,
    pub(crate) rule: Rule,
    /// Positions in [`Derivation::lines`], ascending. People count them from 1.
    pub(crate) uses: Vec<usize>,
}

/// Which rules a derivation may use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// The K rule and the expansion rules, each of which stands for several lines.
    Short,
    /// Only the axiom K, necessitation and instances of the logic's axioms.
    Expanded,
}

impl Derivation {
    /// The short derivation, with one rule for K and one for each expansion axiom.
    ///
    /// # Errors
    ///
    /// If [`check_refutation`] rejects the refutation.
    pub fn new(problem: &Problem, refutation: &Refutation) -> Result<Derivation, Rejection> {
        Derivation::tell(problem, refutation, Style::Short)?.checked(problem, None)
    }

    /// The derivation from propositional logic, the axiom K, necessitation and instances of the
    /// logic's axioms alone.
    ///
    /// # Errors
    ///
    /// If [`check_refutation`] rejects the refutation.
    pub fn expanded(problem: &Problem, refutation: &Refutation) -> Result<Derivation, Rejection> {
        Derivation::tell(problem, refutation, Style::Expanded)?.checked(problem, None)
    }

    /// The derivation as Lucarne shows it: every line is checked, however large its truth table.
    pub(crate) fn to_show(
        problem: &Problem,
        refutation: &Refutation,
        style: Style,
        solver: Solver<'_>,
    ) -> Result<Derivation, Rejection> {
        Derivation::tell(problem, refutation, style)?.checked(problem, Some(solver))
    }

    /// Without a solver, a step whose truth table is too large rests on the refutation alone.
    fn checked(self, problem: &Problem, solver: Option<Solver<'_>>) -> Result<Self, Rejection> {
        let mut checker = Checker::new(problem);
        for (step, line) in self.lines.iter().enumerate() {
            checker.push(&self.store, Some(line.formula));
            match justify(&mut checker, line.rule, &line.uses, &mut Work(u64::MAX), solver) {
                Err(Objection::TooLarge) if solver.is_none() => {}
                outcome => outcome.map_err(|_| Rejection::DoesNotFollow { step })?,
            }
        }
        let is_right = solver.is_none() || checker.is_complete(&self.store);
        if is_right { Ok(self) } else { Err(Rejection::OtherConclusion) }
    }

    fn tell(problem: &Problem, refutation: &Refutation, style: Style) -> Result<Self, Rejection> {
        check_refutation(problem, refutation)?;
        let (mut graph, lits) = Graph::new(problem.store());
        let steps = refutation.read(problem.axioms(), &mut graph)?;
        let mut writer = Writer::new(problem.store().clone(), &graph, &lits, style);
        let mut sources = Sources::new(&steps);
        for position in sources.needed() {
            let step = &steps[position];
            let line = match step.uses.first() {
                Some(&premise) if !sources::is_axiom(step) => {
                    let behind = sources.lines_behind(premise as usize);
                    writer.modal_rule(step, &steps[premise as usize].clause, behind)
                }
                _ => writer.axiom_step(step),
            };
            sources.note_line(position, line);
        }
        let last = match problem.ask() {
            Ask::Valid => problem.formula(),
            Ask::Sat => writer.negation(problem.formula()),
        };
        let last = writer.line(last, Rule::Propositional, sources.lines_behind(steps.len() - 1));
        let (mut store, lines) = writer.finish();
        let lines = tidy::tidy(&mut store, problem.store().formulas().len(), lines, last);
        Ok(Derivation { store, lines, notation: problem.axioms().notation() })
    }

    /// The rules and axioms that the lines use, each once.
    pub(crate) fn rules(&self) -> Vec<Rule> {
        let mut rules: Vec<Rule> = self.lines.iter().map(|line| line.rule).collect();
        rules.arrange();
        rules.dedup();
        rules
    }

    /// What to call a rule after "by".
    pub(crate) fn name(&self, rule: Rule) -> String {
        rule.name(self.notation, self.store.letters())
    }
}

/// The last line of a derivation for `problem`. `store` extends the problem's.
pub(crate) fn goal(store: &mut Store, problem: &Problem) -> Formula {
    match problem.ask() {
        Ask::Valid => problem.formula(),
        Ask::Sat => rule::negation(store, problem.formula()),
    }
}

/// Checks the last line within `work`. A truth table gets only part of that, and then the solver.
fn justify(
    checker: &mut Checker<'_>,
    rule: Rule,
    uses: &[usize],
    work: &mut Work,
    solver: Option<Solver<'_>>,
) -> Result<(), Objection> {
    let is_table = rule == Rule::Propositional || rule == Rule::Tautology && uses.is_empty();
    let allowed = if is_table { work.0.min(TABLE_WORK.0) } else { work.0 };
    let mut left = Work(allowed);
    let outcome = checker.justify(rule, uses, &mut left);
    work.0 -= allowed - left.0;
    match (outcome, solver) {
        (Err(Objection::TooLarge), Some(solve)) if is_table => {
            checker.justify_by_refutation(uses, &|claim| match solve(claim)? {
                Verdict::Unsat(refutation) => refutation,
                _ => None,
            })
        }
        (outcome, _) => outcome,
    }
}

/// The atoms, boxes and diamonds of `formulas` that stand in no box or diamond, from left to right.
fn outermost(store: &Store, formulas: &[Formula]) -> Vec<Formula> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending: Vec<Formula> = formulas.iter().rev().copied().collect();
    while let Some(formula) = pending.pop() {
        match store.node(formula) {
            _ if !seen.insert(formula) => {}
            Node::Atom(_) | Node::Box(..) | Node::Diamond(..) => found.push(formula),
            node => pending.extend(node.parts().rev()),
        }
    }
    found
}

impl Derivation {
    /// The numbered lines alone, as `lucarne check` reads them.
    pub(crate) fn text(&self) -> impl fmt::Display {
        fmt::from_fn(|f| {
            let width = self.lines.len().to_string().len();
            for (number, line) in (1..).zip(&self.lines) {
                let formula = self.store.written(line.formula, Notation::Plain);
                let separator = if number == 1 { "" } else { "\n" };
                write!(f, "{separator}{number:width$}. {formula}    by {}", self.name(line.rule))?;
                for (position, used) in line.uses.iter().enumerate() {
                    write!(f, "{} {}", if position == 0 { " from" } else { "," }, used + 1)?;
                }
            }
            Ok(())
        })
    }
}

impl fmt::Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text().fmt(f)?;
        let rules = self.rules();
        if rules != [Rule::Propositional] {
            f.write_str("\nRules:")?;
            for rule in rules {
                let statement =
                    rule.statement(Notation::Plain, self.store.letters(), &str::to_owned);
                write!(f, "\n  {}: {statement}", self.name(rule))?;
            }
        }
        Ok(())
    }
}
