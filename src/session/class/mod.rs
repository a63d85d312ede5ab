//! The lecturer's own sheet and the hand-ins to it, and the sheets that a student has opened.
//!
//! Invariant: the table of marks is a function of the own sheet, the solver's verdicts on it, and the
//! hand-ins. It is dropped whenever one of those changes, and worked out again when it is next shown.

pub(crate) mod marking;
pub(crate) mod screen;

use std::cell::OnceCell;
use std::rc::Rc;

use self::marking::{Submission, marks};
use super::lessons::Chapter;
use super::storage::Storage;
use super::{Action, Dialog};
use crate::classroom::form::{Form, FormError, checksum, one_line};
use crate::classroom::hand_in::HandIn;
use crate::classroom::key::Key;
use crate::classroom::marks::Marks;
use crate::classroom::sheet::{MAX_EXERCISES, Sheet, SheetExercise};
use crate::question::Question;
use crate::worker::messages::{JobOutput, JobResult};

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
    /// The student's name.
    Name(String),
}

/// Where the user is on the page, which decides what is done with a file.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub dialog: Option<&'a Dialog>,
    /// The sheet of the exercise that is open.
    pub open_sheet: Option<&'a Rc<Sheet>>,
}

#[derive(Default)]
pub(crate) struct Class {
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

impl Class {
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

    pub(super) fn receive(&mut self, question: &Question, result: JobResult) {
        let has_model = match result {
            Ok(JobOutput::Finding(finding)) => Some(finding.has_model),
            _ => None,
        };
        self.key.receive(question, has_model);
        self.marks.take();
    }

    /// `place` is where the user is. The result is what is to be opened.
    pub(super) fn reduce(
        &mut self,
        action: ClassAction,
        storage: &mut Storage,
        place: Place<'_>,
    ) -> Vec<Action> {
        match action {
            ClassAction::Write(sheet) => self.set_own_sheet(sheet.into(), storage),
            ClassAction::Replace(sheet) => self.replace_own_sheet(sheet, storage),
            ClassAction::Restore => {
                if let Some(sheet) = self.replaced.take() {
                    self.replace_own_sheet(Rc::unwrap_or_clone(sheet), storage);
                }
            }
            ClassAction::Add(exercise) => {
                let mut sheet = (*self.sheet).clone();
                sheet.exercises.push(exercise);
                sheet.exercises.truncate(MAX_EXERCISES);
                self.set_own_sheet(sheet.into(), storage);
                return vec![Action::Dialog(Some(Dialog::WriteSheet))];
            }
            ClassAction::Paste(text) => {
                return self.take_files(&[(String::new(), text)], storage, place);
            }
            ClassAction::RemoveHandIns => {
                let keys: Vec<String> =
                    storage.under(HAND_IN).map(|(key, _)| key.clone()).collect();
                keys.iter().for_each(|key| storage.set(key, None));
                self.damaged.clear();
                self.report.clear();
                self.marks.take();
            }
            ClassAction::Name(name) => storage.set(NAME, Some(name)),
        }
        Vec::new()
    }

    /// Another tab has changed this key of the storage.
    pub(super) fn follow_storage(&mut self, key: &str, storage: &Storage) {
        if key == OWN_SHEET || key.starts_with(HAND_IN) {
            self.reload(storage);
        }
    }

    fn set_own_sheet(&mut self, sheet: Rc<Sheet>, storage: &mut Storage) {
        storage.set(OWN_SHEET, Some(sheet.write()));
        self.complaint.clear();
        self.set_sheet(sheet);
    }

    fn replace_own_sheet(&mut self, sheet: Sheet, storage: &mut Storage) {
        let old = self.sheet.clone();
        if *old != sheet {
            self.replaced = (*old != Sheet::default()).then_some(old);
            let kept = self.replaced.as_deref().map(Sheet::write);
            storage.set(REPLACED_SHEET, kept);
            self.set_own_sheet(sheet.into(), storage);
        }
    }

    pub fn marks(&self, storage: &Storage) -> &Rc<Marks> {
        self.marks.get_or_init(|| {
            let stored = storage.under(HAND_IN).map(|(_, value)| {
                let (source, text) = value.split_once('\n').unwrap_or_default();
                Submission { source: source.to_owned(), hand_in: HandIn::read(text) }
            });
            let pile: Vec<Submission> = stored.chain(self.damaged.iter().cloned()).collect();
            marks(&self.sheet, &self.key, &pile).into()
        })
    }

    /// Takes sheets and hand-ins, each as a file's name and its text. Links have no name.
    pub(super) fn take_files(
        &mut self,
        files: &[(String, String)],
        storage: &mut Storage,
        place: Place<'_>,
    ) -> Vec<Action> {
        let mut sheets = Vec::new();
        let mut pile = Vec::new();
        for (name, text) in files {
            let source = if name.is_empty() { LINK.to_owned() } else { one_line(name) };
            let has_hand_ins = !Form::HandIn.documents(text).is_empty();
            let is_writing = place.dialog == Some(&Dialog::WriteSheet);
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
        self.report.clear();
        self.complaint.clear();
        // Among hand-ins, a sheet may be a student's. It replaces the lecturer's only if dropped alone.
        let keeps_own = !pile.is_empty() && !self.sheet.exercises.is_empty();
        let mut is_lecturing = is_lecturing(place.dialog);
        let mut actions = Vec::new();
        for (source, sheet) in sheets {
            match sheet {
                Ok(_) if keeps_own => {
                    self.report += &format!("{source} is a sheet, and was passed over. ")
                }
                Ok(sheet) if is_lecturing || !pile.is_empty() => {
                    self.replace_own_sheet(sheet, storage)
                }
                // One that nobody could work on is opened for mending.
                Ok(sheet) if sheet.exercises.is_empty() || sheet.first_fault().is_some() => {
                    self.replace_own_sheet(sheet, storage);
                    is_lecturing = true;
                    actions.push(Action::Dialog(Some(Dialog::WriteSheet)));
                }
                Ok(sheet) => actions.push(Action::Begin(Chapter::Sheet(sheet.into(), None))),
                Err(error) => {
                    self.complaint = format!("{source} could not be read as a sheet: {error}.");
                    if !is_lecturing {
                        actions.extend([
                            Action::Dialog(None),
                            Action::Notice(Some(self.complaint.clone())),
                        ]);
                    }
                }
            }
        }
        if !pile.is_empty() {
            self.add_to_pile(pile, storage);
            if let Some(sheet) = place.open_sheet.filter(|_| *self.sheet == Sheet::default()) {
                self.set_own_sheet(sheet.clone(), storage);
            }
            actions.push(Action::Dialog(Some(Dialog::Marks)));
        }
        actions
    }

    fn add_to_pile(&mut self, pile: Vec<Submission>, storage: &mut Storage) {
        let before = hand_in_count(storage);
        let mut readable = 0;
        for submission in pile {
            let Ok(hand_in) = &submission.hand_in else {
                self.damaged.retain(|known| *known != submission);
                self.damaged.push(submission);
                continue;
            };
            readable += 1;
            // The same file or link, given twice, is one hand-in.
            let file = submission.source.split(", link ").next().unwrap_or_default();
            let value = format!("{file}\n{}", hand_in.write());
            let key = format!("{HAND_IN}{} {}", checksum(value.as_bytes()), hand_in.name);
            storage.set(&key, Some(value));
            self.damaged.retain(|known| known.source != file || file == LINK);
        }
        let added = hand_in_count(storage) - before;
        self.report += &format!("Added: {added}.");
        if readable > added {
            self.report += &format!(" There already: {}.", readable - added);
        }
        self.marks.take();
    }
}

/// Whether [`Class::take_files`] is the way to open these.
pub(super) fn are_for_class(files: &[(String, String)], dialog: Option<&Dialog>) -> bool {
    let is_form = |(_, text): &(String, String)| {
        [Form::Sheet, Form::HandIn].iter().any(|form| !form.documents(text).is_empty())
    };
    is_lecturing(dialog) || files.iter().any(is_form)
}

pub(super) fn is_lecturing(dialog: Option<&Dialog>) -> bool {
    matches!(dialog, Some(Dialog::WriteSheet | Dialog::Marks))
}

/// The sheets that have been opened in this browser: for each title, the latest.
pub(crate) fn opened_sheets(storage: &Storage) -> Vec<Rc<Sheet>> {
    storage
        .under(OPENED_SHEET)
        .filter_map(|(_, text)| Sheet::read(text).ok().map(Rc::new))
        .collect()
}

pub(super) fn remember_sheet(sheet: &Sheet, storage: &mut Storage) {
    storage.set(&format!("{OPENED_SHEET}{}", sheet.title), Some(sheet.write()));
}

fn hand_in_count(storage: &Storage) -> usize {
    storage.under(HAND_IN).count()
}
