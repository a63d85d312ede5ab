//! A derivation as lines of text, for the page and as LaTeX.

use serde::{Deserialize, Serialize};

use super::abbreviation::abbreviate;
use crate::certificate::{Derivation, Rule};
use crate::problem::Problem;
use crate::store::Formula;
use crate::store::latex::{math, words};

/// Lines past this many, and characters past this many in a line, are left to the command line.
const MAX_LINES: usize = 2000;
const MAX_CHARS: usize = 1000;

const OPENING: &str = r"\documentclass{article}
\usepackage{amssymb}
\begin{document}
% The derivation begins. Up to its end, it can be copied into any document that loads amssymb, or into
% a beamer frame. A frame holds about 20 short lines; for more, give it the option [allowframebreaks].
\begingroup\raggedright
% A reason stands at the right, on a new line if need be.
\def\reason{\nobreak\hfill\penalty0\quad\hbox{}\nobreak\hfill\footnotesize}
";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ProofLine {
    pub formula: String,
    pub rule: String,
    /// The rule as students cite it.
    pub short_rule: String,
    /// Whether the rule rests on an axiom of the logic that K lacks.
    pub uses_axiom: bool,
    /// The numbers of the lines used, from 1.
    pub uses: Vec<usize>,
}

/// A rule or an axiom that some line cites.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct StatedRule {
    pub name: String,
    pub short_name: String,
    /// The rule in full, without a capital or a full stop. Its formulas stand between `$` signs.
    pub statement: String,
    /// Why it is sound, where the statement does not make that plain.
    pub reason: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Proof {
    /// The name of the logic.
    pub logic: String,
    /// The letters that stand for long formulas in the lines, each with its formula.
    pub names: Vec<(String, String)>,
    pub lines: Vec<ProofLine>,
    /// How many lines follow those.
    pub omitted: usize,
    pub rules: Vec<StatedRule>,
    /// Whether some rule stands for several lines of the expanded form.
    pub can_expand: bool,
}

impl Proof {
    /// `derivation` is one of `problem`.
    pub fn new(problem: &Problem, derivation: Derivation) -> Proof {
        let (notation, letters) = (problem.axioms().notation(), problem.axioms().letters());
        let rules = derivation.rules();
        let shown = &derivation.lines[..derivation.lines.len().min(MAX_LINES)];
        let formulas: Vec<Formula> = shown.iter().map(|line| line.formula).collect();
        let short = abbreviate(derivation.store, problem.store().formulas().len(), &formulas);
        let write = |formula| short.store.abridged(formula, notation, MAX_CHARS);
        let names = short.names.iter().map(|&(name, formula)| (write(name), write(formula)));
        let lines = shown.iter().zip(&short.lines).map(|(line, &formula)| ProofLine {
            formula: write(formula),
            rule: line.rule.name(notation, letters),
            short_rule: line.rule.short_name(),
            uses_axiom: line.rule.axiom().is_some(),
            uses: line.uses.iter().map(|used| used + 1).collect(),
        });
        let stated = |&rule: &Rule| StatedRule {
            name: rule.name(notation, letters),
            short_name: rule.short_name(),
            statement: rule.statement(notation, letters, &|formula| format!("${formula}$")),
            reason: reason(rule).map(str::to_owned),
        };
        Proof {
            logic: problem.axioms().short_name(),
            names: names.collect(),
            lines: lines.collect(),
            omitted: derivation.lines.len().saturating_sub(MAX_LINES),
            rules: rules.iter().map(stated).collect(),
            can_expand: rules.iter().any(|rule| matches!(rule, Rule::K(_) | Rule::Expansion(..))),
        }
    }

    /// A document that pdflatex compiles. Uses of the logic's own axioms are in bold.
    pub fn latex(&self) -> String {
        let (size, logic) = (self.size_on_slide(), words(&self.logic));
        let mut text = format!(
            "{OPENING}\\ifdefined\\frametitle\\{size}\\fi\nEach line is a theorem of {logic}.\\par\n"
        );
        for (name, formula) in &self.names {
            text += &format!("${}$ stands for ${}$.\\par\n", math(name), math(formula));
        }
        text += "\\begin{enumerate}\\setlength{\\itemsep}{0pt}\n";
        for line in &self.lines {
            let uses: Vec<String> = line.uses.iter().map(usize::to_string).collect();
            let reason =
                format!("{} {}", line.short_rule, uses.join(", ")).trim_end().replace(' ', "~");
            let weight = if line.uses_axiom { "\\bfseries " } else { "" };
            text += &format!("\\item ${}${{\\reason {weight}({reason})}}\n", math(&line.formula));
        }
        if self.omitted > 0 {
            text += &format!("\\item[] {} more lines are left out.\n", self.omitted);
        }
        text += "\\end{enumerate}\\endgroup\n% The derivation ends.\n\\begin{description}\\raggedright\\small\n";
        for rule in &self.rules {
            let is_formula = [false, true].into_iter().cycle();
            let parts = rule.statement.split('$').zip(is_formula);
            let set = |(part, is_formula)| {
                if is_formula { format!("${}$", math(part)) } else { words(part) }
            };
            text +=
                &format!("\\item[{}:] {}.\n", rule.short_name, parts.map(set).collect::<String>());
        }
        text + "\\end{description}\n\\end{document}\n"
    }

    /// The largest of LaTeX's type sizes in which the lines are likely to fit one slide.
    fn size_on_slide(&self) -> &'static str {
        /// Each size, with the characters in a row and the rows that a slide then has room for.
        const SIZES: [(&str, usize, usize); 2] = [("small", 60, 13), ("footnotesize", 66, 16)];
        let formulas = self
            .lines
            .iter()
            .map(|line| &line.formula)
            .chain(self.names.iter().map(|name| &name.1));
        let rows = |width: usize| {
            formulas.clone().map(|text| text.chars().count().div_ceil(width)).sum::<usize>()
        };
        SIZES.iter().find(|size| rows(size.1) <= size.2).map_or("scriptsize", |size| size.0)
    }
}

fn reason(rule: Rule) -> Option<&'static str> {
    match rule {
        Rule::K(_) => Some("A successor holds the bodies of all the boxes together."),
        Rule::Expansion(_, path) if path.len() > 1 => Some(
            "Each successor has a path to it. The first world of that path holds $A$, so it sends on $B$ or $C$.",
        ),
        _ => None,
    }
}
