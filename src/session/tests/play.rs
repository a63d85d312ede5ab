use std::cell::Cell;

use proptest::prelude::*;

use super::open;
use crate::common::{Case, for_all, oracle, small_problems};
use crate::learn::examples::{EXAMPLES, Example};
use crate::learn::prose::{Span, spans};
use crate::moment::Walk;
use crate::record::run::Run;
use crate::session::lessons::{Chapter, LessonAction};
use crate::session::run::narration::sentence;
use crate::session::run::player::Strategy as Way;
use crate::session::run::pseudocode::listing;
use crate::session::run::screen::controls::Controls;
use crate::session::run::{Move, RunAction};
use crate::session::verdict::Basis;
use crate::session::{Action, Lane, Session};
use crate::windows::state::Event;
use crate::windows::{Machine, Status};
use crate::worker::jobs::JobRunner;
use crate::worker::messages::Hint;

const TRAP: &str = "f=<0>~p & [0]([1]p | [1]q)&hide=1";

fn on(case: &Case) -> Session {
    open(&format!("f={}&logic={}&hide=1", case.formula, case.logic))
}

fn said(session: &Session) -> String {
    let run = session.the_run();
    let words = |span| match span {
        Span::Text(text) | Span::Math(text) | Span::Term { shown: text, .. } => text,
    };
    let sentence = sentence(run).text;
    spans(&sentence).into_iter().map(words).collect()
}

fn walk_into_the_trap(session: &mut Session) {
    for _ in 0..3 {
        session.make(&[Move::ToChoice, Move::Choose(0)]);
    }
    session.make(&[Move::Step]);
}

#[test]
fn a_dead_end_says_why_and_is_no_verdict() {
    let mut session = open(TRAP);
    walk_into_the_trap(&mut session);
    assert_eq!(
        said(&session),
        "Dead end: world 2 (v₀) would have to hold both p (from □₁p at world 3) and ¬p (from ◇₀¬p at world 1)."
    );
    assert_eq!(session.word(), None);
    session.make(&[Move::WayBack, Move::Choose(1), Move::ToEnd]);
    assert_eq!(session.word(), Some("satisfiable"));
    let tree = &session.the_run().tree;
    let dead = (0..tree.len()).find(|&branch| tree[branch].is_dead).unwrap();
    session.make(&[Move::Jump(dead)]);
    assert_eq!(session.the_run().machine.status(), Status::DeadEnd);
}

#[test]
fn guided_play_keeps_the_choices_that_can_succeed() {
    let mut session = open(TRAP);
    walk_into_the_trap(&mut session);
    session.make(&[Move::ToEnd]);
    assert_eq!(session.the_run().moment().choices[..3], [0, 0, 1]);
    assert!(session.view.notice.as_ref().unwrap().contains("went back"));
    assert_eq!(session.word(), Some("satisfiable"));
}

#[test]
fn every_way_to_play_ends_in_the_right_verdict_after_any_choices() {
    let ways =
        [(Way::Guided, Move::ToEnd), (Way::Search, Move::ToEnd), (Way::Guided, Move::PlayOrPause)];
    for_all(250, (small_problems(), 0..3usize, any::<u64>()), |(case, way, seed)| {
        let (mut session, mut random) = (on(&case), fastrand::Rng::with_seed(seed));
        for _ in 0..random.usize(..4) {
            session.make(&[Move::ToChoice, Move::Choose(random.usize(..2))]);
        }
        let has_model = oracle(&case.problem());
        let (strategy, go) = ways[if has_model { way } else { way % 2 }];
        session.act(Action::Run(RunAction::Strategy(strategy)));
        session.make(&[go]);
        let (finding, basis) = session.verdict().unwrap().unwrap();
        assert_eq!(
            (finding.has_model, basis),
            (has_model, if has_model { Basis::Run } else { Basis::Search })
        );
    });
}

#[test]
fn the_plain_search_on_the_page_is_sound_and_every_step_is_explained() {
    let finished = Cell::new(0);
    for_all(200, small_problems(), |case| {
        let mut session = on(&case);
        session.reduce(Action::Run(RunAction::Strategy(Way::Search)));
        session.reduce(Action::Run(RunAction::Move(Move::PlayOrPause)));
        for _ in 0..300 {
            session.reduce(Action::Run(RunAction::Tick));
            let run = session.the_run();
            let lines = listing(run.rules(), run.state()).lines;
            assert_eq!(lines.iter().filter(|line| line.is_current).count(), 1);
            assert!(said(&session).ends_with(['.', '?']) && !said(&session).contains(['$', '[']));
        }
        if let Some(word) = session.word() {
            assert_eq!(word == "satisfiable", oracle(&case.problem()));
            finished.set(finished.get() + 1);
        }
    });
    assert!(finished.get() > 120, "{finished:?}");
}

/// Whether any choices from here finish the run, by trying them all. `None` past the budget.
fn can_finish(machine: &mut Machine, budget: &mut usize) -> Option<bool> {
    while machine.step() {
        *budget = budget.checked_sub(1)?;
    }
    let (position, options) = (machine.position(), machine.options().len());
    if options == 0 {
        return Some(machine.status() == Status::Accepted);
    }
    for option in 0..options {
        machine.seek(position);
        machine.choose(option);
        if machine.position() > 600 || can_finish(machine, budget)? {
            return (machine.position() <= 600).then_some(true);
        }
    }
    Some(false)
}

#[test]
fn hints_agree_with_exhaustive_search() {
    let (open_ones, dead_ones) = (Cell::new(0), Cell::new(0));
    for_all(400, (small_problems(), any::<u64>()), |(case, seed)| {
        let (mut session, mut random) = (on(&case), fastrand::Rng::with_seed(seed));
        for _ in 0..random.usize(..4) {
            session.make(&[Move::ToChoice, Move::Choose(random.usize(..2))]);
        }
        if session.the_run().machine.status() == Status::Ready {
            session.make(&[Move::ToChoice]);
        }
        session.act(Action::Run(RunAction::Hints(true)));
        let Some((_, Some(Ok(hints)))) = &session.stepper().hints else {
            return assert_ne!(session.the_run().machine.status(), Status::Choice);
        };
        for (option, &hint) in hints.iter().enumerate().filter(|(_, hint)| **hint != Hint::NotKnown)
        {
            let mut machine = session.the_run().machine.clone();
            assert!(machine.choose(option));
            if let Some(can) = can_finish(&mut machine, &mut 20_000) {
                assert_eq!(hint == Hint::CanSucceed, can);
                let count = if can { &open_ones } else { &dead_ones };
                count.set(count.get() + 1);
            }
        }
    });
    assert!(open_ones.get() > 100 && dead_ones.get() > 40, "{open_ones:?} {dead_ones:?}");
}

#[test]
fn stepping_over_a_call_stops_when_it_returns() {
    let mut session = open("f=<0>q & [0][1][2]p&s=5");
    assert_eq!(session.the_run().state().event, Event::CallChooseW);
    session.make(&[Move::Over]);
    assert!(matches!(session.the_run().state().event, Event::CallSatW(_)));
    session.make(&[Move::Over]);
    assert_eq!(
        (&session.the_run().state().event, session.the_run().state().stack.len()),
        (&Event::ReturnSatW, 2)
    );
}

#[test]
fn an_answer_to_an_earlier_formula_is_dropped() {
    let mut session = open("f=p");
    session.reduce(Action::Type("q".into()));
    let request = session.wanted(Lane::Solver).unwrap();
    session.reduce(Action::Type("q & ~q".into()));
    session.reduce(Action::JobDone(
        Lane::Solver,
        request.clone(),
        JobRunner::default().answer(&request, &|_| ()),
    ));
    assert_eq!(session.word(), None);
    session.act(Action::Run(RunAction::Tick));
    assert_eq!(session.word(), Some("unsatisfiable"));
}

#[test]
fn a_slip_of_the_keyboard_loses_no_choices() {
    let mut session = open(TRAP);
    walk_into_the_trap(&mut session);
    let (text, moment) = (session.problem.question.text.to_string(), session.the_run().moment());
    for typed in [format!("{text} &"), format!("{text} & r"), format!(" {text}")] {
        session.act(Action::Type(typed));
    }
    assert_eq!(session.the_run().moment(), moment);
}

#[test]
fn an_exercise_hides_the_verdict_and_bars_the_program_until_it_is_answered() {
    let mut session = open("exercise=detour");
    session.make(&[Move::ToEnd]);
    assert_eq!((session.word(), session.the_run().machine.position()), (None, 0));
    session.act(Action::Lesson(LessonAction::Guess(true)));
    assert!(session.progress().solved.is_empty() && session.word() == Some("valid"));
    session.act(Action::StartAgain);
    session.act(Action::Lesson(LessonAction::Guess(false)));
    assert!(session.progress().solved.contains("detour"));
}

#[test]
fn a_failed_search_lists_its_choices_and_stops_at_the_furthest_dead_end() {
    let mut session = open("");
    let is_it = |example: &Example| example.title.contains("only after continuations");
    session.act(Action::Example(EXAMPLES.iter().position(is_it).unwrap()));
    session.make(&[Move::ToEnd]);
    let run = session.the_run();
    assert!(run.is_exhausted() && !run.has_unlisted_choices);
    assert_eq!(run.machine.status(), Status::DeadEnd);
    assert_eq!(run.machine.call().unwrap().run.len(), 3, "the third continuation fails");
}

#[test]
fn a_failed_search_too_long_to_list_says_so() {
    // Each of ten options fails for a reason of its own, and only after 400 steps for the first diamond.
    let options: Vec<String> = (0..10).map(|i| format!("[4]p{i}")).collect();
    let denial = options.join(" | ").replace("[4]", "");
    let formula = format!("<0>p & [0][1][2][3][4]q & ({}) & <4>~({denial})", options.join(" | "));
    let mut session = open(&format!("f={formula}&hide=1"));
    session.make(&[Move::ToEnd]);
    let run = session.the_run();
    assert!(run.has_unlisted_choices && run.machine.status() == Status::DeadEnd);
    assert_eq!(session.word(), Some("unsatisfiable"));
}

#[test]
fn the_sets_held_are_the_filled_nodes_of_the_figure() {
    let mut session = open("f=<0>q & [0][1]p&s=5");
    let mut counts = Vec::new();
    for _ in 0..9 {
        session.make(&[Move::Step]);
        let state = session.the_run().state();
        counts.push((state.held(), state.visited));
    }
    let window = [(3, 3), (4, 4), (4, 4), (4, 4), (4, 4), (4, 4)];
    assert_eq!(counts, [&window[..], &[(5, 5), (6, 6), (7, 7)]].concat());
}

#[test]
fn a_loop_exercise_stops_where_the_loop_is_drawn() {
    let mut session = open("exercise=alternate");
    session.make(&[
        Move::ToChoice,
        Move::Choose(0),
        Move::ToChoice,
        Move::Choose(0),
        Move::ToChoice,
    ]);
    assert!(matches!(session.the_run().state().event, Event::Repeat(_)));
    let at_loop = session.the_run().machine.position();
    session.make(&[Move::Step]);
    assert!(session.the_run().machine.position() > at_loop);
    assert!(session.lessons.open.unwrap().mark.unwrap().reason.contains("length 1, not 2"));
}

#[test]
fn closing_the_tour_brings_back_the_users_run() {
    let mut session = open(TRAP);
    walk_into_the_trap(&mut session);
    let before = session.link().write();
    for action in [Action::Begin(Chapter::Tour(0)), Action::Begin(Chapter::Tour(1)), Action::Leave]
    {
        session.act(action);
    }
    assert_eq!(session.link().write(), before);
}

/// Takes the first open option at each choice, and counts the dead ends until the run is over.
fn dead_ends_by_hand(session: &mut Session) -> usize {
    let mut count = 0;
    loop {
        let run = session.the_run();
        count += usize::from(run.machine.status() == Status::DeadEnd);
        session.make(&[match run.machine.status() {
            Status::Ready => Move::Step,
            Status::Choice => Move::Choose(run.open_option(run.machine.position()).unwrap()),
            Status::DeadEnd if run.way_back().is_some() => Move::WayBack,
            _ => return count,
        }]);
    }
}

#[test]
fn a_clash_closes_the_choices_that_it_does_not_rest_on() {
    for (formula, dead_ends) in [
        ("<0>(~p & ~q) & [0]([1]p | [1]q)", 2),
        ("(a | b) & (c | d) & <0>r & [0]~r", 1),
        ("(a | b) & ([0]~r | [0]false) & <0>r", 2),
    ] {
        let mut session = open(&format!("f={formula}&hide=1"));
        assert_eq!(
            (dead_ends_by_hand(&mut session), session.word()),
            (dead_ends, Some("unsatisfiable"))
        );
    }
}

#[test]
fn a_search_that_jumps_back_agrees_with_the_oracle() {
    let exhausted = Cell::new(0);
    for_all(1500, small_problems(), |case| {
        let mut run = Run::new(case.problem().into(), 0);
        for _ in 0..1500 {
            match (run.open_option(run.machine.position()), run.way_back()) {
                (Some(option), _) => _ = run.choose(option),
                (_, Some(step)) => run.machine.seek(step),
                _ if run.step() => {}
                _ => break,
            }
        }
        if run.is_exhausted() || run.model().is_some() {
            assert_eq!(run.model().is_some(), oracle(&case.problem()));
            exhausted.set(exhausted.get() + usize::from(run.is_exhausted() && run.tree.len() > 2));
        }
    });
    assert!(exhausted.get() > 50, "{exhausted:?}");
}

#[test]
fn after_going_back_step_does_not_walk_into_the_same_dead_end() {
    let mut session = open(TRAP);
    walk_into_the_trap(&mut session);
    session.make(&[Move::WayBack]);
    let choice = session.the_run().machine.position();
    session.make(&[Move::Step, Move::ToChoice]);
    assert_eq!(session.the_run().machine.position(), choice);
    assert!(
        !Controls::new(session.stepper(), &session.work.run.settings, session.context()).can_step
    );
}

#[test]
fn step_passes_over_routine_filling_and_back_undoes_it() {
    let mut session = open("f=<0>p & [0][1][2][3][4]q");
    session.act(Action::Run(RunAction::SmallSteps(false)));
    let mut stops = vec![0];
    while session.the_run().machine.status() == Status::Ready {
        session.make(&[Move::Step]);
        stops.push(session.the_run().machine.position());
    }
    assert!(stops.last() == Some(&432) && stops.len() < 60, "{stops:?}");
    for &stop in stops.iter().rev().skip(1) {
        session.make(&[Move::Back]);
        assert_eq!(session.the_run().machine.position(), stop);
    }
}
