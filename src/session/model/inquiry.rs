//! What the user asks about the model on the screen, and what a worker has found.
//!
//! Invariant: a finding is kept with its request, and is given out only for an equal request. So
//! none is ever shown beside a model that has changed since.

use super::edit::EditError;
use super::fits_in_link;
use crate::figure::model::{Drawing, quoted, stray_atom};
use crate::logic::Axioms;
use crate::problem::Ask;
use crate::question::Question;
use crate::semantics::bisimulation::Link;
use crate::semantics::check_size;
use crate::semantics::pair::Pair;
use crate::session::link_reader::LinkReader;
use crate::worker::messages::{Job, JobOutput, JobResult, Request};
use crate::worker::model::{ModelFinding, ModelJob};

/// A longer formula to evaluate is left out of a link.
const MAX_LINKED_PROBE: usize = 2000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Topic {
    /// Where is the formula true, and why?
    #[default]
    Truth,
    /// Is it valid on the frame?
    Frame,
    /// Are two worlds bisimilar?
    Bisimulation,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum InquiryAction {
    Topic(Topic),
    /// Types a formula to evaluate in place of the problem's.
    Probe(String),
    TypeOther(String),
    /// Makes what was typed the second model. With no text there is none.
    LoadOther,
    /// Chooses the first or the second of the worlds to compare, by its number in its own model.
    Compare(usize, usize),
}

/// The part of an inquiry that a link holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct LinkedInquiry {
    pub topic: Topic,
    pub probe: String,
    /// The second model. Without one, two worlds of the first are compared.
    pub other: Option<Drawing>,
    /// The worlds to compare, each by its number in its own model. `None` is the default.
    pub worlds: [Option<usize>; 2],
}

const TOPICS: [(Topic, &str); 2] = [(Topic::Frame, "frame"), (Topic::Bisimulation, "bisimulation")];
const WORLD_KEYS: [&str; 2] = ["w1", "w2"];

impl LinkedInquiry {
    pub(in crate::session) fn read(reader: &mut LinkReader<'_>) -> LinkedInquiry {
        let topic =
            |text: &str| TOPICS.into_iter().find(|topic| topic.1 == text).map(|topic| topic.0);
        let other = reader.text("m2").map(|text| read_other(text.trim_end_matches(|c| c != '}')));
        if let Some(Err(_)) = other {
            reader.lost.push("its second model could not be read".to_owned());
        }
        LinkedInquiry {
            topic: reader.value("about", "question about the model", topic).unwrap_or_default(),
            probe: reader.text("probe").unwrap_or_default(),
            other: other.and_then(Result::ok),
            worlds: WORLD_KEYS
                .map(|key| reader.value(key, "world to compare", |text| text.parse().ok())),
        }
    }

    /// The keys and values that differ from the default.
    pub(in crate::session) fn pairs(&self) -> Vec<(&'static str, String)> {
        let mut pairs = Vec::new();
        pairs.extend((!self.probe.is_empty()).then(|| ("probe", self.probe.clone())));
        pairs.extend(self.other.as_ref().map(|other| ("m2", other.json())));
        for (key, world) in WORLD_KEYS.into_iter().zip(self.worlds) {
            pairs.extend(world.map(|world| (key, world.to_string())));
        }
        pairs.extend(
            TOPICS
                .iter()
                .find(|topic| topic.0 == self.topic)
                .map(|topic| ("about", topic.1.to_owned())),
        );
        pairs
    }
}

fn read_other(text: &str) -> Result<Drawing, String> {
    let drawing = Drawing::read(text)?;
    check_size(&drawing)?;
    Ok(drawing)
}

#[derive(Default)]
pub(crate) struct Inquiry {
    pub asked: LinkedInquiry,
    /// The text in the second model's box, until it has been read.
    pub typed_other: Option<String>,
    last: Option<(Request, Result<ModelFinding, String>)>,
}

impl Inquiry {
    pub fn linked(&self) -> LinkedInquiry {
        let LinkedInquiry { probe, other, .. } = &self.asked;
        LinkedInquiry {
            probe: if probe.len() <= MAX_LINKED_PROBE { probe.clone() } else { String::new() },
            other: other.clone().filter(fits_in_link),
            ..self.asked
        }
    }

    pub fn restore(&mut self, asked: LinkedInquiry) {
        *self = Inquiry { asked, ..Inquiry::default() };
    }

    pub(super) fn reduce(&mut self, action: InquiryAction) -> Result<(), EditError> {
        match action {
            InquiryAction::Topic(topic) => {
                self.asked.topic = topic;
                // So a search that failed is tried again.
                self.last.take_if(|last| last.1.is_err());
            }
            InquiryAction::Probe(text) => self.asked.probe = text,
            InquiryAction::TypeOther(text) => self.typed_other = Some(text),
            InquiryAction::LoadOther => {
                if let Some(text) = &self.typed_other {
                    let other = (!text.trim().is_empty()).then(|| read_other(text));
                    self.set_other(other.transpose().map_err(EditError::Unreadable)?);
                }
            }
            InquiryAction::Compare(side, world) => self.asked.worlds[side] = Some(world),
        }
        Ok(())
    }

    pub(super) fn set_other(&mut self, other: Option<Drawing>) {
        (self.asked.other, self.asked.worlds, self.typed_other) = (other, [None; 2], None);
    }

    /// The models, and the two worlds to compare. Those are the roots, or the root and the next world.
    pub(super) fn pair(&self, first: &Drawing, axioms: &Axioms) -> Result<(Pair, Link), String> {
        if let Some(name) =
            self.asked.other.iter().chain([first]).find_map(|side| stray_atom(&side.model))
        {
            return Err(format!("{} is not an atom", quoted(name)));
        }
        let first = first.in_logic(axioms).0.in_logic(&Axioms::default()).0;
        let pair = match &self.asked.other {
            Some(other) => Pair::new(&first, other)?,
            None => Pair::within(first)?,
        };
        let (root, other_root) = pair.roots();
        let defaults = [
            root,
            if root == other_root { (root + 1) % pair.worlds_of(0).len() } else { other_root },
        ];
        let world = |side: usize| {
            self.asked.worlds[side]
                .and_then(|world| pair.worlds_of(side).nth(world))
                .unwrap_or(defaults[side])
        };
        let link = (world(0), world(1));
        Ok((pair, link))
    }

    /// Takes a world of the pair's union for its side. Within one model, the last two picks count.
    pub(super) fn pick(&mut self, pair: &Pair, (_, second): Link, world: usize) {
        match world.checked_sub(pair.worlds_of(0).end) {
            Some(own) => self.asked.worlds[1] = Some(own),
            None if pair.sides.len() > 1 => self.asked.worlds[0] = Some(world),
            None => self.asked.worlds = [Some(second), Some(world)],
        }
    }

    /// `None` while it is awaited.
    pub(super) fn finding(&self, request: &Request) -> Option<&Result<ModelFinding, String>> {
        self.last.as_ref().filter(|last| last.0 == *request).map(|last| &last.1)
    }

    pub fn receive(&mut self, request: &Request, result: JobResult) {
        let finding = match result {
            Ok(JobOutput::Model(finding)) => finding,
            Ok(_) => return,
            Err(failure) => Err(failure.to_string()),
        };
        self.last = Some((request.clone(), finding));
    }

    /// Whether the probe, or else the formula of `question`, is valid on the frame of `drawing`.
    pub(super) fn frame_request(
        &self,
        drawing: &Drawing,
        axioms: &Axioms,
        question: &Question,
    ) -> Result<Request, String> {
        check_size(drawing)?;
        let question = match self.asked.probe.trim() {
            "" => question.clone(),
            probe => Question { text: probe.into(), ask: Ask::Valid, ..Question::default() },
        };
        Ok(Request {
            question,
            job: Job::Model(ModelJob::Frame(unplaced(&drawing.in_logic(axioms).0.frame()))),
        })
    }
}

pub(super) fn compare_request(pair: &Pair, link: Link) -> Request {
    let job = ModelJob::Compare(pair.sides.iter().map(unplaced).collect(), link);
    // Every request has a formula, though this job reads none.
    Request {
        question: Question { text: "true".into(), ..Question::default() },
        job: Job::Model(job),
    }
}

/// Without places, so that moving a world asks for no new search.
fn unplaced(drawing: &Drawing) -> String {
    Drawing { places: Vec::new(), ..drawing.clone() }.json()
}
