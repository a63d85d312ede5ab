//! What sheets and hand-ins share: a header line, `key: value` lines, and a packed form for links.
//!
//! Invariant: no line is skipped in silence. It is blank, a comment, a field, or an error that
//! gives its number.

use std::fmt::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use percent_encoding::percent_decode_str;

use crate::reading::file::split_lines;

const VERSION: u32 = 1;
const CHECKSUM_DIGITS: usize = 8;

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
    pub value: String,
}

/// Why a text is not a sheet, or not a hand-in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum FormError {
    NoHeader(Form),
    NewerVersion,
    NotAField { line: usize },
    UnknownKey { line: usize, key: String },
    RepeatedKey { line: usize, key: String },
    BadValue { line: usize, key: String, expected: &'static str },
    TooManyExercises(usize),
    CutShort,
    NoName,
    DamagedLink,
}

impl fmt::Display for FormError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            FormError::NoHeader(form) => {
                write!(f, "it does not begin with the line “lucarne {} {VERSION}”", form.name())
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
            FormError::TooManyExercises(limit) => write!(f, "it has more than {limit} exercises"),
            FormError::CutShort => f.write_str("it was cut short"),
            FormError::NoName => f.write_str("it has no name in it"),
            FormError::DamagedLink => f.write_str("the link was cut short or changed"),
        }
    }
}

impl Field {
    pub fn must_be(&self, expected: &'static str) -> FormError {
        FormError::BadValue { line: self.line, key: self.key.clone(), expected }
    }
}

impl Form {
    fn name(self) -> &'static str {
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

    pub(super) fn header(self) -> String {
        format!("lucarne {} {VERSION}\n", self.name())
    }

    /// What follows the form's name on the first line that says anything.
    fn version(self, text: &str) -> Option<String> {
        let (_, first) = content_lines(text).next()?;
        let first = first.trim().to_ascii_lowercase();
        Some(first.strip_prefix("lucarne ")?.strip_prefix(self.name())?.trim().to_owned())
    }

    /// The documents of this kind in a file: the file itself, or each such link in its text.
    pub fn documents(self, text: &str) -> Vec<Result<String, FormError>> {
        if self.version(text).is_some() {
            return vec![Ok(text.to_owned())];
        }
        let key = format!("{}=", self.link_key());
        let is_packed = |c: char| c.is_ascii_alphanumeric() || "%-_".contains(c);
        let starts =
            text.match_indices(&key).filter(|&(at, _)| text[..at].ends_with(['#', '&', ';']));
        let after_keys = starts.map(|(at, _)| &text[at + key.len()..]);
        after_keys.map(|rest| unpack(rest.split(|c| !is_packed(c)).next().unwrap_or(""))).collect()
    }

    /// The fields after the header.
    pub(super) fn fields(self, text: &str) -> Result<Vec<Field>, FormError> {
        match self.version(text).and_then(|version| version.parse::<u32>().ok()) {
            Some(VERSION) => {}
            Some(0) | None => return Err(FormError::NoHeader(self)),
            Some(_) => return Err(FormError::NewerVersion),
        }
        let mut fields: Vec<Field> = Vec::new();
        for (line, content) in content_lines(text).skip(1) {
            let is_word = |key: &str| key.bytes().all(|b| b.is_ascii_alphabetic());
            let pair = content.split_once(':').filter(|(key, _)| is_word(key.trim()));
            match (pair, fields.last_mut()) {
                (Some((key, value)), _) => fields.push(Field {
                    line,
                    key: key.trim().to_ascii_lowercase(),
                    value: one_line(value),
                }),
                (None, Some(field)) if content.starts_with([' ', '\t']) => {
                    field.value = one_line(&format!("{} {}", field.value, content.trim()));
                }
                (None, _) => return Err(FormError::NotAField { line }),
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

/// The text with a space for each control character and line break, and none at its ends.
pub(crate) fn one_line(text: &str) -> String {
    let is_break = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    text.replace(is_break, " ").trim().to_owned()
}

/// The 32-bit FNV-1a hash, in hexadecimal. It finds accidents, not forgeries.
pub(crate) fn checksum(bytes: &[u8]) -> String {
    let step = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{:08x}", bytes.iter().fold(0x811c_9dc5, step))
}

/// A document as a link's value: URL-safe Base64, then its checksum.
pub(crate) fn pack(text: &str) -> String {
    URL_SAFE_NO_PAD.encode(text) + &checksum(text.as_bytes())
}

/// Undoes [`pack`], and any percent-escaping on top of it.
pub(crate) fn unpack(packed: &str) -> Result<String, FormError> {
    let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let packed = decode(&decode(packed));
    let packed = packed.trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
    let unpacked = || {
        let (body, sum) = packed.split_at_checked(packed.len().checked_sub(CHECKSUM_DIGITS)?)?;
        let bytes = URL_SAFE_NO_PAD.decode(body).ok().filter(|bytes| checksum(bytes) == sum)?;
        String::from_utf8(bytes).ok()
    };
    unpacked().ok_or(FormError::DamagedLink)
}
