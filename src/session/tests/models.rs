use super::open;
use crate::certificate::{Frame, Model, World, check_model};
use crate::common::{for_all, small_problems};
use crate::figure::model::Drawing;
use crate::session::model::ModelAction;
use crate::session::model::edit::{Edit, apply, load};
use crate::session::model::screen::ModelScreen;
use crate::session::{Action, Session};

fn edit(session: &mut Session, edits: impl IntoIterator<Item = Edit>) -> Model {
    edits.into_iter().for_each(|edit| session.act(Action::Model(ModelAction::Edit(edit))));
    (*session.model().unwrap().model).clone()
}

#[test]
fn removing_a_world_renumbers_the_rest_and_undo_restores_it() {
    let mut session = open("f=<0>p");
    session.act(Action::Model(ModelAction::Blank));
    let edits = [
        Edit::AddWorld(None),
        Edit::AddWorld(None),
        Edit::AddEdge((0, 0, 1)),
        Edit::AddEdge((2, 0, 0)),
        Edit::ToggleAtom(2, "p₁".into()),
        Edit::MakeRoot(2),
    ];
    let before = edit(&mut session, edits);
    let worlds = vec![World::default(), World { atoms: vec!["p1".into()] }];
    assert_eq!(
        edit(&mut session, [Edit::RemoveWorld(1)]),
        Model { root: 1, worlds, edges: vec![(1, 0, 0)] }
    );
    session.act(Action::Model(ModelAction::Undo));
    for (bad, why) in [
        (Edit::RemoveWorld(2), "root"),
        (Edit::AddEdge((0, 1, 0)), "no index 1"),
        (Edit::AddEdge((0, 0, 3)), "no world 3"),
        (Edit::ToggleAtom(0, "p & q".into()), "not an atom"),
    ] {
        assert_eq!(edit(&mut session, [bad]), before);
        assert!(session.work.model.error.as_ref().unwrap().to_string().contains(why));
    }
}

#[test]
fn only_a_move_changes_the_place_of_a_world() {
    let mut session = open("f=<0>p %26 <0>~p %26 <0><1>q&tab=model");
    let shown = |session: &Session| -> Vec<_> {
        let scene = ModelScreen::new(&session.work.model, session.context()).ok().unwrap().scene;
        scene.capsules.iter().map(|world| world.at).collect()
    };
    let mut places = shown(&session);
    for change in [
        Edit::AddWorld(Some((-200, 40))),
        Edit::AddEdge((0, 0, places.len())),
        Edit::ToggleAtom(1, "aratherlongatom".into()),
        Edit::Repair,
        Edit::AddWorld(None),
        Edit::MakeRoot(2),
    ] {
        edit(&mut session, [change]);
        assert_eq!(shown(&session)[..places.len()], places);
        places = shown(&session);
    }
    edit(&mut session, [Edit::RemoveWorld(1)]);
    places.remove(1);
    assert_eq!(shown(&open(&session.link().write().unwrap())), places);
}

#[test]
fn every_subformula_is_listed_and_no_two_look_alike() {
    let long = (0..150).map(|i| format!("p{i}")).collect::<Vec<_>>().join(" | ");
    let mut session = open(&format!("f={long}&tab=model"));
    (0..4).for_each(|_| session.act(Action::Model(ModelAction::MoreSubformulas)));
    let listed = ModelScreen::new(&session.work.model, session.context()).ok().unwrap().subformulas;
    let texts: std::collections::BTreeSet<&str> = listed.iter().map(|part| &*part.text).collect();
    assert_eq!(texts.len(), 299);
}

#[test]
fn repair_makes_any_model_dense() {
    let edges = proptest::collection::vec((0..4usize, 0..4u8, 0..4usize), 0..8);
    for_all(300, (small_problems(), edges), |(case, mut edges)| {
        edges.retain(|edge| edge.1 <= case.logic.highest_index());
        let model = Model { root: 0, worlds: vec![World::default(); 4], edges: edges.clone() };
        let repaired =
            apply(&case.problem(), std::rc::Rc::new(model).into(), Edit::Repair).unwrap().model;
        assert_eq!(Frame::new(&repaired).first_fault(&case.logic.into()), None);
        assert!(edges.iter().all(|edge| repaired.edges.contains(edge)));
    });
}

#[test]
fn repair_keeps_the_formula_true_where_a_loop_would_not() {
    let problem = open("f=<0>[1]false").problem.question.problem().unwrap();
    let model = [Edit::AddWorld(None), Edit::AddEdge((0, 0, 1)), Edit::Repair]
        .into_iter()
        .try_fold(Drawing::blank(), |model, edit| apply(&problem, model, edit));
    assert_eq!(check_model(&problem, &model.unwrap().model), Ok(()));
}

#[test]
fn a_saved_model_loads_and_a_broken_one_is_named() {
    let (json, logic) = (
        r#"{"root":0,"worlds":[{"atoms":[]},{"atoms":["p"]}],"edges":[[0,0,1],[1,1,1]]}"#,
        &crate::logic::Logic::pi(1).into(),
    );
    let model = load(json, logic).unwrap();
    assert_eq!(model.json(), json);
    assert_eq!(load(&format!(r#"{{"verdict":"sat","model":{json}}}"#), logic), Ok(model));
    for (from, to, why) in [
        ("[0,0,1]", "[0,0,2]", "world 2"),
        ("[1,1,1]", "[1,2,1]", "no index 2"),
        ("\"root\":0,", "", "root"),
    ] {
        assert!(load(&json.replace(from, to), logic).unwrap_err().to_string().contains(why));
    }
}

#[test]
fn a_file_is_listed_with_its_verdicts() {
    let mut session = open("f=p");
    session.act(Action::Files(vec![(
        "sheet.txt".into(),
        "\u{feff}# Sheet 1\r\n<0>p\r\n\r\np & ~p\r\n[?]p\r\n".into(),
    )]));
    let words: Vec<_> = session
        .listing
        .as_ref()
        .unwrap()
        .decided
        .iter()
        .map(|found| found.finding.as_ref().ok().map(|finding| finding.word()))
        .collect();
    assert_eq!(words, [Some("satisfiable"), Some("unsatisfiable"), None]);
    session.act(Action::OpenEntry(1));
    assert_eq!(session.word(), Some("unsatisfiable"));
}

#[test]
fn delete_removes_what_was_selected_last() {
    let mut session = open("f=<0>p");
    session.act(Action::Model(ModelAction::Blank));
    for action in [
        ModelAction::Edit(Edit::AddWorld(None)),
        ModelAction::Edit(Edit::ToggleAtom(1, "p".into())),
        ModelAction::Edit(Edit::AddWorld(None)),
        ModelAction::RemoveSelected,
        ModelAction::RemoveSelected,
    ] {
        session.act(Action::Model(action));
    }
    let model = &session.work.model.edited().unwrap().model;
    assert_eq!(model.worlds.iter().map(|world| world.atoms.len()).collect::<Vec<_>>(), [0, 1]);
}
