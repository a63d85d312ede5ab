//! A refutation, retold as a Hilbert-style derivation for people.
//!
//! Each use of the K rule or the density rule gives two lines, its premise and its conclusion.
//! All the steps between them collapse into "by propositional logic", with ◇ read as ¬□¬.
//!
//! Invariant: every line is a theorem, made of the user's subformulas as they were written.

use std::fmt;

use rustc_hash::FxHashMap;

use super::primitive::{Graph, Lit, Shape};
use super::{Inference, Refutation, check_refutation};
use crate::formula::{Formula, Index, Node, Store, subscript};
use crate::problem::{Ask, Problem};

/// Theorems, each following from earlier ones.
#[derive(Clone, Debug)]
pub(crate) struct Derivation {
    /// The problem's store, with the formulas of the lines added.
    pub(crate) store: Store,
    pub(crate) lines: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    pub(crate) formula: Formula,
    pub(crate) rule: Rule,
    /// Positions in [`Derivation::lines`], ascending. People count them from 1.
    pub(crate) uses: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Propositional,
    K(Index),
    Density(Index),
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Rule::Propositional => f.write_str("propositional logic"),
            Rule::K(k) => write!(f, "the K rule for □{}", subscript(k.into())),
            Rule::Density(k) => write!(f, "the density rule for □{}", subscript(k.into())),
        }
    }
}

impl fmt::Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.lines.len().to_string().len();
        for (number, line) in (1..).zip(&self.lines) {
            let (formula, rule) = (self.store.plain(line.formula), line.rule);
            let separator = if number == 1 { "" } else { "\n" };
            write!(f, "{separator}{number:width$}. {formula}    by {rule}")?;
            for (position, used) in line.uses.iter().enumerate() {
                write!(f, "{} {}", if position == 0 { " from" } else { "," }, used + 1)?;
            }
        }
        Ok(())
    }
}

/// The derivation of the formula asked, for validity, or else of its negation. It has no lines if
/// the checker rejects the refutation.
pub(crate) fn derivation(problem: &Problem, refutation: &Refutation) -> Derivation {
    let (mut graph, lits) = Graph::new(problem.store());
    let clauses = check_refutation(problem, refutation)
        .and_then(|()| refutation.read(problem.axioms(), &mut graph));
    let mut writer = Writer::new(problem.store().clone(), &graph, &lits);
    let Ok(steps) = clauses else { return writer.derivation };
    let clauses: Vec<Vec<Lit>> = steps.iter().map(|step| step.clause.clone()).collect();

    let mut sources = Sources::new(&steps, &clauses);
    for step in sources.needed() {
        let (written, clause) = (&steps[step], &clauses[step]);
        let premise = written.uses[0] as usize;
        let (k, _) = graph.as_box(clause[0]).expect("a modal rule concludes a box");
        let mut boxes: Vec<Lit> = clause[1..].iter().map(|&lit| !lit).collect();
        // This is the order in which the user wrote them.
        boxes.sort_unstable();
        let (rule, [from, to]) = if written.rule == Inference::K {
            (Rule::K(k), writer.k_rule(&boxes, clause[0]))
        } else {
            (Rule::Density(k), writer.density_rule(&boxes, &clauses[premise], clause[0]))
        };
        let from = writer.line(from, Rule::Propositional, sources.lines_behind(premise));
        sources.lines.insert(step, writer.line(to, rule, vec![from]));
    }
    let last = match problem.ask() {
        Ask::Valid => problem.formula(),
        Ask::Sat => writer.negation(problem.formula()),
    };
    let last = writer.line(last, Rule::Propositional, sources.lines_behind(clauses.len() - 1));
    writer.finish(last)
}

fn is_modal(rule: Inference) -> bool {
    matches!(rule, Inference::K | Inference::Expansion)
}

/// Finds the modal steps that a step rests on.
struct Sources<'a> {
    steps: &'a [super::Step<Lit>],
    clauses: &'a [Vec<Lit>],
    /// The line of each modal step told so far.
    lines: FxHashMap<usize, usize>,
    /// For each step, the last search that met it.
    met: Vec<usize>,
    searches: usize,
}

impl<'a> Sources<'a> {
    fn new(steps: &'a [super::Step<Lit>], clauses: &'a [Vec<Lit>]) -> Sources<'a> {
        let met = vec![0; steps.len()];
        Sources { steps, clauses, lines: FxHashMap::default(), met, searches: 0 }
    }

    /// The modal steps reached from `step`, ascending. The search goes on `through` them or not.
    fn reached(&mut self, step: usize, through: bool) -> Vec<usize> {
        self.searches += 1;
        let (mut found, mut pending) = (Vec::new(), vec![step]);
        while let Some(step) = pending.pop() {
            if std::mem::replace(&mut self.met[step], self.searches) != self.searches {
                let written = &self.steps[step];
                if is_modal(written.rule) {
                    let clause = &self.clauses[step];
                    if clause.contains(&!clause[0]) {
                        // A box implies itself without a rule.
                        continue;
                    }
                    found.push(step);
                }
                if through || !is_modal(written.rule) {
                    pending.extend(written.uses.iter().map(|&used| used as usize));
                }
            }
        }
        found.sort_unstable();
        found
    }

    fn needed(&mut self) -> Vec<usize> {
        self.reached(self.met.len() - 1, true)
    }

    fn lines_behind(&mut self, step: usize) -> Vec<usize> {
        let mut lines: Vec<_> = self.reached(step, false).iter().map(|s| self.lines[s]).collect();
        lines.sort_unstable();
        lines.dedup();
        lines
    }
}

/// Writes lines in the user's connectives.
struct Writer<'a> {
    derivation: Derivation,
    graph: &'a Graph,
    /// How each literal is written, unless as the negation of its opposite.
    spellings: Vec<Option<Formula>>,
    positions: FxHashMap<Formula, usize>,
}

impl<'a> Writer<'a> {
    fn new(store: Store, graph: &'a Graph, lits: &[Lit]) -> Writer<'a> {
        let mut spellings = vec![None; 2 * graph.nodes().len()];
        for formula in store.formulas().filter(|&f| !matches!(store.node(f), Node::Not(_))) {
            spellings[lits[formula.id()].id()].get_or_insert(formula);
        }
        let derivation = Derivation { store, lines: Vec::new() };
        let mut writer = Writer { derivation, graph, spellings, positions: FxHashMap::default() };
        for node in graph.nodes() {
            let (lit, formula) = match graph.shape(node) {
                Shape::True => (!node, writer.add(Node::False)),
                _ if writer.spellings[node.id()].or(writer.spellings[(!node).id()]).is_some() => {
                    continue;
                }
                Shape::Atom(atom) => (node, writer.derivation.store.atom(graph.name(atom))),
                Shape::And(a, b) => {
                    let or = Node::Or(writer.spell(!a), writer.spell(!b));
                    (!node, writer.add(or))
                }
                Shape::Box(k, body) => {
                    let body = writer.spell(body);
                    (node, writer.add(Node::Box(k, body)))
                }
            };
            writer.spellings[lit.id()] = Some(formula);
        }
        writer
    }

    fn add(&mut self, node: Node) -> Formula {
        self.derivation.store.add(node)
    }

    fn negation(&mut self, formula: Formula) -> Formula {
        match self.derivation.store.node(formula) {
            Node::Not(inner) => inner,
            _ => self.add(Node::Not(formula)),
        }
    }

    fn spell(&mut self, lit: Lit) -> Formula {
        self.spellings[lit.id()].unwrap_or_else(|| {
            self.negation(self.spellings[(!lit).id()].expect("each node has a spelling"))
        })
    }

    /// What a box or a diamond asks of successors, spelt as it is inside that formula.
    fn body(&mut self, lit: Lit) -> Formula {
        let own = self.spellings[lit.id()];
        let written = own.or(self.spellings[(!lit).id()]).expect("each node has a spelling");
        let body = self.derivation.store.node(written).parts().next().expect("it is modal");
        if own.is_some() { body } else { self.negation(body) }
    }

    /// The conjunction of `conditions` implies `consequence`, or without one is false.
    fn sequent(&mut self, conditions: Vec<Formula>, consequence: Option<Formula>) -> Formula {
        let condition = conditions.into_iter().reduce(|a, b| self.add(Node::And(a, b)));
        match (condition, consequence) {
            (Some(condition), Some(consequence)) => self.add(Node::Implies(condition, consequence)),
            (Some(condition), None) => self.negation(condition),
            (None, consequence) => consequence.unwrap_or_else(|| self.add(Node::False)),
        }
    }

    /// The premise and the conclusion of a modal rule. `inner` ends the one and `outer` the other.
    fn rule(&mut self, modal: &[Lit], inner: Option<Formula>, outer: Option<Lit>) -> [Formula; 2] {
        let bodies = modal.iter().map(|&lit| self.body(lit)).collect();
        let modal = modal.iter().map(|&lit| self.spell(lit)).collect();
        let outer = outer.map(|lit| self.spell(lit));
        [self.sequent(bodies, inner), self.sequent(modal, outer)]
    }

    fn k_rule(&mut self, boxes: &[Lit], conclusion: Lit) -> [Formula; 2] {
        if self.spellings[(!conclusion).id()].is_some() {
            // The user wrote the diamond, so the lemma denies it.
            self.rule(&[boxes, &[!conclusion]].concat(), None, None)
        } else {
            let body = self.body(conclusion);
            self.rule(boxes, Some(body), Some(conclusion))
        }
    }

    fn density_rule(&mut self, boxes: &[Lit], premise: &[Lit], conclusion: Lit) -> [Formula; 2] {
        let graph = self.graph;
        if let (None, Some((k, _))) = (self.spellings[conclusion.id()], graph.as_box(conclusion)) {
            // The user wrote only the opposite diamond, but the rule concludes a box.
            let body = self.body(conclusion);
            self.spellings[conclusion.id()] = Some(self.add(Node::Box(k, body)));
        }
        let is_condition =
            |lit: Lit| boxes.iter().any(|&b| graph.as_box(b).is_some_and(|(_, body)| body == !lit));
        let mut cases: Vec<Lit> = premise.iter().copied().filter(|&l| !is_condition(l)).collect();
        cases.sort_unstable();
        let cases: Vec<Formula> = cases.into_iter().map(|lit| self.spell(lit)).collect();
        let inner = cases.into_iter().reduce(|a, b| self.add(Node::Or(a, b)));
        self.rule(boxes, inner, Some(conclusion))
    }

    /// The position of `formula`, which becomes a new line unless it is one already.
    fn line(&mut self, formula: Formula, rule: Rule, uses: Vec<usize>) -> usize {
        let lines = &mut self.derivation.lines;
        *self.positions.entry(formula).or_insert_with(|| {
            lines.push(Line { formula, rule, uses });
            lines.len() - 1
        })
    }

    /// Keeps the lines that `last` rests on. Others are left when a formula is derived twice.
    fn finish(mut self, last: usize) -> Derivation {
        let lines = std::mem::take(&mut self.derivation.lines);
        let mut is_needed = vec![false; last + 1];
        is_needed[last] = true;
        for position in (0..=last).rev() {
            if is_needed[position] {
                lines[position].uses.iter().for_each(|&used| is_needed[used] = true);
            }
        }
        let mut positions = Vec::new();
        for (mut line, is_needed) in lines.into_iter().zip(is_needed) {
            positions.push(self.derivation.lines.len());
            if is_needed {
                line.uses.iter_mut().for_each(|used| *used = positions[*used]);
                self.derivation.lines.push(line);
            }
        }
        self.derivation
    }
}
