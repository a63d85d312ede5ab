//! The rules and axioms that the lines of a derivation cite, by name and in full.

use super::Rule;
use super::hand::Name;
use crate::logic::{Axiom, Form, Property};
use crate::store::{Formula, Index, Letters, Node, Notation, Store};

impl Rule {
    /// Such as "the density rule for □₁" or "the axiom T".
    pub(crate) fn name(self, notation: Notation, letters: &Letters) -> String {
        let at = |k| match notation {
            Notation::Unindexed => String::new(),
            _ => format!(" for {}", notation.box_symbol(letters, k)),
        };
        // An index can have several expansion axioms, so the usual names alone are not enough.
        let expansion = |axiom: Axiom, kind: &str| match axiom {
            Axiom::Expansion(a, path) if *path == [a, a] || *path == [a, a.wrapping_add(1)] => {
                format!("the density {kind}{}", at(a))
            }
            _ => {
                let of = if kind == "rule" { " of" } else { "" };
                format!("the {kind}{of} {}", axiom.written(Form::Diamond, notation, letters))
            }
        };
        match self {
            Rule::Propositional => "propositional logic".to_owned(),
            Rule::Tautology => "tautology".to_owned(),
            Rule::ModusPonens => "modus ponens".to_owned(),
            Rule::Dual => "duality".to_owned(),
            Rule::Substitution => "uniform substitution".to_owned(),
            Rule::Replacement => "replacement of equivalents".to_owned(),
            Rule::K(k) => format!("the K rule{}", at(k)),
            Rule::Monotony(k) => format!("monotonicity{}", at(k)),
            Rule::Distribution(k) => format!("the axiom K{}", at(k)),
            Rule::Necessitation(k) => format!("necessitation{}", at(k)),
            Rule::Expansion(a, path) => expansion(Axiom::Expansion(a, path), "rule"),
            Rule::Axiom(Axiom::Property(k, p)) => format!("the axiom {}{}", p.letter(), at(k)),
            Rule::Axiom(axiom @ Axiom::Converse(..)) => {
                format!("the converse axiom {}", axiom.written(Form::Diamond, notation, letters))
            }
            Rule::Axiom(axiom) => expansion(axiom, "axiom"),
        }
    }

    /// As students cite it, such as "RK", "T" or "Inclusion".
    pub(crate) fn short_name(self) -> String {
        let Some(axiom @ Axiom::Expansion(..)) = self.axiom() else {
            return Name::of(self).short().to_owned();
        };
        let mut name = axiom.name() + if self == Rule::Axiom(axiom) { "" } else { " rule" };
        name[..1].make_ascii_uppercase();
        name
    }

    /// The rule in full, without a capital or a full stop. `mark` sets each formula off.
    pub(crate) fn statement(
        self,
        notation: Notation,
        letters: &Letters,
        mark: &dyn Fn(&str) -> String,
    ) -> String {
        let store = &mut Store::with_letters(letters.clone());
        let [a, b, c] = ["A", "B", "C"].map(|name| store.atom(name));
        let (text, formulas) = match self {
            Rule::Propositional => {
                let text = "what follows by truth tables from the lines cited, with each diamond \
                            read as not-box-not";
                (text, Vec::new())
            }
            Rule::Tautology => ("what is true in every row of its truth table, such as #", {
                let both = store.add(Node::And(a, b));
                vec![store.add(Node::Implies(both, a))]
            }),
            Rule::ModusPonens => {
                ("from # and # infer #", vec![a, store.add(Node::Implies(a, b)), b])
            }
            Rule::Dual => {
                let not_a = store.add(Node::Not(a));
                let never = boxed(store, &[0], not_a);
                let [left, right] = [Node::Diamond(0, a), Node::Not(never)].map(|n| store.add(n));
                (
                    "each instance of #; or a line with one written for the other",
                    vec![store.add(Node::Iff(left, right))],
                )
            }
            Rule::Substitution => ("a line with a formula put for an atom, everywhere", Vec::new()),
            Rule::Replacement => {
                let [box_a, box_b] = [a, b].map(|body| boxed(store, &[0], body));
                let nodes = [Node::Iff(a, b), Node::Iff(box_a, box_b)];
                let text = "from # infer #, or put one side for the other in a second line";
                (text, nodes.map(|node| store.add(node)).to_vec())
            }
            Rule::Monotony(k) => {
                let [box_a, box_b] = [a, b].map(|body| boxed(store, &[k], body));
                let [some_a, some_b] = [a, b].map(|body| store.add(Node::Diamond(k, body)));
                let pairs = [(a, b), (box_a, box_b), (some_a, some_b)];
                (
                    "from # infer #, or #",
                    pairs.map(|(x, y)| store.add(Node::Implies(x, y))).to_vec(),
                )
            }
            Rule::K(k) => {
                let both = store.add(Node::And(a, b));
                let [box_a, box_b, box_c] = [a, b, c].map(|body| boxed(store, &[k], body));
                let [some_b, some_c] = [b, c].map(|body| store.add(Node::Diamond(k, body)));
                let [boxes, mixed] = [box_b, some_b].map(|x| store.add(Node::And(box_a, x)));
                let pairs = [(both, c), (boxes, box_c), (mixed, some_c)];
                let text = "from # infer #, or #; likewise with more or fewer boxes";
                (text, pairs.map(|(x, y)| store.add(Node::Implies(x, y))).to_vec())
            }
            Rule::Distribution(k) => ("each instance of #", vec![distribution(store, k, a, b)]),
            Rule::Necessitation(k) => ("from # infer #", vec![a, boxed(store, &[k], a)]),
            Rule::Expansion(k, path) => {
                let [box_b, box_c] = [b, c].map(|body| boxed(store, &path[1..], body));
                let cases = store.add(Node::Or(box_b, box_c));
                let either = store.add(Node::Or(b, c));
                let boxes = Node::Implies(boxed(store, &path[..1], a), boxed(store, &[k], either));
                let formulas = vec![
                    store.add(Node::Implies(a, cases)),
                    store.add(boxes),
                    Axiom::Expansion(k, path).instance(Form::Box, a, store),
                ];
                ("from # infer #; likewise with more or fewer boxes. It follows from #", formulas)
            }
            Rule::Axiom(axiom) => {
                let forms = [Form::Box, Form::Diamond].map(|f| axiom.instance(f, a, store));
                let is_serial = matches!(axiom, Axiom::Property(_, Property::Serial));
                let text =
                    if is_serial { "each instance of #, or #" } else { "each instance of # or #" };
                (text, forms.to_vec())
            }
        };
        let mut written = formulas.iter().map(|&f| mark(&store.written(f, notation).to_string()));
        text.split('#')
            .map(|words| words.to_owned() + &written.next().unwrap_or_default())
            .collect()
    }
}

/// □k₁…□kₙ`body`.
pub(super) fn boxed(store: &mut Store, indices: &[Index], body: Formula) -> Formula {
    indices.iter().rfold(body, |body, &k| store.add(Node::Box(k, body)))
}

/// □ₖ(A → B) → (□ₖA → □ₖB).
pub(super) fn distribution(store: &mut Store, k: Index, a: Formula, b: Formula) -> Formula {
    let inner = store.add(Node::Implies(a, b));
    let [inner, a, b] = [inner, a, b].map(|body| boxed(store, &[k], body));
    let outer = store.add(Node::Implies(a, b));
    store.add(Node::Implies(inner, outer))
}

/// The conjunction of `conditions` implies `consequence`, or without one is false.
pub(super) fn sequent(
    store: &mut Store,
    conditions: &[Formula],
    consequence: Option<Formula>,
) -> Formula {
    let condition = conditions.iter().copied().reduce(|a, b| store.add(Node::And(a, b)));
    match (condition, consequence) {
        (Some(condition), Some(consequence)) => store.add(Node::Implies(condition, consequence)),
        (Some(condition), None) => negation(store, condition),
        (None, consequence) => consequence.unwrap_or_else(|| store.add(Node::False)),
    }
}

/// ¬`formula`, but never with two negations in front.
pub(super) fn negation(store: &mut Store, formula: Formula) -> Formula {
    match store.node(formula) {
        Node::Not(inner) => inner,
        _ => store.add(Node::Not(formula)),
    }
}
