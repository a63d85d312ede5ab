//! The verdict, from the run or from the solver, and the line of the page that gives it.

use super::{Lane, Session};
use crate::figure::tab::Tab;
use crate::question::Finding;
use crate::windows::Status;
use crate::worker::Failure;

/// What a verdict rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Basis {
    Solver,
    /// An accepted run.
    Run,
    /// A finished search.
    Search,
}

impl Session {
    /// The verdict to show, from the run if it has reached one, and otherwise from the solver.
    pub fn verdict(&self) -> Option<Result<(Finding, Basis), Failure>> {
        let problem = self.problem.parsed.as_ref().ok()?;
        let own = match self.work.run.run().map(|run| (run, &run.accepted, run.machine.status())) {
            Some((_, Some(Err(objection)), _)) => {
                return Some(Err(Failure::Internal(objection.to_string())));
            }
            Some((_, Some(Ok(_)), Status::Accepted)) => Some((true, Basis::Run)),
            Some((run, ..)) => run.is_exhausted().then_some((false, Basis::Search)),
            None => None,
        };
        match (own, &self.problem.results.finding) {
            (Some((has_model, _)), Some(Ok(finding))) if finding.has_model != has_model => {
                Some(Err(Failure::Internal("the solver and the windows disagree".to_owned())))
            }
            (Some((has_model, basis)), _) => Some(Ok((Finding::new(problem, has_model), basis))),
            (None, _) if self.context().hides_answers() => None,
            (None, finding) => Some(
                finding
                    .clone()?
                    .map(|finding| (Finding::new(problem, finding.has_model), Basis::Solver)),
            ),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct VerdictScreen {
    pub stage: Stage,
    pub headline: &'static str,
    /// The rest of the headline's sentence.
    pub detail: String,
    /// The verdict in multimodal K, if it differs and the density was only assumed.
    pub without_density: Option<&'static str>,
    pub is_hidden: bool,
    pub can_stop: bool,
    pub can_retry: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Working,
    Decided,
    Undecided,
}

impl VerdictScreen {
    pub fn new(session: &Session) -> VerdictScreen {
        let answer = &session.problem.results.finding;
        let undecided = |headline, detail: &str| VerdictScreen {
            stage: Stage::Undecided,
            headline,
            detail: detail.to_owned(),
            without_density: None,
            is_hidden: session.view.hide,
            can_stop: answer.is_none()
                && session.wanted(Lane::Solver).is_some()
                && !session.context().hides_answers(),
            can_retry: matches!(answer, Some(Err(failure)) if failure.can_retry()),
        };
        match session.verdict() {
            Some(Ok((finding, basis))) => {
                let is_beside_own =
                    session.tab() == Tab::Model && session.work.model.edited().is_some();
                let ground = if is_beside_own {
                    "This is not about your model."
                } else {
                    ground(&finding, basis)
                };
                let detail = format!(" in {}. {ground}", finding.logic.short_name());
                let is_changed = rests_on_assumed_density(session);
                let in_k = Finding { has_model: true, ..finding.clone() };
                VerdictScreen {
                    stage: Stage::Decided,
                    without_density: is_changed.then(|| in_k.word()),
                    ..undecided(finding.word(), &detail)
                }
            }
            Some(Err(reason)) => undecided("No verdict", &format!(" {reason}.")),
            None if session.work.logics.refused.is_some() => {
                undecided("No verdict", " until a logic is chosen.")
            }
            None if session.problem.parsed.is_err() => {
                undecided("No verdict", " until the formula can be read.")
            }
            None if session.context().hides_answers() => {
                undecided("Verdict hidden", " Find out by stepping.")
            }
            None => VerdictScreen { stage: Stage::Working, ..undecided("Working…", "") },
        }
    }
}

/// Why the verdict can be believed.
fn ground(finding: &Finding, basis: Basis) -> &'static str {
    match (basis, finding.has_model) {
        (Basis::Solver, true) => "The solver's model was checked.",
        (Basis::Solver, false) => "The solver's proof was checked.",
        (Basis::Run, _) => "The run's model was checked.",
        (Basis::Search, _) => "The search is finished: every choice fails.",
    }
}

/// Whether nobody chose the logic, and its density rules out the models that K has. K is the
/// first logic of the map.
fn rests_on_assumed_density(session: &Session) -> bool {
    session.problem.may_rest_on_assumed_density()
        && session.work.logics.comparison.map.first() == Some(&Ok(true))
        && session.lessons.open.is_none()
        && !session.context().hides_answers()
}
