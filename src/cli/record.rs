//! The JSON lines that the subcommands write.
//!
//! Invariant: a written line stands alone. Its verdict and certificate are about its own `formula`
//! in its own `logic`, so `check` needs nothing else.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::Answer;
use crate::{
    budget::StopReason,
    certificate::{Model, Refutation},
    decide::Verdict,
    logic::Axioms,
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
    logic: Option<&'a Axioms>,
    #[serde(skip_serializing_if = "Option::is_none")]
    formula: Option<String>,
    /// The letter of each index, from 0, if the indices are letters.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    indices: Vec<&'a str>,
    verdict: Word,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<String>,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    tree: Option<Box<RawValue>>,
    /// Why a tree was asked for and is not there.
    #[serde(skip_serializing_if = "Option::is_none")]
    no_tree: Option<String>,
}

impl<'a> Record<'a> {
    pub(super) fn error(message: String) -> Record<'a> {
        Record { message: Some(message), ..Record::default() }
    }

    pub(super) fn new(
        problem: &'a Problem,
        answer: &'a Answer,
        certified: bool,
        warnings: Vec<String>,
    ) -> Record<'a> {
        let mut record = Record {
            logic: Some(problem.axioms()),
            indices: problem.store().letters().iter().collect(),
            warnings,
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

    /// The line with its tree, or with the reason why it has none.
    pub(super) fn with_tree(self, tree: Result<Box<RawValue>, String>) -> Record<'a> {
        match tree {
            Ok(tree) => Record { tree: Some(tree), ..self },
            Err(why) => Record { no_tree: Some(why), ..self },
        }
    }

    /// Writes the line under `id`, and flushes it.
    pub(super) fn write(self, id: Option<&RawValue>, out: &mut impl Write) -> io::Result<()> {
        serde_json::to_writer(&mut *out, &Record { id, ..self })?;
        writeln!(out)?;
        out.flush()
    }
}
