//! The row of tabs, and why the first may be missing.

use super::Session;
use crate::figure::frame::expansions;
use crate::figure::tab::Tab;
use crate::windows::calculus::Calculus;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TabRow {
    pub shown: Tab,
    /// Whether the run is the usual tableau, with no windows.
    pub is_tableau: bool,
    /// Why there is no run, while another tab stands in for it.
    pub no_run: Option<String>,
}

impl TabRow {
    pub fn new(session: &Session) -> TabRow {
        let shown = session.tab();
        let problem = session.problem.parsed.as_ref().ok();
        let is_tableau =
            problem.is_some_and(|problem| expansions(problem.axioms()).next().is_none());
        let no_run = problem.filter(|_| shown != session.view.tab).and_then(|problem| {
            let (logic, reason) = (problem.axioms(), Calculus::of(problem.axioms()).err()?);
            Some(format!("{} has no run to step through: {reason}.", logic.short_name()))
        });
        TabRow { shown, is_tableau, no_run }
    }

    pub fn label(&self, tab: Tab) -> &'static str {
        match tab {
            Tab::Windows if self.is_tableau => "Tableau",
            Tab::Windows => "Windows",
            Tab::Model => "Model",
            Tab::Proof => "Proof",
            Tab::Comparison => "What the axioms did",
            Tab::Frame => "Frame",
        }
    }
}
