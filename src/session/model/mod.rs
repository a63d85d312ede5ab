//! The Model tab: the editor, the questions about its model, and the exercises on given models.
//!
//! The user's model outlives changes of formula. Every change to it is a new version, so every one
//! can be undone, starting afresh and dropping the model too.

pub(crate) mod edit;
pub(crate) mod exercise;
pub(crate) mod inquiry;
mod lesson;
pub(crate) mod pen;
pub(crate) mod screen;
pub(crate) mod versions;

use std::rc::Rc;

use self::edit::{Edit, EditError};
use self::exercise::{AnswerAction, Exercise};
use self::inquiry::{Inquiry, InquiryAction, Topic, compare_request};
use self::pen::{Pen, Stroke};
use self::versions::Versions;
use super::Context;
use super::problem::CurrentProblem;
use super::storage::Storage;
use crate::certificate::Model;
use crate::figure::model::{Drawing, EdgeFilter, Element};
use crate::logic::Axioms;
use crate::problem::{Ask, Problem};
use crate::semantics::check_size;
use crate::store::{Formula, Index};
use crate::tasks::model::Demands;
use crate::worker::messages::Request;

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
    /// A click on a world. It ends the edge that is being drawn, or else selects the world.
    Pick(usize),
    /// Begins an edge at this world. Its target is picked next.
    BeginEdge(usize),
    /// Joins the first world to the second with the pen.
    Connect(usize, usize),
    /// Chooses the pen's relation, by its letter or number.
    DrawWith(String),
    DrawAs(Stroke),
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
    /// Types in the box that has the model in one line.
    TypeLine(String),
    /// Makes what was typed there the model.
    LoadLine,

    ShowRelation(Index, bool),
    ShowImplied(bool),
    Unfold(bool),
    Depth(usize),

    /// Shows where a subformula is true.
    Highlight(Option<Formula>),
    MoreSubformulas,
    /// Shows one step of the reason in the figure.
    ShowStep(Option<usize>),
    Inquire(InquiryAction),
    /// Makes the frame with this valuation the user's model.
    KeepValuation(Drawing),
    /// Makes the second model a copy of the first.
    CopyModel,
    SwapModels,

    Answer(AnswerAction),
}

pub(crate) struct ModelEditor {
    /// The last problem that could be read. Its logic holds while a formula is being typed.
    problem: Rc<Problem>,
    pub versions: Versions,
    /// Counts the times that the whole model was replaced, after which the view is fitted again.
    replacements: usize,
    pub selected: Option<Element>,
    /// The source of an edge whose target is picked next.
    source: Option<usize>,
    pen: Pen,
    /// The text in the model's box, until it has been read.
    typed_line: Option<String>,
    pub error: Option<EditError>,
    filter: EdgeFilter,
    /// Whether the selected edge is shown unfolded.
    is_unfolded: bool,
    /// How deep chains are nested in an unfolded edge.
    depth: usize,
    pub highlighted: Option<Formula>,
    listed_subformulas: usize,
    /// The position of the step of the reason that the figure shows.
    shown_step: Option<usize>,
    pub inquiry: Inquiry,
    /// What an exercise asks of the model that is built.
    demands: Option<Demands>,
    /// An exercise on given models, which takes the editor's place, or why it cannot be shown.
    exercise: Option<Result<Exercise, String>>,
}

impl Default for ModelEditor {
    fn default() -> ModelEditor {
        let problem = Problem::parse_in("true", Some(&Axioms::default()), Ask::Sat);
        ModelEditor::on(problem.expect("it is a formula of K").into())
    }
}

pub(crate) fn fits_in_link(Drawing { model, .. }: &Drawing) -> bool {
    model.worlds.len() + model.edges.len() <= MAX_LINKED
}

impl ModelEditor {
    fn on(problem: Rc<Problem>) -> ModelEditor {
        ModelEditor {
            problem,
            versions: Versions::default(),
            replacements: 0,
            selected: None,
            source: None,
            pen: Pen::default(),
            typed_line: None,
            error: None,
            filter: EdgeFilter::default(),
            is_unfolded: false,
            depth: 3,
            highlighted: None,
            listed_subformulas: SUBFORMULAS,
            shown_step: None,
            inquiry: Inquiry::default(),
            demands: None,
            exercise: None,
        }
    }

    /// An editor apart from the Model tab's, with the logic and the atoms of `problem`.
    pub fn standing_alone(drawing: Drawing, problem: Rc<Problem>) -> ModelEditor {
        ModelEditor { versions: Versions::new(Some(drawing)), ..ModelEditor::on(problem) }
    }

    /// Acts on an editor that stands alone. The result is whether its model has changed.
    pub fn act(&mut self, action: ModelAction) -> bool {
        self.draw(action, self.edited().cloned())
    }

    /// The user's own model.
    pub fn edited(&self) -> Option<&Drawing> {
        self.versions.present()
    }

    /// The model on the screen: the user's own, or else the solver's small one.
    pub fn shown(&self, context: Context<'_>) -> Option<Drawing> {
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
        *self = ModelEditor {
            versions,
            replacements: self.replacements + 1,
            ..ModelEditor::on(self.problem.clone())
        };
        self.filter.shows_implied = self.edited().is_some();
    }

    pub(super) fn save(&self, storage: &mut Storage, exercise: Option<&str>) {
        let key = format!("{VERSIONS}{}", exercise.unwrap_or_default());
        storage.set(&key, self.edited().is_none_or(fits_in_link).then(|| self.versions.write()));
    }

    /// Forgets what referred to the last formula, or to its model.
    pub(super) fn on_new_problem(&mut self, current: &CurrentProblem) {
        // The new formula may give the same numbers to other letters.
        self.versions.name_relations(self.problem.axioms().letters());
        if let Ok(problem) = &current.parsed {
            self.problem = problem.clone();
        }
        self.deselect();
        (self.highlighted, self.shown_step, self.error) = (None, None, None);
        (self.demands, self.exercise) = (None, None);
        self.filter.hidden_relations.clear();
        self.replacements += usize::from(self.edited().is_none());
    }

    fn deselect(&mut self) {
        self.selected = None;
        self.source = None;
        self.is_unfolded = false;
    }

    /// In an exercise, a search could give the answer away.
    fn topic(&self, context: Context<'_>) -> Topic {
        if context.is_exercise_open { Topic::Truth } else { self.inquiry.asked.topic }
    }

    /// The search that the screen is waiting for.
    pub(super) fn wanted(&self, context: Context<'_>) -> Option<Request> {
        let axioms = self.problem.axioms();
        let request = match self.topic(context) {
            Topic::Truth => return None,
            Topic::Frame => self
                .inquiry
                .frame_request(&self.shown(context)?, axioms, &context.problem.question)
                .ok()?,
            Topic::Bisimulation => {
                let (pair, link) = self.inquiry.pair(&self.shown(context)?, axioms).ok()?;
                compare_request(&pair, link)
            }
        };
        self.inquiry.finding(&request).is_none().then_some(request)
    }

    /// The result is whether the user's model has changed.
    pub(super) fn reduce(&mut self, action: ModelAction, context: Context<'_>) -> bool {
        let shown = self.shown(context);
        let is_comparing = self.topic(context) == Topic::Bisimulation;
        match (&mut self.exercise, &action) {
            (Some(exercise), _) => {
                exercise.iter_mut().for_each(|exercise| exercise.act(action.clone()))
            }
            (None, &ModelAction::Pick(world)) if is_comparing => {
                if let Some(Ok((pair, link))) =
                    shown.map(|first| self.inquiry.pair(&first, self.problem.axioms()))
                {
                    self.inquiry.pick(&pair, link, world);
                }
            }
            (None, _) => return self.draw(action, shown),
        }
        false
    }

    /// Acts on the model that is `shown`. The result is whether the user's model has changed.
    fn draw(&mut self, action: ModelAction, shown: Option<Drawing>) -> bool {
        let before = self.edited().cloned();
        self.shown_step = None;
        self.error = self.try_draw(action, shown).err();
        let is_changed = self.edited() != before.as_ref();
        if is_changed {
            self.typed_line = None;
        }
        is_changed
    }

    fn try_draw(&mut self, action: ModelAction, shown: Option<Drawing>) -> Result<(), EditError> {
        let problem = self.problem.clone();
        let logic = |shown: &Option<Drawing>| {
            shown.as_ref().map(|drawing| drawing.in_logic(problem.axioms()).1).unwrap_or_default()
        };
        match action {
            ModelAction::Select(None) => self.deselect(),
            ModelAction::Select(element) => self.selected = element,
            ModelAction::Pick(world) => match self.source {
                Some(from) => self.try_draw(ModelAction::Connect(from, world), shown)?,
                None => self.selected = Some(Element::World(world)),
            },
            ModelAction::BeginEdge(from) => self.source = Some(from),
            ModelAction::Connect(from, to) => {
                self.edit(self.pen.edit(&logic(&shown), from, to), shown)?
            }
            ModelAction::DrawWith(relation) => self.pen.relation = relation,
            ModelAction::DrawAs(stroke) => self.pen.stroke = Some(stroke),
            ModelAction::Edit(edit) => self.edit(edit, shown)?,
            ModelAction::RemoveSelected => match self.selected {
                Some(Element::World(world)) => self.edit(Edit::RemoveWorld(world), shown)?,
                Some(Element::Edge(edge)) => self.edit(Edit::RemoveEdge(edge), shown)?,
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
            ModelAction::Blank => {
                self.replace(Some(self.fixed_frame().cloned().unwrap_or_else(Drawing::blank)))
            }
            ModelAction::Discard => self.replace(None),
            ModelAction::Load(json) => self.replace(Some(edit::load(&json, problem.axioms())?)),
            ModelAction::TypeLine(text) => self.typed_line = Some(text),
            ModelAction::LoadLine => {
                if let Some(text) = &self.typed_line {
                    self.replace(Some(edit::load_typed(text, problem.axioms(), shown.as_ref())?));
                    self.filter.shows_implied = false;
                    self.typed_line = None;
                }
            }

            ModelAction::ShowRelation(k, is_shown) => {
                for k in [k].into_iter().chain(logic(&shown).converse(k)) {
                    _ = if is_shown {
                        self.filter.hidden_relations.remove(&k)
                    } else {
                        self.filter.hidden_relations.insert(k)
                    };
                }
            }
            ModelAction::ShowImplied(shows_implied) => self.filter.shows_implied = shows_implied,
            ModelAction::Unfold(is_unfolded) => self.is_unfolded = is_unfolded,
            ModelAction::Depth(depth) => self.depth = depth,

            ModelAction::Highlight(formula) => self.highlighted = formula,
            ModelAction::MoreSubformulas => self.listed_subformulas += SUBFORMULAS,
            ModelAction::ShowStep(step) => self.shown_step = step,
            ModelAction::Inquire(action) => self.inquire(action)?,
            ModelAction::KeepValuation(drawing) => {
                self.versions.push(Some(drawing));
                self.deselect();
                self.inquiry.asked.topic = Topic::Truth;
            }
            ModelAction::CopyModel | ModelAction::SwapModels => {
                let Some(first) = shown.map(|drawing| drawing.in_logic(problem.axioms()).0) else {
                    return Ok(());
                };
                check_size(&first).map_err(EditError::Unreadable)?;
                if let Some(second) =
                    self.inquiry.asked.other.clone().filter(|_| action == ModelAction::SwapModels)
                {
                    self.replace(Some(second));
                }
                self.inquiry.set_other(Some(first));
                self.replacements += 1;
            }
            ModelAction::Answer(_) => {}
        }
        Ok(())
    }

    fn inquire(&mut self, action: InquiryAction) -> Result<(), EditError> {
        match action {
            InquiryAction::Probe(_) => self.highlighted = None,
            InquiryAction::LoadOther => self.replacements += 1,
            // The worlds of a comparison are not the editor's.
            InquiryAction::Topic(topic)
                if [topic, self.inquiry.asked.topic].contains(&Topic::Bisimulation) =>
            {
                self.deselect();
                self.replacements += 1;
            }
            _ => {}
        }
        self.inquiry.reduce(action)
    }

    /// Puts another model in place of the whole, which Undo takes back.
    pub fn replace(&mut self, version: Option<Drawing>) {
        self.versions.push(version);
        self.replacements += 1;
        self.deselect();
    }

    fn edit(&mut self, edit: Edit, shown: Option<Drawing>) -> Result<(), EditError> {
        let Some(drawing) = shown else { return Ok(()) };
        self.source = None;
        if self.fixed_frame().is_some() && !edit.keeps_frame() {
            return Err(EditError::FrameIsFixed);
        }
        let count = drawing.model.worlds.len();
        let mut drawing = edit::apply(&self.problem, drawing, edit.clone())?;
        // In an exercise the frame conditions are the student's to meet.
        if matches!(edit, Edit::AddWorld(_)) && self.demands.is_none() {
            for edge in self.pen.loops(self.problem.axioms(), count) {
                drawing = edit::apply(&self.problem, drawing, Edit::AddEdge(edge))?;
            }
        }
        self.versions.push(Some(drawing));
        match edit {
            Edit::AddWorld(_) => self.selected = Some(Element::World(count)),
            Edit::Move(world, _) => self.selected = Some(Element::World(world)),
            Edit::RemoveWorld(_) | Edit::RemoveEdge(_) => self.deselect(),
            Edit::AddEdge((from, k, to))
            | Edit::AddBothWays((from, k, to))
            | Edit::JoinClusters((from, k, to)) => {
                // An edge that was just drawn must not vanish. A cluster is drawn as one.
                self.filter.shows_implied = !matches!(edit, Edit::JoinClusters(_)) || from == to;
                self.filter.hidden_relations.remove(&k);
                self.selected = Some(Element::World(to));
            }
            Edit::Tidy => self.replacements += 1,
            Edit::Rename(..) | Edit::MakeRoot(_) | Edit::ToggleAtom(..) | Edit::Repair => {}
        }
        Ok(())
    }

    /// The selection, if `model` has it.
    fn selected_in(&self, model: &Model) -> Option<Element> {
        self.selected.filter(|element| match element {
            Element::World(world) => *world < model.worlds.len(),
            Element::Edge(edge) => model.edges.contains(edge),
        })
    }
}
