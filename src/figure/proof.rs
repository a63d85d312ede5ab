//! A derivation as lines of text, for the page and as LaTeX.

use serde::{Deserialize, Serialize};

use super::abbreviation::abbreviate;
use super::tex::{math, words};
use crate::certificate::{Refutation, Rule, derivation};
use crate::formula::Formula;
use crate::problem::Problem;

/// Lines past this many, and characters past this many in a line, are left to the command line.
const MAX_LINES: usize = 2000;
const MAX_CHARS: usize = 1000;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amssymb}
% A reason stands at the right, on a new line if need be, and breaks between its premises.
\newcommand{\reason}[1]{\nobreak\hfill\penalty0\quad\hbox{}\nobreak\hfill{\small #1}}
\begin{document}
\raggedright
";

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
    /// The name of the logic.
    pub logic: String,
    /// The letters that stand for long formulas in the lines, each with its formula.
    pub names: Vec<(String, String)>,
    pub uses_k: bool,
    pub lines: Vec<ProofLine>,
    /// How many lines follow those.
    pub omitted: usize,
}

impl Proof {
    pub fn new(problem: &Problem, refutation: &Refutation) -> Proof {
        let (derivation, notation) = (derivation(problem, refutation), problem.axioms().notation());
        let shown = &derivation.lines[..derivation.lines.len().min(MAX_LINES)];
        let formulas: Vec<Formula> = shown.iter().map(|line| line.formula).collect();
        let short = abbreviate(derivation.store, problem.store().formulas().len(), &formulas);
        let write = |formula| short.store.abridged(formula, notation, MAX_CHARS);
        let names = short.names.iter().map(|&(name, formula)| (write(name), write(formula)));
        let lines = shown.iter().zip(&short.lines).map(|(line, &formula)| ProofLine {
            formula: write(formula),
            rule: line.rule.name(notation, problem.axioms().letters()),
            uses_density: line.rule.axiom().is_some(),
            uses: line.uses.iter().map(|used| used + 1).collect(),
        });
        Proof {
            logic: problem.axioms().name(),
            names: names.collect(),
            uses_k: derivation.lines.iter().any(|line| matches!(line.rule, Rule::K(_))),
            lines: lines.collect(),
            omitted: derivation.lines.len().saturating_sub(MAX_LINES),
        }
    }

    /// A document that pdflatex compiles. Uses of density are in bold.
    pub fn latex(&self) -> String {
        let mut text =
            format!("{PREAMBLE}Each line is a theorem of {}.\\par\n", words(&self.logic));
        for (name, formula) in &self.names {
            text += &format!("${}$ stands for ${}$.\\par\n", math(name), math(formula));
        }
        text += "\\begin{enumerate}\n";
        for line in &self.lines {
            let uses: String = line.uses.iter().map(|used| format!(", {used}")).collect();
            let weight = if line.uses_density { "\\bfseries " } else { "" };
            let formula = math(&line.formula);
            let rule = words(&line.rule).replace(' ', "~");
            text += &format!("\\item ${formula}$\\reason{{{weight}({rule}{uses})}}\n");
        }
        if self.omitted > 0 {
            text += &format!("\\item[] {} more lines are left out.\n", self.omitted);
        }
        text + "\\end{enumerate}\n\\end{document}\n"
    }
}
