//! The command: every prover on each problem in turn, so that all meet the same machine load.

use std::{error::Error, fs, path::PathBuf, time::Duration};

use clap::Parser;
use indicatif::ProgressIterator;

use crate::corpus::{Case, Suite};
use crate::prover::{Kind, Prover, Run};
use crate::{plot, report};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Runs Lucarne and its peers side by side, as whole processes, and compares their verdicts.
#[derive(Parser)]
struct Arguments {
    /// The folder with lwb/, small.jsonl, medium.jsonl and families.jsonl
    corpus: PathBuf,
    /// A folder with .intohylo files in its subfolders, and optionally verdicts.tsv
    #[arg(long)]
    mqbf: Option<PathBuf>,
    /// The lucarne program
    #[arg(long, default_value = "target/release/lucarne")]
    lucarne: PathBuf,
    /// The CEGARBox program, to run on lwb and mqbf
    #[arg(long)]
    cegarbox: Option<PathBuf>,
    /// The SPASS program, to run on medium and families
    #[arg(long)]
    spass: Option<PathBuf>,
    /// Run only these suites
    #[arg(long, value_delimiter = ',')]
    suites: Vec<Suite>,
    /// Seconds of processor time for each problem
    #[arg(long, default_value_t = 2.0)]
    limit: f64,
    /// Where to write table.md, runs.tsv and cactus.svg
    #[arg(long, default_value = "target/benchmark")]
    out: PathBuf,
}

/// The runs of one suite.
pub struct Results {
    pub suite: Suite,
    /// Lucarne comes first.
    pub provers: Vec<Kind>,
    /// For each problem, the run of each prover.
    pub rows: Vec<(Case, Vec<Run>)>,
}

pub fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let limit = Duration::try_from_secs_f64(arguments.limit)?;
    if limit < Duration::from_millis(1) {
        return Err("the limit must be at least 0.001 seconds".into());
    }
    let provers = [
        (Kind::Lucarne, Some(&arguments.lucarne)),
        (Kind::CegarBox, arguments.cegarbox.as_ref()),
        (Kind::Spass, arguments.spass.as_ref()),
    ];
    let provers = provers.map(|(kind, program)| Some(Prover { kind, program: program?.clone() }));
    let mut suites = arguments.suites.clone();
    if suites.is_empty() {
        suites.extend(<Suite as clap::ValueEnum>::value_variants());
        suites.retain(|&suite| suite != Suite::Mqbf || arguments.mqbf.is_some());
    }
    fs::create_dir_all(&arguments.out)?;

    let mut all = Vec::new();
    for suite in suites {
        let cases = suite.load(&arguments.corpus, arguments.mqbf.as_deref())?;
        let provers: Vec<_> = provers.iter().flatten().filter(|p| p.kind.enters(suite)).collect();
        eprintln!("{}: {} problems", suite.title(), cases.len());
        let mut rows = Vec::new();
        for (case, formula) in cases.into_iter().progress() {
            let runs = provers.iter().map(|p| p.run(&case, &formula, limit, &arguments.out));
            let runs = runs.collect::<Result<_>>()?;
            rows.push((case, runs));
        }
        all.push(Results { suite, provers: provers.iter().map(|p| p.kind).collect(), rows });
    }

    let table = report::table(&all, arguments.limit)?;
    print!("{table}");
    fs::write(arguments.out.join("table.md"), table)?;
    fs::write(arguments.out.join("runs.tsv"), report::runs(&all)?)?;
    fs::write(arguments.out.join("cactus.svg"), plot::cactus(&all, arguments.limit)?)?;
    let faults = report::faults(&all);
    faults.iter().for_each(|fault| eprintln!("{fault}"));
    if faults.is_empty() { Ok(()) } else { Err(format!("{} faults", faults.len()).into()) }
}
