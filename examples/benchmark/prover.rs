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
    /// Another build of Lucarne, which may know no converses.
    Baseline,
    CegarBox,
    Ksp,
    Spass,
}

/// A program in one of its settings.
pub struct Prover {
    kind: Kind,
    pub name: String,
    program: PathBuf,
    /// An option of CEGARBox, or KSP's `local` or `global`.
    setting: String,
}

/// Each logic that a peer knows, with the options of CEGARBox and the file of KSP's settings.
const PEER_LOGICS: [(&str, &str, Option<&str>); 17] = [
    ("0", "", Some("")),
    ("K", "", Some("")),
    ("KD", "-d", Some("D_ser")),
    ("KT", "-t", Some("T_ref")),
    ("KB", "-b", Some("B_sym")),
    ("K4", "-4", Some("4_trans")),
    ("K5", "-5", Some("5_euc1_euc2")),
    ("KDB", "-d -b", Some("DB_ser_sym")),
    ("KTB", "-t -b", Some("BT_sym_ref")),
    ("KD4", "-d -4", Some("4D_trans_ser")),
    ("KD5", "-d -5", Some("5D_euc1_euc2_ser")),
    ("K45", "-4 -5", Some("45_trans_euc1_euc2")),
    ("KD45", "-d -4 -5", Some("45D_trans_euc1_euc2_ser")),
    ("KB4", "-b -4", Some("4B_trans_sym")),
    ("S4", "-t -4", Some("S4_trans_ref")),
    ("S5", "-t -5", Some("S5_euc1_euc2_ref")),
    ("tense", "-n", None),
];

fn peer_logic(case: &Case) -> Option<(&'static str, Option<&'static str>)> {
    let logic = case.logic.to_string();
    PEER_LOGICS.iter().find(|entry| entry.0 == logic).map(|&(_, flags, file)| (flags, file))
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
    pub fn provers(
        self,
        program: &Path,
        suite: &Suite,
        cegarbox_options: &[String],
    ) -> Vec<Prover> {
        let prover = |name: &str, setting: &str| Prover {
            kind: self,
            name: format!("{name} {setting}").trim().to_owned(),
            program: program.to_owned(),
            setting: setting.to_owned(),
        };
        let all = |test: fn(&Case) -> bool| suite.cases.iter().all(test);
        let is_k = all(|case| peer_logic(case).is_some_and(|(flags, _)| flags.is_empty()));
        match self {
            Kind::Lucarne => vec![prover("Lucarne", "")],
            Kind::Baseline if !suite.title.contains("tense") => vec![prover("Baseline", "")],
            Kind::CegarBox if all(|case| peer_logic(case).is_some()) => {
                let options = cegarbox_options.iter().filter(|_| !is_k).map(String::as_str);
                [""].into_iter().chain(options).map(|option| prover("CEGARBox", option)).collect()
            }
            Kind::Ksp if is_k => vec![prover("KSP", "")],
            Kind::Ksp if all(|case| peer_logic(case).is_some_and(|(_, file)| file.is_some())) => {
                vec![prover("KSP", "local"), prover("KSP", "global")]
            }
            Kind::Spass if suite.is_for_spass => vec![prover("SPASS", "")],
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
                // Its name for the converse of 1 is -1.
                let indices = [("[1]", "[-1]"), ("<1>", "<-1>"), ("[0]", "[1]"), ("<0>", "<1>")];
                let words = [("->", "=>"), ("true", "$true"), ("false", "$false")];
                let replace = |text: String, (from, to): (&str, &str)| text.replace(from, to);
                indices.into_iter().chain(words).fold(formula.to_owned(), replace)
            }
            Kind::Ksp => format!("sos(formulas).\n{formula}.\nend_of_list.\n"),
            Kind::Spass => {
                first_order::problem(&Problem::parse_in(formula, Some(&case.logic), Ask::Sat)?)
            }
        })
    }
}

impl Prover {
    /// The input file follows these.
    fn options(&self, case: &Case) -> Vec<OsString> {
        let words = |text: &str| text.split_whitespace().map(OsString::from).collect::<Vec<_>>();
        let (flags, logic_file) = peer_logic(case).unwrap_or_default();
        match self.kind {
            Kind::Lucarne | Kind::Baseline => words("batch"),
            Kind::CegarBox => words(&format!("{flags} {} -f", self.setting)),
            Kind::Spass => words("-PGiven=0 -PProblem=0"),
            Kind::Ksp => {
                let (calculus, flags) = match self.setting.as_str() {
                    "local" => ("cord_mlple_K", "-global2local -i"),
                    "global" => ("cord_ple_ires_K", "-i"),
                    _ => ("cord_mlple_K", "-i"),
                };
                // KSP's settings come with its source, in which the program is built.
                let folder = self.program.with_file_name("conf.files").join("ijcar-2022");
                let files =
                    logic_file.into_iter().filter(|file| !file.is_empty()).chain([calculus]);
                let load = |file| ["-c".into(), folder.join(format!("{file}.conf")).into()];
                files.flat_map(load).chain(words(flags)).collect()
            }
        }
    }

    pub fn run(&self, case: &Case, formula: &str, limit: Duration, folder: &Path) -> Result<Run> {
        let file = folder.join("input");
        fs::write(&file, self.kind.input(case, formula)?)?;
        let mut command = Command::new(&self.program);
        let finished = process::run(command.args(self.options(case)).arg(&file), limit)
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
