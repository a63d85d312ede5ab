use proptest::prelude::*;

use super::open;
use crate::common::{for_all, small_problems};
use crate::session::lessons::Chapter;
use crate::session::lessons::LessonAction;
use crate::session::link::{Link, MAX_LINK};
use crate::session::model::ModelAction;
use crate::session::model::edit::Edit;
use crate::session::run::Move;
use crate::session::run::narration::sentence;
use crate::session::{Action, Session};
use crate::tasks::Task;
use crate::windows::Signed;
use crate::windows::state::Event;

/// What a link opened, in terms that no figure or wording decides.
fn opened(session: &Session) -> [String; 2] {
    let run = session.the_run();
    let (machine, store) = (&run.machine, run.problem().store());
    let signed =
        |f: Signed| format!("{}{}", ["", "!"][usize::from(f.negated)], store.plain(f.formula));
    let sets = machine.states()[..=machine.position()].iter().filter_map(|state| {
        let Event::Filled { set, .. } = &state.event else { return None };
        Some(format!("{{{}}}", set.essentials(store).map(signed).collect::<Vec<_>>().join(", ")))
    });
    let state = format!(
        "{:?}, {} options, held {} of {}, exhausted {}, verdict {:?}, right {:?}, {} own worlds",
        machine.status(),
        machine.options().len(),
        run.state().held(),
        run.state().visited,
        run.is_exhausted(),
        session.word(),
        session.lessons.open.as_ref().and_then(|lesson| Some(lesson.mark.as_ref()?.is_right)),
        session.work.model.edited().map_or(0, |drawing| drawing.model.worlds.len()),
    );
    [state, sets.collect::<Vec<_>>().join(" ")]
}

/// What a link opened beside the run.
fn views(session: &Session, fragment: &str) -> String {
    let link = session.link();
    let frame = &link.logics.frame;
    let sheet = match &link.chapter {
        Some(Chapter::Sheet(sheet, item)) => {
            format!("{} {} {item:?}", sheet.title, sheet.exercises.len())
        }
        _ => String::new(),
    };
    format!(
        "{} map {:?} frame {:?} {} {} expanded {} embedded {} sheet [{sheet}] hand-ins {}",
        link.tab.key(),
        link.logics.place.map(|place| crate::figure::map::PLACES[place].name),
        frame.logic.as_ref().map(ToString::to_string),
        frame.axiom,
        frame.depth,
        link.is_expanded,
        crate::session::link::is_embedded(fragment),
        session.storage.under("lucarne-hand-in ").count(),
    )
}

/// Links made by released versions, each with the state that it opens and every set that its run
/// fills on the way there. Add to them; change none.
#[test]
fn saved_links_open_at_their_steps() {
    let mut keys = std::collections::BTreeSet::new();
    for line in include_str!("../../../tests/data/links.tsv").lines() {
        let [fragment, state, sets] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let session = open(fragment);
        assert_eq!((&session.view.notice, Some(session.link())), (&None, Link::read(fragment).0));
        assert_eq!(opened(&session), [state, sets], "{fragment}");
        keys.extend(fragment.split('&').filter_map(|pair| Some(pair.split_once('=')?.0)));
    }
    let released = "ask c dead exercise f hide logic m n note play s tab task tour v";
    assert!(released.split(' ').all(|key| keys.contains(key)), "{keys:?}");
}

/// Links of the second release, with the views, sheets and hand-ins that they open.
#[test]
fn saved_links_open_their_views() {
    let mut keys = std::collections::BTreeSet::new();
    for line in include_str!("../../../tests/data/links-views.tsv").lines() {
        let (fragment, stored) = line.split_once('\t').unwrap();
        let session = open(fragment);
        assert_eq!((&session.view.notice, views(&session, fragment).as_str()), (&None, stored));
        keys.extend(fragment.split('&').filter_map(|pair| Some(pair.split_once('=')?.0)));
    }
    let released = "axiom depth embed expanded frame handin item map sheet";
    assert!(released.split(' ').all(|key| keys.contains(key)), "{keys:?}");
}

#[test]
fn a_link_restores_the_session_and_needs_no_care_in_chat() {
    for_all(150, (small_problems(), any::<u64>()), |(case, seed)| {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut session = open(&format!(
            "f={}&logic={}&n={}&ask=valid",
            case.formula,
            case.logic,
            random.u8(..3)
        ));
        for _ in 0..12 {
            session.make(&[[
                Move::Step,
                Move::ToChoice,
                Move::Choose(0),
                Move::Choose(1),
                Move::Back,
            ][random.usize(..5)]]);
        }
        let fragment = session.link().write().unwrap();
        assert!(fragment.chars().all(|c| c.is_ascii_alphanumeric() || "%&=".contains(c)));
        for mangled in [
            fragment.clone(),
            format!("{fragment})."),
            fragment.replace("%7C", "|"),
            fragment.replace('%', "%25"),
            fragment.replace('&', "&amp;"),
        ] {
            let opened = open(&mangled);
            let (mut link, mut expected) = (opened.link(), session.link());
            // Undone choices are put back only as time allows.
            assert!(expected.moment.choices.starts_with(&link.moment.choices));
            (link.moment.choices, expected.moment.choices) = (vec![], vec![]);
            assert_eq!((link, &opened.view.notice), (expected, &None), "{mangled}");
            assert_eq!(sentence(opened.the_run()), sentence(session.the_run()));
        }
    });
}

#[test]
fn links_written_by_hand_open() {
    for (fragment, text) in [
        ("#f=p&q&logic=1", "p&q"),
        ("f=p+%26+q", "p & q"),
        ("f=p&q=>r&ask=valid", "p&q=>r"),
        ("f=p&&q", "p&&q"),
        ("f=p&utm_source=x", "p"),
        ("logic=mono&f=[]p|q", "[]p|q"),
        ("f=p&q|=p", "p&q|=p"),
        ("f=p&v=>q", "p&v=>q"),
    ] {
        let session = open(fragment);
        assert_eq!((&*session.problem.question.text, session.view.notice), (text, None));
    }
}

#[test]
fn a_damaged_link_opens_as_far_as_it_can_and_says_what_was_lost() {
    let whole = "v=1&f=%3C0%3E%28p%7Cq%29&logic=1&ask=sat";
    for (fragment, lost, step) in [
        (format!("{whole}&s=9"), "lead only to step 4", 4),
        (format!("{whole}&s=9&c=7"), "lead only to step 4", 4),
        (format!("{whole}&s=9&c=1x0"), "damaged after the first 1", 9),
        (format!("{whole}&n=99&s=2"), "window length “99”", 2),
        (format!("{whole}&tour=99"), "does not exist", 0),
        (whole.replace("v=1", "v=2") + "&s=2", "newer", 0),
        (format!("{whole}&frame=GL&s=2"), "logic of its frame", 2),
        (format!("{whole}&m=%7B%22root%22%3A0%7D&s=2"), "its model", 2),
        ("v=1&f=%3C0%3Ep".to_owned(), "cut short", 0),
    ] {
        let session = open(&fragment);
        assert!(
            session.view.notice.as_ref().is_some_and(|notice| notice.contains(lost)),
            "{fragment}: {:?}",
            session.view.notice
        );
        assert_eq!(session.the_run().machine.position(), step, "{fragment}");
    }
    assert!(open(&format!("f={}", "p".repeat(MAX_LINK))).view.notice.unwrap().contains("limit"));
}

#[test]
fn no_fragment_panics_and_whatever_opens_can_be_linked_again() {
    let pieces = [
        "&",
        "=",
        "%",
        "%25",
        "%E2",
        "%FF",
        "#",
        "+",
        "é",
        "9",
        "0",
        "1",
        "-",
        "v=1",
        "f=",
        "<0>(p|q)",
        "&s=",
        "&c=",
        "&n=",
        "&logic=",
        "mono",
        "&tour=",
        "&exercise=",
        "lost",
        "&task=",
        "model",
        "&note=",
        "&tab=",
        "&m=",
        r#"{"root":0,"worlds":[{"atoms":["p"]}],"edges":[[0,1,0]]}"#,
        "&ask=",
        "99999999999999999999",
    ];
    for_all(
        3000,
        proptest::collection::vec(proptest::sample::select(pieces.to_vec()), 0..12),
        |pieces| {
            let link = open(&pieces.concat()).link();
            assert_eq!(Link::read(&link.write().unwrap()).0, Some(link));
        },
    );
}

#[test]
fn a_link_keeps_the_users_model() {
    let mut session = open("exercise=twoworlds");
    for edit in
        [Edit::AddWorld(None), Edit::AddEdge((0, 0, 1)), Edit::ToggleAtom(1, "φ".to_owned())]
    {
        session.act(Action::Model(ModelAction::Edit(edit)));
    }
    let json = r#"{"root":0,"worlds":[{"atoms":[]},{"atoms":["φ"]}],"edges":[[0,0,1]]}"#;
    let fragment = session.link().write().unwrap();
    for fragment in [format!("{fragment})."), fragment, format!("v=1&f=p&ask=sat&m={json}")] {
        let opened = open(&fragment);
        assert_eq!(serde_json::to_string(&opened.model().unwrap().model).unwrap(), json);
        assert_eq!(opened.view.notice, None);
    }
    session.act(Action::Navigate("f=p".to_owned()));
    assert_eq!(session.link().model, None);
}

#[test]
fn a_lecturers_exercise_keeps_its_note_as_text() {
    let note = "100% <b>sure</b> & $x$ + [[y]] =>";
    let chapter = Some(Chapter::Task(Task::Predict, note.to_owned()));
    let link = Link { chapter: chapter.clone(), ..open("f=<>p").link() };
    let mut session = open(&link.write().unwrap());
    assert_eq!((session.link().chapter, session.word()), (chapter, None));
    session.act(Action::Lesson(LessonAction::Guess(true)));
    assert!(session.lessons.open.unwrap().mark.unwrap().is_right);
}

#[test]
fn a_link_keeps_a_search_finished_by_hand_and_cannot_forge_one() {
    let problem = "f=<0>(~p %26 ~q) %26 [0]([1]p | [1]q)&task=run";
    let mut session = open(problem);
    while !session.the_run().is_exhausted() {
        assert!(session.lessons.open.as_ref().unwrap().mark.is_none());
        let run = session.the_run();
        session.make(&[match run.open_option(run.machine.position()) {
            Some(option) => Move::Choose(option),
            None if run.way_back().is_some() && run.tree[run.branch()].is_dead => Move::WayBack,
            None => Move::Step,
        }]);
    }
    let fragment = session.link().write().unwrap();
    assert!(fragment.ends_with("&c=001&dead=000"), "{fragment}");
    assert!(open(&fragment).lessons.open.unwrap().mark.unwrap().is_right);

    let forged = open("f=<0>(p | q)&logic=1&hide=1&dead=0x1");
    assert_eq!((forged.word(), forged.the_run().machine.states().len()), (None, 1));
}

#[test]
fn a_link_keeps_its_logic_however_it_is_spelt() {
    for (spelt, logic) in [
        ("s4", "S4"),
        ("KD45).", "KD45"),
        ("K4+<>p-><><>p", "K4, <0>p -> <0><0>p"),
        ("K4%2C+%3C%3Ep+-%3E+%3C%3E%3C%3Ep", "K4, <0>p -> <0><0>p"),
        ("K,<>⊤", "K, [0]p -> <0>p"),
        ("K,<A>p-><a>p", "K, <A>p -> <a>p"),
    ] {
        let (link, lost) = Link::read(&format!("f=p&logic={spelt}"));
        let link = link.unwrap();
        assert_eq!(link.question.logic.as_ref().unwrap().to_string(), logic, "{lost:?}");
        assert_eq!(Link::read(&link.write().unwrap()), (Some(link), Vec::new()));
    }
}

#[test]
fn a_logic_without_a_run_gets_no_stepper() {
    assert!(open("f=<>p&logic=S5").run().is_none());
    assert!(open("f=<>p&logic=KDe").run().is_some());
}
