//! A tree as a LaTeX document, whose body can be pasted into an article or onto a slide.

use std::fmt::Write;

use super::{End, Segment, TreeFigure};
use crate::store::latex::{math, words};

/// TeX measures nothing longer than about five metres, and a larger tree would be past reading.
const MAX_LINES: usize = 150;
const MAX_BRANCHES: usize = 30;
/// A longer formula is broken over several lines.
const MAX_CHARS: usize = 48;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amssymb,tikz}
\newsavebox{\treebox}\newsavebox{\treeleft}\newsavebox{\treeright}
% Shrinks a tree, if need be, to the width of the text and to most of its height.
\newcommand{\fittree}[1]{\sbox{\treebox}{#1}%
  \ifdim\wd\treebox>\linewidth \sbox{\treebox}{\resizebox{\linewidth}{!}{\usebox{\treebox}}}\fi
  \ifdim\dimexpr\ht\treebox+\dp\treebox>0.72\textheight
    \sbox{\treebox}{\resizebox*{!}{0.72\textheight}{\usebox{\treebox}}}\fi
  \centerline{\usebox{\treebox}}}
% Some lines, and the two branches into which they split.
\newcommand{\treesplit}[3]{{\sbox{\treeleft}{#2}\sbox{\treeright}{#3}%
  \edef\treel{\the\wd\treeleft}\edef\treer{\the\wd\treeright}%
  \begin{tabular}[t]{@{}c@{}}#1\\
  \begin{tikzpicture}\useasboundingbox (0,0) rectangle (\treel+\treer+18pt,14pt);
    \draw (\treel/2,0) -- (\treel/2+\treer/2+9pt,12pt) -- (\treel+\treer/2+18pt,0);\end{tikzpicture}\\
  \usebox{\treeleft}\hspace{18pt}\usebox{\treeright}\end{tabular}}}
\newcommand{\treelines}[1]{\begin{tabular}[t]{@{}r@{\ \ }l@{\ \ }l@{\ \ }l@{}}#1\end{tabular}}
\newcommand{\treeline}[4]{{\footnotesize #1.} & #2 & $#3$ & {\footnotesize #4}\\}
\newcommand{\treeend}[1]{\multicolumn{4}{c}{#1}\\}
\begin{document}
";

impl TreeFigure {
    /// A document that pdflatex compiles, or why the tree is too large for one.
    pub fn latex(&self) -> Result<String, String> {
        let lines: usize = self.segments.iter().map(|segment| segment.rows.len()).sum();
        if lines > MAX_LINES || self.segments.len().div_ceil(2) > MAX_BRANCHES {
            return Err(format!(
                "only a tree of at most {MAX_LINES} lines and {MAX_BRANCHES} branches is written as LaTeX"
            ));
        }
        let mut text = format!("{PREAMBLE}\\noindent {}.\\par\\medskip\n", words(&self.title));
        text += "\\fittree{%\n";
        for (place, segment) in self.segments.iter().enumerate() {
            let (indent, lines) = ("  ".repeat(segment.depth), self.lines(segment));
            if let End::Split(_) = segment.end {
                let _ = writeln!(text, "{indent}\\treesplit{{{lines}}}{{%");
                continue;
            }
            // The segment ends the second side of each split that is deeper than the next segment's.
            let next = self.segments.get(place + 1).map(|next| next.depth);
            let ended = "}".repeat(segment.depth + 1 - next.unwrap_or(0));
            let _ =
                writeln!(text, "{indent}{lines}{ended}{}", if next.is_some() { "{%" } else { "" });
        }
        for note in &self.notes {
            let _ = writeln!(text, "\\noindent{{\\footnotesize {}\\par}}", words(note));
        }
        Ok(text + "\\end{document}\n")
    }

    fn lines(&self, segment: &Segment) -> String {
        let indent = "  ".repeat(segment.depth);
        let mut text = "\\treelines{%".to_owned();
        for row in &segment.rows {
            let mut formula = format!("${}$", math(&row.text));
            if row.text.chars().count() > MAX_CHARS {
                formula = format!("\\parbox[t]{{22em}}{{\\raggedright\\strut{formula}\\strut}}");
            }
            let (rule, uses) = row
                .reason
                .split_once(':')
                .map_or((&*row.reason, String::new()), |(rule, uses)| (rule, format!(":{uses}")));
            // Braces keep a connective that stands alone from being spaced as an operator.
            let rule = if rule.is_ascii() {
                words(rule)
            } else {
                rule.chars().map(|c| format!("${{{}}}$", math(&c.to_string()))).collect()
            };
            let _ = write!(
                text,
                "\n{indent}  \\treeline{{{}}}{{{formula}}}{{{}}}{{{rule}{uses}}}",
                row.position + 1,
                math(&row.world)
            );
        }
        if let Some(foot) = self.foot(segment) {
            let foot =
                if segment.end == End::Open { format!("\\emph{{{foot}}}") } else { words(foot) };
            let _ = write!(text, "\n{indent}  \\treeend{{{foot}}}");
        }
        text + "}"
    }
}
