//! The lecturer's own sheet and the hand-ins to it, and the sheets that a student has opened.
//!
//! Invariant: the table of marks is a function of the own sheet, the solver's verdicts on it, and the
//! hand-ins. It is dropped whenever one of those changes, and worked out again when it is next shown.

use std::cell::OnceCell;
use std::rc::Rc;

use super::grading::{Submission, marks};
use super::lesson::Lesson;
use super::link::{Chapter, Link};
use super::storage::Storage;
use super::{Dialog, Session};
use crate::classroom::form::{Form, FormError, checksum, one_line};
use crate::classroom::hand_in::{HandIn, Response};
use crate::classroom::key::Key;
use crate::classroom::marks::Marks;
use crate::classroom::sheet::{MAX_EXERCISES, Sheet, SheetExercise};
use crate::question::Question;

const OWN_SHEET: &str = "lucarne-own-sheet";
const REPLACED_SHEET: &str = "lucarne-replaced-sheet";
/// Followed by the title.
const OPENED_SHEET: &str = "lucarne-sheet ";
const HAND_IN: &str = "lucarne-hand-in ";
const NAME: &str = "lucarne-name";
/// The source of a hand-in that came in no file.
const LINK: &str = "a link";

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ClassAction {
    /// The own sheet after a small change.
    Write(Sheet),
    /// The own sheet after a change that can be taken back.
    Replace(Sheet),
    /// Takes back the last replacement.
    Restore,
    Add(SheetExercise),
    /// Text with links to hand-ins in it.
    Paste(String),
    RemoveHandIns,
    /// Opens the answer in this row and column of the marks.
    Review {
        row: usize,
        exercise: usize,
    },
    /// The student's name.
    Name(String),
    /// Clears the answer to the open exercise.
    StartAgain,
}

#[derive(Default)]
pub(crate) struct Classroom {
    pub sheet: Rc<Sheet>,
    /// The own sheet before the last replacement.
    pub replaced: Option<Rc<Sheet>>,
    pub key: Key,
    /// What was given to be marked but is no hand-in. The hand-ins themselves are in the storage.
    damaged: Vec<Submission>,
    marks: OnceCell<Rc<Marks>>,
    /// What the last file or paste came to.
    pub report: String,
    /// Why the last sheet that was given could not be read.
    pub complaint: String,
    /// The row and the column of the answer that was opened last.
    pub last_reviewed: Option<(usize, usize)>,
}

impl Classroom {
    /// Reads the own sheet from the storage, and drops what was worked out from the storage.
    pub(super) fn reload(&mut self, storage: &Storage) {
        let stored = |key| storage.get(key).and_then(|text| Sheet::read(text).ok());
        self.replaced = stored(REPLACED_SHEET).map(Rc::new);
        self.set_sheet(stored(OWN_SHEET).unwrap_or_default().into());
    }

    fn set_sheet(&mut self, sheet: Rc<Sheet>) {
        self.key = self.key.renewed(&sheet);
        self.sheet = sheet;
        self.marks.take();
    }

    pub(super) fn receive(&mut self, question: &Question, has_model: Option<bool>) {
        self.key.receive(question, has_model);
        self.marks.take();
    }
}

impl Session {
    pub(super) fn reduce_class(&mut self, action: ClassAction) {
        match action {
            ClassAction::Write(sheet) => self.set_own_sheet(sheet.into()),
            ClassAction::Replace(sheet) => self.replace_own_sheet(sheet),
            ClassAction::Restore => {
                if let Some(sheet) = self.classroom.replaced.take() {
                    self.replace_own_sheet(Rc::unwrap_or_clone(sheet));
                }
            }
            ClassAction::Add(exercise) => {
                let mut sheet = (*self.classroom.sheet).clone();
                sheet.exercises.push(exercise);
                sheet.exercises.truncate(MAX_EXERCISES);
                self.set_own_sheet(sheet.into());
                self.view.dialog = Some(Dialog::WriteSheet);
            }
            ClassAction::Paste(text) => self.take_files(&[(String::new(), text)]),
            ClassAction::RemoveHandIns => {
                let keys: Vec<String> =
                    self.storage.under(HAND_IN).map(|(key, _)| key.clone()).collect();
                keys.iter().for_each(|key| self.storage.set(key, None));
                self.classroom.damaged.clear();
                self.classroom.report.clear();
                self.classroom.marks.take();
            }
            ClassAction::Review { row, exercise } => _ = self.review(row, exercise),
            ClassAction::Name(name) => self.storage.set(NAME, Some(name)),
            ClassAction::StartAgain => {
                self.discard_draft();
                self.reopen_lesson();
            }
        }
    }

    pub(super) fn follow_storage(&mut self, key: String, value: Option<String>) {
        let is_homework = self.lessons.open.as_ref().is_some_and(Lesson::is_homework);
        // A hand-in is made of the stored drafts, so the screen must not show another answer.
        let is_stale = is_homework && self.is_open_draft(&key);
        let concerns_marks = key == OWN_SHEET || key.starts_with(HAND_IN);
        self.storage.absorb(key, value);
        if concerns_marks {
            self.classroom.reload(&self.storage);
        }
        if is_stale {
            self.reopen_lesson();
        }
    }

    fn set_own_sheet(&mut self, sheet: Rc<Sheet>) {
        self.storage.set(OWN_SHEET, Some(sheet.write()));
        self.classroom.complaint.clear();
        self.classroom.set_sheet(sheet);
    }

    fn replace_own_sheet(&mut self, sheet: Sheet) {
        let old = self.classroom.sheet.clone();
        if *old != sheet {
            self.classroom.replaced = (*old != Sheet::default()).then_some(old);
            let kept = self.classroom.replaced.as_deref().map(Sheet::write);
            self.storage.set(REPLACED_SHEET, kept);
            self.set_own_sheet(sheet.into());
        }
    }

    pub fn student_name(&self) -> &str {
        self.storage.get(NAME).unwrap_or_default()
    }

    /// The drafts of a sheet as they would be handed in. `None` without a name.
    pub fn hand_in(&self, sheet: &Sheet) -> Option<HandIn> {
        let name = one_line(self.student_name());
        let drafts = sheet.exercises.iter().zip(self.drafts(sheet));
        let responses =
            drafts.map(|(e, draft)| Response::new(&e.statement, draft.as_ref())).collect();
        (!name.is_empty()).then(|| HandIn { name, sheet: sheet.title.clone(), responses })
    }

    /// The sheets that have been opened in this browser: for each title, the latest.
    pub fn opened_sheets(&self) -> Vec<Rc<Sheet>> {
        let texts = self.storage.under(OPENED_SHEET);
        texts.filter_map(|(_, text)| Sheet::read(text).ok().map(Rc::new)).collect()
    }

    pub(super) fn remember_sheet(&mut self, sheet: &Sheet) {
        self.storage.set(&format!("{OPENED_SHEET}{}", sheet.title), Some(sheet.write()));
    }

    pub fn marks(&self) -> &Rc<Marks> {
        let classroom = &self.classroom;
        classroom.marks.get_or_init(|| {
            let stored = self.storage.under(HAND_IN).map(|(_, value)| {
                let (source, text) = value.split_once('\n').unwrap_or_default();
                Submission { source: source.to_owned(), hand_in: HandIn::read(text) }
            });
            let pile: Vec<Submission> = stored.chain(classroom.damaged.iter().cloned()).collect();
            marks(&classroom.sheet, &classroom.key, &pile).into()
        })
    }

    pub fn hand_in_count(&self) -> usize {
        self.storage.under(HAND_IN).count()
    }

    /// Whether [`Session::take_files`] is the way to open these.
    pub(super) fn are_for_class(&self, files: &[(String, String)]) -> bool {
        let is_form = |(_, text): &(String, String)| {
            [Form::Sheet, Form::HandIn].iter().any(|form| !form.documents(text).is_empty())
        };
        self.is_lecturing() || files.iter().any(is_form)
    }

    pub(super) fn is_lecturing(&self) -> bool {
        matches!(self.view.dialog, Some(Dialog::WriteSheet | Dialog::Marks))
    }

    /// Takes sheets and hand-ins, each as a file's name and its text. Links have no name.
    pub(super) fn take_files(&mut self, files: &[(String, String)]) {
        let mut sheets = Vec::new();
        let mut pile = Vec::new();
        for (name, text) in files {
            let source = if name.is_empty() { LINK.to_owned() } else { one_line(name) };
            let has_hand_ins = !Form::HandIn.documents(text).is_empty();
            let is_writing = self.view.dialog == Some(Dialog::WriteSheet);
            match Form::Sheet.documents(text).into_iter().next() {
                // A mail with a hand-in may quote a sheet, which need not be the lecturer's.
                _ if has_hand_ins => pile.extend(Submission::all_in(&source, text)),
                Some(document) => {
                    sheets.push((source, document.and_then(|text| Sheet::read(&text))))
                }
                None if is_writing => sheets.push((source, Err(FormError::NoHeader(Form::Sheet)))),
                None => pile.extend(Submission::all_in(&source, text)),
            }
        }
        self.classroom.report.clear();
        self.classroom.complaint.clear();
        // Among hand-ins, a sheet may be a student's. It replaces the lecturer's only if dropped alone.
        let keeps_own = !pile.is_empty() && !self.classroom.sheet.exercises.is_empty();
        for (source, sheet) in sheets {
            match sheet {
                Ok(_) if keeps_own => {
                    self.classroom.report += &format!("{source} is a sheet, and was passed over. ")
                }
                Ok(sheet) if self.is_lecturing() || !pile.is_empty() => {
                    self.replace_own_sheet(sheet)
                }
                Ok(sheet) => self.open_sheet(sheet),
                Err(error) => {
                    self.classroom.complaint =
                        format!("{source} could not be read as a sheet: {error}.");
                    if !self.is_lecturing() {
                        self.view.dialog = None;
                        self.view.notice = Some(self.classroom.complaint.clone());
                    }
                }
            }
        }
        if !pile.is_empty() {
            self.add_to_pile(pile);
        }
    }

    /// Opens a sheet for a student. One that nobody could work on is opened for mending.
    fn open_sheet(&mut self, sheet: Sheet) {
        if sheet.exercises.is_empty() || sheet.first_fault().is_some() {
            self.replace_own_sheet(sheet);
            self.view.dialog = Some(Dialog::WriteSheet);
        } else {
            self.begin(Chapter::Sheet(sheet.into(), None));
        }
    }

    fn add_to_pile(&mut self, pile: Vec<Submission>) {
        let before = self.hand_in_count();
        let mut readable = 0;
        for submission in pile {
            let Ok(hand_in) = &submission.hand_in else {
                self.classroom.damaged.retain(|known| *known != submission);
                self.classroom.damaged.push(submission);
                continue;
            };
            readable += 1;
            // The same file or link, given twice, is one hand-in.
            let file = submission.source.split(", link ").next().unwrap_or_default();
            let value = format!("{file}\n{}", hand_in.write());
            let key = format!("{HAND_IN}{} {}", checksum(value.as_bytes()), hand_in.name);
            self.storage.set(&key, Some(value));
            self.classroom.damaged.retain(|known| known.source != file || file == LINK);
        }
        let added = self.hand_in_count() - before;
        self.classroom.report += &format!("Added: {added}.");
        if readable > added {
            self.classroom.report += &format!(" There already: {}.", readable - added);
        }
        if let Some(Chapter::Sheet(sheet, _)) = self.lessons.open.as_ref().map(|l| &l.chapter)
            && *self.classroom.sheet == Sheet::default()
        {
            self.set_own_sheet(sheet.clone());
        }
        self.classroom.marks.take();
        self.view.dialog = Some(Dialog::Marks);
    }

    fn review(&mut self, row: usize, exercise: usize) -> Option<()> {
        let answer = self.marks().rows.get(row)?.cells.get(exercise)?.answer.clone();
        let mut lesson = Lesson::new(Chapter::Sheet(self.classroom.sheet.clone(), Some(exercise)))?;
        lesson.reviewed_row = Some(row);
        let question = lesson.statement()?.question().ok()?;
        let mut link = Link { question, tab: lesson.first_tab(), ..Link::default() };
        let unlinked = answer.as_deref().and_then(|answer| link.set_answer(answer.clone()));
        lesson.checked = link.model.as_ref().map(|drawing| drawing.model.clone());
        let set_aside = self.own_problem();
        self.open_with(link, Some(lesson), unlinked);
        self.show_named_axiom();
        self.lessons.set_aside = set_aside;
        self.classroom.last_reviewed = Some((row, exercise));
        Some(())
    }
}
