use super::{Axiom, Axioms, Form, Logic, Property};
use crate::problem::{Ask, Problem};
use crate::store::Notation;

fn read(text: &str) -> Axioms {
    text.parse().unwrap_or_else(|refused| panic!("{text}: {refused}"))
}

fn refusal(text: &str) -> String {
    text.parse::<Axioms>().expect_err(text).to_string()
}

#[test]
fn every_spelling_has_one_written_form() {
    for (text, written) in [
        (" 3 ", "3"),
        ("Mono", "mono"),
        ("k", "K"),
        ("T", "KT"),
        ("kt4", "S4"),
        ("K54D", "KD45"),
        ("K4 + T", "S4"),
        ("kde", "KDe"),
        ("KDe, K4", "K4, KDe"),
        ("K, Tense", "tense"),
        ("dense + transitive + tense", "tense, K4, KDe"),
        ("<P>true, tense", "tense, [P]p -> <P>p"),
        ("<0>[1]q -> q, q -> [1]<0>q", "K, p -> [0]<1>p, p -> [1]<0>p"),
        ("[][]q -> []q", "K, <0>p -> <0><0>p"),
        (r"\Diamond_0\, \alpha \to \Diamond_1\Diamond_2 \alpha", "K, <0>p -> <1><2>p"),
        ("[1]p -> [0]p, <0>q -> <1>q", "K, <0>p -> <1>p"),
        ("<1>true, ~[2]false", "K, [1]p -> <1>p, [2]p -> <2>p"),
        ("¬□p → □¬□p", "K, <0>p -> [0]<0>p"),
        ("~([]p & ~p)", "K, [0]p -> p"),
        ("box p -> box box p", "K, [0]p -> [0][0]p"),
        ("[k]p -> [b]p + [k]p -> p", "K, <b>p -> <k>p, [k]p -> p"),
    ] {
        let axioms = read(text);
        assert_eq!(axioms.to_string(), written);
        assert_eq!(read(written), axioms);
        let json = serde_json::to_string(&axioms).unwrap();
        assert_eq!(serde_json::from_str::<Axioms>(&json).unwrap(), axioms);
    }
    let longest = read(&(0..=255).map(|k| format!("<{k}>true")).collect::<Vec<_>>().join("+"));
    assert_eq!(read(&longest.to_string()), longest);
    assert_eq!(serde_json::to_string(&read("3")).unwrap(), "3");
    assert_ne!(read("[a]p -> p"), read("[b]p -> p"));
    assert_eq!(read("K4, <>p -> <><>p").name(), "K4 + ◇p → ◇◇p");
}

#[test]
fn both_forms_of_each_axiom_are_recognised() {
    let properties = Property::ALL.map(|property| Axiom::Property(1, property));
    let expansions = [&[2][..], &[1, 1], &[0, 1, 2]]
        .map(|path| Axiom::Expansion(1, super::Path::new(path).unwrap()));
    for axiom in properties.into_iter().chain(expansions) {
        for form in [Form::Box, Form::Diamond] {
            let text = axiom.written(form, Notation::Unicode, &Default::default());
            assert_eq!(read(&text).iter().collect::<Vec<_>>(), [axiom], "{text}");
        }
    }
}

#[test]
fn refusals_name_the_item_and_the_reason() {
    let long = format!("<>p -> {}p", "<>".repeat(17));
    for (text, reason) in [
        ("", "no item empty"),
        ("K,", "no item empty"),
        ("S6", "not “S6”"),
        ("256", "from 0 to 255"),
        ("-1", "from 0 to 255"),
        ("K4.3", "does not decide the logic “K4.3”"),
        ("KT, 4", "K4 for the axiom, or <0>p -> <0><1>p, …, <3>p -> <3><4>p"),
        ("K4, mono", "write KDe"),
        ("<><>p -> <><><>p", "no accepted decision procedure"),
        ("[]([]q -> q) -> []q", "Löb"),
        ("<>[]p -> []<>p", "confluence"),
        ("[]p -> []q", "does not take “[0]p -> [0]q”"),
        ("[]p -> []~p", "does not take"),
        ("[0]p -> [0][1]p", "does not take"),
        ("[0]p -> <1>p", "does not take"),
        ("p -> [0]<1>p", "without “p -> [1]<0>p”"),
        ("tense, p -> [0]<2>p", "only two indices, here 0 and 1, and there is also 2"),
        ("p -> [a]<b>p, p -> [b]<a>p, p -> [a]<c>p, p -> [c]<a>p", "a has two converses, b and c"),
        ("tense, KB", "B for index 0, which has a converse"),
        ("tense, <P>p -> [P]<P>p", "5 for index P, which has a converse"),
        ("tense, <0>p -> <0><1>p", "“<0>p -> <0><1>p” for index 0, which has a converse"),
        ("tense, <F><P>p -> <F>p | <P>p | p", "linearity"),
        ("tense, [P]p & p & [F]p -> [P][F]p", "linearity"),
        ("<1>p & <1>q -> <1>(p & <1>q) | <1>(<1>p & q) | <1>(q & p)", "linearity"),
        ("[]([]p -> q) | []([]q -> p)", "linearity"),
        ("tense, linear", "linearity"),
        ("Kt4.3", "linearity"),
        ("[]p <-> [][]p", "two axioms"),
        ("[]p ->", "cannot be read"),
        ("[a]p -> p, [0]p -> p", "cannot be read"),
        ("KT, <0>p -> <0><1>p", "together with T for index 0"),
        ("K4, <0>p -> <1><0>p", "must begin with <0>"),
        ("<0>p -> <1>p, [0]p -> [0][0]p", "together with 4"),
        (&long, "at most 16"),
        (&["[]p -> p"; 257].join(","), "at most 256"),
    ] {
        assert!(refusal(text).contains(reason), "{text}: {}", refusal(text));
    }
    let readings = |text: &str| text.parse::<Axioms>().unwrap_err().readings().to_vec();
    assert_eq!(readings("K4 + B"), ["K4, KB", "K4, KTB"]);
    assert_eq!(readings("K4, <F>[P]p -> p"), ["K4, p -> [F]<P>p, p -> [P]<F>p"]);
    for subscripted in ["K_t", "Kₜ", r"\mathbf{K}_{t}"] {
        assert_eq!(readings(subscripted), ["tense"]);
    }
    assert_eq!(readings("KD, 1"), ["KD, <0>p -> <0><1>p"]);
    for (misspelt, meant) in [("KDe(2)", "2"), ("π = 3", "3"), ("KDe(Π=1)", "1")] {
        assert_eq!(readings(misspelt), [meant]);
    }
}

#[test]
fn a_name_on_an_axiom_is_never_dropped() {
    for text in ["S4: <>p -> <><>p", "<>p -> <><>p    (S4)", "|=_{S4} <>p -> <><>p"] {
        let refused = text.parse::<Axioms>().expect_err(text);
        assert_eq!(refused.readings(), ["S4, <0>p -> <0><0>p", "<0>p -> <0><0>p"]);
    }
    // One letter is the usual label of an axiom.
    assert_eq!("(T) []p -> p".parse::<Axioms>(), "[]p -> p".parse());
}

#[test]
fn mixtures_that_closure_keeps_are_accepted() {
    for text in [
        "KDTB45, <>p -> <><><>p",
        "K4, <0>p -> <0><1>p",
        "S5, <0>p -> <1>p",
        "KD45, [k]p -> p, [k]p -> [b]p",
        "<0>p -> [0]<0>p, [0]p -> [0][0]p, [1]p -> p, <1>p -> [1]<1>p, [1]p -> [0]p",
    ] {
        assert_eq!(read(text).as_density(), None);
    }
}

#[test]
fn names_hold_for_every_index_of_the_problem() {
    let axioms = |formula, logic| {
        let problem = Problem::parse_in(formula, Some(&read(logic)), Ask::Sat).unwrap();
        problem.axioms().clone()
    };
    let transitive = |axioms: Axioms| axioms.iter().filter(|a| a.name() == "4").count();
    assert_eq!(transitive(axioms("[2]p", "K4")), 3);
    assert_eq!(transitive(axioms("p", "K4, <3>true")), 4);
    assert_eq!(transitive(axioms("[a]p & [z]p", "K4, <m>true")), 3);
    assert_eq!(axioms("[2]p", "K4"), read("K4"));
    assert_eq!(axioms("[a]p", "[k]p -> p"), read("[k]p -> p"));
    assert_eq!(axioms("[]p", "KDe").as_density(), Some(Logic::MONO));
    assert_eq!(axioms("[]p", "<0>p -> <0><1>p").as_density(), Some(Logic::pi(1)));
    assert_eq!(axioms("[2]p", "<0>p -> <0><1>p").as_density(), None);
    assert_eq!(axioms("[1]p", "K").as_density(), None);
}

#[test]
fn letters_assume_no_density() {
    let problem = Problem::parse("[a][b]p -> [a]p", None, Ask::Valid).unwrap();
    assert_eq!(problem.axioms().to_string(), "K");
    assert_eq!(problem.axioms().iter().len(), 0);
}

#[test]
fn a_name_is_read_in_any_style() {
    for name in ["S_4", "S₄", r"\mathbf{S4}", r"\mathsf{S}_4", "𝐒𝟒"] {
        assert_eq!(name.parse::<Axioms>().unwrap().to_string(), "S4", "{name}");
    }
}

#[test]
fn the_names_of_the_map_and_of_frame_conditions_are_read() {
    for (text, plain) in
        [("K4De", "K4, KDe"), ("K5, density", "K5, KDe"), ("reflexive, transitive", "S4")]
    {
        assert_eq!(text.parse::<Axioms>().unwrap().to_string(), plain);
    }
}

#[test]
fn tense_pairs_the_two_indices_of_the_problem() {
    let problem = |formula, logic| Problem::parse_in(formula, Some(&read(logic)), Ask::Sat);
    for (formula, logic, letters) in [
        ("p", "tense", ""),
        ("[1]p", "tense", ""),
        ("[F]p", "tense", "F P"),
        ("[P]p", "tense", "F P"),
        ("[P]p", "tense, <P>true", "F P"),
        ("p", "tense, <F>true", "F P"),
        ("[up]<down>p", "tense", "down up"),
        ("[a]p", "tense", "a a_back"),
        ("[a]<a_back>p", "tense", "a a_back"),
        ("[a]p", "tense, <z>true", "z a"),
    ] {
        let problem = problem(formula, logic).unwrap();
        let axioms = problem.axioms();
        assert_eq!(axioms.letters().iter().collect::<Vec<_>>().join(" "), letters, "{formula}");
        assert_eq!(axioms.letters(), problem.store().letters());
        assert_eq!([0, 1].map(|k| axioms.converse(k)), [Some(1), Some(0)]);
        assert_eq!(*axioms, read(logic));
    }
    for third in ["[2]p", "[F][P][k]p"] {
        assert!(problem(third, "tense").unwrap_err().message().contains("only two indices"));
    }
    assert!(problem("[2]p", "K").unwrap().in_logic(&read("tense")).is_none());
}

#[test]
fn t_and_4_carry_over_to_the_converse_and_d_does_not() {
    let follows = |logic, property| read(logic).implies(1, property);
    assert!(follows("tense, [0]p -> p", Property::Reflexive));
    assert!(follows("tense, [0]p -> [0][0]p", Property::Transitive));
    assert!(!follows("tense, <0>true", Property::Serial));
    assert!(read("tense").keeping(|axiom| axiom.index() == 0).is_none());
}

#[test]
fn kt_stays_reflexive_and_offers_tense() {
    for (text, read_as, offered) in [
        ("Kt", "KT", Some("tense")),
        ("K4t + dense", "S4, KDe", Some("tense, K4, dense")),
        ("KT", "KT", None),
        ("kt", "KT", None),
        ("tense, Kt", "tense, KT", None),
    ] {
        let problem = Problem::parse_in("[]p", Some(&read(text)), Ask::Sat).unwrap();
        assert_eq!(problem.axioms().to_string(), read_as);
        assert_eq!(problem.axioms().warning().map(|warning| warning.reading).as_deref(), offered);
    }
    let with_tense = |text| read(text).with_tense().map(|axioms| axioms.to_string());
    assert_eq!(with_tense("mono").as_deref(), Some("tense, KDe"));
    assert_eq!([with_tense("S5"), with_tense("1")], [None, None]);
}
