//! Splits a file into its formulas. The format is told from the contents, never from the name.
//!
//! `sheet` reads a formula a line, also in Markdown or LaTeX. `block` reads the `begin … end` of
//! LWB and InToHyLo. `ksp` and `tptp` translate those provers' syntax, with `builder`.
//!
//! Invariant: no line that could be a formula is dropped in silence. It is in an entry, or it is
//! reported as skipped, or the file is refused.

mod block;
mod builder;
mod contents;
pub(crate) mod encoding;
mod items;
mod ksp;
mod markup;
mod prose;
mod shape;
mod sheet;
mod sift;
#[cfg(test)]
mod tests;
mod tptp;

pub(crate) use contents::{Contents, Entry, FileError, MAX_BYTES, Skipped, content, split_lines};
use contents::{Line, is_comment};

use crate::syntax::characters::is_blank;

/// The most lines that a file may have. Each costs far more memory than its text.
const MAX_LINES: usize = 2_000_000;

/// The formulas of a file.
pub(crate) fn read(bytes: &[u8]) -> Result<Contents, FileError> {
    if bytes.len() > MAX_BYTES {
        return Err(FileError::too_large());
    }
    let mut text = encoding::decode(bytes)?;
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if let Some(bare) = markup::without_html_comments(&text) {
        text = bare.into();
    }
    if text.lines().nth(MAX_LINES).is_some() {
        return Err(FileError::whole("the file has more than the limit of 2,000,000 lines"));
    }
    let numbered = (1..).zip(text.lines()).map(|(number, line)| Line::new(number, line));
    let all: Vec<Line<'_>> = numbered.filter(|line| !line.text.is_empty()).collect();
    let lines: Vec<Line<'_>> = all.iter().copied().filter(|line| !is_comment(line.text)).collect();
    let mut contents = match lines.first() {
        Some(first) if is_json(&lines) => {
            return Err(FileError::at(
                first.number,
                "this is JSON, which only “lucarne batch” reads",
            ));
        }
        // Each comma would be read as a conjunction.
        Some(first) if is_csv_header(first.text) => {
            return Err(FileError::at(
                first.number,
                "this is a table with columns: save the formulas by themselves, one a line",
            ));
        }
        _ if lines.iter().any(|line| tptp::opens_statement(line.text)) => tptp::read(&text)?,
        _ if lines.iter().any(|line| ksp::opens_list(line.text)) => ksp::read(&text)?,
        _ if block::has_blocks(&lines) => block::read(&lines)?,
        _ => sift::unless_foreign(sheet::read(&all)?)?,
    };
    if contents.entries.is_empty() {
        let reason = match (contents.warnings.first(), contents.skipped.first()) {
            (Some(warning), _) => format!(": {}", warning.message),
            (_, Some(skipped)) => format!(", only text such as “{}”", skipped.text),
            _ => String::new(),
        };
        return Err(FileError::whole(format!("the file holds no formula{reason}")));
    }
    // Beside labels, a position would pass for a label.
    let has_labels = contents.entries.iter().any(|entry| !entry.name.is_empty());
    for (position, entry) in (1_usize..).zip(&mut contents.entries) {
        if entry.name.is_empty() {
            entry.name =
                if has_labels { format!("line {}", entry.line) } else { position.to_string() };
        }
    }
    Ok(contents)
}

fn is_csv_header(line: &str) -> bool {
    let mut cells =
        line.split([',', ';']).map(|cell| cell.trim_matches([' ', '"']).trim_end_matches('s'));
    line.contains([',', ';']) && cells.any(|cell| cell.eq_ignore_ascii_case("formula"))
}

fn is_json(lines: &[Line<'_>]) -> bool {
    let symbols = lines.iter().flat_map(|line| line.text.chars()).filter(|&c| !is_blank(c));
    let start: String = symbols.take(3).collect();
    start.starts_with("{\"") || start.starts_with("[\"") || start == "[{\""
}
