//! A derivation as the page's editor holds it: rows of a formula and a reason, both as they were typed.
//!
//! Invariant: the rows are numbered from 1, and there is at least one. When rows come or go, each
//! reason goes on citing the rows that it cited.

use super::line::{self, NO_FORMULA};
use super::{Limits, reason};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Row {
    pub formula: String,
    pub reason: String,
}

impl Row {
    /// `line` has no number.
    fn read(line: &str) -> Row {
        let (formula, reason) = line::columns(line);
        let formula = if formula == NO_FORMULA { "" } else { formula };
        Row { formula: formula.to_owned(), reason: reason.replace('\t', " ") }
    }

    /// The row with the reason in its own column, if that was typed after the formula.
    pub(crate) fn split(&self) -> Option<Row> {
        let row = Row::read(line::numbered(self.formula.trim()).1);
        (self.reason.is_empty() && !row.reason.is_empty()).then_some(row)
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.formula.trim().is_empty() && self.reason.trim().is_empty()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows(Vec<Row>);

impl Default for Rows {
    fn default() -> Rows {
        Rows(vec![Row::default()])
    }
}

impl std::ops::Deref for Rows {
    type Target = [Row];

    fn deref(&self) -> &[Row] {
        &self.0
    }
}

impl Rows {
    /// Any derivation that the checker reads. The error says which limit it is past.
    pub(crate) fn read(text: &str) -> Result<Rows, String> {
        let mut rows = Rows::default();
        rows.paste(0, text)?;
        Ok(rows)
    }

    /// The text for the checker. It is empty if every row is blank.
    pub(crate) fn write(&self) -> String {
        let line = |(number, row): (usize, &Row)| {
            // People who copy a line type its number too.
            let formula = match line::numbered(row.formula.trim()).1 {
                "" if !row.is_blank() => NO_FORMULA,
                formula => formula,
            };
            format!("{number}. {formula}\t{}", row.reason.trim()).trim_end().to_owned()
        };
        (1..).zip(&self[..self.written_len()]).map(line).collect::<Vec<_>>().join("\n")
    }

    /// The number of rows up to the last that is not blank.
    pub(crate) fn written_len(&self) -> usize {
        self.iter().rposition(|row| !row.is_blank()).map_or(0, |last| last + 1)
    }

    pub(crate) fn end_with_blank(&mut self) {
        self.0.resize(self.len().max(self.written_len() + 1), Row::default());
    }

    pub(crate) fn set(&mut self, at: usize, row: Row) {
        self.0[at] = row;
    }

    /// Puts a blank row before the one at `at`, or after the last.
    pub(crate) fn insert(&mut self, at: usize) {
        self.make_room(at, 1);
        self.0.insert(at, Row::default());
    }

    /// A reason that cited the row alone gets a question mark for its number.
    pub(crate) fn remove(&mut self, at: usize) {
        self.0.remove(at);
        let gone = at as u32 + 1;
        self.renumber(&|first, last| {
            let range = (first - u32::from(first > gone), last - u32::from(last >= gone));
            ((first, last) != (gone, gone)).then_some(range)
        });
        if self.0.is_empty() {
            *self = Rows::default();
        }
    }

    /// Puts the lines of `text` in place of the row at `at`, and gives the position of the last.
    /// Their reasons may cite each other by the numbers in `text`, and the rows before them.
    pub(crate) fn paste(&mut self, at: usize, text: &str) -> Result<usize, String> {
        Limits::BY_HAND.admit(text.len(), line::lines(text))?;
        let mut numbers: Vec<u32> = Vec::new();
        let mut pasted = Vec::new();
        for (number, line) in line::lines(text).map(line::numbered) {
            let next = numbers.last().map_or(at as u32 + 1, |last| last.saturating_add(1));
            numbers.push(number.unwrap_or(next));
            pasted.push(Row::read(line));
        }
        let new = |old: u32| numbers.iter().position(|&n| n == old).map(|i| (at + i + 1) as u32);
        for row in &mut pasted {
            // A number that names no line must not come to name one.
            let is_taken = |old: u32| (at + 1..=at + numbers.len()).contains(&(old as usize));
            let moved = |old| new(old).or((!is_taken(old)).then_some(old));
            row.reason =
                reason::renumbered(&row.reason, &|first, last| moved(first).zip(moved(last)));
        }
        pasted.resize(pasted.len().max(1), Row::default());
        let added = pasted.len() - 1;
        self.make_room(at + 1, added as u32);
        self.0.splice(at..=at, pasted);
        Ok(at + added)
    }

    /// Renumbers as if `count` rows stood before the one at `at`.
    fn make_room(&mut self, at: usize, count: u32) {
        let moved =
            |number: u32| number.saturating_add(if number as usize > at { count } else { 0 });
        self.renumber(&|first, last| Some((moved(first), moved(last))));
    }

    fn renumber(&mut self, range: reason::Renumbering<'_>) {
        self.0.iter_mut().for_each(|row| row.reason = reason::renumbered(&row.reason, range));
    }
}
