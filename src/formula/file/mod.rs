//! Splits a file into its formulas: one formula, a formula a line, LWB, or `begin … end`.
//!
//! A line break ends a formula unless the line cannot end there or the next cannot begin there.
//! Invariant: no line that could be a formula is dropped. It is in an entry, or the file is refused.

pub(crate) mod encoding;
mod shape;
#[cfg(test)]
mod tests;

use std::fmt;

use shape::{Shape, Start};

use super::{normalise::is_blank, parse};

/// The largest file that is read, in bytes.
pub(crate) const MAX_BYTES: usize = 64_000_000;

/// What to say of text in which decoding left U+FFFD.
pub(crate) const LEGACY_ENCODING: &str = "a character here is in a legacy encoding such as \
    Windows-1252, Mac Roman or Shift JIS, or was lost in one: save the file as UTF-8";

/// One formula of a file, not yet parsed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    /// The number before its colon in the file, or else its position, from 1.
    pub(crate) name: String,
    /// The line on which it begins, from 1.
    pub(crate) line: usize,
    pub(crate) text: String,
}

/// A file that cannot be split into formulas.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FileError {
    line: Option<usize>,
    message: String,
}

impl FileError {
    fn whole(message: impl Into<String>) -> FileError {
        FileError { line: None, message: message.into() }
    }

    fn at(line: usize, message: &str) -> FileError {
        FileError { line: Some(line), message: message.into() }
    }

    pub(crate) fn too_large() -> FileError {
        FileError::whole(format!(
            "the file is larger than the limit of {} MB",
            MAX_BYTES / 1_000_000
        ))
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for FileError {}

/// The formulas of a file, at least one.
pub(crate) fn read(bytes: &[u8]) -> Result<Vec<Entry>, FileError> {
    if bytes.len() > MAX_BYTES {
        return Err(FileError::too_large());
    }
    let text = encoding::decode(bytes)?;
    let lines: Vec<Line<'_>> = (1..).zip(split_lines(&text)).filter_map(numbered_content).collect();
    if let Some(&(number, _)) = lines.iter().find(|(_, line)| line.contains('\u{FFFD}')) {
        return Err(FileError::at(number, LEGACY_ENCODING));
    }
    let entries = match lines.first() {
        Some(&(number, line)) if line.starts_with("{\"") => {
            return Err(FileError::at(number, "this is JSON, which only “lucarne batch” reads"));
        }
        _ if lines.iter().any(|(_, line)| after_begin(line).is_some()) => blocks(&lines)?,
        _ => loose(&lines)?,
    };
    if entries.is_empty() {
        Err(FileError::whole("the file holds no formula"))
    } else {
        Ok(entries)
    }
}

/// The lines of `text`, whether LF, CRLF or CR ends them.
pub(crate) fn split_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.split('\r'))
}

/// `line` without the blanks around it, unless it is blank or a comment.
pub(crate) fn content(line: &str) -> Option<&str> {
    // DOS ends a file with Ctrl-Z.
    let line = line.trim_matches(|c| is_blank(c) || c == '\x1A');
    let is_comment = line.starts_with(['#', '%']) || line.starts_with("//");
    (!line.is_empty() && !is_comment).then_some(line)
}

type Line<'a> = (usize, &'a str);

fn numbered_content((number, line): Line<'_>) -> Option<Line<'_>> {
    Some((number, content(line)?))
}

/// Splits `12: p` into its label and its formula.
fn labelled(line: &str) -> (Option<&str>, &str) {
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    match line[digits..].trim_start_matches(is_blank).strip_prefix(':') {
        Some(rest) if digits > 0 => (Some(&line[..digits]), rest.trim_start_matches(is_blank)),
        _ => (None, line),
    }
}

/// Adds `text` to the last entry if it `continues` it, and otherwise begins a new one.
fn add(entries: &mut Vec<Entry>, label: Option<&str>, (line, text): Line<'_>, continues: bool) {
    match entries.last_mut() {
        Some(entry) if continues && label.is_none() => entry.text.extend(["\n", text]),
        _ => {
            let name = label.map_or_else(|| (entries.len() + 1).to_string(), str::to_owned);
            entries.push(Entry { name, line, text: text.to_owned() });
        }
    }
}

/// A file with no `begin`.
fn loose(lines: &[Line<'_>]) -> Result<Vec<Entry>, FileError> {
    let mut entries = Vec::new();
    let (mut unfinished, mut is_sequent) = (false, false);
    for &(number, line) in lines {
        let (label, text) = labelled(line);
        let Some(shape) =
            Shape::of(text, unfinished && label.is_none()).or(label.map(|_| Shape::EMPTY))
        else {
            continue;
        };
        let may_continue = label.is_none() && !entries.is_empty();
        if may_continue && shape.start == Start::Turnstile && !unfinished && !is_sequent {
            let message = "it is not clear which lines are the premises of this turnstile: \
                end the line before with it, or write “true |= …” if there are none";
            return Err(FileError::at(number, message));
        }
        let continues = may_continue && (unfinished || shape.start == Start::Continuation);
        add(&mut entries, label, (number, text), continues);
        is_sequent = shape.has_turnstile || continues && is_sequent;
        unfinished = shape.unfinished;
    }
    Ok(entries)
}

/// What follows the `begin` with which `line` opens a block.
fn after_begin(line: &str) -> Option<&str> {
    let (word, rest) = line.split_at_checked("begin".len())?;
    let opens = word.eq_ignore_ascii_case("begin")
        && (rest.is_empty() || rest.starts_with(is_blank) && shape::starts_formula(rest));
    opens.then(|| rest.trim_start_matches(is_blank))
}

/// What precedes the `end` with which `line` closes a block.
fn before_end(line: &str) -> Option<&str> {
    let (rest, word) = line.split_at_checked(line.len().checked_sub("end".len())?)?;
    let closes = word.eq_ignore_ascii_case("end") && (rest.is_empty() || rest.ends_with(is_blank));
    closes.then(|| rest.trim_end_matches(is_blank))
}

/// A file of `begin … end` blocks, each one formula or a numbered list, perhaps under a title.
fn blocks(lines: &[Line<'_>]) -> Result<Vec<Entry>, FileError> {
    let mut entries = Vec::new();
    let (mut open, mut continues) = (None, false);
    for (position, &(number, mut line)) in lines.iter().enumerate() {
        if open.is_none() {
            let Some(rest) = after_begin(line) else {
                let next = lines.get(position + 1);
                if next.is_some_and(|(_, next)| after_begin(next).is_some()) && is_title(line) {
                    continue;
                }
                return Err(FileError::at(number, "this line stands outside “begin” and “end”"));
            };
            (open, continues, line) = (Some(number), false, rest);
        }
        if let Some(rest) = before_end(line) {
            (open, line) = (None, rest);
        }
        if !line.is_empty() {
            let (label, text) = labelled(line);
            add(&mut entries, label, (number, text), continues);
            continues = true;
        }
    }
    match open {
        Some(line) => Err(FileError::at(line, "this “begin” has no “end”: is the file cut short?")),
        None => Ok(entries),
    }
}

fn is_title(line: &str) -> bool {
    line.starts_with(char::is_alphabetic) && parse(line).is_err()
}
