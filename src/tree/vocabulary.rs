//! Finds written formulas among those that a problem's tree can hold.

use rustc_hash::FxHashMap;

use super::Calculus;
use crate::store::{Formula, Index, Node, Notation, Store};
use crate::syntax::parse;

pub(super) struct Vocabulary<'a> {
    store: &'a Store,
    notation: Notation,
    formulas: FxHashMap<Node, Formula>,
    atoms: FxHashMap<&'a str, Formula>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(calculus: &'a Calculus) -> Vocabulary<'a> {
        let store = &calculus.store;
        let formulas = store.formulas().map(|formula| (store.node(formula), formula)).collect();
        Vocabulary {
            store,
            formulas,
            atoms: store.atoms().collect(),
            notation: calculus.axioms.notation(),
        }
    }

    /// The formulas of a list with commas, or why one cannot stand in the tree.
    pub fn list(&self, text: &str) -> Result<Vec<Formula>, String> {
        let parsed = parse(text)
            .map_err(|error| format!("“{}” cannot be read: {error}", shortened(text)))?;
        if parsed.conclusion.is_some() {
            return Err("a line of a tree has no turnstile".to_owned());
        }
        let written = &parsed.store;
        // The same letter can have another number in the text than in the problem.
        let index = |k: Index| {
            written.letters().get(k).map_or(Some(k), |name| self.store.letters().index_of(name))
        };
        let mut found: Vec<Option<Formula>> = Vec::new();
        for formula in written.formulas() {
            let find = || {
                let node = written.node(formula);
                node.parts().try_for_each(|part| found[part.id()].map(|_| ()))?;
                let node = match node.map(|part| found[part.id()].unwrap_or(part)) {
                    Node::Atom(atom) => return self.atoms.get(written.name(atom)).copied(),
                    Node::Box(k, body) => Node::Box(index(k)?, body),
                    Node::Diamond(k, body) => Node::Diamond(index(k)?, body),
                    node => node,
                };
                self.formulas.get(&node).copied()
            };
            found.push(find());
        }
        let foreign = |formula: Formula| {
            let is_modal = matches!(written.node(formula), Node::Box(..) | Node::Diamond(..));
            format!(
                "no rule gives “{}”: rules give only parts of the first line, as they stand or with ¬ in front{}",
                if parsed.premises.len() == 1 {
                    shortened(text)
                } else {
                    written.abridged(formula, self.notation, 60)
                },
                if is_modal {
                    ". ¬□ and ¬◇ have rules of their own, and are not rewritten"
                } else {
                    ""
                }
            )
        };
        parsed
            .premises
            .iter()
            .map(|&formula| found[formula.id()].ok_or_else(|| foreign(formula)))
            .collect()
    }

    pub fn one(&self, text: &str) -> Result<Formula, String> {
        match self.list(text)?[..] {
            [formula] => Ok(formula),
            _ => Err(format!("“{}” is several formulas, and a line has one", shortened(text))),
        }
    }
}

/// The start of a user's text, for a message.
pub(super) fn shortened(text: &str) -> String {
    let text = text.trim();
    text.char_indices().nth(60).map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
