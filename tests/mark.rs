//! `lucarne mark`, on a class of 200.

#![cfg(not(target_arch = "wasm32"))]

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const SHEET: &str = include_str!("data/sheet-v1.txt");
/// Every answer in it is right.
const HAND_IN: &str = include_str!("data/hand-in-v1.txt");
/// For each exercise, a change to the hand-in that makes its answer wrong.
const MISTAKES: [(&str, &str); 5] = [
    ("valid\nanswer: yes", "valid\nanswer: no"),
    ("[1,0,1],", ""),
    (" dead=0", " dead=1"),
    ("s=99 c=0101", "s=3 c=0000"),
    ("sat\nanswer: yes", "sat\nanswer: no"),
];

/// A new folder with the sheet and these files.
fn folder(name: &str, files: impl IntoIterator<Item = (String, Vec<u8>)>) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(folder.join("in")).unwrap();
    std::fs::write(folder.join("sheet.txt"), SHEET).unwrap();
    for (file, contents) in files {
        std::fs::write(folder.join("in").join(file), contents).unwrap();
    }
    folder
}

fn mark(folder: &Path, arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lucarne"));
    command.current_dir(folder).args(["mark", "sheet.txt"]).args(arguments).output().unwrap()
}

fn records(output: &Output) -> Vec<Vec<String>> {
    let mut reader = csv::Reader::from_reader(&output.stdout[..]);
    reader.records().map(|record| record.unwrap().iter().map(String::from).collect()).collect()
}

/// The CSV record of one hand-in.
fn record(name: &str, hand_in: &str) -> Vec<String> {
    let folder = folder(name, [("a.txt".to_owned(), hand_in.into())]);
    records(&mark(&folder, &["in", "--csv"])).remove(0)
}

#[test]
fn two_hundred_hand_ins_are_marked_and_the_damaged_ones_named() {
    // Student i makes the mistakes that are the bits of i.
    let errs = |student: usize, exercise: usize| student >> exercise & 1 == 1;
    let hand_in = |student: usize| {
        let mut text = HAND_IN.replace("Student Å", &format!("Student {student:03}"));
        for (_, (right, wrong)) in MISTAKES.iter().enumerate().filter(|(i, _)| errs(student, *i)) {
            text = text.replace(right, wrong);
        }
        (format!("{}.txt", 999 - student), text.into_bytes())
    };
    let damaged = [
        ("cut.txt".to_owned(), HAND_IN[..300].into()),
        ("photo.jpg".to_owned(), vec![0xff, 0xd8, 0, 0, 0]),
    ];
    let output = mark(&folder("class", (0..200).map(hand_in).chain(damaged)), &["in", "--csv"]);
    let records = records(&output);
    assert_eq!(records.len(), 202);
    for (student, record) in records[..200].iter().enumerate() {
        let points: Vec<&str> = (0..5).map(|i| if errs(student, i) { "0" } else { "1" }).collect();
        assert_eq!(record[0], format!("Student {student:03}"));
        assert_eq!(record[1..6], points);
        assert_eq!(record[6], (5 - (student % 32).count_ones()).to_string());
    }
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(errors.contains("cut.txt was not marked: it was cut short"), "{errors}");
    assert!(errors.contains("photo.jpg was not marked"), "{errors}");
    assert_eq!(output.status.code(), Some(2));
}

#[test]
fn marks_come_from_the_lecturers_sheet_alone() {
    let claims = HAND_IN.replace("valid\nanswer: yes", "valid\nanswer: no\nmark: right");
    assert_eq!(record("claims", &claims)[1], "0");

    let easier = record("easier", &HAND_IN.replace("<0>p -> <0><1>p", "p -> p"));
    assert_eq!(easier[1..7], ["", "1", "1", "1", "1", "4"]);
    assert!(easier[9].contains("Exercise 1 is not in this hand-in"));

    let respelt = HAND_IN.replace("<0>p -> <0><1>p", "◇₀p → (◇₀◇₁p)\nlogic: 1");
    assert_eq!(record("respelt", &respelt)[6], "5");

    let damaged = record("damaged", &HAND_IN.replace("[1,0,2]", "[1,0,7]"));
    assert_eq!(damaged[1..7], ["1", "?", "1", "1", "1", "4"]);
}

#[test]
fn names_stay_text_in_a_spreadsheet() {
    for (name, cell) in [
        ("=1+1", "'=1+1"),
        ("@SUM(A1)", "'@SUM(A1)"),
        ("007", "'007"),
        ("TRUE", "'TRUE"),
        ("a;=1", "a;'=1"),
        ("O\"Neil, Å", "O\"Neil, Å"),
    ] {
        assert_eq!(record("names", &HAND_IN.replace("Student Å", name))[0], cell);
    }
}

#[test]
fn the_table_has_totals_and_a_sheet_alone_shows_its_verdicts() {
    let folder = folder("table", [("a.txt".to_owned(), HAND_IN.into())]);
    let output = mark(&folder, &["in/a.txt"]);
    assert!(output.status.success());
    assert_eq!(
        String::from_utf8(output.stdout).unwrap(),
        "name        1   2   3   4   5  total\n\
         Student Å   ✓   ✓   ✓   ✓   ✓  5/5\n\
         right       1   1   1   1   1  of 1\n"
    );
    let linked = records(&mark(&folder, &["in", "--csv", "--site", "https://example.org/"]));
    assert!(linked[0][11].starts_with("https://example.org/#v=1&f="));
    assert!(linked[0][11].contains("&m="));
    let verdicts = String::from_utf8(mark(&folder, &[]).stdout).unwrap();
    assert!(verdicts.contains("[0]p -> [0][0]p is not valid in monomodal KDe"), "{verdicts}");
}

#[test]
fn saved_mails_and_carriage_returns_are_marked() {
    let files = [
        ("quoted.eml", include_str!("data/hand-in-quoted.eml").to_owned()),
        ("base64.eml", include_str!("data/hand-in-base64.eml").to_owned()),
        ("old-mac.txt", HAND_IN.replace('\n', "\r")),
    ];
    let output = mark(
        &folder("mails", files.map(|(name, text)| (name.into(), text.into()))),
        &["in", "--csv"],
    );
    let totals_and_addresses: Vec<_> =
        records(&output).iter().map(|record| format!("{} {}", record[6], record[11])).collect();
    assert_eq!(totals_and_addresses, ["5 a@example.org", "5 ", "5 a@example.org"]);
}

#[test]
fn every_task_is_marked_and_a_gradebook_finds_the_latest_hand_in_by_number() {
    let first = include_str!("data/hand-in-every-task.txt");
    let wrong = [
        ("answer: yes", "answer: no"),
        ("  > 8 5 7: x\n", ""),
        ("RM 1", "Nec 1"),
        ("[0,0,0],", ""),
        ("answer: 2 3", "answer: 2"),
        ("~[]p & ~[]~p", "<>p"),
        ("at 1; p: 2", "valid"),
        ("<>true", "[]false"),
        (", 2-c", ""),
        ("density", "4"),
        ("c=0101", "c=0000"),
        ("09:30", "10:30"),
        ("Student Å", "Å, Student"),
    ];
    let second =
        wrong.iter().fold(first.to_owned(), |text, (right, wrong)| text.replace(right, wrong));
    let folder = folder("tasks", [("a.txt".into(), first.into()), ("b.txt".into(), second.into())]);
    std::fs::write(folder.join("sheet.txt"), include_str!("data/sheet-v2.txt")).unwrap();
    let records = records(&mark(&folder, &["in", "--csv"]));
    assert_eq!([&records[0][1..12], &records[1][1..12]], [["1"; 11], ["0"; 11]]);
    assert_eq!(records[0][16..], ["21904512", "a@example.org", "2026-10-05T09:30:00Z", "no"]);
    assert_eq!(records[1][16..], ["21904512", "a@example.org", "2026-10-05T10:30:00Z", "yes"]);
    let key = String::from_utf8(mark(&folder, &[]).stdout).unwrap();
    assert!(key.contains("Exercise 5: Where?\n  [0]p\n  It is true at 2 and 3."), "{key}");
}

#[test]
fn answers_to_a_corrected_exercise_count_as_the_lecturer_says() {
    let folder = folder("corrected", [("a.txt".into(), HAND_IN.into())]);
    let corrected = SHEET
        .replace("Density, week", "Densty, week")
        .replace("<0><1>p", "<1><0>p")
        .replace("mono", "KDe");
    std::fs::write(folder.join("sheet.txt"), corrected).unwrap();
    for (choice, point) in [("none", ""), ("present", "0"), ("1=either", "1"), ("2=either", "")] {
        let output = mark(&folder, &["in", "--csv", "--earlier", choice]);
        assert_eq!(records(&output)[0][1..6], [point, "1", "1", "1", "1"], "{choice}");
        assert_eq!(
            String::from_utf8_lossy(&output.stderr).contains("--earlier 1=present"),
            point.is_empty()
        );
    }
    assert_eq!(mark(&folder, &["in", "--earlier", "6=present"]).status.code(), Some(2));
}

#[test]
fn an_answer_past_a_limit_is_named_and_the_others_are_marked() {
    let dead_ends = record("dead", &HAND_IN.replace(" dead=0", &" dead=0".repeat(100_000)));
    assert_eq!(dead_ends[1..7], ["1", "1", "?", "1", "1", "4"]);
    assert!(dead_ends[9].contains("more than 2000 dead ends"), "{}", dead_ends[9]);
    let indented = record(
        "indented",
        &HAND_IN.replacen("answer: yes", &format!("answer: yes{}", "\n  yes".repeat(300_000)), 1),
    );
    assert_eq!(indented[1..7], ["?", "1", "1", "1", "1", "4"]);
}

#[test]
fn of_two_copies_of_a_hand_in_one_counts_and_without_times_neither_is_preferred() {
    let numbered = HAND_IN.replace("sheet: ", "number: 007\nsheet: ");
    for (other, latest) in
        [(HAND_IN.to_owned(), ["yes", "no"]), (HAND_IN.replacen("yes", "no", 1), ["", ""])]
    {
        let folder = folder(
            "copies",
            [("a.txt".into(), numbered.clone().into()), ("b.txt".into(), other.into())],
        );
        let records = records(&mark(&folder, &["in", "--csv"]));
        assert_eq!(
            [&records[0][10], &records[0][13], &records[1][13]],
            ["007", latest[0], latest[1]]
        );
    }
}
