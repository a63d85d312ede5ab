//! A derivation as lines of text, for the page and as LaTeX.

use serde::{Deserialize, Serialize};

use crate::certificate::{Refutation, Rule, derivation};
use crate::formula::Notation;
use crate::problem::Problem;

/// Lines past this many, and characters past this many in a line, are left to the command line.
const MAX_LINES: usize = 2000;
const MAX_CHARS: usize = 1000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ProofLine {
    pub formula: String,
    pub rule: String,
    pub uses_density: bool,
    /// The numbers of the lines used, from 1.
    pub uses: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Proof {
    pub lines: Vec<ProofLine>,
    /// How many lines follow those.
    pub omitted: usize,
}

impl Proof {
    pub fn new(problem: &Problem, refutation: &Refutation) -> Proof {
        let (derivation, notation) =
            (derivation(problem, refutation), Notation::of(problem.logic()));
        let index = if notation == Notation::Unindexed { " for □₀" } else { "" };
        let lines = derivation.lines.iter().take(MAX_LINES).map(|line| ProofLine {
            formula: derivation.store.abridged(line.formula, notation, MAX_CHARS),
            rule: line.rule.to_string().replace(index, ""),
            uses_density: matches!(line.rule, Rule::Density(_)),
            uses: line.uses.iter().map(|used| used + 1).collect(),
        });
        Proof { lines: lines.collect(), omitted: derivation.lines.len().saturating_sub(MAX_LINES) }
    }

    /// A document that pdflatex compiles. Uses of density are in bold.
    pub fn latex(&self) -> String {
        let mut text = "\\documentclass{article}\n\\usepackage{amssymb}\n\\begin{document}\n\\begin{enumerate}\\raggedright\n".to_owned();
        for line in &self.lines {
            let uses: String = line.uses.iter().map(|used| format!(", {used}")).collect();
            let weight = if line.uses_density { "\\bfseries" } else { "" };
            let (formula, rule) = (super::tex::math(&line.formula), super::tex::words(&line.rule));
            text += &format!(
                "\\item ${formula}$ \\hspace*{{\\fill}}\\quad\\mbox{{\\small{weight} ({rule}{uses})}}\n"
            );
        }
        if self.omitted > 0 {
            text += &format!("\\item[] {} more lines are left out.\n", self.omitted);
        }
        text + "\\end{enumerate}\n\\end{document}\n"
    }
}
