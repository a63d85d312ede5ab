//! The built-in exercises, as a student meets them.

mod corrections;
mod hand_ins;

use std::time::Duration;

use super::open;
use crate::classroom::built_in::{self, SHEETS};
use crate::classroom::key::{Key, Order};
use crate::classroom::statement::Statement;
use crate::figure::model::Drawing;
use crate::figure::tab::Tab;
use crate::session::Action;
use crate::session::lessons::LessonAction;
use crate::session::lessons::screen::ListScreen;
use crate::session::run::Move;
use crate::tasks::axiom::CANDIDATES;
use crate::tasks::{Mark, Task};
use crate::windows::Status;
use crate::worker::comparison::Alternative;
use crate::worker::jobs::JobRunner;

/// The key after the worker has marked the answer, or with `None` has solved the exercise.
fn key_for(statement: &Statement, answer: Option<&str>) -> Key {
    let (mut key, order) = (Key::default(), Order::new(statement, answer));
    key.receive(
        &order,
        JobRunner::default().answer(&order.request(Duration::from_secs(60)), &|_| ()),
    );
    key
}

fn mark(id: &str, answer: &str) -> Mark {
    let (sheet, position) = built_in::find(id).unwrap();
    let statement = &sheet.exercises[position].statement;
    key_for(statement, Some(answer)).mark(statement, answer).unwrap().clone().unwrap()
}

#[test]
fn every_built_in_exercise_can_be_solved_and_opens_unsolved() {
    for sheet in SHEETS.iter() {
        assert_eq!(sheet.first_fault(), None, "{}", sheet.title);
    }
    for exercise in built_in::all() {
        let (id, statement) = (&exercise.id, &exercise.statement);
        assert!(exercise.level.is_some() && !exercise.insight.is_empty(), "{id}");
        assert_eq!(built_in::all().filter(|other| other.id == *id).count(), 1, "{id}");
        let solution = key_for(statement, None).solution(statement).unwrap().clone();
        assert!(!solution.is_faulty, "{id}: {}", solution.text);

        let mut session = open(&format!("exercise={id}"));
        assert_eq!(session.view.notice, None, "{id}");
        // Pressing on, with nothing said, solves nothing.
        session.make(&[Move::ToChoice, Move::ToChoice, Move::ToEnd]);
        session.act(Action::Lesson(LessonAction::Submit));
        assert!(session.context().is_exercise_open && session.progress().solved.is_empty(), "{id}");
        assert_eq!(
            session.reloaded().lessons.open.unwrap().statement.as_ref(),
            Some(statement),
            "{id}"
        );
    }
}

#[test]
fn the_guesses_that_are_right_are_those_that_the_insights_explain() {
    let yes =
        ["detour", "twolinks", "subwindow", "skip", "fivesteps", "wayback", "slide", "switch"];
    let no = ["boxdiamond", "order", "nosuccessor", "foursteps", "nolaststep", "lost", "unmet"];
    for id in yes.into_iter().chain(no) {
        assert_eq!(
            [mark(id, "yes").is_right, mark(id, "no").is_right],
            [yes.contains(&id), no.contains(&id)],
            "{id}"
        );
    }
    for (id, reason) in [
        ("slide", "It is a continuation"),
        ("lost", "$ṽ₁$ has lost $□₁p$"),
        ("unmet", "$ṽ₁$ lacks $q$"),
    ] {
        assert!(mark(id, "yes").reason.contains(reason), "{id}");
    }
}

#[test]
fn a_model_exercise_is_not_solved_by_repairing_one_world() {
    for exercise in built_in::all().filter(|exercise| {
        exercise.statement.task == Task::Model && exercise.statement.fields.is_empty()
    }) {
        let problem = exercise.statement.checked().unwrap().0;
        let blank = crate::certificate::repair(&problem, (*Drawing::blank().model).clone());
        let mark = mark(
            &exercise.id,
            &Drawing::from(std::rc::Rc::new(blank))
                .with_relations(problem.store().letters())
                .json(),
        );
        assert!(
            !mark.is_right && mark.reason.contains("at the root $w₀$"),
            "{}: {}",
            exercise.id,
            mark.reason
        );
    }
}

#[test]
fn each_loop_exercise_has_right_choices_and_wrong_ones() {
    for id in ["firstloop", "alternate", "threecolours"] {
        let mut pending = vec![open(&format!("exercise={id}")).the_run().machine.clone()];
        let mut seen = [false; 2];
        while let Some(mut machine) = pending.pop().filter(|_| seen != [true; 2]) {
            while machine.step() {}
            for option in (0..machine.options().len()).filter(|_| machine.position() < 32) {
                pending.push(machine.clone());
                pending.last_mut().unwrap().choose(option);
            }
            if machine.status() != Status::Choice {
                let choices: String =
                    machine.choices().into_iter().map(|option| option.to_string()).collect();
                seen[usize::from(
                    mark(id, &format!("s={} c={choices}", machine.position())).is_right,
                )] = true;
            }
        }
        assert_eq!(seen, [true; 2], "{id}");
    }
}

#[test]
fn a_named_axiom_is_marked_by_the_solver_and_shown_on_the_map() {
    for (id, enough) in
        [("shortcut", "4"), ("lookback", "B"), ("between", "T 5 density"), ("siblings", "5")]
    {
        for candidate in CANDIDATES {
            let mut session = open(&format!("exercise={id}&tab=density"));
            session.act(Action::Lesson(LessonAction::NameAxiom(candidate)));
            let is_right = enough.split(' ').any(|name| name == candidate.name);
            assert_eq!(
                (session.is_marked_right(), session.progress().solved.contains(id)),
                (Some(is_right), is_right),
                "{id}"
            );
            let comparison = &session.work.logics.comparison;
            assert_eq!(
                (session.tab(), comparison.shown()),
                (Tab::Comparison, Some(Alternative::OnMap(candidate.place())))
            );
            assert_eq!(comparison.map[candidate.place()], Ok(!is_right), "{id}");
        }
    }
}

#[test]
fn the_run_cannot_be_stepped_to_a_prediction_and_a_second_guess_is_listed_as_one() {
    let mut session = open("exercise=boxdiamond");
    session.make(&[Move::Step, Move::ToChoice, Move::ToChoice]);
    assert_eq!((session.the_run().machine.position(), session.word()), (0, None));
    session.act(Action::Lesson(LessonAction::Guess(true)));
    session.act(Action::StartAgain);
    session.act(Action::Lesson(LessonAction::Guess(false)));
    session.act(Action::Navigate("exercise=detour".to_owned()));
    session.act(Action::Lesson(LessonAction::Guess(false)));
    assert_eq!(
        ListScreen::new(None, &session.storage).topics[0].solved[..3],
        [Some(true), Some(false), None]
    );

    // Nor does a link to the end of the run tell.
    assert_eq!(open("f=<0>p %26 [0]~p&task=predict&s=9").word(), None);
}
