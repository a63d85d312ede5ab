//! The JSON lines that the subcommands read and write.
//!
//! Invariant: a written line stands alone. Its verdict and certificate are about its own `formula`
//! in its own `logic`, so `check` needs nothing else.

use std::io::{self, Write};

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::value::RawValue;

use super::Answer;
use crate::{
    budget::StopReason,
    certificate::{Model, Refutation},
    decide::Verdict,
    formula::file::LEGACY_ENCODING,
    logic::Logic,
    problem::{Ask, Problem},
};

/// The value of `verdict`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Word {
    Sat,
    Unsat,
    Valid,
    #[serde(rename = "not valid")]
    NotValid,
    Unknown,
    #[default]
    Error,
}

impl Word {
    pub(super) fn of(ask: Ask, verdict: &Verdict) -> Word {
        match (ask, verdict) {
            (Ask::Sat, Verdict::Sat(_)) => Word::Sat,
            (Ask::Sat, Verdict::Unsat(_)) => Word::Unsat,
            (Ask::Valid, Verdict::Sat(_)) => Word::NotValid,
            (Ask::Valid, Verdict::Unsat(_)) => Word::Valid,
            (_, Verdict::Unknown(_)) => Word::Unknown,
        }
    }

    pub(super) fn in_full(self) -> &'static str {
        match self {
            Word::Sat => "satisfiable",
            Word::Unsat => "unsatisfiable",
            Word::Valid => "valid",
            Word::NotValid => "not valid",
            Word::Unknown => "unknown",
            Word::Error => "error",
        }
    }
}

/// A line of output.
#[derive(Default, Serialize)]
pub(super) struct Record<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<&'a RawValue>,
    #[serde(skip_serializing_if = "Option::is_none")]
    logic: Option<Logic>,
    #[serde(skip_serializing_if = "Option::is_none")]
    formula: Option<String>,
    verdict: Word,
    #[serde(skip_serializing_if = "Option::is_none")]
    seconds: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<StopReason>,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<&'a Model>,
    #[serde(skip_serializing_if = "Option::is_none")]
    refutation: Option<&'a Refutation>,
}

impl<'a> Record<'a> {
    pub(super) fn error(message: String) -> Record<'a> {
        Record { message: Some(message), ..Record::default() }
    }

    pub(super) fn new(problem: &Problem, answer: &'a Answer, certified: bool) -> Record<'a> {
        let mut record = Record {
            logic: Some(problem.logic()),
            formula: Some(problem.store().plain(problem.formula()).to_string()),
            seconds: Some(answer.time.as_micros() as f64 / 1e6),
            ..Record::default()
        };
        match &answer.verdict {
            Ok(Verdict::Sat(model)) => record.model = certified.then_some(model),
            Ok(Verdict::Unsat(proof)) => record.refutation = proof.as_ref().filter(|_| certified),
            Ok(Verdict::Unknown(reason)) => record.reason = Some(*reason),
            Err(error) => record.message = Some(error.to_string()),
        }
        if let Ok(verdict) = &answer.verdict {
            record.verdict = Word::of(problem.ask(), verdict);
        }
        record
    }

    /// Writes the line under `id`, and flushes it.
    pub(super) fn write(self, id: Option<&RawValue>, out: &mut impl Write) -> io::Result<()> {
        serde_json::to_writer(&mut *out, &Record { id, ..self })?;
        writeln!(out)?;
        out.flush()
    }
}

/// A line of input. Values stay unread until asked for, so that a bad one still leaves the `id`,
/// and one that nobody asks for may be anything.
#[derive(Deserialize)]
pub(super) struct Line<'a> {
    #[serde(borrow)]
    pub(super) id: Option<&'a RawValue>,
    #[serde(borrow)]
    formula: Option<&'a RawValue>,
    #[serde(borrow)]
    logic: Option<&'a RawValue>,
    #[serde(borrow)]
    pub(super) verdict: Option<&'a RawValue>,
    #[serde(borrow)]
    pub(super) model: Option<&'a RawValue>,
    #[serde(borrow)]
    pub(super) refutation: Option<&'a RawValue>,
}

impl Line<'_> {
    pub(super) fn read(text: &str) -> Result<Line<'_>, String> {
        const FORM: &str = r#"expected one JSON object a line, as in {"id": 1, "formula": "<0>p"}"#;
        if !text.starts_with('{') {
            return Err(FORM.to_owned());
        }
        serde_json::from_str(text)
            .map_err(|error| format!("{} at byte {}: {FORM}", cause(&error), error.column()))
    }

    pub(super) fn problem(&self, ask: Ask) -> Result<Problem, String> {
        if [self.id, self.formula].iter().flatten().any(|raw| raw.get().contains('\u{FFFD}')) {
            return Err(LEGACY_ENCODING.to_owned());
        }
        let formula: String = value("formula", self.formula)?.ok_or("“formula” is missing")?;
        Problem::parse(&formula, value("logic", self.logic)?, ask)
            .map_err(|error| error.to_string())
    }
}

/// Reads the value of `key`, if the line has one.
pub(super) fn value<T: DeserializeOwned>(
    key: &str,
    raw: Option<&RawValue>,
) -> Result<Option<T>, String> {
    let value = raw.map(|raw| serde_json::from_str(raw.get())).transpose();
    value.map_err(|error| format!("“{key}”: {}", cause(&error)))
}

/// serde_json's message without its place, whose “line 1” is not the file's.
fn cause(error: &serde_json::Error) -> String {
    let message = error.to_string();
    message
        .rsplit_once(" at line ")
        .map_or(&*message, |(cause, _)| cause)
        .chars()
        .take(200)
        .collect()
}
