//! How each prover is asked, and how its answer is read.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use lucarne::{Ask, Problem};

use crate::run::Result;
use crate::suite::{Case, Suite};
use crate::{first_order, process};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Lucarne,
    /// Another build of Lucarne, which may know only the logics of density.
    Baseline,
    CegarBox,
    Ksp,
    Spass,
}

/// A program with the options for one suite.
pub struct Prover {
    kind: Kind,
    pub name: String,
    program: PathBuf,
    /// The input file follows these.
    options: Vec<OsString>,
}

pub struct Run {
    /// Whether the formula is satisfiable, if the prover said so in time.
    pub verdict: Option<bool>,
    /// Whether it ended in time with neither a verdict nor a word that it met a limit.
    pub failed: bool,
    pub seconds: f64,
    pub megabytes: f64,
}

impl Run {
    /// Stands for a run that was skipped because a smaller problem had timed out.
    pub fn skipped(limit: Duration) -> Run {
        Run { verdict: None, failed: false, seconds: limit.as_secs_f64(), megabytes: 0.0 }
    }
}

impl Kind {
    /// Each setting in which `program` takes part in `suite`.
    pub fn provers(self, program: &Path, suite: &Suite) -> Vec<Prover> {
        let prover = |name: &str, options: Vec<OsString>| Prover {
            kind: self,
            name: name.to_owned(),
            program: program.to_owned(),
            options,
        };
        let words = |text: &str| text.split_whitespace().map(OsString::from).collect::<Vec<_>>();
        // KSP's settings come with its source, in which the program is built.
        let ksp = |files: &[&str], flags: &str| {
            let folder = program.with_file_name("conf.files").join("ijcar-2022");
            let settings = files.iter().flat_map(|file| ["-c".into(), folder.join(file).into()]);
            settings.chain(words(flags)).collect()
        };
        let is_density = suite.cases.iter().all(|case| case.is_written_as_density());
        match (self, suite.only_logic().as_deref()) {
            (Kind::Lucarne, _) => vec![prover("Lucarne", words("batch"))],
            (Kind::Baseline, _) if is_density => vec![prover("Baseline", words("batch"))],
            (Kind::CegarBox, Some("0")) => vec![prover("CEGARBox", words("-f"))],
            (Kind::CegarBox, Some(logic @ ("KT" | "S4"))) => {
                let flags = if logic == "KT" { "-t" } else { "-t -4" };
                let setting = |more| {
                    prover(format!("CEGARBox {more}").trim(), words(&format!("{flags} {more} -f")))
                };
                ["", "-l", "-g"].map(setting).into()
            }
            (Kind::Ksp, Some("0")) => vec![prover("KSP", ksp(&["cord_mlple_K.conf"], "-i"))],
            (Kind::Ksp, Some(logic @ ("KT" | "S4"))) => {
                let logic = if logic == "KT" { "T_ref.conf" } else { "S4_trans_ref.conf" };
                vec![
                    prover("KSP local", ksp(&[logic, "cord_mlple_K.conf"], "-global2local -i")),
                    prover("KSP global", ksp(&[logic, "cord_ple_ires_K.conf"], "-i")),
                ]
            }
            (Kind::Spass, _) if suite.is_for_spass => {
                vec![prover("SPASS", words("-PGiven=0 -PProblem=0"))]
            }
            _ => Vec::new(),
        }
    }

    /// What its output holds when the formula is satisfiable, and when it is not.
    fn phrases(self) -> [&'static str; 2] {
        match self {
            Kind::Lucarne | Kind::Baseline => [r#""sat""#, r#""unsat""#],
            Kind::CegarBox | Kind::Ksp => ["Satisfiable", "Unsatisfiable"],
            Kind::Spass => ["Completion found", "Proof found"],
        }
    }

    fn input(self, case: &Case, formula: &str) -> Result<String> {
        Ok(match self {
            Kind::Lucarne | Kind::Baseline => {
                serde_json::json!({"id": 0, "logic": case.logic, "formula": formula}).to_string()
            }
            Kind::CegarBox => {
                formula.replace("->", "=>").replace("true", "$true").replace("false", "$false")
            }
            Kind::Ksp => format!("sos(formulas).\n{formula}.\nend_of_list.\n"),
            Kind::Spass => {
                first_order::problem(&Problem::parse_in(formula, Some(&case.logic), Ask::Sat)?)
            }
        })
    }
}

impl Prover {
    pub fn run(&self, case: &Case, formula: &str, limit: Duration, folder: &Path) -> Result<Run> {
        let file = folder.join("input");
        fs::write(&file, self.kind.input(case, formula)?)?;
        let mut command = Command::new(&self.program);
        let finished = process::run(command.args(&self.options).arg(&file), limit)
            .map_err(|error| format!("{}: {error}", self.program.display()))?;
        let says = |phrase| finished.output.as_ref().is_some_and(|text| text.contains(phrase));
        let [sat, unsat] = self.kind.phrases().map(says);
        Ok(Run {
            verdict: (sat != unsat).then_some(sat),
            failed: finished.output.is_some() && sat == unsat && !says(r#""unknown""#),
            seconds: finished.seconds,
            megabytes: finished.megabytes,
        })
    }
}
