//! Cuts a TPTP file into statements, and finds the lists and modalities in their words.

use logos::Logos;
use rustc_hash::FxHashMap;

use crate::reading::file::builder::Piece;
use crate::reading::file::contents::{FileError, LineCounter};
use crate::syntax::error::quoted;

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

/// `language(name, role, body).`, or another run of tokens up to a full stop.
pub(super) struct Statement<'a> {
    pub(super) line: usize,
    pub(super) words: Vec<&'a str>,
}

pub(super) fn statements(text: &str) -> Result<Vec<Statement<'_>>, FileError> {
    let mut statements = Vec::new();
    let mut current = None;
    let mut lines = LineCounter::new(text);
    for (token, span) in Token::lexer(text).spanned() {
        let word = &text[span.clone()];
        if word == "'" || text[span.start..].starts_with("/*") {
            return Err(FileError::at(
                lines.at(span.start),
                "this quotation or comment is never closed",
            ));
        } else if token.is_err() {
            let message = format!("{} is not part of TPTP's syntax", quoted(word));
            return Err(FileError::at(lines.at(span.start), message));
        } else if word == "." {
            statements.extend(current.take());
            continue;
        }
        current
            .get_or_insert_with(|| Statement { line: lines.at(span.start), words: Vec::new() })
            .words
            .push(word);
    }
    match current {
        Some(last) => {
            Err(FileError::at(last.line, "this has no final “.”: is the file cut short?"))
        }
        None => Ok(statements),
    }
}

/// The items of a list, split at the commas that no bracket encloses.
pub(super) fn items<'a, 'b>(words: &'a [&'b str]) -> Vec<&'a [&'b str]> {
    let mut depth = 0;
    let is_separator = |word: &&str| {
        depth += i32::from(matches!(*word, "(" | "[" | "{"))
            - i32::from(matches!(*word, ")" | "]" | "}"));
        depth == 0 && *word == ","
    };
    words.split(is_separator).collect()
}

/// The modality with which `words` begin, and the words after it.
pub(super) fn modality<'a, 'b>(words: &'a [&'b str]) -> Option<(Piece<'b>, &'a [&'b str])> {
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

/// Refuses a file in which one index has two kinds of modality, such as `$knows` and `$believes`. They would
/// be read as one.
pub(super) fn check_kinds(statements: &[Statement<'_>]) -> Result<(), FileError> {
    const KINDS: [&[&str]; 4] = [
        &["$box", "$dia", "$necessary", "$possible"],
        &["$obligatory", "$permissible"],
        &["$knows", "$canKnow"],
        &["$believes", "$canBelieve"],
    ];
    let mut seen = FxHashMap::default();
    for Statement { line, words } in statements {
        for start in 0..words.len() {
            let Some((Piece::Box(index) | Piece::Diamond(index), _)) = modality(&words[start..])
            else {
                continue;
            };
            let name = words[start + usize::from(words[start] == "{")];
            let Some(kind) = KINDS.iter().find(|kind| kind.contains(&name)) else { continue };
            let first: &str = seen.entry(index).or_insert(name);
            if !kind.contains(&first) {
                let advice = "give each its own index, as in {$box(#a)}";
                return Err(FileError::at(
                    *line,
                    format!("{first} and {name} are different modalities with one index: {advice}"),
                ));
            }
        }
    }
    Ok(())
}
