//! The figure of the Windows view, on the screen and in print.

use std::rc::Rc;

use crate::figure::camera::Viewport;
use crate::figure::print::Print;
use crate::figure::run::{Named, Picture, Sight};
use crate::figure::scene::{Point, Scene};
use crate::moment::{Moment, Walk};
use crate::problem::Problem;
use crate::record::WorldId;
use crate::record::run::Run;
use crate::session::Context;
use crate::session::run::Settings;
use crate::session::run::narration::sentence;
use crate::session::run::stepper::Stepper;

#[derive(Clone, PartialEq)]
pub(crate) struct RunFigure {
    pub scene: Rc<Scene>,
    /// What it was drawn for.
    pub viewport: Viewport,
    /// The number of the chain on the stage. `None` for the whole run.
    pub chain: Option<usize>,
    pub is_welcome: bool,
    pub export: Rc<RunExport>,
}

/// All that it takes to draw the picture again, for print. The run is replayed only if it is wanted.
#[derive(Clone)]
pub(crate) struct RunExport {
    problem: Rc<Problem>,
    length: u8,
    moment: Moment,
    sight: Sight,
}

impl PartialEq for RunExport {
    fn eq(&self, other: &RunExport) -> bool {
        Rc::ptr_eq(&self.problem, &other.problem)
            && (self.length, &self.moment, self.sight) == (other.length, &other.moment, other.sight)
    }
}

impl RunExport {
    pub fn scene(&self, print: Print) -> Scene {
        let mut run = Run::new(self.problem.clone(), self.length);
        run.walk(&self.moment.choices, |run| run.machine.position() < self.moment.step);
        printed(&run, self.sight, print)
    }
}

/// The run's present step, for print.
pub(crate) fn printed(run: &Run, sight: Sight, print: Print) -> Scene {
    Picture::new(run, &sentence(run).named, sight, Point::default()).printed(print)
}

impl RunFigure {
    /// `named` is what the step's sentence names.
    pub fn new(
        stepper: &Stepper,
        settings: &Settings,
        context: Context<'_>,
        named: &Named,
    ) -> RunFigure {
        let (run, sight) = (&stepper.run, stepper.sight);
        let blamed: Vec<WorldId> =
            run.blame().keys().map(|&step| run.record.at(step).subject().world).collect();
        let picture =
            Picture { blamed: &blamed, ..Picture::new(run, named, sight, settings.viewport.size) };
        let length = context.problem.question.length;
        RunFigure {
            scene: Rc::new(picture.draw()),
            viewport: settings.viewport,
            chain: picture.chain().filter(|_| !sight.shows_whole).map(|chain| chain.0),
            is_welcome: super::is_welcome(stepper, context),
            export: Rc::new(RunExport {
                problem: run.problem().clone(),
                length,
                moment: run.moment(),
                sight,
            }),
        }
    }
}
