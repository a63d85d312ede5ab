//! The row of tabs, and why the first may be missing.

use crate::figure::tab::Tab;
use crate::session::Session;
use crate::windows::calculus::Calculus;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TabRow {
    pub shown: Tab,
    /// Why there is no run, while another tab stands in for it.
    pub no_run: Option<String>,
}

impl TabRow {
    pub fn new(session: &Session) -> TabRow {
        let shown = session.tab();
        let problem = session.problem.parsed.as_ref().ok().filter(|_| shown != session.view.tab);
        let no_run = problem.and_then(|problem| {
            let (logic, reason) = (problem.axioms(), Calculus::of(problem.axioms()).err()?);
            Some(format!("{} has no run to step through: {reason}.", logic.name()))
        });
        TabRow { shown, no_run }
    }
}
