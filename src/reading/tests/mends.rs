//! A mend is right, or is not offered.

use fastrand::Rng;

use super::{remark, shown};
use crate::reading::{Mend, mend, warnings};
use crate::syntax::parse;

/// Whether a warning about the mended text offers one of the changes that `mend` has made.
fn leaves_a_place(mend: &Mend) -> bool {
    let Mend { label, text: Some(text), logic } = mend else { return false };
    let mut offered = warnings(text, logic.as_ref()).into_iter().filter_map(|warning| warning.mend);
    // A second dash at the start is a negation, whatever the first one was.
    offered.any(|again| {
        again.label != "Remove the dash"
            && label.to_lowercase().split(", ").any(|change| change == again.label.to_lowercase())
    })
}

/// The mend for the error of `text`.
fn mended(text: &str) -> String {
    shown(mend(text, None, &parse(text).unwrap_err()))
}

#[test]
fn mends_give_the_formula_that_was_meant() {
    let cases = [
        ("<1p", "<1>p"),
        ("<r2 p", "<r2> p"),
        ("<1]p", "<1>p"),
        ("(𝑝 & q ", "(𝑝 & q) "),
        ("((p & q", "((p & q))"),
        ("p & q)", "p & q"),
        ("(p & q]", "(p & q)"),
        ("p,", "p"),
        ("𝑝v¬p", "𝑝 v ¬p"),
        ("(p)vq", "(p)v q"),
        (r"\not p", r"\neg p"),
        ("diamond p", "<> p"),
        ("□a(p → q) → □ap", "□_a (p → q) → □_a p"),
        ("a Λ ◊b", "a ∧ ◊b"),
        ("1. p · q  # why", "1. p ∧ q  # why"),
        (r"\varphi := \Box p \to p", r"\Box p \to p"),
        ("Ax4 = []p -> [][]p", "[]p -> [][]p"),
    ];
    for (wrong, right) in cases {
        assert_eq!(mended(wrong), right);
    }
    assert_eq!(shown(remark("[2]p & <5>q", "1").1), "in 5");
}

#[test]
fn one_mend_changes_every_place() {
    let cases = [
        ("L(a ⊃ b) ⊃ (La ⊃ Lb)", "□(a ⊃ b) ⊃ (□a ⊃ □b)"),
        ("L(A ⊃ B) ⊃ (LA ⊃ MB)", "□(A ⊃ B) ⊃ (□A ⊃ ◇B)"),
        ("K_1 (a & b) -> K_1 a", "[1] (a & b) -> [1] a"),
        ("KaKb p -> K_b(p)", "[a][b] p -> [b](p)"),
        (r"\mathbf{K}_i \varphi \to \varphi", r"[i] \varphi \to \varphi"),
        ("L(p & Me) -> Lp", "[](p & Me) -> []p"),
        ("~M~p <-> Lp", "~<>~p <-> []p"),
        ("nec p implies pos p", "[] p implies <> p"),
        (r"\Box~p \to \Box~q", r"\Box p \to \Box q"),
        ("2(p → q) → (2p → 23q)", "□(p → q) → (□p → □◇q)"),
        ("“p · q · r”", "p ∧ q ∧ r"),
        ("□(AvB) → (□Av□B)", "□(A v B) → (□A v □B)"),
    ];
    for (wrong, right) in cases {
        assert_eq!(mended(wrong), right);
    }
}

#[test]
fn a_guess_is_not_offered() {
    #[rustfmt::skip]
    let texts = [
        "p q", "p (q)", "A -> B ~C", "p . q", "p &", "□a → □", r"\Diamond", r"p \not\models q",
        r"\vec p", "□(p → q → r", "□p → q)", "P(x) -> Q(x)", "K(p) -> B(p)", "K(p) -> <>p",
        "p very", "1 □p", "p = q &", "K + T ⊢ □p", "M, 1 ⊨ □p", "⊨ K (p → p)",
        "⊢D(p ∨ ¬p)", "Not: p ∧ ¬p", "Possibly: p", r"\Bax p", "p = q", "A = B", "W = {w, u}", "□p = ¬◇¬p", "A = A & A",
        "p & 1", "p|-q", "p > q", "p + q", "p; q", "—p", "D p → p", "P p → p", "C_G p → p", "D_{a,b} p", "K_{ab} p → p",
        r"\mathsf{D}_{ab} p", "B_a p → D_a p", "G p → X p", "N p → p", "G (p → G)", "K_a p → L_a p",
    ];
    for text in texts {
        assert_eq!(mended(text), "", "{text}");
    }
}

#[test]
fn where_no_reading_is_likely_the_error_shows_the_operators() {
    for text in [r"\Bax p", "p > q", "p + q", "N p → p", "p q", "p . q"] {
        assert!(remark(text, "").0.contains("the operators are ~ & | -> <-> [] <>"), "{text}");
    }
}

#[test]
fn tense_operators_are_mended_into_tense_logic() {
    let cases = [
        ("p → GPp", "", "p → [F]<P>p in tense"),
        ("p -> H F p", "", "p -> [P] <F> p in tense"),
        ("G(A → B) → (GA → GB)", "mono", "[F](A → B) → ([F]A → [F]B) in tense, KDe"),
        ("A → G P A", "Kt", "A → [F] <P> A in tense"),
        (
            r"\mathsf{F}\mathsf{F}\varphi \to \mathsf{F}\varphi",
            "K4",
            r"<F><F>\varphi \to <F>\varphi in tense, K4",
        ),
        ("⊢_{K4} Gp → GGp", "", "⊢_{tense, K4}  [F]p → [F][F]p in tense, K4"),
    ];
    for (text, chosen, right) in cases {
        assert_eq!(shown(remark(text, chosen).1), right);
    }
}

#[test]
fn agents_are_never_mended_into_density() {
    let text = "K1 K2 p -> K1 p";
    for (chosen, logic) in [("", ""), ("S5", ""), ("2", " in K"), ("mono", " in K")] {
        assert_eq!(shown(remark(text, chosen).1), format!("[a1] [a2] p -> [a1] p{logic}"));
    }
}

#[test]
fn every_offered_mend_parses_leaves_no_place_and_adds_no_conjunction() {
    let atoms =
        ["p", "q", "Lp", "Mq", "T", "avb", "S4", "φ", "ϕ", "𝑝", "1", "0", "p_i", "reflexivity"];
    let prefixes =
        ["", "", "~", "□", "L", "K_1 ", "nec ", r"\not ", r"\Box~", "<1", "(", "- ", "2", "—", "“"];
    let infixes = [
        " & ", " -> ", " Or ", " = ", " vee ", "v", " ", ") ", "] ", "; ", ", ", " ⊢ ", "|-", "||",
        " ⇒ ", " # ", ". ",
    ];
    let mut rng = Rng::with_seed(4);
    let mut of_errors = 0;
    let mut of_warnings = 0;
    for _ in 0..20_000 {
        let mut text = String::new();
        for position in 0..rng.usize(1..4) {
            let infix = if position == 0 { "" } else { rng.choice(infixes).unwrap() };
            text.extend([infix, rng.choice(prefixes).unwrap(), rng.choice(atoms).unwrap()]);
        }
        let of_error = parse(&text).err().and_then(|error| mend(&text, None, &error));
        let of_doubts: Vec<Mend> =
            warnings(&text, None).into_iter().filter_map(|warning| warning.mend).collect();
        of_errors += usize::from(of_error.is_some());
        of_warnings += of_doubts.len();
        for mend in of_doubts.into_iter().chain(of_error) {
            assert!(!leaves_a_place(&mend), "{text} was offered {mend:?}");
            assert!(mend.text.is_some() || mend.logic.is_some(), "{text}");
            let mended = mend.text.as_ref().unwrap_or(&text);
            assert!(parse(mended).is_ok(), "{text} was offered {mended}");
            assert!(mended.matches('&').count() <= text.matches('&').count(), "{text}: {mended}");
        }
    }
    assert!(of_errors > 1000 && of_warnings > 1000, "{of_errors} and {of_warnings} mends");
}

#[test]
fn an_error_names_its_own_cause() {
    for (text, cause) in [
        ("S4.3 ⊢ □p", "name of a logic"),
        ("□p |≠ p", "negated turnstile"),
        ("box(a, p) -> p", "takes its index"),
        (r"p \models^g \Box p", "superscripts"),
        ("Necessarily: p", "colon"),
        ("[.]p", "written [] and <>"),
        ("D_{a,b} p", "distributed"),
        (r"M, w \nvDash p", "one world of a given model"),
        ("□p → □□p on transitive frames", "name of a logic"),
        ("p □→ q", "counterfactual"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.message().contains(cause), "{text}: {error}");
    }
}
