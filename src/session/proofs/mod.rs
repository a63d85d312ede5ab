//! The Proof tab: the choice of what it shows, Lucarne's derivation, and the student's own.

pub(crate) mod editor;
pub(crate) mod editor_screen;
pub(crate) mod screen;

use self::editor::{Edit, Editor};
use super::Context;
use super::link_reader::LinkReader;
use super::problem::Awaited;
use super::storage::Storage;
use crate::figure::tab::Tab;
use crate::tasks::Given;
use crate::worker::messages::{Evidence, Job, JobOutput, JobResult};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Tree,
    Derivation,
}

impl Kind {
    fn key(self) -> &'static str {
        match self {
            Kind::Tree => "tree",
            Kind::Derivation => "derivation",
        }
    }

    /// The kind in a link that names none. Links from before there were trees mean a derivation, if they
    /// name this tab or the expanded form.
    fn implied_by(tab: Tab, is_expanded: bool) -> Kind {
        if tab == Tab::Proof || is_expanded { Kind::Derivation } else { Kind::Tree }
    }
}

/// Which proof the tab shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Choice {
    pub kind: Kind,
    /// Whether it is the user's own, and not Lucarne's.
    pub is_by_hand: bool,
}

impl Choice {
    pub const OWN_DERIVATION: Choice = Choice { kind: Kind::Derivation, is_by_hand: true };
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ProofAction {
    Choose(Choice),
    /// Shows Lucarne's derivation in its expanded form, or in its short one.
    Expand(bool),
    Edit(Edit),
}

/// What a link holds of the tab.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct LinkedProofs {
    pub choice: Choice,
    /// The user's own lines.
    pub derivation: String,
}

impl LinkedProofs {
    pub(super) fn read(reader: &mut LinkReader<'_>, tab: Tab, is_expanded: bool) -> LinkedProofs {
        let named =
            |text: &str| [Kind::Tree, Kind::Derivation].into_iter().find(|k| k.key() == text);
        let kind = reader
            .value("proof", "kind of proof", named)
            .unwrap_or(Kind::implied_by(tab, is_expanded));
        let is_by_hand = reader.switch("hand", "switch for work by hand");
        let derivation = reader.text("d").unwrap_or_default();
        LinkedProofs { choice: Choice { kind, is_by_hand }, derivation }
    }

    /// The keys and values that differ from the default.
    pub(super) fn pairs(
        &self,
        tab: Tab,
        is_expanded: bool,
    ) -> impl Iterator<Item = (&'static str, String)> {
        let Choice { kind, is_by_hand } = self.choice;
        let pairs = [
            (kind != Kind::implied_by(tab, is_expanded)).then(|| ("proof", kind.key().to_owned())),
            is_by_hand.then(|| ("hand", "1".to_owned())),
            (!self.derivation.is_empty()).then(|| ("d", self.derivation.clone())),
        ];
        pairs.into_iter().flatten()
    }
}

#[derive(Debug, Default)]
pub(crate) struct Proofs {
    pub choice: Choice,
    pub is_expanded: bool,
    expanded: Awaited<Evidence>,
    pub editor: Editor,
}

impl Proofs {
    pub(super) fn on_new_problem(&mut self) {
        self.forget_results();
    }

    pub(super) fn forget_results(&mut self) {
        self.expanded = None;
        self.editor.forget_results();
    }

    pub(super) fn linked(&self) -> LinkedProofs {
        LinkedProofs { choice: self.choice, derivation: self.editor.linked() }
    }

    pub(super) fn restore(&mut self, linked: LinkedProofs) {
        self.choice = linked.choice;
        self.editor.open_link(&linked.derivation);
    }

    /// Opens `answer` in the editor, with the rules that the exercise allows.
    pub(super) fn open_exercise(&mut self, given: &Given, answer: &str) {
        self.choice = Choice::OWN_DERIVATION;
        self.editor.open_exercise(given.field("rules").unwrap_or_default(), answer);
    }

    pub(super) fn reduce(&mut self, action: ProofAction, storage: &mut Storage) {
        match action {
            ProofAction::Choose(choice) => self.choice = choice,
            ProofAction::Expand(is_expanded) => self.is_expanded = is_expanded,
            ProofAction::Edit(edit) => self.editor.reduce(edit, storage),
        }
    }

    /// The job for what is being typed, which does not wait for the problem's verdict.
    pub(super) fn typing_job(&self, context: Context<'_>) -> Option<Job> {
        self.editor
            .job(context)
            .filter(|_| self.choice == Choice::OWN_DERIVATION)
            .map(Job::Derivation)
    }

    /// The job for Lucarne's derivation.
    pub(super) fn job(&self, context: Context<'_>) -> Option<Job> {
        let is_wanted = self.is_expanded && context.problem.has_model() == Some(false);
        let expand = (is_wanted && self.expanded.is_none()).then_some(Job::ExpandedProof);
        context.problem.evidence_job().or(expand).filter(|_| !self.choice.is_by_hand)
    }

    pub(super) fn receive(&mut self, job: &Job, result: JobResult) {
        match (job, result) {
            (Job::Derivation(job), Ok(JobOutput::Derivation(output))) => {
                self.editor.receive(job, Ok(output));
            }
            (Job::Derivation(job), Err(failure)) => self.editor.receive(job, Err(failure)),
            (_, Ok(JobOutput::Evidence(evidence))) => self.expanded = Some(Ok(evidence)),
            (_, Ok(_)) => {}
            (_, Err(failure)) => self.expanded = Some(Err(failure)),
        }
    }
}
