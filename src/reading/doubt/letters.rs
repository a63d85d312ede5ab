//! Recognises letters that stand for modalities, as in `LLp ⊃ Lp` and `K_a (p & q)`.
//!
//! To the parser these are atoms. `Lp` parses and gets a warning, and `L(p)` is an error. Both get
//! the same fix, which rewrites every such letter of the text.
//!
//! Invariant: there is a fix only if one convention accounts for all the letters, and the text has no
//! other modality. So a fix never merges two modalities, and never picks one meaning of D or N.

use super::text::{Doubt, Symbol, Text};
use crate::syntax::error::{Fix, Meant, quoted};
use crate::syntax::lexer::is_number;
use crate::syntax::names::{is_logic_name, is_short_atom, is_usual_atom};

/// The letters for boxes and for diamonds in the logics of necessity, knowledge, belief, duty and time.
const CONVENTIONS: [(&str, &str); 5] =
    [("L", "M"), ("K", "M"), ("B", "D"), ("O", "P"), ("GH", "FP")];
/// Those letters, and some that stand for operators which Lucarne lacks.
const OPERATORS: &str = "LKBOGHMDFPNXYAEC";
const WORDS: &str = "Ar Be By Di Do Dr Fr Lo Me Mo Mr Ms My OK On Or Pr";

/// A name, read as operators before an atom or before the formula that follows the name.
struct Reading<'a> {
    name: &'a Symbol<'a>,
    /// Each letter with its index, which may be empty.
    operators: Vec<(char, &'a str)>,
    atom: &'a str,
}

impl<'a> Reading<'a> {
    fn of(name: &'a Symbol<'a>) -> Option<Reading<'a>> {
        let (mut operators, mut atom) = (Vec::new(), &*name.text);
        while if name.precedes_operand { !atom.is_empty() } else { !is_short_atom(atom) } {
            let letter = atom.chars().next().filter(|&letter| OPERATORS.contains(letter))?;
            let (index, rest) = split_index(letter, &atom[1..], name.precedes_operand);
            operators.push((letter, index));
            atom = rest;
        }
        (!operators.is_empty()).then_some(Reading { name, operators, atom })
    }

    /// Whether this name shows that the text has operator letters. `all` are the text's readings.
    fn is_telling(&self, text: &Text<'_>, all: &[Reading<'_>]) -> bool {
        let all_in = |letters: &str| self.operators.iter().all(|op| letters.contains(op.0));
        if self.atom.is_empty() {
            // `B ~C` lacks a connective.
            let is_capital = |name: &Symbol<'_>| {
                !name.precedes_operand
                    && name.text.len() == 1
                    && name.text.starts_with(char::is_uppercase)
            };
            return all_in("LMKGH") || !text.names().take(50).any(is_capital);
        }
        let is_small = self.atom.starts_with(char::is_lowercase);
        text.occurrences(self.atom) > 0
            || !self.is_word() && (is_usual_atom(self.atom) || is_small && all_in("LMKBD"))
            || matches!(self.atom, "A" | "B" | "P" | "Q") && self.has_twin(all)
    }

    /// Whether its atom follows other operators too, as in `LA ⊃ LLA` and `OA → PA`.
    fn has_twin(&self, all: &[Reading<'_>]) -> bool {
        all.iter()
            .take(50)
            .any(|other| other.atom == self.atom && other.operators != self.operators)
    }

    fn is_word(&self) -> bool {
        WORDS.split(' ').any(|word| word == self.name.text)
    }
}

/// Splits off the index that `text` begins with: `1`, `_a`, or the `a` of `KaKb p`. It follows `letter`.
fn split_index(letter: char, text: &str, precedes_operand: bool) -> (&str, &str) {
    let bare = text.strip_prefix('_');
    let text = bare.unwrap_or(text);
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let letters = text.bytes().take_while(u8::is_ascii_lowercase).count();
    let is_last = precedes_operand && letters == text.len();
    // `Kap` is no word, but `Map` and `Bar` are.
    let is_agent = text.strip_prefix(|c| ('a'..='k').contains(&c)).is_some_and(|rest| {
        letters == 1 && (is_last || rest.starts_with(|c| OPERATORS.contains(c)))
            || is_usual_atom(rest) && (letter == 'K' || !text.is_ascii())
    });
    text.split_at(match bare {
        _ if digits > 0 => digits,
        Some(_) if is_last => letters,
        Some(_) => letters.min(1),
        None => usize::from(is_agent),
    })
}

/// `LLp ⊃ Lp`
pub(super) fn operator_letters(text: &Text<'_>) -> Option<Doubt> {
    let all: Vec<Reading<'_>> = text.names().filter_map(Reading::of).collect();
    let first = quoted(&all.iter().find(|r| r.is_telling(text, &all))?.name.text);
    let readings: Vec<_> = all
        .iter()
        .filter(|r| !r.is_word() || r.has_twin(&all) || r.is_telling(text, &all))
        .collect();
    let is_used =
        |&letter: &char| readings.iter().flat_map(|r| &r.operators).any(|op| op.0 == letter);
    let letters: String = OPERATORS.chars().filter(is_used).collect();
    let fits = |(boxes, diamonds): &(&str, &str)| {
        letters.chars().all(|c| boxes.contains(c) || diamonds.contains(c))
    };
    // D and P are diamonds only beside their boxes: by themselves they have other meanings too.
    let convention =
        CONVENTIONS.into_iter().find(fits).filter(|_| letters != "D" && letters != "P");
    let fix = convention.and_then(|(boxes, _)| rewritten(text, &readings, boxes));
    let meaning = convention.map_or("it may begin with an operator".to_owned(), |(boxes, _)| {
        let each = letters
            .chars()
            .map(|c| format!("{c} for {}", if boxes.contains(c) { '□' } else { '◇' }));
        format!("some write {}", each.collect::<Vec<_>>().join(" and "))
    });
    let advice =
        if fix.is_some() { "" } else { ": a box is written [] or [a], and a diamond <> or <a>" };
    Doubt::new(format!("{first} was read as one atom, but {meaning}{advice}"), fix)
}

/// The fix that writes the `boxes` of `readings` as boxes, and their other letters as diamonds.
fn rewritten(text: &Text<'_>, readings: &[&Reading<'_>], boxes: &str) -> Option<Fix> {
    let is_tense = boxes == "GH";
    let mut operators = readings.iter().flat_map(|reading| &reading.operators);
    let first = readings[0].operators[0].1;
    let has_agents = operators.clone().any(|op| op.1 != first);
    // `K_{ab}` and `D_a` may be the knowledge of a group.
    let is_unsure = |&(letter, index): &(char, &str)| {
        let is_group = index.len() > 1 && !is_number(index) && "abcdefghijk".contains(index);
        is_group
            || is_number(index) != is_number(first)
            || (is_tense || letter == 'D') && !index.is_empty()
    };
    // A G that also stands alone is an atom.
    let is_atom = |name: &Symbol<'_>| {
        !name.precedes_operand && name.text.len() == 1 && boxes.contains(&*name.text)
    };
    // In `⊨ K (p → p)` the letter may as well name the logic.
    let may_name_logic = matches!(&text.symbols[text.turnstile().map_or(text.symbols.len(), |at| at + 1)..],
        [name, _, inside @ .., _] if is_logic_name(&name.text) && !inside.is_empty() && inside.iter().all(|s| s.depth > 0));
    if may_name_logic
        || operators.any(is_unsure)
        || text.symbols.iter().any(|s| s.token.is_modality() || is_atom(s))
    {
        return None;
    }
    let written = |&(letter, index): &(char, &str)| {
        let index = match letter {
            'G' | 'F' => "F".to_owned(),
            'H' | 'P' if is_tense => "P".to_owned(),
            // The default logic has density between numbers, and none between letters.
            _ if has_agents && is_number(index) => format!("a{index}"),
            _ => index.to_owned(),
        };
        match (boxes.contains(letter), index.is_empty()) {
            (true, true) => text.in_style(["[]", "□", r"\Box "]).to_owned(),
            (false, true) => text.in_style(["<>", "◇", r"\Diamond "]).to_owned(),
            (true, false) => format!("[{index}]"),
            (false, false) => format!("<{index}>"),
        }
    };
    let edit = |r: &&Reading<'_>| {
        (r.name.span.clone(), r.operators.iter().map(written).collect::<String>() + r.atom)
    };
    let label = if is_tense {
        "Read the letters as tense operators"
    } else {
        "Write □ and ◇ for the letters"
    };
    let mut fix = Fix::new(label, readings.iter().map(edit).collect());
    fix.logic = if is_tense { Some(Meant::Tense) } else { has_agents.then_some(Meant::Agents) };
    Some(fix)
}
