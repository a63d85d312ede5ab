//! The tables, and the comparison of verdicts.

use std::fmt::Write;

use crate::results::{Results, Row, word};
use crate::run::Result;

/// The problems on which verdicts differ from each other or the known one, or a prover failed.
pub fn faults(all: &[Results]) -> Vec<String> {
    let mut faults = Vec::new();
    for results in all {
        for Row { id, known, runs, .. } in &results.rows {
            let verdicts = || runs.iter().filter_map(|run| run.verdict).chain(*known);
            if verdicts().min() != verdicts().max() || runs.iter().any(|run| run.failed) {
                let mut fault = format!("{id}: known {}", word(*known));
                for (prover, run) in results.provers.iter().zip(runs) {
                    let answer = if run.failed { "failed" } else { word(run.verdict) };
                    fault += &format!(", {prover} {answer}");
                }
                faults.push(fault);
            }
        }
    }
    faults
}

/// A Markdown table of the suites, and one of the families within them.
pub fn table(all: &[Results], limit: f64) -> Result<String> {
    let mut out = String::new();
    for by_family in [false, true] {
        out += "| Problems | Prover | Solved | Wrong | Time on those that Lucarne solves too (s) | \
                Lucarne's time on those (s) | Total, misses at the limit (s) | Slowest solved (s) | \
                Memory (MB) |\n\
                | --- | --- | --: | --: | --: | --: | --: | --: | --: |\n";
        for results in all {
            for rows in results.rows.chunk_by(|a, b| !by_family || a.family == b.family) {
                let family =
                    if by_family { format!(": {}", rows[0].family) } else { String::new() };
                for (position, prover) in results.provers.iter().enumerate() {
                    let figures = figures(rows, position, limit);
                    writeln!(out, "| {}{family} | {prover} | {figures} |", results.title)?;
                }
            }
        }
        out += "\n";
    }
    Ok(out)
}

fn figures(rows: &[Row], prover: usize, limit: f64) -> String {
    let solved = || rows.iter().filter_map(|row| row.solved_by(prover));
    let on_common = |timed: usize| {
        let common =
            rows.iter().filter(|row| row.solved_by(0).and(row.solved_by(prover)).is_some());
        common.fold(0.0, |sum, row| sum + row.runs[timed].seconds)
    };
    format!(
        "{} of {} | {} | {:.2} | {:.2} | {:.2} | {:.3} | {:.0}",
        solved().count(),
        rows.len(),
        rows.iter().filter(|row| row.is_wrong(prover)).count(),
        on_common(prover),
        on_common(0),
        rows.iter().map(|row| row.solved_by(prover).map_or(limit, |run| run.seconds)).sum::<f64>(),
        solved().map(|run| run.seconds).fold(0.0, f64::max),
        solved().map(|run| run.megabytes).fold(0.0, f64::max),
    )
}
