//! The editor itself: the drawing, the pen, and the tools for what is selected.

use std::rc::Rc;

use crate::certificate::Edge;
use crate::figure::frame::{depths, unfold};
use crate::figure::model::{Drawing, Element, ModelFigure, Tie, atom_text, quoted, stray_atom};
use crate::figure::scene::Scene;
use crate::logic::Axiom;
use crate::session::model::ModelEditor;
use crate::session::model::pen::{Stroke, drawable};
use crate::sort::ascending;
use crate::store::Index;

pub(super) const MAX_ATOMS: usize = 60;

/// A scene of worlds, and what the pointer may do with them.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Board {
    pub scene: Rc<Scene>,
    pub ties: Vec<Tie>,
    pub selected: Option<Element>,
    /// Whether the keys edit the model.
    pub is_editable: bool,
    /// Whether worlds can be added and moved.
    pub can_place: bool,
    /// Whether one world can be dragged onto another.
    pub can_connect: bool,
    /// Whether an edge has been begun, whose target is picked next.
    pub is_picking_target: bool,
    /// Whether the scene is only the part of a large model around the selection.
    pub is_neighbourhood: bool,
    /// When this changes, the scene is of another model.
    pub replacements: usize,
}

pub(crate) struct DrawingScreen {
    pub board: Board,
    /// The selected edge unfolded, which then stands in the board's place.
    pub unfolded: Option<Rc<Scene>>,
    /// `None` if the frame is fixed.
    pub pen: Option<PenScreen>,
    pub tools: Tools,
    pub error: Option<String>,
    pub can_undo: bool,
    pub can_redo: bool,
    /// Each relation that has arrows: its index, its name, and whether it is shown.
    pub relations: Vec<(Index, String, bool)>,
    /// Whether implied edges are shown, if there are any.
    pub shows_implied: Option<bool>,
}

pub(crate) struct PenScreen {
    /// Each relation that can be drawn: its letter or number, and its name.
    pub relations: Vec<(String, String)>,
    /// The position of the chosen one.
    pub chosen: usize,
    pub stroke: Stroke,
}

/// What can be done with the selection.
pub(crate) enum Tools {
    Nothing,
    World {
        world: usize,
        name: String,
        /// Each atom with the way it is shown, and whether it is true at the world. `None` in a bare frame.
        atoms: Option<Vec<(String, String, bool)>>,
    },
    /// `depths` is how many depths of unfolding differ.
    Edge {
        edge: Edge,
        about: String,
        depths: usize,
        depth: usize,
    },
    PickTarget(String),
}

impl ModelEditor {
    /// The editor's figure of `drawing`, before anything is asked of it.
    pub fn figure(&self, drawing: Drawing) -> ModelFigure {
        let figure = ModelFigure::new(drawing, self.problem.axioms());
        ModelFigure {
            selected: self.selected_in(&figure.drawing.model),
            filter: self.filter.clone(),
            ..figure
        }
    }

    pub(super) fn error_sentence(&self) -> Option<String> {
        self.error.as_ref().map(|error| format!("Not done: {error}."))
    }
}

impl DrawingScreen {
    /// Without `has_valuation`, the atoms in the figure are not the user's, and cannot be changed.
    pub fn new(editor: &ModelEditor, figure: &ModelFigure, has_valuation: bool) -> DrawingScreen {
        let (axioms, is_free) = (&figure.axioms, editor.fixed_frame().is_none());
        let unfolded = match figure.selected {
            Some(Element::Edge(edge)) if editor.is_unfolded => Some(
                unfold(&figure.frame, axioms, edge, editor.depth, &|world| {
                    figure.drawing.name(world)
                })
                .into(),
            ),
            _ => None,
        };
        let is_drawn_backwards = |k| {
            axioms
                .converse(k)
                .is_some_and(|j| j < k && figure.frame.satisfies(Axiom::Converse(k, j)))
        };
        let indices = ascending(figure.drawing.model.edges.iter().map(|edge| edge.1));
        let relations = indices.into_iter().filter(|&k| !is_drawn_backwards(k));
        let pen = || PenScreen {
            relations: drawable(axioms)
                .map(|k| (axioms.letters().name(k).into_owned(), axioms.relation(k)))
                .collect(),
            chosen: drawable(axioms).position(|k| k == editor.pen.index(axioms)).unwrap_or(0),
            stroke: editor.pen.stroke(axioms),
        };
        DrawingScreen {
            board: Board {
                scene: figure.draw().into(),
                ties: Vec::new(),
                selected: figure.selected,
                is_editable: true,
                can_place: is_free && figure.is_whole(),
                can_connect: is_free,
                is_picking_target: editor.source.is_some(),
                is_neighbourhood: !figure.is_whole(),
                replacements: editor.replacements,
            },
            unfolded,
            pen: is_free.then(pen),
            tools: Tools::new(editor, figure, has_valuation),
            error: editor
                .error_sentence()
                .filter(|_| editor.typed_line.is_none())
                .or_else(|| warning(figure)),
            can_undo: editor.versions.can_undo(),
            can_redo: editor.versions.can_redo(),
            relations: relations.map(|k| (k, axioms.relation(k), editor.filter.shows(k))).collect(),
            shows_implied: figure.has_implied_edges().then_some(editor.filter.shows_implied),
        }
    }
}

/// What a loaded model, or one kept from another formula, has that no formula here can speak of.
fn warning(figure: &ModelFigure) -> Option<String> {
    let k = figure.drawing.highest_index();
    if k > figure.axioms.highest_index() {
        return Some(format!("The model has edges with index {k}, which this logic lacks."));
    }
    Some(format!(
        "{} is not an atom, so it makes no formula true.",
        quoted(stray_atom(&figure.drawing.model)?)
    ))
}

impl Tools {
    fn new(editor: &ModelEditor, figure: &ModelFigure, has_valuation: bool) -> Tools {
        let ModelFigure { axioms, drawing, .. } = figure;
        match (editor.source, figure.selected) {
            (Some(from), selected) => {
                let question = match selected {
                    Some(Element::World(to)) if to != from => format!(" To {}?", drawing.name(to)),
                    _ => String::new(),
                };
                Tools::PickTarget(format!(
                    "An edge from {}: pick its target.{question}",
                    drawing.name(from)
                ))
            }
            (None, Some(Element::World(world))) => {
                let held = &drawing.model.worlds[world].atoms;
                let anywhere =
                    held.iter().chain(drawing.model.worlds.iter().flat_map(|other| &other.atoms));
                let of_formula =
                    editor.problem.store().atoms().map(|(name, _)| name).take(MAX_ATOMS);
                let mut names: Vec<&str> =
                    ascending(anywhere.take(MAX_ATOMS).map(AsRef::as_ref).chain(of_formula));
                if names.is_empty() {
                    names.extend(["p", "q"]);
                }
                let atom = |name: &str| {
                    (name.to_owned(), atom_text(name), held.iter().any(|atom| **atom == *name))
                };
                let atoms = has_valuation.then(|| names.into_iter().map(atom).collect());
                Tools::World { world, name: drawing.name(world), atoms }
            }
            (None, Some(Element::Edge(edge))) => {
                let axiom =
                    axioms.of(edge.1).first().copied().filter(|_| !figure.detours(edge).is_empty());
                let depths = axiom.map_or(0, |axiom| depths(axioms, Some(axiom)));
                Tools::Edge {
                    edge,
                    about: about_edge(figure, edge),
                    depths,
                    depth: editor.depth.min(depths),
                }
            }
            (None, None) => Tools::Nothing,
        }
    }
}

fn about_edge(figure: &ModelFigure, edge @ (from, k, to): Edge) -> String {
    let axioms = &figure.axioms;
    let about_path = |path: &[Index]| {
        let inner = figure.frame.path(from, path, to);
        let relations: Vec<String> =
            path.iter().map(|&j| format!("${}$", axioms.relation(j))).collect();
        let names: Vec<String> =
            inner.iter().flatten().map(|&world| figure.drawing.name(world)).collect();
        match inner.map(|worlds| worlds.len()) {
            None => format!(" needs a path by {} beside it", relations.join(" then ")),
            Some(0) => format!(" is an edge of {} too", relations[0]),
            Some(1) => format!(" has the intermediate world ${}$", names[0]),
            Some(_) => format!(" has a path through ${}$", names.join(", ")),
        }
    };
    let paths: Vec<String> = axioms.expansions(k).map(|path| about_path(path)).collect();
    format!("The edge ${}${}.", figure.drawing.edge_text(axioms, edge), paths.join(", and"))
}
