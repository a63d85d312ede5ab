//! Seeded random problems.
//!
//! Density hardly ever matters to a uniformly random formula. It needs a diamond ◇ₖ beside a box
//! □ₖ that has boxes at the next index inside, so most problems here are built that way.

use lucarne::formula::Index;
use lucarne::logic::Logic;
use lucarne::problem::{Ask, Problem};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::oracle::variables;

/// A satisfiability problem, in a form that reads well when a test fails.
#[derive(Clone, Debug)]
pub struct Case {
    pub formula: String,
    pub logic: Logic,
}

impl Case {
    pub fn problem(&self) -> Problem {
        Problem::parse(&self.formula, Some(self.logic), Ask::Sat).expect("it is well formed")
    }
}

/// Runs `test` on `cases` values, the same ones each time, and panics with a shrunk failure.
pub fn for_all<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let config = Config { max_local_rejects: u32::MAX, ..config };
    let random = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let outcome = TestRunner::new_with_rng(config, random).run(&strategy, |value| {
        test(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Problems for π = 0 to 3 and the monomodal logic that are small enough for the oracle.
pub fn small_problems() -> impl Strategy<Value = Case> {
    problems(3, 1..=2).prop_filter("too large", |case| variables(&case.problem()).len() <= 10)
}

/// Problems beyond the oracle, for which the certificate is the only judge.
pub fn large_problems() -> impl Strategy<Value = Case> {
    problems(5, 3..=8)
}

fn problems(depth: u32, boxes: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Case> {
    let logics = [0, 1, 1, 2, 2, 3].map(Logic::pi).into_iter().chain([Logic::MONO; 2]);
    let cases = logics.map(|logic| {
        let boxes =
            proptest::collection::vec(formula(logic, after(logic, 0), depth), boxes.clone());
        let diamonds = proptest::collection::vec(formula(logic, after(logic, 0), depth - 1), 1..=2);
        let fan = (boxes, diamonds).prop_map(|(boxes, diamonds)| {
            let boxes = boxes.iter().map(|body| format!("[0]{body}"));
            let diamonds = diamonds.iter().map(|body| format!("<0>{body}"));
            boxes.chain(diamonds).collect::<Vec<_>>().join(" & ")
        });
        // The diamond denies what the boxes may force on it.
        let (j, part) = (after(logic, 0), formula(logic, after(logic, 0), depth - 2));
        let clash = [(); 4].map(|()| part.clone()).prop_map(move |[a, b, c, d]| {
            format!("[0](({c} -> [{j}]{a}) & ({d} | [{j}]{b})) & <0>~({a} | {b})")
        });
        prop_oneof![4 => fan, 2 => clash, 1 => formula(logic, 0, depth + 1)]
            .prop_map(move |formula| Case { formula, logic })
    });
    proptest::strategy::Union::new(cases)
}

fn after(logic: Logic, k: Index) -> Index {
    logic.next(k).unwrap_or(k)
}

/// Formulas whose outermost modalities mostly have index `k`, and inner ones the next.
fn formula(logic: Logic, k: Index, depth: u32) -> BoxedStrategy<String> {
    let leaves = ["p", "~p", "p", "~p", "p", "~p", "q", "~q", "q", "~q", "true", "false"];
    let leaf = select(leaves.to_vec()).prop_map(str::to_owned);
    if depth == 0 {
        return leaf.boxed();
    }
    let (same, inner) = (formula(logic, k, depth - 1), formula(logic, after(logic, k), depth - 1));
    let index = prop_oneof![5 => Just(k), 1 => logic.indices()];
    let body = prop_oneof![inner, same.clone()];
    let connective = select(vec!["&", "|", "|", "->", "<->"]);
    prop_oneof![
        3 => leaf,
        6 => (index.clone(), body.clone()).prop_map(|(k, a)| format!("[{k}]{a}")),
        2 => (index, body).prop_map(|(k, a)| format!("<{k}>{a}")),
        1 => same.clone().prop_map(|a| format!("~{a}")),
        4 => (same.clone(), connective, same).prop_map(|(a, c, b)| format!("({a} {c} {b})")),
    ]
    .boxed()
}
