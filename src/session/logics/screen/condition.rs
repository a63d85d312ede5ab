//! An axiom as the page shows it: its name, its formula, and its frame condition.

use crate::figure::condition::ConditionPicture;
use crate::logic::{Axiom, Axioms, Form};
use crate::session::words::sentence;

/// A list shows no more axioms than this. A name such as S5 gives two for each of up to 256 indices.
const MAX_LISTED: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Condition {
    pub name: String,
    pub formula: String,
    /// The frame condition, as a sentence.
    pub words: String,
    pub picture: ConditionPicture,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Conditions {
    pub listed: Vec<Condition>,
    /// How many more there are.
    pub omitted: usize,
}

impl Conditions {
    /// `axioms` are some of those of `logic`.
    pub fn new(logic: &Axioms, axioms: impl ExactSizeIterator<Item = Axiom>) -> Conditions {
        let omitted = axioms.len().saturating_sub(MAX_LISTED);
        let condition = |axiom: Axiom| Condition {
            name: axiom.name(),
            formula: written(logic, axiom),
            words: sentence(&axiom.condition(|k| logic.relation(k))),
            picture: ConditionPicture::new(logic, axiom),
        };
        Conditions { listed: axioms.take(MAX_LISTED).map(condition).collect(), omitted }
    }
}

/// The axiom in Unicode. The paper writes those of its own logics with boxes.
pub(super) fn written(logic: &Axioms, axiom: Axiom) -> String {
    let form = if logic.as_density().is_some() { Form::Box } else { axiom.usual_form() };
    axiom.written(form, logic.notation(), logic.letters())
}
