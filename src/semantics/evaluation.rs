//! Formulas evaluated in a model whose relations are matched with theirs by name.

use crate::certificate::{Frame, Truth};
use crate::figure::model::Drawing;
use crate::logic::Axioms;
use crate::store::{Formula, Index, Letters, Node, Store};

/// Worlds and edges, times subformulas. Evaluating more would stall the page.
const MAX_WORK: usize = 20_000_000;
/// How much of a formula a sentence shows, in characters.
const MAX_SHOWN: usize = 120;

/// The truth of each formula of a store at each world of a drawing.
pub(crate) struct Evaluation {
    pub drawing: Drawing,
    /// Names the relations of the drawing and of the store.
    pub axioms: Axioms,
    /// The given store, with its indices numbered as the drawing's. Each formula has kept its id.
    pub store: Store,
    pub frame: Frame,
    truth: Truth,
}

impl Evaluation {
    /// `letters` names the indices of `drawing`, or is empty if they are numbers.
    pub fn new(
        drawing: &Drawing,
        letters: &Letters,
        formulas: &Store,
    ) -> Result<Evaluation, String> {
        let model = &drawing.model;
        if (model.worlds.len() + model.edges.len()).saturating_mul(formulas.formulas().len())
            > MAX_WORK
        {
            return Err("the model and the formula are together too large to evaluate".to_owned());
        }
        let highest =
            if letters.is_empty() { model.edges.iter().map(|edge| edge.1).max() } else { None };
        let letters = letters_for(letters, highest, formulas, "the model")?;
        let mut store = Store::with_letters(letters.clone());
        copy_formulas(formulas, &mut store);
        let highest = store
            .formulas()
            .map(|formula| store.highest_index(formula))
            .fold(drawing.highest_index(), Index::max);
        Ok(Evaluation {
            axioms: Axioms::default().for_formula(highest, &letters).unwrap_or_default(),
            frame: Frame::new(model),
            truth: Truth::new(&store, model),
            drawing: drawing.clone(),
            store,
        })
    }

    /// For a model that no logic speaks of.
    pub fn of(drawing: &Drawing, formulas: &Store) -> Result<Evaluation, String> {
        Evaluation::new(drawing, &drawing.relations, formulas)
    }

    pub fn holds(&self, formula: Formula, world: usize) -> bool {
        self.truth.holds(formula, world)
    }

    /// The worlds at which `formula` is true, ascending.
    pub fn worlds_with(&self, formula: Formula) -> Vec<usize> {
        self.drawing.worlds().filter(|&world| self.holds(formula, world)).collect()
    }

    /// `formula` between dollars, for a sentence.
    pub fn shown(&self, formula: Formula) -> String {
        format!("${}$", self.store.abridged(formula, self.axioms.notation(), MAX_SHOWN))
    }
}

/// The letters that name both the relations of `owner` and the indices of `formulas`.
///
/// `highest` is the owner's highest number, if it has numbered relations. Nothing says which
/// number a letter would be, so the two mix only where each side has a single relation.
pub(crate) fn letters_for(
    own: &Letters,
    highest: Option<Index>,
    formulas: &Store,
    owner: &str,
) -> Result<Letters, String> {
    let theirs = formulas.letters();
    let modal = formulas.formulas().filter(|&formula| formulas.depth(formula) > 0);
    let Some(their_highest) = modal.map(|formula| formulas.highest_index(formula)).max() else {
        return Ok(own.clone());
    };
    match (own.iter().len(), theirs.iter().len()) {
        (_, 0) if own.is_empty() || own.iter().len() == 1 && their_highest == 0 => Ok(own.clone()),
        (_, 0) => {
            let names = own.iter().take(8).collect::<Vec<_>>().join(", ");
            Err(format!(
                "{owner} names its relations {names}, so write a modality with its letter, as in [{}]p",
                own.name(0)
            ))
        }
        (0, count) if highest.is_some_and(|highest| highest > 0 || count > 1) => {
            Err(format!("the formula's relations have letters, and those of {owner} have none"))
        }
        _ => Some(own.extended(theirs.iter()))
            .filter(|letters| letters.iter().len() <= 1 << Index::BITS)
            .ok_or_else(|| "there are more than 256 relations".to_owned()),
    }
}

/// Copies every formula of `from`, matching letters by name, and gives the copy of each by its id.
pub(crate) fn copy_formulas(from: &Store, into: &mut Store) -> Vec<Formula> {
    let letters = into.letters().clone();
    let index = |k| from.letters().get(k).and_then(|name| letters.index_of(name)).unwrap_or(k);
    let mut copies: Vec<Formula> = Vec::new();
    for formula in from.formulas() {
        copies.push(match from.node(formula).map(|part| copies[part.id()]) {
            Node::Atom(atom) => into.atom(from.name(atom)),
            Node::Box(k, body) => into.add(Node::Box(index(k), body)),
            Node::Diamond(k, body) => into.add(Node::Diamond(index(k), body)),
            node => into.add(node),
        });
    }
    copies
}
