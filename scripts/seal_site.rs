//! Trunk runs this after each build. It makes the site update as a whole, and work offline.
//!
//! The worker runs the page's own program. This writes the script that starts it, into a folder
//! named by that program, so that a page can never meet the worker of another build. It also lists
//! every file for the service worker.
//!
//! It is in Rust, with no dependencies, because rustc is the one tool that every builder has.

use std::{
    env, fs,
    hash::{DefaultHasher, Hash, Hasher},
    io,
    path::Path,
};

/// A failed import is thrown again outside its promise, since only that reaches the page as an error.
const LOADER: &str = r#"import("../PROGRAM.js")
  .then((program) => program.default({ module_or_path: new URL("../PROGRAM_bg.wasm", location.href) }))
  .catch((error) => setTimeout(() => { throw error; }));
"#;

fn main() -> io::Result<()> {
    let site = env::var_os("TRUNK_STAGING_DIR")
        .ok_or_else(|| io::Error::other("TRUNK_STAGING_DIR must name the built site"))?;
    let site = Path::new(&site);

    let wasm = files_in(site, ".")?.into_iter().find(|file| file.ends_with("_bg.wasm"));
    let wasm = wasm.ok_or_else(|| io::Error::other("the built site has no program"))?;
    let program = wasm.trim_start_matches("./").trim_end_matches("_bg.wasm");
    let folder = format!("worker-{}", digest(site, &[&wasm])?);
    fs::create_dir(site.join(&folder))?;
    fs::write(site.join(&folder).join("worker_loader.js"), filled(LOADER, "PROGRAM", program)?)?;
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
