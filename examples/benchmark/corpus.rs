//! The suites, read as satisfiability problems in plain syntax.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use lucarne::logic::Logic;
use serde::Deserialize;

use crate::run::Result;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Suite {
    Lwb,
    Mqbf,
    Lifted,
    Small,
    Medium,
    Families,
}

pub struct Case {
    pub id: String,
    pub family: String,
    pub logic: Logic,
    /// Whether it is satisfiable, if that is known.
    pub known: Option<bool>,
}

/// Each problem with its formula, which is not kept after the run.
type Cases = Vec<(Case, String)>;

impl Suite {
    pub fn title(self) -> &'static str {
        match self {
            Suite::Lwb => "LWB",
            Suite::Mqbf => "MQBF and 3CNF",
            Suite::Lifted => "Lifted LWB",
            Suite::Small => "small",
            Suite::Medium => "medium",
            Suite::Families => "families",
        }
    }

    pub fn load(self, corpus: &Path, mqbf: Option<&Path>) -> Result<Cases> {
        let cases = match self {
            Suite::Lwb => lwb(corpus, Logic::pi(0), "[]", "<>"),
            Suite::Lifted => lwb(corpus, Logic::pi(1), "[0][1]", "<0><1>"),
            Suite::Mqbf => intohylo(mqbf.ok_or("the suite mqbf needs --mqbf")?),
            Suite::Small | Suite::Medium | Suite::Families => {
                json_lines(&corpus.join(self.title()).with_extension("jsonl"))
            }
        }?;
        if cases.is_empty() { Err(format!("{} is empty", self.title()).into()) } else { Ok(cases) }
    }
}

fn read(path: &Path) -> Result<String> {
    Ok(fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?)
}

fn list(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn known(verdict: &str) -> Option<bool> {
    matches!(verdict, "sat" | "unsat").then_some(verdict == "sat")
}

/// LWB asks for validity: the formulas of `_p` files are valid, those of `_n` files are not.
fn lwb(corpus: &Path, logic: Logic, necessarily: &str, possibly: &str) -> Result<Cases> {
    let mut cases = Vec::new();
    for path in list(&corpus.join("lwb"))? {
        let family = stem(&path);
        for (number, text) in read(&path)?.lines().filter_map(|line| line.split_once(": ")) {
            let text = text.replace("box", necessarily).replace("dia", possibly);
            let (id, known) = (format!("{family}-{number}"), Some(family.ends_with("_n")));
            let case = Case { id, family: family.clone(), logic, known };
            cases.push((case, format!("~({})", text.replace(" v ", " | "))));
        }
    }
    Ok(cases)
}

fn intohylo(folder: &Path) -> Result<Cases> {
    let verdicts = read(&folder.join("verdicts.tsv")).unwrap_or_default();
    let verdicts: HashMap<_, _> = verdicts.lines().filter_map(|row| row.split_once('\t')).collect();
    let mut cases = Vec::new();
    for subfolder in list(folder)?.into_iter().filter(|path| path.is_dir()) {
        for path in list(&subfolder)? {
            if path.extension().is_some_and(|extension| extension == "intohylo") {
                let id = path.strip_prefix(folder)?.to_string_lossy().into_owned();
                let known = verdicts.get(id.as_str()).and_then(|verdict| known(verdict));
                let text = read(&path)?;
                let text = text.trim().trim_start_matches("begin").trim_end_matches("end");
                let text = text.replace("[r1]", "[]").replace("<r1>", "<>").replace('\n', " ");
                cases.push((
                    Case { id, family: stem(&subfolder), logic: Logic::pi(0), known },
                    text,
                ));
            }
        }
    }
    Ok(cases)
}

fn json_lines(path: &Path) -> Result<Cases> {
    #[derive(Deserialize)]
    struct Line {
        id: String,
        logic: Logic,
        formula: String,
        verdict: String,
    }

    let case = |line| {
        let Line { id, logic, formula, verdict } = serde_json::from_str(line)?;
        let family = id.rsplit_once('-').map_or("", |(family, _)| family).to_owned();
        Ok((Case { id, family, logic, known: known(&verdict) }, formula))
    };
    read(path)?.lines().map(case).collect()
}
