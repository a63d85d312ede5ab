//! What the readers of files are given, and what they return.

use std::fmt;

use crate::logic::Axioms;
use crate::reading::warning::{
    Warning, is_decided_without, logic_as_label, warnings, warnings_of_logic, with_mends,
};
use crate::syntax::characters::is_blank;
use crate::syntax::names::{is_logic_name, logic_of_condition, logics_in_prose};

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
    pub(super) doubts: Vec<Warning>,
    /// In a prover's format a name is an atom, whatever it looks like.
    pub(super) is_from_prover: bool,
    pub(super) logic_in_prose: Option<LogicInProse>,
}

/// A logic or frame conditions that the words around a formula name. They are never applied.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct LogicInProse {
    line: usize,
    /// Separated by commas.
    words: String,
}

impl LogicInProse {
    pub(super) fn find(line: usize, prose: &str) -> Option<LogicInProse> {
        let words: Vec<&str> = logics_in_prose(prose).take(5).collect();
        (!words.is_empty()).then(|| LogicInProse { line, words: words.join(", ") })
    }

    fn warning(&self, text: &str, chosen: Option<&Axioms>) -> Option<Warning> {
        let LogicInProse { line, words } = self;
        let logics: Vec<&str> =
            words.split(", ").map(|word| logic_of_condition(word).unwrap_or(word)).collect();
        is_decided_without(&logics.join(", "), text, chosen).then(|| {
            Warning::new(format!(
                "line {line} names a logic or a frame condition (“{words}”) that was not used: \
                 choose it as the logic, or write it under a turnstile"
            ))
        })
    }
}

impl Entry {
    pub(super) fn new(name: &str, line: usize, text: impl Into<String>) -> Entry {
        Entry { name: name.to_owned(), line, text: text.into(), ..Entry::default() }
    }

    /// All the doubts about how this formula is read, if it is decided in `logic`.
    pub(crate) fn warnings(&self, logic: Option<&Axioms>) -> Vec<Warning> {
        let Entry { name, text, .. } = self;
        let mut all = self.doubts.clone();
        all.extend(if self.is_from_prover {
            warnings_of_logic(text, logic)
        } else {
            warnings(text, logic)
        });
        // One letter is the usual label of an axiom.
        if !self.is_from_prover && name.len() > 1 && is_logic_name(name) {
            all.extend(with_mends(
                logic_as_label(name, text, logic).into_iter().collect(),
                text,
                logic,
            ));
        }
        all.extend(self.logic_in_prose.as_ref().and_then(|named| named.warning(text, logic)));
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
    pub(super) fn new(line: usize, text: &str) -> Skipped {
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
    pub(super) fn whole(message: impl Into<String>) -> FileError {
        FileError { line: None, message: message.into() }
    }

    pub(super) fn at(line: usize, message: impl Into<String>) -> FileError {
        FileError { line: Some(line), message: message.into() }
    }

    /// The file holds `features`, which no logic here has.
    pub(super) fn beyond(line: usize, features: &str) -> FileError {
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
pub(super) struct Line<'a> {
    /// From 1.
    pub(super) number: usize,
    pub(super) text: &'a str,
    /// The width of the blanks before it.
    pub(super) indent: usize,
}

impl Line<'_> {
    pub(super) fn new(number: usize, line: &str) -> Line<'_> {
        let blanks = line.chars().take_while(|c| c.is_whitespace());
        Line {
            number,
            text: trimmed(line),
            indent: blanks.map(|c| if c == '\t' { 4 } else { 1 }).sum(),
        }
    }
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

pub(super) fn is_comment(line: &str) -> bool {
    line.starts_with(['#', '%']) || line.starts_with("//")
}

/// Gives the lines of ascending offsets in one pass over a text.
pub(super) struct LineCounter<'a> {
    text: &'a str,
    counted: usize,
    line: usize,
}

impl LineCounter<'_> {
    pub(super) fn new(text: &str) -> LineCounter<'_> {
        LineCounter { text, counted: 0, line: 1 }
    }

    /// The number of the line that holds the byte `offset`, which is not before the last one asked for.
    pub(super) fn at(&mut self, offset: usize) -> usize {
        self.line += self.text.as_bytes()[self.counted..offset]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        self.counted = offset;
        self.line
    }
}
