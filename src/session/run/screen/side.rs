//! What stands beside the picture.

use std::rc::Rc;

use super::next::{NextMove, TriedChoice, tried_choices};
use super::tables;
use super::tables::{Table, WorldCard};
use crate::figure::model::{Element, ModelFigure, world_name};
use crate::figure::scene::Scene;
use crate::learn::examples::EXAMPLES;
use crate::record::WorldId;
use crate::record::run::Run;
use crate::session::Context;
use crate::session::run::Settings;
use crate::session::run::narration::{count, sentence};
use crate::session::run::pseudocode::{Listing, listing};
use crate::session::run::stepper::Stepper;
use crate::windows::guide::Guide;
use crate::windows::state::{Event, Frame};
use crate::windows::{Status, sf};

/// With more subformulas than this, listing those of one set would slow each step.
const MAX_COUNTED: usize = 2000;

/// Sentences are in the markup of [`crate::learn::prose`].
#[derive(Clone, PartialEq)]
pub(crate) struct RunSide {
    pub remark: Option<&'static str>,
    pub sentence: String,
    pub is_dead_end: bool,
    pub next: NextMove,
    pub card: Option<WorldCard>,
    pub tables: Vec<Table>,
    /// The model that play follows, with a sentence on it.
    pub guide: Option<(Rc<Scene>, String)>,
    pub counter: Option<Counter>,
    pub code: Option<Listing>,
    /// `None` until a choice has been made, and empty while the list is closed.
    pub tried: Option<Vec<TriedChoice>>,
    /// How many more choices could be listed.
    pub unlisted: usize,
}

/// The two ways to know when a chain's windows need not be followed further.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Counter {
    /// A window can be written in this many bits, so χ(u) is about 2 to this power.
    pub bits: usize,
    pub formulas: usize,
    pub sets: usize,
    /// Whether a window has just come back, which is when the question arises.
    pub is_topical: bool,
    /// What this page has in memory in place of the counter.
    pub remembered: String,
}

impl RunSide {
    pub fn new(
        stepper: &Stepper,
        settings: &Settings,
        context: Context<'_>,
        unlabelled: &[WorldId],
    ) -> RunSide {
        let run = &stepper.run;
        let is_under_way =
            run.machine.position() > 0 && run.model().is_none() && !stepper.shows_tree;
        let remark = context.problem.example.map(|number| EXAMPLES[number].remark);
        let tree_sentence = "Each black circle is a world at which there was a choice, and each red one is the world at which that option clashed. No run can succeed.";
        RunSide {
            remark: remark.filter(|remark| !context.is_verdict_hidden && !remark.is_empty()),
            sentence: if stepper.shows_tree { tree_sentence.to_owned() } else { sentence(run) },
            is_dead_end: run.machine.status() == Status::DeadEnd,
            next: NextMove::new(stepper, settings, context),
            card: stepper.pose.selected.map(|world| WorldCard::new(run, world)),
            tables: tables::comparison(run)
                .into_iter()
                .chain(tables::model(run).or_else(|| tables::sets(run, unlabelled)))
                .collect(),
            guide: stepper
                .guide
                .as_ref()
                .filter(|_| is_under_way)
                .map(|figure| guide(stepper, figure)),
            counter: counter(run).filter(|_| is_under_way),
            code: is_under_way.then(|| listing(run.rules(), run.state())),
            tried: (run.tree.len() > 1).then(|| tried_choices(run, stepper.listed_choices)),
            unlisted: (run.tree.len() - 1).saturating_sub(stepper.listed_choices),
        }
    }
}

fn guide(stepper: &Stepper, figure: &ModelFigure) -> (Rc<Scene>, String) {
    let run = &stepper.run;
    let world = stepper.pose.selected.unwrap_or(run.now().subject().world);
    let matched = run.now().matching(&mut Guide::new(run.rules(), &figure.drawing.model), world);
    let text = match matched {
        Some(matched) => format!(
            "World {world} follows ${}$: all that it holds is true there",
            world_name(matched)
        ),
        None => {
            format!("World {world} follows none of its worlds, because of a choice made by hand")
        }
    };
    let scene = ModelFigure { selected: matched.map(Element::World), ..figure.clone() }.draw();
    (Rc::new(scene), format!("Play follows this model. {text} ([[Lemma 3]])."))
}

/// For the innermost `SatW`.
fn counter(run: &Run) -> Option<Counter> {
    let store = run.rules().store;
    let call = run.state().stack.iter().take(2).find_map(|frame| match frame {
        Frame::SatW(call) => Some(call),
        _ => None,
    })?;
    let all = store.formulas().len();
    let formulas = if all <= MAX_COUNTED { sf(store, &call.u).len() } else { 2 * all };
    let sets = call.window.size();
    let earlier = call.earlier.len();
    let remembered = match earlier {
        0 => "there are none yet".to_owned(),
        _ => {
            format!("{} so far, about {} bits", count(earlier, "window"), earlier * sets * formulas)
        }
    };
    Some(Counter {
        bits: formulas * sets,
        formulas,
        sets,
        is_topical: matches!(run.state().event, Event::Repeat(_)),
        remembered,
    })
}
