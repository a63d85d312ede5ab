//! Opens files and standard input, as formulas or as JSON lines.
//!
//! Invariant: a UTF-8 line is handed on as soon as it arrives, so a program can talk to `batch`
//! through a pair of pipes.

use std::{
    fmt::Display,
    fs::File,
    io::{self, BufRead, BufReader, Read},
    path::Path,
};

use super::Failure;
use crate::formula::file::{self, Entry, FileError, encoding};

/// The longest JSON line, in bytes. Certificates can be much longer than their formulas.
const MAX_LINE: usize = 1_000_000_000;

/// The name of `path` in messages.
pub(super) fn name(path: &Path) -> String {
    if path == "-" { "standard input".to_owned() } else { path.display().to_string() }
}

fn failure(path: &Path, cause: impl Display) -> Failure {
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
pub(super) fn formulas(path: &Path) -> Result<Vec<Entry>, Failure> {
    file::read(&read_all(path, open(path)?)?).map_err(|error| failure(path, error))
}

/// Calls `visit` with the number and text of each line that is neither blank nor a comment.
pub(super) fn each_line(
    path: &Path,
    mut visit: impl FnMut(usize, &str) -> io::Result<()>,
) -> Result<(), Failure> {
    let mut number = 0;
    let mut visit_all = |text: &str| {
        file::split_lines(text).try_for_each(|line| {
            number += 1;
            file::content(line).map_or(Ok(()), |line| visit(number, line))
        })
    };
    let mut reader = open(path)?;
    if encoding::is_wide(reader.fill_buf().map_err(|error| failure(path, error))?) {
        let bytes = read_all(path, reader)?;
        return Ok(visit_all(&encoding::decode(&bytes).map_err(|error| failure(path, error))?)?);
    }
    let mut line = Vec::new();
    loop {
        line.clear();
        match reader.by_ref().take(MAX_LINE as u64).read_until(b'\n', &mut line) {
            Ok(0) => return Ok(()),
            Ok(MAX_LINE) => return Err(failure(path, "a line is longer than the limit of 1 GB")),
            Ok(_) => visit_all(&encoding::decode_narrow(&line))?,
            Err(error) => return Err(failure(path, error)),
        }
    }
}
