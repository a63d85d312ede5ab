//! Trunk runs this after each build. It makes the site update as a whole and work offline, and adds
//! the licence notices.
//!
//! It is in Rust, with no dependencies, because rustc is the one tool that every builder has.

mod licences;

use std::{
    env, fs,
    hash::{DefaultHasher, Hash, Hasher},
    io,
    path::Path,
    process::Command,
};

/// Released service workers know the worker's files by these names, in a folder `worker-…`.
const WORKER: [&str; 3] = ["worker_loader.js", "worker.js", "worker_bg.wasm"];

fn main() -> io::Result<()> {
    let site = env::var_os("TRUNK_STAGING_DIR")
        .ok_or_else(|| io::Error::other("TRUNK_STAGING_DIR must name the built site"))?;
    let site = Path::new(&site);
    fs::write(site.join("licences.txt"), licences::notices()?)?;
    if env::var_os("TRUNK_PROFILE").is_some_and(|profile| profile == "release") {
        order_functions(site)?;
    }
    tie_page_to_programs(site)?;
    write_service_worker(site)
}

/// Makes the programs smaller once gzipped. That takes crates, so it is a package of its own.
fn order_functions(site: &Path) -> io::Result<()> {
    for file in files_in(site, ".")?.iter().filter(|file| file.ends_with(".wasm")) {
        let mut cargo = Command::new("cargo");
        cargo.args(["run", "--quiet", "--locked", "--target-dir=target/hooks"]);
        cargo.arg("--manifest-path=scripts/order_functions/Cargo.toml").arg(site.join(file));
        if !cargo.status()?.success() {
            return Err(io::Error::other(format!("scripts/order_functions failed on {file}")));
        }
    }
    Ok(())
}

/// Trunk puts no hash into the names of a worker's files. So they move to a folder that is named by
/// the whole build, and a page can never meet the worker of another.
fn tie_page_to_programs(site: &Path) -> io::Result<()> {
    let files = files_in(site, ".")?;
    let folder = format!("worker-{}", digest(site, &files)?);
    fs::create_dir(site.join(&folder))?;
    for file in WORKER {
        fs::rename(site.join(file), site.join(&folder).join(file))?;
    }
    let program = files.iter().find(|file| file.starts_with("./app") && file.ends_with(".wasm"));
    let program = program.ok_or_else(|| io::Error::other("the built site has no program"))?;
    let bytes = fs::metadata(site.join(program))?.len();

    let page = fs::read_to_string(site.join("index.html"))?;
    let page = filled(&page, WORKER[0], &format!("{folder}/{}", WORKER[0]))?;
    let page = filled(&page, r#"data-bytes="0""#, &format!(r#"data-bytes="{bytes}""#))?;
    fs::write(site.join("index.html"), page)
}

fn write_service_worker(site: &Path) -> io::Result<()> {
    let mut files = files_in(site, ".")?;
    let build = digest(site, &files)?;
    files.retain(|file| file != "./index.html");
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

/// The relative address of each file below `folder`, in order.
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
    files.sort();
    Ok(files)
}
