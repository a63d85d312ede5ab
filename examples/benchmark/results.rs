//! The runs of a suite, and their form as tab-separated values.

use std::fmt::Write;

use crate::prover::Run;
use crate::run::Result;

const HEADER: &str = "suite\tfamily\tid\tknown\tprover\tverdict\tseconds\tmegabytes";

pub struct Results {
    pub title: String,
    /// Lucarne comes first.
    pub provers: Vec<String>,
    pub rows: Vec<Row>,
}

/// A problem, with the run of each prover.
pub struct Row {
    pub id: String,
    pub family: String,
    /// Whether it is satisfiable, if that was known beforehand.
    pub known: Option<bool>,
    pub runs: Vec<Run>,
}

impl Row {
    /// Whether the prover's verdict goes against the known one, or else against Lucarne's checked one.
    pub fn is_wrong(&self, prover: usize) -> bool {
        let truth = self.known.or(self.runs[0].verdict);
        self.runs[prover].verdict.zip(truth).is_some_and(|(verdict, truth)| verdict != truth)
    }

    /// The prover's run, if it gave a verdict that is not wrong.
    pub fn solved_by(&self, prover: usize) -> Option<&Run> {
        Some(&self.runs[prover]).filter(|run| run.verdict.is_some() && !self.is_wrong(prover))
    }
}

pub fn word(verdict: Option<bool>) -> &'static str {
    verdict.map_or("unknown", |sat| if sat { "sat" } else { "unsat" })
}

pub fn verdict(word: &str) -> Option<bool> {
    matches!(word, "sat" | "unsat").then_some(word == "sat")
}

pub fn write(all: &[Results]) -> Result<String> {
    let mut out = format!("{HEADER}\n");
    for Results { title, provers, rows } in all {
        for Row { id, family, known, runs } in rows {
            for (prover, Run { verdict, failed, seconds, megabytes }) in provers.iter().zip(runs) {
                let answer = if *failed { "failed" } else { word(*verdict) };
                let words = [title, family, id, word(*known), prover, answer].join("\t");
                writeln!(out, "{words}\t{seconds:.5}\t{megabytes:.0}")?;
            }
        }
    }
    Ok(out)
}

/// Reads what [`write`] wrote.
pub fn read(text: &str) -> Result<Vec<Results>> {
    let lines = text.strip_prefix(HEADER).ok_or("this is not a runs.tsv")?.lines().skip(1);
    let fields = |line| -> Result<[&str; 8]> {
        let fields: Vec<&str> = str::split(line, '\t').collect();
        Ok(fields.try_into().map_err(|_| format!("this line has not 8 fields: {line}"))?)
    };
    let lines = lines.map(fields).collect::<Result<Vec<_>>>()?;
    let run = |&[.., answer, seconds, megabytes]: &[&str; 8]| {
        let (seconds, megabytes) = (seconds.parse()?, megabytes.parse()?);
        Ok(Run { verdict: verdict(answer), failed: answer == "failed", seconds, megabytes })
    };
    let mut all = Vec::new();
    for suite in lines.chunk_by(|a, b| a[0] == b[0]) {
        let mut results = Results { title: suite[0][0].to_owned(), provers: vec![], rows: vec![] };
        for problem in suite.chunk_by(|a, b| a[2] == b[2]) {
            let [_, family, id, known, ..] = problem[0].map(str::to_owned);
            let provers: Vec<String> = problem.iter().map(|line| line[4].to_owned()).collect();
            if !results.rows.is_empty() && provers != results.provers {
                return Err(format!("{id} has other provers than its suite").into());
            }
            results.provers = provers;
            let runs = problem.iter().map(run).collect::<Result<_>>()?;
            results.rows.push(Row { id, family, known: verdict(&known), runs });
        }
        all.push(results);
    }
    Ok(all)
}
