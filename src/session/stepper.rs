//! The windows run of the present problem, with all that belongs to it: play, hints and selection.

use std::rc::Rc;

use super::player::{Drive, Player, Strategy};
use super::problem::{Awaited, Posed};
use super::run::Run;
use crate::figure::window::Pose;
use crate::moment::Moment;
use crate::worker::messages::Hint;

/// A way to move along the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Step,
    Back,
    Seek(usize),
    Choose(usize),
    ChooseForMe,
    Over,
    ToChoice,
    PlayOrPause,
    ToEnd,
    /// From a dead end to the last choice with an option left.
    WayBack,
    /// To a branch of the tree of choices.
    Jump(usize),
}

impl Move {
    /// Whether the program may make choices on the way.
    pub fn chooses(self) -> bool {
        matches!(self, Move::ChooseForMe | Move::Over | Move::PlayOrPause | Move::ToEnd)
    }
}

#[derive(Default)]
pub(crate) struct Runs {
    /// `None` if the text cannot be read, or its logic has no run.
    pub stepper: Option<Stepper>,
    /// The last run that had begun, kept while the text is being edited in case it comes back.
    parked: Option<Run>,
}

pub(crate) struct Stepper {
    pub run: Run,
    pub player: Player,
    /// The hints for the choice at this point.
    pub hints: Option<(Rc<Moment>, Awaited<Vec<Hint>>)>,
    /// How many of the choices tried are listed, the latest first. 0 while the tree is closed.
    pub listed_choices: usize,
    pub pose: Pose,
    /// The call whose figure is shown, counted from the innermost, if the user picked one.
    pub depth: Option<usize>,
}

impl Runs {
    /// Starts a run of the new problem. One that was begun comes back if its problem does.
    pub(super) fn on_new_problem(&mut self, posed: &Posed) {
        let old = self.stepper.take().map(|stepper| stepper.run);
        self.parked = old.filter(|run| run.machine.states().len() > 1).or(self.parked.take());
        let length = posed.question.length;
        // The figure draws only the runs of the paper's logics.
        let problem = posed.parsed.as_ref().ok().filter(|p| p.axioms().as_density().is_some());
        self.stepper = problem.and_then(|problem| {
            let resumed = self.parked.take_if(|run| run.is_for(problem, length));
            let run = resumed.unwrap_or_else(|| Run::new(problem.clone(), length));
            run.machine.no_run().is_none().then(|| Stepper::new(run))
        });
    }
}

impl Stepper {
    fn new(run: Run) -> Stepper {
        Stepper {
            run,
            player: Player::default(),
            hints: None,
            listed_choices: 0,
            pose: Pose::default(),
            depth: None,
        }
    }

    /// Begins a move. [`Stepper::tick`] carries on with one that takes many steps.
    pub(super) fn go(&mut self, step: Move) {
        let Stepper { run, player, .. } = self;
        let was_playing = player.drive.is_some();
        player.stop();
        match step {
            Move::Step => _ = run.forward(),
            Move::Back => _ = run.machine.back(),
            Move::Seek(position) => run.machine.seek(position),
            Move::Choose(option) => _ = run.choose(option),
            Move::WayBack => run.machine.seek(run.way_back().unwrap_or(run.machine.position())),
            Move::ChooseForMe if run.state().choice().is_some() => player.start(Drive::Once),
            Move::Over => player.start(Drive::over(run.state())),
            Move::ToChoice => player.start(Drive::ToChoice),
            Move::PlayOrPause if !was_playing => player.start(Drive::Play),
            Move::ToEnd => player.start(Drive::ToEnd),
            Move::Jump(branch) if branch < run.tree.len() => {
                player.replay(run, run.moment_of(branch))
            }
            Move::ChooseForMe | Move::PlayOrPause | Move::Jump(_) => {}
        }
    }

    /// Does one slice of the move in hand. The result is something to tell the user.
    pub(super) fn tick(&mut self, strategy: Strategy) -> Option<String> {
        self.player.tick(&mut self.run, strategy)
    }

    /// Where the run stands: the step, and the branch of the tree of choices.
    pub(super) fn place(&self) -> (usize, usize) {
        (self.run.machine.position(), self.run.branch())
    }

    /// Forgets what the user picked at the last step.
    pub(super) fn on_new_place(&mut self) {
        self.depth = None;
        self.pose.selected = None;
        self.pose.arrow_from = None;
        // A subwindow folded by hand must not hide the node that a later step is about.
        self.pose.opened.retain(|_, open| *open);
    }

    /// Asks for hints when a choice comes into view, and drops them when it goes.
    pub(super) fn refresh_hints(&mut self, are_wanted: bool) {
        let is_due =
            are_wanted && self.player.drive.is_none() && self.run.state().choice().is_some();
        let moment = is_due.then(|| self.run.moment());
        if self.hints.as_ref().map(|(at, _)| &**at) != moment.as_ref() {
            self.hints = moment.map(|moment| (Rc::new(moment), None));
        }
    }

    /// How many calls below the innermost the figure is.
    pub fn view_depth(&self) -> usize {
        self.depth.unwrap_or_else(|| crate::figure::view::View::natural_depth(self.run.state()))
    }
}
