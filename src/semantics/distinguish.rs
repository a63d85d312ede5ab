//! A formula that is true at one world and false at another.
//!
//! If u and v first differ at depth n, then one of them has a successor that differs at depth n − 1
//! from every successor of the other. If that is u's successor u′, the formula is ◇ of a conjunction
//! that tells u′ from each successor of v. If it is v's, it is □ of the disjunction, dually. A part is
//! added only for a successor that the earlier parts do not already tell apart.

use super::bisimulation::{Link, Rounds};
use super::pair::Pair;
use crate::store::{Formula, Index, Node, Store};

/// A formula, and the worlds at which it is true, as bits.
type Found = (Formula, u128);

/// The two worlds of `link` must differ in the last of the `rounds`.
pub(super) fn distinguish(pair: &Pair, rounds: &Rounds, link: Link) -> (Store, Formula) {
    let count = pair.union.model.worlds.len();
    let store = Store::with_letters(pair.union.relations.clone());
    let mut search = Search { pair, rounds, store, found: vec![None; count * count], count };
    // Each link waits for those above it, which differ at a smaller depth.
    let mut pending = vec![link];
    loop {
        let (u, v) = pending[pending.len() - 1];
        match search.formula((u, v)) {
            Ok((formula, _)) if pending.len() == 1 => return (search.store, formula),
            Ok(found) => {
                search.found[u * count + v] = Some(found);
                pending.pop();
            }
            Err(needed) => pending.push(needed),
        }
    }
}

struct Search<'a> {
    pair: &'a Pair,
    rounds: &'a Rounds,
    store: Store,
    /// At `u * count + v`, what is true at u and false at v.
    found: Vec<Option<Found>>,
    count: usize,
}

impl Search<'_> {
    /// The formula for `link`, or a link whose formula is needed first.
    fn formula(&mut self, link @ (u, v): Link) -> Result<Found, Link> {
        let pair = self.pair;
        if let Some((name, is_true)) = pair.differing_atom(link) {
            let atom = self.store.atom(name);
            let worlds = self.worlds(&|world| {
                pair.union.model.worlds[world].atoms.iter().any(|own| **own == *name)
            });
            return Ok(if is_true {
                (atom, worlds)
            } else {
                (self.store.add(Node::Not(atom)), !worlds)
            });
        }
        let (is_diamond, k, witness) = self.best_move(link);
        let mut body: Option<Found> = None;
        for reply in pair.frame.successors(if is_diamond { v } else { u }, k) {
            if body.is_some_and(|(_, worlds)| (worlds >> reply & 1 == 1) != is_diamond) {
                continue;
            }
            let needed = if is_diamond { (witness, reply) } else { (reply, witness) };
            let (part, worlds) = self.found[needed.0 * self.count + needed.1].ok_or(needed)?;
            body = Some(match body {
                None => (part, worlds),
                Some((all, so_far)) if is_diamond => {
                    (self.store.add(Node::And(all, part)), so_far & worlds)
                }
                Some((any, so_far)) => (self.store.add(Node::Or(any, part)), so_far | worlds),
            });
        }
        let (body, worlds) = match body {
            Some(body) => body,
            None if is_diamond => (self.store.add(Node::True), u128::MAX),
            None => (self.store.add(Node::False), 0),
        };
        let sees = |world, value| {
            pair.frame.successors(world, k).any(|to| (worlds >> to & 1 == 1) == value)
        };
        Ok(match is_diamond {
            true => {
                (self.store.add(Node::Diamond(k, body)), self.worlds(&|world| sees(world, true)))
            }
            false => {
                (self.store.add(Node::Box(k, body)), self.worlds(&|world| !sees(world, false)))
            }
        })
    }

    /// Whether u moves, by which relation, and to which world, so that no reply is alike to the
    /// depth before. Of such moves it takes one with the fewest kinds of reply.
    fn best_move(&self, (u, v): Link) -> (bool, Index, usize) {
        let frame = &self.pair.frame;
        let class =
            self.rounds.iter().rfind(|class| class[u] == class[v]).expect("their atoms agree");
        let moves =
            [(true, u, v), (false, v, u)].into_iter().flat_map(|(is_diamond, mover, other)| {
                frame.edges_from(mover).iter().filter_map(move |&(k, to)| {
                    let replies = frame
                        .successors(other, k)
                        .fold(0_u128, |seen, reply| seen | 1 << class[reply]);
                    (replies >> class[to] & 1 == 0)
                        .then_some((replies.count_ones(), (is_diamond, k, to)))
                })
            });
        moves.min_by_key(|&(kinds, _)| kinds).expect("the next round parts them").1
    }

    fn worlds(&self, holds: &dyn Fn(usize) -> bool) -> u128 {
        (0..self.count).filter(|&world| holds(world)).fold(0, |worlds, world| worlds | 1 << world)
    }
}
