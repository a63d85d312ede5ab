//! What the tests of both engines share: an oracle, and seeded problems on which density matters.

#![allow(dead_code, unused_imports, reason = "each test binary uses a part of this module")]

mod generate;
mod oracle;

pub use generate::{Case, for_all, large_problems, small_problems};
use lucarne::budget::Budget;
use lucarne::decide::{Engine, Verdict, decide};
use lucarne::problem::Problem;
pub use oracle::{oracle, variables};

/// Whether `engine` finds the goal satisfiable. Its certificate must pass the checker.
pub fn is_satisfiable(problem: &Problem, engine: Engine) -> bool {
    match decide(problem, engine, Budget::default()).expect("the certificate is accepted") {
        Verdict::Sat(_) => true,
        Verdict::Unsat(_) => false,
        Verdict::Unknown(reason) => panic!("no verdict: {reason}"),
    }
}
