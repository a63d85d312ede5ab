//! The state of the model editor.

use std::rc::Rc;

use super::editor::{self, Edit};
use crate::certificate::Model;
use crate::figure::model::Element;
use crate::formula::Formula;
use crate::problem::Problem;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Bench {
    Select(Option<Element>),
    /// Types a formula to evaluate in place of the problem's.
    Probe(String),
    /// Shows where a subformula is true.
    Highlight(Option<Formula>),
    Edit(Edit),
    Undo,
    /// Starts from one world.
    Blank,
    /// Drops the user's model.
    Discard,
    /// Reads a model's JSON.
    Load(String),
    Unfold(bool),
    Depth(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Workbench {
    /// The user's model after each change. It outlives changes of formula.
    history: Vec<Rc<Model>>,
    pub selected: Option<Element>,
    pub probe: String,
    pub highlighted: Option<Formula>,
    pub error: Option<String>,
    /// Whether the selected edge is shown unfolded.
    pub is_unfolded: bool,
    /// How deep chains are nested in an unfolded edge.
    pub depth: usize,
}

impl Default for Workbench {
    fn default() -> Workbench {
        Workbench {
            history: Vec::new(),
            selected: None,
            probe: String::new(),
            highlighted: None,
            error: None,
            is_unfolded: false,
            depth: 3,
        }
    }
}

impl Workbench {
    pub fn edited(&self) -> Option<&Rc<Model>> {
        self.history.last()
    }

    /// Takes up the model of a link.
    pub fn restore(&mut self, model: Rc<Model>) {
        self.history.push(model);
    }

    /// Forgets what referred to the last formula, or to its model.
    pub(super) fn on_new_problem(&mut self) {
        (self.selected, self.highlighted, self.is_unfolded, self.error) = (None, None, false, None);
    }

    /// `shown` is the model on the screen.
    pub fn reduce(&mut self, problem: Option<&Problem>, shown: Option<Rc<Model>>, action: Bench) {
        self.error = None;
        match (action, problem) {
            (Bench::Select(element), _) => self.selected = element,
            (Bench::Probe(text), _) => (self.probe, self.highlighted) = (text, None),
            (Bench::Highlight(formula), _) => self.highlighted = formula,
            (Bench::Unfold(is_unfolded), _) => self.is_unfolded = is_unfolded,
            (Bench::Depth(depth), _) => self.depth = depth,
            (Bench::Undo, _) => drop(self.history.pop()),
            (Bench::Discard, _) => self.history.clear(),
            (Bench::Blank, _) => self.push(Ok(editor::blank()), Some(Element::World(0))),
            (Bench::Load(json), Some(problem)) => {
                self.push(editor::load(&json, problem.axioms()), None)
            }
            (Bench::Edit(edit), Some(problem)) => {
                let Some(model) = shown.map(Rc::unwrap_or_clone) else { return };
                let selected = match edit {
                    Edit::AddWorld => Some(Element::World(model.worlds.len())),
                    Edit::RemoveWorld(_) | Edit::RemoveEdge(_) => None,
                    _ => self.selected,
                };
                self.push(editor::apply(problem, model, edit), selected);
            }
            (Bench::Load(_) | Bench::Edit(_), None) => {
                self.error = Some("type a formula first".to_owned())
            }
        }
    }

    fn push(&mut self, model: Result<Model, String>, selected: Option<Element>) {
        match model {
            Ok(model) => {
                self.history.push(Rc::new(model));
                self.selected = selected;
            }
            Err(error) => self.error = Some(error),
        }
    }

    /// The selection, if `model` has it.
    pub fn selected_in(&self, model: &Model) -> Option<Element> {
        self.selected.filter(|element| match element {
            Element::World(world) => *world < model.worlds.len(),
            Element::Edge(edge) => model.edges.contains(edge),
        })
    }
}
