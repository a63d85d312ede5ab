//! Changes to a drawing. Each keeps it well formed, and none needs it to meet the frame conditions.
//!
//! Invariant: no edit but [`Edit::Move`] and [`Edit::Tidy`] changes the place of a world, and none
//! but [`Edit::Rename`] its name. An edge's index is that of the model's figure in the problem's logic.

use std::fmt;
use std::rc::Rc;

use super::fits_in_link;
use crate::certificate::{Frame, Model, World};
use crate::figure::model::{Drawing, DrawingError, Edge, ModelFigure, Place, check_name, quoted};
use crate::logic::{Axioms, Property};
use crate::problem::Problem;
use crate::semantics::Evaluation;
use crate::sort::Arrange;
use crate::store::{Index, Node, Store};
use crate::syntax::atom_name;
use crate::worker::jobs::{MAX_EDGES, MAX_WORLDS};

/// How far a world that the program places stands from the others, across and down.
const SPACING: Place = (120, 100);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    /// At this place, or else at a free one.
    AddWorld(Option<Place>),
    Move(usize, Place),
    Rename(usize, String),
    RemoveWorld(usize),
    MakeRoot(usize),
    /// Makes the atom, as typed, true at the world if it was false, and false if it was true.
    ToggleAtom(usize, String),
    /// Where the relation has a converse, each edge comes and goes with its converse.
    AddEdge(Edge),
    AddBothWays(Edge),
    /// Makes the two ends, and all that see one of them and are seen by it, see each other.
    JoinClusters(Edge),
    RemoveEdge(Edge),
    /// Adds what the frame conditions ask for.
    Repair,
    /// Places all worlds automatically.
    Tidy,
}

impl Edit {
    pub fn keeps_frame(&self) -> bool {
        matches!(self, Edit::Move(..) | Edit::MakeRoot(_) | Edit::ToggleAtom(..) | Edit::Tidy)
    }
}

/// Why an edit was not made, or a file not loaded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum EditError {
    NoSuchWorld(usize),
    NoSuchIndex(Index),
    IsRoot,
    NotAnAtom(String),
    BadName(String),
    Unreadable(DrawingError),
    FrameIsFixed,
    TooLarge,
    TooLargeToRepair,
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            EditError::NoSuchWorld(world) => write!(f, "there is no world {world}"),
            EditError::NoSuchIndex(k) => write!(f, "this logic has no index {k}"),
            EditError::IsRoot => {
                f.write_str("the root cannot be removed; make another world the root first")
            }
            EditError::NotAnAtom(typed) => {
                write!(f, "“{typed}” is not an atom: write a letter, then letters and digits")
            }
            EditError::BadName(cause) | EditError::Unreadable(cause) => f.write_str(cause),
            EditError::FrameIsFixed => f.write_str("this exercise fixes the worlds and the edges"),
            EditError::TooLarge => write!(
                f,
                "the page shows at most {MAX_WORLDS} worlds and {MAX_EDGES} edges; the command line \
                 has no such limit"
            ),
            EditError::TooLargeToRepair => {
                write!(f, "the repair would take too many edges; the limit is {MAX_EDGES}")
            }
        }
    }
}

pub(crate) fn apply(problem: &Problem, drawing: Drawing, edit: Edit) -> Result<Drawing, EditError> {
    let figure = ModelFigure::new(drawing, problem.axioms());
    let (axioms, mut drawing) = (&figure.axioms, figure.pinned());
    let (mut names, count) = (drawing.all_names(), drawing.worlds().len());
    let known = |world| if world < count { Ok(world) } else { Err(EditError::NoSuchWorld(world)) };
    let known_edge = |(from, k, to): Edge| Ok((known(from)?, known_index(axioms, k)?, known(to)?));
    let with_converse =
        |edge @ (from, k, to): Edge| [edge, axioms.converse(k).map_or(edge, |j| (to, j, from))];
    let (model, places) = (Rc::make_mut(&mut drawing.model), &mut drawing.places);
    match edit {
        Edit::AddWorld(place) => {
            model.worlds.push(World::default());
            places.extend(place.filter(|_| !places.is_empty()));
        }
        Edit::Move(world, place) => places.get_mut(world).into_iter().for_each(|old| *old = place),
        Edit::Rename(world, name) => {
            names[known(world)?] = new_name(&figure.drawing, world, name.trim())?
        }
        Edit::RemoveWorld(world) if world == model.root => return Err(EditError::IsRoot),
        Edit::RemoveWorld(world) => {
            remove_world(model, known(world)?);
            names.remove(world);
            if world < places.len() {
                places.remove(world);
            }
        }
        Edit::MakeRoot(world) => model.root = known(world)?,
        Edit::ToggleAtom(world, typed) => toggle_atom(&mut model.worlds[known(world)?], &typed)?,
        Edit::AddEdge(edge) => model.edges.extend(with_converse(known_edge(edge)?)),
        Edit::AddBothWays(edge @ (from, k, to)) => {
            model
                .edges
                .extend([known_edge(edge)?, (to, k, from)].into_iter().flat_map(with_converse));
        }
        Edit::JoinClusters(edge) => {
            let edges = cluster_edges(&figure.frame, axioms, known_edge(edge)?)?;
            model.edges.extend(edges.into_iter().flat_map(with_converse));
        }
        Edit::RemoveEdge(edge) => {
            let removed = with_converse(edge);
            model.edges.retain(|other| !removed.contains(other));
        }
        Edit::Repair => *model = repaired(problem, &figure).ok_or(EditError::TooLargeToRepair)?,
        Edit::Tidy => places.clear(),
    }
    model.edges.arrange();
    model.edges.dedup();
    check_size(model)?;
    while !places.is_empty() && places.len() < model.worlds.len() {
        // A world that a repair adds stands by the world that it sees.
        let new = places.len();
        let seen = model.edges.iter().find(|edge| edge.0 == new && edge.2 < new);
        places.push(free_place(places, places[seen.map_or(new - 1, |edge| edge.2)]));
    }
    drawing.set_names(names);
    Ok(ModelFigure::new(drawing, problem.axioms()).pinned())
}

fn new_name(drawing: &Drawing, world: usize, name: &str) -> Result<String, EditError> {
    check_name(name).map_err(EditError::BadName)?;
    if drawing.world_named(name).is_some_and(|other| other != world) {
        return Err(EditError::BadName(format!("another world is named {}", quoted(name))));
    }
    Ok(name.to_owned())
}

/// Where the relation must be reflexive, every other world is made a cluster by itself.
fn cluster_edges(
    frame: &Frame,
    axioms: &Axioms,
    (from, k, to): Edge,
) -> Result<Vec<Edge>, EditError> {
    let cluster =
        |end| frame.successors(end, k).filter(move |&other| frame.has_edge((other, k, end)));
    let mut members: Vec<usize> = cluster(from).chain(cluster(to)).chain([from, to]).collect();
    members.arrange();
    members.dedup();
    if members.len().pow(2) > MAX_EDGES {
        return Err(EditError::TooLarge);
    }
    let inside = members.iter().flat_map(|&s| members.iter().map(move |&t| (s, k, t)));
    let looping = if axioms.implies(k, Property::Reflexive) { frame.worlds() } else { 0 };
    Ok(inside.chain((0..looping).map(|world| (world, k, world))).collect())
}

/// It keeps the value of the problem's formula where it can, if the formula speaks of this model.
fn repaired(problem: &Problem, ModelFigure { drawing, axioms, .. }: &ModelFigure) -> Option<Model> {
    let (store, goal) = match Evaluation::new(drawing, axioms.letters(), problem.store()) {
        Ok(evaluation) => (evaluation.store, problem.goal()),
        Err(_) => {
            let mut store = Store::default();
            let top = store.add(Node::True);
            (store, top)
        }
    };
    Model::clone(&drawing.model).repaired(axioms, &store, goal)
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

pub(super) fn toggle_atom(world: &mut World, typed: &str) -> Result<(), EditError> {
    // A name that came with a loaded model can be removed even if it is no atom.
    let name = atom_name(typed).ok();
    let held = world.atoms.iter().position(|atom| **atom == *name.as_deref().unwrap_or(typed));
    match (held, name) {
        (Some(position), _) => _ = world.atoms.remove(position),
        (None, Some(name)) => world.atoms.push(name.into()),
        (None, None) => return Err(EditError::NotAnAtom(typed.chars().take(30).collect())),
    }
    world.atoms.arrange();
    Ok(())
}

fn known_index(axioms: &Axioms, k: Index) -> Result<Index, EditError> {
    if k <= axioms.highest_index() { Ok(k) } else { Err(EditError::NoSuchIndex(k)) }
}

fn check_size(model: &Model) -> Result<(), EditError> {
    let fits = model.worlds.len() <= MAX_WORLDS && model.edges.len() <= MAX_EDGES;
    fits.then_some(()).ok_or(EditError::TooLarge)
}

/// A model as JSON or in one line, if the page can show it.
pub(super) fn read(text: &str) -> Result<Drawing, EditError> {
    let drawing = Drawing::read(text).map_err(EditError::Unreadable)?;
    check_size(&drawing.model)?;
    Ok(drawing)
}

/// As [`read`], if the logic has the model's numbered relations.
pub(crate) fn load(text: &str, axioms: &Axioms) -> Result<Drawing, EditError> {
    let drawing = read(text)?;
    if drawing.relations.is_empty() {
        known_index(axioms, drawing.highest_index())?;
    }
    Ok(drawing)
}

/// A model that was typed over `old`. Each arrow gets its converse, and the same worlds stay in place.
pub(super) fn load_typed(
    text: &str,
    axioms: &Axioms,
    old: Option<&Drawing>,
) -> Result<Drawing, EditError> {
    let mut drawing = load(text, axioms)?.with_converses(axioms);
    check_size(&drawing.model)?;
    let has_same_size =
        |old: &&Drawing| fits_in_link(old) && old.places.len() == drawing.worlds().len();
    if let Some(old) = old.filter(has_same_size).filter(|_| drawing.places.is_empty()) {
        let place = |name: &String| Some(old.places[old.world_named(name)?]);
        drawing.places =
            drawing.all_names().iter().map(place).collect::<Option<_>>().unwrap_or_default();
    }
    Ok(drawing)
}
