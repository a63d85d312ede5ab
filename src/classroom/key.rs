//! The answer key: the solutions and the marks that have been worked out so far.
//!
//! Nothing is worked out here. Whoever lacks a mark makes an [`Order`], which the command line carries
//! out at once and the page hands to a worker.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use super::statement::Statement;
use crate::tasks::{Mark, Solution};
use crate::worker::marking::Marking;
use crate::worker::messages::{Job, JobOutput, JobResult, Request};

/// The most answers in one order, so that the page can show how far marking has come.
const MAX_BATCH: usize = 25;
/// The time for the solver on a statement that is not the lecturer's.
const FOREIGN_TIME: Duration = Duration::from_secs(3);

/// Answers to one statement that are yet to be marked. With none, it asks for the solution.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Order {
    pub statement: Statement,
    pub answers: Vec<String>,
    /// Whether the statement comes from a hand-in.
    pub is_foreign: bool,
}

impl Order {
    pub fn new(statement: &Statement, answer: Option<&str>) -> Order {
        Order {
            statement: statement.clone(),
            answers: answer.into_iter().map(String::from).collect(),
            is_foreign: false,
        }
    }

    /// The job that carries it out. The solver has `time` for each problem of the lecturer's.
    pub fn request(&self, time: Duration) -> Request {
        let given = self.statement.given().unwrap_or_default();
        let time = if self.is_foreign { time.min(FOREIGN_TIME) } else { time };
        let marking = Marking {
            task: self.statement.task,
            fields: given.fields.into_iter().collect(),
            answers: self.answers.clone(),
            time,
        };
        Request { question: given.question, job: Job::Mark(marking.into()) }
    }
}

/// The answers that are yet to be marked, each once.
#[derive(Default)]
pub(super) struct Backlog(Vec<(Order, BTreeSet<String>)>);

impl Backlog {
    pub fn add(&mut self, statement: &Statement, answer: &str, is_foreign: bool) {
        match self.0.iter_mut().find(|(order, _)| order.statement == *statement) {
            Some((_, answers)) => _ = answers.insert(answer.to_owned()),
            None => self.0.push((
                Order { is_foreign, ..Order::new(statement, None) },
                [answer.to_owned()].into(),
            )),
        }
    }

    pub fn into_orders(self) -> Vec<Order> {
        let mut orders = Vec::new();
        for (order, answers) in self.0 {
            let answers: Vec<String> = answers.into_iter().collect();
            orders.extend(
                answers
                    .chunks(MAX_BATCH)
                    .map(|batch| Order { answers: batch.to_vec(), ..order.clone() }),
            );
        }
        orders
    }
}

#[derive(Default)]
pub(crate) struct Key {
    entries: Vec<Entry>,
}

struct Entry {
    statement: Statement,
    solution: Option<Solution>,
    marks: BTreeMap<String, Result<Mark, String>>,
}

impl Key {
    pub fn solution(&self, statement: &Statement) -> Option<&Solution> {
        self.entry(statement)?.solution.as_ref()
    }

    /// The mark, or why there can be none. `None` while it is awaited.
    pub fn mark(&self, statement: &Statement, answer: &str) -> Option<&Result<Mark, String>> {
        self.entry(statement)?.marks.get(answer)
    }

    /// Takes the result of an order. If it failed as a whole, its answers are given back to be marked
    /// one by one, so that an answer that brings the worker down costs no other its mark.
    pub fn receive(&mut self, order: &Order, result: JobResult) -> Vec<Order> {
        let entry = self.entry_mut(&order.statement);
        match (result, &order.answers[..]) {
            (Ok(JobOutput::Marks(marks)), answers) => {
                entry.marks.extend(answers.iter().cloned().zip(marks))
            }
            (Ok(JobOutput::Solution(solution)), _) => entry.solution = Some(solution),
            (Ok(_), _) => {}
            (Err(failure), []) => {
                let text = format!("It could not be tried: {failure}.");
                entry.solution = Some(Solution { verdict: String::new(), text, is_faulty: true });
            }
            (Err(failure), [answer]) => {
                _ = entry.marks.insert(answer.clone(), Err(failure.to_string()))
            }
            (Err(_), answers) => {
                return answers
                    .iter()
                    .map(|answer| Order { answers: vec![answer.clone()], ..order.clone() })
                    .collect();
            }
        }
        Vec::new()
    }

    /// Forgets what could not be marked, so that it is tried again.
    pub fn forget_failures(&mut self) {
        self.entries.iter_mut().for_each(|entry| entry.marks.retain(|_, mark| mark.is_ok()));
    }

    /// Forgets the solutions to statements that were only typed on the way to `kept`.
    pub fn keep_solutions<'a>(&mut self, kept: impl Iterator<Item = &'a Statement> + Clone) {
        self.entries.retain(|entry| {
            !entry.marks.is_empty() || kept.clone().any(|own| *own == entry.statement)
        });
    }

    fn entry(&self, statement: &Statement) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.statement == *statement)
    }

    fn entry_mut(&mut self, statement: &Statement) -> &mut Entry {
        let position =
            self.entries.iter().position(|entry| entry.statement == *statement).unwrap_or_else(
                || {
                    self.entries.push(Entry {
                        statement: statement.clone(),
                        solution: None,
                        marks: BTreeMap::new(),
                    });
                    self.entries.len() - 1
                },
            );
        &mut self.entries[position]
    }
}
