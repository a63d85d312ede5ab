//! `lucarne sat` and `lucarne valid`: one formula or a file of them, for people or as JSON.
//!
//! Invariant: every result names the logic used and the formula as it was read.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::value::to_raw_value;

use super::{
    Answer, Failure, Search, Status, complain,
    excerpt::underlined,
    input,
    record::{Record, Word},
};
use crate::{
    certificate::derivation,
    decide::Verdict,
    formula::{Notation, file::Entry},
    logic::Logic,
    problem::{Ask, Problem},
};

/// Unasked, a certificate is shown only up to this many subformulas, lines, or worlds and edges.
const READABLE: usize = 500;

#[derive(Args)]
pub(super) struct Arguments {
    /// A number π, or mono [default: the formula's highest index]
    #[arg(long, value_name = "L")]
    logic: Option<Logic>,
    #[command(flatten)]
    search: Search,
    /// Write a JSON line for each formula, with its certificate
    #[arg(long)]
    json: bool,
    /// Show the model or derivation even if it is long, or the file has many formulas
    #[arg(long)]
    certificate: bool,
    #[command(flatten)]
    source: Source,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
struct Source {
    /// Such as '[0][1]p -> [0]p', a set 'A, B', or premises 'A, B |= C'
    #[arg(allow_hyphen_values = true, value_parser = not_an_option)]
    formula: Option<String>,
    /// One formula, a formula a line, LWB or begin … end; - is standard input
    #[arg(long, value_name = "F")]
    file: Option<PathBuf>,
}

/// `-p` and `--p` are formulas, but a misspelt `--jsno` must not be decided as one.
fn not_an_option(text: &str) -> Result<String, &'static str> {
    let name = text.strip_prefix("--").and_then(|rest| rest.split('=').next()).unwrap_or_default();
    if name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        return Err("there is no such option; for a double negation write ~~");
    }
    Ok(text.to_owned())
}

pub(super) fn run(
    arguments: &Arguments,
    ask: Ask,
    out: &mut impl Write,
) -> Result<Status, Failure> {
    let Some(path) = &arguments.source.file else {
        let text = arguments.source.formula.as_deref().unwrap_or_default();
        let run = Run { arguments, ask, alone: true, bar: ProgressBar::hidden() };
        return Ok(run.formula(text, None, out)?);
    };
    let entries = input::formulas(path)?;
    let run = Run { arguments, ask, alone: entries.len() == 1, bar: progress_bar(entries.len()) };
    let mut status = Status::Done;
    for entry in &entries {
        status = status.max(run.formula(&entry.text, Some((path, entry)), out)?);
        run.bar.inc(1);
    }
    Ok(status)
}

/// It draws on standard error, only if that is a terminal, and clears itself when dropped.
fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} formulas, {elapsed}");
    let bar =
        ProgressBar::new(length as u64).with_style(style.expect("the template is well formed"));
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}

struct Run<'a> {
    arguments: &'a Arguments,
    ask: Ask,
    /// There is only one formula, so there is room for its certificate.
    alone: bool,
    bar: ProgressBar,
}

impl Run<'_> {
    fn formula(
        &self,
        text: &str,
        origin: Option<(&Path, &Entry)>,
        out: &mut impl Write,
    ) -> io::Result<Status> {
        let name = origin.map(|(_, entry)| entry.name.as_str());
        let id = name.map(to_raw_value).transpose()?;
        let place = origin
            .map(|(path, entry)| format!("{}: formula at line {}: ", input::name(path), entry.line))
            .unwrap_or_default();
        let outcome = Problem::parse(text, self.arguments.logic, self.ask)
            .map(|problem| (self.arguments.search.answer(&problem), problem));
        self.bar.suspend(|| match outcome {
            Err(error) => {
                complain(format_args!("{place}{}", underlined(text, &error)));
                if self.arguments.json {
                    Record::error(error.to_string()).write(id.as_deref(), out)?;
                }
                Ok(Status::BadInput)
            }
            Ok((answer, problem)) => {
                match &answer {
                    _ if self.arguments.json => {
                        Record::new(&problem, &answer, true).write(id.as_deref(), out)?;
                    }
                    Answer { verdict: Ok(verdict), .. } => {
                        self.tell(name, &problem, verdict, out)?
                    }
                    Answer { verdict: Err(error), .. } => complain(format_args!("{place}{error}")),
                }
                Ok(answer.status())
            }
        })
    }

    fn tell(
        &self,
        name: Option<&str>,
        problem: &Problem,
        verdict: &Verdict,
        out: &mut impl Write,
    ) -> io::Result<()> {
        if let Some(name) = name.filter(|_| !self.alone) {
            write!(out, "{name}: ")?;
        }
        write!(
            out,
            "{} in {}",
            Word::of(problem.ask(), verdict).in_full(),
            problem.logic().name()
        )?;
        if let Verdict::Unknown(reason) = verdict {
            write!(out, ", as {reason}")?;
        }
        let room = if self.alone { 400 } else { 60 };
        writeln!(out, ": {}", problem.store().abridged(problem.formula(), Notation::Plain, room))?;
        if self.alone || self.arguments.certificate {
            self.show_certificate(problem, verdict, out)?;
        }
        out.flush()
    }

    fn show_certificate(
        &self,
        problem: &Problem,
        verdict: &Verdict,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let fits = |size: usize| self.arguments.certificate || size <= READABLE;
        let (title, body) = match verdict {
            Verdict::Sat(model) => (
                if problem.ask() == Ask::Sat { "Model" } else { "Countermodel" },
                fits(model.worlds.len() + model.edges.len()).then(|| model.to_string()),
            ),
            Verdict::Unsat(Some(refutation)) => (
                "Derivation",
                fits(problem.store().formulas().len())
                    .then(|| derivation(problem, refutation))
                    .filter(|derivation| fits(derivation.lines.len()))
                    .map(|derivation| derivation.to_string()),
            ),
            Verdict::Unsat(None) | Verdict::Unknown(_) => return Ok(()),
        };
        match body {
            Some(body) => writeln!(out, "{title}:\n{body}"),
            None => writeln!(out, "{title}: checked, but long; --certificate shows it"),
        }
    }
}
