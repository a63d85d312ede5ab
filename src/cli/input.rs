//! Opens files and standard input, as formulas or as JSON values.
//!
//! Invariant: a UTF-8 line is handed on as soon as it arrives, so a program can talk to `batch`
//! through a pair of pipes.

use std::{
    fmt::Display,
    fs::File,
    io::{self, BufRead, BufReader, Read},
    path::Path,
};

use serde_json::{Deserializer, value::RawValue};

use super::Failure;
use crate::reading::file;
use crate::reading::file::{Contents, FileError, encoding};

/// The longest JSON line, in bytes. Certificates can be much longer than their formulas.
const MAX_LINE: usize = 1_000_000_000;
const TOO_LONG: &str = "a line or an array is longer than the limit of 1 GB";

/// The name of `path` in messages.
pub(super) fn name(path: &Path) -> String {
    if path == "-" { "standard input".to_owned() } else { path.display().to_string() }
}

/// Bad input in the file at `path`.
pub(super) fn failure(path: &Path, cause: impl Display) -> Failure {
    Failure::Input(format!("{}: {cause}", name(path)))
}

fn open(path: &Path) -> Result<Box<dyn BufRead>, Failure> {
    if path == "-" {
        return Ok(Box::new(io::stdin().lock()));
    }
    Ok(Box::new(BufReader::new(File::open(path).map_err(|error| failure(path, error))?)))
}

fn read_all(path: &Path, reader: impl Read) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let mut reader = reader.take(file::MAX_BYTES as u64 + 1);
    reader.read_to_end(&mut bytes).map_err(|error| failure(path, error))?;
    if bytes.len() > file::MAX_BYTES {
        Err(failure(path, FileError::too_large()))
    } else {
        Ok(bytes)
    }
}

/// The formulas of the file at `path`.
pub(super) fn formulas(path: &Path) -> Result<Contents, Failure> {
    file::read(&read_all(path, open(path)?)?).map_err(|error| failure(path, error))
}

/// Calls `visit` with the line number and the text of each JSON value: each line that is neither
/// blank nor a comment or, if the input opens an array, each element.
pub(super) fn each_value(
    path: &Path,
    mut visit: impl FnMut(usize, &str) -> io::Result<()>,
) -> Result<(), Failure> {
    let mut is_first = true;
    // The first line's number and all the text, where values may span lines.
    let mut document: Option<(usize, String)> = None;
    each_line(path, |number, line| {
        // JSON copied from a chat or a README comes in a code fence.
        let content = file::content(line).filter(|line| !line.starts_with("```"));
        match (&mut document, content) {
            (Some((_, text)), _) if text.len() > MAX_LINE => return Err(failure(path, TOO_LONG)),
            (Some((_, text)), _) => text.extend(["\n", content.unwrap_or_default()]),
            (None, Some(line)) if is_first && opens_document(line) => {
                document = Some((number, line.to_owned()));
            }
            (None, Some(line)) => visit(number, line)?,
            (None, None) => {}
        }
        is_first &= content.is_none();
        Ok(())
    })?;
    Ok(document.map_or(Ok(()), |(number, text)| each_element(&text, number, visit))?)
}

/// Whether `line` opens an array, or an object that is spread over lines. `[0]p` opens neither.
fn opens_document(line: &str) -> bool {
    let inside = line.strip_prefix('[').map(str::trim_start);
    line == "{"
        || inside.is_some_and(|rest| matches!(rest, "" | "]") || rest.starts_with(['{', '"']))
}

/// Calls `visit` with each element of the array `text`, which begins at line `number`. An element
/// that is malformed ends at a later `{`, so that the rest still get their answers.
fn each_element(
    mut text: &str,
    mut number: usize,
    mut visit: impl FnMut(usize, &str) -> io::Result<()>,
) -> io::Result<()> {
    loop {
        let rest = text.trim_start_matches(|c: char| c.is_whitespace() || "[,]".contains(c));
        number += text[..text.len() - rest.len()].matches('\n').count();
        let length = match Deserializer::from_str(rest).into_iter::<&RawValue>().next() {
            None => return Ok(()),
            Some(Ok(element)) => element.get().len(),
            Some(Err(error)) => next_object(rest, &error),
        };
        let element;
        (element, text) = rest.split_at(length);
        visit(number, element)?;
        number += element.matches('\n').count();
    }
}

/// Where to go on after the `error` in the element with which `text` begins: at the last `{` that the
/// element swallowed, or else at the next. To try each `{` that it swallowed would take quadratic time.
fn next_object(text: &str, error: &serde_json::Error) -> usize {
    let lines: usize =
        text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let stop = (lines + error.column()).clamp(1, text.len());
    let (read, unread) = text.as_bytes().split_at(stop);
    let swallowed = read.iter().rposition(|&byte| byte == b'{').filter(|&at| at > 0);
    swallowed
        .or_else(|| Some(stop + unread.iter().position(|&byte| byte == b'{')?))
        .unwrap_or(text.len())
}

/// Calls `visit` with the number and the text of each line.
fn each_line(
    path: &Path,
    mut visit: impl FnMut(usize, &str) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut number = 0;
    let mut visit_all = |text: &str| {
        file::split_lines(text).try_for_each(|line| {
            number += 1;
            visit(number, line)
        })
    };
    let mut reader = open(path)?;
    if encoding::is_wide(reader.fill_buf().map_err(|error| failure(path, error))?) {
        let bytes = read_all(path, reader)?;
        return visit_all(&encoding::decode(&bytes).map_err(|error| failure(path, error))?);
    }
    let mut line = Vec::new();
    loop {
        line.clear();
        match reader.by_ref().take(MAX_LINE as u64).read_until(b'\n', &mut line) {
            Ok(0) => return Ok(()),
            Ok(MAX_LINE) => return Err(failure(path, TOO_LONG)),
            Ok(_) => visit_all(&encoding::decode_narrow(&line))?,
            Err(error) => return Err(failure(path, error)),
        }
    }
}
