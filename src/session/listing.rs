//! A file of formulas, with the verdicts found so far.
//!
//! Invariant: the entries are answered in order, so `answers[i]` is about `entries[i]`.

use super::Session;
use crate::problem::Ask;
use crate::question::{Finding, Question};
use crate::reading::file::{Contents, Entry, Skipped};
use crate::syntax::Warning;
use crate::worker::Failure;

/// The most formulas of a file that the page lists.
const MAX_ENTRIES: usize = 500;

#[derive(Clone, Debug)]
pub(crate) struct Listing {
    pub name: String,
    pub entries: Vec<Entry>,
    /// How many more the file has.
    pub omitted: usize,
    pub skipped: Vec<Skipped>,
    /// Doubts about the file as a whole.
    pub warnings: Vec<Warning>,
    pub ask: Ask,
    /// The question for the next entry, until all are answered or the user stops.
    pub asking: Option<Question>,
    pub answers: Vec<Answered>,
    /// The user's question when the file was opened, which gives its logic to entries without one.
    like: Question,
}

#[derive(Clone, Debug)]
pub(crate) struct Answered {
    pub finding: Result<Finding, Failure>,
    pub warnings: Vec<Warning>,
}

impl Listing {
    /// Each entry will be asked about with the question of `like`, and with its logic unless the
    /// file names one.
    pub(super) fn new(name: String, contents: Contents, like: &Question) -> Listing {
        let Contents { mut entries, skipped, warnings } = contents;
        let omitted = entries.drain(entries.len().min(MAX_ENTRIES)..).len();
        let listing = Listing {
            name,
            entries,
            omitted,
            skipped,
            warnings,
            ask: like.ask,
            asking: None,
            answers: Vec::new(),
            like: like.clone(),
        };
        Listing { asking: listing.question(0), ..listing }
    }

    /// The question about the entry at `position`. `None` past the end, and if the file names a logic
    /// that is not decided.
    fn question(&self, position: usize) -> Option<Question> {
        let entry = self.entries.get(position)?;
        let question = self.like.retyped(&entry.text);
        match &entry.logic {
            Some(named) => Some(Question { logic: Some(named.parse().ok()?), ..question }),
            None => Some(question),
        }
    }

    /// Takes the answer for the entry that was being asked about, and moves on to the next.
    pub(super) fn receive(&mut self, finding: Result<Finding, Failure>) {
        let warnings = self.entries[self.answers.len()].warnings();
        self.answers.push(Answered { finding, warnings });
        self.asking = self.question(self.answers.len());
    }
}

impl Session {
    /// Puts the file's formula at `position` in the formula box, as the list asked about it.
    pub(super) fn open_entry(&mut self, position: usize) {
        let Some(listing) = &self.listing else { return };
        let Some(question) = listing.question(position) else { return };
        let warnings = listing.entries[position].warnings();
        self.pose(question);
        self.problem.warnings = warnings;
        self.view.dialog = None;
    }
}
