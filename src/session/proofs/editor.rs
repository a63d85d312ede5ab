//! The derivation that the user types: its rows, their earlier versions, and what the worker says of them.
//!
//! The last row is always blank, so that the keyboard can go on without waiting for the page.
//! Outside an exercise each formula has a draft of its own in the storage, which only an edit
//! overwrites. Whatever replaces the rows, Undo brings them back.

use std::rc::Rc;

use crate::certificate::Model;
use crate::certificate::derivation::hand::{Limits, Row, Rows};
use crate::session::Context;
use crate::session::problem::CurrentProblem;
use crate::session::storage::Storage;
use crate::store::Notation;
use crate::worker::Failure;
use crate::worker::derivation::{Checked, CheckedLine, DerivationJob, DerivationOutput, Standing};

/// The key of a draft is this and its goal.
const DRAFT: &str = "lucarne-derivation-1 ";
/// A longer goal fits no line, and so gets no draft.
const MAX_GOAL: usize = 2000;
const MAX_VERSIONS: usize = 200;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Column {
    #[default]
    Formula,
    Reason,
}

/// One field of one row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cell {
    pub row: usize,
    pub column: Column,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Edit {
    /// The cell now holds this text. Several lines become several rows.
    Type(Cell, String),
    /// The keyboard has come to this cell.
    Arrive(Cell),
    /// Moves a reason that was typed after the formula of this row to its own column.
    Split(usize),
    /// Puts a blank row at this position.
    Insert(usize),
    Remove(usize),
    /// Ends the derivation with this formula.
    Conclude(String),
    Clear,
    Undo,
    Redo,
}

#[derive(Debug, Default)]
pub(crate) struct Editor {
    pub(super) rows: Rc<Rows>,
    /// The rows as the checker reads them.
    text: String,
    pub(super) undone: Vec<Rc<Rows>>,
    pub(super) earlier: Vec<Rc<Rows>>,
    /// The cell that the last change was typed in. A run of keystrokes there is one version.
    typed_in: Option<Cell>,
    pub(super) cursor: Cell,
    /// Counts the times that the keyboard was sent to the cursor.
    pub(super) jumps: usize,
    /// Why the last change was not made.
    pub(super) refusal: Option<String>,
    draft_key: Option<String>,
    /// In an exercise, the rules that it allows.
    exercise_rules: Option<String>,
    /// The last text that was checked, which may be a keystroke behind.
    pub(super) checked: Option<(String, Result<Rc<Checked>, Failure>)>,
    /// The last formula that was decided, and its countermodel if it has one.
    decided: Option<(String, Countermodel)>,
}

/// `Ok(None)` for a theorem.
type Countermodel = Result<Option<Rc<Model>>, Failure>;

impl Editor {
    pub(crate) fn answer(&self) -> &str {
        &self.text
    }

    pub(crate) fn is_in_exercise(&self) -> bool {
        self.exercise_rules.is_some()
    }

    /// Whether every line is accepted, and the last is the goal.
    pub(crate) fn is_finished(&self) -> bool {
        self.current().is_some_and(|checked| checked.proof.is_some())
    }

    /// The answer to an exercise stays out of links.
    pub(super) fn linked(&self) -> String {
        if self.is_in_exercise() { String::new() } else { self.text.clone() }
    }

    pub(super) fn forget_results(&mut self) {
        (self.checked, self.decided) = (None, None);
    }

    /// Shows the draft for this problem's goal. While the goal stays, as in another logic, so do the rows.
    pub(crate) fn open_draft(&mut self, current: &CurrentProblem, storage: &Storage) {
        let Ok(problem) = &current.parsed else { return };
        let goal = problem.store().abridged(problem.goal(), Notation::Plain, MAX_GOAL + 1);
        let key = (goal.chars().count() <= MAX_GOAL).then(|| format!("{DRAFT}{goal}"));
        if self.is_in_exercise() {
            *self = Editor::default();
        } else if key == self.draft_key {
            return;
        }
        self.load(key.as_ref().and_then(|key| storage.get(key)).unwrap_or_default());
        self.draft_key = key;
    }

    pub(super) fn open_link(&mut self, text: &str) {
        if !text.is_empty() {
            self.load(text);
        }
    }

    pub(super) fn open_exercise(&mut self, rules: &str, answer: &str) {
        *self = Editor { exercise_rules: Some(rules.to_owned()), ..Editor::default() };
        self.load(answer);
        self.earlier.clear();
    }

    fn load(&mut self, text: &str) {
        (self.typed_in, self.refusal) = (None, None);
        match Rows::read(text) {
            Ok(rows) if rows.write() == self.text => {}
            Ok(rows) => {
                self.cursor = Cell::default();
                self.change(rows, None);
            }
            Err(why) => self.refusal = Some(why),
        }
    }

    pub(super) fn reduce(&mut self, edit: Edit, storage: &mut Storage) {
        let before = self.rows.clone();
        self.apply(edit);
        self.cursor.row = self.cursor.row.min(self.rows.len() - 1);
        if let Some(key) = self.draft_key.as_ref().filter(|_| self.rows != before) {
            storage.set(key, Some(self.text.clone()).filter(|text| !text.is_empty()));
        }
    }

    fn apply(&mut self, edit: Edit) {
        let mut rows = Rows::clone(&self.rows);
        let formula_of = |row| Cell { row, column: Column::Formula };
        let target = match edit {
            Edit::Type(cell, text) if cell.row < rows.len() => return self.type_in(cell, &text),
            Edit::Arrive(cell) => return self.cursor = cell,
            Edit::Split(at) if at < rows.len() => {
                rows.set(at, rows[at].split().unwrap_or_else(|| rows[at].clone()));
                self.change(rows, None);
                return;
            }
            Edit::Insert(at) if at <= rows.len() => {
                rows.insert(at);
                formula_of(at)
            }
            Edit::Remove(at) if at < rows.len() => {
                rows.remove(at);
                at.checked_sub(1).map_or(formula_of(0), |row| Cell { row, column: Column::Reason })
            }
            Edit::Conclude(formula) => {
                let last = rows.written_len();
                rows.set(last, Row { formula, reason: String::new() });
                Cell { row: last, column: Column::Reason }
            }
            Edit::Clear => {
                rows = Rows::default();
                formula_of(0)
            }
            Edit::Undo | Edit::Redo => return self.step_through_versions(edit == Edit::Undo),
            Edit::Type(..) | Edit::Split(_) | Edit::Insert(_) | Edit::Remove(_) => return,
        };
        if self.change(rows, None) {
            (self.cursor, self.jumps) = (target, self.jumps + 1);
        }
    }

    fn type_in(&mut self, cell: Cell, text: &str) {
        let mut rows = Rows::clone(&self.rows);
        let mut row = rows[cell.row].clone();
        self.cursor = cell;
        let is_pasted_lines = cell.column == Column::Formula && text.trim().contains(['\n', '\t']);
        if is_pasted_lines {
            match rows.paste(cell.row, text) {
                Ok(last) if self.change(rows, None) => {
                    (self.cursor, self.jumps) =
                        (Cell { row: last, column: Column::Reason }, self.jumps + 1);
                }
                Ok(_) => {}
                Err(why) => self.refusal = Some(why),
            }
            return;
        }
        let field = if cell.column == Column::Formula { &mut row.formula } else { &mut row.reason };
        *field = text.replace(['\n', '\r', '\t'], " ");
        rows.set(cell.row, row);
        self.change(rows, Some(cell));
    }

    /// Makes `rows` the present version. False if they are past a limit.
    fn change(&mut self, mut rows: Rows, typed_in: Option<Cell>) -> bool {
        rows.end_with_blank();
        let text = rows.write();
        self.refusal = Limits::BY_HAND.admit(text.len(), rows.iter().skip(1)).err();
        if self.refusal.is_none() && rows != *self.rows {
            let last = std::mem::replace(&mut self.rows, rows.into());
            if typed_in.is_none() || typed_in != self.typed_in {
                self.earlier.push(last);
                self.earlier.drain(..self.earlier.len().saturating_sub(MAX_VERSIONS));
            }
            (self.text, self.typed_in) = (text, typed_in);
            self.undone.clear();
        }
        self.refusal.is_none()
    }

    fn step_through_versions(&mut self, is_back: bool) {
        let (earlier, undone) = (&mut self.earlier, &mut self.undone);
        let (from, to) = if is_back { (earlier, undone) } else { (undone, earlier) };
        if let Some(rows) = from.pop() {
            to.push(std::mem::replace(&mut self.rows, rows));
            (self.text, self.typed_in, self.refusal) = (self.rows.write(), None, None);
            // The row that had the keyboard is gone.
            self.jumps += usize::from(self.cursor.row >= self.rows.len());
        }
    }

    /// What the worker says of the rows as they are now.
    fn current(&self) -> Option<&Checked> {
        let (text, checked) = self.checked.as_ref()?;
        checked.as_deref().ok().filter(|_| *text == self.text)
    }

    /// The wrong step whose formula is worth deciding: the one at the cursor, or else the first.
    /// Where the verdict is hidden there is none, since that formula could be the problem's.
    fn doubted(&self, context: Context<'_>) -> Option<&CheckedLine> {
        let lines = &self.current().filter(|_| !context.is_verdict_hidden)?.lines;
        let wrong = lines.iter().filter(|line| line.standing == Standing::Wrong);
        wrong.min_by_key(|line| line.number as usize != self.cursor.row + 1)
    }

    /// That line, and its countermodel if it has one, once the solver has decided it.
    pub(super) fn decided(
        &self,
        context: Context<'_>,
    ) -> Option<(&CheckedLine, Option<&Rc<Model>>)> {
        let (line, (formula, model)) = (self.doubted(context)?, self.decided.as_ref()?);
        (*formula == line.reading).then_some((line, model.as_ref().ok()?.as_ref()))
    }

    pub(super) fn job(&self, context: Context<'_>) -> Option<DerivationJob> {
        if self.checked.as_ref().is_none_or(|(text, _)| *text != self.text) {
            let rules = self.exercise_rules.clone().unwrap_or_default();
            return Some(DerivationJob::Check { text: self.text.clone(), rules });
        }
        let formula = &self.doubted(context)?.reading;
        let is_new = self.decided.as_ref().is_none_or(|(decided, _)| decided != formula);
        is_new.then(|| DerivationJob::Countermodel(formula.clone()))
    }

    pub(super) fn receive(
        &mut self,
        job: &DerivationJob,
        result: Result<DerivationOutput, Failure>,
    ) {
        let (DerivationJob::Check { text, .. } | DerivationJob::Countermodel(text)) = job;
        let text = text.clone();
        match (job, result) {
            (_, Ok(DerivationOutput::Checked(checked))) => self.checked = Some((text, Ok(checked))),
            (_, Ok(DerivationOutput::Countermodel(model))) => {
                self.decided = Some((text, Ok(model)))
            }
            (DerivationJob::Check { .. }, Err(failure)) => {
                self.checked = Some((text, Err(failure)))
            }
            (DerivationJob::Countermodel(_), Err(failure)) => {
                self.decided = Some((text, Err(failure)))
            }
        }
    }
}
