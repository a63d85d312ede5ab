//! A Kripke model as people write and see it.
//!
//! A [`Drawing`] is a model with names and places. `json` and `line` are its two text forms.
//! `visible` chooses the worlds and edges to show, `arrange` places the worlds unless the user has,
//! and `picture` puts it all into a scene. `pair` stands two models side by side.

mod arrange;
mod dot;
mod drawing;
mod fault;
mod json;
mod line;
mod names;
mod pair;
mod picture;
mod relations;
mod visible;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod text_tests;

pub(crate) use dot::dot;
pub(crate) use drawing::{Drawing, DrawingError, Place, stray_atom};
pub(crate) use fault::fault_sentence;
pub(crate) use line::{EXAMPLE as EXAMPLE_LINE, listed, located};
pub(crate) use names::{check_name, is_name_char, quoted};
pub(crate) use pair::{Tie, frame_sides, placed, side_by_side, ties, with_ties};
pub(crate) use picture::ModelFigure;
pub(crate) use visible::{EdgeFilter, READABLE_WORLDS, implied_edges, implied_note};

pub(crate) use crate::certificate::Edge;
use crate::certificate::World;
use crate::store::subscript;

/// A part of a model that can be selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Element {
    World(usize),
    Edge(Edge),
}

impl Element {
    /// Its id as a target of a scene.
    pub fn id(self) -> String {
        match self {
            Element::World(world) => world.to_string(),
            Element::Edge((from, k, to)) => format!("{from} {k} {to}"),
        }
    }

    pub fn from_id(id: &str) -> Option<Element> {
        match id.split(' ').collect::<Vec<_>>()[..] {
            [world] => Some(Element::World(world.parse().ok()?)),
            [from, k, to] => {
                Some(Element::Edge((from.parse().ok()?, k.parse().ok()?, to.parse().ok()?)))
            }
            _ => None,
        }
    }
}

pub(crate) fn world_name(world: usize) -> String {
    format!("w{}", subscript(world))
}

/// The atom with its final digits lowered, as formulas show it.
pub(crate) fn atom_text(atom: &str) -> String {
    let stem = atom.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = atom[stem.len()..].bytes().map(|digit| subscript((digit - b'0').into()));
    stem.to_owned() + &digits.collect::<String>()
}

/// All the atoms true at a world, with commas.
pub(crate) fn valuation(world: &World) -> String {
    world.atoms.iter().map(|atom| atom_text(atom)).collect::<Vec<_>>().join(", ")
}
