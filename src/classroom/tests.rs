use proptest::prelude::*;

use super::built_in;
use super::documents::{pack, unpack};
use super::form::{Form, FormError, MAX_DOCUMENT, one_line};
use super::hand_in::{HandIn, Response, Student, Submission};
use super::note::{NotePart, parts};
use super::sheet::{Exercise, Sheet};
use super::time::Time;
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

fn found(text: &str) -> Vec<Result<HandIn, FormError>> {
    Submission::all_in("file", text).into_iter().map(|submission| submission.hand_in).collect()
}

#[test]
fn a_hand_in_is_found_however_a_mail_or_an_editor_has_wrapped_it() {
    let link = format!("https://example.org/#v=1&handin={}", pack(HAND_IN));
    let lines = |prefix: &str| {
        link.as_bytes()
            .chunks(72)
            .map(|line| format!("{prefix}{}\n", String::from_utf8_lossy(line)))
            .collect::<String>()
    };
    let head =
        "From: Student <a@example.org>\nSubject: homework\nDate: Mon, 5 Oct 2026 11:30:00 +0200\n";
    let attached = format!(
        "{head}Content-Type: multipart/mixed;\n boundary=\"b\"\n\n--b\n\nSee the file.\n--b\nContent-Transfer-Encoding: base64\n\n{}\n--b--\n",
        base64::Engine::encode(&base64::engine::general_purpose::STANDARD, HAND_IN)
    );
    let both = format!(
        "{head}Content-Type: multipart/alternative; boundary=b\n\n--b\n\n{link}\n--b\n\n<a href=\"{link}\">{}…</a>\n--b--\n",
        &link[..60]
    );
    for text in [
        include_str!("../../tests/data/hand-in-quoted.eml"),
        include_str!("../../tests/data/hand-in-base64.eml"),
        &HAND_IN.replace('\n', "\r"),
        &HAND_IN.replace('\n', "\r\n"),
        &format!("Dear all,\n\n{HAND_IN}\nBest wishes"),
        &format!("Hello\n{}\nThanks", lines("")),
        &format!("You wrote:\n{}", lines("> ")),
        &format!(
            "https://scanner.example/?url={}&data=1",
            link.replace('#', "%23").replace('&', "%26").replace('=', "%3D")
        ),
        &attached,
        &both,
    ] {
        let [Ok(hand_in)] = &found(text)[..] else { panic!("{text}") };
        assert_eq!(hand_in.responses, HandIn::read(HAND_IN).unwrap().responses, "{text}");
    }
    let hand_in = found(&attached).remove(0).unwrap();
    assert_eq!(
        (&*hand_in.student.email, hand_in.time),
        ("a@example.org", Time::read("2026-10-05T09:30:00Z"))
    );
    assert_eq!(
        found(&attached.replace("Subject: ", "Subject: Fwd: "))[0].as_ref().unwrap().student.email,
        ""
    );
    assert_eq!(found(&format!("From a\n{attached}\nFrom b\n{both}")).len(), 2);
    assert_eq!(
        found(&format!("{head}\nI forgot the link.")),
        [Err(FormError::NotInMail(Form::HandIn))]
    );
}

#[test]
fn a_time_is_written_as_it_is_read() {
    for text in [
        "1971-01-01T00:00:00Z",
        "2024-02-29T23:59:59Z",
        "2026-12-31T12:00:01Z",
        "2100-03-01T00:00:00Z",
    ] {
        assert_eq!(Time::read(text).unwrap().to_string(), text);
    }
    assert_eq!(
        Time::of_mail("Thu, 31 Dec 2026 23:00:00 -0130"),
        Time::read("2027-01-01T00:30:00Z")
    );
    assert_eq!([Time::read("2026-13-01T00:00:00Z"), Time::read("yesterday")], [None, None]);
}

#[test]
fn a_sheet_says_version_2_unless_the_first_version_has_all_of_it() {
    let header = |lines: &str| {
        Sheet::read(&format!("lucarne sheet 2\nexercise:\n{lines}")).unwrap().write()[..15]
            .to_owned()
    };
    for lines in [
        "formula: p",
        "task: loop 2\nformula: <0>p",
        "builtin: fork",
        "task: model\nformula: p\nlimit:",
    ] {
        assert_eq!(header(lines), "lucarne sheet 1", "{lines}");
    }
    for lines in [
        "id: a\nformula: p",
        "task: tree\nformula: p",
        "task: model\nformula: p\nlimit: 2",
        "builtin: wherebox",
    ] {
        assert_eq!(header(lines), "lucarne sheet 2", "{lines}");
    }
}

#[test]
fn a_key_of_a_task_is_refused_elsewhere_and_a_bad_value_shows_its_shape() {
    let fault = |lines: &str| match Sheet::read(&format!("lucarne sheet 2\nexercise:\n{lines}")) {
        Ok(sheet) => sheet.first_fault().unwrap_or_default(),
        Err(error) => error.to_string(),
    };
    for (lines, message) in [
        (
            "formula: p\nlimit: 2",
            "line 4 has the key “limit”, which the task “predict” does not take",
        ),
        ("task: evaluate\nformula: p", "exercise 1: it needs a line such as “model: "),
        ("task: model\nformula: p\nlimit: many", "as in “limit: 3”"),
        (
            "id: a\nformula: p\nexercise:\nid: a",
            "on line 6, “id” must be different for each exercise",
        ),
    ] {
        assert!(fault(lines).contains(message), "{}", fault(lines));
    }
}

#[test]
fn documents_past_their_limits_are_refused_with_the_cause() {
    let long = "p & ".repeat(MAX_DOCUMENT / 4);
    assert_eq!(found(&HAND_IN.replace("yes", &long)), [Err(FormError::TooLong)]);
    let repeated =
        format!("lucarne sheet 1\nformula: {}p\n{}", &long[..100_000], "exercise:\n".repeat(100));
    assert_eq!(Sheet::read(&repeated), Err(FormError::TooLong));
    assert_eq!(
        found(&HAND_IN.replace("end:", &("exercise:\n".repeat(96) + "end:"))),
        [Err(FormError::TooManyExercises(100))]
    );
    assert_eq!(found(&"%26handin%3D".repeat(6_000)), [Err(FormError::TooManyLinks(5_000))]);
}
