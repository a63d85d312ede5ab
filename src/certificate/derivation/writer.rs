//! Writes the lines for the modal steps of a refutation, in the connectives that the user wrote.

use rustc_hash::FxHashMap;

use super::rule::{boxed, distribution, negation, sequent};
use super::{Line, Rule, Style, outermost};
use crate::certificate::Step;
use crate::certificate::primitive::{Graph, Lit, Shape};
use crate::certificate::trusted::checker::instantiated;
use crate::certificate::trusted::derivation::{Term, Terms, Work, check_step};
use crate::logic::{Axiom, Form, Path, Property};
use crate::sort::Arrange;
use crate::store::{Formula, Index, Node, Store};

pub(super) struct Writer<'a> {
    store: Store,
    lines: Vec<Line>,
    terms: Terms,
    style: Style,
    graph: &'a Graph,
    /// How each literal is written, unless as the negation of its opposite.
    spellings: Vec<Option<Formula>>,
    /// The line that has each formula.
    positions: FxHashMap<Formula, usize>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(store: Store, graph: &'a Graph, lits: &[Lit], style: Style) -> Writer<'a> {
        let mut spellings = vec![None; 2 * graph.nodes().len()];
        for formula in store.formulas().filter(|&f| !matches!(store.node(f), Node::Not(_))) {
            spellings[lits[formula.id()].id()].get_or_insert(formula);
        }
        let (lines, terms, positions) = Default::default();
        let mut writer = Writer { store, lines, terms, style, graph, spellings, positions };
        for node in graph.nodes() {
            let (lit, formula) = match graph.shape(node) {
                Shape::True => (!node, writer.add(Node::False)),
                _ if writer.spellings[node.id()].or(writer.spellings[(!node).id()]).is_some() => {
                    continue;
                }
                Shape::Atom(atom) => (node, writer.store.atom(graph.name(atom))),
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
        self.store.add(node)
    }

    pub(super) fn negation(&mut self, formula: Formula) -> Formula {
        negation(&mut self.store, formula)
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
        let body = self.store.node(written).parts().next().expect("it is modal");
        if own.is_some() { body } else { self.negation(body) }
    }

    fn sequent(&mut self, conditions: &[Formula], consequence: Option<Formula>) -> Formula {
        sequent(&mut self.store, conditions, consequence)
    }

    /// The line for a step that is an instance of an axiom.
    pub(super) fn axiom_step(&mut self, step: &Step<Lit>) -> usize {
        let axiom = **step.axiom.as_ref().expect("the step names its axiom");
        let body = instantiated(self.graph, axiom, &step.clause).expect("it has been checked");
        self.instance(axiom, body)
    }

    /// The line for the box form of `axiom` at φ = `body`. Where the user wrote ◇¬φ and not □φ, it is
    /// given in the diamond form.
    fn instance(&mut self, axiom: Axiom, body: Lit) -> usize {
        let boxed =
            self.graph.find(Shape::Box(axiom.inner_index(), body)).expect("the instance has □φ");
        let is_serial = matches!(axiom, Axiom::Property(_, Property::Serial));
        let (form, p) = match self.spellings[boxed.id()] {
            Some(_) if !is_serial => (Form::Box, self.body(boxed)),
            _ => (Form::Diamond, self.body(!boxed)),
        };
        let formula = axiom.instance(form, p, &mut self.store);
        self.line(formula, Rule::Axiom(axiom), Vec::new())
    }

    /// The last line for a step by the K rule or an expansion rule. Its `premise` follows by
    /// propositional logic from the lines `behind`.
    pub(super) fn modal_rule(
        &mut self,
        step: &Step<Lit>,
        premise: &[Lit],
        behind: Vec<usize>,
    ) -> usize {
        let mut boxes: Vec<Lit> = step.clause[1..].iter().map(|&lit| !lit).collect();
        // This is the order in which the user wrote them.
        boxes.arrange();
        match step.axiom.as_deref() {
            Some(&Axiom::Expansion(_, path)) => {
                self.expansion_rule(path, &boxes, premise, step.clause[0], behind)
            }
            _ => self.k_rule(&boxes, step.clause[0], behind),
        }
    }

    fn k_rule(&mut self, boxes: &[Lit], conclusion: Lit, behind: Vec<usize>) -> usize {
        let (k, _) = self.graph.as_box(conclusion).expect("a modal rule concludes a box");
        let is_diamond = |lit: Lit| self.spellings[lit.id()].is_none();
        let (diamonds, others): (Vec<Lit>, Vec<Lit>) = boxes.iter().partition(|&&b| is_diamond(b));
        // Where the user wrote one diamond on each side, the line is □A ∧ ◇B → ◇C.
        if let (&[diamond], true, Style::Short) =
            (&diamonds[..], is_diamond(conclusion), self.style)
        {
            let conditions = [&others[..], &[!conclusion]].concat();
            let bodies: Vec<Formula> = conditions.iter().map(|&lit| self.body(lit)).collect();
            let modal: Vec<Formula> = conditions.iter().map(|&lit| self.spell(lit)).collect();
            let (inner, outer) = (self.body(!diamond), self.spell(!diamond));
            let [from, to] =
                [self.sequent(&bodies, Some(inner)), self.sequent(&modal, Some(outer))];
            let from = self.line(from, Rule::Propositional, behind);
            return self.line(to, Rule::K(k), vec![from]);
        }
        let bodies: Vec<Formula> = boxes.iter().map(|&lit| self.body(lit)).collect();
        let consequence = self.body(conclusion);
        let uses = self.put_under_box(k, &bodies, consequence, behind);
        let to = self.boxed_sequent([k, k], &bodies, consequence);
        self.line(to, Rule::Propositional, uses)
    }

    fn expansion_rule(
        &mut self,
        path: Path,
        boxes: &[Lit],
        premise: &[Lit],
        conclusion: Lit,
        mut behind: Vec<usize>,
    ) -> usize {
        let graph = self.graph;
        let (a, disjunction) = graph.as_box(conclusion).expect("a modal rule concludes a box");
        let (axiom, rest) = (Axiom::Expansion(a, path), &path[1..]);
        if matches!(*boxes, [only] if graph.unbox(only, &path) == Some(disjunction)) {
            return self.instance(axiom, disjunction);
        }
        let consequence = self.body(conclusion);
        let is_condition =
            |lit: Lit| boxes.iter().any(|&b| graph.unbox(b, &path[..1]) == Some(!lit));
        let cases = premise.iter().filter(|&&lit| !is_condition(lit));
        let mut cases: Vec<Lit> = cases.filter_map(|&lit| graph.unbox(lit, rest)).collect();
        cases.arrange();
        let spelt: Vec<Formula> = cases.iter().map(|&lit| self.spell(lit)).collect();
        let sent: Vec<Formula> = spelt.iter().map(|&f| boxed(&mut self.store, rest, f)).collect();
        let either = sent.into_iter().reduce(|a, b| self.add(Node::Or(a, b)));
        let bodies: Vec<Formula> = boxes.iter().map(|&lit| self.body(lit)).collect();
        let from = self.sequent(&bodies, either);
        let to = self.boxed_sequent([path[0], a], &bodies, consequence);
        // A premise A → A would explain nothing, so there the axiom is cited instead of its rule.
        let is_trivial = matches!(self.store.node(from), Node::Implies(x, y) if x == y);
        let rule = Rule::Expansion(a, path);
        if self.style == Style::Short && !is_trivial && self.has_shape(rule, from, to) {
            let from = self.line(from, Rule::Propositional, behind);
            return self.line(to, rule, vec![from]);
        }
        for (case, spelt) in cases.into_iter().zip(spelt) {
            if case != disjunction {
                behind.extend(self.weaken(rest, spelt, consequence));
            }
        }
        let onward = boxed(&mut self.store, rest, consequence);
        let mut uses = self.put_under_box(path[0], &bodies, onward, behind);
        let instance = axiom.instance(Form::Box, consequence, &mut self.store);
        uses.push(self.line(instance, Rule::Axiom(axiom), Vec::new()));
        self.line(to, Rule::Propositional, uses)
    }

    /// A refutation finds disjuncts that a reader does not see, as in a negated ↔.
    fn has_shape(&mut self, rule: Rule, from: Formula, to: Formula) -> bool {
        let [from, to] = [from, to].map(|formula| self.terms.of(&self.store, formula));
        check_step(&self.terms, rule, &[from], to, &mut Work(u64::MAX)).is_ok()
    }

    /// □bA ∧ □bB → □ₐC.
    fn boxed_sequent(&mut self, [b, a]: [Index; 2], bodies: &[Formula], last: Formula) -> Formula {
        let boxes: Vec<Formula> = bodies.iter().map(|&body| self.add(Node::Box(b, body))).collect();
        let necessary = self.add(Node::Box(a, last));
        self.sequent(&boxes, Some(necessary))
    }

    /// Given that the lines `behind` make `bodies` imply `consequence`, lines that make the boxes of
    /// `bodies` imply the box of `consequence`: the K rule, or its steps in full.
    fn put_under_box(
        &mut self,
        k: Index,
        bodies: &[Formula],
        consequence: Formula,
        behind: Vec<usize>,
    ) -> Vec<usize> {
        if self.style == Style::Short && !bodies.is_empty() {
            let from = self.sequent(bodies, Some(consequence));
            let to = self.boxed_sequent([k, k], bodies, consequence);
            let from = self.line(from, Rule::Propositional, behind);
            return vec![self.line(to, Rule::K(k), vec![from])];
        }
        // B₁ → (B₂ → … C), and before it each of its tails.
        let mut tails = vec![consequence];
        for &body in bodies.iter().rev() {
            tails.push(self.add(Node::Implies(body, tails[tails.len() - 1])));
        }
        let whole = tails.pop().expect("there is a consequence");
        let premise = self.line(whole, Rule::Propositional, behind);
        let necessary = self.add(Node::Box(k, whole));
        let mut lines = vec![self.line(necessary, Rule::Necessitation(k), vec![premise])];
        for (&body, &tail) in bodies.iter().zip(tails.iter().rev()) {
            let instance = distribution(&mut self.store, k, body, tail);
            lines.push(self.line(instance, Rule::Distribution(k), Vec::new()));
        }
        lines
    }

    /// Lines that make □…□`part` imply □…□`disjunction`, with these indices.
    fn weaken(
        &mut self,
        indices: &[Index],
        mut part: Formula,
        mut disjunction: Formula,
    ) -> Vec<usize> {
        let mut lines = Vec::new();
        for &k in indices.iter().rev() {
            lines = self.put_under_box(k, &[part], disjunction, lines);
            part = self.add(Node::Box(k, part));
            disjunction = self.add(Node::Box(k, disjunction));
        }
        lines
    }

    /// The position of `formula`, which becomes a new line unless it is one already.
    pub(super) fn line(&mut self, formula: Formula, rule: Rule, mut uses: Vec<usize>) -> usize {
        *self.positions.entry(formula).or_insert_with(|| {
            uses.arrange();
            uses.dedup();
            self.lines.push(Line { formula, rule, uses });
            self.lines.len() - 1
        })
    }

    /// The lines, some of which nothing cites. A line may cite a later one, but never in a circle.
    pub(super) fn finish(mut self) -> (Store, Vec<Line>) {
        let bridges = self.bridge_spellings();
        for position in (0..self.lines.len()).filter(|_| !bridges.is_empty()) {
            let line = &self.lines[position];
            if line.rule == Rule::Propositional {
                let cited = line.uses.iter().map(|&used| self.lines[used].formula);
                let formulas: Vec<Formula> = cited.chain([line.formula]).collect();
                for column in outermost(&self.store, &formulas) {
                    let term = self.terms.of(&self.store, column).positive();
                    self.lines[position].uses.extend(bridges.get(&term).into_iter().flatten());
                }
            }
        }
        (self.store, self.lines)
    }

    /// To a refutation, □(p → q) and □(¬p ∨ q) are one formula. For each later spelling of a box,
    /// this writes the lines that make it equivalent to the first.
    fn bridge_spellings(&mut self) -> FxHashMap<Term, Vec<usize>> {
        let (_, lits) = Graph::new(&self.store);
        let (mut first, mut bridges) = (FxHashMap::default(), FxHashMap::default());
        for formula in self.store.formulas() {
            let (Node::Box(k, _) | Node::Diamond(k, _)) = self.store.node(formula) else {
                continue;
            };
            let earlier = *first.entry(lits[formula.id()].positive()).or_insert(formula);
            let [term, usual] =
                [formula, earlier].map(|f| self.terms.of(&self.store, f).positive());
            if term == usual || bridges.contains_key(&term) {
                continue;
            }
            let [x, y] = [formula, earlier].map(|modal| match self.store.node(modal) {
                Node::Diamond(_, body) => self.negation(body),
                node => node.parts().next().expect("it is a box"),
            });
            // A line that is there already may itself need this bridge.
            self.positions = FxHashMap::default();
            let lines = [(x, y), (y, x)].map(|(x, y)| self.put_under_box(k, &[x], y, Vec::new()));
            bridges.insert(term, lines.concat());
        }
        bridges
    }
}
