//! Looks for a valuation on a fixed frame that gives a formula a wanted value at some world.
//!
//! On a fixed frame a modal formula is a propositional one: an atom becomes one atom for each
//! world, a box the conjunction over the successors, and a diamond the disjunction. So the solver
//! decides it, and its checked refutation covers all the 2^(atoms × worlds) valuations at once.

use std::rc::Rc;

use super::Evaluation;
use crate::certificate::{Model, Truth};
use crate::decide::Verdict;
use crate::figure::model::Drawing;
use crate::logic::Axioms;
use crate::problem::{Ask, Problem};
use crate::sort::Arrange;
use crate::store::{Formula, Node, Store};

/// Worlds and edges, times subformulas: about the size of the propositional formula.
const MAX_SIZE: usize = 500_000;
/// Each true atom that is tried for removal costs an evaluation. This bounds them all together.
const MAX_TRIMMING: usize = 20_000_000;

impl Evaluation {
    fn size(&self) -> usize {
        let model = &self.drawing.model;
        (model.worlds.len() + model.edges.len()) * self.store.formulas().len()
    }

    /// Refuses what [`Evaluation::valuation_with`] would.
    pub fn check_search_size(&self) -> Result<(), String> {
        if self.size() > MAX_SIZE {
            return Err(format!(
                "the frame's worlds and edges, times the subformulas, pass the limit of {MAX_SIZE}"
            ));
        }
        Ok(())
    }

    /// The frame with a valuation under which `formula` has `value` at the root, which may be any
    /// of its worlds. With `false`, `None` says that the formula is valid on the frame.
    pub fn valuation_with(
        &self,
        formula: Formula,
        value: bool,
        solve: &dyn Fn(&Problem) -> Result<Verdict, String>,
    ) -> Result<Option<Drawing>, String> {
        self.check_search_size()?;
        let Verdict::Sat(assignment) = solve(&self.propositional(formula, value))? else {
            return Ok(None);
        };
        let mut drawing = self.drawing.frame();
        let model = Rc::make_mut(&mut drawing.model);
        for atom in &assignment.worlds[assignment.root].atoms {
            if let Some((world, name)) = atom
                .split_once(' ')
                .and_then(|(world, name)| Some((world.parse::<usize>().ok()?, name)))
            {
                model.worlds[world].atoms.push(name.into());
            }
        }
        model.worlds.iter_mut().for_each(|world| world.atoms.arrange());
        let truth = Truth::new(&self.store, model);
        let mut candidates = [model.root].into_iter().chain(self.drawing.worlds());
        let root = candidates.find(|&world| truth.holds(formula, world) == value);
        model.root = root
            .ok_or("the solver's valuation does not pass the check, which is a fault in Lucarne")?;
        self.trim(model, formula, value);
        Ok(Some(drawing))
    }

    /// Satisfiable exactly if some valuation gives `formula` this value at some world. The atom p
    /// at world 3 is named `3 p`.
    fn propositional(&self, formula: Formula, value: bool) -> Problem {
        let mut store = Store::default();
        let (top, bottom) = (store.add(Node::True), store.add(Node::False));
        let worlds = self.drawing.worlds();
        let mut table: Vec<Formula> = Vec::new();
        for part in self.store.formulas() {
            for world in worlds.clone() {
                let at = |part: Formula, world: usize| table[part.id() * worlds.len() + world];
                let seen = |k, body| self.frame.successors(world, k).map(move |to| at(body, to));
                let translated = match self.store.node(part) {
                    Node::Atom(atom) => store.atom(&format!("{world} {}", self.store.name(atom))),
                    Node::Box(k, body) => {
                        seen(k, body).fold(top, |all, next| store.add(Node::And(all, next)))
                    }
                    Node::Diamond(k, body) => {
                        seen(k, body).fold(bottom, |any, next| store.add(Node::Or(any, next)))
                    }
                    node => store.add(node.map(|part| at(part, world))),
                };
                table.push(translated);
            }
        }
        let somewhere = table[formula.id() * worlds.len()..][..worlds.len()].iter().fold(
            bottom,
            |any, &here| {
                let wanted = if value { here } else { store.add(Node::Not(here)) };
                store.add(Node::Or(any, wanted))
            },
        );
        Problem::new_in(store, somewhere, &Axioms::default(), Ask::Sat).expect("it has no modality")
    }

    /// Makes atoms false where the value at the root does not need them.
    fn trim(&self, model: &mut Model, formula: Formula, value: bool) {
        let true_atoms: usize = model.worlds.iter().map(|world| world.atoms.len()).sum();
        if true_atoms.saturating_mul(self.size()) > MAX_TRIMMING {
            return;
        }
        for world in self.drawing.worlds() {
            for position in (0..model.worlds[world].atoms.len()).rev() {
                let atom = model.worlds[world].atoms.remove(position);
                if Truth::new(&self.store, model).holds(formula, model.root) != value {
                    model.worlds[world].atoms.insert(position, atom);
                }
            }
        }
    }
}
