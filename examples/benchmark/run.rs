//! The command: every prover on each problem in turn, so that all meet the same machine load.

use std::{error::Error, fs, path::PathBuf, time::Duration};

use clap::{Parser, ValueEnum};
use indicatif::ProgressIterator;

use crate::prover::{Kind, Prover, Run};
use crate::results::{self, Results, Row};
use crate::suite::{Name, Suite};
use crate::{plot, report};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Runs Lucarne and its peers side by side, as whole processes, and compares their verdicts.
///
/// With no suite named and no file given, it runs the generated suites, and with --lwb those too.
#[derive(Parser)]
struct Arguments {
    /// The suites to run
    #[arg(long, value_delimiter = ',')]
    suites: Vec<Name>,
    /// The folder that holds lwb/, lwb-kt/ and lwb-s4/
    #[arg(long)]
    lwb: Option<PathBuf>,
    /// Also run the modal cube, from the .ksp files in this folder
    #[arg(long)]
    cube: Option<PathBuf>,
    /// Also run the .intohylo files under this folder, with its verdicts.tsv if it has one
    #[arg(long)]
    intohylo: Vec<PathBuf>,
    /// Draw at most this many files from each such folder
    #[arg(long)]
    sample: Option<usize>,
    /// Also run this file of JSON lines
    #[arg(long)]
    jsonl: Vec<PathBuf>,
    /// Also report on the runs in this runs.tsv, which were made with the same --limit
    #[arg(long)]
    earlier: Vec<PathBuf>,
    /// For the random suites and the sample
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The lucarne program
    #[arg(long, default_value = "target/release/lucarne")]
    lucarne: PathBuf,
    /// Another build of it, to run in the logics without converses
    #[arg(long)]
    baseline: Option<PathBuf>,
    /// The CEGARBox program, to run in the modal cube and in tense logic
    #[arg(long)]
    cegarbox: Option<PathBuf>,
    /// Also run it with each of these options, such as -l
    #[arg(long, allow_hyphen_values = true)]
    cegarbox_option: Vec<String>,
    /// The KSP program, beside its conf.files, to run in the modal cube
    #[arg(long)]
    ksp: Option<PathBuf>,
    /// The SPASS program, to run on the medium suites, the families and JSON lines
    #[arg(long)]
    spass: Option<PathBuf>,
    /// Seconds of processor time for each problem
    #[arg(long, default_value_t = 2.0)]
    limit: f64,
    /// In a scalable family, count the rest as unsolved after this many misses in a row
    #[arg(long)]
    give_up: Option<usize>,
    /// Where to write table.md, runs.tsv and cactus.svg
    #[arg(long, default_value = "target/benchmark")]
    out: PathBuf,
}

impl Arguments {
    fn suites(&self) -> Result<Vec<Suite>> {
        let mut names = self.suites.clone();
        if names.is_empty()
            && self.cube.is_none()
            && self.intohylo.is_empty()
            && self.jsonl.is_empty()
            && self.earlier.is_empty()
        {
            names.extend(Name::value_variants());
            names.retain(|name| name.is_generated() || self.lwb.is_some());
        }
        let named = names.into_iter().map(|name| name.suite(self.lwb.as_deref(), self.seed));
        let folders =
            self.intohylo.iter().map(|path| Suite::intohylo(path, self.sample, self.seed));
        let cube = self.cube.iter().map(|path| Suite::cube(path));
        named
            .chain(cube)
            .chain(folders)
            .chain(self.jsonl.iter().map(|path| Suite::json_lines(path)))
            .collect()
    }

    fn provers(&self, suite: &Suite) -> Vec<Prover> {
        let programs = [
            (Kind::Lucarne, Some(&self.lucarne)),
            (Kind::Baseline, self.baseline.as_ref()),
            (Kind::CegarBox, self.cegarbox.as_ref()),
            (Kind::Ksp, self.ksp.as_ref()),
            (Kind::Spass, self.spass.as_ref()),
        ];
        let given = programs.into_iter().filter_map(|(kind, program)| Some((kind, program?)));
        given
            .flat_map(|(kind, program)| kind.provers(program, suite, &self.cegarbox_option))
            .collect()
    }

    fn run(&self, suite: Suite, limit: Duration) -> Result<Results> {
        let provers = self.provers(&suite);
        let patience = self.give_up.filter(|_| suite.is_scaled).unwrap_or(usize::MAX);
        eprintln!("{}: {} problems", suite.title, suite.cases.len());
        let mut rows: Vec<Row> = Vec::new();
        for case in suite.cases.into_iter().progress() {
            let formula = case.formula()?;
            let run = |(position, prover): (usize, &Prover)| {
                let is_miss =
                    |row: &&Row| row.family == case.family && row.runs[position].verdict.is_none();
                if rows.iter().rev().take_while(is_miss).count() >= patience {
                    return Ok(Run::skipped(limit));
                }
                prover.run(&case, &formula, limit, &self.out)
            };
            let runs = provers.iter().enumerate().map(run).collect::<Result<_>>()?;
            rows.push(Row { id: case.id, family: case.family, known: case.known, runs });
        }
        let provers = provers.into_iter().map(|prover| prover.name).collect();
        Ok(Results { title: suite.title, provers, rows })
    }

    fn save(&self, all: &[Results]) -> Result<()> {
        fs::write(self.out.join("table.md"), report::table(all, self.limit)?)?;
        fs::write(self.out.join("runs.tsv"), results::write(all)?)?;
        Ok(fs::write(self.out.join("cactus.svg"), plot::cactus(all, self.limit)?)?)
    }
}

pub fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let limit = Duration::try_from_secs_f64(arguments.limit)?;
    if limit < Duration::from_millis(1) {
        return Err("the limit must be at least 0.001 seconds".into());
    }
    fs::create_dir_all(&arguments.out)?;
    let mut all = Vec::new();
    for file in &arguments.earlier {
        let text =
            fs::read_to_string(file).map_err(|error| format!("{}: {error}", file.display()))?;
        all.extend(results::read(&text)?);
    }
    let suites = arguments.suites()?;
    arguments.save(&all)?;
    for suite in suites {
        all.push(arguments.run(suite, limit)?);
        // A long run that is cut short keeps its finished suites.
        arguments.save(&all)?;
    }
    print!("{}", report::table(&all, arguments.limit)?);
    let faults = report::faults(&all);
    faults.iter().for_each(|fault| eprintln!("{fault}"));
    if faults.is_empty() { Ok(()) } else { Err(format!("{} faults", faults.len()).into()) }
}
