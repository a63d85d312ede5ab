//! Lemma 3 as a way to play: follow a model, and no choice is ever regretted.
//!
//! Each node is matched with a world, such that every arrow is an edge. A node's demand is then
//! true at its world, and so is one of its branches. The model meets the axioms, so it has a path
//! for each link; under T and 4 it also makes true what those rules add.

use rustc_hash::FxHashMap;

use super::set::{Diamond, Signed};
use super::state::{Frame, Rules, State};
use crate::certificate::{self, Edge, Model, Truth};

/// Matches the nodes of a run with the worlds of a model.
pub(crate) struct Guide<'a> {
    rules: Rules<'a>,
    root: usize,
    frame: certificate::Frame,
    truth: Truth,
    /// For each edge, the chain that its axiom asks for, from the target back as far as was needed.
    chains: FxHashMap<Edge, Vec<usize>>,
}

impl<'a> Guide<'a> {
    /// `model` must have passed the checker.
    pub fn new(rules: Rules<'a>, model: &Model) -> Guide<'a> {
        let frame = certificate::Frame::new(model);
        let truth = Truth::new(rules.store, model);
        Guide { rules, root: model.root, frame, truth, chains: FxHashMap::default() }
    }

    /// The first option that is true at the matching world. There is one, unless an earlier
    /// choice went against the model.
    pub fn option(&mut self, state: &State) -> Option<usize> {
        (0..state.choice()?.options.len()).find(|&option| self.allows(state, option))
    }

    /// Whether this option is true at the matching world.
    pub fn allows(&mut self, state: &State, option: usize) -> bool {
        let Some((choice, world)) = state.choice().zip(self.world(state)) else { return false };
        choice.options[option].iter().all(|formula| self.holds(formula, world))
    }

    /// Whether `formula` is true at this world of the model.
    pub fn holds(&self, formula: Signed, world: usize) -> bool {
        self.truth.holds(formula.formula, world) != formula.negated
    }

    /// The world that matches the run's root.
    pub fn root(&self) -> usize {
        self.root
    }

    /// The edge that meets `diamond` at `world`.
    pub fn witness(&self, world: usize, diamond: Diamond) -> Option<Edge> {
        let mut successors = self.frame.successors(world, diamond.k);
        Some((world, diamond.k, successors.find(|&y| self.holds(diamond.body, y))?))
    }

    /// The world of the node that is being chosen.
    fn world(&mut self, state: &State) -> Option<usize> {
        let frames: Vec<&Frame> = state.stack.iter().collect();
        // The node that the latest frame is at: its world, and its position on `edge`'s chain.
        let mut world = self.root;
        let mut edge = None;
        let mut position = 0;
        // Where on that chain the next window to be filled begins.
        let mut next_window = 0;
        for frame in frames.into_iter().rev() {
            match frame {
                Frame::Main { .. } => {}
                Frame::Sat(call) => {
                    edge = self.witness(world, call.diamond?);
                    world = edge?.2;
                    next_window = 0;
                }
                Frame::SatW(call) => {
                    if call.nested {
                        edge = Some(self.arrow(edge?, position)?);
                    }
                    let arrows = self.rules.calculus.link(call.k).len();
                    position = call.earlier.len() * arrows + call.arrow;
                    next_window = (call.earlier.len() + 1) * arrows;
                    world = self.along(edge?, position)?;
                }
                Frame::Fill(filling) => {
                    let (window, node) = filling.path().split()?;
                    for subwindow in window.0 {
                        edge = Some(self.arrow(edge?, next_window + usize::from(subwindow))?);
                        next_window = 0;
                    }
                    world = self.along(edge?, next_window + node)?;
                }
            }
        }
        Some(world)
    }

    /// The edge of `edge`'s chain that ends at `position`.
    pub fn arrow(&mut self, edge: Edge, position: usize) -> Option<Edge> {
        let index = self.rules.calculus.arrow(edge.1, position)?;
        Some((self.along(edge, position + 1)?, index, self.along(edge, position)?))
    }

    /// The world at `position` on `edge`'s chain, where 0 is the edge's target.
    pub fn along(&mut self, edge: Edge, position: usize) -> Option<usize> {
        let (source, k, target) = edge;
        let chain = self.chains.entry(edge).or_insert_with(|| vec![target]);
        while chain.len() <= position {
            let end = chain[chain.len() - 1];
            let indices = self.rules.axioms.expansions(k).next()?;
            chain.extend(self.frame.path(source, indices, end)?.into_iter().rev());
        }
        Some(chain[position])
    }
}
