//! The definitions and lemmas of the paper's section 3, as repaired in `docs/algorithm.md`.
//!
//! They share no code with the machine's way of filling windows, so tests can hold one against
//! the other.

use std::collections::BTreeMap;

use super::calculus::Calculus;
use super::draft::{Draft, Path};
use super::set::{Set, Signed, csf, d, is_ccs};
use super::window::{Link, Window};
use crate::logic::Logic;
use crate::store::{Index, Store};

/// Why a pair of windows is not a window and its continuation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// A window is too short for its source, or stands at an index that has no windows.
    Length,
    /// This node lacks a formula that an arrow into it demands.
    Lacks(Path, Signed),
    /// This node is inconsistent, is not saturated, or holds what nothing demands.
    NotCcs(Path),
    /// This node of the continuation lost a formula: ⊑ fails.
    Lost(Path, Signed),
    /// This node of the continuation gained a formula that nothing new demands.
    Gained(Path, Signed),
}

/// Whether `window` is a k-window for (u, v₀).
///
/// Each node is a CCS of its *demand*: □ⱼ⁻(x) for every j-arrow from x to it, at any level of
/// nesting. v₀ may hold more, such as the body of the diamond that it serves. The window and each
/// subwindow is at least as long as its source is deep, and is empty where the logic asks for no
/// intermediate world.
pub fn is_window(store: &Store, logic: Logic, k: Index, u: &Set, window: &Window) -> bool {
    window_flaw(store, &Calculus::dense(logic), k, u, window).is_none()
}

/// Why `window` is not a k-window for (u, v₀), if it is not.
pub(super) fn window_flaw(
    store: &Store,
    calculus: &Calculus,
    k: Index,
    u: &Set,
    window: &Window,
) -> Option<Flaw> {
    if !has_lengths(store, calculus, k, u, window) {
        return Some(Flaw::Length);
    }
    let draft = Draft::of(k, u, window);
    demands(store, calculus, &draft).into_iter().find_map(|(path, demand)| {
        let node = draft.set(&path)?;
        if let Some(formula) = demand.minus(node).iter().next() {
            return Some(Flaw::Lacks(path, formula));
        }
        let bound = if path.0 == [0] { node } else { &demand };
        (!is_ccs(store, node, bound)).then_some(Flaw::NotCcs(path))
    })
}

fn has_lengths(store: &Store, calculus: &Calculus, k: Index, u: &Set, window: &Window) -> bool {
    let n = window.length();
    let m = calculus.link(k).len();
    if m == 0 {
        return n == 0;
    }
    let is_long_enough = |i| {
        let fits = |j| has_lengths(store, calculus, j, window.node(i + 1), &window.subwindow(i));
        calculus.arrow(k, i).is_some_and(fits)
    };
    // A `Path` must be able to address each node, also in the window before this one.
    let longest = usize::from(u8::MAX).saturating_sub(m);
    n.is_multiple_of(m) && (d(store, u)..=longest).contains(&n) && (0..n).all(is_long_enough)
}

/// What the arrows into each node ask of it.
fn demands(store: &Store, calculus: &Calculus, draft: &Draft) -> BTreeMap<Path, Set> {
    let mut demands: BTreeMap<Path, Vec<Signed>> = BTreeMap::new();
    for arrow in draft.arrows(calculus) {
        let bodies = draft.set(&arrow.from).into_iter().flat_map(|x| x.bodies(store, arrow.index));
        demands.entry(arrow.to).or_default().extend(bodies);
    }
    demands.into_iter().map(|(path, demand)| (path, Set::from_iter(demand))).collect()
}

/// `a` ⊑ `b`: each node of `a`, the last one too, is a subset of the same node of `b`, and likewise
/// in the subwindows. Those of `b` may be longer, since a source that grows may get deeper.
pub fn is_included(a: &Window, b: &Window) -> bool {
    let n = a.length();
    n <= b.length()
        && a.node(n).is_subset(b.node(n))
        && (0..n).all(|i| is_included(&a.subwindow(i), &b.subwindow(i)))
}

/// Whether the k-window `next` for u is a k-continuation of `window`.
///
/// The end of `window` is included (⊑) in the beginning of `next`, and a node gains only what
/// comes from saturating the formulas newly demanded of it.
pub fn is_continuation(
    store: &Store,
    logic: Logic,
    k: Index,
    u: &Set,
    window: &Window,
    next: &Window,
) -> bool {
    continuation_flaw(store, &Calculus::dense(logic), k, u, window, next).is_none()
}

/// Why `next` is not a k-continuation of `window`, if it is not.
pub(crate) fn continuation_flaw(
    store: &Store,
    calculus: &Calculus,
    k: Index,
    u: &Set,
    window: &Window,
    next: &Window,
) -> Option<Flaw> {
    let n = window.length();
    if n == 0 || next.length() != n || !has_lengths(store, calculus, k, u, window) {
        return Some(Flaw::Length);
    }
    if let Some(flaw) = window_flaw(store, calculus, k, u, next) {
        return Some(flaw);
    }
    let m = calculus.link(k).len();
    let before = Draft::of(k, u, window);
    let after = Draft::of(k, u, next);
    let changed = demands(store, calculus, &after).into_iter().find_map(|(path, demand)| {
        let old = before.set(&path.shifted(m))?;
        let new = after.set(&path)?;
        if let Some(formula) = old.minus(new).iter().next() {
            return Some(Flaw::Lost(path, formula));
        }
        let unasked = new.minus(old).minus(&csf(store, &demand.minus(old))).iter().next();
        unasked.map(|formula| Flaw::Gained(path, formula))
    });
    let is_shifted = is_included(&window.partial(m, n), &next.partial(0, n - m));
    changed.or((!is_shifted).then_some(Flaw::Length))
}

/// Lemma 1: v₀ and W₀ of `window`, followed by its continuation `next`, make a window one longer.
///
/// `None` if `window` is empty.
pub fn merge(window: &Window, next: &Window) -> Option<Window> {
    let first = Link { node: next.v0.clone(), below: window.chain.links().first()?.below.clone() };
    let chain = [first].into_iter().chain(next.chain.links().iter().cloned()).collect();
    Some(Window { v0: window.v0.clone(), chain })
}

/// Lemma 2: the first (h, δ) with δ > 0 and Wₕ = Wₕ₊δ in a run of continuations.
///
/// Repeating Wₕ … Wₕ₊δ₋₁ for ever then gives an infinite window.
pub fn find_loop(run: &[Window]) -> Option<(usize, usize)> {
    let mut first_seen = rustc_hash::FxHashMap::default();
    let mut positions = run.iter().enumerate();
    positions.find_map(|(i, window)| first_seen.insert(window, i).map(|h| (h, i - h)))
}
