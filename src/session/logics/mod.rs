//! The state of the views that are about logics: the chooser, the comparison and the frame.

pub(crate) mod comparison;
pub(crate) mod screen;

use self::comparison::Comparison;
use super::Context;
use super::link_reader::LinkReader;
use super::problem::CurrentProblem;
use crate::figure::frame::MAX_DEPTH;
use crate::figure::map::{self, PLACES};
use crate::learn::tour::position_of;
use crate::logic::Axioms;
use crate::syntax::ParseError;
use crate::worker::comparison::Alternative;
use crate::worker::messages::Job;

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
    Frame(FrameSettings),
}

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
pub(crate) struct Logics {
    /// What the user has typed in the chooser, until a logic is chosen.
    pub draft: Option<String>,
    /// The logic that a link named, if it is none that Lucarne decides. Until the user chooses
    /// another there is no problem, since any verdict would be in a logic that nobody asked for.
    pub refused: Option<String>,
    pub comparison: Comparison,
    pub frame: FrameSettings,
}

/// The part of [`Logics`] that a link holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct LinkedLogics {
    pub refused: Option<String>,
    pub frame: FrameSettings,
    /// The position of the place that is selected on the map.
    pub place: Option<usize>,
}

impl LinkedLogics {
    pub(super) fn read(reader: &mut LinkReader<'_>, refused: Option<String>) -> LinkedLogics {
        let default = FrameSettings::default();
        let position = |text: &str| text.parse().ok().map(position_of);
        let depth = |text: &str| text.parse().ok().filter(|n| (1..=MAX_DEPTH).contains(n));
        let logic = reader.logic("frame");
        if let Some(Err(_)) = logic {
            reader.lost.push("the logic of its frame could not be used".to_owned());
        }
        let frame = FrameSettings {
            logic: logic.and_then(Result::ok),
            axiom: reader.value("axiom", "axiom to unfold", position).unwrap_or(default.axiom),
            depth: reader.value("depth", "depth of unfolding", depth).unwrap_or(default.depth),
        };
        LinkedLogics {
            refused,
            frame,
            place: reader.value("map", "place on the map", map::position),
        }
    }

    /// The keys and values that differ from the default.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (&'static str, String)> {
        let FrameSettings { logic, axiom, depth } = &self.frame;
        let pairs = [
            self.refused.clone().map(|text| ("logic", text)),
            self.place.map(|place| ("map", PLACES[place].name.to_owned())),
            logic.as_ref().map(|logic| ("frame", logic.to_string())),
            (*axiom > 0).then(|| ("axiom", (axiom + 1).to_string())),
            (*depth != FrameSettings::default().depth).then(|| ("depth", depth.to_string())),
        ];
        pairs.into_iter().flatten()
    }
}

impl Logics {
    pub(super) fn on_new_problem(&mut self, current: &mut CurrentProblem) {
        self.refused.take_if(|_| current.question.logic.is_some());
        if let Some(text) = &self.refused {
            let name: String = text.chars().take(QUOTED).collect();
            let message = format!("the link's logic “{name}” cannot be used, so choose another");
            current.parsed = Err(ParseError::without_place(message));
        }
        self.comparison.reset();
        self.frame = FrameSettings { depth: self.frame.depth, ..FrameSettings::default() };
    }

    pub(super) fn linked(&self) -> LinkedLogics {
        let place = match self.comparison.selected() {
            Some(&Alternative::OnMap(place)) => Some(place),
            _ => None,
        };
        LinkedLogics { refused: self.refused.clone(), frame: self.frame.clone(), place }
    }

    pub(super) fn restore(&mut self, linked: LinkedLogics) {
        self.draft = linked.refused;
        self.frame = linked.frame;
        self.comparison.select(linked.place.map(Alternative::OnMap));
    }

    /// The question is the session's to change, after [`LogicAction::Choose`].
    pub(super) fn reduce(&mut self, action: LogicAction) {
        match action {
            LogicAction::Choose(_) => (self.refused, self.draft) = (None, None),
            LogicAction::Draft(text) => self.draft = Some(text),
            LogicAction::Compare(logic) => self.comparison.select(Some(logic)),
            LogicAction::Frame(settings) => self.frame = settings,
        }
    }

    /// The job for the map while another tab is in view. The verdict comes with a note if K, the
    /// first logic of the map, has another, and the mark for naming an axiom needs all of it.
    pub(super) fn background_job(&self, context: Context<'_>, needs_map: bool) -> Option<Job> {
        let needs_k =
            context.problem.may_rest_on_assumed_density() && self.comparison.map.is_empty();
        self.comparison
            .map_job(context.problem.parsed.as_ref().ok()?)
            .filter(|_| needs_k || needs_map)
    }
}
