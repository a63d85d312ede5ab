//! `lucarne mark`: marks hand-ins against a sheet, and writes a table or a CSV.
//!
//! Invariant: every file given is accounted for, by a row or by an error that names it.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use unicode_width::UnicodeWidthStr;

use super::{Failure, Status, complain, seconds};
use crate::budget::Budget;
use crate::classroom::answer::Answer;
use crate::classroom::form::{Form, FormError};
use crate::classroom::key::Key;
use crate::classroom::marks::{Grade, Marks, Refusal};
use crate::classroom::sheet::Sheet;
use crate::decide::{Engine, Verdict, decide};
use crate::question::{Finding, Question};
use crate::reading::file::{MAX_BYTES, encoding};
use crate::session::class::marking::{Submission, marks};
use crate::session::link::Link;

#[derive(Args)]
#[command(after_help = "This is for practice: every student has the solver one tab away.")]
pub(super) struct Arguments {
    /// Your own sheet: its text file, its link, or a file that holds its link
    sheet: PathBuf,
    /// Hand-ins, folders of them, their links, or text files with any number of their links
    #[arg(value_name = "HAND-IN")]
    hand_ins: Vec<PathBuf>,
    /// Write CSV for a spreadsheet, not a table
    #[arg(long)]
    csv: bool,
    /// Add to the CSV a link to each answer, on the page at this address
    #[arg(long, value_name = "URL", requires = "csv")]
    site: Option<String>,
    /// Give up on the verdict of an exercise after this many seconds
    #[arg(long, value_name = "S", value_parser = seconds, default_value = "60")]
    timeout: Duration,
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Status, Failure> {
    let sheet = read_sheet(&arguments.sheet)
        .map_err(|cause| Failure::Input(format!("{}: {cause}", arguments.sheet.display())))?;
    let key = solved_key(&sheet, arguments.timeout);
    if arguments.hand_ins.is_empty() {
        write_key(&sheet, &key, out)?;
        return Ok(Status::Done);
    }
    let mut pile = Vec::new();
    let mut unreadable = Vec::new();
    for path in files(&arguments.hand_ins, &arguments.sheet) {
        let source =
            as_link(&path).map_or_else(|| path.display().to_string(), |_| "a link".to_owned());
        match read_text(&path) {
            Ok(text) => pile.extend(Submission::all_in(&source, &text)),
            Err(cause) => unreadable.push(Refusal { source, reason: cause.to_string() }),
        }
    }
    let mut marks = marks(&sheet, &key, &pile);
    marks.refusals.extend(unreadable);
    if arguments.csv {
        let link = arguments.site.as_ref().map(|site| {
            |exercise: usize, answer: &Answer| {
                let link = Link::to_answer(&sheet.exercises[exercise].statement, answer);
                format!("{}#{}", *site, link.and_then(|link| link.write()).unwrap_or_default())
            }
        });
        out.write_all(marks.csv(link.as_ref().map(|link| link as _)).as_bytes())?;
    } else {
        write_table(&marks, out)?;
    }
    out.flush()?;
    for Refusal { source, reason } in &marks.refusals {
        complain(format_args!("{source} was not marked: {reason}"));
    }
    let mut cells = marks.rows.iter().flat_map(|row| &row.cells);
    let is_complete = marks.refusals.is_empty() && cells.all(|cell| cell.grade != Grade::Unmarked);
    Ok(if is_complete { Status::Done } else { Status::BadInput })
}

/// The argument itself, if it is a link and not a file's name.
fn as_link(path: &Path) -> Option<&str> {
    path.to_str().filter(|text| text.contains("#v=") && !path.exists())
}

fn read_text(path: &Path) -> std::io::Result<String> {
    use std::io::{Error, Read};
    if let Some(link) = as_link(path) {
        return Ok(link.to_owned());
    }
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(MAX_BYTES as u64).read_to_end(&mut bytes)?;
    let text = encoding::decode(&bytes).map_err(|error| Error::other(error.to_string()))?;
    Ok(text.into_owned())
}

fn read_sheet(path: &Path) -> std::io::Result<Sheet> {
    use std::io::Error;
    let document = Form::Sheet.documents(&read_text(path)?).into_iter().next();
    let text = document.unwrap_or(Err(FormError::NoHeader(Form::Sheet)));
    let sheet = text
        .and_then(|text| Sheet::read(&text))
        .map_err(|error| Error::other(format!("this is not a sheet: {error}")))?;
    match sheet.first_fault() {
        Some((number, error)) => Err(Error::other(format!("exercise {number}: {error}"))),
        None => Ok(sheet),
    }
}

/// The paths with each folder replaced by its files, at any depth. Learning platforms export a
/// folder for each student. Hidden files and the sheet itself are passed over.
fn files(paths: &[PathBuf], sheet: &Path) -> Vec<PathBuf> {
    let sheet = sheet.canonicalize().ok();
    let mut pending: Vec<PathBuf> = paths.iter().rev().cloned().collect();
    let mut files = Vec::new();
    while let Some(path) = pending.pop() {
        // Only a link that was named is followed, since one in a folder could lead in a circle.
        let is_followed = paths.contains(&path) || !path.is_symlink();
        match path.read_dir().ok().filter(|_| is_followed) {
            Some(entries) => {
                let shown = entries
                    .flatten()
                    .filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
                let mut inside: Vec<PathBuf> = shown.map(|entry| entry.path()).collect();
                inside.sort_by(|a, b| b.cmp(a));
                pending.extend(inside);
            }
            None if sheet.is_some() && path.canonicalize().ok() == sheet => {}
            None => files.push(path),
        }
    }
    files
}

fn solved_key(sheet: &Sheet, timeout: Duration) -> Key {
    let has_model = |question: &Question| {
        let budget = Budget::default().with_time(timeout);
        match decide(&question.problem().ok()?, Engine::Solver, budget).ok()? {
            Verdict::Sat(_) => Some(true),
            Verdict::Unsat(_) => Some(false),
            Verdict::Unknown(_) => None,
        }
    };
    let mut key = Key::default().renewed(sheet);
    while let Some(question) = key.awaited().cloned() {
        key.receive(&question, has_model(&question));
    }
    key
}

/// What each exercise was read as, with its verdict, so that a sheet can be checked before it is set.
fn write_key(sheet: &Sheet, key: &Key, out: &mut impl Write) -> std::io::Result<()> {
    for (i, exercise) in sheet.exercises.iter().enumerate() {
        let Ok(problem) = exercise.statement.problem() else { continue };
        let verdict = key
            .has_model(&exercise.statement)
            .map_or("undecided", |has_model| Finding::new(&problem, has_model).word());
        let formula = problem.store().plain(problem.formula());
        writeln!(
            out,
            "{}\n  {formula} is {verdict} in {}",
            sheet.heading(i),
            problem.axioms().name()
        )?;
        if let Some(remark) = key.remark(&exercise.statement) {
            writeln!(out, "  {}", remark.text)?;
        }
    }
    out.flush()
}

fn write_table(marks: &Marks, out: &mut impl Write) -> std::io::Result<()> {
    let count = marks.exercises.len();
    let width = marks.rows.iter().map(|row| row.name.width()).max().unwrap_or(0).clamp(5, 40);
    let mut line = |name: &str, cells: Vec<String>, rest: String| {
        let padding = " ".repeat(width.saturating_sub(name.width()));
        let cells: String = cells.iter().map(|cell| format!(" {cell:>3}")).collect();
        writeln!(out, "{}", format!("{name}{padding}{cells}  {rest}").trim_end())
    };
    line("name", (1..=count).map(|number| number.to_string()).collect(), "total".to_owned())?;
    for row in &marks.rows {
        let cells = row.cells.iter().map(|cell| cell.grade.symbol().to_owned()).collect();
        line(&row.name, cells, format!("{}/{count}  {}", row.total(), row.remarks.join(" ")))?;
    }
    let right = (0..count).map(|exercise| marks.right(exercise).to_string()).collect();
    line("right", right, format!("of {}", marks.rows.len()))
}
