//! The names of worlds.
//!
//! Invariant: a name is one short word, so it can stand in a list, an answer or a sentence of the
//! page without quotation. Two names that would be shown alike are the same name.

use rustc_hash::FxHashSet;

use crate::store::subscript;

pub(crate) const MAX_NAME: usize = 24;

pub(super) fn default_name(world: usize) -> String {
    format!("w{world}")
}

/// Adds names until there are `count`. They go on as the first began: 1, 2, 3, or a, b, c, or w0, w1.
pub(super) fn extend_names(names: &mut Vec<String>, count: usize) {
    if names.len() >= count {
        return;
    }
    let taken: FxHashSet<String> = names.iter().map(|name| name_key(name)).collect();
    let first = names.first().map_or_else(|| default_name(0), |name| name_key(name));
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let letters = match first.as_bytes() {
        &[letter @ b'a'..=b'z'] => {
            (letter..=b'z').map(|next| char::from(next).to_string()).collect()
        }
        _ => Vec::new(),
    };
    let (stem, start) = match first[stem.len()..].parse::<u16>() {
        Ok(number) if stem.chars().count() <= 1 => (stem, number.into()),
        _ => ("w", names.len()),
    };
    let numbered = (start..).map(|number| format!("{stem}{number}"));
    let free = letters.into_iter().chain(numbered).filter(|name| !taken.contains(name));
    names.extend(free.take(count - names.len()));
}

pub(crate) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || "_'′".contains(c)
}

/// Refuses what cannot name a world.
pub(crate) fn check_name(name: &str) -> Result<(), String> {
    if name == "none" {
        return Err("“none” cannot name a world, since in an answer it means no world".to_owned());
    }
    if name.is_empty() || !name.chars().all(is_name_char) || name.chars().count() > MAX_NAME {
        return Err(format!(
            "{} cannot name a world: use up to {MAX_NAME} letters and digits",
            quoted(name)
        ));
    }
    Ok(())
}

/// The same for `w1`, `w_1` and w₁, and for `u'` and u′.
pub(super) fn name_key(name: &str) -> String {
    let plain = |c: char| match c {
        '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        '′' => '\'',
        _ => c,
    };
    let key: String = name.chars().map(plain).collect();
    let mut chars = key.chars();
    match (chars.next(), chars.next()) {
        (Some(letter), Some('_')) if letter.is_alphabetic() && is_number(chars.as_str()) => {
            format!("{letter}{}", chars.as_str())
        }
        _ => key,
    }
}

/// Digits, and then perhaps primes.
fn is_number(text: &str) -> bool {
    let digits = text.trim_end_matches('\'');
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digits after a single letter are lowered.
pub(super) fn name_text(name: &str) -> String {
    let key = name_key(name);
    let mut chars = key.chars();
    let is_indexed = chars.next().is_some_and(char::is_alphabetic) && is_number(chars.as_str());
    let shown = |c: char| match c.to_digit(10) {
        Some(digit) if is_indexed => subscript(digit as usize),
        _ if c == '\'' => "′".to_owned(),
        _ => c.to_string(),
    };
    key.chars().map(shown).collect()
}

/// A user's text in quotation marks, cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(30) {
        Some((cut, _)) => format!("“{}…”", &text[..cut]),
        None => format!("“{text}”"),
    }
}
