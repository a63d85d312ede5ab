//! `lucarne check`: verifies the certificates in JSON lines, with no help from an engine.
//!
//! Invariant: the status is 0 only if some line claimed a verdict, and every line that did had a
//! certificate for that very verdict which the checker accepted.

use std::{io::Write, path::PathBuf};

use clap::Args;

use super::{
    Failure, Status, input,
    record::{Line, Word, value},
};
use crate::{
    certificate::{check_model, check_refutation},
    logic::Logic,
    problem::Ask,
};

#[derive(Args)]
pub(super) struct Arguments {
    /// JSON lines with `formula`, `logic`, `verdict` and a certificate; - is standard input
    file: PathBuf,
}

enum Finding {
    Accepted(Word, Logic),
    Rejected(String),
    /// `unknown` and `error` claim nothing.
    NoClaim(Word),
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Status, Failure> {
    let mut worst = None;
    input::each_line(&arguments.file, |number, text| {
        let line = Line::read(text);
        let id = line.as_ref().ok().and_then(|line| line.id);
        let name = id.map_or(format!("line {number}"), |id| id.get().to_owned());
        let (status, report) = match line.and_then(|line| examine(&line)) {
            Ok(Finding::Accepted(word, logic)) => {
                (Some(Status::Done), format!("accepted: {} in {}", word.in_full(), logic.name()))
            }
            Ok(Finding::Rejected(why)) => (Some(Status::Rejected), format!("rejected: {why}")),
            Ok(Finding::NoClaim(word)) => {
                (None, format!("skipped: the verdict is {}", word.in_full()))
            }
            Err(message) => (Some(Status::BadInput), format!("error: {message}")),
        };
        worst = worst.max(status);
        writeln!(out, "{name}: {report}")?;
        out.flush()
    })?;
    worst.ok_or_else(|| {
        Failure::Input(format!("{}: there is no verdict to check", input::name(&arguments.file)))
    })
}

fn examine(line: &Line<'_>) -> Result<Finding, String> {
    let word = value("verdict", line.verdict)?.ok_or("“verdict” is missing")?;
    let ask = match word {
        Word::Sat | Word::Unsat => Ask::Sat,
        Word::Valid | Word::NotValid => Ask::Valid,
        Word::Unknown | Word::Error => return Ok(Finding::NoClaim(word)),
    };
    let problem = line.problem(ask)?;
    if problem.ask() != ask {
        return Err("the verdict on a turnstile is “valid” or “not valid”".to_owned());
    }
    let (key, checked) = if matches!(word, Word::Sat | Word::NotValid) {
        ("model", value("model", line.model)?.map(|model| check_model(&problem, &model)))
    } else {
        let refutation = value("refutation", line.refutation)?;
        ("refutation", refutation.map(|refutation| check_refutation(&problem, &refutation)))
    };
    Ok(match checked {
        Some(Ok(())) => Finding::Accepted(word, problem.logic()),
        Some(Err(rejection)) => Finding::Rejected(rejection.to_string()),
        None => Finding::Rejected(format!(
            "the verdict has no “{key}”, which the solver writes under --certificate"
        )),
    })
}
