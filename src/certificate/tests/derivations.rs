//! Each line of a derivation follows by the rule that it cites.

use super::verdict;
use crate::certificate::primitive::{Graph, Lit};
use crate::certificate::{Derivation, Refutation, Rule, Verdict};
use crate::common::{Kind, small_samples};
use crate::logic::{Axioms, Form};
use crate::problem::{Ask, Problem};
use crate::store::{Formula, Node, Store};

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
            "1. ~((p -> q) & p & ~q)    by propositional logic",
            "2. ~([0](p -> q) & [0]p & <0>~q)    by the K rule from 1",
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
            "3. [0](p & q -> p) -> [0](p & q) -> [0]p    by the axiom K",
            "4. [0](p & q) -> [0]p    by propositional logic from 2, 3",
        ]
    );
}

/// Whether `formula` is valid with an atom in place of each box.
fn is_tautology(store: &Store, formula: Formula) -> bool {
    let (_, lits) = Graph::new(store);
    let mut flat_store = Store::default();
    let mut flat: Vec<Formula> = Vec::new();
    for formula in store.formulas() {
        let lit: Lit = lits[formula.id()];
        flat.push(match store.node(formula) {
            Node::Atom(_) | Node::Box(..) | Node::Diamond(..) => {
                let atom = flat_store.atom(&format!("x{}", lit.node()));
                if lit.is_positive() { atom } else { flat_store.add(Node::Not(atom)) }
            }
            node => flat_store.add(node.map(|part| flat[part.id()])),
        });
    }
    let flat = Problem::new_in(flat_store, flat[formula.id()], &Axioms::default(), Ask::Valid);
    matches!(verdict(&flat.unwrap()), Verdict::Unsat(_))
}

fn follows(problem: &Problem, derivation: &Derivation, position: usize) -> bool {
    let (line, mut store) = (&derivation.lines[position], derivation.store.clone());
    assert!(line.uses.iter().all(|&used| used < position));
    let premises: Vec<Formula> =
        line.uses.iter().map(|&used| derivation.lines[used].formula).collect();
    let parts = store.subformulas(line.formula);
    match line.rule {
        Rule::Propositional => {
            let imply = |claim, &premise| store.add(Node::Implies(premise, claim));
            let claim = premises.iter().fold(line.formula, imply);
            is_tautology(&store, claim)
        }
        Rule::Necessitation(k) => store.node(line.formula) == Node::Box(k, premises[0]),
        Rule::Distribution(k) => parts.into_iter().any(|part| {
            let Node::Implies(a, b) = store.node(part) else { return false };
            let [both, a, b] = [part, a, b].map(|body| store.add(Node::Box(k, body)));
            let conclusion = store.add(Node::Implies(a, b));
            store.node(line.formula) == Node::Implies(both, conclusion)
        }),
        Rule::Axiom(axiom) => {
            let forms =
                parts.into_iter().flat_map(|part| [(Form::Box, part), (Form::Diamond, part)]);
            let mut instances = forms.map(|(form, part)| axiom.instance(form, part, &mut store));
            problem.axioms().contains(axiom) && instances.any(|instance| instance == line.formula)
        }
        Rule::K(_) | Rule::Expansion(..) => {
            let claim = Problem::new_in(store, line.formula, problem.axioms(), Ask::Valid);
            premises.len() == 1 && matches!(verdict(&claim.unwrap()), Verdict::Unsat(_))
        }
    }
}

#[test]
fn each_line_follows_by_its_rule() {
    for kind in [Kind::Density, Kind::Cube, Kind::Expansion, Kind::Mixed] {
        let (mut instances, mut rules) = (0, 0);
        for problem in small_samples(kind).take(120).map(|sample| sample.problem()) {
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
                for position in 0..derivation.lines.len() {
                    assert!(
                        follows(&problem, &derivation, position),
                        "{position} of\n{derivation}"
                    );
                }
                let last = derivation.store.node(derivation.lines.last().unwrap().formula);
                assert_eq!(last, Node::Not(problem.formula()));
            }
        }
        assert!(instances > 30 && rules > 10, "{kind:?}: {instances}, {rules}");
    }
}
