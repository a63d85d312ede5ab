//! What the lessons claim, held against the engines.

use super::examples::{EXAMPLES, Setup};
use super::glossary::TERMS;
use super::progress::Progress;
use super::prose::{Span, spans};
use super::tour::TOUR;
use crate::common::is_satisfiable;
use crate::decide::Engine;
use crate::windows::state::{Event, Frame};
use crate::windows::{Machine, Status, find_loop};

fn start(setup: &Setup) -> Machine {
    Machine::new(setup.question().problem().unwrap(), setup.length.into())
}

/// Every run's last state, leaving out runs of more than `steps` steps.
fn endings(setup: &Setup, steps: usize) -> Vec<Machine> {
    let (mut pending, mut ended) = (vec![start(setup)], Vec::new());
    while let Some(mut machine) = pending.pop() {
        while machine.step() {}
        for option in (0..machine.options().len()).filter(|_| machine.position() < steps) {
            pending.push(machine.clone());
            pending.last_mut().unwrap().choose(option);
        }
        ended.extend((machine.status() != Status::Choice).then_some(machine));
    }
    ended
}

fn example(title: &str) -> &'static Setup {
    &EXAMPLES.iter().find(|example| example.title == title).unwrap().setup
}

fn loop_lengths(setup: &Setup) -> std::collections::BTreeSet<usize> {
    let mut lengths = std::collections::BTreeSet::new();
    for mut machine in endings(setup, 60) {
        while machine.back() {
            lengths.extend(
                machine.call().and_then(|call| find_loop(&call.run)).map(|(_, delta)| delta),
            );
        }
    }
    lengths
}

#[test]
fn every_setup_reaches_its_step_and_the_engines_agree_on_it() {
    let setups = EXAMPLES.iter().map(|e| &e.setup).chain(TOUR.iter().map(|p| &p.setup));
    for setup in setups {
        assert!(setup.moment().is_some(), "{}", setup.text);
        let problem = setup.question().problem().unwrap();
        let has_model = is_satisfiable(&problem, Engine::Solver);
        if start(setup).no_run().is_none() {
            assert_eq!(is_satisfiable(&problem, Engine::Windows), has_model, "{}", setup.text);
        }
    }
}

#[test]
fn the_examples_show_what_their_titles_say() {
    assert_eq!(loop_lengths(example("A loop of length 2")), [2].into());
    assert_eq!(loop_lengths(example("A two-bit counter")), [4].into());

    let late = endings(example("A contradiction only after continuations"), usize::MAX);
    assert!(late.iter().all(|machine| machine.status() == Status::DeadEnd));
    assert!(late.iter().any(|machine| machine.call().is_some_and(|call| call.run.len() >= 3)));

    let inner = example("A contradiction only in a subwindow").question().problem().unwrap();
    assert!(!is_satisfiable(&inner, Engine::Windows));
    assert!(is_satisfiable(&inner.keeping(|axiom| axiom.index() == 0).unwrap(), Engine::Solver));

    let grows = &endings(example("A node that grows in a continuation"), usize::MAX)[0];
    let is_growth = |state: &crate::windows::state::State| {
        let (Event::Filled { node, .. }, Some(Frame::SatW(_))) =
            (&state.event, state.stack.iter().nth(1))
        else {
            return false;
        };
        node.0 == [1]
    };
    assert!(grows.states().iter().any(is_growth));
}

#[test]
fn every_marked_term_has_a_definition() {
    let folders = ["app", "learn", "session", "tasks"]
        .map(|name| format!("{}/src/{name}", env!("CARGO_MANIFEST_DIR")));
    let mut pending = Vec::from(folders.map(std::path::PathBuf::from));
    let files = std::iter::from_fn(|| {
        let path = pending.pop()?;
        if path.is_dir() && !path.ends_with("tests") {
            pending.extend(std::fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        }
        Some(path)
    });
    let mut count = 0;
    for file in files
        .filter(|file| file.is_file() && !file.ends_with("prose.rs") && !file.ends_with("tests.rs"))
    {
        for literal in
            std::fs::read_to_string(&file).unwrap().split('"').filter(|text| text.contains("[["))
        {
            for span in spans(literal) {
                if let Span::Term { term, .. } = span {
                    assert!(
                        ["{term}", "{}", "the paper"].contains(&term)
                            || TERMS.iter().any(|known| known.0 == term),
                        "{term} in {file:?}"
                    );
                    count += 1;
                }
            }
        }
    }
    assert!(count > 100);
}

#[test]
fn stored_progress_opens_whole_and_is_never_written_over() {
    let stored = r#"{"version":1,"solved":["detour","fromalaterrelease"]}"#;
    let mut progress = Progress::read(Some(stored));
    assert_eq!(progress.write(None).unwrap(), stored);
    progress.solved = ["slide".to_owned()].into();
    assert_eq!(
        progress.write(Some(stored)).unwrap(),
        r#"{"version":1,"solved":["detour","fromalaterrelease","slide"]}"#
    );
    assert_eq!(progress.write(Some(r#"{"version":2}"#)), None);
    assert_eq!(Progress::read(Some("{")), Progress::default());
}
