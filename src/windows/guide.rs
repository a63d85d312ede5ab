//! Lemma 3 as a way to play: follow a model, and no choice is ever regretted.
//!
//! Each node is matched with a world, such that every arrow is an edge. A node's demand is then
//! true at its world, and so is one of its branches.

use rustc_hash::FxHashMap;

use super::set::Signed;
use super::state::{Frame, Rules, State};
use crate::certificate::{self, Model, Truth};
use crate::formula::Index;

/// An edge of the model, whose intermediate worlds y₁, y₂, … are a window's nodes.
type Edge = (usize, Index, usize);

pub(crate) struct Guide<'a> {
    rules: Rules<'a>,
    root: usize,
    frame: certificate::Frame,
    truth: Truth,
    /// y₀, y₁, … for each edge, as far as they have been needed.
    chains: FxHashMap<Edge, Vec<usize>>,
}

impl<'a> Guide<'a> {
    /// `model` must have passed the checker.
    pub fn new(rules: Rules<'a>, model: &Model) -> Guide<'a> {
        let (frame, truth) = (certificate::Frame::new(model), Truth::new(rules.store, model));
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

    fn holds(&self, formula: Signed, world: usize) -> bool {
        self.truth.holds(formula.formula, world) != formula.negated
    }

    /// The world of the node that is being chosen.
    fn world(&mut self, state: &State) -> Option<usize> {
        let frames: Vec<&Frame> = state.stack.iter().collect();
        // `world` matches v₀, and the window in hand starts `offset` places along `edge`'s chain.
        let (mut world, mut edge, mut offset) = (self.root, None, 0);
        let mut in_sat_w = false;
        for frame in frames.into_iter().rev() {
            match frame {
                Frame::Main { .. } => {}
                Frame::Sat(call) => {
                    let diamond = call.diamond?;
                    let successors = self.frame.successors(world, diamond.k);
                    let y0 = successors.into_iter().find(|&y| self.holds(diamond.body, y))?;
                    (edge, world, offset, in_sat_w) = (Some((world, diamond.k, y0)), y0, 0, false);
                }
                Frame::SatW(call) => {
                    if call.nested {
                        edge = Some(self.link(edge?, offset)?);
                    }
                    (offset, in_sat_w) = (call.earlier.len(), true);
                    world = self.along(edge?, offset)?;
                }
                Frame::Fill(filling) => {
                    let (window, i) = filling.path().split()?;
                    offset += usize::from(in_sat_w);
                    for link in window.0 {
                        edge = Some(self.link(edge?, offset + usize::from(link))?);
                        offset = 0;
                    }
                    world = self.along(edge?, offset + i)?;
                }
            }
        }
        Some(world)
    }

    /// The edge yᵢ₊₁ → yᵢ.
    fn link(&mut self, edge: Edge, i: usize) -> Option<Edge> {
        Some((self.along(edge, i + 1)?, self.rules.logic.next(edge.1)?, self.along(edge, i)?))
    }

    /// yᵢ.
    fn along(&mut self, edge: Edge, i: usize) -> Option<usize> {
        let (x, k, y0) = edge;
        let chain = self.chains.entry(edge).or_insert_with(|| vec![y0]);
        while chain.len() <= i {
            chain.push(self.frame.intermediate(self.rules.logic, x, k, chain[chain.len() - 1])?);
        }
        Some(chain[i])
    }
}
