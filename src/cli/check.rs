//! `lucarne check`: verifies the certificates in JSON lines, with no help from an engine.
//!
//! Invariant: the status is 0 only if some line claimed a verdict, and every line that did had a
//! certificate for that very verdict which the checker accepted.

use std::{fmt, io::Write, path::PathBuf};

use clap::Args;

use super::line::{CLAIM_KEYS, Line, LineError};
use super::record::Word;
use super::{Failure, Status, input, warn};
use crate::certificate::{Model, Rejection, check_model, check_refutation};
use crate::problem::{Ask, Problem};
use crate::store::Notation;

#[derive(Args)]
pub(super) struct Arguments {
    /// JSON lines with `formula`, `logic`, `verdict` and a certificate; - is standard input
    file: PathBuf,
}

/// What a line says: this verdict, on this problem.
struct Claim {
    word: Word,
    problem: Problem,
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let formula = self.problem.store().abridged(self.problem.formula(), Notation::Plain, 400);
        write!(f, "{} in {}: {formula}", self.word.in_full(), self.problem.axioms().name())
    }
}

enum Outcome {
    Accepted(Claim),
    Rejected(Claim, Rejection),
    /// With the key that the certificate should stand under.
    NoCertificate(Claim, &'static str),
    /// `unknown` and `error` claim nothing.
    NoClaim(Word),
    Unreadable(LineError),
}

impl Outcome {
    fn status(&self) -> Option<Status> {
        match self {
            Outcome::Accepted(_) => Some(Status::Done),
            Outcome::Rejected(..) | Outcome::NoCertificate(..) => Some(Status::Rejected),
            Outcome::NoClaim(_) => None,
            Outcome::Unreadable(_) => Some(Status::BadInput),
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Outcome::Accepted(claim) => write!(f, "accepted: {claim}"),
            Outcome::Rejected(claim, why) => write!(f, "rejected: {why}; the claim was {claim}"),
            Outcome::NoCertificate(claim, key) => write!(
                f,
                "rejected: the verdict has no “{key}”, which the solver writes under \
                 --certificate; the claim was {claim}"
            ),
            Outcome::NoClaim(word) => write!(f, "skipped: the verdict is {}", word.in_full()),
            Outcome::Unreadable(error) => write!(f, "error: {error}"),
        }
    }
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Status, Failure> {
    let mut worst = None;
    input::each_value(&arguments.file, |number, text| {
        let line = Line::read(text);
        let id = line.as_ref().ok().and_then(Line::id);
        let name = id.map_or(format!("line {number}"), |id| id.get().to_owned());
        let outcome = line.and_then(|line| {
            let outcome = examine(&line)?;
            let warnings = [line.misspelt_keys(CLAIM_KEYS), line.misreadings()].concat();
            warnings.iter().for_each(|warning| warn(format_args!("{name}: {warning}")));
            Ok(outcome)
        });
        let outcome = outcome.unwrap_or_else(Outcome::Unreadable);
        worst = worst.max(outcome.status());
        writeln!(out, "{name}: {outcome}")?;
        out.flush()
    })?;
    worst.ok_or_else(|| input::failure(&arguments.file, "there is no verdict to check"))
}

fn examine(line: &Line<'_>) -> Result<Outcome, LineError> {
    let word = line.required("verdict")?;
    let ask = match word {
        Word::Sat | Word::Unsat => Ask::Sat,
        Word::Valid | Word::NotValid => Ask::Valid,
        Word::Unknown | Word::Error => return Ok(Outcome::NoClaim(word)),
    };
    let problem = line.problem(ask)?;
    if problem.ask() != ask {
        return Err(LineError::WrongQuestion);
    }
    let needs_model = matches!(word, Word::Sat | Word::NotValid);
    let key = if needs_model { "model" } else { "refutation" };
    let checked = if needs_model {
        let model = line.optional(key)?.map(Model::with_atoms_normalised).transpose();
        model.map_err(LineError::Atom)?.map(|model| check_model(&problem, &model))
    } else {
        line.optional(key)?.map(|refutation| check_refutation(&problem, &refutation))
    };
    let claim = Claim { word, problem };
    Ok(match checked {
        Some(Ok(())) => Outcome::Accepted(claim),
        Some(Err(rejection)) => Outcome::Rejected(claim, rejection),
        None => Outcome::NoCertificate(claim, key),
    })
}
