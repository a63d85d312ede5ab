//! Hand-ins on the page: who sees their marks, and what an earlier release has stored.

use std::collections::BTreeMap;

use super::super::open;
use super::super::work::{HAND_IN, SHEET};
use crate::classroom::hand_in::{HandIn, Response, Student};
use crate::classroom::marks::Grade;
use crate::classroom::sheet::Sheet;
use crate::session::class::homework::Homework;
use crate::session::class::screen::{MarksScreen, ReceiptScreen, Table, WritingScreen};
use crate::session::lessons::{Chapter, LessonAction};
use crate::session::link::{Link, packed_link};
use crate::session::run::Move;
use crate::session::storage::Storage;
use crate::session::{Action, Dialog, Lane, Session};
use crate::tasks::Task;
use crate::worker::Failure;
use crate::worker::jobs::JobRunner;
use crate::worker::messages::Job;

const EVERY_TASK: &str = include_str!("../../../../tests/data/sheet-v2.txt");
/// Every answer in it is right.
const EVERY_ANSWER: &str = include_str!("../../../../tests/data/hand-in-every-task.txt");

#[test]
fn every_task_keeps_its_draft_and_is_marked_alike_for_the_student_the_table_and_a_link() {
    let (sheet, hand_in) =
        (std::rc::Rc::new(Sheet::read(EVERY_TASK).unwrap()), HandIn::read(EVERY_ANSWER).unwrap());
    let mut student = open("");
    let homework = Homework::open(&sheet, &mut student.storage);
    for (i, response) in hand_in.responses.iter().enumerate() {
        homework.save(i, Some(response.answer.clone()), &mut student.storage);
        student.act(Action::Begin(Chapter::Sheet(sheet.clone(), Some(i))));
        let is_told = !response.statement.task.spec().is_guessable;
        assert_eq!(
            student.is_marked_right(),
            is_told.then_some(true),
            "{}: {}",
            response.id,
            student.answer()
        );
        assert!(
            !student.answer().is_empty() && !student.link().write().unwrap().contains("&f="),
            "{}",
            response.id
        );
    }
    let handed_in = student.hand_in("B");
    assert!(
        !handed_in.contains("<>p & <>~p") && !sheet.write().contains("<>p & <>~p"),
        "the formula to be found is hidden"
    );

    let mut lecturer = open("");
    lecturer.drop_files(&[("a", EVERY_ANSWER), ("b", &handed_in), ("sheet.txt", EVERY_TASK)]);
    assert_eq!(lecturer.totals(), [11, 11]);
    for (exercise, response) in hand_in.responses.iter().enumerate() {
        lecturer.act(Action::Review { row: 0, exercise });
        assert_eq!(lecturer.is_marked_right(), Some(true), "{}", response.id);
        let link = Link::to_answer(&response.statement, &response.answer);
        let opened = open(&link.write().unwrap());
        assert_eq!(
            (opened.is_marked_right(), opened.view.notice),
            (link.chapter.map(|_| true), None),
            "{}",
            response.id
        );
    }
    assert_eq!(lecturer.drafts(&sheet), [""; 11]);
}

#[test]
fn a_student_who_opens_their_own_hand_in_sees_no_marks() {
    let mut student = open("");
    student.drop_files(&[("sheet.txt", SHEET)]);
    student.act(Action::Lesson(LessonAction::Guess(false)));
    let text = student.hand_in("B");
    student.act(Action::Lesson(LessonAction::Guess(true)));
    for opening in [
        Action::Navigate(packed_link("handin", &text).unwrap()),
        Action::Files(vec![("mine.txt".into(), text.into())]),
    ] {
        student.act(Action::Dialog(None));
        student.act(opening);
        assert_eq!(student.view.dialog, Some(Dialog::Receipt));
        let receipt = ReceiptScreen::new(&student.class, &student.storage).unwrap();
        assert!(receipt.summary.contains("B answers 1 of the 5 exercises"), "{}", receipt.summary);
        assert!(receipt.own.unwrap().1.1.contains("lacks your changes to exercise 1"));
    }
    student.act(Action::Dialog(Some(Dialog::Marks)));
    let screen = MarksScreen::new(&student.class, &student.storage);
    assert!(
        matches!(screen.table, Table::NoSheet)
            && screen.other_sheets.is_empty()
            && screen.hand_ins == 0
    );
}

#[test]
fn an_answer_that_brings_the_worker_down_costs_no_other_its_mark() {
    let mut lecturer = open("");
    let hand_in =
        |name: &str, answer| HAND_IN.replace("Student Å", name).replace("s=99 c=0101", answer);
    let files = [
        ("a", hand_in("A", "s=99 c=0101")),
        ("b", hand_in("B", "s=13 c=1")),
        ("sheet.txt", SHEET.to_owned()),
    ];
    lecturer.reduce(Action::Files(files.map(|(name, text)| (name.into(), text.into())).into()));
    assert!(matches!(
        MarksScreen::new(&lecturer.class, &lecturer.storage).table,
        Table::Working(6)
    ));
    while let Some(request) = lecturer.wanted(Lane::File) {
        let result = match &request.job {
            Job::Mark(marking) if marking.answers.contains(&"s=13 c=1".to_owned()) => {
                Err(Failure::WorkerCrashed)
            }
            _ => JobRunner::default().answer(&request, &|_| ()),
        };
        lecturer.reduce(Action::JobDone(Lane::File, request, result));
    }
    assert_eq!(
        (lecturer.totals(), lecturer.table().rows[1].cells[3].grade),
        (vec![5, 4], Grade::Unmarked)
    );
    lecturer.act(Action::Retry);
    assert_eq!(lecturer.table().rows[1].cells[3].grade, Grade::Wrong);
}

#[test]
fn the_editor_gives_the_warnings_of_the_command_line() {
    for (lines, doubt) in [
        ("formula: Kp -> p\nlogic: S5", "Kp"),
        ("formula: [1]p -> [2]p", "density is assumed"),
        ("formula: [1]p\nlogic: 2", ""),
        ("task: formula\nformula: <>p", "no note"),
        ("task: evaluate\nformula: p\nmodel: 1 -> 2\nlogic: S5", "logic is not used"),
        ("task: evaluate\nformula: p\nmodel: 1 -> 2\nlogic: K", ""),
    ] {
        let mut lecturer = open("");
        lecturer.act(Action::Dialog(Some(Dialog::WriteSheet)));
        lecturer.drop_files(&[("s", &format!("lucarne sheet 1\nexercise:\n{lines}"))]);
        let doubts = WritingScreen::new(&lecturer.class).readings.remove(0).doubts.join(" ");
        assert!(
            doubts.contains(doubt) && doubts.is_empty() == doubt.is_empty(),
            "{lines}: {doubts}"
        );
    }
}

#[test]
fn what_the_first_release_with_sheets_stored_opens_whole() {
    let stored: BTreeMap<String, String> =
        serde_json::from_str(include_str!("../../../../tests/data/drafts-v1.json")).unwrap();
    let mut storage = Storage::default();
    stored.clone().into_iter().for_each(|(key, value)| storage.absorb(key, Some(value)));
    let mut session = Session::new("", storage);
    let mut shown = Vec::new();
    for sheet in Homework::all(&session.storage).into_iter().map(|homework| homework.sheet) {
        for position in 0..sheet.exercises.len() {
            session.act(Action::Begin(Chapter::Sheet(sheet.clone(), Some(position))));
            shown.push(session.answer().chars().take(9).collect::<String>());
        }
    }
    for fragment in [
        "f=<>p&task=predict",
        "f=p -> (q -> [a]p) -> r&ask=valid&logic=S5&task=predict",
        "exercise=detour",
    ] {
        session.act(Action::Navigate(fragment.to_owned()));
        assert_eq!(session.is_marked_right(), Some(true), "{fragment}");
    }
    assert_eq!(shown, ["no", "T", "no", "yes", "yes", "{\"root\":0", "", "s=7 c=1", "yes"]);
    session.act(Action::Dialog(Some(Dialog::Marks)));
    session.drop_files(&[("a", HAND_IN)]);
    assert_eq!(session.totals(), [5]);
    for (key, value) in stored
        .iter()
        .filter(|(key, _)| key.starts_with("lucarne-draft") || key.starts_with("lucarne-progress"))
    {
        assert_eq!(session.storage.get(key), Some(value.as_str()));
    }
}

#[test]
fn a_run_with_no_choice_is_set_as_a_tree_and_an_old_answer_to_it_still_counts() {
    let sheet =
        "lucarne sheet 1\nexercise:\ntask: run\nformula: [](p & q) -> []p\nask: valid\nlogic: K\n";
    let mut student = open("");
    student.drop_files(&[("sheet.txt", &sheet.replace("[](p & q) -> []p", "[]p -> []p | q"))]);
    student.make(&[Move::ToChoice, Move::ToChoice]);
    assert_eq!((student.task(), student.is_marked_right()), (Some(Task::Tree), None));

    let tree = HandIn::read(EVERY_ANSWER).unwrap().responses.remove(1).answer;
    let statement = Sheet::read(sheet).unwrap().exercises.remove(0).statement;
    let hand_in = |answer: &str| {
        let responses = vec![Response {
            id: String::new(),
            statement: statement.clone(),
            answer: answer.to_owned(),
        }];
        HandIn {
            student: Student { name: "A".into(), ..Student::default() },
            responses,
            ..HandIn::default()
        }
        .write()
    };
    for (answer, task) in [(tree.as_str(), Task::Tree), ("s=99 c=", Task::Run)] {
        let mut lecturer = open("");
        lecturer.drop_files(&[("a", &hand_in(answer)), ("sheet.txt", sheet)]);
        assert_eq!(lecturer.totals(), [1], "{answer}");
        lecturer.act(Action::Review { row: 0, exercise: 0 });
        assert_eq!((lecturer.task(), lecturer.is_marked_right()), (Some(task), Some(true)));
    }
}
