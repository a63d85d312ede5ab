//! Draws a [`View`]: a window with its continuation below it, or the loop that a repeat closes.

use std::collections::BTreeMap;

use super::layout::{Layout, Planner, ROW, TOP_LINK};
use super::placement::{Caption, place};
use super::scene::{Arrow, DOT, Dot, Label, Point, Region, Scene, Stub, Target, Tone, point};
use super::view::{Loop, Part, Spot, View};
use super::wording::{self, TOP_SIZE, Words};
use crate::formula::{Index, subscript};
use crate::windows::draft::{Draft, Path};
use crate::windows::origin::Origin;
use crate::windows::state::Rules;

/// Subwindows start open, level by level, while the window has at most this many nodes in view.
const OPEN_NODES: usize = 24;
/// The same when the user opens everything.
const ALL_NODES: usize = 400;
/// With more nodes than this in view, subwindows are drawn narrow and without labels.
const CROWD: usize = 60;

/// What the user has done to the figure.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Pose {
    /// Subwindows opened (true) or folded by hand.
    pub opened: BTreeMap<Spot, bool>,
    pub open_all: bool,
    /// Draws the links shorter, so that on a phone the labels come out large enough to read.
    pub is_narrow: bool,
    pub selected: Option<Spot>,
    /// The source of the one arrow into the selected node that is to be lit.
    pub arrow_from: Option<Path>,
}

/// What a target of the figure stands for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Pick {
    Node(Spot),
    /// A subwindow, and whether picking it opens it.
    Subwindow(Spot, bool),
}

impl Pick {
    pub fn id(&self) -> String {
        match self {
            Pick::Node(spot) => format!("node {spot}"),
            Pick::Subwindow(spot, true) => format!("open {spot}"),
            Pick::Subwindow(spot, false) => format!("fold {spot}"),
        }
    }

    pub fn from_id(id: &str) -> Option<Pick> {
        let (verb, spot) = id.split_once(' ')?;
        let spot = spot.parse().ok()?;
        Some(if verb == "node" { Pick::Node(spot) } else { Pick::Subwindow(spot, verb == "open") })
    }
}

pub(crate) fn draw(rules: Rules<'_>, view: &View, pose: &Pose) -> Scene {
    let subject = pose.selected.as_ref().or(view.focus.as_ref());
    let mut lit = Vec::new();
    for (_, origin) in subject.map(|spot| view.origins(rules, spot)).unwrap_or_default() {
        match origin {
            Origin::Arrow(arrow) => lit.push(arrow.from),
            Origin::Diamond(_) => lit.push(Path::default()),
            _ => {}
        }
    }
    lit.retain(|from| pose.arrow_from.as_ref().is_none_or(|only| only == from));
    let is_crowded = pose.open_all && open_levels(&view.window, ALL_NODES).1 > CROWD;
    let words = Words::new(rules, view, pose.selected.as_ref(), is_crowded);
    let mut painter = Painter {
        rules,
        view,
        pose,
        subject,
        lit,
        words,
        scene: Scene::default(),
        captions: Vec::new(),
    };
    match &view.closed {
        Some(closed) => painter.closed_loop(closed),
        None => painter.windows(),
    }
    let Painter { mut scene, mut captions, .. } = painter;
    captions.sort_by_key(|caption| (!caption.above, caption.tone == Tone::Plain));
    place(&mut scene, captions);
    scene
}

/// How many levels of `draft` fit in `limit` nodes, which is at least one, and the nodes that they have.
fn open_levels(draft: &Draft, limit: usize) -> (usize, usize) {
    let count = |levels| (levels, draft.nodes.keys().filter(|path| path.0.len() <= levels).count());
    let deepest = draft.nodes.keys().map(|path| path.0.len()).max().unwrap_or(0);
    (2..=deepest).map(count).take_while(|&(_, nodes)| nodes <= limit).last().unwrap_or(count(1))
}

struct Painter<'a> {
    rules: Rules<'a>,
    view: &'a View,
    pose: &'a Pose,
    /// The node whose arrows are lit, and the sources of those arrows.
    subject: Option<&'a Spot>,
    lit: Vec<Path>,
    words: Words<'a>,
    scene: Scene,
    captions: Vec<Caption>,
}

impl Painter<'_> {
    fn windows(&mut self) {
        let view = self.view;
        let mut widths = self.plan(Part::Window, &view.window, |planner| planner.top_widths());
        if let Some(draft) = &view.continuation {
            // ṽᵢ stands straight below vᵢ₊₁, the node that it continues.
            widths.push(0.0);
            let below = self.plan(Part::Continuation, draft, |planner| planner.top_widths());
            widths[1..].iter_mut().zip(below).for_each(|(width, other)| *width = width.max(other));
        }
        let n = view.window.length(&Path::default());
        let u_room = if n == 0 { self.words.room(&Spot::default()) / 2.0 + 150.0 } else { 0.0 };
        let v0 = point(
            widths[..n].iter().sum::<f32>()
                + self.squeeze() * u_room.max(if n > 2 { 2.5 } else { 4.0 } * ROW),
            0.0,
        );
        let layout = self.plan(Part::Window, &view.window, |planner| planner.layout(v0, &widths));
        self.scene.title = match (n, &view.continuation) {
            (0, _) if layout.nodes.is_empty() => "The set u".to_owned(),
            (0, _) => "The set u and its successor v₀".to_owned(),
            (_, None) => format!("A window of length {n}"),
            (_, Some(_)) => format!("A window of length {n}, with its continuation below it"),
        };
        self.node(Spot::default(), Point::default());
        self.part(Part::Window, &view.window, &layout);

        let Some(draft) = &view.continuation else { return };
        let lowest = |left: f32, right: f32| {
            let corners = layout.patches.iter().map(|patch| patch.corners[2]);
            let points = layout.nodes.values().copied().chain(corners);
            points.filter(|at| (left..right).contains(&at.x)).map(|at| at.y).fold(0.0, f32::max)
        };
        let columns: Vec<f32> = (1..=n).map(|i| layout.nodes[&Path(vec![i as u8])].x).collect();
        // The chain below falls as the window does, so it only has to clear each column in turn.
        let clearance = |(i, x): (usize, &f32)| lowest(x - 1.0, x + widths[i]) - ROW * i as f32;
        let top = columns.iter().enumerate().map(clearance).fold(0.0, f32::max) + 2.1 * ROW;
        let v0 = point(columns[0], top);
        let below =
            self.plan(Part::Continuation, draft, |planner| planner.layout(v0, &widths[1..]));
        self.part(Part::Continuation, draft, &below);
        let between = if n > 1 {
            point(v0.x - widths[1] / 2.0, top - 0.4 * ROW)
        } else {
            point(v0.x, top - 1.35 * ROW)
        };
        self.scene
            .labels
            .push(Label { turned: true, ..Label::new(between, "⊑", 28.0, Tone::Plain) });
    }

    fn squeeze(&self) -> f32 {
        if self.pose.is_narrow { 0.55 } else { 1.0 }
    }

    fn plan<T>(&self, part: Part, draft: &Draft, run: impl FnOnce(&Planner<'_>) -> T) -> T {
        let limit = match part {
            _ if self.pose.open_all => ALL_NODES,
            Part::Continuation => 0,
            _ => OPEN_NODES,
        };
        let (levels, _) = open_levels(draft, limit);
        let in_part = [&self.view.focus, &self.pose.selected].into_iter().flatten();
        let shown: Vec<&Spot> = in_part.filter(|spot| spot.part == part).collect();
        let is_open = |window: &Path| {
            let holds = |spot: &&Spot| {
                spot.path.0.len() > window.0.len() && spot.path.0.starts_with(&window.0)
            };
            let by_hand = self.pose.opened.get(&Spot::new(part, window.clone())).copied();
            by_hand.unwrap_or_else(|| window.0.len() < levels || shown.iter().any(holds))
        };
        let room = |node: &Path| self.squeeze() * self.words.room(&Spot::new(part, node.clone()));
        let link = if self.words.is_crowded { 0.6 } else { self.squeeze().max(0.8) } * ROW;
        let top_link = self.squeeze() * TOP_LINK;
        run(&Planner { draft, top_link, link, is_open: &is_open, room: &room })
    }

    fn part(&mut self, part: Part, draft: &Draft, layout: &Layout) {
        for patch in &layout.patches {
            let spot = Spot::new(part, patch.window.clone());
            let inside = draft.nodes.range(patch.window.subwindow(0)..patch.window.subwindow(255));
            let is_grown =
                |(path, _): (&Path, _)| self.view.is_grown(&Spot::new(part, path.clone()));
            let tone = match () {
                () if self.view.checks_subwindow && patch.window.0 == [0] => Tone::Lit,
                () if !patch.is_open && inside.clone().any(is_grown) => Tone::Good,
                () => Tone::Plain,
            };
            let verb = if patch.is_open { "Fold" } else { "Open" };
            let name = format!("{verb} the subwindow {}", spot.window_name());
            if !patch.is_open {
                let count = inside.count();
                self.scene
                    .text
                    .push(format!("{} is folded, with {count} nodes.", spot.window_name()));
                let text = if tone == Tone::Good { format!("{count}+") } else { count.to_string() };
                let centre = patch.corners[0] + point(14.0 + 3.0 * text.len() as f32, 0.36 * ROW);
                let tone = if tone == Tone::Good { tone } else { Tone::Faint };
                self.scene.labels.push(Label::new(centre, text, 12.0, tone));
            }
            let target = Some(Target { id: Pick::Subwindow(spot, !patch.is_open).id(), name });
            let corners = patch.corners.to_vec();
            self.scene.regions.push(Region { corners, outlined: !patch.is_open, tone, target });
        }
        for (path, &at) in &layout.nodes {
            self.node(Spot::new(part, path.clone()), at);
        }
        for arrow in draft.arrows(self.rules.calculus) {
            let from_u = arrow.from.0.is_empty();
            let from = if from_u { Some(&Point::default()) } else { layout.nodes.get(&arrow.from) };
            let (Some(&from), Some(&to)) = (from, layout.nodes.get(&arrow.to)) else { continue };
            let ends = (Spot::new(part, arrow.from), Spot::new(part, arrow.to));
            let tone = self.arrow(&ends.0, arrow.index, &ends.1);
            // As in Fig. 2, a continuation's fan is left out, unless it explains something.
            if !from_u || part == Part::Window || tone == Tone::Lit {
                self.scene.arrows.push(Arrow::between(from, to, arrow.index, tone));
            }
        }
    }

    /// The chain v₀, v₁, … of all the windows' first nodes, and the arrow that closes it.
    fn closed_loop(&mut self, closed: &Loop) {
        let (k, last, h) = (self.view.window.k, closed.run.len() - 1, closed.back_to);
        let j = self.rules.logic.next(k).expect("only a dense index has continuations");
        let is_shown = |&i: &usize| last < 7 || i < 2 || (h..h + 2).contains(&i) || i + 1 >= last;
        let shown: Vec<usize> = (0..=last).filter(is_shown).collect();
        let spot = |i| Spot::new(Part::Loop(i), Path(vec![0]));
        let width = shown.iter().map(|&i| self.words.room(&spot(i))).fold(3.5 * ROW, f32::max)
            * self.squeeze();
        let at =
            |place: usize| point(width * (shown.len() - place) as f32 + ROW, ROW * place as f32);
        self.scene.title = format!("A loop of length {}", last + 1 - h);
        self.node(Spot::default(), Point::default());
        for (place, &i) in shown.iter().enumerate() {
            self.node(spot(i), at(place));
            let tone = self.arrow(&Spot::default(), k, &spot(i));
            self.scene.arrows.push(Arrow::between(Point::default(), at(place), k, tone));
            if place > 0 && shown[place - 1] + 1 == i {
                let tone = self.arrow(&spot(i), j, &spot(i - 1));
                self.scene.arrows.push(Arrow::between(at(place), at(place - 1), j, tone));
            } else if place > 0 {
                self.scene.stubs.push(Stub { from: at(place), to: at(place - 1) });
                let middle = (at(place) + at(place - 1)) * 0.5 + point(0.0, 16.0);
                self.scene.labels.push(Label::new(middle, "· · ·", TOP_SIZE, Tone::Faint));
            }
        }
        self.arrow(&spot(h), j, &spot(last));
        let (from, to) = (at(shown.partition_point(|&i| i < h)), at(shown.len() - 1));
        let spread = if h == last { 46.0 } else { 0.0 };
        let bend = [from + point(spread, 1.7 * ROW), to + point(-spread, 1.7 * ROW)];
        let (from, to) = (from.towards(bend[0], DOT), to.towards(bend[1], DOT + 2.5));
        let arrow = Arrow {
            from,
            bend: Some(bend),
            to,
            is_two_way: false,
            index: j,
            tone: Tone::Good,
            target: None,
        };
        let lowest = arrow.polyline().into_iter().reduce(|a, b| if a.y > b.y { a } else { b });
        let text = format!("{} = {}", spot(last + 1).name(), spot(h).name());
        let centre = lowest.unwrap_or(to) + point(0.0, 20.0);
        self.scene.labels.push(Label::new(centre, text, TOP_SIZE, Tone::Good));
        self.scene.arrows.push(arrow);
    }

    /// Describes an arrow in the text form, and says whether it is lit.
    fn arrow(&mut self, from: &Spot, index: Index, to: &Spot) -> Tone {
        self.scene.text.push(format!(
            "{} R{} {}.",
            from.name(),
            subscript(index.into()),
            to.name()
        ));
        let source = if matches!(from.part, Part::Loop(_)) { &Path(vec![1]) } else { &from.path };
        if self.subject == Some(to) && self.lit.contains(source) { Tone::Lit } else { Tone::Plain }
    }

    fn node(&mut self, spot: Spot, at: Point) {
        let set = self.view.set(&spot);
        let is_focus = self.view.focus.as_ref() == Some(&spot);
        let pending = self.view.pending.as_ref().filter(|_| is_focus);
        let ring = match pending {
            Some((_, Some(_))) => Some(Tone::Bad),
            _ if is_focus || self.pose.selected.as_ref() == Some(&spot) => Some(Tone::Lit),
            _ => self.view.is_grown(&spot).then_some(Tone::Good),
        };
        let name = match set {
            Some(set) => {
                let essentials = self.words.list(set, 80);
                let grew = if self.view.is_grown(&spot) { ", and has grown" } else { "" };
                format!("{} holds {essentials}{grew}.", spot.name())
            }
            None => format!("{} is not yet filled.", spot.name()),
        };
        self.scene.text.push(name.clone());
        let tone = if ring == Some(Tone::Lit) && self.view.is_grown(&spot) {
            Some(Tone::Good)
        } else {
            ring
        };
        let is_cited = self.subject.is_some_and(|subject| subject.part == spot.part)
            && self.lit.contains(&spot.path);
        let (texts, size, above) =
            (self.words.labels(&spot, is_cited), wording::size(&spot), spot.is_top());
        self.captions.push(Caption { at, texts, size, tone: tone.unwrap_or_default(), above });
        let target = Some(Target { id: Pick::Node(spot).id(), name });
        self.scene.dots.push(Dot { at, hollow: set.is_none() || pending.is_some(), ring, target });
    }
}
