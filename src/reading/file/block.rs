//! Reads files of `begin … end` blocks: LWB's numbered lists, and InToHyLo's single formulas.
//!
//! Both formats are close enough to Lucarne's own syntax for the parser to read their formulas.
//!
//! Invariant: InToHyLo means multimodal K. Its relations `r1`, `r2` are unrelated, so density must
//! not be assumed between them, as it is by default between `[1]` and `[2]`.

use super::contents::{Contents, Entry, FileError, Line, LineCounter};
use super::sheet;
use crate::reading::warning::Warning;
use crate::sort::Arrange;
use crate::syntax::characters::is_blank;
use crate::syntax::lexer::{Bracket, Token, is_number};
use crate::syntax::parse;
use crate::syntax::tokens::Tokens;
use crate::syntax::wrapping::without_markup;

/// Whether `lines` are blocks, and not prose in which a sentence opens with "Begin".
pub(super) fn has_blocks(lines: &[Line<'_>]) -> bool {
    let is_closed = lines.iter().any(|line| before_end(line.text).is_some());
    lines
        .iter()
        .filter_map(|line| after_begin(line.text))
        .any(|rest| is_closed || rest.is_empty() || parse(rest).is_ok())
}

/// What follows the `begin` with which `line` opens a block.
fn after_begin(line: &str) -> Option<&str> {
    let (word, rest) = line.split_at_checked("begin".len())?;
    let opens = word.eq_ignore_ascii_case("begin")
        && (rest.is_empty() || rest.starts_with(is_blank) && Tokens::new(rest).is_operand());
    opens.then(|| rest.trim_start_matches(is_blank))
}

/// What precedes the `end` with which `line` closes a block.
fn before_end(line: &str) -> Option<&str> {
    let (rest, word) = line.split_at_checked(line.len().checked_sub("end".len())?)?;
    let closes = word.eq_ignore_ascii_case("end") && (rest.is_empty() || rest.ends_with(is_blank));
    closes.then(|| rest.trim_end_matches(is_blank))
}

/// Splits `12: p` into its number and its formula.
fn numbered(line: &str) -> Option<(&str, &str)> {
    let (number, rest) = line.split_at(line.bytes().take_while(u8::is_ascii_digit).count());
    let rest = rest.trim_start_matches(is_blank).strip_prefix(':')?;
    (!number.is_empty()).then(|| (number, rest.trim_start_matches(is_blank)))
}

/// Reads the blocks. Lines between them are read as a sheet's are.
pub(super) fn read(lines: &[Line<'_>]) -> Result<Contents, FileError> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut outside = Vec::new();
    let mut opened_at = None;
    let mut has_formula = false;
    for (position, line) in lines.iter().enumerate() {
        let mut text = line.text;
        if opened_at.is_none() {
            let Some(rest) = after_begin(text) else {
                let is_last =
                    lines.get(position + 1).is_some_and(|l| after_begin(l.text).is_some());
                let is_word = text.chars().all(|c| c.is_alphanumeric() || c == '_');
                let is_title = is_last
                    && text.starts_with(char::is_alphabetic)
                    && (is_word && text.len() > 3 || parse(text).is_err());
                outside.extend((!is_title).then_some(*line));
                continue;
            };
            opened_at = Some(line.number);
            has_formula = false;
            text = rest;
        }
        if let Some(rest) = before_end(text) {
            opened_at = None;
            text = rest;
        }
        match (numbered(text), entries.last_mut()) {
            _ if text.is_empty() => continue,
            (Some((name, text)), _) => entries.push(Entry::new(name, line.number, text)),
            (None, Some(entry)) if has_formula => entry.text.extend(["\n", text]),
            (None, _) => entries.push(Entry::new("", line.number, text)),
        }
        has_formula = true;
    }
    if let Some(line) = opened_at {
        return Err(FileError::at(line, "this “begin” has no “end”: is the file cut short?"));
    }
    entries.iter_mut().try_for_each(interpret)?;
    let mut contents = sheet::read(&outside)?;
    contents.entries.extend(entries);
    contents.entries.arrange_by_key(|entry| entry.line);
    Ok(contents)
}

/// What one pass over a block's formula finds.
#[derive(Default)]
struct Survey {
    /// It has `[r1]` or the like.
    has_relation: bool,
    /// It has `[1]`, or a name that InToHyLo would not allow.
    has_other_syntax: bool,
    /// It has `box`, `;` or `P1`, which InToHyLo reads differently from Lucarne.
    needs_respelling: bool,
    /// Two arrows share one pair of brackets, and at least one of them is `->`.
    has_arrow_chain: bool,
    /// The first feature of hybrid logic, and its place in the text.
    hybrid: Option<(&'static str, usize)>,
}

/// Whether `word` is one of `letters` and then a number.
fn is_numbered(word: &str, letters: [char; 2]) -> bool {
    word.strip_prefix(letters).is_some_and(is_number)
}

fn survey(text: &str) -> Survey {
    let mut survey = Survey::default();
    // For each open bracket, the last arrow directly inside it.
    let mut arrows = vec![None];
    let mut at = Tokens::new(text);
    while at.token != Token::End {
        let mut hybrid = None;
        match at.token {
            Token::DigitBox | Token::DigitDiamond if at.text.contains('r') => {
                survey.has_relation = true
            }
            Token::DigitBox | Token::DigitDiamond | Token::Number => survey.has_other_syntax = true,
            Token::Open(_) => arrows.push(None),
            Token::Close(_) if arrows.len() > 1 => drop(arrows.pop()),
            Token::Implies | Token::Iff => {
                let before = arrows.last_mut().and_then(|last| last.replace(at.token));
                survey.has_arrow_chain |=
                    before.is_some_and(|before| [before, at.token].contains(&Token::Implies));
            }
            Token::Word if is_numbered(at.text, ['r', 'R']) => {
                let is_index = text[..at.span().start].trim_end().ends_with(['[', '<']);
                survey.has_relation |= is_index;
                survey.has_other_syntax |= !is_index;
            }
            Token::Word if is_numbered(at.text, ['n', 'N']) => hybrid = Some("nominals"),
            Token::Word if matches!(at.text, "A" | "E" | "down") && at.ahead().is_operand() => {
                hybrid = Some(if at.text == "down" { "binders" } else { "universal modalities" });
            }
            Token::Word => {
                survey.has_other_syntax |= at.text != "v" && !is_numbered(at.text, ['p', 'P'])
            }
            Token::Unknown if at.text == "@" => hybrid = Some("nominals"),
            _ if matches!(at.text, "," | ";") => arrows[0] = None,
            _ => {}
        }
        survey.hybrid = survey.hybrid.or(hybrid.map(|feature| (feature, at.span().start)));
        survey.needs_respelling |= respelt(&at).is_some();
        at.advance();
    }
    survey
}

/// Lucarne's spelling of the InToHyLo token at `at`, if it differs. There a modality with no
/// relation has `r1`, `;` separates formulas, and case does not matter.
fn respelt(at: &Tokens<'_>) -> Option<String> {
    let next_is = |token| at.ahead().token == token;
    Some(match at.token {
        Token::Box if !next_is(Token::Number) => "[r1]".to_owned(),
        Token::Diamond if !next_is(Token::Number) => "<r1>".to_owned(),
        Token::Open(Bracket::Square) if next_is(Token::Close(Bracket::Square)) => "[r1".to_owned(),
        Token::OpenAngle if next_is(Token::CloseAngle) => "<r1".to_owned(),
        Token::Unknown if at.text == ";" => if next_is(Token::End) { "" } else { "," }.to_owned(),
        Token::Word if is_numbered(at.text, ['P', 'R']) => at.text.to_ascii_lowercase(),
        _ => return None,
    })
}

/// Gives `entry` the meaning that its format has.
fn interpret(entry: &mut Entry) -> Result<(), FileError> {
    let text = without_markup(&entry.text);
    let survey = survey(&text);
    let is_intohylo = survey.has_relation || entry.name.is_empty() && !survey.has_other_syntax;
    entry.is_from_prover = is_intohylo || !survey.has_other_syntax;
    if survey.has_arrow_chain {
        entry.doubts.push(Warning::new(
            "arrows without brackets between them were grouped to the right, with -> before <->; \
             other provers group them to the left, so add brackets",
        ));
    }
    if !is_intohylo {
        return Ok(());
    }
    if let Some((feature, offset)) = survey.hybrid {
        return Err(FileError::beyond(
            entry.line + LineCounter::new(&text).at(offset) - 1,
            feature,
        ));
    }
    entry.logic = survey.has_relation.then(|| "K".to_owned());
    if survey.needs_respelling && (survey.has_relation || text.contains(';')) {
        entry.logic = Some("K".to_owned());
        entry.text.clear();
        let mut at = Tokens::new(&text);
        while at.token != Token::End {
            entry.text.push_str(&text[at.previous.end..at.span().start]);
            entry.text.push_str(respelt(&at).as_deref().unwrap_or(&text[at.span()]));
            at.advance();
        }
    }
    Ok(())
}
