//! The editor of derivations, as a student types in it.

use super::open;
use crate::classroom::sheet::Sheet;
use crate::session::proofs::editor::{Cell, Column, Edit};
use crate::session::proofs::editor_screen::EditorScreen;
use crate::session::proofs::{Choice, Kind, ProofAction};
use crate::session::{Action, Lane, Session};
use crate::worker::derivation::Standing;

const FOUR: &str = "f=[]p -> [][]p&logic=S5&ask=valid&tab=proof&hand=1";
const HOMEWORK: [(&str, &str); 5] = [
    ("[]p -> <>[]p", "T"),
    ("<>[]p -> []<>[]p", "5"),
    ("<>[]p -> []p", "5"),
    ("[]<>[]p -> [][]p", "RM 3"),
    ("[]p -> [][]p", "PL 1, 2, 4"),
];

fn edit(session: &mut Session, edit: Edit) {
    session.act(Action::Proofs(ProofAction::Edit(edit)));
}

fn screen(session: &Session) -> EditorScreen {
    EditorScreen::new(&session.work.proofs.editor, session.context()).unwrap()
}

/// Types each field a character at a time, from the first row on.
fn write(session: &mut Session, lines: &[(&str, &str)]) {
    for (row, &(formula, reason)) in lines.iter().enumerate() {
        for (column, text) in [(Column::Formula, formula), (Column::Reason, reason)] {
            for end in 1..=text.len() {
                edit(session, Edit::Type(Cell { row, column }, text[..end].to_owned()));
            }
        }
    }
}

fn text(session: &Session) -> String {
    session.work.proofs.editor.answer().to_owned()
}

fn standings(session: &Session) -> Vec<Standing> {
    screen(session).rows.iter().flat_map(|shown| &shown.line).map(|line| line.standing).collect()
}

fn homework() -> Session {
    let mut session = open(FOUR);
    write(&mut session, &HOMEWORK);
    session
}

#[test]
fn a_typed_derivation_is_complete_in_its_logic_only_and_has_a_link() {
    let mut session = homework();
    assert_eq!((screen(&session).rows.len(), standings(&session)), (5, vec![Standing::Proved; 5]));
    assert!(screen(&session).proof.unwrap().latex().contains("(RM~3)"));
    let reopened = open(&session.link().write().unwrap());
    assert_eq!(screen(&reopened).proof, screen(&session).proof);

    let logic = "KT".parse().ok();
    session
        .act(Action::Ask(crate::question::Question { logic, ..session.problem.question.clone() }));
    use Standing::*;
    assert_eq!(standings(&session), [Proved, Wrong, Wrong, Conditional, Conditional]);
    assert!(screen(&session).summary.contains("no derivation can reach it"));
}

#[test]
fn a_line_has_no_mark_until_it_is_checked_as_it_stands() {
    let mut session = homework();
    let cell = Cell { row: 2, column: Column::Formula };
    session.reduce(Action::Proofs(ProofAction::Edit(Edit::Type(cell, "p".into()))));
    let screen = screen(&session);
    let current: Vec<bool> = screen.rows.iter().map(|shown| shown.is_current).collect();
    assert_eq!((current, screen.proof), (vec![true, true, false, false, false, false], None));
    assert!(session.wanted(Lane::Solver).is_some() && !session.work.proofs.editor.is_finished());
}

#[test]
fn a_wrong_step_gets_its_row_and_only_a_non_theorem_a_countermodel() {
    let mut session = open(FOUR);
    write(&mut session, &[("[]p -> p", "T"), ("p -> []p", "PL 1"), ("[]p -> <>p", "Taut")]);
    let line = |session: &Session, at: usize| screen(session).rows[at].line.clone().unwrap();
    assert_eq!(line(&session, 1).row, [("□p".to_owned(), false), ("p".to_owned(), true)]);
    edit(&mut session, Edit::Arrive(Cell::default()));
    assert!(screen(&session).countermodel.unwrap().1.starts_with("Line 2 is false at"));
    edit(&mut session, Edit::Arrive(Cell { row: 2, column: Column::Reason }));
    assert!(line(&session, 2).message.contains("is a theorem of S5"));
    assert_eq!(screen(&session).countermodel, None);

    edit(&mut session, Edit::Arrive(Cell::default()));
    session.act(Action::Hide(true));
    assert_eq!(screen(&session).countermodel, None);
}

#[test]
fn undo_takes_back_a_field_a_deletion_or_a_clearing() {
    let mut session = homework();
    let whole = text(&session);
    edit(&mut session, Edit::Undo);
    assert!(text(&session).ends_with("5. []p -> [][]p"));
    edit(&mut session, Edit::Redo);
    for change in [Edit::Remove(1), Edit::Insert(0), Edit::Clear] {
        edit(&mut session, change);
        assert_ne!(text(&session), whole);
        edit(&mut session, Edit::Undo);
        assert_eq!(text(&session), whole);
    }
    edit(&mut session, Edit::Insert(2));
    assert!(text(&session).ends_with("PL 1, 2, 5") && screen(&session).proof.is_some());
}

#[test]
fn each_formula_keeps_its_draft_and_a_link_does_not_overwrite_it() {
    let mut session = homework();
    let whole = text(&session);
    session.act(Action::Type("p -> p".into()));
    assert_eq!(text(&session), "");
    session.act(Action::Navigate(format!("{FOUR}&d=p%20Taut")));
    assert_eq!(text(&session), "1. p\tTaut");
    assert_eq!(text(&Session::new(FOUR, session.storage.clone())), whole);
    edit(&mut session, Edit::Undo);
    assert_eq!(text(&session), whole);
}

#[test]
fn whole_lines_can_be_typed_or_pasted_in_the_first_field_within_the_limits() {
    let mut session = open(FOUR);
    edit(&mut session, Edit::Type(Cell::default(), "1. []p -> <>[]p T".into()));
    edit(&mut session, Edit::Split(0));
    let rest = HOMEWORK[1..].iter().map(|(formula, reason)| format!("{formula}  {reason}\n"));
    let cursor = Cell { row: 1, column: Column::Formula };
    edit(&mut session, Edit::Type(cursor, rest.collect()));
    assert_eq!(text(&session), text(&homework()));
    edit(&mut session, Edit::Type(cursor, "p -> p  Taut\n".repeat(497)));
    assert!(screen(&session).refusal.unwrap().contains("limit of 500 lines"));
    assert_eq!(text(&session), text(&homework()));
}

#[test]
fn every_choice_has_a_link_and_a_bare_link_to_the_tab_means_a_derivation() {
    assert_eq!(open("f=p&tab=proof").work.proofs.choice.kind, Kind::Derivation);
    for start in ["f=p", "f=p&tab=proof"] {
        for (kind, is_by_hand) in
            [(Kind::Tree, false), (Kind::Tree, true), (Kind::Derivation, false)]
        {
            let (mut session, choice) = (open(start), Choice { kind, is_by_hand });
            session.act(Action::Proofs(ProofAction::Choose(choice)));
            assert_eq!(open(&session.link().write().unwrap()).work.proofs.choice, choice);
        }
    }
}

#[test]
fn every_built_in_derivation_can_be_done_by_its_rules_and_is_then_marked() {
    let sheet = Sheet::read(include_str!("../../learn/sheets/derivations.txt")).unwrap();
    let solutions = include_str!("../../../tests/data/derivation-solutions.txt");
    for exercise in &sheet.exercises {
        let (_, rest) = solutions.split_once(&format!("# {}\n", exercise.id)).unwrap();
        let mut session = open(&format!("exercise={}", exercise.id));
        let is_solved = |session: &Session| session.lessons.open.as_ref().unwrap().is_solved();
        assert!(!is_solved(&session) && screen(&session).proof.is_none());
        edit(&mut session, Edit::Type(Cell::default(), rest.split("\n\n").next().unwrap().into()));
        assert!(is_solved(&session), "{}: {:?}", exercise.id, screen(&session).rows);
        assert!(!session.link().write().unwrap().contains("&d="));
    }
}

#[test]
fn an_exercise_limits_the_rules_until_it_is_left() {
    let mut session = open("exercise=deriveboxand");
    let lines = [("p & q -> p", "Taut"), ("[](p & q) -> []p", "RM 1")];
    write(&mut session, &lines);
    let names: Vec<String> = screen(&session).rules.into_iter().map(|rule| rule.0).collect();
    assert_eq!(names, ["Taut", "Dual", "K", "MP", "Nec"]);
    assert!(
        screen(&session).rows[1].line.as_ref().unwrap().message.starts_with("RM is not allowed")
    );
    assert_eq!(
        text(&Session::new("exercise=deriveboxand", session.storage.clone())),
        text(&session)
    );
    session.act(Action::Leave);
    write(&mut session, &lines);
    assert!(screen(&session).proof.is_some());
}
