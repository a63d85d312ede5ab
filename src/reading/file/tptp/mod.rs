//! Reads the propositional modal problems of TPTP (`tff`, `thf`) and of QMLTP (`qmf`).
//!
//! Each conjecture is one entry, with the file's other formulas as its premises. With no
//! conjecture, the entry is the set of those formulas. `logic` reads the logic that the file names.
//!
//! Invariant: every premise is local, true at the one world. QMLTP's always are. TPTP's are global
//! unless their role is `hypothesis` or ends in `-local`, and a global one is refused.

mod logic;
mod statement;

use logic::Specification;
use statement::{Statement, check_kinds, items, modality, statements};

use super::builder::{Builder, Piece};
use super::contents::{Contents, Entry, FileError, MAX_BYTES};
use crate::store::Formula;
use crate::syntax::error::quoted;
use crate::syntax::precedence::Infix;

const LANGUAGES: [&str; 6] = ["qmf", "tff", "thf", "fof", "cnf", "tpi"];

/// Whether `line` begins as a statement of TPTP does.
pub(super) fn opens_statement(line: &str) -> bool {
    let opens =
        |word| line.strip_prefix(word).is_some_and(|rest| rest.trim_start().starts_with('('));
    LANGUAGES.into_iter().any(opens) || line.starts_with("include('")
}

/// The piece with which `words` begin, and the words after it.
fn next_piece<'a, 'b>(
    words: &'a [&'b str],
    line: usize,
) -> Result<(Piece<'b>, &'a [&'b str]), FileError> {
    if let Some(found) = modality(words) {
        return Ok(found);
    }
    let is_name = |word: &str| word.starts_with(|c: char| c.is_ascii_lowercase() || c == '\'');
    let piece = match *words {
        ["&", ..] => Piece::Infix(Infix::And),
        ["|", ..] => Piece::Infix(Infix::Or),
        ["=>", ..] => Piece::Infix(Infix::Implies),
        ["<=", ..] => Piece::Infix(Infix::ImpliedBy),
        ["<=>", ..] => Piece::Infix(Infix::Iff),
        ["<~>", ..] => Piece::Infix(Infix::Xor),
        ["~&", ..] => Piece::Infix(Infix::Nand),
        ["~|", ..] => Piece::Infix(Infix::Nor),
        ["~", ..] => Piece::Not,
        ["(", ..] => Piece::Open,
        [")", ..] => Piece::Close,
        [word @ ("$true" | "$false"), ..] => Piece::Constant(word == "$true"),
        ["=" | "!=", ..] => return Err(FileError::beyond(line, "equations")),
        [word, "(" | "@", ..] if is_name(word) => {
            return Err(FileError::beyond(line, "predicates with arguments"));
        }
        [word, ..] if is_name(word) => Piece::Atom(word.trim_matches('\'')),
        ["{", name, ..] => {
            return Err(FileError::beyond(line, &format!("connectives such as {}", quoted(name))));
        }
        [word, ..] if word.starts_with(char::is_uppercase) => {
            return Err(FileError::beyond(line, "variables"));
        }
        _ => return Err(FileError::at(line, format!("{} cannot stand here", quoted(words[0])))),
    };
    Ok((piece, &words[1..]))
}

/// A formula of the file.
struct Annotated<'a> {
    name: &'a str,
    line: usize,
    formula: Formula,
    is_conjecture: bool,
    /// `None` if that is left to the specification of the logic.
    is_local: Option<bool>,
}

fn formula(builder: &mut Builder, mut words: &[&str], line: usize) -> Result<Formula, FileError> {
    while !words.is_empty() {
        let (piece, rest) = next_piece(words, line)?;
        builder.push(piece).map_err(|cause| FileError::at(line, cause.to_string()))?;
        words = rest;
    }
    if builder.has_arrow_chain {
        return Err(FileError::at(
            line,
            "TPTP does not group a chain of implications: add brackets",
        ));
    }
    builder.end_formula().map_err(|cause| FileError::at(line, cause.to_string()))
}

pub(super) fn read(text: &str) -> Result<Contents, FileError> {
    let statements = statements(text)?;
    // This is looked for first, since it explains the variables and predicates that come with it.
    let is_quantifier = |pair: &[&str]| matches!(pair, ["!" | "?" | "^", "["]);
    if let Some(first) = statements.iter().find(|s| s.words.windows(2).any(is_quantifier)) {
        return Err(FileError::beyond(first.line, "quantifiers"));
    }
    check_kinds(&statements)?;
    let mut builder = Builder::default();
    let mut specification = Specification::default();
    let mut formulas = Vec::new();
    for &Statement { line, ref words } in &statements {
        let (language, inside) = match words[..] {
            ["include", ..] => {
                return Err(FileError::at(line, "“include” is not followed: paste that file in"));
            }
            [language, "(", ref inside @ .., ")"] if LANGUAGES.contains(&language) => {
                (language, inside)
            }
            _ => {
                return Err(FileError::at(
                    line,
                    "expected a statement such as tff(name, role, formula).",
                ));
            }
        };
        let [&[name], role, body, ..] = items(inside)[..] else {
            return Err(FileError::at(line, "a statement has a name, a role and a formula"));
        };
        match role {
            ["type"] => {}
            ["logic" | "set_logic"] => specification.take(body, line)?,
            _ => formulas.push(Annotated {
                name: name.trim_matches('\''),
                line,
                formula: formula(&mut builder, body, line)?,
                is_conjecture: role.first() == Some(&"conjecture"),
                is_local: match role {
                    [_, "-", scope] => Some(scope.trim_start_matches('$') == "local"),
                    ["hypothesis" | "conjecture"] => Some(true),
                    _ => (language == "qmf").then_some(true),
                },
            }),
        }
    }
    let is_modal = builder.has_modality();
    let has_premise = formulas.iter().any(|formula| !formula.is_conjecture);
    let is_global = |formula: &&Annotated<'_>| !formula.is_local.unwrap_or(specification.is_local);
    // A formula that is valid holds at every world, so a lone conjecture may be global.
    if let Some(global) = formulas.iter().find(is_global).filter(|_| {
        has_premise && (is_modal || formulas.iter().any(|f| f.is_conjecture && is_global(&f)))
    }) {
        let feature = "global assumptions (any but a hypothesis, or a role such as axiom-local)";
        return Err(FileError::beyond(global.line, feature));
    }
    entries(builder, &specification, &formulas)
}

fn entries(
    builder: Builder,
    specification: &Specification,
    formulas: &[Annotated<'_>],
) -> Result<Contents, FileError> {
    let translation = builder.finish();
    let logic = specification.logic(&translation)?;
    let premises: Vec<Formula> =
        formulas.iter().filter(|f| !f.is_conjecture).map(|f| f.formula).collect();
    let entry = |name, line, conclusion| Entry {
        logic: Some(logic.clone()),
        is_from_prover: true,
        ..Entry::new(name, line, translation.text(&premises, conclusion))
    };
    let mut contents = Contents::default();
    let mut bytes = 0;
    for conjecture in formulas.iter().filter(|formula| formula.is_conjecture) {
        let entry = entry(conjecture.name, conjecture.line, Some(conjecture.formula));
        // Each conjecture repeats the premises and the logic.
        bytes += entry.text.len() + logic.len();
        if bytes > MAX_BYTES && !contents.entries.is_empty() {
            return Err(FileError::whole(
                "the conjectures, each with all the premises, pass the limit of 64 MB",
            ));
        }
        contents.entries.push(entry);
    }
    if contents.entries.is_empty() {
        contents.entries.extend(formulas.first().map(|first| entry("", first.line, None)));
    }
    Ok(contents)
}
