//! Links store step numbers and options, so a run in a released logic must never change.
//!
//! Each line of `data/runs.tsv` has a logic, a least length, a formula, and the digest that the
//! first release to run that logic gave for its runs.

#![cfg(not(target_arch = "wasm32"))]

use lucarne::Axioms;
use lucarne::problem::{Ask, Problem};
use lucarne::windows::{Machine, Set, Status};

/// FNV-1a, which unlike the standard library's hashers is the same on every machine.
struct Digest(u64);

impl Digest {
    fn add(&mut self, text: &str) {
        for byte in text.bytes().chain([0]) {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }

    fn add_set(&mut self, problem: &Problem, set: &Set) {
        for member in set.iter() {
            self.add(if member.is_negated() { "~" } else { "" });
            self.add(&problem.store().plain(member.formula()).to_string());
        }
        self.add("}");
    }
}

/// The status, options and window at each of the first 300 steps, for three ways of choosing.
fn digest(problem: &Problem, least_length: usize) -> u64 {
    let mut digest = Digest(0xcbf2_9ce4_8422_2325);
    for stride in 0..3 {
        let mut machine = Machine::new(problem.clone(), least_length);
        while machine.position() < 300 {
            digest.add(&format!("{:?}", machine.status()));
            machine.options().iter().for_each(|set| digest.add_set(problem, set));
            if let Some(call) = machine.call() {
                let window = call.run.last().unwrap();
                digest.add(&format!("{} {} {}", call.k, call.run.len(), window.members().len()));
                digest.add_set(problem, window.node(0));
            }
            let option = machine.position() * stride / 2 % machine.options().len().max(1);
            if !machine.step() && !machine.choose(option) {
                break;
            }
        }
        digest.add(&machine.model().map(|model| model.to_string()).unwrap_or_default());
    }
    digest.0
}

#[test]
fn runs_in_the_released_logics_are_as_they_were() {
    let lines: Vec<&str> = include_str!("data/runs.tsv").lines().collect();
    assert!(lines.len() >= 240);
    for line in lines {
        let [logic, length, formula, stored] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not four columns: {line}");
        };
        let logic: Axioms = logic.parse().unwrap();
        let problem = Problem::parse_in(formula, Some(&logic), Ask::Sat).unwrap();
        assert_ne!(Machine::new(problem.clone(), 0).status(), Status::NoRun, "{line}");
        let found = format!("{:016x}", digest(&problem, length.parse().unwrap()));
        assert_eq!(found, stored, "{line}");
    }
}
