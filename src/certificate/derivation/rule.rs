//! The rules and axioms that the lines of a derivation cite, by name and in full.

use crate::logic::{Axiom, Form, Path, Property};
use crate::store::{Formula, Index, Letters, Node, Notation, Store};

/// Why a line is a theorem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rule {
    Propositional,
    /// From A ∧ B → C infer □A ∧ □B → □C.
    K(Index),
    /// The axiom K: □(A → B) → (□A → □B).
    Distribution(Index),
    Necessitation(Index),
    /// The rule of the expansion axiom with this index and path.
    Expansion(Index, Path),
    /// An instance of one of the logic's axioms.
    Axiom(Axiom),
}

impl Rule {
    /// The axiom of the logic that the rule rests on, if K alone does not give it.
    pub(crate) fn axiom(self) -> Option<Axiom> {
        match self {
            Rule::Expansion(a, path) => Some(Axiom::Expansion(a, path)),
            Rule::Axiom(axiom) => Some(axiom),
            _ => None,
        }
    }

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
            Rule::K(k) => format!("the K rule{}", at(k)),
            Rule::Distribution(k) => format!("the axiom K{}", at(k)),
            Rule::Necessitation(k) => format!("necessitation{}", at(k)),
            Rule::Expansion(a, path) => expansion(Axiom::Expansion(a, path), "rule"),
            Rule::Axiom(Axiom::Property(k, p)) => format!("the axiom {}{}", p.letter(), at(k)),
            Rule::Axiom(axiom) => expansion(axiom, "axiom"),
        }
    }

    /// The rule in full, without a capital or a full stop. `mark` sets each formula off.
    pub(crate) fn statement(
        self,
        notation: Notation,
        letters: &Letters,
        mark: impl Fn(&str) -> String,
    ) -> String {
        let store = &mut Store::with_letters(letters.clone());
        let [a, b, c] = ["A", "B", "C"].map(|name| store.atom(name));
        let (text, formulas) = match self {
            Rule::Propositional => {
                let text = "what follows by truth tables from the lines cited, with each diamond \
                            read as not-box-not";
                (text, Vec::new())
            }
            Rule::K(k) => {
                let both = store.add(Node::And(a, b));
                let [box_a, box_b, box_c] = [a, b, c].map(|body| boxed(store, &[k], body));
                let boxes = store.add(Node::And(box_a, box_b));
                let diamond = store.add(Node::Diamond(k, b));
                let clash = store.add(Node::And(box_a, diamond));
                let nodes = [
                    Node::Implies(both, c),
                    Node::Implies(boxes, box_c),
                    Node::Not(both),
                    Node::Not(clash),
                ];
                let text = "from # infer #, and from # infer #; likewise with more or fewer boxes";
                (text, nodes.map(|node| store.add(node)).to_vec())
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
