//! Formulas as people type and paste them: what each spelling means, and what is refused.

use lucarne::{
    formula::{Node, parse},
    logic::Logic,
    problem::{Ask, Problem},
};

fn plain(text: &str) -> String {
    let parsed = parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    parsed.store.plain(parsed.formula).to_string()
}

fn assert_all_mean(meaning: &str, spellings: &[&str]) {
    for spelling in spellings {
        assert_eq!(plain(spelling), meaning, "{spelling}");
    }
}

/// Asserts that `text` is refused at the characters `place`, with `cause` in the message.
fn assert_refused(text: &str, place: &str, cause: &str) {
    let Err(error) = parse(text) else { panic!("{text} was read as {}", plain(text)) };
    let underlined: String = text.chars().take(error.span().end).skip(error.span().start).collect();
    assert_eq!(underlined, place, "{text}: {error}");
    assert!(error.message().contains(cause), "{text}: {error}");
}

#[test]
fn typed_formulas_mean_what_the_corpus_says() {
    let mut read = 0;
    for line in include_str!("data/typed.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let formula = case["formula"].as_str().unwrap();
        // These two `means` are equivalent formulas; the store keeps what was written.
        let means = match case["id"].as_str().unwrap() {
            "typed-13" => Some("p & q & (p & q & (p & r))"),
            "typed-14" => Some("~~(p | q)"),
            _ => case["means"].as_str(),
        };
        match means {
            Some(means) => {
                assert_eq!(plain(formula), plain(means), "{line}");
                read += 1;
            }
            None => assert!(parse(formula).is_err(), "{line}"),
        }
    }
    assert_eq!(read, 35);
}

#[test]
fn pasted_formulas_mean_what_the_corpus_says() {
    let mut read = 0;
    for line in include_str!("data/pasted.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let problem = Problem::parse(case["formula"].as_str().unwrap(), None, Ask::Sat);
        assert_eq!(problem.is_err(), case["error"].is_string(), "{line}");
        if let (Ok(problem), Some(means)) = (problem, case["means"].as_str()) {
            let goal = problem.store().plain(problem.goal()).to_string();
            assert_eq!(goal.replace("[a]", "[0]").replace("[b]", "[1]"), plain(means), "{line}");
            read += 1;
        }
    }
    assert_eq!(read, 15);
}

#[test]
fn what_is_copied_along_with_a_formula_is_skipped() {
    #[rustfmt::skip]
    assert_all_mean("[0]p -> p", &[
        "1. □p → p", "(iv) □p → p", "b) □p → p", "2.1 □p → p", "3\t□p → p", "Exercise 3: □p → p", "(T) □p → p",
        "T: □p → p", "• □p → p;", "* □p → p?", "- 1. □p → p", "□p → p    (T)", "`[]p -> p`",
        r"**1.** $\Box p \to p$", r"- \(\Box p \to p\)", r"\item[(a)] $\Box p \to p$,",
        r"\item []p -> p", r"\Box p &\to p \\", r"& \Box p \to& p && \text{(T)}",
        r#"<math display="block">\Box p\to p</math>"#, "[]p -&gt; p", "□p /* if */ → p // then",
        "□p % if\n→ p # then", r"{\displaystyle {\Box}p \mathbin{\to} \mathrm p}",
    ]);
    assert_all_mean("~true", &["-$true", "- $true"]);
    assert_all_mean("a | b", &["(a) v b"]);
    assert_all_mean("[0]A -> ~A", &[r"\Box !A \lif \lnot!A"]);
}

#[test]
fn names_may_have_underscores() {
    assert_all_mean("p_i", &["p_i", "p_{i}", "pᵢ", r"p\_i"]);
    assert_all_mean("p1", &[r"p\_1", r"p\\_1"]);
    assert_all_mean("is_wet", &[r"\mathit{is\_wet}"]);
    let atoms = "p1_12 & p11_2 & x_1_a & not_ready & box_open & is_wet_1";
    assert_all_mean(atoms, &[atoms]);
    assert_all_mean("[1]p | p1 | q", &["box_1p v p_1v q"]);
}

#[test]
fn a_logic_under_the_turnstile_sets_the_logic() {
    #[rustfmt::skip]
    let spellings = [
        "⊢_{S4} p", "|-_S4 p", "⊢S4 p", "⊢_S4p", "q |-_{KT4} p", r"\models_{\mathbf{S}_4} p",
        r"\vdash_\mathsf{S4} p", r"\Proves[\Log{S4}] p", r"\mathbf{S4} \vdash p",
    ];
    for text in spellings {
        assert_eq!(Problem::parse(text, None, Ask::Sat).unwrap().axioms().name(), "S4", "{text}");
    }
    let listed = Problem::parse("⊨_{K, <b>p -> <b><b>p} [a][b]p", None, Ask::Sat).unwrap();
    assert_eq!(listed.axioms().to_string(), "K, <b>p -> <b><b>p");
    assert!(Problem::parse("⊢ₖ []p", Some(Logic::pi(0)), Ask::Sat).is_ok());
    let conflict = Problem::parse("⊢_K []p", Some(Logic::MONO), Ask::Sat).unwrap_err();
    assert!(conflict.message().contains("conflicts with the chosen logic"), "{conflict}");
    assert_eq!(Problem::parse("⊢_{GL} p", None, Ask::Sat).unwrap_err().span(), 1..6);
}

#[test]
fn other_notations_are_refused_by_name() {
    assert_refused("L(a ⊃ b)", "L", "L for □");
    assert_refused("a xor b", "xor", "no exclusive or");
    assert_refused(r"\Box a \not\models a", r"\not", r"ask without \not");
    assert_refused("□a ⊬ a", "⊬", "negated turnstile");
    assert_refused("[a0*]b", "*", "dynamic logic");
    assert_refused("<a;b>p", ";", "dynamic logic");
    assert_refused("[!p]q", "q", "announcement");
    assert_refused("and nec A pos not A", "and", "prefix notation");
    assert_refused("imp A B", "imp", "prefix notation");
    assert_refused("P(x)", "P", "predicates");
    assert_refused("p ⥽ q", "⥽", "strict implication");
    assert_refused("(M, w) ⊨ p", ",", "a model and a world");
    assert_refused("p_{i+1}", "_", "one number or one name");
    assert_refused("p_", "_", "subscript is missing");
    assert_refused("_p", "_", "begins with a letter");
}

#[test]
fn every_spelling_of_a_connective_is_read() {
    let infixes = [
        ("&", r"∧ /\ && ^ and AND \wedge \land \& ＆ ⋀ \text{and}"),
        ("|", r"∨ \/ || or OR v V \vee \lor ∣ ｜"),
        ("->", r"→ ⇒ ⊃ => --> ==> –> —> −> −→ =⇒ ⟶ ⟹ ➡️ implies imp \lif \to \rightarrow \implies"),
        ("<->", r"↔ ⇔ ≡ <=> <--> <–> <—> ⇐⇒ ←→ ⟷ ↔️ iff \leftrightarrow \iff"),
    ];
    for (meaning, spellings) in infixes {
        for spelling in spellings.split(' ') {
            assert_all_mean(&format!("p {meaning} q"), &[&format!("p {spelling} q")]);
        }
    }
    let prefixes = [
        ("~", r"¬ ∼ ! - − – ～ not NOT \neg \lnot \sim"),
        ("[0]", r"[] [0] □ ◻ ◻️ ☐ box \Box \square \Box{} \[\]"),
        ("<0>", r"<> <0> ◇ ◊ ♢ ⋄ ♦ dia ⟨⟩ \Diamond \lozenge"),
        (
            "[12]",
            r"□₁₂ □_12 □_{12} □12 □{12} [r12] [012] []_12 box12 box_12 \Box_{12} \[12\] ［１２］",
        ),
        ("<12>", r"◇₁₂ ◊_{12} <r12> ⟨12⟩ 〈12〉 dia12 \Diamond_{12} \langle12\rangle"),
    ];
    for (meaning, spellings) in prefixes {
        for spelling in spellings.split(' ') {
            assert_all_mean(&format!("{meaning}p"), &[&format!("{spelling} p")]);
        }
    }
    assert_all_mean("true", &["⊤", "$true", "True", r"\top", r"$\top$", r"\\top"]);
    assert_all_mean(
        "false",
        &["⊥", "⟂", "_|_", r"\lfalse", "$false", "FALSE", r"\bot", r"\mathrm{false}"],
    );
}

#[test]
fn an_index_may_be_a_letter() {
    assert_all_mean(
        "[a]p",
        &["[a]p", "[ a ] p", "□ₐp", "□_a p", "□_ap", r"\Box_{a}p", r"\Box_\mathrm{a} p"],
    );
    assert_all_mean("<b1>p", &["<b1>p", "⟨b₁⟩p", r"\Diamond_{b_1} p", r"\langle b_1\rangle p"]);
    assert_all_mean("[α]v | [bob]p1", &[r"\Box_\alpha v v □_bob p_1"]);
    assert_all_mean("(a & p) | b", &["[a] & p v [b]", "[a] and p or {b}"]);
    let parsed = parse("[i]p -> <a>p").unwrap();
    assert_eq!(parsed.store.unicode(parsed.formula).to_string(), "□ᵢp → ◇ₐp");
    assert_eq!(parsed.store.latex(parsed.formula).to_string(), r"\Box_{i} p \to \Diamond_{a} p");
}

#[test]
fn one_atom_has_many_spellings() {
    assert_all_mean(
        "p1",
        &["p₁", "p_1", "p_{1}", "𝑝₁", "𝐩𝟏", "ｐ１", "p\u{200B}1", r"\mathit{p}_1"],
    );
    assert_all_mean("φ2", &["ϕ₂", "𝜑2", "𝜙_2", r"\phi_2", r"\varphi_{2}", r"\phi2"]);
    assert_all_mean("h & A & fire", &["ℎ ∧ Α ∧ ﬁre"]);
    let atoms = "box1 & dia2 & notp & order & v & implies & r1 & größe";
    assert_all_mean(atoms, &[atoms]);
}

#[test]
fn delimiters_and_spacing_are_skipped() {
    assert_all_mean(
        "p & q -> r",
        &[
            r"\( p, q \models r \)",
            r"\[ p \land q \to r. \]",
            r"$$p\,\land\;q\quad\to\ r$$",
            r"\begin{equation*} \bigl(p \land q\bigr) \\ \to r \label{eq:one} \end{equation*}",
            r"\{p, q\} \vdash r",
            "p\u{A0}∧\u{2009}q\u{3000}→\u{2028}r.",
        ],
    );
    assert_all_mean("(p | q) & r", &[r"\(p | q\) & r", "{p | q} & r", r"\(p | q\) & \(r\)"]);
}

#[test]
fn precedence_and_grouping() {
    let same = |text: &str, bracketed: &str| {
        let parsed = parse(&format!("{text}, {bracketed}")).unwrap();
        assert_eq!(parsed.premises[0], parsed.premises[1], "{text}");
    };
    same("~a & []b | c -> d <-> e", "((((~a) & ([]b)) | c) -> d) <-> e");
    same("a <-> b -> c | d & <>e", "a <-> (b -> (c | (d & (<>e))))");
    same("a -> b -> c", "a -> (b -> c)");
    same("a <-> b <-> c", "a <-> (b <-> c)");
    same("a & b & c | d | e", "(((a & b) & c) | d) | e");
    same("--p-->-q", "(~(~p)) -> (~q)");
    same("[r1 | p] & [a] v b", "((r1 | p) & a) | b");
}

#[test]
fn formulas_enter_the_store_in_post_order() {
    for text in ["~p & q & []r -> s", "¬p, q, □r ⊨ s"] {
        let store = parse(text).unwrap().store;
        let order: Vec<_> = store.formulas().map(|f| store.plain(f).to_string()).collect();
        let all = "~p & q & [0]r";
        assert_eq!(
            order,
            ["p", "~p", "q", "~p & q", "r", "[0]r", all, "s", &format!("{all} -> s")]
        );
    }
}

#[test]
fn a_turnstile_asks_for_validity() {
    for (text, formula) in [("p, q |= r", "p & q -> r"), ("p |- q", "p -> q"), ("|-p", "p")] {
        let problem = Problem::parse(text, None, Ask::Sat).unwrap();
        assert_eq!(problem.store().plain(problem.formula()).to_string(), formula);
        assert_eq!(problem.ask(), Ask::Valid);
        assert_eq!(problem.store().node(problem.goal()), Node::Not(problem.formula()));
    }
    assert_eq!(Problem::parse("p, q", None, Ask::Sat).unwrap().ask(), Ask::Sat);
}

#[test]
fn the_logic_must_have_every_index() {
    assert_eq!(Problem::parse("[2]p & <1>q", None, Ask::Sat).unwrap().logic(), Logic::pi(2));
    assert_eq!(Problem::parse("[]p", Some(Logic::MONO), Ask::Sat).unwrap().logic(), Logic::MONO);
    let error = Problem::parse("□₁p ∧ ◇₂q", Some(Logic::pi(1)), Ask::Sat).unwrap_err();
    assert_eq!(error.span(), 7..8);
    assert_eq!(Problem::parse("<1>p", Some(Logic::MONO), Ask::Sat).unwrap_err().span(), 1..2);
}

#[test]
fn errors_name_the_place_and_the_cause() {
    assert_refused("𝑝 ∧\u{200B} (𝑞 ∨ 𝑟", "(", "never closed");
    assert_refused("p & q)", ")", "closes no bracket");
    assert_refused("(p & q]", "]", "expected “)”");
    assert_refused("p &", "&", "operand is missing");
    assert_refused("p & | q", "|", "operand is missing");
    assert_refused("𝑝 𝑞", "𝑞", "operator is missing");
    assert_refused("pv¬p", "pv", "one atom");
    assert_refused("∀x Fx", "∀", "quantifiers");
    assert_refused(r"\exists x", r"\exists", "quantifiers");
    assert_refused(r"\Bax p", r"\Bax", r"unknown LaTeX command “\Bax”");
    assert_refused("[a]p & [1]q", "1", "cannot be mixed");
    assert_refused("□p & <a>q", "a", "cannot be mixed");
    assert_refused("[-1]p", "1", "index must be a number");
    assert_refused("[1.5]p", ".", "index must be a number");
    assert_refused(" \n", "", "no formula");
    assert_refused("[99999999999999999999]p", "99999999999999999999", "limit of 255");
    assert_refused("[256]p", "256", "limit of 255");
    assert_refused("(p, q)", ",", "inside brackets");
    assert_refused("p & р", "р", "U+0440");
}

#[test]
fn text_with_two_readings_is_refused() {
    assert_refused("□²p", "²", "superscripts");
    assert_refused("p^{q}", "^{", "superscripts");
    assert_refused("—p", "—", "one negation or for two");
    assert_refused("p|-q", "|-", "turnstile or “or not”");
    assert_refused(r"\Box_1~p", "~", "is a space");
    assert_refused(r"p~\land~q", "~", "is a space");
    assert_refused(r"p,~q \models r", "~", "is a space");
    assert_refused(r"\Box p^n", "^", "superscripts");
    assert_all_mean("p & q & ~r", &[r"p/\q^~r", r"p \land q ^ ~r"]);
    assert_refused("p |= q, r", ",", "exactly one formula");
    assert_refused("(a) b", "b", "operator is missing");
    assert_refused("(p) q", "q", "operator is missing");
    assert_refused("p ⊨\u{338} q", "\u{338}", "U+0338");
    assert_refused("p <- q", "<-", "converse");
    assert_all_mean("p | ~q", &["(p|-q)", "p | -q", "|= p|-q", "(p||-q)"]);
    assert_all_mean("[0]~p", &[r"\Box ~p"]);
}

#[test]
fn depth_is_limited_only_by_the_stated_limit() {
    let n = 100_000;
    assert_eq!(plain(&format!("{}p{}", "(".repeat(n), ")".repeat(n))), "p");
    for prefix in ["~", "[1]", "p -> ", "p <-> ", "p & "] {
        let text = prefix.repeat(n) + "p";
        assert_eq!(plain(&text), text);
    }
    assert!(parse(&("~".repeat(1_000_000) + "p")).is_ok());
    assert_refused(&("~".repeat(1_000_001) + "p"), "~", "limit of 1,000,000");
    assert_refused(&"p".repeat(32_000_001), "", "limit of 32 MB");
}
