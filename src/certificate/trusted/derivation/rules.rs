//! The shapes of the axioms and of the modal rules. Each function matches one step, without search.

use rustc_hash::{FxHashMap, FxHashSet};

use super::terms::{Connective, Shape, Term, Terms};
use super::{Objection, Work};
use crate::logic::{Axiom, Form};
use crate::store::{Formula, Index, Node, Store};

type Matched = Result<bool, Objection>;

/// Terms of which one is true exactly if one of `whole` is, split as far as they go, without ⊥.
fn clause(terms: &Terms, whole: &[Term], work: &mut Work) -> Result<FxHashSet<Term>, Objection> {
    let (mut found, mut pending) = (FxHashSet::default(), whole.to_vec());
    while let Some(term) = pending.pop() {
        work.spend(1)?;
        match terms.alternatives(term) {
            Some(parts) => pending.extend(parts),
            None => found.extend((term != !Term::TRUE).then_some(term)),
        }
    }
    Ok(found)
}

/// For a `line` that says □bA₁ ∧ … ∧ □bAₙ → □ₐC in any arrangement: C, and each ¬Aᵢ.
fn boxed_sequent(
    terms: &Terms,
    line: Term,
    [a, b]: [Index; 2],
    work: &mut Work,
) -> Result<Option<(Term, Vec<Term>)>, Objection> {
    let (boxes, diamonds): (Vec<Term>, Vec<Term>) =
        clause(terms, &[line], work)?.into_iter().partition(|term| term.is_positive());
    let denied = diamonds.iter().map(|&term| Some(!terms.unbox(!term, &[b])?)).collect();
    Ok(match boxes[..] {
        [only] => terms.unbox(only, &[a]).zip(denied),
        _ => None,
    })
}

/// From A₁ ∧ … ∧ Aₙ → C, □A₁ ∧ … ∧ □Aₙ → □C. Since ◇ is ¬□¬, this has the forms with diamonds too.
pub(super) fn k_rule(terms: &Terms, k: Index, from: Term, line: Term, work: &mut Work) -> Matched {
    let Some((body, mut all)) = boxed_sequent(terms, line, [k, k], work)? else { return Ok(false) };
    all.push(body);
    Ok(clause(terms, &[from], work)? == clause(terms, &all, work)?)
}

/// For the axiom ◇ₐp → ◇b◇c…p: from A → □c…B ∨ □c…C, □bA → □ₐ(B ∨ C), with any number of each.
/// It is sound for the reason that `checker` gives for the same rule in refutations.
pub(super) fn expansion_rule(
    terms: &Terms,
    (a, path): (Index, &[Index]),
    from: Term,
    line: Term,
    work: &mut Work,
) -> Matched {
    let Some((body, denied)) = boxed_sequent(terms, line, [a, path[0]], work)? else {
        return Ok(false);
    };
    let (denied, cases) = (clause(terms, &denied, work)?, clause(terms, &[body], work)?);
    for term in clause(terms, &[from], work)?.difference(&denied) {
        let Some(case) = terms.unbox(*term, &path[1..]) else { return Ok(false) };
        if !clause(terms, &[case], work)?.is_subset(&cases) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// From A → B, □A → □B or ◇A → ◇B.
pub(super) fn monotony(terms: &Terms, k: Index, from: Term, line: Term) -> bool {
    let [from, line] = [from, line].map(|term| terms.parts(term, Connective::Implies));
    let Some(((a, b), (x, y))) = from.zip(line) else { return false };
    [true, false].into_iter().any(|is_box| {
        let body = |term: Term| Some(terms.unbox(term.signed(is_box), &[k])?.signed(is_box));
        (body(x), body(y)) == (Some(a), Some(b))
    })
}

/// □(A → B) → (□A → □B), or □(A → B) ∧ □A → □B.
pub(super) fn distribution(terms: &Terms, k: Index, line: Term, work: &mut Work) -> Matched {
    let Some((b, denied)) = boxed_sequent(terms, line, [k, k], work)? else { return Ok(false) };
    let implies = |x: Term, a: Term| terms.parts(!x, Connective::Implies) == Some((!a, b));
    Ok(matches!(denied[..], [x, y] if implies(x, y) || implies(y, x)))
}

/// Whether `line` is an instance of `axiom` or of its contrapositive.
pub(super) fn instance(terms: &Terms, axiom: Axiom, line: Term) -> bool {
    let mut schemas = Store::default();
    let p = schemas.atom("p");
    [Form::Box, Form::Diamond].into_iter().any(|form| {
        let schema = axiom.instance(form, p, &mut schemas);
        let inside = |side, term| inside(terms, &schemas, side, term);
        match (schemas.node(schema), terms.alternatives(line)) {
            (Node::Implies(left, right), Some([x, y])) => [(x, y), (y, x)]
                .into_iter()
                .any(|(x, y)| inside(left, !x).is_some_and(|p| Some(p) == inside(right, y))),
            (Node::Implies(..), None) => false,
            // D as ◇⊤.
            _ => inside(schema, line) == Some(Term::TRUE),
        }
    })
}

/// What is left of `term` behind the modalities with which `schema` begins.
fn inside(terms: &Terms, schemas: &Store, mut schema: Formula, mut term: Term) -> Option<Term> {
    loop {
        (schema, term) = match schemas.node(schema) {
            Node::Box(k, body) => (body, terms.unbox(term, &[k])?),
            Node::Diamond(k, body) => (body, !terms.unbox(!term, &[k])?),
            _ => return Some(term),
        };
    }
}

/// Whether `x` and `y` are built alike, down to pairs that `judge` accepts or refuses.
fn are_parallel(
    terms: &Terms,
    (x, y): (Term, Term),
    work: &mut Work,
    judge: &mut dyn FnMut(Term, Term) -> Option<bool>,
) -> Matched {
    let mut pending = vec![(x, y)];
    while let Some((x, y)) = pending.pop() {
        work.spend(1)?;
        match (judge(x, y), terms.shape(x), terms.shape(y)) {
            (Some(true), ..) => {}
            (Some(false), ..) => return Ok(false),
            _ if x.is_positive() != y.is_positive() => return Ok(false),
            (_, Shape::True, Shape::True) => {}
            (_, Shape::Box(k, a), Shape::Box(j, b)) if k == j => pending.push((a, b)),
            (_, Shape::Binary(one, a, b), Shape::Binary(other, c, d)) if one == other => {
                pending.extend([(a, c), (b, d)]);
            }
            _ => return Ok(false),
        }
    }
    Ok(true)
}

/// Whether `line` is `from` with formulas in place of its atoms, the same for the same.
pub(super) fn substitution(terms: &Terms, from: Term, line: Term, work: &mut Work) -> Matched {
    let mut values = FxHashMap::default();
    are_parallel(terms, (from, line), work, &mut |x, y| {
        let value = y.signed(x.is_positive());
        matches!(terms.shape(x), Shape::Atom(_))
            .then(|| *values.entry(x.positive()).or_insert(value) == value)
    })
}

/// Whether the two of `pair` differ only where one has a side of `equivalence` and the other the other.
pub(super) fn replacement(
    terms: &Terms,
    equivalence: Term,
    pair: (Term, Term),
    work: &mut Work,
) -> Matched {
    let Some((a, b)) = terms.parts(equivalence, Connective::Iff) else { return Ok(false) };
    let swaps = [(a, b), (b, a), (!a, !b), (!b, !a)];
    are_parallel(terms, pair, work, &mut |x, y| (x == y || swaps.contains(&(x, y))).then_some(true))
}
