//! The paper's logics, KDe(Π) and KDe. They differ only in [`Logic::next`].

use std::{fmt, ops::RangeInclusive, str::FromStr};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::store::{Index, Indices};

/// A logic of density: KDe(Π) for some π, or the monomodal KDe.
///
/// It is written, in text and in JSON, as the number π or as `mono`.
///
/// ```
/// use lucarne::logic::Logic;
///
/// assert_eq!(Logic::pi(2).next(1), Some(2));
/// assert_eq!(Logic::pi(2).next(2), None);
/// assert_eq!("mono".parse::<Logic>().unwrap().next(0), Some(0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Logic {
    pi: Index,
    mono: bool,
}

impl Logic {
    /// The monomodal logic of density, K + □□p → □p.
    pub const MONO: Logic = Logic { mono: true, ..Logic::pi(0) };

    /// KDe(Π) with Π = {0, …, π}. With π = 0 it is K.
    pub const fn pi(pi: Index) -> Logic {
        Logic { pi, mono: false }
    }

    /// Whether this is the monomodal KDe.
    pub fn is_mono(self) -> bool {
        self.mono
    }

    /// π, or 0 in the monomodal logic.
    pub fn highest_index(self) -> Index {
        self.pi
    }

    /// The set Π.
    pub fn indices(self) -> RangeInclusive<Index> {
        0..=self.pi
    }

    /// The index j such that every edge s Rₖ t has some u with s Rₖ u and u Rⱼ t.
    pub fn next(self, k: Index) -> Option<Index> {
        if self.mono { Some(0) } else { (k < self.pi).then(|| k + 1) }
    }

    /// The name for people, such as "KDe(Π) with π = 2".
    pub fn name(self) -> String {
        match self.pi {
            _ if self.mono => "monomodal KDe".to_owned(),
            0 => "K (π = 0)".to_owned(),
            pi => format!("KDe(Π) with π = {pi}"),
        }
    }
}

impl fmt::Display for Logic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.mono { f.write_str("mono") } else { self.pi.fmt(f) }
    }
}

/// Text that names no [`Logic`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownLogic(String);

impl fmt::Display for UnknownLogic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a logic is “mono” or a number π from 0 to {}, not “{}”", Index::MAX, self.0)
    }
}

impl std::error::Error for UnknownLogic {}

impl FromStr for Logic {
    type Err = UnknownLogic;

    fn from_str(text: &str) -> Result<Logic, UnknownLogic> {
        let text = text.trim();
        if text.eq_ignore_ascii_case("mono") {
            return Ok(Logic::MONO);
        }
        text.parse().map(Logic::pi).map_err(|_| UnknownLogic(text.chars().take(40).collect()))
    }
}

impl Serialize for Logic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.mono { serializer.serialize_str("mono") } else { serializer.serialize_u8(self.pi) }
    }
}

impl<'de> Deserialize<'de> for Logic {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Logic, D::Error> {
        struct Written;

        impl de::Visitor<'_> for Written {
            type Value = Logic;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "a logic: “mono” or a number π from 0 to {}", Index::MAX)
            }

            fn visit_str<E: de::Error>(self, text: &str) -> Result<Logic, E> {
                text.parse().map_err(E::custom)
            }

            fn visit_u64<E: de::Error>(self, pi: u64) -> Result<Logic, E> {
                self.visit_str(&pi.to_string())
            }

            fn visit_i64<E: de::Error>(self, pi: i64) -> Result<Logic, E> {
                self.visit_str(&pi.to_string())
            }
        }

        deserializer.deserialize_any(Written)
    }
}

impl From<Option<Logic>> for Indices {
    fn from(logic: Option<Logic>) -> Indices {
        match logic {
            None => Indices::Any,
            Some(logic) if logic.mono => Indices::Mono,
            Some(logic) => Indices::UpTo(logic.pi),
        }
    }
}
