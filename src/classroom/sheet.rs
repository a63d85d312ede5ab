//! A lecturer's sheet of exercises, and its text form.
//!
//! Invariant: reading what [`Sheet::write`] wrote gives the same sheet, but for spaces at the ends
//! of lines. A misspelt key is an error, since ignoring `logc:` would set another exercise.

use super::built_in;
use super::form::{Field, Form, FormError, MAX_DOCUMENT, write_field, write_if_any};
use super::statement::Statement;
use crate::tasks::{FormulaRole, Task};

pub(crate) const MAX_EXERCISES: usize = 100;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sheet {
    /// What stays the same through corrections. It may be empty: see [`super::outline`].
    pub id: String,
    pub title: String,
    /// Notes are in the markup of [`super::note`].
    pub note: String,
    pub exercises: Vec<Exercise>,
}

/// All but the statement may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Exercise {
    pub id: String,
    pub title: String,
    pub note: String,
    pub statement: Statement,
    /// From 1, the easiest, to 3.
    pub level: Option<u8>,
    /// The idea behind the answer, shown once there is a mark.
    pub insight: String,
}

impl Exercise {
    /// Doubts about whether it asks what the lecturer meant. Each is a sentence without its full stop.
    pub fn doubts(&self) -> Vec<String> {
        let mut doubts = self.statement.doubts();
        if self.statement.task.spec().formula == FormulaRole::Hidden && self.note.trim().is_empty()
        {
            doubts.push(
                "students do not see the formula, and no note gives them a sentence to write"
                    .to_owned(),
            );
        }
        doubts
    }

    /// What a lecturer's sheet takes over from a built-in exercise.
    pub fn as_homework(&self) -> Exercise {
        Exercise {
            title: self.title.clone(),
            note: self.note.clone(),
            statement: self.statement.clone(),
            ..Exercise::default()
        }
    }
}

impl Sheet {
    /// Checks the form only. [`Sheet::first_fault`] checks the formulas and the models.
    pub fn read(text: &str) -> Result<Sheet, FormError> {
        let fields = Form::Sheet.fields(text)?;
        if fields.iter().filter(|field| field.key == "exercise").count() > MAX_EXERCISES {
            return Err(FormError::TooManyExercises(MAX_EXERCISES));
        }
        let mut sections = fields.chunk_by(|_, next| next.key != "exercise").peekable();
        let head = sections.next_if(|section| section[0].key != "exercise").unwrap_or_default();
        // The head is read like an exercise. Its statement is the default for all the others.
        let head = read_section(head, "title", Statement::default())?;
        let mut exercises: Vec<Exercise> = Vec::new();
        for section in sections {
            let mut exercise = read_section(section, "exercise", head.statement.clone())?;
            let Statement { task, fields: given, .. } = &mut exercise.statement;
            if let Some(Field { line, key, .. }) = section
                .iter()
                .find(|field| given.contains_key(&field.key) && !task.takes(&field.key))
            {
                return Err(FormError::KeyOfAnotherTask {
                    line: *line,
                    key: key.clone(),
                    task: *task,
                });
            }
            given.retain(|key, value| task.takes(key) && !value.is_empty());
            let is_taken =
                !exercise.id.is_empty() && exercises.iter().any(|other| other.id == exercise.id);
            if let Some(field) = section.iter().find(|field| is_taken && field.key == "id") {
                return Err(field.must_be("different for each exercise"));
            }
            exercises.push(exercise);
            // A long default is repeated in every exercise.
            if exercises.iter().map(|exercise| exercise.statement.size()).sum::<usize>()
                > MAX_DOCUMENT
            {
                return Err(FormError::TooLong);
            }
        }
        Ok(Sheet { id: head.id, title: head.title, note: head.note, exercises })
    }

    /// The first sheet in a file, which may be a link or a mail.
    pub fn find_in(text: &str) -> Result<Sheet, FormError> {
        let found = Form::Sheet.documents(text).into_iter().next();
        Sheet::read(&found.ok_or_else(|| Form::Sheet.missing_from(text))?.text?)
    }

    pub fn write(&self) -> String {
        let mut text = Form::Sheet.header(if self.fits_version_1() { 1 } else { 2 });
        write_field(&mut text, "title", &self.title);
        write_if_any(&mut text, "id", &self.id);
        write_note(&mut text, &self.note);
        for exercise in &self.exercises {
            text.push('\n');
            write_field(&mut text, "exercise", &exercise.title);
            write_if_any(&mut text, "id", &exercise.id);
            exercise.level.inspect(|level| write_field(&mut text, "level", &level.to_string()));
            exercise.statement.write(&mut text, true);
            write_note(&mut text, &exercise.note);
            write_if_any(&mut text, "insight", &exercise.insight);
        }
        text
    }

    /// Whether a release that knows only version 1 has all its keys and tasks. If not, that release says
    /// that the sheet comes from a newer one.
    fn fits_version_1(&self) -> bool {
        let fits = |Exercise { id, statement, level, insight, .. }: &Exercise| {
            let is_old = matches!(statement.task, Task::Predict | Task::Model | Task::Axiom)
                || statement.task.has_windows();
            is_old
                && statement.fields.is_empty()
                && id.is_empty()
                && level.is_none()
                && insight.is_empty()
        };
        self.id.is_empty() && self.exercises.iter().all(fits)
    }

    /// Why the first exercise that cannot be set cannot, with its number.
    pub fn first_fault(&self) -> Option<String> {
        let mut numbered = (1..).zip(&self.exercises);
        numbered.find_map(|(number, exercise)| {
            Some(format!("exercise {number}: {}", exercise.statement.checked().err()?))
        })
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
) -> Result<Exercise, FormError> {
    let mut exercise = Exercise { statement, ..Exercise::default() };
    // The other fields change a built-in exercise, wherever they stand.
    if let Some(field) = fields.iter().find(|field| field.key == "builtin") {
        let (sheet, position) = built_in::find(&field.value())
            .ok_or_else(|| field.must_be("the id of a built-in exercise"))?;
        exercise = sheet.exercises[position].as_homework();
    }
    let mut note: Vec<String> = exercise.note.lines().map(String::from).collect();
    let mut seen: Vec<&str> = Vec::new();
    for field in fields {
        let Field { line, key, .. } = field;
        if key == "note" {
            note.push(field.value());
            continue;
        }
        if seen.contains(&key.as_str()) {
            return Err(FormError::RepeatedKey { line: *line, key: key.clone() });
        }
        seen.push(key);
        match (key.as_str(), field.value()) {
            ("builtin", _) => {}
            ("id", id) => exercise.id = id,
            ("insight", insight) if title_key == "exercise" => exercise.insight = insight,
            ("level", level) if title_key == "exercise" => {
                let level = level.parse().ok().filter(|level| (1..=3).contains(level));
                exercise.level = Some(level.ok_or_else(|| field.must_be("1, 2 or 3"))?);
            }
            (key, title) if key == title_key && !title.is_empty() => exercise.title = title,
            (key, _) if key == title_key || exercise.statement.set(field)? => {}
            _ => return Err(FormError::UnknownKey { line: *line, key: key.clone() }),
        }
    }
    exercise.note = note.join("\n");
    Ok(exercise)
}

fn write_note(text: &mut String, note: &str) {
    note.trim().lines().for_each(|line| write_field(text, "note", line));
}
