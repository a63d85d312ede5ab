//! How a run becomes a picture. There are two, and each is worked out afresh for every step.
//!
//! - The *stage* shows one call, always in the same arrangement: u at the upper left, v₀ level with
//!   it, and the chain falling to the left. `stage` places the worlds, `call` draws them, and
//!   `windows` frames their sets, which stand below them in a `grid`.
//! - The *whole run* has every level open, as in the paper's Fig. 2. `layout` places its worlds, and
//!   `whole` draws them: for a logic with no windows, for the final model, and on request. `map`
//!   draws the same layout small, beside the stage.
//!
//! Invariant: no line runs through a label, text keeps its size, and all that the step's sentence
//! names is shown. Where room runs out, rows of the grid go first, and then far worlds.

mod call;
pub(crate) mod glide;
mod graph;
mod grid;
mod layout;
mod map;
pub(crate) mod pair;
mod stage;
mod text;
mod whole;
mod windows;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use super::print::Print;
use super::scene::{Point, Rect, Scene, point};
use crate::record::model::RunModel;
use crate::record::run::Run;
use crate::record::{ChainId, Snapshot, WorldId};
use crate::windows::Signed;
use crate::windows::state::{Event, Rules};

/// The room for a figure in print. At the width of a page its text is about as large as the page's.
const PRINTED: Point = point(620.0, 420.0);

/// What the user has done to the picture.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Sight {
    pub selected: Option<WorldId>,
    /// The chain that the user has put on the stage, in place of the step's own.
    pub visited: Option<ChainId>,
    /// Whether the whole run is shown in place of the stage.
    pub shows_whole: bool,
    /// Whether the model has all the edges that T and 4 imply, and not only the selected world's.
    pub shows_implied: bool,
}

/// What a target of the picture stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pick {
    World(WorldId),
    Open(ChainId),
    Whole,
}

impl Pick {
    pub fn id(self) -> String {
        match self {
            Pick::World(world) => format!("world {world}"),
            Pick::Open(chain) => format!("open {}", chain.0),
            Pick::Whole => "whole".to_owned(),
        }
    }

    pub fn from_id(id: &str) -> Option<Pick> {
        let Some((verb, number)) = id.split_once(' ') else {
            return (id == "whole").then_some(Pick::Whole);
        };
        let number: usize = number.parse().ok()?;
        match verb {
            "world" => Some(Pick::World(WorldId(number.checked_sub(1)?))),
            "open" => Some(Pick::Open(ChainId(number))),
            _ => None,
        }
    }
}

/// What the step's sentence names, and the picture must therefore show.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Named {
    pub worlds: Vec<WorldId>,
    pub formulas: Vec<Signed>,
}

/// One step of a run, and how to draw it.
#[derive(Clone, Copy)]
pub(crate) struct Picture<'a> {
    pub rules: Rules<'a>,
    pub now: Snapshot<'a>,
    pub event: &'a Event,
    /// At the last step of an accepted run, its model.
    pub model: Option<&'a RunModel>,
    pub named: &'a Named,
    /// At a dead end, the worlds whose choices it rests on.
    pub blamed: &'a [WorldId],
    pub sight: Sight,
    pub size: Point,
    /// `None` on the screen. In print the figure grows as it needs, and no formula is cut short.
    pub print: Option<Print>,
}

impl<'a> Picture<'a> {
    /// The run's present step, on a screen of this size.
    pub fn new(run: &'a Run, named: &'a Named, sight: Sight, size: Point) -> Picture<'a> {
        let (rules, now, event, model) = (run.rules(), run.now(), &run.state().event, run.model());
        Picture { rules, now, event, model, named, blamed: &[], sight, size, print: None }
    }

    pub fn draw(&self) -> Scene {
        match self.chain() {
            Some(chain) if self.sight.visited.is_some() => self.draw_call(chain),
            Some(_) if self.sight.shows_whole => self.draw_whole(),
            Some(chain) if self.rules.has_windows() => self.draw_call(chain),
            Some(chain) => self.draw_tableau().unwrap_or_else(|| self.draw_call(chain)),
            None => self.draw_whole(),
        }
    }

    pub fn printed(self, print: Print) -> Scene {
        Picture { print: Some(print), size: PRINTED, ..self }.draw()
    }

    /// The chain for the stage.
    pub fn chain(&self) -> Option<ChainId> {
        self.sight.visited.or(self.now.chain_in_hand())
    }

    fn is_clean(&self) -> bool {
        self.print.is_some_and(|print| print.is_clean)
    }

    /// Whether all sets are to stand in the scene's table, and none in the picture.
    fn has_table(&self) -> bool {
        self.print.is_some_and(|print| print.has_table)
    }

    /// What text must stay within.
    fn view(&self) -> Option<Rect> {
        self.print.is_none().then_some(Rect { min: Point::default(), max: self.size })
    }

    fn blank_scene(&self) -> Scene {
        let title = match self.model {
            Some(model) => format!("The model of the run, with {}", worlds(model.worlds.len())),
            None => {
                let count = worlds(self.now.world_count());
                format!("The run after step {}, with {count}", self.now.step)
            }
        };
        Scene { title, logic: Some(self.rules.axioms.clone()), ..Scene::default() }
    }
}

pub(crate) fn worlds(count: usize) -> String {
    if count == 1 { "1 world".to_owned() } else { format!("{count} worlds") }
}
