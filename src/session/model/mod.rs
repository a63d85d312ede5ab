//! The model editor.
//!
//! The user's model outlives changes of formula. Every change to it is a new version, so every one
//! can be undone, starting afresh and dropping the model too.

pub(crate) mod edit;
pub(crate) mod screen;
pub(crate) mod versions;

use self::edit::{Edit, EditError};
use self::versions::Versions;
use super::Context;
use super::storage::Storage;
use crate::certificate::Model;
use crate::figure::model::{Drawing, EdgeFilter, Element};
use crate::problem::Problem;
use crate::store::{Formula, Index};

/// Followed by the id of the exercise, if there is one.
const VERSIONS: &str = "lucarne-versions-1 ";
/// The most worlds and edges, together, of a model in a link.
const MAX_LINKED: usize = 1000;
/// How many subformulas are listed at first, and how many more on each request.
const SUBFORMULAS: usize = 60;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ModelAction {
    /// Selects a part. With `None` it also gives up the edge that is being drawn.
    Select(Option<Element>),
    /// Begins an edge at this world. Its target is picked next.
    BeginEdge(usize),
    /// Adds an edge from the first world to the second, after asking for its index if need be.
    Connect(usize, usize),
    Edit(Edit),
    /// Removes what is selected now, which a view that is a frame behind may not know.
    RemoveSelected,
    Undo,
    Redo,
    /// Starts from one world.
    Blank,
    /// Puts the user's model aside for the solver's.
    Discard,
    /// Reads a model's JSON.
    Load(String),

    ShowRelation(Index, bool),
    ShowImplied(bool),
    Unfold(bool),
    Depth(usize),

    /// Types a formula to evaluate in place of the problem's.
    Probe(String),
    /// Shows where a subformula is true.
    Highlight(Option<Formula>),
    MoreSubformulas,
}

/// An edge that the user has begun.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OpenEdge {
    NeedsTarget { from: usize },
    NeedsIndex { from: usize, to: usize },
}

#[derive(Clone, Debug)]
pub(crate) struct ModelEditor {
    pub versions: Versions,
    /// Counts the times that the whole model was replaced, after which the view is fitted again.
    pub replacements: usize,
    pub selected: Option<Element>,
    pub open_edge: Option<OpenEdge>,
    pub error: Option<EditError>,
    pub filter: EdgeFilter,
    /// Whether the selected edge is shown unfolded.
    pub is_unfolded: bool,
    /// How deep chains are nested in an unfolded edge.
    pub depth: usize,
    pub probe: String,
    pub highlighted: Option<Formula>,
    pub listed_subformulas: usize,
}

impl Default for ModelEditor {
    fn default() -> ModelEditor {
        ModelEditor {
            versions: Versions::default(),
            replacements: 0,
            selected: None,
            open_edge: None,
            error: None,
            filter: EdgeFilter::default(),
            is_unfolded: false,
            depth: 3,
            probe: String::new(),
            highlighted: None,
            listed_subformulas: SUBFORMULAS,
        }
    }
}

pub(crate) fn fits_in_link(Drawing { model, .. }: &Drawing) -> bool {
    model.worlds.len() + model.edges.len() <= MAX_LINKED
}

impl ModelEditor {
    /// The user's own model.
    pub fn edited(&self) -> Option<&Drawing> {
        self.versions.present()
    }

    /// The model on the screen: the user's own, or else the solver's small one.
    pub fn shown(&self, context: Context<'_>) -> Option<Drawing> {
        context.problem.parsed.as_ref().ok()?;
        let is_told = !context.hides_answers() || context.has_run_accepted;
        let solvers = context.problem.solvers_model().filter(|_| is_told);
        self.edited().cloned().or_else(|| Some(solvers?.clone().into()))
    }

    /// Starts on the model that a link or an exercise has `opened`, with the stored versions.
    pub(super) fn open(
        &mut self,
        opened: Option<Drawing>,
        storage: &Storage,
        exercise: Option<&str>,
    ) {
        let key = format!("{VERSIONS}{}", exercise.unwrap_or_default());
        let stored = storage.get(&key).and_then(Versions::read);
        let has_draft = exercise.is_some() && stored.is_some();
        let mut versions = stored.unwrap_or_default();
        let unlinked = self.edited().filter(|drawing| !fits_in_link(drawing));
        let is_stored = match &opened {
            Some(drawing) => versions.go_to(drawing),
            // Undo can still bring back a model that the user dropped before a reload.
            None => has_draft || (unlinked.is_none() && versions.present().is_none()),
        };
        // The browser's Back restores neither a draft nor a model too large for a link, so Undo does.
        match unlinked {
            _ if is_stored => {}
            _ if has_draft => versions.push(opened),
            Some(drawing) => {
                versions = Versions::new(Some(drawing.clone()));
                versions.push(opened);
            }
            None => versions = Versions::new(opened),
        }
        *self =
            ModelEditor { versions, replacements: self.replacements + 1, ..ModelEditor::default() };
        self.filter.shows_implied = self.edited().is_some();
    }

    pub(super) fn save(&self, storage: &mut Storage, exercise: Option<&str>) {
        let key = format!("{VERSIONS}{}", exercise.unwrap_or_default());
        storage.set(&key, self.edited().is_none_or(fits_in_link).then(|| self.versions.write()));
    }

    /// Forgets what referred to the last formula, or to its model.
    pub(super) fn on_new_problem(&mut self) {
        self.deselect();
        self.highlighted = None;
        self.error = None;
        self.filter.hidden_relations.clear();
        self.replacements += usize::from(self.edited().is_none());
    }

    fn deselect(&mut self) {
        self.selected = None;
        self.open_edge = None;
        self.is_unfolded = false;
    }

    /// The result is whether the user's model has changed.
    pub(super) fn reduce(&mut self, action: ModelAction, context: Context<'_>) -> bool {
        let before = self.edited().cloned();
        let problem = context.problem.parsed.as_deref().map_err(|_| EditError::NoFormula);
        self.error = self.try_reduce(problem, self.shown(context), action).err();
        self.edited() != before.as_ref()
    }

    fn try_reduce(
        &mut self,
        problem: Result<&Problem, EditError>,
        shown: Option<Drawing>,
        action: ModelAction,
    ) -> Result<(), EditError> {
        match action {
            ModelAction::Select(None) => self.deselect(),
            ModelAction::Select(element) => self.selected = element,
            ModelAction::BeginEdge(from) => self.open_edge = Some(OpenEdge::NeedsTarget { from }),
            ModelAction::Connect(from, to) => match problem.clone()?.axioms().highest_index() {
                0 => self.edit(problem?, shown, Edit::AddEdge((from, 0, to)))?,
                _ => self.open_edge = Some(OpenEdge::NeedsIndex { from, to }),
            },
            ModelAction::Edit(edit) => self.edit(problem?, shown, edit)?,
            ModelAction::RemoveSelected => match self.selected {
                Some(Element::World(world)) => {
                    self.edit(problem?, shown, Edit::RemoveWorld(world))?
                }
                Some(Element::Edge(edge)) => self.edit(problem?, shown, Edit::RemoveEdge(edge))?,
                None => {}
            },
            ModelAction::Undo => {
                self.versions.undo();
                self.deselect();
            }
            ModelAction::Redo => {
                self.versions.redo();
                self.deselect();
            }
            ModelAction::Blank => self.replace(Some(Drawing::blank())),
            ModelAction::Discard => self.replace(None),
            ModelAction::Load(json) => self.replace(Some(edit::load(&json, problem?.axioms())?)),

            ModelAction::ShowRelation(k, true) => _ = self.filter.hidden_relations.remove(&k),
            ModelAction::ShowRelation(k, false) => _ = self.filter.hidden_relations.insert(k),
            ModelAction::ShowImplied(shows_implied) => self.filter.shows_implied = shows_implied,
            ModelAction::Unfold(is_unfolded) => self.is_unfolded = is_unfolded,
            ModelAction::Depth(depth) => self.depth = depth,

            ModelAction::Probe(text) => {
                self.probe = text;
                self.highlighted = None;
            }
            ModelAction::Highlight(formula) => self.highlighted = formula,
            ModelAction::MoreSubformulas => self.listed_subformulas += SUBFORMULAS,
        }
        Ok(())
    }

    fn replace(&mut self, version: Option<Drawing>) {
        self.versions.push(version);
        self.replacements += 1;
        self.deselect();
    }

    fn edit(
        &mut self,
        problem: &Problem,
        shown: Option<Drawing>,
        edit: Edit,
    ) -> Result<(), EditError> {
        let Some(drawing) = shown else { return Ok(()) };
        let count = drawing.model.worlds.len();
        self.versions.push(Some(edit::apply(problem, drawing, edit.clone())?));
        self.open_edge = None;
        match edit {
            Edit::AddWorld(_) => self.selected = Some(Element::World(count)),
            Edit::Move(world, _) => self.selected = Some(Element::World(world)),
            Edit::RemoveWorld(_) | Edit::RemoveEdge(_) => self.deselect(),
            Edit::AddEdge((_, k, to)) => {
                // An edge that was just drawn must not vanish.
                self.filter.shows_implied = true;
                self.filter.hidden_relations.remove(&k);
                self.selected = Some(Element::World(to));
            }
            Edit::Tidy => self.replacements += 1,
            Edit::MakeRoot(_) | Edit::ToggleAtom(..) | Edit::Repair => {}
        }
        Ok(())
    }

    /// The selection, if `model` has it.
    pub fn selected_in(&self, model: &Model) -> Option<Element> {
        self.selected.filter(|element| match element {
            Element::World(world) => *world < model.worlds.len(),
            Element::Edge(edge) => model.edges.contains(edge),
        })
    }
}
