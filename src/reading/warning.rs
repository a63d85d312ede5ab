//! The warnings about a question: the doubts about its text, and those about its logic.
//!
//! Invariant: a warning never changes the reading. It says what was read, and offers the other
//! reading as a mend.

use super::doubt::{self, Doubt};
use super::mend::{Mend, verified};
use crate::logic::{Axiom, Axioms, Property};
use crate::problem::{Ask, Problem};
use crate::syntax::error::{Fix, Meant};
use crate::syntax::{logic_in_label, parse};

/// A doubt about how a text was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Warning {
    /// A sentence, without a capital or a full stop, as a parse error has.
    pub(crate) message: String,
    pub(crate) mend: Option<Mend>,
}

impl Warning {
    /// A warning with no mend.
    pub(crate) fn new(message: impl Into<String>) -> Warning {
        Warning { message: message.into(), mend: None }
    }
}

/// The doubts about how `text` is read, if it is decided in the `chosen` logic.
pub(crate) fn warnings(text: &str, chosen: Option<&Axioms>) -> Vec<Warning> {
    let label = || logic_in_label(text).and_then(|name| logic_as_label(&name, text, chosen));
    let mut doubts = doubt::doubts(text);
    doubts.extend((text.len() <= doubt::MAX_BYTES).then(label).flatten());
    let mut warnings = with_mends(doubts, text, chosen);
    warnings.extend(warnings_of_logic(text, chosen));
    warnings
}

/// The doubts about the logic and the indices alone. These hold in a prover's format too.
pub(super) fn warnings_of_logic(text: &str, chosen: Option<&Axioms>) -> Vec<Warning> {
    let problem = short_problem(text, chosen);
    let misspelt = problem.as_ref().map(Problem::axioms).or(chosen).and_then(Axioms::warning);
    let misspelt = misspelt
        .and_then(|kt| Doubt::new(kt.message, decide_in("tense logic", Meant::Named(kt.reading))));
    let tense = misspelt.or_else(|| tense_indices(problem.as_ref()?));
    with_mends(
        tense.into_iter().chain(problem.as_ref().and_then(universal_index)).collect(),
        text,
        chosen,
    )
}

pub(super) fn with_mends(doubts: Vec<Doubt>, text: &str, chosen: Option<&Axioms>) -> Vec<Warning> {
    let warning = |Doubt { message, fix }| Warning {
        message,
        mend: fix.and_then(|fix| verified(fix, text, chosen)),
    };
    doubts.into_iter().map(warning).collect()
}

fn short_problem(text: &str, chosen: Option<&Axioms>) -> Option<Problem> {
    (text.len() <= doubt::MAX_BYTES).then(|| Problem::parse_in(text, chosen, Ask::Sat).ok())?
}

fn decide_in(name: &str, logic: Meant) -> Fix {
    Fix::new(format!("Decide it in {name}"), Vec::new()).in_logic(logic)
}

/// Whether `text` gets a verdict that neither is in the logic `meant`, nor names its own logic.
pub(super) fn is_decided_without(meant: &str, text: &str, chosen: Option<&Axioms>) -> bool {
    let Some(problem) = short_problem(text, chosen) else { return false };
    let own = meant.parse().ok().and_then(|meant| problem.in_logic(&meant));
    let has_axioms = problem.axioms().iter().len() > 0;
    // A text that speaks of density does not say which of the paper's logics it means.
    let is_dense = meant == "KDe" && has_axioms && problem.axioms().as_density().is_some();
    !is_dense
        && own.is_none_or(|own| !own.axioms().iter().eq(problem.axioms().iter()))
        && parse(text).is_ok_and(|parsed| parsed.logic.is_none())
}

/// `S4: □p → □□p`, where `name` is the label.
pub(super) fn logic_as_label(name: &str, text: &str, chosen: Option<&Axioms>) -> Option<Doubt> {
    let message = format!("“{name}” was taken for a label, but may name the logic");
    Doubt::new(message, decide_in(name, Meant::Named(name.to_owned())))
        .filter(|_| is_decided_without(name, text, chosen))
}

/// `p → [P]<F>p`, in a logic in which the two are no converses
fn tense_indices(problem: &Problem) -> Option<Doubt> {
    let letters = problem.store().letters();
    let find = |names: [&'static str; 5]| {
        names.into_iter().find_map(|name| Some((name, letters.index_of(name)?)))
    };
    let (future, k) = find(["F", "f", "future", "Future", "G"])?;
    let (past, _) = find(["P", "p", "past", "Past", "H"])?;
    let message = format!(
        "the indices {future} and {past} were read as unrelated relations: the logic “tense” makes them converses"
    );
    Doubt::new(message, decide_in("tense logic", Meant::Tense))
        .filter(|_| problem.axioms().converse(k).is_none())
}

/// `[U]p → [a]p`, in a logic that does not make U universal
fn universal_index(problem: &Problem) -> Option<Doubt> {
    let (letters, axioms) = (problem.store().letters(), problem.axioms());
    // Beside B, the index A is an agent.
    let is_universal = |name: &&str| {
        matches!(*name, "U" | "u" | "univ" | "all")
            || matches!(*name, "A" | "E") && letters.index_of("B").is_none()
    };
    let name = letters.iter().find(is_universal)?;
    let u = letters.index_of(name)?;
    let is_included = |k| {
        axioms.of(k).iter().any(|axiom| matches!(axiom, Axiom::Expansion(_, path) if **path == [u]))
    };
    let others = axioms.indices().filter(|&k| k != u && !is_included(k));
    let mut lacking: Vec<String> =
        others.map(|k| format!("<{}>p -> <{name}>p", letters.name(k))).collect();
    if ![Property::Reflexive, Property::Euclidean]
        .into_iter()
        .all(|property| axioms.implies(u, property))
    {
        lacking.insert(0, format!("[{name}]p -> p, <{name}>p -> [{name}]<{name}>p"));
    }
    let message = format!(
        "the index {name} was read as an ordinary relation, and not as the universal modality: \
         that is an S5 index that includes all the others"
    );
    let fix = Fix::new(format!("Make {name} universal"), Vec::new())
        .in_logic(Meant::Named(format!("{axioms}, {}", lacking.join(", "))));
    Doubt::new(message, (letters.iter().filter(is_universal).count() == 1).then_some(fix))
        .filter(|_| !lacking.is_empty())
}
