//! What the three dialogs of a class show: a student's sheet, the lecturer's own, and the marks.

use std::rc::Rc;

use super::marking::{Grader, Outcome};
use super::{Class, NAME, hand_in_count, opened_sheets};
use crate::classroom::answer::Answer;
use crate::classroom::form::{Form, one_line};
use crate::classroom::hand_in::{HandIn, Response};
use crate::classroom::key::{Key, Verdict};
use crate::classroom::marks::Marks;
use crate::classroom::sheet::{Sheet, SheetExercise};
use crate::question::Finding;
use crate::session::lessons::drafts::sheet_drafts;
use crate::session::link::packed_link;
use crate::session::storage::Storage;

/// A sheet or a hand-in, ready to be passed on.
pub(crate) struct Document {
    pub file_name: String,
    pub text: String,
    /// `None` if it is too long for a link.
    pub fragment: Option<String>,
}

impl Document {
    fn new(form: Form, name: &str, text: String) -> Document {
        Document { file_name: file_name(name, "txt"), fragment: packed_link(form, &text), text }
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
    /// For each exercise, how far the student has come.
    pub states: Vec<String>,
    pub first_unanswered: Option<usize>,
    pub name: String,
    /// `None` until there is a name.
    pub hand_in: Option<Document>,
    pub keeps_drafts: bool,
}

impl StudentScreen {
    pub fn new(sheet: &Rc<Sheet>, storage: &Storage) -> StudentScreen {
        let drafts = sheet_drafts(sheet, storage);
        let state = |(exercise, draft): (&SheetExercise, &Option<Answer>)| match draft {
            None => "not answered".to_owned(),
            Some(picked @ (Answer::YesOrNo(_) | Answer::Axiom(_))) => {
                format!("your answer: {picked}")
            }
            Some(answer) => match Grader::new(&exercise.statement, &Key::default()).grade(answer) {
                Outcome::Right => "✓ solved".to_owned(),
                _ => "begun, not solved".to_owned(),
            },
        };
        let document = |hand_in: HandIn| {
            Document::new(
                Form::HandIn,
                &format!("hand-in {} {}", hand_in.name, sheet.title),
                hand_in.write(),
            )
        };
        StudentScreen {
            sheet: sheet.clone(),
            states: sheet.exercises.iter().zip(&drafts).map(state).collect(),
            first_unanswered: drafts.iter().position(Option::is_none),
            name: storage.get(NAME).unwrap_or_default().to_owned(),
            hand_in: hand_in(sheet, storage).map(document),
            keeps_drafts: !storage.has_failed,
        }
    }
}

/// The drafts of a sheet as they would be handed in. `None` without a name.
pub(crate) fn hand_in(sheet: &Sheet, storage: &Storage) -> Option<HandIn> {
    let name = one_line(storage.get(NAME)?);
    let drafts = sheet.exercises.iter().zip(sheet_drafts(sheet, storage));
    let responses = drafts.map(|(e, draft)| Response::new(&e.statement, draft.as_ref())).collect();
    (!name.is_empty()).then(|| HandIn { name, sheet: sheet.title.clone(), responses })
}

pub(crate) struct WritingScreen {
    pub sheet: Rc<Sheet>,
    /// For each exercise, what it was read as and its verdict.
    pub readings: Vec<Reading>,
    /// What a new exercise starts as: empty, in the logic of the last.
    pub next_exercise: SheetExercise,
    pub can_restore: bool,
    pub complaint: String,
    /// `None` while an exercise cannot be read, or there is none.
    pub document: Option<Document>,
}

pub(crate) struct Reading {
    /// In Unicode. Empty if it cannot be read.
    pub formula: String,
    pub remark: String,
    pub is_fault: bool,
}

impl WritingScreen {
    pub fn new(class: &Class) -> WritingScreen {
        let sheet = &class.sheet;
        let reading = |exercise| Reading::new(exercise, &class.key);
        let is_ready = !sheet.exercises.is_empty() && sheet.first_fault().is_none();
        let mut next_exercise = SheetExercise::default();
        if let Some(last) = sheet.exercises.last() {
            next_exercise.statement.logic.clone_from(&last.statement.logic);
        }
        WritingScreen {
            next_exercise,
            sheet: sheet.clone(),
            readings: sheet.exercises.iter().map(reading).collect(),
            can_restore: class.replaced.is_some(),
            complaint: class.complaint.clone(),
            document: is_ready.then(|| {
                Document::new(Form::Sheet, &format!("sheet {}", sheet.title), sheet.write())
            }),
        }
    }
}

impl Reading {
    fn new(SheetExercise { statement, .. }: &SheetExercise, key: &Key) -> Reading {
        if statement.formula.trim().is_empty() {
            let remark = "Type a formula, and its verdict appears here.".to_owned();
            return Reading { formula: String::new(), remark, is_fault: false };
        }
        let problem = match statement.settable() {
            Ok(problem) => problem,
            Err(error) => {
                return Reading {
                    formula: String::new(),
                    remark: error.to_string(),
                    is_fault: true,
                };
            }
        };
        let logic = problem.axioms().name();
        let more = key.remark(statement);
        let mut remark = match key.verdict(statement) {
            Some(Verdict::HasModel(has_model)) => {
                format!(" is {} in {logic}.", Finding::new(&problem, has_model).word())
            }
            Some(Verdict::Undecided) => format!(" was not decided in time, in {logic}."),
            _ => format!(" in {logic}…"),
        };
        remark.extend(more.iter().flat_map(|more| [" ", &more.text]));
        let formula = problem.store().abridged(problem.formula(), problem.axioms().notation(), 200);
        Reading { formula, remark, is_fault: more.is_some_and(|more| more.is_fault) }
    }
}

pub(crate) struct MarksScreen {
    pub sheet: Rc<Sheet>,
    /// Other sheets that this browser knows.
    pub other_sheets: Vec<Rc<Sheet>>,
    pub hand_ins: usize,
    pub report: String,
    pub complaint: String,
    pub table: Table,
    /// The row and the column of the answer that was opened last.
    pub last_reviewed: Option<(usize, usize)>,
}

pub(crate) enum Table {
    NoSheet,
    /// The solver is still deciding the sheet's formulas.
    Working,
    Ready(Rc<Marks>),
}

impl MarksScreen {
    pub fn new(class: &Class, storage: &Storage) -> MarksScreen {
        let mut other_sheets = opened_sheets(storage);
        other_sheets.retain(|other| other.write() != class.sheet.write());
        MarksScreen {
            sheet: class.sheet.clone(),
            other_sheets,
            hand_ins: hand_in_count(storage),
            report: class.report.clone(),
            complaint: class.complaint.clone(),
            table: match class.key.awaited() {
                _ if class.sheet.exercises.is_empty() => Table::NoSheet,
                Some(_) => Table::Working,
                None => Table::Ready(class.marks(storage).clone()),
            },
            last_reviewed: class.last_reviewed,
        }
    }
}
