//! Which members of a set the picture shows, and how they are written where there is no grid.

use super::Picture;
use crate::figure::scene::{Scene, Tone, text_width};
use crate::figure::sets::{show, show_all, show_clash};
use crate::record::origin::Origin;
use crate::record::{Cause, Filling, Snapshot, WorldId};
use crate::windows::Signed;
use crate::windows::set::Shape;
use crate::windows::state::Rules;

/// On the screen a set with more members is cut short.
const MAX_MEMBERS: usize = 12;

/// The formula, cut short if it is wider than `width` at this size.
pub(super) fn fitted(rules: Rules<'_>, formula: Signed, size: f32, width: f32) -> String {
    let mut limit = (width / (0.4 * size)) as usize + 1;
    let mut text = loop {
        let text = show(rules, formula, limit);
        let share = width / text_width(&text, size);
        if share >= 1.0 {
            return text;
        } else if limit == 1 {
            break text;
        }
        // Each try may walk all of a long conjunction, so there must be few.
        limit = ((text.chars().count() as f32 * share).ceil() as usize).clamp(1, limit - 1);
    };
    // A single name is too long.
    while text.pop().is_some() && text_width(&text, size) + size > width {}
    text + "…"
}

/// The items, with spaces between them, as lines that are no wider than `width` unless one item is.
pub(super) fn wrapped(items: &[String], size: f32, width: f32) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        let has_room =
            |line: &&mut String| text_width(line, size) + text_width(item, size) < width - size;
        match lines.last_mut().filter(has_room) {
            Some(line) => line.extend([" ", item]),
            None => lines.push(item.clone()),
        }
    }
    lines
}

/// The members of a set, each with the brace or comma that goes with it.
pub(super) fn braced(mut items: Vec<String>) -> Vec<String> {
    let Some(last) = items.len().checked_sub(1) else { return vec!["∅".to_owned()] };
    for (i, item) in items.iter_mut().enumerate() {
        item.push(if i == last { '}' } else { ',' });
    }
    items[0].insert(0, '{');
    items
}

impl Picture<'_> {
    /// The members of a world that are shown: its literals, boxes and diamonds, which imply the rest,
    /// and also what it was sent and what the sentence names.
    pub(super) fn members(&self, when: Snapshot<'_>, world: WorldId) -> Vec<Signed> {
        let Some(set) = when.set(world) else { return Vec::new() };
        let demand = if self.model.is_some() { Vec::new() } else { when.demand(self.rules, world) };
        let sent = demand.iter().filter(|(_, origin)| *origin != Origin::Goal);
        let sent: rustc_hash::FxHashSet<Signed> = sent.map(|&(formula, _)| formula).collect();
        let is_shown = |formula: &Signed| {
            !matches!(formula.shape(self.rules.store), Shape::Both(_) | Shape::Either(_))
                || sent.contains(formula)
                || self.named.formulas.contains(formula)
        };
        set.iter().filter(is_shown).collect()
    }

    /// The world's set in braces, with at most `most` members, each no wider than `width`.
    pub(super) fn set_items(
        &self,
        world: WorldId,
        most: usize,
        size: f32,
        width: f32,
    ) -> Vec<String> {
        let now = self.now;
        let mut members = self.members(now, world);
        let is_cut = members.len() > most;
        if is_cut {
            let (named, others) =
                members.into_iter().partition(|f| self.named.formulas.contains(f));
            members = [named, others].map(|part: Vec<Signed>| part).concat();
            members.truncate(most);
        }
        let is_met = |formula: Signed| {
            now.diamonds(world).any(|chain| {
                let cause = now.record[chain].cause;
                matches!(cause, Cause::Diamond(diamond) if diamond.formula == formula)
                    && now.is_done(chain)
            })
        };
        let item = |formula: Signed| {
            let tick = if is_met(formula) && !self.is_clean() { "✓" } else { "" };
            self.formula_text(formula, size, width - 2.5 * size) + tick
        };
        braced(members.into_iter().map(item).chain(is_cut.then(|| "…".to_owned())).collect())
    }

    fn formula_text(&self, formula: Signed, size: f32, width: f32) -> String {
        match self.print {
            Some(_) => show(self.rules, formula, usize::MAX),
            None => fitted(self.rules, formula, size, width),
        }
    }

    /// The lines to write beside a world, wrapped at `width`. No formula is wider than `widest`.
    pub(super) fn set_lines(
        &self,
        world: WorldId,
        size: f32,
        width: f32,
        widest: f32,
    ) -> Vec<(String, Tone)> {
        let tone = if self.is_vivid(world) || self.is_clean() { Tone::Plain } else { Tone::Faint };
        let Some(version) = self.now.versions(world).last() else {
            let goal =
                (world == WorldId::ROOT).then(|| self.formula_text(self.rules.goal, size, widest));
            return goal.into_iter().map(|text| (text, tone)).collect();
        };
        let most = if self.print.is_some() { usize::MAX } else { MAX_MEMBERS };
        let lines = wrapped(&self.set_items(world, most, size, widest), size, width);
        let mut lines: Vec<(String, Tone)> = lines.into_iter().map(|line| (line, tone)).collect();
        match version.filling {
            Filling::Clash(formula) => {
                lines.push((
                    format!("× {}", show_clash(self.rules, &version.set, formula)),
                    Tone::Bad,
                ));
            }
            Filling::Undecided if !self.is_clean() => lines.push(("+ ?".to_owned(), Tone::Lit)),
            _ => {}
        }
        lines
    }

    /// Lists the world's whole set in the scene's table, if it has one.
    pub(super) fn add_to_table(&self, scene: &mut Scene, world: WorldId) {
        if let Some(set) = self.now.set(world) {
            let set = show_all(self.rules, set.essentials(self.rules.store), usize::MAX);
            scene.table.push((world.to_string(), set));
        }
    }
}
