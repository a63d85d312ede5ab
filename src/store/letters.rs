//! Indices written as letters, as in `[a]p`, and the numbers that stand for them.
//!
//! Engines and certificates know only numbers. The letters of a logic's axioms get the first
//! numbers, and the formula's other letters the next, each group in alphabetical order.
//!
//! Invariant: a letter's number depends only on which letters the logic and the formula hold, never
//! on their order or spelling. So printing both and reading them back gives the same numbers.

use std::{borrow::Cow, sync::Arc};

use super::{Index, print};
use crate::sort::Arrange;

/// Each letter that Unicode has as a subscript, and that subscript.
const PLAIN: &str = "aehijklmnoprstuvx";
const LOWERED: &str = "ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";

/// The letter of which `c` is the subscript form.
pub(crate) fn raised(c: char) -> Option<char> {
    LOWERED.chars().zip(PLAIN.chars()).find_map(|(low, plain)| (low == c).then_some(plain))
}

fn lowered(name: &str) -> Option<char> {
    LOWERED.chars().nth(PLAIN.find(name).filter(|_| name.len() == 1)?)
}

/// The name of each index from 0 on. It is empty where indices are written as numbers.
///
/// A "letter" may be any name that an atom could have, such as `a1` or `alice`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Letters(Arc<[Box<str>]>);

impl Letters {
    /// These letters, then those of `more` that are new, in alphabetical order.
    pub(crate) fn extended<'a>(&self, more: impl IntoIterator<Item = &'a str>) -> Letters {
        let mut new: Vec<&str> =
            more.into_iter().filter(|&name| self.iter().all(|known| known != name)).collect();
        new.arrange();
        new.dedup();
        Letters(self.iter().map(Box::from).chain(new.into_iter().map(Box::from)).collect())
    }

    /// Whether indices are written as numbers.
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The letters, in the order of their numbers.
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.iter().map(|name| &**name)
    }

    /// The letter of index `k`, if it has one.
    pub(crate) fn get(&self, k: Index) -> Option<&str> {
        self.0.get(usize::from(k)).map(|name| &**name)
    }

    /// The index that `name` stands for.
    pub(crate) fn index_of(&self, name: &str) -> Option<Index> {
        self.iter().position(|known| known == name)?.try_into().ok()
    }

    /// Index `k` as it stands between brackets: `a`, or `1`.
    pub(crate) fn name(&self, k: Index) -> Cow<'_, str> {
        self.get(k).map_or_else(|| k.to_string().into(), Cow::from)
    }

    /// Index `k` as it follows R in running text: `₁`, `ₐ`, or else `_b`.
    pub(crate) fn subscript(&self, k: Index) -> String {
        match self.get(k) {
            None => print::subscript(k.into()),
            Some(name) => match lowered(name) {
                Some(low) if self.have_subscripts() => low.to_string(),
                _ => format!("_{name}"),
            },
        }
    }

    /// Whether Unicode has a subscript for every letter. It has none for b, c or d, and one
    /// formula should not mix □ₐ with \[b\].
    pub(crate) fn have_subscripts(&self) -> bool {
        self.iter().all(|name| lowered(name).is_some())
    }
}

/// The indices that a formula may use, as its logic dictates.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Indices {
    /// Any numbers, or any letters.
    #[default]
    Any,
    /// The numbers up to π, or as many letters.
    UpTo(Index),
    /// Only the index 0, or one letter.
    Mono,
    /// Any numbers but no letters, since the axioms have numbers.
    Numbers,
    /// Any letters but no numbers. These, the axioms' letters, keep their numbers.
    Letters(Letters),
}

impl Indices {
    /// The highest index allowed.
    pub(crate) fn highest(&self) -> Index {
        match *self {
            Indices::UpTo(pi) => pi,
            Indices::Mono => 0,
            Indices::Any | Indices::Numbers | Indices::Letters(_) => Index::MAX,
        }
    }
}
