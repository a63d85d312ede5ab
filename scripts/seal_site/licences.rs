//! The licence notices of all that is in the site: Lucarne, its fonts, and each crate that is linked
//! into its programs. The crates come from cargo, and their texts from their own packages.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, io};

const TARGET: &str = "wasm32-unknown-unknown";
const RULE: &str = "\n\n========================================================================\n";

/// Cargo does not list the standard library, and not every installation has its notices.
const STANDARD_LIBRARY: &str =
    "The Rust standard library, with dlmalloc, hashbrown and compiler-builtins
Copyright (c) The Rust Project Contributors, Alex Crichton and Amanieu d'Antras";

pub fn notices() -> io::Result<String> {
    let own = fs::read_to_string("LICENSE")?;
    let mit = own.find("Permission is hereby granted").map(|start| own[start..].trim());
    let mit = mit.ok_or_else(|| io::Error::other("LICENSE is not the MIT licence"))?;
    let fonts = fs::read_to_string("www/fonts/OFL.txt")?;

    // Each text stands once, under the names of all that it covers.
    let mut covered = BTreeMap::<String, Vec<String>>::new();
    covered.entry(mit.to_owned()).or_default().push(STANDARD_LIBRARY.to_owned());
    let manifests = cargo(&["metadata", "--format-version=1", "--filter-platform", TARGET])?;
    for package in linked_packages()? {
        let folder = package.folder(&manifests)?;
        let mut heading = format!("{} {} ({})", package.name, package.version, package.licence);
        let mut texts = licence_texts(&folder)?;
        if texts.is_empty() {
            texts = source_notices(&folder)?;
        }
        if texts.is_empty() {
            if !package.licence.contains("MIT") || package.licence.contains("AND") {
                return Err(io::Error::other(format!("{heading} comes with no licence text")));
            }
            heading += &format!("\nCopyright (c) its authors, at {}", package.repository);
            texts.push(mit.to_owned());
        }
        for text in texts {
            covered.entry(text).or_default().push(heading.clone());
        }
    }

    // Hosts seldom name the encoding of a text file, and the byte order mark does.
    let mut notices = format!("\u{feff}Lucarne\n\n{}", own.trim());
    notices += &format!("{RULE}The fonts STIX Two Text and Lucarne Math\n\n{}", fonts.trim());
    for (text, headings) in covered {
        notices += &format!("{RULE}{}\n\n{text}", headings.join("\n"));
    }
    Ok(notices + "\n")
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Package {
    name: String,
    version: String,
    licence: String,
    repository: String,
}

fn linked_packages() -> io::Result<BTreeSet<Package>> {
    let options = ["--edges=normal,no-proc-macro", "--prefix=none", "--format={p}|{l}|{r}|"];
    let tree = cargo(&[&["tree", "--target", TARGET], &options[..]].concat())?;
    let package = |line: &str| {
        let mut fields = line.split('|').map(str::to_owned);
        let id = fields.next()?;
        let (name, version) = id.split_once(" v")?;
        let (name, version) = (name.to_owned(), version.split(' ').next()?.to_owned());
        Some(Package { name, version, licence: fields.next()?, repository: fields.next()? })
    };
    let unreadable = |line| io::Error::other(format!("cargo tree wrote “{line}”"));
    // The first line is Lucarne itself.
    tree.lines().skip(1).map(|line| package(line).ok_or_else(|| unreadable(line))).collect()
}

impl Package {
    /// Where its source is, by the output of `cargo metadata`. A vendored folder may lack the version.
    fn folder(&self, metadata: &str) -> io::Result<PathBuf> {
        let paths = metadata.split(r#""manifest_path":""#).skip(1);
        let paths = paths.filter_map(|rest| Some(rest.split_once('"')?.0.replace(r"\\", r"\")));
        let folders: Vec<PathBuf> =
            paths.filter_map(|path| Some(Path::new(&path).parent()?.to_owned())).collect();
        let named = |name: &str| folders.iter().find(|folder| folder.ends_with(name)).cloned();
        named(&format!("{}-{}", self.name, self.version))
            .or_else(|| named(&self.name))
            .ok_or_else(|| io::Error::other(format!("cargo has no source of {}", self.name)))
    }
}

fn licence_texts(folder: &Path) -> io::Result<Vec<String>> {
    let mut texts = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        let starts = ["licen", "unlicen", "copying", "copyright", "notice"];
        if starts.iter().any(|start| name.starts_with(start)) && entry.path().is_file() {
            let text = fs::read(entry.path())?;
            texts.push(String::from_utf8_lossy(&text).replace("\r\n", "\n").trim().to_owned());
        }
    }
    Ok(texts)
}

/// Some crates have no licence file, and open their source files with the notice.
fn source_notices(folder: &Path) -> io::Result<Vec<String>> {
    let mut notices = BTreeSet::new();
    for entry in fs::read_dir(folder.join("src"))? {
        let source = fs::read_to_string(entry?.path()).unwrap_or_default();
        let comment = source.strip_prefix("/*").and_then(|rest| Some(rest.split_once("*/")?.0));
        if let Some((_, notice)) = comment.and_then(|comment| comment.split_once('\n')) {
            notices.insert(notice.trim_end_matches('*').trim().to_owned());
        }
    }
    Ok(notices.into_iter().filter(|notice| notice.contains("Copyright")).collect())
}

fn cargo(arguments: &[&str]) -> io::Result<String> {
    let mut command = Command::new("cargo");
    command.args(arguments).args(["--features=page", "--quiet", "--color=never"]);
    let output = command.stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(io::Error::other(format!("cargo {} failed", arguments[0])));
    }
    String::from_utf8(output.stdout).map_err(io::Error::other)
}
