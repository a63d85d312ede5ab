//! Changes to a drawing. Each keeps it well formed, and none needs it to meet the frame conditions.
//!
//! Invariant: no edit but [`Edit::Move`] and [`Edit::Tidy`] changes the place of a world.

use std::fmt;
use std::rc::Rc;

use crate::certificate::{Model, World, repair};
use crate::figure::model::{Drawing, DrawingError, Edge, ModelFigure, Place};
use crate::logic::Axioms;
use crate::problem::Problem;
use crate::store::Index;
use crate::syntax::atom_name;
use crate::worker::jobs::{MAX_EDGES, MAX_WORLDS};

/// How far a world that the program places stands from the others, across and down.
const SPACING: Place = (120, 100);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    /// At this place, or else at a free one.
    AddWorld(Option<Place>),
    Move(usize, Place),
    RemoveWorld(usize),
    MakeRoot(usize),
    /// Makes the atom, as typed, true at the world if it was false, and false if it was true.
    ToggleAtom(usize, String),
    AddEdge(Edge),
    RemoveEdge(Edge),
    /// Adds what the frame conditions ask for.
    Repair,
    /// Places all worlds automatically.
    Tidy,
}

/// Why an edit was not made, or a file not loaded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum EditError {
    NoFormula,
    NoSuchWorld(usize),
    NoSuchIndex(Index),
    IsRoot,
    NotAnAtom(String),
    Unreadable(DrawingError),
    TooLarge,
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            EditError::NoFormula => f.write_str("type a formula first"),
            EditError::NoSuchWorld(world) => write!(f, "there is no world {world}"),
            EditError::NoSuchIndex(k) => write!(f, "this logic has no index {k}"),
            EditError::IsRoot => {
                f.write_str("the root cannot be removed; make another world the root first")
            }
            EditError::NotAnAtom(typed) => {
                write!(f, "“{typed}” is not an atom: write a letter, then letters and digits")
            }
            EditError::Unreadable(error) => error.fmt(f),
            EditError::TooLarge => write!(
                f,
                "the page shows at most {MAX_WORLDS} worlds and {MAX_EDGES} edges; the command line \
                 has no such limit"
            ),
        }
    }
}

pub(crate) fn apply(problem: &Problem, drawing: Drawing, edit: Edit) -> Result<Drawing, EditError> {
    let axioms = problem.axioms();
    let Drawing { model, mut places, names, relations } = pinned(drawing, axioms);
    let mut model = Rc::unwrap_or_clone(model);
    let count = model.worlds.len();
    let known = |world| if world < count { Ok(world) } else { Err(EditError::NoSuchWorld(world)) };
    match edit {
        Edit::AddWorld(place) => {
            model.worlds.push(World::default());
            places.extend(place.filter(|_| !places.is_empty()));
        }
        Edit::Move(world, place) => places.get_mut(world).into_iter().for_each(|old| *old = place),
        Edit::RemoveWorld(world) if world == model.root => return Err(EditError::IsRoot),
        Edit::RemoveWorld(world) => {
            remove_world(&mut model, known(world)?);
            if world < places.len() {
                places.remove(world);
            }
        }
        Edit::MakeRoot(world) => model.root = known(world)?,
        Edit::ToggleAtom(world, typed) => toggle_atom(&mut model.worlds[known(world)?], &typed)?,
        Edit::AddEdge((from, k, to)) => {
            model.edges.push((known(from)?, known_index(axioms, k)?, known(to)?));
        }
        Edit::RemoveEdge(edge) => model.edges.retain(|&other| other != edge),
        Edit::Repair => model = repair(problem, model),
        Edit::Tidy => places.clear(),
    }
    model.edges.sort_unstable();
    model.edges.dedup();
    while !places.is_empty() && places.len() < model.worlds.len() {
        // A world that a repair adds stands by the world that it sees.
        let new = places.len();
        let seen = model.edges.iter().find(|edge| edge.0 == new && edge.2 < new);
        places.push(free_place(&places, places[seen.map_or(new - 1, |edge| edge.2)]));
    }
    Ok(pinned(Drawing { model: model.into(), places, names, relations }, axioms))
}

/// The drawing with the places that it is shown at, unless it is too large to be shown whole.
fn pinned(drawing: Drawing, axioms: &Axioms) -> Drawing {
    let figure = ModelFigure::new(drawing, axioms);
    let places = if figure.is_whole() { figure.places() } else { figure.drawing.places };
    Drawing { places, ..figure.drawing }
}

/// A place near `beside` that is clear of all those taken.
fn free_place(taken: &[Place], beside: Place) -> Place {
    let directions = [(1, 0), (0, 1), (0, -1), (1, 1), (1, -1), (-1, 0), (-1, 1), (-1, -1)];
    let place = |distance: i16, (x, y): (i16, i16)| {
        let step = |from: i16, by: i16| from.saturating_add(by * distance);
        (step(beside.0, x * SPACING.0), step(beside.1, y * SPACING.1))
    };
    let is_near = |a: &Place, b: &Place| a.0.abs_diff(b.0) < 85 && a.1.abs_diff(b.1) < 70;
    let candidates = (1..100).flat_map(|distance| directions.map(|way| place(distance, way)));
    let mut free = candidates.filter(|candidate| !taken.iter().any(|old| is_near(old, candidate)));
    // A row of more than four would soon leave a phone's screen.
    let leftmost = taken.iter().map(|place| place.0).min().unwrap_or(0);
    let compact = free.clone().take(24).find(|place| place.0.abs_diff(leftmost) < 400);
    compact.or_else(|| free.next()).unwrap_or(beside)
}

fn remove_world(model: &mut Model, world: usize) {
    let renumber = |other: usize| other - usize::from(other > world);
    model.worlds.remove(world);
    model.edges.retain(|&(from, _, to)| from != world && to != world);
    for (from, _, to) in &mut model.edges {
        *from = renumber(*from);
        *to = renumber(*to);
    }
    model.root = renumber(model.root);
}

fn toggle_atom(world: &mut World, typed: &str) -> Result<(), EditError> {
    // A name that came with a loaded model can be removed even if it is no atom.
    let name = atom_name(typed).ok();
    let held = world.atoms.iter().position(|atom| **atom == *name.as_deref().unwrap_or(typed));
    match (held, name) {
        (Some(position), _) => _ = world.atoms.remove(position),
        (None, Some(name)) => world.atoms.push(name.into()),
        (None, None) => return Err(EditError::NotAnAtom(typed.chars().take(30).collect())),
    }
    world.atoms.sort();
    Ok(())
}

fn known_index(axioms: &Axioms, k: Index) -> Result<Index, EditError> {
    if k <= axioms.highest_index() { Ok(k) } else { Err(EditError::NoSuchIndex(k)) }
}

/// A model's JSON, if the page can show it and the logic has its indices.
pub(crate) fn load(json: &str, axioms: &Axioms) -> Result<Drawing, EditError> {
    let drawing = Drawing::read(json).map_err(EditError::Unreadable)?;
    let model = &drawing.model;
    if model.worlds.len() > MAX_WORLDS || model.edges.len() > MAX_EDGES {
        return Err(EditError::TooLarge);
    }
    model.edges.iter().try_for_each(|edge| known_index(axioms, edge.1).map(drop))?;
    Ok(drawing)
}
