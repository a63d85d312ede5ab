//! Every step's picture is legible, and shows all that its sentence names.

use proptest::prelude::*;

use super::narration::{Sentence, sentence};
use crate::common::{for_all, small_problems};
use crate::figure::run::{Picture, Sight};
use crate::figure::scene::{Point, Rect, Scene, point};
use crate::figure::sets::show;
use crate::learn::examples::{EXAMPLES, Setup, sat};
use crate::learn::prose::{Span, spans};
use crate::learn::tour::TOUR;
use crate::logic::Logic;
use crate::problem::{Ask, Problem};
use crate::record::run::Run;
use crate::record::tests::advance;
use crate::windows::tests::samples_with_runs;

/// The room for the picture at 1280×800, under a page of the tour there, and at 390×844.
const LAPTOP: Point = point(846.0, 440.0);
const IN_TOUR: Point = point(846.0, 390.0);
const PHONE: Point = point(374.0, 368.0);

const DEEP: [Setup; 10] = [
    sat("<0>p & [0][1][2](q | r)"),
    sat("<0>p & [0][1][2][3]q"),
    sat("<>p & [](q | [][]~p)").within(Logic::MONO),
    sat("<>p & [](p -> []~p)").within(Logic::MONO),
    sat("<0>(p & <1>r) & [0](p -> [1]~p) & [0]([1]p | q) & [0][1][2]s"),
    sat("<0>(p & <1>r) & [0](p -> [1]~p) & [0]([1]p | q)"),
    sat("<>p & <>~p & [](p -> <>q) & [](r | []~q)"),
    sat("<0>p & [0][1][2][3][4]q"),
    sat("<><><><><><>(<>p & <>q) & <><>r & <><>s"),
    sat("<0><1><2>p & [0][1]<0>q & [0][1][1][1][1][1][1][1][1][1][1][1][1][1][1][1][1][1][1]p"),
];

/// The first thing that overlaps another, is crossed by a line, is too small or is out of view.
fn blemish(scene: &Scene, size: Point) -> Option<String> {
    let labels = scene.labels.iter().map(|label| (&label.text, label.bounds()));
    let discs =
        scene.discs.iter().map(|disc| (&disc.name, Rect::around(disc.at, 0.75 * disc.radius())));
    let boxes: Vec<(&String, Rect)> = labels.chain(discs).collect();
    for (i, &(text, bounds)) in boxes.iter().enumerate() {
        if let Some((other, _)) = boxes[..i].iter().find(|(_, other)| other.overlaps(bounds)) {
            return Some(format!("{text} overlaps {other}"));
        }
        if !(Rect { min: Point::default(), max: size }).contains(bounds) {
            return Some(format!("{text} is out of view"));
        }
    }
    let lines = scene.lines();
    let is_crossed = |bounds: Rect| lines.iter().any(|&line| bounds.is_crossed_by(line));
    if let Some(label) =
        scene.labels.iter().find(|label| label.size < 11.0 || is_crossed(label.bounds()))
    {
        return Some(format!("{} is small or crossed", label.text));
    }
    let passed = scene.discs.iter().find(|disc| {
        let ends_here = |end: Point| (end - disc.at).length() <= disc.radius() + 2.0;
        lines.iter().any(|&line| {
            disc.at.distance_to_line(line) < disc.radius()
                && !ends_here(line.0)
                && !ends_here(line.1)
        }) || scene
            .arrows
            .iter()
            .filter(|arrow| !ends_here(arrow.from) && !ends_here(arrow.to))
            .any(|arrow| {
                arrow
                    .polyline()
                    .windows(2)
                    .any(|ends| disc.at.distance_to_line((ends[0], ends[1])) < disc.radius())
            })
    });
    passed.map(|disc| format!("a line runs through world {}", disc.name))
}

/// The numbers of worlds in a sentence, read off its words and not taken from the narrator's notes.
fn worlds_in(sentence: &str) -> Vec<String> {
    const OTHER_NUMBERS: [&str; 9] =
        ["along", "window", "subwindow", "length", "depth", "has", "leaves", "by", "that"];
    let word = |span| match span {
        Span::Text(text) | Span::Term { shown: text, .. } => text,
        Span::Math(_) => "φ",
    };
    let text = spans(sentence).into_iter().map(word).collect::<String>().to_lowercase();
    let words: Vec<&str> =
        text.split([' ', ',', '.', ':', '(', ')']).filter(|word| !word.is_empty()).collect();
    let is_world = |words: &&[&str]| {
        let is_count = ["arrow", "arrows", "more", "nodes", "which"].contains(&words[2]);
        words[1].parse::<usize>().is_ok() && !OTHER_NUMBERS.contains(&words[0]) && !is_count
    };
    [&words[..], &[""]]
        .concat()
        .windows(3)
        .filter(is_world)
        .map(|words| words[1].to_owned())
        .collect()
}

/// What is wrong with the picture of the present step, if anything.
fn fault(run: &Run, size: Point) -> Option<String> {
    let Sentence { text, named } = sentence(run);
    let scene = Picture::new(run, &named, Sight::default(), size).draw();
    let is_drawn = |name: &String| scene.discs.iter().any(|disc| disc.name == *name);
    let hidden = worlds_in(&text).into_iter().find(|name| !is_drawn(name));
    let hidden = hidden.map(|name| format!("world {name} is not drawn"));
    let is_written = |start: &String| scene.labels.iter().any(|label| label.text.contains(start));
    let mut starts = named
        .formulas
        .iter()
        .map(|&formula| show(run.rules(), formula, 99).chars().take(6).collect());
    let unwritten = || {
        starts
            .find(|start| !is_written(start) && size != PHONE)
            .map(|start| format!("{start} is not written"))
    };
    let fault = blemish(&scene, size).or(hidden).or_else(unwritten)?;
    Some(format!(
        "step {} of {}: {fault}. {text}",
        run.machine.position(),
        show(run.rules(), run.rules().goal, 90)
    ))
}

/// The faults in the first `most` moves, and how many moves there were.
fn faults(mut run: Run, most: usize, size: Point) -> (Vec<String>, usize) {
    let (mut found, mut moves) = (Vec::new(), 0);
    while moves < most && run.machine.no_run().is_none() && (moves == 0 || advance(&mut run)) {
        found.extend(fault(&run, size));
        moves += 1;
    }
    (found, moves)
}

fn assert_faultless<'a>(setups: impl Iterator<Item = &'a Setup>, size: Point) {
    let run = |setup: &Setup| Run::new(setup.question().problem().unwrap().into(), setup.length);
    let found: Vec<String> = setups.flat_map(|setup| faults(run(setup), 450, size).0).collect();
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn every_step_of_every_example_is_legible_on_a_laptop() {
    assert_faultless(EXAMPLES.iter().map(|example| &example.setup).chain(&DEEP), LAPTOP);
}

#[test]
fn every_step_of_the_tour_is_legible_on_a_laptop_and_on_a_phone() {
    for size in [IN_TOUR, PHONE] {
        assert_faultless(TOUR.iter().map(|page| &page.setup), size);
    }
}

#[test]
fn random_runs_are_legible_on_a_laptop_and_on_a_phone() {
    let assert_clean = |problem: Problem, length, size| {
        let mut run = Run::new(problem.into(), length);
        for _ in 0..60 {
            let scene = Picture::new(&run, &sentence(&run).named, Sight::default(), size).draw();
            assert_eq!(blemish(&scene, size), None, "step {} in {size:?}", run.machine.position());
            if !advance(&mut run) {
                break;
            }
        }
    };
    for_all(100, (small_problems(), 0..3u8, any::<bool>()), |(case, length, is_phone)| {
        assert_clean(case.problem(), length, if is_phone { PHONE } else { LAPTOP });
    });
    for (sample, size) in samples_with_runs(40).zip([LAPTOP, PHONE].into_iter().cycle()) {
        assert_clean(sample.problem(), 0, size);
    }
}

/// A formula whose boxes go through `depth` levels of subwindows, with a choice or a diamond here and there.
fn deep_formula(random: &mut fastrand::Rng, depth: usize, is_monomodal: bool) -> String {
    let literal =
        |random: &mut fastrand::Rng| random.choice(["p", "~p", "q", "~q", "r", "s"]).unwrap();
    let nest = |random: &mut fastrand::Rng| {
        (0..depth).rev().fold(literal(random).to_owned(), |body, k| {
            let k = if is_monomodal { 0 } else { k };
            match random.usize(..7) {
                0 => format!("[{k}]({} | {body})", literal(random)),
                1 => format!("[{k}]({} -> {body})", literal(random)),
                2 => format!("[{k}](<{k}>{} & {body})", literal(random)),
                _ => format!("[{k}]{body}"),
            }
        })
    };
    format!("<0>{} & {} & {}", literal(random), nest(random), nest(random))
}

#[test]
fn at_most_one_step_in_a_hundred_of_random_deep_runs_has_a_fault() {
    let mut random = fastrand::Rng::with_seed(18);
    let (mut found, mut moves) = (Vec::new(), 0);
    for number in 0..30 {
        let is_monomodal = number % 3 == 0;
        let depth = random.usize(2..=4) + usize::from(!is_monomodal);
        let logic = is_monomodal.then_some(Logic::MONO);
        let problem =
            Problem::parse(&deep_formula(&mut random, depth, is_monomodal), logic, Ask::Sat)
                .unwrap();
        let (faults, count) = faults(Run::new(problem.into(), 0), 400, LAPTOP);
        found.extend(faults);
        moves += count;
    }
    println!("{} of {moves} steps have a fault:\n{}", found.len(), found.join("\n"));
    assert!(moves > 4000 && 100 * found.len() <= moves);
}
