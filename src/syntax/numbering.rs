//! Gives each index that the parser meets its number, and refuses those that the logic lacks.
//!
//! Letters are numbered as they come, and put in the order of [`Letters`] once all are known.
//!
//! Invariant: a formula and its logic write all their indices as numbers, or all as letters.
//! Nothing says which number `[a]` would be beside `[0]`, so a mixture is refused.

use std::ops::Range;

use super::diagnose;
use super::error::Fault;
use crate::store::{Index, Indices, Letters, Store};

/// The indices met so far.
pub(super) struct Numbering {
    allowed: Indices,
    /// Each letter, with the place of its first use.
    letters: Vec<(String, Range<usize>)>,
    highest_number: Option<Index>,
    /// The first number that the logic lacks. It is reported last, when the π that would do is known.
    first_outside: Option<Range<usize>>,
}

impl Numbering {
    pub(super) fn new(allowed: Indices) -> Numbering {
        Numbering { allowed, letters: Vec::new(), highest_number: None, first_outside: None }
    }

    /// Notes the number `k`, written at `span`. A modality with no index has the number 0.
    pub(super) fn number(&mut self, k: Index, span: Range<usize>) -> Result<Index, Box<Fault>> {
        if let Indices::Letters(letters) = &self.allowed {
            return Err(diagnose::letter_due(span, "the axioms use", &letters.name(0)));
        }
        if let Some((letter, _)) = self.letters.first() {
            return Err(diagnose::letter_due(span, "the formula uses", letter));
        }
        if k > self.allowed.highest() {
            self.first_outside.get_or_insert(span);
        }
        self.highest_number = self.highest_number.max(Some(k));
        Ok(k)
    }

    /// The provisional number of the letter `name`, written at `span`.
    pub(super) fn letter(&mut self, name: String, span: Range<usize>) -> Result<Index, Box<Fault>> {
        if self.allowed == Indices::Numbers {
            return Err(diagnose::number_due(span, "the axioms use"));
        }
        if self.highest_number.is_some() {
            return Err(diagnose::number_due(span, "the formula uses"));
        }
        let position = self.letters.iter().position(|(known, _)| *known == name);
        let position = position.unwrap_or_else(|| {
            self.letters.push((name, span.clone()));
            self.letters.len() - 1
        });
        Index::try_from(position).map_err(|_| diagnose::too_many_letters(span))
    }

    /// `store` with its letters, and with their final numbers in place of the provisional ones.
    pub(super) fn finish(self, store: Store) -> Result<Store, Box<Fault>> {
        if let (Some(span), Some(needed)) = (self.first_outside, self.highest_number) {
            return Err(diagnose::index_outside(span, &self.allowed, needed));
        }
        let of_axioms = match &self.allowed {
            Indices::Letters(letters) => letters.clone(),
            _ => Letters::default(),
        };
        let letters = of_axioms.extended(self.letters.iter().map(|(name, _)| name.as_str()));
        let mut numbers = Vec::new();
        for (name, span) in &self.letters {
            let k =
                letters.index_of(name).ok_or_else(|| diagnose::too_many_letters(span.clone()))?;
            if k > self.allowed.highest() {
                let needed = (letters.iter().len() - 1) as Index;
                return Err(diagnose::letter_outside(span.clone(), &self.allowed, needed));
            }
            numbers.push(k);
        }
        Ok(store.lettered(letters, &numbers))
    }
}
