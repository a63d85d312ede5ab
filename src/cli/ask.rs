//! `lucarne sat` and `lucarne valid`: one formula or a file of them, for people or as JSON.
//!
//! Invariant: verdicts go to standard output, and warnings and notes to standard error. With
//! `--json` they are in the formula's line as well.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::value::to_raw_value;

use super::excerpt::{helped, underlined};
use super::record::{Record, Word};
use super::report::Report;
use super::{Answer, Failure, Search, Status, complain, input, note, warn};
use crate::decide::Verdict;
use crate::logic::Axioms;
use crate::problem::{Ask, Problem};
use crate::reading::file::{Entry, Skipped};
use crate::reading::{Warning, warnings};

/// The most skipped lines of a file that are quoted.
const QUOTED: usize = 10;
/// The most further ones whose numbers are given.
const LISTED: usize = 500;

#[derive(Args)]
pub(super) struct Arguments {
    /// A number π, mono, a name such as K or S4, or a list such as 'K4, <>p -> <><>p'
    /// [default: the logic that the text names, or else its highest index as π]
    #[arg(long, value_name = "L")]
    logic: Option<Axioms>,
    #[command(flatten)]
    search: Search,
    /// Write a JSON line for each formula, with its certificate
    #[arg(long)]
    json: bool,
    /// Show the model or derivation even if it is long, or the file has many formulas
    #[arg(long)]
    certificate: bool,
    /// Show the derivation with only K, necessitation and instances of the axioms
    #[arg(long, conflicts_with = "json")]
    expand: bool,
    #[command(flatten)]
    source: Source,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
struct Source {
    /// Such as '[0][1]p -> [0]p', a set 'A, B', or premises 'A, B |= C'
    #[arg(allow_hyphen_values = true, value_parser = not_an_option)]
    formula: Option<String>,
    /// A formula a line, a sheet in Markdown or LaTeX, LWB, InToHyLo, KSP, TPTP or QMLTP; - is standard input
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
        let task = Task {
            text,
            name: None,
            place: String::new(),
            logic: arguments.logic.clone(),
            warnings: warnings(text, arguments.logic.as_ref()),
        };
        return Ok(Run { arguments, ask, is_alone: true, bar: ProgressBar::hidden() }
            .answer(&task, out)?);
    };
    let mut contents = input::formulas(path)?;
    note_skipped(path, &contents.skipped);
    let count = contents.entries.len();
    let run = Run { arguments, ask, is_alone: count == 1, bar: progress_bar(count) };
    let mut status = Status::Done;
    for entry in &contents.entries {
        let mut task = Task::from_file(path, entry, arguments.logic.as_ref())?;
        // Doubts about the whole file go with its first formula, so that they reach the JSON too.
        task.warnings.splice(..0, contents.warnings.drain(..));
        status = status.max(run.answer(&task, out)?);
        run.bar.inc(1);
    }
    Ok(status)
}

fn note_skipped(path: &Path, skipped: &[Skipped]) {
    let file = input::name(path);
    for Skipped { line, text } in skipped.iter().take(QUOTED) {
        note(format_args!("{file}: skipped the text of line {line}: {text}"));
    }
    if let Some(more) = skipped.get(QUOTED..).filter(|more| !more.is_empty()) {
        let lines: Vec<String> =
            more.iter().take(LISTED).map(|skipped| skipped.line.to_string()).collect();
        let rest = if more.len() > LISTED {
            format!(", and {} more", more.len() - LISTED)
        } else {
            String::new()
        };
        note(format_args!("{file}: also skipped the text of lines {}{rest}", lines.join(", ")));
    }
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

/// One formula to answer.
struct Task<'a> {
    text: &'a str,
    /// Its label in the file.
    name: Option<&'a str>,
    /// What a message about it begins with.
    place: String,
    logic: Option<Axioms>,
    warnings: Vec<Warning>,
}

impl<'a> Task<'a> {
    /// The logic that was `chosen` goes before the one that the file names.
    fn from_file(
        path: &Path,
        entry: &'a Entry,
        chosen: Option<&Axioms>,
    ) -> Result<Task<'a>, Failure> {
        let logic = match (chosen, &entry.logic) {
            (None, Some(named)) => {
                Some(named.parse().map_err(|error| input::failure(path, error))?)
            }
            _ => chosen.cloned(),
        };
        Ok(Task {
            text: &entry.text,
            name: Some(&entry.name),
            place: format!("{}: formula at line {}: ", input::name(path), entry.line),
            warnings: entry.warnings(logic.as_ref()),
            logic,
        })
    }
}

struct Run<'a> {
    arguments: &'a Arguments,
    ask: Ask,
    /// There is only one formula.
    is_alone: bool,
    bar: ProgressBar,
}

impl Run<'_> {
    fn answer(&self, task: &Task<'_>, out: &mut impl Write) -> io::Result<Status> {
        let Task { text, place, .. } = task;
        let id = task.name.map(to_raw_value).transpose()?;
        let warnings = || task.warnings.iter();
        self.bar.suspend(|| warnings().for_each(|w| warn(format_args!("{place}{}", helped(w)))));
        let problem = match Problem::parse_in(text, task.logic.as_ref(), self.ask) {
            Ok(problem) => problem,
            Err(error) => {
                return self.bar.suspend(|| {
                    complain(format_args!(
                        "{place}{}",
                        underlined(text, task.logic.as_ref(), &error)
                    ));
                    if self.arguments.json {
                        Record::error(error.to_string()).write(id.as_deref(), out)?;
                    }
                    Ok(Status::BadInput)
                });
            }
        };
        let answer = self.arguments.search.answer(&problem);
        let density = self.density_note(&problem, &answer);
        self.bar.suspend(|| {
            match &answer.verdict {
                _ if self.arguments.json => {
                    let messages = warnings().map(|warning| warning.message.clone());
                    let warnings = messages.chain(density.clone()).collect();
                    Record::new(&problem, &answer, true, warnings).write(id.as_deref(), out)?;
                }
                Ok(verdict) => {
                    if let Some(name) = task.name.filter(|_| !self.is_alone) {
                        write!(out, "{name}: ")?;
                    }
                    self.report().write(&problem, verdict, out)?;
                }
                Err(error) => complain(format_args!("{place}{error}")),
            }
            density.inspect(|density| note(format_args!("{place}{density}")));
            Ok(answer.status())
        })
    }

    fn report(&self) -> Report {
        Report {
            is_alone: self.is_alone,
            is_complete: self.arguments.certificate || self.arguments.expand,
            is_expanded: self.arguments.expand,
        }
    }

    /// A sentence, if nobody asked for density and the verdict rests on it.
    fn density_note(&self, problem: &Problem, answer: &Answer) -> Option<String> {
        // Density only takes models away, so a formula that has one has one in K.
        if !problem.assumes_density() || !matches!(answer.verdict, Ok(Verdict::Unsat(_))) {
            return None;
        }
        // The note must not cost much more than the verdict did.
        let patience = answer.time.max(Duration::from_secs(1));
        let search = &self.arguments.search;
        let timeout = Some(search.timeout.map_or(patience, |timeout| timeout.min(patience)));
        let in_k = Search { timeout, ..*search }.answer(&problem.in_logic(&Axioms::default())?);
        let verdict = in_k.verdict.ok().filter(|verdict| matches!(verdict, Verdict::Sat(_)))?;
        Some(format!(
            "this verdict rests on density, which is assumed by default: in multimodal K \
             (--logic K) the formula is {}",
            Word::of(problem.ask(), &verdict).in_full()
        ))
    }
}
