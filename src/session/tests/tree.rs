//! Trees on the page: stepping through Lucarne's, and building one by hand.

use fastrand::Rng;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::open;
use crate::session::logics::LogicAction;
use crate::session::model::ModelAction;
use crate::session::model::edit::Edit;
use crate::session::tree::TreeAction;
use crate::session::tree::hand::{HandAction, Remark};
use crate::session::tree::own::OwnAction;
use crate::session::tree::screen::{Controls, HandScreen, OwnScreen, ReadingScreen};
use crate::session::{Action, Session};
use crate::tree::typed::Field;
use crate::tree::words::plain;

/// Asks whether the formula is valid, and shows its tree.
fn tree_of(logic: &str, formula: &str, rest: &str) -> Session {
    let [logic, formula] = [logic, formula].map(|text| utf8_percent_encode(text, NON_ALPHANUMERIC));
    open(&format!("f={formula}&logic={logic}&ask=valid&tab=proof&proof=tree{rest}"))
}

impl Session {
    fn own_tree(&self) -> OwnScreen {
        OwnScreen::new(&self.work.trees, self.context()).ok().expect("the tree has come")
    }

    fn step_tree(&mut self, action: OwnAction) -> OwnScreen {
        self.act(Action::Tree(TreeAction::Own(action)));
        self.own_tree()
    }

    fn hand_tree(&self) -> HandScreen {
        HandScreen::new(&self.work.trees, self.problem.parsed.as_ref().unwrap(), self.context())
    }

    /// Acts on the tree by hand, and gives the remark that this leaves.
    fn by_hand(&mut self, action: HandAction) -> String {
        self.act(Action::Tree(TreeAction::Hand(action)));
        match self.hand_tree().remark {
            Some(Remark::Refusal(text) | Remark::Unreadable(text) | Remark::Note(text)) => {
                plain(&text)
            }
            Some(Remark::Hint(hint)) => plain(&hint.advice),
            Some(Remark::HintWanted) | None => String::new(),
        }
    }

    fn pick_line(&mut self, number: usize) -> String {
        self.by_hand(HandAction::PickLine(number - 1))
    }

    /// Picks a line, unless its number is 0, and types "formulas / world / second branch / edges".
    fn type_step(&mut self, number: usize, fields: &str) -> String {
        self.by_hand(HandAction::Deselect);
        if number > 0 {
            self.pick_line(number);
        }
        for (field, text) in [Field::Formulas, Field::World, Field::Second, Field::Edges]
            .into_iter()
            .zip(fields.split('/'))
        {
            self.by_hand(HandAction::Type(field, text.to_owned()));
        }
        self.by_hand(HandAction::Submit)
    }

    fn tree_lines(&self) -> usize {
        self.hand_tree().tree.lines.len()
    }

    fn reopened(&self) -> Session {
        open(&self.link().write().unwrap())
    }
}

#[test]
fn lucarnes_tree_is_stepped_through_with_the_worlds_of_its_branch() {
    let mut session = tree_of("S5", "<>[]p -> []p", "");
    assert!(session.own_tree().sentence.starts_with("Every branch is closed."));
    let mut screen = session.step_tree(OwnAction::ToStart);
    let mut worlds = vec![screen.worlds.capsules.len()];
    while screen.can_step {
        screen = session.step_tree(OwnAction::Step);
        worlds.push(screen.worlds.capsules.len());
        assert_eq!(session.reopened().own_tree().sentence, screen.sentence);
    }
    assert_eq!(worlds, [1, 1, 2, 3, 3, 3, 3, 3]);
    assert!(session.step_tree(OwnAction::PickLine(7)).sentence.starts_with("By 5"));
}

#[test]
fn under_density_an_open_branch_gives_a_model_and_then_goes_on_without_end() {
    let mut session = tree_of("1", "~(<0>q & [0]p)", "");
    let model = session.own_tree();
    assert!(model.goes_on && !model.leads_to_window && model.sentence.ends_with("not valid."));
    let further = session.step_tree(OwnAction::ToEnd);
    assert!(further.leads_to_window && further.outlook.contains("never ends"));
    assert!(further.worlds.capsules.len() > model.worlds.capsules.len() + 3);
}

#[test]
fn the_tour_steps_through_a_tree_that_never_ends() {
    let mut session = open("tour=19");
    assert_eq!(session.own_tree().count, "Step 3");
    let outlooks: Vec<_> = (0..12).map(|_| session.step_tree(OwnAction::Step).outlook).collect();
    assert!(outlooks.iter().any(|outlook| outlook.contains("never ends")), "{outlooks:?}");
}

#[test]
fn an_open_branch_that_gives_no_model_of_its_own_is_cut_early() {
    let screen = tree_of("1", "~(<0>q & [0]([1]p | [1]~q))", "").own_tree();
    assert_eq!((screen.goes_on, screen.count.as_str()), (true, "21 lines"));
}

#[test]
fn a_frame_step_is_taken_whichever_edge_is_picked_and_no_line_is_given_twice() {
    let mut session = tree_of("S5", "<>[]p -> []p", "&hand=1&practise=1");
    for (line, fields) in [
        (1, "<>[]p/0"),
        (1, "<>[]p, ~[]p/0"),
        (2, "[]p/1//0 R 1"),
        (3, "~p/2//0 R 2"),
        (4, "///1 R 2"),
        (4, "///1 R 1"),
    ] {
        assert_eq!(session.type_step(line, fields), "", "{fields}");
    }
    assert_eq!(session.hand_tree().tree.lines.len(), 9);
    assert!(session.type_step(4, "///1 R 0").ends_with("follows in more than one step."));
    assert!(session.type_step(1, "~<>[]p/0/[]p").contains("does not branch"));
    assert!(session.type_step(1, "<>[]p, <>~p/0").starts_with("No rule gives “◇¬p”"));
}

#[test]
fn lucarnes_tree_is_not_shown_while_the_verdict_is_hidden() {
    let session = tree_of("K", "p -> p", "&hide=1");
    assert!(OwnScreen::new(&session.work.trees, session.context()).is_err());
}

#[test]
fn in_free_play_a_line_applies_its_rule_and_undo_takes_back_the_closing_too() {
    let mut session = tree_of("K", "[](p & q) -> []p", "&hand=1");
    session.pick_line(1);
    assert!(session.pick_line(2).contains("needs an edge"));
    assert_eq!(session.by_hand(HandAction::AskHint), "This branch can be closed. Use line 3.");
    [3, 2, 6].into_iter().for_each(|line| _ = session.pick_line(line));
    assert!(session.hand_tree().is_finished && session.reopened().hand_tree().is_finished);
    session.by_hand(HandAction::Undo);
    assert_eq!((session.tree_lines(), session.hand_tree().is_finished), (6, false));
    session.by_hand(HandAction::Clear);
    assert_eq!(session.work.trees.answer(), "");
    session.by_hand(HandAction::Redo);
    session.by_hand(HandAction::Redo);
    assert!(session.hand_tree().is_finished);
}

#[test]
fn typed_steps_are_refused_with_their_causes_and_cannot_be_clicked_through() {
    let mut session = tree_of("S4", "<>[]p -> []p | q & q", "&hand=1&practise=1");
    session.pick_line(1);
    assert_eq!(
        (session.by_hand(HandAction::Submit).as_str(), session.tree_lines()),
        ("Say what the rule gives.", 1)
    );
    for (line, fields, remark) in [
        (1, "<>[]p/0/~([]p | q & q)", "does not branch"),
        (1, "<>[]p, ~([]p | q & q)/0", ""),
        (3, "~[]p, ~(q & q)/0", ""),
        (5, "~q/0", "This formula branches"),
        (2, "[]p/0//0 R 0", "is not new"),
        (2, "[]p/1", "also gives the edge"),
        (2, "///0 R 1", "also gives a formula"),
        (2, "[]p/1//0 R 1", ""),
        (4, "~p/2//0 R 2", ""),
        (7, "p/2", "The edge w₁ R w₂ is not on this branch"),
        (0, "///1 R 2", "This logic lacks the rule 5"),
        (7, "///1 R 1", ""),
        (7, "p/1", ""),
    ] {
        let given = session.type_step(line, fields);
        assert!(
            given.contains(remark) && given.is_empty() == remark.is_empty(),
            "{fields}: {given}"
        );
    }
    session.pick_line(9);
    assert!(session.pick_line(11).contains("different worlds"));
}

#[test]
fn a_typed_branch_stays_open_until_the_student_closes_it() {
    let mut session = tree_of("K", "p -> p", "&hand=1&practise=1");
    session.type_step(1, "p, ~p/0");
    assert!(!session.hand_tree().is_finished);
    assert!(session.by_hand(HandAction::ReadOff).contains("holds a contradiction"));
    session.by_hand(HandAction::BeginClosing);
    session.pick_line(3);
    session.pick_line(2);
    assert!(session.hand_tree().is_finished);
}

#[test]
fn the_pieces_spell_what_a_rule_gives_in_every_notation() {
    for (logic, formula) in [
        ("K", "[]p -> (p -> q) -> r"),
        ("2", "[1]p1 -> <2>q & r"),
        ("K", "[b]p -> <a>p"),
        ("tense", "[F]p -> <P>p"),
    ] {
        let mut session = tree_of(logic, formula, "&hand=1&practise=1");
        session.pick_line(1);
        let Controls::Form(form) = session.hand_tree().controls else {
            panic!("{formula} has no form")
        };
        for piece in [Some(form.operands[0].1), None, Some(form.operands[1].1)] {
            session.by_hand(HandAction::Append(piece));
        }
        assert_eq!(
            (session.by_hand(HandAction::Submit), session.tree_lines()),
            (String::new(), 3),
            "{formula}"
        );
    }
}

#[test]
fn an_open_tree_is_finished_by_a_model_that_fits_its_branch_and_its_logic() {
    let mut session = tree_of("S4", "p -> []p", "&hand=1&practise=1");
    session.type_step(1, "p, ~[]p/0");
    assert!(session.by_hand(HandAction::ReadOff).contains("line 3 has more to give"));
    session.type_step(3, "~p/1//0R1");
    session.by_hand(HandAction::ReadOff);
    let edits = [
        (Edit::AddEdge((0, 0, 0)), "breaks the T axiom"),
        (Edit::AddEdge((1, 0, 1)), "does not fit the branch"),
        (Edit::ToggleAtom(0, "p".to_owned()), "not valid"),
    ];
    for (edit, reason) in edits {
        assert!(!session.work.trees.is_finished());
        session.by_hand(HandAction::Model(ModelAction::Edit(edit)));
        let mark = ReadingScreen::new(&session.work.trees).unwrap().mark;
        assert!(mark.reason.contains(reason), "{}", mark.reason);
    }
    assert!(session.work.trees.is_finished() && session.reopened().work.trees.is_finished());
    assert_eq!(session.work.model.edited(), None);
    session.by_hand(HandAction::BackToTree);
    session.by_hand(HandAction::Undo);
    assert!(!session.work.trees.is_finished() && !session.work.trees.answer().contains("model"));
}

#[test]
fn a_tree_outlasts_a_slip_in_the_formula_box_and_a_damaged_link_keeps_its_right_steps() {
    let mut session = tree_of("K", "[]p -> p", "&hand=1");
    session.pick_line(1);
    session.act(Action::Type("[]p -> pp".to_owned()));
    assert_eq!(session.tree_lines(), 1);
    session.act(Action::Type("[]p -> p".to_owned()));
    assert_eq!(session.tree_lines(), 3);
    let damaged =
        tree_of("K", "[]p -> p", "&hand=1&tree=tree+1%0A1+1:+0+[]p%0A2:+0+0+0").hand_tree();
    assert!(
        matches!(damaged.remark, Some(Remark::Refusal(why)) if why.contains("lacks the rule T"))
    );
    assert_eq!(damaged.tree.lines.len(), 2);
}

#[test]
fn a_tree_is_kept_as_a_draft_and_is_taken_on_to_a_stronger_logic() {
    let mut session = tree_of("KT", "[]p -> p", "&hand=1");
    session.pick_line(1);
    let later = Session::new("f=[]p-%3Ep&logic=KT&ask=valid", session.storage.clone());
    assert_eq!(later.tree_lines(), 3);
    session.by_hand(HandAction::Type(Field::Edges, "0R0".to_owned()));
    session.by_hand(HandAction::Submit);
    for (logic, lines) in [("S4", 4), ("K", 1), ("KT", 4)] {
        session.act(Action::Logics(LogicAction::Choose(Some(logic.parse().unwrap()))));
        assert_eq!(session.tree_lines(), lines, "{logic}");
    }
}

#[test]
fn after_any_actions_the_link_opens_the_same_tree() {
    let mut random = Rng::with_seed(1);
    for logic in ["K", "S5", "KDe", "KD4"] {
        let mut session =
            tree_of(logic, "[](p | <>q) & <>(q <-> r) -> []<>p | <>(r & q)", "&hand=1");
        for _ in 0..80 {
            let (line, screen) = (random.usize(..=session.tree_lines()), session.hand_tree());
            let action = match (random.u8(..16), screen.controls) {
                (0..=3, Controls::Offers(offers)) if !offers.is_empty() => {
                    HandAction::Take(random.choice(offers).unwrap().1)
                }
                (4, _) => HandAction::Undo,
                (5, _) => HandAction::Redo,
                (6, _) => HandAction::PickEnd(line),
                (7, _) => HandAction::ReadOff,
                (8, _) => HandAction::BeginClosing,
                _ => HandAction::PickLine(line),
            };
            session.by_hand(action);
            assert_eq!(
                session.reopened().work.trees.answer(),
                session.work.trees.answer(),
                "{logic}"
            );
        }
        assert!(session.tree_lines() > 5, "{logic}");
    }
}

#[test]
fn an_exercise_has_typed_steps_no_hints_and_a_draft_and_is_marked_once_it_is_closed() {
    let link = "v=1&f=p-%3Ep&ask=valid&task=tree";
    let mut session = open(link);
    assert_eq!(session.shown_tree(), Some(true));
    session.pick_line(1);
    assert_eq!((session.by_hand(HandAction::AskHint), session.tree_lines()), (String::new(), 1));
    session.type_step(1, "p, ~p/0");
    assert!(!session.link().write().unwrap().contains("&tree="));
    let mut session = Session::new(link, session.storage.clone());
    session.pick_line(2);
    assert!(session.context().is_exercise_open);
    session.pick_line(3);
    assert!(session.lessons.open.unwrap().is_solved());
}
