//! The chooser, what the axioms did, the map, and the Frame tab.

use super::open;
use crate::figure::tab::Tab;
use crate::logic::Logic;
use crate::session::context::Pending;
use crate::session::logics::LogicAction;
use crate::session::logics::screen::chooser::Chooser;
use crate::session::logics::screen::comparison::{ComparisonScreen, MapEntry, ShownEvidence};
use crate::session::logics::screen::frame::FrameScreen;
use crate::session::proofs::ProofAction;
use crate::session::proofs::screen::ProofScreen;
use crate::session::tabs::TabRow;
use crate::session::tree::screen::OwnScreen;
use crate::session::{Action, Dialog, Lane, Session};
use crate::worker::Failure;

fn frame_screen(session: &Session) -> FrameScreen {
    FrameScreen::new(&session.work.logics, session.context())
}

fn comparison_screen(session: &Session) -> Result<ComparisonScreen, Pending> {
    ComparisonScreen::new(&session.work.logics, session.context())
}

fn proof_screen(session: &Session) -> ProofScreen {
    ProofScreen::new(&session.work.proofs, session.context())
}

fn comparison(formula: &str, logic: &str) -> Session {
    open(&format!("f={formula}&logic={logic}&ask=valid&tab=density"))
}

fn needed(session: &Session) -> Vec<String> {
    let needed = comparison_screen(session).unwrap().effect.unwrap().needed.listed;
    needed.into_iter().map(|condition| condition.formula).collect()
}

/// What the model in view is said to break, if a model is in view.
fn fault(session: &Session) -> Option<String> {
    match comparison_screen(session).unwrap().shown.unwrap().evidence.unwrap() {
        ShownEvidence::Model { fault, .. } => fault,
        ShownEvidence::Proof { .. } => None,
    }
}

#[test]
fn the_needed_axioms_are_enough_and_each_rules_out_a_model() {
    for (formula, logic, axioms) in [
        ("[0][1][2]p -> [0]p", "4", &["□₀□₁p → □₀p", "□₁□₂p → □₁p"][..]),
        ("[1][2]p -> [1]p", "4", &["□₁□₂p → □₁p"]),
        ("[0]p -> [0]p", "4", &[]),
        ("[0]p -> p", "4", &[]),
        ("[]p -> [][]p", "KDT45", &["□p → □□p"]),
        ("[]p -> [][]p", "S5", &["□p → p", "◇p → □◇p"]),
        ("[][]p <-> []p", "KD4,KDe", &["◇p → ◇◇p", "□p → □□p"]),
        ("[k]p -> [b][k]p", "S5,<z>p-><z><z>p", &[]),
        ("[k]p -> [b]p", "K45,[k]p->[b]p", &["⟨b⟩p → ⟨k⟩p"]),
    ] {
        let mut session = comparison(formula, logic);
        assert_eq!(needed(&session), axioms, "{formula}");
        assert_eq!(fault(&session).is_some(), !axioms.is_empty(), "{formula}");
        let omissions = comparison_screen(&session).unwrap().effect.unwrap().omissions;
        assert_eq!(omissions.len(), if axioms.len() > 1 { axioms.len() } else { 0 });
        for omission in omissions {
            session.act(Action::Logics(LogicAction::Compare(omission.logic)));
            assert!(fault(&session).unwrap().contains(&omission.axiom), "{formula}");
        }
    }
}

#[test]
fn a_hidden_verdict_hides_the_map() {
    let session = open("f=[]p->p&ask=valid&tab=density&hide=1");
    assert_eq!(comparison_screen(&session), Err(Pending::VerdictHidden));
}

#[test]
fn only_a_failure_that_can_pass_is_tried_again() {
    for (failure, can_retry) in
        [(Failure::WorkerCrashed, true), (Failure::Internal("a bug".to_owned()), false)]
    {
        let mut session = open("f=[]p->p&ask=valid");
        session.reduce(Action::Tab(Tab::Comparison));
        let request = session.wanted(Lane::Solver).unwrap();
        session.act(Action::JobDone(Lane::Solver, request, Err(failure)));
        let screen = comparison_screen(&session).unwrap();
        assert!(screen.map.iter().all(|entry| entry.is_yes.is_none()));
        assert_eq!(screen.can_retry, can_retry);
        session.act(Action::Retry);
        assert_eq!(comparison_screen(&session).unwrap().map[0].is_yes, Some(false));
    }
}

#[test]
fn every_offer_of_the_chooser_can_read_the_formula() {
    for formula in ["[]p", "[0][2]p", "[a]<b>p"] {
        let mut session = open(&format!("f={formula}"));
        let Chooser { bounded, dense, usual, .. } =
            Chooser::new(&session.work.logics, session.context());
        assert_eq!(usual.len(), 15);
        for offer in [bounded, dense, usual].concat() {
            session.reduce(Action::Dialog(Some(Dialog::Logic)));
            session.reduce(Action::Logics(LogicAction::Choose(offer.logic)));
            assert!(session.problem.parsed.is_ok() && session.view.dialog.is_none(), "{formula}");
            let Chooser { bounded, dense, usual, reading, .. } =
                Chooser::new(&session.work.logics, session.context());
            let chosen = [bounded, dense, usual].concat().into_iter().filter(|each| each.is_chosen);
            assert_eq!(chosen.map(|each| each.name).collect::<Vec<_>>(), [offer.name]);
            assert!(reading.is_ok(), "{formula}: {reading:?}");
        }
    }
}

#[test]
fn typed_axioms_change_nothing_until_they_are_taken() {
    let mut session = open("f=<>p&logic=1");
    assert_eq!(Chooser::new(&session.work.logics, session.context()).draft, "K, <0>p -> <0><1>p");
    session.act(Action::Logics(LogicAction::Draft("B".to_owned())));
    assert_eq!(
        Chooser::new(&session.work.logics, session.context()).reading.unwrap_err().readings,
        ["KB", "KTB"]
    );
    session.act(Action::Logics(LogicAction::Draft("k4 + □□□q → □q".to_owned())));
    let reading = Chooser::new(&session.work.logics, session.context()).reading.unwrap();
    let names: Vec<_> = reading.conditions.listed.iter().map(|each| each.name.as_str()).collect();
    assert_eq!(names, ["3-density", "4"]);
    assert_eq!(session.problem.question.logic, Some(Logic::pi(1).into()));
}

#[test]
fn each_setting_of_the_frame_changes_it_and_survives_a_reload() {
    let mut session = open("f=<0>p&logic=2&tab=frame");
    for menu in 0..3 {
        let before = frame_screen(&session);
        let menu = [&before.depths, &before.logics, &before.axioms][menu];
        let settings = menu.settings.last().unwrap().clone();
        session.act(Action::Logics(LogicAction::Frame(settings)));
        let after = frame_screen(&session);
        assert_ne!(after.scene, before.scene);
        assert_eq!(frame_screen(&open(&session.link().write().unwrap())), after);
    }
}

#[test]
fn the_frame_is_of_the_users_logic() {
    let frame = |logic: &str| frame_screen(&open(&format!("f=<>p&logic={logic}&tab=frame")));
    assert!(frame("S4").scene.is_none() && frame("S4").conditions.listed.len() == 2);
    assert!(frame("K4,KDe").scene.unwrap().title.ends_with("K4 + KDe"));
    for k in [frame("K"), frame("0"), frame_screen(&open("f=<>p&tab=frame"))] {
        assert!(k.scene.is_none() && k.sentence.starts_with("K asks nothing"));
        assert_eq!(k.logics.names[k.logics.chosen], "K");
    }
    let time = frame_screen(&open("f=<F>p&logic=tense,KDe&tab=frame"));
    let formulas: Vec<&str> = time.conditions.listed.iter().map(|c| c.formula.as_str()).collect();
    assert_eq!(formulas, ["⟨F⟩p → ⟨F⟩⟨F⟩p", "p → [F]⟨P⟩p", "⟨P⟩p → ⟨P⟩⟨P⟩p", "p → [P]⟨F⟩p"]);
    assert!(time.remarks.contains(&"The edges back are not drawn."));
}

#[test]
fn the_chooser_offers_tense_logic_for_two_indices_and_for_kt() {
    let chooser = |session: &Session| Chooser::new(&session.work.logics, session.context());
    assert!(chooser(&open("f=<0><1><2>p")).tense.is_empty());
    let mut session = open("f=p->[F]<P>p&ask=valid&tab=density");
    session.act(Action::Logics(LogicAction::Draft("Kt, K4".to_owned())));
    assert_eq!(chooser(&session).reading.unwrap().warning.unwrap().reading, "tense, K4");
    for (position, offer) in chooser(&session).tense.into_iter().enumerate() {
        session.act(Action::Logics(LogicAction::Choose(offer.logic)));
        assert!(chooser(&session).tense[position].is_chosen);
        assert_eq!(needed(&session), ["p → [F]⟨P⟩p", "p → [P]⟨F⟩p"]);
        let map = comparison_screen(&session).unwrap().map;
        let own: Vec<_> = map.iter().filter(|entry| entry.is_own).collect();
        assert!(own.len() == 1 && own[0].at.is_none() && own[0].is_yes == Some(true));
    }
}

#[test]
fn the_map_gives_each_logic_its_verdict_and_its_evidence() {
    let mut session = comparison("[]p -> [][]p", "KT45");
    let map = comparison_screen(&session).unwrap().map;
    let names = |keep: fn(&MapEntry) -> bool| {
        map.iter().filter(|entry| keep(entry)).map(|e| e.name.as_str()).collect::<Vec<_>>()
    };
    let valid = ["K4", "KD4", "S4", "K45", "KD45", "KB5", "S5", "K4De"];
    assert_eq!(names(|entry| entry.is_yes == Some(true)), valid);
    assert_eq!(names(|entry| entry.is_yes == Some(false)).len(), 17 - valid.len());
    assert_eq!(names(|entry| entry.is_own), ["S5"]);
    for entry in map {
        session.act(Action::Logics(LogicAction::Compare(entry.logic)));
        let shown = comparison_screen(&session).unwrap().shown.unwrap();
        let is_derived = matches!(shown.evidence, Ok(ShownEvidence::Proof { .. }));
        assert_eq!(Some(is_derived), entry.is_yes, "{}", entry.name);
        let reopened = comparison_screen(&open(&session.link().write().unwrap()));
        assert_eq!(reopened.unwrap().shown, Some(shown));
    }
}

#[test]
fn a_model_beside_the_map_says_when_edges_are_left_out() {
    for (place, has_implied) in [("K", false), ("S4", true)] {
        let session = open(&format!("f=<>p->[]<>p&ask=valid&tab=density&map={place}"));
        let shown = comparison_screen(&session).unwrap().shown.unwrap().evidence;
        let Ok(ShownEvidence::Model { scene, .. }) = shown else { panic!("it is not valid") };
        assert_eq!(
            scene.notes.iter().any(|note| note.starts_with("Not drawn")),
            has_implied,
            "{place}"
        );
    }
}

#[test]
fn a_logic_that_the_map_lacks_is_listed_below_it() {
    let unplaced = |formula, logic| {
        let map = comparison_screen(&comparison(formula, logic)).unwrap().map;
        let unplaced = map.into_iter().filter(|entry| entry.at.is_none());
        unplaced.map(|entry| entry.description).collect::<Vec<_>>()
    };
    assert_eq!(unplaced("[][]p->[]p", "mono"), [""; 0]);
    assert_eq!(unplaced("[0][1]p->[0]p", "1"), ["KDe(Π) with π = 1: valid; your logic"]);
    assert_eq!(unplaced("[0][1]p->[0]p", "S4"), ["KDe(Π) with π = 1: valid"]);
    assert_eq!(unplaced("[][]p->[]p", "<>p-><><><>p"), ["K + ◇p → ◇◇◇p: not valid; your logic"]);
}

#[test]
fn without_a_run_the_page_opens_on_the_evidence_and_says_why() {
    for (rest, tab) in
        [("", Tab::Model), ("&ask=valid", Tab::Proof), ("&ask=valid&hide=1", Tab::Model)]
    {
        let mut session = open(&format!("f=[]p->p&logic=S5{rest}"));
        let TabRow { shown, no_run, .. } = TabRow::new(&session);
        assert_eq!(shown, tab);
        assert!(no_run.unwrap().starts_with("S5 has no run to step through: under 5"));
        let has_tree = OwnScreen::new(&session.work.trees, session.context()).is_ok();
        assert!(if tab == Tab::Proof {
            has_tree
        } else {
            session.problem.results.evidence.is_some()
        });
        session.act(Action::Logics(LogicAction::Choose(None)));
        assert_eq!(
            TabRow::new(&session),
            TabRow { shown: Tab::Windows, is_tableau: true, no_run: None }
        );
    }
}

#[test]
fn a_derivation_states_each_rule_that_it_cites_in_either_form() {
    let mut session = open("f=[0][1][2]p & [0]q -> [0](p & q)&ask=valid&tab=proof");
    let mut cited = Vec::new();
    for is_expanded in [false, true] {
        session.act(Action::Proofs(ProofAction::Expand(is_expanded)));
        let screen = proof_screen(&session);
        assert_eq!(proof_screen(&open(&session.link().write().unwrap())), screen);
        let ProofScreen::Proof(shown) = screen else { panic!("it is valid") };
        let proof = shown.proof.as_ref().unwrap();
        assert!(proof.lines.iter().all(|line| proof.rules.iter().any(|r| r.name == line.rule)));
        cited.push(proof.lines.iter().any(|line| line.rule.contains(" rule")));
    }
    assert_eq!(cited, [true, false]);
}

#[test]
fn a_link_in_a_logic_that_is_not_decided_gets_no_verdict_in_another() {
    for refused in ["GL", "B", "K,<><>p-><><><>p"] {
        let mut session = open(&format!("f=[]p->p&logic={refused}&ask=valid"));
        assert_eq!((session.word(), &session.view.dialog), (None, &Some(Dialog::Logic)));
        let chooser = Chooser::new(&session.work.logics, session.context());
        assert!(chooser.draft == refused && chooser.reading.is_err());
        session.act(Action::Type("[]q -> q".to_owned()));
        assert_eq!(session.word(), None);
        assert_eq!(open(&session.link().write().unwrap()).word(), None);
        session.act(Action::Logics(LogicAction::Choose(None)));
        assert_eq!(session.word(), Some("not valid"));
    }
    let mut session = open("f=p&logic=GL");
    session.act(Action::Example(1));
    assert!(session.word().is_some());
}

#[test]
fn the_largest_logics_open_in_every_view() {
    let long_path = format!("<>p->{}p", "<>".repeat(16));
    for (formula, logic) in [("<254>p", "255"), ("<255>p", "KD4"), ("<>p", &long_path)] {
        let session = open(&format!("f={formula}&logic={logic}&tab=density&depth=6"));
        assert!(comparison_screen(&session).unwrap().map.iter().all(|e| e.is_yes.is_some()));
        let (frame, chooser) =
            (frame_screen(&session), Chooser::new(&session.work.logics, session.context()));
        assert!(frame.scene.is_none_or(|scene| scene.dots.len() <= 130), "{logic}");
        assert_eq!(chooser.reading.unwrap().conditions.listed.len(), frame.conditions.listed.len());
    }
}
