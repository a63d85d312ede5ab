//! `lucarne batch`: JSON lines in, JSON lines out.
//!
//! Invariant: each line that is not blank or a comment gets exactly one line, in order, and the
//! verdict is always about satisfiability.

use std::{
    io::{self, Write},
    path::PathBuf,
};

use clap::Args;
use serde_json::value::RawValue;

use super::{
    Failure, Search, Status, input,
    record::{Line, Record},
};
use crate::problem::{Ask, Problem};

#[derive(Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    search: Search,
    /// Add `model` or `refutation` to each verdict
    #[arg(long)]
    certificate: bool,
    /// JSON lines with `id`, `formula` and optionally `logic`; - is standard input
    file: PathBuf,
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Status, Failure> {
    let mut worst = None;
    input::each_line(&arguments.file, |number, text| {
        worst = worst.max(Some(answer(arguments, number, text, out)?));
        Ok(())
    })?;
    // An empty file is more often a failed export than an empty job.
    worst.ok_or_else(|| {
        Failure::Input(format!("{}: there is no line to answer", input::name(&arguments.file)))
    })
}

fn answer(
    arguments: &Arguments,
    number: usize,
    text: &str,
    out: &mut impl Write,
) -> io::Result<Status> {
    let line = Line::read(text);
    let id = line.as_ref().ok().and_then(|line| line.id).or(Some(RawValue::NULL));
    match line.and_then(|line| line.problem(Ask::Sat)).map(as_satisfiability) {
        Ok(problem) => {
            let answer = arguments.search.answer(&problem);
            Record::new(&problem, &answer, arguments.certificate).write(id, out)?;
            Ok(answer.status())
        }
        Err(message) => {
            Record::error(format!("line {number}: {message}")).write(id, out)?;
            Ok(Status::BadInput)
        }
    }
}

/// `A |= C` asks for validity, so it becomes the formula `~(A -> C)`.
fn as_satisfiability(problem: Problem) -> Problem {
    if problem.ask() == Ask::Sat {
        return problem;
    }
    Problem::new(problem.store().clone(), problem.goal(), problem.logic(), Ask::Sat)
        .expect("a negation has the indices of its formula")
}
