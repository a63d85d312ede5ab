//! What is written beside the nodes of a window.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::scene::text_width;
use super::view::{Spot, View, show, show_all};
use crate::windows::Set;
use crate::windows::state::Rules;

/// The longest set, in characters, that is written beside a node.
const SMALL_SET: usize = 30;
pub(super) const TOP_SIZE: f32 = 17.0;
const INNER_SIZE: f32 = 14.5;

pub(super) struct Words<'a> {
    rules: Rules<'a>,
    view: &'a View,
    selected: Option<&'a Spot>,
    /// Whether there are so many nodes that those of subwindows go unlabelled.
    pub is_crowded: bool,
    /// A window holds few different sets, and layout asks for each many times.
    lists: RefCell<FxHashMap<(Set, usize), String>>,
}

pub(super) fn size(spot: &Spot) -> f32 {
    if spot.is_top() { TOP_SIZE } else { INNER_SIZE }
}

impl<'a> Words<'a> {
    pub fn new(
        rules: Rules<'a>,
        view: &'a View,
        selected: Option<&'a Spot>,
        is_crowded: bool,
    ) -> Words<'a> {
        Words { rules, view, selected, is_crowded, lists: RefCell::default() }
    }

    /// The literals and modal formulas of `set`, cut short after about `limit` characters.
    pub fn list(&self, set: &Set, limit: usize) -> String {
        let write = || show_all(self.rules, set.essentials(self.rules.store), limit);
        self.lists.borrow_mut().entry((set.clone(), limit)).or_insert_with(write).clone()
    }

    /// The ways to label a node, the fullest first. As in the paper, only the top chain is named.
    /// A node that `is_cited` in the step's sentence is named too.
    pub fn labels(&self, spot: &Spot, is_cited: bool) -> Vec<String> {
        let is_named = is_cited
            || spot.is_top()
            || [self.view.focus.as_ref(), self.selected].contains(&Some(spot));
        match (is_named, self.is_crowded) {
            (true, _) => {
                let full = self.contents(spot).map(|text| format!("{}: {text}", spot.name()));
                full.into_iter().chain([spot.name()]).collect()
            }
            (false, false) => self.contents(spot).into_iter().filter(|text| text != "∅").collect(),
            (false, true) => Vec::new(),
        }
    }

    /// The width of link that leaves a node's label room.
    pub fn room(&self, spot: &Spot) -> f32 {
        self.labels(spot, false)
            .first()
            .map_or(0.0, |text| 0.85 * text_width(text, size(spot)) + 20.0)
    }

    fn contents(&self, spot: &Spot) -> Option<String> {
        let rules = self.rules;
        let Some(set) = self.view.set(spot) else {
            return spot
                .path
                .0
                .is_empty()
                .then(|| format!("{} ?", show(rules, rules.goal, 2 * SMALL_SET)));
        };
        let pending = self.view.pending.as_ref().filter(|_| self.view.focus.as_ref() == Some(spot));
        let limit = if spot.path.0.is_empty() { 2 * SMALL_SET } else { SMALL_SET };
        let list = |set: &Set| self.list(set, limit);
        let text = match (pending, self.view.kept(spot)) {
            (Some(&(_, Some(formula))), _) if set.contains(!formula) => {
                format!("{}, {}", show(rules, formula, limit / 2), show(rules, !formula, limit / 2))
            }
            (Some(&(_, Some(formula))), _) => show(rules, formula, limit),
            (Some(_), _) => return Some("?".to_owned()),
            (_, Some(old)) if self.view.is_grown(spot) && list(&set.minus(old)) != "∅" => {
                format!("{} + {}", list(old), list(&set.minus(old)))
            }
            _ => list(set),
        };
        if text.chars().count() <= limit + 6 {
            return Some(text);
        }
        // The shortest formulas say the most in the least room.
        let mut short: Vec<String> =
            set.essentials(rules.store).take(8).map(|f| show(rules, f, limit)).collect();
        short.retain(|text| text.chars().count() <= limit / 3);
        short.truncate(2);
        short.push("…".to_owned());
        Some(format!("{{{}}}", short.join(", ")))
    }
}
