//! A correction of a sheet that has gone out costs no student a mark or a draft.

use std::rc::Rc;

use proptest::prelude::*;

use super::super::open;
use super::super::work::{HAND_IN, SHEET};
use crate::classroom::grading::Earlier;
use crate::classroom::hand_in::HandIn;
use crate::classroom::marks::Grade;
use crate::classroom::sheet::{Exercise, Sheet};
use crate::classroom::statement::Statement;
use crate::common::{for_all, is_satisfiable};
use crate::decide::Engine;
use crate::problem::Ask;
use crate::session::class::ClassAction;
use crate::session::class::homework::Homework;
use crate::session::class::screen::{MarksScreen, StudentScreen, WritingScreen};
use crate::session::lessons::{Chapter, LessonAction};
use crate::session::{Action, Dialog, Session};

/// Each in two spellings, with `#` for an atom that makes it unlike all other exercises.
const FORMULAS: [[&str; 2]; 4] = [
    ["[]# -> [][]#", "□# → (□□#)"],
    ["[][]# -> []#", "(□□#) → □#"],
    ["[](# & q) -> <>#", "□(# ∧ q) → ◇#"],
    ["<>[]# -> # | r", "◇□# → (# ∨ r)"],
];
const LOGICS: [[&str; 2]; 4] = [["", "K"], ["mono", "KDe"], ["S5", "KTB4"], ["S4", "KT4"]];

/// An exercise as the test knows it, whatever has become of its text.
#[derive(Clone, Copy, PartialEq)]
struct Known {
    atom: usize,
    formula: usize,
    logic: usize,
}

impl Known {
    fn random(atom: usize, random: &mut fastrand::Rng) -> Known {
        Known { atom, formula: random.usize(..4), logic: random.usize(..4) }
    }

    fn statement(self, spelling: usize) -> Statement {
        Statement {
            formula: FORMULAS[self.formula][spelling % 2].replace('#', &format!("p{}", self.atom)),
            logic: LOGICS[self.logic][spelling / 2].to_owned(),
            ask: Some(Ask::Valid),
            ..Statement::default()
        }
    }

    fn is_valid(self) -> bool {
        !is_satisfiable(&self.statement(0).checked().unwrap().0, Engine::Solver)
    }
}

/// Makes one correction. A text with no ids can be recognised only by likeness, so without
/// `has_ids` it loses and gains no exercise, its title only a typo, and each exercise one thing.
fn correct(sheet: &mut Sheet, known: &mut Vec<Known>, has_ids: bool, random: &mut fastrand::Rng) {
    let (i, j) = (random.usize(..known.len()), random.usize(..known.len()));
    let retype = |sheet: &mut Sheet, known: &[Known], random: &mut fastrand::Rng| {
        sheet.exercises[i].statement = known[i].statement(random.usize(..4));
    };
    match random.u8(..if has_ids { 9 } else { 6 }) {
        0 => sheet.title = sheet.title.replace("Modl", "Modal"),
        1 => (sheet.exercises[i].title, sheet.exercises[j].note) = ("New".into(), "A hint".into()),
        2 => {
            sheet.exercises.swap(i, j);
            known.swap(i, j);
        }
        3 | 4 => retype(sheet, known, random),
        5 if has_ids => {
            known[i] = Known::random(known[i].atom, random);
            retype(sheet, known, random);
        }
        5 if known[i].atom == 0 => {
            known[i].logic = random.usize(..4);
            sheet.exercises[i].statement.logic = LOGICS[known[i].logic][0].to_owned();
        }
        6 => sheet.title = "Necessity, for Friday".to_owned(),
        7 if known.len() > 1 => {
            sheet.exercises.remove(i);
            known.remove(i);
        }
        8 => {
            known.insert(i, Known::random(random.usize(100..1_000_000), random));
            sheet
                .exercises
                .insert(i, Exercise { statement: known[i].statement(0), ..Exercise::default() });
        }
        _ => {}
    }
}

fn begin(student: &mut Session, sheet: &Sheet, position: usize) {
    // As it comes out of a link.
    let sheet = Rc::new(Sheet::read(&sheet.write()).unwrap());
    student.reduce(Action::Begin(Chapter::Sheet(sheet, Some(position))));
}

#[test]
fn no_run_of_corrections_costs_a_mark_or_a_draft() {
    let changed_cells = std::cell::Cell::new(0);
    for_all(150, any::<u64>(), |seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let is_in_editor = random.u8(..3) > 0;
        let mut known: Vec<Known> =
            (0..random.usize(1..6)).map(|atom| Known::random(atom, &mut random)).collect();
        let exercise =
            |known: &Known| Exercise { statement: known.statement(0), ..Exercise::default() };
        let mut sheet = Sheet {
            title: "Modl logic, week 3".into(),
            exercises: known.iter().map(exercise).collect(),
            ..Sheet::default()
        };
        if is_in_editor {
            sheet = sheet.with_ids();
        }
        let (mut lecturer, mut student) = (open(""), open(""));
        lecturer.act(Action::Class(ClassAction::Replace(sheet.clone())));

        // For each atom, the exercise as it was last answered, and whether the student said "valid".
        let mut answered = std::collections::BTreeMap::new();
        let mut all_answers: Vec<(Known, bool)> = Vec::new();
        let mut hand_ins = Vec::new();
        for round in 0..random.usize(2..5) {
            if round > 0 && is_in_editor {
                sheet = (*WritingScreen::new(&lecturer.class).sheet).clone();
            }
            for _ in 0..random.usize(1..5) * usize::from(round > 0) {
                correct(&mut sheet, &mut known, is_in_editor, &mut random);
            }
            let action = if is_in_editor { ClassAction::Write } else { ClassAction::Replace };
            lecturer.act(Action::Class(action(sheet.clone())));
            sheet = (*lecturer.class.sheet).clone();
            // The student may miss a version.
            if round > 0 && random.u8(..4) == 0 {
                continue;
            }
            begin(&mut student, &sheet, 0);
            // A correction that is taken back brings back the answer to that version.
            answered.extend(
                all_answers
                    .iter()
                    .filter(|(earlier, _)| known.contains(earlier))
                    .map(|answer| (answer.0.atom, *answer)),
            );
            let word = |known: &Known| {
                answered
                    .get(&known.atom)
                    .map_or("", |&(_, says_valid)| if says_valid { "yes" } else { "no" })
            };
            assert_eq!(student.drafts(&sheet), known.iter().map(word).collect::<Vec<_>>());
            for (position, exercise) in known.iter().enumerate() {
                if round == 0 || random.u8(..4) == 0 {
                    begin(&mut student, &sheet, position);
                    let says_valid = random.bool();
                    student.reduce(Action::Lesson(LessonAction::Guess(!says_valid)));
                    answered.insert(exercise.atom, (*exercise, says_valid));
                    all_answers.push((*exercise, says_valid));
                }
            }
            answered.retain(|atom, _| known.iter().any(|exercise| exercise.atom == *atom));
            hand_ins.push((student.hand_in(&format!("Round {round}")), answered.clone()));
        }
        assert_eq!(Homework::all(&student.storage).len(), 1);

        lecturer.act(Action::Dialog(Some(Dialog::Marks)));
        lecturer.drop_files(
            &hand_ins.iter().map(|(text, _)| ("file", text.as_str())).collect::<Vec<_>>(),
        );
        for choice in Earlier::ALL {
            (0..known.len())
                .for_each(|i| lecturer.act(Action::Class(ClassAction::CountEarlier(i, choice))));
            assert_eq!(lecturer.table().refusals, []);
            for (row, (_, answered)) in lecturer.table().rows.iter().zip(&hand_ins) {
                for (cell, present) in row.cells.iter().zip(&known) {
                    let grade = |is_right| if is_right { Grade::Right } else { Grade::Wrong };
                    let expected = match (answered.get(&present.atom), choice) {
                        (None, _) => Grade::Unanswered,
                        (Some((earlier, _)), Earlier::NotCounted) if earlier != present => {
                            Grade::Unanswered
                        }
                        (Some(&(earlier, says)), Earlier::Either) => {
                            grade(says == earlier.is_valid() || says == present.is_valid())
                        }
                        (Some(&(_, says)), _) => grade(says == present.is_valid()),
                    };
                    assert_eq!(cell.grade, expected, "{choice:?}\n{}", sheet.write());
                    changed_cells.set(changed_cells.get() + usize::from(cell.earlier.is_some()));
                }
            }
        }
    });
    assert!(changed_cells.get() > 100, "{}", changed_cells.get());
}

#[test]
fn a_sheet_with_no_ids_is_given_them_by_its_first_correction_in_the_editor() {
    let mut lecturer = open("");
    lecturer.drop_files(&[("a", HAND_IN), ("sheet.txt", SHEET)]);
    assert!(
        WritingScreen::new(&lecturer.class).ready.unwrap().1.text.starts_with("lucarne sheet 1\n")
    );
    let mut sheet = (*WritingScreen::new(&lecturer.class).sheet).clone();
    sheet.title = "Detours".to_owned();
    sheet.exercises[0].statement.formula = "[0][1]q -> [0]q".to_owned();
    sheet.exercises[1].statement.logic = "KDe".to_owned();
    sheet.exercises.swap(0, 2);
    lecturer.act(Action::Class(ClassAction::Write(sheet)));
    assert_eq!(lecturer.totals(), [4]);
    let corrections = MarksScreen::new(&lecturer.class, &lecturer.storage).corrections;
    assert_eq!(
        corrections[0].text,
        "Exercise 3 has answers to an earlier version: 1 with “formula: <0>p -> <0><1>p”."
    );
    lecturer.act(Action::Class(ClassAction::CountEarlier(2, Earlier::Present)));
    let mut lecturer = lecturer.reloaded();
    lecturer.act(Action::Dialog(Some(Dialog::Marks)));
    assert_eq!(lecturer.totals(), [5]);
}

#[test]
fn a_student_is_told_of_a_correction_and_of_changes_since_handing_in() {
    let screen = |student: &Session| {
        let homework = student.lessons.open.as_ref().unwrap().homework.as_ref().unwrap();
        StudentScreen::new(homework, &student.class.key, &student.storage)
    };
    let mut sheet = Sheet::read(SHEET).unwrap().with_ids();
    let mut student = open("");
    begin(&mut student, &sheet, 0);
    student.act(Action::Lesson(LessonAction::Guess(false)));
    assert_eq!(screen(&student).handed_in, None);
    assert!(HandIn::read(&student.hand_in("B")).unwrap().time.is_some());

    sheet.exercises[0].statement.formula = "<0>p -> <1><0>p".to_owned();
    sheet.exercises.swap(0, 1);
    begin(&mut student, &sheet, 1);
    assert_eq!(screen(&student).states[1], "corrected since you answered: look again");
    assert!(screen(&student).handed_in.unwrap().0);

    // The same answer, given again, is one to the present exercise.
    student.act(Action::Lesson(LessonAction::Guess(false)));
    assert_eq!(screen(&student).states[1], "your answer: yes");
    assert!(
        screen(&student)
            .handed_in
            .unwrap()
            .1
            .ends_with("lacks your changes to exercise 2. Hand in again.")
    );
    student.hand_in("B");
    assert!(screen(&student).handed_in.unwrap().0);
    student.act(Action::StartAgain);
    assert!(!screen(&student).handed_in.unwrap().0);
}
