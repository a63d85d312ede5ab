//! What the Model tab shows: the figure, the tools for its selection, and where formulas are true.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::{ModelEditor, OpenEdge};
use crate::certificate::Truth;
use crate::figure::frame::{depths, unfold};
use crate::figure::model::{
    Edge, Element, ModelFigure, atom_text, edge_text, fault_sentence, stray_atom, valuation,
    world_name,
};
use crate::figure::scene::Scene;
use crate::logic::Axioms;
use crate::problem::{Ask, Problem};
use crate::session::Context;
use crate::session::context::Pending;
use crate::store::{Formula, Index};

/// Worlds and edges, times subformulas. Evaluating more would stall the page.
const MAX_EVALUATION: usize = 20_000_000;
const MAX_ATOMS: usize = 60;
const MAX_SUBFORMULA: usize = 300;
const MAX_ROWS: usize = 30;
const EDGES_IN_A_ROW: usize = 24;

pub(crate) struct ModelScreen {
    pub figure: Rc<ModelFigure>,
    pub scene: Rc<Scene>,
    /// Whether the scene is the selected edge unfolded, and not the model.
    pub is_unfolded: bool,
    /// What the figure leaves out, if anything.
    pub caption: String,
    pub replacements: usize,
    pub tools: Tools,
    pub error: Option<String>,
    pub can_undo: bool,
    pub can_redo: bool,
    /// Whether there is a model of the solver's to go back to.
    pub can_discard: bool,
    /// Each relation that has edges: its index, its name, and whether it is shown.
    pub relations: Vec<(Index, String, bool)>,
    /// Whether implied edges are shown, if there are any.
    pub shows_implied: Option<bool>,
    /// This and the sentences below are in the markup of [`crate::learn::prose`].
    pub whose: &'static str,
    pub summary: String,
    pub faults: Vec<String>,
    /// What is said if there are no faults, unless the logic asks nothing of frames.
    pub all_clear: Option<&'static str>,
    pub can_repair: bool,
    pub subformulas: Vec<Subformula>,
    pub unlisted_subformulas: usize,
    pub probe: String,
    pub probe_error: Option<String>,
    pub rows: Vec<WorldRow>,
}

/// What can be done with the selection.
pub(crate) enum Tools {
    Nothing,
    /// Each atom with the way it is shown, and whether it is true at the world.
    World {
        world: usize,
        atoms: Vec<(String, String, bool)>,
    },
    /// `depths` is how many depths of unfolding differ.
    Edge {
        edge: Edge,
        about: String,
        depths: usize,
        depth: usize,
    },
    PickTarget {
        from: usize,
    },
    /// Each edge that could join the two worlds, with the name of its relation.
    PickIndex {
        question: String,
        edges: Vec<(Edge, String)>,
    },
}

pub(crate) struct Subformula {
    pub formula: Formula,
    pub text: String,
    pub is_lit: bool,
}

pub(crate) struct WorldRow {
    pub world: usize,
    pub atoms: String,
    pub is_ticked: bool,
    /// Each with its relation and its target in words.
    pub edges: Vec<(Edge, String)>,
    pub unlisted_edges: usize,
}

/// What is shown in place of a model.
pub(crate) struct NoModel {
    /// `None` if the solver has found that there is none.
    pub pending: Option<Pending>,
    pub logic: String,
    pub can_undo: bool,
    pub can_redo: bool,
    pub error: Option<String>,
}

impl ModelScreen {
    pub fn new(editor: &ModelEditor, context: Context<'_>) -> Result<ModelScreen, NoModel> {
        let error = editor.error.as_ref().map(|error| format!("Not done: {error}."));
        let (Some(drawing), Ok(problem)) = (editor.shown(context), &context.problem.parsed) else {
            let logic = context.problem.parsed.as_ref().map(|problem| problem.axioms().name());
            let pending = context.awaited(&context.problem.results.evidence).err();
            return Err(NoModel {
                pending,
                logic: logic.unwrap_or_default(),
                can_undo: editor.versions.can_undo(),
                can_redo: editor.versions.can_redo(),
                error,
            });
        };
        let axioms = problem.axioms();
        let mut figure = ModelFigure::new(drawing, axioms);
        let model = figure.drawing.model.clone();
        figure.selected = editor.selected_in(&model);
        figure.filter = editor.filter.clone();

        // In the problem's logic, so that letters name the same relations as in the model.
        let probe = (!editor.probe.trim().is_empty())
            .then(|| Problem::parse_in(&editor.probe, Some(axioms), Ask::Sat));
        let probed = probe.as_ref().and_then(|probe| probe.as_ref().ok());
        let subject = probed.unwrap_or(problem);
        let size = model.worlds.len() + model.edges.len();
        let is_quick = size.saturating_mul(subject.store().formulas().len()) <= MAX_EVALUATION;
        let truth = is_quick.then(|| Truth::new(subject.store(), &model));
        let lit = editor.highlighted.or(probed.map(Problem::formula));
        if let Some((truth, formula)) = truth.as_ref().zip(lit) {
            figure.truth =
                (0..model.worlds.len()).map(|world| truth.holds(formula, world)).collect();
            figure.ticked_formula =
                subject.store().abridged(formula, axioms.notation(), MAX_SUBFORMULA);
        }
        let whose = match editor.edited() {
            _ if context.is_review => "The student's [[model]].",
            Some(_) => "Your own [[model]].",
            None => "The solver's [[model]], made small.",
        };
        let what = if probed.is_some() { "The formula to evaluate" } else { "The formula" };
        let summary = match &truth {
            Some(truth) => {
                format!("{what} is {} at the root.", truth.holds(subject.formula(), model.root))
            }
            None => "The model is too large to evaluate here.".to_owned(),
        };

        let unfolded = match figure.selected {
            Some(Element::Edge(edge)) if editor.is_unfolded => {
                Some(unfold(&figure.frame, axioms, edge, editor.depth))
            }
            _ => None,
        };
        let indices: BTreeSet<Index> = model.edges.iter().map(|edge| edge.1).collect();
        let relation = |k| (k, axioms.relation(k), editor.filter.shows(k));
        let sentence = |fault| fault_sentence(&figure.drawing, axioms, fault);
        let faults: Vec<String> = figure.faults().iter().map(sentence).collect();
        let all_subformulas = subformulas(subject);
        let listed = all_subformulas.iter().take(editor.listed_subformulas);
        let is_unfolded = unfolded.is_some();
        let scene = unfolded.unwrap_or_else(|| figure.draw());
        let caption = scene.notes.join(" ");
        Ok(ModelScreen {
            is_unfolded,
            scene: scene.into(),
            caption,
            replacements: editor.replacements,
            tools: Tools::new(editor, &figure, problem),
            error: error.or_else(|| warning(&figure)),
            can_undo: editor.versions.can_undo(),
            can_redo: editor.versions.can_redo(),
            can_discard: editor.edited().is_some() && !context.is_model_exercise,
            relations: indices.into_iter().map(relation).collect(),
            shows_implied: figure.has_implied_edges().then_some(editor.filter.shows_implied),
            whose,
            summary,
            can_repair: !faults.is_empty() && !context.is_exercise_open,
            all_clear: all_clear(axioms).filter(|_| faults.is_empty()),
            faults,
            subformulas: listed.map(|&formula| subformula(subject, axioms, formula, lit)).collect(),
            unlisted_subformulas: all_subformulas.len().saturating_sub(editor.listed_subformulas),
            probe: editor.probe.clone(),
            probe_error: probe.as_ref().and_then(|probe| Some(probe.as_ref().err()?.to_string())),
            rows: rows(&figure),
            figure: figure.into(),
        })
    }
}

/// What a loaded model, or one kept from another formula, has that no formula here can speak of.
fn warning(figure: &ModelFigure) -> Option<String> {
    let model = &figure.drawing.model;
    if let Some(&(_, k, _)) = model.edges.iter().find(|edge| edge.1 > figure.axioms.highest_index())
    {
        return Some(format!("The model has edges with index {k}, which this logic lacks."));
    }
    let name: String = stray_atom(model)?.chars().take(30).collect();
    Some(format!("“{name}” is not an atom, so it makes no formula true."))
}

fn all_clear(axioms: &Axioms) -> Option<&'static str> {
    axioms.iter().next()?;
    Some(match axioms.as_density() {
        Some(_) => "Every edge has [[density]].",
        None => "The frame meets every condition of the logic.",
    })
}

/// The whole formula, and then its parts from the shortest on.
fn subformulas(subject: &Problem) -> Vec<Formula> {
    let store = subject.store();
    let mut sizes: Vec<usize> = Vec::new();
    for formula in store.formulas() {
        sizes.push(
            store.node(formula).parts().map(|part| sizes[part.id()]).fold(1, usize::saturating_add),
        );
    }
    let parts = store.subformulas(subject.formula()).into_iter();
    let ranked: BTreeSet<(usize, Formula)> = parts
        .map(|part| (if part == subject.formula() { 0 } else { sizes[part.id()] }, part))
        .collect();
    ranked.into_iter().map(|(_, part)| part).collect()
}

fn subformula(
    subject: &Problem,
    axioms: &Axioms,
    formula: Formula,
    lit: Option<Formula>,
) -> Subformula {
    let mut text = subject.store().abridged(formula, axioms.notation(), MAX_SUBFORMULA);
    // Two that are cut short could look alike, but their numbers differ.
    if text.contains('…') {
        text += &format!(" (no. {})", formula.id() + 1);
    }
    Subformula { formula, text, is_lit: lit == Some(formula) }
}

impl Tools {
    fn new(editor: &ModelEditor, figure: &ModelFigure, problem: &Problem) -> Tools {
        let axioms = &figure.axioms;
        match (editor.open_edge, figure.selected) {
            (Some(OpenEdge::NeedsTarget { from }), _) => Tools::PickTarget { from },
            (Some(OpenEdge::NeedsIndex { from, to }), _) => Tools::PickIndex {
                question: format!(
                    "An edge from ${}$ to ${}$, of",
                    world_name(from),
                    world_name(to)
                ),
                edges: axioms.indices().map(|k| ((from, k, to), axioms.relation(k))).collect(),
            },
            (None, Some(Element::World(world))) => {
                let model = &figure.drawing.model;
                let held = &model.worlds[world].atoms;
                let anywhere =
                    held.iter().chain(model.worlds.iter().flat_map(|other| &other.atoms));
                let of_formula = problem.store().atoms().map(|(name, _)| name).take(MAX_ATOMS);
                let names: BTreeSet<&str> =
                    anywhere.take(MAX_ATOMS).map(AsRef::as_ref).chain(of_formula).collect();
                let atom = |name: &str| {
                    (name.to_owned(), atom_text(name), held.iter().any(|atom| **atom == *name))
                };
                Tools::World { world, atoms: names.into_iter().map(atom).collect() }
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
        let names: Vec<String> = inner.iter().flatten().map(|&world| world_name(world)).collect();
        match inner.map(|worlds| worlds.len()) {
            None => format!(" needs a path by {} beside it", relations.join(" then ")),
            Some(0) => format!(" is an edge of {} too", relations[0]),
            Some(1) => format!(" has the intermediate world ${}$", names[0]),
            Some(_) => format!(" has a path through ${}$", names.join(", ")),
        }
    };
    let paths: Vec<String> = axioms.expansions(k).map(|path| about_path(path)).collect();
    format!("The edge ${}${}.", edge_text(axioms, edge), paths.join(", and"))
}

/// The worlds from a little before the selected one.
fn rows(figure: &ModelFigure) -> Vec<WorldRow> {
    let model = &figure.drawing.model;
    let count = model.worlds.len();
    let first = figure.centre().saturating_sub(3).min(count.saturating_sub(MAX_ROWS));
    let row = |world: usize| {
        let edges = model.edges.iter().filter(|edge| edge.0 == world);
        let named = |&edge: &Edge| {
            (edge, format!("{} {}", figure.axioms.relation(edge.1), world_name(edge.2)))
        };
        WorldRow {
            world,
            atoms: valuation(&model.worlds[world]),
            is_ticked: figure.truth.get(world) == Some(&true),
            unlisted_edges: edges.clone().count().saturating_sub(EDGES_IN_A_ROW),
            edges: edges.take(EDGES_IN_A_ROW).map(named).collect(),
        }
    };
    (first..count).take(MAX_ROWS).map(row).collect()
}
