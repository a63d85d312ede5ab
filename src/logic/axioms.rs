//! A logic as a set of axioms.
//!
//! A name such as S4 holds for every index, and which indices there are depends on the formula. So
//! a value keeps both what was written and the axioms that this gives for the indices known so far.
//!
//! Invariant: the solver is complete for the set. `mixture` says which sets those are.

use std::hash::{Hash, Hasher};
use std::{fmt, ops::RangeInclusive, sync::Arc};

use serde::{Serialize, Serializer};

use super::mixture::conflict;
use super::names::Names;
use super::refusal::{Refusal, RefusedLogic};
use super::{Axiom, Logic, Path, Property};
use crate::sort::Arrange;
use crate::store::{Index, Indices, Letters, Notation};

/// A logic that Lucarne decides: multimodal K with expansion axioms, converses, and D, T, B, 4 and 5.
///
/// It is written, in text and in JSON, as a [`Logic`] or as a list of names and axioms. Two values
/// are equal when they are written the same. The default is K.
///
/// ```
/// use lucarne::logic::{Axioms, Logic};
///
/// let dense_and_transitive: Axioms = "k4 + □□q → □q".parse()?;
/// assert_eq!(dense_and_transitive.to_string(), "K4, <0>p -> <0><0>p");
/// assert_eq!("2".parse::<Axioms>()?, Logic::pi(2).into());
/// assert!("<><>p -> <><><>p".parse::<Axioms>().is_err());
/// # Ok::<(), lucarne::logic::RefusedLogic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Axioms {
    written: Written,
    highest_index: Index,
    letters: Letters,
    /// The axioms for the indices up to the highest, sorted by index, without repeats.
    all: Arc<[Axiom]>,
    warning: Option<Arc<LogicWarning>>,
}

/// A logic was spelt in a way that many use for another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LogicWarning {
    pub(crate) message: String,
    /// The other logic, as text.
    pub(crate) reading: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Written {
    Density(Logic),
    List { names: Names, listed: Arc<[Axiom]> },
}

impl Axioms {
    /// The logic of a list, unless it mixes its axioms in a way that is not decided.
    pub(super) fn new(
        names: Names,
        listed: Vec<Axiom>,
        letters: Letters,
    ) -> Result<Axioms, RefusedLogic> {
        let highest_index = listed.iter().map(|axiom| axiom.highest_index()).max().unwrap_or(0);
        if names.tense && highest_index > 1 {
            return Err(Refusal::third_index(&letters, highest_index).into());
        }
        let written = Written::List { names, listed: listed.into() };
        let axioms = Axioms::spell_out(written, highest_index, letters);
        match conflict(&axioms) {
            None => Ok(axioms),
            Some(conflict) => Err(conflict.refusal(&axioms).into()),
        }
    }

    fn spell_out(written: Written, mut highest_index: Index, letters: Letters) -> Axioms {
        let mut all: Vec<Axiom> = match &written {
            Written::Density(logic) => {
                logic.indices().filter_map(|k| Some(Axiom::density(k, logic.next(k)?))).collect()
            }
            Written::List { names, listed } => {
                highest_index = highest_index.max(names.tense.into());
                let named = (0..=highest_index).flat_map(|k| names.axioms(k));
                named.chain(listed.iter().copied()).collect()
            }
        };
        // ◇p → ◇p says nothing.
        all.retain(|axiom| !matches!(axiom, Axiom::Expansion(a, path) if **path == [*a]));
        all.arrange_by_key(|&axiom| (axiom.index(), axiom));
        all.dedup();
        Axioms { written, highest_index, letters, all: all.into(), warning: None }
    }

    pub(super) fn with_warning(self, warning: Option<LogicWarning>) -> Axioms {
        Axioms { warning: warning.map(Arc::new), ..self }
    }

    /// What to tell whoever spelt this logic, if they may have meant another.
    pub(crate) fn warning(&self) -> Option<LogicWarning> {
        self.warning.as_deref().cloned()
    }

    /// Whether the list has the name `tense`, which allows just two indices.
    pub(crate) fn is_named_tense(&self) -> bool {
        matches!(self.written, Written::List { names, .. } if names.tense)
    }

    /// This logic with the name `tense` added, if that is decided.
    pub(crate) fn with_tense(&self) -> Option<Axioms> {
        let list = match self.written {
            Written::Density(logic) if logic.is_mono() => "KDe".to_owned(),
            Written::Density(logic) if logic.highest_index() == 0 => "K".to_owned(),
            _ => self.to_string(),
        };
        format!("tense, {list}").parse().ok()
    }

    /// This logic for a formula with these indices. `None` if it lacks one, or names it otherwise.
    pub(crate) fn for_formula(&self, highest_index: Index, letters: &Letters) -> Option<Axioms> {
        let allowed = match self.allowed_indices() {
            Indices::Any => true,
            Indices::UpTo(_) | Indices::Mono => highest_index <= self.highest_index,
            Indices::Numbers => letters.is_empty(),
            Indices::Letters(own) => own.iter().eq(letters.iter().take(own.iter().len())),
        };
        let highest_index = highest_index.max(self.highest_listed());
        (allowed && !(self.is_named_tense() && highest_index > 1)).then(|| Axioms {
            warning: self.warning.clone(),
            ..Axioms::spell_out(self.written.clone(), highest_index, letters.clone())
        })
    }

    fn highest_listed(&self) -> Index {
        match &self.written {
            Written::Density(logic) => logic.highest_index(),
            Written::List { listed, .. } => {
                listed.iter().map(|axiom| axiom.highest_index()).max().unwrap_or(0)
            }
        }
    }

    /// The indices that a formula may use in this logic.
    pub(crate) fn allowed_indices(&self) -> Indices {
        match &self.written {
            &Written::Density(logic) => Some(logic).into(),
            Written::List { listed, .. } if listed.is_empty() => Indices::Any,
            Written::List { .. } if self.letters.is_empty() => Indices::Numbers,
            Written::List { .. } => {
                let own = self.letters.iter().take(usize::from(self.highest_listed()) + 1);
                Indices::Letters(own.fold(Letters::default(), |all, name| all.extended([name])))
            }
        }
    }

    /// A logic with these indices and only the axioms that `keep` accepts. `None` if they are a mixture
    /// that is not decided, as when an inclusion is kept without the property of its target.
    pub(crate) fn keeping(&self, keep: impl Fn(Axiom) -> bool) -> Option<Axioms> {
        let listed = self.iter().filter(|&axiom| keep(axiom)).collect();
        let written = Written::List { names: Names::default(), listed };
        let fewer = Axioms::spell_out(written, self.highest_index, self.letters.clone());
        conflict(&fewer).is_none().then_some(fewer)
    }

    /// The paper's logic that has exactly these axioms and indices, if there is one.
    pub fn as_density(&self) -> Option<Logic> {
        if let Written::Density(logic) = self.written {
            return Some(logic);
        }
        let candidates = [Logic::pi(self.highest_index), Logic::MONO].into_iter();
        candidates
            .filter(|logic| logic.highest_index() == self.highest_index)
            .find(|&logic| Axioms::from(logic).all == self.all)
    }

    /// The name for people, such as "S4" or "K4 + ◇p → ◇◇p".
    pub fn name(&self) -> String {
        match self.written {
            Written::Density(logic) => logic.name(),
            Written::List { .. } => self.list(self.notation()).replace(", ", " + "),
        }
    }

    /// The name on the page, where K does not mention the paper's π.
    pub(crate) fn short_name(&self) -> String {
        if self.all.is_empty() { "K".to_owned() } else { self.name() }
    }

    fn list(&self, notation: Notation) -> String {
        match &self.written {
            Written::Density(logic) => logic.to_string(),
            Written::List { names, listed } => listed.iter().fold(names.to_string(), |text, a| {
                text + ", " + &a.written(a.usual_form(), notation, &self.letters)
            }),
        }
    }

    /// The highest index of the axioms or, in a problem, of the axioms and the formula.
    pub fn highest_index(&self) -> Index {
        self.highest_index
    }

    pub(crate) fn indices(&self) -> RangeInclusive<Index> {
        0..=self.highest_index
    }

    /// The names of the indices, if they are letters.
    pub(crate) fn letters(&self) -> &Letters {
        &self.letters
    }

    /// Unicode, with indices only if there is more than one.
    pub(crate) fn notation(&self) -> Notation {
        if self.letters.is_empty() {
            Notation::up_to(self.highest_index)
        } else {
            Notation::Unicode
        }
    }

    /// The relation of index `k` in running text: R, R₁ or Rₐ.
    pub(crate) fn relation(&self, k: Index) -> String {
        match self.notation() {
            Notation::Unindexed => "R".to_owned(),
            _ => format!("R{}", self.letters.subscript(k)),
        }
    }

    /// Every axiom, by ascending index.
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = Axiom> + DoubleEndedIterator {
        self.all.iter().copied()
    }

    /// The axioms of index `k`, expansions first.
    pub(crate) fn of(&self, k: Index) -> &[Axiom] {
        let start = self.all.partition_point(|axiom| axiom.index() < k);
        &self.all[start..self.all.partition_point(|axiom| axiom.index() <= k)]
    }

    pub(crate) fn contains(&self, axiom: Axiom) -> bool {
        self.of(axiom.index()).contains(&axiom)
    }

    /// The right sides of the expansion axioms of index `k`.
    pub(crate) fn expansions(&self, k: Index) -> impl Iterator<Item = &Path> {
        self.of(k).iter().filter_map(|axiom| match axiom {
            Axiom::Expansion(_, path) => Some(path),
            Axiom::Property(..) | Axiom::Converse(..) => None,
        })
    }

    /// Whether `property` is one of the axioms of index `k`.
    pub(crate) fn has(&self, k: Index, property: Property) -> bool {
        self.contains(Axiom::Property(k, property))
    }

    /// The index whose relation is the converse of that of `k`, if there is another such.
    pub(crate) fn converse(&self, k: Index) -> Option<Index> {
        self.of(k).iter().find_map(|&axiom| match axiom {
            Axiom::Converse(_, b) => Some(b),
            _ => None,
        })
    }

    /// Whether index `k` has `property`, or gets it from its converse. T and 4 carry over, D does not.
    pub(crate) fn has_or_shares(&self, k: Index, property: Property) -> bool {
        let carries_over = matches!(property, Property::Reflexive | Property::Transitive);
        self.has(k, property)
            || carries_over && self.converse(k).is_some_and(|b| self.has(b, property))
    }

    /// Whether `property` follows from the D, T, B, 4 and 5 of index `k` and of its converse.
    pub(crate) fn implies(&self, k: Index, property: Property) -> bool {
        let holds = |property| self.has_or_shares(k, property);
        let [d, t, b, four, five] = Property::ALL.map(holds);
        // Any two of B, 4 and 5 that include B give the third, and T with 5 gives all three.
        let is_equivalence = b && (four || five) || t && five;
        holds(property)
            || match property {
                Property::Serial => t,
                Property::Reflexive => d && is_equivalence,
                _ => is_equivalence,
            }
    }

    /// `start`, and every index that expansion axioms lead to from there, ascending. A world that
    /// sees itself by all of these needs no other world for the paths of those loops.
    pub(crate) fn reach(&self, start: &[Index]) -> Vec<Index> {
        let mut is_reached = [false; 1 << Index::BITS];
        let mut pending = start.to_vec();
        while let Some(k) = pending.pop() {
            if !std::mem::replace(&mut is_reached[usize::from(k)], true) {
                pending.extend(self.expansions(k).flat_map(|path| path.iter()));
            }
        }
        self.indices().filter(|&k| is_reached[usize::from(k)]).collect()
    }

    /// The letters that the written form shows.
    fn shown_letters(&self) -> Option<Letters> {
        match self.allowed_indices() {
            Indices::Letters(letters) => Some(letters),
            _ => None,
        }
    }
}

impl Default for Axioms {
    fn default() -> Axioms {
        let written = Written::List { names: Names::default(), listed: Arc::default() };
        Axioms::spell_out(written, 0, Letters::default())
    }
}

impl From<Logic> for Axioms {
    fn from(logic: Logic) -> Axioms {
        Axioms::spell_out(Written::Density(logic), logic.highest_index(), Letters::default())
    }
}

impl PartialEq for Axioms {
    fn eq(&self, other: &Axioms) -> bool {
        self.written == other.written && self.shown_letters() == other.shown_letters()
    }
}

impl Eq for Axioms {}

impl Hash for Axioms {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.written.hash(state);
    }
}

/// The plain spelling, which reads back as an equal value.
impl fmt::Display for Axioms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.list(Notation::Plain))
    }
}

impl Serialize for Axioms {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.written {
            Written::Density(logic) => logic.serialize(serializer),
            Written::List { .. } => serializer.collect_str(self),
        }
    }
}
