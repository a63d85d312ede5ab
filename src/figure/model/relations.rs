//! Matches the relations of a model with those of a logic, by name.
//!
//! A formula numbers its letters afresh, so b is index 1 in `[a]p & [b]p` and index 0 in `[b]p`.
//! A model's edges must therefore never be read by index against a formula that has letters.

use std::rc::Rc;

use super::names::quoted;
use super::{Drawing, Edge};
use crate::certificate::{Frame, Model};
use crate::logic::Axioms;
use crate::sort::Arrange;
use crate::store::{Index, Indices, Letters, Node};
use crate::syntax::parse;

/// A relation as a model's text gives it.
#[derive(Clone)]
pub(super) enum Relation {
    Number(Index),
    Letter(Rc<str>),
}

impl Relation {
    /// The parser does the reading, so a name means in a model what it means in a formula.
    pub fn read(name: &str) -> Result<Relation, String> {
        let relation = parse(&format!("[{name}]p")).ok().and_then(|parsed| {
            let Node::Box(k, _) = parsed.store.node(parsed.formula) else { return None };
            let letter =
                parsed.store.letters().get(k).map(|letter| Relation::Letter(letter.into()));
            (parsed.store.formulas().len() == 2).then(|| letter.unwrap_or(Relation::Number(k)))
        });
        relation.ok_or_else(|| {
            format!("{} cannot name a relation: use a letter, or a number up to 255", quoted(name))
        })
    }
}

/// Gives the relations of a model's text their indices, as they come.
#[derive(Default)]
pub(super) struct Numbering {
    pub letters: Letters,
    has_numbers: bool,
}

impl Numbering {
    pub fn index(&mut self, relation: &Relation) -> Result<Index, String> {
        match relation {
            Relation::Number(k) if self.letters.is_empty() => {
                self.has_numbers = true;
                Ok(*k)
            }
            Relation::Letter(name) if !self.has_numbers => {
                if self.letters.index_of(name).is_none() {
                    self.letters = self.letters.extended([&**name]);
                }
                self.letters
                    .index_of(name)
                    .ok_or_else(|| "a model has at most 256 relations".to_owned())
            }
            _ => Err("some edges have a letter and others have none, so give each edge a letter"
                .to_owned()),
        }
    }
}

/// Tense logic, with the letters F and P.
fn tense() -> Axioms {
    let logic = "tense".parse::<Axioms>().ok();
    logic
        .and_then(|logic| logic.for_formula(1, &Letters::default().extended(["F", "P"])))
        .unwrap_or_default()
}

impl Drawing {
    /// Names the relations of a model that has only numbers, if there is a letter for each.
    pub fn with_relations(mut self, letters: &Letters) -> Drawing {
        if self.relations.is_empty() && usize::from(self.highest_index()) < letters.iter().len() {
            self.relations = letters.clone();
        }
        self
    }

    /// This model with the converse of each edge whose relation has one in the logic.
    pub fn with_converses(&self, axioms: &Axioms) -> Drawing {
        let (mut drawing, axioms) = self.in_logic(axioms);
        let edges = &mut Rc::make_mut(&mut drawing.model).edges;
        let converse = |&(from, k, to): &Edge| Some((to, axioms.converse(k)?, from));
        edges.extend(edges.iter().filter_map(converse).collect::<Vec<_>>());
        edges.arrange();
        edges.dedup();
        drawing
    }

    /// No logic speaks of a given model. But if its only relation is F, the future, then P is the past.
    pub fn as_given(&self) -> Drawing {
        match self.used_relations()[..] {
            ["F"] => self.with_converses(&tense()),
            _ => self.in_logic(&Axioms::default()).0,
        }
    }

    /// The logic in which a given model is drawn: tense logic if it is a model of time, and otherwise K.
    pub fn given_logic(&self) -> Axioms {
        let is_time = self.used_relations() == ["F", "P"]
            && Frame::new(&self.model).first_fault(&tense()).is_none();
        if is_time { tense() } else { Axioms::default() }
    }

    /// The names of the relations that have edges.
    pub fn used_relations(&self) -> Vec<&str> {
        let mut is_used = [false; 1 << Index::BITS];
        self.model.edges.iter().for_each(|edge| is_used[usize::from(edge.1)] = true);
        self.relations.iter().zip(is_used).filter(|pair| pair.1).map(|pair| pair.0).collect()
    }

    /// This model with its named relations numbered as in `letters`, and without any others.
    pub fn renumbered(&self, letters: &Letters) -> Drawing {
        if self.relations.is_empty() || self.relations == *letters {
            return self.clone();
        }
        let indices: Vec<Option<Index>> =
            self.relations.iter().map(|name| letters.index_of(name)).collect();
        let edge = |&(from, k, to): &Edge| Some((from, indices[usize::from(k)]?, to));
        let mut edges: Vec<Edge> = self.model.edges.iter().filter_map(edge).collect();
        edges.arrange();
        let model = Model { root: self.model.root, worlds: self.model.worlds.clone(), edges };
        Drawing { model: model.into(), relations: letters.clone(), ..self.clone() }
    }

    /// This model and a problem's logic, numbered alike, with the logic extended to all the
    /// model's relations. A model without names takes the logic's letters, in their order.
    pub fn in_logic(&self, axioms: &Axioms) -> (Drawing, Axioms) {
        let used = self.used_relations();
        if used.is_empty() {
            return self.numbered_in(axioms);
        }
        // Unless the axioms fix a letter's number, letters go in alphabetical order, so that a
        // relation keeps its colour whichever of them the formula has.
        let fixed = match axioms.allowed_indices() {
            Indices::Any => Letters::default(),
            Indices::Letters(own) => own,
            _ => axioms.letters().clone(),
        };
        let letters = fixed.extended(axioms.letters().iter().chain(used));
        let Ok(highest) = Index::try_from(letters.iter().len() - 1) else {
            return self.in_logic(&Axioms::default());
        };
        let extend = |axioms: &Axioms| axioms.for_formula(highest, &letters);
        let extended = extend(axioms)
            .or_else(|| extend(&axioms.keeping(|_| true)?))
            .or_else(|| extend(&Axioms::default()))
            .unwrap_or_default();
        let mut drawing = self.renumbered(&letters);
        if extended.highest_index() > highest {
            drawing.relations = Letters::default();
        }
        (drawing, extended)
    }

    fn numbered_in(&self, axioms: &Axioms) -> (Drawing, Axioms) {
        let drawing = Drawing { relations: Letters::default(), ..self.clone() };
        let (highest, letters) = (self.highest_index(), axioms.letters());
        if highest <= axioms.highest_index() {
            let is_all_named = usize::from(axioms.highest_index()) < letters.iter().len();
            return (
                if is_all_named { drawing.with_relations(letters) } else { drawing },
                axioms.clone(),
            );
        }
        let extend = |axioms: &Axioms| axioms.for_formula(highest, &Letters::default());
        // Too few letters name none of the relations, since nothing says which they would be.
        let extended =
            extend(axioms).or_else(|| extend(&Axioms::default()).filter(|_| !letters.is_empty()));
        (drawing, extended.unwrap_or_else(|| axioms.clone()))
    }
}
