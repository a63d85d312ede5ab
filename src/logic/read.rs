//! Reads a logic: a number, `mono`, or a list of names and axioms.
//!
//! Invariant: text with two likely readings is refused, never guessed.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Deserializer, de};

use super::names::{Names, as_tense, converse_letter};
use super::recognise::recognise;
use super::refusal::{MAX_AXIOMS, Refusal, RefusedLogic};
use super::{Axioms, Logic, LogicWarning};
use crate::store::{Index, Indices, Letters};
use crate::syntax::{Parsed, logic_in_label, parse_in, styled_logic_name};

impl FromStr for Axioms {
    type Err = RefusedLogic;

    fn from_str(text: &str) -> Result<Axioms, RefusedLogic> {
        if let Ok(logic) = text.parse::<Logic>() {
            return Ok(logic.into());
        }
        let items = items(text)?;
        let mut names = Names::default();
        let mut formulas = Vec::new();
        let mut letters = Letters::default();
        let mut warning = None;
        for (position, &item) in items.iter().enumerate() {
            let refused = |refusal: Refusal| refusal.within(&items, position);
            if is_k_sub_t(item) {
                return Err(refused(Refusal::subscript_t(item)));
            }
            let styled = styled_logic_name(item);
            if styled.is_some() || is_name(item) {
                let name = styled.as_deref().unwrap_or(item);
                names.add(name).map_err(refused)?;
                warning = warning.or_else(|| tense_warning(name, &items, position));
            } else {
                let parsed = read_axiom(item).map_err(refused)?;
                letters = Letters::default()
                    .extended(letters.iter().chain(parsed.store.letters().iter()));
                formulas.push(item);
            }
        }
        // F comes before P even where only P has axioms.
        if names.tense && converse_letter(&letters).is_some_and(|letter| letter == "F") {
            letters = Letters::default().extended(["F", "P"]);
        }
        // Only now is each letter's number known, so the axioms are read a second time.
        let indices =
            if letters.is_empty() { Indices::Numbers } else { Indices::Letters(letters.clone()) };
        let mut listed = Vec::new();
        for item in formulas {
            let parsed = parse_in(item, indices.clone())
                .map_err(|error| Refusal::unreadable(item, &error))?;
            let axiom = recognise(&parsed.store, parsed.formula)?;
            if !listed.contains(&axiom) {
                listed.push(axiom);
            }
        }
        Ok(Axioms::new(names, listed, letters)?.with_warning(warning.filter(|_| !names.tense)))
    }
}

/// The warning for a `name` such as `Kt`, which has this position in the list.
fn tense_warning(name: &str, items: &[&str], position: usize) -> Option<LogicWarning> {
    let tense = as_tense(name)?;
    let message = format!(
        "“{name}” is read as {}, in which every world sees itself. For tense logic, with a past \
         and a future, write “{tense}”",
        name.replace('t', "T")
    );
    let reading = [&items[..position], &[tense.as_str()], &items[position + 1..]].concat();
    Some(LogicWarning { message, reading: reading.join(", ") })
}

/// The text between commas and plus signs. LaTeX's thin space `\,` separates nothing.
fn items(text: &str) -> Result<Vec<&str>, Refusal> {
    let mut previous = ' ';
    let is_separator = |c: char| std::mem::replace(&mut previous, c) != '\\' && ",+⊕".contains(c);
    let items: Vec<&str> = text.split(is_separator).map(str::trim).collect();
    if items.iter().filter(|item| !is_name(item)).count() > MAX_AXIOMS {
        return Err(Refusal::too_many());
    }
    if items.contains(&"") { Err(Refusal::empty()) } else { Ok(items) }
}

/// Parses an item that is no name. A formula may carry a logic's name, as a label or under a
/// turnstile, and a list must not lose that name.
fn read_axiom(item: &str) -> Result<Parsed, Refusal> {
    let parsed = parse_in(item, Indices::Any).map_err(|error| match spelt_pi(item) {
        Some(pi) => Refusal::spelt_pi(item, pi),
        None => Refusal::unreadable(item, &error),
    })?;
    let at_turnstile = parsed.logic.as_ref().map(|logic| logic.text.clone());
    match at_turnstile.or_else(|| logic_in_label(item)) {
        Some(name) => {
            let axiom = parsed.store.plain(parsed.formula).to_string();
            Err(Refusal::name_on_axiom(item, &name, &axiom))
        }
        None => Ok(parsed),
    }
}

/// The π that `item` gives in the paper's way, as in `KDe(2)` or `π = 2`.
fn spelt_pi(item: &str) -> Option<Index> {
    let compact = item.to_ascii_lowercase().replace(' ', "").replace('Π', "π");
    let argument = compact.strip_prefix("kde(").and_then(|rest| rest.strip_suffix(')'));
    let value = ["π=", "pi="].iter().find_map(|key| argument.unwrap_or(&compact).strip_prefix(key));
    value.or(argument)?.parse().ok()
}

/// Whether `item` is Kₜ, as textbooks on tense logic print it.
fn is_k_sub_t(item: &str) -> bool {
    let mut stems = ["_t", "_{t}", "ₜ"].into_iter().filter_map(|t| item.strip_suffix(t));
    stems.any(|stem| stem == "K" || stem.starts_with('\\') && stem.ends_with("{K}"))
}

/// Whether `item` is one word or number. An axiom has a connective, or spaces between keywords.
fn is_name(item: &str) -> bool {
    let signed =
        item.strip_prefix(['-', '+']).filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    signed.unwrap_or(item).chars().all(|c| c.is_alphanumeric() || c == '.')
}

impl<'de> Deserialize<'de> for Axioms {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Axioms, D::Error> {
        struct Written;

        impl de::Visitor<'_> for Written {
            type Value = Axioms;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a logic: a number π, or a string with “mono” or names and axioms")
            }

            fn visit_str<E: de::Error>(self, text: &str) -> Result<Axioms, E> {
                text.parse().map_err(E::custom)
            }

            fn visit_u64<E: de::Error>(self, pi: u64) -> Result<Axioms, E> {
                self.visit_str(&pi.to_string())
            }

            fn visit_i64<E: de::Error>(self, pi: i64) -> Result<Axioms, E> {
                self.visit_str(&pi.to_string())
            }
        }

        deserializer.deserialize_any(Written)
    }
}
