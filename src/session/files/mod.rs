//! A file of formulas, with the verdicts found so far.
//!
//! Invariant: the entries are decided in order, so `decided[i]` is about `entries[i]`.

pub(crate) mod screen;

use crate::problem::Ask;
use crate::question::{Finding, Question};
use crate::reading::Warning;
use crate::reading::file::{Contents, Entry, Skipped};
use crate::worker::Failure;
use crate::worker::messages::{JobOutput, JobResult};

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
    /// The question for the next entry, until all are decided or the user stops.
    pub asking: Option<Question>,
    pub decided: Vec<Decided>,
    /// The user's question when the file was opened, which gives its logic to entries without one.
    like: Question,
}

#[derive(Clone, Debug)]
pub(crate) struct Decided {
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
            decided: Vec::new(),
            like: like.clone(),
        };
        Listing { asking: listing.question(0), ..listing }
    }

    /// The question about the entry at `position`. `None` past the end, and if the file names a logic
    /// that is not decided.
    pub(super) fn question(&self, position: usize) -> Option<Question> {
        let entry = self.entries.get(position)?;
        let question = self.like.retyped(&entry.text);
        match &entry.logic {
            Some(named) => Some(Question { logic: Some(named.parse().ok()?), ..question }),
            None => Some(question),
        }
    }

    /// Takes the result for the entry that was being asked about, and moves on to the next.
    pub(super) fn receive(&mut self, result: JobResult) {
        let finding = match result {
            Ok(JobOutput::Finding(finding)) => Ok(finding),
            Ok(_) => return,
            Err(failure) => Err(failure),
        };
        let logic = self.asking.as_ref().and_then(|question| question.logic.as_ref());
        let warnings = self.entries[self.decided.len()].warnings(logic);
        self.decided.push(Decided { finding, warnings });
        self.asking = self.question(self.decided.len());
    }
}
