//! A student's work is never lost or marked wrongly, whatever the order of edits, reloads and visits.

use std::rc::Rc;

use proptest::prelude::*;

use super::open;
use crate::certificate::check_model;
use crate::classroom::hand_in::Student;
use crate::classroom::marks::{Grade, Marks};
use crate::classroom::sheet::Sheet;
use crate::common::for_all;
use crate::figure::model::{Drawing, Element};
use crate::figure::tab::Tab;
use crate::session::class::ClassAction;
use crate::session::class::homework::Homework;
use crate::session::class::screen::WritingScreen;
use crate::session::lessons::Chapter;
use crate::session::lessons::LessonAction;
use crate::session::model::ModelAction;
use crate::session::model::edit::Edit;
use crate::session::model::screen::ModelScreen;
use crate::session::run::Move;
use crate::session::run::RunAction;
use crate::session::{Action, Dialog, Session};
use crate::tasks::axiom::{CANDIDATES, Candidate};

pub(super) const SHEET: &str = include_str!("../../../tests/data/sheet-v1.txt");
pub(super) const HAND_IN: &str = include_str!("../../../tests/data/hand-in-v1.txt");

impl Session {
    pub(super) fn reloaded(&self) -> Session {
        let mut session = Session::new(&self.link().write().unwrap(), self.storage.clone());
        session.act(Action::Run(RunAction::Tick));
        session
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        self.act(Action::Model(ModelAction::Edit(edit)));
    }

    pub(super) fn is_marked_right(&self) -> Option<bool> {
        Some(self.lessons.open.as_ref()?.mark.as_ref()?.is_right)
    }

    pub(super) fn drop_files(&mut self, files: &[(&str, &str)]) {
        self.act(Action::Files(
            files.iter().map(|&(name, text)| (name.into(), text.into())).collect(),
        ));
    }

    pub(super) fn totals(&self) -> Vec<usize> {
        self.table().rows.iter().map(|row| row.total()).collect()
    }

    pub(super) fn table(&self) -> &Marks {
        self.class.marks(&self.storage).unwrap()
    }

    pub(super) fn drafts(&self, sheet: &Sheet) -> Vec<String> {
        let homework = Homework::open(&sheet.clone().into(), &mut self.storage.clone());
        (0..sheet.exercises.len()).map(|i| homework.draft(i, &self.storage).answer).collect()
    }

    /// The text of the hand-in to the open sheet.
    pub(super) fn hand_in(&mut self, name: &str) -> String {
        self.act(Action::Class(ClassAction::Student(Student {
            name: name.to_owned(),
            ..Student::default()
        })));
        self.act(Action::Class(ClassAction::HandedIn));
        self.lessons
            .open
            .as_ref()
            .unwrap()
            .homework
            .as_ref()
            .unwrap()
            .hand_in(&self.storage)
            .unwrap()
            .write()
    }
}

fn random_action(random: &mut fastrand::Rng) -> Action {
    let world = random.usize(..3);
    let edge = (world, random.u8(..2), random.usize(..3));
    let edit = |edit| Action::Model(ModelAction::Edit(edit));
    match random.u8(..21) {
        0 | 1 => edit(Edit::AddWorld(None)),
        2..=4 => edit(Edit::AddEdge(edge)),
        5 | 6 => edit(Edit::ToggleAtom(world, "p".to_owned())),
        7 => edit(Edit::Move(world, (random.i16(-300..300), random.i16(-300..300)))),
        8 => edit([Edit::RemoveWorld(world), Edit::RemoveEdge(edge)][world % 2].clone()),
        9 => {
            Action::Model([ModelAction::Undo, ModelAction::Redo, ModelAction::Blank][world].clone())
        }
        10 | 11 => Action::Lesson(LessonAction::Submit),
        12 => Action::Lesson(LessonAction::Guess(random.bool())),
        13 | 14 => Action::Run(RunAction::Move(Move::Choose(world % 2))),
        15..=17 => Action::Run(RunAction::Move(Move::ToChoice)),
        19 => Action::Lesson(LessonAction::NameAxiom(random.choice(CANDIDATES).unwrap())),
        18 => Action::Run(RunAction::Move(Move::WayBack)),
        _ => Action::Run(RunAction::Move(Move::Back)),
    }
}

#[test]
fn no_order_of_edits_reloads_and_visits_loses_or_mismarks_work() {
    let sheet = Rc::new(Sheet::read(SHEET).unwrap());
    let built_in = ["twoworlds", "detour", "alternate", "lost", "between"]
        .map(|id| Chapter::Exercise(id.to_owned()));
    let homework = (0..5).map(|i| Chapter::Sheet(sheet.clone(), Some(i)));
    let chapters: Vec<Chapter> = built_in.into_iter().chain(homework).collect();
    let rights = std::cell::Cell::new(0);
    for_all(40, any::<u64>(), |seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        // What each exercise must show when it is opened again, and whether that is a solved run.
        let mut expected: Vec<(String, bool)> = vec![(String::new(), false); chapters.len()];
        let mut current = 0;
        let mut session = open("");
        session.act(Action::Begin(chapters[current].clone()));
        for _ in 0..120 {
            match random.u8(..14) {
                0 => {
                    let versions = session.work.model.versions.clone();
                    let shown = session.answer();
                    session = session.reloaded();
                    // A solved run comes back as it was solved, unless its address says more.
                    let is_at_start = shown.is_empty() || current >= 5;
                    let wanted = if is_at_start { &expected[current].0 } else { &shown };
                    assert_eq!(&session.answer(), wanted);
                    assert_eq!(session.work.model.versions.write(), versions.write());
                    expected[current].1 &= is_at_start || session.is_marked_right() == Some(true);
                }
                1 => {
                    let detours =
                        [Action::Leave, Action::Example(1), Action::Navigate("f=q".to_owned())];
                    session.act(random.choice(detours).unwrap());
                    current = random.usize(..chapters.len());
                    session.act(Action::Begin(chapters[current].clone()));
                    assert_eq!(session.answer(), expected[current].0);
                    expected[current].1 = session.is_marked_right() == Some(true);
                }
                _ => {
                    let before = session.answer();
                    session.act(random_action(&mut random));
                    let answer = session.answer();
                    let is_run = answer.starts_with("s=");
                    let was_solved_run = expected[current].1 && !answer.starts_with('{');
                    if answer != before && !was_solved_run {
                        expected[current] =
                            (answer, is_run && session.is_marked_right() == Some(true));
                    }
                }
            }
            if let (true, Some(is_right)) =
                (session.answer().starts_with('{'), session.is_marked_right())
            {
                let problem = session.problem.parsed.as_ref().unwrap();
                assert_eq!(
                    is_right,
                    check_model(problem, &Drawing::read(&session.answer()).unwrap().model).is_ok()
                );
            }
            rights.set(rights.get() + usize::from(session.is_marked_right() == Some(true)));
        }
        let drafts: Vec<_> = expected[5..].iter().map(|(answer, _)| answer.clone()).collect();
        assert_eq!(session.drafts(&sheet), drafts);
    });
    assert!(rights.get() > 50);
}

#[test]
fn undo_after_a_reload_takes_back_one_edit_and_redo_restores_it() {
    let mut session = open("f=<>p&tab=model");
    session.act(Action::Model(ModelAction::Blank));
    (0..4).for_each(|_| session.edit(Edit::AddWorld(None)));
    let drawn = session.model();
    let mut session = session.reloaded();
    session.act(Action::Model(ModelAction::Undo));
    assert_eq!(session.model().unwrap().places, drawn.as_ref().unwrap().places[..4]);
    let mut session = session.reloaded();
    session.act(Action::Model(ModelAction::Redo));
    assert_eq!(session.model(), drawn);

    // In another browser the link's model is where the history begins.
    let mut elsewhere = open(&session.link().write().unwrap());
    elsewhere.act(Action::Model(ModelAction::Undo));
    assert_eq!(elsewhere.model(), drawn);
}

#[test]
fn a_dropped_model_can_be_had_back_where_the_solver_has_none() {
    let mut session = open("f=false&tab=model");
    session.act(Action::Model(ModelAction::Blank));
    session.act(Action::Model(ModelAction::Discard));
    assert!(ModelScreen::new(&session.work.model, session.context()).err().unwrap().can_undo);
    session.act(Action::Model(ModelAction::Undo));
    assert_eq!(session.model(), Some(Drawing::blank()));
}

#[test]
fn a_right_mark_goes_when_the_model_changes_but_not_when_a_world_moves() {
    let mut session = open("f=p&task=model");
    session.edit(Edit::ToggleAtom(0, "p".to_owned()));
    session.act(Action::Lesson(LessonAction::Submit));
    session.edit(Edit::Move(0, (50, 50)));
    assert_eq!(session.is_marked_right(), Some(true));
    session.edit(Edit::ToggleAtom(0, "p".to_owned()));
    assert_eq!(session.is_marked_right(), None);
}

#[test]
fn a_loaded_model_is_marked_with_its_atoms_spelt_as_in_the_formula() {
    for (atom, is_right) in [("p₁", false), ("p_{1}", false), ("p1, q", false), ("q", true)] {
        let mut session = open("f=~p₁&task=model");
        let json = format!(r#"{{"root":0,"worlds":[{{"atoms":["{atom}"]}}],"edges":[]}}"#);
        session.drop_files(&[("model.json", &json)]);
        session.act(Action::Lesson(LessonAction::Submit));
        assert_eq!(session.is_marked_right(), Some(is_right), "{atom}");
    }
}

#[test]
fn a_search_played_outside_an_exercise_does_not_solve_it() {
    let mut session = open("f=<0>~p %26 [0][1]p");
    session.make(&[Move::ToEnd]);
    assert!(session.the_run().is_exhausted());
    session.act(Action::Navigate("f=<0>~p %26 [0][1]p&task=run".to_owned()));
    assert_eq!((session.is_marked_right(), session.word()), (None, None));
}

#[test]
fn a_link_with_another_model_leaves_the_draft_alone() {
    let mut other = open("exercise=twoworlds");
    other.edit(Edit::ToggleAtom(0, "q".to_owned()));
    let mut session = open("exercise=twoworlds");
    session.edit(Edit::AddWorld(None));
    let draft = session.model();
    session.act(Action::Navigate(other.link().write().unwrap()));
    assert_eq!(session.model(), other.model());
    session.act(Action::Navigate("exercise=twoworlds".to_owned()));
    assert_eq!(session.model(), draft);
}

#[test]
fn a_wrong_answer_is_shown_on_the_figure() {
    let mut session = open("exercise=order");
    session.act(Action::Lesson(LessonAction::Guess(false)));
    assert_eq!(session.tab(), Tab::Model);
    let mut session = open("exercise=detour");
    session.act(Action::Lesson(LessonAction::Guess(true)));
    assert!(session.the_run().is_exhausted());
    let mut session = open("exercise=twoworlds");
    session.edit(Edit::AddEdge((0, 0, 0)));
    session.act(Action::Lesson(LessonAction::Submit));
    assert_eq!(session.work.model.selected, Some(Element::Edge((0, 0, 0))));
}

#[test]
fn homework_keeps_its_verdicts_and_goes_from_a_file_to_the_marks() {
    let mut student = open("");
    student.drop_files(&[("sheet.txt", SHEET)]);
    assert_eq!(student.view.dialog, Some(Dialog::Sheet));
    student.act(Action::Lesson(LessonAction::Guess(true)));
    student.act(Action::Lesson(LessonAction::Guess(false)));
    assert_eq!((student.is_marked_right(), student.word()), (None, None));
    let hand_in = student.hand_in("Student B");

    let mut lecturer = open("");
    lecturer.drop_files(&[("a", HAND_IN), ("b", &hand_in), ("c", "junk"), ("sheet.txt", SHEET)]);
    lecturer.drop_files(&[("a", HAND_IN)]);
    assert_eq!(lecturer.totals(), [1, 5]);
    assert_eq!(lecturer.table().refusals[0].source, "c");
    assert_eq!(lecturer.table().rows[0].cells[1].grade, Grade::Unanswered);
    for exercise in 0..5 {
        lecturer.act(Action::Review { row: 1, exercise });
        assert_eq!(lecturer.is_marked_right(), Some(true), "{exercise}");
    }
    assert_eq!(lecturer.drafts(&Sheet::read(SHEET).unwrap()), [""; 5]);

    // A sheet among the hand-ins may be a student's, and must not change the marks.
    let forged = SHEET.replace("<0>p -> <0><1>p", "p");
    let mut lecturer = lecturer.reloaded();
    lecturer.drop_files(&[("a", HAND_IN), ("sheet.txt", &forged)]);
    assert_eq!(lecturer.totals(), [1, 5]);
}

#[test]
fn another_tabs_draft_replaces_the_one_on_the_screen() {
    let chapter = Chapter::Sheet(Sheet::read(SHEET).unwrap().into(), Some(1));
    let [mut first, mut second] = [open(""), open("")];
    first.act(Action::Begin(chapter.clone()));
    second.act(Action::Begin(chapter));
    first.edit(Edit::AddWorld(None));
    for key in first.storage.take_changed_keys() {
        second.act(Action::Stored(key.clone(), first.storage.get(&key).map(String::from)));
    }
    assert_ne!(second.model(), Some(Drawing::blank()));
    assert_eq!(second.model(), first.model());
}

#[test]
fn an_axiom_is_named_on_a_sheet_without_a_mark_and_marked_by_the_lecturer() {
    let text = "lucarne sheet 1\nexercise:\ntask: axiom\nformula: [][]p -> []p\n";
    let mut lecturer = open("");
    for (name, axiom) in [("A", "T"), ("B", "4"), ("C", "density")] {
        let mut student = open("");
        student.drop_files(&[("sheet.txt", text)]);
        for named in ["B", axiom] {
            student.act(Action::Lesson(LessonAction::NameAxiom(Candidate::named(named).unwrap())));
        }
        let mut student = student.reloaded();
        assert_eq!((student.is_marked_right(), student.word()), (None, None));
        let hand_in = student.hand_in(name);
        lecturer.drop_files(&[(name, &hand_in), ("sheet.txt", text)]);
    }
    assert_eq!(lecturer.totals(), [1, 0, 1]);
    lecturer.act(Action::Review { row: 1, exercise: 0 });
    assert_eq!((lecturer.is_marked_right(), lecturer.tab()), (Some(false), Tab::Comparison));
}

#[test]
fn the_lecturer_is_told_which_axioms_are_right_or_why_none_can_be_asked_for() {
    for (lines, remark, is_fault) in [
        ("formula: [][]p -> []p", "Each of T, 5 and density is enough.", false),
        ("formula: [0][1]p -> [0]p", "is not valid in K. Of the six axioms only T", false),
        ("formula: p", "None of the six", true),
        ("formula: p -> p", "It needs no axiom", true),
        ("formula: p\nlogic: S4", "must be K", true),
    ] {
        let mut session = open("");
        session.act(Action::Dialog(Some(Dialog::WriteSheet)));
        session.drop_files(&[("s", &format!("lucarne sheet 1\nexercise:\ntask: axiom\n{lines}"))]);
        let reading = WritingScreen::new(&session.class).readings.remove(0);
        assert!(reading.remark.contains(remark), "{}", reading.remark);
        assert_eq!(reading.is_fault, is_fault, "{lines}");
    }
}

#[test]
fn a_dropped_model_and_a_replaced_sheet_can_be_had_back_after_a_reload() {
    let mut session = open("f=p&tab=model");
    session.edit(Edit::AddWorld(None));
    let drawn = session.model();
    session.act(Action::Model(ModelAction::Discard));
    for sheet in [Sheet::read(SHEET).unwrap(), Sheet::default()] {
        session.act(Action::Class(ClassAction::Replace(sheet)));
    }
    let mut session = session.reloaded();
    session.act(Action::Model(ModelAction::Undo));
    session.act(Action::Class(ClassAction::Restore));
    assert_eq!(session.model(), drawn);
    assert_eq!(*session.class.sheet, Sheet::read(SHEET).unwrap());
}

#[test]
fn a_right_model_is_still_marked_after_a_reload() {
    let mut session = open("f=p&task=model");
    session.edit(Edit::ToggleAtom(0, "p".to_owned()));
    session.act(Action::Lesson(LessonAction::Submit));
    assert_eq!(session.reloaded().is_marked_right(), Some(true));
}

#[test]
fn a_hand_in_to_last_weeks_sheet_gets_no_marks_for_an_exercise_that_came_again() {
    let retitled = SHEET.replace("week 3", "week 4");
    let changed = retitled.replace("<0>p -> <0><1>p", "p");
    for (sheet, totals) in [(retitled, &[5][..]), (changed, &[])] {
        let mut lecturer = open("");
        lecturer.drop_files(&[("a", HAND_IN), ("sheet.txt", &sheet)]);
        assert_eq!(lecturer.totals(), totals);
    }
}

#[test]
fn the_lecturer_is_told_of_a_loop_that_no_choices_close() {
    for (lines, is_fault) in [
        ("builtin: alternate", false),
        ("task: loop 1\nformula: <0>p & [1]q", false),
        ("task: loop 4\nformula: <0>p & [1]q", true),
        ("task: loop 2\nformula: <>p\nlogic: S4", true),
    ] {
        let mut session = open("");
        session.act(Action::Dialog(Some(Dialog::WriteSheet)));
        session.drop_files(&[("s", &format!("lucarne sheet 1\nexercise:\n{lines}"))]);
        assert_eq!(WritingScreen::new(&session.class).readings[0].is_fault, is_fault, "{lines}");
    }
}
