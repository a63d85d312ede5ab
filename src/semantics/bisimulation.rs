//! Bisimulations between the two sides of a [`Pair`]: checking one, and finding one.
//!
//! Two worlds are *alike to depth n* if no formula of modal depth n tells them apart. On finite
//! models the worlds that are alike to every depth are the bisimilar ones (Hennessy and Milner), so
//! each pair of worlds has a bisimulation or a distinguishing formula, and never both.
//!
//! `certificate::bisimulation` finds the same classes to shrink models of millions of worlds. It
//! keeps no rounds, and a distinguishing formula is read off those.

use super::distinguish::distinguish;
use super::pair::Pair;
use super::{Evaluation, world_list};
use crate::certificate::Edge;
use crate::figure::model::atom_text;
use crate::store::{Formula, Index};

/// A world of the first side and one of the second.
pub(crate) type Link = (usize, usize);

/// Why a relation is not a bisimulation.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Breach {
    pub link: Link,
    /// The edge that has no match. `None` if the two worlds differ in an atom.
    pub edge: Option<Edge>,
    /// With mathematics between dollars.
    pub sentence: String,
}

pub(crate) enum Comparison {
    /// A bisimulation that joins the two worlds. It has passed [`Pair::breach`].
    Bisimilar(Vec<Link>),
    /// A formula of the least modal depth that this evaluation finds true at the first world and false at the second.
    Distinguished(Box<Evaluation>, Formula),
}

/// For each depth from 0, a number for each world that is the same for worlds alike to that depth.
/// The last entry holds for every greater depth.
pub(super) type Rounds = Vec<Vec<usize>>;

impl Pair {
    /// The first link at which the atoms differ, or else at which forth or back fails.
    pub fn breach(&self, links: &[Link]) -> Option<Breach> {
        // For each world, the worlds that it is joined to, as bits: by forth, and by back.
        let mut partners = [(); 2].map(|()| vec![0_u128; self.union.model.worlds.len()]);
        for &(u, v) in links {
            partners[0][u] |= 1 << v;
            partners[1][v] |= 1 << u;
        }
        let unmatched = |link @ (u, v): Link| {
            [(u, v, "Forth"), (v, u, "Back")].into_iter().zip(&partners).find_map(
                |((mover, other, clause), partners)| {
                    let is_matched = |k, to: usize| {
                        self.frame.successors(other, k).any(|reply| partners[to] >> reply & 1 == 1)
                    };
                    let &(k, to) =
                        self.frame.edges_from(mover).iter().find(|&&(k, to)| !is_matched(k, to))?;
                    let edge = (mover, k, to);
                    let sentence = format!(
                        "{clause} fails at {}: {}.",
                        self.link_text(link),
                        self.unmatched_text(edge, other)
                    );
                    Some(Breach { link, edge: Some(edge), sentence })
                },
            )
        };
        links
            .iter()
            .find_map(|&link| self.atom_breach(link))
            .or_else(|| links.iter().copied().find_map(unmatched))
    }

    /// An atom that is true at only one of the two worlds, and whether that is the first.
    pub(super) fn differing_atom(&self, (u, v): Link) -> Option<(&str, bool)> {
        let worlds = &self.union.model.worlds;
        let only = |here: usize, there: usize| {
            worlds[here].atoms.iter().find(|atom| worlds[there].atoms.binary_search(atom).is_err())
        };
        only(u, v).map(|atom| (&**atom, true)).or_else(|| only(v, u).map(|atom| (&**atom, false)))
    }

    fn atom_breach(&self, link @ (u, v): Link) -> Option<Breach> {
        let (atom, is_at_first) = self.differing_atom(link)?;
        let world = self.union.name(if is_at_first { u } else { v });
        let sentence = format!(
            "The atoms differ at {}: ${}$ is true only at ${world}$.",
            self.link_text(link),
            atom_text(atom)
        );
        Some(Breach { link, edge: None, sentence })
    }

    pub fn link_text(&self, (u, v): Link) -> String {
        format!("$({}, {})$", self.union.name(u), self.union.name(v))
    }

    fn unmatched_text(&self, (from, k, to): Edge, other: usize) -> String {
        let replies: Vec<usize> = self.frame.successors(other, k).collect();
        let by = if self.union.highest_index() > 0 {
            format!(" by $R{}$", self.union.relations.subscript(k))
        } else {
            String::new()
        };
        let [from, to, other] = [from, to, other].map(|world| self.union.name(world));
        let seen = world_list(&self.union, &replies);
        let lack = match replies.len() {
            0 => format!("sees no world{by}"),
            1 => format!("sees only {seen}{by}, which is not joined to ${to}$"),
            _ => format!("sees only {seen}{by}, which are not joined to ${to}$"),
        };
        format!("${from}$ sees ${to}${by}, but ${other}$ {lack}")
    }

    /// A bisimulation that joins the two worlds, or a formula that tells them apart. Either is checked.
    pub fn compare(&self, link @ (u, v): Link) -> Result<Comparison, String> {
        let rounds = self.rounds();
        let class = &rounds[rounds.len() - 1];
        let checked = if class[u] == class[v] {
            let links = self.links_from(link, class);
            self.breach(&links).is_none().then_some(Comparison::Bisimilar(links))
        } else {
            let (store, formula) = distinguish(self, &rounds, link);
            let evaluation = Evaluation::of(&self.union, &store)?;
            let is_right = evaluation.holds(formula, u) && !evaluation.holds(formula, v);
            is_right.then(|| Comparison::Distinguished(evaluation.into(), formula))
        };
        checked.ok_or_else(|| {
            "the comparison does not pass its check, which is a fault in Lucarne".to_owned()
        })
    }

    fn rounds(&self) -> Rounds {
        let (worlds, valuations) = (self.union.worlds(), &self.union.model.worlds);
        let first_alike = |is_alike: &dyn Fn(usize, usize) -> bool| -> Vec<usize> {
            worlds
                .clone()
                .map(|world| (0..world).find(|&other| is_alike(world, other)).unwrap_or(world))
                .collect()
        };
        let mut rounds = vec![first_alike(&|u, v| valuations[u] == valuations[v])];
        loop {
            let class = &rounds[rounds.len() - 1];
            // For each relation, the classes that the world sees, as bits.
            let view = |world: usize| -> Vec<(Index, u128)> {
                let by_relation = self.frame.edges_from(world).chunk_by(|a, b| a.0 == b.0);
                by_relation
                    .map(|edges| {
                        (edges[0].0, edges.iter().fold(0, |seen, &(_, to)| seen | 1 << class[to]))
                    })
                    .collect()
            };
            let views: Vec<_> = worlds.clone().map(view).collect();
            let finer = first_alike(&|u, v| class[u] == class[v] && views[u] == views[v]);
            if finer == *class {
                return rounds;
            }
            rounds.push(finer);
        }
    }

    /// Begins with `start`, and adds a link only for an edge that the links so far do not match.
    fn links_from(&self, start: Link, class: &[usize]) -> Vec<Link> {
        let count = class.len();
        let (mut links, mut is_linked) = (vec![start], vec![false; count * count]);
        is_linked[start.0 * count + start.1] = true;
        let mut done = 0;
        while let Some(&(u, v)) = links.get(done) {
            for (mover, other, is_forth) in [(u, v, true), (v, u, false)] {
                for &(k, to) in self.frame.edges_from(mover) {
                    let replies =
                        self.frame.successors(other, k).filter(|&reply| class[reply] == class[to]);
                    let mut options =
                        replies.map(|reply| if is_forth { (to, reply) } else { (reply, to) });
                    if !options.clone().any(|(a, b)| is_linked[a * count + b])
                        && let Some((a, b)) = options.next()
                    {
                        is_linked[a * count + b] = true;
                        links.push((a, b));
                    }
                }
            }
            done += 1;
        }
        links
    }
}
