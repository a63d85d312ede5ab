//! Type elimination: a decision procedure that shares nothing with the engines.
//!
//! A type assigns a truth value to each atom and modal subformula. There is an Rₖ edge wherever
//! the target satisfies what the source boxes under k. Edges without an intermediate, and types
//! with a diamond that no edge meets, are deleted until nothing changes. What is left is a dense
//! model with every satisfiable type.

use std::collections::HashMap;

use lucarne::formula::{Formula, Index, Node};
use lucarne::problem::Problem;

/// A set of types, as bits.
type Types = Vec<u64>;

fn has(types: &Types, t: usize) -> bool {
    types[t / 64] >> (t % 64) & 1 == 1
}

fn both(a: &Types, b: &Types) -> Types {
    a.iter().zip(b).map(|(a, b)| a & b).collect()
}

/// The atoms and modal subformulas of the goal. The oracle's cost is exponential in their number.
pub fn variables(problem: &Problem) -> Vec<Formula> {
    let store = problem.store();
    let mut formulas = store.subformulas(problem.goal());
    formulas
        .retain(|&f| matches!(store.node(f), Node::Atom(_) | Node::Box(..) | Node::Diamond(..)));
    formulas
}

/// A modal variable. Its bit in a type says that all successors are in `inside`.
struct Necessity {
    bit: usize,
    k: Index,
    inside: Types,
    outside: Types,
}

/// Whether the goal is satisfiable. It may have up to 14 [`variables`].
pub fn oracle(problem: &Problem) -> bool {
    let (store, logic, variables) = (problem.store(), problem.logic(), variables(problem));
    assert!(variables.len() <= 14, "too large for type elimination");
    let count = 1_usize << variables.len();
    let select = |keep: &dyn Fn(usize) -> bool| {
        let mut types = vec![0; count.div_ceil(64)];
        (0..count).filter(|&t| keep(t)).for_each(|t| types[t / 64] |= 1 << (t % 64));
        types
    };

    let mut truth: HashMap<Formula, Types> = HashMap::new();
    let mut necessities = Vec::new();
    for formula in store.subformulas(problem.goal()) {
        let node = store.node(formula);
        let bit = variables.iter().position(|&v| v == formula).map_or(0, |position| 1 << position);
        let parts: Vec<&Types> = node.parts().map(|part| &truth[&part]).collect();
        let part = |position: usize, t| has(parts[position], t);
        if let Node::Box(k, _) | Node::Diamond(k, _) = node {
            let is_box = matches!(node, Node::Box(..));
            let inside = select(&|t| part(0, t) == is_box);
            let outside = select(&|t| part(0, t) != is_box);
            necessities.push(Necessity { bit, k, inside, outside });
        }
        let types = select(&|t| match node {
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

    // Edges depend only on the source's k-boxes, so targets are kept for each pattern of those.
    let masks: Vec<usize> = logic
        .indices()
        .map(|k| necessities.iter().filter(|n| n.k == k).map(|n| n.bit).sum())
        .collect();
    let pattern = |k: Index, t: usize| (k, t & masks[usize::from(k)]);
    let mut alive = select(&|_| true);
    let mut targets: HashMap<(Index, usize), Types> = HashMap::new();
    for (k, t) in logic.indices().flat_map(|k| (0..count).map(move |t| (k, t))) {
        targets.entry(pattern(k, t)).or_insert_with(|| {
            let boxed = necessities.iter().filter(|n| n.k == k && t & n.bit != 0);
            boxed.fold(alive.clone(), |types, n| both(&types, &n.inside))
        });
    }

    loop {
        let kept = |k: Index, ends: &Types| {
            let ends = both(ends, &alive);
            let Some(j) = logic.next(k) else { return ends };
            let mut is_middle = vec![false; count];
            (0..count).filter(|&u| has(&ends, u)).for_each(|u| is_middle[pattern(j, u).1] = true);
            let mut reached = vec![0; ends.len()];
            for middle in (0..count).filter(|&middle| is_middle[middle]) {
                reached.iter_mut().zip(&targets[&(j, middle)]).for_each(|(a, b)| *a |= b);
            }
            both(&ends, &reached)
        };
        let edges: HashMap<_, _> = targets.iter().map(|(&s, ends)| (s, kept(s.0, ends))).collect();
        let survivors = select(&|t| {
            let meets = |n: &Necessity| {
                edges[&pattern(n.k, t)].iter().zip(&n.outside).any(|(a, b)| a & b != 0)
            };
            has(&alive, t) && necessities.iter().filter(|n| t & n.bit == 0).all(meets)
        });
        if survivors == alive && edges == targets {
            return both(&alive, &truth[&problem.goal()]).iter().any(|&word| word != 0);
        }
        (alive, targets) = (survivors, edges);
    }
}
