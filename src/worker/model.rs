//! The searches of the Model tab: for a valuation on a frame, and for what tells two worlds apart.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::jobs::solve;
use crate::figure::model::Drawing;
use crate::problem::Problem;
use crate::semantics::Evaluation;
use crate::semantics::bisimulation::{Comparison, Link};
use crate::semantics::pair::Pair;

const FRAME_TIME: Duration = Duration::from_secs(10);
/// How much of a distinguishing formula is given, in characters. It can be exponentially long.
const MAX_FORMULA: usize = 2000;

/// Models are given as JSON.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum ModelJob {
    /// Is the question's formula valid on this frame?
    Frame(String),
    /// Are these two worlds of one or two models bisimilar? They are numbered as in [`Pair::union`].
    Compare(Vec<String>, Link),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum ModelFinding {
    Valid,
    /// The frame with a valuation, as JSON. The formula is false at its root.
    Refuted(String),
    Bisimilar(Vec<Link>),
    Distinguished {
        formula: String,
        /// Its value at each world.
        truth: Vec<bool>,
        /// Why it is true at the first world, and why false at the second.
        reasons: Vec<String>,
    },
}

impl ModelJob {
    pub(super) fn answer(&self, problem: &Problem) -> Result<ModelFinding, String> {
        match self {
            ModelJob::Frame(json) => {
                let solve = |problem: &Problem| {
                    solve(problem, FRAME_TIME).map_err(|failure| failure.to_string())
                };
                let evaluation = Evaluation::of(&Drawing::read(json)?, problem.store())?;
                let found = evaluation.valuation_with(problem.formula(), false, &solve)?;
                Ok(found
                    .map_or(ModelFinding::Valid, |drawing| ModelFinding::Refuted(drawing.json())))
            }
            ModelJob::Compare(models, link) => {
                let first = Drawing::read(&models[0])?;
                let pair = match models.get(1) {
                    Some(second) => Pair::new(&first, &Drawing::read(second)?)?,
                    None => Pair::within(first)?,
                };
                Ok(match pair.compare(*link)? {
                    Comparison::Bisimilar(links) => ModelFinding::Bisimilar(links),
                    Comparison::Distinguished(evaluation, formula) => ModelFinding::Distinguished {
                        formula: evaluation.store.abridged(
                            formula,
                            evaluation.axioms.notation(),
                            MAX_FORMULA,
                        ),
                        truth: pair
                            .union
                            .worlds()
                            .map(|world| evaluation.holds(formula, world))
                            .collect(),
                        reasons: [link.0, link.1]
                            .map(|world| evaluation.reason_text(formula, world))
                            .into(),
                    },
                })
            }
        }
    }
}
