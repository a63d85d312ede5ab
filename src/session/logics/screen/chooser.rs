//! What the logic chooser offers, and what it makes of the axioms that the user types.

use super::condition::Conditions;
use crate::figure::condition::ConditionPicture;
use crate::figure::map::PLACES;
use crate::logic::{Axiom, Axioms, Form, Logic, LogicWarning, Path};
use crate::problem::Problem;
use crate::question::Question;
use crate::session::Context;
use crate::session::logics::Logics;
use crate::session::words::sentence;
use crate::sort::Arrange;
use crate::store::{Index, Letters, Notation};

/// How many values of π have a button.
const LISTED_PI: usize = 8;

/// The tense logics with a button: the name of each, and its list.
const TENSE: [(&str, &str); 3] =
    [("Tense logic", "tense"), ("Transitive time", "tense, K4"), ("Dense time", "tense, K4, KDe")];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Chooser {
    pub question: Question,
    /// The logics KDe(Π). The first follows the formula.
    pub bounded: Vec<Offer>,
    /// The density axiom of index 0, which stands for all of theirs.
    pub bounded_picture: ConditionPicture,
    pub dense: Vec<Offer>,
    /// The tense logics. There are none if the formula has more than two indices.
    pub tense: Vec<Offer>,
    pub usual: Vec<Offer>,
    /// The text in the box for the user's own axioms.
    pub draft: String,
    pub reading: Result<DraftLogic, DraftRefusal>,
}

/// A logic with a button of its own.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Offer {
    pub name: String,
    /// `None` follows the formula.
    pub logic: Option<Axioms>,
    pub is_chosen: bool,
    /// Its frame conditions in a few words, and as pictures.
    pub words: String,
    pub pictures: Vec<ConditionPicture>,
}

/// The logic that the typed text names.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DraftLogic {
    pub logic: Axioms,
    pub name: String,
    /// With the formula's indices.
    pub conditions: Conditions,
    pub warning: Option<LogicWarning>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DraftRefusal {
    pub reason: String,
    /// What the text may have meant.
    pub readings: Vec<String>,
}

impl Chooser {
    pub fn new(logics: &Logics, context: Context<'_>) -> Chooser {
        let question = context.problem.question.clone();
        // The formula may be unreadable only because the chosen logic lacks one of its indices.
        let free = Problem::parse_in(&question.text, None, question.ask).ok();
        let highest = free.as_ref().map_or(0, |free| free.store().highest_index(free.formula()));
        let letters = free.as_ref().map(|free| free.store().letters().clone()).unwrap_or_default();
        let own = context.problem.parsed.as_ref().ok().map(|problem| problem.axioms());
        let current = question.logic.as_ref().or(own);
        let draft = logics.draft.clone().unwrap_or_else(|| spelt_out(current));
        let offer = |name: &str, logic: Axioms| Offer::new(name, Some(logic), &question);
        let dense = [
            if highest == 0 {
                ("Monomodal KDe", Some(Logic::MONO.into()))
            } else {
                ("KDe", Some(named("KDe")))
            },
            ("3-density", three_density(highest, &letters)),
            ("K4 + KDe", Some(named("K4, KDe"))),
        ];
        let tense = TENSE.iter().filter(|_| highest <= 1);
        let usual = PLACES.iter().filter(|place| !place.is_dense());
        let mut bounded = bounded(&question, highest, free.as_ref());
        bounded[0].is_chosen &= logics.refused.is_none();
        Chooser {
            bounded,
            bounded_picture: ConditionPicture::new(&Logic::pi(1).into(), Axiom::density(0, 1)),
            dense: dense
                .into_iter()
                .filter_map(|(name, logic)| Some(offer(name, logic?)))
                .collect(),
            tense: tense.map(|(name, list)| offer(name, named(list))).collect(),
            usual: usual.map(|place| offer(place.name, place.logic())).collect(),
            reading: read(&draft, &question),
            draft,
            question,
        }
    }
}

impl Offer {
    fn new(name: &str, logic: Option<Axioms>, question: &Question) -> Offer {
        let axioms = logic.as_ref().map_or(&[][..], |logic| logic.of(0));
        let picture = |&axiom: &Axiom| Some(ConditionPicture::new(logic.as_ref()?, axiom));
        Offer {
            name: name.to_owned(),
            is_chosen: logic == question.logic,
            words: in_few_words(axioms),
            pictures: axioms.iter().filter_map(picture).collect(),
            logic,
        }
    }
}

/// What the frames are called that meet these axioms of one index.
pub(super) fn in_few_words(axioms: &[Axiom]) -> String {
    let word = |axiom: &Axiom| match axiom {
        Axiom::Property(_, property) => property.adjective().to_owned(),
        Axiom::Converse(..) => "each edge has one back".to_owned(),
        Axiom::Expansion(..) if axiom.is_density() => "dense".to_owned(),
        Axiom::Expansion(_, path) => format!("each edge has a path of {}", path.len()),
    };
    let words: Vec<String> = axioms.iter().map(word).collect();
    if words.is_empty() { "any frame".to_owned() } else { words.join(", ") }
}

fn named(text: &str) -> Axioms {
    text.parse().expect("the chooser offers decided logics")
}

/// 3-density has no name, so it is listed for each index.
fn three_density(highest: Index, letters: &Letters) -> Option<Axioms> {
    let written = |k: Index| {
        let axiom = Axiom::Expansion(k, Path::new(&[k; 3]).expect("three indices are a path"));
        format!(", {}", axiom.written(Form::Diamond, Notation::Plain, letters))
    };
    ("K".to_owned() + &(0..=highest).map(written).collect::<String>()).parse().ok()
}

/// The values of π that have all the formula's indices, and the one that is chosen. `free` is the
/// problem as it is read when no logic is chosen.
fn bounded(question: &Question, highest: Index, free: Option<&Problem>) -> Vec<Offer> {
    let mut values: Vec<Index> = (highest.max(1)..=Index::MAX).take(LISTED_PI).collect();
    let chosen = question.logic.as_ref().map(Axioms::highest_index);
    let is_bounded = |&pi: &Index| question.logic == Some(Logic::pi(pi).into());
    values.extend(chosen.filter(is_bounded).filter(|pi| !values.contains(pi)));
    values.arrange();
    let offer = |pi: Index| Offer::new(&pi.to_string(), Some(Logic::pi(pi).into()), question);
    let automatic = match free.map(Problem::axioms) {
        None => "as the formula".to_owned(),
        Some(logic) if *logic == Logic::pi(0).into() => "as the formula: 0, which is K".to_owned(),
        Some(logic) if *logic == Logic::pi(highest).into() => format!("as the formula: {highest}"),
        // The formula has letters, or names its logic under a turnstile.
        Some(logic) => format!("as the formula: {}", logic.short_name()),
    };
    let automatic = Offer::new(&automatic, None, question);
    [automatic].into_iter().chain(values.into_iter().map(offer)).collect()
}

/// The logic as a list that the user can add to, which a number or `mono` is not.
fn spelt_out(logic: Option<&Axioms>) -> String {
    let Some(logic) = logic else { return Axioms::default().to_string() };
    let is_number = logic.as_density().is_some_and(|density| *logic == density.into());
    logic.keeping(|_| true).filter(|_| is_number).unwrap_or_else(|| logic.clone()).to_string()
}

fn read(draft: &str, question: &Question) -> Result<DraftLogic, DraftRefusal> {
    let logic = draft.parse::<Axioms>().map_err(|refused| DraftRefusal {
        reason: sentence(&refused.to_string()),
        readings: refused.readings().to_vec(),
    })?;
    let problem = Problem::parse_in(&question.text, Some(&logic), question.ask).ok();
    let full = problem.as_ref().map_or(&logic, Problem::axioms);
    let conditions = Conditions::new(full, full.iter());
    Ok(DraftLogic { name: full.short_name(), conditions, warning: logic.warning(), logic })
}
