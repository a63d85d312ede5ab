//! Each kind of wrong step is refused with its own cause, and leaves the tree as it was.

use super::tree;
use crate::logic::{Axiom, Property};
use crate::tree::typed::Typed;
use crate::tree::{Cause, Claim, Line, MAX_LINES, MAX_SPLITS, Tree, words};

/// A step on the last line, as "formulas / second branch / world / edges".
fn claim(tree: &Tree, fields: &str, rule: Option<&str>, uses: &[usize]) -> Claim {
    let [formulas, second, world, edges] =
        fields.split('/').map(str::to_owned).collect::<Vec<_>>().try_into().unwrap();
    let claim = Typed { formulas, second, world, edges }.claim(tree.calculus()).unwrap();
    Claim {
        after: tree.entries().len() - 1,
        rule: rule.map(str::to_owned),
        uses: uses.to_vec(),
        ..claim
    }
}

fn refused(tree: &Tree, claim: &Claim) -> Cause {
    let mut after = tree.clone();
    let cause = after.apply(claim).unwrap_err();
    assert_eq!((after.entries(), after.steps()), (tree.entries(), tree.steps()));
    assert!(!words::refusal(tree, &cause, |position| position + 1).is_empty());
    cause
}

/// Its lines from 0: the goal, □p, ◇q ∧ (p ∨ q), ◇q, p ∨ q, 0 R 1, and q at 1.
fn begun(logic: &str) -> Tree {
    tree(
        logic,
        "[]p & (<>q & (p | q))",
        "1 1: 0 []p; 0 <>q & (p | q)\n3 3: 0 <>q; 0 p | q\n5 4: 0 0 1; 1 q",
    )
}

#[test]
fn a_formula_rule_is_refused_with_its_cause_whether_or_not_its_line_is_cited() {
    let tree = begun("K");
    let cases = [
        ("q//1/0R1", 3, Cause::WorldNotNew(1)),
        ("p//2/", 1, Cause::EdgeNotOnBranch((0, 0, 2))),
        ("p, q//0/", 4, Cause::Branches(4)),
        ("<>q/p | q/0/", 2, Cause::DoesNotBranch(2)),
        ("p/p/0/", 4, Cause::WrongSides(4)),
        ("<>q//1/", 2, Cause::OtherWorld(2)),
    ];
    for (fields, source, cause) in cases {
        assert_eq!(refused(&tree, &claim(&tree, fields, None, &[source])), cause);
        assert_eq!(refused(&tree, &claim(&tree, fields, None, &[])), cause);
    }
    let negation = claim(&tree, "~p//1/", None, &[]);
    assert_eq!(refused(&tree, &negation), Cause::NoRule(negation.lines[0]));
    assert_eq!(
        refused(&tree, &Claim { uses: vec![1], ..negation.clone() }),
        Cause::NotGiven(1, negation.lines[0])
    );
    assert_eq!(refused(&tree, &claim(&tree, "q//1/", None, &[6])), Cause::HasNoRule(6));
    assert_eq!(refused(&tree, &claim(&tree, "p//1/", Some("∧"), &[1])), Cause::OtherRule("□"));
    assert_eq!(refused(&tree, &claim(&tree, "p/q/0/", None, &[4, 5])), Cause::NotUsed(5));
    assert_eq!(refused(&tree, &Claim { after: 3, ..negation.clone() }), Cause::NotAnEnd(3));
    assert_eq!(refused(&tree, &Claim { lines: Vec::new(), ..negation }), Cause::Empty);
}

#[test]
fn a_frame_rule_is_refused_with_its_cause() {
    let property = |property| Axiom::Property(0, property);
    let lacks = |name: &str| Cause::LacksRule(name.to_owned());
    let cases = [
        ("K", "0R0", None, lacks("T")),
        ("S4", "1R0", None, lacks("B")),
        ("KT", "1R2", None, lacks("D")),
        ("K", "0R2, 2R1", None, lacks("density")),
        // S5 is T and 5, and only the axioms that are listed give rules.
        ("S5", "1R0", Some("B"), lacks("B")),
        ("KT", "2R2", Some("T"), Cause::NoSuchWorld(2)),
        ("KT", "1R0", Some("T"), Cause::NotItsEdges(property(Property::Reflexive))),
        ("KD", "1R0", Some("D"), Cause::WorldNotNew(0)),
        ("KB", "0R0", Some("B"), Cause::EdgeNotOnBranch((0, 0, 0))),
        ("K4", "1R0", Some("4"), Cause::NoPremises(property(Property::Transitive))),
        ("K5", "1R0", Some("5"), Cause::NoPremises(property(Property::Euclidean))),
        ("KDe", "0R1, 1R1", Some("density"), Cause::WorldNotNew(1)),
        ("KDe", "1R2, 2R0", Some("density"), Cause::EdgeNotOnBranch((1, 0, 0))),
        ("KDe", "0R2, 2R2, 2R1", Some("density"), Cause::NotItsEdges(Axiom::density(0, 0))),
        ("1", "0 R0 2, 2 R0 1", Some("density"), Cause::NotItsEdges(Axiom::density(0, 1))),
        ("tense", "0 R1 1", Some("converse"), Cause::EdgeNotOnBranch((1, 0, 0))),
    ];
    for (logic, edges, rule, cause) in cases {
        let tree = begun(logic);
        assert_eq!(
            refused(&tree, &claim(&tree, &format!("///{edges}"), rule, &[])),
            cause,
            "{logic}: {edges}"
        );
    }
}

#[test]
fn the_inner_worlds_of_a_path_are_new_and_distinct() {
    let tree = begun("<0>p -> <0><0><0>p");
    let outcome =
        |edges: &str| tree.clone().apply(&claim(&tree, &format!("///{edges}"), None, &[]));
    for edges in ["0R2, 2R3, 3R1", "3R1, 0R7, 7R3", "0R2", "2R1", "0R2, 3R1", "2R3"] {
        assert_eq!(outcome(edges), Ok(()), "{edges}");
    }
    for edges in ["0R2, 2R2, 2R1", "0R2, 2R1", "0R2, 2R3, 3R0", "2R2", "2R3, 3R2", "0R2, 0R3"] {
        assert!(outcome(edges).is_err(), "{edges}");
    }
}

#[test]
fn another_branch_gives_nothing_and_closes_nothing() {
    let mut tree = tree(
        "K",
        "[]p & (<>~p | ~p)",
        "1 1: 0 []p; 0 <>~p | ~p\n3 3: 0 <>~p / 0 ~p\n4 4: 0 0 1; 1 ~p\n7 2 6: 1 p",
    );
    let on_right = |uses: &[usize]| Claim { after: 4, ..claim(&tree, "p//1/", None, uses) };
    assert_eq!(refused(&tree, &on_right(&[1])), Cause::EdgeNotOnBranch((0, 0, 1)));
    assert_eq!(refused(&tree, &on_right(&[1, 5])), Cause::NotOnBranch(5));
    assert_eq!(tree.close(4, &[4, 7]), Err(Cause::NotOnBranch(7)));
    assert_eq!(tree.close(7, &[1, 6]), Err(Cause::NoClash));
    assert_eq!(tree.close(7, &[6]), Err(Cause::NoClash));
    assert_eq!(tree.close(7, &[7, 6]), Ok(()));
    assert!(!tree.is_closed());
    let mut apart = super::tree("K", "p & <>~p", "1 1: 0 p; 0 <>~p\n3 3: 0 0 1; 1 ~p");
    assert_eq!(apart.close(4, &[1, 4]), Err(Cause::ClashAcrossWorlds));
}

#[test]
fn the_size_of_a_tree_is_limited() {
    let mut tree = tree("KT", "p | q", "");
    let split = claim(&tree, "p/q/0/", None, &[]);
    let last = |tree: &Tree| tree.entries().len() - 1;
    (0..MAX_SPLITS)
        .for_each(|_| tree.apply(&Claim { after: last(&tree), ..split.clone() }).unwrap());
    assert_eq!(refused(&tree, &Claim { after: last(&tree), ..split }), Cause::TooManySplits);
    let reflexive = |tree: &Tree| Claim {
        after: last(tree),
        lines: vec![Line::Edge((0, 0, 0))],
        ..Claim::default()
    };
    (tree.entries().len()..MAX_LINES).for_each(|_| tree.apply(&reflexive(&tree)).unwrap());
    assert_eq!(refused(&tree, &reflexive(&tree)), Cause::TooManyLines);
}
