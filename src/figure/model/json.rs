//! A drawing as JSON.
//!
//! What is written is a [`Model`]'s JSON with more keys, so whatever reads a model reads a drawing.
//! What is read may also give worlds by name, edges as pairs, and the atoms as one `valuation`.

use std::fmt::Write;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;

use super::names::{MAX_NAME, check_name, default_name, is_name_char, name_key, quoted};
use super::relations::{Numbering, Relation};
use super::{Drawing, DrawingError, Edge, Place};
use crate::certificate::{Model, World};
use crate::store::Index;

const SHAPE: &str =
    r#"{"root": 0, "worlds": [{"atoms": []}, {"atoms": ["p"]}], "edges": [[0, 0, 1]]}"#;

impl Drawing {
    pub fn json(&self) -> String {
        let string = |text: &str| serde_json::to_string(text).expect("a string is plain data");
        let list = |items: &mut dyn Iterator<Item = String>| {
            format!("[{}]", items.collect::<Vec<_>>().join(","))
        };
        let Model { root, worlds, edges } = &*self.model;
        let world = |(i, world): (usize, &World)| {
            let name = self.names.get(i).map(|name| format!(r#""name":{},"#, string(name)));
            let atoms = list(&mut world.atoms.iter().map(|atom| string(atom)));
            format!(r#"{{{}"atoms":{atoms}}}"#, name.unwrap_or_default())
        };
        let worlds = list(&mut worlds.iter().enumerate().map(world));
        let edges = list(&mut edges.iter().map(|(from, k, to)| format!("[{from},{k},{to}]")));
        let mut json = format!(r#"{{"root":{root},"worlds":{worlds},"edges":{edges}"#);
        if !self.relations.is_empty() {
            let _ =
                write!(json, r#","relations":{}"#, list(&mut self.relations.iter().map(string)));
        }
        if !self.places.is_empty() {
            let places = list(&mut self.places.iter().map(|(x, y)| format!("[{x},{y}]")));
            let _ = write!(json, r#","places":{places}"#);
        }
        json + "}"
    }
}

/// Reads a model alone, or as the `model` of a line that the command line wrote.
pub(super) fn read(json: &str) -> Result<Drawing, DrawingError> {
    let value = serde_json::from_str::<Value>(json).map_err(|error| {
        let cause = if error.is_eof() { "ends too soon" } else { "is damaged" };
        format!("it {cause}, at line {}, column {}", error.line(), error.column())
    });
    let drawing = value.and_then(|value| {
        drawing(value.get("model").filter(|inner| inner.is_object()).unwrap_or(&value))
    });
    drawing
        .map_err(|cause| format!("this is not a model's JSON: {cause}. A model looks like {SHAPE}"))
}

fn drawing(value: &Value) -> Result<Drawing, String> {
    let mut reader = Reader::default();
    let valuation = value.get("valuation");
    let worlds = value.get("worlds").ok_or("it has no “worlds”")?;
    each(worlds, "worlds", &mut |world| reader.add_world(world, valuation.is_some()))?;
    if reader.worlds.is_empty() {
        return Err("“worlds” is empty".to_owned());
    }
    if let Some(valuation) = valuation {
        for (atom, worlds) in
            valuation.as_object().ok_or("“valuation” must give each atom a list of worlds")?
        {
            each(worlds, atom, &mut |world| {
                let world = reader.world(world)?;
                reader.worlds[world].atoms.push(atom.as_str().into());
                Ok(())
            })?;
        }
    }
    match (value.get("edges"), value.get("relations")) {
        (Some(edges), names) => {
            if let Some(names) = names {
                each(names, "relations", &mut |name| reader.name_relation(name))?;
            }
            each(edges, "edges", &mut |edge| reader.add_edge(edge, None))?;
        }
        (None, Some(Value::Object(relations))) => {
            for (name, edges) in relations {
                let relation = Relation::read(name)?;
                each(edges, name, &mut |edge| reader.add_edge(edge, Some(&relation)))?;
            }
        }
        (None, Some(edges)) => each(edges, "relations", &mut |edge| reader.add_edge(edge, None))?,
        (None, None) => return Err("it has no “edges”".to_owned()),
    }
    let root = match value.get("root") {
        Some(root) => reader.world(root).map_err(|cause| format!("in “root”, {cause}"))?,
        // A textbook's model, a set of worlds with a relation and a valuation, has no root.
        None if valuation.is_some() => 0,
        None => return Err("it has no “root”".to_owned()),
    };
    let mut places = Vec::new();
    if let Some(given) = value.get("places") {
        each(given, "places", &mut |given| place(given).map(|place| places.push(place)))?;
    }
    // Somebody may have added a world to the file by hand.
    if places.len() != reader.worlds.len() {
        places.clear();
    }
    let model = Model { root, worlds: reader.worlds, edges: reader.edges };
    Ok(Drawing {
        model: Rc::new(model),
        places,
        names: words(reader.names),
        relations: reader.relations.letters,
    })
}

/// Reads each item of the list under `key`, and adds the place to an error.
fn each(
    list: &Value,
    key: &str,
    read: &mut dyn FnMut(&Value) -> Result<(), String>,
) -> Result<(), String> {
    let items = list.as_array().ok_or_else(|| format!("{} must be a list", quoted(key)))?;
    (1..).zip(items).try_for_each(|(number, item)| {
        read(item).map_err(|cause| format!("in item {number} of {}, {cause}", quoted(key)))
    })
}

fn place(value: &Value) -> Result<Place, String> {
    let coordinate = |value: &Value| i16::try_from(value.as_i64()?).ok();
    let place = match value.as_array().map(Vec::as_slice) {
        Some([x, y]) => coordinate(x).zip(coordinate(y)),
        _ => None,
    };
    place.ok_or_else(|| "a place must be two whole numbers from −32768 to 32767".to_owned())
}

/// A string, or a whole number as its digits.
fn text(value: &Value) -> Option<String> {
    value.as_str().map(str::to_owned).or_else(|| value.as_u64().map(|number| number.to_string()))
}

/// The names made into words that all differ. A file may hold any names, and must still open.
fn words(names: Vec<String>) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let word = |(world, name): (usize, String)| {
        let word: String =
            name.chars().take(MAX_NAME).map(|c| if is_name_char(c) { c } else { '_' }).collect();
        let mut candidates = [word].into_iter().chain((world..).map(default_name));
        candidates
            .find(|name| check_name(name).is_ok() && taken.insert(name_key(name)))
            .unwrap_or_default()
    };
    names.into_iter().enumerate().map(word).collect()
}

#[derive(Default)]
struct Reader {
    worlds: Vec<World>,
    names: Vec<String>,
    /// `None` for a name that two worlds have.
    positions: FxHashMap<String, Option<usize>>,
    /// Whether the worlds were listed as bare names. A number is then a name, and not a position.
    has_bare_names: bool,
    edges: Vec<Edge>,
    relations: Numbering,
    /// Whether `relations` listed the names, so that an edge's number is a position in that list.
    has_listed_relations: bool,
}

impl Reader {
    fn add_world(&mut self, value: &Value, has_valuation: bool) -> Result<(), String> {
        let mut world = World::default();
        match value.get("atoms") {
            Some(atoms) => each(atoms, "atoms", &mut |atom| {
                world.atoms.push(atom.as_str().ok_or("an atom must be in quotation marks")?.into());
                Ok(())
            })?,
            None if has_valuation => {}
            None => return Err("the world has no “atoms”".to_owned()),
        }
        self.has_bare_names |= !value.is_object();
        let position = self.worlds.len();
        let name = match value {
            Value::Object(world) => {
                world.get("name").and_then(text).unwrap_or_else(|| default_name(position))
            }
            _ => text(value).ok_or("a world must be a name, or have “atoms”")?,
        };
        self.positions
            .entry(name.clone())
            .and_modify(|known| *known = None)
            .or_insert(Some(position));
        self.names.push(name);
        self.worlds.push(world);
        Ok(())
    }

    fn world(&self, value: &Value) -> Result<usize, String> {
        if let Some(position) = value.as_u64().filter(|_| !self.has_bare_names) {
            let world = usize::try_from(position).ok().filter(|&world| world < self.worlds.len());
            return world
                .ok_or_else(|| format!("the model names world {position}, but does not have it"));
        }
        let name = text(value).ok_or("a world must be given by its position or its name")?;
        match self.positions.get(&name) {
            Some(&Some(world)) => Ok(world),
            Some(None) => Err(format!("two worlds are named {}", quoted(&name))),
            None => Err(format!("no world is named {}", quoted(&name))),
        }
    }

    fn name_relation(&mut self, value: &Value) -> Result<(), String> {
        let relation =
            Relation::read(value.as_str().ok_or("beside “edges”, a relation must be a name")?)?;
        let next = self.relations.letters.iter().len();
        self.has_listed_relations = true;
        match (&relation, self.relations.index(&relation)?) {
            (Relation::Letter(_), k) if usize::from(k) == next => Ok(()),
            _ => Err("each relation must have a letter of its own".to_owned()),
        }
    }

    fn add_edge(&mut self, value: &Value, own: Option<&Relation>) -> Result<(), String> {
        let (from, relation, to) = match (value.as_array().map(Vec::as_slice), own) {
            (Some([from, to]), _) => (from, own.cloned().unwrap_or(Relation::Number(0)), to),
            (Some([from, Value::String(name), to]), None) => (from, Relation::read(name)?, to),
            (Some([from, k, to]), None) => {
                let k = k.as_u64().and_then(|k| Index::try_from(k).ok());
                (
                    from,
                    Relation::Number(
                        k.ok_or("a relation must be a letter, or a number up to 255")?,
                    ),
                    to,
                )
            }
            _ => return Err("an edge must be [from, relation, to] or [from, to]".to_owned()),
        };
        let k = match relation {
            Relation::Number(k) if self.has_listed_relations => self
                .relations
                .letters
                .get(k)
                .map(|_| k)
                .ok_or_else(|| format!("“relations” has no name for index {k}"))?,
            _ => self.relations.index(&relation)?,
        };
        self.edges.push((self.world(from)?, k, self.world(to)?));
        Ok(())
    }
}
