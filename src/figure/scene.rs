//! A figure as plain data. The page and every export draw the same scene.
//!
//! Coordinates are in CSS pixels at natural size, with y growing downwards.

mod geometry;
mod label;

pub(crate) use geometry::{Point, Rect, curve, point};
pub(crate) use label::{Align, Label, text_width};

use crate::logic::Axioms;
use crate::sort::ascending;
use crate::store::{Index, subscript};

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
        match self.bend {
            Some([a, b]) => curve([self.from, a, b, self.to]).to_vec(),
            None => vec![self.from, self.to],
        }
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
        let half = |text: &str| text_width(text, Capsule::TEXT) / 2.0;
        let width = (half(&self.atoms) + 8.0).max(half(&self.name) + 1.5);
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

/// A tint along a stretch of a chain: all that is within `radius` of a straight line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Band {
    pub from: Point,
    pub to: Point,
    pub radius: f32,
    pub tone: Tone,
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

/// A thin line: an edge in a small map if it has an index, and otherwise a guide for the eye.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rule {
    pub from: Point,
    pub to: Point,
    pub index: Option<Index>,
}

/// A small filled circle: a member of a set in a grid, or a world in a small map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mark {
    pub at: Point,
    pub radius: f32,
    pub tone: Tone,
}

/// A rounded rectangle behind other items.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Panel {
    pub bounds: Rect,
    pub tone: Tone,
    /// A dashed panel is only an outline. Any other is tinted.
    pub is_dashed: bool,
    pub target: Option<Target>,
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
    pub panels: Vec<Panel>,
    pub clusters: Vec<Cluster>,
    pub bands: Vec<Band>,
    pub regions: Vec<Region>,
    pub rules: Vec<Rule>,
    pub stubs: Vec<Stub>,
    pub arrows: Vec<Arrow>,
    pub marks: Vec<Mark>,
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
        let all = all.chain(self.panels.iter().map(|panel| panel.bounds));
        let all = all.chain(self.rules.iter().map(|rule| Rect::spanning(rule.from, rule.to)));
        let all = all.chain(self.marks.iter().map(|mark| Rect::around(mark.at, mark.radius)));
        let all = all.chain(self.labels.iter().map(Label::bounds));
        all.reduce(Rect::union).unwrap_or_default().grown(12.0)
    }

    /// The straight pieces of every line that text must keep off.
    pub fn lines(&self) -> Vec<(Point, Point)> {
        let stubs = self.stubs.iter().map(|stub| vec![stub.from, stub.to]);
        let rules = self.rules.iter().map(|rule| vec![rule.from, rule.to]);
        let regions = self.regions.iter().filter(|region| region.outlined);
        let regions = regions.map(|region| [&region.corners[..], &region.corners[..1]].concat());
        let panels = self.panels.iter().map(|&Panel { bounds: Rect { min, max }, .. }| {
            vec![min, point(max.x, min.y), max, point(min.x, max.y), min]
        });
        let arrows = self.arrows.iter().map(Arrow::polyline);
        let mut lines = Vec::new();
        for polyline in arrows.chain(stubs).chain(rules).chain(regions).chain(panels) {
            lines.extend(polyline.windows(2).map(|ends| (ends[0], ends[1])));
        }
        lines
    }

    /// The indices of the arrows, clusters and rules.
    pub fn indices(&self) -> Vec<Index> {
        let clusters = self.clusters.iter().map(|cluster| cluster.index);
        let rules = self.rules.iter().filter_map(|rule| rule.index);
        ascending(self.arrows.iter().map(|arrow| arrow.index).chain(clusters).chain(rules))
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
        let regions = regions.chain(self.panels.iter().map(|panel| &panel.target));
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
