//! Writes a verdict for people, with its model or derivation.
//!
//! Invariant: every verdict names the logic used and the formula as it was read.

use std::io::{self, Write};

use super::record::Word;
use crate::budget::StopReason;
use crate::certificate::{Model, Refutation, derivation::Style};
use crate::decide::Verdict;
use crate::problem::{Ask, Problem};
use crate::store::Notation;
use crate::windows::calculus::Calculus;

/// Unasked, a certificate is shown only up to this many subformulas, lines, or worlds and edges.
const READABLE: usize = 500;

/// How much to write.
#[derive(Clone, Copy)]
pub(super) struct Report {
    /// There is only one formula, so there is room for all of it and for a short certificate.
    pub(super) is_alone: bool,
    /// The certificate is wanted whatever its length.
    pub(super) is_complete: bool,
    /// A derivation is wanted in K, necessitation and axiom instances alone.
    pub(super) is_expanded: bool,
}

impl Report {
    pub(super) fn write(
        self,
        problem: &Problem,
        verdict: &Verdict,
        out: &mut impl Write,
    ) -> io::Result<()> {
        write!(
            out,
            "{} in {}",
            Word::of(problem.ask(), verdict).in_full(),
            problem.axioms().name()
        )?;
        if let Verdict::Unknown(reason) = verdict {
            write!(out, ", as {reason}")?;
        }
        let room = if self.is_alone { 400 } else { 60 };
        writeln!(out, ": {}", problem.store().abridged(problem.formula(), Notation::Plain, room))?;
        match verdict {
            _ if !self.is_alone && !self.is_complete => {}
            Verdict::Sat(model) => self.write_model(problem, model, out)?,
            Verdict::Unsat(Some(refutation)) => self.write_derivation(problem, refutation, out)?,
            Verdict::Unknown(StopReason::NoRun) => {
                if let Err(why) = Calculus::of(problem.axioms()) {
                    writeln!(out, "There is no run, since {why}. The solver decides this logic.")?;
                }
            }
            Verdict::Unsat(None) | Verdict::Unknown(_) => {}
        }
        out.flush()
    }

    fn fits(self, size: usize) -> bool {
        self.is_complete || size <= READABLE
    }

    fn write_model(self, problem: &Problem, model: &Model, out: &mut impl Write) -> io::Result<()> {
        let title = if problem.ask() == Ask::Sat { "Model" } else { "Countermodel" };
        if !self.fits(model.worlds.len() + model.edges.len()) {
            return too_long(title, out);
        }
        // A model knows only the numbers of its relations. An atom's name has no space or colon.
        let letters = problem.store().letters().iter().enumerate();
        let text = letters.fold(model.to_string(), |text, (k, letter)| {
            text.replace(&format!("  R{k}:"), &format!("  R_{letter}:"))
        });
        writeln!(out, "{title}:\n{text}")
    }

    fn write_derivation(
        self,
        problem: &Problem,
        refutation: &Refutation,
        out: &mut impl Write,
    ) -> io::Result<()> {
        if !self.fits(problem.store().formulas().len()) {
            return too_long("Derivation", out);
        }
        let style = if self.is_expanded { Style::Expanded } else { Style::Short };
        let derivation = match super::derivation::own(problem, refutation, style) {
            Ok(derivation) => derivation,
            Err(why) => return writeln!(out, "Derivation: left out, by a bug in Lucarne: {why}"),
        };
        if self.fits(derivation.lines.len()) {
            writeln!(out, "Derivation:\n{derivation}")
        } else {
            too_long("Derivation", out)
        }
    }
}

fn too_long(title: &str, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{title}: checked, but long; --certificate shows it")
}
