//! A line of JSON input, as `batch` and `check` read it.
//!
//! Invariant: a value stays unread until it is asked for. So a bad one still leaves the line its
//! `id`, and one under a key that nobody asks for may be anything.

use std::fmt;

use serde::{
    Deserialize, Deserializer,
    de::{DeserializeOwned, MapAccess, Visitor},
};
use serde_json::value::RawValue;

use crate::logic::Axioms;
use crate::problem::{Ask, Problem};
use crate::reading::warnings;
use crate::syntax::{LEGACY_ENCODING, NotAnAtom, ParseError};

/// The keys that `batch` reads.
pub(super) const PROBLEM_KEYS: &[&str] = &["id", "formula", "logic"];
/// The keys that `check` reads.
pub(super) const CLAIM_KEYS: &[&str] =
    &["id", "formula", "logic", "verdict", "model", "refutation", "tree", "derivation", "rules"];

/// Why a line states no problem, or no claim.
#[derive(Debug)]
pub(super) enum LineError {
    NotAnObject,
    Json(serde_json::Error),
    LegacyEncoding,
    /// With a key that the line has and that resembles this one.
    Missing(&'static str, Option<String>),
    Repeated(&'static str),
    Value(&'static str, serde_json::Error),
    Formula(ParseError),
    Atom(NotAnAtom),
    /// The formula has a turnstile, and the verdict is about satisfiability.
    WrongQuestion,
}

impl fmt::Display for LineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const FORM: &str = r#"expected one JSON object a line, as in {"id": 1, "formula": "<0>p"}"#;
        match self {
            LineError::NotAnObject => f.write_str(FORM),
            LineError::Json(error) => {
                write!(f, "{} at byte {}: {FORM}", cause(error), error.column())
            }
            LineError::LegacyEncoding => f.write_str(LEGACY_ENCODING),
            LineError::Missing(key, None) => write!(f, "“{key}” is missing"),
            LineError::Missing(key, Some(near)) => {
                write!(f, "“{key}” is missing: is “{near}” misspelt?")
            }
            LineError::Repeated(key) => write!(f, "“{key}” is given twice"),
            LineError::Value(key, error) => write!(f, "“{key}”: {}", cause(error)),
            LineError::Formula(error) => error.fmt(f),
            LineError::Atom(error) => write!(f, "“model”: {error}"),
            LineError::WrongQuestion => {
                f.write_str("the verdict on a turnstile is “valid” or “not valid”")
            }
        }
    }
}

/// serde_json's message without its place, whose “line 1” is not the file's.
fn cause(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    cause.chars().take(600).collect()
}

/// The members of a JSON object, in order.
pub(super) struct Line<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Line<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Line<'de>, D::Error> {
        struct Members;

        impl<'de> Visitor<'de> for Members {
            type Value = Line<'de>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an object")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Line<'de>, A::Error> {
                let members = std::iter::from_fn(|| map.next_entry().transpose());
                members.collect::<Result<_, _>>().map(Line)
            }
        }

        deserializer.deserialize_map(Members)
    }
}

/// Whether `written` may have been meant as `key`.
fn resembles(written: &str, key: &str) -> bool {
    let written = written.trim().to_lowercase();
    let is_synonym = key == "logic" && matches!(&*written, "pi" | "π" | "axioms" | "system");
    let typos = usize::from(key != "id");
    is_synonym || written.len() <= 20 && strsim::osa_distance(&written, key) <= typos
}

impl<'a> Line<'a> {
    pub(super) fn read(text: &'a str) -> Result<Line<'a>, LineError> {
        if text.starts_with('"') {
            // An array may list bare formulas.
            let formula = serde_json::from_str(text).map_err(|_| LineError::NotAnObject)?;
            return Ok(Line(vec![("formula".to_owned(), formula)]));
        } else if !text.starts_with('{') {
            return Err(LineError::NotAnObject);
        }
        serde_json::from_str(text).map_err(LineError::Json)
    }

    fn raw(&self, key: &str) -> impl Iterator<Item = &'a RawValue> {
        self.0.iter().filter(move |(known, _)| known == key).map(|&(_, value)| value)
    }

    pub(super) fn id(&self) -> Option<&'a RawValue> {
        self.raw("id").find(|id| id.get() != "null")
    }

    /// The value of `key`, unless it is absent or null.
    pub(super) fn optional<T: DeserializeOwned>(
        &self,
        key: &'static str,
    ) -> Result<Option<T>, LineError> {
        let mut values = self.raw(key);
        match (values.next(), values.next()) {
            (None, _) => Ok(None),
            (Some(raw), None) => {
                serde_json::from_str(raw.get()).map_err(|error| LineError::Value(key, error))
            }
            _ => Err(LineError::Repeated(key)),
        }
    }

    pub(super) fn required<T: DeserializeOwned>(&self, key: &'static str) -> Result<T, LineError> {
        self.optional(key)?
            .ok_or_else(|| LineError::Missing(key, self.near(key).map(str::to_owned)))
    }

    /// A key that resembles `key`, if the line lacks `key` itself.
    fn near(&self, key: &str) -> Option<&str> {
        let mut written = self.0.iter().map(|(written, _)| written.as_str());
        written.find(|written| resembles(written, key)).filter(|_| self.raw(key).next().is_none())
    }

    pub(super) fn problem(&self, ask: Ask) -> Result<Problem, LineError> {
        if self.raw("id").chain(self.raw("formula")).any(|raw| raw.get().contains('\u{FFFD}')) {
            return Err(LineError::LegacyEncoding);
        }
        let formula: String = self.required("formula")?;
        let logic: Option<Axioms> = self.optional("logic")?;
        Problem::parse_in(&formula, logic.as_ref(), ask).map_err(LineError::Formula)
    }

    /// A sentence for each key that was ignored and resembles one of `keys`.
    pub(super) fn misspelt_keys(&self, keys: &[&str]) -> Vec<String> {
        let sentence = |&key: &&str| {
            let effect = if key == "logic" { ", so the default logic was used" } else { "" };
            Some(format!(
                "the key “{}” was ignored{effect}: did you mean “{key}”?",
                self.near(key)?
            ))
        };
        keys.iter().filter_map(sentence).collect()
    }

    /// A sentence for each doubt about how the formula was read.
    pub(super) fn misreadings(&self) -> Vec<String> {
        let formula: String = self.required("formula").unwrap_or_default();
        let logic: Option<Axioms> = self.optional("logic").ok().flatten();
        warnings(&formula, logic.as_ref()).into_iter().map(|warning| warning.message).collect()
    }
}
