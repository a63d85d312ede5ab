//! `lucarne check`: verifies the certificates in JSON lines, with no help from an engine.
//!
//! Invariant: the status is 0 only if some line claimed a verdict, and every line that did had a
//! certificate for that very verdict which the checker accepted.

use std::{fmt, io::Write, path::PathBuf};

use clap::Args;
use serde_json::value::RawValue;

use super::line::{CLAIM_KEYS, Line, LineError};
use super::record::Word;
use super::{Failure, Status, input, warn};
use crate::certificate::{Model, Rejection, check_model, check_refutation};
use crate::problem::{Ask, Problem};
use crate::store::Notation;
use crate::tree::{Calculus, json};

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

enum LineCheck {
    Accepted(Claim),
    Rejected(Claim, String),
    /// With the key that the certificate should stand under.
    NoCertificate(Claim, &'static str),
    /// `unknown` and `error` claim nothing.
    NoClaim(Word),
    Unreadable(LineError),
}

impl LineCheck {
    fn status(&self) -> Option<Status> {
        match self {
            LineCheck::Accepted(_) => Some(Status::Done),
            LineCheck::Rejected(..) | LineCheck::NoCertificate(..) => Some(Status::Rejected),
            LineCheck::NoClaim(_) => None,
            LineCheck::Unreadable(_) => Some(Status::BadInput),
        }
    }
}

impl fmt::Display for LineCheck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LineCheck::Accepted(claim) => write!(f, "accepted: {claim}"),
            LineCheck::Rejected(claim, why) => write!(f, "rejected: {why}; the claim was {claim}"),
            LineCheck::NoCertificate(claim, key) => write!(
                f,
                "rejected: the verdict has no “{key}”, which the solver writes under \
                 --certificate; the claim was {claim}"
            ),
            LineCheck::NoClaim(word) => write!(f, "skipped: the verdict is {}", word.in_full()),
            LineCheck::Unreadable(error) => write!(f, "error: {error}"),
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
        let outcome = outcome.unwrap_or_else(LineCheck::Unreadable);
        worst = worst.max(outcome.status());
        writeln!(out, "{name}: {outcome}")?;
        out.flush()
    })?;
    worst.ok_or_else(|| input::failure(&arguments.file, "there is no verdict to check"))
}

fn examine(line: &Line<'_>) -> Result<LineCheck, LineError> {
    let word = line.required("verdict")?;
    let ask = match word {
        Word::Sat | Word::Unsat => Ask::Sat,
        Word::Valid | Word::NotValid => Ask::Valid,
        Word::Unknown | Word::Error => return Ok(LineCheck::NoClaim(word)),
    };
    let problem = line.problem(ask)?;
    if problem.ask() != ask {
        return Err(LineError::WrongQuestion);
    }
    let needs_model = matches!(word, Word::Sat | Word::NotValid);
    let key = if needs_model { "model" } else { "refutation" };
    let worded = |outcome: Result<(), Rejection>| outcome.map_err(|why| why.to_string());
    // Each certificate that the line has must be right.
    let mut checked = Vec::new();
    if needs_model {
        let model = line.optional(key)?.map(Model::with_atoms_normalised).transpose();
        checked.extend(
            model.map_err(LineError::Atom)?.map(|model| worded(check_model(&problem, &model))),
        );
    } else {
        checked.extend(
            line.optional(key)?.map(|refutation| worded(check_refutation(&problem, &refutation))),
        );
        let read =
            |tree: Box<RawValue>| json::read_closed(&Calculus::new(&problem).into(), tree.get());
        checked.extend(line.optional("tree")?.map(|tree| read(tree).map(|_| ())));
        let rules: Option<String> = line.optional("rules")?;
        let check = |text: String| super::derivation::check(&problem, &text, rules.as_deref());
        checked.extend(line.optional("derivation")?.map(check));
    }
    let claim = Claim { word, problem };
    Ok(match checked.into_iter().reduce(Result::and) {
        Some(Ok(())) => LineCheck::Accepted(claim),
        Some(Err(why)) => LineCheck::Rejected(claim, why),
        None => LineCheck::NoCertificate(claim, key),
    })
}
