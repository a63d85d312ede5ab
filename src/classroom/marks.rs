//! The table of marks, and its CSV form.
//!
//! Invariant: in the CSV, nothing that a student or a file's name contributes is evaluated when a
//! spreadsheet opens it. New columns go after the old ones, which scripts may count on.

use super::hand_in::Student;
use super::statement::Statement;
use super::time::Time;
use crate::sort::Arrange;

/// How one answer fared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Grade {
    Right,
    Wrong,
    #[default]
    Unanswered,
    /// The answer is damaged, or the solver has no verdict to hold it against.
    Unmarked,
}

impl Grade {
    pub fn symbol(self) -> &'static str {
        match self {
            Grade::Right => "✓",
            Grade::Wrong => "×",
            Grade::Unanswered => "–",
            Grade::Unmarked => "?",
        }
    }

    pub fn word(self) -> &'static str {
        match self {
            Grade::Right => "right",
            Grade::Wrong => "wrong",
            Grade::Unanswered => "not answered",
            Grade::Unmarked => "not marked",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Cell {
    pub grade: Grade,
    pub answer: String,
    /// If it answers an earlier version of the exercise: that, and how it differs from the present one.
    pub earlier: Option<(Statement, String)>,
    /// Whether the answer is to be read beside that version.
    pub is_held_against_earlier: bool,
}

impl Cell {
    /// What the answer is to be read beside, given the exercise as it stands.
    pub fn statement<'a>(&'a self, present: &'a Statement) -> &'a Statement {
        self.earlier
            .as_ref()
            .filter(|_| self.is_held_against_earlier)
            .map_or(present, |(earlier, _)| earlier)
    }
}

/// One hand-in, with a cell for each exercise of the sheet.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    pub student: Student,
    pub time: Option<Time>,
    /// Whether the student has no later hand-in. `None` if the times do not tell.
    pub is_latest: Option<bool>,
    /// The file or link that it came from.
    pub source: String,
    pub cells: Vec<Cell>,
    /// What the lecturer should look into.
    pub remarks: Vec<String>,
}

impl Row {
    pub fn total(&self) -> usize {
        self.cells.iter().filter(|cell| cell.grade == Grade::Right).count()
    }
}

/// A file or link that could not be marked at all.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Refusal {
    pub source: String,
    pub reason: String,
    /// Whether it is a whole hand-in, which the lecturer could have marked all the same.
    pub is_other_sheet: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Marks {
    /// The heading of each exercise.
    pub exercises: Vec<String>,
    /// In the order of the names.
    pub rows: Vec<Row>,
    pub refusals: Vec<Refusal>,
}

/// Gives the address of an answer to the exercise at a position.
pub(crate) type AnswerLink<'a> = &'a dyn Fn(usize, &Cell) -> String;

impl Marks {
    /// The hand-ins that no later one of the same student replaces.
    pub fn counted(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.is_latest != Some(false))
    }

    /// How many of those have this exercise right.
    pub fn right(&self, exercise: usize) -> usize {
        self.counted().filter(|row| row.cells[exercise].grade == Grade::Right).count()
    }

    /// Says which earlier versions of this exercise were answered, if any were.
    pub fn correction(&self, exercise: usize) -> Option<String> {
        const MAX_LISTED: usize = 3;
        let mut versions: Vec<&str> = self
            .rows
            .iter()
            .filter_map(|row| Some(row.cells[exercise].earlier.as_ref()?.1.as_str()))
            .collect();
        versions.arrange();
        let mut groups: Vec<&[&str]> = versions.chunk_by(|a, b| a == b).collect();
        groups.arrange_by_key(|group| std::cmp::Reverse(group.len()));
        let mut listed: Vec<String> = groups
            .iter()
            .take(MAX_LISTED)
            .map(|group| format!("{} with “{}”", group.len(), group[0]))
            .collect();
        listed.extend((groups.len() > MAX_LISTED).then(|| "and others".to_owned()));
        (!listed.is_empty()).then(|| {
            format!(
                "Exercise {} has answers to an earlier version: {}.",
                exercise + 1,
                listed.join(", ")
            )
        })
    }

    /// RFC 4180, with the byte-order mark by which Excel knows UTF-8. If `link` is given, there is
    /// one more column for each exercise, with a link to the answer.
    pub fn csv(&self, link: Option<AnswerLink<'_>>) -> String {
        let count = self.exercises.len();
        let mut heading = vec![quoted("name")];
        heading.extend(self.exercises.iter().map(|title| quoted(title)));
        heading.extend(["total", "out of", "source", "remarks"].map(quoted));
        if link.is_some() {
            heading.extend((1..=count).map(|number| quoted(&format!("answer {number}"))));
        }
        heading.extend(["student number", "email", "time", "latest"].map(quoted));
        let mut csv = format!("\u{feff}{}\r\n", heading.join(","));
        for row in &self.rows {
            let mut fields = vec![quoted(&row.student.name)];
            fields.extend(row.cells.iter().map(|cell| points(cell.grade).to_owned()));
            fields.extend([row.total().to_string(), count.to_string()]);
            fields.extend([quoted(&row.source), quoted(&row.remarks.join(" "))]);
            for (link, (i, cell)) in link.into_iter().cycle().zip(row.cells.iter().enumerate()) {
                let address = (!cell.answer.is_empty()).then(|| link(i, cell));
                fields.push(quoted(&address.unwrap_or_default()));
            }
            let time = row.time.map(|time| time.to_string()).unwrap_or_default();
            let latest = row.is_latest.map_or("", |is_latest| if is_latest { "yes" } else { "no" });
            fields.extend([&row.student.number, &row.student.email, &time, latest].map(verbatim));
            csv += &(fields.join(",") + "\r\n");
        }
        for Refusal { source, reason, .. } in &self.refusals {
            let mut fields = vec![String::new(); heading.len()];
            fields[count + 3] = quoted(source);
            fields[count + 4] = quoted(&format!("Not marked: {reason}."));
            csv += &(fields.join(",") + "\r\n");
        }
        csv
    }
}

fn points(grade: Grade) -> &'static str {
    match grade {
        Grade::Right => "1",
        Grade::Wrong => "0",
        Grade::Unanswered => "",
        Grade::Unmarked => "?",
    }
}

/// A field that an import must find as it was given. It has no apostrophe, unless it could be evaluated.
fn verbatim(text: &str) -> String {
    let is_harmless = text.starts_with(char::is_alphanumeric)
        && text.chars().all(|c| c.is_alphanumeric() || "@.+-_/:' ".contains(c));
    if is_harmless { format!("\"{text}\"") } else { quoted(text) }
}

/// A field of text. Spreadsheets evaluate `=1+1` and convert `007` even in quotes, unless an
/// apostrophe comes first.
fn quoted(text: &str) -> String {
    let is_boolean = ["true", "false"].iter().any(|word| text.eq_ignore_ascii_case(word));
    let needs_guard = is_boolean || text.starts_with(|c: char| !c.is_alphabetic());
    let mut field = String::from(if needs_guard { "\"'" } else { "\"" });
    let mut may_begin_cell = false;
    for c in text.chars() {
        // Where the list separator is a semicolon, a spreadsheet begins a new cell after one.
        if may_begin_cell && "=+-@".contains(c) {
            field.push('\'');
        }
        may_begin_cell = c == ';' || (may_begin_cell && (c == ' ' || c == '"'));
        match c {
            '"' => field += "\"\"",
            _ => field.push(if c.is_control() { ' ' } else { c }),
        }
    }
    field + "\""
}
