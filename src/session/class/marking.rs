//! Marks hand-ins against a sheet, for the page and for `lucarne mark`.
//!
//! Invariant: of a hand-in, only the answers count. Its statements serve to find the exercise that
//! an answer belongs to. Every model is checked and every run replayed, on the sheet's own formula.

use std::rc::Rc;

use crate::classroom::answer::Answer;
use crate::classroom::form::{Form, FormError, one_line};
use crate::classroom::hand_in::HandIn;
use crate::classroom::key::Key;
use crate::classroom::marks::{Cell, Grade, Marks, Refusal, Row};
use crate::classroom::sheet::Sheet;
use crate::classroom::statement::Statement;
use crate::learn::exercises::{Kind, Task};
use crate::learn::marking;
use crate::learn::pair::Pair;
use crate::learn::which_axiom::Candidate;
use crate::moment::{Moment, Walk};
use crate::problem::{Ask, Problem};
use crate::record::run::Run;

/// One thing that was given to be marked.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Submission {
    /// The name of its file.
    pub source: String,
    pub hand_in: Result<HandIn, FormError>,
}

impl Submission {
    /// What a file holds: one hand-in, or any number of links to hand-ins. Never empty.
    pub fn all_in(file: &str, text: &str) -> Vec<Submission> {
        let mut documents = Form::HandIn.documents(text);
        if documents.is_empty() {
            documents.push(Err(FormError::NoHeader(Form::HandIn)));
        }
        let is_list = documents.len() > 1;
        let submission = |(number, document): (usize, Result<String, FormError>)| Submission {
            source: if is_list { format!("{file}, link {number}") } else { file.to_owned() },
            hand_in: document.and_then(|text| HandIn::read(&text)),
        };
        (1..).zip(documents).map(submission).collect()
    }
}

/// An exercise, read once for all the answers to it.
pub(crate) struct Grader<'a> {
    statement: &'a Statement,
    identity: String,
    problem: Option<Rc<Problem>>,
    has_model: Option<bool>,
    enough_axioms: Option<Vec<Candidate>>,
}

pub(crate) enum Outcome {
    Right,
    Wrong,
    /// With the end of a sentence about the exercise that says why.
    Unmarked(&'static str),
}

pub(crate) fn marks(sheet: &Sheet, key: &Key, pile: &[Submission]) -> Marks {
    let statements = sheet.exercises.iter().map(|exercise| &exercise.statement);
    let graders: Vec<Grader<'_>> =
        statements.map(|statement| Grader::new(statement, key)).collect();
    let exercises = (0..graders.len()).map(|i| sheet.heading(i)).collect();
    let mut marks = Marks { exercises, ..Marks::default() };
    for Submission { source, hand_in } in pile {
        let reason = match hand_in
            .as_ref()
            .map(|hand_in| (hand_in, row(sheet, &graders, source, hand_in)))
        {
            Ok((_, Some(row))) => {
                let name = row.name.to_lowercase();
                let place = marks.rows.partition_point(|other| other.name.to_lowercase() <= name);
                marks.rows.insert(place, row);
                continue;
            }
            Ok((HandIn { name, sheet, .. }, None)) => {
                format!("{name} answered another sheet, “{sheet}”")
            }
            Err(error) => error.to_string(),
        };
        marks.refusals.push(Refusal { source: source.clone(), reason });
    }
    let is_namesake = |a: &Row, b: &Row| a.name.to_lowercase() == b.name.to_lowercase();
    for namesakes in marks.rows.chunk_by_mut(is_namesake).filter(|rows| rows.len() > 1) {
        let count = namesakes.len();
        for Row { remarks, source, .. } in namesakes {
            remarks.push(format!("{count} hand-ins have this name; this one is {source}."));
        }
    }
    marks
}

/// `None` if the hand-in is to another sheet: it has none of these exercises, or it has another title
/// and not the same exercises. Last week's sheet may well share one with this week's.
fn row(sheet: &Sheet, graders: &[Grader<'_>], source: &str, hand_in: &HandIn) -> Option<Row> {
    let mut unused: Vec<_> = hand_in.responses.iter().collect();
    let mut remarks = Vec::new();
    let mut cells = Vec::new();
    for (number, grader) in (1..).zip(graders) {
        let same_text = unused.iter().position(|response| response.statement == *grader.statement);
        let found = same_text.or_else(|| {
            unused.iter().position(|other| other.statement.identity() == grader.identity)
        });
        let text = found.map(|i| unused.remove(i).answer.as_str());
        let answer = text.and_then(Answer::read);
        let (grade, trouble) = match (text, &answer) {
            (None, _) => (Grade::Unanswered, "is not in this hand-in"),
            (Some(""), _) => (Grade::Unanswered, ""),
            (Some(_), None) => (Grade::Unmarked, "has a damaged answer"),
            (Some(_), Some(answer)) => match grader.grade(answer) {
                Outcome::Right => (Grade::Right, ""),
                Outcome::Wrong => (Grade::Wrong, ""),
                Outcome::Unmarked(why) => (Grade::Unmarked, why),
            },
        };
        remarks.extend((!trouble.is_empty()).then(|| format!("Exercise {number} {trouble}.")));
        cells.push(Cell { grade, answer: answer.map(Rc::new) });
    }
    if !unused.is_empty() {
        remarks.push(format!("{} of its exercises are not on this sheet.", unused.len()));
    }
    let is_retitled = hand_in.sheet != one_line(&sheet.title);
    let matched = hand_in.responses.len() - unused.len();
    if is_retitled {
        remarks.insert(0, format!("It names the sheet “{}”.", hand_in.sheet));
    }
    let is_same =
        if is_retitled { unused.is_empty() && matched == graders.len() } else { matched > 0 };
    let row = Row { name: hand_in.name.clone(), source: source.to_owned(), cells, remarks };
    is_same.then_some(row)
}

impl<'a> Grader<'a> {
    /// Models and runs are graded without the key.
    pub fn new(statement: &'a Statement, key: &Key) -> Grader<'a> {
        Grader {
            statement,
            identity: statement.identity(),
            problem: statement.settable().ok().map(Rc::new),
            has_model: key.has_model(statement),
            enough_axioms: key.enough_axioms(statement),
        }
    }

    pub fn grade(&self, answer: &Answer) -> Outcome {
        let Some(problem) = &self.problem else { return Outcome::Unmarked("cannot be read") };
        let fresh_run = || Run::new(problem.clone(), self.statement.length);
        let is_right = match (self.statement.kind, answer) {
            (Kind::Task(Task::Predict), &Answer::YesOrNo(is_yes)) => match self.has_model {
                Some(has_model) => is_yes == (has_model == (problem.ask() == Ask::Sat)),
                None => return Outcome::Unmarked("has no verdict from the solver"),
            },
            (Kind::WhichAxiom, Answer::Axiom(named)) => match &self.enough_axioms {
                Some(enough) => enough.contains(named),
                None => return Outcome::Unmarked("has no verdict from the solver"),
            },
            (Kind::Continuation(upper, lower), &Answer::YesOrNo(is_yes)) => {
                let run = fresh_run();
                let Some(pair) = Pair::new(run.rules(), upper, lower) else {
                    return Outcome::Unmarked("cannot be read");
                };
                pair.mark(run.rules(), is_yes).is_right
            }
            (Kind::Task(Task::Model), Answer::Model(drawing)) => {
                marking::model(problem, &drawing.model).is_right
            }
            (kind @ (Kind::Task(Task::Run) | Kind::Loop(_)), Answer::Run { moment, dead_ends }) => {
                let run = replayed(fresh_run(), moment, dead_ends);
                let length = if let Kind::Loop(length) = kind { Some(length) } else { None };
                let mark = marking::run(&run.machine, run.is_exhausted(), length);
                mark.is_some_and(|mark| mark.is_right)
            }
            _ => return Outcome::Unmarked("has an answer of the wrong kind"),
        };
        if is_right { Outcome::Right } else { Outcome::Wrong }
    }
}

/// The run after walking into each dead end and then to `moment`. Unlike the opening of a link it
/// has no time limit, so a mark does not depend on the speed of the machine.
fn replayed(mut run: Run, moment: &Moment, dead_ends: &[Vec<u8>]) -> Run {
    let walks = dead_ends.iter().map(|choices| (choices, usize::MAX));
    for (choices, last_step) in walks.chain([(&moment.choices, moment.step)]) {
        run.machine.seek(0);
        run.walk(choices, |run| run.machine.position() < last_step);
    }
    run
}
