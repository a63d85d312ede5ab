//! The tree that the user builds.
//!
//! In free play, choosing a line applies its rule, and branches close by themselves. When steps are
//! typed, the user says what the rule gives and which lines close a branch.
//!
//! Invariant: the tree changes only through the checker, and `text` always reads back as the tree.

use std::rc::Rc;

use super::reading::Reading;
use crate::figure::model::Drawing;
use crate::figure::tree::worlds;
use crate::problem::Problem;
use crate::session::model::ModelAction;
use crate::store::Formula;
use crate::tree::branch::{Branch, close_if_clash, open_end};
use crate::tree::search::Hint;
use crate::tree::typed::{Field, Typed, missing_part};
use crate::tree::{
    Below, Calculus, Cause, Claim, Line, MAX_PAGE_LINES, MAX_PAGE_WORLD, Rule, Shape, Tree,
};
use crate::tree::{reading, text, words};
use crate::worker::Failure;
use crate::worker::messages::Job;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum HandAction {
    PickLine(usize),
    /// Takes in hand the branch that ends at this line.
    PickEnd(usize),
    Deselect,
    /// Takes one of the steps that free play offers.
    Take(Claim),

    Type(Field, String),
    /// The field that `Append` adds to.
    Focus(Field),
    /// Adds a formula to that field, or with `None` a ¬.
    Append(Option<Formula>),
    /// Puts the typed step forward.
    Submit,
    /// The lines that are picked next are to close the branch.
    BeginClosing,

    Undo,
    Redo,
    Clear,
    AskHint,

    /// Opens the editor on the model of the branch in hand.
    ReadOff,
    Model(ModelAction),
    BackToTree,
}

/// What the last action came to, where the tree does not show it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Remark {
    Refusal(String),
    /// The typed text cannot be read. This quotes it, so it has no markup.
    Unreadable(String),
    Note(String),
    HintWanted,
    Hint(Hint),
}

pub(crate) struct HandTree {
    pub tree: Tree,
    pub(super) text: String,
    /// The last line of the branch in hand.
    pub end: usize,
    pub picked: Option<usize>,
    pub is_closing: bool,
    pub typed: Typed,
    pub field: Field,
    pub remark: Option<Remark>,
    /// The trees that Undo has left, the latest last.
    pub undone: Vec<Tree>,
    /// It outlasts changes to its branch, so that the editor's Undo can bring the drawing back.
    pub reading: Option<Reading>,
}

impl HandTree {
    /// As much of `rows` as is right. If that is not all, the remark says why.
    pub(super) fn new(problem: &Rc<Problem>, rows: &str) -> HandTree {
        let calculus = Rc::new(Calculus::new(problem));
        let read = match rows.trim() {
            "" => text::Read { tree: Tree::new(calculus), model: None, error: None },
            rows => text::read(&calculus, rows),
        };
        let mut hand = HandTree {
            tree: read.tree,
            text: String::new(),
            end: 0,
            picked: None,
            is_closing: false,
            typed: Typed::default(),
            field: Field::default(),
            remark: None,
            undone: Vec::new(),
            reading: None,
        };
        hand.follow_tree(0);
        let mut lost =
            read.error.map(|error| format!("The tree was opened in part: {}.", error.message()));
        match read.model.map(|(end, json)| (end, Drawing::read(&json))) {
            Some((end, Ok(drawing))) if hand.is_open(end) => {
                hand.open_editor(end, drawing, problem)
            }
            Some(_) => lost = lost.or(Some("The tree's model could not be read.".to_owned())),
            None => {}
        }
        hand.remark = lost.map(Remark::Refusal);
        hand
    }

    pub fn is_open(&self, end: usize) -> bool {
        self.tree.entries().get(end).is_some_and(|entry| entry.below == Below::Open)
    }

    /// The reading, while its branch stands as it did.
    pub fn standing_reading(&self) -> Option<&Reading> {
        self.reading.as_ref().filter(|reading| reading.mark.is_some())
    }

    pub(super) fn answer(&self) -> String {
        let drawn = self
            .standing_reading()
            .and_then(|reading| Some((reading.end, reading.editor.edited()?)));
        match drawn {
            Some((end, drawing)) => self.text.clone() + &text::model_row(end, &drawing.json()),
            None if self.tree.steps().len() == 1 => String::new(),
            None => self.text.clone(),
        }
    }

    pub fn is_finished(&self) -> bool {
        self.tree.is_closed()
            || self.reading.iter().flat_map(|reading| &reading.mark).any(|mark| mark.is_right)
    }

    pub(super) fn hint_job(&self) -> Option<Job> {
        (self.remark == Some(Remark::HintWanted))
            .then(|| Job::TreeHint { tree: self.text.clone(), end: self.end })
    }

    pub(super) fn take_hint(&mut self, hint: Result<Hint, Failure>) {
        self.remark = Some(hint.map_or_else(
            |why| Remark::Unreadable(format!("There is no hint: {why}.")),
            Remark::Hint,
        ));
    }

    pub(super) fn deselect(&mut self) {
        (self.picked, self.is_closing, self.remark) = (None, false, None);
        (self.typed, self.field) = (Typed::default(), Field::default());
    }

    pub(super) fn reduce(&mut self, action: HandAction, is_typed: bool, problem: &Rc<Problem>) {
        let outcome = match action {
            HandAction::PickLine(line) if line >= self.tree.entries().len() => Ok(()),
            HandAction::PickLine(line) if self.is_closing => self.close_with(line),
            HandAction::PickLine(line) => self.pick(line, is_typed),
            HandAction::Take(claim) if !is_typed => self.apply(&claim, true),
            HandAction::Submit => self.submit(),
            HandAction::ReadOff => self.read_off(is_typed, problem),
            HandAction::Model(action) => {
                if let Some(reading) = &mut self.reading {
                    reading.act(action, &self.tree, problem);
                }
                Ok(())
            }
            action => return self.adjust(action, is_typed),
        };
        if let Err(remark) = outcome {
            self.remark = Some(remark);
        }
    }

    /// The actions that cannot be refused.
    fn adjust(&mut self, action: HandAction, is_typed: bool) {
        match action {
            HandAction::PickEnd(end) if end < self.tree.entries().len() => {
                // A step that is half typed may be meant for the other branch.
                if self.picked.is_some_and(|line| self.tree.upwards(end).all(|other| other != line))
                {
                    self.deselect();
                }
                (self.end, self.remark) = (end, None);
            }
            HandAction::Deselect => self.deselect(),
            HandAction::Type(field, text) => *self.typed.field(field) = text,
            HandAction::Focus(field @ (Field::Formulas | Field::Second)) => self.field = field,
            HandAction::Append(formula) => {
                self.typed.append(self.field, self.tree.calculus(), formula)
            }
            HandAction::BeginClosing => {
                self.deselect();
                self.is_closing = true;
            }
            HandAction::Undo | HandAction::Clear if self.tree.steps().len() > 1 => {
                self.undone.push(self.tree.clone());
                // A branch that closed by itself opens again with the step that closed it.
                let mut after = 0;
                while let Some(step) = self.tree.undo() {
                    after = step.after;
                    if action == HandAction::Undo && (is_typed || step.rule != Rule::Close) {
                        break;
                    }
                }
                self.follow_tree(after);
            }
            HandAction::Redo if let Some(tree) = self.undone.pop() => {
                self.tree = tree;
                self.follow_tree(self.end);
            }
            HandAction::AskHint if self.is_open(self.end) => self.remark = Some(Remark::HintWanted),
            HandAction::BackToTree => {
                self.reading.iter_mut().for_each(|reading| reading.is_shown = false)
            }
            _ => {}
        }
    }

    /// After a change of the tree: takes in hand an open branch through `line`, or else any.
    fn follow_tree(&mut self, line: usize) {
        let tree = &self.tree;
        self.text = text::write(tree).unwrap_or_default();
        let last_closed = tree.steps().last().map_or(0, |step| step.after);
        self.end = open_end(tree, line).or_else(|| open_end(tree, 0)).unwrap_or(last_closed);
        self.deselect();
        let is_standing = self.reading.as_ref().is_some_and(|reading| self.is_open(reading.end));
        if let Some(reading) = self.reading.as_mut().filter(|_| !is_standing) {
            (reading.mark, reading.is_shown) = (None, false);
        }
    }

    fn refusal(&self, cause: &Cause) -> Remark {
        Remark::Refusal(words::sentence(&words::refusal(&self.tree, cause, |position| {
            position + 1
        })))
    }

    /// Keeps the branch in hand if it is open and has `line`, and else takes the first that is and has.
    fn take_branch_through(&mut self, line: usize) -> Result<(), Remark> {
        if !self.is_open(self.end) || self.tree.upwards(self.end).all(|other| other != line) {
            let closed =
                || Remark::Note(format!("Every branch through line {} is closed.", line + 1));
            self.end = open_end(&self.tree, line).ok_or_else(closed)?;
        }
        Ok(())
    }

    fn pick(&mut self, line: usize, is_typed: bool) -> Result<(), Remark> {
        let was_picked = self.picked == Some(line);
        self.deselect();
        self.take_branch_through(line)?;
        if was_picked {
            return Ok(());
        } else if is_typed {
            self.picked = Some(line);
            if let Line::Formula(world, formula) = self.tree.line(line) {
                self.typed.world = world.to_string();
                match self.tree.calculus().shape(formula) {
                    Shape::Absurd => return self.close(&[line]),
                    shape => self.is_closing = shape == Shape::Literal,
                }
            }
            return Ok(());
        } else if close_if_clash(&mut self.tree, self.end) {
            self.undone.clear();
            self.follow_tree(self.end);
            return Ok(());
        }
        match &Branch::new(&self.tree, self.end).offers(line)[..] {
            [] => return Err(Remark::Note(words::idle(&self.tree, line))),
            [claim] => return self.apply(claim, true),
            _ => self.picked = Some(line),
        }
        Ok(())
    }

    /// `line` is one of those that are to close a branch.
    fn close_with(&mut self, line: usize) -> Result<(), Remark> {
        let is_absurd = matches!(self.tree.line(line), Line::Formula(_, f) if self.tree.calculus().shape(f) == Shape::Absurd);
        match self.picked {
            Some(first) if first == line => self.deselect(),
            _ if is_absurd => return self.close(&[line]),
            Some(first) => {
                let outcome = self.close(&[first.min(line), first.max(line)]);
                (self.picked, self.is_closing) = (None, false);
                return outcome;
            }
            None => self.picked = Some(line),
        }
        Ok(())
    }

    /// `lines` are ascending.
    fn close(&mut self, lines: &[usize]) -> Result<(), Remark> {
        self.take_branch_through(lines[lines.len() - 1])?;
        self.tree.close(self.end, lines).map_err(|cause| self.refusal(&cause))?;
        self.undone.clear();
        self.follow_tree(self.end);
        Ok(())
    }

    fn submit(&mut self) -> Result<(), Remark> {
        let calculus = self.tree.calculus();
        let claim =
            self.typed.claim(calculus).map_err(|why| Remark::Unreadable(words::sentence(&why)))?;
        // Edges alone come from a frame rule, whatever formula is picked, unless its rule gives an edge.
        let is_frame_step = claim.lines.iter().all(|line| matches!(line, Line::Edge(_)));
        let is_cited = |&line: &usize| match self.tree.line(line) {
            Line::Formula(_, formula) => {
                !is_frame_step || matches!(calculus.shape(formula), Shape::Some(..))
            }
            // A frame rule may need a second edge, or none. The checker finds them.
            Line::Edge(_) => false,
        };
        let mut claim = Claim {
            after: self.end,
            uses: self.picked.into_iter().filter(is_cited).collect(),
            ..claim
        };
        // A step that finishes an earlier one does not repeat what that gave.
        let branch = Branch::new(&self.tree, self.end);
        let is_new = |line: &Line| branch.find(*line).is_none();
        let has_parts = |&line: &usize| matches!(self.tree.line(line), Line::Formula(_, f) if matches!(calculus.shape(f), Shape::Both(_)));
        if claim.uses.iter().any(has_parts)
            && claim.second.is_none()
            && claim.lines.iter().any(is_new)
        {
            self.tree.clone().apply(&claim).map_err(|cause| self.refusal(&cause))?;
            claim.lines.retain(is_new);
        }
        self.apply(&claim, false)
    }

    fn apply(&mut self, claim: &Claim, closes_branches: bool) -> Result<(), Remark> {
        let lines = || claim.lines.iter().chain(claim.second.iter().flatten());
        let start = self.tree.entries().len();
        if start + lines().count() > MAX_PAGE_LINES {
            return Err(Remark::Refusal(format!(
                "A tree by hand may have at most {MAX_PAGE_LINES} lines."
            )));
        } else if lines().flat_map(|line| line.worlds()).any(|world| world >= MAX_PAGE_WORLD) {
            return Err(Remark::Refusal(format!("Worlds have numbers below {MAX_PAGE_WORLD}.")));
        }
        let mut tree = self.tree.clone();
        tree.apply(claim).map_err(|cause| self.refusal(&cause))?;
        missing_part(&tree).map_or(Ok(()), |why| Err(Remark::Refusal(why)))?;
        let ends = [start + claim.lines.len() - 1, tree.entries().len() - 1];
        for end in ends.into_iter().filter(|_| closes_branches) {
            close_if_clash(&mut tree, end);
        }
        if text::write(&tree).is_none() {
            return Err(Remark::Refusal(format!(
                "A tree by hand may have at most {} KB of text.",
                text::MAX_BYTES / 1000
            )));
        }
        self.tree = tree;
        self.undone.clear();
        self.follow_tree(claim.after);
        Ok(())
    }

    fn read_off(&mut self, is_typed: bool, problem: &Rc<Problem>) -> Result<(), Remark> {
        self.deselect();
        if let Some(reading) = self
            .reading
            .as_mut()
            .filter(|reading| reading.mark.is_some() && reading.end == self.end)
        {
            reading.is_shown = true;
            return Ok(());
        }
        let branch = Branch::new(&self.tree, self.end);
        reading::unfinished(&branch).map_or(Ok(()), |why| Err(Remark::Refusal(why)))?;
        let drawing = worlds::drawing(&branch);
        // Saying which atoms are true is the student's part.
        self.open_editor(self.end, if is_typed { drawing.frame() } else { drawing }, problem);
        Ok(())
    }

    fn open_editor(&mut self, end: usize, drawing: Drawing, problem: &Rc<Problem>) {
        let branch = Branch::new(&self.tree, end);
        self.reading = Some(Reading::new(self.reading.take(), drawing, &branch, problem));
        self.end = end;
    }
}
