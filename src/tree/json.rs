//! A tree as JSON, as `batch --tree` writes it and `check` reads it. `docs/trees.md` has the form.
//!
//! The form nests as the tree does. Neither side recurses: a branch stays raw text until its turn.

use std::{fmt::Write, rc::Rc};

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::{json, value::RawValue};

use super::branch::close_if_clash;
use super::vocabulary::Vocabulary;
use super::{Below, Calculus, Claim, Line, MAX_LINES, Tree, words};
use crate::certificate::Edge;

const VERSION: u32 = 1;
const MAX_BYTES: usize = 4_000_000;

/// `None` if it would be longer than `read` takes.
pub(crate) fn write(tree: &Tree) -> Option<String> {
    enum Task {
        Branch(usize),
        Text(&'static str),
    }
    let (entries, store) = (tree.entries(), &tree.calculus().store);
    let mut text = String::new();
    let mut tasks = vec![Task::Branch(0)];
    while let Some(task) = tasks.pop() {
        let first = match task {
            Task::Branch(first) => first,
            Task::Text(literal) => {
                text += literal;
                continue;
            }
        };
        let next = |&position: &usize| {
            if let Below::Line(next) = entries[position].below { Some(next) } else { None }
        };
        let positions: Vec<usize> = std::iter::successors(Some(first), next).collect();
        let _ = if first == 0 {
            write!(text, r#"{{"version":{VERSION},"steps":["#)
        } else {
            write!(text, r#"{{"steps":["#)
        };
        for group in positions.chunk_by(|&a, &b| entries[a].step == entries[b].step) {
            let step = &tree.steps()[entries[group[0]].step];
            let add = |&position: &usize| match tree.line(position) {
                Line::Formula(world, formula) => format!(
                    r#"{{"world":{world},"formula":{}}}"#,
                    json!(store.plain(formula).to_string())
                ),
                Line::Edge(edge) => json!({ "edge": edge }).to_string(),
            };
            let numbers = |positions: &[usize]| {
                json!(positions.iter().map(|position| position + 1).collect::<Vec<_>>())
            };
            let adds = group.iter().map(add).collect::<Vec<_>>().join(",");
            let (comma, rule) =
                (if group[0] == first { "" } else { "," }, json!(words::rule_name(step.rule)));
            let _ = write!(
                text,
                r#"{comma}{{"adds":[{adds}],"lines":{},"rule":{rule},"uses":{}}}"#,
                numbers(group),
                numbers(&step.uses)
            );
            if text.len() > MAX_BYTES {
                return None;
            }
        }
        if let Below::Split([left, right]) = entries[*positions.last()?].below {
            text += r#"],"branches":["#;
            tasks.extend([
                Task::Text("]}"),
                Task::Branch(right),
                Task::Text(","),
                Task::Branch(left),
            ]);
        } else {
            text += "]}";
        }
    }
    Some(text).filter(|text| text.len() <= MAX_BYTES)
}

#[derive(Deserialize)]
struct WrittenBranch<'a> {
    version: Option<u32>,
    steps: Vec<WrittenStep>,
    #[serde(default, borrow)]
    branches: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
struct WrittenStep {
    adds: Vec<WrittenLine>,
    /// The numbers by which later steps cite its lines.
    #[serde(default)]
    lines: Vec<usize>,
    rule: Option<String>,
    #[serde(default)]
    uses: Vec<usize>,
}

#[derive(Deserialize)]
struct WrittenLine {
    world: Option<usize>,
    formula: Option<String>,
    edge: Option<Edge>,
}

struct Reader<'a> {
    tree: Tree,
    vocabulary: Vocabulary<'a>,
    /// The position of the line that has each number. A line with none written has its position plus 1.
    positions: FxHashMap<usize, usize>,
    numbers: Vec<usize>,
}

/// The tree, if each step is right and each branch closes. Otherwise the first fault.
pub(crate) fn read_closed(calculus: &Rc<Calculus>, json: &str) -> Result<Tree, String> {
    if json.len() > MAX_BYTES {
        return Err(format!("a tree may have at most {} MB of JSON", MAX_BYTES / 1_000_000));
    }
    let mut root = branch(json)?;
    if root.version != Some(VERSION) {
        return Err(format!(
            "the tree must have \"version\": {VERSION}, the only one that this checker knows"
        ));
    }
    let tree = Tree::new(calculus.clone());
    let mut reader = Reader {
        tree,
        vocabulary: Vocabulary::new(calculus),
        positions: FxHashMap::default(),
        numbers: Vec::new(),
    };
    let first = root.steps.remove(0);
    if reader.lines(&first).ok() != Some(vec![reader.tree.line(0)]) {
        return Err(format!(
            "the first step must add only the goal, {}",
            words::plain(&words::line(calculus, reader.tree.line(0)))
        ));
    }
    reader.number(&first);
    let mut pending = vec![(0, root)];
    while let Some((mut end, written)) = pending.pop() {
        for step in &written.steps {
            reader.apply(end, step, None)?;
            end = reader.tree.entries().len() - 1;
        }
        match written.branches[..] {
            [] if close_if_clash(&mut reader.tree, end) => {}
            [] => {
                return Err(format!(
                    "the branch that ends at {} is not closed",
                    reader.quoted(end)
                ));
            }
            [left, right] => {
                let (mut left, mut right) = (branch(left.get())?, branch(right.get())?);
                let (first, second) = (left.steps.remove(0), right.steps.remove(0));
                reader.apply(end, &first, Some(&second))?;
                let last = reader.tree.entries().len() - 1;
                pending.extend([(last, right), (last - second.adds.len(), left)]);
            }
            _ => {
                return Err(format!(
                    "a split has two branches, and the one after {} has {}",
                    reader.quoted(end),
                    written.branches.len()
                ));
            }
        }
    }
    if reader.tree.is_closed() { Ok(reader.tree) } else { Err("a branch is not closed".to_owned()) }
}

/// A branch that has a step.
fn branch(json: &str) -> Result<WrittenBranch<'_>, String> {
    let branch: WrittenBranch = serde_json::from_str(json).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        format!(
            "the tree is not in the form of one: {}",
            cause.chars().take(200).collect::<String>()
        )
    })?;
    match branch.steps.iter().map(|step| step.adds.len()).sum::<usize>() {
        _ if branch.steps.is_empty() => Err("a branch of the tree has no step".to_owned()),
        lines if lines > MAX_LINES => Err(format!("a tree may have at most {MAX_LINES} lines")),
        _ => Ok(branch),
    }
}

impl Reader<'_> {
    fn quoted(&self, position: usize) -> String {
        format!(
            "line {} ({})",
            self.numbers[position],
            words::plain(&words::line(self.tree.calculus(), self.tree.line(position)))
        )
    }

    fn lines(&self, step: &WrittenStep) -> Result<Vec<Line>, String> {
        let line = |line: &WrittenLine| match (line.world, &line.formula, line.edge) {
            (Some(world), Some(text), None) => Ok(Line::Formula(world, self.vocabulary.one(text)?)),
            (None, None, Some(edge)) => Ok(Line::Edge(edge)),
            _ => Err("a line has either “world” and “formula”, or “edge”".to_owned()),
        };
        step.adds.iter().map(line).collect()
    }

    fn number(&mut self, step: &WrittenStep) {
        for place in 0..step.adds.len() {
            let position = self.numbers.len();
            let number = step.lines.get(place).copied().unwrap_or(position + 1);
            self.numbers.push(number);
            // A number that was written outranks one that was counted.
            if place < step.lines.len() || !self.positions.contains_key(&number) {
                self.positions.insert(number, position);
            }
        }
    }

    fn apply(
        &mut self,
        after: usize,
        step: &WrittenStep,
        second: Option<&WrittenStep>,
    ) -> Result<(), String> {
        let outcome = self.claim(after, step, second).and_then(|claim| {
            let outcome = self.tree.apply(&claim);
            outcome.map_err(|cause| {
                words::plain(&words::refusal(&self.tree, &cause, |position| self.numbers[position]))
            })
        });
        outcome.map_err(|why| format!("the step after {} is wrong: {why}", self.quoted(after)))?;
        std::iter::once(step).chain(second).for_each(|step| self.number(step));
        Ok(())
    }

    fn claim(
        &self,
        after: usize,
        step: &WrittenStep,
        second: Option<&WrittenStep>,
    ) -> Result<Claim, String> {
        let position = |number: &usize| {
            self.positions
                .get(number)
                .copied()
                .ok_or(format!("it cites line {number}, which does not come before it"))
        };
        let mut uses = step.uses.clone();
        uses.extend(
            second
                .iter()
                .flat_map(|second| &second.uses)
                .filter(|number| !step.uses.iter().take(3).any(|used| used == *number)),
        );
        let rules = [step.rule.as_ref(), second.and_then(|second| second.rule.as_ref())];
        if matches!(rules, [Some(a), Some(b)] if a != b) {
            return Err("the two sides of the split name different rules".to_owned());
        }
        Ok(Claim {
            after,
            lines: self.lines(step)?,
            second: second.map(|second| self.lines(second)).transpose()?,
            rule: rules[0].or(rules[1]).cloned(),
            uses: uses.iter().map(position).collect::<Result<_, _>>()?,
        })
    }
}
