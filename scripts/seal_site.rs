//! Trunk runs this after each build. It makes the site update as a whole, and work offline.
//!
//! Trunk gives the worker's files no hash, so a cached worker could meet a newer page. This moves
//! them into a folder named by their contents, and lists every file for the service worker.
//!
//! It is in Rust, with no dependencies, because rustc is the one tool that every builder has.

use std::{
    env, fs,
    hash::{DefaultHasher, Hash, Hasher},
    io,
    path::Path,
};

const WORKER_FILES: [&str; 3] = ["worker.js", "worker_bg.wasm", "worker_loader.js"];

fn main() -> io::Result<()> {
    let site = env::var_os("TRUNK_STAGING_DIR")
        .ok_or_else(|| io::Error::other("TRUNK_STAGING_DIR must name the built site"))?;
    let site = Path::new(&site);

    let folder = format!("worker-{}", digest(site, &WORKER_FILES)?);
    fs::create_dir(site.join(&folder))?;
    for file in WORKER_FILES {
        fs::rename(site.join(file), site.join(&folder).join(file))?;
    }
    let page = fs::read_to_string(site.join("index.html"))?;
    let page = filled(&page, "worker_loader.js", &format!("{folder}/worker_loader.js"))?;
    fs::write(site.join("index.html"), page)?;

    let mut files = files_in(site, ".")?;
    files.sort();
    let build = digest(site, &files)?;
    files.retain(|file| file != "./index.html" && !file.ends_with(".txt"));
    let script = fs::read_to_string("www/service-worker.js")?;
    let script = filled(&script, r#"BUILD = """#, &format!(r#"BUILD = "{build}""#))?;
    let script = filled(&script, "FILES = []", &format!("FILES = {files:?}"))?;
    fs::write(site.join("service-worker.js"), script)
}

/// `template` with `value` in place of `blank`, which it must hold.
fn filled(template: &str, blank: &str, value: &str) -> io::Result<String> {
    if !template.contains(blank) {
        return Err(io::Error::other(format!("there is no “{blank}” to fill in")));
    }
    Ok(template.replace(blank, value))
}

fn digest(site: &Path, files: &[impl AsRef<Path>]) -> io::Result<u64> {
    let mut hasher = DefaultHasher::new();
    for file in files {
        fs::read(site.join(file))?.hash(&mut hasher);
    }
    Ok(hasher.finish())
}

/// The relative address of each file below `folder`.
fn files_in(site: &Path, folder: &str) -> io::Result<Vec<String>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(site.join(folder))? {
        let entry = entry?;
        let address = format!("{folder}/{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            files.extend(files_in(site, &address)?);
        } else {
            files.push(address);
        }
    }
    Ok(files)
}
