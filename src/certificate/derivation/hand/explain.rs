//! Says why a line is refused. Formulas stand between dollars, as in all of the page's sentences.

use super::name::Name;
use crate::certificate::derivation::Rule;
use crate::logic::Axioms;
use crate::store::{Formula, Node, Store};

const MAX_CHARS: usize = 120;

/// Text from the user, without the characters that are markup in a sentence.
pub(super) fn as_text(text: &str) -> String {
    text.replace('$', "").replace("[[", "[ [").replace("[[", "[ [")
}

pub(super) fn quoted(text: &str) -> String {
    let text = as_text(text.trim());
    match text.char_indices().nth(24) {
        Some((cut, _)) => format!("“{}…”", &text[..cut]),
        None => format!("“{text}”"),
    }
}

pub(super) fn shown(store: &Store, axioms: &Axioms, formula: Formula) -> String {
    format!("${}$", store.abridged(formula, axioms.notation(), MAX_CHARS))
}

/// "line 2", or "lines 1, 2 and 4".
pub(super) fn lines(numbers: &[u32]) -> String {
    let numbers: Vec<String> = numbers.iter().map(u32::to_string).collect();
    match &numbers[..] {
        [only] => format!("line {only}"),
        [most @ .., last] if most.len() < 8 => format!("lines {} and {last}", most.join(", ")),
        _ => "the lines cited".to_owned(),
    }
}

/// What is wrong with citing this many lines, if anything is.
pub(super) fn wrong_count(name: Name, count: usize) -> Option<String> {
    let (fits, wanted) = match name {
        Name::Propositional => return None,
        Name::Dual => (count <= 1, "one line, or none"),
        Name::ModusPonens => (count == 2, "two lines: an implication, and its left side"),
        Name::Replacement => {
            (count == 1 || count == 2, "an equivalence, and perhaps a second line")
        }
        Name::Distribution => (count == 0, "no line, since it is an axiom. The rule is called RK"),
        _ if name.is_axiom() || name == Name::AnyAxiom => {
            (count == 0, "no line, since it is an axiom. Give its instance a line of its own")
        }
        _ => (count == 1, "one line"),
    };
    (!fits).then(|| format!("{} cites {wanted}.", name.short()))
}

/// Why a step with the right number of `premises` lacks the shape of `rule`.
pub(super) fn wrong_shape(
    store: &mut Store,
    axioms: &Axioms,
    rule: Rule,
    premises: &[(u32, Formula)],
) -> String {
    let name = rule.short_name();
    let gives = |store: &Store, formulas: &[Formula]| {
        let numbers: Vec<u32> = premises.iter().map(|premise| premise.0).collect();
        let formulas: Vec<String> = formulas.iter().map(|&f| shown(store, axioms, f)).collect();
        format!("From {}, {name} gives {}.", lines(&numbers), formulas.join(" or "))
    };
    let sides = |store: &Store, formula| match store.node(formula) {
        Node::Implies(a, b) => Some((a, b)),
        _ => None,
    };
    match (rule, premises) {
        (Rule::ModusPonens, &[x, y]) => {
            let pairs = [(x, y), (y, x)].map(|(x, y)| Some((x.0, sides(store, x.1)?, y)));
            let mut pairs = pairs.into_iter().flatten();
            match (pairs.clone().find(|&(_, (left, _), y)| left == y.1), pairs.next_back()) {
                (Some((_, (_, right), _)), _) => gives(store, &[right]),
                (_, Some((number, (left, _), other))) => format!(
                    "MP needs the left side of line {number}, {}, and line {} is not that.",
                    shown(store, axioms, left),
                    other.0
                ),
                _ => format!(
                    "MP needs an implication, and neither of {} is one.",
                    lines(&[x.0, y.0])
                ),
            }
        }
        (Rule::Necessitation(k), &[(_, from)]) => {
            let boxed = store.add(Node::Box(k, from));
            gives(store, &[boxed])
        }
        (Rule::Monotony(k), &[(number, from)]) => match sides(store, from) {
            Some((a, b)) => {
                let both = [Node::Box, Node::Diamond].map(|modality| {
                    let [a, b] = [a, b].map(|body| store.add(modality(k, body)));
                    store.add(Node::Implies(a, b))
                });
                gives(store, &both)
            }
            None => format!("RM needs an implication, and line {number} is not one."),
        },
        _ => {
            let mark = |formula: &str| format!("${formula}$");
            let statement = rule.statement(axioms.notation(), axioms.letters(), &mark);
            match statement.strip_prefix("each instance of ") {
                Some(schemas) => format!("This is not an instance of {name}, which is {schemas}."),
                None => format!("This is not a use of {name}: {statement}."),
            }
        }
    }
}
