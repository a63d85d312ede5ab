//! The paper's Fig. 1: what density puts around one edge, in any dense frame or in a given model.

use std::collections::BTreeMap;

use super::layout::{Planner, ROW, TOP_LINK};
use super::model::{Edge, edge_name, world_name};
use super::placement::{Caption, place};
use super::scene::{Arrow, Dot, Point, Scene, Stub, Tone, point};
use super::view::{Part, Spot};
use crate::certificate::Frame;
use crate::formula::subscript;
use crate::logic::Logic;
use crate::windows::calculus::Calculus;
use crate::windows::draft::{Draft, Path};

/// Each level doubles the width of the figure.
pub(crate) const MAX_DEPTH: usize = 6;
/// How many worlds of each chain are drawn before its stub, as in the paper.
const LENGTH: usize = 2;

/// The structure around an R₀ edge u → v, with chains nested `depth` deep.
pub(crate) fn frame(logic: Logic, depth: usize) -> Scene {
    let mut scene =
        unfold_with(logic, (0, 0, 0), depth, &|_| Some(0), &|path, _| match path.0[..] {
            [] => Some("u".to_owned()),
            [0] => Some("v".to_owned()),
            _ => None,
        });
    scene.title = format!("What lies between u and v in a frame of {}", logic.name());
    scene
}

/// The same for an edge of a model, with each node named by its world. A world may appear many times.
pub(crate) fn unfold(frame: &Frame, logic: Logic, edge: Edge, depth: usize) -> Scene {
    let between = |(from, k, to)| frame.intermediate(logic, from, k, to);
    let mut scene = unfold_with(logic, edge, depth, &between, &|_, world| Some(world_name(world)));
    scene.title = format!("The edge {}, unfolded", edge_name(edge));
    scene
}

fn unfold_with(
    logic: Logic,
    edge: Edge,
    depth: usize,
    between: &dyn Fn(Edge) -> Option<usize>,
    name: &dyn Fn(&Path, usize) -> Option<String>,
) -> Scene {
    let mut worlds = BTreeMap::from([(Path::default(), edge.0), (Path(vec![0]), edge.2)]);
    let mut goes_on = Vec::new();
    let mut pending = vec![(Path::default(), edge)];
    while let Some((window, (source, k, mut target))) = pending.pop() {
        let Some(j) = logic.next(k).filter(|_| window.0.len() < depth.min(MAX_DEPTH)) else {
            continue;
        };
        for i in 0..=LENGTH {
            let Some(next) = between((source, k, target)) else { break };
            if i == LENGTH {
                goes_on.push(window.clone());
            } else {
                worlds.insert(window.node(i + 1), next);
                pending.push((window.subwindow(i), (next, j, target)));
                target = next;
            }
        }
    }

    let draft =
        Draft { k: edge.1, nodes: worlds.keys().map(|path| (path.clone(), None)).collect() };
    let label = |path: &Path| name(path, worlds[path]);
    let room = |path: &Path| if label(path).is_some() { 1.6 * ROW } else { 0.0 };
    let planner =
        Planner { draft: &draft, top_link: TOP_LINK, link: ROW, is_open: &|_| true, room: &room };
    let widths = planner.top_widths();
    let v = point(widths.iter().sum::<f32>() + widths.last().unwrap_or(&(4.0 * ROW)), 0.0);
    let mut places = planner.layout(v, &widths).nodes;
    places.insert(Path::default(), Point::default());

    let mut scene = Scene::default();
    let called =
        |path: &Path| label(path).unwrap_or_else(|| Spot::new(Part::Window, path.clone()).name());
    for arrow in draft.arrows(&Calculus::dense(logic)) {
        scene.arrows.push(Arrow::between(
            places[&arrow.from],
            places[&arrow.to],
            arrow.index,
            Tone::Plain,
        ));
        let k = subscript(arrow.index.into());
        scene.text.push(format!("{} R{k} {}.", called(&arrow.from), called(&arrow.to)));
    }
    for window in goes_on {
        let (last, before) = (places[&window.node(LENGTH)], places[&window.node(LENGTH - 1)]);
        let reach = ((last - before).length() / 2.0).min(1.6 * ROW);
        scene.stubs.push(Stub { from: last, to: last.towards(before, -reach) });
        scene.text.push(format!("The chain goes on behind {}.", called(&window.node(LENGTH))));
    }
    scene.dots.extend(places.values().map(|&at| Dot {
        at,
        hollow: false,
        ring: None,
        target: None,
    }));
    let caption = |(path, &at): (&Path, &Point)| {
        let above = path.0.len() <= 1;
        Some(Caption {
            at,
            texts: vec![label(path)?],
            size: if above { 18.0 } else { 14.5 },
            tone: Tone::Plain,
            above,
        })
    };
    place(&mut scene, places.iter().filter_map(caption).collect());
    scene
}
