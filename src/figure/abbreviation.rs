//! Gives letters to the long formulas that a derivation keeps repeating.
//!
//! Only the user's own subformulas get one, and never a box or a diamond, so the rules' shapes stay
//! in view.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::store::{Formula, Store};

/// A formula is long from this many atoms and connectives.
const LONG: usize = 14;
/// It gets a letter if it stands in this many lines.
const REPEATED: usize = 3;
/// How many subformulas are looked at, in all.
const MAX_VISITS: usize = 1_000_000;

pub(super) struct Abbreviated {
    pub store: Store,
    /// Each letter with what it stands for, which may use earlier letters.
    pub names: Vec<(Formula, Formula)>,
    pub lines: Vec<Formula>,
}

/// The first `own` formulas of `store` are the user's.
pub(super) fn abbreviate(mut store: Store, own: usize, lines: &[Formula]) -> Abbreviated {
    let counts = count_outermost(&store, own, lines);
    let atoms: FxHashSet<&str> = store.atoms().map(|(name, _)| name).collect();
    let free = ('A'..='P').map(String::from).filter(|letter| !atoms.contains(letter.as_str()));
    let mut letters = free.collect::<Vec<String>>().into_iter();

    let (mut short, mut names): (Vec<Formula>, _) = (Vec::new(), Vec::new());
    for formula in store.formulas() {
        let mut written = store.add(store.node(formula).map(|part| short[part.id()]));
        if counts.get(&formula).is_some_and(|&count| count >= REPEATED)
            && let Some(letter) = letters.next()
        {
            let name = store.atom(&letter);
            names.push((name, std::mem::replace(&mut written, name)));
        }
        short.push(written);
    }
    Abbreviated { store, names, lines: lines.iter().map(|line| short[line.id()]).collect() }
}

/// For each formula that could get a letter, the lines in which it stands inside no other such.
fn count_outermost(store: &Store, own: usize, lines: &[Formula]) -> FxHashMap<Formula, usize> {
    let mut sizes: Vec<usize> = Vec::new();
    for formula in store.formulas() {
        let size = store.node(formula).parts().map(|part| sizes[part.id()]).sum::<usize>() + 1;
        sizes.push(size.min(LONG));
    }
    let (mut counts, mut visits) = (FxHashMap::default(), 0);
    for &line in lines {
        let (mut pending, mut seen) = (vec![line], FxHashSet::default());
        while let Some(formula) = pending.pop().filter(|_| visits < MAX_VISITS) {
            visits += 1;
            let node = store.node(formula);
            match () {
                () if sizes[formula.id()] < LONG || !seen.insert(formula) => {}
                () if formula.id() < own && node.parts().count() == 2 => {
                    *counts.entry(formula).or_default() += 1;
                }
                () => pending.extend(node.parts()),
            }
        }
    }
    counts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Ask, Problem};
    use crate::store::Node;

    #[test]
    fn a_long_repeated_formula_gets_a_letter_that_is_no_atom() {
        let long = "A | b | c | d | e | f | g | h";
        let problem = Problem::parse(&format!("[]({long}) & <>~({long})"), None, Ask::Sat).unwrap();
        let (store, line) = (problem.store(), problem.formula());
        let Node::And(first, second) = store.node(line) else { panic!("not a conjunction") };
        let own = store.formulas().len();
        let short = abbreviate(store.clone(), own, &[first, second, first, line]);
        let plain = |formula| short.store.plain(formula).to_string();
        let names: Vec<_> = short.names.iter().map(|&(name, f)| (plain(name), plain(f))).collect();
        assert_eq!(names, [("B".to_owned(), long.to_owned())]);
        assert_eq!(plain(short.lines[3]), "[0]B & <0>~B");
        assert!(abbreviate(store.clone(), own, &[first, second]).names.is_empty());
    }
}
