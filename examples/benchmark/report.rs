//! The tables, and the comparison of verdicts.

use std::fmt::Write;

use crate::prover::Run;
use crate::run::{Result, Results};
use crate::suite::Case;

type Row = (Case, Vec<Run>);

fn word(verdict: Option<bool>) -> &'static str {
    verdict.map_or("unknown", |sat| if sat { "sat" } else { "unsat" })
}

/// The problems on which verdicts differ from each other or the known one, or a prover failed.
pub fn faults(all: &[Results]) -> Vec<String> {
    let mut faults = Vec::new();
    for results in all {
        for (case, runs) in &results.rows {
            let verdicts = || runs.iter().filter_map(|run| run.verdict).chain(case.known);
            if verdicts().min() != verdicts().max() || runs.iter().any(|run| run.failed) {
                let mut fault = format!("{}: known {}", case.id, word(case.known));
                for (prover, run) in results.provers.iter().zip(runs) {
                    let answer = if run.failed { "failed" } else { word(run.verdict) };
                    fault += &format!(", {} {answer}", prover.name);
                }
                faults.push(fault);
            }
        }
    }
    faults
}

/// Every run, as tab-separated values.
pub fn runs(all: &[Results]) -> Result<String> {
    let mut out = String::from("suite\tid\tprover\tverdict\tseconds\tmegabytes\n");
    for results in all {
        for (case, runs) in &results.rows {
            for (prover, Run { verdict, seconds, megabytes, .. }) in
                results.provers.iter().zip(runs)
            {
                let names = [&results.title, &case.id, &prover.name, word(*verdict)];
                writeln!(out, "{}\t{seconds:.5}\t{megabytes:.0}", names.join("\t"))?;
            }
        }
    }
    Ok(out)
}

/// A Markdown table of the suites, and one of the families within them.
pub fn table(all: &[Results], limit: f64) -> Result<String> {
    let mut out = String::new();
    for by_family in [false, true] {
        out += "| Problems | Prover | Solved | Time on those that Lucarne solves too (s) | \
                Lucarne's time on those (s) | \
                Total, time-outs at the limit (s) | Median (ms) | Slowest solved (s) | Memory (MB) |\n\
                | --- | --- | --: | --: | --: | --: | --: | --: | --: |\n";
        for results in all {
            for rows in results.rows.chunk_by(|a, b| !by_family || a.0.family == b.0.family) {
                let family =
                    if by_family { format!(": {}", rows[0].0.family) } else { String::new() };
                for (position, prover) in results.provers.iter().enumerate() {
                    let (title, figures) = (&results.title, figures(rows, position, limit));
                    writeln!(out, "| {title}{family} | {} | {figures} |", prover.name)?;
                }
            }
        }
        out += "\n";
    }
    Ok(out)
}

fn figures(rows: &[Row], prover: usize, limit: f64) -> String {
    let runs = || rows.iter().map(|(_, runs)| &runs[prover]);
    let solved = || runs().filter(|run| run.verdict.is_some());
    let common = |timed: usize| {
        let both =
            rows.iter().filter(|(_, runs)| runs[0].verdict.and(runs[prover].verdict).is_some());
        both.fold(0.0, |sum, (_, runs)| sum + runs[timed].seconds)
    };
    let mut times: Vec<f64> =
        runs().map(|run| run.verdict.map_or(limit, |_| run.seconds)).collect();
    times.sort_by(f64::total_cmp);
    format!(
        "{} of {} | {:.2} | {:.2} | {:.2} | {:.1} | {:.3} | {:.0}",
        solved().count(),
        rows.len(),
        common(prover),
        common(0),
        times.iter().sum::<f64>(),
        1000.0 * times[times.len() / 2],
        solved().map(|run| run.seconds).fold(0.0, f64::max),
        solved().map(|run| run.megabytes).fold(0.0, f64::max),
    )
}
