//! Text that may have meant something else gets a warning, and ordinary text gets none.

use crate::syntax::{Mend, warnings};

#[test]
fn a_likely_misreading_gets_one_warning_and_the_other_reading() {
    let cases = [
        ("LLa ⊃ La", "L for □", "□□a ⊃ □a"),
        ("Da ^ Bb", "B for □ and D for ◇", "<>a ^ []b"),
        ("Op -> Pp", "O for □", "[]p -> <>p"),
        ("LP ⊃ P", "L for □", "□P ⊃ P"),
        ("K_aK_bp -> K1p1 & r", "K for □", ""),
        ("Kp -> <>Kp", "K for □", ""),
        ("CLpp", "Polish", "([]p -> p)"),
        ("□(avb) → pvqvr", "∨", "□(a v b) → p v q v r"),
        ("boxp -> p", "“box p”", "box p -> p"),
        ("[]T & ~<>F", "⊤", "[]true & ~<>false"),
        ("□bottom", "⊥", "□⊥"),
        ("– □p → p", "bullet", "□p → p"),
        ("1. - □p", "bullet", "1. □p"),
        ("S4 ⊢ □a → □□a", "may name the logic", "⊢_{S4} □a → □□a"),
        ("KD45, □a ⊢ ◇a", "may name the logic", " □a ⊢_{KD45} ◇a"),
        ("T |- []p -> p", "may name the logic", "|-_{T} []p -> p"),
        (r"\mathcal{M}, w_1 \models \Box p", "a model and a world", r"\models \Box p"),
        ("w ⊩ □p", "a world", "⊩ □p"),
        ("□p→□□p||transitivity|reflexivity", "frame condition", "⊨_{KT4} □p→□□p"),
        (r"\phi \to \varphi", "two spellings", r"\psi  \to \varphi"),
        ("ϑ → θ ∨ ψ", "two spellings", "χ → θ ∨ ψ"),
        ("p, p → q ⇒ q", "premises from a conclusion", "p, p → q ⊨ q"),
        (r"\Box !A \to !A", "Open Logic", r"\Box  A \to  A"),
        ("p # q", "skipped as a comment", ""),
        ("□(p → q), □p // □q", "skipped as a comment", ""),
        ("Kiφ ⇒ KiKiφ", "K for □", "[i]φ ⇒ [i][i]φ"),
        ("KaKbp → Kbp", "K for □", "[a][b]p → [b]p"),
        ("LA ⊃ LLA", "L for □", "□A ⊃ □□A"),
        ("p → GPp", "G for □", ""),
        ("p → HFp", "H for □", ""),
        ("□ip → p", "may be an index", "□_i p → p"),
        (r"\mathbf{S_4} \vdash \Box p", "may name the logic", r"\vdash_{S4} \Box p"),
        ("s5 |- p", "may name the logic", "|-_{S5} p"),
        ("GL ⊢ □p", "may name the logic", ""),
        ("S4: □p → □□p", "may name the logic", "S4: ⊨_{S4} □p → □□p"),
        ("S5. ◇p → □◇p", "may name the logic", "S5. ⊨_{S5} ◇p → □◇p"),
        ("□p → p    (KT)", "may name the logic", "⊨_{KT} □p → p    (KT)"),
        (r"\mathcal{C} \models \Box p", "class of frames", r"\models \Box p"),
        ("Γ ⊢ □A", "set of premises", "⊢ □A"),
        ("x ⊩ □p", "a world", "⊩ □p"),
        ("W, R ⊨ □p", "a frame", "⊨ □p"),
        ("[2] □p → p", "may be a label", "□p → p"),
        ("[ ] □p → p", "check box", "□p → p"),
        ("Therefore, □q", "conclusion follows", ""),
        (r"p, q \implies p", "premises from a conclusion", r"p, q \models p"),
        (r"$p \to p$ and $q$", "do not group", r"$(p \to p)$ and $q$"),
        (r"not $p \land \neg p$", "do not group", r"not $(p \land \neg p)$"),
        (r"D & $\Box p \to \Diamond p$ \\", "columns", ""),
        (r"\Box p &\to p & \Box q &\to q", "columns", ""),
        (r"\Box p \to p && \mathrm{Ax}", "columns", ""),
        (r"p \land q &\equiv q \land p \\ &\equiv p", "each step", ""),
    ];
    for (text, cause, other_reading) in cases {
        let [warning] = &warnings(text)[..] else { panic!("{text}: {:?}", warnings(text)) };
        assert!(warning.message.contains(cause), "{text}: {}", warning.message);
        let mended = match &warning.mend {
            Some(Mend::Text { text, .. }) => text,
            _ => "",
        };
        assert_eq!(mended, other_reading);
        assert!(warnings(mended).is_empty(), "{mended}");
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
        "$true & $false", "p <-> q <-> r", "p --> q --> r", "C |= A v B", "x |= □p", "□p # in S4",
    ];
    for text in texts {
        crate::syntax::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(warnings(text), [], "{text}");
    }
}

#[test]
fn pasted_formulas_get_a_warning_exactly_where_the_corpus_has_one() {
    let mut warned = 0;
    for line in include_str!("../../../tests/data/pasted.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let found = warnings(case["formula"].as_str().unwrap());
        assert_eq!(found.len(), usize::from(case["warning"].is_string()), "{line}");
        assert!(found.iter().all(|warning| warning.mend.is_some()), "{line}");
        warned += found.len();
    }
    assert_eq!(warned, 13);
}

#[test]
fn a_label_is_not_doubted_in_the_logic_that_it_names() {
    let [warning] = &warnings("S4: □p")[..] else { panic!() };
    assert_eq!(
        [None, Some(&"S5"), Some(&"S4")].map(|logic| warning.stands_in(logic)),
        [true, true, false]
    );
}
