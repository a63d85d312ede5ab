//! Tells whether two sheets are versions of one, and which of their exercises belong together.
//!
//! A hand-in repeats the sheet that it answers, so it is such a version too. Ids decide where there
//! are any. A sheet without one has its title's checksum for an id, and an exercise that of its
//! statement. The editor writes those down before its first change, so they outlast it. For a text
//! that is corrected by hand and has no ids, likeness decides.
//!
//! Invariant: exercises are paired as unchanged only if they have the same right answers.

use super::documents::checksum;
use super::hand_in::{HandIn, short};
use super::sheet::{Exercise, Sheet};
use super::statement::Statement;
use super::time::Time;

/// What of a sheet or a hand-in tells it from others.
pub(crate) struct Outline<'a> {
    /// As written, so it may be empty.
    id: &'a str,
    title: String,
    entries: Vec<Entry<'a>>,
}

struct Entry<'a> {
    id: &'a str,
    statement: &'a Statement,
    identity: String,
}

/// An exercise's counterpart in the other version, by its position there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Counterpart {
    Unchanged(usize),
    Changed(usize),
}

pub(crate) struct Pairing {
    /// For each exercise of the first version.
    pub counterparts: Vec<Option<Counterpart>>,
    pub is_same_sheet: bool,
}

impl Entry<'_> {
    /// In its normal spelling, if it was read.
    fn formula(&self) -> &str {
        Statement::formula_in(&self.identity).unwrap_or(&self.statement.formula)
    }

    fn lasting_id(&self) -> String {
        if self.id.is_empty() { checksum(self.identity.as_bytes()) } else { self.id.to_owned() }
    }
}

impl<'a> Outline<'a> {
    pub fn of(sheet: &'a Sheet) -> Outline<'a> {
        let entries = sheet.exercises.iter().map(|e| Entry {
            id: &e.id,
            statement: &e.statement,
            identity: e.statement.identity(),
        });
        Outline { id: &sheet.id, title: short(&sheet.title), entries: entries.collect() }
    }

    /// Statements that `sheet` has word for word are not read again.
    pub fn of_hand_in(hand_in: &'a HandIn, sheet: &Outline<'_>) -> Outline<'a> {
        let entries = hand_in.responses.iter().map(|response| {
            let known = sheet.entries.iter().find(|entry| *entry.statement == response.statement);
            let read = || {
                if sheet.would_read(&response.statement) {
                    response.statement.identity()
                } else {
                    String::new()
                }
            };
            let identity = known.map_or_else(read, |entry| entry.identity.clone());
            Entry { id: &response.id, statement: &response.statement, identity }
        });
        Outline { id: &hand_in.id, title: short(&hand_in.sheet), entries: entries.collect() }
    }

    /// Whether a statement from a hand-in is short enough to be a version of one of these. The page
    /// reads statements on its own thread, so a long one must not hold it up.
    pub fn would_read(&self, statement: &Statement) -> bool {
        const SLACK: usize = 1_000;
        statement.size() <= SLACK
            || self
                .entries
                .iter()
                .any(|entry| statement.size() <= 3 * entry.statement.size() + SLACK)
    }

    fn lasting_id(&self) -> String {
        if self.id.is_empty() { checksum(self.title.as_bytes()) } else { self.id.to_owned() }
    }

    pub fn has_title_of(&self, other: &Outline<'_>) -> bool {
        self.title == other.title
    }

    pub fn pair(&self, other: &Outline<'_>) -> Pairing {
        let ids = |outline: &Outline<'_>| -> Vec<String> {
            outline.entries.iter().map(Entry::lasting_id).collect()
        };
        let (own_ids, other_ids) = (ids(self), ids(other));
        let (own, others) = (&self.entries, &other.entries);
        let mut counterparts = vec![None; own.len()];
        let mut is_taken = vec![false; others.len()];
        // Pairs what is left by one test, and gives the number of pairs so far.
        let mut pair = |kind: fn(usize) -> Counterpart, test: &dyn Fn(usize, usize) -> bool| {
            for (i, counterpart) in
                counterparts.iter_mut().enumerate().filter(|(_, found)| found.is_none())
            {
                if let Some(j) = (0..others.len()).find(|&j| !is_taken[j] && test(i, j)) {
                    (*counterpart, is_taken[j]) = (Some(kind(j)), true);
                }
            }
            counterparts.iter().flatten().count()
        };
        let is_unchanged = |i: usize, j: usize| own[i].identity == others[j].identity;
        let lacks_id = |i: usize, j: usize| own[i].id.is_empty() || others[j].id.is_empty();
        pair(Counterpart::Unchanged, &|i, j| {
            is_unchanged(i, j) && !lacks_id(i, j) && own_ids[i] == other_ids[j]
        });
        pair(Counterpart::Unchanged, &|i, j| {
            is_unchanged(i, j) && own[i].statement == others[j].statement
        });
        let unchanged = pair(Counterpart::Unchanged, &is_unchanged);
        pair(Counterpart::Changed, &|i, j| own_ids[i] == other_ids[j]);
        let has_same_task = |i: usize, j: usize| {
            lacks_id(i, j) && own[i].statement.task == others[j].statement.task
        };
        let is_alike = |i: usize, j: usize| {
            is_near(&own[i].statement.formula, &others[j].statement.formula, usize::MAX)
                || is_near(own[i].formula(), others[j].formula(), usize::MAX)
        };
        pair(Counterpart::Changed, &|i, j| {
            has_same_task(i, j) && own[i].formula() == others[j].formula()
        });
        pair(Counterpart::Changed, &|i, j| has_same_task(i, j) && is_alike(i, j) && i == j);
        let alike = pair(Counterpart::Changed, &|i, j| has_same_task(i, j) && is_alike(i, j));
        pair(Counterpart::Changed, &|i, j| has_same_task(i, j) && i == j);
        Pairing { counterparts, is_same_sheet: self.is_version_of(other, unchanged, alike) }
    }

    /// Last week's sheet may well share an exercise with this week's, and may have been edited into it.
    fn is_version_of(&self, other: &Outline<'_>, unchanged: usize, alike: usize) -> bool {
        let (fewer, more) = (
            self.entries.len().min(other.entries.len()),
            self.entries.len().max(other.entries.len()),
        );
        let numbers = |title: &str| title.replace(|c: char| !c.is_ascii_digit(), "");
        let (own, others) = (numbers(&self.title), numbers(&other.title));
        let is_renumbered = own != others && !own.is_empty() && !others.is_empty();
        let have_ids = !self.id.is_empty() && !other.id.is_empty();
        let has_one_id =
            !(self.id.is_empty() && other.id.is_empty()) && self.lasting_id() == other.lasting_id();
        let has_typo = is_near(&self.title.to_lowercase(), &other.title.to_lowercase(), 3);
        match (has_one_id, is_renumbered) {
            _ if unchanged == more => more > 0,
            (true, true) => 2 * unchanged >= fewer && unchanged > 0,
            (true, false) => have_ids || alike > 0,
            (false, true) => false,
            (false, false) if have_ids => self.has_title_of(other) && unchanged > 0,
            (false, false) => {
                2 * unchanged > more || (has_typo && (unchanged > 0 || alike == more))
            }
        }
    }
}

/// Whether two texts differ only in one stretch, of at most `limit` bytes and half of the longer text.
fn is_near(a: &str, b: &str, limit: usize) -> bool {
    let before = a.bytes().zip(b.bytes()).take_while(|(x, y)| x == y).count();
    let after = a.bytes().rev().zip(b.bytes().rev()).take_while(|(x, y)| x == y).count();
    let longer = a.len().max(b.len());
    longer.saturating_sub(before + after) <= limit.min(longer / 2)
}

impl Exercise {
    pub fn lasting_id(&self) -> String {
        if self.id.is_empty() {
            checksum(self.statement.identity().as_bytes())
        } else {
            self.id.clone()
        }
    }
}

impl Sheet {
    pub fn lasting_id(&self) -> String {
        if self.id.is_empty() { checksum(short(&self.title).as_bytes()) } else { self.id.clone() }
    }

    /// Whether the hand-in answers some version of this sheet.
    pub fn is_answered_by(&self, hand_in: &HandIn) -> bool {
        let outline = Outline::of(self);
        outline.pair(&Outline::of_hand_in(hand_in, &outline)).is_same_sheet
    }

    /// The sheet with the ids that it has as it stands written down, so that they outlast a correction.
    /// A sheet or an exercise that nobody can have seen yet gets a new id.
    pub fn with_ids(mut self) -> Sheet {
        let mut fresh =
            (0u32..).map(|count| checksum(format!("{} {count}", Time::milliseconds()).as_bytes()));
        self.id = if self.id.is_empty() && self.exercises.is_empty() {
            fresh.next().unwrap_or_default()
        } else {
            self.lasting_id()
        };
        for i in 0..self.exercises.len() {
            let exercise = &self.exercises[i];
            if exercise.id.is_empty() {
                let own = exercise.statement.checked().is_ok().then(|| exercise.lasting_id());
                let id = own
                    .into_iter()
                    .chain(&mut fresh)
                    .find(|id| self.exercises.iter().all(|other| other.id != *id));
                self.exercises[i].id = id.unwrap_or_default();
            }
        }
        self
    }
}
