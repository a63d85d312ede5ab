//! What a student hands in, and its text form.
//!
//! Each answer stands with the statement that it answers, not with a number. So a sheet can be
//! reordered or reworded after it went out, and no answer is ever held against another exercise.

use super::answer::Answer;
use super::form::{Form, FormError, write_field};
use super::statement::Statement;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct HandIn {
    pub name: String,
    /// The title of the sheet, for messages only.
    pub sheet: String,
    pub responses: Vec<Response>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Response {
    pub statement: Statement,
    /// The text of an [`Answer`], or empty. It is read when it is marked, so that a damaged answer
    /// does not take the others with it.
    pub answer: String,
}

impl Response {
    pub fn new(statement: &Statement, answer: Option<&Answer>) -> Response {
        let answer = answer.map(Answer::to_string).unwrap_or_default();
        Response { statement: statement.clone(), answer }
    }
}

impl HandIn {
    /// Unknown keys are ignored: nothing that a hand-in adds could change its marks.
    pub fn read(text: &str) -> Result<HandIn, FormError> {
        let fields = Form::HandIn.fields(text);
        let is_whole = text.lines().any(|line| line.trim() == "end:");
        let fields = match fields {
            Ok(_) | Err(FormError::NotAField { .. }) if !is_whole => Err(FormError::CutShort),
            fields => fields,
        }?;
        let mut hand_in = HandIn { name: String::new(), sheet: String::new(), responses: vec![] };
        for field in fields {
            match (field.key.as_str(), hand_in.responses.last_mut()) {
                ("name", None) => hand_in.name = field.value,
                ("name", Some(_)) => {
                    return Err(FormError::RepeatedKey { line: field.line, key: field.key });
                }
                ("sheet", None) => hand_in.sheet = field.value,
                ("exercise", _) => {
                    hand_in.responses.push(Response::new(&Statement::default(), None))
                }
                ("answer", Some(response)) => response.answer = field.value,
                (_, Some(response)) => _ = response.statement.set(&field)?,
                (_, None) => {}
            }
        }
        if hand_in.name.is_empty() { Err(FormError::NoName) } else { Ok(hand_in) }
    }

    pub fn write(&self) -> String {
        let mut text = Form::HandIn.header();
        write_field(&mut text, "name", &self.name);
        write_field(&mut text, "sheet", &self.sheet);
        for (number, response) in (1..).zip(&self.responses) {
            text += &format!("\nexercise: {number}\n");
            response.statement.write(&mut text);
            write_field(&mut text, "answer", &response.answer);
        }
        text + "\nend:\n"
    }
}
