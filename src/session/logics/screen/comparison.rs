//! The view "What the axioms did": the axioms that the verdict needs, the map of logics, and the
//! model or derivation in the logic that is selected.

use std::rc::Rc;

use super::chooser::in_few_words;
use super::condition::{Conditions, written};
use crate::certificate::{Frame, Model};
use crate::figure::map::PLACES;
use crate::figure::model::{EdgeFilter, Element, ModelFigure, READABLE_WORLDS, world_name};
use crate::figure::proof::Proof;
use crate::figure::scene::{Point, Scene};
use crate::logic::{Axiom, Axioms, Property};
use crate::problem::{Ask, Problem};
use crate::question::Finding;
use crate::session::Context;
use crate::session::context::Pending;
use crate::session::logics::Logics;
use crate::session::proofs::screen::stated;
use crate::session::words::sentence;
use crate::worker::comparison::{Alternative, Effect};
use crate::worker::messages::Evidence;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ComparisonScreen {
    pub ask: Ask,
    pub map: Vec<MapEntry>,
    /// Whether asking again could fill a gap in the map.
    pub can_retry: bool,
    pub effect: Result<EffectSummary, Pending>,
    pub shown: Option<ShownLogic>,
}

/// A logic of the map.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MapEntry {
    pub logic: Alternative,
    pub name: String,
    /// Its place. A logic without one is listed below the map.
    pub at: Option<Point>,
    /// The answer to the user's question there, if it is known.
    pub is_yes: Option<bool>,
    /// Its name, its frames and its verdict, for a tooltip and for a screen reader.
    pub description: String,
    pub is_own: bool,
    pub is_shown: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct EffectSummary {
    /// What the axioms did, in the markup of [`crate::learn::prose`].
    pub sentence: String,
    /// The name of K and of the problem's logic, each with its verdict. Empty if they are the same.
    pub verdicts: Vec<(String, &'static str)>,
    pub needed: Conditions,
    /// For each needed axiom, if there are several, the logic of the others.
    pub omissions: Vec<Omission>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Omission {
    pub axiom: String,
    pub logic: Alternative,
    pub is_shown: bool,
}

/// The evidence in one logic.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ShownLogic {
    pub heading: String,
    pub evidence: Result<ShownEvidence, Pending>,
    /// The logic, if the user can make it the problem's.
    pub offer: Option<Axioms>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ShownEvidence {
    /// `fault` says where the model breaks an axiom that was left out.
    Model { scene: Rc<Scene>, fault: Option<String> },
    /// `rules` has the name and the statement of each rule that is cited.
    Proof { proof: Rc<Proof>, rules: Vec<(String, String)> },
}

impl ComparisonScreen {
    pub fn new(logics: &Logics, context: Context<'_>) -> Result<ComparisonScreen, Pending> {
        let has_model = context.awaited(&context.problem.results.finding)?.has_model;
        let problem = context.problem.parsed.as_ref().map_err(|_| Pending::Unreadable)?;
        let comparison = &logics.comparison;
        let shown = comparison.shown();
        let effect = context.awaited(&comparison.effect);
        let needed = effect.as_ref().map_or(&[][..], |effect| &effect.needed);
        Ok(ComparisonScreen {
            ask: problem.ask(),
            map: map(logics, problem, has_model),
            can_retry: comparison.map.iter().any(|v| v.as_ref().is_err_and(|f| f.can_retry())),
            shown: shown
                .as_ref()
                .and_then(|logic| ShownLogic::new(logics, context, problem, logic, needed)),
            effect: effect.map(|e| EffectSummary::new(problem, e, shown.as_ref())),
        })
    }
}

/// Whether the two have the same axioms at each index of `own`, counting those that are implied.
fn is_same_logic(own: &Axioms, other: &Axioms) -> bool {
    let Some(other) = other.for_formula(own.highest_index(), own.letters()) else { return false };
    own.indices().all(|k| {
        own.expansions(k).eq(other.expansions(k))
            && own.converse(k) == other.converse(k)
            && Property::ALL.iter().all(|&p| own.implies(k, p) == other.implies(k, p))
    })
}

fn map(logics: &Logics, problem: &Problem, has_model: bool) -> Vec<MapEntry> {
    let comparison = &logics.comparison;
    let shown = comparison.shown();
    let entry = |logic: Alternative, verdict: Option<Result<bool, String>>| {
        let (name, at, axioms) = match logic {
            Alternative::OnMap(i) => {
                (PLACES[i].name.to_owned(), Some(PLACES[i].at), PLACES[i].logic())
            }
            _ => logic.axioms(problem).map(|axioms| (axioms.short_name(), None, axioms))?,
        };
        let frames = at.map_or(String::new(), |_| format!(" ({})", in_few_words(axioms.of(0))));
        let word = match &verdict {
            Some(Ok(has_model)) => Finding::new(problem, *has_model).word(),
            Some(Err(reason)) => reason,
            None => "working…",
        };
        let is_own = is_same_logic(problem.axioms(), &axioms);
        Some(MapEntry {
            description: format!(
                "{name}{frames}: {word}{}",
                if is_own { "; your logic" } else { "" }
            ),
            is_yes: verdict.and_then(Result::ok).map(|has| has == (problem.ask() == Ask::Sat)),
            is_shown: shown.as_ref() == Some(&logic) || is_own && shown == Some(Alternative::Own),
            logic,
            name,
            at,
            is_own,
        })
    };
    let verdict = |i: usize| {
        let verdict = comparison.map.get(i)?.clone();
        Some(verdict.map_err(|failure| format!("no verdict, since {failure}")))
    };
    let logics = Alternative::of_map(problem).into_iter().enumerate();
    let mut entries: Vec<MapEntry> = logics.filter_map(|(i, l)| entry(l, verdict(i))).collect();
    if !entries.iter().any(|entry| entry.is_own) {
        entries.extend(entry(Alternative::Own, Some(Ok(has_model))));
    }
    entries
}

impl EffectSummary {
    fn new(problem: &Problem, effect: &Effect, shown: Option<&Alternative>) -> EffectSummary {
        let logic = problem.axioms();
        let Effect { has_model, ref needed, is_minimal } = *effect;
        let who =
            if logic.as_density().is_some() { "[[density|Density]]" } else { "The [[logic]]" };
        let sentence = match needed.len() {
            _ if logic.iter().len() == 0 => {
                "Plain K has no axioms about its frames. The map shows what others would do."
                    .to_owned()
            }
            0 if has_model => format!(
                "{who} does not change this verdict. It may call for more worlds or edges, but there is room for them."
            ),
            0 => format!("{who} does not change this verdict: not even K has a model."),
            1 => format!("{who} changes the verdict. This one axiom is enough:"),
            _ if is_minimal => format!(
                "{who} changes the verdict. These axioms are enough, and none of them can be left out:"
            ),
            _ => format!("{who} changes the verdict. These axioms are enough:"),
        };
        let word = |has_model| Finding::new(problem, has_model).word();
        let mut verdicts = Vec::new();
        if logic.iter().len() > 0 {
            verdicts.push(("K".to_owned(), word(has_model || !needed.is_empty())));
            verdicts.push((logic.short_name(), word(has_model)));
        }
        let conditions = Conditions::new(logic, needed.iter().copied());
        let omission = |&axiom: &Axiom| {
            let others =
                Alternative::Only(needed.iter().copied().filter(|&a| a != axiom).collect());
            Omission {
                axiom: written(logic, axiom),
                is_shown: shown == Some(&others),
                logic: others,
            }
        };
        let has_omissions = needed.len() > 1 && is_minimal && conditions.omitted == 0;
        let omissions = needed.iter().filter(|_| has_omissions).map(omission).collect();
        EffectSummary { sentence, verdicts, needed: conditions, omissions }
    }
}

impl ShownLogic {
    fn new(
        logics: &Logics,
        context: Context<'_>,
        problem: &Problem,
        logic: &Alternative,
        needed: &[Axiom],
    ) -> Option<ShownLogic> {
        let axioms = logic.axioms(problem)?;
        let evidence = context.awaited(&logics.comparison.evidence);
        let what = match (&evidence, problem.ask()) {
            (Ok(Evidence::Model(_)), Ask::Sat) => ": satisfiable, by this model",
            (Ok(Evidence::Model(_)), Ask::Valid) => ": not valid, by this countermodel",
            (Ok(Evidence::Proof(_)), Ask::Sat) => ": unsatisfiable, by this derivation",
            (Ok(Evidence::Proof(_)), Ask::Valid) => ": valid, by this derivation",
            (Err(_), _) => "",
        };
        // Only a logic that was made by leaving axioms out has its model held against them.
        let is_weakened = matches!(*logic, Alternative::K | Alternative::Only(_));
        let enough = problem.axioms().keeping(|axiom| needed.contains(&axiom));
        let standard = enough.as_ref().filter(|_| is_weakened).unwrap_or(&axioms);
        let evidence = evidence.map(|evidence| match evidence {
            Evidence::Model(model) => drawn(model, standard, problem.axioms()),
            Evidence::Proof(proof) => ShownEvidence::Proof {
                proof: proof.clone(),
                rules: proof.rules.iter().map(stated).collect(),
            },
        });
        let is_offered = matches!(logic, Alternative::OnMap(_) | Alternative::BoundedDensity)
            && !is_same_logic(problem.axioms(), &axioms)
            && logics.comparison.selected().is_some()
            && !context.is_in_lesson;
        let left_out = needed.iter().find(|&&axiom| !axioms.contains(axiom));
        let place = match (logic, left_out) {
            (Alternative::Only(_), Some(&axiom)) => {
                format!("Without {}", written(problem.axioms(), axiom))
            }
            _ => format!("In {}", axioms.short_name()),
        };
        Some(ShownLogic { heading: place + what, evidence, offer: is_offered.then_some(axioms) })
    }
}

/// The model, with the places marked where it is no model of `logic`. Axioms are written as in `own`.
fn drawn(model: &Rc<Model>, logic: &Axioms, own: &Axioms) -> ShownEvidence {
    let fault = Frame::new(model).first_fault(logic);
    let is_large = model.worlds.len() > READABLE_WORLDS;
    let selected = fault.as_ref().filter(|_| is_large).map(|f| Element::World(f.worlds[0]));
    // No edge is implied by a condition that the model breaks.
    let filter = EdgeFilter { shows_implied: fault.is_some(), ..EdgeFilter::default() };
    let figure = ModelFigure { selected, filter, ..ModelFigure::new(model.clone(), logic) };
    let fault = fault.map(|fault| {
        let place = sentence(&fault.describe(logic, world_name));
        format!("The axiom ${}$ rules this model out. {place}", written(own, fault.axiom))
    });
    ShownEvidence::Model { scene: Rc::new(figure.draw()), fault }
}
