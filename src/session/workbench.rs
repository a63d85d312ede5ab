//! The state of the model editor.
//!
//! The user's model outlives changes of formula. Every change to it is a new version, so every one
//! can be undone, starting afresh and dropping the model too.

use super::editor;
use super::editor::{Edit, EditError};
use super::undo::Versions;
use crate::certificate::Model;
use crate::figure::model::{Drawing, EdgeFilter, Element};
use crate::problem::Problem;
use crate::store::{Formula, Index};

/// How many subformulas are listed at first, and how many more on each request.
const SUBFORMULAS: usize = 60;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Bench {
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
pub(crate) struct Workbench {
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

impl Default for Workbench {
    fn default() -> Workbench {
        Workbench {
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

impl Workbench {
    /// The user's own model.
    pub fn edited(&self) -> Option<&Drawing> {
        self.versions.present()
    }

    /// Starts again with these versions.
    pub(super) fn reset(&mut self, versions: Versions) {
        let replacements = self.replacements + 1;
        *self = Workbench { versions, replacements, ..Workbench::default() };
        self.filter.shows_implied = self.edited().is_some();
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

    /// `shown` is the model on the screen.
    pub(super) fn reduce(
        &mut self,
        problem: Option<&Problem>,
        shown: Option<Drawing>,
        action: Bench,
    ) {
        self.error = self.try_reduce(problem.ok_or(EditError::NoFormula), shown, action).err();
    }

    fn try_reduce(
        &mut self,
        problem: Result<&Problem, EditError>,
        shown: Option<Drawing>,
        action: Bench,
    ) -> Result<(), EditError> {
        match action {
            Bench::Select(None) => self.deselect(),
            Bench::Select(element) => self.selected = element,
            Bench::BeginEdge(from) => self.open_edge = Some(OpenEdge::NeedsTarget { from }),
            Bench::Connect(from, to) => match problem.clone()?.axioms().highest_index() {
                0 => self.edit(problem?, shown, Edit::AddEdge((from, 0, to)))?,
                _ => self.open_edge = Some(OpenEdge::NeedsIndex { from, to }),
            },
            Bench::Edit(edit) => self.edit(problem?, shown, edit)?,
            Bench::RemoveSelected => match self.selected {
                Some(Element::World(world)) => {
                    self.edit(problem?, shown, Edit::RemoveWorld(world))?
                }
                Some(Element::Edge(edge)) => self.edit(problem?, shown, Edit::RemoveEdge(edge))?,
                None => {}
            },
            Bench::Undo => {
                self.versions.undo();
                self.deselect();
            }
            Bench::Redo => {
                self.versions.redo();
                self.deselect();
            }
            Bench::Blank => self.replace(Some(Drawing::blank())),
            Bench::Discard => self.replace(None),
            Bench::Load(json) => self.replace(Some(editor::load(&json, problem?.axioms())?)),

            Bench::ShowRelation(k, true) => _ = self.filter.hidden_relations.remove(&k),
            Bench::ShowRelation(k, false) => _ = self.filter.hidden_relations.insert(k),
            Bench::ShowImplied(shows_implied) => self.filter.shows_implied = shows_implied,
            Bench::Unfold(is_unfolded) => self.is_unfolded = is_unfolded,
            Bench::Depth(depth) => self.depth = depth,

            Bench::Probe(text) => {
                self.probe = text;
                self.highlighted = None;
            }
            Bench::Highlight(formula) => self.highlighted = formula,
            Bench::MoreSubformulas => self.listed_subformulas += SUBFORMULAS,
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
        self.versions.push(Some(editor::apply(problem, drawing, edit.clone())?));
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
