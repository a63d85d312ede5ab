//! Splits a file into its formulas. The format is told from the contents, never from the name.
//!
//! `sheet` reads a formula a line, also in Markdown or LaTeX. `block` reads the `begin … end` of
//! LWB and InToHyLo. `ksp` and `tptp` translate those provers' syntax, with `builder`.
//!
//! Invariant: no line that could be a formula is dropped in silence. It is in an entry, or it is
//! reported as skipped, or the file is refused.

mod block;
mod builder;
pub(crate) mod encoding;
mod ksp;
mod markup;
mod shape;
mod sheet;
#[cfg(test)]
mod tests;
mod tptp;

use std::fmt;

use crate::syntax::normalise::is_blank;
use crate::syntax::{Warning, parse, warnings};

/// The largest file that is read, in bytes.
pub(crate) const MAX_BYTES: usize = 64_000_000;

/// What a file holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Contents {
    /// At least one.
    pub(crate) entries: Vec<Entry>,
    /// The text that was taken for prose or for another program's settings.
    pub(crate) skipped: Vec<Skipped>,
    /// Doubts about the file as a whole.
    pub(crate) warnings: Vec<Warning>,
}

/// One formula of a file, not yet parsed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Entry {
    /// Its label in the file, or else its position from 1, or among labelled formulas its line.
    pub(crate) name: String,
    /// The line on which it begins, from 1.
    pub(crate) line: usize,
    pub(crate) text: String,
    /// The logic that the file or its format names, spelt as for `--logic`.
    pub(crate) logic: Option<String>,
    /// The doubts that come from the formula's place in the file, or from the file's format.
    doubts: Vec<Warning>,
    /// In a prover's format a name is an atom, whatever it looks like.
    is_from_prover: bool,
}

impl Entry {
    fn new(name: &str, line: usize, text: impl Into<String>) -> Entry {
        Entry { name: name.to_owned(), line, text: text.into(), ..Entry::default() }
    }

    /// All the doubts about how this formula is read.
    pub(crate) fn warnings(&self) -> Vec<Warning> {
        let mut all = self.doubts.clone();
        if !self.is_from_prover {
            all.extend(warnings(&self.text));
            let names_logic = || parse(&self.text).is_ok_and(|parsed| parsed.logic.is_some());
            all.extend(Warning::of_label(&self.name).filter(|_| !names_logic()));
        }
        all
    }
}

/// A line, or part of one, that gave no formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Skipped {
    /// From 1.
    pub(crate) line: usize,
    /// Cut short if it is long.
    pub(crate) text: String,
}

impl Skipped {
    fn new(line: usize, text: &str) -> Skipped {
        let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
        let mut text: String = chars.by_ref().take(70).collect();
        text.extend(chars.next().map(|_| '…'));
        Skipped { line, text }
    }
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

    fn at(line: usize, message: impl Into<String>) -> FileError {
        FileError { line: Some(line), message: message.into() }
    }

    /// The file holds `features`, which no logic here has.
    fn beyond(line: usize, features: &str) -> FileError {
        FileError::at(line, format!("{features} are not read: Lucarne decides {SCOPE}"))
    }

    pub(crate) fn too_large() -> FileError {
        FileError::whole(format!(
            "the file is larger than the limit of {} MB",
            MAX_BYTES / 1_000_000
        ))
    }
}

const SCOPE: &str = "propositional modal formulas, at one world";

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for FileError {}

/// A line of a file, without the blanks around it.
#[derive(Clone, Copy)]
struct Line<'a> {
    /// From 1.
    number: usize,
    text: &'a str,
}

/// The formulas of a file.
pub(crate) fn read(bytes: &[u8]) -> Result<Contents, FileError> {
    if bytes.len() > MAX_BYTES {
        return Err(FileError::too_large());
    }
    let mut text = encoding::decode(bytes)?;
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if let Some(bare) = markup::without_html_comments(&text) {
        text = bare.into();
    }
    let numbered =
        (1..).zip(text.lines()).map(|(number, line)| Line { number, text: trimmed(line) });
    let (comments, lines): (Vec<Line<'_>>, Vec<Line<'_>>) =
        numbered.filter(|line| !line.text.is_empty()).partition(|line| is_comment(line.text));
    let mut contents = match lines.first() {
        Some(first) if is_json(&lines) => {
            return Err(FileError::at(
                first.number,
                "this is JSON, which only “lucarne batch” reads",
            ));
        }
        _ if lines.iter().any(|line| tptp::opens_statement(line.text)) => tptp::read(&text)?,
        _ if lines.iter().any(|line| ksp::opens_list(line.text)) => ksp::read(&text)?,
        _ if block::has_blocks(&lines) => block::read(&lines)?,
        _ => {
            let mut sheet = sheet::read(&lines);
            sheet.warnings.extend(sheet::commented_formulas(&comments));
            sheet
        }
    };
    if contents.entries.is_empty() {
        let reason = match (contents.warnings.first(), contents.skipped.first()) {
            (Some(warning), _) => format!(": {}", warning.message),
            (_, Some(skipped)) => format!(", only text such as “{}”", skipped.text),
            _ => String::new(),
        };
        return Err(FileError::whole(format!("the file holds no formula{reason}")));
    }
    // Beside labels, a position would pass for a label.
    let has_labels = contents.entries.iter().any(|entry| !entry.name.is_empty());
    for (position, entry) in (1_usize..).zip(&mut contents.entries) {
        if entry.name.is_empty() {
            entry.name =
                if has_labels { format!("line {}", entry.line) } else { position.to_string() };
        }
    }
    Ok(contents)
}

fn is_json(lines: &[Line<'_>]) -> bool {
    let symbols = lines.iter().flat_map(|line| line.text.chars()).filter(|&c| !is_blank(c));
    let start: String = symbols.take(3).collect();
    start.starts_with("{\"") || start.starts_with("[\"") || start == "[{\""
}

/// The lines of `text`, whether LF, CRLF or CR ends them.
pub(crate) fn split_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.split('\r'))
}

/// `line` without the blanks around it, unless it is blank or a comment.
pub(crate) fn content(line: &str) -> Option<&str> {
    Some(trimmed(line)).filter(|line| !line.is_empty() && !is_comment(line))
}

fn trimmed(line: &str) -> &str {
    // DOS ends a file with Ctrl-Z.
    line.trim_matches(|c| is_blank(c) || c == '\x1A')
}

fn is_comment(line: &str) -> bool {
    line.starts_with(['#', '%']) || line.starts_with("//")
}

/// The number of the line that holds the byte `offset` of `text`.
fn line_at(text: &str, offset: usize) -> usize {
    1 + text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count()
}
