mod exercises;

use super::open;
use crate::certificate::{Frame, Model, World, check_model};
use crate::common::{for_all, small_problems};
use crate::figure::model::{Drawing, Element};
use crate::figure::scene::Tone;
use crate::session::model::ModelAction;
use crate::session::model::edit::{Edit, apply, load};
use crate::session::model::inquiry::{InquiryAction, Topic};
use crate::session::model::screen::truth::TruthScreen;
use crate::session::model::screen::{Findings, ModelScreen};
use crate::session::{Action, Session};

fn edit(session: &mut Session, edits: impl IntoIterator<Item = Edit>) -> Model {
    edits.into_iter().for_each(|edit| session.act(Action::Model(ModelAction::Edit(edit))));
    (*session.model().unwrap().model).clone()
}

fn screen(session: &Session) -> ModelScreen {
    ModelScreen::new(&session.work.model, session.context()).ok().unwrap()
}

fn truth(session: &Session) -> TruthScreen {
    let Findings::Truth(truth) = screen(session).findings else { panic!("another topic is open") };
    truth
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
        let scene = ModelScreen::new(&session.work.model, session.context())
            .ok()
            .unwrap()
            .drawing
            .board
            .scene;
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
    let listed = truth(&session).subformulas;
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

fn act(session: &mut Session, actions: impl IntoIterator<Item = ModelAction>) {
    actions.into_iter().for_each(|action| session.act(Action::Model(action)));
}

/// The Model tab of `fragment`, with a model that was typed in one line.
fn typed(fragment: &str, line: &str) -> Session {
    let mut session = open(&format!("{fragment}&tab=model"));
    act(&mut session, [ModelAction::TypeLine(line.to_owned()), ModelAction::LoadLine]);
    assert_eq!(session.work.model.error, None);
    session
}

fn line(session: &Session) -> String {
    screen(session).figure.drawing.line()
}

fn reopened(session: &Session) -> Session {
    open(&session.link().write().unwrap())
}

#[test]
fn a_relation_keeps_its_edges_when_the_formula_numbers_its_letters_afresh() {
    let mut drawn = open("f=[a]r %26 [b]r&tab=model");
    act(&mut drawn, [ModelAction::Blank]);
    edit(&mut drawn, [Edit::AddWorld(None), Edit::ToggleAtom(1, "r".into())]);
    act(
        &mut drawn,
        [ModelAction::Connect(0, 1), ModelAction::DrawWith("b".into()), ModelAction::Connect(0, 0)],
    );
    // As the second release wrote it, with no names.
    let old = r#"f=[a]r %26 [b]r&tab=model&m={"root":0,"worlds":[{"atoms":[]},{"atoms":["r"]}],"edges":[[0,0,1],[0,1,0]]}"#;
    for mut session in [drawn, open(old)] {
        for (text, value) in
            [("[b", None), ("[b]r", Some("false")), ("[a]r", Some("true")), ("<c>r", Some("false"))]
        {
            session.act(Action::Type(text.to_owned()));
            for session in [&session, &reopened(&session)] {
                assert_eq!(line(session), "w0 -a-> w1, w0 -b-> w0; r: w1", "{text}");
                assert_eq!(
                    screen(session).summary,
                    value.map(|value| format!("The formula is {value} at the root $w₀$."))
                );
            }
        }
    }
}

#[test]
fn worlds_keep_their_names_through_edits_and_links() {
    let mut session = typed("f=p&logic=K", "1 -> 2, 2 -> 3");
    edit(
        &mut session,
        [Edit::RemoveWorld(1), Edit::Rename(1, " end ".into()), Edit::AddWorld(None)],
    );
    assert_eq!(line(&reopened(&session)), "1, end, 2");
    for (name, why) in [("end", "another world"), ("a b", "cannot name")] {
        edit(&mut session, [Edit::Rename(0, name.into())]);
        assert!(screen(&session).drawing.error.unwrap().contains(why));
    }
    let mut session = typed("f=p&logic=K", "w0, w1, w2");
    edit(&mut session, [Edit::RemoveWorld(1)]);
    assert_eq!(line(&session), "w0, w2");
}

#[test]
fn four_joins_make_a_model_of_two_agents_in_s5() {
    let mut session = typed("f=[a]p %26 [b]p&logic=S5", "1, 2, 3, 4");
    act(
        &mut session,
        [ModelAction::Connect(0, 1), ModelAction::Connect(2, 3), ModelAction::DrawWith("b".into())],
    );
    act(&mut session, [ModelAction::Connect(0, 2), ModelAction::Connect(3, 1)]);
    let screen = screen(&session);
    assert_eq!((screen.figure.drawing.model.edges.len(), screen.faults), (16, vec![]));
    assert_eq!(screen.drawing.board.scene.arrows.len(), 4);
    act(&mut session, [ModelAction::Connect(0, 1)]);
    assert!(line(&session).contains("1 =b= 2 =b= 3 =b= 4"));
}

#[test]
fn in_tense_logic_one_arrow_is_both_directions() {
    let mut session = typed("f=<F><P>p&logic=tense", "1 -> 2, 3; p: 1");
    act(&mut session, [ModelAction::Connect(1, 2)]);
    let shown = screen(&session);
    assert_eq!(shown.figure.drawing.model.edges, [(0, 0, 1), (1, 0, 2), (1, 1, 0), (2, 1, 1)]);
    assert_eq!((shown.drawing.board.scene.arrows.len(), shown.drawing.relations.len()), (2, 1));
    assert!(shown.faults.is_empty() && shown.summary.unwrap().contains("is true"));
    assert_eq!(edit(&mut session, [Edit::RemoveEdge((0, 0, 1))]).edges, [(1, 0, 2), (2, 1, 1)]);
}

#[test]
fn a_repair_that_needs_too_many_edges_is_refused() {
    let chain: Vec<String> = (0..6000).map(|world| world.to_string()).collect();
    let mut session = typed("f=p&logic=K4", &chain.join("->"));
    assert_eq!(edit(&mut session, [Edit::Repair]).edges.len(), 5999);
    assert!(screen(&session).drawing.error.unwrap().contains("the limit is 100000"));
}

#[test]
fn model_files_of_other_shapes_open_with_their_names() {
    for (file, wanted) in [
        (
            &include_bytes!("../../../../tests/data/model-named-worlds.json")[..],
            "home -> home, home -> away, away -> away; q: home",
        ),
        (include_bytes!("../../../../tests/data/model-edge-pairs.json"), "w0 -> w1; q: w0"),
        (include_bytes!("../../../../tests/data/model-other-shape.json"), "u -> v; q: v"),
    ] {
        let mut session = open("f=q");
        session.act(Action::Files(vec![("model.json".into(), file.into())]));
        assert_eq!(line(&reopened(&session)), wanted);
    }
}

#[test]
fn the_reason_is_given_at_the_selected_world_and_a_step_shows_its_edge() {
    let mut session = typed("f=[]<>p&logic=K", "1 -> 2, 2 -> 3, 3 -> 3; p: 2");
    let whole = truth(&session).unexplained;
    act(
        &mut session,
        [ModelAction::Highlight(whole), ModelAction::Pick(1), ModelAction::ShowStep(Some(1))],
    );
    let sentences: Vec<String> =
        truth(&session).reason.steps.iter().map(|step| step.sentence.replace('$', "")).collect();
    assert_eq!(
        sentences,
        [
            "□◇p is false at 2, since 2 sees 3, where ◇p is false.",
            "◇p is false at 3, since 3 sees only 3, where p is false."
        ]
    );
    assert_eq!(screen(&session).figure.marked, [(Element::Edge((2, 0, 2)), Tone::Lit)]);
}

#[test]
fn what_is_said_of_a_frame_follows_its_edges_and_is_never_stale() {
    let is_valid = |session: &Session| match screen(session).findings {
        Findings::Frame(frame) => frame.is_valid,
        _ => panic!("another topic is open"),
    };
    let mut session = typed("f=[]p -> [][]p&logic=K&about=frame", "1 -> 2, 2 -> 3; q: 1");
    assert_eq!(is_valid(&session), Some(false));
    assert_eq!(line(&session), "1 -> 2, 2 -> 3; p: 2");
    session.reduce(Action::Model(ModelAction::Connect(0, 2)));
    assert_eq!(is_valid(&session), None);
    act(&mut session, [ModelAction::Select(None)]);
    assert_eq!(is_valid(&session), Some(true));
    act(&mut session, [ModelAction::Inquire(InquiryAction::Probe("[]p -> p".into()))]);
    assert_eq!(is_valid(&reopened(&session)), Some(false));
    act(&mut session, [ModelAction::Inquire(InquiryAction::Topic(Topic::Truth))]);
    assert!(line(&session).ends_with("; q: 1"));
}

#[test]
fn two_worlds_get_a_bisimulation_or_a_formula_also_through_a_link() {
    let finding = |session: &Session| match screen(&reopened(session)).findings {
        Findings::Bisimulation(found) => {
            (found.sentences[0].replace('$', ""), found.board.unwrap().ties.len())
        }
        _ => panic!("another topic is open"),
    };
    let mut session = typed("f=p&logic=K&about=bisimulation", "1 -> 2, 2 -> 2; p: 2");
    assert_eq!(
        finding(&session),
        ("They are not bisimilar: ¬p is true at 1 and false at 2.".into(), 0)
    );
    let second =
        [InquiryAction::TypeOther("a -> b, b <-> c; p: b c".into()), InquiryAction::LoadOther];
    act(&mut session, second.map(ModelAction::Inquire));
    assert_eq!(
        finding(&session),
        ("1 and a are bisimilar, so no formula tells them apart.".into(), 3)
    );
    act(&mut session, [ModelAction::SwapModels, ModelAction::Pick(2), ModelAction::Pick(4)]);
    assert!(finding(&session).0.starts_with("c and 2 are bisimilar"));
}
