use proptest::prelude::*;

use super::built_in;
use super::documents::{pack, unpack};
use super::form::{Form, FormError, one_line};
use super::hand_in::{HandIn, Response, Student};
use super::note::{NotePart, parts};
use super::sheet::{Exercise, Sheet};
use crate::common::for_all;
use crate::problem::Ask;
use crate::tasks::Task;

/// Stored by the first release that had sheets. They must open for ever.
const SHEET: &str = include_str!("../../tests/data/sheet-v1.txt");
const HAND_IN: &str = include_str!("../../tests/data/hand-in-v1.txt");

#[test]
fn a_sheet_has_defaults_built_in_exercises_and_notes_of_several_lines() {
    let sheet = Sheet::read(SHEET).unwrap();
    assert_eq!(sheet.title, "Density, week 3");
    assert!(sheet.first_fault().is_none());
    let tasks: Vec<Task> = sheet.exercises.iter().map(|e| e.statement.task).collect();
    assert_eq!(
        tasks,
        [Task::Predict, Task::Model, Task::Run, Task::Loop(2), Task::Continuation(0)]
    );
    let asks: Vec<Ask> = sheet.exercises.iter().map(|e| e.statement.ask()).collect();
    assert_eq!(asks, [Ask::Valid, Ask::Valid, Ask::Sat, Ask::Sat, Ask::Sat]);
    assert_eq!(
        sheet.exercises[1].note,
        "Make $[]p$ true at the root, and $[][]p$ false.\nThree worlds are enough."
    );
    assert_eq!(sheet.heading(4), "Exercise 5: A window slides");
}

#[test]
fn a_mistake_in_a_sheet_is_named_with_its_line() {
    for (right, wrong, message) in [
        ("logic: mono", "logc: mono", "line 14 has the key “logc”"),
        ("exercise: Dense but not transitive\n", "", "line 11 gives “task” a second time"),
        ("task: model", "task: draw", "on line 12, “task” must be predict"),
        ("task: loop 2", "task: loop 0", "“task” must be"),
        ("ask: valid", "ask: maybe", "sat or valid"),
        ("builtin: slide", "builtin: slid", "the id of a built-in"),
        ("formula: []p", "[]p", "line 13 is not of the form"),
        ("sheet 1", "sheet 3", "newer Lucarne"),
        ("lucarne sheet 1", "", "does not begin with the line “lucarne sheet 1”"),
    ] {
        let error = Sheet::read(&SHEET.replacen(right, wrong, 1)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    let unclosed = Sheet::read(&SHEET.replace("formula: []p", "formula: ([]p")).unwrap();
    assert!(unclosed.first_fault().unwrap().starts_with("exercise 2: "));
}

#[test]
fn no_text_changes_the_shape_of_a_sheet_or_a_hand_in() {
    let pieces = ["\n", "\r", "exercise:", "end:", "answer: yes", "#", " ", "é", "$", "%25", "\0"];
    let text = prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..6);
    let exercises: Vec<&Exercise> = built_in::all().collect();
    for_all(300, (text.prop_map(|pieces| pieces.concat()), 0..exercises.len()), |(text, i)| {
        let statement = exercises[i].statement.clone();
        let exercise = Exercise {
            title: text.clone(),
            note: text.clone(),
            statement: statement.clone(),
            ..Exercise::default()
        };
        let sheet = Sheet {
            id: text.clone(),
            title: text.clone(),
            note: text.clone(),
            exercises: vec![exercise],
        };
        let read = Sheet::read(&unpack(&pack(&sheet.write())).unwrap()).unwrap();
        assert_eq!(read.title, one_line(&text));
        assert_eq!(read.exercises.len(), 1);
        assert_eq!(read.exercises[0].statement, statement);

        let responses = vec![Response {
            id: String::new(),
            statement,
            answer: "1. p  Taut\nend:\n\n# exercise: 2".to_owned(),
        }];
        let student =
            Student { name: format!("A{text}"), number: text.clone(), email: text.clone() };
        let hand_in = HandIn { student, sheet: text, responses, ..HandIn::default() };
        let read = HandIn::read(&hand_in.write()).unwrap();
        assert_eq!(read.student.name, one_line(&hand_in.student.name));
        assert_eq!(read.responses, hand_in.responses);
    });
}

#[test]
fn a_hand_in_that_is_cut_or_changed_on_the_way_is_noticed() {
    let hand_in = HandIn::read(HAND_IN).unwrap();
    assert_eq!(hand_in.write(), HAND_IN);
    for end in (0..HAND_IN.trim_end().len()).filter(|&end| HAND_IN.is_char_boundary(end)) {
        assert!(HandIn::read(&HAND_IN[..end]).is_err(), "{end}");
    }
    let packed = pack(HAND_IN);
    for i in 0..packed.len() {
        assert_eq!(unpack(&packed[..i]), Err(FormError::DamagedLink));
        let other = if &packed[i..=i] == "A" { "Q" } else { "A" };
        let changed = [&packed[..i], other, &packed[i + 1..]].concat();
        assert_eq!(unpack(&changed), Err(FormError::DamagedLink));
    }
    let mail = format!("Here: <https://example.org/#v=1&amp;handin={packed}>.\nOr #handin=cut");
    let texts: Vec<_> = Form::HandIn.documents(&mail).into_iter().map(|found| found.text).collect();
    assert_eq!(texts, [Ok(HAND_IN.into()), Err(FormError::DamagedLink)]);
}

#[test]
fn formulas_in_a_note_are_rendered_and_the_rest_stays_text() {
    let shown = |note| -> String {
        let show = |part| match part {
            NotePart::Text(text) => text,
            NotePart::Math(math) => format!("«{math}»"),
        };
        parts(note).into_iter().map(show).collect()
    };
    assert_eq!(shown(r"Is $[0][1]p -> \Box_0 p$ [[valid]]?"), "Is «□₀□₁p → □₀p» [[valid]]?");
    assert_eq!(
        shown("$[]p, <>q |= <>(p & q)$ at $w_0 R_1 w_2$"),
        "«□p, ◇q ⊨ ◇(p ∧ q)» at «w₀ R₁ w₂»"
    );
    assert_eq!(shown(r"$5 or $6, \$p\$, $"), "$5 or $6, $p$, $");
    assert_eq!(shown(&format!("${}$", "p,".repeat(50_000))).chars().count(), 150_001);
}
