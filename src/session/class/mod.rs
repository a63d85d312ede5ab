//! The lecturer's own sheet and the hand-ins to it, and the marks that the worker has given so far.
//!
//! Invariant: the table of marks is a function of the own sheet, the hand-ins, the lecturer's policy
//! and the key. It is dropped whenever one of those changes, and worked out again when it is next shown.

mod files;
pub(crate) mod homework;
pub(crate) mod screen;

use std::cell::OnceCell;
use std::rc::Rc;

pub(super) use self::files::are_for_class;
use self::homework::Homework;
use super::lessons::Lessons;
use super::storage::Storage;
use super::view::View;
use super::{Action, Dialog};
use crate::classroom::grading::{Earlier, Policy, marks};
use crate::classroom::hand_in::{HandIn, Student, Submission};
use crate::classroom::key::{Key, Order};
use crate::classroom::marks::Marks;
use crate::classroom::sheet::{Exercise, MAX_EXERCISES, Sheet};
use crate::worker::messages::JobResult;

const OWN_SHEET: &str = "lucarne-own-sheet";
const REPLACED_SHEET: &str = "lucarne-replaced-sheet";
const HAND_IN: &str = "lucarne-hand-in ";
/// Followed by the ids of the own sheet and of an exercise.
const EARLIER_ANSWERS: &str = "lucarne-earlier-answers ";

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ClassAction {
    /// The own sheet after a small change.
    Write(Sheet),
    /// The own sheet after a change that can be taken back.
    Replace(Sheet),
    /// Takes back the last replacement.
    Restore,
    Add(Exercise),
    /// Text with links to hand-ins in it.
    Paste(String),
    RemoveHandIns,
    /// Decides what becomes of the answers to earlier versions of the exercise at this position.
    CountEarlier(usize, Earlier),
    /// Whether hand-ins that seem to answer another sheet are marked too.
    TakeOtherSheets(bool),
    Student(Student),
    /// The student has copied or saved the hand-in to the open sheet.
    HandedIn,
}

/// Where the user is on the page, which decides what is done with a file and what is to be marked.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub dialog: Option<&'a Dialog>,
    /// The sheet of the exercise that is open.
    pub homework: Option<&'a Homework>,
}

impl<'a> Place<'a> {
    pub fn new(view: &'a View, lessons: &'a Lessons) -> Place<'a> {
        Place {
            dialog: view.dialog.as_ref(),
            homework: lessons.open.as_ref().and_then(|lesson| lesson.homework.as_deref()),
        }
    }
}

#[derive(Default)]
pub(crate) struct Class {
    pub sheet: Rc<Sheet>,
    /// The own sheet before the last replacement.
    pub replaced: Option<Rc<Sheet>>,
    /// For the open exercise too.
    pub key: Key,
    /// What was given to be marked but is no hand-in. The hand-ins themselves are in the storage.
    damaged: Vec<Submission>,
    takes_other_sheets: bool,
    /// The table, or the orders that it waits for.
    marks: OnceCell<Result<Rc<Marks>, Vec<Order>>>,
    /// A hand-in that was opened by someone who need not be its marker.
    receipt: Option<HandIn>,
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
        self.set_sheet(stored(OWN_SHEET).unwrap_or_default());
    }

    fn set_sheet(&mut self, sheet: Sheet) {
        self.key.keep_solutions(sheet.exercises.iter().map(|exercise| &exercise.statement));
        self.sheet = sheet.into();
        self.marks.take();
    }

    /// What the dialog in view lacks.
    pub(super) fn order(&self, place: Place<'_>, storage: &Storage) -> Option<Order> {
        match place.dialog? {
            Dialog::Marks => self.marks(storage).err()?.first().cloned(),
            Dialog::WriteSheet => {
                let mut statements =
                    self.sheet.exercises.iter().map(|exercise| &exercise.statement);
                Some(Order::new(
                    statements
                        .find(|own| self.key.solution(own).is_none() && own.checked().is_ok())?,
                    None,
                ))
            }
            Dialog::Sheet => {
                let homework = place.homework?;
                homework.sheet.exercises.iter().enumerate().find_map(
                    |(i, Exercise { statement, .. })| {
                        let draft = homework.draft(i, storage);
                        let is_told = !statement.task.spec().is_guessable
                            && !draft.answer.is_empty()
                            && draft.earlier.is_none();
                        (is_told && self.key.mark(statement, &draft.answer).is_none())
                            .then(|| Order::new(statement, Some(&draft.answer)))
                    },
                )
            }
            _ => None,
        }
    }

    pub(super) fn receive(&mut self, order: &Order, result: JobResult) {
        let again = self.key.receive(order, result);
        // The hand-ins are gone through again only when every order is done.
        if let Some(Err(orders)) = self.marks.get_mut() {
            orders.retain(|other| other != order);
            orders.extend(again);
            if orders.is_empty() {
                self.marks.take();
            }
        }
    }

    /// Has everything marked again that could not be.
    pub(super) fn forget_failures(&mut self) {
        self.key.forget_failures();
        self.marks.take();
    }

    /// The result is what is to be opened.
    pub(super) fn reduce(
        &mut self,
        action: ClassAction,
        storage: &mut Storage,
        place: Place<'_>,
    ) -> Vec<Action> {
        match action {
            ClassAction::Write(sheet) => self.set_own_sheet(sheet.with_ids(), storage),
            ClassAction::Replace(sheet) => self.replace_own_sheet(sheet, storage),
            ClassAction::Restore => {
                if let Some(sheet) = self.replaced.take() {
                    self.replace_own_sheet(Rc::unwrap_or_clone(sheet), storage);
                }
            }
            ClassAction::Add(exercise) => {
                let mut sheet = (*self.sheet).clone().with_ids();
                sheet.exercises.push(exercise);
                sheet.exercises.truncate(MAX_EXERCISES);
                self.set_own_sheet(sheet.with_ids(), storage);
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
            }
            ClassAction::CountEarlier(position, earlier) => {
                if let Some(exercise) = self.sheet.exercises.get(position) {
                    storage.set(
                        &self.policy_key(exercise),
                        (earlier != Earlier::NotCounted).then(|| earlier.word().to_owned()),
                    );
                }
            }
            ClassAction::TakeOtherSheets(takes) => self.takes_other_sheets = takes,
            ClassAction::Student(student) => homework::set_student(student, storage),
            ClassAction::HandedIn => {
                place.homework.into_iter().for_each(|homework| homework.note_handed_in(storage))
            }
        }
        self.marks.take();
        Vec::new()
    }

    /// Another tab has changed this key of the storage.
    pub(super) fn follow_storage(&mut self, key: &str, storage: &Storage) {
        if key == OWN_SHEET || key.starts_with(HAND_IN) || key.starts_with(EARLIER_ANSWERS) {
            self.reload(storage);
        }
    }

    fn set_own_sheet(&mut self, sheet: Sheet, storage: &mut Storage) {
        storage.set(OWN_SHEET, Some(sheet.write()));
        self.complaint.clear();
        self.set_sheet(sheet);
    }

    fn replace_own_sheet(&mut self, sheet: Sheet, storage: &mut Storage) {
        let old = self.sheet.clone();
        if *old != sheet {
            self.replaced = (*old != Sheet::default()).then_some(old);
            storage.set(REPLACED_SHEET, self.replaced.as_deref().map(Sheet::write));
            self.takes_other_sheets = false;
            self.set_own_sheet(sheet, storage);
        }
    }

    fn policy_key(&self, exercise: &Exercise) -> String {
        format!("{EARLIER_ANSWERS}{} {}", self.sheet.lasting_id(), exercise.lasting_id())
    }

    fn policy(&self, storage: &Storage) -> Policy {
        let stored = |exercise| {
            storage.get(&self.policy_key(exercise)).and_then(Earlier::read).unwrap_or_default()
        };
        Policy {
            earlier: self.sheet.exercises.iter().map(stored).collect(),
            takes_other_sheets: self.takes_other_sheets,
        }
    }

    /// The table of marks, or the orders that it waits for.
    pub fn marks(&self, storage: &Storage) -> Result<&Rc<Marks>, &Vec<Order>> {
        let table = self.marks.get_or_init(|| {
            let stored = storage.under(HAND_IN).map(|(_, value)| {
                let (source, text) = value.split_once('\n').unwrap_or_default();
                Submission { source: source.to_owned(), hand_in: HandIn::read(text) }
            });
            let pile: Vec<Submission> = stored.chain(self.damaged.iter().cloned()).collect();
            marks(&self.sheet, &pile, &self.policy(storage), &self.key).map(Rc::new)
        });
        table.as_ref()
    }
}

fn is_lecturing(dialog: Option<&Dialog>) -> bool {
    matches!(dialog, Some(Dialog::WriteSheet | Dialog::Marks))
}

fn hand_in_count(storage: &Storage) -> usize {
    storage.under(HAND_IN).count()
}
