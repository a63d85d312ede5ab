//! The whole public API of every release, used as a downstream program would use it.
//!
//! Matches are exhaustive and structs are written out, so that a new variant or field fails to
//! compile. This file may only grow: a change that needs an edit here breaks the promise.

#![cfg(not(target_arch = "wasm32"))]

use std::collections::{BTreeSet, HashSet};
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Range, RangeInclusive};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use lucarne::budget::{Budget, StopReason};
use lucarne::certificate::{Model, Refutation, Rejection, World, check_model, check_refutation};
use lucarne::decide::{Engine, InternalError, Verdict, decide};
use lucarne::formula::{Atom, Formula, Index, Node, ParseError, Parsed, Store, parse};
use lucarne::logic::{Logic, UnknownLogic};
use lucarne::problem::{Ask, Problem};
use lucarne::windows::{self, Call, Machine, Set, Signed, Status, Window};
use serde::{Serialize, de::DeserializeOwned};

/// Never run: the traits and signatures only have to compile.
#[expect(dead_code)]
fn traits_and_signatures() {
    fn shared<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    fn key<T: Copy + Debug + Eq + Hash + Send + Sync>() {}
    fn ordered<T: Ord + Hash + Clone + Debug>() {}
    fn value<T: Clone + Debug + Eq>() {}
    fn json<T: Serialize + DeserializeOwned>() {}
    fn error<T: Error + Clone + Eq + Send + Sync + 'static>() {}
    fn shown<T: Display>() {}
    fn default<T: Default>() {}

    let _ = [shared::<Store>, shared::<Parsed>, shared::<Problem>, shared::<Verdict>];
    let _ = [shared::<Model>, shared::<World>, shared::<Refutation>, shared::<Budget>];
    let _ = [key::<Logic>, key::<Ask>, key::<Engine>, key::<Node>, key::<Formula>, key::<Atom>];
    let _ = [ordered::<Formula>, ordered::<Atom>, ordered::<Signed>];
    let _ = [value::<Budget>, value::<StopReason>, value::<Verdict>, value::<Model>, value::<Set>];
    let _ = [value::<World>, value::<Refutation>, value::<Call>, value::<Status>, value::<Window>];
    let _ = [json::<Logic>, json::<Ask>, json::<Engine>, json::<StopReason>, json::<Verdict>];
    let _ = [json::<Model>, json::<World>, json::<Refutation>];
    let _ =
        [error::<ParseError>, error::<UnknownLogic>, error::<Rejection>, error::<InternalError>];
    let _ = [shown::<Logic>, shown::<Model>, shown::<StopReason>];
    let _ = [default::<Store>, default::<Budget>, default::<Ask>, default::<Engine>];
    let _ = [default::<World>, default::<Set>];

    let _: fn(&str) -> Result<Parsed, ParseError> = parse;
    let _: fn(&str, Option<Logic>, Ask) -> Result<Problem, ParseError> = Problem::parse;
    let _: fn(Store, Formula, Logic, Ask) -> Option<Problem> = Problem::new;
    let _: fn(&Problem) -> Logic = Problem::logic;
    let _: fn(&Problem, Engine, Budget) -> Result<Verdict, InternalError> = decide;
    let _: fn(&Problem, &Model) -> Result<(), Rejection> = check_model;
    let _: fn(&Problem, &Refutation) -> Result<(), Rejection> = check_refutation;
    let _: fn(&Store, Logic, Index, &Set, &Window) -> bool = windows::is_window;
    let _: fn(&Store, Logic, Index, &Set, &Window, &Window) -> bool = windows::is_continuation;
    let _: fn(&Window, &Window) -> bool = windows::is_included;
    let _: fn(&Window, &Window) -> Option<Window> = windows::merge;
    let _: fn(&[Window]) -> Option<(usize, usize)> = windows::find_loop;
    let _: fn(lucarne::certificate::Verdict) -> Verdict = |same| same;
    let _: fn(Index) -> u8 = |same| same;
}

#[test]
fn formulas() {
    let Parsed { mut store, premises, conclusion, formula, .. } =
        parse("[1]p & true, ~q | false |= <0>p <-> q").unwrap();
    assert_eq!((premises.len(), conclusion.is_some()), (2, true));
    let kind = |formula| match store.node(formula) {
        Node::True | Node::False => "constant".to_owned(),
        Node::Atom(atom) => store.name(atom).to_owned(),
        Node::Not(_) | Node::And(_, _) | Node::Or(_, _) => "boolean".to_owned(),
        Node::Implies(_, _) | Node::Iff(_, _) => "arrow".to_owned(),
        Node::Box(k, _) | Node::Diamond(k, _) => k.to_string(),
    };
    let kinds: BTreeSet<String> = store.subformulas(formula).into_iter().map(kind).collect();
    assert_eq!(kinds.len(), 7);
    assert_eq!(store.node(formula).parts().next_back(), conclusion);
    assert_eq!((store.depth(formula), store.highest_index(formula)), (1, 1));
    assert_eq!(store.formulas().next_back().map(Formula::id), Some(store.formulas().len() - 1));

    let p = store.atom("p");
    let boxed = store.add(Node::Box(2, p));
    assert_eq!(store.plain(boxed).to_string(), "[2]p");
    assert_eq!(store.unicode(boxed).to_string(), "□₂p");
    assert_eq!(store.latex(boxed).to_string(), r"\Box_{2} p");

    let error = parse("p & (q").unwrap_err();
    let span: Range<usize> = error.span();
    assert_eq!(span, 4..5);
    assert!(error.to_string().starts_with(error.message()));
}

#[test]
fn logics_and_problems() {
    const TWO: Logic = Logic::pi(2);
    let indices: RangeInclusive<Index> = TWO.indices();
    assert_eq!((indices, TWO.highest_index(), TWO.is_mono()), (0..=2, 2, false));
    assert_eq!([TWO.next(1), TWO.next(2), Logic::MONO.next(0)], [Some(2), None, Some(0)]);
    assert_eq!((TWO.to_string(), TWO.name()), ("2".into(), "KDe(Π) with π = 2".into()));
    assert!(matches!("mono".parse(), Ok(Logic::MONO)));
    let _: UnknownLogic = "dense".parse::<Logic>().unwrap_err();
    assert_eq!(serde_json::to_string(&[TWO, Logic::MONO]).unwrap(), r#"[2,"mono"]"#);

    let problem = Problem::parse("[1]p", None, Ask::Valid).unwrap();
    assert_eq!(problem.logic(), Logic::pi(1));
    match problem.ask() {
        Ask::Sat => panic!("validity was asked"),
        Ask::Valid => {
            assert_eq!(problem.store().node(problem.goal()), Node::Not(problem.formula()))
        }
    }
    let again = |logic| Problem::new(problem.store().clone(), problem.formula(), logic, Ask::Sat);
    assert_eq!(again(TWO).map(|problem| problem.logic()), Some(TWO));
    assert!(again(Logic::MONO).is_none());
}

#[test]
fn verdicts_and_certificates() {
    let budget = Budget::default().with_time(Duration::from_secs(60)).with_memory(1 << 30);
    for engine in [Engine::Solver, Engine::Windows] {
        let gives_refutations = match engine {
            Engine::Solver => true,
            Engine::Windows => false,
        };
        for (text, is_valid) in [("[0][1]p -> [0]p", true), ("[0]p -> [0][1]p", false)] {
            let problem = Problem::parse(text, None, Ask::Valid).unwrap();
            match decide(&problem, engine, budget).unwrap() {
                Verdict::Sat(model) => assert!(!is_valid && check_model(&problem, &model).is_ok()),
                Verdict::Unsat(Some(refutation)) => {
                    assert!(is_valid && check_refutation(&problem, &refutation).is_ok());
                    assert_eq!(serde_json::to_value(refutation).unwrap()["version"], 1);
                }
                Verdict::Unsat(None) => assert!(is_valid && !gives_refutations),
                Verdict::Unknown(
                    reason @ (StopReason::Time | StopReason::Memory | StopReason::WindowTooLarge),
                ) => panic!("{reason}"),
                Verdict::Unknown(other) => panic!("{other}"),
            }
        }
    }

    let problem = Problem::parse("<0>p", Some(Logic::pi(1)), Ask::Sat).unwrap();
    let worlds = vec![World::default(), World { atoms: vec![Arc::from("p")] }];
    let model = Model { root: 0, worlds, edges: vec![(0, 0, 1)] };
    assert_eq!(model.to_string(), "w0 (root) {}  R0: w1\nw1 {p}");
    assert_eq!(check_model(&problem, &model), Err(Rejection::NotDense((0, 0, 1))));
    let rejections = [
        Rejection::NoSuchWorld(1_usize),
        Rejection::NoSuchIndex(1_u8),
        Rejection::FalseAtRoot,
        Rejection::UnknownVersion(9_u32),
        Rejection::NoSuchFormula(-1_i32),
        Rejection::NotEarlier { step: 1 },
        Rejection::DoesNotFollow { step: 1 },
        Rejection::NoDensityAxiom { step: 1, index: 1 },
        Rejection::OtherConclusion,
    ];
    assert_eq!(rejections.iter().map(Rejection::to_string).collect::<HashSet<_>>().len(), 9);
}

#[test]
fn sets_and_windows() {
    let problem = Problem::parse("~~([0]p & (q | r))", None, Ask::Sat).unwrap();
    let store = problem.store();
    let signed = Signed::new(store, problem.formula());
    assert!(
        !signed.is_negated() && (!signed).is_negated() && signed.formula() != problem.formula()
    );
    let set: Set = [signed].into_iter().collect();
    assert!(set.len() == 1 && !set.is_empty() && set.contains(signed));
    assert_eq!((set.iter().next_back(), windows::d(store, &set)), (Some(signed), 1));
    assert!(windows::csf(store, &set).is_subset(&windows::sf(store, &set)));
    let branches: Vec<Set> = windows::ccs(store, &set);
    assert_eq!(branches.len(), 2);
    assert!(windows::is_ccs(store, &branches[0], &set));
    assert_eq!(windows::unbox(store, 0, &branches[0]).len(), 1);

    let empty = Window::empty(set.clone());
    let window = Window::new(set.clone(), [(branches[0].clone(), empty.clone())]).unwrap();
    assert_eq!((window.length(), window.node(1)), (1, &branches[0]));
    assert_eq!((window.subwindow(0), window.partial(0, 0)), (empty.clone(), empty));
    let members: Vec<&Set> = window.members();
    assert!(members.contains(&&set));
}

#[test]
fn the_machine() {
    let problem = Problem::parse("<0>(p | q) & [0]r", Some(Logic::pi(1)), Ask::Sat).unwrap();
    let _ = Machine::new(Rc::new(problem.clone()), 2).clone();
    let mut machine = Machine::new(problem.clone(), 0);
    let mut calls = 0;
    loop {
        match machine.status() {
            Status::Ready => assert!(machine.step()),
            Status::Choice => assert!(machine.options().len() > 1 && machine.choose(0)),
            Status::Accepted => break,
            Status::DeadEnd | Status::TooLarge => panic!("every choice succeeds"),
            other => panic!("{other:?}"),
        }
        if let Some(Call { k, u, run, .. }) = machine.call() {
            assert!(windows::is_window(problem.store(), problem.logic(), k, &u, &run[0]));
            calls += 1;
        }
    }
    assert!(calls > 0 && check_model(&problem, &machine.model().unwrap()).is_ok());
    let end: usize = machine.position();
    assert!(machine.back() && machine.position() == end - 1);
}

/// What the second release added: any decided set of axioms, and derivations.
mod second_release {
    use lucarne::certificate::Derivation;
    use lucarne::logic::{Axioms, RefusedLogic};

    use super::*;

    #[expect(dead_code)]
    fn traits_and_signatures() {
        fn shared<T: Clone + Debug + Display + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {
        }
        fn logic<T: Default + Eq + Hash + From<Logic> + Serialize + DeserializeOwned>() {}
        fn error<T: Error + Eq + 'static>() {}

        let _ = [shared::<Axioms>, shared::<RefusedLogic>, shared::<Derivation>];
        let _ = [logic::<Axioms>, error::<RefusedLogic>];
        let _: fn(&str) -> Result<Axioms, RefusedLogic> = str::parse;
        let _: fn(&Axioms) -> Option<Logic> = Axioms::as_density;
        let _: fn(&Axioms) -> String = Axioms::name;
        let _: fn(&Axioms) -> Index = Axioms::highest_index;
        let _: fn(&RefusedLogic) -> &[String] = RefusedLogic::readings;
        let _: fn(&str, Option<&Axioms>, Ask) -> Result<Problem, ParseError> = Problem::parse_in;
        let _: fn(&Problem) -> &Axioms = Problem::axioms;
        type Derive = fn(&Problem, &Refutation) -> Result<Derivation, Rejection>;
        let _: [Derive; 2] = [Derivation::new, Derivation::expanded];
        let _: fn(lucarne::Axioms, lucarne::Derivation) -> (Axioms, Derivation) = |a, d| (a, d);
        let _: fn(lucarne::Ask, lucarne::Logic, lucarne::Engine) -> (Ask, Logic, Engine) =
            |a, l, e| (a, l, e);
        let _: fn(&lucarne::Problem, Engine, lucarne::Budget) -> Result<lucarne::Verdict, _> =
            lucarne::decide;
        let _: fn(&Problem, &lucarne::Model) -> _ = lucarne::check_model;
        let _: fn(&Problem, &lucarne::Refutation) -> _ = lucarne::check_refutation;
    }

    fn valid_in(logic: &str, text: &str) -> Problem {
        Problem::parse_in(text, Some(&logic.parse().unwrap()), Ask::Valid).unwrap()
    }

    #[test]
    fn sets_of_axioms() {
        let s4: Axioms = "KT4".parse().unwrap();
        assert_eq!((s4.name(), s4.as_density(), s4.highest_index()), ("S4".into(), None, 0));
        assert_eq!(s4.to_string().parse(), Ok(s4.clone()));
        assert_eq!(serde_json::to_string(&s4).unwrap(), r#""S4""#);
        assert_eq!(serde_json::from_str::<Axioms>("2").unwrap(), Logic::pi(2).into());
        assert_eq!(Axioms::default().name(), "K");
        assert_eq!("Kt".parse::<Axioms>().unwrap().name(), "KT".parse::<Axioms>().unwrap().name());
        assert!("GL".parse::<Axioms>().unwrap_err().readings().is_empty());

        let problem = valid_in("S4", "[]p -> p");
        assert_eq!((problem.axioms().name(), problem.logic()), ("S4".into(), Logic::pi(0)));
        let again = Problem::new_in(problem.store().clone(), problem.formula(), &s4, Ask::Sat);
        assert_eq!(again.unwrap().axioms(), problem.axioms());
    }

    #[test]
    fn derivations_and_rejections() {
        let problem = valid_in("S5", "<>[]p -> p");
        let Ok(Verdict::Unsat(Some(proof))) = decide(&problem, Engine::Solver, Budget::default())
        else {
            panic!("it is valid")
        };
        assert_eq!(serde_json::to_value(&proof).unwrap()["version"], 2);
        for derive in [Derivation::new, Derivation::expanded] {
            let text = derive(&problem, &proof).unwrap().to_string();
            assert!(text.contains(". <0>[0]p -> p    by "), "{text}");
        }
        let Err(Rejection::NoSuchAxiom { step, axiom, .. }) =
            check_refutation(&valid_in("K", "<>[]p -> p"), &proof)
        else {
            panic!("K has no axiom")
        };
        let _: (usize, String) = (step, axiom);

        let model = Model { root: 0, worlds: vec![World::default()], edges: Vec::new() };
        let Err(Rejection::BrokenCondition { axiom, worlds, reason, .. }) =
            check_model(&valid_in("KT", "p"), &model)
        else {
            panic!("it is not reflexive")
        };
        assert_eq!(
            (axiom.as_str(), worlds, reason.is_empty()),
            ("[0]p -> p", vec![0_usize], false)
        );
    }

    #[test]
    fn a_logic_without_a_run() {
        let problem = valid_in("S5", "p");
        assert_eq!(Machine::new(problem.clone(), 0).status(), Status::NoRun);
        let verdict = decide(&problem, Engine::Windows, Budget::default());
        assert_eq!(verdict, Ok(Verdict::Unknown(StopReason::NoRun)));
    }
}
