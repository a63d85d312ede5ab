//! What stands beside the picture.

use std::rc::Rc;

use super::memory::Memory;
use super::next::{NextMove, TriedChoice, refusal, tried_choices};
use super::tables::{self, Table, WorldCard};
use crate::figure::model::{Element, ModelFigure, world_name};
use crate::figure::scene::Scene;
use crate::learn::examples::EXAMPLES;
use crate::session::Context;
use crate::session::run::Settings;
use crate::session::run::pseudocode::{Listing, listing};
use crate::session::run::stepper::Stepper;
use crate::windows::Status;
use crate::windows::guide::Guide;

const AWAY: &str = "You are looking into another call. The run has not moved: this is its step, and Step leads back to it.";

/// Sentences are in the markup of [`crate::learn::prose`].
#[derive(Clone, PartialEq)]
pub(crate) struct RunSide {
    pub remark: Option<&'static str>,
    pub sentence: String,
    pub is_dead_end: bool,
    /// Why the Step that was just asked for could not be taken.
    pub refusal: Option<&'static str>,
    pub next: NextMove,
    pub card: Option<WorldCard>,
    pub model: Option<Table>,
    /// `Some` while play follows a model. Once the user asks for it, the model with a sentence on it.
    pub guide: Option<Option<(Rc<Scene>, String)>>,
    pub memory: Option<Memory>,
    pub code: Option<Listing>,
    /// `None` until a choice has been made, and empty while the list is closed.
    pub tried: Option<Vec<TriedChoice>>,
    /// How many more choices could be listed.
    pub unlisted: usize,
}

impl RunSide {
    pub fn new(
        stepper: &Stepper,
        settings: &Settings,
        context: Context<'_>,
        sentence: String,
    ) -> RunSide {
        let run = &stepper.run;
        let is_under_way = run.machine.position() > 0 && run.model().is_none();
        let remark = context.problem.example.map(|number| EXAMPLES[number].remark);
        let remark = remark.filter(|remark| !context.is_verdict_hidden && !remark.is_empty());
        let is_away = stepper.sight.visited.is_some_and(|id| Some(id) != run.now().chain_in_hand());
        let followed = stepper.guide.as_ref().filter(|_| is_under_way);
        RunSide {
            remark: if is_away { Some(AWAY) } else { remark },
            sentence,
            is_dead_end: run.machine.status() == Status::DeadEnd,
            refusal: refusal(stepper),
            next: NextMove::new(stepper, settings, context),
            card: stepper.sight.selected.map(|world| WorldCard::new(run, world)),
            model: tables::model(run),
            guide: followed.map(|figure| stepper.shows_guide.then(|| guide(stepper, figure))),
            memory: Memory::new(run),
            code: is_under_way.then(|| listing(run.rules(), run.state())),
            tried: (run.tree.len() > 1).then(|| tried_choices(run, stepper.listed_choices)),
            unlisted: (run.tree.len() - 1).saturating_sub(stepper.listed_choices),
        }
    }
}

fn guide(stepper: &Stepper, figure: &ModelFigure) -> (Rc<Scene>, String) {
    let run = &stepper.run;
    let world = stepper.sight.selected.unwrap_or(run.now().subject().world);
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
    (
        Rc::new(scene),
        format!(
            "The algorithm needs no model. To spare you dead ends, the page takes its choices from the solver's. {text} ([[Lemma 3]])."
        ),
    )
}
