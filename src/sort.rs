//! Sorting in little code, for wherever speed matters less than the size of the page.
//!
//! The standard library compiles a sort of some kilobytes for each type and key, and so does
//! collecting into a B-tree. These functions all share one sort, of positions.

use std::cmp::Ordering;

/// Stable sorts.
pub(crate) trait Arrange<T> {
    fn arrange(&mut self)
    where
        T: Ord;

    /// `key` is called once for each item.
    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Arrange<T> for [T] {
    fn arrange(&mut self)
    where
        T: Ord,
    {
        let swaps = swaps(self.len(), &|i, j| self[i].cmp(&self[j]));
        swaps.into_iter().enumerate().for_each(|(i, j)| self.swap(i, j));
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        let swaps = swaps(keys.len(), &|i, j| keys[i].cmp(&keys[j]));
        swaps.into_iter().enumerate().for_each(|(i, j)| self.swap(i, j));
    }
}

/// Each of the items once, ascending.
pub(crate) fn ascending<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.arrange();
    items.dedup();
    items
}

/// For each position in turn, the one to swap it with, so that the items end up in order.
#[inline(never)]
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = Vec::from_iter(0..count);
    order.sort_by(|&i, &j| compare(i, j));
    // Where each item is, and which item is at each position, as the swaps are made.
    let (mut place, mut held) = (Vec::from_iter(0..count), Vec::from_iter(0..count));
    for (position, wanted) in order.iter_mut().enumerate() {
        let (source, displaced) = (place[*wanted], held[position]);
        (place[displaced], held[source], *wanted) = (source, displaced, source);
    }
    order
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::{Arrange, ascending};
    use crate::common::for_all;

    #[test]
    fn it_sorts_as_the_standard_library_does() {
        for_all(200, prop::collection::vec(any::<(u8, u8)>(), 0..60), |items| {
            let (mut own, mut standard) = (items.clone(), items.clone());
            own.arrange_by_key(|item| item.0 % 5);
            standard.sort_by_key(|item| item.0 % 5);
            assert_eq!(own, standard);
            let firsts = items.iter().map(|item| item.0);
            let set = std::collections::BTreeSet::from_iter(firsts.clone());
            assert_eq!(ascending(firsts), Vec::from_iter(set));
        });
    }
}
