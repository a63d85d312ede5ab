//! A formula, a logic and a question: what the engines decide and certificates speak of.

use serde::{Deserialize, Serialize};

use crate::formula::{Formula, Node, Store};
use crate::logic::Logic;

/// The question asked of a formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Ask {
    /// Is it true at some world of some dense model?
    #[default]
    Sat,
    /// Is it true at every world of every dense model?
    Valid,
}

/// A question about a formula in a logic that has all the formula's indices.
#[derive(Clone, Debug)]
pub struct Problem {
    store: Store,
    formula: Formula,
    goal: Formula,
    logic: Logic,
    ask: Ask,
}

impl Problem {
    /// `None` if the formula has an index that the logic lacks.
    pub fn new(mut store: Store, formula: Formula, logic: Logic, ask: Ask) -> Option<Problem> {
        let goal = match ask {
            Ask::Sat => formula,
            Ask::Valid => store.add(Node::Not(formula)),
        };
        (store.highest_index(formula) <= logic.highest_index()).then_some(Problem {
            store,
            formula,
            goal,
            logic,
            ask,
        })
    }

    /// The store of [`Problem::formula`] and [`Problem::goal`].
    pub fn store(&self) -> &Store {
        &self.store
    }

    /// The formula asked about.
    pub fn formula(&self) -> Formula {
        self.formula
    }

    /// What the engines try to satisfy: the formula, or its negation when validity is asked.
    pub fn goal(&self) -> Formula {
        self.goal
    }

    /// The logic.
    pub fn logic(&self) -> Logic {
        self.logic
    }

    /// The question.
    pub fn ask(&self) -> Ask {
        self.ask
    }

    /// The same question with only the density axioms for the indices that `keep` accepts.
    pub(crate) fn with_axioms(&self, keep: impl Fn(crate::formula::Index) -> bool) -> Problem {
        let dropped = self.logic.indices().filter(|&k| !keep(k));
        Problem { logic: dropped.fold(self.logic, Logic::without_axiom), ..self.clone() }
    }
}
