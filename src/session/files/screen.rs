//! The dialog's list of a file's formulas, with their verdicts and what was skipped.

use super::{Decided, Listing};
use crate::problem::Ask;
use crate::reading::Warning;
use crate::reading::file::Entry;
use crate::session::words::sentence;

/// The characters of a formula that its row shows.
const SHOWN: usize = 40;
/// The most skipped lines that are quoted.
const QUOTED: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FileScreen {
    pub name: String,
    /// What is asked, and how far that has come.
    pub progress: String,
    pub can_stop: bool,
    /// Doubts about the file as a whole.
    pub warnings: Vec<String>,
    pub rows: Vec<FileRow>,
    /// Such as "The text of 2 lines was skipped". `None` if nothing was.
    pub skipped_summary: Option<String>,
    pub skipped: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FileRow {
    pub label: String,
    /// The start of the formula.
    pub text: String,
    pub verdict: String,
    pub warnings: Vec<String>,
}

fn sentences(warnings: &[Warning]) -> Vec<String> {
    warnings.iter().map(|warning| sentence(&warning.message)).collect()
}

impl FileScreen {
    pub fn new(listing: &Listing) -> FileScreen {
        let word = if listing.ask == Ask::Valid { "valid" } else { "satisfiable" };
        let has_logic = listing.entries.iter().any(|entry| entry.logic.is_some());
        let mut progress = format!(
            "Asking whether each is {word}: {} of {} done. {}",
            listing.decided.len(),
            listing.entries.len(),
            if has_logic {
                "The logic is the one that the file or its format names."
            } else {
                "The question and the logic are those set beside the formula box."
            }
        );
        if listing.omitted > 0 {
            progress += &format!(
                " The {} formulas after these are left to the command line.",
                listing.omitted
            );
        }
        let row = |(position, entry)| FileRow::new(entry, listing.decided.get(position));
        let skipped = listing.skipped.iter().take(QUOTED);
        FileScreen {
            name: listing.name.clone(),
            progress,
            can_stop: listing.asking.is_some(),
            warnings: sentences(&listing.warnings),
            rows: listing.entries.iter().enumerate().map(row).collect(),
            skipped_summary: match listing.skipped.len() {
                0 => None,
                1 => Some("The text of 1 line was skipped".to_owned()),
                count if count <= QUOTED => Some(format!("The text of {count} lines was skipped")),
                count => Some(format!("The text of {count} lines was skipped; the first {QUOTED}")),
            },
            skipped: skipped.map(|line| format!("Line {}: {}", line.line, line.text)).collect(),
        }
    }
}

impl FileRow {
    fn new(entry: &Entry, answer: Option<&Decided>) -> FileRow {
        let mut text: String = entry.text.chars().take(SHOWN).collect();
        text.extend((text.len() < entry.text.len() || text.is_empty()).then_some('…'));
        FileRow {
            label: entry.name.clone(),
            text,
            verdict: match answer.map(|answer| &answer.finding) {
                Some(Ok(finding)) => {
                    format!("{} in {}", finding.word(), finding.logic.short_name())
                }
                Some(Err(reason)) => format!("no verdict: {reason}"),
                None => "…".to_owned(),
            },
            warnings: answer.map_or(Vec::new(), |answer| sentences(&answer.warnings)),
        }
    }
}
