//! Points and rectangles of the plane.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f32,
    pub y: f32,
}

pub(crate) const fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Point {
    pub fn length(self) -> f32 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    /// The point at `distance` from this one, on the way to `other`.
    pub fn towards(self, other: Point, distance: f32) -> Point {
        self + (other - self) * (distance / (other - self).length().max(0.001))
    }

    /// How far it is from the nearest point of the line.
    pub fn distance_to_line(self, (a, b): (Point, Point)) -> f32 {
        let (along, offset) = (b - a, self - a);
        let squared = (along.x * along.x + along.y * along.y).max(0.001);
        let share = ((offset.x * along.x + offset.y * along.y) / squared).clamp(0.0, 1.0);
        (offset - along * share).length()
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Point;

    fn mul(self, factor: f32) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub fn around(centre: Point, radius: f32) -> Rect {
        Rect { min: centre, max: centre }.grown(radius)
    }

    pub fn spanning(a: Point, b: Point) -> Rect {
        Rect::around(a, 0.0).union(Rect::around(b, 0.0))
    }

    pub fn grown(self, margin: f32) -> Rect {
        Rect { min: self.min - point(margin, margin), max: self.max + point(margin, margin) }
    }

    pub fn union(self, other: Rect) -> Rect {
        Rect {
            min: point(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: point(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    pub fn overlaps(self, other: Rect) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    pub fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }

    pub fn contains(self, other: Rect) -> bool {
        self.union(other) == self
    }

    /// How far `to` is from it. 0 inside.
    pub fn distance(self, to: Point) -> f32 {
        let x = to.x.max(self.min.x).min(self.max.x);
        (point(x, to.y.max(self.min.y).min(self.max.y)) - to).length()
    }

    /// Whether the line passes through it.
    pub fn is_crossed_by(self, (a, b): (Point, Point)) -> bool {
        let (centre, half, along) = (self.centre(), self.size() * 0.5, b - a);
        let offset = along.x * (centre.y - a.y) - along.y * (centre.x - a.x);
        Rect::spanning(a, b).overlaps(self)
            && offset.abs() < half.x * along.y.abs() + half.y * along.x.abs()
    }
}

/// Points on the cubic curve with these control points, close enough to stand for it as a polyline.
pub(crate) fn curve([from, a, b, to]: [Point; 4]) -> [Point; 17] {
    std::array::from_fn(|i| {
        let t = i as f32 / 16.0;
        let s = 1.0 - t;
        from * (s * s * s) + a * (3.0 * s * s * t) + b * (3.0 * s * t * t) + to * (t * t * t)
    })
}
