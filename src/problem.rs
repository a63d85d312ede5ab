//! A formula, a logic and a question: what the engines decide and certificates speak of.

use serde::{Deserialize, Serialize};

use crate::formula::{Formula, Node, ParseError, Store, parse_in};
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
    /// Reads a problem. The default logic has the formula's highest index as π.
    ///
    /// `A, B` is the formula `A & B`. `A, B |= C` asks whether `A & B -> C` is valid, whatever
    /// `ask` is.
    ///
    /// ```
    /// use lucarne::{logic::Logic, problem::{Ask, Problem}};
    ///
    /// let problem = Problem::parse("[0][1]p |= [0]p", None, Ask::Sat)?;
    /// assert_eq!((problem.logic(), problem.ask()), (Logic::pi(1), Ask::Valid));
    /// assert!(Problem::parse("[1]p", Some(Logic::MONO), Ask::Sat).is_err());
    /// # Ok::<(), lucarne::formula::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`parse`](crate::formula::parse), and if the text has an index that `logic` lacks.
    pub fn parse(text: &str, logic: Option<Logic>, ask: Ask) -> Result<Problem, ParseError> {
        let parsed = parse_in(text, logic)?;
        let logic = logic.unwrap_or(Logic::pi(parsed.store.highest_index(parsed.formula)));
        let ask = if parsed.conclusion.is_some() { Ask::Valid } else { ask };
        let problem = Problem::new(parsed.store, parsed.formula, logic, ask);
        Ok(problem.expect("the parser refuses the indices that the logic lacks"))
    }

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
