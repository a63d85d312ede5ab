//! What the user has chosen to look at, and how. Most of it outlives a change of problem.

use crate::figure::tab::Tab;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Dialog {
    /// One term, or the whole glossary.
    Glossary(Option<String>),
    Help,
    /// The paper, and where the page departs from it.
    Paper,
    Share,
    Exercises,
    File,
    /// The open sheet, with the way to hand it in.
    Sheet,
    /// What a hand-in holds, with no marks.
    Receipt,
    WriteSheet,
    Marks,
    Logic,
    /// Saving and opening all of one's work.
    Backup,
}

#[derive(Default)]
pub(crate) struct View {
    pub tab: Tab,
    /// Whether the solver's verdict is hidden.
    pub hide: bool,
    pub dialog: Option<Dialog>,
    /// Something that went wrong, or that the user might not expect.
    pub notice: Option<String>,
    /// Counts the changes of problem that deserve an entry in the browser's history.
    pub visit: usize,
    /// Whether the last change of problem was a keystroke. A row of them is one visit.
    pub is_typing: bool,
}

impl View {
    pub(super) fn on_new_problem(&mut self) {
        self.notice = None;
        self.visit += 1;
        self.is_typing = false;
    }

    /// Shows `notice`, if there is one, in place of the last.
    pub(super) fn tell(&mut self, notice: Option<String>) {
        self.notice = notice.or(self.notice.take());
    }
}
