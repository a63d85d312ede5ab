//! Holds hand-ins against a sheet, for the page and for `lucarne mark`.
//!
//! Invariant: of a hand-in, only the answers count. Its statements serve to find the exercise that an
//! answer belongs to, and count as exercises only where the lecturer's [`Policy`] says so.

use super::hand_in::{HandIn, Response, Student, Submission};
use super::key::{Backlog, Key, Order};
use super::marks::{Cell, Grade, Marks, Refusal, Row};
use super::outline::{Counterpart, Outline};
use super::sheet::Sheet;
use super::statement::Statement;
use crate::learn::prose::{Span, spans};
use crate::sort::Arrange;

/// What becomes of an answer to an earlier version of an exercise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Earlier {
    #[default]
    NotCounted,
    /// It is marked against the exercise as it stands.
    Present,
    /// It is right if it is right for the exercise as it stands, or as the hand-in gives it.
    Either,
}

impl Earlier {
    pub const ALL: [Earlier; 3] = [Earlier::NotCounted, Earlier::Present, Earlier::Either];

    /// As the command line takes it, and the browser stores it.
    pub fn word(self) -> &'static str {
        ["none", "present", "either"][self as usize]
    }

    pub fn read(word: &str) -> Option<Earlier> {
        Earlier::ALL.into_iter().find(|earlier| earlier.word() == word)
    }
}

/// The lecturer's decisions on hand-ins that do not fit the sheet.
#[derive(Clone, Debug, Default)]
pub(crate) struct Policy {
    /// For each exercise.
    pub earlier: Vec<Earlier>,
    /// Whether a hand-in that seems to answer another sheet is marked too.
    pub takes_other_sheets: bool,
}

/// The table, or else the marks that the key lacks for it.
pub(crate) fn marks(
    sheet: &Sheet,
    pile: &[Submission],
    policy: &Policy,
    key: &Key,
) -> Result<Marks, Vec<Order>> {
    let outline = Outline::of(sheet);
    let are_readable =
        sheet.exercises.iter().map(|exercise| exercise.statement.checked().is_ok()).collect();
    let mut grader =
        Grader { sheet, are_readable, policy, key, backlog: Backlog::default(), outline: &outline };
    let mut marks = Marks {
        exercises: (0..sheet.exercises.len()).map(|i| sheet.heading(i)).collect(),
        ..Marks::default()
    };
    for Submission { source, hand_in } in pile {
        let mut refuse = |reason, is_other_sheet| {
            marks.refusals.push(Refusal { source: source.clone(), reason, is_other_sheet })
        };
        let hand_in = match hand_in {
            Ok(hand_in) => hand_in,
            Err(error) => {
                refuse(error.to_string(), false);
                continue;
            }
        };
        let answered = Outline::of_hand_in(hand_in, &outline);
        let pairing = outline.pair(&answered);
        if pairing.is_same_sheet || policy.takes_other_sheets {
            let mut row = grader.row(source, hand_in, &pairing.counterparts);
            if !outline.has_title_of(&answered) {
                row.remarks.insert(0, format!("It names the sheet “{}”.", hand_in.sheet));
            }
            marks.rows.push(row);
        } else {
            refuse(
                format!("{} answered another sheet, “{}”", hand_in.student.name, hand_in.sheet),
                true,
            );
        }
    }
    let orders = grader.backlog.into_orders();
    if !orders.is_empty() {
        return Err(orders);
    }
    marks.rows.arrange_by_key(|row| (row.student.name.to_lowercase(), row.time));
    tell_repeats_apart(&mut marks.rows);
    Ok(marks)
}

struct Grader<'a> {
    sheet: &'a Sheet,
    /// For each exercise.
    are_readable: Vec<bool>,
    policy: &'a Policy,
    key: &'a Key,
    outline: &'a Outline<'a>,
    backlog: Backlog,
}

impl Grader<'_> {
    fn row(&mut self, source: &str, hand_in: &HandIn, counterparts: &[Option<Counterpart>]) -> Row {
        let (mut cells, mut remarks) = (Vec::new(), Vec::new());
        for (i, counterpart) in counterparts.iter().enumerate() {
            let mut remark = |text: &str| {
                remarks.push(format!("Exercise {} {}.", i + 1, text.trim_end_matches('.')))
            };
            let (cell, trouble) = match *counterpart {
                Some(Counterpart::Unchanged(j)) => self.cell(i, &hand_in.responses[j].answer, None),
                Some(Counterpart::Changed(j)) if !hand_in.responses[j].answer.is_empty() => {
                    self.changed_cell(i, &hand_in.responses[j], &mut remark)
                }
                Some(Counterpart::Changed(_)) => (Cell::default(), None),
                None => (Cell::default(), Some("is not in this hand-in".to_owned())),
            };
            trouble.inspect(|trouble| remark(trouble));
            cells.push(cell);
        }
        match hand_in.responses.len() - counterparts.iter().flatten().count() {
            0 => {}
            1 => remarks.push("One of its exercises is not on this sheet.".to_owned()),
            others => remarks.push(format!("{others} of its exercises are not on this sheet.")),
        }
        let student = completed(&hand_in.student);
        Row {
            student,
            time: hand_in.time,
            is_latest: Some(true),
            source: source.to_owned(),
            cells,
            remarks,
        }
    }

    /// The cell for an answer to the exercise at `i`, or to the `earlier` statement, and what went wrong.
    fn cell(
        &mut self,
        i: usize,
        answer: &str,
        earlier: Option<&Statement>,
    ) -> (Cell, Option<String>) {
        let statement = earlier.unwrap_or(&self.sheet.exercises[i].statement);
        let is_readable =
            |earlier: &Statement| self.outline.would_read(earlier) && earlier.checked().is_ok();
        let (grade, trouble) = match (
            earlier.map_or(self.are_readable[i], is_readable),
            self.key.mark(statement, answer),
        ) {
            _ if answer.is_empty() => (Grade::Unanswered, None),
            (false, _) => (Grade::Unmarked, Some("cannot be read".to_owned())),
            (_, Some(Ok(mark))) => (if mark.is_right { Grade::Right } else { Grade::Wrong }, None),
            (_, Some(Err(why))) => (
                Grade::Unmarked,
                Some(format!("has an answer that cannot be marked: {}", abridged(why))),
            ),
            (_, None) => {
                self.backlog.add(statement, answer, earlier.is_some());
                (Grade::Unmarked, None)
            }
        };
        (
            Cell {
                grade,
                answer: answer.to_owned(),
                earlier: None,
                is_held_against_earlier: earlier.is_some(),
            },
            trouble,
        )
    }

    fn changed_cell(
        &mut self,
        i: usize,
        response: &Response,
        remark: &mut dyn FnMut(&str),
    ) -> (Cell, Option<String>) {
        let Response { statement: earlier, answer, .. } = response;
        let version = difference(earlier, &self.sheet.exercises[i].statement);
        let has_same_task = earlier.task == self.sheet.exercises[i].statement.task;
        let (mut cell, trouble) = match self.policy.earlier.get(i).copied().unwrap_or_default() {
            Earlier::Present if has_same_task => self.cell(i, answer, None),
            Earlier::Either => {
                let present = has_same_task.then(|| self.cell(i, answer, None));
                present
                    .filter(|(cell, _)| cell.grade == Grade::Right)
                    .unwrap_or_else(|| self.cell(i, answer, Some(earlier)))
            }
            _ => (
                Cell { answer: answer.clone(), is_held_against_earlier: true, ..Cell::default() },
                None,
            ),
        };
        remark(&match (cell.grade, cell.is_held_against_earlier) {
            (Grade::Unanswered, _) => {
                format!("is not in this hand-in, which answers an earlier version ({version})")
            }
            (_, true) => {
                format!("was marked against the earlier version that it answers ({version})")
            }
            (_, false) => format!(
                "was marked against the present version, and answers an earlier one ({version})"
            ),
        });
        cell.earlier = Some((earlier.clone(), version));
        (cell, trouble)
    }
}

/// The lines of `earlier` that mean something else in `present`, and the keys that only `present` has.
pub(crate) fn difference(earlier: &Statement, present: &Statement) -> String {
    /// A longer statement from a hand-in is compared as it is written, so that it cannot hold the page.
    const MAX_COMPARED: usize = 2000;
    let explicit = |statement: &Statement| {
        Statement { ask: Some(statement.ask()), ..statement.clone() }.text()
    };
    let key = |line: &str| line.split(':').next().unwrap_or_default().to_owned();
    let line_of =
        |text: &str, wanted: &str| text.lines().find(|line| key(line) == wanted).map(str::to_owned);
    let normal =
        (earlier.size() <= MAX_COMPARED).then(|| [earlier, present].map(Statement::normal_text));
    let is_respelt = |key: &String| {
        normal.as_ref().is_some_and(|[old, new]| line_of(old, key) == line_of(new, key))
    };
    let (earlier, present) = (explicit(earlier), explicit(present));
    let changed = earlier
        .lines()
        .filter(|line| present.lines().all(|other| other != *line) && !is_respelt(&key(line)));
    let shown = |line: &str| {
        if line.contains(": {\"") {
            format!("{}: another drawing", key(line))
        } else {
            abridged(line)
        }
    };
    let added = present
        .lines()
        .map(key)
        .filter(|added| line_of(&earlier, added).is_none() && !is_respelt(added));
    changed.map(shown).chain(added.map(|key| format!("no {key}"))).collect::<Vec<_>>().join("; ")
}

fn abridged(text: &str) -> String {
    const LIMIT: usize = 200;
    text.char_indices().nth(LIMIT).map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// A sentence of the page, without its markup.
pub(crate) fn plain(prose: &str) -> String {
    let text = |span| match span {
        Span::Text(text) | Span::Math(text) | Span::Term { shown: text, .. } => text,
    };
    spans(prose).into_iter().map(text).collect()
}

/// Students who had only a name to fill in often put their number or their address there.
fn completed(student: &Student) -> Student {
    let words = || student.name.split([' ', ',', ';', '(', ')', '<', '>']);
    let or_word = |given: &str, fits: fn(&&str) -> bool| {
        if given.is_empty() { words().find(fits).unwrap_or_default() } else { given }.to_owned()
    };
    Student {
        name: student.name.clone(),
        number: or_word(&student.number, |word| {
            !word.contains('@') && word.bytes().filter(u8::is_ascii_digit).count() >= 5
        }),
        email: or_word(&student.email, |word| {
            word.split_once('@').is_some_and(|(user, host)| !user.is_empty() && host.contains('.'))
        }),
    }
}

/// Says of each hand-in of a student who made several whether it is the latest.
fn tell_repeats_apart(rows: &mut [Row]) {
    let names: Vec<String> = rows.iter().map(|row| row.student.name.to_lowercase()).collect();
    for i in 0..rows.len() {
        let Row { student: Student { number, .. }, time, source, .. } = &rows[i];
        let is_same_student = |&j: &usize| match (number.as_str(), rows[j].student.number.as_str())
        {
            ("", _) | (_, "") => names[i] == names[j],
            (own, other) => own == other,
        };
        let others: Vec<usize> =
            (0..rows.len()).filter(|&j| j != i).filter(is_same_student).collect();
        if others.is_empty() {
            continue;
        }
        let is_superseded = others.iter().any(|&j| supersedes(rows, j, i));
        let is_latest = others.iter().all(|&j| supersedes(rows, i, j));
        let when = time.map(|time| format!(", from {}", time.to_the_minute())).unwrap_or_default();
        let order = match (is_latest, is_superseded) {
            (true, _) => ", and is the latest",
            (_, true) => ", and is not the latest",
            _ => "",
        };
        let shared = if number.is_empty() { "name" } else { "name or number" };
        let remark = format!(
            "{} hand-ins have this {shared}; this one is {source}{when}{order}.",
            others.len() + 1
        );
        rows[i].is_latest = (is_superseded || is_latest).then_some(is_latest);
        rows[i].remarks.push(remark);
    }
}

/// Whether row `i` counts instead of row `j`. Of two with the same answers and time, one must count
/// for an import, and it is the one that says more of the student.
fn supersedes(rows: &[Row], i: usize, j: usize) -> bool {
    let rank =
        |k: usize| (!rows[k].student.number.is_empty(), !rows[k].student.email.is_empty(), k);
    match (rows[i].time, rows[j].time) {
        (own, other) if own == other => rows[i].cells == rows[j].cells && rank(i) > rank(j),
        (own, other) => other.is_some() && own > other,
    }
}
