//! Runs Lucarne and its peers side by side, and writes a table and a cactus plot.
//!
//! `docs/benchmarks.md` defines the suites and has the figures.

#[cfg(unix)]
#[path = "../../tests/common/conditions.rs"]
#[allow(dead_code, reason = "the tests use more of it")]
mod conditions;
#[cfg(unix)]
mod families;
#[cfg(unix)]
mod first_order;
#[cfg(unix)]
mod plot;
#[cfg(unix)]
mod process;
#[cfg(unix)]
mod prover;
#[cfg(unix)]
#[path = "../../tests/common/random.rs"]
#[allow(dead_code, reason = "the tests use more of it")]
mod random;
#[cfg(unix)]
mod report;
#[cfg(unix)]
mod results;
#[cfg(unix)]
mod run;
#[cfg(unix)]
mod suite;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    #[cfg(unix)]
    return run::main();
    #[cfg(not(unix))]
    Err("the benchmark measures processes with Unix system calls".into())
}
