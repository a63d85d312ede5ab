//! Changes to a model. Each keeps it well formed, and none needs it to be dense.

use crate::certificate::{Model, World, repair};
use crate::figure::model::Edge;
use crate::formula::{Index, Node, parse};
use crate::logic::Axioms;
use crate::problem::Problem;
use crate::worker::jobs::sized;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    AddWorld,
    RemoveWorld(usize),
    MakeRoot(usize),
    /// Makes the atom, as typed, true at the world if it was false, and false if it was true.
    ToggleAtom(usize, String),
    AddEdge(Edge),
    RemoveEdge(Edge),
    /// Makes the frame meet every condition of the logic.
    Repair,
}

/// One world, and nothing else.
pub(crate) fn blank() -> Model {
    std::rc::Rc::unwrap_or_clone(crate::figure::model::Drawing::blank().model)
}

pub(crate) fn apply(problem: &Problem, mut model: Model, edit: Edit) -> Result<Model, String> {
    let count = model.worlds.len();
    let known = |world: usize| {
        if world < count { Ok(world) } else { Err(format!("there is no world {world}")) }
    };
    match edit {
        Edit::AddWorld => model.worlds.push(World::default()),
        Edit::RemoveWorld(world) if world == model.root => {
            return Err("the root cannot be removed; make another world the root first".to_owned());
        }
        Edit::RemoveWorld(world) => {
            model.worlds.remove(known(world)?);
            let renumber = |other: usize| other - usize::from(other > world);
            model.edges.retain(|&(from, _, to)| from != world && to != world);
            model
                .edges
                .iter_mut()
                .for_each(|edge| *edge = (renumber(edge.0), edge.1, renumber(edge.2)));
            model.root = renumber(model.root);
        }
        Edit::MakeRoot(world) => model.root = known(world)?,
        Edit::ToggleAtom(world, typed) => {
            let (name, atoms) = (atom_name(&typed)?.into(), &mut model.worlds[known(world)?].atoms);
            if atoms.contains(&name) {
                atoms.retain(|atom| *atom != name)
            } else {
                atoms.push(name)
            }
            atoms.sort();
        }
        Edit::AddEdge((from, k, to)) => {
            model.edges.push((known(from)?, known_index(problem.axioms(), k)?, known(to)?));
        }
        Edit::RemoveEdge(edge) => model.edges.retain(|&other| other != edge),
        Edit::Repair => model = repair(problem, model),
    }
    model.edges.sort_unstable();
    model.edges.dedup();
    Ok(model)
}

fn known_index(logic: &Axioms, k: Index) -> Result<Index, String> {
    if k <= logic.highest_index() {
        Ok(k)
    } else {
        Err(format!("{} has no index {k}", logic.name()))
    }
}

/// The name under which formulas know the atom, so that `p₁` and `p1` are the same.
fn atom_name(typed: &str) -> Result<String, String> {
    let name = parse(typed).ok().and_then(|parsed| match parsed.store.node(parsed.formula) {
        Node::Atom(atom) => Some(parsed.store.name(atom).to_owned()),
        _ => None,
    });
    let typed: String = typed.chars().take(30).collect();
    name.ok_or_else(|| format!("“{typed}” is not an atom: write a letter, then letters and digits"))
}

/// A model's JSON, alone or as the `model` of a line that the command line wrote.
pub(crate) fn load(json: &str, logic: &Axioms) -> Result<Model, String> {
    #[derive(serde::Deserialize)]
    struct Line {
        model: Model,
    }
    let model = serde_json::from_str::<Line>(json)
        .map(|line| line.model)
        .or_else(|_| serde_json::from_str(json));
    let model = model.map_err(|error| format!("this is not a model's JSON: {error}"))?;
    let model = std::rc::Rc::unwrap_or_clone(sized(model).map_err(|failure| failure.to_string())?);
    let ends = model.edges.iter().flat_map(|&(from, _, to)| [from, to]);
    if let Some(world) = ends.chain([model.root]).find(|&world| world >= model.worlds.len()) {
        return Err(format!("the model names world {world}, but does not have it"));
    }
    model.edges.iter().try_for_each(|edge| known_index(logic, edge.1).map(drop))?;
    Ok(model)
}
