//! The state of the views that are about logics: the chooser, the comparison, the proof, the frame.

use super::comparison::Comparison;
use super::problem::Posed;
use super::{Awaited, Dialog, Session};
use crate::figure::map::PLACES;
use crate::figure::tab::Tab;
use crate::logic::Axioms;
use crate::question::Question;
use crate::syntax::ParseError;
use crate::worker::comparison::Alternative;
use crate::worker::messages::Evidence;

/// How many characters of a refused logic a message quotes.
const QUOTED: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum LogicAction {
    /// Takes this logic, or with `None` the formula's own, and closes the chooser.
    Choose(Option<Axioms>),
    /// Types in the chooser's box for the user's own axioms.
    Draft(String),
    /// Shows the model or derivation in this logic.
    Compare(Alternative),
    /// Shows the derivation in its expanded form, or in its short one.
    Expand(bool),
    Frame(FrameSettings),
}

/// Text that names no logic that Lucarne decides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RefusedText(pub String);

/// What the Frame tab unfolds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FrameSettings {
    /// The logic, if it is not the problem's.
    pub logic: Option<Axioms>,
    /// A position among the logic's expansion axioms.
    pub axiom: usize,
    pub depth: usize,
}

impl Default for FrameSettings {
    fn default() -> FrameSettings {
        FrameSettings { logic: None, axiom: 0, depth: 3 }
    }
}

#[derive(Debug, Default)]
pub(crate) struct LogicViews {
    /// What the user has typed in the chooser, until a logic is chosen.
    pub draft: Option<String>,
    /// The logic that a link named, if it is none that Lucarne decides. Until the user chooses
    /// another there is no problem, since any verdict would be in a logic that nobody asked for.
    pub refused: Option<RefusedText>,
    pub comparison: Comparison,
    /// Whether the Proof tab shows the expanded form.
    pub is_expanded: bool,
    pub expanded_proof: Awaited<Evidence>,
    pub frame: FrameSettings,
}

/// The part of [`LogicViews`] that a link holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct LinkedViews {
    pub refused: Option<RefusedText>,
    pub frame: FrameSettings,
    /// The position of the place that is selected on the map.
    pub place: Option<usize>,
    pub is_expanded: bool,
}

impl LinkedViews {
    /// The keys and values that differ from the default.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (&'static str, String)> {
        let FrameSettings { logic, axiom, depth } = &self.frame;
        let pairs = [
            self.refused.clone().map(|RefusedText(text)| ("logic", text)),
            self.place.map(|place| ("map", PLACES[place].name.to_owned())),
            self.is_expanded.then(|| ("expanded", "1".to_owned())),
            logic.as_ref().map(|logic| ("frame", logic.to_string())),
            (*axiom > 0).then(|| ("axiom", (axiom + 1).to_string())),
            (*depth != FrameSettings::default().depth).then(|| ("depth", depth.to_string())),
        ];
        pairs.into_iter().flatten()
    }
}

impl LogicViews {
    pub(super) fn on_new_problem(&mut self, posed: &mut Posed) {
        self.refused.take_if(|_| posed.question.logic.is_some());
        if let Some(RefusedText(text)) = &self.refused {
            let name: String = text.chars().take(QUOTED).collect();
            let message = format!("the link's logic “{name}” cannot be used, so choose another");
            posed.parsed = Err(ParseError::without_place(message));
        }
        self.forget_answers();
        self.frame = FrameSettings { depth: self.frame.depth, ..FrameSettings::default() };
    }

    pub(super) fn forget_answers(&mut self) {
        self.comparison.reset();
        self.expanded_proof = None;
    }

    pub(super) fn linked(&self) -> LinkedViews {
        let place = match self.comparison.selected() {
            Some(&Alternative::OnMap(place)) => Some(place),
            _ => None,
        };
        LinkedViews {
            refused: self.refused.clone(),
            frame: self.frame.clone(),
            place,
            is_expanded: self.is_expanded,
        }
    }

    pub(super) fn restore(&mut self, linked: LinkedViews) {
        self.draft = linked.refused.map(|RefusedText(text)| text);
        self.frame = linked.frame;
        self.is_expanded = linked.is_expanded;
        self.comparison.select(linked.place.map(Alternative::OnMap));
    }
}

impl Session {
    /// The tab in view. Where the logic has no run, the model or the derivation stands in for it.
    pub fn tab(&self) -> Tab {
        if self.view.tab != Tab::Windows || self.run().is_some() || self.problem.parsed.is_err() {
            return self.view.tab;
        }
        match &self.problem.answers.finding {
            // While answers are hidden, the choice of tab must not give the verdict away.
            Some(Ok(finding)) if !finding.has_model && !self.hides_answers() => Tab::Proof,
            _ => Tab::Model,
        }
    }

    pub(super) fn reduce_logics(&mut self, action: LogicAction) {
        match action {
            LogicAction::Choose(logic) => {
                self.logics.refused = None;
                self.pose(Question { logic, ..self.problem.question.clone() });
                self.logics.draft = None;
                self.view.dialog.take_if(|dialog| *dialog == Dialog::Logic);
            }
            LogicAction::Draft(text) => self.logics.draft = Some(text),
            LogicAction::Compare(logic) => self.logics.comparison.select(Some(logic)),
            LogicAction::Expand(is_expanded) => self.logics.is_expanded = is_expanded,
            LogicAction::Frame(settings) => self.logics.frame = settings,
        }
    }
}
