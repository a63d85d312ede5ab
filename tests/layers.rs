//! No import runs upwards. The layers are read from `src/lib.rs`, where blank lines part them.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn layers() -> HashMap<String, usize> {
    let root = fs::read_to_string(source().join("lib.rs")).unwrap();
    let mut layers = HashMap::new();
    for (layer, group) in root.split("\n\n").enumerate() {
        let names = group.lines().filter_map(|line| {
            line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';')
        });
        layers.extend(names.map(|name| (name.to_owned(), layer)));
    }
    layers
}

/// The source files under `path`, without the files of tests.
fn files(path: &Path) -> Vec<PathBuf> {
    if path.file_stem().is_some_and(|stem| stem.to_string_lossy().ends_with("tests")) {
        Vec::new()
    } else if path.is_dir() {
        fs::read_dir(path).unwrap().flat_map(|entry| files(&entry.unwrap().path())).collect()
    } else {
        path.extension().filter(|ending| *ending == "rs").map(|_| path.into()).into_iter().collect()
    }
}

/// The first name of each path after `crate::`, outside comments and a closing module of tests.
fn imports(file: &Path) -> Vec<String> {
    let text = fs::read_to_string(file).unwrap();
    let lines = text.lines().take_while(|line| *line != "mod tests {");
    let code: String = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
    let first_name = |path: &str| -> String {
        path.trim_start().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect()
    };
    code.split("crate::")
        .skip(1)
        .flat_map(paths)
        .map(first_name)
        .filter(|name| !name.is_empty())
        .collect()
}

/// Where each path of `{a::{b, c}, d}` begins; or the text itself, if it is no such group.
fn paths(text: &str) -> Vec<&str> {
    if !text.starts_with('{') {
        return vec![text];
    }
    let (mut depth, mut paths) = (0, Vec::new());
    for (at, character) in text.char_indices() {
        depth += i32::from(character == '{') - i32::from(character == '}');
        match (depth, character) {
            (0, _) => break,
            (1, '{' | ',') => paths.push(&text[at + 1..]),
            _ => {}
        }
    }
    paths
}

#[test]
fn a_module_imports_only_from_its_own_layer_and_those_before() {
    let layers = layers();
    let (mut seen, mut upwards) = (0, Vec::new());
    for file in files(&source()) {
        let top = file.strip_prefix(source()).unwrap().iter().next().unwrap().to_string_lossy();
        let Some(own) = layers.get(top.trim_end_matches(".rs")) else { continue };
        for name in imports(&file) {
            seen += 1;
            // A name that is no module is a re-export at the root, which would hide its layer.
            if layers.get(&name).is_none_or(|layer| layer > own) {
                upwards.push(format!("{} imports crate::{name}", file.display()));
            }
        }
    }
    assert!(seen > 500, "only {seen} imports were found");
    assert_eq!(upwards, Vec::<String>::new());
}

#[test]
fn the_engines_and_the_checkers_know_no_syntax_and_the_checkers_no_engine() {
    let forbidden = [
        ("solver", &["syntax", "reading"][..]),
        ("windows", &["syntax", "reading"]),
        ("certificate/trusted", &["syntax", "reading", "solver", "windows", "tree"]),
    ];
    for (folder, modules) in forbidden {
        let files = files(&source().join(folder));
        assert!(!files.is_empty(), "{folder} has moved");
        for file in files {
            let found = imports(&file).into_iter().find(|name| modules.contains(&name.as_str()));
            assert_eq!(found, None, "in {}", file.display());
        }
    }
}
