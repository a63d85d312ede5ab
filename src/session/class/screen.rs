//! What the dialogs of a class show: a student's sheet and hand-in, the lecturer's own sheet, and the marks.

use std::rc::Rc;

use super::homework::{Draft, Homework, checksums, student};
use super::{Class, hand_in_count};
use crate::classroom::form::Form;
use crate::classroom::grading::Earlier;
use crate::classroom::hand_in::{HandIn, Student};
use crate::classroom::key::Key;
use crate::classroom::marks::Marks;
use crate::classroom::sheet::{Exercise, Sheet};
use crate::session::link::packed_link;
use crate::session::storage::Storage;
use crate::tasks::FormulaRole;

/// A sheet or a hand-in, ready to be passed on.
pub(crate) struct Document {
    pub file_name: String,
    pub text: String,
    /// `None` if it is too long for a link.
    pub fragment: Option<String>,
}

impl Document {
    fn new(form: Form, name: &str, text: String) -> Document {
        Document {
            file_name: file_name(name, "txt"),
            fragment: packed_link(form.link_key(), &text),
            text,
        }
    }
}

/// The words of `name` with hyphens between them, which every file system takes.
pub(crate) fn file_name(name: &str, ending: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").chars().take(80).collect();
    format!("{}.{ending}", stem.to_lowercase())
}

pub(crate) struct StudentScreen {
    pub sheet: Rc<Sheet>,
    /// For each exercise, the title of its task.
    pub tasks: Vec<String>,
    /// For each exercise, how far the student has come.
    pub states: Vec<String>,
    /// The first exercise that has no answer to it as it stands.
    pub first_unanswered: Option<usize>,
    pub student: Student,
    /// `None` until there is a name.
    pub hand_in: Option<Document>,
    /// Once a hand-in has been copied or saved: whether it is up to date, and a sentence that says so.
    pub handed_in: Option<(bool, String)>,
    pub keeps_drafts: bool,
}

impl StudentScreen {
    pub fn new(homework: &Homework, key: &Key, storage: &Storage) -> StudentScreen {
        let sheet = &homework.sheet;
        let drafts: Vec<Draft> =
            (0..sheet.exercises.len()).map(|i| homework.draft(i, storage)).collect();
        let state = |(Exercise { statement, .. }, Draft { answer, earlier }): (
            &Exercise,
            &Draft,
        )| match key.mark(statement, answer) {
            _ if answer.is_empty() => "not answered".to_owned(),
            _ if earlier.is_some() => "corrected since you answered: look again".to_owned(),
            _ if statement.task.is_picked() => format!("your answer: {answer}"),
            Some(Ok(mark)) if mark.is_right && !statement.task.spec().is_guessable => {
                "✓ solved".to_owned()
            }
            Some(_) if !statement.task.spec().is_guessable => "begun, not solved".to_owned(),
            _ => "answered".to_owned(),
        };
        let document = |hand_in: HandIn| {
            Document::new(
                Form::HandIn,
                &format!("hand-in {} {}", hand_in.student.name, sheet.title),
                hand_in.write(),
            )
        };
        StudentScreen {
            sheet: sheet.clone(),
            tasks: sheet
                .exercises
                .iter()
                .zip(&drafts)
                .map(|(exercise, draft)| exercise.statement.as_set(&draft.answer).task.title())
                .collect(),
            states: sheet.exercises.iter().zip(&drafts).map(state).collect(),
            first_unanswered: drafts
                .iter()
                .position(|draft| draft.answer.is_empty() || draft.earlier.is_some()),
            student: student(storage),
            hand_in: homework.hand_in(storage).map(document),
            handed_in: homework.handed_in(storage).map(|last| {
                up_to_date(homework, last, "The hand-in that you last copied or saved", storage)
            }),
            keeps_drafts: !storage.has_failed,
        }
    }
}

/// Whether the hand-in with these `checksums`, which a sentence calls `subject`, holds the drafts as they are now.
fn up_to_date(
    homework: &Homework,
    checksums: &str,
    subject: &str,
    storage: &Storage,
) -> (bool, String) {
    let numbers: Vec<String> = (0..homework.sheet.exercises.len())
        .filter(|&i| homework.has_changed(i, checksums, storage))
        .map(|i| (i + 1).to_string())
        .collect();
    let changed = match &numbers[..] {
        [] => return (true, format!("{subject} holds your answers as they are now.")),
        [only] => format!("exercise {only}"),
        [others @ .., last] => format!("exercises {} and {last}", others.join(", ")),
    };
    (false, format!("{subject} lacks your changes to {changed}. Hand in again."))
}

/// What a hand-in holds, with no marks.
pub(crate) struct ReceiptScreen {
    pub summary: String,
    /// If it is this student's: the sheet, whether the hand-in is up to date, and a sentence that says so.
    pub own: Option<(Rc<Sheet>, (bool, String))>,
}

impl ReceiptScreen {
    pub fn new(class: &Class, storage: &Storage) -> Option<ReceiptScreen> {
        let hand_in @ HandIn { student: Student { name, .. }, sheet, time, responses, .. } =
            class.receipt.as_ref()?;
        let answered = responses.iter().filter(|response| !response.answer.is_empty()).count();
        let when = time
            .map(|time| format!(", last changed on {}", time.to_the_minute()))
            .unwrap_or_default();
        let own = Homework::handed_in_as(hand_in, storage);
        Some(ReceiptScreen {
            summary: format!(
                "This hand-in is whole. In it {name} answers {answered} of the {} exercises of “{sheet}”{when}.",
                responses.len()
            ),
            own: own.map(|homework| {
                (homework.sheet.clone(), up_to_date(&homework, &checksums(hand_in), "It", storage))
            }),
        })
    }
}

pub(crate) struct WritingScreen {
    /// With its ids written down, so that a changed copy keeps them.
    pub sheet: Rc<Sheet>,
    /// For each exercise, what it was read as and its solution.
    pub readings: Vec<Reading>,
    /// What a new exercise starts as: empty, in the logic of the last.
    pub next_exercise: Exercise,
    pub can_restore: bool,
    pub complaint: String,
    /// The sheet as it is stored. `None` while an exercise cannot be read, or there is none.
    pub ready: Option<(Rc<Sheet>, Document)>,
}

#[derive(Default)]
pub(crate) struct Reading {
    /// In Unicode. Empty if it cannot be read, or the task has none.
    pub formula: String,
    /// In the markup of [`crate::learn::prose`], unless the exercise cannot be read.
    pub remark: String,
    pub is_fault: bool,
    pub is_read: bool,
    pub doubts: Vec<String>,
}

impl WritingScreen {
    pub fn new(class: &Class) -> WritingScreen {
        let sheet = &class.sheet;
        let readings: Vec<Reading> =
            sheet.exercises.iter().map(|exercise| Reading::new(exercise, &class.key)).collect();
        let is_ready = !readings.is_empty() && readings.iter().all(|reading| reading.is_read);
        let mut next_exercise = Exercise::default();
        if let Some(last) =
            sheet.exercises.iter().rfind(|exercise| exercise.statement.task.spec().has_logic)
        {
            next_exercise.statement.logic.clone_from(&last.statement.logic);
        }
        WritingScreen {
            next_exercise,
            sheet: (**sheet).clone().with_ids().into(),
            readings,
            can_restore: class.replaced.is_some(),
            complaint: class.complaint.clone(),
            ready: is_ready.then(|| {
                (
                    sheet.clone(),
                    Document::new(Form::Sheet, &format!("sheet {}", sheet.title), sheet.write()),
                )
            }),
        }
    }
}

impl Reading {
    fn new(exercise @ Exercise { statement, .. }: &Exercise, key: &Key) -> Reading {
        let spec = statement.task.spec();
        let has_formula = spec.formula != FormulaRole::Unused;
        let lacking = spec
            .fields
            .iter()
            .find(|field| field.is_required && statement.field(field.key).trim().is_empty());
        let problem = match (statement.checked(), lacking) {
            (Ok((problem, _)), _) => problem,
            _ if has_formula && statement.formula.trim().is_empty() => {
                return Reading {
                    remark: "Type a formula, and the solution appears here.".to_owned(),
                    ..Reading::default()
                };
            }
            (_, Some(field)) => {
                return Reading {
                    remark: format!("Fill in “{}”, and the solution appears here.", field.label),
                    ..Reading::default()
                };
            }
            (Err(remark), _) => return Reading { remark, is_fault: true, ..Reading::default() },
        };
        let solution = key.solution(statement);
        let has_verdict = solution.is_none_or(|solution| !solution.verdict.is_empty());
        let colon = if has_formula && !has_verdict { "." } else { "" };
        let formula =
            || problem.store().abridged(problem.formula(), problem.axioms().notation(), 200);
        Reading {
            formula: has_formula.then(formula).unwrap_or_default(),
            remark: solution
                .map_or(" …".to_owned(), |solution| format!("{colon} {}", solution.sentences())),
            is_fault: solution.is_some_and(|solution| solution.is_faulty),
            is_read: true,
            doubts: exercise.doubts(),
        }
    }
}

pub(crate) struct MarksScreen {
    pub sheet: Rc<Sheet>,
    /// Other sheets that this browser has opened, but for those that it has handed in.
    pub other_sheets: Vec<Rc<Sheet>>,
    pub hand_ins: usize,
    pub report: String,
    pub complaint: String,
    pub table: Table,
    /// The exercises that have changed since some hand-in answered them.
    pub corrections: Vec<Correction>,
    pub takes_other_sheets: bool,
    /// The row and the column of the answer that was opened last.
    pub last_reviewed: Option<(usize, usize)>,
}

pub(crate) enum Table {
    NoSheet,
    /// The worker has this many answers left to mark.
    Working(usize),
    Ready(Rc<Marks>),
}

pub(crate) struct Correction {
    pub position: usize,
    /// Which earlier versions were answered, and how often.
    pub text: String,
    pub choice: Earlier,
}

impl MarksScreen {
    pub fn new(class: &Class, storage: &Storage) -> MarksScreen {
        let (own, marks) = (class.sheet.write(), class.marks(storage));
        let others = Homework::all(storage)
            .into_iter()
            .filter(|other| other.sheet.write() != own && other.handed_in(storage).is_none());
        let correction = |(position, choice)| {
            Some(Correction { position, text: marks.ok()?.correction(position)?, choice })
        };
        MarksScreen {
            sheet: class.sheet.clone(),
            other_sheets: others.map(|other| other.sheet).collect(),
            hand_ins: hand_in_count(storage),
            report: class.report.clone(),
            complaint: class.complaint.clone(),
            table: match marks {
                _ if class.sheet.exercises.is_empty() => Table::NoSheet,
                Err(orders) => Table::Working(orders.iter().map(|order| order.answers.len()).sum()),
                Ok(marks) => Table::Ready(marks.clone()),
            },
            corrections: class
                .policy(storage)
                .earlier
                .into_iter()
                .enumerate()
                .filter_map(correction)
                .collect(),
            takes_other_sheets: class.takes_other_sheets,
            last_reviewed: class.last_reviewed,
        }
    }
}
