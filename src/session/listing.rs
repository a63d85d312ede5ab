//! A file of formulas, with the verdicts found so far.

use crate::formula::file::{Contents, Entry};
use crate::problem::Ask;
use crate::question::{Finding, Question};
use crate::worker::Failure;

/// The most formulas of a file that the page lists.
const MAX_ENTRIES: usize = 500;

#[derive(Clone, Debug)]
pub(crate) struct Listing {
    pub name: String,
    pub entries: Vec<Entry>,
    /// How many more the file has.
    pub omitted: usize,
    pub ask: Ask,
    /// The question for the next entry, until all are answered or the user stops.
    pub asking: Option<Question>,
    pub findings: Vec<Result<Finding, Failure>>,
}

impl Listing {
    /// Each entry will be asked about with the logic and the question of `like`.
    pub(super) fn new(name: String, contents: Contents, like: &Question) -> Listing {
        let mut entries = contents.entries;
        let omitted = entries.drain(entries.len().min(MAX_ENTRIES)..).len();
        let listing =
            Listing { name, entries, omitted, ask: like.ask, asking: None, findings: Vec::new() };
        Listing { asking: listing.question(0, like), ..listing }
    }

    /// `like`, about the entry at `position`.
    pub(super) fn question(&self, position: usize, like: &Question) -> Option<Question> {
        let entry = self.entries.get(position)?;
        let named = entry.logic.as_ref().and_then(|logic| logic.parse().ok());
        Some(Question {
            text: entry.text.as_str().into(),
            logic: named.or(like.logic.clone()),
            ..like.clone()
        })
    }

    /// Takes the answer for the entry that was being asked about, and moves on to the next.
    pub(super) fn receive(&mut self, finding: Result<Finding, Failure>) {
        self.findings.push(finding);
        self.asking = self.asking.take().and_then(|last| self.question(self.findings.len(), &last));
    }
}
