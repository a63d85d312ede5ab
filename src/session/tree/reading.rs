//! The model that the user reads off an open branch, in a model editor of its own.

use std::rc::Rc;

use crate::figure::model::Drawing;
use crate::problem::Problem;
use crate::session::model::{ModelAction, ModelEditor};
use crate::tasks::{Mark, tree::mark_model};
use crate::tree::Tree;
use crate::tree::branch::Branch;

pub(crate) struct Reading {
    /// The last line of the branch.
    pub end: usize,
    pub editor: ModelEditor,
    /// `None` once the branch has changed.
    pub mark: Option<Mark>,
    pub is_shown: bool,
}

impl Reading {
    /// Opens the editor on `drawing`. Its Undo leads back to the drawing of the `earlier` reading.
    pub(super) fn new(
        earlier: Option<Reading>,
        drawing: Drawing,
        branch: &Branch,
        problem: &Rc<Problem>,
    ) -> Reading {
        let mut editor = match earlier {
            Some(earlier) => earlier.editor,
            None => ModelEditor::standing_alone(drawing.clone(), problem.clone()),
        };
        editor.act(ModelAction::ShowImplied(true));
        let mark = Some(mark_model(problem, branch, &drawing));
        editor.versions.push(Some(drawing));
        Reading { end: branch.end, editor, mark, is_shown: true }
    }

    pub(super) fn act(&mut self, action: ModelAction, tree: &Tree, problem: &Problem) {
        if self.is_shown && self.editor.act(action) {
            let branch = Branch::new(tree, self.end);
            self.mark = self.editor.edited().map(|drawing| mark_model(problem, &branch, drawing));
        }
    }
}
