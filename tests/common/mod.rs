//! What the tests of both engines share: an oracle, and seeded problems on which the axioms matter.

#![allow(dead_code, unused_imports, reason = "each test binary uses a part of this module")]

mod conditions;
mod generate;
mod oracle;
mod random;

pub use generate::{Case, for_all, large_problems, small_problems};
use lucarne::budget::Budget;
use lucarne::decide::{Engine, Verdict, decide};
use lucarne::problem::Problem;
pub use oracle::{bits, oracle, oracle_model, variables};
pub use random::{Kind, Sample, Size, sample};

/// Endless seeded problems in random logics of one kind, each small enough for the oracle.
pub fn small_samples(kind: Kind) -> impl Iterator<Item = Sample> {
    let mut random = fastrand::Rng::with_seed(kind as u64);
    let samples = std::iter::repeat_with(move || {
        let size = Size { atoms: 2, conjuncts: random.usize(..3), nesting: random.usize(2..=3) };
        sample(&mut random, kind, size)
    });
    samples.filter(|sample| bits(&sample.problem()) <= 9)
}

/// Endless seeded problems beyond the oracle, for which the certificate is the only judge.
pub fn large_samples(kind: Kind) -> impl Iterator<Item = Sample> {
    let mut random = fastrand::Rng::with_seed(kind as u64);
    std::iter::repeat_with(move || {
        let size = Size { atoms: 4, conjuncts: random.usize(2..8), nesting: 4 };
        sample(&mut random, kind, size)
    })
}

/// Whether `engine` finds the goal satisfiable. Its certificate must pass the checker.
pub fn is_satisfiable(problem: &Problem, engine: Engine) -> bool {
    match decide(problem, engine, Budget::default()).expect("the certificate is accepted") {
        Verdict::Sat(_) => true,
        Verdict::Unsat(_) => false,
        Verdict::Unknown(reason) => panic!("no verdict: {reason}"),
    }
}
