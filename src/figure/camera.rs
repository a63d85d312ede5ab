//! Pan and zoom, for every figure that the page lets the user move.

use super::scene::{Point, point};

/// The factor of one press of a zoom button.
pub(crate) const ZOOM_STEP: f32 = 1.3;
const LEAST_SCALE: f32 = 0.15;
const MOST_SCALE: f32 = 40.0;

/// The room that a figure has on the page.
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

/// Maps a scene to the screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Camera {
    pub offset: Point,
    pub scale: f32,
}

impl Default for Camera {
    fn default() -> Camera {
        Camera { offset: Point::default(), scale: 1.0 }
    }
}

impl Camera {
    pub fn to_scene(self, on_screen: Point) -> Point {
        (on_screen - self.offset) * (1.0 / self.scale)
    }

    pub fn to_screen(self, in_scene: Point) -> Point {
        in_scene * self.scale + self.offset
    }

    pub fn panned(self, by: Point) -> Camera {
        Camera { offset: self.offset + by, ..self }
    }

    /// Keeps the point `about` of the screen where it is.
    pub fn zoomed(self, factor: f32, about: Point) -> Camera {
        let scale = (self.scale * factor).clamp(LEAST_SCALE, MOST_SCALE);
        Camera { offset: about - self.to_scene(about) * scale, scale }
    }

    /// After one finger has moved from `from` to `to`, while another rests at `other`.
    pub fn pinched(self, from: Point, to: Point, other: Point) -> Camera {
        self.zoomed((to - other).length() / (from - other).length().max(1.0), other)
    }
}

/// The factor by which a wheel event with this `deltaY` zooms.
pub(crate) fn wheel_factor(delta_y: f64) -> f32 {
    1.0 - (delta_y as f32 / 500.0).clamp(-0.25, 0.2)
}
