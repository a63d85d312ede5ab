//! The camera over the run's picture: where it is to be, and how it glides there.
//!
//! A glide is only for the eye. The run is at its new step at once, and the next move takes the
//! camera on from wherever it has got to.

use std::time::Duration;

use web_time::Instant;

use crate::figure::run::camera::Camera;
use crate::figure::scene::{Point, point};
use crate::record::place::Place;
use crate::record::{ChainId, Snapshot};

const GLIDE: Duration = Duration::from_millis(260);

/// The space that the picture has on the page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Viewport {
    pub size: Point,
    /// False if the user has asked for reduced motion.
    pub has_motion: bool,
}

impl Default for Viewport {
    fn default() -> Viewport {
        Viewport { size: point(860.0, 470.0), has_motion: false }
    }
}

/// What the user can do to the camera.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Steer {
    Pan(Point),
    /// By a factor, about a point of the view or else the step's world.
    Zoom(f32, Option<Point>),
    /// Hands the camera back to the run.
    Fit,
}

#[derive(Clone, Copy, Debug)]
struct Glide {
    started: Instant,
    from: Camera,
    /// How many links the window's frame had to slide at the start.
    lag: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct GlidingCamera {
    /// What is on the screen now.
    pub now: Camera,
    pub lag: f64,
    target: Camera,
    /// The chain in hand, and the number of its foremost window.
    front: Option<(ChainId, usize)>,
    size: Point,
    /// Whether the user has set the scale. It then stays, and the view only follows the step's world.
    pub is_steered: bool,
    glide: Option<Glide>,
}

impl GlidingCamera {
    pub fn is_gliding(&self) -> bool {
        self.glide.is_some()
    }

    /// Sets out for the step, or for the chain that the user has gone to, and moves on with a glide.
    pub(super) fn aim(
        &mut self,
        now: Snapshot<'_>,
        visited: Option<ChainId>,
        has_moved: bool,
        viewport: Viewport,
    ) {
        let target = match (self.is_steered, has_moved) {
            (false, _) => Camera::on(now, visited, viewport.size),
            (true, true) => {
                self.target.showing(now.record[now.subject().world].place, viewport.size)
            }
            (true, false) => self.target,
        };
        let number =
            |chain| now.window_number(chain) + usize::from(now.continuation(chain).is_some());
        let front = now.subject().chain.map(|chain| (chain, number(chain)));
        let lag = match self.front.zip(front) {
            Some((old, new)) if old.0 == new.0 && old.1.abs_diff(new.1) == 1 => {
                new.1 as f64 - old.1 as f64
            }
            _ => 0.0,
        };
        if target != self.target || lag != 0.0 {
            let glides = viewport.has_motion && self.size == viewport.size;
            self.glide = glides.then(|| Glide { started: Instant::now(), from: self.now, lag });
        }
        self.target = target;
        self.front = front;
        self.size = viewport.size;
        self.glide.take_if(|glide| glide.started.elapsed() >= GLIDE);
        let left =
            self.glide.map_or(0.0, |glide| 1.0 - glide.started.elapsed().div_duration_f64(GLIDE));
        // It starts fast and settles, so that the eye has the new place early.
        let left = left.max(0.0).powi(3);
        self.now = self.glide.map_or(target, |glide| glide.from.towards(target, 1.0 - left));
        self.lag = self.glide.map_or(0.0, |glide| glide.lag * left);
    }

    pub(super) fn steer(&mut self, steer: Steer, subject: Place) {
        let camera = self.target;
        self.target = match steer {
            Steer::Pan(by) => camera.panned(by),
            Steer::Zoom(factor, about) => {
                let at = camera.project(subject);
                let is_in_view =
                    (0.0..self.size.x).contains(&at.x) && (0.0..self.size.y).contains(&at.y);
                camera
                    .zoomed(factor, about.unwrap_or(if is_in_view { at } else { self.size * 0.5 }))
            }
            Steer::Fit => camera,
        };
        self.is_steered = steer != Steer::Fit;
        self.glide = None;
    }
}
