//! What the user has chosen to look at, and how. Most of it outlives a change of problem.

use super::lens::Viewport;
use super::player::{Pace, Strategy};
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
    WriteSheet,
    Marks,
    Logic,
}

pub(crate) struct View {
    pub tab: Tab,
    /// Whether the solver's verdict is hidden.
    pub hide: bool,
    pub strategy: Strategy,
    /// Steps a second in play.
    pub speed: u8,
    /// Whether Step stops after each step of the machine, and passes over none.
    pub has_small_steps: bool,
    pub wants_hints: bool,
    pub viewport: Viewport,
    pub dialog: Option<Dialog>,
    /// Something that went wrong, or that the user might not expect.
    pub notice: Option<String>,
    /// Counts the changes of problem that deserve an entry in the browser's history.
    pub visit: usize,
    /// Whether the last change of problem was a keystroke. A row of them is one visit.
    pub is_typing: bool,
}

impl Default for View {
    fn default() -> View {
        View {
            tab: Tab::default(),
            hide: false,
            strategy: Strategy::default(),
            speed: 2,
            has_small_steps: false,
            wants_hints: false,
            viewport: Viewport::default(),
            dialog: None,
            notice: None,
            visit: 0,
            is_typing: false,
        }
    }
}

impl View {
    pub(super) fn pace(&self) -> Pace {
        Pace { strategy: self.strategy, has_small_steps: self.has_small_steps }
    }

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
