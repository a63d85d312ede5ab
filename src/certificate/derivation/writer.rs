//! Writes the lines for the modal steps of a refutation, in the connectives that the user wrote.

use rustc_hash::FxHashMap;

use super::rule::{boxed, distribution};
use super::{Line, Rule, Style};
use crate::certificate::Step;
use crate::certificate::primitive::{Graph, Lit, Shape};
use crate::certificate::trusted::checker::instantiated;
use crate::logic::{Axiom, Form, Path, Property};
use crate::store::{Formula, Index, Node, Store};

pub(super) struct Writer<'a> {
    store: Store,
    lines: Vec<Line>,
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
        let positions = FxHashMap::default();
        let mut writer = Writer { store, lines: Vec::new(), style, graph, spellings, positions };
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
        match self.store.node(formula) {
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
        let body = self.store.node(written).parts().next().expect("it is modal");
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

    /// The line for a step that is an instance of an axiom.
    pub(super) fn axiom_step(&mut self, step: &Step<Lit>) -> usize {
        let axiom = **step.axiom.as_ref().expect("the step names its axiom");
        let body = instantiated(self.graph, axiom, &step.clause).expect("it has been checked");
        self.instance(axiom, body)
    }

    /// The line for the box form of `axiom` at φ = `body`. Where the user wrote ◇¬φ and not □φ, it is
    /// given in the diamond form.
    fn instance(&mut self, axiom: Axiom, body: Lit) -> usize {
        let boxed = self.graph.find(Shape::Box(axiom.index(), body)).expect("the instance has □φ");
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
        boxes.sort_unstable();
        match step.axiom.as_deref() {
            Some(&Axiom::Expansion(_, path)) => {
                self.expansion_rule(path, &boxes, premise, step.clause[0], behind)
            }
            _ => self.k_rule(&boxes, step.clause[0], behind),
        }
    }

    fn k_rule(&mut self, boxes: &[Lit], conclusion: Lit, behind: Vec<usize>) -> usize {
        let (k, _) = self.graph.as_box(conclusion).expect("a modal rule concludes a box");
        let consequence = self.body(conclusion);
        let [from, to] = if self.spellings[(!conclusion).id()].is_some() {
            // The user wrote the diamond, so the lemma denies it.
            self.sequents(&[boxes, &[!conclusion]].concat(), None, None)
        } else {
            self.sequents(boxes, Some(consequence), Some(conclusion))
        };
        if self.style == Style::Expanded {
            let bodies: Vec<Formula> = boxes.iter().map(|&lit| self.body(lit)).collect();
            let uses = self.put_under_box(k, &bodies, consequence, behind);
            return self.line(to, Rule::Propositional, uses);
        }
        let from = self.line(from, Rule::Propositional, behind);
        self.line(to, Rule::K(k), vec![from])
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
        let axiom = Axiom::Expansion(a, path);
        if matches!(*boxes, [only] if graph.unbox(only, &path) == Some(disjunction)) {
            return self.instance(axiom, disjunction);
        }
        let consequence = self.body(conclusion);
        // The user may have written only the opposite diamond, but the rule concludes a box.
        let written = self.add(Node::Box(a, consequence));
        self.spellings[conclusion.id()].get_or_insert(written);
        let is_condition =
            |lit: Lit| boxes.iter().any(|&b| graph.unbox(b, &path[..1]) == Some(!lit));
        let mut cases: Vec<Lit> = premise.iter().copied().filter(|&l| !is_condition(l)).collect();
        cases.sort_unstable();
        let spelt: Vec<Formula> = cases.iter().map(|&lit| self.spell(lit)).collect();
        let either = spelt.into_iter().reduce(|a, b| self.add(Node::Or(a, b)));
        let [from, to] = self.sequents(boxes, either, Some(conclusion));
        // A premise A → A would explain nothing, so there the axiom is cited instead of its rule.
        let is_trivial = matches!(self.store.node(from), Node::Implies(x, y) if x == y);
        if self.style == Style::Short && !is_trivial {
            let from = self.line(from, Rule::Propositional, behind);
            return self.line(to, Rule::Expansion(a, path), vec![from]);
        }
        let rest = &path[1..];
        for case in cases.into_iter().filter_map(|lit| graph.unbox(lit, rest)) {
            if case != disjunction {
                let case = self.spell(case);
                behind.extend(self.weaken(rest, case, consequence));
            }
        }
        let bodies: Vec<Formula> = boxes.iter().map(|&lit| self.body(lit)).collect();
        let onward = boxed(&mut self.store, rest, consequence);
        let mut uses = self.put_under_box(path[0], &bodies, onward, behind);
        uses.push(self.instance(axiom, disjunction));
        self.line(to, Rule::Propositional, uses)
    }

    /// The premise and the conclusion of a modal rule: the bodies of `modal` imply `inner`, and
    /// `modal` implies `outer`.
    fn sequents(
        &mut self,
        modal: &[Lit],
        inner: Option<Formula>,
        outer: Option<Lit>,
    ) -> [Formula; 2] {
        let bodies = modal.iter().map(|&lit| self.body(lit)).collect();
        let modal = modal.iter().map(|&lit| self.spell(lit)).collect();
        let outer = outer.map(|lit| self.spell(lit));
        [self.sequent(bodies, inner), self.sequent(modal, outer)]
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
        if self.style == Style::Short {
            let boxes = bodies.iter().map(|&body| self.add(Node::Box(k, body))).collect();
            let necessary = self.add(Node::Box(k, consequence));
            let from = self.sequent(bodies.to_vec(), Some(consequence));
            let to = self.sequent(boxes, Some(necessary));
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
            uses.sort_unstable();
            uses.dedup();
            self.lines.push(Line { formula, rule, uses });
            self.lines.len() - 1
        })
    }

    /// Keeps the lines that `last` rests on. Others are left when a formula is derived twice.
    pub(super) fn finish(self, last: usize) -> (Store, Vec<Line>) {
        let mut is_needed = vec![false; last + 1];
        is_needed[last] = true;
        for position in (0..=last).rev() {
            if is_needed[position] {
                self.lines[position].uses.iter().for_each(|&used| is_needed[used] = true);
            }
        }
        let mut kept = Vec::new();
        let mut positions = Vec::new();
        for (mut line, is_needed) in self.lines.into_iter().zip(is_needed) {
            positions.push(kept.len());
            if is_needed {
                line.uses.iter_mut().for_each(|used| *used = positions[*used]);
                kept.push(line);
            }
        }
        (self.store, kept)
    }
}
