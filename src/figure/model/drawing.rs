//! A model as a person has it: with names for its worlds and relations, and places for its worlds.
//!
//! Invariant: the root and all edges name worlds of the model, and the edges are sorted. Atoms are
//! spelt as formulas spell them. There is a place for every world or for none, and so with names,
//! which all differ. If the relations have names, every edge's relation has one.

use std::rc::Rc;

use super::names::{default_name, extend_names, name_key, name_text};
use super::{Edge, json, line};
use crate::certificate::{Model, World};
use crate::logic::Axioms;
use crate::sort::{Arrange, ascending};
use crate::store::{Index, Letters};
use crate::syntax::atom_name;

/// x and y in pixels, with y growing downwards.
pub(crate) type Place = (i16, i16);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Drawing {
    pub model: Rc<Model>,
    /// Empty if the worlds are placed automatically.
    pub places: Vec<Place>,
    /// Empty if the worlds are w0, w1 and so on, by position.
    pub names: Vec<String>,
    /// Empty if the relations are numbered.
    pub relations: Letters,
}

/// Why a text is not a model: the place, the cause, and the shape that was expected.
pub(crate) type DrawingError = String;

impl From<Rc<Model>> for Drawing {
    fn from(model: Rc<Model>) -> Drawing {
        Drawing { model, places: Vec::new(), names: Vec::new(), relations: Letters::default() }
    }
}

impl Drawing {
    /// One world, and nothing else.
    pub fn blank() -> Drawing {
        let model = Model { root: 0, worlds: vec![World::default()], edges: Vec::new() };
        Drawing { places: vec![(0, 0)], ..Rc::new(model).into() }
    }

    /// Reads a model as JSON, or as people write one: `1 -> 2, 2 -> 2; p: 2`.
    pub fn read(text: &str) -> Result<Drawing, DrawingError> {
        let is_json = text.trim_start().starts_with(['{', '[']);
        let mut drawing = if is_json { json::read(text) } else { line::read(text) }?;
        let model = Rc::make_mut(&mut drawing.model);
        model.edges.arrange();
        model.edges.dedup();
        model.worlds.iter_mut().for_each(normalise_atoms);
        let names = std::mem::take(&mut drawing.names);
        drawing.set_names(names);
        Ok(drawing)
    }

    /// The name of each world, as it is typed.
    pub fn all_names(&self) -> Vec<String> {
        self.worlds().map(|world| self.typed_name(world)).collect()
    }

    /// Gives the first worlds these names, which all differ, and any further worlds new ones.
    pub fn set_names(&mut self, mut names: Vec<String>) {
        extend_names(&mut names, self.model.worlds.len());
        if names.iter().enumerate().all(|(world, name)| *name == default_name(world)) {
            names.clear();
        }
        self.names = names;
    }

    pub fn worlds(&self) -> std::ops::Range<usize> {
        0..self.model.worlds.len()
    }

    /// The name of `world` as it is typed, such as `w1` or `home`.
    pub fn typed_name(&self, world: usize) -> String {
        self.names.get(world).cloned().unwrap_or_else(|| default_name(world))
    }

    /// The name of `world` as it is shown, such as w₁.
    pub fn name(&self, world: usize) -> String {
        name_text(&self.typed_name(world))
    }

    /// The world of this name, however its digits and primes are spelt.
    pub fn world_named(&self, name: &str) -> Option<usize> {
        let key = name_key(name);
        self.worlds().find(|&world| name_key(&self.typed_name(world)) == key)
    }

    /// Such as "w₀ R₁ w₂".
    pub fn edge_text(&self, axioms: &Axioms, (from, k, to): Edge) -> String {
        format!("{} {} {}", self.name(from), axioms.relation(k), self.name(to))
    }

    /// The highest index of an edge.
    pub fn highest_index(&self) -> Index {
        self.model.edges.iter().map(|edge| edge.1).max().unwrap_or(0)
    }

    /// This model with its atoms false everywhere.
    pub fn frame(&self) -> Drawing {
        let worlds = vec![World::default(); self.model.worlds.len()];
        let model = Model { root: self.model.root, worlds, edges: self.model.edges.clone() };
        Drawing { model: model.into(), ..self.clone() }
    }
}

/// A name that is no atom is kept, so that the model opens whole. [`stray_atom`] finds it.
fn normalise_atoms(world: &mut World) {
    for atom in &mut world.atoms {
        if let Some(name) = atom_name(atom).ok().filter(|name| **name != **atom) {
            *atom = name.into();
        }
    }
    world.atoms.arrange();
    world.atoms.dedup();
}

/// The first name in a valuation that no formula could contain, such as `p, q`.
pub(crate) fn stray_atom(model: &Model) -> Option<&str> {
    let names = model.worlds.iter().flat_map(|world| &world.atoms).map(AsRef::as_ref);
    ascending(names).into_iter().find(|name: &&str| atom_name(name).is_err())
}
