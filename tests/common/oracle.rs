//! Type elimination: a decision procedure that shares nothing with the engines.
//!
//! A type assigns a truth value to each atom and modal subformula. Each relation starts as the
//! largest that respects the boxes and has the properties B, 4 and 5 of its index. Edges without the
//! path of an expansion axiom, or without the edge back that a converse asks for, are deleted, and so
//! are types with a diamond that no edge meets, with no successor under D, or with no loop under T,
//! until nothing changes. What is left is a model of the logic with every satisfiable type.

use std::collections::HashMap;

use lucarne::certificate::{Model, World};
use lucarne::formula::{Formula, Index, Node};
use lucarne::problem::Problem;

use super::conditions::Conditions;

/// A set of types, as bits.
type Types = Vec<u64>;

fn has(types: &Types, t: usize) -> bool {
    types[t / 64] >> (t % 64) & 1 == 1
}

fn both(a: &Types, b: &Types) -> Types {
    a.iter().zip(b).map(|(a, b)| a & b).collect()
}

fn is_empty(types: &Types) -> bool {
    types.iter().all(|&word| word == 0)
}

fn select(count: usize, keep: impl Fn(usize) -> bool) -> Types {
    let mut types = vec![0; count.div_ceil(64)];
    (0..count).filter(|&t| keep(t)).for_each(|t| types[t / 64] |= 1 << (t % 64));
    types
}

/// The atoms and modal subformulas of the goal. The oracle's cost is exponential in their number.
pub fn variables(problem: &Problem) -> Vec<Formula> {
    let store = problem.store();
    let mut formulas = store.subformulas(problem.goal());
    formulas
        .retain(|&f| matches!(store.node(f), Node::Atom(_) | Node::Box(..) | Node::Diamond(..)));
    formulas
}

/// Whether index `k` has 5, and 4 does not follow.
fn is_only_euclidean(conditions: &Conditions, k: Index) -> bool {
    conditions.has(k, '5') && !"TB4".chars().any(|letter| conditions.has(k, letter))
}

/// How many bits a type has: one for each variable, and under 5 alone another for each box.
pub fn bits(problem: &Problem) -> usize {
    let conditions = Conditions::of(problem.axioms());
    let bits = |variable| match problem.store().node(variable) {
        Node::Box(k, _) | Node::Diamond(k, _) if is_only_euclidean(&conditions, k) => 2,
        _ => 1,
    };
    variables(problem).into_iter().map(bits).sum()
}

/// Whether the goal is satisfiable. A type may have up to 14 [`bits`].
pub fn oracle(problem: &Problem) -> bool {
    let survivors = Survivors::new(problem);
    !is_empty(&both(&survivors.alive, &survivors.goal))
}

/// What is left of the types, as a model of the goal, if there is one.
pub fn oracle_model(problem: &Problem) -> Option<Model> {
    let (store, survivors) = (problem.store(), Survivors::new(problem));
    let types: Vec<usize> = (0..survivors.count).filter(|&t| has(&survivors.alive, t)).collect();
    let variables = variables(problem);
    let world = |t: usize| {
        let name = |(position, &variable): (usize, &Formula)| match store.node(variable) {
            Node::Atom(atom) if t >> position & 1 == 1 => Some(store.name(atom).into()),
            _ => None,
        };
        World { atoms: variables.iter().enumerate().filter_map(name).collect() }
    };
    let mut edges = Vec::new();
    for (from, &s) in types.iter().enumerate() {
        for k in 0..=problem.axioms().highest_index() {
            let seen = (0..types.len()).filter(|&to| has(survivors.targets(k, s), types[to]));
            edges.extend(seen.map(|to| (from, k, to)));
        }
    }
    let root = types.iter().position(|&t| has(&survivors.goal, t))?;
    Some(Model { root, worlds: types.into_iter().map(world).collect(), edges })
}

/// A modal variable. Its bit in a type says that all successors are in `inside`.
struct Necessity {
    k: Index,
    bit: usize,
    /// Under 5 alone, the bit that says that all successors have `bit`. Otherwise 0.
    twice: usize,
    inside: Types,
}

/// The goal's modal variables, and the types at which the goal holds.
fn evaluate(problem: &Problem, conditions: &Conditions, count: usize) -> (Vec<Necessity>, Types) {
    let (store, variables) = (problem.store(), variables(problem));
    let mut spare_bits = (variables.len()..).map(|position| 1 << position);
    let mut truth: HashMap<Formula, Types> = HashMap::new();
    let mut necessities = Vec::new();
    for formula in store.subformulas(problem.goal()) {
        let node = store.node(formula);
        let bit = variables.iter().position(|&v| v == formula).map_or(0, |position| 1 << position);
        let parts: Vec<&Types> = node.parts().map(|part| &truth[&part]).collect();
        let part = |position: usize, t| has(parts[position], t);
        if let Node::Box(k, _) | Node::Diamond(k, _) = node {
            let inside = select(count, |t| part(0, t) == matches!(node, Node::Box(..)));
            let twice = if is_only_euclidean(conditions, k) { spare_bits.next() } else { None };
            necessities.push(Necessity { k, bit, twice: twice.unwrap_or(0), inside });
        }
        let types = select(count, |t| match node {
            Node::True => true,
            Node::False => false,
            Node::Atom(_) | Node::Box(..) => t & bit != 0,
            Node::Diamond(..) => t & bit == 0,
            Node::Not(_) => !part(0, t),
            Node::And(..) => part(0, t) && part(1, t),
            Node::Or(..) => part(0, t) || part(1, t),
            Node::Implies(..) => !part(0, t) || part(1, t),
            Node::Iff(..) => part(0, t) == part(1, t),
        });
        truth.insert(formula, types);
    }
    (necessities, truth.remove(&problem.goal()).unwrap())
}

/// The types that `s` may see by index `k`, before any are deleted.
fn largest(
    conditions: &Conditions,
    boxes: &[&Necessity],
    k: Index,
    s: usize,
    count: usize,
) -> Types {
    let obeys = |s: usize, t| boxes.iter().all(|n| s & n.bit == 0 || has(&n.inside, t));
    let mask: usize = boxes.iter().map(|n| n.bit).sum();
    let held = boxes.iter().filter(|n| s & n.bit != 0);
    let obeying = held.fold(select(count, |_| true), |types, n| both(&types, &n.inside));
    let [b, four, five] = ['B', '4', '5'].map(|letter| conditions.has(k, letter));
    let four = four || conditions.converse(k).is_some_and(|back| conditions.has(back, '4'));
    if !(b || four || five) {
        return obeying;
    }
    let is_only_euclidean = is_only_euclidean(conditions, k);
    let agrees = |t: usize, n: &Necessity| {
        [t & n.bit, t & n.twice].iter().all(|&bit| (bit == 0) == (s & n.twice == 0))
    };
    select(count, |t| {
        has(&obeying, t)
            && (!b || obeys(t, s))
            && match (four, five) {
                (_, true) if is_only_euclidean => obeys(t, t) && boxes.iter().all(|n| agrees(t, n)),
                (_, true) => s & mask == t & mask,
                (true, false) => s & mask & !t == 0 && (!b || s & mask == t & mask),
                (false, false) => true,
            }
    })
}

/// The types and edges that are not deleted.
struct Survivors {
    count: usize,
    goal: Types,
    alive: Types,
    /// For each index, the bits of a source on which its edges depend.
    masks: Vec<usize>,
    /// The targets for each index and each pattern of those bits.
    edges: HashMap<(Index, usize), Types>,
}

impl Survivors {
    fn new(problem: &Problem) -> Survivors {
        assert!(bits(problem) <= 14, "too large for type elimination");
        let (conditions, count) = (Conditions::of(problem.axioms()), 1 << bits(problem));
        let (necessities, goal) = evaluate(problem, &conditions, count);
        let alive = select(count, |_| true);
        let mut survivors = Survivors { count, goal, alive, masks: vec![], edges: HashMap::new() };
        for k in 0..=problem.axioms().highest_index() {
            let boxes: Vec<&Necessity> = necessities.iter().filter(|n| n.k == k).collect();
            let leaves_k = |(a, path): &(Index, Vec<Index>)| *a == k && path[0] != k;
            let looks_back = conditions.has(k, 'B') || conditions.converse(k).is_some();
            let mask = if looks_back || conditions.expansions.iter().any(leaves_k) {
                count - 1
            } else {
                boxes.iter().map(|n| n.bit | n.twice).sum()
            };
            survivors.masks.push(mask);
            for s in (0..count).filter(|s| s & !mask == 0) {
                survivors.edges.insert((k, s), largest(&conditions, &boxes, k, s, count));
            }
        }
        loop {
            let edges = survivors.edges_with_paths(&conditions);
            let has_settled = edges == survivors.edges;
            survivors.edges = edges;
            let alive = select(count, |t| survivors.lives(t, &conditions, &necessities));
            if has_settled && alive == survivors.alive {
                return survivors;
            }
            survivors.alive = alive;
        }
    }

    fn targets(&self, k: Index, s: usize) -> &Types {
        &self.edges[&(k, s & self.masks[usize::from(k)])]
    }

    /// All that the living among `sources` see by index `k`.
    fn image(&self, k: Index, sources: &Types) -> Types {
        let mut is_pattern = vec![false; self.count];
        for s in (0..self.count).filter(|&s| has(sources, s) && has(&self.alive, s)) {
            is_pattern[s & self.masks[usize::from(k)]] = true;
        }
        let mut image = vec![0; sources.len()];
        for pattern in (0..self.count).filter(|&pattern| is_pattern[pattern]) {
            image.iter_mut().zip(self.targets(k, pattern)).for_each(|(a, b)| *a |= b);
        }
        image
    }

    fn edges_with_paths(&self, conditions: &Conditions) -> HashMap<(Index, usize), Types> {
        let mut images: HashMap<(Index, Types), Types> = HashMap::new();
        let mut kept = |(k, s): (Index, usize), targets: &Types| {
            let paths = conditions.expansions.iter().filter(|(a, _)| *a == k);
            let mut kept = both(targets, &self.alive);
            if let Some(b) = conditions.converse(k) {
                kept = select(self.count, |t| has(&kept, t) && has(self.targets(b, t), s));
            }
            paths.fold(kept, |kept, (_, path)| {
                let ends = path[1..].iter().fold(self.targets(path[0], s).clone(), |ends, &b| {
                    let image = images.entry((b, ends));
                    image.or_insert_with_key(|(_, ends)| self.image(b, ends)).clone()
                });
                both(&kept, &ends)
            })
        };
        self.edges.iter().map(|(&source, targets)| (source, kept(source, targets))).collect()
    }

    fn lives(&self, t: usize, conditions: &Conditions, necessities: &[Necessity]) -> bool {
        let is_met = |n: &Necessity| {
            let targets = self.targets(n.k, t).iter().zip(&n.inside);
            t & n.bit != 0 || targets.into_iter().any(|(seen, inside)| seen & !inside != 0)
        };
        has(&self.alive, t)
            && necessities.iter().all(is_met)
            && conditions.properties.iter().all(|&(k, letter)| match letter {
                'D' => !is_empty(self.targets(k, t)),
                'T' => has(self.targets(k, t), t),
                _ => true,
            })
    }
}
