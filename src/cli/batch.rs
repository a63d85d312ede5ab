//! `lucarne batch`: JSON lines or a JSON array in, JSON lines out.
//!
//! Invariant: each problem gets exactly one line, in order, and the verdict is always about
//! satisfiability.

use std::{
    io::{self, Write},
    path::PathBuf,
    rc::Rc,
    time::{Duration, Instant},
};

use clap::Args;
use serde_json::value::RawValue;

use super::{
    Failure, Search, Status, input,
    line::{Line, LineError, PROBLEM_KEYS},
    record::Record,
};
use crate::certificate::Verdict;
use crate::problem::{Ask, Problem};
use crate::tree::search::{Edges, NoTree, closed_tree};
use crate::tree::{Calculus, json};

#[derive(Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    search: Search,
    /// Add `model` or `refutation` to each verdict
    #[arg(long)]
    certificate: bool,
    /// Add a closed `tree` to each `unsat`, or under `no_tree` the reason why there is none
    #[arg(long)]
    tree: bool,
    /// JSON lines, or an array, with `id`, `formula` and optionally `logic`; - is standard input
    file: PathBuf,
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Status, Failure> {
    let mut worst = None;
    input::each_value(&arguments.file, |number, text| {
        worst = worst.max(Some(answer(arguments, number, text, out)?));
        Ok(())
    })?;
    // An empty file is more often a failed export than an empty job.
    worst.ok_or_else(|| input::failure(&arguments.file, "there is no line to answer"))
}

fn answer(
    arguments: &Arguments,
    number: usize,
    text: &str,
    out: &mut impl Write,
) -> io::Result<Status> {
    let refuse = |error: LineError, id, out| {
        Record::error(format!("line {number}: {error}")).write(Some(id), out)?;
        Ok(Status::BadInput)
    };
    let line = match Line::read(text) {
        Ok(line) => line,
        Err(error) => return refuse(error, RawValue::NULL, out),
    };
    let id = line.id().unwrap_or(RawValue::NULL);
    let problem = match line.problem(Ask::Sat) {
        Ok(problem) => as_satisfiability(problem),
        Err(error) => return refuse(error, id, out),
    };
    let mut warnings = [line.misspelt_keys(PROBLEM_KEYS), line.misreadings()].concat();
    if matches!(line.optional("ask"), Ok(Some(Ask::Valid))) {
        let ignored = "the key “ask” was ignored: batch decides satisfiability, so write |= before \
            a formula whose validity you want, and read “unsat” as valid";
        warnings.push(ignored.to_owned());
    }
    let mut answer = arguments.search.answer(&problem);
    let start = Instant::now();
    let time_left = arguments.search.timeout.map(|time| time.saturating_sub(answer.time));
    let wants_tree = arguments.tree && matches!(answer.verdict, Ok(Verdict::Unsat(_)));
    let tree = wants_tree.then(|| tree(&problem, time_left));
    answer.time += start.elapsed();
    let is_bug = matches!(&tree, Some(Err(why)) if why.is_bug());
    let mut record = Record::new(&problem, &answer, arguments.certificate, warnings);
    if let Some(tree) = tree {
        record = record.with_tree(tree.map_err(|why| why.to_string()));
    }
    record.write(Some(id), out)?;
    Ok(if is_bug { Status::InternalError } else { answer.status() })
}

fn tree(problem: &Problem, time: Option<Duration>) -> Result<Box<RawValue>, NoTree> {
    let tree = closed_tree(&Rc::new(Calculus::new(problem)), time, Edges::OnlyUsed)?;
    let text = json::write(&tree).ok_or(NoTree::TooLong)?;
    Ok(RawValue::from_string(text).expect("a tree is written as JSON"))
}

/// `A |= C` asks for validity, so it becomes the formula `~(A -> C)`.
fn as_satisfiability(problem: Problem) -> Problem {
    if problem.ask() == Ask::Sat {
        return problem;
    }
    Problem::new_in(problem.store().clone(), problem.goal(), problem.axioms(), Ask::Sat)
        .expect("a negation has the indices of its formula")
}
