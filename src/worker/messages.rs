//! What the page and its workers say to each other. The two are always of the same build.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::Failure;
use super::comparison::{Alternative, Effect};
use super::derivation::{DerivationJob, DerivationOutput};
use super::marking::Marking;
use super::model::{ModelFinding, ModelJob};
use crate::certificate::Model;
use crate::figure::proof::Proof;
use crate::moment::Moment;
use crate::question::{Finding, Question};
use crate::tasks::{Mark, Solution};
use crate::tree::search;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Job {
    /// The solver's verdict, within this many seconds.
    Decide(u8),
    /// The model or the derivation behind it.
    Evidence,
    /// The derivation from the axiom K, necessitation and axiom instances alone.
    ExpandedProof,
    /// About the derivation that the user is typing.
    Derivation(DerivationJob),
    /// A short closed tree, or an open branch with its model.
    Tree,
    /// What to do next on the branch of the user's tree that ends at the line `end`.
    TreeHint { tree: String, end: usize },
    /// The model or the derivation in another logic.
    EvidenceIn(Alternative),
    /// Which of the logic's axioms the verdict needs.
    Effect,
    /// The verdicts in some of the map's logics, from this position on.
    Map { from: usize },
    /// The choices that finish the run, found from the solver's model or by the plain search.
    Route { from: Rc<Moment>, guided: bool },
    /// What each option of this choice leads to.
    Hints(Rc<Moment>),
    /// The marks of answers to an exercise on the question, or its solution.
    Mark(Rc<Marking>),
    /// A question about a given model.
    Model(ModelJob),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Request {
    pub question: Question,
    pub job: Job,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Evidence {
    Model(Rc<Model>),
    Proof(Rc<Proof>),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Route {
    /// Go back to `step`, if that is earlier, and take these options from there.
    Follow { step: usize, options: Vec<u8> },
    /// The solver has no model to follow.
    NoModel,
    /// The plain search is finished, and every choice fails.
    Exhausted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Hint {
    CanSucceed,
    DeadEnd,
    NotKnown,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum JobOutput {
    Finding(Finding),
    Evidence(Evidence),
    Derivation(DerivationOutput),
    Effect(Effect),
    /// Whether the goal has a model, in each logic in turn.
    Map(Vec<Result<bool, Failure>>),
    Route(Route),
    Hints(Vec<Hint>),
    /// The error says why the search gave no tree.
    Tree(Result<search::Found, String>),
    TreeHint(search::Hint),
    /// For each answer, its mark or why it has none.
    Marks(Vec<Result<Mark, String>>),
    Solution(Solution),
    Model(Result<ModelFinding, String>),
}

/// An answer, or why there is none.
pub(crate) type JobResult = Result<JobOutput, Failure>;

/// From a worker. It answers each request once, in order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Reply {
    Ready,
    /// The steps that the search has taken so far.
    Progress(f64),
    Done(JobResult),
    /// The job panicked, with this message. The worker is of no more use.
    Panicked(String),
}
