//! Reads the atoms of a model that a person wrote.
//!
//! The checker compares names as they are. To it `p₁` is not the `p1` of the formula, and would be
//! false at the very world where its writer made it true.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Model;
use crate::syntax::{NotAnAtom, atom_name};

impl Model {
    /// This model with each atom named as in a formula. Call it on every model that is loaded.
    pub(crate) fn with_atoms_normalised(mut self) -> Result<Model, NotAnAtom> {
        let mut names: FxHashMap<Arc<str>, Arc<str>> = FxHashMap::default();
        for world in &mut self.worlds {
            let mut is_respelt = false;
            for atom in &mut world.atoms {
                if !names.contains_key(atom) {
                    names.insert(atom.clone(), atom_name(atom)?.into());
                }
                is_respelt |= names[atom] != *atom;
                *atom = names[atom].clone();
            }
            if is_respelt {
                world.atoms.sort_unstable();
                world.atoms.dedup();
            }
        }
        Ok(self)
    }
}
