//! A model in one line, as people write one: `1 -> 2, 2 <-> 3; p: 2 3`.
//!
//! Semicolons part the sections. One with a colon says where atoms are true, and any other lists
//! worlds and the edges between them. Worlds are numbered as they first appear in those lists.
//!
//! Invariant: a valuation never makes a world, so a misspelt name is an error and not a new world.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::names::{check_name, is_name_char, name_key, quoted};
use super::relations::{Numbering, Relation};
use super::{Drawing, DrawingError, Edge};
use crate::certificate::{Frame, Model, World};
use crate::syntax::atom_name;

pub(crate) const EXAMPLE: &str = "1 -> 2, 1 -> 3, 2 -> 2; p: 2; q: 2 3";
const MAX_BYTES: usize = 200_000;
/// Edges and true atoms together. A short cluster or valuation can stand for very many.
const MAX_ITEMS: usize = 100_000;

/// A cause, with the text from its place on.
pub(crate) type Misread<'a> = (&'a str, String);

/// The cause with its place in `text`, of which `rest` is a slice.
pub(crate) fn located(text: &str, (rest, cause): Misread<'_>) -> String {
    let start = rest.as_ptr() as usize - text.as_ptr() as usize;
    format!("at character {}, {cause}", text[..start].chars().count() + 1)
}

/// The names in a list that has spaces or commas between them. `none` is the empty list.
pub(crate) fn listed(text: &str) -> impl Iterator<Item = &str> {
    let bare = text.trim();
    let bare = bare.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(bare);
    let is_empty = matches!(bare, "none" | "∅");
    bare.split(|c: char| c == ',' || c.is_whitespace())
        .filter(move |name| !name.is_empty() && !is_empty)
}

pub(super) fn read(text: &str) -> Result<Drawing, DrawingError> {
    if text.len() > MAX_BYTES {
        return Err(format!("a model that is not JSON has at most {MAX_BYTES} characters"));
    }
    let mut reader = Reader::default();
    let (valuations, lists): (Vec<&str>, Vec<&str>) =
        text.split([';', '\n']).partition(|section| section.contains(':'));
    let mut chains = lists.into_iter().flat_map(|list| list.split(','));
    let mut read = || {
        chains.try_for_each(|chain| reader.chain(chain))?;
        valuations.iter().try_for_each(|section| reader.valuation(section))?;
        if reader.names.is_empty() {
            Err((text, "the name of a world is missing".to_owned()))
        } else {
            Ok(())
        }
    };
    read()
        .map_err(|misread| format!("{}. A model looks like “{EXAMPLE}”", located(text, misread)))?;
    let model =
        Model { root: reader.root.unwrap_or(0), worlds: reader.worlds, edges: reader.edges };
    Ok(Drawing {
        names: reader.names,
        relations: reader.relations.letters,
        ..Rc::new(model).into()
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Arrow {
    Forth,
    Back,
    Both,
    /// All the worlds of a run of these see each other and themselves.
    Cluster,
}

#[derive(Default)]
struct Reader {
    worlds: Vec<World>,
    names: Vec<String>,
    positions: FxHashMap<String, usize>,
    root: Option<usize>,
    edges: Vec<Edge>,
    relations: Numbering,
    true_atoms: usize,
}

fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| !is_name_char(c)).unwrap_or(text.len()))
}

/// The arrow that `text` begins with, its label, and the rest.
fn split_arrow(text: &str) -> Option<(Arrow, &str, &str)> {
    for (symbol, arrow) in
        [("→", Arrow::Forth), ("←", Arrow::Back), ("↔", Arrow::Both), ("==", Arrow::Cluster)]
    {
        if let Some(rest) = text.strip_prefix(symbol) {
            return Some((arrow, "", rest));
        }
    }
    if let Some(rest) = text.strip_prefix('=') {
        let (label, rest) = split_name(rest);
        return Some((Arrow::Cluster, label, rest.strip_prefix('=')?));
    }
    let shaft = text.strip_prefix('<').unwrap_or(text);
    let after_dashes = shaft.strip_prefix('-')?.trim_start_matches('-');
    let (label, rest) = match split_name(after_dashes) {
        (label, rest) if rest.starts_with('-') => (label, rest.trim_start_matches('-')),
        _ => ("", after_dashes),
    };
    match (text.starts_with('<'), rest.strip_prefix('>')) {
        (true, Some(rest)) => Some((Arrow::Both, label, rest)),
        (false, Some(rest)) => Some((Arrow::Forth, label, rest)),
        (true, None) => Some((Arrow::Back, label, rest)),
        (false, None) => None,
    }
}

impl Reader {
    /// Worlds with arrows between them, such as `1 -> 2 <-a-> 3`, or one world alone.
    fn chain<'a>(&mut self, text: &'a str) -> Result<(), Misread<'a>> {
        if text.trim().is_empty() {
            return Ok(());
        }
        let (mut from, mut rest) = self.world(text)?;
        let (mut cluster, mut cluster_index) = (Vec::new(), None);
        while !rest.trim().is_empty() {
            let at = rest.trim_start();
            let Some((arrow, label, after)) = split_arrow(at) else {
                return Err((
                    at,
                    format!(
                        "{} is not an arrow or a comma",
                        quoted(at.split(' ').next().unwrap_or(at))
                    ),
                ));
            };
            // `a<-b->c` could be two arrows from b.
            if !label.is_empty() && !rest.starts_with(|c: char| c == '-' || c.is_whitespace()) {
                return Err((
                    at,
                    "this can be read in two ways, so put spaces around each arrow".to_owned(),
                ));
            }
            let relation =
                if label.is_empty() { Ok(Relation::Number(0)) } else { Relation::read(label) };
            let k = relation
                .and_then(|relation| self.relations.index(&relation))
                .map_err(|cause| (at, cause))?;
            let to;
            (to, rest) = self.world(after)?;
            let index = (arrow == Arrow::Cluster).then_some(k);
            match arrow {
                Arrow::Forth => self.edges.push((from, k, to)),
                Arrow::Back => self.edges.push((to, k, from)),
                Arrow::Both => self.edges.extend([(from, k, to), (to, k, from)]),
                Arrow::Cluster => {
                    if index != cluster_index {
                        cluster = vec![from];
                        self.edges.push((from, k, from));
                    }
                    cluster.push(to);
                    self.edges
                        .extend(cluster.iter().flat_map(|&other| [(other, k, to), (to, k, other)]));
                }
            }
            (from, cluster_index) = (to, index);
            self.check_size(at)?;
        }
        Ok(())
    }

    /// The world that `text` begins with, which is added if it is new, and the rest.
    fn world<'a>(&mut self, text: &'a str) -> Result<(usize, &'a str), Misread<'a>> {
        let at = text.trim_start();
        let (name, rest) = split_name(at.strip_prefix('*').unwrap_or(at));
        if name.is_empty() {
            return Err((at, "the name of a world is missing".to_owned()));
        }
        check_name(name).map_err(|cause| (at, cause))?;
        let world = *self.positions.entry(name_key(name)).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.worlds.push(World::default());
            self.worlds.len() - 1
        });
        if at.starts_with('*') && *self.root.get_or_insert(world) != world {
            return Err((at, "a second world is marked as the root".to_owned()));
        }
        Ok((world, rest))
    }

    /// `p, q: 1 2`
    fn valuation<'a>(&mut self, text: &'a str) -> Result<(), Misread<'a>> {
        let (atoms, worlds) = text.split_once(':').unwrap_or_default();
        for typed in atoms.split(',').map(str::trim) {
            let not_an_atom = |_| {
                (
                    typed,
                    format!(
                        "{} is not an atom, and a semicolon goes before each atom",
                        quoted(typed)
                    ),
                )
            };
            let atom: std::sync::Arc<str> = atom_name(typed).map_err(not_an_atom)?.into();
            for name in listed(worlds) {
                let Some(&world) = self.positions.get(&name_key(name)) else {
                    let advice = if name.contains(':') {
                        "put a semicolon before each atom"
                    } else {
                        "list it with the edges"
                    };
                    return Err((
                        name,
                        format!("{} is not a world of the model: {advice}", quoted(name)),
                    ));
                };
                self.worlds[world].atoms.push(atom.clone());
                self.true_atoms += 1;
                self.check_size(name)?;
            }
        }
        Ok(())
    }

    fn check_size<'a>(&self, at: &'a str) -> Result<(), Misread<'a>> {
        if self.edges.len() + self.true_atoms > MAX_ITEMS {
            return Err((
                at,
                format!("the model passes the limit of {MAX_ITEMS} edges and true atoms"),
            ));
        }
        Ok(())
    }
}

impl Drawing {
    /// The model in one line, without its places.
    pub fn line(&self) -> String {
        let Model { root, edges, .. } = &*self.model;
        let has_labels = !self.relations.is_empty() || self.highest_index() > 0;
        let (mut items, mut met) = (Vec::new(), 0);
        let mut is_in_order = *root == 0;
        let frame = Frame::new(&self.model);
        let mut is_cluster = false;
        for &(from, k, to) in edges {
            let seen = |world| frame.successors(world, k);
            if seen(from).next() == Some(to) {
                is_cluster = seen(from).len() > 1
                    && frame.has_edge((from, k, from))
                    && seen(from).all(|other| seen(other).eq(seen(from)));
            }
            let is_two_way = from != to && frame.has_edge((to, k, from));
            let label = if has_labels { self.relations.name(k) } else { "".into() };
            let (worlds, arrow) = match () {
                // A cluster is written at the loop of its first world.
                () if is_cluster && from == to && seen(from).next() == Some(from) => {
                    (seen(from).collect(), format!(" ={label}= "))
                }
                () if is_cluster || (is_two_way && to < from) => continue,
                () => {
                    let (tail, dash) =
                        (if is_two_way { "<" } else { "" }, if has_labels { "-" } else { "" });
                    (vec![from, to], format!(" {tail}{dash}{label}-> "))
                }
            };
            for &world in &worlds {
                is_in_order &= world <= met;
                met = met.max(world + 1);
            }
            items.push(
                worlds
                    .into_iter()
                    .map(|world| self.typed_name(world))
                    .collect::<Vec<_>>()
                    .join(&arrow),
            );
        }
        let alone = |world| {
            format!(
                "{}{}",
                if world == *root && world > 0 { "*" } else { "" },
                self.typed_name(world)
            )
        };
        // Worlds are numbered as they appear, so they are listed first unless the edges keep their order.
        let (position, unmet) = if is_in_order { (items.len(), met) } else { (0, 0) };
        items.splice(position..position, self.worlds().skip(unmet).map(alone));
        items.join(", ") + &self.valuation_line()
    }

    /// `; p: 1 2` for each atom that is true somewhere.
    pub fn valuation_line(&self) -> String {
        let mut places: BTreeMap<&str, String> = BTreeMap::new();
        for (world, valuation) in self.model.worlds.iter().enumerate() {
            for atom in &valuation.atoms {
                *places.entry(atom).or_default() += &format!(" {}", self.typed_name(world));
            }
        }
        places.into_iter().map(|(atom, worlds)| format!("; {atom}:{worlds}")).collect()
    }
}
