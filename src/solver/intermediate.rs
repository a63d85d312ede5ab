//! Where the intermediate of an edge comes from: the worlds already known, or the SAT solver.
//!
//! Throughout, the edge leads from the source of `fan` to a world with the label `target`, and
//! `rule` is some a → b c. An intermediate must meet the demands of the source by b, and its own
//! demands by c must all hold at the target.

use super::Solver;
use super::fan::{FanId, Intermediate};
use super::formulas::View;
use super::label::Label;
use super::log::ClauseId;
use super::sat::Effort;
use super::trail::Standing;
use super::worlds::WorldId;
use crate::budget::StopReason;
use crate::certificate::primitive::Lit;
use crate::sort::Arrange;
use crate::store::Index;

/// How many known worlds are tried, newest first. An older one is still found when the SAT solver
/// comes to the same onward fan.
const KNOWN_TRIED: usize = 64;

impl Solver {
    /// Notes that the target of an edge may also lie on the paths of the fan's edges, its own too.
    pub(super) fn offer_as_intermediate(&mut self, fan: FanId, world: WorldId) {
        let label = self.worlds[world].label.clone();
        for rule in 0..self.fans[fan].detours.len() {
            let via = self.fans[fan].detours[rule].via;
            let is_known =
                self.fans[fan].detours[rule].known.last().is_some_and(|k| k.world == world);
            if let Some(rest) = self.rule(fan, rule).rest
                && !is_known
                && (via == fan || self.admits(via, &label))
            {
                let onward = self.fan(&label, rest);
                self.add_known(fan, rule, Intermediate { world, onward });
            }
        }
    }

    /// Notes a world that has served as an intermediate, unless it was noted before.
    pub(super) fn remember(&mut self, fan: FanId, rule: usize, intermediate: Intermediate) {
        let detour = &self.fans[fan].detours[rule];
        let mut recent = detour.known.iter().rev().take(KNOWN_TRIED);
        // A world was offered when its edge from the source was opened.
        let is_old = self.attachments.contains_key(&(detour.via, intermediate.world));
        if !(is_old && detour.via == fan || recent.any(|known| *known == intermediate)) {
            self.add_known(fan, rule, intermediate);
        }
    }

    fn add_known(&mut self, fan: FanId, rule: usize, intermediate: Intermediate) {
        self.meter.keep(48);
        if self.intermediate_with(fan, rule, intermediate.onward).is_none() {
            self.fans[fan].detours[rule].by_onward.insert(intermediate.onward, intermediate.world);
        }
        self.fans[fan].detours[rule].known.push(intermediate);
    }

    /// Whether a world that once met the demands of `via` can still be a world of it.
    fn is_usable(&self, via: FanId, world: WorldId) -> bool {
        self.worlds[world].standing != Standing::Dropped
            && (self.attachments.contains_key(&(via, world))
                || self.admits(via, &self.worlds[world].label))
    }

    /// A known intermediate with this onward fan.
    pub(super) fn intermediate_with(
        &self,
        fan: FanId,
        rule: usize,
        onward: FanId,
    ) -> Option<Intermediate> {
        let detour = &self.fans[fan].detours[rule];
        let &world = detour.by_onward.get(&onward)?;
        self.is_usable(detour.via, world).then_some(Intermediate { world, onward })
    }

    /// A known world that may be the intermediate. Those found unusable are forgotten.
    pub(super) fn known_intermediate(
        &mut self,
        fan: FanId,
        rule: usize,
        target: &[Lit],
    ) -> Option<Intermediate> {
        let via = self.fans[fan].detours[rule].via;
        let mut known = std::mem::take(&mut self.fans[fan].detours[rule].known);
        while known.pop_if(|last| !self.is_usable(via, last.world)).is_some() {}
        // Where modal depth can fall it is made to, so that the onward edge settles by itself.
        let depth = if self.depth_falls { self.fans[fan].depth } else { u32::MAX };
        let mut found = None;
        for position in (known.len().saturating_sub(KNOWN_TRIED)..known.len()).rev() {
            let Intermediate { world, onward } = known[position];
            if self.fans[onward].depth < depth && self.admits(onward, target) {
                if self.is_usable(via, world) {
                    found = Some(known[position]);
                    break;
                }
                known.remove(position);
            }
        }
        self.fans[fan].detours[rule].known = known;
        found
    }

    /// The label and the onward fan of a new intermediate. If there is none, a clause by which the
    /// demands on it imply some box □c C whose body the target lacks.
    ///
    /// The SAT solver is asked for the demands with such boxes banned. They are not listed in
    /// advance: each is noted when a label first turns out to demand its body of the target.
    pub(super) fn intermediate_label(
        &mut self,
        level: usize,
        fan: FanId,
        rule: usize,
        target: &[Lit],
    ) -> Result<Result<(Label, FanId), ClauseId>, StopReason> {
        let via = self.fans[fan].detours[rule].via;
        let rest = self.rule(fan, rule).rest.expect("an inclusion has no intermediate");
        let demands: Vec<Lit> = self.fans[via].demands().collect();
        loop {
            let is_banned = |lit: &Lit| {
                let body = self.formulas.graph().unbox(*lit, &self.relations[rest].indices);
                body.is_some_and(|body| !self.formulas.holds(target, body))
            };
            let boxes = self.fans[fan].detours[rule].boxes.iter().copied();
            let bans: Vec<Lit> = boxes.filter(is_banned).collect();
            if let Some(core) = self.ask(level, &demands, &bans, Effort::Full)?.core() {
                // With these boxes banned first, the next clause tends to subsume this one.
                let clause = self.log.clause(core);
                self.fans[fan].detours[rule].boxes.arrange_by_key(|lit| !clause.contains(lit));
                return Ok(Err(core));
            }
            let label = self.label(level, &demands);
            let onward = self.fan(&label, rest);
            let lacks = |&demand: &Lit| !self.formulas.holds(target, demand);
            let lacking: Vec<Lit> = self.fans[onward].demands().filter(lacks).collect();
            if lacking.is_empty() {
                let richer = self.enrich(via, &label, Some(target));
                let wider =
                    if richer.len() == label.len() { onward } else { self.fan(&richer, rest) };
                return Ok(Ok(if self.admits(wider, target) {
                    (richer, wider)
                } else {
                    (label, onward)
                }));
            }
            for body in lacking {
                let boxed = self.formulas.boxed_by(&self.relations[rest].indices, body);
                if !bans.contains(&boxed) && !self.fans[fan].detours[rule].boxes.contains(&boxed) {
                    self.fans[fan].detours[rule].boxes.push(boxed);
                }
                // A learnt clause is demanded by other boxes. Its lemma makes the ban reach those.
                if let Some(&lemma) = self.fans[onward].lemmas.get(&body)
                    && !self.log.clause(lemma).contains(&!boxed)
                {
                    let context = self.contexts.at(level, &mut self.log);
                    context.mention(&self.formulas, &[boxed]);
                    context.sat.add(&mut self.log, lemma);
                }
            }
        }
    }

    /// Adds to the label of a world of the fan what its intermediates may demand of it, where that
    /// costs nothing: atoms that are still open, and boxes that constrain no diamond's witness and
    /// that `target` obeys. If the world then fails, the clause learnt leaves out all that was added,
    /// so it is shorter, and excludes every label that has less.
    pub(super) fn enrich(&self, fan: FanId, label: &Label, target: Option<&[Lit]>) -> Label {
        let graph = self.formulas.graph();
        if self.fans[fan].detours.iter().all(|detour| detour.boxes.is_empty()) {
            return label.clone();
        }
        let constrains_a_witness = |j: Index| {
            let mut diamonds = label.iter().filter_map(|&lit| graph.as_box(!lit));
            diamonds.any(|(k, _)| self.relations[k.into()].constrained_by.contains(j))
        };
        let mut richer = label.to_vec();
        for (rule, detour) in self.fans[fan].detours.iter().enumerate() {
            let rest = self.rest(fan, rule);
            let free_index = rest.first().copied().filter(|&j| !constrains_a_witness(j));
            for wanted in detour.boxes.iter().filter_map(|&lit| graph.unbox(lit, rest)) {
                let is_free = match self.formulas.view(wanted) {
                    View::Literal => richer.binary_search(&!wanted).is_err(),
                    View::Box(k, body) => {
                        Some(k) == free_index
                            && self.formulas.implied(wanted).is_empty()
                            && target.is_none_or(|target| self.formulas.holds(target, body))
                    }
                    _ => false,
                };
                if let (true, Err(position)) = (is_free, richer.binary_search(&wanted)) {
                    richer.insert(position, wanted);
                }
            }
        }
        richer.into()
    }
}
