//! Reads the input of the prover KSP: `sos(formulas). … end_of_list.`
//!
//! The whole file is one problem, the set of all formulas in its `sos` lists. Its logic is
//! multimodal K with the axioms of lines such as `set(box 1, ref, four).` As in KSP, case does not
//! matter except in `L` and `M`, implications group to the left, and `[]` is `[1]`.
//!
//! Invariant: what holds at every world, the `usable` lists and all clauses, is refused. To read it
//! as holding at one world would be another problem.

use logos::Logos;
use rustc_hash::FxHashMap;

use super::builder::{AxiomLetters, Builder, Piece};
use super::contents::{Contents, Entry, FileError, LineCounter, Skipped};
use crate::reading::warning::Warning;
use crate::store::Formula;
use crate::syntax::error::quoted;
use crate::syntax::precedence::Infix;

#[derive(Clone, Copy, PartialEq, Eq, Logos)]
#[logos(skip r"[ \t\r\n\x0B\x0C\x1A$]+")]
#[logos(skip(r"(//|%)[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Token {
    #[regex("[a-zA-Z0-9][a-zA-Z0-9_]*")]
    Word,
    #[regex(r"<[-=]>|[-=]>|<[-=]|[-!~&^|+(){}\[\]<>.,]")]
    Symbol,
}

/// Whether `line` opens one of KSP's lists.
pub(super) fn opens_list(line: &str) -> bool {
    let start: String = line.chars().take(200).filter(|c| !c.is_whitespace()).collect();
    let start = start.to_ascii_lowercase();
    ["sos(", "usable("].iter().any(|list| {
        ["formulas).", "clauses)."].iter().any(|kind| start.contains(&[list, *kind].concat()))
    })
}

/// What stands between two full stops.
struct Statement<'a> {
    line: usize,
    /// Its tokens in lower case, with `box` for `L` and `dia` for `M`.
    words: Vec<&'a str>,
}

/// The statements of `text`, whose copy in lower case is `lower`.
fn statements<'a>(
    text: &'a str,
    lower: &'a str,
) -> impl Iterator<Item = Result<Statement<'a>, FileError>> {
    let mut tokens = Token::lexer(text).spanned();
    let mut lines = LineCounter::new(text);
    std::iter::from_fn(move || {
        let mut current = None;
        for (token, span) in tokens.by_ref() {
            let word = match &text[span.clone()] {
                other if token.is_err() => {
                    let message = format!("{} is not part of KSP's syntax", quoted(other));
                    return Some(Err(FileError::at(lines.at(span.start), message)));
                }
                "." if current.is_some() => break,
                "." => continue,
                "L" => "box",
                "M" => "dia",
                _ => &lower[span.clone()],
            };
            current
                .get_or_insert_with(|| Statement { line: lines.at(span.start), words: Vec::new() })
                .words
                .push(word);
        }
        current.map(Ok)
    })
}

/// The piece that `word` is by itself.
fn piece(word: &str) -> Piece<'_> {
    match word {
        "&" | "^" | "and" => Piece::Infix(Infix::And),
        "|" | "+" | "or" | "v" => Piece::Infix(Infix::Or),
        "->" | "=>" | "imp" | "imply" | "implies" => Piece::Infix(Infix::Implies),
        "<-" | "<=" | "onlyif" => Piece::Infix(Infix::ImpliedBy),
        "<->" | "<=>" | "iff" => Piece::Infix(Infix::Iff),
        "~" | "!" | "-" | "not" | "neg" => Piece::Not,
        "box" | "nec" | "necessary" | "[" => Piece::Box(""),
        "dia" | "pos" | "diamond" | "possible" | "<" => Piece::Diamond(""),
        "(" | "{" => Piece::Open,
        ")" | "}" => Piece::Close,
        "true" | "false" => Piece::Constant(word == "true"),
        _ => Piece::Atom(word),
    }
}

/// The piece with which `words` begin, and the words after it. `None` for a stray symbol.
fn next_piece<'a>(words: &'a [&'a str]) -> Option<(Piece<'a>, &'a [&'a str])> {
    let is_name = |word: &str| {
        matches!(piece(word), Piece::Atom(_)) && word.starts_with(char::is_alphanumeric)
    };
    let first = piece(words.first()?);
    let (index, rest) = match (first, words) {
        (_, ["[", "]", rest @ ..] | ["<", ">", rest @ ..]) => ("", rest),
        (_, ["[", index, "]", rest @ ..] | ["<", index, ">", rest @ ..]) if is_name(index) => {
            (*index, rest)
        }
        (_, ["[" | "]" | "<" | ">" | ",", ..]) => return None,
        (Piece::Box(_) | Piece::Diamond(_), [_, index, next, ..])
            if is_name(index) && !matches!(piece(next), Piece::Infix(_) | Piece::Close) =>
        {
            (*index, &words[2..])
        }
        (Piece::Atom(name), _) if !name.starts_with(char::is_alphabetic) => return None,
        _ => return Some((first, &words[1..])),
    };
    Some((
        if matches!(first, Piece::Box(_)) { Piece::Box(index) } else { Piece::Diamond(index) },
        rest,
    ))
}

/// KSP's name for a modality that is written with this index, or with none.
fn modality(index: &str) -> &str {
    if index.is_empty() { "1" } else { index }
}

/// The file so far.
#[derive(Default)]
struct Problem {
    builder: Builder,
    formulas: Vec<Formula>,
    /// The axioms of each modality, by its name.
    axioms: FxHashMap<String, AxiomLetters>,
    /// Whether a formula has a modality that is written with an index.
    has_indices: bool,
    skipped: Vec<Skipped>,
}

impl Problem {
    fn take_formula<'a>(&mut self, mut words: &'a [&'a str], line: usize) -> Result<(), FileError> {
        let malformed = |cause: &dyn ToString| FileError::at(line, cause.to_string());
        while let Some(word) = words.first() {
            if *word == "start" {
                return Err(FileError::beyond(line, "clauses with the constant “start”"));
            }
            let stray = || malformed(&format!("{} cannot stand here", quoted(word)));
            let (mut piece, rest) = next_piece(words).ok_or_else(stray)?;
            if let Piece::Box(index) | Piece::Diamond(index) = &mut piece {
                self.has_indices |= !index.is_empty();
                *index = modality(index);
            }
            self.builder.push(piece).map_err(|cause| malformed(&cause))?;
            words = rest;
        }
        self.formulas.push(self.builder.end_formula().map_err(|cause| malformed(&cause))?);
        Ok(())
    }

    /// Takes the words between the brackets of `set(…)`.
    fn take_option(&mut self, words: &[&str], line: usize) -> Result<(), FileError> {
        if words
            .first()
            .is_some_and(|first| first.starts_with("global") && !first.contains("2local"))
        {
            return Err(FileError::beyond(line, "global assumptions"));
        }
        let (head, names) =
            words.split_at(words.iter().position(|&word| word == ",").unwrap_or(words.len()));
        let index = match *head {
            ["[", "]"] | ["<", ">"] => Some(""),
            ["[", index, "]"] | ["<", index, ">"] => Some(index),
            [word, ref index @ ..]
                if index.len() <= 1 && matches!(piece(word), Piece::Box(_) | Piece::Diamond(_)) =>
            {
                Some(index.first().copied().unwrap_or_default())
            }
            _ => None,
        };
        let Some(index) = index else {
            let option = format!("set({})", words.concat());
            // To skip an axiom would change the logic.
            if words.iter().any(|word| axiom(word).is_some()) {
                let message = format!(
                    "{} gives an axiom to no modality: write set(box, ref) or set(box 1, ref)",
                    quoted(&option)
                );
                return Err(FileError::at(line, message));
            }
            self.skipped.push(Skipped::new(line, &option));
            return Ok(());
        };
        let axioms = self.axioms.entry(modality(index).to_owned()).or_default();
        for name in names.iter().filter(|&&name| name != ",") {
            let message = || {
                format!(
                    "the axiom {} is not read: those are ser, ref, sym, four and five",
                    quoted(name)
                )
            };
            axioms.add(axiom(name).ok_or_else(|| FileError::at(line, message()))?);
        }
        Ok(())
    }
}

/// The letter of the axiom that KSP's settings call `name`. A digit after a name picks one of its rules.
fn axiom(name: &str) -> Option<&'static str> {
    Some(match name.trim_end_matches(['1', '2']) {
        "ser" => "D",
        "ref" | "t" => "T",
        "sym" => "B",
        "four" | "trans" => "4",
        "five" | "euc" => "5",
        _ => return None,
    })
}

pub(super) fn read(text: &str) -> Result<Contents, FileError> {
    let mut problem = Problem::default();
    // What the open list holds, if it is beyond Lucarne.
    let mut list: Option<Option<&str>> = None;
    let mut first_formula = None;
    let lower = text.to_ascii_lowercase();
    for statement in statements(text, &lower) {
        let Statement { line, words } = statement?;
        match (&words[..], list) {
            (["sos", "(", "formulas", ")"], None) => list = Some(None),
            (["usable", "(", "formulas", ")"], None) => {
                list = Some(Some("global assumptions, which a “usable” list holds,"));
            }
            (["sos" | "usable", "(", "clauses", ")"], None) => {
                list = Some(Some("clauses, which are global assumptions,"));
            }
            (["set", "(", option @ .., ")"], None) => problem.take_option(option, line)?,
            (_, None) => return Err(FileError::at(line, "this stands outside KSP's lists")),
            (["end_of_list"], Some(_)) => list = None,
            (_, Some(Some(feature))) => return Err(FileError::beyond(line, feature)),
            (_, Some(None)) => {
                first_formula.get_or_insert(line);
                problem.take_formula(&words, line)?;
            }
        }
    }
    if list.is_some() {
        return Err(FileError::whole("a list has no “end_of_list.”: is the file cut short?"));
    }
    let chain = problem.builder.has_arrow_chain.then(|| {
        Warning::new(
            "implications without brackets between them were grouped to the left, as KSP does; \
             elsewhere Lucarne groups them to the right, so add brackets",
        )
    });
    // Without indices the file is monomodal, and must stay readable in `--logic mono`.
    if !problem.has_indices {
        problem.builder.forget_modality_names();
    }
    let translation = problem.builder.finish();
    let axioms_of = |name: &str| problem.axioms.get(modality(name)).cloned().unwrap_or_default();
    let entry = first_formula.map(|line| Entry {
        logic: Some(translation.logic(axioms_of)),
        doubts: chain.into_iter().collect(),
        is_from_prover: true,
        ..Entry::new("", line, translation.text(&problem.formulas, None))
    });
    Ok(Contents {
        entries: entry.into_iter().collect(),
        skipped: problem.skipped,
        warnings: Vec::new(),
    })
}
