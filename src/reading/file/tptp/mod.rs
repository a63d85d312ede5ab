//! Reads the propositional modal problems of TPTP (`tff`, `thf`) and of QMLTP (`qmf`).
//!
//! Each conjecture is one entry, with the file's other formulas as its premises. With no
//! conjecture, the entry is the set of those formulas. `logic` reads the logic that the file names.
//!
//! Invariant: every premise is local, true at the one world. QMLTP's always are. TPTP's are global
//! unless their role is `hypothesis` or ends in `-local`, and a global one is refused.

mod logic;

use logos::Logos;

use super::builder::{Builder, Connective, Piece};
use super::{Contents, Entry, FileError, MAX_BYTES, line_at};
use crate::store::Formula;
use crate::syntax::error::quoted;
use logic::Specification;

#[derive(Clone, Copy, PartialEq, Eq, Logos)]
#[logos(skip r"[ \t\r\n\x0B\x0C\x1A]+")]
#[logos(skip(r"%[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Token {
    #[regex(r"[$#]*[a-zA-Z0-9_]+|'([^'\\]|\\.)*'")]
    Word,
    #[regex(r"\[\.\]|<\.>|<=>|<~>|=>|<=|~\||~&|==|!=|:=|[ -/:-@\[-^{-~]", priority = 1)]
    Symbol,
}

const LANGUAGES: [&str; 6] = ["qmf", "tff", "thf", "fof", "cnf", "tpi"];

/// Whether `line` begins as a statement of TPTP does.
pub(super) fn opens_statement(line: &str) -> bool {
    let opens =
        |word| line.strip_prefix(word).is_some_and(|rest| rest.trim_start().starts_with('('));
    LANGUAGES.into_iter().any(opens) || line.starts_with("include('")
}

/// `language(name, role, body).`, or another run of tokens up to a full stop.
struct Statement<'a> {
    line: usize,
    words: Vec<&'a str>,
}

fn statements(text: &str) -> Result<Vec<Statement<'_>>, FileError> {
    let mut statements = Vec::new();
    let mut current = None;
    let mut line = 1;
    let mut counted = 0;
    for (token, span) in Token::lexer(text).spanned() {
        let word = &text[span.clone()];
        if token.is_err() {
            let message = format!("{} is not part of TPTP's syntax", quoted(word));
            return Err(FileError::at(line_at(text, span.start), message));
        } else if word == "." {
            statements.extend(current.take());
            continue;
        }
        let statement = current.get_or_insert_with(|| {
            line += line_at(&text[counted..], span.start - counted) - 1;
            counted = span.start;
            Statement { line, words: Vec::new() }
        });
        statement.words.push(word);
    }
    match current {
        Some(last) => {
            Err(FileError::at(last.line, "this has no final “.”: is the file cut short?"))
        }
        None => Ok(statements),
    }
}

/// The items of a list, split at the commas that no bracket encloses.
fn items<'a, 'b>(words: &'a [&'b str]) -> Vec<&'a [&'b str]> {
    let mut depth = 0;
    let is_separator = |word: &&str| {
        depth += i32::from(matches!(*word, "(" | "[" | "{"))
            - i32::from(matches!(*word, ")" | "]" | "}"));
        depth == 0 && *word == ","
    };
    words.split(is_separator).collect()
}

/// The modality with which `words` begin, and the words after it.
fn modality<'a, 'b>(words: &'a [&'b str]) -> Option<(Piece<'b>, &'a [&'b str])> {
    let (name, index, rest) = match *words {
        ["[.]", ref rest @ ..] => ("$box", "", rest),
        ["<.>", ref rest @ ..] => ("$dia", "", rest),
        ["[", index, "]", ref rest @ ..] if index.starts_with('#') => ("$box", index, rest),
        ["<", index, ">", ref rest @ ..] if index.starts_with('#') => ("$dia", index, rest),
        ["{", name, "}", ref rest @ ..] | [name, ":", ref rest @ ..] => (name, "", rest),
        ["{", name, "(", index, ")", "}", ref rest @ ..]
        | [name, "(", index, ")", ":", ref rest @ ..] => (name, index, rest),
        _ => return None,
    };
    let index = index.trim_start_matches('#');
    let piece = match name {
        "#box" | "$box" | "$necessary" | "$obligatory" | "$knows" | "$believes" => {
            Piece::Box(index)
        }
        "#dia" | "$dia" | "$possible" | "$permissible" | "$canKnow" | "$canBelieve" => {
            Piece::Diamond(index)
        }
        _ => return None,
    };
    Some((piece, rest.strip_prefix(&["@"]).unwrap_or(rest)))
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
        ["&", ..] => Piece::Infix(Connective::And),
        ["|", ..] => Piece::Infix(Connective::Or),
        ["=>", ..] => Piece::Infix(Connective::Implies),
        ["<=", ..] => Piece::Infix(Connective::ImpliedBy),
        ["<=>", ..] => Piece::Infix(Connective::Iff),
        ["<~>", ..] => Piece::Infix(Connective::Xor),
        ["~&", ..] => Piece::Infix(Connective::Nand),
        ["~|", ..] => Piece::Infix(Connective::Nor),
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
        // Each conjecture repeats the premises.
        bytes += entry.text.len();
        if bytes > 2 * MAX_BYTES {
            return Err(FileError::too_large());
        }
        contents.entries.push(entry);
    }
    if contents.entries.is_empty() {
        contents.entries.extend(formulas.first().map(|first| entry("", first.line, None)));
    }
    Ok(contents)
}
