//! Runs Lucarne and its peers side by side on a corpus, and writes a table and a cactus plot.
//!
//! `docs/benchmarks.md` describes the corpus and has the figures.

#[cfg(unix)]
mod corpus;
#[cfg(unix)]
mod plot;
#[cfg(unix)]
mod process;
#[cfg(unix)]
mod prover;
#[cfg(unix)]
mod report;
#[cfg(unix)]
mod run;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    #[cfg(unix)]
    return run::main();
    #[cfg(not(unix))]
    Err("the benchmark measures processes with Unix system calls".into())
}
