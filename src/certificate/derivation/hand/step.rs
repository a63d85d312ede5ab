//! Takes one typed line to the checker: finds the lines that it cites and the rule that it names.

use rustc_hash::FxHashMap;

use super::explain::{self, as_text};
use super::line::{Reader, Split, numbered};
use super::reason::Reason;
use super::{AllowedRules, Fault, Limits, Name, ReviewedLine};
use crate::certificate::derivation::{Rule, justify, outermost};
use crate::certificate::trusted::derivation::{Checker, Objection, Term, Work, check_step};
use crate::logic::Axioms;
use crate::problem::Problem;
use crate::reading::warnings;
use crate::sort::Arrange;
use crate::store::{Formula, Index, Node, Store};

pub(super) struct Reviewer<'a> {
    axioms: &'a Axioms,
    allowed: &'a AllowedRules,
    limits: Limits<'a>,
    reader: Reader,
    checker: Checker<'a>,
    work: Work,
    lines: Vec<ReviewedLine>,
    /// The position of the line with each number.
    positions: FxHashMap<u32, usize>,
}

fn past_limit(message: String) -> Fault {
    Fault { is_past_limit: true, ..message.into() }
}

fn too_large() -> Fault {
    past_limit("This step is too large to check. Split it into smaller ones.".to_owned())
}

impl<'a> Reviewer<'a> {
    pub(super) fn new(problem: &'a Problem, allowed: &'a AllowedRules, limits: Limits<'a>) -> Self {
        let (reader, checker) = (Reader::new(problem), Checker::new(problem));
        let (lines, positions) = Default::default();
        let (axioms, work) = (problem.axioms(), Work(limits.work));
        Reviewer { axioms, allowed, limits, reader, checker, work, lines, positions }
    }

    /// The store, the lines, and whether they derive the goal.
    pub(super) fn finish(mut self) -> (Store, Vec<ReviewedLine>, bool) {
        let is_complete = self.checker.is_complete(&self.reader.store);
        (self.reader.store, self.lines, is_complete)
    }

    /// Whether the line is accepted.
    pub(super) fn add(&mut self, text: &str) -> bool {
        let (number, text) = numbered(text);
        let number =
            number.unwrap_or(self.lines.last().map_or(1, |line| line.number.saturating_add(1)));
        let split = (text.len() <= self.limits.line_bytes).then(|| self.reader.split(text));
        let formula = split.as_ref().and_then(|split| split.formula);
        self.checker.push(&self.reader.store, formula);
        let mut uses = Vec::new();
        let outcome = match split {
            None => Err(past_limit(format!(
                "The line is longer than the limit of {} bytes.",
                self.limits.line_bytes
            ))),
            _ if self.positions.contains_key(&number) => {
                Err(format!("An earlier line has the number {number} too.").into())
            }
            Some(split) => self.judge(split, number, &mut uses),
        };
        let refused = |line: &ReviewedLine| line.outcome.is_err().then_some(line.number);
        let rests_on =
            uses.iter().find_map(|&at| refused(&self.lines[at]).or(self.lines[at].rests_on));
        let is_accepted = outcome.is_ok();
        self.positions.entry(number).or_insert(self.lines.len());
        self.lines.push(ReviewedLine { number, formula, uses, outcome, rests_on });
        is_accepted
    }

    fn judge(
        &mut self,
        split: Split<'_>,
        number: u32,
        uses: &mut Vec<usize>,
    ) -> Result<Rule, Fault> {
        let mut reason = split.reason?;
        // With no lines cited, propositional logic gives only tautologies, which are always allowed.
        if reason.name == Name::Propositional && reason.cited.is_empty() {
            reason.name = Name::Tautology;
        }
        let formula = split.formula.expect("a reason is read only after a formula");
        *uses = self.cited(&reason, number)?;
        if !self.allowed.allows(reason.name) {
            let name = reason.name.short();
            return Err(
                format!("{name} is not allowed here. The rules are {}.", self.allowed).into()
            );
        }
        self.apply(&reason, formula, uses).map_err(|mut fault| {
            fault.is_wrong_step = !fault.is_past_limit;
            if fault.is_past_limit {
                return fault;
            } else if let Some(other) = self.other_rule(reason.name, formula, uses) {
                fault.message += &format!(" The line does follow by {}.", other.short_name());
            } else if let Some(warning) = warnings(split.typed, Some(self.axioms)).first() {
                fault.message += &format!(" Note that {}.", as_text(&warning.message));
            }
            fault
        })
    }

    /// The positions of the lines cited, ascending.
    fn cited(&mut self, reason: &Reason, own: u32) -> Result<Vec<usize>, Fault> {
        let mut uses = Vec::new();
        for &(first, last) in &reason.cited {
            let [start, end] = [first, last].map(|number| match self.positions.get(&number) {
                Some(&position) => Ok(position),
                None if number == own => Err("A line cannot cite itself.".to_owned()),
                None => Err(format!("There is no line {number} before this one.")),
            });
            let range = start?..end? + 1;
            if range.is_empty() {
                return Err(format!(
                    "Line {first} comes after line {last}, so they make no range."
                )
                .into());
            }
            self.work.spend(range.len()).map_err(|_| too_large())?;
            uses.extend(range);
        }
        uses.arrange();
        uses.dedup();
        match uses.iter().find(|&&at| self.lines[at].formula.is_none()) {
            Some(&at) => {
                Err(format!("This waits for line {}, which cannot be read.", self.lines[at].number)
                    .into())
            }
            None => Ok(uses),
        }
    }

    /// The index of the first modality in `formula`.
    fn index(&self, formula: Formula) -> Index {
        let store = &self.reader.store;
        let index =
            outermost(store, &[formula]).into_iter().find_map(|part| match store.node(part) {
                Node::Box(k, _) | Node::Diamond(k, _) => Some(k),
                _ => None,
            });
        index.unwrap_or(0)
    }

    /// The rules that the reason can mean, that of the line's own index first.
    fn meant(&mut self, reason: &Reason, formula: Formula) -> Result<Vec<Rule>, Fault> {
        let named = reason.modality.as_ref().map(|text| self.reader.formula(text)).transpose()?;
        let k = self.index(named.unwrap_or(formula));
        let mut rules = reason.name.rules(self.axioms, k);
        rules.retain(|&rule| self.allowed.allows(Name::of(rule)));
        rules.arrange_by_key(|rule| rule.axiom().is_some_and(|axiom| axiom.index() != k));
        if named.is_some() {
            rules.retain(|rule| rule.axiom().is_none_or(|axiom| axiom.index() == k));
        }
        if let Some(text) = &reason.schema {
            let schema = self.reader.formula(text)?;
            let schema = self.checker.terms.of(&self.reader.store, schema);
            let (terms, work) = (&self.checker.terms, &mut self.work);
            rules.retain(|rule| {
                let axiom = rule.axiom().map_or(*rule, Rule::Axiom);
                check_step(terms, axiom, &[], schema, work).is_ok()
            });
        }
        match rules[..] {
            [_, ..] => Ok(rules),
            [] if self.work.0 == 0 => Err(too_large()),
            [] => {
                let what = match (reason.name, &reason.schema) {
                    (_, Some(_)) => "that axiom".to_owned(),
                    (Name::Expansion | Name::ExpansionRule, _) => "a density axiom".to_owned(),
                    (name, _) => format!("the axiom {}", name.short()),
                };
                let there = if named.is_some() { " at that index" } else { "" };
                Err(format!("The logic {} does not list {what}{there}.", self.axioms.short_name())
                    .into())
            }
        }
    }

    fn apply(&mut self, reason: &Reason, formula: Formula, uses: &[usize]) -> Result<Rule, Fault> {
        let rules = self.meant(reason, formula)?;
        if let Some(message) = explain::wrong_count(reason.name, uses.len()) {
            return Err(message.into());
        }
        for &rule in &rules {
            match justify(&mut self.checker, rule, uses, &mut self.work, self.limits.solver) {
                Ok(()) => return Ok(rule),
                Err(Objection::TooLarge) => return Err(too_large()),
                Err(Objection::Row(row)) if rules.len() == 1 => {
                    return Err(self.row(&row, formula, uses));
                }
                Err(_) => {}
            }
        }
        if reason.name == Name::AnyAxiom && reason.schema.is_none() {
            return Err(format!(
                "This is not an instance of an axiom of {}.",
                self.axioms.short_name()
            )
            .into());
        }
        let line = |&at: &usize| Some((self.lines[at].number, self.lines[at].formula?));
        let premises: Vec<(u32, Formula)> = uses.iter().filter_map(line).collect();
        let message =
            explain::wrong_shape(&mut self.reader.store, self.axioms, rules[0], &premises);
        match self.trial(Rule::Propositional, uses) {
            Err(Objection::Row(row)) if reason.name == Name::ModusPonens => {
                let fault = self.row(&row, formula, uses);
                Err(Fault { message: format!("{message} {}", fault.message), ..fault })
            }
            _ => Err(message.into()),
        }
    }

    /// Whether the last line would follow. It stays open.
    fn trial(&mut self, rule: Rule, uses: &[usize]) -> Result<(), Objection> {
        let (premises, line) = self.checker.step(uses)?;
        let allowed = self.work.0.min(20_000);
        let mut left = Work(allowed);
        let outcome = check_step(&self.checker.terms, rule, &premises, line, &mut left);
        self.work.0 -= allowed - left.0;
        outcome
    }

    /// An allowed rule by which the line does follow from the lines that it cites.
    fn other_rule(&mut self, cited: Name, formula: Formula, uses: &[usize]) -> Option<Rule> {
        let (k, axioms, allowed) = (self.index(formula), self.axioms, self.allowed);
        let names = Name::all().filter(|&name| name != cited && allowed.allows(name));
        names.flat_map(|name| name.rules(axioms, k)).find(|&rule| self.trial(rule, uses).is_ok())
    }

    /// The row in the student's own spelling: ◇p where they wrote that, and not □¬p.
    fn row(&mut self, true_terms: &[Term], formula: Formula, uses: &[usize]) -> Fault {
        let cited = uses.iter().filter_map(|&at| self.lines[at].formula);
        let formulas: Vec<Formula> = cited.chain([formula]).collect();
        let store = &self.reader.store;
        let value = |column| (column, true_terms.contains(&self.checker.terms.of(store, column)));
        let row = outermost(store, &formulas).into_iter().take(100).map(value).collect();
        let numbers: Vec<u32> = uses.iter().map(|&at| self.lines[at].number).collect();
        let message = match numbers.len() {
            0 => "This is not a tautology: a row of the truth table makes it false.".to_owned(),
            _ => format!(
                "A row of the truth table makes {} true and this line false.",
                explain::lines(&numbers)
            ),
        };
        Fault { row, ..message.into() }
    }
}
