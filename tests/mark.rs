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
