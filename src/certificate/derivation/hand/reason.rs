//! Reads the reason of a line: `MP 1, 2`, `3–5, PL`, `by the axiom 5`, `(Nec₁: 2)`.
//!
//! Invariant: every word is understood or the reason is refused, and a reason names one rule.
//! `4` and `5` are the axioms only after "axiom", or where nothing else could be the rule.

use std::ops::Range;

use super::name::Name;
use crate::logic::Property;

const FILLERS: &str = "by from the of an a on and line lines l ll instance using via applied to \
    logic calculus modus uniform hypothetical equivalents text textsc textrm mathrm mathsf quad box diamond";
const PUNCTUATION: &str = ",;:.()[]{}$\\&+×□◇◊<>";
const DASHES: [char; 4] = ['-', '–', '—', '−'];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Reason {
    pub name: Name,
    /// The first and the last number of each range of lines.
    pub cited: Vec<(u32, u32)>,
    /// A formula with the modality that the reason names, as in "for □₁".
    pub modality: Option<String>,
    /// The axiom, where the reason writes it out.
    pub schema: Option<String>,
}

#[derive(Default)]
struct Words {
    names: Vec<Name>,
    cited: Vec<(u32, u32)>,
    /// Where each of `cited` stands in the text.
    places: Vec<Range<usize>>,
    /// Whether a question mark stands for a line.
    has_gap: bool,
    modality: Option<String>,
    schema: Option<String>,
    says_axiom: bool,
    says_rule: bool,
    says_premise: bool,
}

/// The reason, or what is wrong with it. The outer error is the offset of the first word that no
/// reason has, as in a text that begins in the middle of a formula.
pub(super) fn read(text: &str) -> Result<Result<Reason, String>, usize> {
    let words = Words::read(text)?;
    let is_blank = words.names.is_empty() && words.cited.is_empty();
    if is_blank && !words.says_axiom && !words.says_premise && words.schema.is_none() {
        return Err(text.len());
    }
    Ok(words.reason())
}

/// What becomes of the range from one line to another. `None` if its lines are gone.
pub(super) type Renumbering<'a> = &'a dyn Fn(u32, u32) -> Option<(u32, u32)>;

/// The reason with other numbers for the lines that it cites, and otherwise as it was typed.
pub(super) fn renumbered(text: &str, range: Renumbering<'_>) -> String {
    let mut renumbered = text.to_owned();
    let Ok(words) = Words::read(text) else { return renumbered };
    if words.bare_axiom().is_some() {
        return renumbered;
    }
    for (&(first, last), place) in words.cited.iter().zip(words.places).rev() {
        let numbers = match range(first, last) {
            Some(new) if new == (first, last) => continue,
            Some((first, last)) if first == last => first.to_string(),
            Some((first, last)) => format!("{first}-{last}"),
            None => "?".to_owned(),
        };
        renumbered.replace_range(place, &numbers);
    }
    renumbered
}

/// What follows a remark on the instance, such as `[q/p]` or `with A := p`. The line itself shows it.
fn after_substitution(text: &str) -> Option<&str> {
    let is_remark = |remark: &str| remark.contains(":=") || remark.contains(['/', '↦']);
    if let Some(rest) = text.strip_prefix("with ") {
        return (is_remark(rest) || rest.contains(" for ") || rest.contains(" = ")).then_some("");
    }
    let mut depth = 0;
    for (at, c) in text.char_indices().take(200).filter(|_| text.starts_with(['[', '('])) {
        depth += i32::from("[(".contains(c)) - i32::from("])".contains(c));
        if depth == 0 {
            let inside = text[..at].replace("/\\", "").replace("\\/", "");
            return is_remark(&inside).then(|| &text[at + 1..]);
        }
    }
    None
}

fn split_while(text: &str, keep: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !keep(c)).unwrap_or(text.len()))
}

fn number(text: &str) -> Option<(u32, &str)> {
    let (digits, rest) = split_while(text, |c| c.is_ascii_digit());
    Some((digits.parse().ok()?, rest))
}

fn numbered_axiom(number: u32) -> Option<Name> {
    match number {
        4 => Some(Name::Property(Property::Transitive)),
        5 => Some(Name::Property(Property::Euclidean)),
        _ => None,
    }
}

impl Words {
    fn read(text: &str) -> Result<Words, usize> {
        let (mut words, mut rest) = (Words::default(), text);
        while let Some(c) = rest.chars().next() {
            let start = text.len() - rest.len();
            let after = if let Some(after) = after_substitution(rest) {
                Some(after)
            } else if c.is_whitespace() || c == '?' || PUNCTUATION.contains(c) {
                words.has_gap |= c == '?';
                Some(&rest[c.len_utf8()..])
            } else if c.is_ascii_digit() {
                words.take_number(rest)
            } else {
                words.take_word(rest)
            };
            rest = after.ok_or(start)?;
            if words.cited.len() > words.places.len() {
                words.places.push(start..text.len() - rest.len());
            }
        }
        Ok(words)
    }

    /// The axiom 4 or 5, if the reason is that number and nothing else.
    fn bare_axiom(&self) -> Option<Name> {
        match (&self.names[..], &self.cited[..], &self.schema) {
            ([], &[(first, last)], None) if first == last => numbered_axiom(first),
            _ => None,
        }
    }

    fn take_number<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let (first, rest) = number(text)?;
        if let Some(rest) = rest.strip_prefix("-density") {
            self.names.push(Name::Expansion);
            return Some(rest);
        }
        let spaced = rest.trim_start();
        let onward = spaced.strip_prefix("to ").or(spaced.strip_prefix(".."));
        let onward =
            onward.or(spaced.starts_with(DASHES).then(|| spaced.trim_start_matches(DASHES)));
        if let Some((last, rest)) = onward.and_then(|onward| number(onward.trim_start())) {
            self.cited.push((first, last));
            return Some(rest);
        }
        let after_index = self.take_index(rest);
        let is_axiom = self.says_axiom && self.names.is_empty() || after_index.len() < rest.len();
        match numbered_axiom(first).filter(|_| is_axiom) {
            Some(name) => self.names.push(name),
            None => self.cited.push((first, first)),
        }
        Some(after_index)
    }

    /// Takes the index with which `text` begins, as in `K₁` or `Nec_a`.
    fn take_index<'a>(&mut self, text: &'a str) -> &'a str {
        let is_lowered = |c: char| ('₀'..='ₜ').contains(&c) || "ᵢⱼᵣᵤᵥ".contains(c);
        let (index, rest) = match text.strip_prefix('_') {
            Some(after) => split_while(after.trim_start_matches('{'), char::is_alphanumeric),
            None => split_while(text, is_lowered),
        };
        if !index.is_empty() {
            let modality =
                if text.starts_with('_') { format!("[{index}]") } else { format!("□{index}") };
            self.modality = Some(modality + " p");
        }
        rest
    }

    fn take_word<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let (word, rest) = split_while(text, |c| c.is_ascii_alphabetic());
        let (word, next) = (word.to_ascii_lowercase(), rest.trim_start());
        let begins_formula = next.starts_with(['□', '◇', '⟨', '<', '[']) || next.starts_with("p ");
        let until_from = next.split_at(next.find(" from ").unwrap_or(next.len()));
        match word.as_str() {
            "axiom" | "axioms" | "ax" | "schema" | "scheme" => self.says_axiom = true,
            "rule" => self.says_rule = true,
            "premise" | "premiss" | "assumption" | "assume" | "hypothesis" | "hyp" | "given" => {
                self.says_premise = true;
            }
            "for" if begins_formula => {
                let (modality, rest) = split_while(next, |c| !" ,)".contains(c));
                self.modality = Some(format!("{modality} p"));
                return Some(rest);
            }
            // Hughes and Cresswell number their derived rules.
            "dr" => {
                let (which, rest) = number(rest)?;
                let names = [Name::Monotony, Name::Replacement, Name::Monotony];
                self.names.push(*names.get((which as usize).checked_sub(1)?)?);
                return Some(rest);
            }
            _ if FILLERS.split(' ').any(|filler| filler == word) => {}
            _ => {
                self.names.push(Name::spelt(&word)?);
                return Some(
                    self.take_index(rest.strip_prefix("-rule").map_or(rest, |_| &rest[1..])),
                );
            }
        }
        let is_schema =
            begins_formula && (until_from.0.contains('→') || until_from.0.contains("->"));
        if matches!(word.as_str(), "axiom" | "of") && is_schema {
            self.schema = Some(until_from.0.to_owned());
            return Some(until_from.1);
        }
        Some(rest)
    }

    fn reason(mut self) -> Result<Reason, String> {
        if self.says_premise {
            return Err(
                "A derivation has no assumptions: every line is a theorem. To reason from $A$, \
                        write lines that begin with $A →$."
                    .to_owned(),
            );
        }
        if self.has_gap {
            return Err("A line that this cited is gone. Put a number in place of “?”.".to_owned());
        }
        self.names.dedup();
        let has = |name| self.names.contains(&name);
        let is_by_table = |name: &Name| {
            matches!(name, Name::Propositional | Name::Tautology | Name::Dual | Name::ModusPonens)
        };
        let name = match (&self.names[..], &self.cited[..]) {
            (&[Name::Distribution], _) if self.says_rule => Name::KRule,
            (&[Name::Expansion], cited)
                if self.says_rule || !cited.is_empty() && !self.says_axiom =>
            {
                Name::ExpansionRule
            }
            (&[Name::Tautology], [_, ..]) => Name::Propositional,
            (&[name], _) => name,
            ([], _) if self.says_rule && self.schema.is_some() => Name::ExpansionRule,
            ([], []) => Name::AnyAxiom,
            _ if let Some(name) = self.bare_axiom() => {
                self.cited.clear();
                name
            }
            ([], _) => {
                return Err(
                    "The reason cites lines, but no rule. Write it as in “MP 1, 2”.".to_owned()
                );
            }
            (names, []) if names.iter().all(is_by_table) && !has(Name::ModusPonens) => {
                Name::Tautology
            }
            (names, _) if names.iter().all(is_by_table) => Name::Propositional,
            // These rules see through ¬□¬ by themselves.
            (&[Name::Dual, name] | &[name, Name::Dual], _) => name,
            (names, _) => {
                let (first, second) = (names[0].short(), names[1].short());
                return Err(format!(
                    "The reason names both {first} and {second}. Give each its own line."
                ));
            }
        };
        Ok(Reason { name, cited: self.cited, modality: self.modality, schema: self.schema })
    }
}
