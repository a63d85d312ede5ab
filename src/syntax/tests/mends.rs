//! A mend is right, or is not offered.

use fastrand::Rng;

use crate::store::Indices;
use crate::syntax::{Mend, parse, parse_in, warnings};

/// Whether a warning about the mended text offers one of the changes that `mend` has made.
fn leaves_a_place(mend: &Mend) -> bool {
    let Mend::Text { label, text } = mend else { return false };
    warnings(text).into_iter().any(|warning| match warning.mend {
        // A second dash at the start is a negation, whatever the first one was.
        Some(Mend::Text { label: again, .. }) if again != "Remove the dash" => {
            label.to_lowercase().split(", ").any(|change| change == again.to_lowercase())
        }
        _ => false,
    })
}

fn mended(mend: Option<&Mend>) -> Option<&str> {
    match mend? {
        Mend::Text { text, .. } => Some(text),
        Mend::RaisePi(_) => None,
    }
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
        (r"\Bax p", r"\Box p"),
        (r"\Boxp", r"\Box p"),
        (r"\not p", r"\neg p"),
        ("diamond p", "<> p"),
        ("p = q", "p <-> q"),
        ("p & 1", "p & true"),
        ("p|-q", "p |= q"),
        ("p |-- q", "p  |=  q"),
        ("□a(p → q) → □ap", "□_a (p → q) → □_a p"),
        ("a Λ ◊b", "a ∧ ◊b"),
        ("1. p > q  # why", "1. p -> q  # why"),
    ];
    for (wrong, right) in cases {
        assert_eq!(mended(parse(wrong).unwrap_err().mend()), Some(right));
    }
    let error = parse_in("[2]p & <5>q", Indices::UpTo(1)).unwrap_err();
    assert_eq!(error.mend(), Some(&Mend::RaisePi(5)));
}

#[test]
fn one_mend_changes_every_place() {
    let cases = [
        ("L(a ⊃ b) ⊃ (La ⊃ Lb)", "□(a ⊃ b) ⊃ (□a ⊃ □b)"),
        ("L(A ⊃ B) ⊃ (LA ⊃ MB)", "□(A ⊃ B) ⊃ (□A ⊃ ◇B)"),
        ("K_1 (a & b) -> K_1 a", "[1] (a & b) -> [1] a"),
        ("KaKb p -> K_b(p)", "[a][b] p -> [b](p)"),
        (r"\mathbf{K}_i \varphi \to \varphi", r"[i] \varphi \to \varphi"),
        ("~M~p <-> Lp", "~<>~p <-> []p"),
        ("p > q > <>r", "p -> q -> <>r"),
        ("nec p implies pos p", "[] p implies <> p"),
        (r"\Box~p \to \Box~q", r"\Box p \to \Box q"),
        ("2(p → q) → (2p → 23q)", "□(p → q) → (□p → □◇q)"),
        ("“p · q · r”", "p & q & r"),
        ("□(AvB) → (□Av□B)", "□(A v B) → (□A v □B)"),
    ];
    for (wrong, right) in cases {
        assert_eq!(mended(parse(wrong).unwrap_err().mend()), Some(right));
    }
}

#[test]
fn a_guess_is_not_offered() {
    #[rustfmt::skip]
    let texts = [
        "p q", "p (q)", "A -> B ~C", "p . q", "p &", "□a → □", r"\Diamond", r"p \not\models q",
        r"\vec p", "□(p → q → r", "□p → q)", "P(x) -> Q(x)", "K(p) -> B(p)", "K(p) -> <>p",
        "p very", "1 □p", "p = q &", "K + T ⊢ □p", "T = □p → p", "M, 1 ⊨ □p", "⊨ K (p → p)",
        "⊢D(p ∨ ¬p)", "Not: p ∧ ¬p", "Possibly: p",
    ];
    for text in texts {
        assert_eq!(parse(text).unwrap_err().mend(), None, "{text}");
    }
}

#[test]
fn every_offered_mend_parses_leaves_no_place_and_adds_no_conjunction() {
    let atoms =
        ["p", "q", "Lp", "Mq", "T", "avb", "S4", "φ", "ϕ", "𝑝", "1", "0", "p_i", "reflexivity"];
    let prefixes =
        ["", "", "~", "□", "L", "K_1 ", "nec ", r"\Bax ", r"\Box~", "<1", "(", "- ", "2", "—", "“"];
    let infixes = [
        " & ", " -> ", " > ", " = ", " + ", "v", " ", ") ", "] ", "; ", ", ", " ⊢ ", "|-", "||",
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
        let error = parse(&text).err();
        let warnings = warnings(&text);
        let of_error = error.as_ref().and_then(|error| mended(error.mend()));
        let of_doubts: Vec<&str> =
            warnings.iter().filter_map(|w| mended(w.mend.as_ref())).collect();
        of_errors += usize::from(of_error.is_some());
        of_warnings += of_doubts.len();
        let mends = warnings.iter().filter_map(|warning| warning.mend.as_ref());
        for mend in mends.chain(error.as_ref().and_then(|error| error.mend())) {
            assert!(!leaves_a_place(mend), "{text} was offered {mend:?}");
        }
        for mended in of_doubts.into_iter().chain(of_error) {
            assert!(parse(mended).is_ok(), "{text} was offered {mended}");
            assert_ne!(mended, text);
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
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.message().contains(cause), "{text}: {error}");
    }
}
