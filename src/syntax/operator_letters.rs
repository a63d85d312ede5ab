//! Recognises letters that stand for modalities, as in `LLp ⊃ Lp` and `K_a (p & q)`.
//!
//! To the parser these are atoms. `Lp` parses and gets a warning, and `L(p)` is an error. Both get
//! the same mend, which rewrites every such letter of the text.
//!
//! Invariant: a mend never merges two modalities. With K beside B, or K beside ◇, there is none.

use std::ops::Range;

use super::mend::Fix;
use super::scan::{Symbol, in_style, is_short_atom, is_usual_atom};
use super::turnstile::is_logic_name;

/// Necessity, knowledge, box or belief, necessity again, obligation, "always will" and "always has".
const BOXES: &str = "LKBNOGH";
const DIAMONDS: &str = "MDPF";
/// The letters that seldom begin a short name for any other reason.
const TELLING: &str = "LMKBD";
const WORDS: [&str; 16] = [
    "Be", "By", "Di", "Do", "Dr", "Fr", "Lo", "Me", "Mo", "Mr", "Ms", "My", "OK", "On", "Or", "Pr",
];

/// The letters of a text that look like modalities.
pub(super) struct OperatorLetters {
    /// Each name that holds such a letter, in order.
    pub(super) places: Vec<Range<usize>>,
    /// Such as "L for □ and M for ◇".
    pub(super) meaning: String,
    pub(super) fix: Option<Fix>,
}

struct Operator<'a> {
    letter: char,
    /// Empty if there is none.
    index: &'a str,
}

/// A name, read as operators before an atom or before the formula that follows the name.
struct Reading<'a> {
    operators: Vec<Operator<'a>>,
    atom: &'a str,
    span: Range<usize>,
}

fn is_operator(letter: char) -> bool {
    BOXES.contains(letter) || DIAMONDS.contains(letter)
}

/// Splits off the index that `text` begins with: `1`, `_a`, or the `a` of `KaKb p`. It follows `letter`.
fn split_index(letter: char, text: &str, precedes_operand: bool) -> (&str, &str) {
    let bare = text.strip_prefix('_');
    let text = bare.unwrap_or(text);
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let letters = text.bytes().take_while(u8::is_ascii_lowercase).count();
    let is_last = precedes_operand && letters == text.len();
    let is_small = text.starts_with(|c| ('a'..='k').contains(&c));
    let is_agent = letters == 1 && is_small;
    // `Kap` is no word, but `Map` and `Bar` are.
    let is_before_atom =
        is_small && is_usual_atom(&text[1..]) && (letter == 'K' || !text.is_ascii());
    text.split_at(match bare {
        _ if digits > 0 => digits,
        Some(_) if is_last => letters,
        Some(_) => letters.min(1),
        None if is_agent && (is_last || text[1..].starts_with(is_operator)) => 1,
        None => usize::from(is_before_atom),
    })
}

fn read<'a>(symbol: &'a Symbol<'_>) -> Option<Reading<'a>> {
    let mut operators = Vec::new();
    let mut rest = &*symbol.text;
    let is_done =
        |rest: &str| if symbol.precedes_operand { rest.is_empty() } else { is_short_atom(rest) };
    while !is_done(rest) {
        let letter = rest.chars().next().filter(|&letter| is_operator(letter))?;
        let (index, after) = split_index(letter, &rest[1..], symbol.precedes_operand);
        operators.push(Operator { letter, index });
        rest = after;
    }
    (!operators.is_empty()).then(|| Reading { operators, atom: rest, span: symbol.span.clone() })
}

/// Whether `name` is like `Lp` or `MLq`.
pub(super) fn is_modal_word(name: &str) -> bool {
    let atom = name.trim_start_matches(|c| TELLING.contains(c));
    is_short_atom(atom) && atom.starts_with(char::is_lowercase)
}

impl Reading<'_> {
    /// Whether this name alone shows that its letters are operators. `atoms` are the text's atoms.
    fn is_telling(&self, source: &str, atoms: &[&str]) -> bool {
        let all_in = |letters: &str| self.operators.iter().all(|op| letters.contains(op.letter));
        if !self.atom.is_empty() {
            let is_small = self.atom.starts_with(char::is_lowercase);
            let is_usual = is_usual_atom(self.atom);
            let is_word = WORDS.contains(&&source[self.span.clone()]);
            return atoms.contains(&self.atom)
                || !is_word && (is_usual || is_small && all_in(TELLING));
        }
        // `P(x)` is a predicate, and `B ~C` lacks a connective.
        let argument = source[self.span.end..].strip_prefix('(').unwrap_or_default();
        let after_term = argument.strip_prefix(['x', 'y', 'z', 'a', 'b', 'c']).unwrap_or_default();
        let has_capitals = atoms.iter().any(|atom| atom.starts_with(char::is_uppercase));
        all_in("LMK") || !has_capitals && (all_in(TELLING) || !after_term.starts_with([')', ',']))
    }

    fn rewritten(&self, source: &str) -> String {
        let operators = self.operators.iter().map(|&Operator { letter, index }| {
            match (BOXES.contains(letter), index) {
                (true, "") => in_style(source, ["[]", "□", r"\Box "]).to_owned(),
                (false, "") => in_style(source, ["<>", "◇", r"\Diamond "]).to_owned(),
                (true, _) => format!("[{index}]"),
                (false, _) => format!("<{index}>"),
            }
        });
        operators.chain([self.atom.to_owned()]).collect()
    }
}

/// Whether the text is like `⊨ K (p → p)`, in which the letter may as well name the logic.
fn may_name_logic(symbols: &[Symbol<'_>]) -> bool {
    let Some(turnstile) = symbols.iter().position(|symbol| symbol.token.is_turnstile()) else {
        return false;
    };
    matches!(&symbols[turnstile + 1..], [name, _, inside @ .., _]
        if is_logic_name(&name.text) && !inside.is_empty() && inside.iter().all(|symbol| symbol.depth > 0))
}

/// The operator letters among the `symbols` of `source`, if there are any.
pub(super) fn find(source: &str, symbols: &[Symbol<'_>]) -> Option<OperatorLetters> {
    let names = symbols.iter().filter(|symbol| symbol.is_name());
    let short = names.clone().filter(|name| !name.precedes_operand && is_short_atom(&name.text));
    let mut atoms: Vec<&str> = short.map(|name| &*name.text).collect();
    atoms.sort_unstable();
    atoms.dedup();
    let mut readings: Vec<Reading<'_>> = names.filter_map(read).collect();
    // In `LA ⊃ LLA` and `OA → PA` one schematic letter follows different operators.
    let shares_capital = |reading: &Reading<'_>| {
        let name = |reading: &Reading<'_>| &source[reading.span.clone()];
        matches!(reading.atom, "A" | "B" | "P" | "Q")
            && readings
                .iter()
                .take(50)
                .any(|other| other.atom == reading.atom && name(other) != name(reading))
    };
    let telling = readings.iter().filter(|r| r.is_telling(source, &atoms) || shares_capital(r));
    let mut letters: Vec<char> = telling.flat_map(|r| &r.operators).map(|op| op.letter).collect();
    letters.sort_by_key(|&letter| (DIAMONDS.contains(letter), letter));
    letters.dedup();
    // Where L is a box, `MA` is no atom either.
    let is_known = |letter| letters.contains(&letter) || letter == 'M' && letters.contains(&'L');
    readings.retain(|reading| reading.operators.iter().all(|op| is_known(op.letter)));
    if readings.is_empty() {
        return None;
    }
    let meanings = letters
        .iter()
        .map(|&letter| format!("{letter} for {}", if BOXES.contains(letter) { '□' } else { '◇' }));
    let count = |kind: &str| letters.iter().filter(|&&letter| kind.contains(letter)).count();
    let has_modality = symbols.iter().any(|symbol| symbol.token.is_modality());
    // Each pair is a box and a diamond that are not duals, as the future's G and the past's P.
    let is_one_modality = count(BOXES) <= 1
        && count(DIAMONDS) <= 1
        && !has_modality
        && !matches!(letters[..], ['G', 'P'] | ['H', 'F'] | ['O', 'F']);
    let fix = (is_one_modality && !may_name_logic(symbols)).then(|| {
        let edits = readings.iter().map(|r| (r.span.clone(), r.rewritten(source))).collect();
        Fix::new("Write □ and ◇ for the letters", edits)
    });
    Some(OperatorLetters {
        places: readings.into_iter().map(|reading| reading.span).collect(),
        meaning: meanings.collect::<Vec<_>>().join(" and "),
        fix,
    })
}
