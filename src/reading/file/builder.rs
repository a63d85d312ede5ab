//! Builds formulas from the tokens of another prover's syntax, and writes them in Lucarne's.
//!
//! Arrows group to the left, as in KSP. TPTP brackets every mixture of connectives, so that serves for it too.
//!
//! Invariant: different names stay different. A name that Lucarne would read as something else, such
//! as TPTP's atom `false`, gets a fresh one.

use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::store::{Formula, Index, Letters, Node, Store};
use crate::syntax::atom_name;
use crate::syntax::lexer::{Bracket, is_relation};
use crate::syntax::precedence::{Arrows, Infix, Pending, reduce};

/// A token of a formula. A modality with no index has the empty name.
#[derive(Clone, Copy)]
pub(super) enum Piece<'a> {
    Atom(&'a str),
    Constant(bool),
    Not,
    Box(&'a str),
    Diamond(&'a str),
    Infix(Infix),
    Open,
    Close,
}

/// Why a run of pieces is no formula.
pub(super) enum Malformed {
    OperandMissing,
    OperatorMissing,
    Unbalanced,
    TooManyIndices,
}

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Malformed::OperandMissing => "an operand is missing",
            Malformed::OperatorMissing => "an operator is missing",
            Malformed::Unbalanced => "the brackets of this formula do not match",
            Malformed::TooManyIndices => "the file has more than the limit of 256 modalities",
        })
    }
}

/// Gives each foreign name one of Lucarne's.
#[derive(Default)]
struct Names {
    given: FxHashMap<String, String>,
    taken: FxHashSet<String>,
}

impl Names {
    fn get(&mut self, foreign: &str) -> &str {
        if !self.given.contains_key(foreign) {
            let is_free = |name: &str| {
                atom_name(name).is_ok_and(|read| read == name) && !self.taken.contains(name)
            };
            let plain: String = foreign.chars().filter(char::is_ascii_alphanumeric).collect();
            let mut name = foreign.to_owned();
            // Letters and digits after an x are an atom, so a free name comes once a number is new.
            for number in self.taken.len().. {
                if is_free(&name) {
                    break;
                }
                name = format!("x{plain}x{number}");
            }
            self.taken.insert(name.clone());
            self.given.insert(foreign.to_owned(), name);
        }
        &self.given[foreign]
    }
}

/// The formulas of one file, and the one that is being read.
#[derive(Default)]
pub(super) struct Builder {
    store: Store,
    atoms: Names,
    /// The name of each modality, by its provisional index.
    modalities: Vec<String>,
    stack: Vec<Pending>,
    /// The formula just read, if a connective is due.
    operand: Option<Formula>,
    /// Whether some implications were grouped to the left for want of brackets.
    pub(super) has_arrow_chain: bool,
}

impl Builder {
    pub(super) fn push(&mut self, piece: Piece<'_>) -> Result<(), Malformed> {
        match (piece, self.operand.take()) {
            (Piece::Infix(connective), Some(operand)) => {
                let left = self.reduce(operand, Some(connective));
                self.stack.push(Pending::Infix(connective, left));
            }
            (Piece::Close, Some(operand)) => {
                self.operand = Some(self.reduce(operand, None));
                self.stack.pop().ok_or(Malformed::Unbalanced)?;
            }
            (Piece::Infix(_) | Piece::Close, None) => return Err(Malformed::OperandMissing),
            (_, Some(_)) => return Err(Malformed::OperatorMissing),
            (Piece::Atom(name), None) => self.operand = Some(self.store.atom(self.atoms.get(name))),
            (Piece::Constant(value), None) => {
                self.operand = Some(self.store.add(if value { Node::True } else { Node::False }));
            }
            (Piece::Not, None) => self.stack.push(Pending::Not),
            (Piece::Open, None) => self.stack.push(Pending::Open(Bracket::Round, 0)),
            (Piece::Box(name), None) => {
                let k = self.index(name)?;
                self.stack.push(Pending::Box(k));
            }
            (Piece::Diamond(name), None) => {
                let k = self.index(name)?;
                self.stack.push(Pending::Diamond(k));
            }
        }
        Ok(())
    }

    /// Ends the formula that is being read, and returns it.
    pub(super) fn end_formula(&mut self) -> Result<Formula, Malformed> {
        let operand = self.operand.take().ok_or(Malformed::OperandMissing)?;
        let formula = self.reduce(operand, None);
        if self.stack.is_empty() { Ok(formula) } else { Err(Malformed::Unbalanced) }
    }

    pub(super) fn has_modality(&self) -> bool {
        !self.modalities.is_empty()
    }

    fn index(&mut self, name: &str) -> Result<Index, Malformed> {
        let position =
            self.modalities.iter().position(|known| known == name).unwrap_or_else(|| {
                self.modalities.push(name.to_owned());
                self.modalities.len() - 1
            });
        position.try_into().map_err(|_| Malformed::TooManyIndices)
    }

    fn reduce(&mut self, formula: Formula, next: Option<Infix>) -> Formula {
        let (formula, is_chain) =
            reduce(&mut self.stack, &mut self.store, formula, next, Arrows::GroupLeft);
        self.has_arrow_chain |= is_chain;
        formula
    }

    /// For a file with at most one modality, which then gets index 0.
    pub(super) fn forget_modality_names(&mut self) {
        self.modalities.iter_mut().for_each(String::clear);
    }

    /// The formulas read, with numbers as indices if the modalities have them, and else letters.
    pub(super) fn finish(self) -> Translation {
        let number = |name: &String| match name.as_str() {
            "" => Some(0),
            name => name.strip_prefix('r').unwrap_or(name).parse::<Index>().ok(),
        };
        let numbers: Option<Vec<Index>> = self.modalities.iter().map(number).collect();
        let is_distinct = |all: &Vec<Index>| (1..all.len()).all(|i| !all[..i].contains(&all[i]));
        let mut letters = Letters::default();
        let numbers = numbers.filter(is_distinct).unwrap_or_else(|| {
            let mut names = Names::default();
            let mut lettered = |name: &String| {
                let is_letter = name.starts_with(char::is_alphabetic) && !is_relation(name);
                names.get(&if is_letter { name.clone() } else { format!("i{name}") }).to_owned()
            };
            let names: Vec<String> = self.modalities.iter().map(&mut lettered).collect();
            letters = letters.extended(names.iter().map(String::as_str));
            names.iter().filter_map(|name| letters.index_of(name)).collect()
        });
        let store = self.store.lettered(letters, &numbers);
        Translation { store, modalities: self.modalities.into_iter().zip(numbers).collect() }
    }
}

/// The axioms that a file gives one modality, as letters of `DTB45`, and `C` for density.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct AxiomLetters(String);

impl AxiomLetters {
    /// Adds the axioms of `letters`. `U` marks the universal relation of S5U.
    pub(super) fn add(&mut self, letters: &str) {
        self.0 = "DTB45CU"
            .chars()
            .filter(|&letter| self.0.contains(letter) || letters.contains(letter))
            .collect();
    }

    pub(super) fn as_str(&self) -> &str {
        &self.0
    }
}

/// The formulas of a file, ready to be written.
pub(super) struct Translation {
    store: Store,
    /// The file's name for each modality, and its index.
    modalities: Vec<(String, Index)>,
}

impl Translation {
    /// `A, B`, or with a conclusion `A, B |= C`.
    pub(super) fn text(&self, premises: &[Formula], conclusion: Option<Formula>) -> String {
        let premises: Vec<String> =
            premises.iter().map(|&f| self.store.plain(f).to_string()).collect();
        match conclusion {
            Some(last) => {
                format!("{} |= {}", premises.join(", "), self.store.plain(last)).trim().to_owned()
            }
            None => premises.join(", "),
        }
    }

    pub(super) fn modality_count(&self) -> usize {
        self.modalities.len()
    }

    /// The logic in which the modality of each name has the axioms `axioms_of(name)`.
    pub(super) fn logic(&self, axioms_of: impl Fn(&str) -> AxiomLetters) -> String {
        let sorted = |name: &str| axioms_of(name).0.replace('U', "");
        let common = sorted(self.modalities.first().map_or("", |(name, _)| name));
        if !common.contains('C') && self.modalities.iter().all(|(name, _)| sorted(name) == common) {
            return match common.as_str() {
                "T4" => "S4".to_owned(),
                "T5" => "S5".to_owned(),
                _ => format!("K{common}"),
            };
        }
        let mut logic = "K".to_owned();
        for (name, k) in &self.modalities {
            let a = self.store.letters().name(*k);
            logic.extend(sorted(name).chars().map(|letter| match letter {
                'D' => format!(", <{a}>true"),
                'T' => format!(", [{a}]p -> p"),
                'B' => format!(", p -> [{a}]<{a}>p"),
                '4' => format!(", [{a}]p -> [{a}][{a}]p"),
                '5' => format!(", <{a}>p -> [{a}]<{a}>p"),
                _ => format!(", [{a}][{a}]p -> [{a}]p"),
            }));
        }
        logic
    }
}
