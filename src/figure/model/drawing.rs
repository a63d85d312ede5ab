//! A model with the places of its worlds, and its JSON form.
//!
//! The form is a model's JSON with one more key, `places`, so whatever reads a model reads a drawing.
//!
//! Invariant: the root and all edges name worlds of the model, the edges are sorted, atoms are
//! spelt as formulas spell them, and there is a place for every world or for none.

use std::fmt;
use std::rc::Rc;

use serde::Deserialize;

use crate::certificate::{Model, World};
use crate::store::Index;
use crate::syntax::atom_name;

/// x and y in pixels, with y growing downwards.
pub(crate) type Place = (i16, i16);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Drawing {
    pub model: Rc<Model>,
    /// Empty if the worlds are placed automatically.
    pub places: Vec<Place>,
}

/// Why a text is not a drawing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum DrawingError {
    /// With the JSON parser's message.
    NotJson(String),
    NoSuchWorld(usize),
}

impl fmt::Display for DrawingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            DrawingError::NotJson(cause) => write!(f, "this is not a model's JSON: {cause}"),
            DrawingError::NoSuchWorld(world) => {
                write!(f, "the model names world {world}, but does not have it")
            }
        }
    }
}

impl From<Rc<Model>> for Drawing {
    fn from(model: Rc<Model>) -> Drawing {
        Drawing { model, places: Vec::new() }
    }
}

impl Drawing {
    /// One world, and nothing else.
    pub fn blank() -> Drawing {
        let model = Model { root: 0, worlds: vec![World::default()], edges: Vec::new() };
        Drawing { model: model.into(), places: vec![(0, 0)] }
    }

    /// Reads a model's JSON, alone or as the `model` of a line that the command line wrote.
    pub fn read(json: &str) -> Result<Drawing, DrawingError> {
        #[derive(Deserialize)]
        struct Written {
            root: Option<usize>,
            worlds: Option<Vec<World>>,
            edges: Option<Vec<(usize, Index, usize)>>,
            #[serde(default)]
            places: Vec<Place>,
            model: Option<Box<Written>>,
        }
        let mut written: Written =
            serde_json::from_str(json).map_err(|error| DrawingError::NotJson(error.to_string()))?;
        let written = written.model.take().map_or(written, |inner| *inner);
        let missing = |key| DrawingError::NotJson(format!("it has no “{key}”"));
        let mut model = Model {
            root: written.root.ok_or_else(|| missing("root"))?,
            worlds: written.worlds.ok_or_else(|| missing("worlds"))?,
            edges: written.edges.ok_or_else(|| missing("edges"))?,
        };
        let ends = model.edges.iter().flat_map(|&(from, _, to)| [from, to]);
        if let Some(world) = ends.chain([model.root]).find(|&world| world >= model.worlds.len()) {
            return Err(DrawingError::NoSuchWorld(world));
        }
        model.edges.sort_unstable();
        model.edges.dedup();
        model.worlds.iter_mut().for_each(normalise_atoms);
        // Somebody may have added a world to the file by hand.
        let is_placed = written.places.len() == model.worlds.len();
        let places = if is_placed { written.places } else { Vec::new() };
        Ok(Drawing { model: model.into(), places })
    }

    pub fn json(&self) -> String {
        let mut json = serde_json::to_string(&self.model).expect("a model is plain data");
        if !self.places.is_empty() {
            let places: Vec<String> =
                self.places.iter().map(|(x, y)| format!("[{x},{y}]")).collect();
            json.pop();
            json += &format!(r#","places":[{}]}}"#, places.join(","));
        }
        json
    }
}

/// A name that is no atom is kept, so that the model opens whole. [`stray_atom`] finds it.
fn normalise_atoms(world: &mut World) {
    for atom in &mut world.atoms {
        if let Some(name) = atom_name(atom).ok().filter(|name| **name != **atom) {
            *atom = name.into();
        }
    }
    world.atoms.sort();
    world.atoms.dedup();
}

/// The first name in a valuation that no formula could contain, such as `p, q`.
pub(crate) fn stray_atom(model: &Model) -> Option<&str> {
    let names = model.worlds.iter().flat_map(|world| &world.atoms).map(AsRef::as_ref);
    let distinct: std::collections::BTreeSet<&str> = names.collect();
    distinct.into_iter().find(|name| atom_name(name).is_err())
}
