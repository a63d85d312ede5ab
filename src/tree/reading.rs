//! The model of an open branch: what the branch says of it, and whether a student has read it off.

use super::branch::Branch;
use super::{Below, Line, Shape, words};
use crate::certificate::{Model, Truth, World};
use crate::sort::Arrange;
use crate::store::Node;

/// The branch's worlds in ascending order, its edges, and the atoms that stand on it unnegated. The
/// rules may have left it short of the logic's frame conditions, or of a world for some ◇.
pub(crate) fn sketch(branch: &Branch) -> Model {
    let (numbers, store) = (branch.worlds(), &branch.tree.calculus().store);
    let place = |world: usize| numbers.partition_point(|&other| other < world);
    let mut worlds = vec![World::default(); numbers.len()];
    for (_, world, formula) in branch.formulas() {
        if let Node::Atom(atom) = store.node(formula) {
            worlds[place(world)].atoms.push(store.name(atom).into());
        }
    }
    for world in &mut worlds {
        world.atoms.arrange();
        world.atoms.dedup();
    }
    let mut edges: Vec<_> =
        branch.edges().map(|(_, (from, k, to))| (place(from), k, place(to))).collect();
    edges.arrange();
    edges.dedup();
    Model { root: 0, worlds, edges }
}

/// Why no model can be read off the branch yet, as a sentence.
///
/// Under D, 4 or density a branch need never end. So it may leave frame rules, and the diamonds of
/// worlds other than the first, to the model. Every other formula must have had its rule.
pub(crate) fn unfinished(branch: &Branch) -> Option<String> {
    let calculus = branch.tree.calculus();
    if branch.tree.entries()[branch.end].below != Below::Open {
        return Some(
            "A model is read off an open branch, from its first line to its last.".to_owned(),
        );
    } else if branch.clash().is_some() {
        return Some("This branch holds a contradiction, so it has no model. Close it.".to_owned());
    }
    let is_due = |&(position, world, formula): &(usize, usize, _)| match calculus.shape(formula) {
        Shape::Some(k, body) => {
            let is_witness = |(_, edge): (usize, (usize, u8, usize))| {
                (edge.0, edge.1) == (0, k) && branch.find(Line::Formula(edge.2, body)).is_some()
            };
            world == 0 && !branch.edges().any(is_witness) && !branch.offers(position).is_empty()
        }
        _ => !branch.offers(position).is_empty(),
    };
    let (position, ..) = branch.formulas().find(is_due)?;
    Some(format!("The branch is not finished: line {} has more to give.", position + 1))
}

/// A line at the first world that is false at the root of `model`, as a sentence. The model's edges
/// must join its worlds.
pub(crate) fn disagreement(branch: &Branch, model: &Model) -> Option<String> {
    let calculus = branch.tree.calculus();
    let truth = Truth::new(&calculus.store, model);
    let lines = branch
        .formulas()
        .filter(|&(_, world, formula)| world == 0 && !truth.holds(formula, model.root));
    // The last is the simplest.
    let (position, ..) = lines.last()?;
    Some(format!(
        "The model does not fit the branch: line {} has {}, which is false at the model's root.",
        position + 1,
        words::line(calculus, branch.tree.line(position))
    ))
}
