//! `lucarne mark`: marks hand-ins against a sheet, and writes a table or a CSV.
//!
//! Invariant: every file given is accounted for, by a row or by an error that names it.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use unicode_width::UnicodeWidthStr;

use super::{Failure, Status, complain, seconds, warn};
use crate::classroom::grading::{Earlier, Policy, marks, plain};
use crate::classroom::hand_in::Submission;
use crate::classroom::key::{Key, Order};
use crate::classroom::marks::{Cell, Grade, Marks, Refusal};
use crate::classroom::sheet::{Exercise, Sheet};
use crate::reading::file::{MAX_BYTES, encoding};
use crate::session::link::Link;
use crate::tasks::FormulaRole;
use crate::worker::jobs::JobRunner;

#[derive(Args)]
#[command(after_help = "This is for practice: every student has the solver one tab away.")]
pub(super) struct Arguments {
    /// Your own sheet: its text file, its link, or a file that holds its link
    sheet: PathBuf,
    /// Hand-ins, folders of them, saved mails, their links, or text files with any number of their links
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
    /// Count answers to an earlier version of a corrected exercise: if right for the "present"
    /// version, or for "either". For one exercise only, write "3=either". May be repeated
    #[arg(long, value_name = "[N=]HOW", value_parser = read_earlier)]
    earlier: Vec<(Option<usize>, Earlier)>,
    /// Also mark hand-ins that seem to answer another sheet
    #[arg(long)]
    any_sheet: bool,
}

fn read_earlier(text: &str) -> Result<(Option<usize>, Earlier), String> {
    let (number, word) =
        text.split_once('=').map_or((None, text), |(number, word)| (Some(number), word));
    let read = || Some((number.map(str::parse).transpose().ok()?, Earlier::read(word)?));
    read().ok_or_else(|| "it must be present, either or none, after the number of an exercise if need be: 3=either".to_owned())
}

impl Arguments {
    fn policy(&self, exercises: usize) -> Result<Policy, Failure> {
        let mut earlier = vec![Earlier::default(); exercises];
        for &(number, choice) in &self.earlier {
            match number {
                None => earlier.fill(choice),
                Some(number) if (1..=exercises).contains(&number) => earlier[number - 1] = choice,
                Some(number) => {
                    return Err(Failure::Input(format!(
                        "--earlier: the sheet has no exercise {number}"
                    )));
                }
            }
        }
        Ok(Policy { earlier, takes_other_sheets: self.any_sheet })
    }
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Status, Failure> {
    let sheet = read_sheet(&arguments.sheet)
        .map_err(|cause| Failure::Input(format!("{}: {cause}", arguments.sheet.display())))?;
    let policy = arguments.policy(sheet.exercises.len())?;
    if arguments.hand_ins.is_empty() {
        write_key(&sheet, arguments.timeout, out)?;
        return Ok(Status::Done);
    }
    let mut pile = Vec::new();
    let mut unreadable = Vec::new();
    for path in files(&arguments.hand_ins, &arguments.sheet) {
        let source =
            as_link(&path).map_or_else(|| path.display().to_string(), |_| "a link".to_owned());
        match read_text(&path) {
            Ok(text) => pile.extend(Submission::all_in(&source, &text)),
            Err(cause) => unreadable.push(Refusal {
                source,
                reason: cause.to_string(),
                is_other_sheet: false,
            }),
        }
    }
    let mut key = Key::default();
    let mut marks = loop {
        match marks(&sheet, &pile, &policy, &key) {
            Ok(marks) => break marks,
            Err(orders) => carry_out(orders, &mut key, arguments.timeout),
        }
    };
    marks.refusals.extend(unreadable);
    if arguments.csv {
        let link = arguments.site.as_ref().map(|site| {
            |exercise: usize, cell: &Cell| {
                let link = Link::to_answer(
                    &cell.statement(&sheet.exercises[exercise].statement).as_set(&cell.answer),
                    &cell.answer,
                );
                format!("{}#{}", *site, link.write().unwrap_or_default())
            }
        });
        out.write_all(marks.csv(link.as_ref().map(|link| link as _)).as_bytes())?;
    } else {
        write_table(&marks, out)?;
    }
    out.flush()?;
    for Refusal { source, reason, is_other_sheet } in &marks.refusals {
        let advice = if *is_other_sheet { "; --any-sheet marks it all the same" } else { "" };
        complain(format_args!("{source} was not marked: {reason}{advice}"));
    }
    for (number, _) in
        (1..).zip(&policy.earlier).filter(|(_, choice)| **choice == Earlier::NotCounted)
    {
        if let Some(correction) = marks.correction(number - 1) {
            warn(format!(
                "{correction} To count them, give --earlier {number}=present or --earlier {number}=either."
            ));
        }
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
    let sheet = Sheet::find_in(&read_text(path)?)
        .map_err(|error| Error::other(format!("this is not a sheet: {error}")))?;
    sheet.first_fault().map_or(Ok(sheet), |fault| Err(Error::other(fault)))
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

fn carry_out(mut orders: Vec<Order>, key: &mut Key, timeout: Duration) {
    while let Some(order) = orders.pop() {
        orders.extend(
            key.receive(&order, JobRunner::default().answer(&order.request(timeout), &|_| ())),
        );
    }
}

/// What each exercise was read as, with its solution, so that a sheet can be checked before it is set.
fn write_key(sheet: &Sheet, timeout: Duration, out: &mut impl Write) -> std::io::Result<()> {
    let mut key = Key::default();
    for (i, exercise @ Exercise { statement, .. }) in sheet.exercises.iter().enumerate() {
        carry_out(vec![Order::new(statement, None)], &mut key, timeout);
        let (Ok((problem, _)), Some(solution)) = (statement.checked(), key.solution(statement))
        else {
            continue;
        };
        writeln!(out, "{}", sheet.heading(i))?;
        if statement.task.spec().formula != FormulaRole::Unused {
            writeln!(
                out,
                "  {}",
                format!("{} {}", problem.store().plain(problem.formula()), solution.verdict)
                    .trim_end_matches(['.', ' '])
            )?;
        }
        if !solution.text.is_empty() {
            writeln!(out, "  {}", plain(&solution.text))?;
        }
        exercise.doubts().iter().for_each(|doubt| warn(format!("exercise {}: {doubt}", i + 1)));
    }
    out.flush()
}

fn write_table(marks: &Marks, out: &mut impl Write) -> std::io::Result<()> {
    let count = marks.exercises.len();
    let width =
        marks.rows.iter().map(|row| row.student.name.width()).max().unwrap_or(0).clamp(5, 40);
    let mut line = |name: &str, cells: Vec<String>, rest: String| {
        let padding = " ".repeat(width.saturating_sub(name.width()));
        let cells: String = cells.iter().map(|cell| format!(" {cell:>3}")).collect();
        writeln!(out, "{}", format!("{name}{padding}{cells}  {rest}").trim_end())
    };
    line("name", (1..=count).map(|number| number.to_string()).collect(), "total".to_owned())?;
    for row in &marks.rows {
        let cells = row.cells.iter().map(|cell| cell.grade.symbol().to_owned()).collect();
        line(
            &row.student.name,
            cells,
            format!("{}/{count}  {}", row.total(), row.remarks.join(" ")),
        )?;
    }
    let right = (0..count).map(|exercise| marks.right(exercise).to_string()).collect();
    line("right", right, format!("of {}", marks.counted().count()))
}
