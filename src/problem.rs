//! A formula, a logic and a question: what the engines decide and certificates speak of.

use serde::{Deserialize, Serialize};

use crate::logic::{Axiom, Axioms, Logic, converse_letter, third_index};
use crate::store::{Formula, Indices, Node, Store};
use crate::syntax::{ParseError, Parsed, parse_in};

/// The question asked of a formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Ask {
    /// Is it true at some world of some model of the logic?
    #[default]
    Sat,
    /// Is it true at every world of every model of the logic?
    Valid,
}

/// A question about a formula in a logic that has all the formula's indices.
#[derive(Clone, Debug)]
pub struct Problem {
    store: Store,
    formula: Formula,
    goal: Formula,
    axioms: Axioms,
    ask: Ask,
    /// Nobody named the logic.
    has_default_logic: bool,
}

impl Problem {
    /// Reads a problem in a logic of density. [`Problem::parse_in`] takes any logic.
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
        Problem::parse_in(text, logic.map(Axioms::from).as_ref(), ask)
    }

    /// Reads a problem. The default logic is KDe(Π) with the formula's highest index as π, or
    /// multimodal K if the indices are letters.
    ///
    /// `A, B` is the formula `A & B`. `A, B |= C` asks whether `A & B -> C` is valid, whatever
    /// `ask` is. A logic under the turnstile, as in `⊢_{S4} C`, takes the place of the default.
    ///
    /// ```
    /// use lucarne::problem::{Ask, Problem};
    ///
    /// let problem = Problem::parse_in("[]p -> [][]p", Some(&"S4".parse()?), Ask::Valid)?;
    /// assert_eq!(problem.axioms().name(), "S4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`parse`](crate::formula::parse), and if the text has an index that the logic lacks, or
    /// has letters where the axioms have numbers, or the reverse. Also if the logic under the
    /// turnstile is not decided, or is not that of `axioms`.
    pub fn parse_in(text: &str, axioms: Option<&Axioms>, ask: Ask) -> Result<Problem, ParseError> {
        let parsed = parse_for(text, axioms)?;
        let Some(named) = parsed.logic.clone() else {
            return Ok(Problem::from_parsed(parsed, axioms, ask));
        };
        // A logician who writes ⊢₄ means the axiom, and not π = 4.
        if let number @ ("4" | "5" | "45") = named.text.as_str() {
            let why = format!(
                "“{number}” may be the axiom or π: write K{number}, or choose π as the logic"
            );
            return Err(named.refused(text, why));
        }
        let own: Axioms = named.text.parse().map_err(|why| named.refused(text, why))?;
        let problem = Problem::from_parsed(parse_for(text, Some(&own))?, Some(&own), ask);
        if let Some(chosen) = axioms {
            let other = Problem::from_parsed(parsed, Some(chosen), ask).axioms;
            if !other.iter().eq(problem.axioms.iter())
                || other.letters() != problem.axioms.letters()
            {
                return Err(named.conflicts(text, &own.name(), &chosen.name()));
            }
        }
        Ok(problem)
    }

    /// `parsed` has only indices that `axioms` allow.
    fn from_parsed(parsed: Parsed, axioms: Option<&Axioms>, ask: Ask) -> Problem {
        let ask = if parsed.conclusion.is_some() { Ask::Valid } else { ask };
        let default = Problem::default_axioms(&parsed.store, parsed.formula);
        let problem =
            Problem::new_in(parsed.store, parsed.formula, axioms.unwrap_or(&default), ask);
        let problem = problem.expect("the parser refuses the indices that the logic lacks");
        Problem { has_default_logic: axioms.is_none(), ..problem }
    }

    /// Whether the logic has a density axiom only because no logic was named.
    pub(crate) fn assumes_density(&self) -> bool {
        self.has_default_logic && self.axioms.iter().len() > 0
    }

    /// The logic of a formula for which none is given.
    pub(crate) fn default_axioms(store: &Store, formula: Formula) -> Axioms {
        if store.letters().is_empty() {
            Logic::pi(store.highest_index(formula)).into()
        } else {
            Axioms::default()
        }
    }

    /// A problem in a logic of density. `None` if the formula has an index that the logic lacks.
    pub fn new(store: Store, formula: Formula, logic: Logic, ask: Ask) -> Option<Problem> {
        Problem::new_in(store, formula, &logic.into(), ask)
    }

    /// A problem in any logic. `None` if the formula has an index that the logic lacks, or if the
    /// two give the same index different letters. [`Problem::parse_in`] makes the letters agree.
    ///
    /// # Panics
    ///
    /// May panic if `formula` is not from `store`.
    pub fn new_in(
        mut store: Store,
        formula: Formula,
        axioms: &Axioms,
        ask: Ask,
    ) -> Option<Problem> {
        let axioms = axioms.for_formula(store.highest_index(formula), store.letters())?;
        let goal = match ask {
            Ask::Sat => formula,
            Ask::Valid => store.add(Node::Not(formula)),
        };
        Some(Problem { store, formula, goal, axioms, ask, has_default_logic: false })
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

    /// The logic, for all the indices of the problem.
    pub fn axioms(&self) -> &Axioms {
        &self.axioms
    }

    /// The logic, if it is one of the paper's. For any other this is K, which the logic extends:
    /// use [`Problem::axioms`] unless the problem was made with a [`Logic`].
    pub fn logic(&self) -> Logic {
        self.axioms.as_density().unwrap_or(Logic::pi(0))
    }

    /// The question.
    pub fn ask(&self) -> Ask {
        self.ask
    }

    /// This question in another logic. `None` as for [`Problem::new_in`].
    pub(crate) fn in_logic(&self, axioms: &Axioms) -> Option<Problem> {
        Problem::new_in(self.store.clone(), self.formula, axioms, self.ask)
    }

    /// This question with only the axioms that `keep` accepts. `None` if those are a mixture
    /// that is not decided.
    pub(crate) fn keeping(&self, keep: impl Fn(Axiom) -> bool) -> Option<Problem> {
        Some(Problem { axioms: self.axioms.keeping(keep)?, ..self.clone() })
    }
}

/// Reads `text` with the indices that the logic allows. Under `tense` both indices get a letter,
/// even if the text uses only one.
fn parse_for(text: &str, axioms: Option<&Axioms>) -> Result<Parsed, ParseError> {
    let allowed = axioms.map_or(Indices::Any, Axioms::allowed_indices);
    let parsed = parse_in(text, allowed.clone())?;
    if !axioms.is_some_and(Axioms::is_named_tense) {
        return Ok(parsed);
    }
    let (letters, highest) = (parsed.store.letters(), parsed.store.highest_index(parsed.formula));
    if highest > 1 {
        return Err(ParseError::without_place(third_index(letters, highest)));
    }
    let Some(other) = converse_letter(letters) else { return Ok(parsed) };
    let of_axioms = if let Indices::Letters(own) = allowed { own } else { Default::default() };
    parse_in(text, Indices::Letters(of_axioms.extended(letters.iter().chain([other.as_str()]))))
}
