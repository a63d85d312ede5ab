//! Lucarne's own tree, and the step of it that the user is looking at.

use std::rc::Rc;

use crate::figure::tree::TreeFigure;
use crate::problem::Problem;
use crate::tree::search::{Found, OpenBranch};
use crate::tree::{Calculus, Tree, text, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OwnAction {
    ToStart,
    Back,
    Step,
    /// To the closed tree or to the model, and from there to the last of the steps that go on.
    ToEnd,
    /// Explains the step that gave this line.
    PickLine(usize),
    /// Explains how the branch that ends at this line closes.
    PickEnd(usize),
}

pub(crate) struct OwnTree {
    /// With the steps that go on after an open branch has given its model.
    pub tree: Tree,
    pub open: Option<OpenBranch>,
    /// As far as the model, and with all steps. They are one for a tree that does not go on.
    pub figures: [Rc<TreeFigure>; 2],
    /// How many steps are shown. `None` for the finished tree, with its summary.
    pub stepped: Option<usize>,
    /// A step to explain in place of the last one shown.
    pub picked: Option<usize>,
}

impl OwnTree {
    /// Checks the worker's tree again.
    pub(super) fn new(
        problem: &Problem,
        found: Found,
        step: Option<usize>,
    ) -> Result<OwnTree, String> {
        let read = text::read(&Rc::new(Calculus::new(problem)), &found.text);
        if let Some(error) = read.error {
            return Err(format!("internal error: {}", words::plain(&error.message())));
        }
        let (tree, open) = (read.tree, found.open);
        let whole = Rc::new(TreeFigure::new(&tree));
        let to_model =
            open.as_ref().map(|open| TreeFigure::with_model(&open.up_to_model(&tree), open));
        let figures = [to_model.map_or(whole.clone(), Rc::new), whole];
        let stepped = step.map(|step| step.clamp(1, tree.steps().len()));
        Ok(OwnTree { tree, open, figures, stepped, picked: None })
    }

    /// How many steps it takes to close the tree, or to reach the model.
    pub fn finish(&self) -> usize {
        self.open.as_ref().map_or(self.tree.steps().len(), |open| open.steps)
    }

    pub fn shown(&self) -> usize {
        self.stepped.unwrap_or(self.finish())
    }

    /// Where `action` leads. The summary is a stop of its own, after the step that finishes the tree.
    pub fn target(&self, action: OwnAction) -> Option<usize> {
        let (finish, last) = (self.finish(), self.tree.steps().len());
        match (action, self.stepped) {
            (OwnAction::ToStart, _) => Some(1),
            (OwnAction::Back, None) => Some(finish),
            (OwnAction::Back, Some(step)) if step == finish + 1 => None,
            (OwnAction::Back, Some(step)) => Some(1.max(step - 1)),
            (OwnAction::Step, None) => (finish < last).then_some(finish + 1),
            (OwnAction::Step, Some(step)) if step == finish => None,
            (OwnAction::Step, Some(step)) => Some(last.min(step + 1)),
            (OwnAction::ToEnd, Some(step)) if step <= finish => None,
            (OwnAction::ToEnd, _) => (finish < last).then_some(last),
            (OwnAction::PickLine(_) | OwnAction::PickEnd(_), stepped) => stepped,
        }
    }

    pub(super) fn reduce(&mut self, action: OwnAction) {
        let picked = match action {
            OwnAction::PickLine(line) => self.tree.entries().get(line).map(|entry| entry.step),
            OwnAction::PickEnd(end) => self.tree.steps().iter().rposition(|step| step.after == end),
            _ => None,
        };
        self.stepped = self.target(action);
        self.picked = picked.filter(|&step| step < self.shown() && self.picked != picked);
    }
}
