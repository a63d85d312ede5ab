//! A lecturer's sheet of exercises, and its text form.
//!
//! Invariant: reading what [`Sheet::write`] wrote gives the same sheet, but for spaces at the ends
//! of lines. A misspelt key is an error, since ignoring `logc:` would set another exercise.

use super::form::{Field, Form, FormError, write_field};
use super::statement::{Statement, StatementError};
use crate::learn::exercises::{EXERCISES, Exercise};

pub(crate) const MAX_EXERCISES: usize = 100;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sheet {
    pub title: String,
    /// Notes are in the markup of [`super::note`].
    pub note: String,
    pub exercises: Vec<SheetExercise>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct SheetExercise {
    /// It may be empty.
    pub title: String,
    pub note: String,
    pub statement: Statement,
}

impl From<&Exercise> for SheetExercise {
    fn from(exercise: &Exercise) -> SheetExercise {
        SheetExercise {
            title: exercise.title.to_owned(),
            note: String::new(),
            statement: Statement::of(exercise),
        }
    }
}

impl Sheet {
    /// Checks the form only. [`Sheet::first_fault`] checks the formulas.
    pub fn read(text: &str) -> Result<Sheet, FormError> {
        let fields = Form::Sheet.fields(text)?;
        let mut sections = fields.chunk_by(|_, next| next.key != "exercise").peekable();
        let head = sections.next_if(|section| section[0].key != "exercise").unwrap_or_default();
        // The head is read like an exercise. Its statement is the default for all the others.
        let head = read_section(head, "title", Statement::default())?;
        let read = |section| read_section(section, "exercise", head.statement.clone());
        let exercises = sections.map(read).collect::<Result<Vec<_>, _>>()?;
        if exercises.len() > MAX_EXERCISES {
            return Err(FormError::TooManyExercises(MAX_EXERCISES));
        }
        Ok(Sheet { title: head.title, note: head.note, exercises })
    }

    pub fn write(&self) -> String {
        let mut text = Form::Sheet.header();
        write_field(&mut text, "title", &self.title);
        write_note(&mut text, &self.note);
        for exercise in &self.exercises {
            text.push('\n');
            write_field(&mut text, "exercise", &exercise.title);
            exercise.statement.write(&mut text);
            write_note(&mut text, &exercise.note);
        }
        text
    }

    /// The first exercise that cannot be set, counted from 1, and why.
    pub fn first_fault(&self) -> Option<(usize, StatementError)> {
        let mut numbered = (1..).zip(&self.exercises);
        numbered.find_map(|(number, exercise)| Some((number, exercise.statement.settable().err()?)))
    }

    /// Such as "Exercise 2: The detour".
    pub fn heading(&self, position: usize) -> String {
        let title = &self.exercises[position].title;
        let separator = if title.is_empty() { "" } else { ": " };
        format!("Exercise {}{separator}{title}", position + 1)
    }
}

fn read_section(
    fields: &[Field],
    title_key: &str,
    statement: Statement,
) -> Result<SheetExercise, FormError> {
    let mut exercise = SheetExercise { statement, ..SheetExercise::default() };
    let mut note = Vec::new();
    // The other fields change a built-in exercise, wherever they stand.
    if let Some(field) = fields.iter().find(|field| field.key == "builtin") {
        let built_in = EXERCISES.iter().find(|exercise| exercise.id == field.value);
        exercise = built_in.ok_or_else(|| field.must_be("the id of a built-in exercise"))?.into();
    }
    for (i, field) in fields.iter().enumerate() {
        let Field { line, key, value } = field;
        if key == "note" {
            note.push(value.as_str());
        } else if fields[..i].iter().any(|earlier| earlier.key == *key) {
            return Err(FormError::RepeatedKey { line: *line, key: key.clone() });
        } else if key == title_key {
            if !value.is_empty() {
                exercise.title.clone_from(value);
            }
        } else if key != "builtin" && !exercise.statement.set(field)? {
            return Err(FormError::UnknownKey { line: *line, key: key.clone() });
        }
    }
    exercise.note = note.join("\n");
    Ok(exercise)
}

fn write_note(text: &mut String, note: &str) {
    note.trim().lines().for_each(|line| write_field(text, "note", line));
}
