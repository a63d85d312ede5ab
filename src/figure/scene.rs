//! A figure as plain data. The page and every export draw the same scene.
//!
//! Coordinates are in CSS pixels at natural size, with y growing downwards.

use std::collections::BTreeSet;
use std::ops::{Add, Mul, Sub};

use crate::logic::Axioms;
use crate::store::{Index, subscript};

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
}

/// The role of an item's ink. Every tone but `Plain` comes with a change of shape or of text too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tone {
    #[default]
    Plain,
    Faint,
    /// What the step is about, or what is selected. An arrow is drawn thick, on a glow.
    Lit,
    /// What grew, or where a formula is true.
    Good,
    /// A clash, or an edge that breaks density.
    Bad,
}

/// Something in a figure that can be selected.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Target {
    /// Reported to the figure's owner.
    pub id: String,
    /// Its tooltip, and what a screen reader says.
    pub name: String,
}

/// An edge of R_index. Its ends are where the ink ends, not the centres of nodes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Arrow {
    pub from: Point,
    /// The control points of a cubic curve, if it is not straight.
    pub bend: Option<[Point; 2]>,
    pub to: Point,
    /// Whether it has a head at `from` too.
    pub is_two_way: bool,
    pub index: Index,
    pub tone: Tone,
    pub target: Option<Target>,
}

pub(crate) const DOT: f32 = 4.5;
pub(crate) const RING: f32 = 9.5;

impl Arrow {
    /// The straight arrow between the dots at `from` and `to`.
    pub fn between(from: Point, to: Point, index: Index, tone: Tone) -> Arrow {
        let (from, to) = (from.towards(to, DOT), to.towards(from, DOT + 2.5));
        Arrow { from, bend: None, to, is_two_way: false, index, tone, target: None }
    }

    /// The corners of each head, its tip first.
    pub fn heads(&self) -> impl Iterator<Item = [Point; 3]> {
        let [leaving, arriving] = self.bend.unwrap_or([self.to, self.from]);
        let ends = [(self.to, arriving), (self.from, leaving)];
        ends.into_iter().take(1 + usize::from(self.is_two_way)).map(|(tip, behind)| {
            let base = tip.towards(behind, 9.0);
            let along = tip - base;
            let across = point(-along.y, along.x) * 0.3;
            [tip, base + across, base - across]
        })
    }

    /// Points on the arrow, close enough to stand for it as a polyline.
    pub fn polyline(&self) -> Vec<Point> {
        let Some([a, b]) = self.bend else { return vec![self.from, self.to] };
        let at = |t: f32, s: f32| {
            self.from * (s * s * s)
                + a * (3.0 * s * s * t)
                + b * (3.0 * s * t * t)
                + self.to * (t * t * t)
        };
        (0..=10u8).map(|i| f32::from(i) / 10.0).map(|t| at(t, 1.0 - t)).collect()
    }
}

/// A node or a world.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dot {
    pub at: Point,
    /// A hollow dot is not yet filled.
    pub hollow: bool,
    /// A second circle around it. A `Bad` one is struck through.
    pub ring: Option<Tone>,
    pub target: Option<Target>,
}

/// A world of a run, with its name inside it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Disc {
    pub at: Point,
    pub name: String,
    /// `Faint` is a world that the algorithm has forgotten. `Lit`, `Good` and `Bad` are drawn thick.
    pub tone: Tone,
    /// A dashed rim says that the world has no set yet, or is no world of the model.
    pub is_dashed: bool,
    pub target: Option<Target>,
}

impl Disc {
    /// The size of the name.
    pub const TEXT: f32 = 13.0;

    /// The radius of the disc that holds `name`.
    pub fn radius_for(name: &str) -> f32 {
        (3.4 * name.chars().count() as f32 + 3.0).max(12.0)
    }

    pub fn radius(&self) -> f32 {
        Disc::radius_for(&self.name)
    }
}

/// A world of a model: a circle around its name and its atoms, stretched if they need the room.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Capsule {
    pub at: Point,
    pub name: String,
    pub atoms: String,
    pub tone: Tone,
    /// Whether the formula in hand is true here.
    pub is_ticked: bool,
    pub target: Option<Target>,
}

impl Capsule {
    pub const RADIUS: f32 = 23.0;
    /// The size of its text.
    pub const TEXT: f32 = 15.0;

    /// Half its width and half its height.
    pub fn half(&self) -> Point {
        let width = text_width(&self.atoms, Capsule::TEXT) / 2.0 + 8.0;
        point(width.max(Capsule::RADIUS), Capsule::RADIUS)
    }

    pub fn bounds(&self) -> Rect {
        Rect { min: self.at - self.half(), max: self.at + self.half() }
    }

    /// From its outline. Negative inside.
    pub fn distance(&self, to: Point) -> f32 {
        let offset = to - self.at;
        let beyond_axis = (offset.x.abs() - (self.half().x - Capsule::RADIUS)).max(0.0);
        point(beyond_axis, offset.y).length() - Capsule::RADIUS
    }

    /// Where the ray from its centre towards `aim` leaves it, found by bisection.
    pub fn border(&self, aim: Point) -> Point {
        let mut inside = Capsule::RADIUS;
        let mut outside = self.half().x;
        while outside - inside > 0.3 {
            let middle = (inside + outside) / 2.0;
            if self.distance(self.at.towards(aim, middle)) < 0.0 {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        self.at.towards(aim, outside)
    }

    pub fn tick(&self) -> Option<Label> {
        let corner = self.at + point(self.half().x - 1.0, 3.0 - Capsule::RADIUS);
        self.is_ticked.then(|| Label::new(corner, "✓", 17.0, Tone::Good))
    }
}

/// A frame around worlds that all see each other and themselves by one relation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cluster {
    pub bounds: Rect,
    pub index: Index,
}

impl Cluster {
    /// Between the frame and its worlds.
    pub const MARGIN: f32 = 11.0;
}

/// A rounded frame around a stretch of a chain: all that is within `radius` of a straight line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Band {
    pub from: Point,
    pub to: Point,
    pub radius: f32,
    pub tone: Tone,
    /// A dashed band is only an outline. Any other is tinted, so that overlaps show.
    pub is_dashed: bool,
}

/// An area under the arrows, such as a subwindow.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Region {
    pub corners: Vec<Point>,
    /// A folded subwindow has an outline. An open one is unseen unless it is lit.
    pub outlined: bool,
    pub tone: Tone,
    pub target: Option<Target>,
}

/// A dashed line that says that the structure goes on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stub {
    pub from: Point,
    pub to: Point,
}

/// One line of mathematics, in Unicode.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub centre: Point,
    pub text: String,
    pub size: f32,
    pub tone: Tone,
}

impl Label {
    pub fn new(centre: Point, text: impl Into<String>, size: f32, tone: Tone) -> Label {
        Label { centre, text: text.into(), size, tone }
    }

    pub fn bounds(&self) -> Rect {
        let half = point(text_width(&self.text, self.size), self.size * 1.1) * 0.5;
        Rect { min: self.centre - half, max: self.centre + half }
    }
}

/// An upper bound on the width of `text` in the bundled mathematical font.
pub(crate) fn text_width(text: &str, size: f32) -> f32 {
    let em = |c: char| match c {
        ' ' | ',' | '.' | ':' => 0.26,
        '(' | ')' | '{' | '}' | '₀'..='₉' => 0.42,
        'm' | 'w' | '◇' | '…' => 0.9,
        'a'..='z' | '0'..='9' | '∧' | '∨' | 'ṽ' => 0.64,
        '¬' | '□' | '⊤' | '⊥' | '∅' | '+' | '=' => 0.78,
        _ => 1.1,
    };
    text.chars().map(em).sum::<f32>() * size
}

/// A figure. Items are painted in the order of the fields.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scene {
    pub title: String,
    /// The figure in words, a sentence a line, for those who cannot see it.
    pub text: Vec<String>,
    /// Names the relations.
    pub logic: Option<Axioms>,
    /// Names with their sets. Exports set them below the figure.
    pub table: Vec<(String, String)>,
    /// Short sentences without which the figure would be misread. Every view and export shows them.
    pub notes: Vec<String>,
    pub clusters: Vec<Cluster>,
    pub bands: Vec<Band>,
    pub regions: Vec<Region>,
    pub stubs: Vec<Stub>,
    pub arrows: Vec<Arrow>,
    pub dots: Vec<Dot>,
    pub discs: Vec<Disc>,
    pub capsules: Vec<Capsule>,
    pub labels: Vec<Label>,
}

impl Scene {
    /// A rectangle around all the ink, with a margin.
    pub fn bounds(&self) -> Rect {
        let corners = self.regions.iter().flat_map(|region| region.corners.iter().copied());
        let stubs = self.stubs.iter().flat_map(|stub| [stub.from, stub.to]);
        let lines = self.arrows.iter().flat_map(Arrow::polyline).chain(corners).chain(stubs);
        let dots = self.dots.iter().map(|dot| Rect::around(dot.at, RING));
        let all = lines.map(|at| Rect::around(at, 0.0)).chain(dots);
        let all = all.chain(self.discs.iter().map(|disc| Rect::around(disc.at, disc.radius())));
        let all =
            all.chain(self.bands.iter().map(|b| Rect::spanning(b.from, b.to).grown(b.radius)));
        let all = all.chain(self.capsules.iter().map(Capsule::bounds));
        let all = all.chain(self.clusters.iter().map(|cluster| cluster.bounds));
        let all = all.chain(self.labels.iter().map(Label::bounds));
        all.reduce(Rect::union).unwrap_or_default().grown(12.0)
    }

    /// The indices of the arrows and clusters.
    pub fn indices(&self) -> BTreeSet<Index> {
        let clusters = self.clusters.iter().map(|cluster| cluster.index);
        self.arrows.iter().map(|arrow| arrow.index).chain(clusters).collect()
    }

    pub fn relation(&self, index: Index) -> String {
        let numbered = || format!("R{}", subscript(index.into()));
        self.logic.as_ref().map_or_else(numbered, |logic| logic.relation(index))
    }

    /// What can be selected, dots first.
    pub fn targets(&self) -> impl Iterator<Item = &Target> {
        let dots = self.dots.iter().map(|dot| &dot.target);
        let dots = dots.chain(self.discs.iter().map(|disc| &disc.target));
        let dots = dots.chain(self.capsules.iter().map(|capsule| &capsule.target));
        let regions = self.regions.iter().map(|region| &region.target);
        dots.chain(regions).chain(self.arrows.iter().map(|arrow| &arrow.target)).flatten()
    }

    /// The scene with a key to its arrows below it, for a figure that stands alone.
    pub fn with_legend(mut self) -> Scene {
        let bounds = self.bounds();
        let columns = ((bounds.size().x / 110.0) as usize).max(2);
        for (place, index) in self.indices().into_iter().enumerate() {
            let cell = point((place % columns) as f32 * 110.0, (place / columns) as f32 * 24.0);
            let from = point(bounds.min.x + 12.0, bounds.max.y + 12.0) + cell;
            self.arrows.push(Arrow::between(from, from + point(62.0, 0.0), index, Tone::Plain));
            let name = self.relation(index);
            self.labels.push(Label::new(from + point(78.0, 0.0), name, 15.0, Tone::Plain));
        }
        self
    }
}
