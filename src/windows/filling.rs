//! A window under construction: the work of `ChooseW` and `NextW`.
//!
//! Nodes are filled from the far end: vₙ, the subwindow below (vₙ, vₙ₋₁) in the same way, vₙ₋₁, and
//! so on to v₀. All arrows point towards v₀, so a node's demand is complete when its turn comes.
//! The inner worlds of a link that is a path are filled like the others, but the source has no
//! arrow to them.

use rpds::List;

use super::draft::Path;
use super::set::{Set, Signed, d};
use super::state::Rules;
use super::window::{Chain, Link, Window};
use super::{MAX_LENGTH, MAX_NODES};
use crate::store::Index;

#[derive(Clone, Debug)]
pub(crate) struct Filling {
    /// What v₀ holds already.
    v0: Set,
    /// The window itself, then each subwindow that is being filled inside it.
    open: Vec<Open>,
    /// How many nodes have been filled.
    pub placed: usize,
    /// The result, once v₀ has had its turn.
    pub window: Option<Window>,
}

/// A window or subwindow that is partly filled.
#[derive(Clone, Debug)]
struct Open {
    k: Index,
    source: Set,
    length: usize,
    /// What the nodes held in the window that is being continued.
    kept: Chain,
    /// The finished links, the one nearest to node 0 first.
    done: List<Link>,
}

impl Open {
    fn new(rules: Rules<'_>, k: Index, source: Set, kept: Chain) -> Open {
        let length = rules.calculus.length(k, d(rules.store, &source), rules.least_length);
        Open { k, source, length, kept, done: List::new() }
    }

    /// The position of the next node to fill.
    fn position(&self) -> usize {
        self.length - self.done.len()
    }

    fn kept_link(&self) -> Option<&Link> {
        self.kept.links().get(self.position().checked_sub(1)?)
    }
}

impl Filling {
    /// The start of `ChooseW(u, v₀, k)`.
    pub fn choose_w(rules: Rules<'_>, k: Index, u: &Set, v0: &Set) -> Filling {
        Filling::keeping(rules, k, u, Window::empty(v0.clone()))
    }

    /// The start of `NextW(W, u, k)`: the first link is dropped, and v₁ becomes v₀.
    pub fn next_w(rules: Rules<'_>, k: Index, u: &Set, window: &Window) -> Filling {
        let v1 = rules.calculus.link(k).len();
        Filling::keeping(rules, k, u, window.partial(v1, window.length()))
    }

    fn keeping(rules: Rules<'_>, k: Index, u: &Set, kept: Window) -> Filling {
        let open = vec![Open::new(rules, k, u.clone(), kept.chain)];
        Filling { v0: kept.v0, open, placed: 0, window: None }
    }

    fn innermost(&self) -> &Open {
        self.open.last().expect("the window itself stays open")
    }

    pub fn is_too_large(&self) -> bool {
        self.placed >= MAX_NODES || self.innermost().length > MAX_LENGTH
    }

    /// The node whose turn it is.
    pub fn path(&self) -> Path {
        let outer = self.open[..self.open.len() - 1].iter().map(|open| open.position() - 1);
        Path(outer.chain([self.innermost().position()]).map(|i| i as u8).collect())
    }

    /// What that node holds already.
    pub fn kept(&self) -> Option<&Set> {
        let open = self.innermost();
        if open.position() == 0 { Some(&self.v0) } else { open.kept_link().map(|link| &link.node) }
    }

    /// What that node must hold: its old set, and what comes along each arrow into it.
    pub fn demand(&self, rules: Rules<'_>) -> Set {
        let open = self.innermost();
        let mut demand: Vec<Signed> = self.kept().into_iter().flat_map(Set::iter).collect();
        if rules.calculus.is_seen_by_source(open.k, open.position()) {
            demand.extend(open.source.bodies(rules.store, open.k));
        }
        // One arrow comes along the chain, one from its subwindow, one from that one's, and so on.
        let mut link = open.done.first();
        let mut index = rules.calculus.arrow(open.k, open.position());
        while let (Some(Link { node, below }), Some(j)) = (link, index) {
            demand.extend(node.bodies(rules.store, j));
            link = below.links().first();
            index = rules.calculus.arrow(j, 0);
        }
        Set::from_iter(demand)
    }

    /// Fills that node, and moves on to the next.
    pub fn place(&mut self, rules: Rules<'_>, node: Set) {
        self.placed += 1;
        let open = self.innermost();
        if open.position() == 0 {
            self.window = Some(Window { v0: node, chain: open.done.iter().cloned().collect() });
            return;
        }
        let j = rules.calculus.arrow(open.k, open.position() - 1).expect("a chain has arrows");
        let kept = open.kept_link().map(|link| link.below.clone()).unwrap_or_default();
        self.open.push(Open::new(rules, j, node, kept));
        while let [.., parent, finished] = &mut self.open[..]
            && finished.position() == 0
        {
            let below = finished.done.iter().cloned().collect();
            parent.done.push_front_mut(Link { node: finished.source.clone(), below });
            self.open.pop();
        }
    }
}
