//! What is written beside a world: its literals, boxes and diamonds, broken into lines.

use super::Picture;
use crate::figure::scene::{Tone, text_width};
use crate::figure::sets::{show, show_clash};
use crate::record::{Cause, Filling, WorldId};
use crate::windows::Signed;

/// On the screen a longer formula, or a set with more members, is cut short.
const MAX_CHARS: usize = 34;
const MAX_MEMBERS: usize = 10;

/// How sets are written in a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Wording {
    /// Beside their worlds, and cut short where they are long.
    #[default]
    Abridged,
    /// Beside their worlds, whole.
    Full,
    /// Not at all: the picture has only names.
    Names,
}

/// Members of a set that are written in one tone, and begin a line.
pub(super) struct Group {
    /// Each with the brace or comma that goes with it.
    pub items: Vec<String>,
    pub tone: Tone,
}

impl Picture<'_> {
    /// The text of a world. What it gained in the continuation in hand stands apart, after a "+".
    pub(super) fn text(&self, world: WorldId, tone: Tone) -> Vec<Group> {
        let Picture { now, rules, .. } = *self;
        let line = |text: String, tone| Group { items: vec![text], tone };
        let Some(version) = now.versions(world).last() else {
            let goal = (world == WorldId::ROOT)
                .then(|| line(show(rules, rules.goal, self.limit(2)), tone));
            return goal.into_iter().collect();
        };
        let members = || version.set.essentials(rules.store);
        match (version.filling, self.before_growth(world)) {
            (Filling::Clash(formula), _) => {
                let others = members().filter(|other| other.formula != formula.formula);
                let clash =
                    line(format!("× {}", show_clash(rules, &version.set, formula)), Tone::Bad);
                [clash].into_iter().chain(self.group(world, others, ["", ""], tone)).collect()
            }
            (Filling::Undecided, _) => {
                let known = self.group(world, members(), ["{", "}"], tone);
                let open = if known.is_some() { "+ ?" } else { "?" };
                let open = (!self.is_clean).then(|| line(open.to_owned(), Tone::Lit));
                known.into_iter().chain(open).collect()
            }
            (Filling::Saturated, Some(old)) if members().any(|formula| !old.contains(formula)) => {
                let kept =
                    self.group(world, members().filter(|&f| old.contains(f)), ["{", "}"], tone);
                let gained = members().filter(|&formula| !old.contains(formula));
                kept.into_iter()
                    .chain(self.group(world, gained, ["+ {", "}"], Tone::Good))
                    .collect()
            }
            (Filling::Saturated, _) => {
                vec![
                    self.group(world, members(), ["{", "}"], tone)
                        .unwrap_or_else(|| line("∅".to_owned(), tone)),
                ]
            }
        }
    }

    /// What the world held when the continuation in hand was begun.
    fn before_growth(&self, world: WorldId) -> Option<&crate::windows::Set> {
        let begun = self.now.continuation(self.focus()?)?;
        let is_in_hand = self.focus().is_some_and(|chain| self.now.end(chain).is_none());
        self.now.record.at(begun).set(world).filter(|_| is_in_hand)
    }

    fn limit(&self, times: usize) -> usize {
        if self.wording == Wording::Full { usize::MAX } else { times * MAX_CHARS }
    }

    /// `None` if there are no formulas.
    fn group(
        &self,
        world: WorldId,
        mut formulas: impl Iterator<Item = Signed>,
        [open, close]: [&str; 2],
        tone: Tone,
    ) -> Option<Group> {
        let now = self.now;
        let is_met = |formula: Signed| {
            now.diamonds(world).any(|chain| {
                let is_its = matches!(now.record[chain].cause, Cause::Diamond(diamond) if diamond.formula == formula);
                is_its && now.is_done(chain)
            })
        };
        let item = |formula| {
            let tick = if is_met(formula) && !self.is_clean { "✓" } else { "" };
            format!("{}{tick},", show(self.rules, formula, self.limit(1)))
        };
        let most = if self.wording == Wording::Full { usize::MAX } else { MAX_MEMBERS };
        let mut items: Vec<String> = formulas.by_ref().take(most).map(item).collect();
        items.extend(formulas.next().map(|_| "…,".to_owned()));
        items.first_mut()?.insert_str(0, open);
        let last = items.last_mut()?;
        last.pop();
        last.push_str(close);
        Some(Group { items, tone })
    }
}

/// The groups as lines that are no wider than `width`, except where one item is.
pub(super) fn lines(groups: &[Group], size: f32, width: f32) -> Vec<(String, Tone)> {
    let mut lines: Vec<(String, Tone)> = Vec::new();
    for group in groups {
        let mut room = 0.0;
        for item in &group.items {
            let needed = text_width(item, size) + 0.3 * size;
            match lines.last_mut().filter(|_| needed <= room) {
                Some((line, _)) => line.extend([" ", item]),
                None => {
                    lines.push((item.clone(), group.tone));
                    room = width;
                }
            }
            room -= needed;
        }
    }
    lines
}
