//! What a student hands in, and its text form.
//!
//! Each answer stands with the statement that it answers, not with a number. So a sheet can be
//! reordered or corrected after it went out, and no answer is held against another exercise unawares.

use super::documents::Found;
use super::form::{Field, Form, FormError, is_break, one_line, write_field, write_if_any};
use super::sheet::MAX_EXERCISES;
use super::statement::Statement;
use super::time::Time;
use crate::reading::file::split_lines;
use crate::tasks::Task;

/// In characters. A longer name, number, address or title is cut.
const MAX_NAME: usize = 1_000;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct HandIn {
    pub student: Student,
    /// When the student last changed an answer, by the student's own clock.
    pub time: Option<Time>,
    /// The title of the sheet.
    pub sheet: String,
    /// The sheet's id, if it has one.
    pub id: String,
    pub responses: Vec<Response>,
}

/// Only the name is needed. Gradebooks match on the others.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Student {
    pub name: String,
    pub number: String,
    pub email: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Response {
    /// The exercise's id, if it has one.
    pub id: String,
    pub statement: Statement,
    /// It may be empty. It is read when it is marked, so that a damaged answer does not take the others with it.
    pub answer: String,
}

/// One thing that was given to be marked.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Submission {
    /// The name of its file.
    pub source: String,
    pub hand_in: Result<HandIn, FormError>,
}

impl Submission {
    /// The hand-ins that a file holds, or else why it holds none. Never empty.
    pub fn all_in(file: &str, text: &str) -> Vec<Submission> {
        let documents = Form::HandIn.documents(text);
        if documents.is_empty() {
            return vec![Submission {
                source: file.to_owned(),
                hand_in: Err(Form::HandIn.missing_from(text)),
            }];
        }
        let is_list = documents.len() > 1;
        let submission = |(number, Found { text, sender }): (usize, Found)| {
            let mut hand_in = text.and_then(|text| HandIn::read(&text));
            if let Ok(HandIn { student, time, .. }) = &mut hand_in {
                *time = time.or(sender.time);
                if student.email.is_empty() {
                    student.email = short(&sender.address);
                }
            }
            Submission {
                source: if is_list { format!("{file}, link {number}") } else { file.to_owned() },
                hand_in,
            }
        };
        (1..).zip(documents).map(submission).collect()
    }
}

impl HandIn {
    /// Unknown keys are ignored: nothing that a hand-in adds could change its marks.
    pub fn read(text: &str) -> Result<HandIn, FormError> {
        let is_whole = split_lines(text).any(|line| line.trim() == "end:");
        let fields = match Form::HandIn.fields(text) {
            Ok(_) | Err(FormError::NotAField { .. }) if !is_whole => Err(FormError::CutShort),
            fields => fields,
        }?;
        let mut sections = fields.chunk_by(|_, next| next.key != "exercise").peekable();
        let mut hand_in = HandIn::default();
        for field in sections.next_if(|section| section[0].key != "exercise").unwrap_or_default() {
            let value = short(&field.value());
            match field.key.as_str() {
                "name" => hand_in.student.name = value,
                "number" => hand_in.student.number = value,
                "email" => hand_in.student.email = value,
                "time" => hand_in.time = Time::read(&value),
                "sheet" => hand_in.sheet = value,
                "id" => hand_in.id = value,
                _ => {}
            }
        }
        for section in sections {
            if hand_in.responses.len() == MAX_EXERCISES {
                return Err(FormError::TooManyExercises(MAX_EXERCISES));
            }
            hand_in.responses.push(Response::read(section)?);
        }
        if hand_in.student.name.is_empty() { Err(FormError::NoName) } else { Ok(hand_in) }
    }

    pub fn write(&self) -> String {
        let mut text = Form::HandIn.header(1);
        write_field(&mut text, "name", &self.student.name);
        write_if_any(&mut text, "number", &self.student.number);
        write_if_any(&mut text, "email", &self.student.email);
        self.time.inspect(|time| write_field(&mut text, "time", &time.to_string()));
        write_field(&mut text, "sheet", &self.sheet);
        write_if_any(&mut text, "id", &self.id);
        for (number, response) in (1..).zip(&self.responses) {
            text += &format!("\nexercise: {number}\n");
            text += &response.write();
        }
        text + "\nend:\n"
    }
}

impl Response {
    /// Its lines in a hand-in.
    pub fn write(&self) -> String {
        let mut text = String::new();
        write_if_any(&mut text, "id", &self.id);
        self.statement.write(&mut text, true);
        write_answer(&mut text, &self.answer);
        text
    }

    /// Reads what [`Response::write`] wrote.
    pub fn from_text(text: &str) -> Result<Response, FormError> {
        Response::read(&Form::HandIn.fields(&(Form::HandIn.header(1) + text))?)
    }

    fn read(fields: &[Field]) -> Result<Response, FormError> {
        let mut response = Response::default();
        for field in fields {
            match field.key.as_str() {
                "name" => {
                    return Err(FormError::RepeatedKey {
                        line: field.line,
                        key: field.key.clone(),
                    });
                }
                "id" => response.id = field.value(),
                _ => _ = response.statement.set(field)?,
            }
        }
        if let Some(field) = fields.iter().rfind(|field| field.key == "answer") {
            response.answer = read_answer(field, response.statement.task);
        }
        Ok(response)
    }
}

pub(super) fn short(text: &str) -> String {
    one_line(text).chars().take(MAX_NAME).collect()
}

/// An answer of several lines has a `>` before each, so that none can pass for a field.
fn write_answer(text: &mut String, answer: &str) {
    if !answer.contains('\n') {
        return write_field(text, "answer", answer);
    }
    write_field(text, "answer", "");
    for line in answer.trim_end().lines() {
        text.extend([format!("  > {}", line.replace(is_break, " ")).trim_end(), "\n"]);
    }
}

fn read_answer(field: &Field, task: Task) -> String {
    let lines = field.lines().skip_while(|line| line.is_empty());
    if field.lines().next() == Some("") && lines.clone().all(|line| line.starts_with('>')) {
        lines
            .map(|line| line.strip_prefix("> ").unwrap_or(&line[1..]))
            .collect::<Vec<_>>()
            .join("\n")
    } else if task == Task::Derivation {
        lines.collect::<Vec<_>>().join("\n")
    } else {
        field.value()
    }
}
