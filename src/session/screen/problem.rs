//! The top of the page: the formula as it was read, the doubts about that, and the verdict.

use std::rc::Rc;

use crate::logic::{Axioms, Logic};
use crate::problem::{Ask, Problem};
use crate::question::{Finding, Question};
use crate::session::{Action, Basis, Lane, Session};
use crate::syntax::{Mend, ParseError, Warning};

/// The characters of a faulty text that are shown before the fault, of it, and after it.
const BEFORE: usize = 20;
const FAULT: usize = 30;
const AFTER: usize = 12;

/// The formula box, and what stands under it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct EntryScreen {
    pub question: Question,
    /// What is asked. A turnstile asks for validity, whatever `question` says.
    pub ask: Ask,
    /// The label of the button that opens the chooser.
    pub logic: String,
    pub reading: Reading,
    pub warnings: Vec<Remark>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Reading {
    Empty,
    Formula(SharedProblem),
    Error { place: Option<Excerpt>, remark: Box<Remark> },
}

/// A problem that equals only itself, so that a long formula is not written anew at every step.
#[derive(Clone, Debug)]
pub(crate) struct SharedProblem(pub Rc<Problem>);

impl PartialEq for SharedProblem {
    fn eq(&self, other: &SharedProblem) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// The text at a fault, and a little on each side.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Excerpt {
    pub before: String,
    pub fault: String,
    pub after: String,
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Remark {
    pub sentence: String,
    pub mend: Option<Offer>,
}

/// A button that mends the question.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Offer {
    pub label: String,
    pub action: Action,
}

impl Offer {
    fn new(mend: &Mend, question: &Question) -> Offer {
        let (label, question) = match mend {
            Mend::Text { label, text } => (label.clone(), question.retyped(text)),
            &Mend::RaisePi(pi) => {
                let logic = Some(Logic::pi(pi).into());
                (format!("Raise π to {pi}"), Question { logic, ..question.clone() })
            }
        };
        Offer { label, action: Action::Ask(question) }
    }
}

/// `message` with a capital and a full stop.
pub(super) fn sentence(message: &str) -> String {
    let mut chars = message.chars();
    chars
        .next()
        .map(|first| first.to_ascii_uppercase())
        .into_iter()
        .chain(chars)
        .chain(['.'])
        .collect()
}

impl EntryScreen {
    pub fn new(session: &Session) -> EntryScreen {
        let question = &session.problem.question;
        let problem = session.problem.parsed.as_ref().ok();
        let is_refused = session.logics.refused.is_some();
        let logic = problem.map(|problem| problem.axioms()).or(question.logic.as_ref());
        let unknown = if is_refused { "choose one" } else { "as the formula" };
        let remark = |warning: &Warning| Remark {
            sentence: sentence(&warning.message),
            mend: warning.mend.as_ref().map(|mend| Offer::new(mend, question)),
        };
        EntryScreen {
            question: question.clone(),
            ask: problem.map_or(question.ask, |problem| problem.ask()),
            logic: format!("Logic: {}", logic.map_or(unknown.to_owned(), Axioms::name)),
            reading: match &session.problem.parsed {
                Ok(problem) => Reading::Formula(SharedProblem(problem.clone())),
                Err(error) if is_refused => {
                    let remark = Remark { sentence: sentence(error.message()), mend: None };
                    Reading::Error { place: None, remark: remark.into() }
                }
                Err(_) if question.text.trim().is_empty() => Reading::Empty,
                Err(error) => Reading::faulty(error, question),
            },
            warnings: session.problem.warnings.iter().map(remark).collect(),
        }
    }
}

impl Reading {
    fn faulty(error: &ParseError, question: &Question) -> Reading {
        let span = error.span();
        let part =
            |from: usize, count: usize| question.text.chars().skip(from).take(count).collect();
        let place = Excerpt {
            before: part(span.start.saturating_sub(BEFORE), span.start.min(BEFORE)),
            // Where something is missing, a gap is underlined.
            fault: if span.is_empty() {
                "\u{a0}\u{a0}".to_owned()
            } else {
                part(span.start, span.len().min(FAULT))
            },
            after: part(span.end, AFTER),
        };
        let remark = Remark {
            sentence: format!("At character {}: {}.", span.start + 1, error.message()),
            mend: error.mend().map(|mend| Offer::new(mend, question)),
        };
        Reading::Error { place: Some(place), remark: remark.into() }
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
        let answer = &session.problem.answers.finding;
        let undecided = |headline, detail: &str| VerdictScreen {
            stage: Stage::Undecided,
            headline,
            detail: detail.to_owned(),
            without_density: None,
            is_hidden: session.view.hide,
            can_stop: answer.is_none()
                && session.wanted(Lane::Solver).is_some()
                && !session.hides_answers(),
            can_retry: matches!(answer, Some(Err(failure)) if failure.can_retry()),
        };
        match session.verdict() {
            Some(Ok((finding, basis))) => {
                let detail = format!(" in {}. {}", finding.logic.name(), ground(&finding, basis));
                let is_changed = session.verdict_rests_on_assumed_density();
                let in_k = Finding { has_model: true, ..finding.clone() };
                VerdictScreen {
                    stage: Stage::Decided,
                    without_density: is_changed.then(|| in_k.word()),
                    ..undecided(finding.word(), &detail)
                }
            }
            Some(Err(reason)) => undecided("No verdict", &format!(" {reason}.")),
            None if session.logics.refused.is_some() => {
                undecided("No verdict", " until a logic is chosen.")
            }
            None if session.problem.parsed.is_err() => {
                undecided("No verdict", " until the formula can be read.")
            }
            None if session.hides_answers() => {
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

impl Session {
    /// Whether nobody chose the logic, and its density rules out the models that K has. K is the
    /// first logic of the map.
    fn verdict_rests_on_assumed_density(&self) -> bool {
        self.problem.may_rest_on_assumed_density()
            && self.logics.comparison.map.first() == Some(&Ok(true))
            && self.lessons.open.is_none()
            && !self.hides_answers()
    }
}
