//! The ways to write a line, and the cause that each kind of wrong step is given.

use super::*;

fn review(logic: &str, goal: &str, text: &str) -> Review {
    let problem = Problem::parse_in(goal, Some(&logic.parse().unwrap()), Ask::Valid).unwrap();
    Review::new(&problem, &AllowedRules::default(), text, Limits::BY_HAND)
}

/// Five lines for a sixth to cite.
const START: &str = "1. p & q -> p  Taut
    2. [](p & q -> p)  Nec 1
    3. [](p & q -> p) -> ([](p & q) -> []p)  K
    4. p & q <-> q & p  Taut
    5. []p -> p  T
    ";

fn sixth(line: &str) -> (Review, ReviewedLine) {
    let review = review("S5", "[]p -> [][]p", &format!("{START}{line}"));
    assert!(review.lines[..5].iter().all(|line| line.outcome.is_ok()), "{}", review.summary);
    let line = review.lines[5].clone();
    (review, line)
}

/// A formula, its rule, the lines cited, and ways to say so.
const SPELLINGS: [(&str, &str, &[usize], &str); 21] = [
    (
        "[](p & q) -> []p",
        "MP",
        &[2, 3],
        r"MP 2, 3|MP 3,2|mp2,3|2, 3 MP|2,3, MP|(MP 2 3)|[MP, 2, 3]|MP(2,3)|MP: 2 and 3|by modus ponens from 2, 3|from lines 2 and 3 by MP|MP 2-3|MP 2–3|; MP 2, 3|-- MP 2,3|# MP 2,3|(2), (3) × MP|& \text{MP } 2, 3 \\|Modus Ponens on 2 & 3.",
    ),
    (
        "[](p & q) -> []p",
        "PL",
        &[2, 3],
        "PL 2, 3|2, 3, PL|by propositional logic from 2, 3|PC 2 to 3|Taut 2, 3|Taut, MP 2, 3|PL, Dual 2--3",
    ),
    ("[](p & q) -> p", "PL", &[2, 3, 4, 5], "PL 2-5|PL 2, 3-5|2–5 RPL|HS 2, 3, 4, 5"),
    ("~p -> ~[]p", "PL", &[5], "PL 5|5, PL|contraposition 5|5 PL"),
    ("[](p & q) -> []p", "RM", &[1], "RM 1|RM1|1, RM|by monotonicity from 1|DR1 1"),
    ("<>(p & q) -> <>p", "RM", &[1], "RM 1|RM◇ 1|RM<> 1"),
    ("[]p -> ([]q -> []p)", "RK", &[1], "RK 1|by the K rule from 1|K-rule 1|RR 1|rule K, 1"),
    ("[]p & <>q -> <>p", "RK", &[1], "RK 1|RK 1, Dual"),
    (
        "[]([]p -> p)",
        "Nec",
        &[5],
        "Nec 5|N 5|RN 5|5, Nec|by necessitation from 5|Nec₀ 5|Nec_0 5|by necessitation for □₀ from 5|5 Gen",
    ),
    ("[](p & q) <-> [](q & p)", "RE", &[4], "RE 4|4, RE"),
    ("[](q & p -> p)", "RE", &[2, 4], "RE 2, 4|by replacement of equivalents from 4, 2"),
    (
        "[]~<>q -> ~<>q",
        "US",
        &[5],
        "US 5|by uniform substitution from 5|Sub 5 [~<>q/p]|US 5 with p := ~<>q",
    ),
    (
        "<>p -> []<>p",
        "5",
        &[],
        "5|(5)|[5]|by 5|axiom 5|Ax 5|ax5|by the axiom 5|E|instance of 5|5₀|axiom|5 axiom",
    ),
    ("<>[]p -> []p", "5", &[], "5|5◇|axiom 5, Dual"),
    ("~[]p -> []~[]p", "5", &[], "5"),
    ("T -> <>T", "T", &[], "T|(T)|by T|T◇|by the axiom T|reflexivity|T[T/p]"),
    (
        "B -> (A -> B)",
        "Taut",
        &[],
        "Taut|taut.|PL|tautology|propositional tautology|by propositional logic|(PC)|Ax",
    ),
    ("<>p <-> ~[]~p", "Dual", &[], r"Dual|Df◇|def. ◇|by definition of \Diamond"),
    ("[]p <-> ~<>~p", "Dual", &[], "Dual"),
    ("~<>~p -> p", "Dual", &[5], "Dual 5|5, Df◇"),
    ("[](p -> q) & []p -> []q", "K", &[], "K|axiom K|(K)|Dist"),
];

#[test]
fn a_reason_is_read_in_the_ways_that_textbooks_write_it() {
    for (formula, name, cited, reasons) in SPELLINGS {
        for (reason, (number, gap)) in reasons
            .split('|')
            .flat_map(|r| [("6. ", " "), ("(6) ⊢ ", "\t"), ("", "    ")].map(|way| (r, way)))
        {
            let text = format!("{number}{formula}{gap}{reason}");
            let (review, line) = sixth(&text);
            let rule = line.outcome.unwrap_or_else(|fault| panic!("{text}: {}", fault.message));
            let uses: Vec<usize> = line.uses.iter().map(|used| used + 1).collect();
            assert_eq!(
                (line.number, Name::of(rule).short(), &uses[..]),
                (6, name, cited),
                "{text}"
            );
            let read = review.store.written(line.formula.unwrap(), crate::store::Notation::Plain);
            assert_eq!(
                read.to_string().replace("[0]", "[]").replace("<0>", "<>"),
                formula,
                "{text}"
            );
        }
    }
}

#[test]
fn each_kind_of_wrong_step_is_refused_with_its_cause() {
    for (line, cause) in [
        ("[]p -> [][]p  4", "S5 does not list the axiom 4"),
        ("[][]p -> []p  density", "does not list a density axiom"),
        ("[]p -> q  T", "not an instance of T, which is $□A → A$ or $A → ◇A$"),
        ("<>p -> []<>p  T", "does follow by 5"),
        ("[](p -> q) -> (<>p -> <>q)  K", "not an instance of K"),
        ("p -> []p  Nec 1", "From line 1, Nec gives $□(p ∧ q → p)$"),
        ("[]p -> [](p & q)  RM 1", "RM gives $□(p ∧ q) → □p$ or $◇(p ∧ q) → ◇p$"),
        ("[]p -> []p  RM 2", "line 2 is not one"),
        ("<>p & <>q -> <>p  RK 1", "not a use of RK"),
        ("[](p & q) -> []p  MP 1, 3", "MP needs the left side of line 3"),
        ("[]p  MP 2, 3", "From lines 2 and 3, MP gives $□(p ∧ q) → □p$"),
        ("p  MP 2, 4", "neither of lines 2 and 4"),
        ("p  MP 2", "MP cites two lines"),
        ("[](p & q) -> []p  K 1", "The rule is called RK"),
        ("[](p & q) -> p  T, PL 3", "names both T and PL"),
        ("[]q -> p  US 5", "not a use of US"),
        ("[](p & q) <-> []p  RE 4", "not a use of RE"),
        ("<>p <-> ~[]p  Dual", "not an instance of Dual"),
        ("[](p -> q) -> [](~p | q)  Taut", "not a tautology"),
        ("p  PL 6", "cannot cite itself"),
        ("p  PL 7", "no line 7 before"),
        ("p  PL 3-1", "make no range"),
        ("p  PL ?", "is gone"),
        ("?\tT", "no formula yet"),
        ("p ->\tT", "cannot be read"),
        ("p -> p\tMagic", "“Magic” is not the name of a rule"),
        ("p  premise", "no assumptions"),
        ("p  4, 5", "cites lines, but no rule"),
        ("p -> p  Magic 1", "“Magic” is neither"),
        ("p -> p  x$[[x", "“x[ [x” is neither"),
        ("p -> p", "needs a reason"),
        ("p & T", "needs a reason"),
        ("p and B", "needs a reason"),
        ("(p -> p  Taut", "never closed"),
        ("p |- p  Taut", "nothing before a turnstile"),
        ("[1]p -> p  T", "no index 1"),
        ("3. p -> p  Taut", "has the number 3 too"),
    ] {
        let (review, reviewed) = sixth(line);
        let message = reviewed.outcome.expect_err(line).message;
        assert!(message.contains(cause) && !message.contains("[["), "{line}: {message}");
        assert_eq!(review.status, Status::Wrong);
    }
}

#[test]
fn a_line_that_does_not_follow_gets_its_row_as_it_was_spelt() {
    let summary = sixth("<>q -> p  PL 5").0.summary;
    assert!(
        summary.ends_with("In that row $□p$ is false, $p$ is false, $◇q$ is true."),
        "{summary}"
    );
}

#[test]
fn an_index_in_a_reason_is_held_against_the_line() {
    let status = |reason: &str| {
        review("KT", "[a]([b]p -> p)", &format!("[b]p -> p {reason}\n[a]([b]p -> p) Nec_a 1"))
            .status
    };
    assert_eq!(
        ["T", "T_b", "T for [b]", "Tₐ"].map(status),
        [Status::Complete, Status::Complete, Status::Complete, Status::Wrong]
    );
}

const FOUR_IN_S5: &str = "# 4 from T and 5
    1. []p -> <>[]p        T
    2. <>[]p -> []<>[]p    5
    3. <>[]p -> []p        5

    4. []<>[]p -> [][]p    RM 3
    5. []p -> [][]p        PL 1, 2, 4";

#[test]
fn a_derivation_is_complete_only_if_every_line_follows_and_the_last_is_the_goal() {
    let status = |text: &str| review("S5", "[]p -> [][]p", text).status;
    assert_eq!(status(FOUR_IN_S5), Status::Complete);
    assert_eq!(status(&format!("{FOUR_IN_S5}\n6. p -> p Taut")), Status::Unfinished);
    assert_eq!(status(&format!("0. p Taut\n{FOUR_IN_S5}")), Status::Wrong);
    assert_eq!(
        status(&format!("Rules:\n{FOUR_IN_S5}\nRules:\n  the axiom T: whatever")),
        Status::Complete
    );
    assert_eq!(status(""), Status::Unfinished);
    let broken = review("S5", "[]p -> [][]p", &FOUR_IN_S5.replace("[]p        5", "[]p  T"));
    assert_eq!(
        broken.lines.iter().map(|line| line.rests_on).collect::<Vec<_>>(),
        [None, None, None, Some(3), Some(3)]
    );
}

#[test]
fn pasted_lines_are_numbered_from_one_and_cite_what_they_cited() {
    let text = "# start\n7. p -> p   by Taut\n2. [](p -> p) (N: 7)\n\n9. q | [](p -> p) PL 7-2\np & T\n1. p  PL 3";
    let rows = Rows::read(text).unwrap();
    assert_eq!(
        rows.write(),
        "1. p -> p\tby Taut\n2. [](p -> p)\t(N: 1)\n3. q | [](p -> p)\tPL 1-2\n4. p & T\n5. p\tPL ?"
    );
    assert_eq!(Rows::read(&rows.write()), Ok(rows));
}

#[test]
fn citations_follow_their_rows_and_the_axioms_4_and_5_stay() {
    let reasons = ["T", "5", "axiom 4", "DR1 3", "PL 1, 2-4", "4, 5 MP"];
    let mut rows = Rows::read(&reasons.map(|reason| format!("p\t{reason}")).join("\n")).unwrap();
    let reasons = |rows: &Rows| rows.iter().map(|row| &*row.reason).collect::<Vec<_>>().join("|");
    rows.insert(2);
    assert_eq!(reasons(&rows), "T|5||axiom 4|DR1 4|PL 1, 2-5|5, 6 MP");
    assert_eq!(Rows::read(&rows.write()).as_ref(), Ok(&rows));
    rows.remove(4);
    rows.remove(0);
    assert_eq!(reasons(&rows), "5||axiom 4|PL ?, 1-3|?, 4 MP");
    assert_eq!(rows.paste(1, "8. q  Nec 1\n9. r  Nec 8"), Ok(2));
    assert_eq!(reasons(&rows), "5|Nec 1|Nec 2|axiom 4|PL ?, 1-4|?, 5 MP");
}

#[test]
fn what_is_past_a_limit_is_refused_as_such() {
    let holes = |pigeon: usize| (0..9).map(move |hole| format!("p{pigeon}h{hole}"));
    let seated = (0..10).map(|pigeon| format!("({})", holes(pigeon).collect::<Vec<_>>().join("|")));
    let pairs = (0..10).flat_map(|a| (0..a).flat_map(move |b| holes(a).zip(holes(b))));
    let shared: Vec<String> = pairs.map(|(a, b)| format!("{a}&{b}")).collect();
    let pigeons = format!("{} -> {}  Taut", seated.collect::<Vec<_>>().join("&"), shared.join("|"));
    let problem = Problem::parse("p", None, Ask::Valid).unwrap();
    let long_lines = Limits { line_bytes: 50_000, ..Limits::BY_HAND };
    for (text, limits, cause) in [
        (pigeons.clone(), long_lines, "too large to check"),
        (pigeons, Limits::BY_HAND, "limit of 2000 bytes"),
        ("p -> p Taut\n".repeat(501), Limits::BY_HAND, "limit of 500 lines"),
        (" ".repeat(50_001), Limits::BY_HAND, "limit of 50000 bytes"),
    ] {
        let review = Review::new(&problem, &AllowedRules::default(), &text, limits);
        assert!(
            review.status == Status::PastLimit && review.summary.contains(cause),
            "{}",
            review.summary
        );
    }
}

#[test]
fn a_list_of_rules_reads_back_and_implies_the_weaker_rules() {
    let rules: AllowedRules = "the K rule and propositional logic; 5 T".parse().unwrap();
    assert_eq!(rules.to_string(), "T, 5, PL, RK");
    let allowed: Vec<&str> =
        Name::all().filter(|&name| rules.allows(name)).map(Name::short).collect();
    assert_eq!(allowed, ["Taut", "Dual", "K", "T", "5", "MP", "PL", "RM", "RK"]);
    let all = Name::all().map(Name::short).collect::<Vec<_>>().join(", ");
    assert_eq!(all.parse::<AllowedRules>().unwrap().to_string(), all);
}

#[test]
fn arbitrary_text_never_derives_an_atom() {
    let pieces: Vec<&str> = "p|p|[]|<>|->|(|)|[|]|1|2.|-|,|T|4|axiom|rule|of|for|□₁|with|/|_|{|PL|MP|Nec|US|RE|dr|é|$|\\|\n|\n| | |99999999999|Rules:|: ".split('|').collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let text: String =
            (0..random.usize(..14)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let mut rows = Rows::read(&text).unwrap();
        rows.insert(0);
        rows.remove(rows.len() / 2);
        assert_ne!(review("S4", "p", &text).status, Status::Complete, "{text}");
    }
}
