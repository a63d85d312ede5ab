//! What the page does with the sheets and hand-ins that it is given, as files or as links.

use super::homework::Homework;
use super::{Class, HAND_IN, Place, hand_in_count, is_lecturing};
use crate::classroom::documents::checksum;
use crate::classroom::form::{Form, one_line};
use crate::classroom::hand_in::Submission;
use crate::classroom::sheet::Sheet;
use crate::session::lessons::Chapter;
use crate::session::storage::Storage;
use crate::session::{Action, Dialog};

/// The source of a hand-in that came in no file.
const LINK: &str = "a link";

/// Whether [`Class::take_files`] is the way to open these.
pub(in crate::session) fn are_for_class(
    files: &[(String, String)],
    dialog: Option<&Dialog>,
) -> bool {
    let is_form = |(_, text): &(String, String)| {
        [Form::Sheet, Form::HandIn].iter().any(|form| !form.documents(text).is_empty())
    };
    is_lecturing(dialog) || files.iter().any(is_form)
}

impl Class {
    /// Takes sheets and hand-ins, each as a file's name and its text. Links have no name.
    pub(in crate::session) fn take_files(
        &mut self,
        files: &[(String, String)],
        storage: &mut Storage,
        place: Place<'_>,
    ) -> Vec<Action> {
        let mut sheets = Vec::new();
        let mut pile = Vec::new();
        for (name, text) in files {
            let source = if name.is_empty() { LINK.to_owned() } else { one_line(name) };
            // A mail with a hand-in may quote a sheet, which need not be the lecturer's.
            let has_hand_ins = !Form::HandIn.documents(text).is_empty();
            let is_sheet = place.dialog == Some(&Dialog::WriteSheet)
                || !Form::Sheet.documents(text).is_empty();
            if is_sheet && !has_hand_ins {
                sheets.push((source, Sheet::find_in(text)));
            } else {
                pile.extend(Submission::all_in(&source, text));
            }
        }
        self.report.clear();
        self.complaint.clear();
        let mut is_lecturing = is_lecturing(place.dialog);
        // One hand-in, to a sheet that was not written here, may be the student's own, so it gets no marks yet.
        if let ([Submission { hand_in: Ok(hand_in), .. }], []) = (&pile[..], &sheets[..])
            && !is_lecturing
            && !self.sheet.is_answered_by(hand_in)
        {
            self.receipt = Some(hand_in.clone());
            if Homework::handed_in_as(hand_in, storage).is_none() {
                self.add_to_pile(pile, storage);
            }
            return vec![Action::Dialog(Some(Dialog::Receipt))];
        }
        // Among hand-ins, a sheet may be a student's. It replaces the lecturer's only if dropped alone.
        let keeps_own = !pile.is_empty() && !self.sheet.exercises.is_empty();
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
            let key = format!("{HAND_IN}{} {}", checksum(value.as_bytes()), hand_in.student.name);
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
