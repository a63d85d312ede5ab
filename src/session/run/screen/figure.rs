//! The figure of the Windows view: the run, its closed tree, or a lesson's two windows.

use std::cell::RefCell;
use std::rc::Rc;

use super::next::option_text;
use crate::figure::model::world_name;
use crate::figure::print::Print;
use crate::figure::run::camera::Camera;
use crate::figure::run::closed_tree::{Twig, TwigEnd};
use crate::figure::run::{Drawing, KeyEntry, Picture, Pose, Wording, closed_tree};
use crate::figure::scene::{Point, Scene};
use crate::figure::sets::{show, show_clash};
use crate::moment::{Moment, Walk};
use crate::problem::Problem;
use crate::record::WorldId;
use crate::record::run::Run;
use crate::session::Context;
use crate::session::run::Settings;
use crate::session::run::stepper::Stepper;
use crate::windows::guide::Guide;
use crate::windows::state::Next;

/// A larger tree is cut off after this many options.
const MAX_TWIGS: usize = 120;

#[derive(Clone, PartialEq)]
pub(crate) enum RunFigure {
    Picture {
        scene: Rc<Scene>,
        /// The size that it was drawn for.
        size: Point,
        /// The frames that are not named in the picture itself.
        key: Vec<KeyEntry>,
        /// Whether the legend is to explain the triangles. It has room only while the key is short.
        has_folds: bool,
        /// Whether the user has moved the camera.
        is_steered: bool,
        is_welcome: bool,
        export: Rc<RunExport>,
    },
    ClosedTree(Rc<Scene>),
}

/// All that it takes to draw the picture again, for print. The run is replayed only if it is wanted.
#[derive(Clone)]
pub(crate) struct RunExport {
    problem: Rc<Problem>,
    length: u8,
    moment: Moment,
    pose: Pose,
    camera: Camera,
    size: Point,
}

impl PartialEq for RunExport {
    fn eq(&self, other: &RunExport) -> bool {
        Rc::ptr_eq(&self.problem, &other.problem)
            && (self.length, &self.moment, &self.pose) == (other.length, &other.moment, &other.pose)
            && (self.camera, self.size) == (other.camera, other.size)
    }
}

impl RunExport {
    pub fn scene(&self, print: Print) -> Scene {
        let mut run = Run::new(self.problem.clone(), self.length);
        run.walk(&self.moment.choices, |run| run.machine.position() < self.moment.step);
        run.picture(&self.pose, self.camera, self.size).print(print)
    }
}

impl Run {
    /// The present step, with nothing marked but what the step itself is about.
    pub fn picture<'a>(&'a self, pose: &'a Pose, camera: Camera, size: Point) -> Picture<'a> {
        Picture {
            rules: self.rules(),
            now: self.now(),
            event: &self.state().event,
            model: self.model(),
            blamed: &[],
            matching: None,
            pose,
            camera,
            size,
            lag: 0.0,
            wording: Wording::Abridged,
            is_clean: false,
        }
    }
}

impl RunFigure {
    /// The figure, and the worlds in it whose sets found no room.
    pub fn new(
        stepper: &Stepper,
        settings: &Settings,
        context: Context<'_>,
    ) -> (RunFigure, Vec<WorldId>) {
        let Stepper { run, pose, camera, .. } = stepper;
        if stepper.shows_tree {
            return (RunFigure::ClosedTree(Rc::new(closed_tree::draw(&twigs(run)))), Vec::new());
        }
        let size = settings.viewport.size;
        let blamed: Vec<WorldId> =
            run.blame().keys().map(|&step| run.record.at(step).subject().world).collect();
        let guide = stepper.guide.as_ref().filter(|_| run.model().is_none());
        let guide =
            guide.map(|figure| RefCell::new(Guide::new(run.rules(), &figure.drawing.model)));
        let matching = |world| {
            let matched = run.now().matching(&mut guide.as_ref()?.borrow_mut(), world)?;
            Some(format!("({})", world_name(matched)))
        };
        let picture = Picture {
            blamed: &blamed,
            matching: Some(&matching),
            lag: camera.lag,
            ..run.picture(pose, camera.now, size)
        };
        let Drawing { scene, unlabelled, mut key } = picture.draw();
        key.retain(|entry| entry.tag.is_none());
        let export = RunExport {
            problem: run.problem().clone(),
            length: context.problem.question.length,
            moment: run.moment(),
            pose: pose.clone(),
            camera: camera.now,
            size,
        };
        let figure = RunFigure::Picture {
            has_folds: key.len() < 2 && scene.regions.iter().any(|region| region.outlined),
            scene: Rc::new(scene),
            size,
            key,
            is_steered: camera.is_steered || pose.visited.is_some(),
            is_welcome: super::is_welcome(stepper, context),
            export: Rc::new(export),
        };
        (figure, unlabelled)
    }
}

/// The tree of choices, without those that played no part in any failure.
fn twigs(run: &Run) -> Vec<Twig> {
    let (tree, rules) = (&run.tree, run.rules());
    let mut twigs = Vec::new();
    let mut pending = vec![(0, show(rules, rules.goal, 70), Ok(0))];
    while let Some((depth, text, branch)) = pending.pop().filter(|_| twigs.len() < MAX_TWIGS) {
        let relevant = branch.map(|mut branch: usize| {
            while let (Some(&child), []) =
                (tree[branch].children.first(), &tree[branch].failures[..])
            {
                branch = child;
            }
            branch
        });
        let end = match relevant.map(|branch| (branch, &tree[branch].ending)) {
            Err(why) => TwigEnd::Closed(why),
            Ok((_, None)) => TwigEnd::Closed("closed by the search"),
            Ok((branch, Some(ending))) => match &ending.next {
                Next::DeadEnd(clash) => {
                    TwigEnd::Clash(ending.world, show_clash(rules, &clash.branch, clash.formula))
                }
                Next::Choose(choice) if !tree[branch].failures.is_empty() => {
                    pending.extend((0..choice.options.len()).rev().map(|option| {
                        let why = if tree[branch].has_failure_for(option) {
                            "the same clash"
                        } else {
                            "closed by the search"
                        };
                        (
                            depth + 1,
                            option_text(rules, choice, option, 24),
                            tree.tried(branch, option).ok_or(why),
                        )
                    }));
                    TwigEnd::Choice(ending.world)
                }
                _ => TwigEnd::Closed("closed by the search"),
            },
        };
        twigs.push(Twig { depth, text, end, id: relevant.ok().map(|branch| branch.to_string()) });
    }
    twigs
}
