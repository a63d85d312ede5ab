//! A tree as text, for links, drafts, hand-ins and the worker's answers. The form is kept for ever.
//!
//! After the heading, each step has a row: the line that it follows, the lines that it uses, and
//! what it adds. A formula stands after its world, an edge is "from index to", and `/` parts the sides
//! of a split. A last row may hold the model that was read off the branch that ends at a line.
//!
//! ```text
//! tree 1
//! 1 1: 0 <0>p; 0 ~p | q
//! 3 2: 0 0 1; 1 p
//! 5 3: 0 ~p / 0 q
//! model 7: {"root": 0, …}
//! ```
//!
//! A row that adds `x` closes its branch.

use std::{fmt::Write, rc::Rc};

use super::vocabulary::{Vocabulary, shortened};
use super::{Below, Calculus, Claim, Line, MAX_PAGE_LINES, MAX_PAGE_WORLD, Rule, Tree, words};
use crate::sort::Arrange;

const HEADING: &str = "tree 1";
pub(crate) const MAX_BYTES: usize = 500_000;

/// `None` if it would be longer than [`MAX_BYTES`].
pub(crate) fn write(tree: &Tree) -> Option<String> {
    let store = &tree.calculus().store;
    let mut text = HEADING.to_owned();
    for step in &tree.steps()[1..] {
        let mut numbers: Vec<usize> =
            std::iter::once(&step.after).chain(&step.uses).map(|position| position + 1).collect();
        numbers[1..].arrange();
        let numbers: Vec<String> = numbers.iter().map(usize::to_string).collect();
        let _ = write!(
            text,
            "\n{}:{}",
            numbers.join(" "),
            if step.rule == Rule::Close { " x" } else { "" }
        );
        for position in step.lines.clone() {
            let begins_second = matches!(tree.entries()[step.after].below, Below::Split([_, second]) if second == position);
            text += if begins_second {
                " / "
            } else if position == step.lines.start {
                " "
            } else {
                "; "
            };
            let _ = match tree.line(position) {
                Line::Formula(world, formula) => write!(text, "{world} {}", store.plain(formula)),
                Line::Edge((from, k, to)) => write!(text, "{from} {k} {to}"),
            };
        }
        if text.len() > MAX_BYTES {
            return None;
        }
    }
    Some(text)
}

/// The last row, for a model that was read off the branch that ends at `end`.
pub(crate) fn model_row(end: usize, json: &str) -> String {
    format!("\nmodel {}: {json}", end + 1)
}

/// All of a text that could be read.
pub(crate) struct Read {
    /// The steps before the first wrong one.
    pub tree: Tree,
    /// The last line of a branch, and the JSON of its model.
    pub model: Option<(usize, String)>,
    pub error: Option<ReadError>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum ReadError {
    /// The text is no tree, or is past a limit.
    Unreadable(String),
    /// The checker refuses a step.
    Wrong(String),
}

impl ReadError {
    pub fn message(self) -> String {
        let (ReadError::Unreadable(message) | ReadError::Wrong(message)) = self;
        message
    }
}

pub(crate) fn read(calculus: &Rc<Calculus>, text: &str) -> Read {
    let mut read = Read { tree: Tree::new(calculus.clone()), model: None, error: None };
    let mut rows = text.lines().map(str::trim).filter(|row| !row.is_empty());
    read.error = if text.len() > MAX_BYTES {
        Some(ReadError::Unreadable(format!(
            "a tree may have at most {} KB of text",
            MAX_BYTES / 1000
        )))
    } else if rows.next() != Some(HEADING) {
        Some(ReadError::Unreadable(format!("a tree begins with “{HEADING}”")))
    } else {
        let vocabulary = Vocabulary::new(calculus);
        rows.try_for_each(|row| read.take(row, &vocabulary)).err()
    };
    read
}

/// Errors are set as the page's own sentences, and a text that they quote must not pass for markup.
fn without_markup(text: &str) -> String {
    words::plain(text).replace("[[", "[ [")
}

impl Read {
    fn take(&mut self, row: &str, vocabulary: &Vocabulary) -> Result<(), ReadError> {
        let damaged = || {
            ReadError::Unreadable(format!(
                "“{}” is no step of a tree",
                without_markup(&shortened(row))
            ))
        };
        let (numbers, adds) = row.split_once(':').ok_or_else(damaged)?;
        let position = |word: &str| word.parse::<usize>().ok()?.checked_sub(1);
        if let Some(end) = numbers.strip_prefix("model ") {
            let end =
                position(end).filter(|&end| end < self.tree.entries().len()).ok_or_else(damaged)?;
            self.model = Some((end, adds.trim().to_owned()));
            return Ok(());
        }
        let numbers: Vec<usize> =
            numbers.split(' ').map(position).collect::<Option<_>>().ok_or_else(damaged)?;
        let (after, uses) = (numbers[0], numbers[1..].to_vec());
        let wrong = |why: String| {
            ReadError::Wrong(format!("the step after line {} is wrong: {why}", after + 1))
        };
        let world = |word: &str| word.parse().ok().filter(|&world| world < MAX_PAGE_WORLD);
        let line = |text: &str| {
            let (first, rest) = text.trim().split_once(' ').ok_or_else(damaged)?;
            let first = world(first).ok_or_else(damaged)?;
            match rest.split_once(' ').and_then(|(k, to)| Some((k.parse().ok()?, to))) {
                Some((k, to)) => Ok(Line::Edge((first, k, world(to).ok_or_else(damaged)?))),
                None => Ok(Line::Formula(
                    first,
                    vocabulary.one(rest).map_err(|why| wrong(without_markup(&why)))?,
                )),
            }
        };
        let outcome = if adds.trim() == "x" {
            self.tree.close(after, &uses)
        } else if self.tree.entries().len() + adds.split([';', '/']).count() > MAX_PAGE_LINES {
            return Err(ReadError::Unreadable(format!(
                "a tree by hand may have at most {MAX_PAGE_LINES} lines"
            )));
        } else {
            let mut sides = adds
                .splitn(2, '/')
                .map(|side| side.split(';').map(line).collect::<Result<Vec<Line>, ReadError>>());
            let (lines, second) = (sides.next().ok_or_else(damaged)??, sides.next().transpose()?);
            self.tree.apply(&Claim { after, lines, second, rule: None, uses })
        };
        outcome.map_err(|cause| wrong(words::refusal(&self.tree, &cause, |position| position + 1)))
    }
}
