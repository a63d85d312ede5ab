//! One axiom: its two forms, its name, and its frame condition in words.

use std::ops::Deref;

use serde::{Deserialize, Serialize};

use crate::store::{Formula, Index, Letters, Node, Notation, Store};

/// The indices b₁ … bₘ on the right of an expansion axiom. There is at least one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "Vec<Index>", into = "Vec<Index>")]
pub(crate) struct Path {
    length: u8,
    indices: [Index; Path::MAX_LENGTH],
}

impl Path {
    pub(crate) const MAX_LENGTH: usize = 16;

    /// `None` if there are no indices, or more than [`Path::MAX_LENGTH`].
    pub(crate) fn new(indices: &[Index]) -> Option<Path> {
        let mut path = Path { length: indices.len() as u8, indices: [0; Path::MAX_LENGTH] };
        path.indices.get_mut(..indices.len())?.copy_from_slice(indices);
        (!indices.is_empty()).then_some(path)
    }
}

impl Deref for Path {
    type Target = [Index];

    fn deref(&self) -> &[Index] {
        &self.indices[..self.length.into()]
    }
}

impl TryFrom<Vec<Index>> for Path {
    type Error = &'static str;

    fn try_from(indices: Vec<Index>) -> Result<Path, Self::Error> {
        Path::new(&indices).ok_or("an expansion axiom has 1 to 16 indices on its right")
    }
}

impl From<Path> for Vec<Index> {
    fn from(path: Path) -> Vec<Index> {
        path.to_vec()
    }
}

/// What D, T, B, 4 and 5 ask of one relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Property {
    Serial,
    Reflexive,
    Symmetric,
    Transitive,
    Euclidean,
}

impl Property {
    pub(crate) const ALL: [Property; 5] = [
        Property::Serial,
        Property::Reflexive,
        Property::Symmetric,
        Property::Transitive,
        Property::Euclidean,
    ];

    /// The name of the axiom: D, T, B, 4 or 5.
    pub(crate) fn letter(self) -> char {
        ['D', 'T', 'B', '4', '5'][self as usize]
    }

    /// What such a relation is called.
    pub(crate) fn adjective(self) -> &'static str {
        ["serial", "reflexive", "symmetric", "transitive", "Euclidean"][self as usize]
    }
}

/// An axiom schema. Its JSON form is part of the format of refutations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Axiom {
    /// ◇ₐp → ◇b₁…◇bₘp: each Rₐ edge has a path by b₁ … bₘ beside it.
    Expansion(Index, Path),
    /// D, T, B, 4 or 5 for one index.
    Property(Index, Property),
    /// p → □ₐ◇b p, for a ≠ b: each Rₐ edge has an R_b edge back. A logic has it for both orders.
    Converse(Index, Index),
}

/// The two ways to write an axiom. Each is the contrapositive of the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// □□p → □p, □p → ◇p, □p → p, ◇□p → p, □p → □□p, ◇□p → □p, ◇₀□₁p → p
    Box,
    /// ◇p → ◇◇p, ◇⊤, p → ◇p, p → □◇p, ◇◇p → ◇p, ◇p → □◇p, p → □₀◇₁p
    Diamond,
}

impl Axiom {
    /// □ₖ□ⱼp → □ₖp.
    pub(crate) fn density(k: Index, j: Index) -> Axiom {
        Axiom::Expansion(k, Path::new(&[k, j]).expect("two indices are a path"))
    }

    /// The index whose relation the axiom constrains.
    pub(crate) fn index(self) -> Index {
        let (Axiom::Expansion(a, _) | Axiom::Property(a, _) | Axiom::Converse(a, _)) = self;
        a
    }

    /// The index k such that the box form at φ has □ₖφ as a part.
    pub(crate) fn inner_index(self) -> Index {
        if let Axiom::Converse(_, b) = self { b } else { self.index() }
    }

    pub(super) fn highest_index(self) -> Index {
        match self {
            Axiom::Expansion(a, path) => path.iter().copied().fold(a, Index::max),
            Axiom::Property(a, _) => a,
            Axiom::Converse(a, b) => a.max(b),
        }
    }

    /// Whether this is □ₖ□ⱼp → □ₖp for some k and j.
    pub(crate) fn is_density(self) -> bool {
        matches!(self, Axiom::Expansion(a, path) if path.len() == 2 && path[0] == a)
    }

    /// The axiom with `p` for its atom.
    pub(crate) fn instance(self, form: Form, p: Formula, store: &mut Store) -> Formula {
        type Prefix = Vec<(fn(Index, Formula) -> Node, Index)>;
        let a = self.index();
        let (all, some) = ((Node::Box as _, a), (Node::Diamond as _, a));
        let (left, right): (Prefix, Prefix) = match (self, form) {
            (Axiom::Expansion(_, path), Form::Box) => {
                (path.iter().map(|&b| (Node::Box as _, b)).collect(), vec![all])
            }
            (Axiom::Expansion(_, path), Form::Diamond) => {
                (vec![some], path.iter().map(|&b| (Node::Diamond as _, b)).collect())
            }
            (Axiom::Converse(_, b), Form::Box) => (vec![some, (Node::Box as _, b)], vec![]),
            (Axiom::Converse(_, b), Form::Diamond) => (vec![], vec![all, (Node::Diamond as _, b)]),
            (Axiom::Property(_, property), _) => match (property, form) {
                (Property::Serial, Form::Box) => (vec![all], vec![some]),
                (Property::Serial, Form::Diamond) => {
                    let truth = store.add(Node::True);
                    return store.add(Node::Diamond(a, truth));
                }
                (Property::Reflexive, Form::Box) => (vec![all], vec![]),
                (Property::Reflexive, Form::Diamond) => (vec![], vec![some]),
                (Property::Symmetric, Form::Box) => (vec![some, all], vec![]),
                (Property::Symmetric, Form::Diamond) => (vec![], vec![all, some]),
                (Property::Transitive, Form::Box) => (vec![all], vec![all, all]),
                (Property::Transitive, Form::Diamond) => (vec![some, some], vec![some]),
                (Property::Euclidean, Form::Box) => (vec![some, all], vec![all]),
                (Property::Euclidean, Form::Diamond) => (vec![some], vec![all, some]),
            },
        };
        let [left, right] = [left, right].map(|prefix| {
            prefix.iter().rfold(p, |body, &(modality, k)| store.add(modality(k, body)))
        });
        store.add(Node::Implies(left, right))
    }

    /// The form that textbooks use, and for expansion axioms the paper's conclusion.
    pub(crate) fn usual_form(self) -> Form {
        match self {
            Axiom::Property(_, Property::Serial | Property::Reflexive | Property::Transitive) => {
                Form::Box
            }
            _ => Form::Diamond,
        }
    }

    /// The axiom as text, with the atom p.
    pub(crate) fn written(self, form: Form, notation: Notation, letters: &Letters) -> String {
        let mut store = Store::with_letters(letters.clone());
        let p = store.atom("p");
        let formula = self.instance(form, p, &mut store);
        store.written(formula, notation).to_string()
    }

    /// What the axiom is called, without its index: "T", "density", "3-density", "converse".
    pub(crate) fn name(self) -> String {
        match self {
            Axiom::Property(_, property) => property.letter().to_string(),
            Axiom::Converse(..) => "converse".to_owned(),
            _ if self.is_density() => "density".to_owned(),
            Axiom::Expansion(_, path) if path.len() == 1 => "inclusion".to_owned(),
            Axiom::Expansion(a, path) if path.iter().all(|&b| b == a) => {
                format!("{}-density", path.len())
            }
            Axiom::Expansion(..) => "expansion".to_owned(),
        }
    }

    /// The frame condition in words. `relation` names the relation of an index.
    pub(crate) fn condition(self, relation: impl Fn(Index) -> String) -> String {
        let r = relation(self.index());
        match self {
            Axiom::Expansion(_, path) if path.len() == 1 => {
                format!("every {r} edge is an {} edge too", relation(path[0]))
            }
            Axiom::Expansion(_, path) => {
                let steps: Vec<String> = path.iter().map(|&b| relation(b)).collect();
                format!("every {r} edge has a path by {} beside it", steps.join(" then "))
            }
            Axiom::Converse(_, b) => format!("every {r} edge has an {} edge back", relation(b)),
            Axiom::Property(_, property) => {
                let meaning = match property {
                    Property::Serial => "every world sees some world",
                    Property::Reflexive => "every world sees itself",
                    Property::Symmetric => "a world sees each world that sees it",
                    Property::Transitive => "a world sees all that its successors see",
                    Property::Euclidean => "the successors of a world all see each other",
                };
                format!("{r} is {}: {meaning}", property.adjective())
            }
        }
    }
}
