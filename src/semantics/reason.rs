//! Why a formula has its value at a world, followed down the formula.
//!
//! Each step applies one clause of the truth definition, and names only the parts and the worlds
//! that settle the value: one false conjunct, or one successor that refutes a box. The steps that
//! follow it do the same for those, down to the atoms.

use super::{Evaluation, world_list};
use crate::certificate::Edge;
use crate::store::{Formula, Index, Node};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Step {
    /// How many steps this one lies below.
    pub level: usize,
    pub formula: Formula,
    pub world: usize,
    /// The formulas, each with its world, whose values settle this one.
    pub grounds: Vec<(Formula, usize)>,
    /// The edges that lead to those worlds.
    pub edges: Vec<Edge>,
    /// With formulas between dollars.
    pub sentence: String,
}

impl Evaluation {
    /// The first `most` steps of the reason, each before those that it rests on, and whether there are more.
    pub fn reason(&self, formula: Formula, world: usize, most: usize) -> (Vec<Step>, bool) {
        let mut steps: Vec<Step> = Vec::new();
        let mut pending = vec![(0, formula, world)];
        while let Some((level, formula, world)) = pending.pop() {
            if steps.iter().any(|step| (step.formula, step.world) == (formula, world)) {
                continue;
            }
            if steps.len() == most {
                return (steps, true);
            }
            let step = self.step(level, formula, world);
            let unexplained =
                step.grounds.iter().rev().filter(|&&(part, _)| !self.is_evident(part));
            pending.extend(unexplained.map(|&(part, world)| (level + 1, part, world)));
            steps.push(step);
        }
        (steps, false)
    }

    /// The beginning of the reason, as running text.
    pub fn reason_text(&self, formula: Formula, world: usize) -> String {
        const MAX_SENTENCES: usize = 8;
        let (steps, is_cut) = self.reason(formula, world, MAX_SENTENCES);
        let sentences = steps
            .into_iter()
            .map(|step| step.sentence)
            .chain(is_cut.then(|| "And so on.".to_owned()));
        sentences.collect::<Vec<_>>().join(" ")
    }

    /// Whether the value can be read off the world's label.
    fn is_evident(&self, formula: Formula) -> bool {
        let is_leaf = |formula| self.store.node(formula).parts().next().is_none();
        is_leaf(formula) || matches!(self.store.node(formula), Node::Not(a) if is_leaf(a))
    }

    fn step(&self, level: usize, formula: Formula, world: usize) -> Step {
        let value = self.holds(formula, world);
        let mut step = Step {
            level,
            formula,
            world,
            grounds: Vec::new(),
            edges: Vec::new(),
            sentence: String::new(),
        };
        let cause = match self.store.node(formula) {
            Node::True | Node::False => ", as at every world".to_owned(),
            Node::Atom(_) => ", by the valuation".to_owned(),
            Node::Box(k, body) => self.modal_cause(&mut step, k, body, false),
            Node::Diamond(k, body) => self.modal_cause(&mut step, k, body, true),
            node => {
                let parts = self.settling_parts(node, world);
                step.grounds = parts.iter().map(|&part| (part, world)).collect();
                let clause = |&part: &Formula| {
                    format!("{} is {}", self.shown(part), self.holds(part, world))
                };
                format!(
                    ", since {} there",
                    parts.iter().map(clause).collect::<Vec<_>>().join(" and ")
                )
            }
        };
        step.sentence =
            format!("{} is {value} at ${}${cause}.", self.shown(formula), self.drawing.name(world));
        step
    }

    /// One part that settles the value alone, the shallower if both do, or else all the parts.
    fn settling_parts(&self, node: Node, world: usize) -> Vec<Formula> {
        let settling_values: &[bool] = match node {
            Node::And(..) => &[false, false],
            Node::Or(..) => &[true, true],
            Node::Implies(..) => &[false, true],
            _ => &[],
        };
        let alone = node
            .parts()
            .zip(settling_values)
            .filter(|&(part, &value)| self.holds(part, world) == value);
        match alone.min_by_key(|&(part, _)| self.store.depth(part)) {
            Some((part, _)) => vec![part],
            None => node.parts().collect(),
        }
    }

    /// A successor at which `body` has the value `settling` settles the modality alone.
    fn modal_cause(&self, step: &mut Step, k: Index, body: Formula, settling: bool) -> String {
        let successors = self.frame.successors(step.world, k);
        let witness = successors.clone().find(|&to| self.holds(body, to) == settling);
        let targets: Vec<usize> = witness.map_or_else(|| successors.collect(), |to| vec![to]);
        step.grounds = targets.iter().map(|&to| (body, to)).collect();
        step.edges = targets.iter().map(|&to| (step.world, k, to)).collect();
        let (from, seen, body) =
            (self.drawing.name(step.world), world_list(&self.drawing, &targets), self.shown(body));
        let by = if self.axioms.highest_index() > 0 {
            format!(" by ${}$", self.axioms.relation(k))
        } else {
            String::new()
        };
        match (witness, targets.len()) {
            (Some(_), _) => format!(", since ${from}$ sees {seen}{by}, where {body} is {settling}"),
            (None, 0) => format!(
                ", since ${from}$ sees no world{by}, and so none where {body} is {settling}"
            ),
            (None, _) => {
                format!(", since ${from}$ sees only {seen}{by}, where {body} is {}", !settling)
            }
        }
    }
}
