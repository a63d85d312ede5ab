//! What a student's browser keeps of a sheet: its latest version, the drafts, and what was handed in.
//!
//! A draft is stored under the sheet's *home*, which is the title that it had when it was first opened
//! here, and under the statement that it answers. So a new title moves no draft.
//!
//! Invariant: opening a corrected sheet deletes no draft, and gives none to another statement
//! unawares. An answer to an exercise that has changed stays with the statement that it answered, in
//! the hand-in too, until the student answers again.

use std::rc::Rc;

use crate::classroom::documents::checksum;
use crate::classroom::form::one_line;
use crate::classroom::hand_in::{HandIn, Response, Student};
use crate::classroom::outline::{Counterpart, Outline};
use crate::classroom::sheet::{Exercise, Sheet};
use crate::classroom::statement::Statement;
use crate::classroom::time::Time;
use crate::session::storage::Storage;

/// These are followed by the id of an exercise. The second holds the normal text of its earlier statement.
pub(crate) const DRAFT: &str = "lucarne-draft-1 ";
const EARLIER: &str = "lucarne-earlier-1 ";
/// These are followed by a home.
const SHEET: &str = "lucarne-sheet ";
const CHANGED_AT: &str = "lucarne-changed-at ";
const HANDED_IN: &str = "lucarne-handed-in ";
const STUDENT: [&str; 3] = ["lucarne-name", "lucarne-number", "lucarne-email"];

#[derive(Debug)]
pub(crate) struct Homework {
    pub sheet: Rc<Sheet>,
    home: String,
    /// For each exercise, what its keys in the storage end with.
    ids: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Draft {
    /// Empty if there is none.
    pub answer: String,
    /// What it answers, if the exercise has changed since.
    pub earlier: Option<Statement>,
}

impl Homework {
    fn new(sheet: Rc<Sheet>, home: &str) -> Homework {
        let ids = sheet
            .exercises
            .iter()
            .map(|exercise| id_prefix(home) + &exercise.statement.normal_text())
            .collect();
        Homework { sheet, home: home.to_owned(), ids }
    }

    /// The sheets that have been opened in this browser, each in the version that was opened last.
    pub fn all(storage: &Storage) -> Vec<Homework> {
        let stored = storage.under(SHEET);
        stored
            .filter_map(|(key, text)| {
                Some(Homework::new(Sheet::read(text).ok()?.into(), &key[SHEET.len()..]))
            })
            .collect()
    }

    /// The sheet that the hand-in answers, if it bears the name of this browser's student.
    pub fn handed_in_as(hand_in: &HandIn, storage: &Storage) -> Option<Homework> {
        let is_own = one_line(&student(storage).name) == hand_in.student.name;
        Homework::all(storage)
            .into_iter()
            .find(|homework| is_own && homework.sheet.is_answered_by(hand_in))
    }

    /// Stores the sheet in place of its last version, and takes over the drafts of that.
    pub fn open(sheet: &Rc<Sheet>, storage: &mut Storage) -> Homework {
        let text = sheet.write();
        if let Some((key, _)) = storage.under(SHEET).find(|(_, stored)| **stored == text) {
            return Homework::new(sheet.clone(), &key[SHEET.len()..]);
        }
        let outline = Outline::of(sheet);
        let paired = Homework::all(storage)
            .into_iter()
            .map(|last| (outline.pair(&Outline::of(&last.sheet)), last));
        let versions = paired.filter(|(pairing, _)| pairing.is_same_sheet);
        let last = versions.max_by_key(|(pairing, last)| {
            (last.sheet.title == sheet.title, pairing.counterparts.iter().flatten().count())
        });
        let is_title_taken =
            !sheet.id.is_empty() && storage.get(&format!("{SHEET}{}", sheet.title)).is_some();
        let new_home = if is_title_taken {
            format!("{} {}", sheet.title, sheet.id)
        } else {
            sheet.title.clone()
        };
        let homework =
            Homework::new(sheet.clone(), last.as_ref().map_or(&new_home, |(_, last)| &last.home));
        if let Some((pairing, last)) = &last {
            homework.point_at_earlier(last, &pairing.counterparts, storage);
        }
        homework.adopt_respelt(storage);
        storage.set(&homework.key(SHEET), Some(text));
        homework
    }

    /// Notes for each exercise that has no draft which statement its last draft answered.
    fn point_at_earlier(
        &self,
        last: &Homework,
        counterparts: &[Option<Counterpart>],
        storage: &mut Storage,
    ) {
        let answered = |j: usize| match storage.get(&last.draft_key(j)) {
            Some(_) => Some(last.sheet.exercises[j].statement.normal_text()),
            None => storage.get(&last.earlier_key(j)).map(String::from),
        };
        let pointer = |(i, counterpart): (usize, &Option<Counterpart>)| {
            let (Counterpart::Unchanged(j) | Counterpart::Changed(j)) = (*counterpart)?;
            Some((
                self.earlier_key(i),
                answered(j).filter(|_| storage.get(&self.draft_key(i)).is_none())?,
            ))
        };
        let pointers: Vec<_> = counterparts.iter().enumerate().filter_map(pointer).collect();
        pointers.into_iter().for_each(|(key, text)| storage.set(&key, Some(text)));
    }

    /// Moves each draft whose statement is now spelt in another way, as when `mono` becomes `KDe`.
    fn adopt_respelt(&self, storage: &mut Storage) {
        let prefix = DRAFT.to_owned() + &id_prefix(&self.home);
        let loose = storage
            .under(&prefix)
            .filter(|(key, _)| !self.ids.iter().any(|id| *id == key[DRAFT.len()..]));
        let with_identity = |(key, answer): (&String, &String)| {
            Some((Statement::read(&key[prefix.len()..])?.identity(), key.clone(), answer.clone()))
        };
        let loose: Vec<_> = loose.filter_map(with_identity).collect();
        for (i, exercise) in self.sheet.exercises.iter().enumerate().filter(|_| !loose.is_empty()) {
            let identity = exercise.statement.identity();
            if let Some((_, key, answer)) = loose
                .iter()
                .find(|draft| draft.0 == identity)
                .filter(|_| storage.get(&self.draft_key(i)).is_none())
            {
                storage.set(&self.draft_key(i), Some(answer.clone()));
                storage.set(&self.earlier_key(i), None);
                storage.set(key, None);
            }
        }
    }

    pub fn id(&self, position: usize) -> &str {
        &self.ids[position]
    }

    fn key(&self, prefix: &str) -> String {
        format!("{prefix}{}", self.home)
    }

    fn draft_key(&self, position: usize) -> String {
        format!("{DRAFT}{}", self.ids[position])
    }

    fn earlier_key(&self, position: usize) -> String {
        format!("{EARLIER}{}", self.ids[position])
    }

    pub fn draft(&self, position: usize, storage: &Storage) -> Draft {
        let own = storage
            .get(&self.draft_key(position))
            .map(|answer| Draft { answer: answer.to_owned(), earlier: None });
        let earlier = || {
            let text = storage.get(&self.earlier_key(position))?;
            let answer = storage.get(&format!("{DRAFT}{}{text}", id_prefix(&self.home)))?;
            Some(Draft { answer: answer.to_owned(), earlier: Some(Statement::read(text)?) })
        };
        own.or_else(earlier).unwrap_or_default()
    }

    /// `None` clears the answer.
    pub fn save(&self, position: usize, answer: Option<String>, storage: &mut Storage) {
        let before = self.draft(position, storage);
        storage.set(&self.draft_key(position), answer);
        storage.set(&self.earlier_key(position), None);
        if self.draft(position, storage) != before {
            storage.set(&self.key(CHANGED_AT), Some(Time::now().to_string()));
        }
    }

    /// The drafts as they would be handed in. `None` without a name.
    pub fn hand_in(&self, storage: &Storage) -> Option<HandIn> {
        let Student { name, number, email } = student(storage);
        let student =
            Student { name: one_line(&name), number: one_line(&number), email: one_line(&email) };
        let response = |(i, exercise): (usize, &Exercise)| match self.draft(i, storage) {
            Draft { answer, earlier: None } => {
                Response { id: exercise.id.clone(), statement: exercise.statement.clone(), answer }
            }
            Draft { answer, earlier: Some(statement) } => {
                Response { id: exercise.lasting_id(), statement, answer }
            }
        };
        (!student.name.is_empty()).then(|| HandIn {
            student,
            time: storage.get(&self.key(CHANGED_AT)).and_then(Time::read),
            sheet: self.sheet.title.clone(),
            id: self.sheet.id.clone(),
            responses: self.sheet.exercises.iter().enumerate().map(response).collect(),
        })
    }

    /// The student has copied or saved the hand-in.
    pub fn note_handed_in(&self, storage: &mut Storage) {
        let sums: Vec<String> =
            (0..self.ids.len()).map(|i| self.draft_checksum(i, storage)).collect();
        storage.set(&self.key(HANDED_IN), Some(sums.join(" ")));
    }

    /// Of the answer and the exercise's meaning, so that it outlasts a change of spelling or of order.
    fn draft_checksum(&self, position: usize, storage: &Storage) -> String {
        let Draft { answer, earlier } = self.draft(position, storage);
        response_checksum(
            earlier.as_ref().unwrap_or(&self.sheet.exercises[position].statement),
            &answer,
        )
    }

    /// What tells the answers of the hand-in that was copied or saved last.
    pub fn handed_in<'a>(&self, storage: &'a Storage) -> Option<&'a str> {
        storage.get(&self.key(HANDED_IN))
    }

    /// Whether a hand-in with these `checksums` lacks the draft at this position, or holds one that was cleared.
    pub fn has_changed(&self, position: usize, checksums: &str, storage: &Storage) -> bool {
        let Draft { answer, .. } = self.draft(position, storage);
        let was_answered = || {
            checksums.contains(
                &response_checksum(&self.sheet.exercises[position].statement, "")[..=SUM_DIGITS],
            )
        };
        !checksums.contains(&self.draft_checksum(position, storage))
            && (!answer.is_empty() || was_answered())
    }
}

const SUM_DIGITS: usize = 8;

/// The checksum of the statement, a colon, and that of the answer.
fn response_checksum(statement: &Statement, answer: &str) -> String {
    let words: Vec<&str> = answer.split_whitespace().collect();
    format!(
        "{}:{}",
        checksum(statement.identity().as_bytes()),
        checksum(words.join(" ").as_bytes())
    )
}

/// As [`Homework::handed_in`] would give them.
pub(crate) fn checksums(hand_in: &HandIn) -> String {
    hand_in
        .responses
        .iter()
        .map(|response| response_checksum(&response.statement, &response.answer))
        .collect::<Vec<_>>()
        .join(" ")
}

fn id_prefix(home: &str) -> String {
    format!("sheet: {home}\n")
}

/// As the student typed it.
pub(crate) fn student(storage: &Storage) -> Student {
    let [name, number, email] = STUDENT.map(|key| storage.get(key).unwrap_or_default().to_owned());
    Student { name, number, email }
}

pub(super) fn set_student(Student { name, number, email }: Student, storage: &mut Storage) {
    STUDENT
        .into_iter()
        .zip([name, number, email])
        .for_each(|(key, value)| storage.set(key, Some(value).filter(|value| !value.is_empty())));
}
