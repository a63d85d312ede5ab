//! The suites, as satisfiability problems in plain syntax: generated from a seed, or read from files.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use lucarne::formula::Node;
use lucarne::{Axioms, Logic};
use serde::Deserialize;

use crate::random::{Kind, Sample, Size, sample};
use crate::run::Result;
use crate::{families, results};

/// The suites that have a name. The first six are generated, and the others are read from LWB.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Name {
    Small,
    Medium,
    AxiomsSmall,
    AxiomsMedium,
    Tense,
    Families,
    LwbK,
    LwbMono,
    LwbLifted,
    LwbLiftedTwice,
    LwbKt,
    LwbS4,
    LwbTense,
}

pub struct Suite {
    pub title: String,
    /// Those of one family stand together.
    pub cases: Vec<Case>,
    /// Whether each family lists its problems from easy to hard.
    pub is_scaled: bool,
    /// Whether the problems are within the reach of a first-order prover, and not trivial for it.
    pub is_for_spass: bool,
}

pub struct Case {
    pub id: String,
    pub family: String,
    pub logic: Axioms,
    /// Whether it is satisfiable, if that is known.
    pub known: Option<bool>,
    pub text: Text,
}

/// Long formulas are read only when they are run, since a child's peak memory includes its parent's.
pub enum Text {
    Given(String),
    /// A line of an LWB file, with what to write for `box` and for `dia` at each modal depth, in a cycle.
    Lwb {
        file: PathBuf,
        number: String,
        modalities: Modalities,
    },
    Intohylo(PathBuf),
    Ksp(PathBuf),
}

type Modalities = &'static [[&'static str; 2]];

impl Case {
    pub fn formula(&self) -> Result<String> {
        Ok(match &self.text {
            Text::Given(formula) => formula.clone(),
            Text::Lwb { file, number, modalities } => {
                let text = read(file)?;
                let line = numbered(&text).find(|line| line.0 == number).ok_or("a line is gone")?.1;
                format!("~({})", with_modalities(line, modalities).replace(" v ", " | "))
            }
            Text::Intohylo(file) => {
                let text = read(file)?;
                let text = text.trim().trim_start_matches("begin").trim_end_matches("end");
                text.replace("[r1]", "[]").replace("<r1>", "<>").replace('\n', " ")
            }
            Text::Ksp(file) => {
                let text = read(file)?;
                let formula = text.split('.').nth(1).ok_or("a KSP file has no formula")?;
                formula.trim().replace('\n', " ")
            }
        })
    }
}

/// Replaces each `box` and `dia` of an LWB formula, according to how many others it stands under.
fn with_modalities(mut line: &str, modalities: Modalities) -> String {
    let mut text = String::new();
    // The modal depth here, and just inside each open bracket.
    let (mut depth, mut brackets) = (0, Vec::new());
    while let Some(next) = line.chars().next() {
        if let Some(kind) = ["box", "dia"].iter().position(|word| line.starts_with(word)) {
            text += modalities[depth % modalities.len()][kind];
            (depth, line) = (depth + 1, &line["box".len()..]);
            continue;
        }
        match next {
            '(' => brackets.push(depth),
            ')' => drop(brackets.pop()),
            _ => {}
        }
        if !"( ~".contains(next) {
            depth = brackets.last().copied().unwrap_or(0);
        }
        text.push(next);
        line = &line[next.len_utf8()..];
    }
    text
}

impl Name {
    pub fn is_generated(self) -> bool {
        self as usize <= Name::Families as usize
    }

    /// `lwb` is the folder that holds `lwb/`, `lwb-kt/` and `lwb-s4/`.
    pub fn suite(self, lwb: Option<&Path>, seed: u64) -> Result<Suite> {
        let value = clap::ValueEnum::to_possible_value(&self).expect("no name is skipped");
        let title = value.get_name().to_owned();
        let from = |folder: &str, logic: &str, modalities: Modalities| {
            let lwb = lwb.ok_or_else(|| format!("the suite {title} needs --lwb"))?;
            lwb_cases(&lwb.join(folder), &logic.parse()?, modalities)
        };
        let by_axioms = [Kind::Cube, Kind::Windows, Kind::Expansion, Kind::Mixed];
        let small = Size { atoms: 2, conjuncts: 1, nesting: 3 };
        let medium = Size { atoms: 5, conjuncts: 6, nesting: 4 };
        let cases = match self {
            Name::Small => random(seed, &[Kind::Density], 1000, small, 0),
            Name::Medium => random(seed, &[Kind::Density], 200, medium, 20),
            Name::AxiomsSmall => random(seed, &by_axioms, 300, small, 0),
            Name::AxiomsMedium => random(seed, &by_axioms, 60, medium, 20),
            Name::Tense => random(seed, &[Kind::Tense], 400, medium, 20),
            Name::Families => families::cases(),
            Name::LwbK => from("lwb", "0", &[["[]", "<>"]])?,
            Name::LwbMono => from("lwb", "mono", &[["[]", "<>"]])?,
            Name::LwbLifted => from("lwb", "1", &[["[0][1]", "<0><1>"]])?,
            Name::LwbLiftedTwice => {
                from("lwb", "<0>p -> <0><1><2>p", &[["[0][1][2]", "<0><1><2>"]])?
            }
            Name::LwbKt => from("lwb-kt", "KT", &[["[]", "<>"]])?,
            Name::LwbS4 => from("lwb-s4", "S4", &[["[]", "<>"]])?,
            Name::LwbTense => {
                from("lwb", "tense", &[["[0]", "<0>"], ["[0]", "<0>"], ["[1]", "<1>"]])?
            }
        };
        let is_scaled = self == Name::Families || !self.is_generated();
        let is_for_spass = matches!(self, Name::Medium | Name::AxiomsMedium | Name::Families);
        Suite { title, cases, is_scaled, is_for_spass }.unless_empty()
    }
}

impl Suite {
    /// The `.intohylo` files under `folder`, all or `count` drawn at random. Their logic is K.
    pub fn intohylo(folder: &Path, count: Option<usize>, seed: u64) -> Result<Suite> {
        let verdicts = read(&folder.join("verdicts.tsv")).unwrap_or_default();
        let verdicts: HashMap<_, _> =
            verdicts.lines().filter_map(|row| row.split_once('\t')).collect();
        let (mut files, mut pending) = (Vec::new(), vec![folder.to_owned()]);
        while let Some(path) = pending.pop() {
            if path.is_dir() {
                pending.extend(list(&path)?);
            } else if path.extension().is_some_and(|extension| extension == "intohylo") {
                files.push(path);
            }
        }
        Rng::with_seed(seed).shuffle(&mut files);
        files.truncate(count.unwrap_or(usize::MAX));
        files.sort();
        let case = |file: PathBuf| {
            let id = file.strip_prefix(folder)?.to_string_lossy().into_owned();
            let family = id.split_once('/').map_or("", |(subfolder, _)| subfolder).to_owned();
            let known = verdicts.get(id.as_str()).and_then(|word| results::verdict(word));
            Ok(Case { id, family, logic: Logic::pi(0).into(), known, text: Text::Intohylo(file) })
        };
        let cases = files.into_iter().map(case).collect::<Result<_>>()?;
        Suite { title: stem(folder), cases, is_scaled: false, is_for_spass: false }.unless_empty()
    }

    /// The files of `folder`, with names such as `k4d_ph_p.0003.ksp`: a logic, a family and a size.
    /// Those of a `_p` family are unsatisfiable, and those of a `_n` family satisfiable.
    pub fn cube(folder: &Path) -> Result<Suite> {
        let case = |file: PathBuf| {
            let id = stem(&file);
            let (family, _) = id.split_once('.').ok_or_else(|| format!("{id} has no size"))?;
            let logic = family.split('_').next().unwrap_or_default().to_uppercase().parse()?;
            let (family, known) = (family.to_owned(), Some(family.ends_with("_n")));
            Ok(Case { id, family, logic, known, text: Text::Ksp(file) })
        };
        let files =
            list(folder)?.into_iter().filter(|file| file.extension().is_some_and(|e| e == "ksp"));
        let cases = files.map(case).collect::<Result<_>>()?;
        Suite { title: "cube".to_owned(), cases, is_scaled: true, is_for_spass: false }
            .unless_empty()
    }

    /// A file whose lines have `id`, `logic`, `formula` and `verdict`.
    pub fn json_lines(file: &Path) -> Result<Suite> {
        #[derive(Deserialize)]
        struct Line {
            id: String,
            logic: Axioms,
            formula: String,
            verdict: String,
        }

        let case = |line| {
            let Line { id, logic, formula, verdict } = serde_json::from_str(line)?;
            let family = id.rsplit_once('-').map_or("", |(family, _)| family).to_owned();
            Ok(Case {
                id,
                family,
                logic,
                known: results::verdict(&verdict),
                text: Text::Given(formula),
            })
        };
        let mut cases: Vec<Case> = read(file)?.lines().map(case).collect::<Result<_>>()?;
        cases.sort_by(|a, b| a.family.cmp(&b.family));
        let title = format!("{}.jsonl", stem(file));
        Suite { title, cases, is_scaled: false, is_for_spass: true }.unless_empty()
    }

    fn unless_empty(self) -> Result<Suite> {
        if self.cases.is_empty() {
            Err(format!("{} is empty", self.title).into())
        } else {
            Ok(self)
        }
    }
}

/// `count` problems of each kind, each with at least this many atoms and modal subformulas.
fn random(seed: u64, kinds: &[Kind], count: usize, size: Size, variables: usize) -> Vec<Case> {
    let mut random = Rng::with_seed(seed);
    let is_large_enough = |sample: &Sample| {
        let problem = sample.problem();
        let nodes = problem.store().formulas().map(|formula| problem.store().node(formula));
        nodes.filter(|n| matches!(n, Node::Atom(_) | Node::Box(..) | Node::Diamond(..))).count()
            >= variables
    };
    let mut cases = Vec::new();
    for &kind in kinds {
        let family = format!("{kind:?}").to_lowercase();
        let samples = std::iter::repeat_with(|| sample(&mut random, kind, size));
        cases.extend((1..=count).zip(samples.filter(is_large_enough)).map(|(number, sample)| {
            Case {
                id: format!("{family}-{number}"),
                family: family.clone(),
                logic: sample.problem().axioms().clone(),
                known: None,
                text: Text::Given(sample.formula),
            }
        }));
    }
    cases
}

/// LWB asks for validity: the formulas of `_p` files are valid, those of `_n` files are not. In
/// `mono` and `tense`, some of the latter become valid.
fn lwb_cases(folder: &Path, logic: &Axioms, modalities: Modalities) -> Result<Vec<Case>> {
    let has_more_theorems = matches!(logic.to_string().as_str(), "mono" | "tense");
    let mut cases = Vec::new();
    for file in list(folder)? {
        let family = stem(&file);
        let is_sat = family.ends_with("_n");
        cases.extend(numbered(&read(&file)?).map(|(number, _)| Case {
            id: format!("{family}-{number}"),
            family: family.clone(),
            logic: logic.clone(),
            known: (!is_sat || !has_more_theorems).then_some(is_sat),
            text: Text::Lwb { file: file.clone(), number: number.to_owned(), modalities },
        }));
    }
    Ok(cases)
}

fn numbered(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.lines().filter_map(|line| line.split_once(": "))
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
