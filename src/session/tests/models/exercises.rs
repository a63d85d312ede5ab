//! The exercises on given models, answered with the controls of the page.

use super::{act, edit, line, open, screen};
use crate::figure::model::Element;
use crate::figure::scene::Tone;
use crate::session::lessons::{Chapter, LessonAction};
use crate::session::model::ModelAction::{self, Answer, Connect, Pick};
use crate::session::model::edit::Edit;
use crate::session::model::exercise::AnswerAction::{ToggleAtom, ToggleNowhere, Type, Valid};
use crate::session::model::screen::drawing::Board;
use crate::session::model::screen::exercise::ExerciseScreen;
use crate::session::{Action, Session};

/// Whether the answer is right after these actions. `None` if it gets no mark.
fn check(session: &mut Session, actions: impl IntoIterator<Item = ModelAction>) -> Option<bool> {
    act(session, actions);
    session.act(Action::Lesson(LessonAction::Submit));
    Some(session.lessons.open.as_ref()?.mark.as_ref()?.is_right)
}

fn board(session: &Session) -> Option<Board> {
    ExerciseScreen::new(&session.work.model).unwrap().unwrap().board
}

/// The worlds and the number of arrows that are marked as the cause of a wrong answer.
fn blamed(session: &Session) -> (Vec<String>, usize) {
    let scene = board(session).unwrap().scene;
    let worlds = scene
        .capsules
        .iter()
        .filter(|world| world.tone == Tone::Bad)
        .map(|world| world.name.clone());
    (worlds.collect(), scene.arrows.iter().filter(|arrow| arrow.tone != Tone::Plain).count())
}

#[test]
fn a_wrong_answer_is_shown_in_the_figure_until_it_is_changed() {
    let mut session = open("exercise=wherebox");
    assert_eq!(check(&mut session, [Pick(0), Pick(1), Pick(2)]), Some(false));
    assert_eq!(blamed(&session), (vec!["1".to_owned()], 1));
    act(&mut session, [Pick(0)]);
    assert_eq!(blamed(&session), (vec![], 0));
    assert_eq!(check(&mut session, []), Some(true));

    let mut session = open("exercise=framechain");
    assert_eq!(check(&mut session, [Answer(Valid(true))]), Some(false));
    assert_eq!(blamed(&session), (vec!["1".to_owned()], 2));
    assert_eq!(check(&mut session, [Pick(0), Answer(ToggleAtom(1, "p".into()))]), Some(true));

    let mut session = open("exercise=writecontingent");
    assert!(board(&session).is_none());
    assert_eq!(check(&mut session, [Answer(Type("<>p".into()))]), Some(false));
    assert_eq!(blamed(&session).0.len(), 1);
    assert_eq!(check(&mut session, [Answer(Type("~[]p & ~[]~p".into()))]), Some(true));

    let mut session = open("exercise=apartchoice");
    assert_eq!(check(&mut session, [Answer(Type("<><>p".into()))]), Some(false));
    assert_eq!(blamed(&session), (vec!["a".to_owned()], 2));
    assert_eq!(check(&mut session, [Answer(Type("[]<>p".into()))]), Some(true));

    let mut session = open("exercise=bisimloop");
    assert_eq!(check(&mut session, [Connect(0, 2), Pick(3), Pick(1)]), Some(false));
    assert_eq!(blamed(&session), (vec!["2".to_owned(), "b".to_owned()], 1));
    assert_eq!(
        board(&session).unwrap().ties.iter().map(|tie| tie.tone).collect::<Vec<_>>(),
        [Tone::Plain, Tone::Bad]
    );
    assert_eq!(check(&mut session, [Connect(4, 1)]), Some(true));
}

#[test]
fn whatever_is_clicked_is_an_answer_that_is_marked_and_comes_back() {
    let mut random = fastrand::Rng::with_seed(3);
    for id in ["whereknows", "framedense", "bisimcount"] {
        let mut session = open(&format!("exercise={id}"));
        for _ in 0..60 {
            let [u, v] = [(); 2].map(|()| random.usize(..8));
            let actions = [
                Pick(u),
                Connect(u, v),
                ModelAction::Select(Some(Element::World(u))),
                ModelAction::RemoveSelected,
                Answer(ToggleNowhere),
                Answer(Valid(u < 3)),
                Answer(ToggleAtom(u, "p".into())),
            ];
            let mark = check(&mut session, random.choice(actions));
            let answer = session.answer();
            assert_eq!(mark.is_some(), !answer.is_empty(), "{id}: {answer}");
            assert!(board(&session).is_some());
            if u == v {
                session.act(Action::Begin(Chapter::Exercise(id.to_owned())));
                assert_eq!(session.answer(), answer);
            }
        }
    }
}

#[test]
fn a_fixed_frame_cannot_be_changed_and_a_limit_is_pointed_out() {
    let mut session = open("exercise=buildvaluation");
    for change in [
        Edit::AddWorld(None),
        Edit::AddEdge((0, 0, 0)),
        Edit::RemoveWorld(4),
        Edit::Rename(0, "u".into()),
    ] {
        edit(&mut session, [change]);
        assert!(screen(&session).drawing.error.unwrap().contains("fixes the worlds"));
    }
    assert_eq!(
        check(&mut session, [ModelAction::Edit(Edit::ToggleAtom(3, "p".into()))]),
        Some(true)
    );

    let mut session = open("exercise=buildtwo");
    edit(&mut session, [Edit::AddWorld(None), Edit::AddWorld(None)]);
    assert_eq!(screen(&session).faults, ["The model has 3 worlds, and may have at most 2."]);
}

#[test]
fn the_given_model_stays_for_free_play() {
    let mut session = open("exercise=wherebox");
    session.act(Action::Leave);
    assert_eq!(line(&session), "1 -> 2, 1 -> 3, 2 -> 2; p: 2; q: 2 3");
}
