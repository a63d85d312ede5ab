//! A logic as a set of axioms.
//!
//! A name such as S4 holds for every index, and which indices there are depends on the formula. So
//! a value keeps both what was written and the axioms that this gives for the indices known so far.
//!
//! Invariant: closing a frame under the set's T, B, 4 and 5 keeps its expansion axioms true. The
//! solver is complete only for such sets, and [`Axioms::new`] refuses the others.

use std::hash::{Hash, Hasher};
use std::{fmt, ops::RangeInclusive, sync::Arc};

use serde::{Serialize, Serializer};

use super::refusal::{Refusal, RefusedLogic};
use super::{Axiom, Logic, Path, Property};
use crate::store::{Index, Indices, Letters, Notation};

/// A logic that Lucarne decides: multimodal K with expansion axioms and with D, T, B, 4 and 5.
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
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Written {
    Density(Logic),
    List { names: Names, listed: Arc<[Axiom]> },
}

/// What the names in a list ask of every index.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Names {
    /// For each of [`Property::ALL`].
    pub(super) properties: [bool; 5],
    /// KDe: ◇p → ◇◇p.
    pub(super) dense: bool,
}

impl Names {
    fn properties(self) -> impl Iterator<Item = Property> {
        Property::ALL.into_iter().filter(move |&property| self.properties[property as usize])
    }

    fn axioms(self, k: Index) -> impl Iterator<Item = Axiom> {
        let density = self.dense.then(|| Axiom::density(k, k));
        density.into_iter().chain(self.properties().map(move |p| Axiom::Property(k, p)))
    }
}

impl fmt::Display for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters: String = self.properties().map(Property::letter).collect();
        match letters.as_str() {
            "" if self.dense => return f.write_str("KDe"),
            "T4" => f.write_str("S4")?,
            "T5" => f.write_str("S5")?,
            _ => write!(f, "K{letters}")?,
        }
        f.write_str(if self.dense { ", KDe" } else { "" })
    }
}

impl Axioms {
    /// The logic of a list, unless it mixes its axioms in a way that is not decided.
    pub(super) fn new(
        names: Names,
        listed: Vec<Axiom>,
        letters: Letters,
    ) -> Result<Axioms, RefusedLogic> {
        let highest_index = listed.iter().map(|axiom| axiom.highest_index()).max().unwrap_or(0);
        let written = Written::List { names, listed: listed.into() };
        let axioms = Axioms::spell_out(written, highest_index, letters);
        match axioms.conflict() {
            None => Ok(axioms),
            Some((expansion, property)) => {
                Err(Refusal::mixture(expansion, property, &axioms).into())
            }
        }
    }

    fn spell_out(written: Written, highest_index: Index, letters: Letters) -> Axioms {
        let mut all: Vec<Axiom> = match &written {
            Written::Density(logic) => {
                logic.indices().filter_map(|k| Some(Axiom::density(k, logic.next(k)?))).collect()
            }
            Written::List { names, listed } => {
                let named = (0..=highest_index).flat_map(|k| names.axioms(k));
                named.chain(listed.iter().copied()).collect()
            }
        };
        // ◇p → ◇p says nothing.
        all.retain(|axiom| !matches!(axiom, Axiom::Expansion(a, path) if **path == [*a]));
        all.sort_unstable_by_key(|&axiom| (axiom.index(), axiom));
        all.dedup();
        Axioms { written, highest_index, letters, all: all.into() }
    }

    /// An expansion axiom that closing a frame under this property of its index can make false.
    fn conflict(&self) -> Option<(Axiom, Property)> {
        self.iter().find_map(|axiom| {
            let Axiom::Expansion(a, path) = axiom else { return None };
            let survives = |property| {
                let by_its_shape = match property {
                    Property::Serial => true,
                    Property::Reflexive | Property::Symmetric => path.iter().all(|&b| b == a),
                    Property::Transitive | Property::Euclidean => path[0] == a,
                };
                by_its_shape || matches!(*path, [b] if self.implies(b, property))
            };
            let breaks = |&property: &Property| self.has(a, property) && !survives(property);
            Some((axiom, Property::ALL.into_iter().find(breaks)?))
        })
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
        allowed.then(|| Axioms::spell_out(self.written.clone(), highest_index, letters.clone()))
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
        fewer.conflict().is_none().then_some(fewer)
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
            Axiom::Property(..) => None,
        })
    }

    /// Whether `property` is one of the axioms of index `k`.
    pub(crate) fn has(&self, k: Index, property: Property) -> bool {
        self.contains(Axiom::Property(k, property))
    }

    /// Whether `property` follows from the D, T, B, 4 and 5 of index `k`.
    pub(crate) fn implies(&self, k: Index, property: Property) -> bool {
        let [d, t, b, four, five] = Property::ALL.map(|property| self.has(k, property));
        // Any two of B, 4 and 5 that include B give the third, and T with 5 gives all three.
        let is_equivalence = b && (four || five) || t && five;
        self.has(k, property)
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
