//! Lucarne's own derivations, and the checker's soundness in random logics.

use super::verdict;
use crate::certificate::derivation::Style;
use crate::certificate::derivation::hand::{AllowedRules, Limits, Name, Review, Status};
use crate::certificate::{Derivation, Refutation, Rule, Verdict};
use crate::common::{Kind, large_samples, small_samples};
use crate::problem::{Ask, Problem};
use crate::store::{Formula, Node, Notation, Store};

const KINDS: [Kind; 5] = [Kind::Density, Kind::Cube, Kind::Expansion, Kind::Mixed, Kind::Tense];

fn review(problem: &Problem, text: &str) -> Review {
    Review::new(problem, &AllowedRules::default(), text, Limits::BY_HAND)
}

fn refuted(logic: &str, text: &str, ask: Ask) -> (Problem, Refutation) {
    let problem = Problem::parse_in(text, Some(&logic.parse().unwrap()), ask).unwrap();
    let Verdict::Unsat(Some(refutation)) = verdict(&problem) else { panic!("no refutation") };
    (problem, refutation)
}

fn lines(derivation: &Derivation) -> Vec<String> {
    let text = derivation.to_string();
    text.lines().take_while(|&line| line != "Rules:").map(str::to_owned).collect()
}

fn told(logic: &str, text: &str, ask: Ask) -> Vec<String> {
    let (problem, refutation) = refuted(logic, text, ask);
    lines(&Derivation::new(&problem, &refutation).unwrap())
}

#[test]
fn derivations_keep_the_users_connectives() {
    assert_eq!(
        told("0", "[](p -> q) & <>~q & []p", Ask::Sat),
        [
            "1. (p -> q) & p -> q    by propositional logic",
            "2. [0](p -> q) & [0]p -> [0]q    by the K rule from 1",
            "3. ~([0](p -> q) & <0>~q & [0]p)    by propositional logic from 2",
        ]
    );
    assert_eq!(
        told("1", "[0]([1]p & q) -> [0]p", Ask::Valid),
        [
            "1. [1]p & q -> [1]p    by propositional logic",
            "2. [0]([1]p & q) -> [0]p    by the density rule for □₀ from 1",
        ]
    );
    // Equivalent bodies are not the same body.
    assert_eq!(told("0", "[](p & q) -> [](q & p)", Ask::Valid).len(), 2);
    assert_eq!(told("0", "p | ~p", Ask::Valid), ["1. p | ~p    by propositional logic"]);
}

#[test]
fn an_instance_is_one_line_in_the_form_that_the_user_wrote() {
    for (logic, formula, rule) in [
        ("1", "[0][1]p -> [0]p", "the density axiom for □₀"),
        ("mono", "<0>q -> <0><0>q", "the density axiom"),
        ("<0>p -> <1><0><1>p", "[1][0][1]q -> [0]q", "the axiom ◇₀p → ◇₁◇₀◇₁p"),
        ("[a]p -> [k]p", "[a]q -> [k]q", "the axiom ◇ₖp → ◇ₐp"),
        ("KD", "<0>true", "the axiom D"),
        ("KT", "q -> <0>q", "the axiom T"),
        ("KB", "q -> [0]<0>q", "the axiom B"),
        ("K4", "[1](p | q) -> [1][1](p | q)", "the axiom 4 for □₁"),
    ] {
        assert_eq!(told(logic, formula, Ask::Valid), [format!("1. {formula}    by {rule}")]);
    }
}

#[test]
fn the_rules_used_are_stated() {
    let (problem, refutation) = refuted("1", "[0](([1]p | [1]q) & r) -> [0](p | q)", Ask::Valid);
    let text = Derivation::new(&problem, &refutation).unwrap().to_string();
    let rules = text.split_once("\nRules:\n").unwrap().1;
    assert!(
        rules.contains("the density rule for □₀: from A -> [1]B | [1]C infer [0]A -> [0](B | C)")
    );
    assert!(!rules.contains("K rule"), "{text}");
}

#[test]
fn an_expanded_derivation_spells_out_the_k_rule() {
    let (problem, refutation) = refuted("K", "[](p & q) -> []p", Ask::Valid);
    assert_eq!(
        lines(&Derivation::expanded(&problem, &refutation).unwrap()),
        [
            "1. p & q -> p    by propositional logic",
            "2. [0](p & q -> p)    by necessitation from 1",
            "3. [0](p & q -> p) -> ([0](p & q) -> [0]p)    by the axiom K",
            "4. [0](p & q) -> [0]p    by propositional logic from 2, 3",
        ]
    );
}

#[test]
fn diamonds_are_treated_as_a_textbook_would() {
    assert_eq!(
        told("K", "<>(p | q) -> <>p | <>q", Ask::Valid),
        [
            "1. ~p & ~q -> ~(p | q)    by propositional logic",
            "2. [0]~p & [0]~q -> [0]~(p | q)    by the K rule from 1",
            "3. <0>(p | q) -> <0>p | <0>q    by propositional logic from 2",
        ]
    );
    assert_eq!(
        told("K", "[]p & <>q -> <>(p & q)", Ask::Valid)[1],
        "2. [0]p & <0>q -> <0>(p & q)    by the K rule from 1"
    );
}

#[test]
fn no_negation_is_left_where_a_textbook_has_none() {
    assert_eq!(
        told("KB4", "<>p -> []<>p", Ask::Valid),
        [
            "1. <0><0>p -> <0>p    by the axiom 4",
            "2. [0]<0><0>p -> [0]<0>p    by the K rule from 1",
            "3. <0>p -> [0]<0><0>p    by the axiom B",
            "4. <0>p -> [0]<0>p    by propositional logic from 2, 3",
        ]
    );
    for (logic, formula) in [("S5", "[]p -> [][]p"), ("S4", "[]<>[]<>p <-> []<>p")] {
        let lines = told(logic, formula, Ask::Valid);
        assert!(!lines.concat().contains('~'), "{lines:#?}");
    }
}

#[test]
fn a_step_with_many_premises_is_split_into_lemmas() {
    let lines = told(
        "K",
        "[](a & b & c & d & e & f & g) -> []a & []b & []c & []d & []e & []f & []g",
        Ask::Valid,
    );
    assert!(lines.iter().all(|line| line.matches(',').count() <= 2), "{lines:#?}");
    assert!(lines.iter().any(|line| line.contains("-> [0]a & [0]b & [0]c    by")), "{lines:#?}");
}

#[test]
fn two_spellings_of_one_box_are_joined_by_a_rule() {
    for formula in [
        "[](p -> q) -> [](~p | q)",
        "<>[](p & q) -> ~[]<>(p -> ~q)",
        "[]([](p | q) & r) -> [][](~p -> q)",
    ] {
        let (problem, refutation) = refuted("K", formula, Ask::Valid);
        for derive in [Derivation::new, Derivation::expanded] {
            let derivation = derive(&problem, &refutation).unwrap();
            assert!(derivation.lines.len() > 1);
            assert_eq!(review(&problem, &derivation.to_string()).status, Status::Complete);
        }
    }
}

#[test]
fn a_truth_table_that_is_too_large_is_settled_by_a_checked_refutation() {
    let holes = |pigeon: usize| (0..7).map(move |hole| format!("[]p{pigeon}h{hole}"));
    let seated = (0..8).map(|pigeon| format!("({})", holes(pigeon).collect::<Vec<_>>().join("|")));
    let pairs = (0..8).flat_map(|a| (0..a).flat_map(move |b| holes(a).zip(holes(b))));
    let shared: Vec<String> = pairs.map(|(a, b)| format!("{a}&{b}")).collect();
    let pigeons = format!("{} -> {}", seated.collect::<Vec<_>>().join("&"), shared.join("|"));
    let (problem, refutation) = refuted("K", &pigeons, Ask::Valid);
    let honest = |claim: &Problem| Some(verdict(claim));
    let lying = |_: &Problem| Some(Verdict::Unsat(Some(refutation.clone())));
    assert!(Derivation::to_show(&problem, &refutation, Style::Short, &lying).is_err());
    let text =
        Derivation::to_show(&problem, &refutation, Style::Short, &honest).unwrap().to_string();
    let limits = Limits::for_files(&honest, text.len());
    assert_eq!(
        Review::new(&problem, &AllowedRules::default(), &text, limits).status,
        Status::Complete
    );
}

#[test]
fn every_derivation_is_accepted_as_printed_and_is_tidy() {
    for kind in KINDS {
        let (mut instances, mut rules) = (0, 0);
        let samples = small_samples(kind).take(120).chain(large_samples(kind).take(40));
        for problem in samples.map(|sample| sample.problem()) {
            let Verdict::Unsat(Some(refutation)) = verdict(&problem) else { continue };
            let short = Derivation::new(&problem, &refutation).unwrap();
            let expanded = Derivation::expanded(&problem, &refutation).unwrap();
            let is_trivial = |f| matches!(short.store.node(f), Node::Implies(a, b) if a == b);
            let by_expansion = short.lines.iter().filter(|l| matches!(l.rule, Rule::Expansion(..)));
            assert!(!by_expansion.into_iter().any(|l| is_trivial(short.lines[l.uses[0]].formula)));
            let is_derived = |rule: &Rule| matches!(rule, Rule::K(_) | Rule::Expansion(..));
            assert!(!expanded.rules().iter().any(is_derived), "{expanded}");
            rules += usize::from(short.rules().iter().any(is_derived));
            instances += usize::from(expanded.rules().iter().any(|rule| rule.axiom().is_some()));
            for derivation in [short, expanded] {
                let review = review(&problem, &derivation.to_string());
                assert_eq!(review.status, Status::Complete, "{}\n{derivation}", review.summary);
                let lines = &derivation.lines;
                for (position, line) in lines.iter().enumerate().take(lines.len() - 1) {
                    let user = lines.iter().position(|later| later.uses.contains(&position));
                    let between = &lines[position..user.expect("each line is used")];
                    assert!(
                        !line.uses.is_empty() || between.iter().all(|l| l.uses.is_empty()),
                        "{derivation}"
                    );
                }
                assert!(lines.iter().all(|line| line.uses.len() <= 5), "{derivation}");
            }
        }
        assert!(instances > 30 && rules > 10, "{kind:?}: {instances}, {rules}");
    }
}

/// `formula` with one connective, index or part changed.
fn mutated(
    random: &mut fastrand::Rng,
    store: &mut Store,
    formula: Formula,
    highest: u8,
) -> Formula {
    let parts = store.subformulas(formula);
    let [target, other] = [(); 2].map(|()| parts[random.usize(..parts.len())]);
    let k = random.u8(..=highest);
    let node = match (store.node(target), random.u8(..5)) {
        (_, 0) => Node::Not(target),
        (_, 1) => store.node(other),
        (Node::Box(_, a) | Node::Diamond(_, a), 2) => Node::Box(k, a),
        (Node::Box(_, a) | Node::Diamond(_, a), _) => Node::Diamond(k, a),
        (Node::And(a, b), _) => Node::Or(a, b),
        (Node::Or(a, b), _) => Node::And(a, b),
        (Node::Implies(a, b), 2) => Node::Iff(a, b),
        (Node::Implies(a, b), _) => Node::Implies(b, a),
        _ => Node::Box(k, target),
    };
    let mut changed = vec![formula; formula.id() + 1];
    for part in parts {
        changed[part.id()] = store.add(if part == target {
            node
        } else {
            store.node(part).map(|f| changed[f.id()])
        });
    }
    changed[formula.id()]
}

#[test]
fn whatever_rule_accepts_a_damaged_line_it_is_a_theorem() {
    let mut random = fastrand::Rng::with_seed(7);
    let (mut accepted, mut refused) = (Vec::new(), 0);
    for problem in KINDS
        .into_iter()
        .flat_map(|kind| small_samples(kind).take(50))
        .map(|sample| sample.problem())
    {
        let Verdict::Unsat(Some(refutation)) = verdict(&problem) else { continue };
        let derive = if random.bool() { Derivation::new } else { Derivation::expanded };
        let mut derivation = derive(&problem, &refutation).unwrap();
        let mut text = lines(&derivation).join("\n");
        for line in derivation.lines.iter().rev().take(6) {
            let uses: Vec<String> = line.uses.iter().map(|used| (used + 1).to_string()).collect();
            for name in Name::all().chain([Name::of(line.rule); 8]) {
                let formula = mutated(
                    &mut random,
                    &mut derivation.store,
                    line.formula,
                    problem.axioms().highest_index(),
                );
                let formula = derivation.store.written(formula, Notation::Plain);
                text += &format!("\n{formula}  {} {}", name.short(), uses.join(", "));
            }
        }
        let review = review(&problem, &text);
        for line in &review.lines[derivation.lines.len()..] {
            let formula = review.store.plain(line.formula.unwrap()).to_string();
            let claim =
                crate::certificate::derivation::hand::line_problem(&problem, &formula).unwrap();
            match &line.outcome {
                Ok(rule) => {
                    assert!(
                        matches!(verdict(&claim), Verdict::Unsat(_)),
                        "line {} of\n{text}",
                        line.number
                    );
                    accepted.push(Name::of(*rule));
                }
                Err(fault) if fault.row.is_empty() => refused += 1,
                Err(fault) => {
                    let value = |formula| value_in(&review.store, &fault.row, formula);
                    assert!(
                        line.uses.iter().all(|&used| value(review.lines[used].formula.unwrap()))
                    );
                    assert!(!value(line.formula.unwrap()), "line {} of\n{text}", line.number);
                }
            }
        }
    }
    for name in
        [Name::Propositional, Name::Tautology, Name::KRule, Name::Necessitation, Name::Distribution]
    {
        assert!(accepted.contains(&name), "{name:?}");
    }
    assert!(refused > 1000);
}

fn value_in(store: &Store, row: &[(Formula, bool)], formula: Formula) -> bool {
    let value = |part| value_in(store, row, part);
    match store.node(formula) {
        Node::True => true,
        Node::False => false,
        Node::Not(a) => !value(a),
        Node::And(a, b) => value(a) && value(b),
        Node::Or(a, b) => value(a) || value(b),
        Node::Implies(a, b) => !value(a) || value(b),
        Node::Iff(a, b) => value(a) == value(b),
        _ => row.iter().find(|column| column.0 == formula).unwrap().1,
    }
}

#[test]
fn a_formula_without_modalities_is_a_tautology_exactly_if_the_solver_finds_it_valid() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut valid = 0;
    for round in 0..300 {
        // After 62 idle choices, those that matter straddle the last that the table tells apart.
        let idle = (0..31 * (round % 2)).map(|i| format!("(u{i} | w{i})"));
        let literal = |random: &mut fastrand::Rng| {
            format!("{}p{}", ["", "~"][random.usize(..2)], random.u8(..6))
        };
        let clauses = (0..22).map(|_| {
            let [a, b, c] = [(); 3].map(|()| literal(&mut random));
            format!("({a} | ({b} {} {c}))", ["|", "->", "<->"][random.usize(..3)])
        });
        let formula = format!("~({})", clauses.chain(idle).collect::<Vec<_>>().join(" & "));
        let problem = Problem::parse(&formula, None, Ask::Valid).unwrap();
        let is_valid = matches!(verdict(&problem), Verdict::Unsat(_));
        let expected = if is_valid { Status::Complete } else { Status::Wrong };
        assert_eq!(review(&problem, &format!("{formula}  Taut")).status, expected, "{formula}");
        valid += usize::from(is_valid);
    }
    assert!((30..270).contains(&valid), "{valid}");
}
