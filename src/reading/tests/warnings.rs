//! Text that may have meant something else gets a warning, and ordinary text gets none.

use super::{logic, remark, shown};
use crate::reading::warnings;

#[test]
fn a_likely_misreading_gets_one_warning_and_the_other_reading() {
    let cases = [
        ("LLa ⊃ La", "L for □", "□□a ⊃ □a"),
        ("Da ^ Bb", "B for □ and D for ◇", "<>a ^ []b"),
        ("Op -> Pp", "O for □", "[]p -> <>p"),
        ("LP ⊃ P", "L for □", "□P ⊃ P"),
        ("K_aK_bp -> K1p1 & r", "K for □", ""),
        ("Kp -> <>Kp", "K for □", ""),
        ("CLpp", "Polish", ""),
        ("□(avb) → pvqvr", "∨", "□(a v b) → p v q v r"),
        ("boxp -> p", "“box p”", "box p -> p"),
        ("[]T & ~<>F", "⊤", "[]true & ~<>false"),
        ("□bottom", "⊥", "□⊥"),
        ("– □p → p", "bullet", "□p → p"),
        ("1. - □p", "bullet", "1. □p"),
        ("S4 ⊢ □a → □□a", "may name the logic", "⊢_{S4} □a → □□a"),
        ("KD45, □a ⊢ ◇a", "may name the logic", " □a ⊢_{KD45} ◇a"),
        ("T |- []p -> p", "may name the logic", "|-_{T} []p -> p"),
        (r"\mathcal{M}, w_1 \models \Box p", "a model, a world", ""),
        ("w ⊩ □p", "a world", ""),
        ("□p→□□p||transitivity|reflexivity", "frame condition", "□p→□□p in S4"),
        (r"\phi \to \varphi", "two spellings", ""),
        ("ϑ → θ ∨ ψ", "two spellings", ""),
        ("p, p → q ⇒ q", "premises from a conclusion", "p, p → q ⊨ q"),
        (r"\Box !A \to !A", "Open Logic", r"\Box  A \to  A"),
        ("p # q", "skipped as a comment", ""),
        ("□(p → q), □p // □q", "skipped as a comment", ""),
        ("Kiφ ⇒ KiKiφ", "K for □", "[i]φ ⇒ [i][i]φ"),
        ("KaKbp → Kbp", "K for □", "[a][b]p → [b]p"),
        ("LA ⊃ LLA", "L for □", "□A ⊃ □□A"),
        ("p → GPp", "G for □", "p → [F]<P>p in tense"),
        ("p → HFp", "H for □", "p → [P]<F>p in tense"),
        ("□ip → p", "may be an index", "□_i p → p"),
        (r"\mathbf{S_4} \vdash \Box p", "may name the logic", r"\vdash_{S4} \Box p"),
        ("s5 |- p", "may name the logic", "|-_{S5} p"),
        ("GL ⊢ □p", "may name the logic", ""),
        ("S4: □p → □□p", "may name the logic", "in S4"),
        ("S5. ◇p → □◇p", "may name the logic", "in S5"),
        ("□p → p    (KT)", "may name the logic", "in KT"),
        (r"\mathcal{C} \models \Box p", "a frame", ""),
        ("Γ ⊢ □A", "set of premises", ""),
        ("x ⊩ □p", "a world", ""),
        ("x |= □p", "a world", ""),
        ("W, R ⊨ □p", "a frame", ""),
        ("[2] □p → p", "may be a label", "□p → p"),
        ("[ ] □p → p", "check box", "□p → p"),
        ("Therefore, □q", "conclusion follows", ""),
        (r"p, q \implies p", "premises from a conclusion", r"p, q \models p"),
        (r"$p \to p$ and $q$", "do not group", ""),
        (r"not $p \land \neg p$", "do not group", ""),
        (r"D & $\Box p \to \Diamond p$ \\", "columns", ""),
        (r"\Box p &\to p & \Box q &\to q", "columns", ""),
        (r"\Box p \to p && \mathrm{Ax}", "columns", ""),
        (r"p \land q &\equiv q \land p \\ &\equiv p", "each step", ""),
        ("p & q => p, q", "right side is a disjunction", ""),
        (r"p \Longrightarrow q, \Box p", "right side is a disjunction", ""),
        ("p ⊃ q → q, p", "right side is a disjunction", ""),
        ("◇F", "⊥", ""),
        ("□(F ∧ p) → □F", "⊥", ""),
        ("G ≡ ◇□p → □◇p", "may name the formula", ""),
        ("Lr -> Mr", "L for □", "[]r -> <>r"),
        ("A → □F", "⊥", ""),
        ("p → □F", "⊥", "p → □⊥"),
        ("Dp → p", "an operator", ""),
        ("□p → p, S4", "may name a logic", "□p → p in S4"),
        ("[past]<future>p", "unrelated relations", "in tense"),
        ("[A]p → p", "universal modality", "in K, [A]p -> p, <A>p -> [A]<A>p"),
    ];
    for (text, cause, other_reading) in cases {
        let (message, mend) = remark(text, "");
        assert!(crate::syntax::parse(text).is_ok() && message.contains(cause), "{text}: {message}");
        if let Some(mend) = &mend {
            assert_eq!(
                warnings(mend.text.as_deref().unwrap_or(text), mend.logic.as_ref()),
                [],
                "{text}"
            );
        }
        assert_eq!(shown(mend), other_reading);
    }
}

#[test]
fn ordinary_text_gets_no_warning() {
    #[rustfmt::skip]
    let texts = [
        "Monday -> []Late", "-p & q", "love", "notice & note & boxer & diary", "Dry & Be & Mon & Go",
        "Eve & ivy & SUV & have & vp", "S -> T", "E & F & G", "A, B |= A & B", "B |= A v ~A",
        "D |= D v E", "p, q |= r", "m, w |= m & w", "p || q", "p => q => r", "φ → □φ", r"\phi \to \phi",
        "p₁ & p_1", "[T]p", "⊢_T □p → p", r"\Log{K} \Proves \Box!A \lif !A", "!A & !B", "p # first",
        "K1 & L2 & M", "Cat & Ann", "- $p$", "□Cap → ◇App", "Map & Bar & Hi", "□up", "T: □p → p",
        "[1] p -> [0] <>p", "[1] p -> <>q", r"\Box p & \Diamond q", r"$p$ and $\Box q$", r"$\Box$p $\to$ p",
        "$true & $false", "p <-> q <-> r", "p --> q --> r", "C |= A v B", "□p # in S4",
        "□F → F", "[A]p → [B]p", "[F]p → p", "p → q, q → r", "p ⇒ q",
    ];
    for text in texts {
        crate::syntax::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(warnings(text, None), [], "{text}");
    }
}

#[test]
fn pasted_formulas_get_a_warning_exactly_where_the_corpus_has_one() {
    let mut warned = 0;
    for line in include_str!("../../../tests/data/pasted.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let found = warnings(case["formula"].as_str().unwrap(), None);
        assert_eq!(found.len(), usize::from(case["warning"].is_string()), "{line}");
        let is_open =
            ["pasted-9", "pasted-11", "pasted-13"].contains(&case["id"].as_str().unwrap());
        assert!(found.iter().all(|warning| warning.mend.is_none() == is_open), "{line}");
        warned += found.len();
    }
    assert_eq!(warned, 13);
}

#[test]
fn a_label_is_not_doubted_in_the_logic_that_it_names() {
    assert_eq!(
        ["", "S5", "S4", "KT4"].map(|name| warnings("S4: □p", logic(name).as_ref()).len()),
        [1, 1, 0, 0]
    );
}

#[test]
fn indices_are_not_doubted_in_a_logic_that_relates_them() {
    let universal = "S5, <a>p -> <U>p";
    for (text, chosen, other_reading) in [
        ("p -> [F]<P>p", "K4", "in tense, K4"),
        ("p -> [F]<P>p", "mono", "in tense, KDe"),
        ("[U]p -> [a]p", "S5", &format!("in {universal}")),
    ] {
        assert_eq!(shown(remark(text, chosen).1), other_reading);
    }
    assert_eq!(warnings("p -> [F]<P>p", logic("tense").as_ref()), []);
    assert_eq!(warnings("[U]p -> [a]p", logic(universal).as_ref()), []);
}
