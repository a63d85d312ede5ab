//! What sheets and hand-ins share: a header line, and `key: value` lines.
//!
//! Invariant: no line is skipped in silence. It is blank, a comment, a field, or an error that
//! gives its number.

use std::fmt::{self, Write};

use crate::reading::file::split_lines;
use crate::tasks::{FieldKind, Task};

/// The longest sheet or hand-in, in bytes. A browser would not store a longer one.
pub(crate) const MAX_DOCUMENT: usize = 5_000_000;

/// The two kinds of document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Sheet,
    HandIn,
}

/// One `key: value` line, with the indented lines that continue it.
pub(super) struct Field {
    /// From 1.
    pub line: usize,
    /// In lower case.
    pub key: String,
    /// With a line break before each line that continues it.
    lines: String,
}

/// Why a text is not a sheet, or not a hand-in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum FormError {
    NoHeader(Form),
    NewerVersion,
    NotAField { line: usize },
    UnknownKey { line: usize, key: String },
    RepeatedKey { line: usize, key: String },
    BadValue { line: usize, key: String, expected: String },
    KeyOfAnotherTask { line: usize, key: String, task: Task },
    TooManyExercises(usize),
    CutShort,
    NoName,
    DamagedLink,
    TooLong,
    TooManyLinks(usize),
    NotInMail(Form),
}

impl fmt::Display for FormError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            FormError::NoHeader(form) => {
                write!(f, "it does not begin with the line “lucarne {} 1”", form.name())
            }
            FormError::NewerVersion => f.write_str("it comes from a newer Lucarne"),
            FormError::NotAField { line } => {
                write!(f, "line {line} is not of the form “key: value”")
            }
            FormError::UnknownKey { line, key } => write!(
                f,
                "line {line} has the key “{key}”, which is not known there; if it is a line of a \
                 note, begin it with “note:”"
            ),
            FormError::RepeatedKey { line, key } => write!(
                f,
                "line {line} gives “{key}” a second time; each exercise begins with a line \
                 “exercise:”"
            ),
            FormError::BadValue { line, key, expected } => {
                write!(f, "on line {line}, “{key}” must be {expected}")
            }
            FormError::KeyOfAnotherTask { line, key, task } => {
                write!(f, "line {line} has the key “{key}”, which the task “{task}” does not take")
            }
            FormError::TooLong => write!(f, "it is longer than {} MB", MAX_DOCUMENT / 1_000_000),
            FormError::TooManyLinks(limit) => write!(f, "it has more than {limit} links; split it"),
            FormError::NotInMail(form) => {
                write!(f, "it is a mail with no {} in it, attached or as a link", form.name())
            }
            FormError::TooManyExercises(limit) => write!(f, "it has more than {limit} exercises"),
            FormError::CutShort => f.write_str("it was cut short"),
            FormError::NoName => f.write_str("it has no name in it"),
            FormError::DamagedLink => f.write_str("the link was cut short or changed"),
        }
    }
}

impl Field {
    /// On one line.
    pub fn value(&self) -> String {
        one_line(&self.lines)
    }

    pub fn lines(&self) -> impl Iterator<Item = &str> + Clone {
        self.lines.split('\n')
    }

    pub fn must_be(&self, expected: &str) -> FormError {
        FormError::BadValue {
            line: self.line,
            key: self.key.clone(),
            expected: expected.to_owned(),
        }
    }

    /// Whether an indented line that looks like a field goes on with this one, as `p: 2 3` does with a model.
    fn takes_valuation(&self, key: &str) -> bool {
        let fields = || Task::NAMED.iter().flat_map(|task| task.spec().fields);
        fields().any(|field| field.key == self.key && field.kind == FieldKind::Model)
            && !fields().any(|field| field.key == key)
            && !COMMON_KEYS.contains(&key)
    }
}

const COMMON_KEYS: [&str; 13] = [
    "exercise", "id", "task", "formula", "hidden", "ask", "logic", "length", "builtin", "note",
    "level", "insight", "answer",
];

impl Form {
    pub(super) fn name(self) -> &'static str {
        match self {
            Form::Sheet => "sheet",
            Form::HandIn => "hand-in",
        }
    }

    /// The key under which a link holds the packed text.
    pub fn link_key(self) -> &'static str {
        match self {
            Form::Sheet => "sheet",
            Form::HandIn => "handin",
        }
    }

    pub(super) fn header(self, version: u32) -> String {
        format!("lucarne {} {version}\n", self.name())
    }

    fn latest_version(self) -> u32 {
        match self {
            Form::Sheet => 2,
            Form::HandIn => 1,
        }
    }

    /// What follows the form's name, if this line begins with that.
    pub(super) fn version_on(self, line: &str) -> Option<&str> {
        let (program, rest) = line.trim().split_at_checked("lucarne ".len())?;
        let (name, version) = rest.split_at_checked(self.name().len())?;
        (program.eq_ignore_ascii_case("lucarne ") && name.eq_ignore_ascii_case(self.name()))
            .then(|| version.trim())
    }

    /// The same, for the first line that says anything.
    pub(super) fn version(self, text: &str) -> Option<&str> {
        self.version_on(content_lines(text).next()?.1)
    }

    /// The fields after the header.
    pub(super) fn fields(self, text: &str) -> Result<Vec<Field>, FormError> {
        match self.version(text).and_then(|version| version.parse::<u32>().ok()) {
            Some(0) | None => return Err(FormError::NoHeader(self)),
            Some(version) if version > self.latest_version() => {
                return Err(FormError::NewerVersion);
            }
            _ if text.len() > MAX_DOCUMENT => return Err(FormError::TooLong),
            _ => {}
        }
        let mut fields: Vec<Field> = Vec::new();
        for (line, content) in content_lines(text).skip(1) {
            let is_word = |key: &str| key.bytes().all(|b| b.is_ascii_alphabetic());
            let pair = content.split_once(':').filter(|(key, _)| is_word(key.trim()));
            let pair = pair.map(|(key, value)| (key.trim().to_ascii_lowercase(), value));
            match (pair, fields.last_mut().filter(|_| content.starts_with([' ', '\t']))) {
                (Some((key, _)), Some(field)) if field.takes_valuation(&key) => {
                    let is_separated = field.lines.is_empty() || field.lines.ends_with(';');
                    field.lines.extend([if is_separated { "\n" } else { ";\n" }, content.trim()]);
                }
                (Some((key, value)), _) => {
                    fields.push(Field { line, key, lines: value.trim().to_owned() })
                }
                (None, Some(field)) => field.lines.extend(["\n", content.trim()]),
                (None, None) => return Err(FormError::NotAField { line }),
            }
        }
        Ok(fields)
    }
}

/// The lines that are neither blank nor comments, with their numbers.
fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let says_something = |line: &str| !line.trim().is_empty() && !line.starts_with('#');
    (1..).zip(split_lines(text)).filter(move |(_, line)| says_something(line))
}

/// Appends `key: value`. The value is kept to one line, so that it cannot pass for another field.
pub(super) fn write_field(text: &mut String, key: &str, value: &str) {
    let line = format!("{key}: {}", one_line(value));
    let _ = writeln!(text, "{}", line.trim_end());
}

/// [`write_field`], unless the value is blank.
pub(super) fn write_if_any(text: &mut String, key: &str, value: &str) {
    if !one_line(value).is_empty() {
        write_field(text, key, value);
    }
}

/// The text with a space for each control character and line break, and none at its ends.
pub(crate) fn one_line(text: &str) -> String {
    text.replace(is_break, " ").trim().to_owned()
}

pub(super) fn is_break(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}' | '\u{2029}')
}
