//! The windows run of the present problem, with all that belongs to it: play, hints and the picture.

use std::rc::Rc;

use super::player::{Drive, Pace, Player};
use super::stride::is_stop;
use crate::certificate::Model;
use crate::figure::model::{ModelFigure, READABLE_WORLDS};
use crate::figure::run::{Pick, Sight};
use crate::moment::{Moment, Walk};
use crate::record::ChainId;
use crate::record::run::Run;
use crate::session::problem::Awaited;
use crate::windows::Status;
use crate::windows::state::Next;
use crate::worker::messages::{Hint, Job, JobOutput, JobResult};

/// How far past the timeline the run is tried out, to say how much of it is left.
const LOOK_AHEAD: usize = 600;
/// With more subformulas than this, a step is too slow for that.
const MAX_FORMULAS_AHEAD: usize = 500;
/// The most worlds times subformulas of a guiding model that is shown. It is evaluated at each step.
const MAX_GUIDE: usize = 50_000;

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
    /// From a dead end to the latest choice to blame that has an option left.
    WayBack,
    /// To the end of a branch of the tree of choices.
    Jump(usize),
}

impl Move {
    /// Whether the program may make choices on the way.
    pub fn chooses(self) -> bool {
        matches!(self, Move::ChooseForMe | Move::Over | Move::PlayOrPause | Move::ToEnd)
    }
}

/// A way to look at the run, which leaves it where it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Look {
    Pick(Option<Pick>),
    /// Goes to a chain of the trail, or back to the step's own.
    Visit(Option<ChainId>),
    /// Shows the whole run in place of the stage, or goes back.
    Whole(bool),
    /// Shows the model that play follows.
    Guide(bool),
    ShowImplied(bool),
    /// Lists this many of the choices tried, the latest first.
    ListChoices(usize),
}

/// The step at which the run will next stop by itself, past its timeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Horizon {
    pub step: usize,
    /// Whether it stops for a choice. Otherwise it ends there.
    pub is_choice: bool,
}

pub(crate) struct Stepper {
    pub run: Run,
    pub player: Player,
    /// The hints for the choice at this point.
    pub hints: Option<(Rc<Moment>, Awaited<Vec<Hint>>)>,
    /// How many of the choices tried are listed. 0 while the list is closed.
    pub listed_choices: usize,
    pub sight: Sight,
    /// Whether the last move went from stop to stop, passing over routine steps.
    pub has_strode: bool,
    /// Whether the last move was a Step that could not be taken.
    pub is_step_refused: bool,
    pub shows_guide: bool,
    /// The solver's model, once play has followed it.
    pub guide: Option<ModelFigure>,
    pub horizon: Option<Horizon>,
    /// The step and the branch that were last shown, and the branch that `horizon` lies on.
    place: (usize, usize),
    horizon_branch: Option<usize>,
}

impl Stepper {
    pub(super) fn new(run: Run) -> Stepper {
        Stepper {
            run,
            player: Player::default(),
            hints: None,
            listed_choices: 0,
            sight: Sight::default(),
            has_strode: false,
            is_step_refused: false,
            shows_guide: false,
            guide: None,
            horizon: None,
            place: (0, 0),
            horizon_branch: None,
        }
    }

    pub fn can_step(&self) -> bool {
        let run = &self.run;
        (run.machine.status() == Status::Ready && !run.is_too_long())
            || run.choice_to_redo().is_some()
    }

    /// The first of the steps that the picture sums up.
    pub fn first_step_shown(&self) -> usize {
        let position = self.run.machine.position();
        let is_routine = |&step: &usize| self.has_strode && !is_stop(&self.run, step);
        position - (1..position).rev().take_while(is_routine).count()
    }

    /// Begins a move. [`Stepper::tick`] carries on with one that takes many steps.
    pub(super) fn go(&mut self, step: Move, pace: Pace) {
        self.is_step_refused = matches!(step, Move::Step | Move::ToChoice) && !self.can_step();
        self.has_strode =
            !pace.has_small_steps && matches!(step, Move::Step | Move::Back | Move::PlayOrPause);
        let Stepper { run, player, .. } = self;
        let was_playing = player.drive.is_some();
        player.stop();
        match step {
            Move::Step => player.start(Drive::Stride),
            Move::Back => {
                let mut earlier = (0..run.machine.position()).rev();
                let stop = earlier.find(|&step| pace.has_small_steps || is_stop(run, step));
                run.machine.seek(stop.unwrap_or(0));
            }
            Move::Seek(position) => run.machine.seek(position),
            Move::Choose(option) => player.is_following &= !run.choose(option),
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
    pub(super) fn tick(&mut self, pace: Pace) -> Option<String> {
        self.player.tick(&mut self.run, pace)
    }

    pub(super) fn look(&mut self, look: Look) {
        let now = self.run.now();
        match look {
            Look::Pick(None) => self.sight.selected = None,
            Look::Pick(Some(Pick::World(world))) => {
                self.sight.selected = Some(world).filter(|world| world.0 < now.world_count())
            }
            Look::Pick(Some(Pick::Open(chain))) => self.look(Look::Visit(Some(chain))),
            Look::Pick(Some(Pick::Whole)) => self.look(Look::Whole(true)),
            Look::Visit(chain) => {
                self.sight.visited = chain
                    .filter(|&chain| now.has_chain(chain) && Some(chain) != now.chain_in_hand());
                self.sight.shows_whole = false;
            }
            Look::Whole(shows_whole) => {
                self.sight.shows_whole = shows_whole;
                self.sight.visited = None;
            }
            Look::Guide(is_shown) => self.shows_guide = is_shown,
            Look::ShowImplied(shows_implied) => self.sight.shows_implied = shows_implied,
            Look::ListChoices(count) => self.listed_choices = count,
        }
    }

    /// Brings all that follows from the run's place up to date, after any action.
    pub(super) fn settle(&mut self, wants_hints: bool, solvers_model: Option<&Rc<Model>>) {
        let place = (self.run.machine.position(), self.run.branch());
        if std::mem::replace(&mut self.place, place) != place {
            self.sight.selected = None;
            self.sight.visited = None;
        }
        let is_at_rest = self.player.drive.is_none();
        let moment = (wants_hints && is_at_rest && self.run.state().choice().is_some())
            .then(|| self.run.moment());
        if self.hints.as_ref().map(|(at, _)| &**at) != moment.as_ref() {
            self.hints = moment.map(|moment| (Rc::new(moment), None));
        }
        let problem = self.run.problem();
        let is_small =
            |model: &&Rc<Model>| model.worlds.len() * problem.store().formulas().len() <= MAX_GUIDE;
        let model = solvers_model.filter(is_small).filter(|_| self.player.is_following);
        self.guide = model.map(|model| {
            self.guide
                .take()
                .unwrap_or_else(|| placed(ModelFigure::new(model.clone(), problem.axioms())))
        });
        self.look_ahead();
    }

    /// What the play lane's worker should be doing.
    pub(super) fn job(&self) -> Option<Job> {
        match (&self.player.waiting, &self.hints) {
            (Some(job), _) => Some(job.clone()),
            (None, Some((moment, None))) => Some(Job::Hints(moment.clone())),
            _ => None,
        }
    }

    /// Takes the result of that job, and gives something to tell the user.
    pub(super) fn receive(&mut self, job: &Job, result: JobResult) -> Option<String> {
        let hints = match (result, job) {
            (Ok(JobOutput::Route(route)), _) => return self.player.follow(&mut self.run, route),
            (Err(reason), Job::Route { .. }) => {
                self.player.stop();
                return Some(format!("The search ended without an answer: {reason}."));
            }
            (Ok(JobOutput::Hints(hints)), _) => Ok(hints),
            (Ok(_), _) => return None,
            (Err(reason), _) => Err(reason),
        };
        self.hints.as_mut()?.1 = Some(hints);
        None
    }

    /// Tries the run out from the end of its timeline, up to its next choice or its end.
    fn look_ahead(&mut self) {
        let states = self.run.machine.states();
        let branch = Some(self.run.tree.at(states.len() - 1));
        let is_known = self.horizon_branch == branch
            && (self.horizon.is_some() || !states.len().is_multiple_of(64));
        if is_known && states[states.len() - 1].next == Next::Step {
            return;
        }
        self.horizon_branch = branch;
        let rules = self.run.rules();
        let is_quick = rules.store.formulas().len() <= MAX_FORMULAS_AHEAD
            && self.player.drive != Some(Drive::ToEnd);
        let first = states[states.len() - 1].clone();
        let ahead = std::iter::successors(Some(first), |state| {
            (is_quick && state.next == Next::Step).then(|| state.step(rules))
        });
        let last = (states.len() - 1..).zip(ahead).take(LOOK_AHEAD).last();
        self.horizon = last
            .filter(|(_, state)| state.next != Next::Step)
            .map(|(step, state)| Horizon { step, is_choice: state.choice().is_some() });
    }
}

/// The figure with its layout worked out once, since it is drawn again at every step.
fn placed(mut figure: ModelFigure) -> ModelFigure {
    if figure.drawing.model.worlds.len() <= READABLE_WORLDS {
        figure.drawing.places = figure.places();
    }
    figure
}
