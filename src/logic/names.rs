//! The names in a list, such as `S4`, `KDe` and `tense`: what they mean, and how they are spelt.

use std::fmt;

use super::refusal::Refusal;
use super::{Axiom, Property};
use crate::store::{Index, Letters};

/// Logics that a course may name and that Lucarne does not decide, in upper case.
const OTHER_LOGICS: [&str; 12] =
    ["GL", "KW", "GRZ", "S4GRZ", "S1", "S2", "S3", "S4.1", "S4.2", "S4.4", "K4.1", "K4.2"];

/// What the names in a list ask of every index.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Names {
    /// For each of [`Property::ALL`].
    properties: [bool; 5],
    /// KDe: ◇p → ◇◇p.
    dense: bool,
    /// There are two indices, and each is the converse of the other.
    pub(super) tense: bool,
}

impl Names {
    fn properties(self) -> impl Iterator<Item = Property> {
        Property::ALL.into_iter().filter(move |&property| self.properties[property as usize])
    }

    pub(super) fn axioms(self, k: Index) -> impl Iterator<Item = Axiom> {
        let density = self.dense.then(|| Axiom::density(k, k));
        let converse = self.tense.then_some(Axiom::Converse(k, k ^ 1));
        let properties = self.properties().map(move |property| Axiom::Property(k, property));
        density.into_iter().chain(properties).chain(converse)
    }

    pub(super) fn add(&mut self, item: &str) -> Result<(), Refusal> {
        let name = item.to_ascii_uppercase();
        let letters = match name.as_str() {
            "B" => return Err(Refusal::bare_b()),
            "MONO" => return Err(Refusal::mono_in_list()),
            "TENSE" => {
                self.tense = true;
                ""
            }
            "DENSE" | "DENSITY" => return self.add("KDe"),
            dense if dense.ends_with("DE") && dense.starts_with('K') => {
                self.dense = true;
                &dense[1..dense.len() - "DE".len()]
            }
            "SERIAL" => "D",
            "REFLEXIVE" => "T",
            "SYMMETRIC" => "B",
            "TRANSITIVE" => "4",
            "EUCLIDEAN" => "5",
            "D" | "T" => &name,
            "S4" => "T4",
            "S5" => "T5",
            "LIN" | "LINEAR" | "LINEARITY" => return Err(Refusal::linear_logic(item)),
            other if other.starts_with(['K', 'S']) && other.contains("4.3") => {
                return Err(Refusal::linear_logic(item));
            }
            other if OTHER_LOGICS.contains(&other) => return Err(Refusal::other_logic(item)),
            other => match other.parse() {
                Ok(pi) => return Err(Refusal::number_in_list(pi)),
                Err(_) => other.strip_prefix('K').ok_or_else(|| Refusal::unknown_name(item))?,
            },
        };
        for letter in letters.chars() {
            let position = Property::ALL.iter().position(|property| property.letter() == letter);
            self.properties[position.ok_or_else(|| Refusal::unknown_name(item))?] = true;
        }
        Ok(())
    }
}

impl fmt::Display for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters: String = self.properties().map(Property::letter).collect();
        let properties = match letters.as_str() {
            "" if self.dense || self.tense => None,
            "T4" => Some("S4".to_owned()),
            "T5" => Some("S5".to_owned()),
            _ => Some(format!("K{letters}")),
        };
        let names =
            [self.tense.then_some("tense"), properties.as_deref(), self.dense.then_some("KDe")];
        f.write_str(&names.into_iter().flatten().collect::<Vec<_>>().join(", "))
    }
}

/// What a textbook on tense logic means by `name`, if that has a capital K and a small t, as in
/// `Kt` and `K4t`. Lucarne reads the t as the axiom T.
pub(super) fn as_tense(name: &str) -> Option<String> {
    let rest = name.strip_prefix('K').filter(|rest| rest.contains('t'))?.replace('t', "");
    Some(if rest.is_empty() { "tense".to_owned() } else { format!("tense, K{rest}") })
}

/// The letter that `tense` gives to the converse of an index, where no second letter is written.
pub(crate) fn converse_letter(letters: &Letters) -> Option<String> {
    Some(match letters.iter().collect::<Vec<_>>()[..] {
        ["F"] => "P".to_owned(),
        ["P"] => "F".to_owned(),
        [only] => format!("{only}_back"),
        _ => return None,
    })
}
