//! The worlds and edges of one branch, drawn as a model is.

use std::rc::Rc;

use crate::figure::model::{Drawing, Element, ModelFigure};
use crate::figure::scene::{Scene, Tone};
use crate::logic::Axioms;
use crate::tree::branch::Branch;
use crate::tree::reading::sketch;
use crate::tree::search::{Ending, OpenBranch};
use crate::tree::{Line, Shape, words};

/// With more edges than this, those that the frame conditions imply are left out of a model.
const FEW_EDGES: usize = 10;

/// The branch's worlds under their own names, with its edges and its true atoms.
pub(crate) fn drawing(branch: &Branch) -> Drawing {
    let mut drawing = Drawing::from(Rc::new(sketch(branch)));
    let worlds = branch.worlds();
    if worlds.last() != Some(&(worlds.len() - 1)) {
        drawing.names = worlds.iter().map(|world| format!("w{world}")).collect();
    }
    drawing.with_relations(branch.tree.calculus().axioms.letters())
}

/// Each world holds its literals, negated ones too. The worlds and edges of the lines `lit` stand out.
pub(crate) fn branch_scene(branch: &Branch, lit: &[usize]) -> Scene {
    let (calculus, numbers) = (branch.tree.calculus(), branch.worlds());
    let place = |world: usize| numbers.partition_point(|&other| other < world);
    let mut drawing = drawing(branch);
    let worlds = &mut Rc::make_mut(&mut drawing.model).worlds;
    worlds.iter_mut().for_each(|world| world.atoms.clear());
    for (position, world, formula) in branch.formulas() {
        let line = Line::Formula(world, formula);
        if calculus.shape(formula) == Shape::Literal && branch.find(line) == Some(position) {
            worlds[place(world)].atoms.push(words::columns(calculus, line).0.into());
        }
    }
    // A branch need not meet the frame conditions, so it is drawn without them, and has no faults.
    let bare = calculus.axioms.keeping(|_| false);
    let mut figure = ModelFigure::new(drawing, bare.as_ref().unwrap_or(&calculus.axioms));
    figure.filter.shows_implied = true;
    let element = |&position: &usize| match branch.tree.line(position) {
        Line::Formula(world, _) => (Element::World(place(world)), Tone::Lit),
        Line::Edge((from, k, to)) => (Element::Edge((place(from), k, place(to))), Tone::Lit),
    };
    figure.marked =
        lit.iter().filter(|line| branch.positions.contains(line)).map(element).collect();
    Scene {
        title: format!("The worlds of the branch, down to line {}", branch.end + 1),
        ..figure.draw()
    }
}

/// The model that an open branch gives. The edges that were sent back stand out.
pub(crate) fn model_scene(open: &OpenBranch, axioms: &Axioms) -> Scene {
    let mut figure = ModelFigure::new(Rc::new(open.model.clone()), axioms);
    figure.filter.shows_implied = open.model.edges.len() <= FEW_EDGES;
    if let Ending::SentBack(edges) = &open.ending {
        figure.marked = edges.iter().map(|&edge| (Element::Edge(edge), Tone::Lit)).collect();
    }
    figure.draw()
}
