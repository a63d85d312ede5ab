//! The small picture of an axiom's frame condition: given the solid arrows, there are the others.

use super::scene::{Arrow, Point, Tone, point};
use crate::logic::{Axiom, Axioms, Property};
use crate::store::Index;

/// A picture at its natural size, from the origin to `size`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ConditionPicture {
    pub size: Point,
    /// The arrows that the condition supposes are [`Tone::Plain`], and those it demands are not.
    pub arrows: Vec<Arrow>,
    pub given_worlds: Vec<Point>,
    pub demanded_worlds: Vec<Point>,
    /// The index of each arrow, at its place. There are none if the logic has only one index.
    pub labels: Vec<(Point, String)>,
}

const HEIGHT: f32 = 52.0;
const TOP: f32 = 14.0;
const BOTTOM: f32 = 42.0;
const MARGIN: f32 = 8.0;
/// The width of an edge of a path.
const STEP: f32 = 31.0;
const DEMANDED: Tone = Tone::Lit;

impl ConditionPicture {
    pub fn new(logic: &Axioms, axiom: Axiom) -> ConditionPicture {
        let steps = if let Axiom::Expansion(_, path) = axiom { path.len().max(2) } else { 2 };
        let size = point(steps as f32 * STEP + 2.0 * MARGIN, HEIGHT);
        let mut picture = ConditionPicture {
            size,
            arrows: Vec::new(),
            given_worlds: Vec::new(),
            demanded_worlds: Vec::new(),
            labels: Vec::new(),
        };
        match axiom {
            Axiom::Expansion(a, path) => picture.draw_expansion(a, &path),
            Axiom::Property(k, property) => picture.draw_property(k, property),
            Axiom::Converse(a, b) => picture.draw_converse(a, b),
        }
        // D, T, B, 4 and 5 speak of one relation, which the words beside the picture name.
        let has_indices = logic.highest_index() > 0 || !logic.letters().is_empty();
        if has_indices && !matches!(axiom, Axiom::Property(..)) {
            let label =
                |arrow: &Arrow| (beside(arrow), logic.letters().name(arrow.index).into_owned());
            picture.labels = picture.arrows.iter().map(label).collect();
        }
        picture
    }

    fn draw_expansion(&mut self, a: Index, path: &[Index]) {
        let (s, t) = (point(MARGIN, TOP), point(self.size.x - MARGIN, TOP));
        self.given_worlds = vec![s, t];
        self.arrows.push(Arrow::between(s, t, a, Tone::Plain));
        if let &[b] = path {
            return self.arrows.push(bent(s, t, 26.0, b, DEMANDED));
        }
        let inner = (1..path.len()).map(|i| point(MARGIN + STEP * i as f32, BOTTOM - 4.0));
        self.demanded_worlds = inner.collect();
        let worlds = [&[s], &self.demanded_worlds[..], &[t]].concat();
        for (ends, &b) in worlds.windows(2).zip(path) {
            self.arrows.push(Arrow::between(ends[0], ends[1], b, DEMANDED));
        }
    }

    fn draw_converse(&mut self, a: Index, b: Index) {
        let (s, t) = (point(MARGIN, HEIGHT / 2.0), point(self.size.x - MARGIN, HEIGHT / 2.0));
        self.given_worlds = vec![s, t];
        self.arrows = vec![bent(s, t, -16.0, a, Tone::Plain), bent(t, s, 16.0, b, DEMANDED)];
    }

    fn draw_property(&mut self, k: Index, property: Property) {
        let (left, centre, right) = (MARGIN, self.size.x / 2.0, self.size.x - MARGIN);
        let given = |from, to| Arrow::between(from, to, k, Tone::Plain);
        let demanded = |from, to| Arrow::between(from, to, k, DEMANDED);
        let (s, t) = (point(left, HEIGHT / 2.0), point(right, HEIGHT / 2.0));
        match property {
            Property::Serial => {
                self.given_worlds = vec![s];
                self.demanded_worlds = vec![t];
                self.arrows = vec![demanded(s, t)];
            }
            Property::Reflexive => {
                let world = point(centre, BOTTOM);
                let bend = [world + point(-34.0, -42.0), world + point(34.0, -42.0)];
                self.given_worlds = vec![world];
                self.arrows = vec![curve(world, bend, world, k, DEMANDED)];
            }
            Property::Symmetric => self.draw_converse(k, k),
            Property::Transitive => {
                let [s, t, u] = [point(left, TOP), point(centre, BOTTOM), point(right, TOP)];
                self.given_worlds = vec![s, t, u];
                self.arrows = vec![given(s, t), given(t, u), demanded(s, u)];
            }
            Property::Euclidean => {
                let [s, t, u] = [point(centre, BOTTOM), point(left, TOP), point(right, TOP)];
                self.given_worlds = vec![s, t, u];
                self.arrows = vec![given(s, t), given(s, u), demanded(t, u)];
            }
        }
    }
}

/// An arrow whose middle is pulled down by `sag`.
fn bent(from: Point, to: Point, sag: f32, index: Index, tone: Tone) -> Arrow {
    let bend = [0.25, 0.75].map(|part| from + (to - from) * part + point(0.0, sag));
    curve(from, bend, to, index, tone)
}

fn curve(from: Point, bend: [Point; 2], to: Point, index: Index, tone: Tone) -> Arrow {
    let first = Arrow::between(from, bend[0], index, tone);
    Arrow { from: first.from, bend: Some(bend), ..Arrow::between(bend[1], to, index, tone) }
}

/// A place near the middle of the arrow, on the outside of the picture.
fn beside(arrow: &Arrow) -> Point {
    let line = arrow.polyline();
    let middle = (line[(line.len() - 1) / 2] + line[line.len() / 2]) * 0.5;
    let along = arrow.to - arrow.from;
    let outwards = if arrow.tone == Tone::Plain || along.x < 0.0 { -8.0 } else { 9.0 };
    middle.towards(middle + point(-along.y, along.x), outwards)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificate::Frame;

    /// The given arrows alone must break the condition, and the picture must add an arrow that the
    /// checker asks for.
    #[test]
    fn each_picture_supposes_a_fault_and_mends_it() {
        let logics = ["KDTB45, <1>p -> <1><1><1>p, <0>p -> <1>p", "tense"]
            .map(|text| text.parse::<Axioms>().unwrap());
        for (logic, axiom) in
            logics.iter().flat_map(|logic| logic.iter().map(move |axiom| (logic, axiom)))
        {
            let picture = ConditionPicture::new(logic, axiom);
            let worlds = [&picture.given_worlds[..], &picture.demanded_worlds[..]].concat();
            let world_at =
                |end: Point| worlds.iter().position(|&w| (w - end).length() < 8.0).unwrap();
            let faults = |with_demanded: bool| {
                let arrows =
                    picture.arrows.iter().filter(|a| with_demanded || a.tone == Tone::Plain);
                let edges = arrows.map(|a| (world_at(a.from), a.index, world_at(a.to))).collect();
                let faults = Frame::from_edges(worlds.len(), edges).faults(logic, usize::MAX);
                faults.into_iter().filter(|fault| fault.axiom == axiom).collect::<Vec<_>>()
            };
            let remaining = faults(true);
            assert!(faults(false).iter().any(|fault| !remaining.contains(fault)), "{axiom:?}");
        }
    }
}
