//! Whether a problem has a model with at most n worlds.
//!
//! A world can be doubled without changing what is true or breaking a frame condition, so it is
//! enough to try exactly n. Then every edge is an atom too, and the problem is propositional.

use crate::certificate::{Model, World, check_model};
use crate::decide::Verdict;
use crate::logic::{Axiom, Axioms, Property};
use crate::problem::{Ask, Problem};
use crate::sort::Arrange;
use crate::store::{Formula, Index, Node, Store};

/// The most connectives of the propositional formula, by an estimate from above.
const MAX_SIZE: usize = 2_000_000;

/// A checked model of the goal with `count` worlds, or `None` if none has so few.
pub(crate) fn within(
    problem: &Problem,
    count: usize,
    solve: &dyn Fn(&Problem) -> Result<Verdict, String>,
) -> Result<Option<Model>, String> {
    let (axioms, modal) = (problem.axioms(), problem.store());
    let steps = |axiom| if let Axiom::Expansion(_, path) = axiom { path.len() } else { 1 };
    let size =
        modal.formulas().len().saturating_add(count * axioms.iter().map(steps).sum::<usize>());
    if size.saturating_mul(2 * count * count) > MAX_SIZE {
        return Err(format!(
            "Lucarne found only larger models, and cannot try all those with {count} worlds."
        ));
    }
    let mut encoder = Encoder { store: Store::default(), count };
    let mut demands = vec![encoder.at_root(modal, problem.goal())];
    for axiom in axioms.iter() {
        (0..count).for_each(|s| encoder.condition(axiom, s, &mut demands));
    }
    let all = encoder.join(demands, true);
    let propositional = Problem::new_in(encoder.store, all, &Axioms::default(), Ask::Sat)
        .expect("it has no modality");
    let Verdict::Sat(assignment) = solve(&propositional)? else { return Ok(None) };
    let mut model = Model { root: 0, worlds: vec![World::default(); count], edges: Vec::new() };
    for name in &assignment.worlds[assignment.root].atoms {
        let number = |digits: &str| digits.parse::<usize>().unwrap_or(0);
        match name.split(' ').collect::<Vec<_>>()[..] {
            [from, k, to] => model.edges.push((number(from), number(k) as Index, number(to))),
            [world, atom] => model.worlds[number(world)].atoms.push(atom.into()),
            _ => {}
        }
    }
    model.edges.arrange();
    check_model(problem, &model)
        .map_err(|rejection| format!("A fault in Lucarne: {rejection}."))?;
    Ok(Some(model))
}

/// The atom p at world 3 is named `3 p`, and the edge from 3 to 4 by R₀ is named `3 0 4`.
struct Encoder {
    store: Store,
    count: usize,
}

impl Encoder {
    fn edge(&mut self, from: usize, k: Index, to: usize) -> Formula {
        self.store.atom(&format!("{from} {k} {to}"))
    }

    fn join(&mut self, parts: Vec<Formula>, is_conjunction: bool) -> Formula {
        let (unit, connective): (_, fn(_, _) -> _) =
            if is_conjunction { (Node::True, Node::And) } else { (Node::False, Node::Or) };
        let unit = self.store.add(unit);
        parts.into_iter().fold(unit, |all, part| self.store.add(connective(all, part)))
    }

    /// `goal` at world 0.
    fn at_root(&mut self, modal: &Store, goal: Formula) -> Formula {
        let count = self.count;
        let mut table: Vec<Formula> = Vec::new();
        for formula in modal.formulas() {
            for world in 0..count {
                let at = |part: Formula, world: usize| table[part.id() * count + world];
                let translated = match modal.node(formula) {
                    Node::Atom(atom) => self.store.atom(&format!("{world} {}", modal.name(atom))),
                    node @ (Node::Box(k, body) | Node::Diamond(k, body)) => {
                        let is_box = matches!(node, Node::Box(..));
                        let mut part = |to| {
                            let edge = self.edge(world, k, to);
                            self.store.add(if is_box {
                                Node::Implies(edge, at(body, to))
                            } else {
                                Node::And(edge, at(body, to))
                            })
                        };
                        let parts = (0..count).map(&mut part).collect();
                        self.join(parts, is_box)
                    }
                    node => self.store.add(node.map(|part| at(part, world))),
                };
                table.push(translated);
            }
        }
        table[goal.id() * count]
    }

    /// For each world, that `path` leads there from `s`.
    fn ends(&mut self, s: usize, path: &[Index]) -> Vec<Formula> {
        let mut ends: Vec<Formula> = (0..self.count).map(|t| self.edge(s, path[0], t)).collect();
        for &k in &path[1..] {
            let onward = |t| {
                let mut through = |(u, &reached): (usize, &Formula)| {
                    let edge = self.edge(u, k, t);
                    self.store.add(Node::And(reached, edge))
                };
                let ways = ends.iter().enumerate().map(&mut through).collect();
                self.join(ways, false)
            };
            ends = (0..ends.len()).map(onward).collect();
        }
        ends
    }

    /// Adds what the frame condition of `axiom` asks of the edges from `s`.
    fn condition(&mut self, axiom: Axiom, s: usize, demands: &mut Vec<Formula>) {
        let (k, worlds) = (axiom.index(), 0..self.count);
        let seen = self.ends(s, &[k]);
        let (premises, conclusions) = match axiom {
            Axiom::Property(_, Property::Serial) => return demands.push(self.join(seen, false)),
            Axiom::Property(_, Property::Reflexive) => return demands.push(seen[s]),
            Axiom::Property(_, Property::Symmetric) => {
                (seen, worlds.map(|t| self.edge(t, k, s)).collect())
            }
            Axiom::Converse(_, back) => (seen, worlds.map(|t| self.edge(t, back, s)).collect()),
            Axiom::Property(_, Property::Transitive) => (self.ends(s, &[k, k]), seen),
            Axiom::Expansion(_, path) => (seen, self.ends(s, &path)),
            Axiom::Property(_, Property::Euclidean) => {
                let sees_all = |t| {
                    let onward = self.ends(t, &[k]);
                    let each = seen
                        .iter()
                        .zip(onward)
                        .map(|(&a, b)| self.store.add(Node::Implies(a, b)))
                        .collect();
                    self.join(each, true)
                };
                let conclusions = worlds.map(sees_all).collect();
                (seen, conclusions)
            }
        };
        demands.extend(
            premises
                .into_iter()
                .zip::<Vec<Formula>>(conclusions)
                .map(|(a, b)| self.store.add(Node::Implies(a, b))),
        );
    }
}
