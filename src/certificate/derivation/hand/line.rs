//! Splits the text of a derivation into lines, and a line into its number, formula and reason.
//!
//! A tab ends the formula. Without one, the reason is the longest ending that reads as one and
//! leaves a formula before it, so `p -> T  T` has the atom T and the axiom T.

use super::explain::{as_text, quoted};
use super::reason::{self, Reason};
use crate::problem::Problem;
use crate::store::{Formula, Index, Indices, Node, Store};
use crate::syntax::{ParseError, Parsed, parse, parse_in};

/// How many endings that read as reasons are tried.
const MAX_TRIES: usize = 4;

const NO_REASON: &str = "The line needs a reason, such as “Taut” or “MP 1, 2”.";

/// Stands for the formula in a line that has only a reason so far.
pub(super) const NO_FORMULA: &str = "?";

/// The lines that should be steps, and bare numbers. Blank lines and comments are passed over, and so
/// is what `lucarne valid` prints around a derivation.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut is_in_rules = false;
    let kept = text.lines().map(str::trim).enumerate().filter(move |&(place, line)| {
        let is_statement = line.split_once(": ").is_some_and(|(name, _)| {
            reason::read(name).is_ok() && name.starts_with(char::is_alphabetic)
        });
        is_in_rules = line == "Rules:" || is_in_rules && is_statement;
        let is_verdict = line.starts_with("valid in ") || line.starts_with("unsatisfiable in ");
        let is_heading = matches!(line, "" | "Derivation:" | "Proof:" | "Proof." | "QED" | "∎");
        let is_comment = line.starts_with(['#', '%']) || line.starts_with("//");
        !(is_in_rules || is_verdict && place == 0 || is_heading || is_comment)
    });
    kept.map(|(_, line)| line)
}

/// Splits off `3.`, `(3)`, `3)`, `3:` or `3 `. No formula begins with a digit.
pub(super) fn numbered(line: &str) -> (Option<u32>, &str) {
    let opened = line.strip_prefix('(').unwrap_or(line);
    let rest = opened.trim_start_matches(|c: char| c.is_ascii_digit());
    match opened[..opened.len() - rest.len()].parse() {
        Ok(number) if opened.len() == line.len() || rest.starts_with(')') => {
            (Some(number), rest.trim_start_matches(['.', ')', ':', '&', ' ', '\t']))
        }
        _ => (None, line),
    }
}

/// The formula and the reason of a line without a number, as far as that is plain without a problem.
pub(super) fn columns(line: &str) -> (&str, &str) {
    let spaced = || {
        let (formula, _) = endings(line).take(MAX_TRIES).find(|(typed, _)| parse(typed).is_ok())?;
        Some((formula, line[formula.len()..].trim_start_matches(|c| is_separator(c, true))))
    };
    let (formula, reason) = at_tab(line).or_else(spaced).unwrap_or((line, ""));
    (formula.trim(), reason.trim())
}

fn at_tab(line: &str) -> Option<(&str, &str)> {
    let (formula, reason) = line.split_once('\t')?;
    Some((formula.trim_end(), reason.trim_start_matches(|c| is_separator(c, true))))
}

/// Reads formulas into one store, which extends the problem's.
pub(super) struct Reader {
    pub store: Store,
    indices: Indices,
    highest_index: Index,
}

/// What could be read of a line.
pub(super) struct Split<'a> {
    pub formula: Option<Formula>,
    /// The formula as it was typed.
    pub typed: &'a str,
    /// The error is also that of the formula, if there is none.
    pub reason: Result<Reason, String>,
}

impl Reader {
    pub(super) fn new(problem: &Problem) -> Reader {
        let letters = problem.store().letters();
        let indices =
            if letters.is_empty() { Indices::Numbers } else { Indices::Letters(letters.clone()) };
        let highest_index = problem.axioms().highest_index();
        Reader { store: problem.store().clone(), indices, highest_index }
    }

    pub(super) fn parse(&self, text: &str) -> Result<Parsed, ParseError> {
        parse_in(text, self.indices.clone())
    }

    pub(super) fn formula(&mut self, text: &str) -> Result<Formula, String> {
        let unreadable =
            |message: &str| format!("The formula cannot be read: {}.", as_text(message));
        let Parsed { store, premises, conclusion, formula, .. } =
            self.parse(text).map_err(|error| unreadable(error.message()))?;
        if premises.len() + usize::from(conclusion.is_some()) > 1 {
            return Err(
                "A line holds one formula, with no comma and nothing before a turnstile.".into()
            );
        } else if store.highest_index(formula) > self.highest_index {
            let index = store.letters().name(store.highest_index(formula));
            return Err(format!("The problem has no index {index}."));
        }
        let mut copies: Vec<Formula> = Vec::new();
        for part in store.formulas() {
            copies.push(match store.node(part) {
                Node::Atom(atom) => self.store.atom(store.name(atom)),
                node => self.store.add(node.map(|part| copies[part.id()])),
            });
        }
        Ok(copies[formula.id()])
    }

    /// `line` has no number.
    pub(super) fn split<'a>(&mut self, line: &'a str) -> Split<'a> {
        if let Some((typed, reason)) = at_tab(line) {
            let formula = match typed {
                NO_FORMULA => Err("The line has no formula yet.".to_owned()),
                typed => self.formula(typed),
            };
            let read = reason::read(reason).unwrap_or_else(|at| Err(unknown_rule(&reason[at..])));
            return Split { formula: formula.clone().ok(), typed, reason: formula.and(read) };
        }
        let (mut read, mut unread) = (None, None);
        for (typed, reason) in endings(line).take(MAX_TRIES) {
            match self.formula(typed) {
                Ok(formula) if reason.is_ok() => {
                    return Split { formula: Some(formula), typed, reason };
                }
                Ok(formula) => {
                    read = read.or(Some(Split { formula: Some(formula), typed, reason }))
                }
                Err(error) => unread = unread.or(Some((typed, error))),
            }
        }
        read.unwrap_or_else(|| self.unsplit(line, unread))
    }

    /// For a line without a known reason after a formula. `unread` is what stands before one.
    fn unsplit<'a>(&mut self, line: &'a str, unread: Option<(&'a str, String)>) -> Split<'a> {
        let error = match self.formula(line) {
            Ok(formula) => {
                let reason = Err(NO_REASON.into());
                return Split { formula: Some(formula), typed: line, reason };
            }
            Err(error) => error,
        };
        // The parser stops where a word follows a whole formula.
        let stop = self.parse(line).err().map_or(0, |error| error.span().start);
        let (typed, rest) =
            line.split_at(line.char_indices().nth(stop).map_or(line.len(), |(at, _)| at));
        let begins_word =
            rest.trim_start_matches([' ', '(', '[']).starts_with(char::is_alphanumeric);
        match (self.formula(typed), reason::read(rest)) {
            (Ok(formula), Err(offset)) if begins_word => {
                let word = rest[offset..].split_whitespace().next().unwrap_or(rest);
                let message =
                    format!("{} is neither part of the formula nor a known rule.", quoted(word));
                Split { formula: Some(formula), typed, reason: Err(message) }
            }
            _ => {
                let (typed, error) = unread.unwrap_or((line, error));
                Split { formula: None, typed, reason: Err(error) }
            }
        }
    }
}

/// Each way to end `line` with a reason, the longest first, and the text before it.
fn endings(line: &str) -> impl Iterator<Item = (&str, Result<Reason, String>)> {
    let (mut resume, mut previous) = (1, ' ');
    line.char_indices().filter_map(move |(at, c)| {
        let before = std::mem::replace(&mut previous, c);
        let is_apart =
            before.is_whitespace() || ",;:".contains(before) || c == '(' && before != '(';
        let begins = c.is_alphanumeric() || "([\\".contains(c);
        if at < resume || !is_apart || !begins {
            return None;
        }
        let (front, ending) = (line[..at].trim_end(), &line[at..]);
        // Here a formula goes on: after a connective or a modality, or with "and".
        let is_modality = front
            .strip_suffix(']')
            .is_some_and(|open| open.trim_end_matches(char::is_alphanumeric).ends_with('['));
        if is_modality
            || front.ends_with(['>', '→', '↔', '∧', '∨', '¬', '~', '□', '◇', '('])
            || ending.starts_with("and ")
        {
            return None;
        }
        let reason = reason::read(ending).map_err(|offset| resume = at + offset).ok()?;
        // A table has & or | between its columns, but `p & T` is a conjunction.
        let is_column = ending.trim_matches(['(', ')', ' ']).chars().count() > 1;
        Some((front.trim_end_matches(|c| is_separator(c, is_column)), reason))
    })
}

fn is_separator(c: char, is_column: bool) -> bool {
    ",;:#%/-–— \t".contains(c) || is_column && "&|".contains(c)
}

/// `rest` is the end of a reason, from where it could not be read.
fn unknown_rule(rest: &str) -> String {
    match rest.split_whitespace().next() {
        Some(word) => format!("{} is not the name of a rule.", quoted(word)),
        None => NO_REASON.to_owned(),
    }
}
