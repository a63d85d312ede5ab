//! Reads the logic that a problem names: TPTP's `$modal == [$modalities == $modal_system_S4]`, or
//! QMLTP's `modal([cumulative, rigid, local], [(a, s4), (b, s5)])`. With none it is K.
//!
//! Invariant: a system or an axiom that is not known here is refused, and never taken for K. What a
//! specification says of domains and terms is passed over, since no propositional formula feels it.

use rustc_hash::FxHashMap;

use super::statement::{items, modality};
use crate::reading::file::builder::{AxiomLetters, Piece, Translation};
use crate::reading::file::contents::FileError;
use crate::syntax::error::quoted;

#[derive(Default)]
pub(super) struct Specification {
    /// The line that holds it, if there is one.
    line: Option<usize>,
    /// For each modality that has none of its own.
    common: AxiomLetters,
    by_modality: FxHashMap<String, AxiomLetters>,
    /// Whether it has the older `$consequence == $local`, which makes every formula local.
    pub(super) is_local: bool,
}

/// `words` without the `open` and `close` around them.
fn inside<'a, 'b>(words: &'a [&'b str], open: &str, close: &str) -> &'a [&'b str] {
    match words {
        [first, inner @ .., last] if *first == open && *last == close => inner,
        _ => words,
    }
}

/// The two sides of `key == value`.
fn equation<'a, 'b>(words: &'a [&'b str]) -> Option<(&'a [&'b str], &'a [&'b str])> {
    let at = words.iter().position(|&word| matches!(word, "==" | ":=" | "="))?;
    Some((&words[..at], &words[at + 1..]))
}

/// The axioms of a system or of a list of axioms.
fn axioms(words: &[&str], line: usize) -> Result<AxiomLetters, FileError> {
    let mut letters = AxiomLetters::default();
    if words.iter().any(|word| matches!(*word, "(" | "{" | "@" | "=>" | "[.]" | "<.>")) {
        return Err(FileError::at(
            line,
            "formulas in “$modalities” are not read: name a system or its axioms",
        ));
    }
    for word in words.iter().filter(|word| !matches!(**word, "[" | "]" | ",")) {
        let axiom = word.strip_prefix("$modal_axiom_");
        let name =
            axiom.or(word.strip_prefix("$modal_system_")).unwrap_or(word).to_ascii_uppercase();
        letters.add(match name.as_str() {
            "M" => "T",
            "B" if axiom.is_none() => "TB",
            "S4" => "T4",
            "S5" => "T5",
            "S5U" => "T5U",
            "C4" => "C",
            list if list.chars().all(|letter| "KDTB45".contains(letter)) => list,
            _ => return Err(FileError::at(line, format!("{} is not decided", quoted(word)))),
        });
    }
    Ok(letters)
}

impl Specification {
    /// Takes the formula of a statement with the role `logic` or `set_logic`.
    pub(super) fn take(&mut self, words: &[&str], line: usize) -> Result<(), FileError> {
        const KINDS: [&str; 5] =
            ["$modal", "$alethic_modal", "$deontic_modal", "$epistemic_modal", "$doxastic_modal"];
        let unreadable = || FileError::at(line, "this specification of a logic cannot be read");
        if self.line.replace(line).is_some() {
            return Err(FileError::at(line, "the file names a logic twice"));
        }
        if let ["modal", "(", arguments @ .., ")"] = words {
            let [_, pairs] = items(arguments)[..] else { return Err(unreadable()) };
            for pair in items(inside(pairs, "[", "]")) {
                let ["(", name, ",", system, ")"] = *pair else { return Err(unreadable()) };
                self.give(name, axioms(&[system], line)?, line)?;
            }
            return Ok(());
        }
        let (kind, properties) = equation(inside(words, "(", ")")).ok_or_else(unreadable)?;
        if !matches!(kind, [kind] if KINDS.contains(kind)) {
            return Err(FileError::beyond(
                line,
                &format!("logics of the kind {}", quoted(&kind.concat())),
            ));
        }
        let mut has_modalities = false;
        for property in items(inside(properties, "[", "]")) {
            match equation(property).ok_or_else(unreadable)? {
                (["$consequence"], scope) => self.is_local = scope == ["$local"],
                (["$modalities"], value) => {
                    has_modalities = true;
                    self.take_modalities(value, line)?;
                }
                _ => {}
            }
        }
        if has_modalities {
            Ok(())
        } else {
            Err(FileError::at(line, "this logic lacks its “$modalities”"))
        }
    }

    fn take_modalities(&mut self, words: &[&str], line: usize) -> Result<(), FileError> {
        for item in items(inside(words, "[", "]")) {
            let Some((key, value)) = equation(item) else {
                self.common.add(axioms(item, line)?.as_str());
                continue;
            };
            let name = match (modality(key), key) {
                (Some((Piece::Box(name) | Piece::Diamond(name), [])), _) => name,
                (_, [name]) if !name.starts_with('$') => name.trim_start_matches('#'),
                _ => {
                    return Err(FileError::at(
                        line,
                        format!("{} is no modality", quoted(&key.concat())),
                    ));
                }
            };
            self.give(name, axioms(value, line)?, line)?;
        }
        Ok(())
    }

    fn give(&mut self, name: &str, axioms: AxiomLetters, line: usize) -> Result<(), FileError> {
        if *self.by_modality.entry(name.to_owned()).or_insert_with(|| axioms.clone()) == axioms {
            return Ok(());
        }
        Err(FileError::at(line, "one modality is given two different systems"))
    }

    /// The logic of `translation`, spelt as for `--logic`.
    pub(super) fn logic(&self, translation: &Translation) -> Result<String, FileError> {
        let mut all = self.by_modality.values().chain([&self.common]);
        // By itself a universal relation has the logic S5. Beside another it includes that one.
        if translation.modality_count() > 1 && all.any(|axioms| axioms.as_str().contains('U')) {
            return Err(FileError::beyond(self.line.unwrap_or(1), "universal modalities"));
        }
        Ok(translation.logic(|name| self.by_modality.get(name).unwrap_or(&self.common).clone()))
    }
}
