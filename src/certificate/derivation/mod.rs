//! A refutation, retold as a Hilbert-style derivation for people.
//!
//! An axiom instance is one line. Each use of a modal rule is two, its premise and its conclusion.
//! All the steps between them collapse into "by propositional logic", with ◇ read as ¬□¬.
//!
//! Invariant: every line is a theorem, made of the user's subformulas as they were written.

mod rule;
mod sources;
mod writer;

use std::fmt;

pub(crate) use self::rule::Rule;
use self::sources::Sources;
use self::writer::Writer;
use super::primitive::Graph;
use super::{Refutation, Rejection, check_refutation};
use crate::problem::{Ask, Problem};
use crate::store::{Formula, Notation, Store};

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
enum Style {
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
        Derivation::tell(problem, refutation, Style::Short)
    }

    /// The derivation from propositional logic, the axiom K, necessitation and instances of the
    /// logic's axioms alone.
    ///
    /// # Errors
    ///
    /// If [`check_refutation`] rejects the refutation.
    pub fn expanded(problem: &Problem, refutation: &Refutation) -> Result<Derivation, Rejection> {
        Derivation::tell(problem, refutation, Style::Expanded)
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
        let (store, lines) = writer.finish(last);
        Ok(Derivation { store, lines, notation: problem.axioms().notation() })
    }

    /// The rules and axioms that the lines use, each once.
    pub(crate) fn rules(&self) -> Vec<Rule> {
        let mut rules: Vec<Rule> = self.lines.iter().map(|line| line.rule).collect();
        rules.sort_unstable();
        rules.dedup();
        rules
    }

    /// What to call a rule after "by".
    pub(crate) fn name(&self, rule: Rule) -> String {
        rule.name(self.notation, self.store.letters())
    }
}

impl fmt::Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.lines.len().to_string().len();
        for (number, line) in (1..).zip(&self.lines) {
            let (formula, rule) = (self.store.plain(line.formula), self.name(line.rule));
            let separator = if number == 1 { "" } else { "\n" };
            write!(f, "{separator}{number:width$}. {formula}    by {rule}")?;
            for (position, used) in line.uses.iter().enumerate() {
                write!(f, "{} {}", if position == 0 { " from" } else { "," }, used + 1)?;
            }
        }
        let rules = self.rules();
        if rules != [Rule::Propositional] {
            f.write_str("\nRules:")?;
            for rule in rules {
                let statement =
                    rule.statement(Notation::Plain, self.store.letters(), str::to_owned);
                write!(f, "\n  {}: {statement}", self.name(rule))?;
            }
        }
        Ok(())
    }
}
