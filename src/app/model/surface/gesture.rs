//! Reads pointers on the drawing surface as gestures. Mouse, pen and finger are alike here.
//!
//! There are no modes. What a drag from a world means depends on where it ends: on another world it
//! is an edge, back on its own world after leaving it a loop, and anywhere else a move.

use crate::figure::camera::Camera;
use crate::figure::model::Element;
use crate::figure::scene::{Capsule, Point, Scene, point};

/// In pixels of the screen. A pointer that moves less than this has clicked.
const SLOP: f32 = 6.0;
/// The rest are in units of the scene. A pointer this close to a world is on it.
const REACH: f32 = 9.0;
/// A new or moved world this close to another would overlap it.
const CROWDED: f32 = Capsule::RADIUS + 3.0;
/// A world this close to another's row or column is put into it.
const SNAP: f32 = 9.0;

/// One pointer, from going down to coming up. Its places are on the screen.
pub(super) struct Press {
    pub pointer: i32,
    start: Point,
    pub at: Point,
    /// The position of the capsule that it went down on.
    pub grabbed: Option<usize>,
    /// The edge that it went down on.
    edge: Option<Element>,
    pub is_drag: bool,
    has_left: bool,
}

/// What a press means if it ends now. Worlds are given by the positions of their capsules.
#[derive(Clone, Copy)]
pub(super) enum Gesture {
    ClickWorld(usize),
    ClickEdge(Element),
    ClickSpace(Point),
    Connect(usize, usize),
    Move(usize, Point),
    Pan,
}

impl Press {
    pub fn new(
        pointer: i32,
        at: Point,
        edge: Option<Element>,
        scene: &Scene,
        camera: Camera,
    ) -> Press {
        let reach = if edge.is_some() { 2.0 } else { REACH };
        let grabbed = nearest(scene, camera.to_scene(at), reach, None);
        Press { pointer, start: at, at, grabbed, edge, is_drag: false, has_left: false }
    }

    pub fn move_to(&mut self, at: Point, scene: &Scene, camera: Camera) {
        self.at = at;
        self.is_drag |= (at - self.start).length() > SLOP;
        let own = self.grabbed.and_then(|i| scene.capsules.get(i));
        self.has_left |= own.is_some_and(|own| own.distance(camera.to_scene(at)) > 2.0 * REACH);
    }

    pub fn gesture(&self, scene: &Scene, camera: Camera) -> Gesture {
        let at = camera.to_scene(self.at);
        let Some((own, capsule)) = self.grabbed.and_then(|i| Some((i, scene.capsules.get(i)?)))
        else {
            return match (self.edge, nearest(scene, at, CROWDED, None)) {
                _ if self.is_drag => Gesture::Pan,
                (Some(edge), _) => Gesture::ClickEdge(edge),
                (None, Some(world)) => Gesture::ClickWorld(world),
                (None, None) => Gesture::ClickSpace(snapped(scene, at, None)),
            };
        };
        match nearest(scene, at, CROWDED, Some(own)) {
            _ if !self.is_drag => Gesture::ClickWorld(own),
            Some(other) => Gesture::Connect(own, other),
            None if self.has_left && capsule.distance(at) < 0.0 => Gesture::Connect(own, own),
            None => {
                let moved = capsule.at + (at - camera.to_scene(self.start));
                Gesture::Move(own, snapped(scene, moved, Some(own)))
            }
        }
    }
}

fn others(scene: &Scene, except: Option<usize>) -> impl Iterator<Item = (usize, &Capsule)> + Clone {
    scene.capsules.iter().enumerate().filter(move |&(i, _)| Some(i) != except)
}

fn nearest(scene: &Scene, at: Point, within: f32, except: Option<usize>) -> Option<usize> {
    let distances = others(scene, except).map(|(i, capsule)| (i, capsule.distance(at)));
    distances.filter(|near| near.1 < within).min_by(|a, b| a.1.total_cmp(&b.1)).map(|near| near.0)
}

fn snapped(scene: &Scene, at: Point, except: Option<usize>) -> Point {
    let places = others(scene, except).map(|(_, capsule)| capsule.at);
    let column = places.clone().map(|place| place.x).find(|x| (x - at.x).abs() < SNAP);
    let row = places.map(|place| place.y).find(|y| (y - at.y).abs() < SNAP);
    point(column.unwrap_or(at.x), row.unwrap_or(at.y))
}
