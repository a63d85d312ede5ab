//! The formats of other provers.

use super::{refusal, texts};
use crate::reading::file::{Entry, read};

fn entry(file: &str) -> Entry {
    let mut entries = read(file.as_bytes()).unwrap().entries;
    assert_eq!(entries.len(), 1, "{file}");
    entries.remove(0)
}

fn assert_means(file: &str, text: &str, logic: Option<&str>) {
    let entry = entry(file);
    assert_eq!((entry.text.as_str(), entry.logic.as_deref()), (text, logic), "{file}");
}

#[test]
fn intohylo_means_multimodal_k() {
    assert_means("begin\n[r1][r2]p1 & <r12>~p1\nend", "[r1][r2]p1 & <r12>~p1", Some("K"));
    assert_means("begin [R2]P1; <>p1 & box p2; end", "[r2]p1, <r1>p1 & [r1] p2", Some("K"));
    assert_means("begin [0][1]p1 end", "[0][1]p1", None);
    assert_means("begin n1 & rain end", "n1 & rain", None);
}

#[test]
fn a_chain_of_arrows_gets_a_warning_where_its_grouping_matters() {
    let is_doubted = |formula| !entry(&format!("begin {formula} end")).warnings(None).is_empty();
    assert!(is_doubted("p1 -> p2 -> p3") && is_doubted("[r1](p1 <-> p2 -> p3)"));
    assert!(!is_doubted("p1 -> (p2 -> p3)") && !is_doubted("p1 <-> p2 <-> p3"));
    assert!(!is_doubted("p1 -> p2; p2 -> p3"));
    let ksp = entry("sos(formulas). a -> b -> c. end_of_list.");
    assert_eq!((ksp.text.as_str(), ksp.warnings(None).len()), ("(a -> b) -> c", 1));
}

#[test]
fn a_ksp_file_is_one_problem_in_the_logic_that_it_sets() {
    let list = |formulas: &str| format!("sos(formulas).\n{formulas}\nend_of_list.");
    assert_means(&list("L P. /* a. b */ pos ~p + {q}. % c."), "[0]p, <0>~p | q", Some("K"));
    assert_means(&list("box 2 a <- <1>b."), "<1>b -> [2]a", Some("K"));
    assert_means(&list("[bob]a & dia ann (a)."), "[bob]a & <ann>a", Some("K"));
    assert_means(&list("[]a & [0]a."), "[1]a & [0]a", Some("K"));
    assert_means(&list("[]a & dia 1 ~a."), "[1]a & <1>~a", Some("K"));
    assert_means(&format!("set(box 1,ref). {}", list("[]a.")), "[0]a", Some("KT"));
    assert_means(&format!("set(box,ref). {}", list("[1]a.")), "[1]a", Some("KT"));
    assert_means(&format!("set(box,ref,four). {}", list("[]a.")), "[0]a", Some("S4"));
    let mixed = format!("set(ordered).\nset(box 1,ser).\n{}", list("[1][2]a."));
    assert_means(&mixed, "[1][2]a", Some("K, <1>true"));
    assert_eq!(read(mixed.as_bytes()).unwrap().skipped[0].text, "set(ordered)");
    assert_means(&format!("usable(formulas). end_of_list. {}", list("a.")), "a", Some("K"));
}

#[test]
fn no_axiom_of_a_ksp_file_is_dropped() {
    assert_means(
        include_str!("../../../../tests/data/files/euclidean.ksp"),
        "<0>q & <0>[0]~q",
        Some("K5"),
    );
    assert_means(
        include_str!("../../../../tests/data/files/brackets-ref.ksp"),
        "[0]q & ~q",
        Some("KT"),
    );
    let list = "sos(formulas). [1]a. end_of_list.";
    assert_means(&format!("set([1],trans). set(<1>,ser). {list}"), "[1]a", Some("KD4"));
    assert_means(&format!("{}{list}", "set(box,ref).\n".repeat(20_000)), "[1]a", Some("KT"));
    assert!(refusal(format!("set(ref). {list}")).contains("gives an axiom to no modality"));
}

#[test]
fn tptp_and_qmltp_problems_have_the_logic_that_they_name() {
    let spec = |value: &str| {
        format!("tff(s,logic,$modal == [$domains == $constant, $modalities == {value}]).\n")
    };
    let goal = "tff(p_decl,type,p: $o).\ntff(g,conjecture,({$box} @ (p)) => <.> p).";
    for (value, logic) in [
        ("$modal_system_M", "KT"),
        ("$modal_system_B", "KTB"),
        ("$modal_system_S5U", "S5"),
        ("[$modal_axiom_K, $modal_axiom_B, $modal_axiom_4]", "KB4"),
        ("[$modal_axiom_K, $modal_axiom_C4]", "K, [0][0]p -> [0]p"),
    ] {
        assert_means(&(spec(value) + goal), "|= [0]p -> <0>p", Some(logic));
    }
    let agents = spec("[$modal_system_K, {$box(#b)} == $modal_system_D]")
        + "tff(h,hypothesis,[#a] p).\ntff(l,axiom-local,{$dia(#b)} @ (q)).";
    assert_means(&agents, "[a]p, <b>q", Some("K, <b>true"));
    let qmltp = "tpi(1,set_logic,modal([cumulative,rigid,local],[(a,s4),(b,s4)])).\n\
        qmf(x,axiom,#box(a) : p).\nqmf(c,conjecture,(#dia(b) : (p))).";
    assert_means(qmltp, "[a]p |= <b>p", Some("S4"));
    let rare = "fof(a,axiom,(p <= q) & (p <~> q) & (p ~| q) & (p ~& $true)).";
    assert_means(rare, "(q -> p) & ~(p <-> q) & ~(p | q) & ~(p & true)", Some("K"));
    assert_eq!(texts("qmf(a,conjecture,p).\nqmf(b,conjecture,q)."), ["|= p", "|= q"]);
}

#[test]
fn names_that_differ_in_a_file_stay_different() {
    let text = entry("fof(a,axiom,false & p_1 & p1 & 'a b' & box).").text;
    let store = crate::syntax::parse(&text).unwrap().store;
    assert_eq!(store.atoms().count(), 5, "{text}");
}

#[test]
fn what_is_beyond_propositional_modal_logic_is_refused_by_name() {
    let cases = [
        ("begin\n<r1>p1 &\n<r1>N2\nend", "line 3: nominals"),
        ("begin A [r1]p1 end", "universal modalities"),
        ("usable(formulas).\np.\nend_of_list.", "line 2: global assumptions"),
        ("sos(clauses). start => p. end_of_list.", "clauses"),
        ("sos(formulas). p.", "cut short"),
        ("sos(formulas). p q. end_of_list.", "an operator is missing"),
        ("set(box,mck). sos(formulas). []p. end_of_list.", "“mck” is not read"),
        ("qmf(a,axiom,f(c)).\nqmf(c,conjecture,! [X] : f(X)).", "line 2: quantifiers"),
        ("qmf(c,conjecture,f(c)).", "predicates"),
        ("tff(a,axiom,p).\ntff(c,conjecture,[.] p).", "line 1: global assumptions"),
        ("tff(a,hypothesis,p).\ntff(c,conjecture-global,p).", "line 2: global assumptions"),
        ("tff(s,logic,$modal == [$modalities == $modal_axiom_CD]).", "is not decided"),
        ("tff(s,logic,$temporal_instant == [$time == $linear]).", "$temporal_instant"),
        ("tff(c,conjecture,{$common} @ (p)).", "$common"),
        ("tff(c,conjecture,p => q => r).", "add brackets"),
        ("include('Axioms/A.ax').", "include"),
        ("qmf(c,conjecture,(p", "cut short"),
        (
            "tff(s,logic,$modal == [$modalities == [{$knows} == $modal_system_S5]]). tff(c,conjecture,{$box} @ q).",
            "one index",
        ),
        (
            include_str!("../../../../tests/data/files/knows-believes.p"),
            "different modalities with one index",
        ),
        (
            include_str!("../../../../tests/data/files/bridge-axiom.p"),
            "formulas in “$modalities” are not read",
        ),
        (
            "tff(s,logic,$modal == [$modalities == [[.] == $modal_system_M, <.> == $modal_system_K]]).",
            "two different systems",
        ),
    ];
    for (file, cause) in cases {
        assert!(refusal(file).contains(cause), "{file}: {}", refusal(file));
    }
}
