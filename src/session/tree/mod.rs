//! Trees on the page: Lucarne's own, which is stepped through, and the user's, which is built by hand.
//!
//! `own` and `hand` hold their states, and `screen` turns either into what is shown. Searches run in
//! the worker. The page runs only the checker, on Lucarne's trees too.

pub(crate) mod hand;
pub(crate) mod own;
pub(crate) mod reading;
pub(crate) mod screen;

use std::{cell::OnceCell, rc::Rc};

use hand::{HandAction, HandTree};
use own::{OwnAction, OwnTree};

use super::Context;
use super::link_reader::LinkReader;
use super::problem::{Awaited, CurrentProblem};
use super::storage::Storage;
use crate::problem::Problem;
use crate::store::Notation;
use crate::worker::messages::{Job, JobOutput, JobResult};

/// The key of a draft is this, its goal, " in " and its logic.
const DRAFT: &str = "lucarne-tree-1 ";
/// In characters. The tree of a longer goal is kept only in its link.
const MAX_DRAFT_GOAL: usize = 2000;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TreeAction {
    Own(OwnAction),
    Hand(HandAction),
    /// Whether in free play the user says what each rule gives, as in an exercise.
    Practise(bool),
}

#[derive(Default)]
pub(crate) struct Trees {
    /// The inner error says why the search gave no tree.
    own: Awaited<Result<OwnTree, String>>,
    /// The step of Lucarne's tree that a link asks for, until the tree has come.
    linked_step: Option<usize>,
    /// Made when it is first shown, since that copies the problem's store.
    hand: OnceCell<HandTree>,
    /// Where the user's tree is stored. An exercise keeps its own draft.
    draft_key: Option<String>,
    is_practising: bool,
    is_exercise: bool,
}

/// What a link holds of the trees.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct LinkedTrees {
    /// The user's tree, in the form of [`crate::tree::text`]. Empty if it is not begun.
    pub text: String,
    pub is_practising: bool,
    /// How many steps of Lucarne's tree are shown, if it is being stepped through.
    pub step: Option<usize>,
}

impl LinkedTrees {
    pub(super) fn pairs(&self) -> Vec<(&'static str, String)> {
        let mut pairs =
            Vec::from_iter((!self.text.is_empty()).then(|| ("tree", self.text.clone())));
        pairs.extend(self.is_practising.then(|| ("practise", "1".to_owned())));
        pairs.extend(self.step.map(|step| ("ts", step.to_string())));
        pairs
    }

    pub(super) fn read(reader: &mut LinkReader<'_>) -> LinkedTrees {
        // No row of a tree ends in the punctuation that a sentence puts after a link.
        let text = reader.text("tree").map(|text| text.trim_end_matches(['.', ',']).to_owned());
        LinkedTrees {
            text: text.unwrap_or_default(),
            is_practising: reader.switch("practise", "way to build a tree"),
            step: reader.value("ts", "step of the tree", |text| text.parse().ok()),
        }
    }
}

impl Trees {
    pub(super) fn on_new_problem(&mut self) {
        (self.own, self.linked_step) = (None, None);
    }

    /// Goes back to free play, on the problem's draft. If it has none, the tree in view stays as long
    /// as its goal does and its steps are right, so that it can be taken on to a stronger logic.
    pub(super) fn open_draft(&mut self, current: &CurrentProblem, storage: &Storage) {
        let last = self.hand.take();
        (self.draft_key, self.is_exercise) = (None, false);
        let Ok(problem) = &current.parsed else { return };
        let goal = problem.store().abridged(problem.goal(), Notation::Plain, MAX_DRAFT_GOAL + 1);
        if goal.chars().count() > MAX_DRAFT_GOAL {
            return;
        }
        let key = self.draft_key.insert(format!("{DRAFT}{goal} in {}", problem.axioms()));
        let has_goal = |last: &HandTree| {
            let calculus = last.tree.calculus();
            calculus.store.abridged(calculus.goal, Notation::Plain, MAX_DRAFT_GOAL + 1) == goal
        };
        let hand = match storage.get(key) {
            Some(draft) => Some(HandTree::new(problem, draft)),
            None => {
                let carried = last.filter(has_goal).map(|last| HandTree::new(problem, &last.text));
                carried.filter(|hand| hand.remark.is_none())
            }
        };
        self.hand = hand.map(OnceCell::from).unwrap_or_default();
    }

    pub(super) fn save_draft(&self, storage: &mut Storage) {
        if let Some(key) = &self.draft_key {
            storage.set(key, Some(self.answer()).filter(|answer| !answer.is_empty()));
        }
    }

    pub(super) fn forget_results(&mut self) {
        self.own = None;
    }

    pub(super) fn linked(&self) -> LinkedTrees {
        let own = self.own.as_ref().and_then(|own| own.as_ref().ok()?.as_ref().ok());
        LinkedTrees {
            text: if self.is_exercise { String::new() } else { self.answer() },
            is_practising: self.is_practising,
            step: own.map_or(self.linked_step, |own| own.stepped),
        }
    }

    pub(super) fn restore(&mut self, linked: LinkedTrees, current: &CurrentProblem) {
        let LinkedTrees { text, is_practising, step } = linked;
        (self.own, self.linked_step, self.is_practising) = (None, step, is_practising);
        if let (Ok(problem), false) = (&current.parsed, text.is_empty()) {
            self.hand = HandTree::new(problem, &text).into();
        }
    }

    /// Starts on the draft of an exercise, or on the answer of a hand-in.
    pub(super) fn open_exercise(&mut self, answer: &str, current: &CurrentProblem) {
        *self = Trees { is_exercise: true, ..Trees::default() };
        self.restore(LinkedTrees { text: answer.to_owned(), ..LinkedTrees::default() }, current);
    }

    /// The user's tree as text, with the model that was read off it. Empty if it is not begun.
    pub fn answer(&self) -> String {
        self.hand.get().map(HandTree::answer).unwrap_or_default()
    }

    /// Whether the user's tree is closed, or has an open branch with a right model.
    pub fn is_finished(&self) -> bool {
        self.hand.get().is_some_and(HandTree::is_finished)
    }

    fn hand(&self, problem: &Rc<Problem>) -> &HandTree {
        self.hand.get_or_init(|| HandTree::new(problem, ""))
    }

    /// Whether the user has to say what each rule gives, and to close each branch.
    fn is_typed(&self, context: Context<'_>) -> bool {
        self.is_practising || self.is_exercise || context.is_exercise_open
    }

    /// The result is whether the user's tree has changed.
    pub(super) fn reduce(&mut self, action: TreeAction, context: Context<'_>) -> bool {
        let Ok(problem) = &context.problem.parsed else { return false };
        let before = self.answer();
        match action {
            TreeAction::Own(action) => {
                if let Some(Ok(Ok(own))) = &mut self.own {
                    own.reduce(action);
                }
            }
            TreeAction::Hand(HandAction::AskHint) if context.is_exercise_open => {}
            TreeAction::Hand(action) => {
                let mut hand = self.hand.take().unwrap_or_else(|| HandTree::new(problem, ""));
                hand.reduce(action, self.is_typed(context), problem);
                self.hand = hand.into();
            }
            TreeAction::Practise(is_practising) => {
                self.is_practising = is_practising;
                self.hand.get_mut().into_iter().for_each(HandTree::deselect);
            }
        }
        self.answer() != before
    }

    pub(super) fn job(&self, is_by_hand: bool, context: Context<'_>) -> Option<Job> {
        match is_by_hand {
            true => self.hand.get()?.hint_job(),
            false => (self.own.is_none() && !context.hides_answers()).then_some(Job::Tree),
        }
    }

    pub(super) fn receive(&mut self, job: &Job, result: JobResult, current: &CurrentProblem) {
        let Ok(problem) = &current.parsed else { return };
        match (job, result, self.hand.get_mut()) {
            (_, Ok(JobOutput::Tree(found)), _) => {
                self.own = Some(Ok(
                    found.and_then(|found| OwnTree::new(problem, found, self.linked_step))
                ));
            }
            (Job::Tree, Err(failure), _) => self.own = Some(Err(failure)),
            (_, Ok(JobOutput::TreeHint(hint)), Some(hand)) => hand.take_hint(Ok(hint)),
            (_, Err(failure), Some(hand)) => hand.take_hint(Err(failure)),
            _ => {}
        }
    }
}
